//! Seeded random choices.

use crate::Integer;

/// A seeded source of random numbers: the same seed gives the same values on every run.
#[derive(Clone, Debug)]
pub struct Random(fastrand::Rng);

impl Random {
    /// The source with this seed.
    pub fn new(seed: u64) -> Self {
        Random(fastrand::Rng::with_seed(seed))
    }

    /// A number in `0..bound`; 0 if the bound is 0.
    pub(crate) fn below(&mut self, bound: u64) -> u64 {
        self.0.u64(0..bound.max(1))
    }

    /// A number of absolute value at most `bound`.
    pub(crate) fn signed(&mut self, bound: u32) -> i64 {
        self.0.i64(-i64::from(bound)..=i64::from(bound))
    }

    /// A number in `0..bound`; 0 if the bound is not positive.
    pub(crate) fn integer_below(&mut self, bound: &Integer) -> Integer {
        let words = bound.bits() / 64 + 2;
        let value = (0..words).fold(Integer::ZERO, |a, _| (&a << 64) + Integer::from(self.0.u64(..)));
        value % bound.max(&Integer::ONE)
    }
}
