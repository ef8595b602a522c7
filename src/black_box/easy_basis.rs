//! Diagonal forms over a number field whose coefficients have known primes, by a choice among short vectors.

use super::split_form::{diagonalise, restrict, vectors_of_size};
use crate::algebra::{Matrix, Ring, easy_prime_divisors};
use crate::number_field::{FieldElement, MaximalOrder};
use crate::{Control, Error, Integer, Rational, Result};

/// So many vectors are compared for the least value, which keeps later fields and conics small.
const BATCH: usize = 40;
/// One number of d digits in about d/7 is easy, so this is ample.
const MAX_VECTORS: usize = 20_000;

/// A short vector whose value is not zero and is easy to factor. The primes of that value are added to the list.
pub(crate) fn easy_vector(
    length: usize,
    value: &dyn Fn(&[Integer]) -> Integer,
    primes: &mut Vec<Integer>,
    control: &Control,
) -> Result<Vec<Integer>> {
    let mut vectors = (1..).flat_map(|radius| vectors_of_size(length, radius));
    for _ in 0..MAX_VECTORS / BATCH {
        let mut batch: Vec<_> = vectors.by_ref().take(BATCH).map(|v| (value(&v).abs(), v)).collect();
        batch.sort();
        for (value, vector) in batch.into_iter().filter(|(value, _)| !value.is_zero()) {
            control.check()?;
            if let Some(more) = easy_prime_divisors(&value, primes) {
                *primes = more;
                return Ok(vector);
            }
        }
    }
    Err(Error::GaveUp("no value of a form could be factored".into()))
}

/// An orthogonal basis, with its values, of a form of this rank that is given on the generators of a lattice.
///
/// Away from the primes, to which it adds, each value but the last generates the ideal of all values.
pub(crate) fn easy_basis(
    order: &MaximalOrder,
    gram: &Matrix<FieldElement>,
    rank: usize,
    primes: &mut Vec<Integer>,
    control: &Control,
) -> Result<(Matrix<FieldElement>, Vec<FieldElement>)> {
    let (k, n, (ideal, scale)) = (order.field(), gram.rows(), order.span(gram.entries())?);
    let (unit, mut basis) = (ideal.norm() / scale.pow(order.degree() as u32), Matrix::from_rows(n, []));
    let extended = |basis: &Matrix<FieldElement>, v: &[Integer]| {
        basis.stack(&Matrix::from_entries(1, n, v.iter().map(|c| k.integer(c)).collect()))
    };
    let minor = |basis: &Matrix<FieldElement>| restrict(k, gram, basis).determinant(k);
    for size in 1..rank as u32 {
        let index = |v: &[Integer]| -> Rational { k.norm(&minor(&extended(&basis, v))) / unit.pow(size) };
        let vector = easy_vector(n, &|v| index(v).numerator().clone(), primes, control)?;
        basis = extended(&basis, &vector);
    }
    let complete = vectors_of_size(n, 1).map(|v| extended(&basis, &v)).find(|basis| !k.is_zero(&minor(basis)));
    let diagonal = complete.and_then(|basis| {
        let (axes, values) = diagonalise(k, &restrict(k, gram, &basis))?;
        Some((axes.mul(k, &basis), values))
    });
    diagonal.ok_or_else(|| Error::internal("a quadratic form has too small a rank"))
}
