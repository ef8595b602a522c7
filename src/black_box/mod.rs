//! Central simple algebras and their trivialisation. Read `algebra`, then `order` and `maximal`, then the file of a
//! base field: `finite`, `rational` or `number_field`. A descent meets them as a conic (`conic`, `conic_lattice`) or
//! as an order with its real matrices (`split_order`); over a number field `singular` finds the zero divisor.
//!
#![doc = include_str!("../../docs/black-box.md")]

mod algebra;
mod archimedean;
mod conic;
mod conic_lattice;
mod cyclic;
mod diagonal_form;
mod easy_basis;
mod field_conic;
mod finite;
mod hilbert;
mod local;
mod maximal;
mod number_field;
mod order;
mod outcome;
mod quadratic_field;
mod rational;
mod restriction;
mod singular;
mod spinors;
mod split_form;
mod split_order;
mod table;
#[cfg(test)]
mod tests;
mod tower_conic;
mod zero_divisor;

pub use algebra::{Algebra, MAX_DEGREE};
pub use finite::FiniteBlackBox;
pub use number_field::NumberFieldBlackBox;
pub use outcome::{Obstruction, Outcome, Place};
pub use rational::RationalBlackBox;

pub(crate) use conic::{Conic, orthogonal_basis, solve_conic};
pub(crate) use conic_lattice::{isotropic_basis, with_primes_of};
pub(crate) use easy_basis::{easy_basis, easy_vector};
pub(crate) use field_conic::solve_field_conic;
pub(crate) use hilbert::{NormResidues, squarefree_part};
pub(crate) use quadratic_field::{generator_modulo_squares, square_classes};
pub(crate) use singular::{accurate_sizes, short_combinations};
pub(crate) use split_order::{Module, SplitOrder};
pub(crate) use tower_conic::QuadraticSubfield;

use crate::algebra::Field;
use crate::{Control, Result};

/// A way to trivialise central simple algebras over fields of type `F`. Hosts may implement it.
///
/// Call it through [`Algebra::trivialise_with`], which checks the answer.
pub trait BlackBox<F: Field>: Send + Sync {
    /// The matrices of the basis under an isomorphism with Mₙ(F), or the obstruction. To give up is an error.
    fn trivialise(&self, algebra: &Algebra<F>, control: &Control) -> Result<Outcome<F::Element>>;
}

/// A kind of field with a built-in Black Box.
pub trait HasBlackBox: Field {
    /// The built-in Black Box with its default settings.
    fn black_box(&self) -> impl BlackBox<Self>;
}

impl<F: HasBlackBox> Algebra<F> {
    /// The answer of the built-in Black Box.
    pub fn trivialise(&self, control: &Control) -> Result<Outcome<F::Element>> {
        self.trivialise_with(&self.field().black_box(), control)
    }
}
