//! Power series along a genus one model, as lists of coefficients from the constant term up.

use crate::algebra::{Field, Form, Matrix, Ring};
use crate::curve::Curve;
use crate::model::Model;
use crate::{Error, Result};
use std::collections::BTreeMap;

pub(super) type Series<T> = Vec<T>;

/// The weight of each coordinate of a model.
pub(super) fn weights<R: Ring>(model: &Model<R>) -> Vec<u8> {
    (0..model.variable_names().len()).map(|i| if model.degree() == 2 && i == 1 { 2 } else { 1 }).collect()
}

/// The last coordinate of weight 1 that is not zero at a point.
pub(super) fn chart<R: Ring>(model: &Model<R>, point: &[R::Element]) -> Result<usize> {
    let is_unit = |(weight, c): (&u8, &R::Element)| *weight == 1 && !model.ring().is_zero(c);
    weights(model).iter().zip(point).rposition(is_unit).ok_or_else(|| Error::internal("a point has no chart"))
}

/// The same point with its coordinates of weight 1 multiplied by `factor`.
pub(super) fn rescaled<R: Ring>(model: &Model<R>, point: &[R::Element], factor: &R::Element) -> Vec<R::Element> {
    let k = model.ring();
    weights(model).into_iter().zip(point).map(|(weight, c)| k.mul(c, &k.pow(factor, weight.into()))).collect()
}

/// A Weierstrass equation as a plane cubic, which has the same invariants.
pub(super) fn plane_cubic<R: Ring>(curve: &Curve<R>) -> Model<R> {
    let (k, [a1, a2, a3, a4, a6]) = (curve.ring(), curve.a_invariants());
    let (zero, [a2, a4, a6]) = (k.zero(), [a2, a4, a6].map(|a| k.neg(a)));
    let coefficients = vec![k.int(-1), zero.clone(), a6, zero.clone(), a2, zero, k.one(), a4, a3.clone(), a1.clone()];
    Model::new(k.clone(), coefficients).expect("a cubic has ten coefficients")
}

/// The product, to the precision of the shorter factor.
pub(super) fn product<R: Ring>(k: &R, f: &[R::Element], g: &[R::Element]) -> Series<R::Element> {
    let mut product = vec![k.zero(); f.len().min(g.len())];
    for (i, a) in f.iter().enumerate().take(product.len()).filter(|(_, a)| !k.is_zero(a)) {
        product[i..].iter_mut().zip(g).for_each(|(sum, b)| k.add_mul(sum, a, b));
    }
    product
}

/// The quotient by a series that begins with 1.
pub(super) fn quotient<R: Ring>(k: &R, f: &[R::Element], g: &[R::Element]) -> Series<R::Element> {
    let mut reversed: Vec<R::Element> = Vec::new();
    for c in f.iter().take(g.len()) {
        reversed.insert(0, k.sub(c, &k.dot(&reversed, &g[1..])));
    }
    reversed.into_iter().rev().collect()
}

/// The product with a power of the parameter, to the same precision.
pub(super) fn shifted<R: Ring>(k: &R, f: &[R::Element], power: usize) -> Series<R::Element> {
    std::iter::repeat_n(k.zero(), power).chain(f.iter().cloned()).take(f.len()).collect()
}

/// The values of polynomials at some series, all of one precision. It remembers the monomials.
pub(super) struct Substitution<'a, R: Ring> {
    ring: &'a R,
    values: &'a [Series<R::Element>],
    monomials: BTreeMap<Vec<u8>, Series<R::Element>>,
}

impl<'a, R: Ring> Substitution<'a, R> {
    pub(super) fn new(ring: &'a R, values: &'a [Series<R::Element>]) -> Self {
        Substitution { ring, values, monomials: BTreeMap::new() }
    }

    pub(super) fn monomial(&mut self, exponents: &[u8]) -> Series<R::Element> {
        let Some(i) = exponents.iter().position(|&e| e > 0) else {
            return (0..self.values[0].len()).map(|order| self.ring.int((order == 0).into())).collect();
        };
        if !self.monomials.contains_key(exponents) {
            let mut lower = exponents.to_vec();
            lower[i] -= 1;
            let value = product(self.ring, &self.monomial(&lower), &self.values[i]);
            self.monomials.insert(exponents.to_vec(), value);
        }
        self.monomials[exponents].clone()
    }

    pub(super) fn evaluate(&mut self, f: &Form<R::Element>) -> Series<R::Element> {
        let (k, mut sum) = (self.ring, vec![self.ring.zero(); self.values[0].len()]);
        for (exponents, c) in f.terms() {
            sum.iter_mut().zip(self.monomial(exponents)).for_each(|(sum, a)| k.add_mul(sum, c, &a));
        }
        sum
    }
}

/// The coordinates of a smooth model near a point, as series in a local parameter. That of the chart is constant.
pub(super) fn branch<F: Field>(
    model: &Model<F>,
    point: &[F::Element],
    precision: usize,
) -> Result<Vec<Series<F::Element>>> {
    let (k, equations, n) = (model.ring(), model.equations(), point.len());
    let gradient = |f: &Form<_>| (0..n).map(|i| f.derivative(k, i).evaluate(k, point)).collect();
    let mut jacobian = Matrix::from_rows(n, equations.iter().map(gradient));
    jacobian.push_row(Matrix::identity(k, n).row(chart(model, point)?).to_vec());
    let (tangent, singular) = (jacobian.kernel(k), || Error::internal("a model is singular at a point"));
    if tangent.rows() != 1 {
        return Err(singular());
    }
    let mut series: Vec<_> = point.iter().zip(tangent.row(0)).map(|(a, b)| vec![a.clone(), b.clone()]).collect();
    for order in 2..precision {
        series.iter_mut().for_each(|coordinate| coordinate.push(k.zero()));
        let mut substitution = Substitution::new(k, &series);
        let errors = equations.iter().map(|f| vec![k.neg(&substitution.evaluate(f)[order])]);
        let correction =
            jacobian.solve(k, &Matrix::from_rows(1, errors.chain([vec![k.zero()]]))).ok_or_else(singular)?;
        series.iter_mut().zip(correction.entries()).for_each(|(coordinate, c)| coordinate[order] = c.clone());
    }
    Ok(series)
}
