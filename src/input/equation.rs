//! Genus one equations of every kind, with their letters, and points on them.

use super::curve::{Weierstrass, without_constructor};
use super::fraction::degree;
use super::genus::{plane_fault, quadrics_fault};
use super::label::Label;
use super::model::{LENGTHS, Written};
use super::system::{Placement, RATIONAL, System, homogenise, place};
use super::text::{POWERS, cleaned, fault, find, inside, items, split, statement};
use crate::algebra::{Form, QQ, Rationals};
use crate::descent::Equation;
use crate::model::Model;
use crate::{Rational, Result};

/// Reads a smooth genus one curve: all that [`parse_curve`](super::parse_curve) reads, and the models of degree 2 to 5
/// that [`parse_model`](super::parse_model) does. The coefficients of a model must be in brackets.
///
/// For an equation that is reducible, singular or of another genus, the error says which.
pub fn parse_equation(text: &str) -> Result<Equation> {
    equation(statement(&cleaned(text)?))
}

/// Reads points of an equation, as [`Equation::point`] takes and gives them: a list `[[…],…]`, or a single point.
///
/// A single point may name its letters, as in `u = 3, v = -1/2`.
pub fn parse_equation_points(text: &str, equation: &Equation) -> Result<Vec<Vec<Rational>>> {
    let text = cleaned(text)?;
    let assignments = split(inside(text.trim()).unwrap_or(&text), ',').into_iter().map(|part| part.split_once('='));
    let assignments: Vec<_> = assignments.collect::<Option<_>>().unwrap_or_default();
    let value = |letter: &String| Some(assignments.iter().find(|(name, _)| name.trim() == letter)?.1.trim());
    match equation.letters().iter().map(value).collect::<Option<Vec<_>>>() {
        Some(values) if values.len() == assignments.len() => Ok(vec![equation.point(&RATIONAL.numbers(&values)?)?]),
        _ if assignments.len() > 1 => Err(fault(&text, &format!("does not give {}", equation.letters().join(", ")))),
        _ => RATIONAL.tuples(statement(&text))?.iter().map(|(_, values)| equation.point(values)).collect(),
    }
}

pub(super) fn equation(text: &str) -> Result<Equation> {
    let inner = without_constructor(text)?;
    let is_formula = inner.contains(POWERS)
        || inner.contains(['=', ';', '/'])
        || inside(inner).is_some_and(|rows| rows.starts_with('['));
    let is_model = inner.starts_with("GenusOneModel")
        || (is_formula && RATIONAL.has_letters(inner) && Label::new(inner).is_none())
        || (inside(inner).is_some() && items(inner).is_ok_and(|entries| LENGTHS.contains(&entries.len())));
    if !is_model {
        return RATIONAL.curve(inner).map(Equation::from_curve);
    }
    let is_bare = find(inside(inner).unwrap_or(inner), |c| c == '=').is_none();
    match RATIONAL.written_model(inner)? {
        Written::Coefficients(model) => Equation::from_model(model),
        Written::Equations(system, placement, model) => written(inner, &system, placement, model),
        Written::Other(system) => Err(plane_fault(inner, &system, is_bare && system.letters.len() == 1)),
    }
}

fn written(text: &str, system: &System<Rational>, placement: Placement, model: Model<Rationals>) -> Result<Equation> {
    if model.degree() <= 5 && model.discriminant()?.is_zero() {
        return Err(match system.forms.len() {
            1 => plane_fault(text, system, model.degree() == 2 && placement[1].is_none()),
            _ => quadrics_fault(text, &model),
        });
    }
    let is_used = |i: usize| system.forms.iter().any(|f| f.terms().any(|(monomial, _)| monomial[i] > 0));
    if let Some(unused) = (0..system.letters.len()).find(|&i| !is_used(i)) {
        return Err(fault(text, &format!("does not depend on {}: leave that letter out", system.letters[unused])));
    }
    let weierstrass = (model.degree() == 3).then(|| Weierstrass::new(&QQ, system)).flatten();
    // Points of a curve are written [x, y], which would mislead if the cubed letter is y.
    let is_swapped = |placement: &Placement| placement[0].is_some_and(|i| system.letters[i].eq_ignore_ascii_case("y"));
    let (equation, placement) = match weierstrass {
        Some(shape) if shape.u == 1 && !is_swapped(&shape.placement) => {
            (Equation::from_curve(shape.curve(&RATIONAL)?), shape.placement)
        }
        Some(shape) if shape.placement != placement => {
            let cubic = homogenise(&QQ, &place(&QQ, &system.forms[0], &shape.placement), 1, 3);
            (Equation::from_model(Model::from_equations(QQ, cubic.as_slice())?)?, shape.placement)
        }
        _ => (Equation::from_model(model)?, placement),
    };
    let named = placement.iter().rposition(Option::is_some).map_or(0, |last| last + 1).max(2);
    // Only the y of a bare quartic has no letter yet.
    let fresh = ["y", "w", "v"].into_iter().find(|name| !system.letters.iter().any(|letter| letter == name));
    let letter = |place: &Option<usize>| place.map_or(fresh.unwrap_or("y"), |i| &system.letters[i]).to_string();
    let denominators = system.denominators.iter().map(|denominator| place(&QQ, denominator, &placement));
    let equation = equation.written(placement[..named].iter().map(letter).collect(), denominators.collect());
    let weight =
        |m: &[u8]| degree(m) + placement[1].filter(|_| equation.model().degree() == 2).map_or(0, |y| m[y].into());
    let is_form =
        |f: &Form<Rational>| f.terms().map(|(m, _)| weight(m)).min() == f.terms().map(|(m, _)| weight(m)).max();
    if !equation.is_affine() && !system.denominators.iter().all(is_form) {
        return Err(fault(text, "is homogeneous, but one of its denominators is not"));
    }
    Ok(equation)
}
