//! Dense matrices: storage and arithmetic. Elimination is in `linear`.

use super::{Poly, Ring};
use std::ops::{Index, IndexMut};

/// A dense matrix, indexed by `(row, column)` from 0. Each operation takes the ring of entries.
///
/// # Panics
/// As with slices, an index out of range is a panic. So are shapes that do not match, and a matrix that is not square
/// where one is needed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix<T> {
    rows: usize,
    columns: usize,
    entries: Vec<T>,
}

/// The number of entries. FLINT reads that many, so the product must not wrap.
fn size(rows: usize, columns: usize) -> usize {
    rows.checked_mul(columns).filter(|_| isize::try_from(rows.max(columns)).is_ok()).expect("the matrix is too large")
}

impl<T> Matrix<T> {
    /// The matrix with these entries, row by row.
    pub fn from_entries(rows: usize, columns: usize, entries: Vec<T>) -> Self {
        assert_eq!(entries.len(), size(rows, columns), "the entries do not fill the matrix");
        Matrix { rows, columns, entries }
    }

    /// The matrix with entries `entry(row, column)`.
    pub fn from_fn(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        let mut entries = Vec::with_capacity(size(rows, columns));
        (0..rows).for_each(|i| entries.extend((0..columns).map(|j| entry(i, j))));
        Matrix { rows, columns, entries }
    }

    /// The matrix with these rows, each of length `columns`.
    pub fn from_rows(columns: usize, rows: impl IntoIterator<Item = Vec<T>>) -> Self {
        let mut matrix = Matrix { rows: 0, columns, entries: Vec::new() };
        rows.into_iter().for_each(|row| matrix.push_row(row));
        matrix
    }

    /// Appends a row.
    pub(crate) fn push_row(&mut self, row: Vec<T>) {
        assert_eq!(row.len(), self.columns, "the row has the wrong length");
        self.entries.extend(row);
        self.rows += 1;
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// Whether there are as many rows as columns.
    pub fn is_square(&self) -> bool {
        self.rows == self.columns
    }

    /// The entries, row by row.
    pub fn entries(&self) -> &[T] {
        &self.entries
    }

    pub(crate) fn entries_mut(&mut self) -> &mut [T] {
        &mut self.entries
    }

    /// Row `i`.
    pub fn row(&self, i: usize) -> &[T] {
        &self.entries[i * self.columns..][..self.columns]
    }

    pub(crate) fn row_mut(&mut self, i: usize) -> &mut [T] {
        &mut self.entries[i * self.columns..][..self.columns]
    }

    /// The rows, in order.
    pub fn iter_rows(&self) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator {
        (0..self.rows).map(|i| self.row(i))
    }

    pub(crate) fn swap_rows(&mut self, i: usize, j: usize) {
        (0..self.columns).for_each(|c| self.entries.swap(i * self.columns + c, j * self.columns + c));
    }

    pub(crate) fn top_rows(mut self, rows: usize) -> Self {
        self.entries.truncate(rows * self.columns);
        Matrix::from_entries(rows, self.columns, self.entries)
    }

    /// The matrix of the images under `f`.
    pub fn map<U>(&self, f: impl FnMut(&T) -> U) -> Matrix<U> {
        Matrix { rows: self.rows, columns: self.columns, entries: self.entries.iter().map(f).collect() }
    }

    /// The matrix of the images under `f`, if all exist.
    pub(crate) fn try_map<U>(&self, f: impl FnMut(&T) -> Option<U>) -> Option<Matrix<U>> {
        Some(Matrix {
            rows: self.rows,
            columns: self.columns,
            entries: self.entries.iter().map(f).collect::<Option<_>>()?,
        })
    }

    fn zip_with(&self, other: &Self, f: impl Fn(&T, &T) -> T) -> Self {
        assert_eq!((self.rows, self.columns), (other.rows, other.columns), "the shapes do not match");
        Matrix::from_fn(self.rows, self.columns, |i, j| f(&self[(i, j)], &other[(i, j)]))
    }
}

impl<T: Clone> Matrix<T> {
    /// The zero matrix.
    pub fn zero(k: &impl Ring<Element = T>, rows: usize, columns: usize) -> Self {
        Matrix { rows, columns, entries: vec![k.zero(); size(rows, columns)] }
    }

    /// The identity matrix.
    pub fn identity(k: &impl Ring<Element = T>, n: usize) -> Self {
        Matrix::from_fn(n, n, |i, j| k.int((i == j).into()))
    }

    /// Column `j`.
    pub fn column(&self, j: usize) -> Vec<T> {
        self.iter_rows().map(|row| row[j].clone()).collect()
    }

    /// The transpose.
    pub fn transpose(&self) -> Self {
        Matrix::from_fn(self.columns, self.rows, |i, j| self[(j, i)].clone())
    }

    /// This matrix above `other`.
    pub(crate) fn stack(&self, other: &Self) -> Self {
        Matrix::from_rows(self.columns, self.iter_rows().chain(other.iter_rows()).map(<[T]>::to_vec))
    }

    /// This matrix to the left of `other`.
    pub(crate) fn augment(&self, other: &Self) -> Self {
        assert_eq!(self.rows, other.rows, "the shapes do not match");
        Matrix::from_rows(self.columns + other.columns, (0..self.rows).map(|i| [self.row(i), other.row(i)].concat()))
    }

    /// The sum.
    pub fn add(&self, k: &impl Ring<Element = T>, other: &Self) -> Self {
        self.zip_with(other, |a, b| k.add(a, b))
    }

    /// The difference.
    pub fn sub(&self, k: &impl Ring<Element = T>, other: &Self) -> Self {
        self.zip_with(other, |a, b| k.sub(a, b))
    }

    /// The product with a scalar.
    pub fn scale(&self, k: &impl Ring<Element = T>, c: &T) -> Self {
        self.map(|a| k.mul(a, c))
    }

    /// The product.
    pub fn mul(&self, k: &impl Ring<Element = T>, other: &Self) -> Self {
        assert_eq!(self.columns, other.rows, "the shapes do not match");
        k.matrix_mul(self, other)
    }

    /// The product A·v with a column vector.
    pub fn mul_vector(&self, k: &impl Ring<Element = T>, v: &[T]) -> Vec<T> {
        assert_eq!(self.columns, v.len(), "the shapes do not match");
        self.iter_rows().map(|row| k.dot(row, v)).collect()
    }

    /// The product v·A with a row vector: a combination of the rows.
    pub(crate) fn combine_rows(&self, k: &impl Ring<Element = T>, v: &[T]) -> Vec<T> {
        assert_eq!(self.rows, v.len(), "the shapes do not match");
        let mut sum = vec![k.zero(); self.columns];
        for (row, c) in self.iter_rows().zip(v).filter(|(_, c)| !k.is_zero(c)) {
            sum.iter_mut().zip(row).for_each(|(s, a)| k.add_mul(s, a, c));
        }
        sum
    }

    /// The sum of the diagonal.
    pub fn trace(&self, k: &impl Ring<Element = T>) -> T {
        (0..self.rows.min(self.columns)).fold(k.zero(), |sum, i| k.add(&sum, &self[(i, i)]))
    }

    /// The determinant.
    pub fn determinant(&self, k: &impl Ring<Element = T>) -> T {
        assert!(self.is_square(), "the matrix is not square");
        k.determinant(self)
    }

    /// The polynomial det(x − A).
    pub fn characteristic_polynomial(&self, k: &impl Ring<Element = T>) -> Poly<T> {
        assert!(self.is_square(), "the matrix is not square");
        k.characteristic_polynomial(self)
    }
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;
    #[inline]
    fn index(&self, (i, j): (usize, usize)) -> &T {
        assert!(j < self.columns, "the column is out of range");
        &self.entries[i * self.columns + j]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    #[inline]
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        assert!(j < self.columns, "the column is out of range");
        &mut self.entries[i * self.columns + j]
    }
}
