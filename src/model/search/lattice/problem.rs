//! What a lattice search is given: a curve, a region, an equation and a plan.

use super::cover::Cover;
use super::filter::Filter;
use super::plan::Plan;
use crate::algebra::Matrix;
use crate::{Control, Integer, Result};
use std::sync::Arc;

/// The curve on which points are sought.
pub(in crate::model::search) trait Target: Sync {
    /// The lattices at a prime, unless it is of no use.
    fn level(&self, prime: u64, control: &Control) -> Result<Option<Level>>;
    /// The point that belongs to this vector, if there is one. This is the exact test.
    fn point(&self, vector: &[Integer]) -> Option<Vec<Integer>>;
    /// The degree of the base field.
    fn field_degree(&self) -> usize {
        1
    }
    /// Whether so many independent vectors, at most, are multiples of one over the base field.
    fn are_proportional(&self, _: &[Vec<Integer>]) -> bool {
        false
    }
}

/// The lattices at a prime.
pub(in crate::model::search) struct Level {
    pub(in crate::model::search) cover: Arc<Cover>,
    /// The rows are the unit vectors in the coordinates of the cover, if those are others.
    pub(in crate::model::search) basis: Option<Matrix<Integer>>,
}

/// The vectors of Zⁿ that are looked at.
pub(in crate::model::search) enum Region {
    /// All with coordinates up to this size. It may have been rounded to a double.
    Cube(f64),
    /// The v with |v·matrix| ≤ 1, for a matrix with reduced rows. It must have a margin for its own rounding.
    Ellipsoid(Matrix<f64>),
}

/// What a search needs.
pub(in crate::model::search) struct Problem<'a> {
    pub(in crate::model::search) target: &'a dyn Target,
    /// The number of coordinates.
    pub(in crate::model::search) dimension: usize,
    pub(in crate::model::search) region: Region,
    pub(in crate::model::search) filter: &'a Filter,
    pub(in crate::model::search) plan: Plan,
}
