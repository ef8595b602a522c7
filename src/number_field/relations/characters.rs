//! p-th power residue symbols at primes of degree one: the homomorphisms that tell units and virtual units apart.

use super::eigenspace::Projector;
use super::frame::Frame;
use super::prime::Prime;
use crate::algebra::primes_after;
use crate::flint::word::WordModulus;
use crate::{Control, Error, Integer, Result};

/// The symbols above one q all agree on rational numbers, so too many from one q tell little.
const MOST_ABOVE_ONE_PRIME: usize = 4;

/// The k with residue^((q − 1)/p) = ζᵏ, where ζ has order p.
pub(crate) fn residue_symbol(q: WordModulus, p: u32, zeta: u32, residue: u32) -> u8 {
    let symbol = q.pow(residue, (q.get() - 1) / p);
    std::iter::successors(Some(1), |&a| Some(q.mul(a, zeta))).take(p as usize).take_while(|&a| a != symbol).count()
        as u8
}

/// A list of symbols that can grow, with one prime from each orbit of σ.
#[derive(Debug)]
pub(crate) struct Characters {
    /// Each prime with a root of unity of order p.
    primes: Vec<(Prime, WordModulus, u32)>,
    last: u64,
}

impl Characters {
    /// No symbols yet. They will be taken above rational primes larger than `start`.
    pub(crate) fn after(start: u64) -> Self {
        Characters { primes: Vec::new(), last: start }
    }

    pub(crate) fn len(&self) -> usize {
        self.primes.len()
    }

    /// Adds at least `count` symbols.
    pub(crate) fn extend(
        &mut self,
        frame: &Frame,
        projector: &Projector,
        count: usize,
        control: &Control,
    ) -> Result<()> {
        let (p, wanted) = (projector.p.get(), self.len() + count);
        for q in primes_after(self.last).filter(|q| q % u64::from(p) == 1).map_while(WordModulus::new) {
            control.check()?;
            self.last = q.get().into();
            if !frame.is_regular(q.get()) {
                continue;
            }
            let Some(zeta) = (2..q.get()).map(|a| q.pow(a, (q.get() - 1) / p)).find(|&zeta| zeta != 1) else {
                continue;
            };
            let mut orbits = projector.orbits(frame, Prime::small_above(frame, q, self.last)?)?;
            orbits.truncate(MOST_ABOVE_ONE_PRIME);
            self.primes.extend(orbits.into_iter().map(|mut orbit| (orbit.swap_remove(0), q, zeta)));
            if self.len() >= wanted {
                return Ok(());
            }
        }
        Err(Error::GaveUp("too few primes of degree one were found".into()))
    }

    /// The symbols of π(x), for x ≠ 0, without the first `skip`.
    pub(crate) fn of(&self, frame: &Frame, projector: &Projector, x: &[Integer], skip: usize) -> Vec<u8> {
        let conjugates = projector.conjugates(x);
        let symbol = |(prime, q, zeta): &(Prime, WordModulus, u32)| {
            let factor = |(x, &weight): (&Vec<Integer>, _)| q.pow(prime.unit_residue(frame, x), weight);
            let residue = conjugates.iter().zip(&projector.weights).map(factor).fold(1, |a, b| q.mul(a, b));
            residue_symbol(*q, projector.p.get(), *zeta, residue)
        };
        self.primes[skip..].iter().map(symbol).collect()
    }
}
