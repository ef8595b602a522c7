//! The group of rational points over Q or a number field. `subgroup` is the way in: it holds what is known of the group.
//!
//! - Heights: `height` adds up the local heights of `real_place`, `complex_place` and `bad_place`.
//! - Generators: `small_points` finds some, `torsion` has those of finite order, and `basis` keeps the others
//!   independent and reduced.
//! - Saturation: `index_bound` tells from `components` which primes may divide the index, `saturation` rules them out
//!   with the groups of `reduction`, and `division` divides where it cannot.

mod bad_place;
mod basis;
mod complex_place;
mod components;
mod division;
mod height;
mod index_bound;
mod real_place;
mod reduction;
mod saturation;
mod small_points;
mod subgroup;
#[cfg(test)]
mod tests;
mod torsion;

pub(crate) use subgroup::Subgroup;
pub(crate) use torsion::Torsion;
