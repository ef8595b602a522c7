//! The rings Z, Q and C.

use super::{Field, Matrix, Poly, Random, Ring, Sealed};
use crate::flint::{matrix, poly};
use crate::{Ball, Error, Integer, Rational, Result};
use std::borrow::Cow;

/// The ring of integers; its value is [`ZZ`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Integers;

/// The field of rational numbers; its value is [`QQ`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rationals;

/// Z.
pub const ZZ: Integers = Integers;
/// Q.
pub const QQ: Rationals = Rationals;

/// The complex numbers, as balls. Only an exact 0 is zero, and only a ball without 0 is a unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Balls {
    precision: u32,
}

impl Balls {
    /// Balls with this working precision in bits.
    pub(crate) fn new(precision: u32) -> Self {
        Balls { precision }
    }
}

macro_rules! arithmetic_by_operators {
    ($element:ty) => {
        type Element = $element;

        #[inline]
        fn add(&self, a: &$element, b: &$element) -> $element {
            a + b
        }
        #[inline]
        fn sub(&self, a: &$element, b: &$element) -> $element {
            a - b
        }
        #[inline]
        fn mul(&self, a: &$element, b: &$element) -> $element {
            a * b
        }
        #[inline]
        fn is_zero(&self, a: &$element) -> bool {
            a.is_zero()
        }
    };
}

impl Sealed for Integers {}

impl Ring for Integers {
    arithmetic_by_operators!(Integer);

    #[inline]
    fn integer(&self, a: &Integer) -> Integer {
        a.clone()
    }
    fn invert(&self, a: &Integer) -> Option<Integer> {
        a.abs().is_one().then(|| a.clone())
    }
    #[inline]
    fn add_mul(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        sum.add_mul(a, b);
    }
    fn poly_mul(&self, a: &Poly<Integer>, b: &Poly<Integer>) -> Poly<Integer> {
        poly::integer_product(a, b)
    }
    fn matrix_mul(&self, a: &Matrix<Integer>, b: &Matrix<Integer>) -> Matrix<Integer> {
        matrix::integer_product(a, b)
    }
    fn determinant(&self, a: &Matrix<Integer>) -> Integer {
        matrix::integer_determinant(a)
    }
    fn characteristic_polynomial(&self, a: &Matrix<Integer>) -> Poly<Integer> {
        matrix::integer_characteristic_polynomial(a)
    }
}

impl Sealed for Rationals {}

impl Ring for Rationals {
    arithmetic_by_operators!(Rational);

    #[inline]
    fn integer(&self, a: &Integer) -> Rational {
        a.into()
    }
    fn invert(&self, a: &Rational) -> Option<Rational> {
        (!a.is_zero()).then(|| Rational::ONE / a)
    }
    /// Each operation on fractions costs a gcd, so none is spent on a zero or on a coefficient ±1.
    fn combine(&self, terms: &[(i64, &[&Rational])]) -> Rational {
        let mut sum = Rational::ZERO;
        for &(m, factors) in terms.iter().filter(|(_, factors)| !factors.iter().any(|a| a.is_zero())) {
            let product = match factors {
                [] => Cow::Owned(Rational::ONE),
                [a] => Cow::Borrowed(*a),
                [a, b, rest @ ..] => Cow::Owned(rest.iter().fold(*a * *b, |product, &c| product * c)),
            };
            sum = match m {
                1 if sum.is_zero() => product.into_owned(),
                1 => sum + &*product,
                -1 => sum - &*product,
                _ => sum + &*product * m,
            };
        }
        sum
    }
    fn poly_mul(&self, a: &Poly<Rational>, b: &Poly<Rational>) -> Poly<Rational> {
        poly::rational_product(a, b)
    }
    fn poly_div_rem(&self, a: &Poly<Rational>, b: &Poly<Rational>) -> Option<(Poly<Rational>, Poly<Rational>)> {
        (!b.is_zero()).then(|| poly::rational_div_rem(a, b))
    }
    fn poly_half_xgcd(&self, a: &Poly<Rational>, b: &Poly<Rational>) -> Option<(Poly<Rational>, Poly<Rational>)> {
        Some(poly::rational_half_xgcd(a, b))
    }
    fn matrix_mul(&self, a: &Matrix<Rational>, b: &Matrix<Rational>) -> Matrix<Rational> {
        matrix::rational_product(a, b)
    }
    fn determinant(&self, a: &Matrix<Rational>) -> Rational {
        matrix::rational_determinant(a)
    }
    fn characteristic_polynomial(&self, a: &Matrix<Rational>) -> Poly<Rational> {
        let (scaled, denominator) = a.clear_denominators();
        let f = scaled.characteristic_polynomial(&ZZ);
        let unscale = |(i, c)| Rational::new(c, denominator.pow((a.rows() - i) as u32));
        Poly::new(self, f.coefficients().iter().enumerate().map(unscale).collect())
    }
    fn echelon_form(&self, a: &Matrix<Rational>) -> Matrix<Rational> {
        matrix::rational_echelon_form(a)
    }
}

impl Field for Rationals {
    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }
    fn order(&self) -> Option<Integer> {
        None
    }
    fn random(&self, random: &mut Random) -> Rational {
        random.signed(9).into()
    }
    fn poly_gcd(&self, a: &Poly<Rational>, b: &Poly<Rational>) -> Poly<Rational> {
        poly::rational_gcd(a, b)
    }
    fn factor(&self, f: &Poly<Rational>) -> Result<Vec<(Poly<Rational>, u32)>> {
        if f.is_zero() {
            return Err(Error::invalid("the zero polynomial has no factorisation"));
        }
        let factors = f.clear_denominators().0.irreducible_factors();
        Ok(super::poly::sorted(factors).into_iter().map(|(g, e)| (g.to_rational().monic(self), e)).collect())
    }
}

impl Sealed for Balls {}

impl Ring for Balls {
    arithmetic_by_operators!(Ball);

    fn integer(&self, a: &Integer) -> Ball {
        Ball::from_integer(a, self.precision)
    }
    fn zero(&self) -> Ball {
        Ball::zero(self.precision)
    }
    fn invert(&self, a: &Ball) -> Option<Ball> {
        (!a.contains_zero()).then(|| a.inverse())
    }
    fn add_mul(&self, sum: &mut Ball, a: &Ball, b: &Ball) {
        sum.add_mul(a, b);
    }
    fn dot(&self, a: &[Ball], b: &[Ball]) -> Ball {
        Ball::dot(a, b, self.precision)
    }
}

impl Poly<Rational> {
    /// `(g, d)` with self = g / d and d the least common denominator.
    pub(crate) fn clear_denominators(&self) -> (Poly<Integer>, Integer) {
        let (numerators, denominator) = Rational::clear_denominators(self.coefficients());
        (Poly::new(&ZZ, numerators), denominator)
    }
}

impl Poly<Integer> {
    pub(crate) fn to_rational(&self) -> Poly<Rational> {
        self.map(&QQ, |a| a.into())
    }
}

impl Matrix<Rational> {
    /// `(B, d)` with self = B / d and d the least common denominator.
    pub(crate) fn clear_denominators(&self) -> (Matrix<Integer>, Integer) {
        let (numerators, denominator) = Rational::clear_denominators(self.entries());
        (Matrix::from_entries(self.rows(), self.columns(), numerators), denominator)
    }
}

impl Matrix<Integer> {
    pub(crate) fn to_rational(&self) -> Matrix<Rational> {
        self.map(|a| a.into())
    }
}
