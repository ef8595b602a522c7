//! E\[p\] as the plane F_p², and its place among the complex embeddings of the torsion fields.

use super::torsion_field::TorsionField;
use crate::Ball;
use crate::algebra::{Balls, Rationals, Ring};
use crate::curve::{Curve, Point};
use crate::unique::unique;

/// E\[p\] for odd p. The point aT₁ + bT₂ has the index a + pb, where T₁ is real and T₂ is imaginary.
#[derive(Clone, Debug)]
pub(crate) struct Plane {
    pub(crate) p: usize,
    /// For each field, the index of the image of its point under each embedding.
    pub(crate) indices: Vec<Vec<usize>>,
    /// The field and embedding that give T₁, and those that give a point Q with T₂ = Q − Q̄.
    sources: [(usize, usize); 2],
}

impl Plane {
    /// The labelling, unless the precision is too low to tell the points apart.
    pub(crate) fn new(curve: &Curve<Rationals>, p: usize, fields: &[TorsionField], precision: u32) -> Option<Self> {
        let points: Vec<_> = fields.iter().map(|field| field.complex_points(precision)).collect();
        let find = |real: bool| {
            let embedding = |field: &TorsionField| (0..field.degree()).find(|&j| (j < field.real_embeddings()) == real);
            fields.iter().enumerate().find_map(|(f, field)| Some((f, embedding(field)?)))
        };
        let mut plane = Plane { p, indices: Vec::new(), sources: [find(true)?, find(false)?] };
        let curve = complex_curve(curve, precision);
        let multiples = |point| -> Vec<_> { (0..p as i64).map(|m| curve.multiple(m, point)).collect() };
        let basis = plane.basis(&curve, fields);
        let [along, across] = basis.each_ref().map(multiples);
        let grid: Vec<_> = (1..p * p).map(|t| curve.add(&along[t % p], &across[t / p])).collect();
        let grid: Vec<_> = grid.iter().map(Point::xy).collect::<Option<_>>()?;
        let index = |point: &Point<Ball>| {
            let (x, y) = point.xy()?;
            unique((1..p * p).filter(|t| grid[t - 1].0.overlaps(x) && grid[t - 1].1.overlaps(y)))
        };
        plane.indices = points.iter().map(|images| images.iter().map(index).collect()).collect::<Option<_>>()?;
        Some(plane)
    }

    /// T₁ and T₂, at the precision of the curve.
    pub(crate) fn basis(&self, curve: &Curve<Balls>, fields: &[TorsionField]) -> [Point<Ball>; 2] {
        let precision = curve.ring().zero().precision();
        let [real, other] = self.sources.map(|(f, j)| fields[f].complex_points(precision).swap_remove(j));
        [real, curve.add(&other, &curve.neg(&other.map(Ball::conj)))]
    }

    /// The number of points.
    pub(crate) fn len(&self) -> usize {
        self.p * self.p
    }

    /// The index of m·S + n·T.
    pub(crate) fn combine(&self, m: usize, s: usize, n: usize, t: usize) -> usize {
        let p = self.p;
        (m * s + n * t) % p + p * ((m * (s / p) + n * (t / p)) % p)
    }

    /// The index of m·T.
    pub(crate) fn multiple(&self, m: usize, t: usize) -> usize {
        self.combine(m, t, 0, 0)
    }

    /// The function on E\[p\] with these values at the multiple m·T of the point of one field, and 0 elsewhere.
    pub(crate) fn spread(&self, field: usize, m: u8, values: impl IntoIterator<Item = Ball>) -> Vec<Ball> {
        let mut function = vec![Ball::zero(2); self.len()];
        self.indices[field].iter().zip(values).for_each(|(&t, value)| function[self.multiple(m.into(), t)] = value);
        function
    }

    /// The function that is 1 at the origin and 0 elsewhere.
    pub(crate) fn origin(&self, k: &Balls) -> Vec<Ball> {
        (0..self.len()).map(|t| k.int((t == 0).into())).collect()
    }
}

/// The curve over C.
pub(crate) fn complex_curve(curve: &Curve<Rationals>, precision: u32) -> Curve<Balls> {
    curve.base_change(Balls::new(precision), |a| Ball::from_rational(a, precision))
}
