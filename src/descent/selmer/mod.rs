//! The p-Selmer group. `group` is the way in: it builds the fields of `torsion_field`, cuts the L(S, p) of `classes`
//! down by each `local_condition`, and for odd p proves what is left by `membership` and `certificate`.

mod certificate;
pub(crate) mod class;
pub(crate) mod classes;
pub(crate) mod elements;
mod group;
pub(crate) mod local_condition;
mod membership;
pub(crate) mod plane;
mod quadratic_classes;
#[cfg(test)]
mod tests;
pub(crate) mod torsion_field;

pub use elements::Elements;
pub use group::SelmerGroup;
