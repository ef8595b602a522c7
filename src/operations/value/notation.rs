//! The objects over each kind of base field, as values.

use super::tree::{GENERATOR, ModelValue, Polynomial, Value};
use crate::algebra::{Field, FiniteField, Form, Matrix, Poly, QQ, Rationals, Ring, ZZ, format_monomial, format_terms};
use crate::curve::{Curve, Point};
use crate::model::Model;
use crate::number_field::{BaseField, FieldElement, NumberField};
use crate::{Integer, Rational, Result};
use std::sync::Arc;

/// A base field, with the notation of its elements.
pub trait Notation: Field + 'static {
    /// The coefficients of the polynomial that defines it over its prime field, or the empty list.
    fn write_modulus(&self) -> Value;
    /// An element, from a number or from the list of its coefficients in the generator.
    fn read(&self, value: &Value) -> Result<Self::Element>;
    /// An element as a scalar.
    fn write(&self, element: &Self::Element) -> Value;

    /// The field as a value, if it is the number field over which a user gave the input.
    fn as_given(&self) -> Option<Value> {
        None
    }

    /// A record: `characteristic` and `modulus`.
    fn write_field(&self) -> Value {
        Value::record([("characteristic", self.characteristic().into()), ("modulus", self.write_modulus())])
    }

    /// A list of elements.
    fn read_vector(&self, value: &Value) -> Result<Vec<Self::Element>> {
        value.read_list(|item| self.read(item))
    }

    /// A list of elements.
    fn write_vector(&self, vector: &[Self::Element]) -> Value {
        Value::List(scalars(self, vector))
    }

    /// A polynomial in one variable, from the list of its coefficients.
    fn read_poly(&self, value: &Value) -> Result<Poly<Self::Element>> {
        Ok(Poly::new(self, self.read_vector(value)?))
    }

    /// A polynomial in one variable, as the list of its coefficients.
    fn write_poly(&self, poly: &Poly<Self::Element>) -> Value {
        self.write_vector(poly.coefficients())
    }

    /// A matrix, from the list of its rows.
    fn read_matrix(&self, value: &Value) -> Result<Matrix<Self::Element>> {
        let rows = value.read_list(|row| self.read_vector(row))?;
        let columns = rows.first().map_or(0, Vec::len);
        if rows.iter().any(|row| row.len() != columns) {
            return Err(value.is_not("a matrix with rows of one length"));
        }
        Ok(Matrix::from_rows(columns, rows))
    }

    /// A matrix.
    fn write_matrix(&self, matrix: &Matrix<Self::Element>) -> Value {
        Value::Matrix(matrix.map(|entry| self.write(entry)))
    }

    /// A point of an elliptic curve.
    fn write_point(&self, point: &Point<Self::Element>) -> Value {
        Value::Point(point.xy().into_iter().flat_map(|(x, y)| [self.write(x), self.write(y)]).collect())
    }

    /// A polynomial in variables with these names.
    fn write_form(&self, form: &Form<Self::Element>, names: &[&str]) -> Value {
        let terms: Vec<_> = form.terms().map(|(exponents, c)| (self.write(c), exponents.to_vec())).collect();
        let monomial = |m: &[u8]| format_monomial(names.iter().zip(m).map(|(name, &e)| (*name, e.into())));
        let text = format_terms(terms.iter().map(|(c, exponents)| (c.text(), monomial(exponents))));
        let variables = names.iter().take(form.variables()).map(|name| name.to_string()).collect();
        Value::Polynomial(Polynomial { variables, terms, text })
    }
}

fn scalars<F: Notation>(k: &F, elements: &[F::Element]) -> Vec<Value> {
    elements.iter().map(|element| k.write(element)).collect()
}

impl Value {
    /// An elliptic curve.
    pub fn curve<F: Notation>(curve: &Curve<F>) -> Self {
        Value::Curve(scalars(curve.ring(), curve.a_invariants()))
    }

    /// A genus one model.
    pub fn model<F: Notation>(model: &Model<F>) -> Self {
        let (k, degree) = (model.ring(), model.degree());
        let write = |form: &Form<F::Element>| k.write_form(form, model.variable_names());
        let equations = match model.matrix() {
            Some(matrix) => Value::Matrix(matrix.map(write)),
            None if degree <= 3 => write(&model.equations()[0]),
            None => Value::list(model.equations().iter().map(write)),
        };
        // A number field writes its generator as t, which is no coordinate of a model.
        let text = if degree == 5 { equations.text() } else { model.to_string().replace('t', GENERATOR) };
        Value::Model(Arc::new(ModelValue { degree, coefficients: scalars(k, model.coefficients()), equations, text }))
    }

    /// This number in a ring in which its denominator is a unit.
    pub fn residue<R: Ring>(&self, k: &R) -> Result<R::Element> {
        k.rational(self.rational()?).ok_or_else(|| self.is_not("a denominator prime to the characteristic"))
    }
}

/// The coefficients of an element of an extension, where a number stands for a constant.
fn coefficients(value: &Value) -> &[Value] {
    value.items().unwrap_or(std::slice::from_ref(value))
}

impl Notation for Rationals {
    fn write_modulus(&self) -> Value {
        Value::empty()
    }

    fn read(&self, value: &Value) -> Result<Rational> {
        value.rational().cloned()
    }

    fn write(&self, element: &Rational) -> Value {
        element.into()
    }
}

/// The field of degree 1 stands for F_p.
impl Notation for FiniteField {
    fn write_modulus(&self) -> Value {
        if self.degree() == 1 { Value::empty() } else { Value::list(self.modulus().coefficients()) }
    }

    fn read(&self, value: &Value) -> Result<Poly<Integer>> {
        if self.degree() == 1 {
            return value.residue(self);
        }
        let constants = coefficients(value).iter().map(|c| c.residue(self)).collect::<Result<_>>()?;
        Ok(Poly::new(self, constants).evaluate(self, &self.generator()))
    }

    fn write(&self, element: &Poly<Integer>) -> Value {
        match self.degree() {
            1 => element.coefficient(&ZZ, 0).into(),
            degree => Value::Element((0..degree).map(|i| element.coefficient(&ZZ, i).into()).collect()),
        }
    }
}

impl Notation for NumberField {
    fn write_modulus(&self) -> Value {
        QQ.write_poly(self.polynomial())
    }

    fn read(&self, value: &Value) -> Result<FieldElement> {
        let coefficients = coefficients(value).iter().map(|c| QQ.read(c)).collect::<Result<_>>()?;
        Ok(self.element(&Poly::new(&QQ, coefficients)))
    }

    fn write(&self, element: &FieldElement) -> Value {
        Value::Element(self.coordinates(element))
    }
}

impl Notation for BaseField {
    fn write_modulus(&self) -> Value {
        self.field().write_modulus()
    }

    fn read(&self, value: &Value) -> Result<FieldElement> {
        self.field().read(value)
    }

    fn write(&self, element: &FieldElement) -> Value {
        self.field().write(element)
    }

    fn as_given(&self) -> Option<Value> {
        Some(Value::Field(self.polynomial().clone()))
    }
}
