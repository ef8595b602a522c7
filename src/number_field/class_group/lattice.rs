//! An integral ideal with a reduced basis, built by multiplying by one prime at a time.
//!
//! The basis is exact. Doubles only choose the unimodular steps, and are computed afresh after each.

use super::frame::{Frame, excess_bits};
use super::prime::Prime;
use crate::Integer;
use crate::algebra::{Matrix, PrimeField, ZZ, lll_pass};
use std::f64::consts::LN_2;

/// How far the index may grow between two reductions, as a logarithm.
const STRIDE: f64 = 28.0 * LN_2;

#[derive(Clone)]
pub(super) struct Lattice<'a> {
    frame: &'a Frame,
    basis: Matrix<Integer>,
    ln_norm: f64,
    /// The logarithm of the index gained since the last reduction.
    pending: f64,
    /// The basis in Rⁿ, scaled as if the ideal had norm 1.
    points: Matrix<f64>,
}

impl<'a> Lattice<'a> {
    /// The maximal order.
    pub(super) fn unit(frame: &'a Frame) -> Self {
        Lattice {
            frame,
            basis: Matrix::identity(&ZZ, frame.n),
            ln_norm: 0.0,
            pending: 0.0,
            points: frame.points.clone(),
        }
    }

    /// The ideal with this basis and norm.
    pub(super) fn new(frame: &'a Frame, basis: Matrix<Integer>, norm: &Integer) -> Self {
        Lattice { basis, ln_norm: norm.ln(), pending: norm.ln() + 1.0, ..Lattice::unit(frame) }
    }

    pub(super) fn degree(&self) -> usize {
        self.frame.n
    }

    pub(super) fn basis(&self) -> &Matrix<Integer> {
        &self.basis
    }

    pub(super) fn points(&self) -> &Matrix<f64> {
        &self.points
    }

    /// The squared lengths of the basis vectors, relative to the first.
    pub(super) fn relative_lengths(&self) -> Vec<f32> {
        let length = |row: &[f64]| row.iter().map(|a| a * a).sum::<f64>();
        let first = length(self.points.row(0));
        self.points.iter_rows().map(|row| (length(row) / first).min(1e30) as f32).collect()
    }

    /// Multiplies by a power of a prime. Call [`reduce`](Self::reduce) before reading the basis.
    pub(super) fn multiply(&mut self, prime: &Prime, exponent: u32) {
        let frame = self.frame;
        if exponent == 1 && prime.form().is_some() {
            self.make_room(prime);
            if restrict(frame, prime, &mut self.basis, None) {
                return self.grow(prime);
            }
        }
        // `local` is the basis times a power of the prime's τ/q, and generates the order there.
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
            local = local.map(|a| a % &modulus);
            self.make_room(prime).iter().for_each(|u| local = u.mul(&ZZ, &local));
            restrict(frame, prime, &mut local, Some(&mut self.basis));
            self.grow(prime);
            if left > 1 {
                local = divide(&local).expect("the restricted basis lies in the prime");
            }
        }
    }

    fn grow(&mut self, prime: &Prime) {
        self.ln_norm += prime.ln_norm;
        self.pending += prime.ln_norm;
    }

    fn make_room(&mut self, prime: &Prime) -> Vec<Matrix<Integer>> {
        if self.pending + prime.ln_norm > STRIDE { self.reduce() } else { Vec::new() }
    }

    /// LLL-reduces the basis. Returns the transformations applied, in order.
    pub(super) fn reduce(&mut self) -> Vec<Matrix<Integer>> {
        let mut steps = Vec::new();
        let pending = std::mem::take(&mut self.pending);
        if pending == 0.0 {
            return steps;
        }
        if pending < 2.0 * STRIDE {
            for _ in 0..6 {
                self.embed();
                let Some((u, is_complete)) = lll_pass(&mut self.points, super::sieve::tune("LOV", 0.9)) else { break };
                steps.push(self.transform(u.map(|&a| a.into())));
                if is_complete && u.entries().iter().all(|a| a.unsigned_abs() < 1 << 24) {
                    return steps;
                }
            }
        }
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
        let shift = excess_bits(self.basis.entries());
        let scale = (f64::from(shift) * LN_2 - self.ln_norm / self.frame.n as f64).exp();
        for (i, row) in self.basis.iter_rows().enumerate() {
            self.frame.embed(row, shift, self.points.row_mut(i));
        }
        self.points.entries_mut().iter_mut().for_each(|a| *a *= scale);
    }
}

/// Replaces `rows` by a basis of their combinations that lie in the prime, and does the same steps on `companion`.
///
/// False if all of them lie in it already.
fn restrict(frame: &Frame, prime: &Prime, rows: &mut Matrix<Integer>, companion: Option<&mut Matrix<Integer>>) -> bool {
    let n = frame.n;
    // Each equation has the coefficient 1 at its pivot, and 0 at the other pivots.
    let (equations, pivots) = match prime.form() {
        Some((q, form)) => {
            let residues: Vec<u32> = rows.iter_rows().map(|row| q.dot(row, form)).collect();
            let Some(pivot) = residues.iter().position(|&r| r != 0) else { return false };
            let inverse = q.invert(residues[pivot]);
            (Matrix::from_fn(1, n, |_, j| q.centred(q.mul(residues[j], inverse)).into()), vec![pivot])
        }
        None => {
            let images = rows.mul(&ZZ, prime.divider(frame)).map(|a| a % &prime.q);
            images.transpose().echelon_form(&PrimeField::of_prime(prime.q.clone()))
        }
    };
    for matrix in std::iter::once(rows).chain(companion) {
        for (equation, &pivot) in equations.iter_rows().zip(&pivots) {
            let old: Vec<Integer> = matrix.row(pivot).to_vec();
            for (i, c) in equation.iter().enumerate() {
                let factor = if i == pivot { &prime.q - 1 } else { -c };
                matrix.row_mut(i).iter_mut().zip(&old).for_each(|(a, b)| a.add_mul(&factor, b));
            }
        }
    }
    !pivots.is_empty()
}
