//! Elliptic curves, and lists of points on them.

use super::expression::{NEEDS_FIELD, variables};
use super::label::{CremonaTables, Label};
use super::system::{Placement, RATIONAL, Scalars, System, homogenise, place};
use super::text::{POWERS, arguments, cleaned, fault, find, inside, is_rational_field, items, quote, split, statement};
use crate::algebra::{Field, Rationals};
use crate::curve::{Curve, Point};
use crate::{Error, Rational, Result};

/// The text of a point, and its coordinates.
type Tuple<'a, T> = (&'a str, Vec<T>);

/// The functions of GP, Sage and Magma that make a curve.
pub(super) const CONSTRUCTORS: [&str; 4] = ["ellinit", "EllipticCurve", "elliptic_curve", "mwrank_EllipticCurve"];

const FORMS: &str = "[a1,a2,a3,a4,a6], [a4,a6], an equation or a Cremona label";

/// Reads a curve: `[a1,a2,a3,a4,a6]` or `[a4,a6]`, a Weierstrass equation in any letters, a Cremona label, or one of
/// these inside `ellinit(…)` or `EllipticCurve(…)`. Labels come from [`CremonaTables::installed`].
///
/// If y² and x³ have different coefficients, with the ratio q : p in lowest terms and q > 0, then x and y of the curve
/// are pq and pq² times those of the equation.
pub fn parse_curve(text: &str) -> Result<Curve<Rationals>> {
    RATIONAL.curve(statement(&cleaned(text)?))
}

/// Reads points of a curve: `[[x,y],…]`, or a single point. A point may also be projective, as `(X : Y : Z)` or
/// `[X,Y,Z]`, and `[0]` is the origin. A point that is not on the curve is an error.
pub fn parse_points(text: &str, curve: &Curve<Rationals>) -> Result<Vec<Point<Rational>>> {
    RATIONAL.points(statement(&cleaned(text)?), curve)
}

/// Whether a text is to be read as an equation or a polynomial in two letters or more, rather than as a vector.
pub(super) fn is_equation(text: &str) -> bool {
    let has_letters = || find(text, |c| "xyXY".contains(c)).is_some() || variables(&[text]).is_ok_and(|v| v.len() > 1);
    text.contains('=') || (text.contains(POWERS) && has_letters())
}

pub(super) fn without_constructor(text: &str) -> Result<&str> {
    let other_field =
        || Error::Unsupported(format!("{} names a field or more arguments: give a curve over Q", quote(text)));
    if let Some(description) = text.strip_prefix("Elliptic Curve defined by") {
        let (equation, field) = description.split_once(" over ").unwrap_or((description, "Q"));
        return if is_rational_field(field) { Ok(equation.trim()) } else { Err(other_field()) };
    }
    match arguments(text, &CONSTRUCTORS).as_deref() {
        None => Ok(text),
        Some([curve]) => Ok(curve),
        Some([field, curve]) if is_rational_field(field) => Ok(curve),
        Some(_) => Err(other_field()),
    }
}

impl<F: Field> Scalars<F> {
    pub(super) fn curve(&self, text: &str) -> Result<Curve<F>> {
        let (k, text) = (&self.field, without_constructor(text)?);
        if text.is_empty() {
            Err(Error::invalid(format!("the curve is empty: give {FORMS}")))
        } else if Label::new(text).is_some() {
            Ok(CremonaTables::installed().curve(text)?.base_change(k.clone(), |a| k.integer(a.numerator())))
        } else if is_equation(text) {
            self.curve_of_equation(text)
        } else {
            self.curve_of_vector(text)
        }
    }

    fn curve_of_vector(&self, text: &str) -> Result<Curve<F>> {
        let (k, entries) = (&self.field, items(text)?);
        if !text.contains(|c: char| c.is_ascii_digit()) && inside(text).is_none() {
            return Err(fault(text, &format!("is not a curve: a curve is {FORMS}")));
        }
        let mut a = self.numbers(&entries)?;
        let count = a.len();
        if count == 2 {
            a.splice(..0, [0, 0, 0].map(|a| k.int(a)));
        }
        let wrong_length = |_| {
            let cure =
                "; in a row with other numbers, put the a-invariants in brackets or name the columns in a header";
            let cure = if count > 2 && inside(text).is_none() { cure } else { "" };
            let noun = if count == 1 { "entry" } else { "entries" };
            fault(text, &format!("has {count} {noun}: a curve is {FORMS}{cure}"))
        };
        Curve::new(k.clone(), a.try_into().map_err(wrong_length)?)
    }

    fn curve_of_equation(&self, text: &str) -> Result<Curve<F>> {
        let system = self.system(&[text], 3)?;
        let Some(equation) = Weierstrass::new(&self.field, &system) else {
            let advice = match system.letters.iter().any(|letter| letter.contains(char::is_numeric)) {
                true => ": write powers with ^",
                false if system.letters.len() == 3 && homogenise(&self.field, &system.forms[0], 1, 3).is_none() => {
                    NEEDS_FIELD
                }
                false => ": another cubic or a quartic is a genus one model, which `model` takes, and over Q `rank`",
            };
            let shape = "y^2 + a1*x*y + a3*y = x^3 + a2*x^2 + a4*x + a6";
            return Err(fault(text, &format!("is not a Weierstrass equation {shape}{advice}")));
        };
        equation.curve(self)
    }

    pub(super) fn points(&self, text: &str, curve: &Curve<F>) -> Result<Vec<Point<F::Element>>> {
        let k = &self.field;
        let point = |(text, coordinates): (&str, Vec<F::Element>)| match coordinates.as_slice() {
            [zero] if k.is_zero(zero) => Ok(Point::origin()),
            [x, y] => curve.point(x.clone(), y.clone()),
            [x, y, z] if k.is_zero(x) && !k.is_zero(y) && k.is_zero(z) => Ok(Point::origin()),
            [x, y, z] if !k.is_zero(z) => {
                let (x, y) = k.div(x, z).zip(k.div(y, z)).ok_or_else(|| Error::internal("z is no unit"))?;
                curve.point(x, y)
            }
            _ => Err(fault(text, "is not a point [x,y] or (X : Y : Z) of the curve")),
        };
        self.tuples(text)?.into_iter().map(point).collect()
    }

    /// The text and the coordinates of each point in a list of points, or of a single point.
    pub(super) fn tuples<'a>(&self, text: &'a str) -> Result<Vec<Tuple<'a, F::Element>>> {
        if text.is_empty() {
            return Err(Error::invalid("the list of points is empty: write [[x,y],...], or [] for none"));
        }
        let mut points: Vec<&str> = items(text)?.into_iter().map(|point| point.trim_end_matches('~')).collect();
        let is_tuple = |inner: &str| inner == "0" || inner.contains([',', ':', ';']) || split(inner, ' ').len() > 1;
        if !points.iter().all(|point| inside(point).is_some_and(is_tuple)) {
            points = vec![text];
        }
        let entries = |text: &'a str| match text.contains(':') {
            true => Ok(split(inside(text).unwrap_or(text), ':')),
            false => items(text),
        };
        let entries = points.iter().map(|point| entries(point)).collect::<Result<Vec<_>>>()?;
        let mut numbers = self.numbers(&entries.concat())?.into_iter();
        Ok(points.into_iter().zip(entries).map(|(text, e)| (text, numbers.by_ref().take(e.len()).collect())).collect())
    }
}

/// The equation y² + a₁xy + a₃y = ux³ + a₂x² + a₄x + a₆, with u ≠ 0.
pub(super) struct Weierstrass<T> {
    pub(super) placement: Placement,
    pub(super) u: T,
    a: [T; 5],
}

impl<T: Clone> Weierstrass<T> {
    /// The one equation of a system in this shape, if its letters can be so placed. With x, y and z all present, they
    /// keep their places.
    pub(super) fn new(k: &impl Field<Element = T>, system: &System<T>) -> Option<Self> {
        let is_fixed = system.letters.concat().eq_ignore_ascii_case("xyz");
        system.placements(3).into_iter().take(if is_fixed { 1 } else { usize::MAX }).find_map(|placement| {
            let f = homogenise(k, &place(k, &system.forms[0], &placement), 1, 3)?;
            let scale = k.invert(&f.coefficient(k, &[0, 2, 1]))?;
            let coefficient = |(sign, i, j)| k.times(sign, &k.mul(&f.coefficient(k, &[i, j, 3 - i - j]), &scale));
            let (u, a) = (coefficient((-1, 3, 0)), [(1, 1, 1), (-1, 2, 0), (1, 0, 1), (-1, 1, 0), (-1, 0, 0)]);
            let has_shape = !k.is_zero(&u) && f.terms().all(|(m, _)| 2 * m[0] + 3 * m[1] <= 6);
            (has_shape && system.denominators.is_empty()).then(|| Weierstrass { placement, u, a: a.map(coefficient) })
        })
    }

    /// The curve in the coordinates uq²x and uq³y, where q is the denominator of u.
    pub(super) fn curve<F: Field<Element = T>>(&self, scalars: &Scalars<F>) -> Result<Curve<F>> {
        let k = &scalars.field;
        let q = k.integer(&(scalars.denominator)(&self.u));
        let powers = [(0, 1), (0, 2), (1, 3), (1, 4), (2, 6)];
        let scale = |(i, j)| k.mul(&k.pow(&self.u, i), &k.pow(&q, j));
        Curve::new(k.clone(), std::array::from_fn(|i| k.mul(&self.a[i], &scale(powers[i]))))
    }
}
