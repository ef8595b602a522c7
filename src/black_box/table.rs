//! Structure constants over a ring, and arithmetic with them.

use crate::algebra::{Field, Matrix, Poly, Ring};

/// The multiplication of an algebra with basis eᵢ. Elements are rows of coordinates.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Table<T> {
    /// Row i·N + j is eᵢeⱼ, where N is the dimension.
    pub products: Matrix<T>,
    pub one: Vec<T>,
}

impl<T: Clone> Table<T> {
    pub fn dimension(&self) -> usize {
        self.products.columns()
    }

    pub fn product(&self, i: usize, j: usize) -> &[T] {
        self.products.row(i * self.dimension() + j)
    }

    pub fn map<U>(&self, f: impl Fn(&T) -> U) -> Table<U> {
        Table { products: self.products.map(&f), one: self.one.iter().map(&f).collect() }
    }

    /// The matrix of y ↦ xy: row j is x·eⱼ.
    pub fn left(&self, k: &impl Ring<Element = T>, x: &[T]) -> Matrix<T> {
        self.contract(k, x, |i, j| self.product(i, j))
    }

    /// The matrix of y ↦ yx: row j is eⱼ·x.
    pub fn right(&self, k: &impl Ring<Element = T>, x: &[T]) -> Matrix<T> {
        self.contract(k, x, |i, j| self.product(j, i))
    }

    fn contract<'a>(
        &'a self,
        k: &impl Ring<Element = T>,
        x: &[T],
        product: impl Fn(usize, usize) -> &'a [T],
    ) -> Matrix<T> {
        let mut sum = Matrix::zero(k, self.dimension(), self.dimension());
        for (i, c) in x.iter().enumerate().filter(|(_, c)| !k.is_zero(c)) {
            (0..self.dimension()).for_each(|j| add_multiple(k, sum.row_mut(j), c, product(i, j)));
        }
        sum
    }

    pub fn mul(&self, k: &impl Ring<Element = T>, x: &[T], y: &[T]) -> Vec<T> {
        self.left(k, x).combine_rows(k, y)
    }

    /// The matrix of y ↦ xy − yx.
    pub fn commutator(&self, k: &impl Ring<Element = T>, x: &[T]) -> Matrix<T> {
        self.left(k, x).sub(k, &self.right(k, x))
    }

    /// The traces of the basis acting on the algebra.
    pub fn traces(&self, k: &impl Ring<Element = T>) -> Vec<T> {
        let n = self.dimension();
        (0..n).map(|i| (0..n).fold(k.zero(), |sum, j| k.add(&sum, &self.product(i, j)[j]))).collect()
    }

    /// The matrix of the bilinear form (x, y) ↦ φ(xy).
    pub fn pairing(&self, k: &impl Ring<Element = T>, form: &[T]) -> Matrix<T> {
        Matrix::from_entries(self.dimension(), self.dimension(), self.products.mul_vector(k, form))
    }

    /// The rows 1, x, …, x^top.
    pub fn powers(&self, k: &impl Ring<Element = T>, x: &[T], top: usize) -> Matrix<T> {
        let left = self.left(k, x);
        let mut powers = Matrix::from_rows(self.dimension(), [self.one.clone()]);
        (0..top).for_each(|i| powers.push_row(left.combine_rows(k, powers.row(i))));
        powers
    }

    pub fn evaluate(&self, k: &impl Ring<Element = T>, f: &Poly<T>, x: &[T]) -> Vec<T> {
        match f.degree() {
            Some(degree) => self.powers(k, x, degree).combine_rows(k, f.coefficients()),
            None => vec![k.zero(); self.dimension()],
        }
    }

    /// The minimal polynomial of x, given a bound for its degree.
    pub fn minimal_polynomial(&self, k: &impl Field<Element = T>, x: &[T], bound: usize) -> Poly<T> {
        Poly::new(k, self.powers(k, x, bound).left_kernel(k).row(0).to_vec())
    }

    /// The products of the given rows with each other, in the order of `products` and in the old coordinates.
    pub fn products_of(&self, k: &impl Ring<Element = T>, rows: &Matrix<T>) -> Matrix<T> {
        let (n, mut products) = (self.dimension(), Matrix::from_rows(self.dimension(), []));
        let lefts = rows.mul(k, &Matrix::from_entries(n, n * n, self.products.entries().to_vec()));
        for left in lefts.iter_rows() {
            let block = rows.mul(k, &Matrix::from_entries(n, n, left.to_vec()));
            block.iter_rows().for_each(|row| products.push_row(row.to_vec()));
        }
        products
    }
}

/// Adds c·v to `sum`.
pub(super) fn add_multiple<T>(k: &impl Ring<Element = T>, sum: &mut [T], c: &T, v: &[T]) {
    sum.iter_mut().zip(v).filter(|(_, a)| !k.is_zero(a)).for_each(|(s, a)| k.add_mul(s, a, c));
}

/// The given columns of a matrix. For the pivots of an echelon basis, these are coordinates in that basis.
pub(super) fn columns<T: Clone>(a: &Matrix<T>, indices: &[usize]) -> Matrix<T> {
    Matrix::from_fn(a.rows(), indices.len(), |i, j| a[(i, indices[j])].clone())
}
