//! Why an equation is no smooth genus one model: it is reducible, or singular, or has another genus or dimension.

use super::expression::NEEDS_FIELD;
use super::fraction::{Polynomial, degree, total_degree};
use super::model::SHAPES;
use super::system::{System, factors, homogenise, place};
use super::text::{fault, quote};
use crate::algebra::{Field, Form, Matrix, Poly, PrimeField, QQ, Rationals, Ring, monomials};
use crate::model::Model;
use crate::{Error, Rational, Result};

/// Smoothness is tested up to this degree, for which the matrix has 351 columns.
const MAX_TESTED_DEGREE: u32 = 10;
/// A plane curve that is smooth modulo this prime is smooth.
const PRIME: u64 = (1 << 61) - 1;

fn singular(text: &str, what: &str) -> Error {
    Error::Singular(format!("{} {what}", quote(text)))
}

fn other_genus(text: &str, genus: usize) -> Error {
    fault(text, &format!("is a curve of genus {genus}, not of genus one"))
}

/// The fault of one equation, or of y² = g if it is a bare polynomial g.
pub(super) fn plane_fault(text: &str, system: &System<Rational>, is_bare: bool) -> Error {
    let (mut f, mut names) = (system.forms[0].clone(), system.letters.iter().map(String::as_str).collect::<Vec<_>>());
    if is_bare {
        let count = names.len();
        let square = Form::new(&QQ, count + 1, [([vec![0; count], vec![2]].concat(), Rational::ONE)]);
        f = square.sub(&QQ, &place(&QQ, &f, &(0..count).map(Some).chain([None]).collect()));
        names.push(if names.contains(&"y") { "w" } else { "y" });
    }
    diagnose(text, &f, &names).unwrap_or_else(|_| fault(text, &format!("is {SHAPES}")))
}

fn diagnose(text: &str, f: &Polynomial, names: &[&str]) -> Result<Error> {
    let factors = factors(text, f)?;
    if factors.is_empty() {
        return Ok(fault(text, if f.is_zero() { "holds for all values" } else { "holds for no values" }));
    } else if factors.len() > 1 || factors[0].1 > 1 {
        let power = |(g, e): &(Polynomial, u32)| {
            format!("({}){}", g.format(&QQ, names), if *e > 1 { format!("^{e}") } else { String::new() })
        };
        let product = factors.iter().map(power).collect::<Vec<_>>().join("*");
        return Ok(singular(text, &format!("is reducible, with the factors {}", quote(&product))));
    }
    let Some(chart) = affine_chart(f) else {
        let dimension = if names.len() == 1 { "a finite set".into() } else { format!("a surface{NEEDS_FIELD}") };
        return Ok(fault(text, &format!("has the variables {} and is no curve but {dimension}", names.join(", "))));
    };
    let f = place(&QQ, f, &chart.map(Some).into());
    let highest = |variable: usize| f.terms().map(|(monomial, _)| monomial[variable]).max().unwrap_or(0);
    let (y, d) = (usize::from(highest(1) <= highest(0)), total_degree(&f));
    let conjugates = || singular(text, "is reducible over a number field: it is a union of conjugate curves");
    let rational = || if d < 3 { other_genus(text, 0) } else { singular(text, "is singular, and has genus 0") };
    Ok(match highest(y) {
        _ if d > 1 && (highest(y) == 0 || is_homogeneous(&f, |_| 1)) => conjugates(),
        0 | 1 => rational(),
        2 => match branch_locus(&f, y)? {
            g if g.degree() == Some(0) => conjugates(),
            g if g.degree() <= Some(2) => rational(),
            g if g.degree() <= Some(4) => {
                let (x, y) = (names[chart[1 - y]], names[chart[y]]);
                let model = quote(&format!("{y}^2 = {}", g.format(&QQ, x)));
                singular(text, &format!("has genus one, but is singular: completing the square in {y} gives {model}"))
            }
            g => other_genus(text, (g.coefficients().len() - 2) / 2),
        },
        _ => match homogenise(&QQ, &place(&QQ, &f, &vec![Some(0), Some(1), None]), 1, d) {
            Some(form) if d == 3 && is_triangle(&form)? => conjugates(),
            Some(_) if d == 3 => rational(),
            Some(form) if d <= MAX_TESTED_DEGREE && is_smooth(&form, d as u8) => {
                other_genus(text, ((d - 1) * (d - 2) / 2) as usize)
            }
            _ => {
                let kind = if d <= MAX_TESTED_DEGREE { "singular " } else { "" };
                singular(text, &format!("is a {kind}plane curve of degree {d}, and {SHAPES}"))
            }
        },
    })
}

fn is_homogeneous(f: &Polynomial, weight: impl Fn(usize) -> u32) -> bool {
    let weights = f.terms().map(|(m, _)| m.iter().enumerate().map(|(i, &e)| weight(i) * u32::from(e)).sum::<u32>());
    let weights: Vec<u32> = weights.collect();
    weights.windows(2).all(|pair| pair[0] == pair[1])
}

/// The two variables of an affine part of the curve, if it is one. Of three variables, one may have a higher weight.
fn affine_chart(f: &Polynomial) -> Option<[usize; 2]> {
    let has_weight = |&(y, w): &(usize, u32)| is_homogeneous(f, |i| if i == y { w } else { 1 });
    let highest = f.terms().map(|(monomial, _)| degree(monomial)).max()?;
    match f.variables() {
        2 => Some([0, 1]),
        3 => (1..=highest)
            .flat_map(|w| [1, 2, 0].map(|y| (y, w)))
            .find(has_weight)
            .map(|(y, _)| [usize::from(y == 0), y]),
        _ => None,
    }
}

/// For a quadratic in the variable `y`, its discriminant without the square factors.
fn branch_locus(f: &Polynomial, y: usize) -> Result<Poly<Rational>> {
    let [c, b, a] = [0, 1, 2].map(|j| {
        let coefficient = |i| f.coefficient(&QQ, &if y == 1 { [i, j] } else { [j, i] });
        Poly::new(&QQ, (0..=total_degree(f) as u8).map(coefficient).collect())
    });
    let discriminant = b.mul(&QQ, &b).sub(&QQ, &a.mul(&QQ, &c).scale(&QQ, &4.into()));
    let leading = discriminant.coefficients().last().map(|c| c / 4).into_iter().collect();
    let odd = QQ.factor(&discriminant)?.into_iter().filter(|(_, e)| e % 2 == 1);
    Ok(odd.fold(Poly::new(&QQ, leading), |product, (g, _)| product.mul(&QQ, &g)))
}

/// Whether a singular cubic is three lines, which is when its Hessian is a multiple of it.
fn is_triangle(cubic: &Polynomial) -> Result<bool> {
    let model = Model::from_equations(QQ, std::slice::from_ref(cubic))?;
    Ok(Matrix::from_rows(10, [model.hessian()?, model].map(|m| m.coefficients().to_vec())).rank(&QQ) == 1)
}

/// Whether the partial derivatives of a form of degree d generate all forms of degree 3d − 5 (Macaulay).
fn is_smooth(form: &Polynomial, d: u8) -> bool {
    let k = PrimeField::of_prime(PRIME);
    let coefficients = Rational::primitive_part(&form.terms().map(|(_, c)| c.clone()).collect::<Vec<_>>());
    let form = Form::new(&k, 3, form.terms().zip(coefficients).map(|((m, _), c)| (m.to_vec(), k.integer(&c))));
    let multiple = |i, m| form.derivative(&k, i).mul(&k, &Form::new(&k, 3, [(m, k.one())])).coefficients(&k, 3 * d - 5);
    let rows = monomials(3, 2 * d - 4).into_iter().flat_map(|m| [0, 1, 2].map(|i| multiple(i, m.clone())));
    let matrix = Matrix::from_rows(monomials(3, 3 * d - 5).len(), rows);
    matrix.rank(&k) == matrix.columns()
}

/// The fault of quadrics whose model is singular.
///
/// Two quadrics meet in an irreducible curve when just one singular member of their pencil is repeated, at most three
/// times, and is a cone with one vertex.
pub(super) fn quadrics_fault(text: &str, model: &Model<Rationals>) -> Error {
    if model.degree() != 4 {
        return singular(text, "is singular or reducible: its discriminant is 0");
    }
    let [a, b] = model.quadric_matrices();
    let is_irreducible = || {
        // A pencil that has a regular member has one among any five.
        let inverse = (0..5).find_map(|t: i64| a.add(&QQ, &b.scale(&QQ, &t.into())).inverse(&QQ))?;
        let operator = inverse.mul(&QQ, &b);
        let mut repeated = QQ.factor(&operator.characteristic_polynomial(&QQ)).ok()?;
        repeated.retain(|(_, e)| *e > 1);
        let [(g, 2 | 3)] = &repeated[..] else { return None };
        let cone = operator.add(&QQ, &Matrix::identity(&QQ, 4).scale(&QQ, &g.coefficient(&QQ, 0)));
        (g.degree() == Some(1) && cone.rank(&QQ) == 3).then_some(())
    };
    let what =
        is_irreducible().map_or("is reducible, at least over a number field", |()| "is singular, and has genus 0");
    singular(text, what)
}
