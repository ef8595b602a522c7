//! An order modulo m, by its multiplication table. The first basis element is 1.

use super::residues::Residues;
use super::subspace::{Divisor, Subspace};
use crate::Integer;
use crate::algebra::Matrix;

/// The ring O/mO.
pub(super) struct Table<R: Residues> {
    pub(super) ring: R,
    /// Row i holds the coordinates of ωᵢω₀, ωᵢω₁, ….
    pub(super) products: Matrix<R::Element>,
}

impl<R: Residues> Table<R> {
    pub(super) fn new(ring: &R, products: &Matrix<Integer>) -> Self {
        Table { ring: ring.clone(), products: products.map(|a| ring.integer(a)) }
    }

    /// The table modulo a divisor of m.
    pub(super) fn modulo(&self, divisor: &Integer) -> Self {
        let ring = R::modulo(divisor);
        Table { products: self.products.map(|a| ring.convert(a)), ring }
    }

    pub(super) fn degree(&self) -> usize {
        self.products.rows()
    }

    pub(super) fn one(&self) -> Vec<R::Element> {
        (0..self.degree()).map(|i| self.ring.int(i64::from(i == 0))).collect()
    }

    /// The matrix whose row i is a·ωᵢ.
    pub(super) fn multiplication_matrix(&self, a: &[R::Element]) -> Matrix<R::Element> {
        Matrix::from_entries(self.degree(), self.degree(), self.ring.apply(a, &self.products))
    }

    /// The table for the basis `new`·ω, where the old basis is `old` times that one.
    pub(super) fn change_basis(&self, new: &Matrix<R::Element>, old: &Matrix<R::Element>) -> Self {
        let (ring, n) = (&self.ring, self.degree());
        let mut products = Matrix::zero(ring, n, n * n);
        for i in 0..n {
            let multiples = self.multiplication_matrix(new.row(i));
            for j in 0..=i {
                let product = ring.apply(&ring.apply(new.row(j), &multiples), old);
                products.row_mut(i)[j * n..][..n].clone_from_slice(&product);
                products.row_mut(j)[i * n..][..n].clone_from_slice(&product);
            }
        }
        Table { ring: ring.clone(), products }
    }

    /// The nilradical for a prime modulus [Cohen, §6.1.3], or the kernel of the trace form for a modulus whose primes
    /// all exceed the degree, which for a prime is the same.
    pub(super) fn radical(&self) -> Result<Subspace<R::Element>, Divisor> {
        let (ring, n) = (&self.ring, self.degree());
        let kernel = Subspace::kernel(ring, &Matrix::identity(ring, n), &self.trace_form())?;
        let Some(q) = ring.modulus().to_u64().filter(|&q| q <= n as u64) else { return Ok(kernel) };
        // The kernel is an ideal that contains the radical, and x ↦ x^q is linear on it.
        let power = |a: &[R::Element]| {
            let multiples = self.multiplication_matrix(a);
            let power = (1..q).fold(a.to_vec(), |power, _| ring.apply(&power, &multiples));
            kernel.pivots.iter().map(|&j| power[j].clone()).collect()
        };
        let mut frobenius = Matrix::from_rows(kernel.dimension(), kernel.rows.iter_rows().map(power));
        let mut exponent = q;
        while exponent < n as u64 {
            (frobenius, exponent) = (frobenius.mul(ring, &frobenius), exponent * exponent);
        }
        Subspace::kernel(ring, &kernel.rows, &frobenius)
    }

    fn trace_form(&self) -> Matrix<R::Element> {
        let (ring, n) = (&self.ring, self.degree());
        let trace = |row: &[R::Element]| row.iter().step_by(n + 1).fold(ring.zero(), |sum, a| ring.add(&sum, a));
        let traces: Vec<R::Element> = self.products.iter_rows().map(trace).collect();
        Matrix::from_fn(n, n, |i, j| ring.dot(&self.products.row(i)[j * n..][..n], &traces))
    }
}
