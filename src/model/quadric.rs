//! Quadratic forms, as the coefficients of xᵢxⱼ with i ≤ j in lexicographic order.

use super::cubic;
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
    monomials(b.columns())
        .map(|(i, j)| if i == j { m[(i, i)].clone() } else { k.add(&m[(i, j)], &m[(j, i)]) })
        .collect()
}

/// Q(v).
pub(super) fn evaluate<R: Ring>(k: &R, q: &[R::Element], v: &[R::Element]) -> R::Element {
    k.dot(q, &monomials(v.len()).map(|(i, j)| k.mul(&v[i], &v[j])).collect::<Vec<_>>())
}

/// The adjugate of a symmetric 4 × 4 matrix.
pub(super) fn adjugate<R: Ring>(k: &R, m: &Matrix<R::Element>) -> Matrix<R::Element> {
    let mut adjugate = Matrix::zero(k, 4, 4);
    for (i, j) in (0..4).flat_map(|i| (i..4).map(move |j| (i, j))) {
        let row = |r: usize| [0, 1, 2].map(|c| m[(r + usize::from(r >= i), c + usize::from(c >= j))].clone());
        let minor = k.dot(&row(0), &cubic::cross(k, &row(1), &row(2)));
        adjugate[(i, j)] = if (i + j) % 2 == 0 { minor } else { k.neg(&minor) };
        adjugate[(j, i)] = adjugate[(i, j)].clone();
    }
    adjugate
}
