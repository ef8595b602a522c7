//! Quadratic forms, as the coefficients of xᵢxⱼ with i ≤ j in lexicographic order.

use crate::algebra::{Matrix, Ring};

/// The (i, j) of each monomial in n variables.
fn monomials(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(move |i| (i..n).map(move |j| (i, j)))
}

/// The upper triangular U with Q(x) = xᵗ·U·x.
fn triangle<R: Ring>(k: &R, q: &[R::Element]) -> Matrix<R::Element> {
    let n = (2 * q.len()).isqrt();
    let mut triangle = Matrix::zero(k, n, n);
    monomials(n).zip(q).for_each(|(place, c)| triangle[place] = c.clone());
    triangle
}

/// The matrix of second partial derivatives.
pub(super) fn second_partials<R: Ring>(k: &R, q: &[R::Element]) -> Matrix<R::Element> {
    let triangle = triangle(k, q);
    triangle.add(k, &triangle.transpose())
}

/// The form Q(B·x). B need not be square.
pub(super) fn change_variables<R: Ring>(k: &R, q: &[R::Element], b: &Matrix<R::Element>) -> Vec<R::Element> {
    let m = b.transpose().mul(k, &triangle(k, q).mul(k, b));
    monomials(b.columns()).map(|(i, j)| if i == j { m[(i, i)].clone() } else { k.add(&m[(i, j)], &m[(j, i)]) }).collect()
}

/// Q(v).
pub(super) fn evaluate<R: Ring>(k: &R, q: &[R::Element], v: &[R::Element]) -> R::Element {
    k.dot(q, &monomials(v.len()).map(|(i, j)| k.mul(&v[i], &v[j])).collect::<Vec<_>>())
}
