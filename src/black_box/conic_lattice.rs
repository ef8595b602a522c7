//! A point on a conic over a base field, as a short vector.
//!
//! As over Q, the form is made unimodular one prime at a time. At each place it is then the determinant of a 2 × 2
//! matrix of trace 0, and [`singular`](super::singular) looks for a zero. In a field too large for that, a norm equation does.

use super::conic::{minimise_conic, orthogonal_basis};
use super::field_conic::solve_field_conic;
use super::singular::{METRICS, MatrixLattice};
use crate::algebra::{Matrix, Ring, ZZ, prime_divisors};
use crate::number_field::modules::{AtPrime, Places, glue, independent_rows, vector};
use crate::number_field::{Arithmetic, BaseField, Engine, FieldElement};
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Error, Integer, Result};

type Vector = Vec<FieldElement>;

fn no_point() -> Error {
    Error::internal("a conic that should have a point has none")
}

/// A basis of K³, as rows, that starts with a zero of a conic that has one. The `primes` save factoring.
///
/// It spans a lattice of small index in one on which a multiple of the form is unimodular.
pub(crate) fn isotropic_basis(
    k: &BaseField,
    gram: &Matrix<FieldElement>,
    primes: &[Integer],
    engine: &dyn Engine,
    control: &Control,
) -> Result<Matrix<FieldElement>> {
    basis_within(k, gram, primes, METRICS, engine, control)
}

/// The same, from a norm equation if so many metrics show no zero.
fn basis_within(
    k: &BaseField,
    gram: &Matrix<FieldElement>,
    primes: &[Integer],
    metrics: u32,
    engine: &dyn Engine,
    control: &Control,
) -> Result<Matrix<FieldElement>> {
    let denominator = gram.entries().iter().fold(Integer::ONE, |d, a| d.lcm(&k.denominator(a)));
    let gram = &gram.scale(k, &k.integer(&denominator));
    let determinant = gram.determinant(k);
    let (primes, mut bases) = (with_primes_of(k, primes, std::slice::from_ref(&determinant), control)?, Vec::new());
    for prime in primes.iter().map(|q| k.primes_above(q)).collect::<Result<Vec<_>>>()?.concat() {
        control.check()?;
        if let Some(exponent @ 1..) = prime.valuation_of(&determinant) {
            let (_, basis) = minimise_conic(&AtPrime::new(k, &prime)?, gram, exponent as u32)?.ok_or_else(no_point)?;
            let index = prime.valuation_of(&basis.determinant(k)).unwrap_or(0);
            bases.push((prime, index, basis));
        }
    }
    let (lattice, axes) = (glue(k, 3, &bases), orthogonal_basis(k, gram).ok_or_else(no_point)?);
    let bits = gram.entries().iter().flat_map(|a| k.coordinates(a).0).map(|c| c.bits()).max().unwrap_or(0);
    let short = with_rising_precision(128 + 4 * bits as u32, control, |precision| {
        let places = Places::new(k.integers(), precision);
        let factors =
            places.all().map(|place| as_matrices(k, gram, &axes, &places, place)).collect::<Result<Vec<_>>>()?;
        let factors: Option<Vec<_>> = factors.into_iter().collect();
        Ok(factors.and_then(|factors| MatrixLattice::new(2, k.signature().0, &places.lattice(&lattice, &factors))))
    })?;
    let element = |x: &[Integer]| vector(k, &lattice.combine_rows(&ZZ, x));
    let reduced = Matrix::from_rows(3, short.basis.iter_rows().map(element));
    let zero = match short
        .find_singular(metrics, control, |x| Ok(Some(element(x)).filter(|v| k.is_zero(&value(k, gram, v)))))?
    {
        Some(zero) => zero,
        None => zero_by_norm_equation(k, gram, &independent_rows(k, &reduced), &primes, engine, control)?,
    };
    Ok(completed(k, &reduced, &zero))
}

/// Some prime numbers, and the others at which one of the nonzero elements has a zero or a pole.
pub(crate) fn with_primes_of(
    k: &BaseField,
    known: &[Integer],
    elements: &[FieldElement],
    control: &Control,
) -> Result<Vec<Integer>> {
    let rest = |n: Integer| known.iter().fold(n, |n, p| n.remove(p).1);
    let numbers: Vec<Integer> = elements.iter().flat_map(|a| k.support(a)).map(rest).collect();
    let mut primes = [known, &prime_divisors(&numbers, control)?].concat();
    primes.sort();
    primes.dedup();
    Ok(primes)
}

fn value(k: &BaseField, gram: &Matrix<FieldElement>, v: &[FieldElement]) -> FieldElement {
    k.dot(v, &gram.mul_vector(k, v))
}

/// The map from K³ to the entries of a matrix whose determinant is a multiple of the form, unless the balls are too wide.
///
/// With the form as a² + b² − c², the matrix is (a, b + c; b − c, −a).
fn as_matrices(
    k: &BaseField,
    gram: &Matrix<FieldElement>,
    axes: &[Vector],
    places: &Places,
    place: usize,
) -> Result<Option<Matrix<Ball>>> {
    let mut values: Vec<(Ball, &Vector)> = axes.iter().map(|e| (places.at(place, &value(k, gram, e)), e)).collect();
    if values.iter().any(|(value, _)| value.contains_zero()) {
        return Ok(None);
    }
    let negative = values.iter().filter(|(value, _)| value.is_negative()).count();
    if places.is_real(place) && negative % 3 == 0 {
        return Err(no_point());
    }
    // The axis with the odd sign comes last.
    values.sort_by_key(|(value, _)| value.is_negative() == (negative == 1));
    let unit = Ball::root_of_unity(4, values[0].0.precision());
    let [a, b, c] = [0, 1, 2].map(|i| {
        let (value, axis) = &values[i];
        let root = match (places.is_real(place), if i == 2 { -value } else { value.clone() }) {
            (true, square) => square.abs().sqrt(),
            (false, square) if square.midpoint().is_negative() => (-square).sqrt() * &unit,
            (false, square) => square.sqrt(),
        };
        gram.mul_vector(k, axis).iter().map(|entry| places.at(place, entry) / &root).collect::<Vec<_>>()
    });
    Ok(Some(Matrix::from_rows(4, (0..3).map(|i| vec![a[i].clone(), &b[i] + &c[i], &b[i] - &c[i], -&a[i]]))))
}

/// A zero of the form, from a basis on which it is small.
fn zero_by_norm_equation(
    k: &BaseField,
    gram: &Matrix<FieldElement>,
    basis: &Matrix<FieldElement>,
    primes: &[Integer],
    engine: &dyn Engine,
    control: &Control,
) -> Result<Vector> {
    let axes = orthogonal_basis(k, &basis.mul(k, gram).mul(k, &basis.transpose())).ok_or_else(no_point)?;
    let axes = Matrix::from_rows(3, axes).mul(k, basis);
    let values = [0, 1, 2].map(|i| value(k, gram, axes.row(i)));
    let primes = with_primes_of(k, &[primes, k.ramified_primes(), &[2.into()]].concat(), &values, control)?;
    let [a, b] = [1, 2].map(|i| k.neg(&k.mul(&values[0], &values[i])));
    let [x, y, z] = solve_field_conic(k.integers(), None, [&a, &b], &primes, engine, control)?;
    Ok(axes.combine_rows(k, &[z, k.mul(&x, &values[0]), k.mul(&y, &values[0])]))
}

/// A basis of small index in a lattice that starts on the line of v: short vectors of that line, and of the quotient.
fn completed(k: &BaseField, lattice: &Matrix<FieldElement>, v: &[FieldElement]) -> Matrix<FieldElement> {
    let scale = k.integer(&v.iter().fold(Integer::ONE, |d, a| d.lcm(&k.denominator(a))));
    let pivot = v.iter().position(|a| !k.is_zero(a)).unwrap_or(0);
    let minor =
        |e: &[FieldElement], i: usize| k.mul(&k.sub(&k.mul(&e[i], &v[pivot]), &k.mul(&e[pivot], &v[i])), &scale);
    let image = |e: &[FieldElement]| [1, 2].iter().flat_map(|i| k.coordinates(&minor(e, (pivot + i) % 3)).0).collect();
    let change = Matrix::from_rows(2 * k.degree(), lattice.iter_rows().map(image)).lll().1;
    let line = change.clone().top_rows(k.degree()).lll().0;
    let rows = line.iter_rows().take(1).chain(change.iter_rows().skip(k.degree()));
    let element = |x: &[Integer]| lattice.combine_rows(k, &x.iter().map(|c| k.integer(c)).collect::<Vec<_>>());
    independent_rows(k, &Matrix::from_rows(3, rows.map(element)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;
    use crate::number_field::FlintEngine;
    use crate::number_field::base::tests::{field, small_integer};

    #[test]
    fn both_ways_find_a_point() {
        let random = &mut Random::new(1);
        let cases: [(&[i64], u32); 6] = [
            (&[5, 0, 1], 0),
            (&[1, 0, -1, 1], 0),
            (&[-10, 0, 1], METRICS),
            (&[100_003, 0, 1], METRICS),
            (&[-1_000_003, 0, 1], METRICS),
            (&[3, 0, 0, 0, 0, 0, 1], METRICS),
        ];
        for (k, metrics) in cases.map(|(f, metrics)| (field(f), metrics)) {
            // The form has the zero (1, 1, 1) in the basis b.
            let [a, c] = [0; 2].map(|_| small_integer(&k, 9, random));
            let diagonal = [k.neg(&k.add(&a, &c)), a, c];
            let b = Matrix::from_fn(
                3,
                3,
                |i, j| if i < j { small_integer(&k, 99, random) } else { k.int((i == j).into()) },
            );
            let b = b.mul(&k, &b.transpose());
            let gram = Matrix::from_fn(3, 3, |i, j| k.mul(&b[(i, j)], &diagonal[j])).mul(&k, &b.transpose());
            let basis = basis_within(&k, &gram, &[], metrics, &FlintEngine, &Control::new()).unwrap();
            assert!(k.is_zero(&value(&k, &gram, basis.row(0))) && !k.is_zero(&basis.determinant(&k)), "{k}");
        }
    }
}
