//! Minimisation over a number field of any class number [CFS, §4.5].
//!
//! The minimal models at the primes give a lattice L of points, and an ideal 𝔲 by which the invariants can be scaled.
//! A global model needs n vectors of a multiple of L, whose determinant leaves some excess 𝔢, and a scaling u in 𝔲𝔢.
//! It is minimal if u generates 𝔲. Otherwise the norm of u/𝔲 is kept small.

use super::basis::reduced_basis;
use super::integral::{finish, integral_form};
use crate::algebra::{Matrix, Ring, ZZ, prime_divisors};
use crate::black_box::Place;
use crate::model::{Model, Transformation, local};
use crate::number_field::modules::{AtPrime, Determinant, Powers, determinants, exponent, glue, times_ideal};
use crate::number_field::{Arithmetic, BaseField, FieldElement, Ideal, PrimeIdeal};
use crate::{Control, Error, Integer, Rational, Result};

/// So many determinants are compared when the class group leaves an excess.
const DETERMINANTS: usize = 6;

/// The primes at which a model is not minimal, each with the number of levels by which it could fall there.
pub(crate) type Excess = Vec<(Place, u32)>;

type Moved = (Model<BaseField>, Transformation<FieldElement>);

/// The minimal forms at the primes where the level falls.
#[derive(Default)]
struct LocalModels {
    /// Each basis, with the valuation of its determinant.
    bases: Vec<(PrimeIdeal, i64, Matrix<FieldElement>)>,
    /// The ideal 𝔲.
    scalings: Powers,
}

/// A scaling u, with the norm of u/𝔲.
type Scaling = (FieldElement, Integer);

fn local_models(model: &Model<BaseField>, primes: &[Integer], control: &Control) -> Result<LocalModels> {
    let (k, (form, denominator), jacobian) = (&model.ring, integral_form(model), model.jacobian()?);
    let ((c4, c6), discriminant, mut found) =
        (jacobian.c_invariants(), jacobian.discriminant(), LocalModels::default());
    for prime in primes.iter().map(|q| k.primes_above(q)).collect::<Result<Vec<_>>>()?.concat() {
        let room = [(&c4, 4), (&c6, 6), (&discriminant, 12)]
            .map(|(c, weight)| Some(prime.valuation_of(c)?.div_euclid(weight)));
        let bound =
            room.into_iter().flatten().min().unwrap_or(0) + i64::from(denominator.valuation(prime.prime()) * prime.e());
        if bound > 0 && !found.scalings.iter().any(|(done, _)| *done == prime) {
            let minimal = local::minimise(&AtPrime::new(k, &prime)?, &form, bound as u32, control)?;
            if minimal.gain > 0 {
                found.bases.push((prime.clone(), (minimal.divisions - minimal.gain).into(), minimal.basis));
                found.scalings.push((prime, -i64::from(minimal.gain)));
            }
        }
    }
    Ok(found)
}

/// The excess of an integral model above these primes.
pub(in crate::model) fn excess(model: &Model<BaseField>, primes: &[Integer], control: &Control) -> Result<Excess> {
    let (denominator, scalings) = (integral_form(model).1, local_models(model, primes, control)?.scalings);
    let levels =
        scalings.iter().map(|(prime, e)| (prime, -e - i64::from(denominator.valuation(prime.prime()) * prime.e())));
    levels.filter(|(_, level)| *level > 0).map(|(prime, level)| Ok((Place::of_prime(prime)?, level as u32))).collect()
}

/// The model reduced by a transformation of determinant 1.
pub(in crate::model) fn reduce(model: &Model<BaseField>, control: &Control) -> Result<Moved> {
    let (k, whole) = (&model.ring, Matrix::identity(&ZZ, model.degree() * model.ring.degree()));
    finish(model, k.one(), reduced_basis(model, &whole, &k.one(), control)?)
}

/// The model minimised above these primes and reduced, with its excess.
///
/// The invariants are balanced by units; with `keep`, they change only to lower the excess.
pub(in crate::model) fn minimise(
    model: &Model<BaseField>,
    primes: &[Integer],
    keep: bool,
    control: &Control,
) -> Result<(Moved, Excess)> {
    let (k, n, denominator) = (&model.ring, model.degree(), integral_form(model).1);
    let LocalModels { bases, scalings } = local_models(model, primes, control)?;
    let usual = k.embed(&Rational::new(1, if keep { denominator.clone() } else { Integer::ONE }));
    let best_scaling = |excess: &Powers| scaling(model, &scalings, excess, &usual, keep, control);
    let least = best_scaling(&Vec::new())?;

    let ideal =
        bases.iter().filter(|(_, index, _)| *index > 0).map(|(prime, index, _)| (prime.clone(), *index)).collect();
    let with_scaling = |determinant: Determinant| {
        let fits = contains(k, &[&scalings[..], &determinant.excess].concat(), &least.0);
        Ok((if fits { least.clone() } else { best_scaling(&determinant.excess)? }, determinant))
    };
    let choices = determinants(k, n as u8, &ideal, std::slice::from_ref(&least.1), DETERMINANTS, control)?;
    let choices: Vec<_> = choices.into_iter().map(with_scaling).collect::<Result<_>>()?;
    let best = choices.into_iter().min_by(|a, b| a.0.1.cmp(&b.0.1));
    let ((u, index), Determinant { delta, multiplier, .. }) =
        best.ok_or_else(|| Error::internal("a lattice has no determinant"))?;

    let basis = reduced_basis(model, &times_ideal(&glue(k, n, &bases), &multiplier), &delta, control)?;
    let scale =
        k.div(&k.mul(&u, &k.integer(&denominator)), &delta).ok_or_else(|| Error::internal("a determinant is 0"))?;
    let moved = finish(model, scale, basis)?;
    if !moved.0.coefficients.iter().all(|a| k.denominator(a).is_one()) {
        return Err(Error::internal("a minimal model is not integral"));
    }
    let mut excess = Vec::new();
    for prime in
        prime_divisors(&[index], control)?.iter().map(|q| k.primes_above(q)).collect::<Result<Vec<_>>>()?.concat()
    {
        let level = prime.valuation_of(&u).unwrap_or(0) - exponent(&scalings, &prime);
        if level > 0 {
            excess.push((Place::of_prime(&prime)?, level as u32));
        }
    }
    Ok((moved, excess))
}

/// An element of 𝔲𝔢 of small index. The `usual` one wins if it is better, or with `keep` if it is as good.
fn scaling(
    model: &Model<BaseField>,
    scalings: &Powers,
    excess: &Powers,
    usual: &FieldElement,
    keep: bool,
    control: &Control,
) -> Result<Scaling> {
    let (k, ideal) = (&model.ring, [&scalings[..], excess].concat());
    let inverse_norm: Integer = scalings.iter().map(|(prime, e)| prime.norm().pow(-e as u32)).product();
    let with_index = |u: FieldElement| {
        let index = (k.norm(&u) * Rational::from(&inverse_norm)).numerator().abs();
        (u, index)
    };
    let usual = contains(k, &ideal, usual).then(|| with_index(usual.clone()));
    if let Some(usual) = usual.clone().filter(|(_, index)| keep && index.is_one()) {
        return Ok(usual);
    }
    let found = with_index(k.almost_generator(&ideal, &model.jacobian()?.log_sizes(control)?)?.0);
    Ok(usual.filter(|(_, index)| *index < found.1 || keep && *index == found.1).unwrap_or(found))
}

/// Whether an ideal holds a nonzero element.
fn contains(k: &BaseField, ideal: &Powers, a: &FieldElement) -> bool {
    let whole = ideal.iter().fold(Ideal::one(k.integers()), |product, (prime, e)| product.mul(&prime.ideal().pow(-e)));
    Ideal::principal(k.integers(), a).is_ok_and(|principal| principal.mul(&whole).denominator().is_one())
}
