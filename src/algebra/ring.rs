//! Commutative rings and fields.
//!
//! The methods on polynomials and matrices have schoolbook defaults, which a ring replaces where FLINT has better.
//! Call them through [`Poly`] and [`Matrix`].

use super::{Matrix, Poly, Random, linear, poly};
use crate::{Integer, Rational, Result};
use std::fmt::Debug;

/// Keeps the rings to those of this crate: the views that FLINT reads rely on their `is_zero`.
pub(crate) trait Sealed {}

/// A commutative ring with 1. Equal elements have equal representations.
///
/// Only this crate implements it.
#[expect(private_bounds)]
pub trait Ring: Sealed + Clone + Debug + Send + Sync {
    /// The type of the elements.
    type Element: Clone + PartialEq + Debug + Send + Sync;

    /// The image of an integer.
    fn integer(&self, a: &Integer) -> Self::Element;
    /// a + b.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// a − b.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// a·b.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// Whether a = 0.
    fn is_zero(&self, a: &Self::Element) -> bool;
    /// The inverse, if `a` is a unit.
    fn invert(&self, a: &Self::Element) -> Option<Self::Element>;

    /// The element as text.
    fn format(&self, a: &Self::Element) -> String {
        format!("{a:?}")
    }

    /// The image of a small integer.
    fn int(&self, a: i64) -> Self::Element {
        self.integer(&a.into())
    }

    /// The image of a rational number, if its denominator is a unit.
    fn rational(&self, a: &Rational) -> Option<Self::Element> {
        self.div(&self.integer(a.numerator()), &self.integer(a.denominator()))
    }

    /// 0.
    fn zero(&self) -> Self::Element {
        self.int(0)
    }

    /// 1.
    fn one(&self) -> Self::Element {
        self.int(1)
    }

    /// Whether a = 1.
    fn is_one(&self, a: &Self::Element) -> bool {
        *a == self.one()
    }

    /// −a.
    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.sub(&self.zero(), a)
    }

    /// a / b, if `b` is a unit.
    fn div(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element> {
        Some(self.mul(a, &self.invert(b)?))
    }

    /// m·a.
    fn times(&self, m: i64, a: &Self::Element) -> Self::Element {
        self.mul(&self.int(m), a)
    }

    /// Adds a·b to `sum`.
    #[doc(hidden)]
    fn add_mul(&self, sum: &mut Self::Element, a: &Self::Element, b: &Self::Element) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    /// Σ aᵢbᵢ.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        let mut sum = self.zero();
        a.iter().zip(b).for_each(|(a, b)| self.add_mul(&mut sum, a, b));
        sum
    }

    /// Σ m·a·b·… over the terms `(m, [a, b, …])`: the value of a polynomial with small integer coefficients.
    #[doc(hidden)]
    fn combine(&self, terms: &[(i64, &[&Self::Element])]) -> Self::Element {
        terms.iter().fold(self.zero(), |sum, (m, factors)| {
            self.add(&sum, &factors.iter().fold(self.int(*m), |product, a| self.mul(&product, a)))
        })
    }

    /// The power with this exponent. In an infinite ring, its size grows in proportion to the exponent.
    fn pow(&self, a: &Self::Element, exponent: u64) -> Self::Element {
        let Some(top) = exponent.checked_ilog2() else { return self.one() };
        (0..top).rev().fold(a.clone(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// See [`Poly::mul`].
    #[doc(hidden)]
    fn poly_mul(&self, a: &Poly<Self::Element>, b: &Poly<Self::Element>) -> Poly<Self::Element> {
        poly::schoolbook_product(self, a, b)
    }

    /// See [`Poly::div_rem`].
    #[doc(hidden)]
    fn poly_div_rem(&self, a: &Poly<Self::Element>, b: &Poly<Self::Element>) -> Option<PolyPair<Self>> {
        poly::long_division(self, a, b)
    }

    /// `(g, s)` with g the monic gcd and g ≡ s·a modulo b, unless Euclid's algorithm meets a non-unit.
    #[doc(hidden)]
    fn poly_half_xgcd(&self, a: &Poly<Self::Element>, b: &Poly<Self::Element>) -> Option<PolyPair<Self>> {
        poly::euclid(self, a, b)
    }

    /// See [`Matrix::mul`].
    #[doc(hidden)]
    fn matrix_mul(&self, a: &Matrix<Self::Element>, b: &Matrix<Self::Element>) -> Matrix<Self::Element> {
        let columns = b.transpose();
        Matrix::from_fn(a.rows(), b.columns(), |i, j| self.dot(a.row(i), columns.row(j)))
    }

    /// See [`Matrix::determinant`].
    #[doc(hidden)]
    fn determinant(&self, a: &Matrix<Self::Element>) -> Self::Element {
        let constant = self.characteristic_polynomial(a).coefficient(self, 0);
        if a.rows() % 2 == 1 { self.neg(&constant) } else { constant }
    }

    /// See [`Matrix::characteristic_polynomial`].
    #[doc(hidden)]
    fn characteristic_polynomial(&self, a: &Matrix<Self::Element>) -> Poly<Self::Element> {
        linear::berkowitz(self, a)
    }

    /// The reduced row echelon form, with only units as pivots. See [`Matrix::echelon_form`].
    #[doc(hidden)]
    fn echelon_form(&self, a: &Matrix<Self::Element>) -> Matrix<Self::Element> {
        linear::gauss_jordan(self, a)
    }
}

type PolyPair<R> = (Poly<<R as Ring>::Element>, Poly<<R as Ring>::Element>);

/// An exact field in which polynomials can be factored.
///
/// Only this crate implements it.
pub trait Field: Ring + PartialEq {
    /// The characteristic: 0 or a prime.
    fn characteristic(&self) -> Integer;
    /// The number of elements, if it is finite.
    fn order(&self) -> Option<Integer>;
    /// A random element: uniform in a finite field, small in an infinite one.
    fn random(&self, random: &mut Random) -> Self::Element;
    /// The monic irreducible factors of a nonzero polynomial with their multiplicities, in a fixed order.
    fn factor(&self, f: &Poly<Self::Element>) -> Result<Vec<(Poly<Self::Element>, u32)>>;

    /// See [`Poly::gcd`].
    #[doc(hidden)]
    fn poly_gcd(&self, a: &Poly<Self::Element>, b: &Poly<Self::Element>) -> Poly<Self::Element> {
        poly::monic_euclid(self, a, b)
    }

    /// The distinct roots of a nonzero polynomial.
    fn roots_of(&self, f: &Poly<Self::Element>) -> Result<Vec<Self::Element>> {
        let linear = self.factor(f)?.into_iter().filter(|(g, _)| g.degree() == Some(1));
        Ok(linear.map(|(g, _)| self.neg(&g.coefficient(self, 0))).collect())
    }
}

/// 1, a, a², ….
pub(crate) fn powers<R: Ring>(ring: &R, a: &R::Element) -> impl Iterator<Item = R::Element> {
    let mut last: Option<R::Element> = None;
    std::iter::from_fn(move || {
        last = Some(last.as_ref().map_or_else(|| ring.one(), |power| ring.mul(power, a)));
        last.clone()
    })
}
