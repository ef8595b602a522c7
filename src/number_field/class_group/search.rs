//! Chooses a factor base T, shows that it generates Cl/p, and has its relations collected.

use super::cost::{COST_PER_NORM, LARGEST_MINKOWSKI_BOUND, MAX_DIGITS, search_cost};
use super::rounds;
use super::span::Span;
use crate::number_field::relations::{
    FactorBase, Finder, Frame, Projector, Target, covers_minkowski, minkowski_bound, small_orbits,
};
use crate::{Assumptions, Control, Error, Integer, Proof, Result};
use std::f64::consts::LN_10;

/// Starting threads for each round takes longer than the work, if all of it takes fewer microseconds than this.
const LEAST_SHARED_COST: f64 = 5e3;
/// The range of primes that a thread checks at a time, and the range between two reports.
const PIECE: u64 = 1 << 11;
const BATCH: u64 = PIECE << 7;

/// Relations that span the eigenspace of the T-units, for a set T ⊃ S that generates that of Cl/p.
pub(super) fn search(
    frame: &Frame,
    projector: &Projector,
    s: &[Integer],
    proof: Proof,
    control: &Control,
) -> Result<(FactorBase, Span, Assumptions)> {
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
    let cost = search_cost(frame.n, frame.ln_discriminant);
    let threads = control.clone().with_jobs(if cost < LEAST_SHARED_COST { 1 } else { control.jobs() });
    let base = FactorBase::new(frame, projector, s, &threads)?;
    let span = rounds::collect(frame, projector, &base, cost, &threads)?;
    let mut assumptions = Assumptions::default();
    match proof {
        _ if covers_minkowski(frame, base.bound) => {}
        Proof::Grh => assumptions.grh = true,
        Proof::Unconditional => check_to_minkowski(frame, projector, s, &base, control)?,
    }
    Ok((base, span, assumptions))
}

/// Writes the class of each contributing prime of norm between the base's bound and Minkowski's in terms of the base.
fn check_to_minkowski(
    frame: &Frame,
    projector: &Projector,
    s: &[Integer],
    base: &FactorBase,
    control: &Control,
) -> Result<()> {
    let (finder, bound, end) = (Finder::new(frame, base), base.bound, minkowski_bound(frame) + 1);
    for start in (0..end).step_by(BATCH as usize) {
        control.report("primes up to Minkowski's bound", start, end)?;
        control.spend(COST_PER_NORM * BATCH.min(end - start) as f64)?;
        let pieces: Vec<u64> = (start..end.min(start + BATCH)).step_by(PIECE as usize).collect();
        control.parallel_map(&pieces, |&low, control| {
            let orbits = small_orbits(frame, projector, s, low..end.min(low + PIECE), bound + 1..end)?;
            let check = |prime: &_| finder.search(Target::Foreign(prime), 0, low, control, |_| Some(false));
            orbits.iter().filter(|orbit| projector.contributes(orbit.len())).try_for_each(|orbit| check(&orbit[0]))
        })?;
    }
    Ok(())
}
