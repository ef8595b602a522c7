//! The arithmetic of dense matrices. Elimination is in `linear`.

use super::{Matrix, Poly, Ring};

impl<T: Clone> Matrix<T> {
    /// The zero matrix.
    pub fn zero(k: &impl Ring<Element = T>, rows: usize, columns: usize) -> Self {
        Matrix::filled(rows, columns, k.zero())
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
        Matrix::from_fn(self.columns(), self.rows(), |i, j| self[(j, i)].clone())
    }

    /// This matrix above `other`.
    pub(crate) fn stack(&self, other: &Self) -> Self {
        Matrix::from_rows(self.columns(), self.iter_rows().chain(other.iter_rows()).map(<[T]>::to_vec))
    }

    /// This matrix to the left of `other`.
    pub(crate) fn augment(&self, other: &Self) -> Self {
        assert_eq!(self.rows(), other.rows(), "the shapes do not match");
        Matrix::from_rows(
            self.columns() + other.columns(),
            (0..self.rows()).map(|i| [self.row(i), other.row(i)].concat()),
        )
    }

    fn zip_with(&self, other: &Self, f: impl Fn(&T, &T) -> T) -> Self {
        assert_eq!((self.rows(), self.columns()), (other.rows(), other.columns()), "the shapes do not match");
        Matrix::from_fn(self.rows(), self.columns(), |i, j| f(&self[(i, j)], &other[(i, j)]))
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
        assert_eq!(self.columns(), other.rows(), "the shapes do not match");
        k.matrix_mul(self, other)
    }

    /// The product A·v with a column vector.
    pub fn mul_vector(&self, k: &impl Ring<Element = T>, v: &[T]) -> Vec<T> {
        assert_eq!(self.columns(), v.len(), "the shapes do not match");
        self.iter_rows().map(|row| k.dot(row, v)).collect()
    }

    /// The product v·A with a row vector: a combination of the rows.
    pub(crate) fn combine_rows(&self, k: &impl Ring<Element = T>, v: &[T]) -> Vec<T> {
        assert_eq!(self.rows(), v.len(), "the shapes do not match");
        let mut sum = vec![k.zero(); self.columns()];
        for (row, c) in self.iter_rows().zip(v).filter(|(_, c)| !k.is_zero(c)) {
            sum.iter_mut().zip(row).for_each(|(s, a)| k.add_mul(s, a, c));
        }
        sum
    }

    /// The sum of the diagonal.
    pub fn trace(&self, k: &impl Ring<Element = T>) -> T {
        (0..self.rows().min(self.columns())).fold(k.zero(), |sum, i| k.add(&sum, &self[(i, i)]))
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
