//! Ternary cubics, as their ten coefficients in the order of a [`Model`](super::Model).

use crate::algebra::{Form, Matrix, Ring};
use std::array::from_fn;

/// The variables in each monomial.
pub(super) const MONOMIALS: [[usize; 3]; 10] =
    [[0, 0, 0], [1, 1, 1], [2, 2, 2], [0, 0, 1], [0, 0, 2], [0, 1, 1], [1, 1, 2], [0, 2, 2], [1, 2, 2], [0, 1, 2]];

/// The position of the monomial xᵢxⱼxₖ.
const POSITION: [[[usize; 3]; 3]; 3] =
    [[[0, 3, 4], [3, 5, 9], [4, 9, 7]], [[3, 5, 9], [5, 1, 6], [9, 6, 8]], [[4, 9, 7], [9, 6, 8], [7, 8, 2]]];

/// The exponents of each monomial.
pub(super) fn exponents() -> impl Iterator<Item = Vec<u8>> {
    MONOMIALS.iter().map(|monomial| (0..3).map(|i| monomial.iter().filter(|&&j| i == j).count() as u8).collect())
}

/// The cubic as a polynomial.
pub(super) fn to_form<R: Ring>(k: &R, f: &[R::Element]) -> Form<R::Element> {
    Form::new(k, 3, exponents().zip(f.iter().cloned()))
}

/// The cubic F(B·x), by Horner's rule.
pub(super) fn change_variables<R: Ring>(k: &R, f: &[R::Element], b: &Matrix<R::Element>) -> Vec<R::Element> {
    let mut cubic = vec![k.zero(); 10];
    for i in 0..3 {
        let mut quadric: [[R::Element; 3]; 3] = from_fn(|_| from_fn(|_| k.zero()));
        for j in i..3 {
            for t in 0..3 {
                let mut linear = k.zero();
                (j..3).for_each(|l| k.add_mul(&mut linear, &f[POSITION[i][j][l]], &b[(l, t)]));
                (0..3).for_each(|s| k.add_mul(&mut quadric[s.min(t)][s.max(t)], &linear, &b[(j, s)]));
            }
        }
        for (s, t) in (0..3).flat_map(|s| (s..3).map(move |t| (s, t))) {
            (0..3).for_each(|r| k.add_mul(&mut cubic[POSITION[r][s][t]], &quadric[s][t], &b[(i, r)]));
        }
    }
    cubic
}

/// F(v).
pub(super) fn evaluate<R: Ring>(k: &R, f: &[R::Element], v: &[R::Element]) -> R::Element {
    k.dot(f, &MONOMIALS.map(|[i, j, l]| k.mul(&k.mul(&v[i], &v[j]), &v[l])))
}

/// The coefficients of 1, z, z² and z³ in F(x, y, z).
pub(super) fn in_last_variable<R: Ring>(k: &R, f: &[R::Element], x: &R::Element, y: &R::Element) -> [R::Element; 4] {
    let mut coefficients: [R::Element; 4] = from_fn(|_| k.zero());
    for (c, monomial) in f.iter().zip(MONOMIALS) {
        let term = monomial.iter().filter(|&&i| i < 2).fold(c.clone(), |term, &i| k.mul(&term, [x, y][i]));
        let sum = &mut coefficients[monomial.iter().filter(|&&i| i == 2).count()];
        *sum = k.add(sum, &term);
    }
    coefficients
}

/// The partial derivatives at v.
pub(super) fn gradient<R: Ring>(k: &R, f: &[R::Element], v: &[R::Element]) -> [R::Element; 3] {
    let mut gradient = from_fn(|_| k.zero());
    for (c, [i, j, l]) in f.iter().zip(MONOMIALS) {
        for (i, j, l) in [(i, j, l), (j, l, i), (l, i, j)] {
            k.add_mul(&mut gradient[i], c, &k.mul(&v[j], &v[l]));
        }
    }
    gradient
}

/// The cross product.
pub(super) fn cross<R: Ring>(k: &R, u: &[R::Element], v: &[R::Element]) -> [R::Element; 3] {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| k.sub(&k.mul(&u[i], &v[j]), &k.mul(&u[j], &v[i])))
}

/// The Hessian −det(∂²F/∂xᵢ∂xⱼ)/2, found without division.
pub(super) fn hessian<R: Ring>(k: &R, f: &[R::Element]) -> Vec<R::Element> {
    // The coefficient of xₗ in ∂²F/∂xᵢ∂xⱼ, which is halved on the diagonal.
    let partial = |i: usize, j: usize, l: usize| {
        let multiple = if i == j { 1 + 2 * i64::from(l == i) } else { 1 + i64::from(l == i || l == j) };
        k.times(multiple, &f[POSITION[i][j][l]])
    };
    let [xx, yy, zz, xy, xz, yz] =
        &[(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)].map(|(i, j)| from_fn::<_, 3, _>(|l| partial(i, j, l)));
    let mut hessian = vec![k.zero(); 10];
    for (m, u, v, w) in [(-4, xx, yy, zz), (-1, xy, xz, yz), (1, xx, yz, yz), (1, yy, xz, xz), (1, zz, xy, xy)] {
        for (r, s) in (0..3).flat_map(|r| (0..3).map(move |s| (r, s))) {
            let product = k.times(m, &k.mul(&u[r], &v[s]));
            (0..3).for_each(|t| k.add_mul(&mut hessian[POSITION[r][s][t]], &product, &w[t]));
        }
    }
    hessian
}
