//! The proof that α comes from H¹(Q, E\[p\]), for odd p.
//!
//! It does exactly when it has a p-th root γ on E\[p\] for which ρ = ∂γ is Galois equivariant [CFOSS I, Lemma 3.8].
//! That is so when θ(S, T) = γ(S)γ(T)γ(−S − T) lies in R ⊗ R. The values of θ are algebraic integers, so its traces
//! against an integral basis must be integers. Rounding them gives an element θ′ of R ⊗ R with a known denominator.
//! If θ′ is close enough to θ at every pair of points, then θ′ᵖ − θᵖ is a multiple of an algebraic integer with
//! all conjugates below 1, hence 0, and θ′ = θ. Every comparison is made with balls, so both answers are proved.

use super::plane::Plane;
use super::torsion_field::TorsionField;
use crate::algebra::{Balls, Matrix, Random, Ring};
use crate::{Ball, Control, Integer, Result};

/// What a test at one precision shows.
pub(crate) enum Verdict<T> {
    Yes(T),
    No,
    TooCoarse,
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
    pub(crate) fn new(plane: &'a Plane, fields: &[TorsionField], precision: u32) -> Self {
        let k = Balls::new(precision);
        let mut basis = Matrix::from_rows(plane.len(), [plane.origin(&k)]);
        let (mut denominator, mut dual_size) = (Integer::ONE, k.one());
        for (f, field) in fields.iter().enumerate() {
            let embeddings = field.order.embeddings(precision);
            let (inverse, scale) = field.order.dual_basis();
            denominator = denominator.lcm(&(scale / Integer::content(inverse.entries())));
            let inverse_size: Integer = inverse.entries().iter().map(Integer::abs).sum();
            let size = total_size(embeddings.entries()).mul_integer(&inverse_size) / k.integer(scale);
            for &m in &field.multipliers {
                embeddings.iter_rows().for_each(|row| basis.push_row(plane.spread(f, m, row.iter().cloned())));
                dual_size += &size;
            }
        }
        IntegralFunctions { plane, k, basis, denominator, dual_size }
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
        let terms = self.trial_terms(root);
        for twist in homogeneous_twists(p) {
            control.check()?;
            let mut sums = vec![self.k.zero(); p];
            for (points, term) in &terms {
                sums[points.iter().map(|&t| twist[t]).sum::<usize>() % p] += term;
            }
            if self.k.dot(&sums, &zetas).contains_integer() {
                let gamma: Vec<Ball> = root.iter().zip(&twist).map(|(value, &e)| value * &zetas[e]).collect();
                match self.is_equivariant(&gamma) {
                    Verdict::Yes(()) => return Ok(Verdict::Yes(gamma)),
                    Verdict::No => {}
                    Verdict::TooCoarse => verdict = Verdict::TooCoarse,
                }
            }
        }
        Ok(verdict)
    }

    /// The terms of one trace of θ, with the three points of each: a cheap test that most wrong twists fail.
    fn trial_terms(&self, gamma: &[Ball]) -> Vec<([usize; 3], Ball)> {
        let mut random = Random::new(0);
        let [first, second] = [0; 2].map(|_| {
            let weights: Vec<Ball> = gamma.iter().map(|_| self.k.int(random.signed(20))).collect();
            let function = self.basis.combine_rows(&self.k, &weights);
            function.iter().zip(gamma).map(|(a, b)| a * b).collect::<Vec<_>>()
        });
        let n = self.plane.len();
        let term = |(s, t)| ([s, t, self.third(s, t)], &first[s] * &second[t] * &gamma[self.third(s, t)]);
        (0..n * n).map(|i| (i / n, i % n)).map(term).collect()
    }

    /// The index of −S − T.
    fn third(&self, s: usize, t: usize) -> usize {
        self.plane.combine(self.plane.p - 1, s, self.plane.p - 1, t)
    }

    /// Whether θ lies in R ⊗ R.
    fn is_equivariant(&self, gamma: &[Ball]) -> Verdict<()> {
        let (k, n, p) = (&self.k, self.plane.len(), self.plane.p as i64);
        let weighted = Matrix::from_fn(n, n, |i, s| &self.basis[(i, s)] * &gamma[s]);
        let partial = weighted.mul(k, &Matrix::from_fn(n, n, |s, t| gamma[self.third(s, t)].clone()));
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

/// The maps e: F_p² → F_p with e(mT) = m·e(T) and e(a, −b) = −e(a, b), up to the linear ones.
fn homogeneous_twists(p: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..p.pow(p as u32 / 2)).map(move |digits| {
        let mut twist = vec![0; p * p];
        for (a, slope) in (1..p).flat_map(|a| (1..=p / 2).map(move |slope| (a, slope))) {
            let value = digits / p.pow(slope as u32 - 1) % p * a % p;
            twist[a + p * (a * slope % p)] = value;
            twist[a + p * (a * (p - slope) % p)] = (p - value) % p;
        }
        twist
    })
}
