//! The choice of primes for the lattice search. It affects only the time, which is counted in nanoseconds.
//!
//! A prime multiplies the number of lattices by its number of points, and thins each of them. So primes with few points
//! are the best, and the small ones come last, where most lattices are reduced.

use crate::Result;
use crate::algebra::primes_after;
use std::f64::consts::PI;
use std::sync::LazyLock;

/// The primes that a search may use.
static PRIMES: LazyLock<Vec<u64>> = LazyLock::new(|| primes_after(1).take_while(|&p| p < 1 << 12).collect());
/// More primes are looked at while they have taken less than this part of the time of the search.
const CHOICE_SHARE: f64 = 0.1;
/// They are not looked at beyond this prime, unless the search needs them.
const WIDEST_CHOICE: u64 = 150;

/// The measured times for lattices of one kind.
#[derive(Clone, Copy)]
pub(in crate::model::search) struct Speed {
    /// The time a + b·log p to find and reduce a lattice at p.
    lattice: (f64, f64),
    /// The time to test a vector in a lattice of full rank, and in one of lower rank.
    pub(super) vector: (f64, f64),
}

impl Speed {
    /// For a curve of this degree over Q.
    pub(in crate::model::search) fn rational(degree: usize) -> Self {
        match degree {
            3 => Speed { lattice: (250.0, 35.0), vector: (0.15, 5.0) },
            4 => Speed { lattice: (450.0, 70.0), vector: (6.0, 6.0) },
            5 => Speed { lattice: (900.0, 200.0), vector: (12.0, 12.0) },
            6 => Speed { lattice: (1400.0, 450.0), vector: (25.0, 25.0) },
            _ => Speed { lattice: (11000.0, 5000.0), vector: (200.0, 200.0) },
        }
    }

    /// For a cubic over a number field, whose points have so many coordinates over Z.
    pub(in crate::model::search) fn of_cubic(dimension: usize) -> Self {
        let n = dimension.next_multiple_of(6) as f64;
        Speed { lattice: (20.0 * n * n, 6.0 * n * n), vector: (0.5 * n * n, 0.5 * n * n) }
    }

    fn split(&self, p: u64, count: f64) -> f64 {
        count * (self.lattice.0 + self.lattice.1 * (p as f64).ln())
    }
}

/// The logarithm of the volume of the unit ball.
pub(in crate::model::search) fn log_ball_volume(dimension: usize) -> f64 {
    let steps = (2..=dimension).rev().step_by(2).map(|n| (2.0 * PI / n as f64).ln());
    steps.sum::<f64>() + (dimension % 2) as f64 * 2f64.ln()
}

/// What a prime would do.
#[derive(Clone, Copy)]
pub(in crate::model::search) struct Candidate {
    pub(in crate::model::search) prime: u64,
    /// The number of lattices.
    pub(in crate::model::search) count: f64,
    /// The logarithm of the share of vectors that they keep.
    pub(in crate::model::search) log_density: f64,
}

/// A prime, as a level of the tree of lattices.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) prime: u64,
    /// The time to split a lattice.
    pub(super) time: f64,
}

/// The levels from the top. Spare ones follow those that a typical lattice needs, for lattices with a short vector.
pub(in crate::model::search) struct Plan {
    pub(super) speed: Speed,
    pub(super) steps: Vec<Step>,
    /// The number of levels that are not spare.
    pub(super) chosen: usize,
    pub(in crate::model::search) time: f64,
}

impl Plan {
    /// The plan for a region with e^`log_vectors` pairs ± of vectors, with at most `primes` primes.
    ///
    /// `candidate` is `None` at a prime that is of no use, and `setup` gives the times to look at one and to use it.
    pub(in crate::model::search) fn new(
        (speed, log_vectors): (Speed, f64),
        primes: usize,
        candidate: &dyn Fn(u64) -> Result<Option<Candidate>>,
        setup: &dyn Fn(u64) -> (f64, f64),
    ) -> Result<Self> {
        let primes = &PRIMES[..primes.min(PRIMES.len())];
        let mut choice = Choice { speed, log_vectors, candidates: Vec::new(), chosen: Vec::new() };
        let (mut spent, mut useless) = (0.0, Vec::new());
        for &p in primes {
            let ((lattices, vectors), (look, start)) = (choice.times(), setup(p));
            spent += look;
            // One more prime would multiply the time for the lattices by about itself.
            if vectors < look + start + lattices * p as f64 {
                spent += choice.improve();
                if spent > CHOICE_SHARE * choice.time() || p > WIDEST_CHOICE {
                    break;
                }
            }
            match candidate(p)? {
                Some(candidate) => choice.offer(candidate, start),
                None => useless.push(p),
            }
        }
        let step = |prime, count: f64, extra: f64| Step { prime, time: speed.split(prime, count) + extra };
        let mut steps: Vec<Step> = choice.levels().map(|level| step(level.prime, level.count, 0.0)).collect();
        let (chosen, leaves) = (steps.len(), choice.levels().map(|level| level.count).product::<f64>());
        useless.extend(choice.levels().map(|level| level.prime));
        let spare = primes.iter().filter(|p| !useless.contains(p));
        steps.extend(spare.map(|&p| step(p, (p + 1) as f64, (setup(p).0 + setup(p).1) / leaves.max(1.0))));
        Ok(Plan { speed, steps, chosen, time: choice.time() })
    }
}

/// Primes in ascending order, and which of them are used.
struct Choice {
    speed: Speed,
    log_vectors: f64,
    /// Each with the time to split a lattice, and the time to start.
    candidates: Vec<(Candidate, f64, f64)>,
    chosen: Vec<bool>,
}

impl Choice {
    fn used(&self) -> impl Iterator<Item = &(Candidate, f64, f64)> {
        self.candidates.iter().zip(&self.chosen).rev().filter(|(_, is_chosen)| **is_chosen).map(|(level, _)| level)
    }

    fn levels(&self) -> impl Iterator<Item = &Candidate> {
        self.used().map(|(level, ..)| level)
    }

    /// The time for the lattices, and that for their vectors.
    fn times(&self) -> (f64, f64) {
        let (mut lattices, mut time, mut log_vectors) = (1.0, 0.0, self.log_vectors);
        for (level, split, start) in self.used() {
            time += lattices * split + start;
            lattices *= level.count;
            log_vectors += level.log_density;
        }
        (time, log_vectors.min(700.0).exp() * self.speed.vector.0)
    }

    fn time(&self) -> f64 {
        let (lattices, vectors) = self.times();
        lattices + vectors
    }

    /// Adds a prime, which is used if that saves time or the vectors are past counting.
    fn offer(&mut self, candidate: Candidate, start: f64) {
        self.candidates.push((candidate, self.speed.split(candidate.prime, candidate.count), start));
        self.chosen.push(true);
        self.try_change(&[self.chosen.len() - 1]);
    }

    fn try_change(&mut self, changes: &[usize]) -> bool {
        let before = self.time();
        changes.iter().for_each(|&i| self.chosen[i] ^= true);
        let is_better = self.time() < before;
        changes.iter().for_each(|&i| self.chosen[i] ^= !is_better);
        is_better
    }

    /// Goes to a local minimum of the time, changing up to two primes at once, or three if the search is long.
    ///
    /// It returns about the time that it took.
    fn improve(&mut self) -> f64 {
        let (count, mut spent) = (self.chosen.len(), 0.0);
        loop {
            // A change takes about ten nanoseconds for each prime.
            let pass = 10.0 * (count as f64).powi(3);
            let is_thorough = CHOICE_SHARE * self.time() > pass * (count * count) as f64;
            spent += if is_thorough { pass * count as f64 / 3.0 } else { pass };
            let mut has_changed = false;
            for i in 0..count {
                has_changed |= self.try_change(&[i]);
                for j in 0..i {
                    has_changed |= self.try_change(&[i, j]);
                    (0..if is_thorough { j } else { 0 }).for_each(|l| has_changed |= self.try_change(&[i, j, l]));
                }
            }
            if !has_changed {
                return spent;
            }
        }
    }
}
