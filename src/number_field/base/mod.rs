//! The base field of a curve. `global` says what a descent asks of one, and `rationals` and `field` answer for Q and
//! for a number field, the latter through `local`, `roots` and `generator`. `extension` is a field above the base.

mod extension;
mod field;
mod generator;
mod global;
mod local;
mod rationals;
mod roots;
#[cfg(test)]
pub(crate) mod tests;

pub use field::BaseField;
pub use global::GlobalField;

pub(crate) use extension::Extension;
pub(crate) use global::{Arithmetic, LocalRing, Residue};
