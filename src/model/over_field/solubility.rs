//! The places of a number field at which a model has no point.

use super::integral::integral_form;
use crate::algebra::Matrix;
use crate::black_box::Place;
use crate::model::local::{smooth_chart, square_value};
use crate::model::{Model, form};
use crate::number_field::modules::AtPrime;
use crate::number_field::{Arithmetic, BaseField, FieldElement, Ideal};
use crate::{Control, Integer, Result};

/// Nonzero numbers, one of which lies in each prime at which the reduction has no smooth point.
pub(in crate::model) fn degeneracy(model: &Model<BaseField>) -> Vec<Integer> {
    let (k, minors) = (&model.ring, form::degeneracy(&model.ring, &integral_form(model).0));
    vec![6.into(), least_multiple(k, &minors)]
}

/// The least positive integer in the ideal that some integers generate.
pub(super) fn least_multiple(k: &BaseField, elements: &[FieldElement]) -> Integer {
    let norm =
        elements.iter().fold(Integer::ZERO, |gcd, a| if gcd.is_one() { gcd } else { gcd.gcd(k.norm(a).numerator()) });
    let generators: Vec<_> = elements.iter().map(|a| k.coordinates(a).0).collect();
    Ideal::generated_by(k.integers(), &norm, &generators).map_or(norm, |ideal| ideal.basis()[(0, 0)].clone())
}

/// The primes above p with no point.
pub(in crate::model) fn insoluble_above(
    model: &Model<BaseField>,
    p: &Integer,
    control: &Control,
) -> Result<Vec<Place>> {
    let (k, form, mut places) = (&model.ring, integral_form(model).0, Vec::new());
    for prime in k.primes_above(p)? {
        let local = AtPrime::new(k, &prime)?;
        let is_soluble = match model.degree() {
            2 => square_value(&local, &form, control)?.is_some(),
            _ => smooth_chart(&local, &form, control)?.is_some(),
        };
        if !is_soluble {
            places.push(Place::of_prime(&prime)?);
        }
    }
    Ok(places)
}

/// The real places with no point.
pub(in crate::model) fn insoluble_real_places(model: &Model<BaseField>) -> Result<Vec<Place>> {
    let (k, real) = (&model.ring, model.ring.signature().0);
    if model.degree() != 2 || real == 0 {
        return Ok(Vec::new());
    }
    let conditions = form::real_conditions(k, &integral_form(model).0);
    let signs = Matrix::from_rows(real, conditions.iter().map(|a| k.real_signs(a)).collect::<Result<Vec<_>>>()?);
    Ok((0..real)
        .filter(|&i| !form::takes_positive_value([0, 1, 2, 3].map(|j| signs[(j, i)])))
        .map(Place::Real)
        .collect())
}
