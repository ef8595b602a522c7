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
        let mut inverse = Integer::ZERO;
        // SAFETY: the modulus is not zero.
        (unsafe { fmpz_invmod(&mut inverse.0, &self.0, &modulus.0) } != 0).then_some(inverse)
    }

    /// A square root modulo the prime `p`, if there is one.
    pub(crate) fn sqrt_mod(&self, p: &Integer) -> Option<Integer> {
        assert!(*p > 1, "the modulus must be a prime");
        let mut root = Integer::ZERO;
        // SAFETY: the modulus is greater than 1.
        (unsafe { fmpz_sqrtmod(&mut root.0, (self % p).as_ptr(), &p.0) } != 0).then_some(root)
    }

    /// A square root in Z_p of a nonzero number, right to `digits` places, if there is one.
    pub(crate) fn padic_sqrt(&self, p: &Integer, digits: u32) -> Option<Integer> {
        let (valuation, unit) = self.remove(p);
        if self.is_zero() || valuation % 2 == 1 {
            return None;
        }
        // At 2 a root modulo 2^(k+1) is right to k places only.
        let places = digits.max(2) + 1;
        let (unit, mut root) = (unit % p.pow(places), Integer::ZERO);
        // SAFETY: the argument is a reduced unit modulo the prime power.
        let exists = unsafe { flint_sys::padic::_padic_sqrt(&mut root.0, &unit.0, &p.0, places.into()) } != 0;
        exists.then(|| root * p.pow(valuation / 2))
    }

    /// The Kronecker symbol (self / n).
    pub(crate) fn kronecker(&self, n: &Integer) -> i32 {
        // SAFETY: see the module.
        unsafe { fmpz_kronecker(&self.0, &n.0) }
    }

    /// `(v, u)` with self = pᵛ·u and p ∤ u. Zero gives `(u32::MAX, 0)`.
    pub(crate) fn remove(&self, p: &Integer) -> (u32, Integer) {
        assert!(*p > 1, "the base of a valuation must exceed 1");
        let mut unit = Integer::ZERO;
        if self.is_zero() {
            return (u32::MAX, unit);
        }
        // SAFETY: p exceeds 1.
        (unsafe { fmpz_remove(&mut unit.0, &self.0, &p.0) } as u32, unit)
    }

    /// The exponent of `p`; `u32::MAX` for zero.
    pub(crate) fn valuation(&self, p: &Integer) -> u32 {
        self.remove(p).0
    }
}
