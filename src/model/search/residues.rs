//! The rings Z/pᵉ in machine words.

use crate::Integer;
use crate::algebra::{Ring, Sealed};

/// The integers modulo a prime power up to 2⁵⁶. Its elements are in `0..modulus`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Residues {
    modulus: u64,
}

impl Residues {
    /// The largest modulus, for which a sum of 2¹⁶ products fits in two words.
    pub(super) const MAX_MODULUS: u64 = 1 << 56;

    pub(super) fn new(prime: u64, digits: u32) -> Self {
        Residues {
            modulus: prime.checked_pow(digits).filter(|&q| q <= Self::MAX_MODULUS).expect("the modulus is too large"),
        }
    }

    pub(super) fn modulus(&self) -> u64 {
        self.modulus
    }

    #[inline]
    pub(super) fn reduce(&self, a: impl Into<u128>) -> u64 {
        let a = a.into();
        u64::try_from(a).map_or_else(|_| (a % u128::from(self.modulus)) as u64, |a| a % self.modulus)
    }
}

impl Sealed for Residues {}

impl Ring for Residues {
    type Element = u64;

    fn integer(&self, a: &Integer) -> u64 {
        a.mod_u64(self.modulus)
    }
    fn int(&self, a: i64) -> u64 {
        a.rem_euclid(self.modulus as i64) as u64
    }
    fn zero(&self) -> u64 {
        0
    }
    fn add(&self, a: &u64, b: &u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.modulus))
    }
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.add(a, &(self.modulus - b))
    }
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce(u128::from(*a) * u128::from(*b))
    }
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }
    fn invert(&self, a: &u64) -> Option<u64> {
        Integer::from(*a).inverse_mod(&self.modulus.into())?.to_u64()
    }
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.reduce(a.iter().zip(b).map(|(&a, &b)| u128::from(a) * u128::from(b)).sum::<u128>())
    }
}
