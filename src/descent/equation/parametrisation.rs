//! The isomorphism between an equation with a point and its Jacobian, on points and as formulas.

use super::birational::Birational;
use super::given::{Equation, primitive, primitive_factor};
use super::series::weights;
use crate::algebra::{Form, QQ, Rationals};
use crate::curve::{Curve, Point};
use crate::{Error, Rational, Result};

/// The letters for the coordinates of the curve: the first pair that the equation does not use.
const CURVE_LETTERS: [[&str; 2]; 6] = [["X", "Y"], ["x", "y"], ["U", "V"], ["S", "T"], ["P", "Q"], ["M", "N"]];

/// An isomorphism from the model of an [`Equation`] to a Weierstrass equation of its Jacobian, with its inverse.
///
/// The formulas hold at all but a few points. [`to_curve`](Self::to_curve) and [`to_model`](Self::to_model) map those too.
#[derive(Clone, Debug)]
pub struct Parametrisation {
    equation: Equation,
    maps: Birational<Rationals>,
}

impl Parametrisation {
    /// The isomorphism that takes the point `origin` to the origin of `curve`. It is unique up to sign.
    pub fn new(equation: &Equation, origin: &[Rational], curve: &Curve<Rationals>) -> Result<Self> {
        let (model, origin) = (equation.model(), equation.point(origin)?);
        if model.jacobian()?.isomorphism_to(curve).is_none() {
            return Err(Error::invalid(format!("the curve {curve} is not the Jacobian of {equation}")));
        }
        let mut maps = Birational::new(model, &origin, curve)?;
        maps.forward.iter_mut().for_each(|pair| make_primitive(pair, &[1, 1]));
        make_primitive(&mut maps.inverse, &weights(model));
        Ok(Parametrisation { equation: equation.clone(), maps })
    }

    /// The Weierstrass equation.
    pub fn curve(&self) -> &Curve<Rationals> {
        &self.maps.curve
    }

    /// The point of the model that maps to the origin.
    pub fn origin(&self) -> &[Rational] {
        &self.maps.origin
    }

    /// The image of a point, given as to [`Equation::point`].
    pub fn to_curve(&self, point: &[Rational]) -> Result<Point<Rational>> {
        self.maps.to_curve(&self.equation.point(point)?)
    }

    /// The point of the model for a point of the curve, scaled as [`Model::search`](crate::model::Model::search) does.
    pub fn to_model(&self, point: &Point<Rational>) -> Result<Vec<Rational>> {
        self.curve().require(point)?;
        Ok(primitive(&self.maps.model, &self.maps.to_model(point)?))
    }

    /// x and y of the curve, each as a numerator and a denominator in the coordinates of the model.
    pub fn forward(&self) -> &[[Form<Rational>; 2]; 2] {
        &self.maps.forward
    }

    /// The coordinates of the model, as polynomials in x and y of the curve.
    pub fn inverse(&self) -> &[Form<Rational>] {
        &self.maps.inverse
    }

    /// The names of x and y of the curve in the formulas: `X` and `Y`, unless the equation has one of these.
    pub fn curve_letters(&self) -> [&'static str; 2] {
        let is_free = |pair: &[&str; 2]| !self.equation.letters().iter().any(|letter| pair.contains(&letter.as_str()));
        CURVE_LETTERS.into_iter().find(is_free).expect("an equation has at most five letters")
    }

    /// x and y of the curve as expressions in the letters of the equation, written with `*`, `/` and `^`.
    pub fn forward_formulas(&self) -> [String; 2] {
        let equation = &self.equation;
        self.forward().each_ref().map(|[top, bottom]| {
            fraction(&equation.in_letters(top), &equation.in_letters(bottom), 1, |f| equation.format(f))
        })
    }

    /// Each letter of the equation as an expression in the [`curve_letters`](Self::curve_letters).
    pub fn inverse_formulas(&self) -> Vec<String> {
        let (forms, names) = (self.inverse(), self.curve_letters());
        let one = Form::constant(&QQ, 2, Rational::ONE);
        let bottom = forms.last().filter(|_| self.equation.is_affine()).unwrap_or(&one);
        let formula = |(top, weight)| fraction(top, bottom, weight, |f| f.format(&QQ, &names));
        forms.iter().zip(weights(&self.maps.model)).take(self.equation.letters().len()).map(formula).collect()
    }
}

/// Scales a map so that its parts of weight 1 have coprime integer coefficients, and the last a positive first term.
fn make_primitive(map: &mut [Form<Rational>], weights: &[u8]) {
    let linear = map.iter().zip(weights).rev().filter(|(_, weight)| **weight == 1).flat_map(|(f, _)| f.terms());
    let factor = primitive_factor(&linear.map(|(_, c)| c.clone()).collect::<Vec<_>>());
    map.iter_mut().zip(weights).for_each(|(f, &weight)| *f = f.scale(&QQ, &factor.pow(weight.into())));
}

/// The text of top/bottomᵉ.
fn fraction(
    top: &Form<Rational>,
    bottom: &Form<Rational>,
    e: u8,
    format: impl Fn(&Form<Rational>) -> String,
) -> String {
    if bottom.terms().all(|(monomial, _)| monomial.iter().all(|&exponent| exponent == 0)) {
        let constant = bottom.coefficient(&QQ, &vec![0; bottom.variables()]);
        return format(&top.scale(&QQ, &(Rational::ONE / constant.pow(e.into()))));
    }
    let enclosed = |text: String, signs: &[char]| if text.contains(signs) { format!("({text})") } else { text };
    let (top, bottom) = (enclosed(format(top), &[' ']), format(bottom));
    match e {
        1 => format!("{top}/{}", enclosed(bottom, &[' ', '*', '/', '-'])),
        _ => format!("{top}/{}^{e}", enclosed(bottom, &[' ', '*', '/', '-', '^'])),
    }
}
