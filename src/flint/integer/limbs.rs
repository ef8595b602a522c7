//! Integers as arrays of words, the least significant first.
//!
//! Safety throughout: as in the parent module.

use super::Integer;
use flint_sys::fmpz::{fmpz_get_ui_array, fmpz_set_ui_array};

impl Integer {
    pub(crate) fn from_limbs<const N: usize>(limbs: &[u64; N]) -> Integer {
        const { assert!(N > 0) };
        // SAFETY: the array is not empty.
        Integer::build(|r| unsafe { fmpz_set_ui_array(r, limbs.as_ptr(), N as i64) })
    }

    /// The limbs of a number that is not negative, and fits.
    pub(crate) fn to_limbs<const N: usize>(&self) -> [u64; N] {
        assert!(N > 0 && self.sign() >= 0 && self.bits() <= 64 * N as u64, "the number does not fit");
        let mut limbs = [0; N];
        // SAFETY: the number is not negative, and fits.
        unsafe { fmpz_get_ui_array(limbs.as_mut_ptr(), N as i64, &self.0) };
        limbs
    }
}
