//! The part of L^× / p-th powers on which an automorphism σ acts as a given power.
//!
//! The order m of σ divides p − 1, so π = (1/m) Σ λ⁻ʲσʲ projects onto that part. The search keeps small elements x,
//! and they stand for π(x).

use super::frame::{EMBEDDING_ERROR, Frame};
use super::prime::Prime;
use super::torsion::root_of_unity;
use crate::algebra::{Matrix, ZZ};
use crate::flint::word::WordModulus;
use crate::number_field::{Automorphism, MaximalOrder};
use crate::unique::unique;
use crate::{Control, Error, Integer, Result};

/// The classes α with σ(α) = α^λ modulo p-th powers.
#[derive(Clone, Debug)]
pub(crate) struct Eigenspace {
    sigma: Automorphism,
    lambda: u8,
}

impl Eigenspace {
    /// The eigenspace of `sigma`, whose order must divide p − 1, for the eigenvalue `lambda`.
    pub(crate) fn new(sigma: &Automorphism, lambda: u8) -> Self {
        Eigenspace { sigma: sigma.clone(), lambda }
    }
}

/// The projection π. For the whole group it is the identity.
#[derive(Debug)]
pub(crate) struct Projector {
    pub(crate) p: WordModulus,
    lambda: u32,
    /// The matrix of σ, unless it is the identity.
    sigma: Option<Matrix<Integer>>,
    /// The coefficient λ⁻ʲ/m of each σʲ.
    pub(crate) weights: Vec<u32>,
    /// Embedding k after σ is embedding `next[k]`.
    pub(crate) next: Vec<usize>,
}

impl Projector {
    pub(crate) fn new(frame: &Frame, p: WordModulus, eigenspace: Option<&Eigenspace>) -> Result<Self> {
        let Some(Eigenspace { sigma, lambda }) = eigenspace else {
            return Ok(Projector { p, lambda: 1, sigma: None, weights: vec![1], next: (0..frame.n).collect() });
        };
        let (matrix, lambda) = (sigma.matrix(&frame.order), p.reduce((*lambda).into()));
        let next = permutation_of_embeddings(frame, &matrix)
            .ok_or_else(|| Error::GaveUp("doubles do not tell the embeddings of the field apart".into()))?;
        let m = cycle(&next, 0).count() as u32;
        if !(p.get() - 1).is_multiple_of(m) || p.pow(lambda, m) != 1 {
            let p = p.get();
            return Err(Error::invalid(format!(
                "{lambda} modulo {p} is no eigenvalue of an automorphism of order {m} dividing {p} - 1"
            )));
        }
        let weights = (0..m).map(|j| p.invert(p.mul(m, p.pow(lambda, j)))).collect();
        Ok(Projector { p, lambda, sigma: (m > 1).then_some(matrix), weights, next })
    }

    /// Whether an orbit of this many primes or places has a share in the eigenspace.
    pub(crate) fn contributes(&self, length: usize) -> bool {
        self.eigenvalue_power(length) == 1
    }

    /// λʲ.
    pub(crate) fn eigenvalue_power(&self, j: usize) -> u32 {
        self.p.pow(self.lambda, j as u32)
    }

    /// x, σx, σ²x, …
    pub(crate) fn conjugates(&self, x: &[Integer]) -> Vec<Vec<Integer>> {
        let mut conjugates = vec![x.to_vec()];
        if let Some(matrix) = &self.sigma {
            (1..self.weights.len()).for_each(|j| conjugates.push(matrix.combine_rows(&ZZ, &conjugates[j - 1])));
        }
        conjugates
    }

    /// The j for which σʲ has order 2 and inverts the classes, if there is one.
    pub(crate) fn inversion(&self) -> Option<usize> {
        let half = self.weights.len() / 2;
        (self.weights.len() == 2 * half && self.eigenvalue_power(half) != 1).then_some(half)
    }

    /// An integral element in the class π(x).
    pub(crate) fn apply(&self, order: &MaximalOrder, x: &[Integer]) -> Vec<Integer> {
        let conjugates = self.conjugates(x);
        power_product(order, conjugates.iter().map(Vec::as_slice).zip(self.weights.iter().copied()))
    }

    /// Sorts primes above one q, a set that σ preserves, into orbits P, σP, σ²P, …
    pub(crate) fn orbits(&self, frame: &Frame, primes: Vec<Prime>) -> Result<Vec<Vec<Prime>>> {
        let Some(matrix) = &self.sigma else { return Ok(primes.into_iter().map(|prime| vec![prime]).collect()) };
        let previous: Option<Vec<usize>> = primes.iter().map(|prime| prime.preimage(frame, matrix, &primes)).collect();
        let previous = previous.ok_or_else(|| Error::internal("an automorphism does not permute the primes"))?;
        let mut primes: Vec<Option<Prime>> = primes.into_iter().map(Some).collect();
        let orbit = |start| {
            cycle(&previous, start).collect::<Vec<_>>().iter().rev().filter_map(|&i| primes[i].take()).collect()
        };
        Ok((0..previous.len()).map(orbit).filter(|orbit: &Vec<Prime>| !orbit.is_empty()).collect())
    }

    /// The dimension of the eigenspace in the units of infinite order, from Dirichlet's theorem.
    pub(crate) fn unit_rank(&self, frame: &Frame) -> usize {
        let place = |k: usize| k - k.saturating_sub(frame.r1) % 2;
        let next: Vec<usize> = self.next.iter().map(|&k| place(k)).collect();
        let leads_orbit =
            |&k: &usize| cycle(&next, k).all(|other| other >= k) && self.contributes(cycle(&next, k).count());
        frame.places().filter(leads_orbit).count() - usize::from(self.lambda == 1)
    }

    /// Whether the field has roots of unity of order p, and they lie in the eigenspace.
    pub(crate) fn has_torsion(&self, frame: &Frame, control: &Control) -> Result<bool> {
        let p = self.p.get();
        if p == 2 {
            return Ok(true);
        }
        if frame.r1 > 0 || !frame.n.is_multiple_of(p as usize - 1) {
            return Ok(false);
        }
        Ok(root_of_unity(frame, p, control)?.is_some_and(|zeta| {
            let power = power_product(&frame.order, std::iter::once((&zeta[..], self.lambda)));
            self.conjugates(&zeta).get(1).is_none_or(|image| *image == power)
        }))
    }
}

/// The product of the powers, by a balanced tree.
pub(crate) fn power_product<'a>(
    order: &MaximalOrder,
    powers: impl Iterator<Item = (&'a [Integer], u32)>,
) -> Vec<Integer> {
    let mut factors: std::collections::VecDeque<_> = powers.flat_map(|(x, e)| (0..e).map(|_| x.to_vec())).collect();
    while let Some(a) = factors.pop_front() {
        let Some(b) = factors.pop_front() else { return a };
        factors.push_back(order.mul(&a, &b));
    }
    (0..order.degree()).map(|i| u8::from(i == 0).into()).collect()
}

/// The orbit of `start` under a permutation.
fn cycle(next: &[usize], start: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(start), move |&k| Some(next[k]).filter(|&k| k != start)).take(next.len())
}

/// For each embedding, the only one that is within the rounding error of its composition with σ.
fn permutation_of_embeddings(frame: &Frame, sigma: &Matrix<Integer>) -> Option<Vec<usize>> {
    let (n, values, sigma) = (frame.n, &frame.embeddings, sigma.map(Integer::to_f64));
    let sizes: Vec<f64> = values.iter_rows().map(|row| row.iter().map(|z| z.norm_sqr()).sum::<f64>().sqrt()).collect();
    let error = |i: usize| EMBEDDING_ERROR * (sizes[i] + (0..n).map(|j| sigma[(i, j)].abs() * sizes[j]).sum::<f64>());
    let errors: Vec<f64> = (0..n).map(error).collect();
    let composed = |k: usize| {
        let moved = |i: usize| (0..n).map(|j| values[(j, k)] * sigma[(i, j)]).sum();
        let moved: Vec<num_complex::Complex64> = (0..n).map(moved).collect();
        unique((0..n).filter(|&l| (0..n).all(|i| (moved[i] - values[(i, l)]).norm() <= errors[i])))
    };
    (0..n).map(composed).collect()
}
