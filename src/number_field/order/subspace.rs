//! Linear algebra over Z/m. The modulus may be composite: elimination either works as over a field or finds a divisor.

use super::residues::Residues;
use crate::Integer;
use crate::algebra::Matrix;

/// A proper divisor of a modulus that was treated as a prime.
#[derive(Debug)]
pub(super) struct Divisor(pub(super) Integer);

impl From<Divisor> for crate::Error {
    fn from(divisor: Divisor) -> Self {
        crate::Error::invalid(format!("a number given as a prime is divisible by {}", divisor.0))
    }
}

/// The inverse of a nonzero residue.
pub(super) fn invert_or_split<R: Residues>(ring: &R, a: &R::Element) -> Result<R::Element, Divisor> {
    ring.invert(a).ok_or_else(|| Divisor(ring.lift(a).gcd(&ring.modulus())))
}

/// A subspace of (Z/m)ⁿ. Each row ends in a 1, at its pivot, where the other rows have 0.
#[derive(Clone, Debug)]
pub(super) struct Subspace<T> {
    pub(super) rows: Matrix<T>,
    pub(super) pivots: Vec<usize>,
}

impl<T: Clone> Subspace<T> {
    pub(super) fn zero(n: usize) -> Self {
        Subspace { rows: Matrix::from_entries(0, n, Vec::with_capacity(n * n)), pivots: Vec::with_capacity(n) }
    }

    /// The span of the rows of a matrix.
    pub(super) fn span(ring: &impl Residues<Element = T>, rows: &Matrix<T>) -> Result<Self, Divisor> {
        Self::zero(rows.columns()).plus(ring, rows)
    }

    /// The sum with the span of the rows of a matrix.
    pub(super) fn plus(mut self, ring: &impl Residues<Element = T>, rows: &Matrix<T>) -> Result<Self, Divisor> {
        for row in rows.iter_rows() {
            self.insert(ring, self.reduce(ring, row))?;
        }
        Ok(self)
    }

    pub(super) fn dimension(&self) -> usize {
        self.pivots.len()
    }

    /// The representative of v that is 0 at the pivots.
    pub(super) fn reduce(&self, ring: &impl Residues<Element = T>, v: &[T]) -> Vec<T> {
        if self.pivots.iter().all(|&j| ring.is_zero(&v[j])) {
            return v.to_vec();
        }
        let coefficients: Vec<T> = self.pivots.iter().map(|&j| v[j].clone()).collect();
        let mut part = ring.apply(&coefficients, &self.rows);
        part.iter_mut().zip(v).for_each(|(b, a)| *b = ring.sub(a, b));
        part
    }

    /// Adds a vector that is 0 at the pivots.
    pub(super) fn insert(&mut self, ring: &impl Residues<Element = T>, mut v: Vec<T>) -> Result<(), Divisor> {
        let Some(pivot) = v.iter().rposition(|a| !ring.is_zero(a)) else { return Ok(()) };
        let inverse = invert_or_split(ring, &v[pivot])?;
        v[..=pivot].iter_mut().for_each(|a| *a = ring.mul(a, &inverse));
        for i in 0..self.dimension() {
            let row = self.rows.row_mut(i);
            if !ring.is_zero(&row[pivot]) {
                let c = row[pivot].clone();
                row.iter_mut().zip(&v[..=pivot]).for_each(|(a, b)| *a = ring.sub(a, &ring.mul(&c, b)));
            }
        }
        self.rows.push_row(v);
        self.pivots.push(pivot);
        Ok(())
    }

    /// The image of the v with v·`images` = 0 under v ↦ v·`sources`.
    pub(super) fn kernel(
        ring: &impl Residues<Element = T>,
        sources: &Matrix<T>,
        images: &Matrix<T>,
    ) -> Result<Self, Divisor> {
        let n = sources.columns();
        let graph = Self::span(ring, &sources.augment(images))?;
        let inside = || graph.rows.iter_rows().zip(&graph.pivots).filter(|(_, pivot)| **pivot < n);
        Ok(Subspace {
            rows: Matrix::from_rows(n, inside().map(|(row, _)| row[..n].to_vec())),
            pivots: inside().map(|(_, pivot)| *pivot).collect(),
        })
    }

    /// The lower triangular matrix with each row in the place of its pivot, and `diagonal`·eᵢ in the other places.
    pub(super) fn completed<U: Clone>(&self, lift: impl Fn(&T) -> U, zero: U, diagonal: U) -> Matrix<U> {
        let n = self.rows.columns();
        let mut basis = Matrix::from_fn(n, n, |i, j| if i == j { diagonal.clone() } else { zero.clone() });
        for (row, &pivot) in self.rows.iter_rows().zip(&self.pivots) {
            basis.row_mut(pivot).iter_mut().zip(row).for_each(|(entry, a)| *entry = lift(a));
        }
        basis
    }
}
