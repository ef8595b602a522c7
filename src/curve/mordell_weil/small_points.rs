//! A quick search for small points on a Weierstrass equation, by a sieve on 64 abscissas at once.

use super::real_place::real_roots;
use crate::algebra::{Poly, ZZ};
use crate::curve::{MinimalModel, Point};
use crate::{Ball, Control, Integer, Rational, Result};

/// The moduli of the sieve for squares, each at most 64.
const MODULI: [u32; 10] = [64, 63, 55, 13, 17, 19, 23, 29, 31, 37];
/// So many words are sieved between two polls.
const WORDS_PER_POLL: u64 = 1 << 12;

impl MinimalModel {
    /// One of each pair ± of points of the minimal model with x = a/d², where d⁴ ≤ `bound` and a is within `bound` of
    /// 0 or of d² times the integer nearest to a real root of the 2-division polynomial.
    pub(crate) fn small_points(&self, bound: u32, control: &Control) -> Result<Vec<Point<Rational>>> {
        let (curve, bound) = (self.curve(), i64::from(bound));
        let (cubic, (c4, c6)) = (curve.two_division_polynomial().clear_denominators().0, curve.c_invariants());
        let precision = (c4.numerator().bits() / 2).max(c6.numerator().bits() / 3) as u32 + 48;
        let [c4, c6, discriminant] = [c4, c6, curve.discriminant()].map(|a| Ball::from_rational(&a, precision));
        let shift = Ball::from_integer(&cubic.coefficients()[2], precision);
        let roots = real_roots(&c4, &c6, &discriminant).into_iter().filter_map(|root| ((root - &shift) / 12).round());
        let mut centres: Vec<Integer> = roots.collect();
        let Some(least) = centres.first().cloned() else { return Ok(Vec::new()) };
        centres.push(Integer::ZERO);
        centres.sort();
        let (squares, mut points) =
            (MODULI.map(|m| (0..=m / 2).fold(0u64, |set, y| set | 1 << (y * y % m))), Vec::new());
        for d in (1..=bound.isqrt().isqrt()).map(Integer::from) {
            let square = &d * &d;
            let weighted = cubic.coefficients().iter().zip([3, 2, 1, 0]).map(|(c, weight)| c * square.pow(weight));
            let weighted = Poly::new(&ZZ, weighted.collect());
            let patterns = std::array::from_fn(|i| pattern(weighted.coefficients(), &d, MODULI[i], squares[i]));
            let mut next = (&least - 1) * &square;
            for centre in &centres {
                let (start, end) = (next.clone().max(centre * &square - bound), centre * &square + bound + 1);
                for a in survivors(&patterns, &start, (&end - &start).to_u64().unwrap_or(0), control)? {
                    if weighted.evaluate(&ZZ, &a).exact_root(2).is_some() && a.gcd(&d).is_one() {
                        points.extend(curve.points_with_x(&Rational::new(a, &square)).into_iter().take(1));
                    }
                }
                next = next.max(end);
            }
        }
        Ok(points)
    }
}

/// The set of the a below 128 at which a cubic is a square modulo m. Multiples of a small prime of both d and m are
/// left out, since there the cubic is 4a³ and tells little.
fn pattern(cubic: &[Integer], d: &Integer, m: u32, squares: u64) -> u128 {
    let [c0, c1, c2, c3] = [0, 1, 2, 3].map(|i| cubic[i].mod_u64(m.into()) as u32);
    let mut differences = [c0, (c1 + c2 + c3) % m, (2 * c2 + 6 * c3) % m, 6 * c3 % m];
    let mut set = 0;
    for a in 0..m {
        set |= (squares >> differences[0] & 1) << a;
        for i in 0..3 {
            let sum = differences[i] + differences[i + 1];
            differences[i] = sum.min(sum.wrapping_sub(m));
        }
    }
    for p in [2, 3, 5, 7].into_iter().filter(|&p| m.is_multiple_of(p) && d.mod_u64(p.into()) == 0) {
        (0..m).step_by(p as usize).for_each(|a| set &= !(1 << a));
    }
    (0..128).step_by(m as usize).fold(0, |all, offset| all | u128::from(set) << offset)
}

/// Those of `length` integers from `start` on that are in every pattern.
fn survivors(patterns: &[u128; MODULI.len()], start: &Integer, length: u64, control: &Control) -> Result<Vec<Integer>> {
    let (mut offsets, mut found) = (MODULI.map(|m| start.mod_u64(m.into()) as u32), Vec::new());
    let steps = MODULI.map(|m| 64 % m);
    for word in 0..length.div_ceil(64) {
        if word % WORDS_PER_POLL == 0 {
            control.check()?;
        }
        let mut bits = u64::MAX >> (64 * (word + 1)).saturating_sub(length);
        for i in 0..MODULI.len() {
            bits &= (patterns[i] >> offsets[i]) as u64;
            let sum = offsets[i] + steps[i];
            offsets[i] = sum.min(sum.wrapping_sub(MODULI[i]));
        }
        while bits != 0 {
            found.push(start + Integer::from(64 * word + u64::from(bits.trailing_zeros())));
            bits &= bits - 1;
        }
    }
    Ok(found)
}
