//! The structure of the torsion subgroup.

use crate::Result;
use crate::curve::{MinimalModel, Point};
use crate::number_field::GlobalField;

/// The points of finite order of a minimal model, as a product of at most two cyclic groups.
#[derive(Clone, Debug)]
pub(crate) struct Torsion<T> {
    /// The orders of the cyclic factors, above 1, the first a multiple of the second.
    pub(crate) orders: Vec<u32>,
    /// A generator of each.
    pub(crate) generators: Vec<Point<T>>,
    /// All the points, the origin first.
    pub(crate) points: Vec<Point<T>>,
}

impl<T: Clone + PartialEq> Torsion<T> {
    pub(crate) fn new<K: GlobalField<Element = T>>(model: &MinimalModel<K>) -> Result<Self> {
        let (curve, points) = (model.curve(), model.torsion_points()?.to_vec());
        // P, 2P, …, without the origin.
        let multiples = |point: &Point<T>| -> Vec<Point<T>> {
            let all = std::iter::successors(Some(point.clone()), |sum| Some(curve.add(sum, point)));
            all.take_while(|sum| !sum.is_origin()).take(points.len()).collect()
        };
        let mut first: Vec<Point<T>> = Vec::new();
        for point in &points[1..] {
            if !first.contains(point) {
                first = std::cmp::max_by_key(multiples(point), first, Vec::len);
            }
        }
        // A cyclic subgroup of the largest order is a direct factor.
        let is_complement = |second: &Vec<Point<T>>| {
            (first.len() + 1) * (second.len() + 1) == points.len() && second.iter().all(|point| !first.contains(point))
        };
        let second = points[1..].iter().filter(|point| !first.contains(point)).map(multiples).find(is_complement);
        let factors = [first].into_iter().chain(second).filter(|factor| !factor.is_empty());
        let (orders, generators) = factors.map(|mut factor| (factor.len() as u32 + 1, factor.swap_remove(0))).unzip();
        Ok(Torsion { orders, generators, points })
    }

    /// A basis of the torsion modulo its multiples by a prime.
    pub(crate) fn modulo(&self, p: u32) -> &[Point<T>] {
        &self.generators[..self.orders.iter().filter(|order| order.is_multiple_of(p)).count()]
    }
}
