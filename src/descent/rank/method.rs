//! The kinds of work that bound the rank or open the way to coverings.
//!
//! Work is counted in microseconds as the cost models give them. No clock is read, so that the result does not depend
//! on the machine.

use crate::Assumptions;
use std::fmt;

/// The microseconds for each unit of the bound in the search of a cubic, which is the user's unit of effort.
pub(super) const STEP: f64 = 0.16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    /// Listing the isogeny class.
    Class,
    /// Over a quadratic field, the ranks over Q of a member that comes from there and of its twist.
    Twist,
    /// Descent by the 3-isogeny from the given curve to a member of its class.
    Isogeny,
    /// The p-descent on a member.
    Full(u32),
    /// The Cassels–Tate pairing on the 2-Selmer group of a member.
    Pairing,
    /// Lifting the 2-coverings of a member to 4-coverings.
    Lifting,
    /// The Cassels–Tate pairing of the 4-coverings of a member with its 2-Selmer group.
    SecondPairing,
}

/// The bound on the rank that one descent gave.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bound {
    pub(super) method: Method,
    /// The curve on which the descent was done. For an isogeny it is the given one.
    pub(super) member: usize,
    pub(super) rank: usize,
    pub(super) assumptions: Assumptions,
}

impl Method {
    /// The least n that allows it.
    pub(super) fn degree(self) -> u32 {
        match self {
            Method::Class | Method::Twist | Method::Pairing => 2,
            Method::Isogeny => 3,
            Method::Full(p) => p,
            Method::Lifting | Method::SecondPairing => 4,
        }
    }

    /// The work that it takes on the smallest curves.
    pub(super) fn least_cost(self) -> f64 {
        match self {
            Method::Twist => 1.0,
            Method::Full(2) | Method::Pairing => 300.0,
            Method::Class | Method::Isogeny => 1e3,
            Method::Lifting => 3e3,
            Method::Full(3) => 5e3,
            Method::SecondPairing => 2e4,
            Method::Full(_) => 1e6,
        }
    }

    /// Whether the known points lower its cost.
    pub(super) fn is_pairing(self) -> bool {
        matches!(self, Method::Pairing | Method::SecondPairing)
    }

    /// The prime p for which its bound is also one on the rank plus the dimension of Sha\[p\].
    pub(super) fn prime_of_sha(self) -> Option<u32> {
        matches!(self, Method::Full(_) | Method::Isogeny).then(|| self.degree())
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Method::Class => f.write_str("the isogeny class"),
            Method::Twist => f.write_str("the ranks of the twists over Q"),
            Method::Isogeny => f.write_str("3-isogeny descent"),
            Method::Pairing => f.write_str("the Cassels-Tate pairing"),
            Method::SecondPairing => f.write_str("the Cassels-Tate pairing of 4-coverings"),
            Method::Full(_) | Method::Lifting => write!(f, "{}-descent", self.degree()),
        }
    }
}
