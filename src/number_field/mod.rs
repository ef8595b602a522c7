//! Number fields, their maximal orders and primes, L(S, p), norm equations, and the work that a host may take over.
//!
//! Read `field`, then `order`. `class_group` finds L(S, p) from the search in `relations` and the linear algebra in
//! `elimination`, and `norm_equation` builds on it, as do the lattices of `modules`.

mod automorphism;
pub(crate) mod base;
pub(crate) mod class_group;
mod elimination;
mod factor;
mod field;
pub(crate) mod modules;
mod norm_equation;
mod order;
mod relations;
mod roots;
mod squares;
#[cfg(test)]
mod tests;

pub use crate::flint::number_field::FieldElement;
pub use base::{BaseField, GlobalField};
pub use class_group::{Engine, Factored, FlintEngine};
pub use field::NumberField;
pub use norm_equation::{CyclicExtension, FieldPlace, NormOutcome, solve_norm_equation};
pub use order::{MaximalOrder, PrimeIdeal};

pub(crate) use automorphism::Automorphism;
pub(crate) use base::{Arithmetic, Extension, LocalRing, Residue};
pub(crate) use order::{Completion, Fractions, Ideal};
