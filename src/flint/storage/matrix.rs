//! Dense matrices, stored row by row.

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
}

impl<T: Clone> Matrix<T> {
    /// The matrix with one value in every place.
    pub(crate) fn filled(rows: usize, columns: usize, value: T) -> Self {
        Matrix { rows, columns, entries: vec![value; size(rows, columns)] }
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
