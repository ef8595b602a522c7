//! The roots of a polynomial modulo a prime. For small primes, tabulating all values beats factoring.

use crate::flint::word::WordModulus;
use multiversion::multiversion;

const WIDTH: usize = 32;
/// Primes below this are tabulated. Sums of two residues then fit in 16 bits.
const TABULATED: u32 = 1 << 15;

/// The distinct roots modulo the prime q, in order. The coefficients start with the constant, and the last is nonzero.
pub(super) fn roots(q: WordModulus, coefficients: &[u32]) -> Vec<u32> {
    if q.get() < TABULATED && coefficients.len() > 3 || q.get() < TABULATED / 8 {
        tabulate(q, coefficients)
    } else {
        q.roots(coefficients)
    }
}

/// Runs through the values by finite differences, with lane i taking the x ≡ i modulo the width.
#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn tabulate(q: WordModulus, coefficients: &[u32]) -> Vec<u32> {
    let (modulus, inverse) = (q.get() as i32, 1.0 / q.get() as f32);
    let rounds = (q.get() as usize).div_ceil(WIDTH);
    let values = |round: usize| {
        let mut sums = [0i32; WIDTH];
        for &a in coefficients.iter().rev() {
            for (i, sum) in sums.iter_mut().enumerate() {
                // Here x < 2¹⁰, so the quotient in single precision is off by less than 1.
                let value = *sum * (round * WIDTH + i) as i32 + a as i32;
                let quotient = (value as f32 * inverse + 12_582_912.0).to_bits() as i32 - 0x4b40_0000;
                let rest = value - quotient * modulus;
                *sum = rest + if rest < 0 { modulus } else { 0 };
            }
        }
        sums.map(|a| a as u16)
    };
    let mut table: Vec<[u16; WIDTH]> = (0..coefficients.len().min(rounds)).map(values).collect();
    let modulus = modulus as u16;
    let settle = |a: u16| a.min(a.wrapping_sub(modulus));
    for order in 1..table.len() {
        for k in (order..table.len()).rev() {
            table[k] = std::array::from_fn(|i| settle(table[k][i] + (modulus - table[k - 1][i])));
        }
    }
    let mut roots = Vec::new();
    for round in 0..rounds {
        if table[0].iter().fold(false, |any, &a| any | (a == 0)) {
            let zeros = (0..WIDTH).filter(|&i| table[0][i] == 0).map(|i| (round * WIDTH + i) as u32);
            roots.extend(zeros.filter(|&x| x < q.get()));
        }
        for k in 1..table.len() {
            table[k - 1] = std::array::from_fn(|i| settle(table[k - 1][i] + table[k][i]));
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
            for degree in [1, 2, 3, 8, 24] {
                let f: Vec<u32> = (0..degree).map(|_| random.below(q.get().into()) as u32).chain([1]).collect();
                assert_eq!(tabulate(q, &f), q.roots(&f), "{f:?} modulo {q:?}");
            }
        }
    }
}
