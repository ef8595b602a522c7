//! The limits of the engine, and the time that it is expected to take within them.
//!
//! Times are microseconds on one core, from a fit to measurements. No clock is read.

use crate::Proof;
use crate::number_field::MaximalOrder;
use crate::number_field::relations::{Frame, minkowski_bound};
use std::f64::consts::LN_10;

/// The largest degree of a field for which L(S, p) is computed.
pub(crate) const MAX_DEGREE: usize = 42;
/// The most decimal digits of a discriminant for which relations are searched.
pub(crate) const MAX_DIGITS: f64 = 100.0;
/// The largest Minkowski bound up to which primes are checked.
pub(super) const LARGEST_MINKOWSKI_BOUND: u64 = 1_000_000_000;
/// The time of that check, divided by the bound.
pub(super) const COST_PER_NORM: f64 = 1.6;

/// The time for L(S, p), or for odd p the eigenspace that a descent needs. It is infinite if the field is refused.
#[cfg_attr(not(test), allow(dead_code))]
pub(crate) fn expected_cost(order: &MaximalOrder, _p: u8, proof: Proof) -> f64 {
    let Some(frame) = Some(order).filter(|order| order.degree() <= MAX_DEGREE).and_then(|order| Frame::new(order).ok())
    else {
        return f64::INFINITY;
    };
    let checked = if proof == Proof::Unconditional { minkowski_bound(&frame) } else { 0 };
    if frame.ln_discriminant > MAX_DIGITS * LN_10 || checked > LARGEST_MINKOWSKI_BOUND {
        return f64::INFINITY;
    }
    search_cost(frame.n, frame.ln_discriminant) + COST_PER_NORM * checked as f64
}

/// The time of the search in round ideals.
pub(super) fn search_cost(n: usize, ln_discriminant: f64) -> f64 {
    let n = n as f64;
    30.0 * n * n + 500.0 * (ln_discriminant / 12.0).exp() / n.powf(1.7)
}
