//! Functions on E with poles only at O, and the action of E\[n\] on L(nO) [CFOSS II, §5].
//!
//! The basis of L(nO) is f = (1, x, y, x², xy, x³, …), which gives the embedding E → Pⁿ⁻¹.

use crate::algebra::{Field, Form, Matrix, Poly, Ring, monomials};
use crate::curve::{Curve, Point};

/// The function u(x) + v(x)·y.
type Function<R> = [Poly<<R as Ring>::Element>; 2];

/// The exponents of x and y in element i of the basis.
fn exponents(i: usize) -> (usize, usize) {
    if i >= 2 && i.is_multiple_of(2) { (i / 2 - 1, 1) } else { (i.div_ceil(2), 0) }
}

fn coordinates<R: Ring>(k: &R, g: &Function<R>, count: usize) -> Vec<R::Element> {
    (0..count).map(exponents).map(|(a, b)| g[b].coefficient(k, a)).collect()
}

fn from_coordinates<R: Ring>(k: &R, coordinates: &[R::Element]) -> Function<R> {
    let part = |b| coordinates.iter().enumerate().filter(move |(i, _)| exponents(*i).1 == b).map(|(_, c)| c.clone());
    [0, 1].map(|b| Poly::new(k, part(b).collect()))
}

fn times_y<R: Ring>(curve: &Curve<R>, [u, v]: &Function<R>) -> Function<R> {
    let (k, [a1, a2, a3, a4, a6]) = (curve.ring(), curve.a_invariants().clone());
    [v.mul(k, &Poly::new(k, vec![a6, a4, a2, k.one()])), u.sub(k, &v.mul(k, &Poly::new(k, vec![a3, a1])))]
}

/// Σ cᵢ(x)·gᵢ, where each cᵢ is given by its coefficients.
fn combination<R: Ring>(k: &R, terms: &[(&[R::Element], &Function<R>)]) -> Function<R> {
    [0, 1].map(|i| terms.iter().fold(Poly::zero(), |sum, (c, g)| sum.add(k, &g[i].mul(k, &Poly::new(k, c.to_vec())))))
}

/// The matrix N with N·f(P) = F_T(P)·f(P − T), for a point of this exact order over a field.
pub(super) fn inverse_translation<R: Ring>(
    curve: &Curve<R>,
    torsion: &Point<R::Element>,
    order: u32,
    n: usize,
) -> Matrix<R::Element> {
    let (k, [a1, a2, a3, ..], opposite) = (curve.ring(), curve.a_invariants(), curve.neg(torsion));
    let Some((x, y)) = opposite.xy() else { return Matrix::identity(k, n) };
    // The slope of the line from P to −T has its only affine pole at T, where each function below vanishes.
    let times_slope = |g: &Function<R>| {
        let rise = combination(k, &[(&[k.one()], &times_y(curve, g)), (&[k.neg(y)], g)]);
        rise.map(|f| f.div_rem(k, &Poly::new(k, vec![k.neg(x), k.one()])).expect("the divisor is monic").0)
    };
    let times_x = |g: &Function<R>| {
        let once = times_slope(g);
        let linear = [k.neg(&k.add(a2, x)), k.int(-1)];
        combination(k, &[(&[k.one()], &times_slope(&once)), (std::slice::from_ref(a1), &once), (&linear, g)])
    };
    let first = from_coordinates(k, &curve.miller_function(torsion, order, n as u32).expect("the order divides n"));
    let second = times_x(&first);
    let mut rows = vec![first, second];
    if n > 2 {
        let rise = times_slope(&combination(k, &[(&[k.one()], &rows[1]), (&[k.neg(x)], &rows[0])]));
        rows.push(combination(
            k,
            &[(&[k.int(-1)], &rise), (&[k.neg(a1)], &rows[1]), (&[k.neg(&k.add(y, a3))], &rows[0])],
        ));
    }
    (3..n).for_each(|i| rows.push(times_x(&rows[i - 2])));
    Matrix::from_rows(n, rows.iter().map(|g| coordinates(k, g, n)))
}

/// The matrix ι with ι·f(P) = f(−P).
pub(super) fn negation<R: Ring>(curve: &Curve<R>, n: usize) -> Matrix<R::Element> {
    let (k, [a1, _, a3, ..]) = (curve.ring(), curve.a_invariants());
    let images = [
        [Poly::from_ints(k, &[1]), Poly::zero()],
        [Poly::new(k, vec![k.neg(a3), k.neg(a1)]), Poly::from_ints(k, &[-1])],
    ];
    let row = |(a, b): (usize, usize)| coordinates(k, &images[b].each_ref().map(|f| f.shift(k, a)), n);
    Matrix::from_rows(n, (0..n).map(exponents).map(row))
}

/// The equations of E in Pⁿ⁻¹: a cubic for n = 3, and n(n − 3)/2 quadrics for larger n.
pub(crate) fn equations<F: Field>(curve: &Curve<F>, n: usize) -> Vec<Form<F::Element>> {
    let (k, degree) = (curve.ring(), if n == 3 { 3 } else { 2 });
    let value = |monomial: Vec<u8>| {
        let factors = monomial.into_iter().enumerate().flat_map(|(i, e)| std::iter::repeat_n(exponents(i), e.into()));
        let (a, b) = factors.fold((0, 0), |(a, b), (i, j)| (a + i, b + j));
        let start = [Poly::from_ints(k, &[1]).shift(k, a), Poly::zero()];
        coordinates(k, &(0..b).fold(start, |g, _| times_y(curve, &g)), n * usize::from(degree))
    };
    let values = Matrix::from_rows(n * usize::from(degree), monomials(n, degree).into_iter().map(value));
    values.left_kernel(k).iter_rows().map(|row| Form::from_coefficients(k, n, degree, row)).collect()
}
