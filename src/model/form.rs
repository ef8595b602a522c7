//! A model of degree 2 or 3 as one form: the cubic, or the quartic g = P² + 4Q. Its length tells which.

use super::{binary, cubic};
use crate::algebra::{Matrix, Ring};

/// The form f(B·x).
pub(super) fn substitute<R: Ring>(k: &R, f: &[R::Element], b: &Matrix<R::Element>) -> Vec<R::Element> {
    if b.rows() == 2 { binary::change_variables(k, f, b) } else { cubic::change_variables(k, f, b) }
}

/// The 2 × 2 minors of the form and its Hessian. They all vanish for a constant times a square, a triangle or a cone.
pub(super) fn degeneracy<R: Ring>(k: &R, f: &[R::Element]) -> Vec<R::Element> {
    let h = if f.len() == 5 { binary::quartic_covariant(k, f) } else { cubic::hessian(k, f) };
    let pairs = (0..f.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
    pairs.map(|(i, j)| k.sub(&k.mul(&f[i], &h[j]), &k.mul(&f[j], &h[i]))).collect()
}

/// The invariants I = c₄ and J = 2c₆ of a quartic.
pub(super) fn quartic_invariants<R: Ring>(k: &R, g: &[R::Element]) -> (R::Element, R::Element) {
    let [a, b, c, d, e] = std::array::from_fn(|i| &g[i]);
    (polynomial!(k; 12 a e, -3 b d, 1 c c), polynomial!(k; 72 a c e, -27 a d d, -27 b b e, 9 b c d, -2 c c c))
}

/// Four numbers whose signs tell [`takes_positive_value`] about a quartic.
pub(super) fn real_conditions<R: Ring>(k: &R, g: &[R::Element]) -> [R::Element; 4] {
    let (a, b, c, (i, j)) = (&g[0], &g[1], &g[2], &quartic_invariants(k, g));
    let h = &polynomial!(k; 3 b b, -8 a c);
    [a.clone(), polynomial!(k; 4 i i i, -1 j j), h.clone(), polynomial!(k; 1 h h, -16 i a a)]
}

/// Whether a real squarefree quartic is positive somewhere: at infinity, or because it has two real roots, or four.
pub(super) fn takes_positive_value([leading, discriminant, first, second]: [i32; 4]) -> bool {
    leading >= 0 || discriminant < 0 || first > 0 && second > 0
}
