//! The points of y² + Py = Q, by a bit sieve for the (x, z) at which g = P² + 4Q is a square modulo many small numbers.
//!
//! Read `squares` for one modulus, `table` for its bits, `signs` for the real place, and `rows` for the search.

mod rows;
mod signs;
mod squares;
mod table;

pub(super) use rows::Sieve;
pub(super) use squares::{LEAST_GAIN, Squares};
