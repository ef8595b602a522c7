//! Rings, polynomials, matrices, lattices and the factoring of integers.
//!
//! Rings are explicit values: an element does not know its ring, and `k.mul(&a, &b)` multiplies in `k`. Give a ring
//! only elements that it made.
//!
//! `ring` has the traits, which `standard_rings`, `prime_field`, `finite_field` and `quotient` implement. `poly`,
//! `form`, `matrix` and `linear` compute over any ring, and `fp_matrix` over a small field. `lattice` and `float_lll`
//! reduce real lattices. `factor` is the one way to the primes of an integer.

mod factor;
mod finite_field;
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

pub use crate::flint::{Matrix, Poly};
pub use finite_field::FiniteField;
pub use form::Form;
pub use prime_field::PrimeField;
pub use random::Random;
pub use ring::{Field, Ring};
pub use standard_rings::{Integers, QQ, Rationals, ZZ};

pub(crate) use crate::flint::factor::primes_after;
pub(crate) use factor::{
    check_known_primes, check_primes, coprime_base, easy_prime_divisors, factor_integer, is_prime, may_be_prime,
    prime_divisors, split_word, try_coprime_base,
};
pub(crate) use float_lll::{float_lll, lll_pass};
pub(crate) use form::{format_monomial, format_terms, monomials};
pub(crate) use fp_matrix::FpMatrix;
pub(crate) use lattice::{cholesky, reduce_basis, reduce_gram};
pub(crate) use quotient::Quotient;
pub(crate) use ring::{Sealed, powers};
pub(crate) use standard_rings::Balls;
