//! The limits of the engine, the time that it is expected to take within them, and the choice of a search.
//!
//! Times are microseconds on one core, from a fit to measurements. No clock is read.

use crate::number_field::MaximalOrder;
use crate::number_field::relations::{Frame, MAX_NORM_BITS, Parameters, Shape, minkowski_bound};
use crate::{Error, Proof, Result};
use std::f64::consts::{LN_10, LOG10_2};

/// The largest degree of a field for which L(S, p) is computed.
pub(crate) const MAX_DEGREE: usize = 42;
/// The most decimal digits of a discriminant for which relations are searched.
pub(crate) const MAX_DIGITS: f64 = 150.0;
/// The largest Minkowski bound up to which primes are checked.
const LARGEST_MINKOWSKI_BOUND: u64 = 1_000_000_000;
/// The time of that check, divided by the bound.
pub(super) const COST_PER_NORM: f64 = 1.6;
/// The sieve is never faster than this.
const LEAST_SIEVE_COST: f64 = 4e4;

/// A way to find relations.
pub(super) enum Method<'a> {
    Rounds,
    Sieve(Shape<'a>),
}

/// The time for L(S, p), or for odd p the eigenspace that a descent needs. It is infinite if the field is refused.
#[cfg_attr(not(test), allow(dead_code))]
pub(crate) fn expected_cost(order: &MaximalOrder, p: u8, proof: Proof) -> f64 {
    let cost = || -> Result<f64> {
        check_degree(order)?;
        let frame = Frame::new(order)?;
        let orbit = (1..usize::from(p)).rfind(|m| usize::from(p - 1) % m == 0 && frame.n % m == 0).unwrap_or(1);
        let checked = if proof == Proof::Unconditional { minkowski_bound(&frame) } else { 0 };
        Ok(choose_method(&frame, orbit, proof)?.1 + COST_PER_NORM * checked as f64)
    };
    cost().unwrap_or(f64::INFINITY)
}

pub(super) fn check_degree(order: &MaximalOrder) -> Result<()> {
    match order.degree() {
        0..=MAX_DEGREE => Ok(()),
        degree => Err(Error::LimitExceeded(format!("a number field has degree {degree}; the limit is {MAX_DEGREE}"))),
    }
}

/// The faster search with its time, where `orbit` primes share a column, or the limit that the field is past.
pub(super) fn choose_method(frame: &Frame, orbit: usize, proof: Proof) -> Result<(Method<'_>, f64)> {
    let digits = (frame.ln_discriminant / LN_10).ceil();
    if digits > MAX_DIGITS {
        return Err(Error::LimitExceeded(format!(
            "a number field has a discriminant of {digits} digits; the limit is {MAX_DIGITS}"
        )));
    }
    if proof == Proof::Unconditional && minkowski_bound(frame) > LARGEST_MINKOWSKI_BOUND {
        let digits = frame.ln_minkowski() / LN_10;
        return Err(Error::LimitExceeded(format!(
            "an unconditional proof needs all primes up to Minkowski's bound, here 10^{digits:.1}; the limit is 10^9"
        )));
    }
    let rounds = cost_of_rounds(frame, orbit);
    if rounds < LEAST_SIEVE_COST {
        return Ok((Method::Rounds, rounds));
    }
    let shape = Shape::new(frame);
    if shape.norm_bits > MAX_NORM_BITS {
        let [norms, limit] = [shape.norm_bits, MAX_NORM_BITS].map(|bits| bits * LOG10_2);
        return Err(Error::LimitExceeded(format!(
            "a number field with a discriminant of {digits} digits needs relations among norms of {norms:.1} digits; \
             the limit is {limit:.1}"
        )));
    }
    let sieve = cost_of_sieve(frame, &shape, orbit);
    Ok(if sieve < rounds { (Method::Sieve(shape), sieve) } else { (Method::Rounds, rounds) })
}

fn cost_of_rounds(frame: &Frame, _orbit: usize) -> f64 {
    let n = frame.n as f64;
    30.0 * n * n + 500.0 * (frame.ln_discriminant / 12.0).exp() / n.powf(1.7)
}

fn cost_of_sieve(_frame: &Frame, shape: &Shape<'_>, orbit: usize) -> f64 {
    LEAST_SIEVE_COST + Parameters::new(shape).cost / orbit as f64
}
