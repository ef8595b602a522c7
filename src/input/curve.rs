//! Elliptic curves over Q, and lists of points on them.

use super::expression::{Evaluator, choose_variables, degree};
use super::label::{CremonaTables, Label};
use super::text::{arguments, check_brackets, find, inside, is_rational_field, items, plain, quote, split, statement};
use crate::algebra::{QQ, Rationals};
use crate::curve::{Curve, Point};
use crate::{Error, Rational, Result};

/// Reads a curve: `[a1,a2,a3,a4,a6]` or `[a4,a6]`, a Weierstrass equation, a Cremona label, or one of these inside
/// `ellinit(…)` or `EllipticCurve(…)`. Labels come from [`CremonaTables::installed`].
pub fn parse_curve(text: &str) -> Result<Curve<Rationals>> {
    let text = plain(text)?;
    check_brackets(&text)?;
    let text = without_constructor(statement(&text))?;
    if text.is_empty() {
        Err(Error::invalid("the curve is empty: give [a1,a2,a3,a4,a6], [a4,a6], an equation or a Cremona label"))
    } else if Label::new(text).is_some() {
        CremonaTables::installed().curve(text)
    } else if is_equation(text) {
        from_equation(text)
    } else {
        from_vector(text)
    }
}

/// Whether a text is to be read as an equation or a polynomial in x and y, rather than as a vector.
pub(super) fn is_equation(text: &str) -> bool {
    text.contains('=') || (find(text, |c| "xyXY".contains(c)).is_some() && text.contains(['^', '*', '²', '³']))
}

fn without_constructor(text: &str) -> Result<&str> {
    let other_field =
        || Error::Unsupported(format!("{} names a field or more arguments: give a curve over Q", quote(text)));
    if let Some(description) = text.strip_prefix("Elliptic Curve defined by") {
        let (equation, field) = description.split_once(" over ").unwrap_or((description, "Q"));
        return if is_rational_field(field) { Ok(equation.trim()) } else { Err(other_field()) };
    }
    match arguments(text, &["ellinit", "EllipticCurve"]).as_deref() {
        None => Ok(text),
        Some([curve]) => Ok(curve),
        Some([field, curve]) if is_rational_field(field) => Ok(curve),
        Some(_) => Err(other_field()),
    }
}

fn from_vector(text: &str) -> Result<Curve<Rationals>> {
    let entries = items(text)?;
    let fault = |what: String| {
        let forms = "[a1,a2,a3,a4,a6], [a4,a6], an equation or a Cremona label";
        Error::invalid(format!("{} {what}: a curve is {forms}", quote(text)))
    };
    if !text.contains(|c: char| c.is_ascii_digit()) && inside(text).is_none() {
        return Err(fault("is not a curve".into()));
    }
    let count = entries.len();
    let wrong_length = || fault(format!("has {count} {}", if count == 1 { "entry" } else { "entries" }));
    let mut a = Evaluator::default().numbers(&entries)?;
    if count == 2 {
        a.splice(..0, [0, 0, 0].map(Rational::from));
    }
    Curve::new(QQ, a.try_into().map_err(|_| wrong_length())?)
}

fn from_equation(text: &str) -> Result<Curve<Rationals>> {
    let names = choose_variables(&[text], &["x, y", "x, y, z"])?;
    let f = Evaluator::default().polynomial(text, &names.iter().map(String::as_str).collect::<Vec<_>>())?;
    let coefficient = |i: u8, j: u8| f.coefficient(&QQ, &[i, j, 3 - i - j][..names.len()]);
    let allowed = |m: &[u8]| 2 * u32::from(m[0]) + 3 * u32::from(m[1]) <= 6 && (m.len() == 2 || degree(m) == 3);
    let (c, d) = (coefficient(0, 2), -coefficient(3, 0));
    if c.is_zero() || d.is_zero() || !f.terms().all(|(monomial, _)| allowed(monomial)) {
        return Err(Error::invalid(format!(
            "{} is not a Weierstrass equation y^2 + a1*x*y + a3*y = x^3 + a2*x^2 + a4*x + a6; another cubic or a \
             quartic is a genus one model, whose Jacobian is such a curve",
            quote(text)
        )));
    }
    // Multiplying x and y by u makes the equation monic.
    let u = d / &c;
    let a = |i, j, power| coefficient(i, j) / &c * u.pow(power);
    let curve = Curve::new(QQ, [a(1, 1, 0), -a(2, 0, 0), a(0, 1, 1), -a(1, 0, 1), -a(0, 0, 2)])?;
    if u == 1 {
        return Ok(curve);
    }
    let a = curve.a_invariants().each_ref().map(Rational::to_string).join(",");
    Err(Error::invalid(format!(
        "{} has different coefficients at y^2 and x^3: give [{a}], whose x and y are {u} times yours",
        quote(text)
    )))
}

/// Reads points of a curve: `[[x,y],…]`, or a single point. A point may also be projective, as `(X : Y : Z)` or
/// `[X,Y,Z]`, and `[0]` is the origin. A point that is not on the curve is an error.
pub fn parse_points(text: &str, curve: &Curve<Rationals>) -> Result<Vec<Point<Rational>>> {
    let text = plain(text)?;
    check_brackets(&text)?;
    let text = statement(&text);
    if text.is_empty() {
        return Err(Error::invalid("the list of points is empty: write [[x,y],...], or [] for none"));
    }
    let mut points = items(text)?;
    if !points
        .iter()
        .all(|point| inside(point).is_some_and(|inner| inner == "0" || inner.contains([',', ':', ';', ' '])))
    {
        points = vec![text];
    }
    let mut evaluator = Evaluator::default();
    points.into_iter().map(|text| point(text, curve, &mut evaluator)).collect()
}

fn point(text: &str, curve: &Curve<Rationals>, evaluator: &mut Evaluator) -> Result<Point<Rational>> {
    let coordinates = if text.contains(':') { split(inside(text).unwrap_or(text), ':') } else { items(text)? };
    match evaluator.numbers(&coordinates)?.as_slice() {
        [zero] if zero.is_zero() => Ok(Point::origin()),
        [x, y] => curve.point(x.clone(), y.clone()),
        [x, y, z] if !z.is_zero() => curve.point(x / z, y / z),
        [x, y, _] if x.is_zero() && !y.is_zero() => Ok(Point::origin()),
        _ => Err(Error::invalid(format!("{} is not a point [x,y] or (X : Y : Z) of the curve", quote(text)))),
    }
}
