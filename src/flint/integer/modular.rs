//! Residues and valuations of integers.
//!
//! Safety throughout: as in the parent module.

use super::Integer;
use flint_sys::fmpz::*;

impl Integer {
    /// The residue in `0..modulus`.
    #[inline]
    pub(crate) fn mod_u64(&self, modulus: u64) -> u64 {
        assert!(modulus != 0, "division by zero");
        // SAFETY: the modulus is not zero.
        unsafe { fmpz_fdiv_ui(&self.0, modulus) }
    }

    /// The residue of least absolute value.
    pub(crate) fn mod_centred(&self, modulus: &Integer) -> Integer {
        assert!(!modulus.is_zero(), "division by zero");
        // SAFETY: the modulus is not zero.
        Integer::build(|r| unsafe { fmpz_smod(r, &self.0, &modulus.0) })
    }

    /// The inverse modulo a positive number, if there is one.
    pub(crate) fn inverse_mod(&self, modulus: &Integer) -> Option<Integer> {
        assert!(modulus.sign() > 0, "the modulus must be positive");
        // SAFETY: the modulus is not zero.
        Integer::try_build(|r| unsafe { fmpz_invmod(r, &self.0, &modulus.0) != 0 })
    }

    /// The power modulo a positive number, for an exponent that is not negative.
    pub(crate) fn pow_mod(&self, exponent: &Integer, modulus: &Integer) -> Integer {
        assert!(modulus.sign() > 0 && exponent.sign() >= 0, "the modulus or the exponent is out of range");
        // SAFETY: the modulus is positive, and no inverse is needed.
        Integer::build(|r| unsafe { fmpz_powm(r, (self % modulus).as_ptr(), &exponent.0, &modulus.0) })
    }

    /// A square root modulo the prime `p`, if there is one.
    pub(crate) fn sqrt_mod(&self, p: &Integer) -> Option<Integer> {
        assert!(*p > 1, "the modulus must be a prime");
        // SAFETY: the modulus is greater than 1.
        let root = Integer::try_build(|r| unsafe { fmpz_sqrtmod(r, (self % p).as_ptr(), &p.0) != 0 })?;
        debug_assert!(p.divides(&(&root * &root - self)), "the modulus must be a prime");
        Some(root)
    }

    /// A square root in Z_p of a nonzero number, right to `digits` places, if there is one.
    pub(crate) fn padic_sqrt(&self, p: &Integer, digits: u32) -> Option<Integer> {
        let (valuation, unit) = self.remove(p);
        if self.is_zero() || valuation % 2 == 1 {
            return None;
        }
        // At 2 a root modulo 2^(k+1) is right to k places only.
        let modulus = p.pow(digits.max(2) + 1);
        let unit = unit % &modulus;
        let mut root = if *p == 2 { (unit.mod_u64(8) == 1).then_some(Integer::ONE)? } else { unit.sqrt_mod(p)? };
        // Newton's method. The error is even at 2, and elsewhere is made so by adding the odd modulus.
        loop {
            let error = (&unit - &root * &root) % &modulus;
            if error.is_zero() {
                return Some(root * p.pow(valuation / 2));
            }
            let half = if error.mod_u64(2) == 0 { error } else { error + &modulus } / 2;
            root = (half * root.inverse_mod(&modulus)? + root) % &modulus;
        }
    }

    /// The Kronecker symbol (self / n).
    pub(crate) fn kronecker(&self, n: &Integer) -> i32 {
        // SAFETY: see the module.
        unsafe { fmpz_kronecker(&self.0, &n.0) }
    }

    /// `(v, u)` with self = pᵛ·u and p ∤ u. Zero gives `(u32::MAX, 0)`.
    pub(crate) fn remove(&self, p: &Integer) -> (u32, Integer) {
        assert!(*p > 1, "the base of a valuation must exceed 1");
        if self.is_zero() {
            return (u32::MAX, Integer::ZERO);
        }
        let mut valuation = 0;
        // SAFETY: p exceeds 1.
        let unit = Integer::build(|r| valuation = unsafe { fmpz_remove(r, &self.0, &p.0) });
        (valuation as u32, unit)
    }

    /// The exponent of `p`; `u32::MAX` for zero.
    pub(crate) fn valuation(&self, p: &Integer) -> u32 {
        self.remove(p).0
    }
}
