//! One task of the sieve: choose an ideal that a special prime divides, sieve a region, and confirm what survives.

use super::checkpoint::{Checkpoint, checksum};
use super::fractions::{Fractions, SievedPrimes};
use super::hits::{Hits, PLANE_ROOM};
use super::large_prime::LargePrime;
use super::parameters::Parameters;
use super::region::Region;
use super::screen::{LEAST_SIEVED, Screen, UNSIEVED_LANES};
use super::shape::{Shape, Spread, last_needed};
use crate::Integer;
use crate::algebra::{Matrix, Random, ZZ, split_word};
use crate::flint::factor::is_word_prime;
use crate::number_field::relations::confirm::Confirmer;
use crate::number_field::relations::eigenspace::Projector;
use crate::number_field::relations::factor_base::{FactorBase, Relation};
use crate::number_field::relations::frame::Frame;
use crate::number_field::relations::lattice::Lattice;
use std::sync::{Mutex, PoisonError};

/// A prime that only varies an ideal is drawn from so many of the least for each earlier task of the special prime.
/// A larger one raises the norms, and a smaller pool repeats itself.
const POOL_PER_VISIT: usize = 8;
/// An ideal that is too skew is multiplied by primes up to this size. They are missed in the sieve if they are small.
const LARGEST_FILLER: f64 = 8192.0;
/// The most primes by which an ideal is multiplied once its norm is large enough for it to be round.
const MOST_REFUSALS: u32 = 8;
/// A cofactor may be this many times the bound before the powers of its small primes are taken out.
const ROOM_FOR_POWERS: u64 = 1 << 8;
/// The most candidates of one region that are factored. Only fields far too small for a sieve have more.
const MOST_CANDIDATES: usize = 1 << 13;
/// The nanoseconds for a point and for a prime, in a task.
const NANOSECONDS: [f64; 2] = [4.0, 200.0];

/// One region to be sieved.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Task {
    /// The index of the special prime.
    pub(crate) prime: usize,
    /// The number of earlier tasks with this prime.
    pub(crate) visit: u32,
    pub(crate) seed: u64,
    pub(crate) points: f64,
    /// For a task that is after the column of its prime: how many basis vectors to reach beyond those needed for that.
    pub(crate) breadth: Option<usize>,
}

/// A relation but for up to two large primes, each with the valuation 1.
pub(crate) struct Partial {
    pub(crate) relation: Relation,
    pub(crate) large: Vec<LargePrime>,
}

struct Buffers {
    fractions: Fractions,
    hits: Hits,
    plane: Vec<u8>,
}

/// An ideal with its factors, and a region in it.
struct Ground<'a> {
    lattice: Lattice<'a>,
    factors: Vec<(usize, u32)>,
    region: Region,
}

/// What all tasks over one factor base share.
pub(crate) struct Siever<'a> {
    frame: &'a Frame,
    projector: &'a Projector,
    base: &'a FactorBase,
    shape: &'a Shape<'a>,
    shape_factors: Vec<(usize, u32)>,
    parameters: Parameters,
    primes: SievedPrimes,
    /// The rational primes beyond the bound that have all their divisors in the base.
    beyond_bound: Vec<u64>,
    confirmer: Confirmer<'a>,
    checkpoint: Option<Checkpoint>,
    spare_buffers: Mutex<Vec<Buffers>>,
}

impl<'a> Siever<'a> {
    /// The base holds all primes above the minimum of the shape's ideal.
    pub(crate) fn new(
        frame: &'a Frame,
        projector: &'a Projector,
        base: &'a FactorBase,
        shape: &'a Shape<'a>,
        parameters: Parameters,
        checkpoint: Option<Checkpoint>,
    ) -> Self {
        Siever {
            frame,
            projector,
            base,
            shape,
            shape_factors: shape.factors(frame, base),
            parameters,
            primes: SievedPrimes::new(frame.n, &base.primes),
            beyond_bound: base.primes.iter().filter_map(|prime| prime.q.to_u64()).filter(|&q| q > base.bound).collect(),
            confirmer: Confirmer::new(frame, base),
            checkpoint,
            spare_buffers: Mutex::default(),
        }
    }

    /// The microseconds that a task is expected to take.
    pub(crate) fn cost(&self, task: &Task) -> f64 {
        (NANOSECONDS[0] * task.points + NANOSECONDS[1] * self.primes.moduli.len() as f64) / 1e3
    }

    pub(crate) fn run(&self, task: &Task) -> Vec<Partial> {
        let spare = || self.spare_buffers.lock().unwrap_or_else(PoisonError::into_inner);
        let new = || Buffers { fractions: Fractions::default(), hits: Hits::default(), plane: vec![0; PLANE_ROOM] };
        let mut buffers = spare().pop().unwrap_or_else(new);
        let ground = self.choose_ground(task);
        let multiple =
            |(vector, step): (usize, i64)| ground.lattice.basis().row(vector).iter().map(|a| a * step).collect();
        let axes = ground.region.axes.iter().map(|axis| (axis.vector, axis.step)).map(multiple);
        let axes = Matrix::from_rows(self.frame.n, axes);
        buffers.fractions.set(&self.primes, axes.entries(), axes.rows());
        let points = ground.region.points();
        let name = || [task.seed as u32, checksum(&format!("{:?} {points}", axes.entries()))];
        let kept = self.checkpoint.as_ref().and_then(|checkpoint| checkpoint.positions(name()));
        let is_valid = |&position: &u32| (position as usize) < points && ground.region.is_primitive(position);
        let kept = kept.filter(|kept| kept.len() <= MOST_CANDIDATES && kept.iter().all(is_valid));
        let positions = kept.map_or_else(|| self.sieve(&ground, &mut buffers), <[u32]>::to_vec);
        let found = self.factor(&ground, &axes, &buffers.fractions, &positions);
        if let (Some(checkpoint), None) = (&self.checkpoint, kept) {
            checkpoint.record(name(), positions.iter().zip(&found).filter(|pair| pair.1.is_some()).map(|pair| *pair.0));
        }
        spare().push(buffers);
        found.into_iter().flatten().collect()
    }

    /// Multiplies the special prime by others, until a region of the task's size reaches all the vectors that it needs.
    fn choose_ground(&self, task: &Task) -> Ground<'a> {
        let (mut lattice, mut factors) = (self.shape.lattice.clone(), self.shape_factors.clone());
        if task.breadth.is_none() {
            lattice = lattice.truncated(self.shape.rank);
        }
        let (mut random, moduli, mut refusals) = (Random::new(task.seed), &self.primes.moduli, 0);
        lattice.multiply_by_member(self.base, task.prime, &mut factors);
        let mut pool = POOL_PER_VISIT * task.visit as usize;
        while pool > 0 {
            let lane = random.below(pool.min(moduli.len()) as u64) as usize;
            lattice.multiply_by_member(self.base, self.primes.indices[lane], &mut factors);
            pool /= moduli.len().max(2);
        }
        // This ends, since each factor raises the norm.
        loop {
            lattice.reduce();
            let (lengths, last) = (lattice.squared_lengths(), self.last_needed(&lattice, task));
            let spread = Spread::with_points(&lengths, (2.0 * task.points).ln());
            let wanted = spread.shortfall(last).exp();
            refusals += u32::from(lattice.ln_norm() > self.shape.lattice.ln_norm() + self.shape.lattice.ln_skew());
            if wanted == 1.0 || refusals > MOST_REFUSALS {
                let region = Region::new(lattice.points(), &spread, last, task.points);
                return Ground { lattice, factors, region };
            }
            // The last filler should be just large enough, and not so small that there is no choice.
            let low = if wanted > LARGEST_FILLER { wanted.sqrt().min(LARGEST_FILLER / 2.0) } else { wanted };
            let end = (moduli.partition_point(|&q| f64::from(q) < 2.0 * low) + 1).min(moduli.len());
            let start = moduli.partition_point(|&q| f64::from(q) < low).min(end - 1).min(end * 3 / 4);
            let lane = start + random.below((end - start) as u64) as usize;
            lattice.multiply_by_member(self.base, self.primes.indices[lane], &mut factors);
        }
    }

    /// The last basis vector that a region must reach.
    fn last_needed(&self, lattice: &Lattice<'_>, task: &Task) -> usize {
        let (basis, last) = (lattice.basis(), last_needed(lattice, self.frame.r1));
        let Some(breadth) = task.breadth else { return last };
        // The short vectors of a prime of high degree may all be multiples of its conjugate too.
        let leaves_conjugate = |x: &[Integer]| {
            let [own, image] = [task.prime, self.base.slots[task.prime].image].map(|index| &self.base.primes[index]);
            std::ptr::eq(own, image) || own.valuation(self.frame, x) != image.valuation(self.frame, x)
        };
        (basis.iter_rows().position(leaves_conjugate).unwrap_or(0).max(last) + breadth).min(basis.rows() - 1)
    }

    /// The positions in the region that are worth factoring.
    fn sieve(&self, Ground { lattice, region, .. }: &Ground<'_>, buffers: &mut Buffers) -> Vec<u32> {
        let (Buffers { fractions, hits, plane }, moduli) = (buffers, &self.primes.moduli);
        let unsieved = moduli.partition_point(|&q| q < LEAST_SIEVED).min(UNSIEVED_LANES);
        hits.collect(region, fractions, moduli, unsieved..moduli.len());
        let screen = Screen::new(region, lattice.points(), self.frame.r1, fractions, &moduli[..unsieved]);
        let mut positions = screen.survivors(hits, plane, (self.parameters.cofactor_bound as f32).log2());
        positions.retain(|&position| region.is_primitive(position));
        positions.truncate(MOST_CANDIDATES);
        positions
    }

    /// The relation at each position, if there is one. Nothing about the positions is trusted.
    fn factor(
        &self,
        Ground { factors, region, .. }: &Ground<'_>,
        axes: &Matrix<Integer>,
        fractions: &Fractions,
        positions: &[u32],
    ) -> Vec<Option<Partial>> {
        let coefficients: Vec<i32> = positions.iter().flat_map(|&position| region.coefficients(position)).collect();
        let suspects = fractions.suspects(self.primes.moduli.len(), &coefficients);
        let confirm = |(coefficients, lanes): (&[i32], Vec<u32>)| {
            let element = axes.combine_rows(&ZZ, &coefficients.iter().map(|&c| c.into()).collect::<Vec<_>>());
            let indices = lanes.into_iter().map(|lane| self.primes.indices[lane as usize]);
            let divisors: Vec<usize> = indices
                .filter(|&index| self.base.primes[index].form().is_some_and(|(q, form)| q.dot(&element, form) == 0))
                .collect();
            let limit = self.parameters.cofactor_bound.saturating_mul(ROOM_FOR_POWERS);
            let candidate = self.confirmer.candidate(element, (factors, 1), &divisors, limit)?;
            let (rest, below) = (candidate.rest, self.large_primes(candidate.rest)?);
            let large = LargePrime::dividing(self.frame, self.projector, &candidate.element, &below)?;
            Some(Partial { relation: self.confirmer.relation(candidate, rest)?, large })
        };
        coefficients.chunks(axes.rows()).zip(suspects).map(confirm).collect()
    }

    /// The factors of a number that is a product of at most two distinct large primes, with no divisor in the base.
    fn large_primes(&self, n: u64) -> Option<Vec<u64>> {
        let Parameters { large_bound, cofactor_bound, .. } = self.parameters;
        let factors = match n {
            1 => Vec::new(),
            _ if n <= large_bound => vec![n],
            _ if n > cofactor_bound || n <= self.base.bound.pow(2) || n.is_multiple_of(2) || is_word_prime(n) => {
                return None;
            }
            _ => split_word(n).filter(|&a| a * a != n).map(|a| vec![a, n / a])?,
        };
        let is_large = |q: &u64| (self.base.bound + 1..=large_bound).contains(q) && !self.beyond_bound.contains(q);
        factors.iter().all(|q| is_large(q) && is_word_prime(*q)).then_some(factors)
    }
}
