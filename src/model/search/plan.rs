//! The choice of primes for the lattice search. It affects only the time.
//!
//! A prime multiplies the number of lattices by its number of points, and thins each of them. So primes with few points
//! are the best, and the small ones come last, where most lattices are reduced.

use super::cover::{Cover, Equations};
use super::small_lattice::MAX_GROWTH;
use crate::algebra::primes_after;
use crate::{Control, Error, Integer, Result};
use std::sync::Arc;

/// Primes of bad reduction are considered up to here.
const LARGEST_BAD_PRIME: u64 = 31;
/// The measured time a + b·ln p of one lattice in degrees 3, 4 and 5, in units of the time to test one vector.
const LATTICE_COSTS: [(f64, f64); 3] = [(1600.0, 100.0), (15.0, 18.0), (5.0, 45.0)];

/// A prime, as a level of the tree of lattices.
pub(super) struct Level {
    pub(super) cover: Cover,
    /// The number of sublattices.
    count: f64,
    /// The logarithm of the share of vectors that they keep.
    log_density: f64,
    /// The time to find and reduce them all, in units of the time to test one vector.
    pub(super) cost: f64,
}

/// The levels, from the top. Spare ones follow those that a typical lattice needs, for lattices with a short vector.
pub(super) fn levels(
    equations: &Arc<Equations>,
    discriminant: &Integer,
    bound: f64,
    control: &Control,
) -> Result<Vec<Level>> {
    let candidates = candidates(equations, discriminant, bound, control)?;
    let chosen = choose(&candidates, equations.variables() as f64 * (2.0 * bound).ln() - 2f64.ln());
    let mut levels: Vec<_> = candidates.into_iter().zip(chosen).collect();
    levels.sort_by_key(
        |(level, is_chosen)| if *is_chosen { -(level.cover.prime as i64) } else { level.cover.prime as i64 },
    );
    Ok(levels.into_iter().map(|(level, _)| level).collect())
}

/// Enough useful primes, ascending, for the product of the good ones to be well above the bound.
fn candidates(equations: &Arc<Equations>, discriminant: &Integer, bound: f64, control: &Control) -> Result<Vec<Level>> {
    let (n, (fixed, logarithmic)) = (equations.variables() as f64, LATTICE_COSTS[equations.variables() - 3]);
    // A long search repays a wider choice.
    let widest = (bound.powf(2.0 / (n - 1.0)).powf(1.0 / n) as u64).min(150);
    let (mut levels, mut product) = (Vec::new(), 1.0);
    for p in primes_after(1).take_while(|&p| p as i64 <= MAX_GROWTH) {
        if product > 16.0 * bound && p > widest {
            return Ok(levels);
        }
        let is_good = discriminant.mod_u64(p) != 0;
        if (is_good || p <= LARGEST_BAD_PRIME)
            && let Some(cover) = Cover::new(equations, p, control)?
        {
            let (count, log_density) = cover.estimate(is_good);
            let cost = count * (fixed + logarithmic * (p as f64).ln());
            levels.extend((is_good || log_density < -(p as f64).ln()).then_some(Level {
                cover,
                count,
                log_density,
                cost,
            }));
            product *= if is_good { p as f64 } else { 1.0 };
        }
    }
    Err(Error::LimitExceeded(format!("the model has too few primes of good reduction below {MAX_GROWTH} for a search")))
}

/// Which levels to use on a cube with e^`log_vectors` vectors: a local minimum of the time, changing two at once.
fn choose(levels: &[Level], log_vectors: f64) -> Vec<bool> {
    let time = |chosen: &[bool]| {
        let (mut lattices, mut time, mut log_vectors) = (1.0, 0.0, log_vectors);
        for (level, _) in levels.iter().zip(chosen).rev().filter(|(_, is_chosen)| **is_chosen) {
            time += lattices * level.cost;
            lattices *= level.count;
            log_vectors += level.log_density;
        }
        time + log_vectors.exp()
    };
    // The start takes the primes in the order of what they cost for what they achieve.
    let mut order: Vec<usize> = (0..levels.len()).collect();
    let price = |&i: &usize| levels[i].count.max(0.5).ln() / (levels[i].count.max(0.5).ln() - levels[i].log_density);
    order.sort_by(|a, b| price(a).total_cmp(&price(b)));
    let mut best = vec![false; levels.len()];
    let improve = |best: &mut Vec<bool>, changes: &[usize]| {
        let mut other = best.clone();
        changes.iter().for_each(|&i| other[i] = !best[i]);
        let is_better = time(&other) < time(best);
        if is_better {
            *best = other;
        }
        is_better
    };
    order.iter().for_each(|&i| _ = improve(&mut best, &[i]));
    let pairs = || (0..levels.len()).flat_map(|i| (0..=i).map(move |j| [i, j]));
    while pairs().filter(|pair| improve(&mut best, pair)).count() > 0 {}
    best
}
