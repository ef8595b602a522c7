//! The primes that can divide the index of a subgroup in its saturation, from a lower bound for the height [CS].
//!
//! A point that meets the component of the origin at every place has height at least μ, the sum of the least local
//! heights. The points of a lattice of rank r that do so up to torsion span a lattice of known regulator R. A
//! prime that divides the index, but not the order of a group of components, is then at most √(R·γʳ/μʳ), where γ is
//! Hermite's constant [Siksek, Theorem 3.1]. Leaving a place out of this lowers μ but also R, and is done where it pays.
//!
//! Balls are rounded outwards to doubles by [`MARGIN`], which also covers the few operations on those.

use super::bad_place::{Contact, largest_correction};
use super::basis::Span;
use super::components::{Images, images, span_order};
use super::height::Heights;
use crate::algebra::{Ring, primes_after};
use crate::curve::{MinimalModel, Point};
use crate::flint::factor::factor_word;
use crate::number_field::{GlobalField, LocalRing};
use crate::{Ball, Integer, Rational};
use std::collections::HashMap;

/// A relative and absolute allowance, a million times the rounding error of a double.
const MARGIN: f64 = 1e-9;
/// A bound below this costs less to sieve than to improve.
const SMALL_BOUND: f64 = 7.0;
/// Below this μ is worth improving by the denominators of multiples.
const LOW_HEIGHT: f64 = 0.25;
/// The multiples that are tried for that, and the norms of the primes whose denominators they count, are below this.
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
    /// The components of the generators of the torsion, and then of the basis.
    images: Vec<Images>,
}

/// The bound for a basis that is not empty. There is none if no positive μ is found.
pub(super) fn index_bound<K: GlobalField>(Span { heights, basis, torsion }: &Span<K>) -> Option<IndexBound> {
    let (model, rank, finite) = (&heights.model, basis.points.len(), torsion.generators.len());
    let (least, mut conditions) = conditions(heights, &[&torsion.generators[..], &basis.points].concat())?;
    let log_volume = (enclosure(&basis.regulator().ln())?[1] + log_hermite_power(rank)) / 2.0;
    let bound = |kept: &[&Condition], least: f64| {
        let factors: Vec<&Images> = kept.iter().flat_map(|condition| &condition.images).collect();
        let index = span_order(&factors, finite + rank) / span_order(&factors, finite);
        let log = log_volume + index.ln() - rank as f64 / 2.0 * least.max(0.0).ln();
        let primes = kept.iter().flat_map(|condition| factor_word(condition.components.into()));
        IndexBound { bound: (log + 1e3 * MARGIN).exp(), component_primes: primes.map(|(p, _)| p as u32).collect() }
    };
    conditions.sort_by(|a, b| a.loss.total_cmp(&b.loss));
    let (mut kept, mut left): (Vec<&Condition>, _) = (conditions.iter().collect(), least);
    let mut best = bound(&kept, if least < LOW_HEIGHT { least_with_multiples(model, least)? } else { least });
    for condition in &conditions {
        if best.largest() < SMALL_BOUND {
            break;
        }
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

/// The least height μ under all the conditions, and those, for some points other than the origin.
fn conditions<K: GlobalField>(heights: &Heights<K>, points: &[Point<K::Element>]) -> Option<(f64, Vec<Condition>)> {
    let (curve, k) = (heights.model.curve(), heights.model.curve().ring());
    let (coordinates, degree): (Vec<_>, _) = (points.iter().filter_map(Point::xy).collect(), k.degree() as f64);
    let abscissas: Vec<_> = coordinates.iter().map(|(x, _)| k.conjugates(x, heights.infinite.working)).collect();
    let (mut least, mut conditions) = (0.0, Vec::new());
    for (i, place) in heights.infinite.real.iter().enumerate() {
        let [identity, all] = place.least_heights().map(|height| enclosure(&height).map(|[low, _]| low / degree));
        least += identity?;
        if place.has_two_components() {
            let values = abscissas.iter().map(|x| place.is_on_oval(&x[i]).map(u32::from)).collect::<Option<_>>()?;
            let images = vec![Images { modulus: 2, values }];
            conditions.push(Condition { loss: identity? - all?, components: 2, images });
        }
    }
    for place in &heights.infinite.complex {
        least += 2.0 * enclosure(&place.least_height())?[0] / degree;
    }
    let contacts: Vec<_> = coordinates.iter().map(|(x, y)| Contact::new(curve, x, y)).collect();
    let mut sums = HashMap::new();
    for (place, log_norm) in &heights.bad {
        let share =
            |correction: &Rational| Some(enclosure(&(Ball::from_rational(correction, 64) * log_norm))?[1] / degree);
        least -= share(&place.excess_correction())?;
        let Some(at) = &place.data else { continue };
        let loss = share(&largest_correction(at))?;
        let distances: Vec<u32> = contacts.iter().map(|contact| place.component(contact).distance).collect();
        let mut of_sum = |i: usize, j: usize| {
            let sum = sums.entry((i, j)).or_insert_with(|| curve.add(&points[i], &points[j]));
            sum.xy().map_or(0, |(x, y)| place.component(&Contact::new(curve, x, y)).distance)
        };
        conditions.push(Condition {
            loss,
            components: at.tamagawa_number,
            images: images(at, &distances, &mut of_sum),
        });
    }
    Some((least, conditions))
}

/// An upper bound for the logarithm of γʳ: its value up to rank 8, and then (2/π)ʳ·Γ(2 + r/2)² [Blichfeldt].
fn log_hermite_power(rank: usize) -> f64 {
    use std::f64::consts::PI;
    let known = [1.0, 1.0, 4.0 / 3.0, 2.0, 4.0, 8.0, 64.0 / 3.0, 64.0, 256f64];
    let factors: f64 = (1..=rank + 2).rev().step_by(2).map(|twice| (twice as f64 / 2.0).ln()).sum();
    let log_gamma = factors + (rank % 2) as f64 * PI.ln() / 2.0;
    known.get(rank).map_or(rank as f64 * (2.0 / PI).ln() + 2.0 * log_gamma, |power| power.ln())
}

/// A better μ: nP has a prime in its denominator once n is a multiple of the number of smooth points modulo it, and its
/// height is n² times that of P [CS, Proposition 1].
fn least_with_multiples<K: GlobalField>(model: &MinimalModel<K>, least: f64) -> Option<f64> {
    let (k, mut counts) = (model.curve().ring(), Vec::new());
    // Over Q a few primes lift a bound that is near 0. Only a very negative one needs them all.
    let limit = ((12.0 - 4.0 * least) * k.degree() as f64).min(MAX_MULTIPLE as f64) as u64;
    for p in primes_after(1).take_while(|&p| p < limit) {
        for prime in k.primes_above(&p.into()).ok()? {
            let norm = k.prime_norm(&prime);
            if norm < limit as i64 && model.excess().iter().all(|(at, _)| *at != prime) {
                counts.push((Integer::from(p), norm.ln(), smooth_points(model, &prime)?));
            }
        }
    }
    let bound = |n: u64| {
        let poles = counts.iter().filter(|(.., count)| n.is_multiple_of(*count));
        let poles = poles.map(|(p, log_norm, count)| f64::from(1 + Integer::from(n / count).valuation(p)) * log_norm);
        (least + 2.0 * poles.sum::<f64>() / k.degree() as f64 - MARGIN) / (n * n) as f64
    };
    Some((2..MAX_MULTIPLE).map(bound).fold(least, f64::max))
}

/// The number of smooth points modulo a small prime at which the equation is minimal, by trying all.
pub(super) fn smooth_points<K: GlobalField>(model: &MinimalModel<K>, prime: &K::Prime) -> Option<u64> {
    let local = model.curve().ring().local_ring(prime).ok()?;
    let (k, p) = (local.residue_field(), local.characteristic().to_i64()?);
    let mut elements = vec![k.zero()];
    for a in model.curve().ring().basis().iter().map(|a| local.residue(a)) {
        if !elements.contains(&a) {
            elements = elements.iter().flat_map(|b| (0..p).map(|m| k.add(b, &k.times(m, &a)))).collect();
        }
    }
    let [a1, a2, a3, a4, a6] = &model.curve().a_invariants().each_ref().map(|a| local.residue(a));
    let above = |x| {
        let (linear, cubic) =
            (k.add(&k.mul(a1, x), a3), [a2, a4, a6].iter().fold(k.one(), |c, a| k.add(&k.mul(&c, x), a)));
        elements.iter().filter(|y| k.mul(&k.add(y, &linear), y) == cubic).count() as u64
    };
    // The origin takes the place of the singular point.
    Some(elements.iter().map(above).sum::<u64>() + u64::from(model.local_data().iter().all(|at| at.prime != *prime)))
}
