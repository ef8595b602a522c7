//! Genus one models, from their coefficients or their equations.

use super::curve::Weierstrass;
use super::fraction::{degree, total_degree};
use super::system::{Placement, RATIONAL, Scalars, System, homogenise, place};
use super::text::{POWERS, arguments, cleaned, fault, find, inside, items, quote, split, statement};
use crate::algebra::{Field, Form, Matrix, Poly, Rationals};
use crate::model::Model;
use crate::{Error, Result};

/// The number of coefficients of a model of degree 2, 3, 4, 5, 6 and 12.
pub(super) const LENGTHS: [usize; 6] = [8, 10, 20, 50, 189, 4212];

/// The degrees whose models are quadrics, each after their number.
const QUADRICS: [(usize, usize); 4] = [(2, 4), (5, 5), (9, 6), (54, 12)];

/// Reads a genus one model, which may be singular: its coefficients, a cubic, `y^2 + P*y = Q`, a binary quartic, its
/// quadrics, or an alternating 5 × 5 matrix of linear forms. Equations may be affine, and have any letters.
///
/// Five quadrics fix their matrix up to a scalar. It is chosen to have them as its Pfaffians, if one has.
pub fn parse_model(text: &str) -> Result<Model<Rationals>> {
    RATIONAL.model(statement(&cleaned(text)?))
}

/// A model as it was written.
pub(super) enum Written<F: Field> {
    Coefficients(Model<F>),
    /// Equations, and the model that they are with the letters in these places.
    Equations(System<F::Element>, Placement, Model<F>),
    /// One equation that is no model.
    Other(System<F::Element>),
}

pub(super) const SHAPES: &str = "neither a cubic in x, y, z nor y^2 + P*y = Q with P, Q of degrees 2, 4 in x, z";

impl<F: Field> Scalars<F> {
    pub(super) fn model(&self, text: &str) -> Result<Model<F>> {
        match self.written_model(text)? {
            Written::Coefficients(model) | Written::Equations(.., model) => Ok(model),
            Written::Other(_) => Err(fault(text, &format!("is {SHAPES}"))),
        }
    }

    pub(super) fn written_model(&self, text: &str) -> Result<Written<F>> {
        match arguments(text, &["GenusOneModel"]).as_deref() {
            None => self.model_of_text(text),
            Some([text]) => self.model_of_text(text),
            Some([degree, text]) => match self.model_of_text(text)? {
                Written::Coefficients(model) | Written::Equations(.., model)
                    if model.degree().to_string() != *degree =>
                {
                    Err(fault(text, &format!("does not have degree {}", quote(degree))))
                }
                written => Ok(written),
            },
            Some(_) => Err(fault(text, "has too many arguments")),
        }
    }

    /// Whether a text has variables, and so is more than a list of numbers.
    pub(super) fn has_letters(&self, text: &str) -> bool {
        let has_letter = |item: &&str| {
            item.contains(char::is_alphabetic) && !self.letters(&[item]).is_ok_and(|letters| letters.is_empty())
        };
        items(text).unwrap_or_else(|_| rows(text)).iter().any(has_letter)
    }

    fn model_of_text(&self, text: &str) -> Result<Written<F>> {
        if text.is_empty() {
            return Err(Error::invalid("the model is empty: give its equation or its 8, 10, 20 or 50 coefficients"));
        }
        let (list, rows, has_letters) = (inside(text).unwrap_or(text), rows(text), self.has_letters(text));
        match (rows.len(), QUADRICS.iter().find(|(count, _)| *count == rows.len())) {
            (count, _) if !has_letters || LENGTHS.contains(&count) => self.model_of_vector(text),
            (1, _) if !list.contains(POWERS) && !list.contains(['=', '+', '-']) => {
                Err(fault(text, "is not a model: give its equation or its coefficients"))
            }
            (1, _) => self.model_of_equation(list),
            (2, _) if !list.contains('=') && self.letters(&rows)? == ["x"] => {
                self.model_of_equation(&format!("y^2 + ({})*y = {}", rows[1], rows[0]))
            }
            (5, _) if rows.iter().all(|row| row.contains(',')) => self.model_of_matrix(text, &rows),
            (2 | 5, _) if self.letters(&rows)?.len() == 1 => self.model_of_vector(text),
            (_, Some(&(_, n))) => self.model_of_quadrics(text, &rows, n),
            _ => Err(fault(text, "is not one equation, 2, 5, 9 or 54 quadrics, a 5 × 5 matrix or a list of numbers")),
        }
    }

    fn model_of_vector(&self, text: &str) -> Result<Written<F>> {
        let coefficients = self.numbers(&items(text)?)?;
        match coefficients.len() {
            length if LENGTHS.contains(&length) => {
                Model::new(self.field.clone(), coefficients).map(Written::Coefficients)
            }
            5 => {
                let advice = "write its equation, or put 0,0,0 before a quartic";
                Err(fault(text, &format!("may be a quartic or an elliptic curve: {advice}")))
            }
            length => {
                Err(fault(text, &format!("has {length} entries: a model has 8, 10, 20, 50, 189 or 4212 coefficients")))
            }
        }
    }

    fn model_of_equation(&self, text: &str) -> Result<Written<F>> {
        let (k, system) = (&self.field, self.system(&[text], 3)?);
        let is_bare = !text.contains('=') && system.denominators.is_empty();
        let first = system.usual_placement(3).into_iter().chain(Weierstrass::new(k, &system).map(|w| w.placement));
        for placement in first.chain(system.placements(3)) {
            if let Some(f) = plane_shape(k, &place(k, &system.forms[0], &placement), is_bare) {
                return Ok(Written::Equations(system, placement, Model::from_equations(k.clone(), &[f])?));
            }
        }
        let Some(quadrics) = segre_quadrics(k, &system.forms[0]) else { return Ok(Written::Other(system)) };
        Ok(Written::Equations(system, vec![Some(0), Some(1), None, None], Model::from_equations(k.clone(), &quadrics)?))
    }

    fn model_of_quadrics(&self, text: &str, rows: &[&str], n: usize) -> Result<Written<F>> {
        let (k, system) = (&self.field, self.system(rows, n)?);
        for placement in system.placements(n) {
            let placed: Vec<_> = system.forms.iter().map(|f| place(k, f, &placement)).collect();
            let is_quadric = |f: &Form<_>| f.terms().all(|(monomial, _)| degree(monomial) == 2);
            let is_affine = placement[n - 1].is_none() && placed.iter().all(|f| f.is_zero() || total_degree(f) == 2);
            let quadric = |f: &Form<_>| if is_affine || is_quadric(f) { homogenise(k, f, 1, 2) } else { None };
            let Some(quadrics) = placed.iter().map(quadric).collect::<Option<Vec<_>>>() else { continue };
            let model = match n {
                5 => with_pfaffians(k, &quadrics)?,
                _ => Model::new(k.clone(), quadrics.iter().flat_map(|q| q.coefficients(k, 2)).collect())?,
            };
            return Ok(Written::Equations(system, placement, model));
        }
        Err(fault(text, &format!("is not made of quadratic forms in {n} variables, or of quadrics in {}", n - 1)))
    }

    fn model_of_matrix(&self, text: &str, rows: &[&str]) -> Result<Written<F>> {
        let rows: Vec<Vec<&str>> = rows.iter().map(|row| split(inside(row).unwrap_or(row), ',')).collect();
        if rows.iter().any(|row| row.len() != 5) {
            return Err(fault(text, "is not a 5 × 5 matrix"));
        }
        let (k, system) = (&self.field, self.system(&rows.concat(), 5)?);
        if !system.denominators.is_empty() {
            return Err(fault(text, "divides by a variable: the entries are linear forms"));
        }
        let placement = system.placements(5).swap_remove(0);
        let entries = system.forms.iter().map(|f| place(k, f, &placement)).collect();
        Ok(Written::Equations(system, placement, Model::from_matrix(k.clone(), &Matrix::from_entries(5, 5, entries))?))
    }
}

/// The equations in a list, or the rows of a matrix.
fn rows(text: &str) -> Vec<&str> {
    let list = inside(text).unwrap_or(text);
    split(list, if find(list, |c| c == ';').is_some() { ';' } else { ',' })
}

/// The form of a plane cubic, of y² + Py = Q, or of y² = g for a bare quartic g, if `f` is one, affine or not.
fn plane_shape<F: Field>(k: &F, f: &Form<F::Element>, is_bare: bool) -> Option<Form<F::Element>> {
    let lacks = |variable: usize| f.terms().all(|(monomial, _)| monomial[variable] == 0);
    if lacks(1) && is_bare && (lacks(2) || homogenise(k, f, 1, 4).is_some()) {
        return homogenise(k, &f.sub(k, &Form::new(k, 3, [(vec![0, 2, 0], k.one())])), 2, 4);
    }
    let cubic = homogenise(k, f, 1, 3).filter(|_| total_degree(f) == 3);
    cubic.or_else(|| homogenise(k, f, 2, 4).filter(|f| !k.is_zero(&f.coefficient(k, &[0, 2, 0]))))
}

/// For a curve of degree 2 in each of x and y, its two quadrics in (x : y : xy : 1).
fn segre_quadrics<F: Field>(k: &F, f: &Form<F::Element>) -> Option<[Form<F::Element>; 2]> {
    if f.variables() != 2 || total_degree(f) != 4 || f.terms().any(|(m, _)| m[0] > 2 || m[1] > 2) {
        return None;
    }
    let lifted =
        |m: &[u8]| vec![m[0].saturating_sub(m[1]), m[1].saturating_sub(m[0]), m[0].min(m[1]), 2 - m[0].max(m[1])];
    let segre = Form::new(k, 4, [(vec![1, 1, 0, 0], k.one()), (vec![0, 0, 1, 1], k.int(-1))]);
    Some([Form::new(k, 4, f.terms().map(|(m, c)| (lifted(m), c.clone()))), segre])
}

/// A model of degree 5 with these equations.
fn with_pfaffians<F: Field>(k: &F, quadrics: &[Form<F::Element>]) -> Result<Model<F>> {
    let model = Model::from_quadrics(k.clone(), quadrics)?;
    let ratio = quadrics[0].terms().next().and_then(|(m, c)| k.div(c, &model.equations()[0].coefficient(k, m)));
    let ratio = ratio.ok_or_else(|| Error::internal("a quadric is no multiple of its Pfaffian"))?;
    let scale = k.roots_of(&Poly::new(k, vec![k.neg(&ratio), k.zero(), k.one()]))?.into_iter().next();
    Ok(scale.map_or_else(|| model.clone(), |scale| model.map(k.clone(), |c| k.mul(c, &scale))))
}
