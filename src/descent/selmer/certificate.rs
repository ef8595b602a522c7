//! The proof that α comes from H¹(K, E\[p\]), for odd p.
//!
//! It does exactly when it has a p-th root γ on E\[p\] for which ρ = ∂γ is Galois equivariant [CFOSS I, Lemma 3.8].
//! That is so when θ(S, T) = γ(S)γ(T)γ(−S − T) lies in R ⊗ R. The values of θ are algebraic integers, so its traces
//! against an integral basis must be integers. Rounding them gives an element θ′ of R ⊗ R with a known denominator.
//! If θ′ is close enough to θ at every pair of points, then θ′ᵖ − θᵖ is a multiple of an algebraic integer with
//! all conjugates below 1, hence 0, and θ′ = θ. Every comparison is made with balls, so both answers are proved.
//!
//! Over a number field R is read as an algebra over Q, of functions on all sheets of the plane. Then R ⊗_K R is the
//! factor of R ⊗ R that vanishes at pairs of points on different sheets, and θ is taken to be 0 there.

use super::plane::Plane;
use super::torsion_field::TorsionField;
use crate::algebra::{Balls, Matrix, Random, Ring};
use crate::number_field::{GlobalField, MaximalOrder};
use crate::{Ball, Control, Integer, Result};

/// What a test at one precision shows.
pub(crate) enum Verdict<T> {
    Yes(T),
    No,
    TooCoarse,
}

/// Powers of a root of unity by which γ is multiplied on the sheets of one place.
struct Twist {
    exponents: Vec<usize>,
    /// What those sheets then add to a trace of θ.
    trace: Ball,
}

/// The ring of integers of R, as functions on E\[p\].
pub(crate) struct IntegralFunctions<'a> {
    plane: &'a Plane,
    k: Balls,
    /// A Z-basis, one function a row.
    basis: Matrix<Ball>,
    /// Multiplies the dual basis for the trace form into the ring.
    denominator: Integer,
    /// The sum of the sizes of all values of the dual basis.
    dual_size: Ball,
}

impl<'a> IntegralFunctions<'a> {
    /// The basis at this precision.
    pub(crate) fn new<K: GlobalField>(plane: &'a Plane, fields: &[TorsionField<K>], precision: u32) -> Self {
        let (k, basis) = (Balls::new(precision), Matrix::from_rows(plane.len(), []));
        let mut functions = IntegralFunctions { plane, k, basis, denominator: Integer::ONE, dual_size: k.zero() };
        functions.extend(fields[0].extension.base().integers(), &[1], |_, values| plane.at_origins(values));
        for (f, field) in fields.iter().enumerate() {
            functions.extend(&field.order, &field.multipliers, |m, values| plane.spread(f, m, values.iter().cloned()));
        }
        functions
    }

    /// Adds the basis of one order, once for each multiplier, as the functions that `spread` makes of its conjugates.
    fn extend(&mut self, order: &MaximalOrder, multipliers: &[u8], spread: impl Fn(u8, &[Ball]) -> Vec<Ball>) {
        let (embeddings, (inverse, scale)) = (order.embeddings(self.k.zero().precision()), order.dual_basis());
        self.denominator = self.denominator.lcm(&(scale / Integer::content(inverse.entries())));
        let inverse_size: Integer = inverse.entries().iter().map(Integer::abs).sum();
        let size = total_size(embeddings.entries()).mul_integer(&inverse_size) / self.k.integer(scale);
        for &m in multipliers {
            embeddings.iter_rows().for_each(|row| self.basis.push_row(spread(m, row)));
            self.dual_size += &size;
        }
    }

    /// About the precision that a proof needs, for a γ with values below 2^`bits`.
    pub(crate) fn precision_needed(&self, bits: u32) -> u32 {
        self.plane.p as u32 * (3 * bits + 2 * self.denominator.bits() as u32 + 16) + 64
    }

    /// Looks for the γ that proves α = γᵖ to be in the image of w₁, among the homogeneous twists of `root`.
    ///
    /// `root` commutes with complex conjugation, and if there is any such γ, one of those twists is.
    pub(crate) fn find_root(&self, root: &[Ball], control: &Control) -> Result<Verdict<Vec<Ball>>> {
        let (p, mut verdict) = (self.plane.p, Verdict::No);
        let zeta = Ball::root_of_unity(p as u32, self.k.zero().precision());
        let zetas: Vec<Ball> = (0..p as i64).map(|e| zeta.pow(e)).collect();
        let places = self.twists_by_place(root, &zetas);
        for mut number in 0..places.iter().map(Vec::len).product() {
            control.check()?;
            let mut choose = |twists: &[Twist]| {
                let digit;
                (number, digit) = (number / twists.len(), number % twists.len());
                digit
            };
            let chosen: Vec<&Twist> = places.iter().map(|twists| &twists[choose(twists)]).collect();
            if chosen.iter().fold(self.k.zero(), |sum, twist| sum + &twist.trace).contains_integer() {
                let exponents = chosen.iter().flat_map(|twist| &twist.exponents);
                let gamma: Vec<Ball> = root.iter().zip(exponents).map(|(value, &e)| value * &zetas[e]).collect();
                match self.is_equivariant(&gamma) {
                    Verdict::Yes(()) => return Ok(Verdict::Yes(gamma)),
                    Verdict::No => {}
                    Verdict::TooCoarse => verdict = Verdict::TooCoarse,
                }
            }
        }
        Ok(verdict)
    }

    /// The twists at each infinite place, with their shares of one trace of θ: a cheap test that most choices fail.
    fn twists_by_place(&self, gamma: &[Ball], zetas: &[Ball]) -> Vec<Vec<Twist>> {
        let (p, mut random) = (self.plane.p, Random::new(0));
        let [first, second] = [0; 2].map(|_| {
            let weights: Vec<Ball> = gamma.iter().map(|_| self.k.int(random.signed(20))).collect();
            let function = self.basis.combine_rows(&self.k, &weights);
            function.iter().zip(gamma).map(|(a, b)| a * b).collect::<Vec<_>>()
        });
        let at_place = |sheet: usize| {
            let (n, is_real) = (p * p, sheet < self.plane.real_sheets);
            let term = |(s, t)| ([s, t, self.third(s, t)], &first[s] * &second[t] * &gamma[self.third(s, t)]);
            let terms: Vec<_> = (0..n * n).map(|i| (sheet * n + i / n, sheet * n + i % n)).map(term).collect();
            let twist = |mut exponents: Vec<usize>| {
                let mut sums = vec![self.k.zero(); p];
                for (points, term) in &terms {
                    sums[points.iter().map(|&t| exponents[t % n]).sum::<usize>() % p] += term;
                }
                let trace = self.k.dot(&sums, zetas);
                if is_real {
                    return Twist { exponents, trace };
                }
                exponents.extend(exponents.clone().iter().map(|e| (p - e) % p));
                Twist { exponents, trace: trace.re().mul_2exp(1) }
            };
            homogeneous_twists(p, is_real).map(twist).collect()
        };
        let real = self.plane.real_sheets;
        (0..real).chain((real..self.plane.sheets()).step_by(2)).map(at_place).collect()
    }

    /// The index of −S − T.
    fn third(&self, s: usize, t: usize) -> usize {
        self.plane.combine(self.plane.p - 1, s, self.plane.p - 1, t)
    }

    /// Whether θ lies in R ⊗ R.
    fn is_equivariant(&self, gamma: &[Ball]) -> Verdict<()> {
        let (k, n, p) = (&self.k, self.plane.len(), self.plane.p as i64);
        let weighted = Matrix::from_fn(n, n, |i, s| &self.basis[(i, s)] * &gamma[s]);
        let last =
            |s, t| if self.plane.sheet(s) == self.plane.sheet(t) { gamma[self.third(s, t)].clone() } else { k.zero() };
        let partial = weighted.mul(k, &Matrix::from_fn(n, n, last));
        let mut error = k.zero();
        for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let trace = k.dot(partial.row(i), weighted.row(j));
            match trace.unique_integer() {
                Some(integer) => error += (trace - k.integer(&integer)).abs(),
                None if trace.contains_integer() => return Verdict::TooCoarse,
                None => return Verdict::No,
            }
        }
        let distance = error * self.dual_size.pow(2);
        let largest = total_size(gamma).pow(3);
        let smallest = total_size(&gamma.iter().map(Ball::inverse).collect::<Vec<_>>()).pow(-3);
        // Distinct p-th roots of one number differ by more than a quarter of their size.
        let is_nearest_root = (smallest - &distance * 4).is_positive();
        let power_distance = (distance * p * (largest * 2).pow(p - 1)).mul_integer(&self.denominator.pow(2 * p as u32));
        if is_nearest_root && (power_distance - 1).is_negative() { Verdict::Yes(()) } else { Verdict::TooCoarse }
    }
}

fn total_size(values: &[Ball]) -> Ball {
    values.iter().fold(Ball::zero(2), |sum, value| sum + value.abs())
}

/// The maps e: F_p² → F_p with e(mT) = m·e(T), up to the linear ones. On a real sheet also e(a, −b) = −e(a, b).
fn homogeneous_twists(p: usize, is_real: bool) -> impl Iterator<Item = Vec<usize>> {
    let slopes = if is_real { p / 2 } else { p - 1 };
    (0..p.pow(slopes as u32)).map(move |digits| {
        let mut twist = vec![0; p * p];
        for (a, slope) in (1..p).flat_map(|a| (1..=slopes).map(move |slope| (a, slope))) {
            let value = digits / p.pow(slope as u32 - 1) % p * a % p;
            twist[a + p * (a * slope % p)] = value;
            if is_real {
                twist[a + p * (a * (p - slope) % p)] = (p - value) % p;
            }
        }
        twist
    })
}
