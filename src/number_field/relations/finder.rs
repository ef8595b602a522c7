//! Elements whose prime divisors all lie in the factor base, found among the short vectors of ideals.

use super::confirm::Confirmer;
use super::differences::Sieve;
use super::factor_base::{FactorBase, Relation};
use super::frame::Frame;
use super::lanes::Lanes;
use super::lattice::Lattice;
use super::prime::Prime;
use crate::algebra::{Random, ZZ};
use crate::{Control, Error, Integer, Result};
use std::sync::{Mutex, PoisonError};

/// The most ideals that are tried for one relation: a thousand times what the largest fields need.
const MOST_IDEALS: u64 = 1 << 18;
/// The ideals of large norm that may be refused as too skew, before one is taken as it is. In some fields all are
/// skew: every ideal of Q(√−163) has the shape of the order.
const MOST_REFUSALS: u32 = 8;
/// The most that the primes with lanes may leave of a norm.
const LARGEST_COFACTOR: u64 = 1 << 32;
/// The lists have this many entries times u³, for norms that are the u-th power of the bound: the rarer smooth numbers
/// are, the more candidates repay the reduction of a lattice. Beyond the longest, the residues leave the cache.
const LIST_GROWTH: f64 = 0.7;
const SHORTEST_LIST: usize = 8;
const LONGEST_LIST: usize = 1000;
/// Random factors are drawn from this many of the smallest primes.
const POOL: usize = 96;

/// The prime whose multiples are searched.
#[derive(Clone, Copy)]
pub(crate) enum Target<'a> {
    /// A prime of the factor base.
    Member(usize),
    /// Another prime. It divides each element exactly once, and is left out of the valuations.
    Foreign(&'a Prime),
}

/// What all searches over one factor base share.
pub(crate) struct Finder<'a> {
    frame: &'a Frame,
    base: &'a FactorBase,
    lanes: Lanes,
    confirmer: Confirmer<'a>,
    ln_skew: f64,
    list_length: usize,
    spare_sieves: Mutex<Vec<Sieve>>,
}

impl<'a> Finder<'a> {
    pub(crate) fn new(frame: &'a Frame, base: &'a FactorBase) -> Self {
        let lanes = Lanes::new(frame.n, &base.primes);
        let u = frame.ln_discriminant / 2.0 / (base.bound as f64).ln();
        let list_length = ((LIST_GROWTH * u.powi(3)) as usize).clamp(SHORTEST_LIST + frame.n, LONGEST_LIST);
        let (confirmer, ln_skew) = (Confirmer::new(frame, base), Lattice::unit(frame).ln_skew());
        Finder { frame, base, lanes, confirmer, ln_skew, list_length, spare_sieves: Mutex::default() }
    }

    /// Offers relations in `target` to `wants_more`, until it has declined more or has taken some from one ideal.
    ///
    /// `wants_more` returns `None` for a relation of no use. Each ideal has `variety` or more random prime factors.
    pub(crate) fn search(
        &self,
        target: Target<'_>,
        variety: u32,
        seed: u64,
        control: &Control,
        mut wants_more: impl FnMut(Relation) -> Option<bool>,
    ) -> Result<()> {
        let spare = || self.spare_sieves.lock().unwrap_or_else(PoisonError::into_inner);
        let (mut sieve, mut random) = (spare().pop().unwrap_or_default(), Random::new(seed));
        let (prime, member) = match target {
            Target::Member(index) => (&self.base.primes[index], Some(index)),
            Target::Foreign(prime) => (prime, None),
        };
        let mut start = Lattice::unit(self.frame);
        start.multiply(prime, 1);
        for attempt in 0..MOST_IDEALS {
            control.check()?;
            if attempt == 1 {
                start.reduce();
            }
            // More factors are needed once the ideals with few begin to repeat.
            let factors = variety + (2 * attempt).checked_ilog(self.pool() / 2).map_or(0, |log| log + 1);
            let mut divisors: Vec<(usize, u32)> = member.iter().map(|&index| (index, 1)).collect();
            let lattice = self.vary(start.clone(), factors, &mut divisors, &mut sieve, &mut random);
            sieve.run(&self.lanes, &lattice, self.frame.r1, divisors.iter().map(|&(index, _)| index));
            let foreign = if member.is_some() { 1 } else { prime.norm() };
            let relations = (0..sieve.found()).filter_map(|i| self.confirm(&sieve, i, &lattice, &divisors, foreign));
            if relations.filter_map(&mut wants_more).try_fold(false, |_, more| more.then_some(true)) != Some(false) {
                spare().push(sieve);
                return Ok(());
            }
        }
        Err(Error::GaveUp(format!("no relation was found for a prime above {}", prime.q)))
    }

    /// The number of primes from which random factors are drawn.
    fn pool(&self) -> u64 {
        self.lanes.primes.len().min(POOL) as u64
    }

    /// Multiplies by `factors` random primes, and by more until the sieve can use the lattice.
    fn vary(
        &self,
        mut lattice: Lattice<'a>,
        factors: u32,
        divisors: &mut Vec<(usize, u32)>,
        sieve: &mut Sieve,
        random: &mut Random,
    ) -> Lattice<'a> {
        // This ends, since each factor raises the norm.
        let (mut left, mut refusals) = (factors, 0);
        loop {
            if left == 0 {
                lattice.reduce();
                if sieve.choose_lists(&lattice, self.list_length, refusals == MOST_REFUSALS) {
                    return lattice;
                }
                refusals += u32::from(lattice.ln_norm() > self.ln_skew);
            }
            left = left.saturating_sub(1);
            let index = self.lanes.primes[random.below(self.pool()) as usize];
            lattice.multiply_by_member(self.base, index, divisors);
        }
    }

    /// Factors a candidate of the sieve, if it is smooth. `foreign` is the norm of a foreign target, or 1.
    fn confirm(
        &self,
        sieve: &Sieve,
        candidate: usize,
        lattice: &Lattice<'_>,
        factors: &[(usize, u32)],
        foreign: u64,
    ) -> Option<Relation> {
        let coefficients: Vec<Integer> =
            sieve.coefficients(candidate, self.frame.n).into_iter().map(Integer::from).collect();
        if !Integer::content(&coefficients).is_one() {
            return None;
        }
        let element = lattice.basis().combine_rows(&ZZ, &coefficients);
        let divisors = self.lanes.divisors(&element);
        let candidate = self.confirmer.candidate(element, (factors, foreign), &divisors, LARGEST_COFACTOR)?;
        self.confirmer.relation(Some(candidate).filter(|candidate| candidate.rest == 1)?, foreign)
    }
}
