//! Genus one models of degree 4: pairs of quadrics. Each algorithm goes through the doubling, the model of degree 2
//! that the determinant of their pencil gives. `pair` holds the integral model on which `minimise` and `reduce` work.
//! `rulings` leads to `local_points`; `equivalence` stands alone.

mod equivalence;
mod local_points;
mod minimise;
mod pair;
mod reduce;
mod rulings;
#[cfg(test)]
mod tests;

pub(super) use local_points::PairPoints;
pub(super) use pair::Pair;

use super::invariants::pencil_model;
use super::{Model, quadric};
use crate::algebra::{Matrix, Ring};

impl<R: Ring> Model<R> {
    /// For a model of degree 4, the model (P, Q) of degree 2 with P² + 4Q = det(xA + zB). It has the same invariants.
    pub(crate) fn doubling(&self) -> Self {
        Model { ring: self.ring.clone(), coefficients: pencil_model(&self.ring, &self.coefficients) }
    }

    /// For a model of degree 4, the matrices A and B of the second partial derivatives of its quadrics.
    pub(crate) fn quadric_matrices(&self) -> [Matrix<R::Element>; 2] {
        [0, 10].map(|start| quadric::second_partials(&self.ring, &self.coefficients[start..start + 10]))
    }
}
