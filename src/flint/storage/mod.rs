//! The containers `Poly` and `Matrix`. They know no ring, and hold integers and rationals as FLINT does, so that it
//! reads them in place. Their arithmetic over a ring is one layer up.

mod matrix;
mod poly;

pub use matrix::Matrix;
pub use poly::Poly;
