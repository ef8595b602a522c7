//! The lattice search on a cubic over a number field.
//!
//! At a prime of degree one the completion is Q_p, so the cover is that of a cubic over Z, and its congruences hold on
//! the images of the three coordinates. A lattice of the cover is a module over Z_p, so no point need be primitive.

use super::integers::{Integers, residue};
use crate::algebra::{Matrix, Ring, primes_after};
use crate::flint::word::WordModulus;
use crate::model::search::cube::setup_time;
use crate::model::search::discs::Equations;
use crate::model::search::lattice::{Cover, Filter, Level, Plan, Problem, Region, Speed, Target, digits};
use crate::model::search::memo::Memo;
use crate::model::search::residues::Residues;
use crate::model::search::tasks::Goal;
use crate::model::{Model, cubic};
use crate::number_field::{Arithmetic, BaseField};
use crate::{Control, Error, Integer, Result};
use std::sync::Arc;

/// The prime of the filter is between these, above all levels.
const FILTER_PRIMES: (u64, u64) = (1 << 13, 1 << 15);

/// The cover at a prime of degree one, and the images of the basis there.
type PrimeCover = (Arc<Cover>, Vec<u64>);

struct Cubic<'a> {
    model: &'a Model<BaseField>,
    integers: &'a Integers,
    /// The coordinates of the coefficients, in lexicographic order.
    coefficients: Vec<Vec<Integer>>,
    /// The best cover above each prime number.
    covers: Memo<u64, Option<PrimeCover>>,
}

/// Vectors of three integers on the cubic, among them the smallest of each point up to the bound; or the first of them.
///
/// The bound is lowered while the search would take more than `allowance` nanoseconds.
pub(super) fn triples(
    model: &Model<BaseField>,
    integers: &Integers,
    (mut bound, allowance): (f64, f64),
    goal: Goal,
    control: &Control,
) -> Result<Vec<Vec<Integer>>> {
    let (k, dimension) = (model.ring(), 3 * model.ring().degree());
    let coefficients = integers.primitive(&model.equations()[0].coefficients(k, 3));
    let target = &Cubic { model, integers, coefficients, covers: Memo::new(usize::MAX) };
    let candidate = |prime| Ok(target.level(prime, control)?.map(|level| level.cover.candidate(prime)));
    let plan = loop {
        let size = (Speed::of_cubic(dimension), integers.log_count(3, bound));
        let plan = Plan::new(size, usize::MAX, &candidate, &|p| (setup_time(3, p), 0.0))?;
        if plan.time <= allowance || bound <= 1.0 {
            break plan;
        }
        bound = (bound * 0.5f64.powf(1.0 / dimension as f64)).max(1.0);
    };
    let (region, filter) = (Region::Ellipsoid(integers.ball(3, dimension as f64 * bound * bound)), &target.filter()?);
    Problem { target, dimension: dimension.max(6), region, filter, plan }.solve(goal, control)
}

impl Cubic<'_> {
    fn residues(&self, k: &Residues, images: &[u64]) -> [u64; 10] {
        std::array::from_fn(|i| residue(k, &self.coefficients[i], images))
    }

    fn filter(&self) -> Result<Filter> {
        let filter = |q: u64| {
            let images = self.integers.images(q, 1).into_iter().next()?;
            let cubic = Some(self.residues(&Residues::new(q, 1), &images)).filter(|cubic| *cubic != [0; 10])?;
            let units = units(&images).iter_rows().map(|row| [0, 1, 2].map(|j| row[j] as u32)).collect();
            Some(Filter::reduced(cubic, units, WordModulus::new(q)?))
        };
        let filter = primes_after(FILTER_PRIMES.0).take_while(|&q| q < FILTER_PRIMES.1).find_map(filter);
        filter
            .ok_or_else(|| Error::LimitExceeded("the field has too few small primes of degree one for a search".into()))
    }

    fn cover(&self, p: u64, control: &Control) -> Result<Option<PrimeCover>> {
        let (k, width) = (Residues::new(p, digits(3, p)), (3 * self.integers.field.degree()).next_multiple_of(6));
        let mut covers = Vec::new();
        for images in self.integers.images(p, digits(3, p)) {
            let equations = Equations::new(3, [self.residues(&k, &images).map(Integer::from).into()]);
            covers.extend(equations.cover(p, width, control)?.map(|cover| (Arc::new(cover), images)));
        }
        Ok(covers.into_iter().min_by(|a, b| a.0.candidate(p).log_density.total_cmp(&b.0.candidate(p).log_density)))
    }
}

/// The images of the unit vectors, as rows.
fn units(images: &[u64]) -> Matrix<u64> {
    Matrix::from_fn(3 * images.len(), 3, |i, j| if i / images.len() == j { images[i % images.len()] } else { 0 })
}

impl Target for Cubic<'_> {
    fn level(&self, prime: u64, control: &Control) -> Result<Option<Level>> {
        let cover = self.covers.get(prime, || self.cover(prime, control))?;
        Ok(cover.map(|(cover, images)| Level { cover, basis: Some(units(&images).map(|&a| a.into())) }))
    }

    fn point(&self, vector: &[Integer]) -> Option<Vec<Integer>> {
        let (k, vector) = (self.model.ring(), &vector[..3 * self.field_degree()]);
        k.is_zero(&cubic::evaluate(k, self.model.coefficients(), &self.integers.elements(vector)))
            .then(|| vector.to_vec())
    }

    fn field_degree(&self) -> usize {
        self.integers.field.degree()
    }

    fn are_proportional(&self, vectors: &[Vec<Integer>]) -> bool {
        let (k, first) = (self.model.ring(), self.integers.elements(&vectors[0]));
        vectors[1..]
            .iter()
            .all(|vector| cubic::cross(k, &first, &self.integers.elements(vector)).iter().all(|a| k.is_zero(a)))
    }
}
