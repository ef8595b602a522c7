//! Chooses a factor base T, shows that it generates Cl/p, and has its relations collected.

use super::cost::{COST_PER_NORM, Method};
use super::pool::keep_used;
use super::rounds;
use super::sieving::{Collector, Outcome};
use super::span::Span;
use crate::algebra::prime_divisors;
use crate::number_field::relations::{
    Checkpoint, FactorBase, Finder, Frame, Parameters, Projector, Shape, Siever, Target, covers_minkowski,
    minkowski_bound, search_bound, small_orbits,
};
use crate::{Assumptions, Control, Integer, Proof, Result};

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
    (method, cost): (Method<'_>, f64),
    proof: Proof,
    control: &Control,
) -> Result<(FactorBase, Span, Assumptions)> {
    let threads = control.clone().with_jobs(if cost < LEAST_SHARED_COST { 1 } else { control.jobs() });
    let (base, span) = match method {
        Method::Rounds => {
            let base = FactorBase::new(frame, projector, (s, s), search_bound(frame), &threads)?;
            let span = rounds::collect(frame, projector, &base, cost, &threads)?;
            (base, span)
        }
        Method::Sieve(shape) => sieve(frame, projector, s, &shape, &threads)?,
    };
    let mut assumptions = Assumptions::default();
    match proof {
        _ if covers_minkowski(frame, base.bound) => {}
        Proof::Grh => assumptions.grh = true,
        Proof::Unconditional => check_to_minkowski(frame, projector, s, &base, control)?,
    }
    Ok((base, span, assumptions))
}

fn sieve(
    frame: &Frame,
    projector: &Projector,
    s: &[Integer],
    shape: &Shape<'_>,
    control: &Control,
) -> Result<(FactorBase, Span)> {
    control.report("factor base", 0, 0)?;
    let (parameters, mut whole) = (Parameters::new(shape), prime_divisors(&[shape.minimum()], control)?);
    whole.retain(|q| !s.contains(q));
    whole.extend_from_slice(s);
    let mut base = FactorBase::new(frame, projector, (&whole, s), parameters.bound, control)?;
    let name = || format!("{:?} {s:?} {} {:?} {parameters:?}", frame.order, projector.p.get(), projector.weights);
    let checkpoint =
        control.checkpoint_directory().map(|directory| Checkpoint::open(directory, &name())).transpose()?;
    let siever = Siever::new(frame, projector, &base, shape, parameters, checkpoint);
    let Outcome { mut span, relations } =
        Collector::new((frame, projector, &base), &siever, parameters, control)?.complete(control)?;
    drop(siever);
    span.relations = keep_used(frame, &mut base, relations, &mut span.classes);
    Ok((base, span))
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
