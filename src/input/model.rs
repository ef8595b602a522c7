//! Genus one models, from their coefficients or their equations.

use super::expression::{Evaluator, choose_variables, degree, variables};
use super::text::{arguments, check_brackets, find, inside, items, plain, quote, split, statement};
use crate::algebra::{Form, QQ};
use crate::{Error, Rational, Result};

type Polynomial = Form<Rational>;

/// The number of coefficients of a model of degree 2, 3, 4 and 5.
pub(super) const LENGTHS: [usize; 4] = [8, 10, 20, 50];

/// The exponents of x and y in the monomials of a cubic, in the order of its coefficients.
const CUBIC: [[u8; 2]; 10] = [[3, 0], [0, 3], [0, 0], [2, 1], [2, 0], [1, 2], [0, 2], [1, 0], [0, 1], [1, 1]];

/// The same for y² + P·y = Q.
const QUARTIC: [[u8; 2]; 8] = [[2, 1], [1, 1], [0, 1], [4, 0], [3, 0], [2, 0], [1, 0], [0, 0]];

/// Reads the 8, 10, 20 or 50 coefficients of a genus one model, which may be singular.
pub fn parse_model_coefficients(text: &str) -> Result<Vec<Rational>> {
    let text = plain(text)?;
    check_brackets(&text)?;
    let text = statement(&text);
    match arguments(text, &["GenusOneModel"]).as_deref() {
        None => coefficients(text),
        Some([model]) => coefficients(model),
        Some([degree, model]) => {
            let coefficients = coefficients(model)?;
            let fits =
                LENGTHS.into_iter().zip(2..).any(|(n, d): (_, u8)| n == coefficients.len() && *degree == d.to_string());
            fits.then_some(coefficients).ok_or_else(|| fault(model, &format!("does not have degree {}", quote(degree))))
        }
        Some(_) => Err(fault(text, "has too many arguments")),
    }
}

fn fault(text: &str, what: &str) -> Error {
    Error::invalid(format!("{} {what}", quote(text)))
}

fn coefficients(text: &str) -> Result<Vec<Rational>> {
    if text.is_empty() {
        return Err(Error::invalid("the model is empty: give its equation or its 8, 10, 20 or 50 coefficients"));
    }
    if !text.contains(|c| "xyzwuvXYZWUVabc".contains(c)) {
        return from_vector(text);
    }
    let list = inside(text).unwrap_or(text);
    let rows = split(list, if find(list, |c| c == ';').is_some() { ';' } else { ',' });
    match rows.len() {
        1 => from_equation(list),
        2 => from_quadrics(&rows),
        5 if rows.iter().all(|row| row.contains(',')) => from_matrix(text, &rows),
        _ => Err(fault(text, "is not one equation, two quadrics, a 5 × 5 matrix or a list of numbers")),
    }
}

fn from_vector(text: &str) -> Result<Vec<Rational>> {
    let coefficients = Evaluator::default().numbers(&items(text)?)?;
    match coefficients.len() {
        length if LENGTHS.contains(&length) => Ok(coefficients),
        5 => {
            Err(fault(text, "may be a quartic or an elliptic curve: write its equation, or put 0,0,0 before a quartic"))
        }
        length => Err(fault(text, &format!("has {length} entries: a model has 8, 10, 20 or 50 coefficients"))),
    }
}

fn polynomials(texts: &[&str], choices: &[&str]) -> Result<Vec<Polynomial>> {
    let names = choose_variables(texts, choices)?;
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let mut evaluator = Evaluator::default();
    texts.iter().map(|text| evaluator.polynomial(text, &names)).collect()
}

fn is_homogeneous(f: &Polynomial, d: u32) -> bool {
    f.terms().all(|(monomial, _)| degree(monomial) == d)
}

/// A plane cubic, projective or affine; y² + P·y = Q; or a binary quartic g, which stands for y² = g.
fn from_equation(text: &str) -> Result<Vec<Rational>> {
    let f = polynomials(&[text], &["x, y, z", "x1, x2, x3", "x0, x1, x2", "u, v, w", "a, b, c"])?.remove(0);
    let lacks = |variable: usize| f.terms().all(|(monomial, _)| monomial[variable] == 0);
    let has_weight = |weight: &dyn Fn(&[u8]) -> u32, d: u32| {
        let weights = || f.terms().map(|(monomial, _)| weight(monomial));
        weights().max() == Some(d) && (lacks(2) || weights().min() == Some(d))
    };
    let at =
        |exponents: [u8; 2]| f.terms().filter(|(m, _)| m[..2] == exponents).map(|(_, c)| c.clone()).sum::<Rational>();
    let is_bare = !text.contains('=') && variables(&[text])?.len() <= 2;
    let quartic =
        |g: &dyn Fn(u8) -> Rational| [0, 0, 0].map(Rational::from).into_iter().chain((0..5).rev().map(g)).collect();
    if has_weight(&degree, 3) && !lacks(1) {
        Ok(CUBIC.map(at).into())
    } else if has_weight(&|m| degree(m) + u32::from(m[1]), 4) && !at([0, 2]).is_zero() {
        Ok(QUARTIC.map(|m| at(m) / at([0, 2]) * if m[1] == 0 { -1 } else { 1 }).into())
    } else if is_bare && lacks(1) && (has_weight(&degree, 4) || (lacks(2) && has_weight(&degree, 3))) {
        Ok(quartic(&|i| at([i, 0])))
    } else if is_bare && lacks(2) && is_homogeneous(&f, 4) {
        Ok(quartic(&|i| at([i, 4 - i])))
    } else {
        Err(fault(text, "is neither a cubic in x, y, z nor y^2 + P*y = Q with P, Q of degrees 2, 4 in x, z"))
    }
}

fn from_quadrics(texts: &[&str]) -> Result<Vec<Rational>> {
    let choices = ["x1, x2, x3, x4", "x0, x1, x2, x3", "x, y, z, w", "x, y, z, t", "x, y, z, x4"];
    let quadrics = polynomials(texts, &choices)?;
    match texts.iter().zip(&quadrics).find(|(_, q)| !is_homogeneous(q, 2)) {
        Some((text, _)) => Err(fault(text, "is not a quadratic form")),
        None => Ok(quadrics.iter().flat_map(|q| q.coefficients(&QQ, 2)).collect()),
    }
}

fn from_matrix(text: &str, rows: &[&str]) -> Result<Vec<Rational>> {
    let rows: Vec<Vec<&str>> = rows.iter().map(|row| split(inside(row).unwrap_or(row), ',')).collect();
    if rows.iter().any(|row| row.len() != 5) {
        return Err(fault(text, "is not a 5 × 5 matrix"));
    }
    let entries = polynomials(&rows.concat(), &["x1, x2, x3, x4, x5", "x0, x1, x2, x3, x4", "x, y, z, x4, x5"])?;
    let alternates = |k: usize| entries[k].add(&QQ, &entries[k % 5 * 5 + k / 5]).is_zero();
    if !(0..25).all(|k| alternates(k) && is_homogeneous(&entries[k], 1)) {
        return Err(fault(text, "is not an alternating matrix of linear forms"));
    }
    Ok((0..25).filter(|k| k / 5 < k % 5).flat_map(|k| entries[k].coefficients(&QQ, 1)).collect())
}
