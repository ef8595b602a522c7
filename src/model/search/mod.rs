//! Rational points: all of them in a box, by `sieve` in degree 2 and by `cube` above it, and the first one up to a
//! canonical height, by `finder`. `field` searches over number fields. All but the sieves share `lattice`.
//! The manual is docs/search.md.

mod cube;
mod discs;
mod field;
mod finder;
mod lattice;
mod memo;
mod points_mod_p;
mod residues;
mod sieve;
mod tasks;
#[cfg(test)]
mod tests;

pub(crate) use finder::{Finder, Product};

use super::Model;
use crate::algebra::Rationals;
use crate::{Control, Error, Integer, Rational, Result};
use sieve::Sieve;
use tasks::{Goal, Search};

/// In degree 2, a search that may stop early starts with a bound of at most twice this, and then doubles it.
const FIRST_SHELL: u64 = 1000;

/// The largest bound in a degree is this power of 10. It stands for days of work.
fn largest_exponent(degree: usize) -> u32 {
    if degree == 2 { 9 } else { 13 * (degree as u32 - 1) / 2 }
}

/// About the bound up to which a model of degree 2 to 5 is searched in so many microseconds, on one core.
pub(crate) fn search_reach(degree: usize, microseconds: f64) -> u64 {
    // The time to start, and the factor in the time c·B^(2/(n − 1)).
    let (start, factor) = [(200.0, 2.5e-5), (300.0, 0.1), (400.0, 0.6), (900.0, 0.6)][degree.clamp(2, 5) - 2];
    let bound = ((microseconds - start).max(0.1 * microseconds) / factor).powf((degree as f64 - 1.0) / 2.0);
    bound.clamp(4.0, 10f64.powi(largest_exponent(degree) as i32)) as u64
}

impl Model<Rationals> {
    /// All points with coprime integer coordinates of size at most `bound`, by increasing height.
    ///
    /// Of each pair ±, the point whose first nonzero coordinate is positive is given. In degree 2 all this is about
    /// x and z, and each y is given.
    ///
    /// The time grows like the power 2/(n − 1) of the bound in degree n. The bound is at most 10⁹ in degree 2, and
    /// 10¹³, 10¹⁹, 10²⁶, 10³² and 10⁷¹ in degrees 3, 4, 5, 6 and 12.
    pub fn search(&self, bound: u64, control: &Control) -> Result<Vec<Vec<Rational>>> {
        self.search_up_to(&bound.into(), control)
    }

    /// As [`search`](Self::search), for a bound that need not fit in a word.
    pub fn search_up_to(&self, bound: &Integer, control: &Control) -> Result<Vec<Vec<Rational>>> {
        self.check_search(bound)?;
        self.search_shell(0, bound, Goal::All, control)
    }

    /// As [`search`](Self::search), but stops soon after it has found a point.
    ///
    /// The result is empty only if there is no point up to the bound. It need not hold the smallest point.
    pub fn search_first(&self, bound: u64, control: &Control) -> Result<Vec<Vec<Rational>>> {
        if self.degree() == 2 {
            return Ok(self.search_beyond(0, bound, control)?.0);
        }
        self.check_search(&bound.into())?;
        self.search_shell(0, &bound.into(), Goal::First, control)
    }

    /// All points of size above `done` and up to a size that is returned: `bound`, or less if there is a point by then.
    pub(crate) fn search_beyond(&self, done: u64, bound: u64, control: &Control) -> Result<(Vec<Vec<Rational>>, u64)> {
        self.check_search(&bound.into())?;
        let halvings = if self.degree() == 2 { (bound / done.max(FIRST_SHELL)).max(1).ilog2() } else { 0 };
        let (mut reached, mut points) = (done, Vec::new());
        for size in (0..=halvings).rev().map(|i| bound >> i) {
            if points.is_empty() && size > reached {
                (points, reached) = (self.search_shell(reached, &size.into(), Goal::All, control)?, size);
            }
        }
        Ok((points, reached))
    }

    fn check_search(&self, bound: &Integer) -> Result<()> {
        let (degree, exponent) = (self.degree(), largest_exponent(self.degree()));
        if bound.sign() < 0 {
            return Err(Error::invalid(format!("the bound {bound} is negative")));
        } else if *bound > Integer::from(10).pow(exponent) {
            let message = format!("the bound {bound} is above 10^{exponent}, the limit for models of degree {degree}");
            return Err(Error::LimitExceeded(message));
        }
        if degree <= 5 { self.jacobian().map(drop) } else { Ok(()) }
    }

    /// The points of size above `done` and up to `bound`, in order.
    fn search_shell(&self, done: u64, bound: &Integer, goal: Goal, control: &Control) -> Result<Vec<Vec<Rational>>> {
        let mut points = match (self.degree(), bound.to_u64()) {
            (_, Some(0)) => Vec::new(),
            (2, Some(bound)) => Sieve::new(self, done, bound).points(goal, control)?,
            _ => {
                let points = cube::points(self, bound, goal, control)?.into_iter();
                let is_new = |point: &Vec<Integer>| point.iter().any(|a| a.abs() > Integer::from(done));
                points.filter(is_new).map(|point| point.into_iter().map(Rational::from).collect()).collect()
            }
        };
        let step = if self.degree() == 2 { 2 } else { 1 };
        points.sort_by_cached_key(|point| (point.iter().step_by(step).map(Rational::abs).max(), point.clone()));
        points.dedup();
        Ok(points)
    }
}

/// The coordinates with the first nonzero one positive, if they are coprime.
fn normalised(coordinates: &[Integer]) -> Option<Vec<Integer>> {
    let sign = i64::from(coordinates.iter().find(|a| !a.is_zero())?.sign());
    Integer::content(coordinates).is_one().then(|| coordinates.iter().map(|a| a * sign).collect())
}
