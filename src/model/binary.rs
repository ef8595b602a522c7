//! Binary forms, as their coefficients from xᵈ down to zᵈ, and the covariants of quartics [AKMMMP, §3.1].

use crate::Result;
use crate::algebra::{Field, Matrix, Poly, Ring};

/// The product of two forms.
pub(super) fn product<R: Ring>(k: &R, f: &[R::Element], g: &[R::Element]) -> Vec<R::Element> {
    let mut product = vec![k.zero(); f.len() + g.len() - 1];
    for (i, a) in f.iter().enumerate() {
        product[i..].iter_mut().zip(g).for_each(|(sum, b)| k.add_mul(sum, a, b));
    }
    product
}

/// a·f + b·g, for lists of one length.
pub(super) fn combination<R: Ring>(
    k: &R,
    (a, f): (&R::Element, &[R::Element]),
    (b, g): (&R::Element, &[R::Element]),
) -> Vec<R::Element> {
    f.iter().zip(g).map(|(f, g)| k.add(&k.mul(a, f), &k.mul(b, g))).collect()
}

/// The form f(B·(x, z)), by Horner's rule.
pub(super) fn change_variables<R: Ring>(k: &R, f: &[R::Element], b: &Matrix<R::Element>) -> Vec<R::Element> {
    let times_linear = |form: &mut Vec<R::Element>, linear: &[R::Element]| {
        form.push(k.zero());
        for i in (0..form.len()).rev() {
            let mut sum = k.mul(&form[i], &linear[0]);
            form[..i].last().into_iter().for_each(|previous| k.add_mul(&mut sum, previous, &linear[1]));
            form[i] = sum;
        }
    };
    let [mut sum, mut power] = [0; 2].map(|_| Vec::with_capacity(f.len()));
    sum.push(f[0].clone());
    power.push(k.one());
    for c in &f[1..] {
        times_linear(&mut sum, b.row(0));
        times_linear(&mut power, b.row(1));
        sum.iter_mut().zip(&power).for_each(|(sum, a)| k.add_mul(sum, c, a));
    }
    sum
}

/// f(x, z).
pub(super) fn evaluate<R: Ring>(k: &R, f: &[R::Element], x: &R::Element, z: &R::Element) -> R::Element {
    let (mut sum, mut power) = (f[0].clone(), k.one());
    for c in &f[1..] {
        (sum, power) = (k.mul(&sum, x), k.mul(&power, z));
        k.add_mul(&mut sum, c, &power);
    }
    sum
}

/// A point (x, z), with its multiplicity.
type Root<T> = ([T; 2], u32);

/// The roots of a nonzero form. Over F_p its coefficients may be any integers.
pub(super) fn roots<F: Field>(k: &F, f: &[F::Element]) -> Result<Vec<Root<F::Element>>> {
    let affine = Poly::new(k, f.iter().rev().map(|a| k.add(a, &k.zero())).collect());
    let at_infinity = (f.len() - affine.coefficients().len()) as u32;
    let linear = k.factor(&affine)?.into_iter().filter(|(g, _)| g.degree() == Some(1));
    let finite = linear.map(|(g, e)| ([k.neg(&g.coefficients()[0]), k.one()], e));
    Ok(finite.chain((at_infinity > 0).then(|| ([k.one(), k.zero()], at_infinity))).collect())
}

/// The quartic g = P² + 4Q of the model y² + Py = Q, for which (2y + P)² = g.
pub(super) fn complete_square<R: Ring>(k: &R, model: &[R::Element]) -> Vec<R::Element> {
    let (p, q) = model.split_at(3);
    combination(k, (&k.one(), &product(k, p, p)), (&k.int(4), q))
}

/// The covariant g₄ of a quartic: its Hessian divided by −3.
pub(super) fn quartic_covariant<R: Ring>(k: &R, g: &[R::Element]) -> Vec<R::Element> {
    let [a, b, c, d, e] = std::array::from_fn(|i| &g[i]);
    vec![
        polynomial!(k; 3 b b, -8 a c),
        polynomial!(k; 4 b c, -24 a d),
        polynomial!(k; 4 c c, -48 a e, -6 b d),
        polynomial!(k; 4 c d, -24 b e),
        polynomial!(k; 3 d d, -8 c e),
    ]
}

/// The covariant g₆ of a quartic.
pub(super) fn sextic_covariant<R: Ring>(k: &R, g: &[R::Element]) -> Vec<R::Element> {
    let [a, b, c, d, e] = std::array::from_fn(|i| &g[i]);
    vec![
        polynomial!(k; 1 b b b, 8 a a d, -4 a b c),
        polynomial!(k; 32 a a e, 4 a b d, -8 a c c, 2 b b c),
        polynomial!(k; 40 a b e, 5 b b d, -20 a c d),
        polynomial!(k; 20 b b e, -20 a d d),
        polynomial!(k; -40 a d e, -5 b d d, 20 b c e),
        polynomial!(k; -32 a e e, -4 b d e, 8 c c e, -2 c d d),
        polynomial!(k; -1 d d d, -8 b e e, 4 c d e),
    ]
}
