//! FLINT's algorithms on polynomials over Z, Q and F_p.
//!
//! Safety throughout: a `Poly<Integer>` stores its coefficients as FLINT does and has no leading zero, so FLINT
//! reads it through a view. Results are written to polynomials that FLINT owns, and then copied.

use super::{Ball, Integer, Poly, Rational};
use flint_sys::acb::{_acb_vec_clear, _acb_vec_init, acb_swap};
use flint_sys::arb_fmpz_poly::arb_fmpz_poly_complex_roots;
use flint_sys::flint::fmpz;
use flint_sys::fmpq_poly::*;
use flint_sys::fmpq_types::fmpq_poly_struct;
use flint_sys::fmpz_mod::{fmpz_mod_ctx_clear, fmpz_mod_ctx_init};
use flint_sys::fmpz_mod_poly::*;
use flint_sys::fmpz_mod_poly_factor::*;
use flint_sys::fmpz_poly::*;
use flint_sys::fmpz_poly_factor::*;
use flint_sys::fmpz_types::fmpz_poly_struct;
use flint_sys::nmod_poly::{nmod_poly_clear, nmod_poly_init};
use flint_sys::nmod_poly_factor::*;
use std::mem::MaybeUninit;

/// A copy of `length` integers.
///
/// # Safety
/// `first` points to that many initialised integers, unless `length` is 0.
pub(in crate::flint) unsafe fn copy_integers(first: *const fmpz, length: i64) -> Vec<Integer> {
    // SAFETY: `Integer` is a transparent `fmpz`, and the caller vouches for the range.
    let integers = (0..length as usize).map(|i| unsafe { &*first.add(i).cast::<Integer>() });
    integers.inspect(|a| a.assert_canonical()).cloned().collect()
}

impl Poly<Integer> {
    pub(in crate::flint) fn from_integers(coefficients: Vec<Integer>) -> Self {
        Poly::trimmed(coefficients, Integer::is_zero)
    }

    pub(in crate::flint) fn view(&self) -> fmpz_poly_struct {
        let length = self.coefficients().len() as i64;
        fmpz_poly_struct { coeffs: self.coefficients().as_ptr().cast_mut().cast(), alloc: length, length }
    }

    /// The value that `write` stores in a fresh polynomial.
    pub(in crate::flint) fn build(write: impl FnOnce(*mut fmpz_poly_struct)) -> Poly<Integer> {
        let mut raw = fmpz_poly_struct { coeffs: std::ptr::null_mut(), alloc: 0, length: 0 };
        write(&mut raw);
        // SAFETY: `raw` is a valid polynomial, cleared once after the copy.
        unsafe {
            let coefficients = copy_integers(raw.coeffs, raw.length);
            fmpz_poly_clear(&mut raw);
            Poly::from_integers(coefficients)
        }
    }

    /// The discriminant; 0 for a constant.
    pub(crate) fn discriminant(&self) -> Integer {
        if self.coefficients().len() < 2 {
            return Integer::ZERO;
        }
        // SAFETY: see the module.
        Integer::build(|r| unsafe { fmpz_poly_discriminant(r, &self.view()) })
    }

    /// Whether the polynomial is nonzero and has no repeated root.
    pub(crate) fn is_squarefree(&self) -> bool {
        // SAFETY: see the module.
        !self.is_zero() && unsafe { fmpz_poly_is_squarefree(&self.view()) } != 0
    }

    /// The primitive irreducible factors of positive degree, with their multiplicities.
    pub(crate) fn irreducible_factors(&self) -> Vec<(Poly<Integer>, u32)> {
        if self.coefficients().len() < 2 {
            return Vec::new();
        }
        let mut raw = MaybeUninit::uninit();
        // SAFETY: the list is initialised, read within its length and cleared once.
        unsafe {
            fmpz_poly_factor_init(raw.as_mut_ptr());
            fmpz_poly_factor(raw.as_mut_ptr(), &self.view());
            let list = raw.assume_init_mut();
            let factors = (0..list.num as usize)
                .map(|i| (Poly::build(|r| fmpz_poly_set(r, list.p.add(i))), *list.exp.add(i) as u32))
                .collect();
            fmpz_poly_factor_clear(list);
            factors
        }
    }

    /// The roots of a squarefree polynomial, each isolated and accurate to `precision` bits.
    ///
    /// The real roots come first, in ascending order and exactly real; then conjugate pairs, the upper root first.
    pub(crate) fn complex_roots(&self, precision: u32) -> Vec<Ball> {
        assert!(self.is_squarefree(), "the polynomial has a repeated root");
        let degree = self.coefficients().len() - 1;
        if degree == 0 {
            return Vec::new();
        }
        // SAFETY: the polynomial is squarefree, and the vector has one ball for each root.
        unsafe {
            let raw = _acb_vec_init(degree as i64);
            arb_fmpz_poly_complex_roots(raw, &self.view(), 0, precision.into());
            let roots = (0..degree).map(|i| Ball::build(precision, |r, _| acb_swap(r, raw.add(i)))).collect();
            _acb_vec_clear(raw, degree as i64);
            roots
        }
    }
}

pub(crate) fn integer_product(a: &Poly<Integer>, b: &Poly<Integer>) -> Poly<Integer> {
    // SAFETY: see the module.
    Poly::build(|r| unsafe { fmpz_poly_mul(r, &a.view(), &b.view()) })
}

/// The monic irreducible factors modulo the prime `p` of a polynomial that is not zero modulo `p`.
pub(crate) fn factor_mod(f: &Poly<Integer>, p: &Integer) -> Vec<(Poly<Integer>, u32)> {
    assert!(*p > 1 && f.coefficients().iter().any(|a| !p.divides(a)), "the polynomial vanishes");
    if f.coefficients()[1..].iter().all(|a| p.divides(a)) {
        return Vec::new();
    } else if let Some(p) = p.to_u64() {
        let (mut poly, mut raw) = (MaybeUninit::uninit(), MaybeUninit::uninit());
        // SAFETY: each structure is initialised, read within its length and cleared once.
        return unsafe {
            nmod_poly_init(poly.as_mut_ptr(), p);
            nmod_poly_factor_init(raw.as_mut_ptr());
            fmpz_poly_get_nmod_poly(poly.as_mut_ptr(), &f.view());
            nmod_poly_factor(raw.as_mut_ptr(), poly.as_ptr());
            let list = raw.assume_init_mut();
            let factor = |i| Poly::build(|r| fmpz_poly_set_nmod_poly_unsigned(r, list.p.add(i)));
            let factors = (0..list.num as usize).map(|i| (factor(i), *list.exp.add(i) as u32)).collect();
            nmod_poly_factor_clear(list);
            nmod_poly_clear(poly.as_mut_ptr());
            factors
        };
    }
    let (mut context, mut poly, mut raw) = (MaybeUninit::uninit(), MaybeUninit::uninit(), MaybeUninit::uninit());
    // SAFETY: as above, and the polynomial is not constant.
    unsafe {
        fmpz_mod_ctx_init(context.as_mut_ptr(), p.as_ptr());
        let ring = context.as_ptr();
        fmpz_mod_poly_init(poly.as_mut_ptr(), ring);
        fmpz_mod_poly_factor_init(raw.as_mut_ptr(), ring);
        fmpz_mod_poly_set_fmpz_poly(poly.as_mut_ptr(), &f.view(), ring);
        fmpz_mod_poly_factor(raw.as_mut_ptr(), poly.as_ptr(), ring);
        let list = raw.assume_init_mut();
        let factor = |i| Poly::build(|r| fmpz_mod_poly_get_fmpz_poly(r, list.poly.add(i), ring));
        let factors = (0..list.num as usize).map(|i| (factor(i), *list.exp.add(i) as u32)).collect();
        fmpz_mod_poly_factor_clear(list, ring);
        fmpz_mod_poly_clear(poly.as_mut_ptr(), ring);
        fmpz_mod_ctx_clear(context.as_mut_ptr());
        factors
    }
}

/// An owned `fmpq_poly`: integer coefficients over one denominator.
pub(in crate::flint) struct RationalPoly(pub(in crate::flint) fmpq_poly_struct);

impl RationalPoly {
    pub(in crate::flint) fn zero() -> Self {
        RationalPoly(fmpq_poly_struct { coeffs: std::ptr::null_mut(), alloc: 0, length: 0, den: [1] })
    }

    pub(in crate::flint) fn new(f: &Poly<Rational>) -> Self {
        let (numerator, denominator) = Rational::clear_denominators(f.coefficients());
        let (numerator, mut result) = (Poly::from_integers(numerator), RationalPoly::zero());
        // SAFETY: the denominator is not zero.
        unsafe {
            fmpq_poly_set_fmpz_poly(&mut result.0, &numerator.view());
            fmpq_poly_scalar_div_fmpz(&mut result.0, &raw const result.0, denominator.as_ptr());
        }
        result
    }

    pub(in crate::flint) fn to_poly(&self) -> Poly<Rational> {
        // SAFETY: the polynomial is valid and each index is within its length.
        let coefficient = |i| Rational::build(|r| unsafe { fmpq_poly_get_coeff_fmpq(r, &self.0, i) });
        Poly::trimmed((0..self.0.length).map(coefficient).collect(), Rational::is_zero)
    }
}

impl Drop for RationalPoly {
    fn drop(&mut self) {
        // SAFETY: this value owns the polynomial.
        unsafe { fmpq_poly_clear(&mut self.0) }
    }
}

pub(crate) fn rational_product(a: &Poly<Rational>, b: &Poly<Rational>) -> Poly<Rational> {
    let mut product = RationalPoly::zero();
    // SAFETY: all three are valid polynomials.
    unsafe { fmpq_poly_mul(&mut product.0, &RationalPoly::new(a).0, &RationalPoly::new(b).0) };
    product.to_poly()
}

pub(crate) fn rational_div_rem(a: &Poly<Rational>, b: &Poly<Rational>) -> (Poly<Rational>, Poly<Rational>) {
    assert!(!b.is_zero(), "division by zero");
    let (mut quotient, mut remainder) = (RationalPoly::zero(), RationalPoly::zero());
    // SAFETY: the divisor is not zero.
    unsafe { fmpq_poly_divrem(&mut quotient.0, &mut remainder.0, &RationalPoly::new(a).0, &RationalPoly::new(b).0) };
    (quotient.to_poly(), remainder.to_poly())
}

/// `(g, s)` with g the monic gcd and g ≡ s·a modulo b.
pub(crate) fn rational_half_xgcd(a: &Poly<Rational>, b: &Poly<Rational>) -> (Poly<Rational>, Poly<Rational>) {
    let (mut g, mut s, mut t) = (RationalPoly::zero(), RationalPoly::zero(), RationalPoly::zero());
    // SAFETY: all five are valid polynomials.
    unsafe { fmpq_poly_xgcd(&mut g.0, &mut s.0, &mut t.0, &RationalPoly::new(a).0, &RationalPoly::new(b).0) };
    (g.to_poly(), s.to_poly())
}

/// The monic greatest common divisor.
pub(crate) fn rational_gcd(a: &Poly<Rational>, b: &Poly<Rational>) -> Poly<Rational> {
    let mut g = RationalPoly::zero();
    // SAFETY: all three are valid polynomials.
    unsafe { fmpq_poly_gcd(&mut g.0, &RationalPoly::new(a).0, &RationalPoly::new(b).0) };
    g.to_poly()
}
