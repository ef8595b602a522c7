//! The complex roots of a defining polynomial: guessed in doubles, refined by Newton's method and proved in balls.
//!
//! The proof: the disc of radius n·|f(z)/f′(z)| about any z holds a root, so n disjoint discs hold one each.

use crate::algebra::Poly;
use crate::unique::unique;
use crate::{Ball, Integer};
use num_complex::Complex64;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

/// The accuracy in bits of the first isolation.
const BASE_ACCURACY: u32 = 96;

/// Values kept by precision. Each is computed afresh, so none depends on which were asked for before.
pub(super) struct ByPrecision<T>(Mutex<BTreeMap<u32, Arc<T>>>);

impl<T> ByPrecision<T> {
    pub(super) fn new() -> Self {
        ByPrecision(Mutex::default())
    }

    /// The value at a round precision that is at least this one.
    pub(super) fn get(&self, precision: u32, compute: impl FnOnce(u32) -> T) -> Arc<T> {
        let level = precision.next_multiple_of((precision.next_power_of_two() / 4).max(64));
        let mut values = self.0.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        values.entry(level).or_insert_with(|| Arc::new(compute(level))).clone()
    }
}

/// The roots of a squarefree polynomial: the real ones ascending, then conjugate pairs with the upper root first.
pub(super) struct Roots {
    isolated: Vec<Ball>,
    refinements: ByPrecision<Vec<Ball>>,
}

impl Roots {
    pub(super) fn isolate(f: &Poly<Integer>) -> Self {
        let isolated = guess_roots(f)
            .and_then(|guesses| polish(f, &guesses, 40, BASE_ACCURACY))
            .unwrap_or_else(|| f.complex_roots(BASE_ACCURACY));
        Roots { isolated, refinements: ByPrecision::new() }
    }

    pub(super) fn real_count(&self) -> usize {
        self.isolated.iter().take_while(|root| root.is_real()).count()
    }

    pub(super) fn refined(&self, f: &Poly<Integer>, precision: u32) -> Vec<Ball> {
        let rounded = |roots: &[Ball]| roots.iter().map(|root| root.with_precision(precision)).collect();
        if precision <= BASE_ACCURACY {
            return rounded(&self.isolated);
        }
        rounded(&self.refinements.get(precision, |accuracy| self.refine(f, accuracy)))
    }

    fn refine(&self, f: &Poly<Integer>, mut accuracy: u32) -> Vec<Ball> {
        let (real, complex) = self.isolated.split_at(self.real_count());
        let places: Vec<Ball> = real.iter().chain(complex.iter().step_by(2)).cloned().collect();
        let mut candidates = polish(f, &places, BASE_ACCURACY, accuracy);
        // The isolating balls are disjoint, so narrow enough balls meet one each.
        loop {
            let roots = candidates.take().unwrap_or_else(|| f.complex_roots(accuracy));
            let only_match = |old: &Ball| unique(roots.iter().filter(|new| new.overlaps(old))).cloned();
            if let Some(matched) = self.isolated.iter().map(only_match).collect() {
                return matched;
            }
            accuracy *= 2;
        }
    }
}

/// Approximations to the real roots and the upper roots, by Aberth's iteration.
fn guess_roots(f: &Poly<Integer>) -> Option<Vec<Ball>> {
    let c: Vec<f64> = f.coefficients().iter().map(Integer::to_f64).collect();
    let n = c.len() - 1;
    let centre = -c[n - 1] / c[n] / n as f64;
    let evaluate = |z: Complex64| {
        c.iter().rev().fold((Complex64::ZERO, Complex64::ZERO, 0.0), |(value, slope, size), &a| {
            (value * z + a, slope * z + value, size * z.l1_norm() + a.abs())
        })
    };
    let radius = (evaluate(centre.into()).0.re / c[n]).abs().powf(1.0 / n as f64);
    let angle = |i| std::f64::consts::TAU * i as f64 / n as f64 + 0.4;
    let mut z: Vec<Complex64> = (0..n).map(|i| Complex64::from_polar(radius, angle(i)) + centre).collect();
    let mut last_steps = vec![f64::INFINITY; n];
    for _ in 0..200 {
        let mut has_converged = true;
        for i in 0..n {
            let (value, slope, size) = evaluate(z[i]);
            let repulsion: Complex64 = (0..n).filter(|&j| j != i).map(|j| (z[i] - z[j]).inv()).sum();
            let step = (slope.fdiv(value) - repulsion).finv();
            let length = if step.is_finite() { step.l1_norm() } else { 0.0 };
            let is_noise = value.l1_norm() < 1e-15 * size && length >= last_steps[i] / 2.0;
            if length > 1e-14 * z[i].l1_norm() && !is_noise {
                (z[i], last_steps[i], has_converged) = (z[i] - step, length, false);
            }
        }
        if has_converged {
            break;
        }
    }
    let is_real = |z: &Complex64| z.im.abs() <= 1e-8 * z.re.abs();
    z.retain(|z| z.is_finite() && (is_real(z) || z.im > 0.0));
    z.sort_by(|a, b| is_real(b).cmp(&is_real(a)).then(a.re.total_cmp(&b.re)));
    let count: usize = z.iter().map(|z| if is_real(z) { 1 } else { 2 }).sum();
    (count == n).then(|| z.iter().map(|z| Ball::from_f64(z.re, if is_real(z) { 0.0 } else { z.im }, 53)).collect())
}

/// All roots to `accuracy` bits, from one guess for each place that is right to about `known` bits.
fn polish(f: &Poly<Integer>, guesses: &[Ball], known: u32, accuracy: u32) -> Option<Vec<Ball>> {
    let mut roots = Vec::new();
    for guess in guesses {
        let root = newton(f, guess, known, accuracy)?;
        // A disc with a real centre and only one root holds a real root.
        roots.push((root.clone(), guess.is_real()));
        if !guess.is_real() {
            root.im().is_positive().then(|| roots.push((root.conj(), false)))?;
        }
    }
    let is_disjoint = |i: usize| roots[..i].iter().all(|(other, _)| !other.overlaps(&roots[i].0));
    let is_ascending = roots.windows(2).all(|pair| !pair[1].1 || (&pair[1].0 - &pair[0].0).is_positive());
    ((0..roots.len()).all(is_disjoint) && is_ascending)
        .then(|| roots.iter().map(|(root, is_real)| if *is_real { root.re() } else { root.clone() }).collect())
}

/// A ball that holds a root, with a real centre if the guess is real.
fn newton(f: &Poly<Integer>, guess: &Ball, mut known: u32, accuracy: u32) -> Option<Ball> {
    let n = f.coefficients().len() - 1;
    let guard = 28 + 3 * n as u32;
    let mut z = guess.clone();
    for _ in 0..accuracy.ilog2() + 4 {
        known = (2 * known).min(accuracy);
        z = z.with_precision(known + guard).midpoint();
        let (value, slope) = value_and_slope(f, &z);
        let step = value / slope;
        let root = z.widened(&(step.with_precision(30).abs() * n as i64));
        if known == accuracy && root.is_finite() && root.accuracy() >= i64::from(accuracy) {
            return Some(root);
        }
        z = Some(z - step).filter(Ball::is_finite)?;
    }
    None
}

/// f(z) and f′(z).
fn value_and_slope(f: &Poly<Integer>, z: &Ball) -> (Ball, Ball) {
    let zero = Ball::zero(z.precision());
    f.coefficients().iter().rev().fold((zero.clone(), zero), |(mut value, slope), a| {
        let mut next = Ball::from_integer(a, z.precision());
        next.add_mul(&value, z);
        value.add_mul(&slope, z);
        (next, value)
    })
}
