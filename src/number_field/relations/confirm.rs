//! From an element that a sieve picked, and some of its divisors, to a relation that is proved.
//!
//! The valuations are lower bounds, exact by construction. The norm of what they leave is an integer, and it is proved
//! to be below 2. Doubles only guess where the missing divisors are.

use super::factor_base::{FactorBase, Relation};
use super::frame::Frame;
use crate::Integer;
use std::collections::BTreeMap;

/// Primes of higher degree are looked for up to this norm. Larger ones seldom divide a candidate.
const LARGEST_UNSIEVED: u64 = 1 << 12;
/// A cofactor up to this size is right in doubles, but for rare cancellation. A larger one comes from the exact norm.
const LARGEST_GUESS: f64 = (1u64 << 45) as f64;

/// An element, lower bounds for its valuations, and the norm of what these leave.
pub(super) struct Candidate {
    pub(super) element: Vec<Integer>,
    valuations: Vec<(usize, u32)>,
    cofactor: u64,
    /// The part of the cofactor that no known divisor, and no small prime of higher degree, can explain.
    pub(super) rest: u64,
}

pub(super) struct Confirmer<'a> {
    frame: &'a Frame,
    base: &'a FactorBase,
    /// The primes of small norm that no sieve sees, by the rational prime below.
    unsieved: Vec<(u64, Vec<usize>)>,
}

impl<'a> Confirmer<'a> {
    pub(super) fn new(frame: &'a Frame, base: &'a FactorBase) -> Self {
        let mut unsieved = BTreeMap::<u64, Vec<usize>>::new();
        for (index, prime) in base.primes.iter().enumerate().filter(|(_, prime)| prime.degree > 1) {
            if let Some(q) = prime.q.to_u64().filter(|_| prime.norm() < LARGEST_UNSIEVED) {
                unsieved.entry(q).or_default().push(index);
            }
        }
        Confirmer { frame, base, unsieved: unsieved.into_iter().collect() }
    }

    /// An element of the ideal with these `factors`, times a prime outside the base if `foreign`, its norm, is not 1.
    /// The primes `divisors` divide it too. `None` if they leave more than `limit`.
    pub(super) fn candidate(
        &self,
        element: Vec<Integer>,
        (factors, foreign): (&[(usize, u32)], u64),
        divisors: &[usize],
        limit: u64,
    ) -> Option<Candidate> {
        let (primes, mut valuations) = (&self.base.primes, factors.to_vec());
        valuations.extend(divisors.iter().filter(|&&i| factors.iter().all(|entry| entry.0 != i)).map(|&i| (i, 1)));
        let powers = || valuations.iter().map(|&(index, v)| (&primes[index].q, primes[index].degree * v));
        let known: f64 = powers().map(|(q, e)| q.to_f64().powi(e as i32)).product();
        let guess = self.frame.approximate_norm(&element) / known / foreign as f64;
        let cofactor = if guess.is_normal() && guess < LARGEST_GUESS {
            guess.round() as u64
        } else if guess.is_normal() && guess > limit as f64 {
            return None;
        } else {
            let known: Integer = powers().map(|(q, e)| q.pow(e)).product();
            (self.frame.order.norm(&element).abs() / known).to_u64()? / foreign
        };
        if !(1..=limit).contains(&cofactor) {
            return None;
        }
        let mut suspects = powers().filter_map(|(q, _)| q.to_u64()).chain(self.unsieved.iter().map(|entry| entry.0));
        let remove =
            |rest, q: u64| std::iter::successors(Some(rest), |a: &u64| a.is_multiple_of(q).then(|| a / q)).last();
        let rest = suspects.try_fold(cofactor, remove)?;
        Some(Candidate { element, valuations, cofactor, rest })
    }

    /// The relation, if the base accounts for all but distinct primes outside it that are known to divide the element,
    /// and whose norms have the product `foreign`.
    pub(super) fn relation(&self, candidate: Candidate, foreign: u64) -> Option<Relation> {
        let Candidate { element, mut valuations, mut cofactor, .. } = candidate;
        let primes = &self.base.primes;
        for &index in self.unsieved.iter().filter(|(q, _)| cofactor % q == 0).flat_map(|(_, above)| above) {
            if valuations.iter().all(|entry| entry.0 != index) {
                valuations.push((index, 0));
            }
        }
        for (index, valuation) in &mut valuations {
            let norm = primes[*index].norm();
            if cofactor % norm == 0 {
                let exact = primes[*index].valuation(self.frame, &element);
                cofactor = (cofactor / norm.saturating_pow(exact - *valuation)).max(1);
                *valuation = exact;
            }
        }
        valuations.retain(|&(_, valuation)| valuation > 0);
        valuations.shrink_to_fit();
        let ln_known: f64 = valuations.iter().map(|&(index, v)| f64::from(v) * primes[index].ln_norm).sum();
        let ln_left = self.frame.ln_norm_bound(&element) - ln_known - (foreign as f64).ln();
        (ln_left < 0.5).then_some(Relation { element, valuations })
    }
}
