//! The Black Box over finite fields, where every central simple algebra is split (Wedderburn).

use super::{Algebra, BlackBox, HasBlackBox, Outcome};
use crate::algebra::{Field, FiniteField, PrimeField};
use crate::{Control, Error, Result};

/// The built-in Black Box for every finite field.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct FiniteBlackBox;

impl<F: Field> BlackBox<F> for FiniteBlackBox {
    fn trivialise(&self, algebra: &Algebra<F>, control: &Control) -> Result<Outcome<F::Element>> {
        if algebra.field().order().is_none() {
            return Err(Error::invalid("this Black Box needs a finite field"));
        }
        algebra.split_by_zero_divisor(&algebra.random_rank_one(control)?, control).map(Outcome::Split)
    }
}

impl HasBlackBox for PrimeField {
    fn black_box(&self) -> impl BlackBox<Self> {
        FiniteBlackBox
    }
}

impl HasBlackBox for FiniteField {
    fn black_box(&self) -> impl BlackBox<Self> {
        FiniteBlackBox
    }
}
