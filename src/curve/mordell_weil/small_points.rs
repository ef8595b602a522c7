//! A quick search for small points on a Weierstrass equation.

use crate::algebra::{Poly, ZZ};
use crate::curve::{MinimalModel, Point};
use crate::{Control, Integer, Rational, Result};

/// The moduli of the sieve for squares.
const MODULI: [u64; 8] = [64, 63, 55, 13, 17, 19, 23, 29];

impl MinimalModel {
    /// One of each pair ± of points of the minimal model with x = a/d², where d⁴ ≤ `bound` and a is within `bound` of
    /// 0 or of d² times the integer nearest to a real root of the 2-division polynomial.
    pub(crate) fn small_points(&self, bound: u32, control: &Control) -> Result<Vec<Point<Rational>>> {
        let (cubic, _) = self.curve().two_division_polynomial().clear_denominators();
        let roots = cubic.complex_roots(self.curve().discriminant().numerator().bits() as u32 + 64);
        let real_roots: Vec<Integer> =
            roots.iter().filter(|root| root.is_real()).filter_map(|root| root.round()).collect();
        let mut centres = [&real_roots[..], &[Integer::ZERO]].concat();
        centres.sort();
        let mut points = Vec::new();
        for d in (1..=bound.isqrt().isqrt()).map(Integer::from) {
            let square = &d * &d;
            let weighted = cubic.coefficients().iter().zip([3, 2, 1, 0]).map(|(c, weight)| c * square.pow(weight));
            let weighted = Poly::new(&ZZ, weighted.collect());
            let sieve = MODULI.map(|m| square_values(weighted.coefficients(), m));
            let mut next = (&real_roots[0] - 1) * &square;
            for centre in &centres {
                let (start, end) =
                    (next.clone().max(centre * &square - i64::from(bound)), centre * &square + i64::from(bound));
                let offsets = MODULI.map(|m| start.mod_u64(m));
                let passes = |&i: &u64| (0..MODULI.len()).all(|j| sieve[j] >> ((offsets[j] + i) % MODULI[j]) & 1 == 1);
                for a in
                    (0..(&end - &start + 1).to_u64().unwrap_or(0)).filter(passes).map(|i| &start + Integer::from(i))
                {
                    control.check()?;
                    if a.gcd(&d).is_one() && weighted.evaluate(&ZZ, &a).exact_root(2).is_some() {
                        points.extend(self.curve().points_with_x(&Rational::new(a, &square)).into_iter().take(1));
                    }
                }
                next = next.max(end + 1);
            }
        }
        Ok(points)
    }
}

/// The set of the a modulo m ≤ 64 at which the polynomial is a square, as bits.
fn square_values(coefficients: &[Integer], m: u64) -> u64 {
    let squares = (0..m).fold(0u64, |set, y| set | 1 << (y * y % m));
    let residues: Vec<u64> = coefficients.iter().rev().map(|c| c.mod_u64(m)).collect();
    (0..m).fold(0, |set, a| set | (squares >> residues.iter().fold(0, |value, c| (value * a + c) % m) & 1) << a)
}
