//! Points over a number field: `quartic` sieves in degree 2, and `cubic` gives the lattice search a lattice of rank
//! three times the degree. Both measure and reduce the integers of the field as `integers` says.

mod cubic;
mod integers;
mod quartic;
#[cfg(test)]
mod tests;

use super::lattice::log_ball_volume;
use super::tasks::Goal;
use crate::model::Model;
use crate::number_field::{Arithmetic, BaseField, FieldElement};
use crate::{Control, Error, Integer, Result};
use integers::{Integers, TOLERANCE};
use std::collections::BTreeMap;

/// The largest degree of a field over which cubics are searched.
const MAX_CUBIC_FIELD: usize = 6;
/// A cubic is not searched if that would take more microseconds than this.
const MAX_TIME: f64 = 1e13;

/// The microseconds to start a search, and the factor and the power of the number of vectors in its time.
fn times(degree: usize, field_degree: usize) -> (f64, f64, f64) {
    let d = field_degree as f64;
    if degree == 2 { (2500.0, 1e-5 * (d + 2.0), 1.0) } else { (1500.0, 0.15 * d * d, 1.0 / 3.0) }
}

impl Model<BaseField> {
    /// All points of a model of degree 2 or 3 that have integral coordinates of size at most `bound`, by increasing size.
    ///
    /// The size is the root mean square of all conjugates of all coordinates, so it is at most the largest of them. Each
    /// point is given once, by its smallest coordinates. In degree 2 all this is about x and z, and each y is given.
    ///
    /// Over a field of degree d the time grows like the power 2d of the bound in degree 2, and like its power d in
    /// degree 3, where d is at most 6.
    pub fn search_over_field(&self, bound: u64, control: &Control) -> Result<Vec<Vec<FieldElement>>> {
        self.search_within(&Integers::new(self.ring())?, (bound as f64, f64::INFINITY), Goal::All, control)
    }

    /// The first points that are found, up to the bound that takes about so many microseconds on one core.
    pub(crate) fn search_for(&self, microseconds: f64, control: &Control) -> Result<Vec<Vec<FieldElement>>> {
        let (integers, n, d) = (Integers::new(self.ring())?, self.degree(), self.ring().degree());
        let (start, factor, power) = times(n, d);
        let log_vectors = ((microseconds.min(MAX_TIME) - start).max(0.1 * start) / factor).ln() / power;
        let bound = ((log_vectors - integers.log_count(n, 1.0)) / (n * d) as f64).exp().max(1.0);
        self.search_within(
            &integers,
            (
                if n == 2 { bound.min(quartic::largest_bound(&integers)) } else { bound },
                1.5e3 * microseconds.max(start),
            ),
            Goal::First,
            control,
        )
    }

    /// The search up to a bound, which for a cubic is lowered if it would take more than so many nanoseconds.
    fn search_within(
        &self,
        integers: &Integers,
        (bound, allowance): (f64, f64),
        goal: Goal,
        control: &Control,
    ) -> Result<Vec<Vec<FieldElement>>> {
        let (n, d) = (self.degree(), self.ring().degree());
        if n > 3 || (n == 3 && d > MAX_CUBIC_FIELD) {
            let message = format!("models of degree {n} are not searched over a number field of degree {d}");
            return Err(Error::Unsupported(message));
        }
        self.jacobian()?;
        let (_, factor, power) = times(n, d);
        let largest = match n {
            2 => quartic::largest_bound(integers),
            _ => (((2.0 * MAX_TIME / factor).ln() / power - integers.log_count(n, 1.0)) / (n * d) as f64).exp(),
        };
        if bound > largest {
            let message = format!(
                "the bound {bound} is above {}, the limit for models of degree {n} over this field",
                largest.floor()
            );
            return Err(Error::LimitExceeded(message));
        }
        let vectors = match n {
            _ if bound == 0.0 => Vec::new(),
            2 => quartic::pairs(self, integers, bound, goal, control)?,
            _ => cubic::triples(self, integers, (bound, allowance), goal, control)?,
        };
        let mut points = Vec::new();
        for vector in smallest(integers, vectors, (n * d) as f64 * bound * bound, control)? {
            let point = integers.elements(&vector);
            points.extend(if n == 2 { quartic::points_above(self, &point[0], &point[1])? } else { vec![point] });
        }
        debug_assert!(points.iter().all(|point| self.contains(point)));
        Ok(points)
    }
}

impl Integers {
    /// The logarithm of about the number of pairs ± of vectors with n coordinates and at most this size.
    fn log_count(&self, n: usize, bound: f64) -> f64 {
        let rank = (n * self.field.degree()) as f64;
        log_ball_volume(rank as usize) + rank * (bound * rank.sqrt()).ln() - n as f64 * self.log_covolume - 2f64.ln()
    }
}

/// The smallest of the vectors of each projective point, if its sum of squares is within the limit, ascending.
///
/// Of vectors of one size the last is taken, in lexicographic order and with either sign.
fn smallest(
    integers: &Integers,
    vectors: Vec<Vec<Integer>>,
    limit: f64,
    control: &Control,
) -> Result<Vec<Vec<Integer>>> {
    let mut best: BTreeMap<_, (f64, Vec<Integer>)> = BTreeMap::new();
    for vector in vectors {
        control.check()?;
        let (size, vector) =
            (integers.sum_of_squares(&vector), vector.iter().map(|a| -a).collect::<Vec<_>>().max(vector));
        if size <= limit * TOLERANCE {
            let entry = best.entry(integers.ratios(&vector)).or_insert((size, vector.clone()));
            if size * TOLERANCE < entry.0 || (size <= entry.0 * TOLERANCE && vector > entry.1) {
                *entry = (size, vector);
            }
        }
    }
    let mut best: Vec<_> = best.into_values().collect();
    best.sort_by(|a, b| (a.0 as f32).total_cmp(&(b.0 as f32)).then_with(|| a.1.cmp(&b.1)));
    Ok(best.into_iter().map(|(_, vector)| vector).collect())
}
