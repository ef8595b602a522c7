//! Coordinates on Pⁿ⁻¹ in which E\[n\] acts by the standard Heisenberg matrices, for odd n.
//!
//! For a real point T₁ and an imaginary point T₂, the point aT₁ + bT₂ acts by H(a, b): eₖ ↦ ω^(b(k + a/2)) eₖ₊ₐ
//! [CFOSS I, Lemma 3.13]. These matrices are unitary with entries in Z\[ω\], and multiply
//! by the square root of the Weil pairing [CFOSS I, Lemma 3.11]. At a complex place any basis of E\[n\] serves, and nothing is
//! real.

use crate::Ball;
use crate::algebra::{Balls, Matrix, Ring};
use crate::curve::{Curve, Point};
use crate::unique::unique;

/// The Heisenberg coordinates of a curve.
#[derive(Debug)]
pub(crate) struct Heisenberg {
    /// The powers of ω.
    roots: Vec<Ball>,
    is_real: bool,
    /// The matrix that takes Heisenberg coordinates to 1, x, y, x², xy, ….
    pub(crate) frame: Matrix<Ball>,
}

impl Heisenberg {
    /// The coordinates for the basis (T₁, T₂) of E\[n\], unless the precision is too low.
    pub(crate) fn new(
        curve: &Curve<Balls>,
        n: usize,
        is_real: bool,
        [real, imaginary]: [&Point<Ball>; 2],
    ) -> Option<Self> {
        let k = curve.ring();
        let samples = sample_points(curve, n + 1, [real, imaginary]);
        let source = projective_frame(curve, samples.iter().cloned())?.inverse(k)?;
        let matrix_of = |map: &dyn Fn(&Point<Ball>) -> Point<Ball>| {
            Some(projective_frame(curve, samples.iter().map(map))?.mul(k, &source))
        };
        let negation = matrix_of(&|point| curve.neg(point))?;
        let translation = |torsion| {
            let matrix = matrix_of(&|point| curve.add(point, torsion))?;
            Some(matrix.scale(k, &k.div(&negation.trace(k), &negation.mul(k, &matrix).trace(k))?))
        };
        let (shift, clock) = (translation(real)?, translation(imaginary)?);

        let commutator = clock.mul(k, &shift).mul(k, &shift.mul(k, &clock).inverse(k)?).trace(k) / n as i64;
        let zeta = Ball::root_of_unity(n as u32, commutator.precision());
        let omega = unique((1..n as i64).map(|e| zeta.pow(e)).filter(|root| root.overlaps(&commutator)))?;

        let powers = |matrix: &Matrix<Ball>| -> Vec<_> {
            std::iter::successors(Some(Matrix::identity(k, n)), |power| Some(power.mul(k, matrix))).take(n).collect()
        };
        let projector = powers(&clock).into_iter().reduce(|sum, power| sum.add(k, &power))?;
        let fixed = projector.column((0..n).max_by_key(|&j| projector[(j, j)].log2_bound())?);
        let columns = powers(&shift).into_iter().map(|power| power.mul_vector(k, &fixed));
        let frame = Matrix::from_rows(n, columns).transpose().map(|a| if is_real { a.re() } else { a.clone() });
        Some(Heisenberg { roots: (0..n as i64).map(|e| omega.pow(e)).collect(), is_real, frame })
    }

    /// The same coordinates at a lower working precision.
    pub(crate) fn rounded(&self, precision: u32) -> Self {
        let round = |a: &Ball| a.with_precision(precision);
        Heisenberg {
            roots: self.roots.iter().map(round).collect(),
            is_real: self.is_real,
            frame: self.frame.map(round),
        }
    }

    /// The matrix Σ u(T)·H(T), where `u` is indexed by a + nb. At a real place `u` commutes with complex conjugation.
    pub(crate) fn matrix(&self, u: &[Ball]) -> Matrix<Ball> {
        let (n, half) = (self.roots.len(), self.roots.len().div_ceil(2));
        Matrix::from_fn(n, n, |row, column| {
            let a = (row + n - column) % n;
            // At a real place the terms for b and −b are conjugate.
            let (mut sum, end) = if self.is_real { (u[a].mul_2exp(-1), half) } else { (u[a].clone(), n) };
            for b in (1..end).filter(|b| !u[a + n * b].is_zero()) {
                sum.add_mul(&u[a + n * b], &self.roots[b * (column + a * half) % n]);
            }
            if self.is_real { sum.re().mul_2exp(1) } else { sum }
        })
    }
}

/// Points in general position, of about the size of the torsion points.
fn sample_points(curve: &Curve<Balls>, count: usize, torsion: [&Point<Ball>; 2]) -> Vec<Point<Ball>> {
    let (k, [a1, _, a3, ..]) = (curve.ring(), curve.a_invariants());
    let scale = torsion.iter().filter_map(|point| point.xy()).map(|(x, _)| x.log2_bound()).fold(0, i64::max);
    let sample = |j: usize| {
        let x =
            Ball::from_f64(0.37 * j as f64 - 0.9, 0.21 + 0.05 * (j * j) as f64, k.zero().precision()).mul_2exp(scale);
        let y = (curve.two_division_polynomial().evaluate(k, &x).sqrt() - a1 * &x - a3).mul_2exp(-1);
        Point::new(x, y)
    };
    (0..count).map(sample).collect()
}

/// The matrix that takes the standard projective frame to the images in Pⁿ⁻¹ of n + 1 points.
fn projective_frame(curve: &Curve<Balls>, points: impl ExactSizeIterator<Item = Point<Ball>>) -> Option<Matrix<Ball>> {
    let (k, n) = (curve.ring(), points.len() - 1);
    let mut images: Vec<_> =
        points.map(|point| point.xy().map(|(x, y)| curve.riemann_roch_basis(n, x, y))).collect::<Option<_>>()?;
    let unit_point = images.pop()?;
    let vertices = Matrix::from_rows(n, images).transpose();
    let weights = vertices.inverse(k)?.mul_vector(k, &unit_point);
    Some(Matrix::from_fn(n, n, |i, j| &vertices[(i, j)] * &weights[j]))
}
