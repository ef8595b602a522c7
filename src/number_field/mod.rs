//! Number fields, their maximal orders and primes, norm equations, and the work that a host may take over.

mod automorphism;
pub(crate) mod base;
pub(crate) mod class_group;
mod completion;
mod factor;
mod field;
mod fractions;
mod ideal;
mod newton_polygon;
mod norm_equation;
mod order;
mod prime;
mod reduction;
mod residues;
mod roots;
mod round_two;
mod subspace;
mod table;
#[cfg(test)]
mod tests;

pub use crate::flint::number_field::FieldElement;
pub use base::{BaseField, GlobalField};
pub use class_group::{Engine, Factored, FlintEngine};
pub use field::NumberField;
pub use norm_equation::{CyclicExtension, FieldPlace, NormOutcome, solve_norm_equation};
pub use order::MaximalOrder;
pub use prime::PrimeIdeal;

pub(crate) use fractions::Fractions;

pub(crate) use automorphism::Automorphism;
pub(crate) use base::{Arithmetic, Extension, LocalRing, Residue};
pub(crate) use completion::Completion;
pub(crate) use ideal::Ideal;
