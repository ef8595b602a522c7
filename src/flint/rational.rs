//! Rational numbers.
//!
//! Safety throughout: a `Rational` has the layout of an `fmpq`, and is always in lowest terms.

use super::Integer;
use crate::{Error, Result};
use flint_sys::flint::fmpq;
use flint_sys::fmpq::*;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::{fmt, iter, str::FromStr};

/// A rational number in lowest terms. `/` panics on a zero divisor.
#[derive(Clone, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Rational {
    numerator: Integer,
    denominator: Integer,
}

impl Rational {
    /// The number 0.
    pub const ZERO: Rational = Rational { numerator: Integer::ZERO, denominator: Integer::ONE };
    /// The number 1.
    pub const ONE: Rational = Rational { numerator: Integer::ONE, denominator: Integer::ONE };

    /// The quotient of two integers.
    ///
    /// # Panics
    /// If the denominator is zero.
    pub fn new(numerator: impl Into<Integer>, denominator: impl Into<Integer>) -> Rational {
        let mut result = Rational { numerator: numerator.into(), denominator: denominator.into() };
        assert!(!result.denominator.is_zero(), "division by zero");
        // SAFETY: the denominator is not zero.
        unsafe { fmpq_canonicalise(result.as_mut_ptr()) };
        result.assert_canonical();
        result
    }

    pub(in crate::flint) fn as_ptr(&self) -> *const fmpq {
        std::ptr::from_ref(self).cast()
    }

    pub(in crate::flint) fn as_mut_ptr(&mut self) -> *mut fmpq {
        std::ptr::from_mut(self).cast()
    }

    /// The value that `write` stores in a fresh rational number.
    #[inline]
    pub(in crate::flint) fn build<T>(write: impl FnOnce(*mut fmpq) -> T) -> Rational {
        let mut result = Rational::ZERO;
        write(result.as_mut_ptr());
        result.assert_canonical();
        result
    }

    /// In a debug build, panics unless the denominator is positive and the fraction is in lowest terms.
    ///
    /// A common divisor is sought only where one term is small, so that the check costs less than the arithmetic.
    #[inline]
    pub(in crate::flint) fn assert_canonical(&self) {
        let Rational { numerator, denominator } = self;
        numerator.assert_canonical();
        denominator.assert_canonical();
        debug_assert!(
            denominator.is_one()
                || denominator.sign() > 0
                    && (numerator.bits().min(denominator.bits()) > 32 || numerator.gcd(denominator).is_one()),
            "FLINT returned a fraction that is not canonical"
        );
    }

    /// The numerator, which carries the sign.
    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Whether the denominator is 1.
    #[inline]
    pub fn is_integer(&self) -> bool {
        self.denominator.is_one()
    }

    /// The value, if it is an integer.
    pub fn to_integer(&self) -> Option<Integer> {
        self.is_integer().then(|| self.numerator.clone())
    }

    /// The sign: −1, 0 or 1.
    pub fn sign(&self) -> i32 {
        self.numerator.sign()
    }

    /// The absolute value.
    pub fn abs(&self) -> Rational {
        Rational { numerator: self.numerator.abs(), denominator: self.denominator.clone() }
    }

    /// The power with this exponent.
    ///
    /// # Panics
    /// As [`Integer::pow`] does.
    pub fn pow(&self, exponent: u32) -> Rational {
        Rational { numerator: self.numerator.pow(exponent), denominator: self.denominator.pow(exponent) }
    }

    /// The rational k-th root, if there is one.
    pub fn exact_root(&self, k: u32) -> Option<Rational> {
        Some(Rational { numerator: self.numerator.exact_root(k)?, denominator: self.denominator.exact_root(k)? })
    }

    /// A nearby double.
    pub fn to_f64(&self) -> f64 {
        // SAFETY: see the module.
        unsafe { fmpq_get_d(self.as_ptr()) }
    }

    /// The exponent of `p`; `None` for zero.
    pub(crate) fn valuation(&self, p: &Integer) -> Option<i64> {
        (!self.is_zero()).then(|| i64::from(self.numerator.valuation(p)) - i64::from(self.denominator.valuation(p)))
    }

    /// The residue modulo a positive number, if the denominator is invertible.
    pub(crate) fn residue(&self, modulus: &Integer) -> Option<Integer> {
        Some(&self.numerator * self.denominator.inverse_mod(modulus)? % modulus)
    }

    /// The fraction with this residue whose two terms are below √(modulus/2), if there is one.
    pub(crate) fn from_residue(residue: &Integer, modulus: &Integer) -> Option<Rational> {
        assert!(*modulus > 2, "the modulus is too small");
        let (residue, mut value) = (residue % modulus, Rational::ZERO);
        // SAFETY: the residue is in `0..modulus`, and the modulus is above 2. A failure leaves two integers to free.
        let is_found = unsafe { fmpq_reconstruct_fmpz(value.as_mut_ptr(), residue.as_ptr(), modulus.as_ptr()) } != 0;
        is_found.then_some(value).inspect(Rational::assert_canonical)
    }

    /// The numerators over the least common denominator, and that denominator.
    pub(crate) fn clear_denominators(values: &[Rational]) -> (Vec<Integer>, Integer) {
        let common = values.iter().filter(|a| !a.is_integer()).fold(Integer::ONE, |d, a| d.lcm(&a.denominator));
        (values.iter().map(|a| &a.numerator * (&common / &a.denominator)).collect(), common)
    }

    /// The coprime integers that are a positive multiple of the values.
    pub(crate) fn primitive_part(values: &[Rational]) -> Vec<Integer> {
        let (integers, _) = Rational::clear_denominators(values);
        let content = Integer::content(&integers).max(Integer::ONE);
        integers.iter().map(|a| a / &content).collect()
    }
}

impl Default for Rational {
    fn default() -> Self {
        Rational::ZERO
    }
}

impl<T: Into<Integer>> From<T> for Rational {
    #[inline]
    fn from(a: T) -> Self {
        Rational { numerator: a.into(), denominator: Integer::ONE }
    }
}

impl From<&Integer> for Integer {
    #[inline]
    fn from(a: &Integer) -> Self {
        a.clone()
    }
}

macro_rules! ring_operators {
    ($($op:ident $method:ident $flint:ident;)*) => {$(
        impl $op<&Rational> for &Rational {
            type Output = Rational;
            #[inline]
            fn $method(self, other: &Rational) -> Rational {
                if self.is_integer() && other.is_integer() {
                    return (&self.numerator).$method(&other.numerator).into();
                }
                // SAFETY: see the module.
                Rational::build(|r| unsafe { $flint(r, self.as_ptr(), other.as_ptr()) })
            }
        }
    )*};
}
ring_operators! {
    Add add fmpq_add;
    Sub sub fmpq_sub;
    Mul mul fmpq_mul;
}

impl Div<&Rational> for &Rational {
    type Output = Rational;
    fn div(self, other: &Rational) -> Rational {
        assert!(!other.is_zero(), "division by zero");
        // SAFETY: the divisor is not zero.
        Rational::build(|r| unsafe { fmpq_div(r, self.as_ptr(), other.as_ptr()) })
    }
}
forward_operators!(Rational, Rational::from; Add add AddAssign add_assign, Sub sub SubAssign sub_assign,
    Mul mul MulAssign mul_assign, Div div DivAssign div_assign);

impl Neg for &Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        Rational { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl Neg for Rational {
    type Output = Rational;
    fn neg(self) -> Rational {
        -&self
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        // SAFETY: see the module.
        unsafe { fmpq_cmp(self.as_ptr(), other.as_ptr()) }.cmp(&0)
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq<i64> for Rational {
    fn eq(&self, other: &i64) -> bool {
        self.is_integer() && self.numerator == *other
    }
}

impl iter::Sum for Rational {
    fn sum<I: Iterator<Item = Rational>>(terms: I) -> Rational {
        terms.fold(Rational::ZERO, |a, b| a + b)
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_integer() {
            self.numerator.fmt(f)
        } else {
            f.pad_integral(self.sign() >= 0, "", &format!("{}/{}", self.numerator.abs(), self.denominator))
        }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Rational {
    type Err = Error;

    /// Reads `a` or `a/b`.
    fn from_str(text: &str) -> Result<Rational> {
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        let (numerator, denominator): (Integer, Integer) = (numerator.parse()?, denominator.parse()?);
        if denominator.is_zero() {
            return Err(Error::invalid(format!("`{text}` has denominator zero")));
        }
        Ok(Rational::new(numerator, denominator))
    }
}
