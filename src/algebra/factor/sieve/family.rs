//! The forms ax² + bx + c of discriminant D with one a, and their roots modulo the factor base.
//!
//! For a = q₁⋯qₛ the middle coefficients are b = ±b₁ ± ⋯ + bₛ, where bᵢ is a root of D modulo qᵢ and a multiple of
//! a/qᵢ. In a Gray code one sign changes at a time, and each root moves by a stored amount.

use super::base::FactorBase;
use super::parameters::LENGTH;
use crate::Integer;
use crate::algebra::Random;
use multiversion::multiversion;
use std::collections::HashSet;

/// The largest size for the primes of a. Smaller ones give more forms for each a, but are missed by the sieve.
const MAX_PRIME: f64 = 3000.0;
/// The primes of a are drawn at first from this many on either side of the ideal size.
const FIRST_SPREAD: usize = 12;
/// The most draws for one new a.
const MAX_DRAWS: usize = 10_000;
/// The microseconds for one form, roughly.
const FORM_COST: f64 = 25.0;

/// Distinct products a near √(2D)/LENGTH, for which the values on the interval are least. Each is a list of indices.
pub(super) struct LeadingCoefficients<'a> {
    base: &'a FactorBase,
    log_target: f64,
    /// The number s of primes.
    count: usize,
    spread: usize,
    seen: HashSet<Vec<usize>>,
    random: Random,
}

impl<'a> LeadingCoefficients<'a> {
    pub(super) fn new(base: &'a FactorBase) -> Self {
        let log_target = (&base.discriminant * 2).ln() / 2.0 - (LENGTH as f64).ln();
        let size = MAX_PRIME.min(base.primes[2 * base.primes.len() / 3].into());
        let count = ((log_target / size.ln()).ceil() as usize).max(2);
        Self { base, log_target, count, spread: FIRST_SPREAD, seen: HashSet::new(), random: Random::new(0) }
    }

    /// How many families take about this many microseconds; at least one.
    pub(super) fn families_within(&self, microseconds: f64) -> usize {
        ((microseconds / FORM_COST) as usize >> (self.count - 1)).max(1)
    }

    fn index_near(&self, log_size: f64) -> usize {
        let size = log_size.exp();
        self.base.primes.partition_point(|&p| f64::from(p) < size).min(self.base.primes.len() - 1)
    }

    /// Random primes near the ideal size, and a last one that brings the product to the target.
    fn draw(&mut self) -> Option<Vec<usize>> {
        let (primes, centre) = (&self.base.primes, self.index_near(self.log_target / self.count as f64));
        let (low, high) = (centre.saturating_sub(self.spread), primes.len().min(centre + self.spread));
        let mut indices: Vec<usize> =
            (1..self.count).map(|_| low + self.random.below((high - low) as u64) as usize).collect();
        indices
            .push(self.index_near(indices.iter().fold(self.log_target, |rest, &i| rest - f64::from(primes[i]).ln())));
        indices.sort_unstable();
        let is_sound = indices.is_sorted_by(|i, j| i < j) && indices.iter().all(|&i| self.base.roots[i] != 0);
        is_sound.then_some(indices)
    }
}

impl Iterator for LeadingCoefficients<'_> {
    type Item = Vec<usize>;

    fn next(&mut self) -> Option<Vec<usize>> {
        (0..MAX_DRAWS).find_map(|_| {
            let indices = self.draw()?;
            let is_new = self.seen.insert(indices.clone());
            // Two a that share most of their primes share relations too, so the pool grows as it is used.
            self.spread += usize::from(!is_new || self.seen.len() > self.spread.pow(2));
            is_new.then_some(indices)
        })
    }
}

/// One form of a family, from which the others are reached in turn.
pub(super) struct Family<'a> {
    base: &'a FactorBase,
    pub(super) a: Integer,
    pub(super) b: Integer,
    /// For each prime, the two least positions x + LENGTH/2 at which it divides the value; 0 for a prime of a.
    pub(super) roots: [Vec<u32>; 2],
    terms: Vec<Integer>,
    /// For each term, bᵢ/a modulo each prime.
    shifts: Vec<Vec<u32>>,
    number: usize,
}

impl<'a> Family<'a> {
    /// The first form whose a is the product of the primes at these indices.
    pub(super) fn new(base: &'a FactorBase, indices: &[usize]) -> Self {
        let (s, factors): (_, Vec<u32>) = (indices.len(), indices.iter().map(|&i| base.primes[i]).collect());
        let a: Integer = factors.iter().map(|&q| Integer::from(q)).product();
        // bᵢ = γᵢ·a/qᵢ. Only the last is odd, so that b² ≡ D modulo 4a.
        let gamma = |(l, &i): (usize, &usize)| {
            let q = base.moduli[i];
            let root = q.mul(base.roots[i], q.invert(q.residue(&(&a / i64::from(q.get())))));
            if (root % 2 == 1) == (l == s - 1) { root } else { q.get() - root }
        };
        let gammas: Vec<u32> = indices.iter().enumerate().map(gamma).collect();
        let terms: Vec<Integer> =
            factors.iter().zip(&gammas).map(|(&q, &g)| &a / i64::from(q) * i64::from(g)).collect();
        let zeros = vec![0; base.primes.len()];
        let (mut roots, mut shifts, mut earlier) = ([zeros.clone(), zeros.clone()], vec![zeros; s], vec![0; s]);
        for (i, &p) in base.moduli.iter().enumerate() {
            let mut product = 1;
            for (earlier, &q) in earlier.iter_mut().zip(&factors) {
                (*earlier, product) = (product, p.mul(product, q));
            }
            if product == 0 {
                continue;
            }
            // One inversion gives each 1/qᵢ, and −b/a as the sum of the −γᵢ/qᵢ.
            let (inverse, mut centre) = (p.invert(product), LENGTH as u64);
            let mut later = inverse;
            for l in (0..s).rev() {
                shifts[l][i] = p.mul(p.mul(later, earlier[l]), gammas[l]);
                (later, centre) = (p.mul(later, factors[l]), centre + u64::from(p.get() - shifts[l][i]));
            }
            let (radius, half) = (p.mul(base.roots[i], inverse), p.get().div_ceil(2));
            roots[0][i] = p.mul(p.reduce(centre + u64::from(radius)), half);
            roots[1][i] = p.mul(p.reduce(centre + u64::from(p.get() - radius)), half);
        }
        Family { base, a, b: terms.iter().cloned().sum(), roots, terms, shifts, number: 0 }
    }

    pub(super) fn c(&self) -> Integer {
        (&self.b * &self.b - &self.base.discriminant) / (&self.a * 4)
    }

    /// Moves to the next form, unless this is the last.
    pub(super) fn advance(&mut self) -> bool {
        self.number += 1;
        let l = self.number.trailing_zeros() as usize;
        if l == self.terms.len() - 1 {
            return false;
        }
        let is_falling = self.number >> (l + 1) & 1 == 0;
        self.b += &self.terms[l] * if is_falling { -2 } else { 2 };
        let [first, second] = &mut self.roots;
        shift_roots(first, second, &self.base.primes, &self.shifts[l], is_falling);
        true
    }
}

/// Adds or subtracts a shift modulo each prime.
#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn shift_roots(first: &mut [u32], second: &mut [u32], primes: &[u32], shifts: &[u32], is_added: bool) {
    for ((first, second), (&p, &shift)) in first.iter_mut().zip(second).zip(primes.iter().zip(shifts)) {
        let shift = if is_added { shift } else { p.wrapping_sub(shift) };
        for root in [first, second] {
            let sum = root.wrapping_add(shift);
            *root = sum.min(sum.wrapping_sub(p));
        }
    }
}
