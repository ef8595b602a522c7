//! The linear span of the singular locus of a model over F_p. The locus may have any dimension, and need not have
//! points over F_p.

use super::covariants::omega;
use super::groebner::{Ideal, Monomial, Polynomial, polynomial};
use crate::algebra::{Field, Form, Matrix, PrimeField, Random, Ring};
use crate::model::Model;
use crate::{Control, Error, Integer, Result};
use std::collections::BTreeSet;

/// Random hyperplanes tried in cutting a variety down to points.
const TRIES: usize = 500;

/// The ideal of the points where the Jacobian matrix of the Pfaffians has rank below 3.
fn singular_ideal(model: &Model<PrimeField>, control: &Control) -> Result<Ideal> {
    let k = &model.ring;
    let variables = Matrix::identity(k, 5);
    let linear: Vec<_> = variables.iter_rows().map(|row| Form::linear(k, row)).collect();
    let quadric = |form: &Matrix<Integer>| {
        let terms = form.iter_rows().zip(&linear).map(|(row, x)| x.mul(k, &Form::linear(k, row)));
        terms.fold(Form::zero(5), |sum, term| sum.add(k, &term)).coefficients(k, 2)
    };
    let quadrics = Matrix::from_rows(15, omega(model, 1).iter().map(quadric)).stack(&model.pfaffian_matrix());
    let quadrics = quadrics.echelon_form(k).0;
    let quadrics = quadrics.iter_rows().map(|row| polynomial(&Form::from_coefficients(k, 5, 2, row)));
    Ideal::zero(k).with(quadrics, control)
}

/// Whether one of the singular points, which are finitely many, is defined over F_p.
pub(super) fn has_rational_singular_point(model: &Model<PrimeField>, control: &Control) -> Result<bool> {
    let (k, locus, variables) = (&model.ring, singular_ideal(model, control)?, Matrix::identity(&model.ring, 5));
    for row in variables.iter_rows() {
        let chart = locus.with([hyperplane(k, row, &k.int(-1))], control)?;
        let fixed = variables.iter_rows().map(|row| {
            let variable = hyperplane(k, row, &k.zero());
            let mut difference = chart.pow(&variable, &k.characteristic());
            chart.add_multiple(&mut difference, &k.int(-1), &[0; 6], &variable);
            difference
        });
        if !chart.with(fixed, control)?.is_unit() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A basis, as rows, of the span of the singular points.
pub(super) fn singular_span(model: &Model<PrimeField>, control: &Control) -> Result<Matrix<Integer>> {
    let (k, mut random) = (&model.ring, Random::new(0));
    let mut locus = singular_ideal(model, control)?;
    // The points found so far, and the linear forms known to vanish on the locus. They grow until they are dual.
    let (mut span, mut equations) = (Matrix::from_rows(5, []), Matrix::from_rows(5, []));
    loop {
        let candidates = span.kernel(k);
        let is_new =
            |row: &&[Integer]| equations.stack(&Matrix::from_rows(5, [row.to_vec()])).rank(k) > equations.rows();
        let Some(form) = candidates.iter_rows().find(is_new) else { return Ok(span) };
        let chart = locus.with([hyperplane(k, form, &k.int(-1))], control)?;
        if chart.is_unit() {
            locus = locus.with([hyperplane(k, form, &k.zero())], control)?;
            equations.push_row(form.to_vec());
        } else {
            span = span.stack(&span_of_points(k, chart, &mut random, control)?).echelon_form(k).0;
        }
    }
}

fn hyperplane(k: &PrimeField, coefficients: &[Integer], constant: &Integer) -> Polynomial {
    polynomial(&Form::linear(k, coefficients).add(k, &Form::constant(k, 5, constant.clone())))
}

/// The span of finitely many points, at least one, of a nonempty affine variety.
///
/// In a finite quotient a high power of Frobenius is linear and kills exactly the nilpotents. So the linear relations
/// between the powers of the variables are the forms that vanish at the points.
fn span_of_points(k: &PrimeField, mut ideal: Ideal, random: &mut Random, control: &Control) -> Result<Matrix<Integer>> {
    for _ in 0..TRIES {
        if let Some(bound) = ideal.colength_bound() {
            let mut exponent = k.characteristic();
            while exponent < Integer::from(bound) {
                exponent *= k.characteristic();
            }
            let power = |row| ideal.pow(&hyperplane(k, row, &k.zero()), &exponent);
            let variables = Matrix::identity(k, 5);
            let powers: Vec<Polynomial> = variables.iter_rows().map(power).collect();
            let monomials: BTreeSet<&Monomial> = powers.iter().flat_map(Polynomial::keys).collect();
            let row = |m| powers.iter().map(|f| f.get(m).cloned().unwrap_or(Integer::ZERO)).collect();
            return Ok(Matrix::from_rows(5, monomials.into_iter().map(row)));
        }
        let coefficients: Vec<Integer> = (0..6).map(|_| k.random(random)).collect();
        let section = ideal.with([hyperplane(k, &coefficients[1..], &coefficients[0])], control)?;
        if !section.is_unit() {
            ideal = section;
        }
    }
    Err(Error::GaveUp("no hyperplane met the singular locus of a model of degree 5".into()))
}
