//! A model of degree 2 or 3 over Q as one integral form, on which minimisation, reduction and solubility work.
//!
//! The form is the cubic, or the quartic g = P² + 4Q. A quartic comes from an integral model exactly when it is
//! a square modulo 4, and then fixes that model up to a shift of y.

use super::lattice::divide_exactly;
use super::{Model, Transformation, binary, form, local};
use crate::algebra::{Integers, Matrix, PrimeField, QQ, Rationals, ZZ};
use crate::{Control, Integer, Rational, Result};

/// The form of a model after the transformation with this μ and B.
#[derive(Clone)]
pub(super) struct IntegralForm {
    pub(super) form: Vec<Integer>,
    pub(super) scale: Rational,
    pub(super) basis: Matrix<Integer>,
}

/// The model y² + Py = Q with P² + 4Q = g and the coefficients of P in {0, 1}, if there is one.
pub(super) fn with_cross_terms(g: &[Integer]) -> Option<Vec<Integer>> {
    let p = [0, 2, 4].map(|i| &g[i] % 2);
    let rest: Vec<_> = g.iter().zip(binary::product(&ZZ, &p, &p)).map(|(a, b)| a - b).collect();
    Some([p.into(), divide_exactly(&rest, &4.into())?].concat())
}

impl IntegralForm {
    /// Clears the denominators of a model of degree 2 or 3.
    pub(super) fn new(model: &Model<Rationals>) -> Self {
        let (mut form, denominator) = Rational::clear_denominators(&model.coefficients);
        if model.degree() == 2 {
            form[3..].iter_mut().for_each(|a| *a *= &denominator);
            form = binary::complete_square(&ZZ, &form);
        }
        IntegralForm { form, scale: denominator.into(), basis: Matrix::identity(&ZZ, model.degree()) }
    }

    pub(super) fn degree(&self) -> usize {
        self.basis.rows()
    }

    /// The integral model that has this form.
    pub(super) fn model(&self) -> Model<Integers> {
        let coefficients = match self.degree() {
            2 => with_cross_terms(&self.form).expect("every step keeps the quartic a square modulo 4"),
            _ => self.form.clone(),
        };
        Model { ring: ZZ, coefficients }
    }

    /// c₄ and c₆, unless the model is singular.
    pub(super) fn invariants(&self) -> Result<(Integer, Integer)> {
        let (c4, c6) = if self.degree() == 2 {
            let (i, j) = form::quartic_invariants(&ZZ, &self.form);
            (i, j / 2)
        } else {
            self.model().invariants()?
        };
        if c4.pow(3) == c6.pow(2) {
            self.model().jacobian()?;
        }
        Ok((c4, c6))
    }

    /// The form in the variables B·x.
    pub(super) fn substitute(&self, b: &Matrix<Integer>) -> Self {
        IntegralForm {
            form: form::substitute(&ZZ, &self.form, b),
            scale: self.scale.clone(),
            basis: self.basis.mul(&ZZ, b),
        }
    }

    /// An equivalent form that is minimal at these primes.
    pub(super) fn minimise_at(mut self, primes: &[Integer], control: &Control) -> Result<Self> {
        let (c4, c6) = self.invariants()?;
        let discriminant = (c4.pow(3) - c6.pow(2)) / 1728;
        for p in primes.iter().filter(|p| p.divides(&c4)) {
            let bound = (c4.valuation(p) / 4).min(c6.valuation(p) / 6).min(discriminant.valuation(p) / 12);
            let minimal = local::minimise(&PrimeField::of_prime(p), &self.form, bound, control)?;
            if minimal.gain > 0 {
                let scale = self.scale / Rational::from(p.pow(minimal.divisions));
                self = IntegralForm { form: minimal.form, scale, basis: self.basis.mul(&ZZ, &minimal.basis) };
            }
        }
        Ok(self)
    }

    /// The model that has this form, and the transformation to it from the model that it started as.
    pub(super) fn finish(&self, original: &Model<Rationals>) -> (Model<Rationals>, Transformation<Rational>) {
        let (model, b) = (self.model().map(QQ, |a| a.into()), self.basis.to_rational());
        let mut transformation = Transformation::unchecked(&QQ, Matrix::from_fn(1, 1, |_, _| self.scale.clone()), b);
        if self.degree() == 2 {
            let old = binary::change_variables(&QQ, &original.coefficients[..3], &transformation.variables);
            transformation.shift = (0..3).map(|i| (&model.coefficients[i] / &self.scale - &old[i]) / 2).collect();
        }
        (model, transformation)
    }
}
