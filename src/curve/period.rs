//! The real period in doubles, from the arithmetic-geometric mean [Cremona, §3.7].
//!
//! The roots of the 2-division cubic are found by radicals from c₄, c₆ and Δ, so that close roots cancel nothing.

use super::Curve;
use crate::Rational;
use crate::algebra::Rationals;
use std::f64::consts::PI;

/// The mean of two doubles is reached in so many steps.
const MEAN_STEPS: usize = 14;

fn log_abs(a: &Rational) -> f64 {
    if a.is_zero() { f64::NEG_INFINITY } else { a.numerator().abs().ln() - a.denominator().ln() }
}

impl Curve<Rationals> {
    /// The logarithm of max(|c₄|^(1/2), |c₆|^(1/3)), which is about 12 times the largest root of the 2-division cubic.
    pub(crate) fn log_scale(&self) -> f64 {
        let (c4, c6) = self.c_invariants();
        (log_abs(&c4) / 2.0).max(log_abs(&c6) / 3.0)
    }

    /// The logarithm of the integral of dx/(2y + a₁x + a₃) over one real component. It is only an estimate if |j| > 10³⁰⁰.
    pub(crate) fn log_real_period(&self) -> f64 {
        let ((c4, c6), discriminant, scale) = (self.c_invariants(), self.discriminant() * 1728, self.log_scale());
        let scaled = |a: &Rational, weight: f64| f64::from(a.sign()) * (log_abs(a) - weight * scale).exp();
        let (c4, c6, root) = (scaled(&c4, 2.0), scaled(&c6, 3.0), scaled(&discriminant, 6.0).abs().max(1e-300).sqrt());
        // The squares of the first two terms of the mean, times 12.
        let (first, second) = if discriminant.sign() > 0 {
            let difference = |angle: f64| (12.0 * c4).sqrt() * angle.sin();
            (difference((root.atan2(c6) + PI) / 3.0), difference(root.atan2(-c6) / 3.0))
        } else {
            let u = (c6 + root.copysign(c6)).cbrt();
            let (re, im) = (1.5 * (u + c4 / u), 3f64.sqrt() * root / (u * u + c4 + (c4 / u).powi(2)));
            let modulus = re.hypot(im);
            (modulus, if re > 0.0 { (modulus + re) / 2.0 } else { im * im / (2.0 * (modulus - re)) })
        };
        let step = |(a, b): (f64, f64), _| ((a + b) / 2.0, (a * b).sqrt());
        (PI * 12f64.sqrt() / (0..MEAN_STEPS).fold((first.sqrt(), second.sqrt()), step).0).ln() - scale / 2.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_periods_are_those_of_pari() {
        let curves = [
            ([0, 0, 1, -1, 0], 2.99345864623),
            ([0, -1, 1, -10, -20], 1.26920930428),
            ([0, 0, 0, 0, 1], 4.20654631598),
            ([0, 0, 0, 1, 0], 3.70814935460),
            ([0, 0, 0, -1, 0], 2.62205755429),
            ([1, 0, 1, -134197847019, -18922168902851658], 0.00394396342),
            ([1, 0, 1, -4916886147, 132703046307558], 0.02817841684),
            ([1, -1, 0, -2865684327, 59046511507397], 0.03158531239),
            ([0, -1, 1, -7820, -263580], 0.25384186086),
            ([1, 0, 0, -1070, 7812], 0.51296650501),
            ([0, 1, 1, -1, 0], 6.32620115221),
        ];
        for (a, period) in curves {
            assert!((Curve::from_ints(a).unwrap().log_real_period() - f64::ln(period)).abs() < 1e-8, "{a:?}");
        }
    }
}
