//! The ring of integers of a number field, with its primes, ideals and completions.
//!
//! `maximal` builds it from `newton_polygon`, `round_two` and `reduction`, which work in the finite rings of
//! `residues`, `subspace` and `table`. Then read `prime`, `ideal` and `completion`.

mod completion;
mod fractions;
mod ideal;
mod maximal;
mod newton_polygon;
mod prime;
mod reduction;
mod residues;
mod round_two;
mod subspace;
mod table;

pub use maximal::MaximalOrder;
pub use prime::PrimeIdeal;

pub(crate) use completion::Completion;
pub(crate) use fractions::Fractions;
pub(crate) use ideal::Ideal;
