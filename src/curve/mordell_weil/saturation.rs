//! Saturation at given primes, by the sieve of [Siksek, §4].
//!
//! A combination of the generators that is divisible by p is so modulo every good prime, and each character of order p
//! there kills it. Such characters rule out the combinations; one that survives many of them is divided exactly.

use super::basis::{Span, combination};
use super::division::{ShortModel, divide};
use super::reduction::{Reduction, Subspace, WordPoint};
use crate::algebra::primes_after;
use crate::curve::{Curve, Point};
use crate::flint::word::WordModulus;
use crate::number_field::GlobalField;
use crate::{Control, Error, Result};

/// Reductions start above this. Modulo smaller primes the order of the group is often left open.
const FIRST_PRIME: u32 = 40;
/// A division is tried when a combination has survived characters with this many bits of information.
const PATIENCE: f64 = 16.0;
/// So many divisions may fail, each after twice the patience of the last, before a prime is given up. With an
/// isogeny of degree p, some points show only where all of E\[p\] is rational, which is one large prime in about p².
const MAX_DIVISIONS: u32 = 12;
/// About one reduction in p has a character of order p. This many times the expected number are used at most.
const MAX_EFFORT: usize = 64;
/// So many reductions pass between two polls.
const REDUCTIONS_PER_POLL: usize = 64;

/// The reductions of a curve at good primes of degree one, as far as they have been needed.
#[derive(Clone, Debug)]
pub(super) struct Reductions<K: GlobalField> {
    short: ShortModel<K>,
    groups: Vec<Reduction>,
    last_prime: u32,
}

/// The combinations of the basis and the torsion that may be divisible by one prime.
struct Suspects {
    space: Subspace,
    /// The characters in a row that cut nothing.
    idle: u32,
    divisions: u32,
}

impl<K: GlobalField> Reductions<K> {
    pub(super) fn new(curve: &Curve<K>) -> Self {
        Reductions { short: ShortModel::new(curve), groups: Vec::new(), last_prime: FIRST_PRIME }
    }

    /// The torsion, of this order, injects into each group [Silverman, VII.3.4].
    fn group(&mut self, index: usize, torsion: u32) -> Option<Reduction> {
        while self.groups.len() <= index {
            let q = primes_after(self.last_prime.into()).next().and_then(WordModulus::new)?;
            let mut reductions = self.short.field().reductions(&self.short.coefficients, q);
            reductions.sort();
            reductions.dedup();
            self.groups.extend(reductions.iter().filter_map(|c| Reduction::new(q, [c[0], c[1]], torsion)));
            self.last_prime = q.get();
        }
        Some(self.groups[index])
    }

    /// A point outside the span whose multiple by one of the primes is inside, if the sieve meets one.
    ///
    /// Each prime at which the span is proved to be saturated is appended to `done`. With `None`, the others were
    /// given up.
    pub(super) fn sieve(
        &mut self,
        span: &Span<K>,
        primes: &[u32],
        done: &mut Vec<u32>,
        control: &Control,
    ) -> Result<Option<Point<K::Element>>> {
        let (points, rank) = ([&span.basis.points[..], &span.torsion.generators].concat(), span.basis.points.len());
        let elements = self.short.elements(&points);
        let suspects = |p: WordModulus| Suspects {
            space: Subspace::whole(p, rank + span.torsion.modulo(p.get()).len()),
            idle: 0,
            divisions: 0,
        };
        let mut open: Vec<Suspects> = primes.iter().filter_map(|&p| WordModulus::new(p.into())).map(suspects).collect();
        let limit = MAX_EFFORT * primes.iter().max().map_or(0, |&p| p.max(16) as usize) * (rank + 4);
        for index in 0..limit {
            let Some(group) = (!open.is_empty()).then(|| self.group(index, span.torsion.points.len() as u32)).flatten()
            else {
                break;
            };
            if index % REDUCTIONS_PER_POLL == 0 {
                control.report("saturating", (primes.len() - open.len()) as u64, primes.len() as u64)?;
            }
            let is_told = |suspects: &&mut Suspects| suspects.space.p.reduce(group.order.into()) == 0;
            let mut told = open.iter_mut().filter(is_told).peekable();
            let Some(reduced) = told.peek().and_then(|_| self.short.reduce(&elements, &group)) else { continue };
            for suspects in told {
                if let Some(vector) = suspects.meet(&group, &reduced)
                    && let Some(part) = self.divide(span, &points, &vector, suspects.space.p, control)?
                {
                    return Ok(Some(part));
                }
            }
            done.extend(open.iter().filter(|suspects| suspects.space.basis.is_empty()).map(|s| s.space.p.get()));
            open.retain(|suspects| !suspects.space.basis.is_empty() && suspects.divisions < MAX_DIVISIONS);
        }
        Ok(None)
    }

    /// The part of the least multiple of a combination modulo p, if that is within reach and is divisible.
    fn divide(
        &self,
        span: &Span<K>,
        points: &[Point<K::Element>],
        vector: &[u32],
        p: WordModulus,
        control: &Control,
    ) -> Result<Option<Point<K::Element>>> {
        let height = |i: usize| if i < span.basis.points.len() { span.basis.gram[(i, i)].to_f64() } else { 0.0 };
        let heights: Vec<f64> = (0..vector.len()).map(height).collect();
        let size = |c: &Vec<i64>| c.iter().zip(&heights).map(|(&c, h)| (c * c) as f64 * h).sum::<f64>();
        let multiples = (1..=p.get() / 2).map(|m| vector.iter().map(|&c| p.centred(p.mul(c, m))).collect());
        let least = multiples.min_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or_default();
        match combination(span.heights, &least, points, &height, control) {
            Err(Error::LimitExceeded(_)) => Ok(None),
            sum => divide(&self.short, &sum?, p.get(), &self.groups, control),
        }
    }
}

impl Suspects {
    /// Cuts by the characters of one group. Returns a combination if it is time to try a division.
    fn meet(&mut self, group: &Reduction, points: &[WordPoint]) -> Option<Vec<u32>> {
        for character in group.characters(self.space.p, &points[..self.space.basis.first()?.len()]) {
            self.idle = if self.space.cut(&character) { 0 } else { self.idle + 1 };
        }
        if f64::from(self.idle) * f64::from(self.space.p.get()).log2() < PATIENCE * f64::from(1 << self.divisions) {
            return None;
        }
        self.divisions += 1;
        self.space.basis.first().cloned()
    }
}
