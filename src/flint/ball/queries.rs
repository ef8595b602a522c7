//! What a ball tells of the number in it: signs, sizes, integers and doubles.
//!
//! Safety throughout: as in the parent module.

use super::{Ball, Integer};
use flint_sys::acb::*;
use flint_sys::arb::{arb_is_negative, arb_is_positive};
use flint_sys::arf::{arf_abs_bound_lt_2exp_si, arf_get_d, arf_get_fmpz};
use flint_sys::mag::{mag_get_d_log2_approx, mag_is_zero};
use num_complex::Complex64;

/// FLINT's `ARF_RND_NEAR`.
const NEAREST: u32 = 4;

impl Ball {
    /// Whether the ball is exactly 0.
    pub(crate) fn is_zero(&self) -> bool {
        // SAFETY: see the module.
        unsafe { acb_is_zero(&self.raw) != 0 }
    }

    /// Whether the imaginary part is exactly 0.
    pub(crate) fn is_real(&self) -> bool {
        // SAFETY: see the module.
        unsafe { acb_is_real(&self.raw) != 0 }
    }

    /// Whether the centre and the radius are finite.
    pub(crate) fn is_finite(&self) -> bool {
        // SAFETY: see the module.
        unsafe { acb_is_finite(&self.raw) != 0 }
    }

    /// Whether the number may be 0.
    pub(crate) fn contains_zero(&self) -> bool {
        // SAFETY: see the module.
        unsafe { acb_contains_zero(&self.raw) != 0 }
    }

    /// Whether the two numbers may be equal.
    pub(crate) fn overlaps(&self, other: &Ball) -> bool {
        // SAFETY: see the module.
        unsafe { acb_overlaps(&self.raw, &other.raw) != 0 }
    }

    /// Whether the real part is certainly positive.
    pub(crate) fn is_positive(&self) -> bool {
        // SAFETY: see the module.
        unsafe { arb_is_positive(&self.raw.real) != 0 }
    }

    /// Whether the real part is certainly negative.
    pub(crate) fn is_negative(&self) -> bool {
        // SAFETY: see the module.
        unsafe { arb_is_negative(&self.raw.real) != 0 }
    }

    /// Whether the ball contains an integer.
    pub(crate) fn contains_integer(&self) -> bool {
        // SAFETY: see the module.
        unsafe { acb_contains_int(&self.raw) != 0 }
    }

    /// The only integer in the ball, if there is exactly one.
    pub(crate) fn unique_integer(&self) -> Option<Integer> {
        // SAFETY: the ball is finite, and its centre fits in memory.
        Integer::try_build(|r| self.is_roundable() && unsafe { acb_get_unique_fmpz(r, &self.raw) } != 0)
    }

    /// The integer nearest to the real part of the centre, if the ball is finite.
    pub(crate) fn round(&self) -> Option<Integer> {
        // SAFETY: the centre is finite, and fits in memory.
        self.is_roundable().then(|| Integer::build(|r| unsafe { arf_get_fmpz(r, &self.raw.real.mid, NEAREST) }))
    }

    fn is_roundable(&self) -> bool {
        self.is_finite() && self.log2_bound() < 1 << 30
    }

    /// The least e with both parts of the centre below 2^e in size; hugely negative for 0.
    pub(crate) fn log2_bound(&self) -> i64 {
        // SAFETY: see the module.
        unsafe { arf_abs_bound_lt_2exp_si(&self.raw.real.mid).max(arf_abs_bound_lt_2exp_si(&self.raw.imag.mid)) }
    }

    /// About log₂ of the radius; hugely negative for an exact ball.
    pub(crate) fn radius_log2(&self) -> i64 {
        // SAFETY: see the module.
        let bits = |x| unsafe { if mag_is_zero(x) != 0 { -1e12 } else { mag_get_d_log2_approx(x) } };
        bits(&self.raw.real.rad).max(bits(&self.raw.imag.rad)).clamp(-1e12, 1e12) as i64
    }

    /// The number of leading bits that are known.
    pub(crate) fn accuracy(&self) -> i64 {
        // SAFETY: see the module.
        unsafe { acb_rel_accuracy_bits(&self.raw) }
    }

    /// The real part of the centre.
    pub fn to_f64(&self) -> f64 {
        // SAFETY: see the module.
        unsafe { arf_get_d(&self.raw.real.mid, NEAREST) }
    }

    /// The centre.
    pub(crate) fn to_complex(&self) -> Complex64 {
        // SAFETY: see the module.
        Complex64::new(self.to_f64(), unsafe { arf_get_d(&self.raw.imag.mid, NEAREST) })
    }

    /// The logarithm of the size of the centre, without overflow.
    pub(crate) fn ln_abs(&self) -> f64 {
        let exponent = self.log2_bound().clamp(-(1 << 40), 1 << 40);
        self.mul_2exp(-exponent).to_complex().norm().ln() + exponent as f64 * std::f64::consts::LN_2
    }
}
