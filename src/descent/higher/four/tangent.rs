//! The Cassels–Tate pairing of a 4-covering with Sel₂, from a tangent plane to its singular quadric.
//!
//! Over A the pencil holds a cone over a conic, which has a point. Its tangent plane l there meets the curve in twice
//! a divisor. The pairing with an element whose image in A is γ is the sum over the places of A of the Hilbert symbols
//! (l(P), γ), where P is any local point. By reciprocity it does not depend on the scale of l.

use super::algebra::{Element, QuarticAlgebra};
use super::quartics::{Quartics, sum};
use super::tower::Subfield;
use crate::algebra::{Balls, Matrix, Rationals, Ring, ZZ, check_primes};
use crate::black_box::{QuadraticSubfield, easy_basis, easy_vector, solve_field_conic};
use crate::descent::Options;
use crate::model::Model;
use crate::number_field::{Completion, FieldElement, MaximalOrder};
use crate::precision::with_rising_precision;
use crate::{Control, Error, Integer, Rational, Result};

/// The attempts at a local point off the plane, each with another point and twice the digits.
const MAX_ATTEMPTS: u32 = 12;

/// The microseconds for each prime: with conics over quadratic fields, over a tower, and by a norm equation.
const COST_PER_PRIME: [f64; 3] = [2e3, 2e4, 1e4];
/// The class group under a norm equation takes this many microseconds times the fourth root of the discriminant of A.
const CLASS_GROUP_COST: f64 = 60.0;

/// The microseconds that a tangent plane and its symbols are expected to take, for any lift of the quartic.
pub(super) fn cost(algebra: &QuarticAlgebra, torsion: &[Rational]) -> f64 {
    let primes = algebra.primes.len() as f64;
    match algebra.orders.iter().find(|order| order.degree() > 2) {
        None => COST_PER_PRIME[0] * primes,
        Some(_) if !torsion.is_empty() => COST_PER_PRIME[1] * primes,
        Some(order) => COST_PER_PRIME[2] * primes + CLASS_GROUP_COST * (order.discriminant().ln() / 4.0).exp(),
    }
}

/// The pairing with each element of the basis, for a minimal model above this element.
pub(super) fn pair_with_basis(
    quartics: &Quartics,
    model: &Model<Rationals>,
    element: &[u8],
    options: &Options,
) -> Result<Vec<u8>> {
    let control = options.control();
    control.report("pairing a 4-covering", 0, 0)?;
    let algebra = QuarticAlgebra::new(&model.doubling().integral_quartic(), quartics.ramified(), control)?;
    let twist = |j: usize| quartics.twist(&algebra, element, &quartics.unit(j), options);
    let twists: Vec<Element> = (0..quartics.dimension()).map(twist).collect::<Result<_>>()?;
    let (mut primes, mut planes) = (algebra.primes.clone(), Vec::new());
    let subfield = Subfield::new(&algebra, &quartics.torsion_roots()?, control)?.map(|subfield| subfield.field);
    for order in &algebra.orders {
        let plane = tangent_plane(order, subfield.as_ref(), &cone(&algebra, order, model), &algebra.primes, options)?;
        planes.push(nearly_primitive(order, &plane, &mut primes, control)?);
    }
    check_primes(&primes.iter().filter(|p| !quartics.ramified().contains(p)).cloned().collect::<Vec<_>>(), control)?;
    let mut total = real_symbols(&algebra, model, &planes, &twists, control)?;
    for p in &primes {
        total = sum(&total, &symbols_above(&algebra, model, &planes, &twists, p, control)?);
    }
    Ok(total)
}

/// The Gram matrix of the singular quadric over one field of the algebra.
fn cone(algebra: &QuarticAlgebra, order: &MaximalOrder, model: &Model<Rationals>) -> Matrix<FieldElement> {
    let (k, matrices) = (order.field(), model.quadric_matrices());
    let weight = |row: &[Integer]| k.add(&k.mul(&k.integer(&row[0]), &k.generator()), &k.integer(&row[1]));
    let [first, second] = [0, 1].map(|i| matrices[i].map(|c| k.embed(c)).scale(k, &weight(algebra.change.row(i))));
    first.add(k, &second)
}

/// The plane at a point of the cone. Its third principal minors are squares away from the primes.
fn tangent_plane(
    order: &MaximalOrder,
    subfield: Option<&QuadraticSubfield>,
    cone: &Matrix<FieldElement>,
    primes: &[Integer],
    options: &Options,
) -> Result<Vec<FieldElement>> {
    let (k, control, mut primes) = (order.field(), options.control(), primes.to_vec());
    let (axes, values) = easy_basis(order, cone, 3, &mut primes, control)?;
    let [a, b] = [0, 2].map(|i| k.neg(&k.mul(&values[i], &values[1])));
    let [x, z, y] = solve_field_conic(order, subfield, [&a, &b], &primes, options.engine(), control)?;
    let [x, z] = [x, z].map(|c| k.mul(&c, &values[1]));
    Ok(cone.mul_vector(k, &axes.combine_rows(k, &[x, y, z])))
}

/// The coordinates of a multiple of the plane that is integral, and primitive away from the primes, to which it adds.
fn nearly_primitive(
    order: &MaximalOrder,
    plane: &[FieldElement],
    primes: &mut Vec<Integer>,
    control: &Control,
) -> Result<Matrix<Integer>> {
    let (k, n, (ideal, scale)) = (order.field(), order.degree(), order.span(plane)?);
    let inverse = ideal.inverse();
    let (basis, unit) = (inverse.reduced_basis(&vec![0.0; n])?, inverse.basis().determinant(&ZZ));
    let vector = easy_vector(n, &|v| order.norm(&basis.combine_rows(&ZZ, v)) / &unit, primes, control)?;
    let scale = k.embed(&(scale / Rational::from(inverse.denominator())));
    let factor = k.mul(&order.element(&basis.combine_rows(&ZZ, &vector)), &scale);
    Ok(Matrix::from_rows(n, plane.iter().map(|c| order.coordinates(&k.mul(c, &factor)).0)))
}

fn no_point() -> Error {
    Error::GaveUp("no local point was found for the Cassels-Tate pairing".into())
}

fn symbols_above(
    algebra: &QuarticAlgebra,
    model: &Model<Rationals>,
    planes: &[Matrix<Integer>],
    twists: &[Element],
    p: &Integer,
    control: &Control,
) -> Result<Vec<u8>> {
    let (points, mut completions) = (model.local_points(p, control)?.ok_or_else(no_point)?, Vec::new());
    for (i, order) in algebra.orders.iter().enumerate() {
        for prime in order.primes_above(p)? {
            completions.push((i, Completion::new(order, &prime, 2)?));
        }
    }
    for attempt in 0..MAX_ATTEMPTS {
        let digits = 8 << attempt;
        let point = points.point(attempt.into(), digits)?;
        let values: Vec<_> = planes.iter().map(|plane| plane.combine_rows(&ZZ, &point)).collect();
        let is_accurate = |(i, completion): &(usize, Completion)| {
            let prime = completion.prime();
            prime.valuation(&values[*i]).saturating_add(completion.precision()) <= digits * prime.e()
        };
        if completions.iter().all(is_accurate) {
            return completions.iter().try_fold(vec![0; twists.len()], |total, (i, completion)| {
                let others: Vec<_> = twists.iter().map(|t| algebra.orders[*i].integral_multiple(&t[*i], 2)).collect();
                Ok(sum(&total, &completion.hilbert_symbols(&values[*i], &others)?))
            });
        }
    }
    Err(no_point())
}

fn real_symbols(
    algebra: &QuarticAlgebra,
    model: &Model<Rationals>,
    planes: &[Matrix<Integer>],
    twists: &[Element],
    control: &Control,
) -> Result<Vec<u8>> {
    let mut attempts = 0..;
    let signs: Vec<Vec<bool>> = with_rising_precision(128, control, |precision| {
        let point = model.real_point(attempts.next().unwrap_or(0), precision, control)?.ok_or_else(no_point)?;
        let k = Balls::new(precision);
        let on_field = |(order, plane): (&MaximalOrder, &Matrix<Integer>)| {
            let values = plane.map(|c| k.integer(c)).mul(&k, &order.embeddings(precision)).combine_rows(&k, &point);
            let real = values.into_iter().take(order.field().signature().0).map(|value| value.re());
            real.map(|value| (!value.contains_zero()).then(|| value.is_negative())).collect::<Option<_>>()
        };
        Ok(algebra.orders.iter().zip(planes).map(on_field).collect())
    })?;
    let symbol = |twist: &Element| {
        let mut count = 0;
        for ((k, a), signs) in algebra.fields().iter().zip(twist).zip(&signs) {
            count +=
                k.real_signs(a)?.iter().zip(signs).filter(|&(&sign, &is_negative)| sign < 0 && is_negative).count();
        }
        Ok((count % 2) as u8)
    };
    twists.iter().map(symbol).collect()
}
