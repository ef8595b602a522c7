//! Number fields: their maximal orders, ideals, completions and p-th power classes.

mod automorphism;
pub mod class_group;
mod completion;
mod factor;
mod field;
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
pub use automorphism::Automorphism;
pub use completion::Completion;
pub use field::NumberField;
pub use ideal::Ideal;
pub use norm_equation::{CyclicExtension, FieldPlace, NormOutcome, solve_norm_equation};
pub use order::MaximalOrder;
pub use prime::PrimeIdeal;
