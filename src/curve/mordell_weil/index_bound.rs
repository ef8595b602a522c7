//! The primes that can divide the index of a subgroup in its saturation, from a lower bound for the height [CS].
//!
//! A point that meets the component of the origin at every place has height at least μ, the sum of the least local
//! heights at the real places. The points of a lattice of rank r that do so span a lattice of known regulator R. A
//! prime that divides the index, but not the order of a group of components, is then at most √(R·γʳ/μʳ), where γ is
//! Hermite's constant [Siksek, §3]. Leaving a place out of this lowers μ but also R, and is done where it pays.
//!
//! Balls are rounded outwards to doubles by [`MARGIN`], which also covers the few operations on those.

use super::bad_place::{Contact, largest_correction};
use super::basis::Basis;
use super::height::Heights;
use crate::algebra::primes_after;
use crate::curve::MinimalModel;
use crate::flint::factor::factor_word;
use crate::number_field::GlobalField;
use crate::{Ball, Integer};

/// A relative and absolute allowance, a million times the rounding error of a double.
const MARGIN: f64 = 1e-9;
/// Below this μ is worth improving by the denominators of multiples.
const LOW_HEIGHT: f64 = 0.25;
/// The multiples that are tried for that, and the primes whose denominators they count, are below this.
const MAX_MULTIPLE: u64 = 50;

/// The primes that may divide an index.
#[derive(Debug)]
pub(super) struct IndexBound {
    /// All the primes up to this,
    pub(super) bound: f64,
    /// and these.
    pub(super) component_primes: Vec<u32>,
}

impl IndexBound {
    /// No prime that may divide the index exceeds this.
    pub(super) fn largest(&self) -> f64 {
        self.component_primes.iter().fold(self.bound, |largest, &p| largest.max(p.into()))
    }
}

/// The demand that points meet the component of the origin at one place.
struct Condition {
    /// By how much the least height falls without it.
    loss: f64,
    /// The number of components.
    components: u32,
    /// For each point of the basis, a multiple of the order of its component.
    orders: Vec<u32>,
}

/// The bound for a basis that is not empty. There is none with a complex place, or an equation that is not minimal.
pub(super) fn index_bound<K: GlobalField>(heights: &Heights<K>, basis: &Basis<K::Element>) -> Option<IndexBound> {
    let (model, rank) = (&heights.model, basis.points.len());
    if model.curve().ring().signature().1 > 0 || !model.excess().is_empty() {
        return None;
    }
    let (least, mut conditions) = conditions(heights, basis)?;
    let log_volume = (enclosure(&basis.regulator().ln())?[1] + log_hermite_power(rank)) / 2.0;
    let bound = |kept: &[&Condition], least: f64| {
        let log = log_volume + index_multiple(kept, rank).ln() - rank as f64 / 2.0 * least.max(0.0).ln();
        let primes = kept.iter().flat_map(|condition| factor_word(condition.components.into()));
        IndexBound { bound: (log + 1e3 * MARGIN).exp(), component_primes: primes.map(|(p, _)| p as u32).collect() }
    };
    conditions.sort_by(|a, b| a.loss.total_cmp(&b.loss));
    let (mut kept, mut left): (Vec<&Condition>, _) = (conditions.iter().collect(), least);
    let mut best = bound(&kept, if least < LOW_HEIGHT { least_with_multiples(model, least) } else { least });
    for condition in &conditions {
        let others: Vec<&Condition> = kept.iter().copied().filter(|&other| !std::ptr::eq(other, condition)).collect();
        let without = bound(&others, left - condition.loss);
        if without.largest() < best.largest() {
            (best, kept, left) = (without, others, left - condition.loss);
        }
    }
    best.bound.is_finite().then_some(best)
}

/// A lower and an upper bound for a real ball, unless it is wide.
fn enclosure(ball: &Ball) -> Option<[f64; 2]> {
    let centre = (ball.is_finite() && ball.radius_log2() < -34).then(|| ball.to_f64())?;
    Some([-1.0, 1.0].map(|sign| centre + sign * MARGIN * (1.0 + centre.abs())))
}

/// The least height μ under all the conditions, and those.
fn conditions<K: GlobalField>(heights: &Heights<K>, basis: &Basis<K::Element>) -> Option<(f64, Vec<Condition>)> {
    let (curve, k) = (heights.model.curve(), heights.model.curve().ring());
    let (points, degree): (Vec<_>, _) = (basis.points.iter().filter_map(|p| p.xy()).collect(), k.degree() as f64);
    let abscissas: Vec<_> = points.iter().map(|(x, _)| k.conjugates(x, heights.infinite.working)).collect();
    let (mut least, mut conditions) = (0.0, Vec::new());
    for (i, place) in heights.infinite.real.iter().enumerate() {
        let [identity, all] = place.least_heights().map(|height| enclosure(&height).map(|[low, _]| low / degree));
        let orders = abscissas.iter().map(|x| if place.is_on_identity_component(&x[i]) { 1 } else { 2 }).collect();
        least += identity?;
        if place.has_two_components() {
            conditions.push(Condition { loss: identity? - all?, components: 2, orders });
        }
    }
    let contacts: Vec<_> = points.iter().map(|(x, y)| Contact::new(curve, x, y)).collect();
    for (place, log_norm) in &heights.bad {
        let at = place.data.as_ref()?;
        let loss = enclosure(&(Ball::from_rational(&largest_correction(at), 64) * log_norm))?[1] / degree;
        let orders = contacts.iter().map(|contact| place.component(contact).order).collect();
        conditions.push(Condition { loss, components: at.tamagawa_number, orders });
    }
    Some((least, conditions))
}

/// A multiple of the index of the points that meet the conditions, among those that the basis spans.
///
/// The index divides the product of the sizes of the images at each place, and that of the orders of the points.
fn index_multiple(conditions: &[&Condition], rank: usize) -> Integer {
    let lcm = |orders: &mut dyn Iterator<Item = u32>| orders.fold(Integer::ONE, |all, order| all.lcm(&order.into()));
    let image = |condition: &&Condition| {
        // A group of components is cyclic unless it has order 4.
        let may_be_square =
            condition.components == 4 && condition.orders.iter().filter(|&&order| order > 1).count() > 1;
        if may_be_square { 4.into() } else { lcm(&mut condition.orders.iter().copied()) }
    };
    let orders = (0..rank).map(|i| lcm(&mut conditions.iter().map(|condition| condition.orders[i])));
    conditions.iter().map(image).product::<Integer>().gcd(&orders.product())
}

/// An upper bound for the logarithm of γʳ: its value up to rank 8, and then (2/π)ʳ·Γ(2 + r/2)² [Blichfeldt].
fn log_hermite_power(rank: usize) -> f64 {
    use std::f64::consts::PI;
    let known = [1.0, 1.0, 4.0 / 3.0, 2.0, 4.0, 8.0, 64.0 / 3.0, 64.0, 256f64];
    let factors: f64 = (1..=rank + 2).rev().step_by(2).map(|twice| (twice as f64 / 2.0).ln()).sum();
    let log_gamma = factors + (rank % 2) as f64 * PI.ln() / 2.0;
    known.get(rank).map_or(rank as f64 * (2.0 / PI).ln() + 2.0 * log_gamma, |power| power.ln())
}

/// A better μ over Q: nP has p in its denominator once n is a multiple of the number of smooth points modulo p, and
/// its height is n² times that of P [CS, Proposition 1].
fn least_with_multiples<K: GlobalField>(model: &MinimalModel<K>, least: f64) -> f64 {
    let k = model.curve().ring();
    if k.degree() > 1 {
        return least;
    }
    let a = model.curve().a_invariants().each_ref().map(|a| k.trace(a).numerator().clone());
    let smooth_points = |p: u64| {
        let [a1, a2, a3, a4, a6] = a.each_ref().map(|a| a.mod_u64(p));
        let above = |x: u64| (0..p).filter(|y| (y + a1 * x + a3) * y % p == (((x + a2) * x + a4) * x + a6) % p).count();
        let is_bad = model.local_data().iter().any(|at| *k.prime_below(&at.prime) == p as i64);
        (p, (0..p).map(above).sum::<usize>() as u64 + u64::from(!is_bad))
    };
    // A few primes lift a bound that is near 0. Only a very negative one needs them all.
    let limit = (12.0 - 4.0 * least).min(MAX_MULTIPLE as f64) as u64;
    let counts: Vec<(u64, u64)> = primes_after(1).take_while(|&p| p < limit).map(smooth_points).collect();
    let bound = |n: u64| {
        let poles = counts.iter().filter(|(_, count)| n.is_multiple_of(*count));
        let poles =
            poles.map(|&(p, count)| f64::from(1 + Integer::from(n / count).valuation(&p.into())) * (p as f64).ln());
        (least + 2.0 * poles.sum::<f64>() - MARGIN) / (n * n) as f64
    };
    (2..MAX_MULTIPLE).map(bound).fold(least, f64::max)
}
