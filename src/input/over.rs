//! Curves, models and points over Q or over a number field.

use super::context::Context;
use super::equation::equation;
use super::field::NamedField;
use super::system::{RATIONAL, Scalars};
use super::text::{cleaned, items, quote};
use crate::algebra::Rationals;
use crate::curve::{Curve, Point};
use crate::descent::Equation;
use crate::model::Model;
use crate::number_field::{FieldElement, GlobalField, NumberField};
use crate::{Error, Integer, Result};

/// An input over Q, or one over a number field.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Over<Q, K> {
    /// No other field was given or implied.
    Rationals(Q),
    /// [`NamedField::curve`] and [`NamedField::model`] prepare it for descent.
    Field(NamedField, K),
}

/// An elliptic curve over any base field.
pub type AnyCurve = Over<Curve<Rationals>, Curve<NumberField>>;
/// A genus one model over any base field.
pub type AnyModel = Over<Model<Rationals>, Model<NumberField>>;
/// A genus one equation over Q, or an elliptic curve over a number field.
pub type AnyEquation = Over<Equation, Curve<NumberField>>;

/// As [`parse_curve`](super::parse_curve), over `field` or over the field that the text names or implies.
///
/// ```
/// use ndescent::input::{Over, parse_curve_over};
///
/// let Over::Field(field, curve) = parse_curve_over("y^2 = x^3 + sqrt(5)", None)? else { unreachable!() };
/// assert_eq!(field.curve(&curve, &ndescent::Control::new())?.to_string(), "[0,0,0,0,w]");
/// # Ok::<(), ndescent::Error>(())
/// ```
pub fn parse_curve_over(text: &str, field: Option<&NamedField>) -> Result<AnyCurve> {
    any_curve(text, &Context::new(field))
}

/// As [`parse_model`](super::parse_model), over `field` or over the field that the text implies.
pub fn parse_model_over(text: &str, field: Option<&NamedField>) -> Result<AnyModel> {
    any_model(text, &Context::new(field))
}

/// As [`parse_points`](super::parse_points), for a curve over `field`, or over Q if there is none.
pub fn parse_points_over<K: GlobalField>(
    text: &str,
    field: Option<&NamedField>,
    curve: &Curve<K>,
) -> Result<Vec<Point<K::Element>>> {
    let (scalars, text) = within(text, field, curve.ring())?;
    scalars.points(&text, curve)
}

/// The scalars of `k`, which is the field `named`, and a text in them that may imply no other field.
fn within<K: GlobalField>(text: &str, named: Option<&NamedField>, k: &K) -> Result<(Scalars<K>, String)> {
    let (implied, text) = Context::new(named).resolve(text)?;
    match named {
        Some(named) => named.expect(k.integers().field())?,
        None if implied.is_some() => {
            return Err(Error::invalid("an argument is over a number field, and the input is over Q"));
        }
        None => {}
    }
    let generator = named.map(|named| k.of_field(&named.field().generator()));
    // Only the equation of a curve is scaled by a denominator.
    Ok((Scalars { field: k.clone(), generator, denominator: |_| Integer::ONE }, text))
}

/// A model over `k`, which is the field `named`.
pub(crate) fn model_within<K: GlobalField>(text: &str, named: Option<&NamedField>, k: &K) -> Result<Model<K>> {
    let (scalars, text) = within(text, named, k)?;
    scalars.model(&text)
}

/// A list of elements of `k`, which is the field `named`.
pub(crate) fn vector_within<K: GlobalField>(text: &str, named: Option<&NamedField>, k: &K) -> Result<Vec<K::Element>> {
    let (scalars, text) = within(text, named, k)?;
    scalars.numbers(&items(cleaned(&text)?.trim())?)
}

fn over<Q, K>(
    text: &str,
    context: &Context,
    rational: fn(&str) -> Result<Q>,
    general: fn(&Scalars<NumberField>, &str) -> Result<K>,
) -> Result<Over<Q, K>> {
    let (field, text) = context.resolve(text)?;
    let Some(field) = field else { return rational(&text).map(Over::Rationals) };
    let scalars = Scalars {
        field: field.field().clone(),
        generator: Some(field.field().generator()),
        denominator: |a: &FieldElement| a.denominator().clone(),
    };
    let value = general(&scalars, &text).map_err(|error| match error {
        // A number field writes its generator as t.
        Error::Singular(_) => Error::Singular(format!("{} is singular: its discriminant is 0", quote(&text))),
        error => error,
    });
    Ok(Over::Field(field, value?))
}

pub(super) fn any_curve(text: &str, context: &Context) -> Result<AnyCurve> {
    over(text, context, |text| RATIONAL.curve(text), Scalars::curve)
}

pub(super) fn any_model(text: &str, context: &Context) -> Result<AnyModel> {
    over(text, context, |text| RATIONAL.model(text), Scalars::model)
}

pub(super) fn any_equation(text: &str, context: &Context) -> Result<AnyEquation> {
    over(text, context, equation, Scalars::curve)
}
