//! The local height λ at a complex place: the growth rate of x under doubling [CPS, §3], and a lower bound.

use crate::algebra::{Balls, Ring};
use crate::{Ball, Integer};

/// |j − 1/q| is below this for τ in the fundamental domain, where |q| ≤ exp(−π√3): the series of j has positive terms.
const J_TAIL: i64 = 2079;

/// A curve over C, by the pair δ of quartic forms that doubles a point (x : 1).
#[derive(Clone, Debug)]
pub(super) struct ComplexPlace {
    forms: [Vec<Ball>; 2],
    /// A bound for |log (|δ(v)| / |v|⁴)|.
    step_error: Integer,
    steps: i64,
    c4: Ball,
    discriminant: Ball,
    working: u32,
}

impl ComplexPlace {
    /// The place for balls around b₂, b₄, b₆, b₈ and Δ, unless they are too wide.
    pub(super) fn new([b2, b4, b6, b8]: &[Ball; 4], discriminant: &Ball, precision: u32) -> Option<Self> {
        let (working, k) = (discriminant.precision(), Balls::new(discriminant.precision()));
        let forms = [vec![-b8, b6 * -2, -b4, k.zero(), k.one()], vec![b6.clone(), b4 * 2, b2.clone(), k.int(4)]];
        // The resultant of δ is Δ², so by Cramer's rule |δ(v)| / |v|⁴ lies between |Δ|² / (8·size⁷) and size.
        let size = forms.iter().flatten().fold(k.zero(), |size, c| size + c.abs());
        let bits = [&size, discriminant].map(|c| (c.accuracy() > 4).then(|| c.log2_bound().abs() + 2));
        let step_error = Integer::from(7 * bits[0]? + 2 * bits[1]? + 3);
        let steps = (i64::from(precision) + step_error.bits() as i64) / 2 + 5;
        Some(ComplexPlace {
            forms,
            step_error,
            steps,
            c4: b2 * b2 - b4 * 24,
            discriminant: discriminant.clone(),
            working,
        })
    }

    /// A lower bound for λ on all points: log |Δ| / 6 − log |1/q| / 12 − 1/3.
    ///
    /// With L = log |1/q| ≥ π√3 and |u| = |q|ᵗ for 0 ≤ t ≤ 1/2, the product of [Silverman II, VI.3.4] gives
    /// λ/2 − log |Δ| / 12 ≥ −L/24 + L(t − 1/2)²/2 − log(1 + |u|) − Σ log (1 + |q|ⁿ)(1 + |q|ⁿ⁻ᵗ). The terms after the first
    /// grow with L. At its least value the next two together exceed −0.081, and the sum is below 0.069.
    pub(super) fn least_height(&self) -> Ball {
        let (size, third) = (self.discriminant.abs(), Ball::from_integer(&Integer::ONE, self.working) / 3);
        let j = self.c4.abs().pow(3) / &size;
        ((&size * &size / (j + J_TAIL)).ln() / 12 - third).re()
    }

    /// lim 4⁻ⁿ log |δⁿ(x, 1)|, unless the balls grow too wide.
    pub(super) fn height(&self, x: &Ball) -> Option<Ball> {
        let k = Balls::new(self.working);
        let (mut v, mut shifts) = ([x.clone(), k.one()], Integer::ZERO);
        for _ in 0..self.steps {
            let shift = v[0].log2_bound().max(v[1].log2_bound());
            if v.iter().any(|c| !c.is_finite() || c.radius_log2() > shift.saturating_sub(8)) {
                return None;
            }
            let [a, b] = v.map(|c| c.mul_2exp(-shift));
            let (aa, ab, bb) = (&a * &a, &a * &b, &b * &b);
            let monomials = [&bb * &bb, &ab * &bb, &ab * &ab, &aa * &ab, &aa * &aa];
            v = self.forms.each_ref().map(|f| k.dot(f, &monomials));
            shifts = (shifts + shift) * 4;
        }
        // The sum of the two sizes is within a factor 2 of the larger, and the later steps add a third of one error.
        let last = (v[0].abs() + v[1].abs()).ln().widened(&k.integer(&self.step_error)).re();
        Some((k.int(2).ln().mul_integer(&shifts) + last).mul_2exp(-2 * self.steps))
    }
}
