//! The Black Box over a number field.
//!
//! A maximal order decides whether the algebra is split. Its short vectors are then searched for a zero divisor, and
//! failing that they give a cyclic subfield and a norm equation \[CFOSS III, §6.5\].

use super::cyclic::zero_divisor_by_norm_equation;
use super::rational::short_vectors;
use super::restriction::Restriction;
use super::singular::{METRICS, MatrixLattice};
use super::{Algebra, BlackBox, HasBlackBox, Obstruction, Outcome};
use crate::algebra::{Matrix, ZZ, check_primes};
use crate::number_field::class_group::{Engine, FlintEngine};
use crate::number_field::{FieldElement, NumberField};
use crate::{Control, Error, Integer, Result};
use std::fmt;
use std::sync::Arc;

/// The built-in Black Box over number fields.
///
/// It finds the obstruction in every degree, and matrices in degrees 2 and 3. In higher degrees it gives up unless a
/// short vector of a maximal order leads to an element of rank 1.
#[derive(Clone)]
pub struct NumberFieldBlackBox {
    primes: Vec<Integer>,
    engine: Arc<dyn Engine>,
    search: bool,
    /// How many metrics the search tries.
    metrics: u32,
}

impl Default for NumberFieldBlackBox {
    fn default() -> Self {
        NumberFieldBlackBox { primes: Vec::new(), engine: Arc::new(FlintEngine), search: true, metrics: METRICS }
    }
}

impl fmt::Debug for NumberFieldBlackBox {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NumberFieldBlackBox").field("primes", &self.primes).finish_non_exhaustive()
    }
}

impl NumberFieldBlackBox {
    /// Names rational primes, as [`RationalBlackBox::with_primes`](super::RationalBlackBox::with_primes) does.
    #[must_use]
    pub fn with_primes(mut self, primes: &[Integer]) -> Self {
        self.primes.extend_from_slice(primes);
        self
    }

    /// Solves norm equations with this engine, which then gets every algebra that the shortest vectors do not split.
    #[must_use]
    pub fn with_engine(self, engine: Arc<dyn Engine>) -> Self {
        NumberFieldBlackBox { engine, metrics: 0, ..self }
    }

    /// Goes straight to the norm equation, without the search for a zero divisor.
    #[cfg(test)]
    pub(super) fn without_search(self) -> Self {
        NumberFieldBlackBox { search: false, ..self }
    }
}

impl BlackBox<NumberField> for NumberFieldBlackBox {
    fn trivialise(&self, algebra: &Algebra<NumberField>, control: &Control) -> Result<Outcome<FieldElement>> {
        check_primes(&self.primes, control)?;
        if algebra.degree() == 1 {
            return algebra.split_by_zero_divisor(algebra.one(), control).map(Outcome::Split);
        }
        let mut restriction = Restriction::new(algebra, &self.primes, control)?;
        if let Some(obstruction) = Obstruction::from_invariants(restriction.local_invariants(control)?)? {
            return Ok(Outcome::Obstructed(obstruction));
        }
        let lattice = restriction.reduce(control)?;
        if let Some(matrices) =
            self.search.then(|| search(&restriction, lattice, self.metrics, control)).transpose()?.flatten()
        {
            return Ok(Outcome::Split(matrices));
        }
        if algebra.degree() > 3 {
            let message =
                "the algebra is split, but above degree 3 only a search finds the matrices over a number field";
            return Err(Error::GaveUp(message.into()));
        }
        let x = zero_divisor_by_norm_equation(&restriction, &*self.engine, control)?;
        algebra.split_by_zero_divisor(&x, control).map(Outcome::Split)
    }
}

impl HasBlackBox for NumberField {
    fn black_box(&self) -> impl BlackBox<Self> {
        NumberFieldBlackBox::default()
    }
}

/// The matrices, if a short vector is singular for some metric, or has a reducible minimal polynomial.
fn search(
    restriction: &Restriction,
    lattice: Option<MatrixLattice>,
    metrics: u32,
    control: &Control,
) -> Result<Option<Vec<Matrix<FieldElement>>>> {
    let algebra = restriction.algebra;
    let split_by = |x: &[Integer]| {
        let Some(x) = algebra.zero_divisor_from(&restriction.element(x))? else { return Ok(None) };
        match algebra.split_by_zero_divisor(&x, control) {
            Err(Error::GaveUp(_)) => Ok(None),
            result => result.map(Some),
        }
    };
    if let Some(matrices) =
        lattice.map(|lattice| lattice.find_singular(metrics, control, split_by)).transpose()?.flatten()
    {
        return Ok(Some(matrices));
    }
    for x in short_vectors(&Matrix::identity(&ZZ, restriction.order.dimension())) {
        control.check()?;
        if let Some(matrices) = split_by(&x)? {
            return Ok(Some(matrices));
        }
    }
    Ok(None)
}
