//! Bases of subgroups of E(K) modulo torsion.
//!
//! Lattice reduction on the height pairing proposes relations and the group law confirms them. What is left is
//! independent because its Gram matrix is positive definite in ball arithmetic.

use super::height::Heights;
use super::torsion::Torsion;
use crate::algebra::{Matrix, cholesky, reduce_gram};
use crate::curve::Point;
use crate::number_field::GlobalField;
use crate::{Ball, Control, Error, Integer, Result};

/// The precision of a height that is newly computed: with its guard bits it fills two words.
pub(super) const PRECISION: u32 = 92;
/// The Gram matrix follows each change of basis, and is computed afresh when fewer bits than this are left.
const MIN_PRECISION: i64 = 72;
/// The largest height of a multiple that is computed exactly.
const MAX_HEIGHT: f64 = 1e7;
/// The bits by which the extra diagonal falls in each pass. A pass then takes multiples of up to about 16.
const PASS_BITS: i64 = 8;

/// Independent points, LLL-reduced for the height pairing.
#[derive(Clone, Debug)]
pub(super) struct Basis<T> {
    pub(super) points: Vec<Point<T>>,
    pub(super) gram: Matrix<Ball>,
    /// The lower triangular L with L·Lᵗ = `gram`.
    factor: Matrix<Ball>,
}

/// A basis with the torsion and the heights of its curve.
pub(super) struct Span<'a, K: GlobalField> {
    pub(super) heights: &'a Heights<K>,
    pub(super) basis: &'a Basis<K::Element>,
    pub(super) torsion: &'a Torsion<K::Element>,
}

impl<T: Clone + PartialEq> Basis<T> {
    pub(super) fn empty() -> Self {
        Basis { points: Vec::new(), gram: Matrix::from_rows(0, []), factor: Matrix::from_rows(0, []) }
    }

    /// The determinant of the Gram matrix.
    pub(super) fn regulator(&self) -> Ball {
        let diagonal = (0..self.points.len()).map(|i| &self.factor[(i, i)]);
        diagonal.fold(Ball::from_integer(&Integer::ONE, PRECISION), |product, entry| product * entry * entry)
    }

    /// A basis of the span of these points and one more, unless that is in their span with the torsion.
    pub(super) fn extended<K: GlobalField<Element = T>>(
        &self,
        heights: &Heights<K>,
        point: &Point<T>,
        control: &Control,
    ) -> Result<Option<Self>> {
        let (n, height) = (self.points.len(), heights.of(point)?);
        let pairing = |i: usize| {
            control.check()?;
            heights.pairing([point, &self.points[i]], [&height, &self.gram[(i, i)]])
        };
        let mut row: Vec<Ball> = (0..n).map(pairing).collect::<Result<_>>()?;
        if let Some(coordinates) = self.coordinates(&row, &height) {
            let nearest = combination(heights, &coordinates, &self.points, &|i| self.gram[(i, i)].to_f64(), control)?;
            let curve = heights.model.curve();
            if nearest == *point || heights.model.torsion_points()?.contains(&curve.add(point, &curve.neg(&nearest))) {
                return Ok(None);
            }
        }
        row.push(height);
        let gram = Matrix::from_fn(n + 1, n + 1, |i, j| if i.max(j) < n { &self.gram[(i, j)] } else { &row[i.min(j)] });
        let generators = Generators {
            points: [&self.points[..], std::slice::from_ref(point)].concat(),
            gram: gram.map(|&a| a.clone()),
        };
        generators.reduced(heights, control).map(Some)
    }

    /// The coordinates of a point with these pairings and this height, if in doubles it lies in the lattice.
    fn coordinates(&self, pairings: &[Ball], height: &Ball) -> Option<Vec<i64>> {
        let (n, factor) = (pairings.len(), self.factor.map(Ball::to_f64));
        let mut rest: Vec<f64> = Vec::with_capacity(n);
        for (i, pairing) in pairings.iter().enumerate() {
            rest.push((pairing.to_f64() - (0..i).map(|j| factor[(i, j)] * rest[j]).sum::<f64>()) / factor[(i, i)]);
        }
        let squared = |v: &[f64]| v.iter().map(|a| a * a).sum::<f64>();
        let (outside, mut coordinates) = (height.to_f64() - squared(&rest), vec![0; n]);
        for i in (0..n).rev() {
            let nearest = (rest[i] / factor[(i, i)]).round();
            (0..=i).for_each(|j| rest[j] -= nearest * factor[(i, j)]);
            coordinates[i] = nearest as i64;
        }
        (outside + squared(&rest) < 1e-9 * (1.0 + height.to_f64())).then_some(coordinates)
    }
}

/// Σ cᵢPᵢ, where `height` tells the height of each Pᵢ.
pub(super) fn combination<K: GlobalField>(
    heights: &Heights<K>,
    coefficients: &[i64],
    points: &[Point<K::Element>],
    height: &dyn Fn(usize) -> f64,
    control: &Control,
) -> Result<Point<K::Element>> {
    let (curve, mut sum) = (heights.model.curve(), Point::origin());
    for (i, (&c, point)) in coefficients.iter().zip(points).enumerate().filter(|(_, (c, _))| **c != 0) {
        control.check()?;
        if c.unsigned_abs() > 1 && (c as f64).powi(2) * height(i) > MAX_HEIGHT {
            return Err(Error::LimitExceeded(format!("a relation needs a point of height above {MAX_HEIGHT}")));
        }
        sum = curve.add(&sum, &curve.multiple(c, point));
    }
    Ok(sum)
}

/// Points of infinite order that may be dependent.
struct Generators<T> {
    points: Vec<Point<T>>,
    gram: Matrix<Ball>,
}

impl<T: Clone + PartialEq> Generators<T> {
    /// A positive diagonal makes the form definite, and relations its shortest vectors. It is lowered step by step, so
    /// that as in Euclid's algorithm no point on the way is much larger than those given.
    fn reduced<K: GlobalField<Element = T>>(mut self, heights: &Heights<K>, control: &Control) -> Result<Basis<T>> {
        let mut exponent = self.gram.entries().iter().map(Ball::log2_bound).max().unwrap_or(0);
        while exponent > PASS_BITS - MIN_PRECISION {
            exponent -= PASS_BITS;
            let (n, extra) = (self.points.len(), Ball::from_integer(&Integer::ONE, 2).mul_2exp(exponent));
            let entry =
                |i, j| if i == j { self.gram[(i, j)].midpoint() + &extra } else { self.gram[(i, j)].midpoint() };
            if let Some(change) = (n > 1).then(|| reduce_gram(&Matrix::from_fn(n, n, entry))).flatten() {
                self = self.changed(heights, &change, control)?;
            }
            let is_long =
                |factor: &Matrix<Ball>| (0..factor.rows()).all(|i| 2 * factor[(i, i)].log2_bound() > exponent + 4);
            if let Some(factor) = cholesky(&self.gram).filter(is_long) {
                return Ok(Basis { points: self.points, gram: self.gram, factor });
            }
        }
        Err(Error::GaveUp("the height pairing neither proves the points independent nor gives a relation".into()))
    }

    /// The combinations by the rows of a unimodular matrix, less those of finite order.
    fn changed<K: GlobalField<Element = T>>(
        &self,
        heights: &Heights<K>,
        change: &Matrix<Integer>,
        control: &Control,
    ) -> Result<Self> {
        let (mut points, mut rows) = (Vec::new(), Vec::new());
        for row in change.iter_rows() {
            let coefficients: Vec<i64> = row.iter().map(|c| c.to_i64().unwrap_or(i64::MAX)).collect();
            let point = combination(heights, &coefficients, &self.points, &|i| self.gram[(i, i)].to_f64(), control)?;
            if !heights.model.torsion_points()?.contains(&point) {
                points.push(point);
                rows.push(row);
            }
        }
        let times_rows =
            |a: &Matrix<Ball>| Matrix::from_fn(rows.len(), a.rows(), |i, j| Ball::integer_dot(a.row(j), rows[i], 128));
        let gram = times_rows(&times_rows(&self.gram));
        let is_accurate = gram.entries().iter().all(|entry| entry.radius_log2() < -MIN_PRECISION);
        Ok(Generators { gram: if is_accurate { gram } else { heights.gram(&points, control)? }, points })
    }
}
