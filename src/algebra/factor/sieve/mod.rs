//! The self-initialising quadratic sieve with one large prime [Contini], in memory.
//!
//! For D = kn ≡ 1 (mod 8) and a form ax² + bx + c of discriminant D, (2ax + b)² ≡ 4a(ax² + bx + c) modulo n. `base`
//! chooses k and the primes, `family` makes the forms that share an a, `interval` finds their smooth values, and
//! `squares` combines those into a congruence of squares. `parameters` has the tuned sizes.

mod base;
mod family;
mod interval;
mod parameters;
mod squares;

pub(super) use parameters::{MAX_BITS, cost};

use crate::{Control, Error, Integer, Result};
use base::FactorBase;
use family::LeadingCoefficients;
use squares::Relations;

/// So many relations are collected beyond the number of primes. Each gives a divisor with probability 1/2 or more.
const SURPLUS: usize = 24;
/// How often a further surplus is collected if none of them does.
const ATTEMPTS: usize = 8;
/// The microseconds of work for each thread between two looks at the count: long against the start of a thread.
const BATCH_WORK: f64 = 20_000.0;

/// A proper divisor of an odd composite that is no prime power, and for which [`cost`] has a value.
pub(super) fn divisor(n: &Integer, control: &Control) -> Result<Integer> {
    let gave_up = || Error::GaveUp(format!("could not factor {n}"));
    let base = FactorBase::new(n);
    let (mut leading, mut relations) = (LeadingCoefficients::new(&base), Relations::new(n, &base));
    let is_long = cost(n.bits()).is_some_and(|cost| cost > BATCH_WORK);
    let count = if is_long && control.jobs() > 1 { control.jobs() * leading.families_within(BATCH_WORK) } else { 1 };
    let mut waiting = Vec::new().into_iter();
    for attempt in 1..=ATTEMPTS {
        let needed = base.columns() + attempt * SURPLUS;
        // Families are counted one by one and in order, so the relations are the same on any number of threads.
        while relations.len() < needed {
            if waiting.len() == 0 {
                control.report("factoring", relations.len() as u64, needed as u64)?;
                let batch: Vec<_> = leading.by_ref().take(count).collect();
                waiting =
                    control.parallel_map(&batch, |a, control| interval::relations(&base, a, control))?.into_iter();
            }
            relations.extend(waiting.next().ok_or_else(gave_up)?);
        }
        if let Some(divisor) = relations.divisor(control)? {
            return Ok(divisor);
        }
    }
    Err(gave_up())
}
