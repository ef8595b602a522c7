//! Canonical heights, normalised so that ĥ(P) − log H(x(P)) is bounded.
//!
//! The height is the growth rate of the real size of x under doubling, corrected at each prime where the point
//! reduces to the singular point by the formulas of [Silverman88, Theorem 5.2].

use crate::algebra::{Balls, Matrix, QQ, Ring};
use crate::curve::{Kodaira, LocalData, MinimalModel, Point};
use crate::{Ball, Error, Integer, Rational, Result};

/// The most bits of a height that can be asked for.
const MAX_PRECISION: u32 = 4096;
/// How often the working precision is doubled.
const DOUBLINGS: u32 = 12;

impl MinimalModel {
    /// The canonical height of a point of the minimal model, with an error below 2^−`precision`.
    ///
    /// The precision is at most 4096. The generator of 37a1 has height 0.0511.
    pub fn height(&self, point: &Point<Rational>, precision: u32) -> Result<Ball> {
        self.curve().require(point)?;
        if precision > MAX_PRECISION {
            return Err(Error::LimitExceeded(format!("a height has at most {MAX_PRECISION} bits, not {precision}")));
        }
        let Some((x, y)) = point.xy() else { return Ok(Ball::zero(precision)) };
        let corrections: Vec<_> = self.local_data().iter().map(|at| (&at.prime, self.correction(at, x, y))).collect();
        for working in (0..DOUBLINGS).map(|i| (2 * precision + 128) << i) {
            let Some(mut height) = self.growth_rate(x, precision, working) else { continue };
            for (p, correction) in corrections.iter().filter(|(_, correction)| !correction.is_zero()) {
                height -= Ball::from_rational(correction, working) * Ball::from_integer(p, working).ln();
            }
            if height.is_finite() && height.radius_log2() < -i64::from(precision) {
                return Ok(height);
            }
        }
        Err(Error::GaveUp("a canonical height needs too much precision".into()))
    }

    /// The matrix of the height pairing ⟨P, Q⟩ = (ĥ(P + Q) − ĥ(P) − ĥ(Q)) / 2 on points of the minimal model.
    pub fn height_pairing(&self, points: &[Point<Rational>], precision: u32) -> Result<Matrix<Ball>> {
        let heights: Vec<Ball> = points.iter().map(|point| self.height(point, precision)).collect::<Result<_>>()?;
        let mut gram = Matrix::from_fn(points.len(), points.len(), |i, _| heights[i].clone());
        for (i, j) in (0..points.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let sum = self.height(&self.curve().add(&points[i], &points[j]), precision)?;
            gram[(i, j)] = (sum - &heights[i] - &heights[j]).mul_2exp(-1);
            gram[(j, i)] = gram[(i, j)].clone();
        }
        Ok(gram)
    }

    /// lim 4⁻ⁿ log |δⁿ(v)|, where δ is the pair of quartic forms that doubles v = (numerator, denominator) of x.
    fn growth_rate(&self, x: &Rational, precision: u32, working: u32) -> Option<Ball> {
        let k = Balls::new(working);
        let forms = self.curve().multiplication_map(2).map(|f| f.clear_denominators().0);
        // The resultant of δ is a nonzero integer, so by Cramer's rule |δ(v)| / |v|⁴ lies between (8·size⁷)^±1.
        let size: Integer = forms.iter().flat_map(|f| f.coefficients()).map(Integer::abs).sum();
        let step_error = Integer::from(7 * size.bits() + 3);
        let steps = (i64::from(precision) + step_error.bits() as i64) / 2 + 3;
        let forms = forms.map(|f| f.coefficients().iter().map(|c| k.integer(c)).collect::<Vec<_>>());
        let (mut v, mut shifts) = ([k.integer(x.numerator()), k.integer(x.denominator())], Integer::ZERO);
        for _ in 0..steps {
            let shift = v[0].log2_bound().max(v[1].log2_bound());
            if v.iter().any(|c| !c.is_finite() || c.radius_log2() > shift - 8) {
                return None;
            }
            let [a, b] = v.map(|c| c.mul_2exp(-shift));
            let (aa, ab, bb) = (&a * &a, &a * &b, &b * &b);
            let monomials = [&bb * &bb, &ab * &bb, &ab * &ab, &aa * &ab, &aa * &aa];
            v = forms.each_ref().map(|f| k.dot(f, &monomials));
            shifts = (shifts + shift) * 4;
        }
        let last = (&v[0] * &v[0] + &v[1] * &v[1]).ln().re().mul_2exp(-1);
        Some((k.int(2).ln().mul_integer(&shifts) + last.widen(&step_error)).mul_2exp(-2 * steps))
    }

    /// The multiple of log p that common factors of the doubling forms take from the growth rate.
    fn correction(&self, at: &LocalData, x: &Rational, y: &Rational) -> Rational {
        let (curve, [a1, a2, a3, a4, _]) = (self.curve(), self.curve().a_invariants());
        let valuation = |a: Rational| a.valuation(&at.prime).unwrap_or(i64::MAX / 4);
        let eta = valuation(y * 2 + a1 * x + a3);
        if eta <= 0 || valuation((x * 3 + a2 * 2) * x + a4 - a1 * y) <= 0 {
            return Rational::ZERO;
        } else if let Kodaira::I(n) = at.kodaira {
            let component = Rational::from(eta).min(Rational::new(n, 2));
            return (Rational::from(n) - &component) * component / i64::from(n);
        }
        let psi3 = valuation(curve.division_polynomial(3).evaluate(&QQ, x));
        if psi3 >= 3 * eta { Rational::new(2 * eta, 3) } else { Rational::new(psi3, 4) }
    }
}
