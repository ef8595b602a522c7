//! An integral ideal with a reduced basis, built by multiplying by one prime at a time.
//!
//! The basis is exact. Doubles only choose the unimodular steps, and are computed afresh after each. Over a long
//! product the coordinates grow, and then steps are gathered in a small matrix before they touch the large one.

use super::factor_base::FactorBase;
use super::frame::{Frame, combine, excess_bits};
use super::prime::Prime;
use crate::algebra::{Matrix, PrimeField, ZZ, lll_pass};
use crate::flint::word::WordModulus;
use crate::{Control, Integer, Result};
use std::f64::consts::LN_2;

/// How far the index may grow between two reductions, as a logarithm.
const STRIDE: f64 = 28.0 * LN_2;
/// Nearly the best bases, for far fewer steps than 0.99 takes.
const LOVASZ: f64 = 0.9;
/// In a long product a basis only has to stay well conditioned.
const PASSING_LOVASZ: f64 = 0.7;
/// Coordinates, or gathered steps, are large from this size on.
const LARGE: u64 = 1 << 24;
/// Doubles reduce a basis whose index has grown by so many strides, in so many passes. Beyond that FLINT is faster.
const MOST_STRIDES: f64 = 5.0;
const MOST_PASSES: usize = 8;
/// Past this many strides one pass is not trusted, unless all its multipliers are below `FINAL_STEP`.
const TRUSTED_STRIDES: f64 = 1.2;
const FINAL_STEP: u64 = 16;

/// A reduced basis with large coordinates, on which later bases are written.
#[derive(Clone)]
struct Anchor {
    basis: Matrix<Integer>,
    points: Matrix<f64>,
    ln_norm: f64,
}

#[derive(Clone)]
pub(crate) struct Lattice<'a> {
    frame: &'a Frame,
    /// The coordinates on the anchor if there is one, and otherwise on the basis of the order.
    basis: Matrix<Integer>,
    anchor: Option<Anchor>,
    ln_norm: f64,
    /// The logarithm of the index gained since the last reduction.
    pending: f64,
    /// The basis in Rⁿ, scaled as if the ideal had norm 1.
    points: Matrix<f64>,
}

impl<'a> Lattice<'a> {
    /// The maximal order.
    pub(crate) fn unit(frame: &'a Frame) -> Self {
        let (basis, points) = (Matrix::identity(&ZZ, frame.n), frame.points.clone());
        Lattice { frame, basis, anchor: None, ln_norm: 0.0, pending: 0.0, points }
    }

    /// The ideal with this basis and norm.
    pub(crate) fn new(frame: &'a Frame, basis: Matrix<Integer>, norm: &Integer) -> Self {
        Lattice { basis, ln_norm: norm.ln(), pending: norm.ln() + 1.0, ..Lattice::unit(frame) }
    }

    pub(crate) fn degree(&self) -> usize {
        self.frame.n
    }

    pub(crate) fn ln_norm(&self) -> f64 {
        self.ln_norm
    }

    pub(crate) fn basis(&self) -> &Matrix<Integer> {
        &self.basis
    }

    pub(crate) fn points(&self) -> &Matrix<f64> {
        &self.points
    }

    /// The squared lengths of the basis vectors.
    pub(crate) fn squared_lengths(&self) -> Vec<f64> {
        self.points.iter_rows().map(|row| row.iter().map(|a| a * a).sum()).collect()
    }

    /// The logarithm of the index from which on a sublattice can be round. Below it, our short vectors dominate.
    pub(crate) fn ln_skew(&self) -> f64 {
        let lengths = self.squared_lengths();
        let longest = lengths.iter().fold(0.0, |longest: f64, &length| longest.max(length));
        lengths.iter().map(|length| (longest / length).ln() / 2.0).sum()
    }

    /// The span of the first vectors of a reduced basis. Its multiples are the parts of the ideals within that span.
    pub(crate) fn truncated(self, rank: usize) -> Self {
        Lattice { basis: self.basis.top_rows(rank), points: self.points.top_rows(rank), ..self }
    }

    /// Multiplies by a prime of a factor base, and counts it among the factors of the ideal.
    pub(crate) fn multiply_by_member(&mut self, base: &FactorBase, index: usize, factors: &mut Vec<(usize, u32)>) {
        self.multiply(&base.primes[index], 1);
        match factors.iter_mut().find(|entry| entry.0 == index) {
            Some((_, exponent)) => *exponent += 1,
            None => factors.push((index, 1)),
        }
    }

    /// A reduced basis of the product with many powers of primes.
    pub(crate) fn times(mut self, powers: &[(&Prime, u32)], control: &Control) -> Result<Matrix<Integer>> {
        for &(prime, exponent) in powers {
            control.check()?;
            self.make_room(f64::from(exponent) * prime.ln_norm);
            let is_large = |a: &Integer| a.to_i64().is_none_or(|a| a.unsigned_abs() >= LARGE);
            if self.pending == 0.0 && self.basis.entries().iter().any(is_large) {
                self.weigh_anchor();
                self.embed();
                let basis = std::mem::replace(&mut self.basis, Matrix::identity(&ZZ, self.frame.n));
                self.anchor = Some(Anchor { basis, points: self.points.clone(), ln_norm: self.ln_norm });
            }
            self.multiply(prime, exponent);
        }
        self.reduce();
        self.weigh_anchor();
        Ok(self.basis)
    }

    /// Returns to coordinates on the basis of the order.
    fn weigh_anchor(&mut self) {
        if let Some(anchor) = self.anchor.take() {
            self.basis = self.basis.mul(&ZZ, &anchor.basis);
        }
    }

    /// Multiplies by a power of a prime. Call [`reduce`](Self::reduce) before reading the basis.
    pub(crate) fn multiply(&mut self, prime: &Prime, exponent: u32) {
        if self.multiply_by_congruence(prime, exponent).is_none() {
            self.multiply_stepwise(prime, exponent);
        }
    }

    /// For a power Pᵏ with a cyclic residue ring and prime to the ideal: the product is cut out by one congruence.
    fn multiply_by_congruence(&mut self, prime: &Prime, exponent: u32) -> Option<()> {
        let (q, mut form) = (prime.form()?.0, prime.lifted_form(self.frame, exponent)?);
        if let Some(anchor) = &self.anchor {
            let modulus = prime.q.pow(exponent);
            form = anchor.basis.mul_vector(&ZZ, &form).iter().map(|a| a % &modulus).collect();
        }
        let mut residues = Matrix::from_entries(self.basis.rows(), 1, self.basis.mul_vector(&ZZ, &form));
        let mut left = exponent;
        while left > 0 {
            let step = ((STRIDE / prime.ln_norm) as u32).clamp(1, left);
            let (ln_index, modulus) = (f64::from(step) * prime.ln_norm, WordModulus::new(q.get().pow(step).into())?);
            self.make_room(ln_index).iter().for_each(|u| residues = u.mul(&ZZ, &residues));
            // If the first step has a pivot, so have the later ones.
            let words: Vec<u32> = residues.entries().iter().map(|a| modulus.residue(a)).collect();
            let congruence = Congruences::single(&words, q, modulus)?;
            congruence.impose(&mut self.basis);
            self.grow(ln_index);
            left -= step;
            if left > 0 {
                congruence.impose(&mut residues);
                residues = residues.map(|a| a / &congruence.modulus);
            }
        }
        Some(())
    }

    /// For any prime. `local` is the basis times the power of the prime's τ/q for which it generates the order there.
    fn multiply_stepwise(&mut self, prime: &Prime, exponent: u32) {
        self.weigh_anchor();
        let frame = self.frame;
        let divide = |rows: &Matrix<Integer>| {
            let rows: Option<Vec<_>> = rows.iter_rows().map(|row| prime.divide(frame, row)).collect();
            Some(Matrix::from_rows(frame.n, rows?))
        };
        let mut local = self.basis.clone();
        while let Some(quotient) = divide(&local) {
            local = quotient;
        }
        for left in (1..=exponent).rev() {
            let modulus = prime.q.pow(left);
            self.make_room(prime.ln_norm).iter().for_each(|u| local = u.mul(&ZZ, &local));
            local = local.map(|a| a % &modulus);
            let congruences = Congruences::of_prime(frame, prime, &local);
            congruences.impose(&mut self.basis);
            self.grow(prime.ln_norm);
            if left > 1 {
                congruences.impose(&mut local);
                local = local.mul(&ZZ, prime.divider(frame)).map(|a| a / &prime.q);
            }
        }
    }

    fn grow(&mut self, ln_index: f64) {
        self.ln_norm += ln_index;
        self.pending += ln_index;
    }

    fn make_room(&mut self, ln_index: f64) -> Vec<Matrix<Integer>> {
        if self.pending + ln_index > STRIDE { self.reduce() } else { Vec::new() }
    }

    /// LLL-reduces the basis. Returns the transformations applied, in order.
    pub(crate) fn reduce(&mut self) -> Vec<Matrix<Integer>> {
        let mut steps = Vec::new();
        let pending = std::mem::take(&mut self.pending);
        if pending == 0.0 {
            return steps;
        }
        if pending < MOST_STRIDES * STRIDE {
            for _ in 0..MOST_PASSES {
                self.embed();
                let lovasz = if self.anchor.is_some() { PASSING_LOVASZ } else { LOVASZ };
                let Some((u, is_complete)) = lll_pass(&mut self.points, lovasz) else { break };
                steps.push(self.transform(u.map(|&a| a.into())));
                // A very skew basis is reduced only when a further pass finds little to do.
                let limit = if pending < TRUSTED_STRIDES * STRIDE { LARGE } else { FINAL_STEP };
                if is_complete && u.entries().iter().all(|a| a.unsigned_abs() < limit) {
                    return steps;
                }
            }
        }
        self.weigh_anchor();
        let rounded = self.frame.points.map(|a| Integer::from_f64(a * f64::from(1 << 30)).unwrap_or_default());
        steps.push(self.transform(self.basis.mul(&ZZ, &rounded).lll().1));
        self.embed();
        steps
    }

    fn transform(&mut self, u: Matrix<Integer>) -> Matrix<Integer> {
        self.basis = u.mul(&ZZ, &self.basis);
        u
    }

    fn embed(&mut self) {
        let (points, ln_norm) = match &self.anchor {
            Some(anchor) => (&anchor.points, self.ln_norm - anchor.ln_norm),
            None => (&self.frame.points, self.ln_norm),
        };
        let shift = excess_bits(self.basis.entries());
        let scale = (f64::from(shift) * LN_2 - ln_norm / self.frame.n as f64).exp();
        for (i, row) in self.basis.iter_rows().enumerate() {
            combine(row, shift, points, self.points.row_mut(i));
        }
        self.points.entries_mut().iter_mut().for_each(|a| *a *= scale);
    }
}

/// Linear conditions on the coefficients of a basis. Each has a 1 at its pivot, and 0 at the other pivots.
struct Congruences {
    equations: Matrix<Integer>,
    pivots: Vec<usize>,
    modulus: Integer,
}

impl Congruences {
    /// That the combination of `residues` vanishes modulo a power of q, if one of them is a unit.
    fn single(residues: &[u32], q: WordModulus, modulus: WordModulus) -> Option<Self> {
        let pivot = residues.iter().position(|&r| q.reduce(r.into()) != 0)?;
        let inverse = modulus.invert(residues[pivot]);
        let entry = |_, j: usize| modulus.centred(modulus.mul(residues[j], inverse)).into();
        let equations = Matrix::from_fn(1, residues.len(), entry);
        Some(Congruences { equations, pivots: vec![pivot], modulus: modulus.get().into() })
    }

    /// That the combination of `rows` lies in the prime.
    fn of_prime(frame: &Frame, prime: &Prime, rows: &Matrix<Integer>) -> Self {
        let by_form = prime.form().and_then(|(q, form)| {
            Congruences::single(&rows.iter_rows().map(|row| q.dot(row, form)).collect::<Vec<_>>(), q, q)
        });
        by_form.unwrap_or_else(|| {
            let images = rows.mul(&ZZ, prime.divider(frame)).map(|a| a % &prime.q);
            let (equations, pivots) = images.transpose().echelon_form(&PrimeField::of_prime(prime.q.clone()));
            Congruences { equations, pivots, modulus: prime.q.clone() }
        })
    }

    /// Replaces `rows` by a basis of their combinations that satisfy the conditions.
    fn impose(&self, rows: &mut Matrix<Integer>) {
        for (equation, &pivot) in self.equations.iter_rows().zip(&self.pivots) {
            let old: Vec<Integer> = rows.row(pivot).to_vec();
            for (i, c) in equation.iter().enumerate() {
                let factor = if i == pivot { &self.modulus - 1 } else { -c };
                rows.row_mut(i).iter_mut().zip(&old).for_each(|(a, b)| a.add_mul(&factor, b));
            }
        }
    }
}
