//! Elements of number fields, as FLINT's rational polynomials.
//!
//! Safety throughout: a `FieldElement` is in FLINT's canonical form, so FLINT reads it through a view. Results are
//! written to polynomials that FLINT owns, and then copied.

use super::poly::{RationalPoly, copy_integers};
use super::{Integer, Poly, Rational};
use flint_sys::fmpq_poly::*;
use flint_sys::fmpq_types::fmpq_poly_struct;

/// An element of a `NumberField`: a polynomial in its generator.
#[derive(Clone, Debug, PartialEq)]
pub struct FieldElement {
    numerator: Poly<Integer>,
    /// Positive, and coprime to the content of the numerator.
    denominator: Integer,
}

impl FieldElement {
    /// The quotient in lowest terms. It is not reduced modulo a defining polynomial.
    pub(crate) fn from_fraction(numerator: Poly<Integer>, denominator: Integer) -> Self {
        assert!(denominator.sign() > 0, "the denominator must be positive");
        let common = Integer::content(std::iter::once(&denominator).chain(numerator.coefficients()));
        if common.is_one() {
            return FieldElement { numerator, denominator };
        }
        let numerator = Poly::from_integers(numerator.coefficients().iter().map(|a| a / &common).collect());
        FieldElement { numerator, denominator: denominator / common }
    }

    pub(crate) fn numerator(&self) -> &Poly<Integer> {
        &self.numerator
    }

    pub(crate) fn denominator(&self) -> &Integer {
        &self.denominator
    }

    pub(crate) fn to_poly(&self) -> Poly<Rational> {
        let coefficients = self.numerator.coefficients().iter().map(|a| Rational::new(a, &self.denominator));
        Poly::trimmed(coefficients.collect(), Rational::is_zero)
    }

    fn view(&self) -> fmpq_poly_struct {
        let raw = self.numerator.view();
        // SAFETY: the copy of the word is only read, while `self` is borrowed.
        let den = [unsafe { *self.denominator.as_ptr() }];
        fmpq_poly_struct { coeffs: raw.coeffs, alloc: raw.alloc, length: raw.length, den }
    }

    fn build(write: impl FnOnce(*mut fmpq_poly_struct)) -> Self {
        let mut result = RationalPoly::zero();
        write(&mut result.0);
        // SAFETY: the polynomial is valid and has one denominator.
        let (coefficients, mut denominator) =
            unsafe { (copy_integers(result.0.coeffs, result.0.length), copy_integers(result.0.den.as_ptr(), 1)) };
        debug_assert!(denominator[0].sign() > 0, "FLINT returned a denominator that is not positive");
        FieldElement { numerator: Poly::from_integers(coefficients), denominator: denominator.remove(0) }
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        // SAFETY: see the module.
        Self::build(|r| unsafe { fmpq_poly_add(r, &self.view(), &other.view()) })
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        // SAFETY: see the module.
        Self::build(|r| unsafe { fmpq_poly_sub(r, &self.view(), &other.view()) })
    }

    pub(crate) fn remainder(&self, modulus: &Self) -> Self {
        assert!(!modulus.numerator.is_zero(), "division by zero");
        // SAFETY: the modulus is not zero.
        Self::build(|r| unsafe { fmpq_poly_rem(r, &self.view(), &modulus.view()) })
    }

    pub(crate) fn product_mod(&self, other: &Self, modulus: &Self) -> Self {
        assert!(!modulus.numerator.is_zero(), "division by zero");
        let mut product = RationalPoly::zero();
        // SAFETY: the modulus is not zero.
        Self::build(|r| unsafe {
            fmpq_poly_mul(&mut product.0, &self.view(), &other.view());
            fmpq_poly_rem(r, &product.0, &modulus.view());
        })
    }

    /// The inverse modulo a coprime polynomial.
    pub(crate) fn inverse_mod(&self, modulus: &Self) -> Self {
        let (mut gcd, mut cofactor) = (RationalPoly::zero(), RationalPoly::zero());
        // SAFETY: see the module.
        let inverse =
            Self::build(|r| unsafe { fmpq_poly_xgcd(&mut gcd.0, &mut cofactor.0, r, &modulus.view(), &self.view()) });
        assert_eq!(gcd.0.length, 1, "not a unit");
        inverse
    }

    pub(crate) fn resultant(&self, other: &Self) -> Rational {
        // SAFETY: see the module.
        Rational::build(|r| unsafe { fmpq_poly_resultant(r, &self.view(), &other.view()) })
    }
}

/// The polynomial of least degree whose value at i is `values[i]`.
pub(crate) fn interpolate(values: &[Rational]) -> Poly<Rational> {
    let (values, denominator) = Rational::clear_denominators(values);
    let points: Vec<Integer> = (0..values.len()).map(Integer::from).collect();
    let mut result = RationalPoly::zero();
    // SAFETY: the points are distinct and as many as the values, and the denominator is not zero.
    unsafe {
        let (xs, ys) = (points.as_ptr().cast(), values.as_ptr().cast());
        let exists = fmpq_poly_interpolate_fmpz_vec(&mut result.0, xs, ys, values.len() as i64) != 0;
        assert!(exists, "interpolation at distinct points failed");
        fmpq_poly_scalar_div_fmpz(&mut result.0, &raw const result.0, denominator.as_ptr());
    }
    result.to_poly()
}
