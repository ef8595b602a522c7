//! Which descents `rank` uses, and how hard it tries.

use crate::{Error, Result};

/// The deepest descent that there is.
const DEEPEST: u32 = 12;

/// Which descents [`rank`](super::rank) uses, and how hard it tries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RankOptions {
    n: u32,
    bound: u64,
}

impl Default for RankOptions {
    fn default() -> Self {
        RankOptions { n: DEEPEST, bound: Self::DEFAULT_BOUND }
    }
}

impl RankOptions {
    /// The default effort, which takes up to about a minute on one core.
    pub const DEFAULT_BOUND: u64 = 100_000_000;
    /// The largest effort.
    pub const MAX_BOUND: u64 = 1_000_000_000_000;

    /// The defaults: whichever descents pay, and [`DEFAULT_BOUND`](Self::DEFAULT_BOUND).
    pub fn new() -> Self {
        Self::default()
    }

    /// Allows only the descents of degree at most `n`, which is 2, 3, 4, 5, 6 or 12.
    ///
    /// The Cassels–Tate pairing on Sel₂ counts as 2-descent, and descent by 3-isogeny as 3-descent.
    #[must_use]
    pub fn with_n(self, n: u32) -> Self {
        RankOptions { n, ..self }
    }

    /// Sets the effort: the last round does as much work as a search of one cubic up to this bound.
    #[must_use]
    pub fn with_bound(self, bound: u64) -> Self {
        RankOptions { bound, ..self }
    }

    /// An error unless [`rank`](super::rank) accepts these choices.
    pub fn validate(&self) -> Result<()> {
        let RankOptions { n, bound } = *self;
        if ![2, 3, 4, 5, 6, DEEPEST].contains(&n) {
            Err(Error::Unsupported(format!("n = {n} is not supported: ranks are bounded with n = 2, 3, 4, 5, 6 or 12")))
        } else if bound > Self::MAX_BOUND {
            Err(Error::LimitExceeded(format!("the bound {bound} is too large: the limit is {}", Self::MAX_BOUND)))
        } else {
            Ok(())
        }
    }

    pub(crate) fn bound(&self) -> u64 {
        self.bound
    }

    pub(super) fn allows(&self, degree: u32) -> bool {
        degree <= self.n
    }

    pub(super) fn allows_all(&self) -> bool {
        self.allows(DEEPEST)
    }
}
