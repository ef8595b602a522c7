//! Genus one models, from their coefficients or their equations.

use super::expression::{Evaluator, choose_variables, degree};
use super::text::{arguments, check_brackets, find, inside, items, plain, quote, split, statement};
use crate::algebra::{Form, Matrix, QQ, Rationals};
use crate::model::Model;
use crate::{Error, Rational, Result};

type Polynomial = Form<Rational>;

/// The number of coefficients of a model of degree 2, 3, 4 and 5.
pub(super) const LENGTHS: [usize; 4] = [8, 10, 20, 50];

/// Reads a genus one model, which may be singular: its 8, 10, 20 or 50 coefficients, a cubic, `y^2 + P*y = Q`, a
/// binary quartic, two quadrics, or an alternating 5 × 5 matrix of linear forms.
pub fn parse_model(text: &str) -> Result<Model<Rationals>> {
    let text = plain(text)?;
    check_brackets(&text)?;
    let text = statement(&text);
    match arguments(text, &["GenusOneModel"]).as_deref() {
        None => from_text(text),
        Some([text]) => from_text(text),
        Some([degree, text]) => match from_text(text)? {
            model if model.degree().to_string() == *degree => Ok(model),
            _ => Err(fault(text, &format!("does not have degree {}", quote(degree)))),
        },
        Some(_) => Err(fault(text, "has too many arguments")),
    }
}

fn fault(text: &str, what: &str) -> Error {
    Error::invalid(format!("{} {what}", quote(text)))
}

fn from_text(text: &str) -> Result<Model<Rationals>> {
    if text.is_empty() {
        return Err(Error::invalid("the model is empty: give its equation or its 8, 10, 20 or 50 coefficients"));
    }
    if !text.replace("Rationals", "").replace("RationalField", "").contains(|c| "xyzuvwXYZUVWabc".contains(c)) {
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

fn from_vector(text: &str) -> Result<Model<Rationals>> {
    let coefficients = Evaluator::default().numbers(&items(text)?)?;
    match coefficients.len() {
        length if LENGTHS.contains(&length) => Model::new(QQ, coefficients),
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

/// A plane cubic, projective or affine; y² + Py = Q; or a binary quartic g, which stands for y² = g.
fn from_equation(text: &str) -> Result<Model<Rationals>> {
    let f = polynomials(&[text], &["x, y, z", "x1, x2, x3", "x0, x1, x2", "u, v, w", "a, b, c"])?.remove(0);
    let lacks = |variable: usize| f.terms().all(|(monomial, _)| monomial[variable] == 0);
    let is_bare = !text.contains('=');
    let is_binary_in_y = is_bare && lacks(2) && !lacks(1) && f.terms().all(|(monomial, _)| degree(monomial) == 4);
    let minus_y_squared = |g: Polynomial| g.sub(&QQ, &Form::new(&QQ, 3, [(vec![0, 2, 0], 1.into())]));
    let equation = if is_binary_in_y {
        Some(minus_y_squared(Form::new(&QQ, 3, f.terms().map(|(m, c)| (vec![m[0], 0, m[1]], c.clone())))))
    } else if lacks(1) && is_bare && (lacks(2) || homogenise(&f, 1, 4).is_some()) {
        homogenise(&minus_y_squared(f), 2, 4)
    } else if f.terms().any(|(monomial, _)| degree(monomial) == 3) && homogenise(&f, 1, 3).is_some() {
        homogenise(&f, 1, 3)
    } else {
        homogenise(&f, 2, 4).filter(|f| !f.coefficient(&QQ, &[0, 2, 0]).is_zero())
    };
    let shapes = "is neither a cubic in x, y, z nor y^2 + P*y = Q with P, Q of degrees 2, 4 in x, z";
    Model::from_equations(QQ, &[equation.ok_or_else(|| fault(text, shapes))?])
}

/// The form of weight `d` that `f` is, or that gives `f` at z = 1 if `f` has no z. Both x and z have weight 1.
fn homogenise(f: &Polynomial, weight_of_y: u32, d: u32) -> Option<Polynomial> {
    let is_affine = f.terms().all(|(monomial, _)| monomial[2] == 0);
    let complete = |(m, c): (&[u8], &Rational)| {
        let z = u8::try_from(d.checked_sub(u32::from(m[0]) + weight_of_y * u32::from(m[1]))?).ok()?;
        (is_affine || z == m[2]).then(|| (vec![m[0], m[1], z], c.clone()))
    };
    Some(Form::new(&QQ, 3, f.terms().map(complete).collect::<Option<Vec<_>>>()?))
}

fn from_quadrics(texts: &[&str]) -> Result<Model<Rationals>> {
    let choices = ["x1, x2, x3, x4", "x0, x1, x2, x3", "x, y, z, w", "x, y, z, t", "x, y, z, x4"];
    Model::from_equations(QQ, &polynomials(texts, &choices)?)
}

fn from_matrix(text: &str, rows: &[&str]) -> Result<Model<Rationals>> {
    let rows: Vec<Vec<&str>> = rows.iter().map(|row| split(inside(row).unwrap_or(row), ',')).collect();
    if rows.iter().any(|row| row.len() != 5) {
        return Err(fault(text, "is not a 5 × 5 matrix"));
    }
    let entries = polynomials(&rows.concat(), &["x1, x2, x3, x4, x5", "x0, x1, x2, x3, x4", "x, y, z, x4, x5"])?;
    Model::from_matrix(QQ, &Matrix::from_entries(5, 5, entries))
}
