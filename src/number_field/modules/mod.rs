//! Lattices in Kⁿ over the integers of a base field, which need not be free.
//!
//! `localisation` gives their bases at one prime, and `lattice` glues those to a basis over Z. `places` makes that a
//! Euclidean lattice, and `steinitz` finds a multiple that is free, or nearly so.

mod lattice;
mod localisation;
mod places;
mod steinitz;

pub(crate) use lattice::{glue, independent_rows, proper_field, times_ideal, vector};
pub(crate) use localisation::{AtPrime, Element, Local, Residue, sublattice};
pub(crate) use places::Places;
pub(crate) use steinitz::{Determinant, Powers, determinants, exponent};
