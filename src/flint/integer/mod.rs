//! Integers of any size.
//!
//! Safety throughout: an `Integer` always holds an initialised `fmpz`, which is all that these FLINT functions
//! ask beyond the conditions asserted before each call.

mod limbs;
mod modular;
mod operators;

use crate::{Error, Result};
use flint_sys::flint::fmpz;
use flint_sys::fmpz::*;
use flint_sys::fmpz_types::zz_struct;
use std::{ffi::CString, fmt, str::FromStr};

/// FLINT keeps values up to this size in the word itself.
const SMALL_MAX: i64 = (1 << 62) - 1;

/// An integer of any size. `/` rounds down, and `%` has the sign of the divisor; both panic on a zero divisor.
#[derive(Default)]
#[repr(transparent)]
pub struct Integer(fmpz);

impl Integer {
    /// The number 0.
    pub const ZERO: Integer = Integer(0);
    /// The number 1.
    pub const ONE: Integer = Integer(1);

    pub(in crate::flint) fn as_ptr(&self) -> *const fmpz {
        &self.0
    }

    /// The value that `write` stores in a fresh integer.
    #[inline]
    pub(in crate::flint) fn build<T>(write: impl FnOnce(*mut fmpz) -> T) -> Integer {
        let mut result = Integer::ZERO;
        write(&mut result.0);
        result.assert_canonical();
        result
    }

    /// The same for a routine that reports whether it succeeded. What it leaves on failure is freed unread.
    pub(in crate::flint) fn try_build(write: impl FnOnce(*mut fmpz) -> bool) -> Option<Integer> {
        let mut result = Integer::ZERO;
        write(&mut result.0).then_some(result).inspect(Integer::assert_canonical)
    }

    /// In a debug build, panics unless the value has the one form that FLINT allows for it.
    #[inline]
    pub(in crate::flint) fn assert_canonical(&self) {
        debug_assert!(self.is_canonical(), "FLINT returned an integer that is not canonical");
    }

    /// Whether a small value is in the word itself, and a large one has no leading zero limb.
    fn is_canonical(&self) -> bool {
        if let Some(a) = self.small() {
            return a.unsigned_abs() <= SMALL_MAX as u64;
        }
        // SAFETY: the word of a large value is the address of its header over 4, and the size is checked before use.
        unsafe {
            let large = &*((self.0 << 2) as *const zz_struct);
            let size = large.size.unsigned_abs() as usize;
            (1..=large.alloc as usize).contains(&size)
                && *large.ptr.add(size - 1) > if size == 1 { SMALL_MAX as u64 } else { 0 }
        }
    }

    #[inline]
    fn small(&self) -> Option<i64> {
        (self.0 >> 62 != 1).then_some(self.0)
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0 == 0
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.0 == 1
    }

    /// The sign: −1, 0 or 1.
    pub fn sign(&self) -> i32 {
        // SAFETY: see the module.
        self.small().map_or_else(|| unsafe { fmpz_sgn(&self.0) }, |a| a.signum() as i32)
    }

    /// The absolute value.
    pub fn abs(&self) -> Integer {
        if self.sign() < 0 { -self } else { self.clone() }
    }

    /// The number of bits of the absolute value.
    pub fn bits(&self) -> u64 {
        // SAFETY: see the module.
        unsafe { fmpz_bits(&self.0) }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        self.small().or_else(|| self.to_i128()?.try_into().ok())
    }

    /// The value, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.to_i128()?.try_into().ok()
    }

    /// The value, if it has at most 127 bits.
    pub fn to_i128(&self) -> Option<i128> {
        if let Some(a) = self.small() {
            return Some(a.into());
        }
        let (mut high, mut low) = (0, 0);
        // SAFETY: see the module.
        unsafe { fmpz_get_signed_uiui(&mut high, &mut low, &self.0) };
        (self.bits() < 128).then_some((u128::from(high) << 64 | u128::from(low)) as i128)
    }

    /// A nearby double; infinite past its range.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        match self.small() {
            Some(a) => a as f64,
            None if self.bits() > 1023 => f64::INFINITY * f64::from(self.sign()),
            // SAFETY: see the module.
            None => unsafe { fmpz_get_d(&self.0) },
        }
    }

    /// The nearest integer to `x`, if that is finite.
    pub(crate) fn from_f64(x: f64) -> Option<Integer> {
        // SAFETY: the double is finite.
        x.is_finite().then(|| Integer::build(|r| unsafe { fmpz_set_d(r, x.round()) }))
    }

    /// The natural logarithm of the absolute value.
    pub(crate) fn ln(&self) -> f64 {
        // SAFETY: the argument is positive.
        if self.is_zero() { f64::NEG_INFINITY } else { unsafe { fmpz_dlog(self.abs().as_ptr()) } }
    }

    /// The power with this exponent.
    ///
    /// # Panics
    /// If the result would have more than about 2³² bits.
    pub fn pow(&self, exponent: u32) -> Integer {
        assert!(self.bits().saturating_sub(1).saturating_mul(exponent.into()) < 1 << 32, "the power is too large");
        // SAFETY: the result is within GMP's limit on sizes.
        Integer::build(|r| unsafe { fmpz_pow_ui(r, &self.0, exponent.into()) })
    }

    /// The greatest common divisor, which is not negative.
    pub fn gcd(&self, other: &Integer) -> Integer {
        // SAFETY: see the module.
        Integer::build(|r| unsafe { fmpz_gcd(r, &self.0, &other.0) })
    }

    /// The least common multiple, which is not negative.
    pub fn lcm(&self, other: &Integer) -> Integer {
        // SAFETY: see the module.
        Integer::build(|r| unsafe { fmpz_lcm(r, &self.0, &other.0) })
    }

    /// Whether this divides `multiple`.
    pub fn divides(&self, multiple: &Integer) -> bool {
        // SAFETY: the divisor is not zero.
        multiple.is_zero() || !self.is_zero() && unsafe { fmpz_divisible(&multiple.0, &self.0) != 0 }
    }

    /// The integer k-th root, if there is one.
    pub fn exact_root(&self, k: u32) -> Option<Integer> {
        // SAFETY: see the module.
        if k == 0 || k.is_multiple_of(2) && unsafe { fmpz_is_square(&self.0) } == 0 {
            return None;
        }
        let root = self.floor_root(k);
        (root.pow(k) == *self).then_some(root)
    }

    /// The real k-th root, rounded towards zero.
    pub(crate) fn floor_root(&self, k: u32) -> Integer {
        assert!(k > 0 && (k % 2 == 1 || self.sign() >= 0), "no real root");
        // SAFETY: the root exists.
        Integer::build(|r| unsafe { fmpz_root(r, &self.0, k.into()) })
    }

    /// Whether this is a prime, with proof. It cannot be interrupted, and takes seconds from 1000 bits on.
    pub(crate) fn is_prime(&self) -> bool {
        // SAFETY: see the module.
        self.sign() > 0 && unsafe { fmpz_is_prime(&self.0) == 1 }
    }

    /// `(g, a, b)` with g = gcd = a·self + b·other.
    pub(crate) fn xgcd(&self, other: &Integer) -> (Integer, Integer, Integer) {
        let (mut a, mut b) = (Integer::ZERO, Integer::ZERO);
        // SAFETY: see the module.
        let g = Integer::build(|g| unsafe { fmpz_xgcd(g, &mut a.0, &mut b.0, &self.0, &other.0) });
        [&a, &b].into_iter().for_each(Integer::assert_canonical);
        (g, a, b)
    }

    /// Adds a·b.
    #[inline]
    pub(crate) fn add_mul(&mut self, a: &Integer, b: &Integer) {
        if let (Some(c), Some(a), Some(b)) = (self.small(), a.small(), b.small())
            && let Some(sum) = a.checked_mul(b).and_then(|product| product.checked_add(c))
        {
            *self = sum.into();
        } else {
            // SAFETY: see the module.
            unsafe { fmpz_addmul(&mut self.0, &a.0, &b.0) };
            self.assert_canonical();
        }
    }

    /// The integer nearest to the quotient.
    pub(crate) fn div_round(&self, divisor: &Integer) -> Integer {
        (self * 2 + divisor) / (divisor * 2)
    }

    /// The greatest common divisor of all the values.
    pub(crate) fn content<'a>(values: impl IntoIterator<Item = &'a Integer>) -> Integer {
        values.into_iter().fold(Integer::ZERO, |g, a| if g.is_one() { g } else { g.gcd(a) })
    }
}

impl Drop for Integer {
    #[inline]
    fn drop(&mut self) {
        if self.small().is_none() {
            // SAFETY: this value owns its limbs.
            unsafe { _fmpz_clear_mpz(self.0) }
        }
    }
}

impl Clone for Integer {
    #[inline]
    fn clone(&self) -> Self {
        // SAFETY: see the module.
        self.small().map_or_else(|| Integer::build(|r| unsafe { fmpz_set(r, &self.0) }), Integer)
    }
}

impl From<i128> for Integer {
    #[inline]
    fn from(a: i128) -> Self {
        if a.unsigned_abs() <= SMALL_MAX as u128 {
            return Integer(a as i64);
        }
        // SAFETY: see the module.
        Integer::build(|r| unsafe { fmpz_set_signed_uiui(r, (a >> 64) as u64, a as u64) })
    }
}

macro_rules! from_primitives {
    ($($type:ty),*) => {$(
        impl From<$type> for Integer {
            #[inline]
            fn from(a: $type) -> Self { Integer::from(a as i128) }
        }
    )*};
}
from_primitives!(u8, i32, u32, i64, u64, usize);

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // SAFETY: given a null buffer, FLINT allocates the string.
        let text = unsafe { super::take_string(fmpz_get_str(std::ptr::null_mut(), 10, &self.0)) };
        f.pad_integral(self.sign() >= 0, "", text.trim_start_matches('-'))
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Integer {
    type Err = Error;

    /// Reads decimal digits with an optional sign.
    fn from_str(text: &str) -> Result<Integer> {
        let malformed = || Error::invalid(format!("`{text}` is not an integer"));
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(malformed());
        }
        let digits = CString::new(digits).map_err(|_| malformed())?;
        // SAFETY: the string is NUL-terminated and holds only digits.
        let value =
            Integer::try_build(|r| unsafe { fmpz_set_str(r, digits.as_ptr(), 10) == 0 }).ok_or_else(malformed)?;
        Ok(if text.starts_with('-') { -value } else { value })
    }
}
