//! All points in a cube on a model of degree 3 or more, from its equations alone.

use super::discs::Equations;
use super::lattice::{Cover, Filter, Level, Plan, Problem, Region, Speed, Target, log_ball_volume};
use super::memo::Memo;
use super::tasks::Goal;
use crate::algebra::{Form, QQ, Rationals, ZZ};
use crate::model::Model;
use crate::{Control, Error, Integer, Rational, Result};
use std::sync::Arc;

/// Above degree 5 nothing has shown that the quadrics cut out a curve, and only so many primes are tried.
const PRIMES_FOR_QUADRICS: usize = 80;
/// If none of the primes up to here is of use, such quadrics are refused.
const LAST_CHANCE: u64 = 50;

/// The points with coprime coordinates up to the bound, the first nonzero one positive; or the first of them.
pub(super) fn points(
    model: &Model<Rationals>,
    bound: &Integer,
    goal: Goal,
    control: &Control,
) -> Result<Vec<Vec<Integer>>> {
    let n = model.degree();
    let primitive = |f: &Form<_>| Rational::primitive_part(&f.coefficients(&QQ, if n == 3 { 3 } else { 2 }));
    let equations = Equations::new(n, model.equations().iter().map(primitive));
    if n > 5 && equations.coefficients.to_rational().rank(&QQ) < equations.coefficients.rows() {
        return Err(Error::Singular("the model is singular: its quadrics are dependent".into()));
    }
    let filter = &Filter::new(n, equations.coefficients.row(0));
    // Where a cubic is singular modulo 2, it has so many zeros on the lattices at 2 that the filter would be slow.
    let first_prime = if n == 3 && model.discriminant()?.numerator().mod_u64(2) == 0 { 3 } else { 2 };
    let cube = Cube { equations, first_prime, degree: n, bound, covers: Memo::new(usize::MAX) };
    let candidate = |prime| match cube.level(prime, control)? {
        Some(level) => Ok(Some(level.cover.candidate(prime))),
        None if n > 5 && prime > LAST_CHANCE && cube.covers.values().values().all(Option::is_none) => {
            Err(Error::invalid(format!(
                "the quadrics cut out no smooth curve of degree {n} modulo any prime up to {prime}"
            )))
        }
        None => Ok(None),
    };
    let (size, dimension) = (bound.ln(), n as f64);
    let log_volume = if n == 3 { 8f64.ln() } else { log_ball_volume(n) + dimension / 2.0 * dimension.ln() };
    let primes = if n > 5 { PRIMES_FOR_QUADRICS } else { usize::MAX };
    let plan = Plan::new((Speed::rational(n), dimension * size + log_volume - 2f64.ln()), primes, &candidate, &|p| {
        (setup_time(n, p), 0.0)
    })?;
    Problem { target: &cube, dimension: n, region: Region::Cube(bound.to_f64()), filter, plan }.solve(goal, control)
}

/// The measured nanoseconds for the cover at p.
pub(super) fn setup_time(degree: usize, p: u64) -> f64 {
    let (n, p) = (degree as f64, p as f64);
    (p + 2.0) * (3000.0 + n.powi(5)) + p * p * if degree <= 4 { 3.0 } else { 200.0 + 2.0 * n.powi(3) }
}

struct Cube<'a> {
    equations: Equations,
    first_prime: u64,
    degree: usize,
    bound: &'a Integer,
    covers: Memo<u64, Option<Arc<Cover>>>,
}

impl Target for Cube<'_> {
    fn level(&self, prime: u64, control: &Control) -> Result<Option<Level>> {
        if prime < self.first_prime {
            return Ok(None);
        }
        let cover = self.covers.get(prime, || Ok(self.equations.cover(prime, self.degree, control)?.map(Arc::new)))?;
        Ok(cover.map(|cover| Level { cover, basis: None }))
    }

    fn point(&self, vector: &[Integer]) -> Option<Vec<Integer>> {
        let point = super::normalised(vector).filter(|point| point.iter().all(|a| a.abs() <= *self.bound))?;
        self.equations.values(&ZZ, &self.equations.coefficients, &point).iter().all(Integer::is_zero).then_some(point)
    }
}
