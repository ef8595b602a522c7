//! The set T of primes that relations may involve, and the bounds within which primes generate the class group.
//!
//! Under GRH the primes of norm at most B generate it as soon as the inequality of [BDF, Cor. 2.2] holds for B.

use super::eigenspace::Projector;
use super::frame::Frame;
use super::prime::Prime;
use crate::algebra::primes_after;
use crate::flint::word::WordModulus;
use crate::{Control, Integer, Result};
use std::ops::Range;

/// Enough primes of degree one to make varied ideals in the smallest fields.
const LEAST_PRIMES: usize = 8;
/// The range of rational primes that a thread splits at a time.
const PIECE: u64 = 512;
/// A bound that does not suffice grows by one part in this many, and by this much.
const GROWTH: u64 = 8;
/// The search is fastest with a bound of exp(this·√(ln N·ln ln N)), for norms near N.
const BOUND_EXPONENT: f64 = 0.64;
/// ln N is less than ln √|disc| by the first number for each degree, and by the second for each past `HIGH_DEGREE`,
/// where short vectors are plentiful.
const GAIN_PER_DEGREE: [f64; 2] = [0.5, 0.7];
const HIGH_DEGREE: usize = 8;
/// The least bound, and the largest that a lane of 16 bits can hold.
const BOUNDS: [f64; 2] = [20.0, 65535.0];

/// An integral element with its complete factorisation over the factor base.
#[derive(Clone, Debug)]
pub(crate) struct Relation {
    pub(crate) element: Vec<Integer>,
    /// The index of each prime divisor, and the valuation there.
    pub(crate) valuations: Vec<(usize, u32)>,
}

/// Where a prime stands in its orbit under σ, and in the matrix of relations.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    /// The index of its image under σ.
    pub(crate) image: usize,
    pub(crate) in_s: bool,
    /// Its orbit's column, and the factor λʲ of its valuation there, if the orbit contributes.
    pub(crate) column: Option<(usize, u8)>,
}

#[derive(Debug)]
pub(crate) struct FactorBase {
    /// By increasing norm, with each orbit together.
    pub(crate) primes: Vec<Prime>,
    pub(crate) slots: Vec<Slot>,
    /// A prime of the orbit of each column. First come the orbits outside S by decreasing norm, then those in S.
    pub(crate) columns: Vec<usize>,
    /// The number of columns outside S.
    pub(crate) outside: usize,
    /// Every prime of norm up to this is in T.
    pub(crate) bound: u64,
}

impl FactorBase {
    /// The primes above `whole`, which includes S, and those up to a bound of `least` or more that suffices under GRH.
    pub(crate) fn new(
        frame: &Frame,
        projector: &Projector,
        (whole, s): (&[Integer], &[Integer]),
        least: u64,
        control: &Control,
    ) -> Result<Self> {
        let mut orbits = orbits_above(frame, projector, whole)?;
        let (mut bound, mut next) = (0, least);
        loop {
            let pieces: Vec<Range<u64>> =
                (0..=next).step_by(PIECE as usize).map(|low| low..(low + PIECE).min(next + 1)).collect();
            let find = |piece: &Range<u64>, _: &Control| {
                small_orbits(frame, projector, whole, piece.clone(), bound + 1..next + 1)
            };
            orbits.extend(control.parallel_map(&pieces, find)?.into_iter().flatten());
            (bound, next) = (next, next + next / GROWTH + GROWTH);
            let small = || orbits.iter().flatten().filter(|prime| prime.norm() <= bound);
            let suffices = covers_minkowski(frame, bound) || generates_under_grh(frame, small(), bound);
            if suffices && small().filter(|prime| prime.degree == 1).count() >= LEAST_PRIMES.max(2 * frame.n) {
                return Ok(FactorBase::from_orbits(projector, orbits, s, bound));
            }
        }
    }

    /// All the primes above these rational primes, which include S.
    pub(crate) fn above(frame: &Frame, projector: &Projector, primes: &[Integer], s: &[Integer]) -> Result<Self> {
        Ok(FactorBase::from_orbits(projector, orbits_above(frame, projector, primes)?, s, 0))
    }

    fn from_orbits(projector: &Projector, mut orbits: Vec<Vec<Prime>>, s: &[Integer], bound: u64) -> Self {
        orbits.sort_by_key(|orbit| orbit[0].norm());
        let (mut slots, mut leaders) = (Vec::new(), Vec::new());
        for orbit in &orbits {
            let (start, in_s) = (slots.len(), s.contains(&orbit[0].q));
            slots.extend(slots_of(start, orbit.len(), in_s));
            if projector.contributes(orbit.len()) {
                leaders.push((in_s, std::cmp::Reverse(start), orbit.len()));
            }
        }
        leaders.sort_unstable();
        for (column, &(_, start, length)) in leaders.iter().enumerate() {
            (0..length).for_each(|j| slots[start.0 + j].column = Some((column, projector.eigenvalue_power(j) as u8)));
        }
        FactorBase {
            primes: orbits.into_iter().flatten().collect(),
            slots,
            columns: leaders.iter().map(|(_, start, _)| start.0).collect(),
            outside: leaders.iter().filter(|(in_s, ..)| !in_s).count(),
            bound,
        }
    }

    /// Adds an orbit that has no column, and returns the index of its first prime.
    pub(crate) fn push_orbit(&mut self, orbit: Vec<Prime>) -> usize {
        let start = self.primes.len();
        self.slots.extend(slots_of(start, orbit.len(), false));
        self.primes.extend(orbit);
        start
    }

    /// Nearly the least bound within which the primes generate the class group: under GRH, unless Minkowski's is less.
    pub(crate) fn generating_bound(&self, frame: &Frame) -> u64 {
        let smaller =
            std::iter::successors(Some(self.bound), |bound| Some(bound - bound / GROWTH - 1).filter(|&b| b > 1));
        let suffices =
            |&bound: &u64| generates_under_grh(frame, self.primes.iter().take_while(|p| p.norm() <= bound), bound);
        let may_shrink = !covers_minkowski(frame, self.bound);
        smaller.take_while(|bound| may_shrink && suffices(bound)).last().unwrap_or(self.bound)
    }

    /// The nonzero valuations of π(x) by column, up to a fixed factor for each, from the valuations of x.
    pub(crate) fn row(&self, p: WordModulus, valuations: &[(usize, u32)]) -> Vec<(usize, u8)> {
        let mut row: Vec<(usize, u8)> = Vec::with_capacity(valuations.len());
        for &(prime, valuation) in valuations {
            let Some((column, factor)) = self.slots[prime].column else { continue };
            match row.iter_mut().find(|entry| entry.0 == column) {
                Some((_, entry)) => *entry = p.mul_add(valuation, factor.into(), (*entry).into()) as u8,
                None => row.push((column, p.mul(valuation, factor.into()) as u8)),
            }
        }
        row.retain(|&(_, entry)| entry != 0);
        row.sort_unstable();
        row
    }
}

fn slots_of(start: usize, length: usize, in_s: bool) -> impl Iterator<Item = Slot> {
    (1..=length).map(move |j| Slot { image: start + j % length, in_s, column: None })
}

/// Whether the primes of norm up to `bound` generate the class group, by Minkowski's theorem.
pub(crate) fn covers_minkowski(frame: &Frame, bound: u64) -> bool {
    minkowski_bound(frame) <= bound
}

/// An integer that is at least the integer part of Minkowski's bound, or the largest word.
pub(crate) fn minkowski_bound(frame: &Frame) -> u64 {
    (frame.ln_minkowski() + 1e-9).exp() as u64
}

/// The orbits of the primes outside S that lie above `rational` and whose norm is in `norms`.
pub(crate) fn small_orbits(
    frame: &Frame,
    projector: &Projector,
    s: &[Integer],
    rational: Range<u64>,
    norms: Range<u64>,
) -> Result<Vec<Vec<Prime>>> {
    let may_count = |&q: &u64| {
        let mut powers = std::iter::successors(Some(q), |a| a.checked_mul(q)).take(frame.n);
        powers.any(|norm| norms.contains(&norm)) && !s.iter().any(|a| *a == q as i64)
    };
    let mut orbits = Vec::new();
    let primes = primes_after(rational.start.saturating_sub(1)).take_while(|&q| q < rational.end);
    for q in primes.filter(may_count).filter_map(WordModulus::new) {
        let mut primes = Prime::small_above(frame, q, norms.end - 1)?;
        primes.retain(|prime| prime.norm() >= norms.start);
        orbits.extend(projector.orbits(frame, primes)?);
    }
    Ok(orbits)
}

fn orbits_above(frame: &Frame, projector: &Projector, primes: &[Integer]) -> Result<Vec<Vec<Prime>>> {
    let mut orbits = Vec::new();
    for q in primes {
        orbits.extend(projector.orbits(frame, Prime::above(frame, q)?)?);
    }
    Ok(orbits)
}

/// The bound at which the search in round ideals is fastest: a subexponential function of the size of its norms.
pub(crate) fn search_bound(frame: &Frame) -> u64 {
    let gain = GAIN_PER_DEGREE[0] * frame.n as f64 + GAIN_PER_DEGREE[1] * frame.n.saturating_sub(HIGH_DEGREE) as f64;
    let ln_size = (frame.ln_discriminant / 2.0 - gain).max(1.0);
    (BOUND_EXPONENT * (ln_size * ln_size.ln()).sqrt()).exp().clamp(BOUNDS[0], BOUNDS[1]) as u64
}

/// The inequality of [BDF, Cor. 2.2], with a margin far above the rounding errors.
fn generates_under_grh<'a>(frame: &Frame, primes: impl Iterator<Item = &'a Prime>, bound: u64) -> bool {
    let (n, r1, ln_bound) = (frame.n as f64, frame.r1 as f64, (bound as f64).ln());
    let share = |prime: &Prime| -> f64 {
        let powers = (1..).map(|m| f64::from(m) * prime.ln_norm).take_while(|&ln_power| ln_power < ln_bound);
        powers.map(|ln_power| prime.ln_norm * (-ln_power / 2.0).exp() * (1.0 - ln_power / ln_bound)).sum()
    };
    let needed = frame.ln_discriminant / 2.0 - 1.9 * n - 0.785 * r1 + (2.468 * n + 1.832 * r1) / ln_bound;
    primes.map(share).sum::<f64>() > needed + 1e-6
}
