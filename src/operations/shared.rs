//! The arguments that every operation on a curve or a model has without listing them.

use super::input::Input;
use super::parameter::{Kind, PROOF, Parameter};
use crate::algebra::check_known_primes;
use crate::input::parse_vector;
use crate::number_field::{Arithmetic, BaseField};
use crate::{Control, Error, Integer, Rational, Result};

pub(super) const FIELD: Parameter = Parameter::new(
    "field",
    "F",
    Kind::Text,
    "The base field, as a polynomial such as w^2-w-1; the input is then in its variable",
);

pub(super) const PRIMES: Parameter =
    Parameter::new("primes", "P,Q,...", Kind::Text, "Primes that are known to divide the discriminant");

pub(super) const CHECKPOINT: Parameter = Parameter::new(
    "checkpoint",
    "DIR",
    Kind::Text,
    "Keep the relations of long class group computations here, and resume from them",
);

/// The shared arguments of an operation that lists these.
pub(super) fn shared(listed: &[Parameter]) -> &'static [Parameter] {
    match listed[0].kind {
        Kind::Text => &[],
        // Only a descent has a standard of proof, and class groups.
        _ if listed.iter().any(|parameter| parameter.name == PROOF.name) => &[FIELD, PRIMES, CHECKPOINT],
        _ => &[FIELD, PRIMES],
    }
}

pub(super) fn parse_primes(text: &str) -> Result<Vec<Integer>> {
    let prime =
        |a: &Rational| a.to_integer().filter(|p| *p > 1).ok_or_else(|| Error::invalid(format!("{a} is not a prime")));
    parse_vector(text)?.iter().map(prime).collect()
}

/// An error unless the primes that were given to `control` are primes of the discriminant of the input, or of its field.
pub(super) fn check_primes(input: &Input, control: &Control) -> Result<()> {
    let support = |k: &BaseField, a| k.support(&a).into_iter().product::<Integer>() * k.integers().discriminant();
    let discriminant = if let Some(curve) = input.curve_over_field(control)? {
        support(curve.ring(), curve.discriminant()).into()
    } else if let Some(model) = input.model_over_field(control)? {
        support(model.ring(), model.discriminant()?).into()
    } else if let Ok(curve) = input.curve() {
        curve.discriminant()
    } else {
        input.equation()?.map_or_else(|| Ok(Rational::from(0)), |equation| equation.model().discriminant())?
    };
    check_known_primes(&discriminant, control)
}
