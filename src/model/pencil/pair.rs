//! A model of degree 4 over Q as two integral quadrics, with the transformation that has led to them.

use crate::algebra::{Integers, Matrix, QQ, Rationals, ZZ};
use crate::model::integral::IntegralForm;
use crate::model::lattice::divide_exactly;
use crate::model::{Model, Transformation, quadric};
use crate::{Integer, Rational};

/// The quadrics of a model after the transformation with A = scale·pencil and B = basis.
#[derive(Clone)]
pub(in crate::model) struct Pair {
    /// One row for each quadric.
    pub(super) quadrics: Matrix<Integer>,
    pub(super) scale: Rational,
    pencil: Matrix<Integer>,
    pub(super) basis: Matrix<Integer>,
}

impl Pair {
    /// Clears the denominators of a model of degree 4.
    pub(in crate::model) fn new(model: &Model<Rationals>) -> Self {
        let (coefficients, denominator) = Rational::clear_denominators(&model.coefficients);
        let [pencil, basis] = [2, 4].map(|n| Matrix::identity(&ZZ, n));
        Pair { quadrics: Matrix::from_entries(2, 10, coefficients), scale: denominator.into(), pencil, basis }
    }

    pub(super) fn model(&self) -> Model<Integers> {
        Model { ring: ZZ, coefficients: self.quadrics.entries().to_vec() }
    }

    /// The quartic det(xA + zB).
    pub(super) fn quartic(&self) -> IntegralForm {
        IntegralForm::new(&self.model().doubling().map(QQ, |a| a.into()))
    }

    /// The pair in the variables B·x.
    pub(super) fn substitute(&self, b: &Matrix<Integer>) -> Self {
        let quadrics = Matrix::from_rows(10, self.quadrics.iter_rows().map(|q| quadric::change_variables(&ZZ, q, b)));
        Pair { quadrics, scale: self.scale.clone(), pencil: self.pencil.clone(), basis: self.basis.mul(&ZZ, b) }
    }

    /// The members of the pencil whose coordinates are the columns of `m`. That substitutes m·(x, z) in the quartic.
    pub(super) fn members(&self, m: &Matrix<Integer>) -> Self {
        let [quadrics, pencil] = [&self.quadrics, &self.pencil].map(|rows| m.transpose().mul(&ZZ, rows));
        Pair { quadrics, scale: self.scale.clone(), pencil, basis: self.basis.clone() }
    }

    /// Both quadrics divided by d, if they stay integral.
    pub(super) fn divide(self, d: &Integer) -> Option<Self> {
        let quadrics = Matrix::from_entries(2, 10, divide_exactly(self.quadrics.entries(), d)?);
        Some(Pair { quadrics, scale: self.scale / Rational::from(d), ..self })
    }

    /// The model that has these quadrics, and the transformation to it.
    pub(in crate::model) fn finish(&self) -> (Model<Rationals>, Transformation<Rational>) {
        let [m, b] = [&self.pencil, &self.basis].map(|a| Integer::content(a.entries()));
        let equations =
            self.pencil.map(|c| Rational::from(c / &m)).scale(&QQ, &(&self.scale * Rational::from(m * &b * &b)));
        let variables = self.basis.map(|c| Rational::from(c / &b));
        (self.model().map(QQ, |a| a.into()), Transformation::unchecked(&QQ, equations, variables))
    }

    /// As [`finish`](Self::finish) after unimodular changes only, with the denominators restored.
    pub(in crate::model) fn finish_unscaled(&self) -> (Model<Rationals>, Transformation<Rational>) {
        let transformation = Transformation::unchecked(&QQ, self.pencil.to_rational(), self.basis.to_rational());
        (self.model().map(QQ, |a| Rational::from(a) / &self.scale), transformation)
    }
}
