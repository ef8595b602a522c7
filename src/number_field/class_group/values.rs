//! Large elements by their values at the infinite places, in balls, and the way back to small exact coordinates.

use crate::algebra::{Matrix, ZZ, float_lll};
use crate::number_field::Ideal;
use crate::number_field::relations::Frame;
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Integer, Result};
use std::f64::consts::{LN_2, SQRT_2};

/// How far a logarithmic weight may move between two reductions in doubles.
const WEIGHT_STEP: f64 = 8.0;

/// The embeddings of the order at one precision. A method returns `None` when that is too low.
pub(super) struct Values<'a> {
    frame: &'a Frame,
    /// A row for each embedding.
    embeddings: Matrix<Ball>,
    precision: u32,
}

impl<'a> Values<'a> {
    /// The first answer of `attempt` as the precision doubles.
    pub(super) fn with_enough_precision<T>(
        frame: &'a Frame,
        control: &Control,
        mut attempt: impl FnMut(&Self) -> Option<T>,
    ) -> Result<T> {
        let first = 64 + (frame.ln_discriminant as u32 + 16).next_multiple_of(64);
        with_rising_precision(first, control, |precision| {
            Ok(attempt(&Values { frame, embeddings: frame.order.embeddings(precision).transpose(), precision }))
        })
    }

    /// The values of x at the infinite places.
    pub(super) fn of(&self, x: &[Integer]) -> Vec<Ball> {
        self.frame.places().map(|k| Ball::integer_dot(self.embeddings.row(k), x, self.precision)).collect()
    }

    /// The values of a product of powers.
    pub(super) fn of_product(&self, powers: &mut dyn Iterator<Item = (&[Integer], i64)>) -> Vec<Ball> {
        let mut factors = vec![[Vec::new(), Vec::new()]; self.frame.places().count()];
        for (x, e) in powers {
            for (lists, a) in factors.iter_mut().zip(self.of(x)) {
                lists[usize::from(e < 0)].push(if e.abs() == 1 { a } else { a.pow(e.abs()) });
            }
        }
        factors.into_iter().map(|[above, below]| self.product(above) / self.product(below)).collect()
    }

    /// The values under all embeddings, from those at the places.
    pub(super) fn with_conjugates(&self, values: Vec<Ball>) -> Vec<Ball> {
        let with_conjugate = |(place, a): (usize, Ball)| {
            let conjugate = (place >= self.frame.r1).then(|| a.conj());
            std::iter::once(a).chain(conjugate)
        };
        values.into_iter().enumerate().flat_map(with_conjugate).collect()
    }

    /// The product by a balanced tree, which keeps complex balls narrow.
    pub(super) fn product(&self, factors: impl IntoIterator<Item = Ball>) -> Ball {
        let mut factors: std::collections::VecDeque<Ball> = factors.into_iter().collect();
        while let Some(a) = factors.pop_front() {
            let Some(b) = factors.pop_front() else { return a };
            factors.push_back(a * b);
        }
        Ball::from_integer(&Integer::ONE, self.precision)
    }

    /// The coordinates of the algebraic integer with these values, from its traces against the basis.
    pub(super) fn integer(&self, x: &[Ball]) -> Option<Vec<Integer>> {
        let trace = |i: usize| {
            let mut sums = [Ball::zero(self.precision), Ball::zero(self.precision)];
            for (k, a) in self.frame.places().zip(x) {
                sums[usize::from(k >= self.frame.r1)].add_mul(a, &self.embeddings[(k, i)]);
            }
            (&sums[0] + sums[1].mul_2exp(1)).re().unique_integer()
        };
        let traces: Vec<Integer> = (0..self.frame.n).map(trace).collect::<Option<_>>()?;
        let (dual, denominator) = self.frame.order.dual_basis();
        Some(dual.combine_rows(&ZZ, &traces).iter().map(|a| a / denominator).collect())
    }

    /// The ideal with this reduced basis and norm, divided by its first basis element.
    pub(super) fn divide_by_first(&self, basis: &Matrix<Integer>, norm: &Integer) -> Option<Ideal> {
        let first = self.of(basis.row(0));
        let index = self.product(self.with_conjugates(first.clone())).abs() / Ball::from_integer(norm, self.precision);
        let index = index.unique_integer()?;
        let factors: Vec<Ball> = first.iter().map(|a| a.inverse().mul_integer(&index)).collect();
        let quotient = |row| self.integer(&self.of(row).iter().zip(&factors).map(|(a, b)| a * b).collect::<Vec<_>>());
        let rows: Vec<Vec<Integer>> = basis.iter_rows().map(quotient).collect::<Option<_>>()?;
        Some(Ideal::containing_one(&self.frame.order, &Matrix::from_rows(self.frame.n, rows), index))
    }

    /// The basis from [`reweigh`](Self::reweigh), and the values of its first element to half of this precision.
    pub(super) fn short_vector(
        &self,
        basis: &Matrix<Integer>,
        weights: &[f64],
        control: &Control,
    ) -> Option<(Matrix<Integer>, Vec<Ball>)> {
        let attempt = |values: &Values<'_>| {
            let basis = values.reweigh(basis, weights)?;
            let first = values.of(basis.row(0));
            first.iter().all(|a| a.accuracy() >= i64::from(self.precision / 2)).then_some((basis, first))
        };
        attempt(self).or_else(|| Values::with_enough_precision(self.frame, control, attempt).ok())
    }

    /// Turns a basis that is reduced for T₂ into one that is reduced with these logarithmic weights at the places.
    fn reweigh(&self, basis: &Matrix<Integer>, weights: &[f64]) -> Option<Matrix<Integer>> {
        let (n, r1) = (self.frame.n, self.frame.r1);
        let mean = |a: &[f64]| (2.0 * a.iter().sum::<f64>() - a[..r1].iter().sum::<f64>()) / n as f64;
        let (centre, ln_size) = (mean(weights), basis.row(0).iter().map(Integer::bits).max()? as f64 * LN_2);
        let spread = weights.iter().fold(0.0, |spread: f64, w| spread.max((w - centre).abs()));
        let (steps, mut basis) = ((spread / WEIGHT_STEP) as u32 + 1, basis.clone());
        for step in 1..=steps {
            let scale = |w: &f64| ((w - centre) * f64::from(step) / f64::from(steps) - ln_size) / LN_2;
            let scales: Vec<f64> = weights.iter().map(scale).collect();
            let rows: Vec<Vec<f64>> = basis.iter_rows().map(|row| self.point(row, &scales)).collect::<Option<_>>()?;
            // A failure here costs only quality, and the next step may make up for it.
            if let Some(u) = float_lll(&mut Matrix::from_rows(n, rows)) {
                basis = u.map(|&a| a.into()).mul(&ZZ, &basis);
            }
        }
        Some(basis)
    }

    /// The point of x in Rⁿ, with each place multiplied by 2 to the power of its scale.
    fn point(&self, x: &[Integer], scales: &[f64]) -> Option<Vec<f64>> {
        let (mut point, mut size, mut error) = (Vec::with_capacity(x.len()), i64::MIN, i64::MIN);
        for (place, (value, scale)) in self.of(x).iter().zip(scales).enumerate() {
            let value = value.mul_2exp(scale.trunc() as i64);
            (size, error) = (size.max(value.log2_bound()), error.max(value.radius_log2()));
            let z = value.to_complex() * scale.fract().exp2();
            if place < self.frame.r1 { point.push(z.re) } else { point.extend([SQRT_2 * z.re, SQRT_2 * z.im]) }
        }
        (error < size.saturating_sub(50)).then_some(point)
    }
}
