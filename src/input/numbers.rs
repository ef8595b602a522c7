//! Numbers, vectors and polynomials.

use super::expression::{Evaluator, variables};
use super::text::{cleaned, items, plain, quote, unquote};
use crate::algebra::{Form, Poly, QQ};
use crate::{Error, Integer, Rational, Result};

/// Reads a rational number, such as `-3/4` or `2*856475^2`.
pub fn parse_rational(text: &str) -> Result<Rational> {
    Evaluator::default().number(unquote(plain(text)?.trim()))
}

/// Reads an expression whose value is an integer.
pub fn parse_integer(text: &str) -> Result<Integer> {
    parse_rational(text)?.to_integer().ok_or_else(|| Error::invalid(format!("{} is not an integer", quote(text))))
}

/// Reads a list of rational numbers, with or without brackets or commas.
pub fn parse_vector(text: &str) -> Result<Vec<Rational>> {
    Evaluator::default().numbers(&items(cleaned(text)?.trim())?)
}

/// Reads a polynomial over Q in one variable of any name.
pub fn parse_polynomial(text: &str) -> Result<Poly<Rational>> {
    let name = variables(&[&plain(text)?])?.into_iter().next().unwrap_or_else(|| "x".to_string());
    let form = parse_form(text, &[&name])?;
    let degree = form.terms().next().map_or(0, |(monomial, _)| monomial[0]);
    Ok(Poly::new(&QQ, (0..=degree).map(|e| form.coefficient(&QQ, &[e])).collect()))
}

/// Reads a polynomial over Q in these variables, each a letter with an optional index such as `x` or `x4`.
///
/// An equation gives its left side minus its right side.
pub fn parse_form(text: &str, variables: &[&str]) -> Result<Form<Rational>> {
    Evaluator::default().polynomial(&plain(text)?, variables)
}
