//! The roots of a polynomial modulo a prime. For small primes, tabulating all values beats factoring.

use crate::flint::word::WordModulus;
use multiversion::multiversion;

const WIDTH: usize = 64;
/// Primes below this are tabulated. Sums of two residues then fit in 16 bits.
const TABULATED: u32 = 1 << 15;

/// The distinct roots modulo the prime q, in order. The coefficients start with the constant, and the last is nonzero.
pub(super) fn roots(q: WordModulus, coefficients: &[u32]) -> Vec<u32> {
    if q.get() >= TABULATED || coefficients.len() <= 3 && q.get() >= TABULATED / 8 {
        return q.roots(coefficients);
    }
    if coefficients.iter().skip(1).step_by(2).any(|&a| a != 0) {
        return tabulate(q, coefficients, q.get());
    }
    // The polynomials of torsion fields are even.
    let mut roots = tabulate(q, coefficients, q.get() / 2 + 1);
    let negatives: Vec<u32> = roots.iter().rev().filter(|&&x| x > 0 && 2 * x < q.get()).map(|x| q.get() - x).collect();
    roots.extend(negatives);
    roots
}

/// The root of the greatest common divisor of two polynomials modulo the prime q, if that has degree one.
pub(super) fn common_root(q: WordModulus, mut f: Vec<u32>, mut g: Vec<u32>) -> Option<u32> {
    let trim = |f: &mut Vec<u32>| f.truncate(f.iter().rposition(|&a| a != 0).map_or(0, |last| last + 1));
    trim(&mut f);
    trim(&mut g);
    // Each step scales f by the leading coefficient of g, which saves an inverse.
    while let Some(&lead) = g.last() {
        while f.len() >= g.len() {
            let (shift, factor) = (f.len() - g.len(), q.get() - f[f.len() - 1]);
            f[..shift].iter_mut().for_each(|a| *a = q.mul(*a, lead));
            for (a, &b) in f[shift..].iter_mut().zip(&g) {
                *a = q.reduce(u64::from(*a) * u64::from(lead) + u64::from(b) * u64::from(factor));
            }
            trim(&mut f);
        }
        (f, g) = (g, f);
    }
    (f.len() == 2).then(|| q.mul(q.get() - f[0], q.invert(f[1])))
}

/// The roots below `end`, by finite differences, with lane i taking the x ≡ i modulo the width.
#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn tabulate(q: WordModulus, coefficients: &[u32], end: u32) -> Vec<u32> {
    let (modulus, inverse) = (q.get() as i32, 1.0 / q.get() as f32);
    let rounds = (end as usize).div_ceil(WIDTH);
    let length = coefficients.len().min(rounds) * WIDTH;
    let mut values = vec![0i32; length];
    for &a in coefficients.iter().rev() {
        for (x, sum) in values.iter_mut().enumerate() {
            // Here x < 2¹², so the quotient in single precision is off by less than 1.
            let value = *sum * x as i32 + a as i32;
            let quotient = (value as f32 * inverse + 12_582_912.0).to_bits() as i32 - 0x4b40_0000;
            let rest = value - quotient * modulus;
            *sum = rest + if rest < 0 { modulus } else { 0 };
        }
    }
    let (modulus, mut table) = (modulus as u16, values.iter().map(|&a| a as u16).collect::<Vec<u16>>());
    let (table, mut other) = (&mut table[..length], vec![0; length]);
    for start in (WIDTH..length).step_by(WIDTH) {
        other.copy_from_slice(table);
        let (later, earlier) = (&mut table[start..], &other[start - WIDTH..][..length - start]);
        for i in 0..length - start {
            let sum = later[i] + (modulus - earlier[i]);
            later[i] = sum.min(sum.wrapping_sub(modulus));
        }
    }
    let mut roots = Vec::new();
    for round in 0..rounds {
        if table[..WIDTH].contains(&0) {
            let zeros = (0..WIDTH).filter(|&i| table[i] == 0).map(|i| (round * WIDTH + i) as u32);
            roots.extend(zeros.filter(|&x| x < end));
        }
        for i in WIDTH..length {
            let sum = table[i - WIDTH] + table[i];
            table[i - WIDTH] = sum.min(sum.wrapping_sub(modulus));
        }
    }
    roots
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Random, primes_after};

    #[test]
    fn tabulating_agrees_with_factoring() {
        let mut random = Random::new(1);
        let primes = primes_after(0).take(200).chain(primes_after(32000).take_while(|&q| q < TABULATED.into()));
        for q in primes.filter_map(WordModulus::new) {
            for degree in [1, 2, 3, 8, 24, 42] {
                let f: Vec<u32> = (0..degree).map(|_| random.below(q.get().into()) as u32).chain([1]).collect();
                let even: Vec<u32> = f[degree / 2..].iter().flat_map(|&a| [0, a]).skip(1).collect();
                for f in [f, even] {
                    assert_eq!(roots(q, &f), q.roots(&f), "{f:?} modulo {q:?}");
                }
            }
        }
    }
}
