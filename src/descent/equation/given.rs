//! A genus one equation as it was written: a model, with the letters of its coordinates and what it divides by.

use super::series::{plane_cubic, rescaled, weights};
use crate::algebra::{Form, QQ, Rationals};
use crate::curve::Curve;
use crate::model::Model;
use crate::{Control, Error, Rational, Result};
use std::fmt;

/// A smooth genus one curve over Q, as it was written. [`parse_equation`](crate::input::parse_equation) reads one.
///
/// A *point* is a rational point of its [`model`](Self::model). A *solution* is a value for each of its
/// [`letters`](Self::letters): a point that is not at infinity, if the equation is affine, and at which no denominator
/// vanishes.
#[derive(Clone, Debug, PartialEq)]
pub struct Equation {
    model: Model<Rationals>,
    curve: Option<Curve<Rationals>>,
    /// The names of the first coordinates of the model. If there are more, the last is 1, and one before it is xy.
    letters: Vec<String>,
    /// Polynomials in the coordinates of the model, homogeneous unless the equation is affine.
    denominators: Vec<Form<Rational>>,
}

impl Equation {
    /// The affine Weierstrass equation of a curve, in x and y.
    pub fn from_curve(curve: Curve<Rationals>) -> Self {
        let letters = vec!["x".into(), "y".into()];
        Equation { model: plane_cubic(&curve), curve: Some(curve), letters, denominators: Vec::new() }
    }

    /// The projective equations of a smooth model of degree 2 to 5.
    pub fn from_model(model: Model<Rationals>) -> Result<Self> {
        if model.degree() > 5 {
            let degree = model.degree();
            return Err(Error::Unsupported(format!("an equation is a model of degree 2 to 5, not of degree {degree}")));
        }
        model.jacobian()?;
        let letters = model.variable_names().iter().map(|name| name.to_string()).collect();
        Ok(Equation { model, curve: None, letters, denominators: Vec::new() })
    }

    /// The same model, written in these letters and with these denominators.
    pub(crate) fn written(self, letters: Vec<String>, denominators: Vec<Form<Rational>>) -> Self {
        Equation { letters, denominators, ..self }
    }

    /// The model. A Weierstrass equation is a plane cubic.
    pub fn model(&self) -> &Model<Rationals> {
        &self.model
    }

    /// The curve, if it was given as one: by a-invariants, a label or a monic Weierstrass equation.
    pub fn curve(&self) -> Option<&Curve<Rationals>> {
        self.curve.as_ref()
    }

    /// The minimal model of the Jacobian.
    pub fn jacobian(&self, control: &Control) -> Result<Curve<Rationals>> {
        Ok(self.model.jacobian()?.minimal_equation(control)?.0)
    }

    /// The unknowns, in the order of the coordinates of the model.
    pub fn letters(&self) -> &[String] {
        &self.letters
    }

    /// Whether the last coordinate of the model has no letter, and stands for 1.
    pub fn is_affine(&self) -> bool {
        self.letters.len() < self.model.variable_names().len()
    }

    /// The coordinates of the model as polynomials in the letters.
    fn coordinates(&self) -> Vec<Form<Rational>> {
        let (count, all) = (self.letters.len(), self.model.variable_names().len());
        let exponent = |i: usize, j: usize| u8::from(if i < count { i == j } else { i + 1 < all });
        (0..all)
            .map(|i| Form::new(&QQ, count, [((0..count).map(|j| exponent(i, j)).collect(), Rational::ONE)]))
            .collect()
    }

    /// A polynomial in the coordinates of the model, as one in the letters.
    pub(super) fn in_letters(&self, f: &Form<Rational>) -> Form<Rational> {
        f.substitute(&QQ, &self.coordinates())
    }

    pub(super) fn format(&self, f: &Form<Rational>) -> String {
        f.format(&QQ, &self.letters.iter().map(String::as_str).collect::<Vec<_>>())
    }

    /// The point with these values of the letters, or with these coordinates on the model. It is scaled as
    /// [`Model::search`] scales points.
    pub fn point(&self, values: &[Rational]) -> Result<Vec<Rational>> {
        let point = match values.len() == self.letters.len() {
            true => self.coordinates().iter().map(|f| f.evaluate(&QQ, values)).collect(),
            false => values.to_vec(),
        };
        if !self.model.contains(&point) {
            let (values, letters) =
                (values.iter().map(Rational::to_string).collect::<Vec<_>>(), self.letters.join(", "));
            return Err(Error::invalid(format!("[{}] is not a point [{letters}] of {self}", values.join(","))));
        }
        Ok(primitive(&self.model, &point))
    }

    /// The values of the letters at a point of the model, if it is a solution.
    pub fn solution(&self, point: &[Rational]) -> Option<Vec<Rational>> {
        let last = point.last().filter(|last| self.model.contains(point) && !(self.is_affine() && last.is_zero()))?;
        let point =
            if self.is_affine() { rescaled(&self.model, point, &(Rational::ONE / last)) } else { point.to_vec() };
        let is_defined = self.denominators.iter().all(|denominator| !denominator.evaluate(&QQ, &point).is_zero());
        is_defined.then(|| point[..self.letters.len()].to_vec())
    }

    /// A point of the model as text: the values of the letters if it is a solution, and else its coordinates with the
    /// reason why it is none.
    pub fn format_point(&self, point: &[Rational]) -> String {
        let joined = |values: &[Rational], by| values.iter().map(Rational::to_string).collect::<Vec<_>>().join(by);
        let is_finite = !self.is_affine() || point.last().is_some_and(|last| !last.is_zero());
        let by = if self.is_affine() || self.model.degree() == 2 { ", " } else { " : " };
        let named = |values: &[Rational]| format!("({}) = ({})", self.letters.join(by), joined(values, by));
        let unrestricted = || Equation { denominators: Vec::new(), ..self.clone() }.solution(point);
        match (self.solution(point), unrestricted()) {
            (Some(values), _) => named(&values),
            (None, Some(values)) => format!("{}, where a denominator is 0", named(&values)),
            _ => format!("({}){}", joined(point, " : "), if is_finite { "" } else { " at infinity" }),
        }
    }
}

/// The same point with coprime integers as its coordinates of weight 1, of which the first nonzero one is positive.
pub(super) fn primitive(model: &Model<Rationals>, point: &[Rational]) -> Vec<Rational> {
    let linear = weights(model).into_iter().zip(point).filter(|(weight, c)| *weight == 1 && !c.is_zero());
    rescaled(model, point, &primitive_factor(&linear.map(|(_, c)| c.clone()).collect::<Vec<_>>()))
}

/// The factor that makes nonzero numbers coprime integers, and the first positive.
pub(super) fn primitive_factor(values: &[Rational]) -> Rational {
    Rational::from(Rational::primitive_part(values)[0].abs()) / &values[0]
}

impl fmt::Display for Equation {
    /// Writes the equations in their letters, cleared of denominators and separated by commas.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sides = |form: &Form<Rational>| {
            let is_weierstrass = self.model.degree() == 3 && form.terms().all(|(m, _)| 2 * m[0] + 3 * m[1] <= 6);
            let is_split = is_weierstrass || self.model.degree() == 2;
            let is_left = |m: &[u8]| if is_split { m[1] > 0 } else { m.iter().any(|&e| e > 0) };
            let left = form.terms().filter(|(m, _)| is_left(m)).map(|(m, c)| (m.to_vec(), c.clone()));
            let left = Form::new(&QQ, form.variables(), left);
            format!("{} = {}", self.format(&left), self.format(&left.sub(&QQ, form)))
        };
        let forms = self.model.equations().into_iter().map(|form| self.in_letters(&form));
        f.write_str(&forms.filter(|form| !form.is_zero()).map(|form| sides(&form)).collect::<Vec<_>>().join(", "))
    }
}
