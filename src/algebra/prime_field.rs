//! The fields F_p.

use super::{Field, Matrix, Poly, Random, Ring, Sealed, ZZ, check_primes, linear};
use crate::flint::{matrix, poly};
use crate::{Control, Error, Integer, Result};

/// The field F_p for a prime of at most 2048 bits. Its elements are the integers in `0..p`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrimeField {
    p: Integer,
}

impl PrimeField {
    /// The field with `p` elements. It proves that `p` is a prime.
    pub fn new(p: impl Into<Integer>) -> Result<Self> {
        let p = p.into();
        check_primes(std::slice::from_ref(&p), &Control::new())?;
        Ok(PrimeField { p })
    }

    /// The field for a number that is already known to be prime.
    pub(crate) fn of_prime(p: impl Into<Integer>) -> Self {
        PrimeField { p: p.into() }
    }
}

impl Sealed for PrimeField {}

impl Ring for PrimeField {
    type Element = Integer;

    fn integer(&self, a: &Integer) -> Integer {
        a % &self.p
    }
    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        (a + b) % &self.p
    }
    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        (a - b) % &self.p
    }
    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b % &self.p
    }
    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }
    fn invert(&self, a: &Integer) -> Option<Integer> {
        a.inverse_mod(&self.p)
    }
    fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        ZZ.dot(a, b) % &self.p
    }
    fn poly_mul(&self, a: &Poly<Integer>, b: &Poly<Integer>) -> Poly<Integer> {
        a.mul(&ZZ, b).map(self, |c| c % &self.p)
    }
    fn matrix_mul(&self, a: &Matrix<Integer>, b: &Matrix<Integer>) -> Matrix<Integer> {
        a.mul(&ZZ, b).map(|c| c % &self.p)
    }
    fn determinant(&self, a: &Matrix<Integer>) -> Integer {
        a.determinant(&ZZ) % &self.p
    }
    fn echelon_form(&self, a: &Matrix<Integer>) -> Matrix<Integer> {
        match self.p.to_u64() {
            Some(p) => matrix::word_echelon_form(a, p),
            None => linear::gauss_jordan(self, &a.map(|c| c % &self.p)),
        }
    }
}

impl Field for PrimeField {
    fn characteristic(&self) -> Integer {
        self.p.clone()
    }
    fn order(&self) -> Option<Integer> {
        Some(self.p.clone())
    }
    fn random(&self, random: &mut Random) -> Integer {
        random.integer_below(&self.p)
    }
    fn factor(&self, f: &Poly<Integer>) -> Result<Vec<(Poly<Integer>, u32)>> {
        if f.coefficients().iter().all(|a| self.p.divides(a)) {
            return Err(Error::invalid("the zero polynomial has no factorisation"));
        }
        Ok(super::poly::sorted(poly::factor_mod(f, &self.p)))
    }
}
