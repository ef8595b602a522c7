//! Rings, polynomials and matrices.
//!
//! Rings are explicit values: an element does not know its ring, and `k.mul(&a, &b)` multiplies in `k`. Give a ring
//! only elements that it made.

mod factor;
mod float_lll;
mod form;
mod fp_matrix;
mod lattice;
mod linear;
mod matrix;
mod poly;
mod prime_field;
mod quotient;
mod random;
mod ring;
mod standard_rings;
#[cfg(test)]
mod tests;

pub use crate::flint::finite_field::FiniteField;
pub use form::Form;
pub use matrix::Matrix;
pub use poly::Poly;
pub use prime_field::PrimeField;
pub use random::Random;
pub use ring::{Field, Ring};
pub use standard_rings::{Integers, QQ, Rationals, ZZ};

pub(crate) use crate::flint::factor::primes_after;
pub(crate) use factor::{check_primes, coprime_base, factor_integer, prime_divisors};
pub(crate) use float_lll::{float_lll, lll_pass};
pub(crate) use form::{format_monomial, format_terms, monomials};
pub(crate) use fp_matrix::FpMatrix;
pub(crate) use lattice::{reduce_basis, reduce_gram};
pub(crate) use quotient::Quotient;
pub(crate) use ring::{Sealed, powers};
pub(crate) use standard_rings::Balls;
