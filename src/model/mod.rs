//! Genus one models: their equations, invariants and transformations, then minimisation, reduction, local solubility
//! and point search. Degrees 2 and 3 are here and in `local`, degree 4 in `pencil` and degree 5 in `quintic`.
//! `global` chooses between the code for Q and `over_field`.
//!
#![doc = include_str!("../../docs/models.md")]

/// The value in a ring of a polynomial, written as terms: an integer, and then variables that hold references.
macro_rules! polynomial {
    ($k:expr; $($m:literal $($factor:ident)*),+ $(,)?) => {
        $k.combine(&[$(($m, &[$($factor),*])),+])
    };
}

mod binary;
mod cassels_tate;
mod covariant;
mod covering_map;
mod cubic;
mod equations;
mod form;
mod global;
mod integral;
mod invariants;
mod lattice;
mod local;
mod local_points;
mod minimise;
mod over_field;
mod padic;
mod pencil;
mod polish;
mod quadric;
mod quartic_points;
mod quintic;
mod real_line;
mod reduce;
mod resolvent;
mod search;
mod solubility;
#[cfg(test)]
mod tests;
mod transformation;

pub(crate) use cassels_tate::PairingWith;
pub use equations::Model;
pub(crate) use local_points::LocalPoints;
pub(crate) use over_field::{Excess, FieldQuartic};
pub(crate) use quartic_points::quartic_points;
pub(crate) use resolvent::{
    Factors, general_position, general_positions, image_of_point, pair_of_roots, seminvariant, square_factor,
};
pub(crate) use search::{Finder, Product, search_reach};
pub use transformation::Transformation;
