//! The local height λ at a real place, by the arithmetic-geometric mean [Bost–Mestre], and its least value.
//!
//! λ is normalised as in [CPS, §3], so that λ − log |x| vanishes at the origin. An isogeny of degree 2 whose kernel is
//! at x = e, and which keeps x at infinity, then has λ′(P′) = 2λ(P) − log |x(P) − e|.
//!
//! One such isogeny, at the least real root, maps all real points to the part t ≥ 0 of y² = t(t + a²)(t + b²). That
//! curve is the image of the one with the arithmetic and geometric means for a and b, and so on. In the limit a = b
//! and exp λ = t + a². Induction back from there gives t + ab ≤ exp λ ≤ t + (a + b)²/4 on each of the curves.

use crate::Ball;

/// The mean converges in this many steps for any numbers that fit in memory.
const MAX_STEPS: usize = 48;
/// The bits beyond those asked for with which the mean is taken. Each step doubles the errors.
const GUARD_BITS: u32 = 32;

/// The real roots of X³ − 3c₄X − 2c₆ by Cardano's formula, ascending; none if the sign of Δ is not known.
///
/// X = 12x + b₂ at the points of order 2.
pub(super) fn real_roots(c4: &Ball, c6: &Ball, discriminant: &Ball) -> Vec<Ball> {
    let radical = (discriminant * -1728).sqrt();
    if discriminant.is_positive() {
        let w = (c6 + radical).root(3);
        let (re, im) = (w.re(), w.im() * Ball::from_integer(&3.into(), w.precision()).sqrt());
        vec![-(&re + &im), im - &re, re.mul_2exp(1)]
    } else if discriminant.is_negative() {
        let sign = if c6.to_f64() < 0.0 { -1 } else { 1 };
        let w = (c6 * sign + radical).root(3) * sign;
        vec![c4 / &w + w]
    } else {
        Vec::new()
    }
}

/// A curve over R, written as y² = x′(x′² + ux′ + v) with x′ = x − e ≥ 0.
#[derive(Clone, Debug)]
pub(super) struct RealPlace {
    e: Ball,
    u: Ball,
    v: Ball,
    /// The isogeny is t = x′ + shift + v/x′.
    shift: Ball,
    has_two_components: bool,
    /// a², b² and ab for each of the curves.
    steps: Vec<[Ball; 3]>,
    /// (a − b)²/4 on the last of them.
    gap: Ball,
    working: u32,
}

impl RealPlace {
    /// The place for real balls around b₂, c₄, c₆ and Δ, unless they are too wide for heights of this precision.
    pub(super) fn new([b2, c4, c6, discriminant]: &[Ball; 4], precision: u32) -> Option<Self> {
        let has_two_components = discriminant.is_positive();
        let root = real_roots(c4, c6, discriminant).into_iter().next()?;
        let (u, v) = (root.mul_2exp(-2), (&root * &root - c4) / 48);
        let twice = v.is_positive().then(|| v.sqrt().mul_2exp(1))?;
        let (squares, shift) = match has_two_components {
            true => ([&twice - &u, -(&twice + &u)], u.clone()),
            false => ([twice.mul_2exp(1), &twice + &u], -twice),
        };
        let working = precision + GUARD_BITS;
        let is_accurate = squares[1].is_positive() && squares[1].accuracy() > i64::from(working - GUARD_BITS / 2);
        let [mut a, mut b] = is_accurate.then(|| squares.map(|c| c.with_precision(working).sqrt()))?;
        let mut steps = Vec::new();
        while steps.len() < MAX_STEPS {
            let (product, half_difference) = (&a * &b, (&a - &b).mul_2exp(-1));
            let (gap, mean) = (&half_difference * &half_difference, product.sqrt());
            let is_close = gap.log2_bound() < product.log2_bound() - i64::from(precision) - steps.len() as i64 - 8;
            steps.push([&a * &a, &b * &b, product]);
            if is_close {
                return Some(RealPlace { e: (root - b2) / 12, u, v, shift, has_two_components, steps, gap, working });
            }
            (a, b) = ((a + b).mul_2exp(-1), mean);
        }
        None
    }

    /// exp 2λ at the points with this x, which do not have order 2.
    pub(super) fn exp_double_height(&self, x: &Ball) -> Ball {
        let x = x - &self.e;
        let mut t = (&self.v / &x + &self.shift + &x).with_precision(self.working);
        let mut kernels = Vec::with_capacity(self.steps.len());
        let mut kernel = &t + &self.steps[0][0];
        for ([_, b_squared, product], next) in self.steps.iter().zip(&self.steps[1..]) {
            t = ((&kernel * (&t + b_squared)).sqrt() + t - product).mul_2exp(-1);
            kernel = &t + &next[0];
            kernels.push(kernel.clone());
        }
        let last = (t + &self.steps[self.steps.len() - 1][2]).widened(&self.gap).re();
        kernels.iter().rev().fold(last, |power, kernel| &power * &power / kernel) * x
    }

    pub(super) fn has_two_components(&self) -> bool {
        self.has_two_components
    }

    /// Whether a point with this x is on the oval that misses the origin, unless the ball is too wide to tell.
    pub(super) fn is_on_oval(&self, x: &Ball) -> Option<bool> {
        // The gap between the two components has its centre at x′ = −u/2.
        let side = x - &self.e + self.u.mul_2exp(-1);
        (!side.contains_zero()).then(|| self.has_two_components && side.is_negative())
    }

    /// Lower bounds for λ on the component of the origin, and on all real points.
    ///
    /// exp 2λ is at least x′(t + ab) = x′² + (shift + ab)x′ + v, whose least value on each range this takes.
    pub(super) fn least_heights(&self) -> [Ball; 2] {
        let (product, vertex) = (&self.steps[0][2], (&self.shift + &self.steps[0][2]).mul_2exp(-1));
        // With two components ab is the distance between the larger roots, and the vertex is at the middle root.
        let least = match (self.has_two_components, vertex.is_positive()) {
            (true, _) => [product - &vertex, -vertex].map(|distance| distance * product),
            (false, true) => [self.v.clone(), self.v.clone()],
            (false, false) => [0; 2].map(|_| -(&self.shift + product.mul_2exp(-1)).mul_2exp(-1) * product),
        };
        least.map(|square| square.ln().re().mul_2exp(-1))
    }
}
