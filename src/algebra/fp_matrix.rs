//! Small dense matrices over F_p, for the p of a descent.

use super::{Matrix, PrimeField};
use crate::Integer;

/// A matrix over F_p with p < 256, seen as a list of row vectors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct FpMatrix {
    p: u8,
    entries: Matrix<u8>,
}

impl FpMatrix {
    /// The matrix with these rows, each of length `columns` and with entries below p.
    pub(crate) fn new(p: u8, columns: usize, rows: impl IntoIterator<Item = Vec<u8>>) -> Self {
        FpMatrix { p, entries: Matrix::from_rows(columns, rows) }
    }

    pub(crate) fn identity(p: u8, n: usize) -> Self {
        FpMatrix { p, entries: Matrix::from_fn(n, n, |i, j| (i == j).into()) }
    }

    pub(crate) fn rows(&self) -> usize {
        self.entries.rows()
    }

    pub(crate) fn columns(&self) -> usize {
        self.entries.columns()
    }

    pub(crate) fn row(&self, i: usize) -> &[u8] {
        self.entries.row(i)
    }

    pub(crate) fn iter_rows(&self) -> impl Iterator<Item = &[u8]> {
        self.entries.iter_rows()
    }

    pub(crate) fn push_row(&mut self, row: Vec<u8>) {
        self.entries.push_row(row);
    }

    fn field(&self) -> PrimeField {
        PrimeField::of_prime(self.p)
    }

    fn lift(&self) -> Matrix<Integer> {
        self.entries.map(|&a| a.into())
    }

    fn reduce(&self, a: &Matrix<Integer>) -> Self {
        FpMatrix { p: self.p, entries: a.map(|a| a.mod_u64(self.p.into()) as u8) }
    }

    pub(crate) fn mul(&self, other: &Self) -> Self {
        FpMatrix::new(self.p, other.columns(), self.iter_rows().map(|row| other.combine_rows(row)))
    }

    /// The combination v·A of the rows.
    pub(crate) fn combine_rows(&self, v: &[u8]) -> Vec<u8> {
        assert_eq!(v.len(), self.rows(), "a combination needs one coefficient for each row");
        let mut sum = vec![0u64; self.columns()];
        for (row, &c) in self.iter_rows().zip(v).filter(|(_, c)| **c != 0) {
            sum.iter_mut().zip(row).for_each(|(sum, &a)| *sum += u64::from(a) * u64::from(c));
        }
        sum.into_iter().map(|a| (a % u64::from(self.p)) as u8).collect()
    }

    /// These rows, and then those of another matrix.
    pub(crate) fn stack(&self, other: &Self) -> Self {
        FpMatrix { p: self.p, entries: self.entries.stack(&other.entries) }
    }

    /// Those of the candidates that are outside the span of the rows and of the candidates before them.
    pub(crate) fn complement(&self, candidates: &Self) -> Self {
        let (_, pivots) = self.stack(candidates).lift().transpose().echelon_form(&self.field());
        let chosen = pivots.into_iter().filter_map(|i| i.checked_sub(self.rows()));
        FpMatrix::new(self.p, self.columns(), chosen.map(|i| candidates.row(i).to_vec()))
    }

    /// The nonzero rows of the reduced row echelon form, and the column of each pivot.
    pub(crate) fn echelon_form(&self) -> (Self, Vec<usize>) {
        let (reduced, pivots) = self.lift().echelon_form(&self.field());
        (self.reduce(&reduced), pivots)
    }

    pub(crate) fn rank(&self) -> usize {
        self.lift().rank(&self.field())
    }

    /// A basis of the v with v·A = 0.
    pub(crate) fn left_kernel(&self) -> Self {
        self.reduce(&self.lift().left_kernel(&self.field()))
    }

    /// A basis of the v for which v·A lies in the span of the rows of `subspace`.
    pub(crate) fn preimage(&self, subspace: &Self) -> Self {
        let equations = subspace.lift().kernel(&self.field()).transpose();
        self.mul(&self.reduce(&equations)).left_kernel()
    }

    /// Some v with v·A = `target`, if there is one.
    pub(crate) fn solve_left(&self, target: &[u8]) -> Option<Vec<u8>> {
        let target = FpMatrix::new(self.p, target.len(), [target.to_vec()]);
        Some(self.reduce(&self.lift().solve_left(&self.field(), &target.lift())?).row(0).to_vec())
    }
}
