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
/// Round ideals take the first number times n², and 10 to the power of the second, plus the third for each digit of
/// the discriminant, less the fourth for each degree, over the number of primes in an orbit. This holds within a
/// factor of 3.
const ROUNDS_FIT: [f64; 4] = [10.0, 1.8, 0.09, 0.075];
/// Below this time the sieve is never the faster.
const LEAST_SIEVE_COST: f64 = 2e4;
/// It is the faster if its norms have the first number of bits, and the second for each doubling of the degree.
const CROSSOVER: [f64; 2] = [60.0, 7.2];
/// Or, in a very skew field, if it is expected to be so many times faster.
const CLEAR_GAIN: f64 = 4.0;

/// A way to find relations.
pub(super) enum Method<'a> {
    Rounds,
    Sieve(Box<Shape<'a>>),
}

/// The time for L(S, p), or for odd p the eigenspace that a descent needs. It is infinite if the field is refused.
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
    let (n, [fixed, constant, per_digit, per_degree]) = (frame.n as f64, ROUNDS_FIT);
    let rounds = fixed * n * n + 10f64.powf(constant + per_digit * digits - per_degree * n) / orbit as f64;
    // The sieve proves its rank only for the primes that generate the class group under GRH.
    if rounds < LEAST_SIEVE_COST || proof == Proof::Unconditional {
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
    let sieve = Parameters::new(&shape).cost / orbit as f64;
    let is_faster = shape.norm_bits > CROSSOVER[0] + CROSSOVER[1] * n.log2() || CLEAR_GAIN * sieve < rounds;
    Ok(if is_faster { (Method::Sieve(Box::new(shape)), sieve) } else { (Method::Rounds, rounds) })
}
