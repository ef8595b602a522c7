//! The ellipsoid around one component of the real points of a covering.
//!
//! A rational point x above S has log |Wronskian(x)| + λ(S)/2 = log(index of its lattice) + (ĥ(S) + corrections)/2, where
//! λ is the local height at infinity. So it is a known multiple of the vector on the real curve for which the left side
//! is 0. These vectors are the theta functions of a chart, with |σ| replaced by exp(−λ/2), and are sampled evenly.

use super::chart::Chart;
use super::embedding::{Charts, Embedding};
use crate::algebra::{Balls, Matrix, Ring, ZZ};
use crate::curve::Point;
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Integer, Result};
use std::f64::consts::LN_2;

/// The bits to which a norm is right on every vector.
const NORM_BITS: i64 = 24;
/// λ is read after so many doublings, each of which divides its error by 4.
const DOUBLINGS: i32 = 5;
/// The radius is this much above that of the samples, for the points between them.
const RADIUS_MARGIN: f64 = 1.1;

/// A norm, and the size of the points in it.
pub(super) struct Ellipsoid {
    /// The norm of x is |x·matrix|.
    pub(super) matrix: Matrix<Integer>,
    pub(super) log_determinant: f64,
    /// What the real place adds to half the canonical height, in n·log(norm of a point) − log(covolume).
    pub(super) excess: f64,
}

fn exponential(k: &Balls, exponent: f64) -> Ball {
    let bits = (exponent / LN_2).floor();
    Ball::from_f64((exponent - bits * LN_2).exp(), 0.0, k.zero().precision()).mul_2exp(bits as i64)
}

/// For samples V = Q·R, with orthonormal columns in Q: R, and n·log(longest row of Q) + log det R.
fn orthogonalise(k: &Balls, samples: &Matrix<Ball>) -> Option<(Matrix<Ball>, f64)> {
    let (n, mut columns) = (samples.columns(), Vec::<Vec<Ball>>::new());
    let mut triangle = Matrix::zero(k, n, n);
    for j in 0..n {
        let mut column = samples.column(j);
        for (i, earlier) in columns.iter().enumerate() {
            // Any coefficient gives an exact factorisation, which need only be nearly orthogonal.
            triangle[(i, j)] = k.dot(earlier, &column).midpoint();
            let minus = -&triangle[(i, j)];
            column.iter_mut().zip(earlier).for_each(|(a, b)| a.add_mul(&minus, b));
        }
        let length = k.dot(&column, &column).sqrt().re();
        let inverse = k.invert(&length.midpoint()).filter(|_| length.is_finite() && length.accuracy() > NORM_BITS)?;
        columns.push(column.iter().map(|a| a * &inverse).collect());
        triangle[(j, j)] = length.midpoint();
    }
    let norm = |i: usize| columns.iter().map(|column| column[i].to_f64().powi(2)).sum::<f64>().sqrt();
    let radius = RADIUS_MARGIN * (0..samples.rows()).map(norm).fold(0.0, f64::max);
    let excess = (0..n).map(|i| triangle[(i, i)].ln_abs() + radius.ln()).sum();
    Some((triangle, excess))
}

impl Ellipsoid {
    /// The norm for which the rows are orthonormal, unless they are too imprecise.
    fn with_axes(k: &Balls, axes: &Matrix<Ball>, excess: f64) -> Option<Self> {
        let shift = axes.entries().iter().map(Ball::log2_bound).max()? + NORM_BITS;
        let rounded = |a: &Ball| {
            Some(a.mul_2exp(shift)).filter(|a| a.is_finite() && (a.is_zero() || a.radius_log2() < 0))?.round()
        };
        let matrix = axes.inverse(k)?.try_map(rounded)?;
        Some(Ellipsoid { log_determinant: matrix.determinant(&ZZ).abs().ln(), matrix, excess })
    }

    /// An ellipsoid that fits the points of all components. Its excess means nothing.
    pub(super) fn sum(ellipsoids: &[Ellipsoid], control: &Control) -> Result<Self> {
        let n = ellipsoids[0].matrix.rows();
        let bits = ellipsoids.iter().flat_map(|e| e.matrix.entries()).map(Integer::bits).max().unwrap_or(0);
        let attempt = |k: &Balls| {
            let axes = |e: &Ellipsoid| {
                let radius = exponential(k, (e.log_determinant + e.excess) / n as f64);
                Some(e.matrix.map(|a| k.integer(a)).inverse(k)?.scale(k, &radius))
            };
            let samples = ellipsoids.iter().try_fold(Matrix::from_rows(n, []), |all, e| Some(all.stack(&axes(e)?)))?;
            Self::with_axes(k, &orthogonalise(k, &samples)?.0, 0.0)
        };
        with_rising_precision(3 * bits as u32, control, |precision| Ok(attempt(&Balls::new(precision))))
    }
}

/// E(R), with the points of its identity component at which a covering is sampled.
struct Sampler<'a> {
    charts: &'a Charts<Balls>,
    /// The coefficients of the two quartics that double (x : z), from z⁴ on.
    doubling: [[Ball; 5]; 2],
    log_scale: f64,
}

impl<'a> Sampler<'a> {
    fn new(charts: &'a Charts<Balls>, log_scale: f64) -> Self {
        let (k, [b2, b4, b6, b8]) = (charts.origin.curve.ring(), charts.origin.curve.b_invariants());
        let doubling = [[-&b8, &b6 * -2, -&b4, k.zero(), k.one()], [b6, &b4 * 2, b2, k.int(4), k.zero()]];
        Sampler { charts, doubling, log_scale }
    }

    /// The local height λ, which is near log |x| at the origin.
    fn height(&self, point: &Point<Ball>) -> Option<f64> {
        let k = self.charts.origin.curve.ring();
        let double = |[x, z]: [Ball; 2], _| {
            let (xx, xz, zz) = (&x * &x, &x * &z, &z * &z);
            let monomials = [&zz * &zz, &xz * &zz, &xz * &xz, &xx * &xz, &xx * &xx];
            self.doubling.each_ref().map(|form| k.dot(form, &monomials))
        };
        let [x, z] = (0..DOUBLINGS).fold([point.xy()?.0.clone(), k.one()], double);
        let size = x.abs() + z.abs() * exponential(k, self.log_scale - 12f64.ln());
        (size.is_finite() && size.accuracy() > 4).then(|| size.ln_abs() / 4f64.powi(DOUBLINGS))
    }

    /// The point with ℘ = x + b₂/12 at this value.
    fn point(&self, value: &Ball) -> Option<Point<Ball>> {
        let (curve, k) = (&self.charts.origin.curve, self.charts.origin.curve.ring());
        let ([a1, _, a3, ..], x) = (curve.a_invariants(), (value - &curve.b_invariants()[0] / 12).midpoint());
        let square = Some(curve.two_division_polynomial().evaluate(k, &x)).filter(Ball::is_positive)?;
        let y = (square.sqrt().re() - a1 * &x - a3).mul_2exp(-1);
        Some(Point::new(x, y))
    }

    /// About the odd multiples of period/4n, and their heights.
    fn samples(&self, n: usize, log_period: f64) -> Option<Vec<(Point<Ball>, f64)>> {
        let (curve, k) = (&self.charts.origin.curve, self.charts.origin.curve.ring());
        let step = log_period - (4.0 * n as f64).ln();
        // Where z²·scale is below 1, ℘ is 1/z² to within half a percent.
        let halvings = ((step + self.log_scale / 2.0) / LN_2).ceil().max(0.0);
        let start = self.point(&exponential(k, 2.0 * (halvings * LN_2 - step)))?;
        let add = |a: &Point<Ball>, b: &Point<Ball>| Some(curve.add(a, b)).filter(|sum| !sum.is_origin());
        let mut multiples =
            vec![Point::origin(), (0..halvings as u32).try_fold(start, |point, _| add(&point, &point))?];
        for j in 2..2 * n {
            multiples.push(if j % 2 == 1 || j <= n {
                add(&multiples[j / 2], &multiples[j - j / 2])?
            } else {
                Point::origin()
            });
        }
        let both =
            |point: Point<Ball>| self.height(&point).map(|height| [(curve.neg(&point), height), (point, height)]);
        Some(multiples.into_iter().skip(1).step_by(2).map(both).collect::<Option<Vec<_>>>()?.concat())
    }

    /// The ellipsoid of the component of the origin of a chart.
    fn ellipsoid(&self, chart: &Chart<Ball>, samples: &[(Point<Ball>, f64)]) -> Option<Ellipsoid> {
        let (curve, k, n) = (&self.charts.origin.curve, self.charts.origin.curve.ring(), chart.degree());
        let (weight, opposite) = (n as f64 + 1.0, curve.neg(&chart.image_point()));
        let vector = |(t, height): &(Point<Ball>, f64)| {
            let factor = exponential(k, (self.height(&curve.add(t, &opposite))? - weight * height) / 2.0);
            Some(chart.sections(k, t)?.iter().map(|a| a * &factor).collect())
        };
        let (triangle, excess) =
            orthogonalise(k, &Matrix::from_rows(n, samples.iter().map(vector).collect::<Option<Vec<_>>>()?))?;
        // At the origin these vectors have the Wronskian exp(nλ(S)/2).
        Ellipsoid::with_axes(
            k,
            &triangle.mul(k, &chart.matrix.transpose()),
            excess - weight * self.height(&opposite)? / 2.0,
        )
    }
}

impl Embedding {
    /// The ellipsoid of each real component.
    pub(super) fn ellipsoids(&self, control: &Control) -> Result<Vec<Ellipsoid>> {
        let (n, curve, discriminant) = (self.degree(), self.minimal.curve(), self.curve.discriminant());
        let (log_scale, log_period) = (curve.log_scale(), curve.log_real_period());
        let ellipsoids = |charts: &Charts<Balls>| {
            let (k, sampler) = (charts.origin.curve.ring(), Sampler::new(charts, log_scale));
            let (samples, mut shifts) = (sampler.samples(n, log_period)?, vec![Point::origin()]);
            if discriminant.sign() > 0 {
                // The cubic has its maximum on the other component.
                shifts.push(sampler.point(&(k.integer(&self.curve.c_invariants().0).sqrt().re() / -12))?);
            }
            shifts.iter().map(|t| sampler.ellipsoid(&charts.at(t)?, &samples)).collect::<Option<Vec<_>>>()
        };
        // About the bits of j, and those of the coefficients.
        let (skew, size) = ((6.0 * log_scale - discriminant.abs().ln()).max(0.0) / LN_2, log_scale.max(0.0) / LN_2);
        let mut index = 0;
        with_rising_precision((64.0 + n as f64 * (24.0 + skew) + size) as u32, control, |precision| {
            index += 1;
            Ok(self.real_charts(index - 1, precision, control)?.and_then(|charts| ellipsoids(&charts)))
        })
    }
}
