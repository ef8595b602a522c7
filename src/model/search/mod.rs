//! All rational points up to a bound: by a sieve in degree 2, and by p-adic lattices in degrees 3 to 5.

mod cover;
mod enumerate;
mod filter;
mod plan;
mod points_mod_p;
mod sieve;
mod small_lattice;
#[cfg(test)]
mod tests;
mod tree;

use super::Model;
use crate::algebra::Rationals;
use crate::{Control, Error, Integer, Rational, Result};

/// The largest bound in degree 2.
const MAX_SIEVE_BOUND: u64 = 1_000_000_000;
/// The largest bound in higher degrees, for which all lattices fit in machine words.
const MAX_LATTICE_BOUND: u64 = 10_000_000_000_000;
/// The tasks in a batch. It does not depend on the number of threads, and so neither does the result.
const BATCH: u64 = 64;

/// A search that is cut into tasks.
trait Search: Sync {
    fn tasks(&self) -> u64;
    /// The points of one task, each with its first nonzero coordinate of weight 1 positive. They may repeat.
    fn run(&self, task: u64, control: &Control) -> Result<Vec<Vec<Rational>>>;
}

impl Model<Rationals> {
    /// All points with coprime integer coordinates of size at most `bound`, by increasing height.
    ///
    /// Of each pair ±, the point whose first nonzero coordinate is positive is given. In degree 2 all this is about
    /// x and z, and each y is given.
    ///
    /// The time grows like the square of the bound in degree 2, and like its power 2/(n − 1) in degree n ≥ 3.
    /// The bound is at most 10⁹ in degree 2, and 10¹³ otherwise.
    pub fn search(&self, bound: u64, control: &Control) -> Result<Vec<Vec<Rational>>> {
        self.search_batches(bound, false, control)
    }

    /// As [`search`](Self::search), but stops after the first batch of work that finds a point.
    ///
    /// The result is empty only if there is no point up to the bound. It need not hold the smallest point.
    pub fn search_first(&self, bound: u64, control: &Control) -> Result<Vec<Vec<Rational>>> {
        self.search_batches(bound, true, control)
    }

    fn search_batches(&self, bound: u64, stop_early: bool, control: &Control) -> Result<Vec<Vec<Rational>>> {
        let degree = self.degree();
        let limit = if degree == 2 { MAX_SIEVE_BOUND } else { MAX_LATTICE_BOUND };
        if bound > limit {
            let message = format!("the bound {bound} is above {limit}, the limit for models of degree {degree}");
            return Err(Error::LimitExceeded(message));
        }
        self.jacobian()?;
        let search: Box<dyn Search> = match degree {
            _ if bound == 0 => return Ok(Vec::new()),
            2 => Box::new(sieve::Sieve::new(self, bound)),
            3 => Box::new(tree::Tree::<3>::new(self, bound, control)?),
            4 => Box::new(tree::Tree::<4>::new(self, bound, control)?),
            _ => Box::new(tree::Tree::<5>::new(self, bound, control)?),
        };
        let mut points = Vec::new();
        for start in (0..search.tasks()).step_by(BATCH as usize) {
            control.report("searching for points", start, search.tasks())?;
            let batch: Vec<u64> = (start..search.tasks().min(start + BATCH)).collect();
            points.extend(control.parallel_map(&batch, |&task, control| search.run(task, control))?.concat());
            if stop_early && !points.is_empty() {
                break;
            }
        }
        let step = if degree == 2 { 2 } else { 1 };
        points.sort_by_cached_key(|point| (point.iter().step_by(step).map(Rational::abs).max(), point.clone()));
        points.dedup();
        Ok(points)
    }
}

/// The coordinates with the first nonzero one positive, if they are coprime.
fn normalised(coordinates: &[i64]) -> Option<Vec<Integer>> {
    let sign = coordinates.iter().find(|&&a| a != 0)?.signum();
    let point: Vec<Integer> = coordinates.iter().map(|a| (sign * a).into()).collect();
    Integer::content(&point).is_one().then_some(point)
}
