//! One everywhere locally soluble δ for a quartic, by the cheapest way that applies.
//!
//! A small rational point gives x − θz. Otherwise δ is a square away from S, and linear algebra finds it among those:
//! in the class group of a quartic field, or from conics if the curve has a rational point of order 2.

use super::algebra::{Element, QuarticAlgebra};
use super::conditions::Conditions;
use super::tower::Subfield;
use crate::algebra::{FpMatrix, QQ, Ring};
use crate::black_box::square_classes;
use crate::descent::Options;
use crate::model::Model;
use crate::number_field::class_group::{PowerClasses, expected_cost};
use crate::{Control, Integer, Proof, Rational, Result};

/// The microseconds that the local conditions and the conics take for each prime.
const COST_PER_PRIME: f64 = 600.0;
/// The search for a point covers this many pairs (x, z) for each microsecond of the other ways: a twentieth of the time.
const PAIRS_PER_MICROSECOND: f64 = 100.0;

/// Below this cost the tables of the sieve take more than the search can save.
const LEAST_COST_FOR_SEARCH: f64 = 30_000.0;

/// The microseconds that [`first_lift`] is expected to take. `torsion` are the rational roots of the resolvent.
pub(super) fn cost(algebra: &QuarticAlgebra, torsion: &[Rational]) -> f64 {
    let conditions = COST_PER_PRIME * algebra.primes.len() as f64;
    match &algebra.orders[..] {
        [order] if torsion.is_empty() => conditions + expected_cost(order, 2, Proof::Grh),
        _ => conditions,
    }
}

/// A reduced δ, if one was found. Only a class group that misses an element hides one. It may add primes.
pub(super) fn first_lift(
    algebra: &mut QuarticAlgebra,
    torsion: &[Rational],
    options: &Options,
) -> Result<Option<Element>> {
    let control = options.control();
    let delta = if let Some(point) = small_point(algebra, cost(algebra, torsion), control)? {
        Some(from_point(algebra, &point))
    } else if let Some(subfield) = Subfield::new(algebra, torsion, control)? {
        algebra.primes = subfield.enough_primes(&algebra.primes);
        subfield.lift(algebra, &Conditions::of_covering(algebra, control)?, options)?.map(|delta| vec![delta])
    } else if algebra.orders.len() == 2 {
        from_quadratic_fields(algebra, control)?
    } else {
        from_class_group(algebra, options)?
    };
    delta.map(|delta| algebra.reduce(&delta, control)).transpose()
}

/// A rational root, or a point that is found in a small part of this cost.
fn small_point(algebra: &QuarticAlgebra, cost: f64, control: &Control) -> Result<Option<[Integer; 2]>> {
    if let Some(k) = algebra.fields().iter().find(|k| k.degree() == 1) {
        let root = k.trace(&k.generator());
        return Ok(Some([root.numerator().clone(), root.denominator().clone()]));
    }
    if cost < LEAST_COST_FOR_SEARCH {
        return Ok(None);
    }
    let coefficients = [Rational::ZERO; 3].into_iter().chain(algebra.quartic.iter().map(Rational::from));
    let bound = (PAIRS_PER_MICROSECOND * cost.min(1e8)).sqrt() as u64;
    let points = Model::new(QQ, coefficients.collect())?.search_first(bound, control)?;
    Ok(points.first().map(|point| [0, 2].map(|i| point[i].numerator().clone())))
}

/// x − θz. At a root of the quartic, the norm tells the component that vanishes.
fn from_point(algebra: &QuarticAlgebra, point: &[Integer; 2]) -> Element {
    let delta = algebra.difference(point);
    let norm = algebra.scaled_norm(&delta);
    algebra.fields().iter().zip(delta).map(|(k, a)| if k.is_zero(&a) { k.embed(&norm) } else { a }).collect()
}

fn from_quadratic_fields(algebra: &QuarticAlgebra, control: &Control) -> Result<Option<Element>> {
    let conditions = Conditions::of_covering(algebra, control)?;
    let (mut rows, mut generators) = (FpMatrix::new(2, conditions.target().len(), []), Vec::new());
    for (i, order) in algebra.orders.iter().enumerate() {
        generators.push(square_classes(order, &algebra.primes, control)?);
        for generator in &generators[i] {
            let mut element = algebra.value(&[Integer::ONE]);
            element[i] = generator.clone();
            rows.push_row(conditions.class(&element)?);
        }
    }
    Ok(rows.solve_left(&conditions.target()).map(|exponents| {
        let (first, second) = exponents.split_at(generators[0].len());
        [first, second].iter().enumerate().map(|(i, e)| algebra.fields()[i].product_of(&generators[i], e)).collect()
    }))
}

/// Nothing rests on GRH here, since what is found meets the conditions.
fn from_class_group(algebra: &QuarticAlgebra, options: &Options) -> Result<Option<Element>> {
    let (order, control) = (&algebra.orders[0], options.control());
    let conditions = Conditions::of_covering(algebra, control)?;
    let classes = PowerClasses::compute(order, &algebra.primes, 2, None, options.engine(), Proof::Grh, control)?;
    let rows = classes.generators().iter().map(|x| conditions.class(&[order.element(x)]));
    let rows = FpMatrix::new(2, conditions.target().len(), rows.collect::<Result<Vec<_>>>()?);
    let Some(exponents) = rows.solve_left(&conditions.target()) else { return Ok(None) };
    Ok(Some(vec![order.element(&classes.expand(&exponents, control)?.element)]))
}
