//! The Black Box over a number field.
//!
//! A maximal order decides whether the algebra is split. Its short vectors are then searched for a zero divisor, and
//! failing that they give a cyclic subfield and a norm equation \[CFOSS III, §6.5\].

use super::cyclic::zero_divisor_by_norm_equation;
use super::rational::short_vectors;
use super::restriction::Restriction;
use super::{Algebra, BlackBox, HasBlackBox, Obstruction, Outcome};
use crate::algebra::{Matrix, Random, ZZ, check_primes};
use crate::number_field::class_group::{Engine, FlintEngine};
use crate::number_field::{FieldElement, NumberField};
use crate::{Control, Error, Integer, Result};
use std::fmt;
use std::sync::Arc;

/// Random short vectors tried above degree 2, where a norm equation is costly.
const SEARCH: usize = 20_000;

/// The built-in Black Box over number fields.
///
/// It finds the obstruction in every degree, and matrices in degrees 2 and 3. In higher degrees it gives up unless a
/// short vector of a maximal order leads to an element of rank 1.
#[derive(Clone)]
pub struct NumberFieldBlackBox {
    primes: Vec<Integer>,
    engine: Arc<dyn Engine>,
    search: bool,
}

impl Default for NumberFieldBlackBox {
    fn default() -> Self {
        NumberFieldBlackBox { primes: Vec::new(), engine: Arc::new(FlintEngine), search: true }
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

    /// Solves norm equations with this engine.
    #[must_use]
    pub fn with_engine(self, engine: Arc<dyn Engine>) -> Self {
        NumberFieldBlackBox { engine, ..self }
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
        restriction.reduce(control)?;
        if let Some(matrices) = self.search.then(|| search(&restriction, control)).transpose()?.flatten() {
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

/// The matrices, if a short vector has a reducible minimal polynomial.
fn search(restriction: &Restriction, control: &Control) -> Result<Option<Vec<Matrix<FieldElement>>>> {
    let (algebra, n, mut random) = (restriction.algebra, restriction.order.dimension(), Random::new(0));
    let sparse = |attempt: usize| {
        let mut x = vec![Integer::ZERO; n];
        (0..3 + attempt / 5000)
            .for_each(|_| x[random.below(n as u64) as usize] += Integer::from(2 * random.below(2) as i64 - 1));
        x
    };
    let (basis, tries) = (Matrix::identity(&ZZ, n), if algebra.degree() == 2 { 0 } else { SEARCH });
    for x in short_vectors(&basis).chain((0..tries).map(sparse)) {
        control.check()?;
        let Some(x) = algebra.zero_divisor_from(&restriction.element(&x))? else { continue };
        match algebra.split_by_zero_divisor(&x, control) {
            Err(Error::GaveUp(_)) => {}
            result => return result.map(Some),
        }
    }
    Ok(None)
}
