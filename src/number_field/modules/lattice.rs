//! A lattice in Kⁿ as a basis over Z. A row holds the coordinates of n integers of K, one after another.

use crate::Integer;
use crate::algebra::{Matrix, ZZ};
use crate::number_field::FieldElement;
use crate::number_field::base::{Arithmetic, BaseField, GlobalField};
use crate::number_field::order::{Ideal, PrimeIdeal};
use std::any::Any;

/// The field as a number field, unless it has degree 1. Then the faster code for Z serves.
pub(crate) fn proper_field<K: GlobalField>(k: &K) -> Option<&BaseField> {
    (k as &dyn Any).downcast_ref().filter(|_| k.degree() > 1)
}

/// The vector that a row stands for.
pub(crate) fn vector(k: &BaseField, row: &[Integer]) -> Vec<FieldElement> {
    row.chunks(k.degree()).map(|coordinates| k.element(coordinates)).collect()
}

/// The first rows that are a basis over K of the span of all, as vectors.
pub(crate) fn independent_rows<K: GlobalField>(k: &K, vectors: &Matrix<K::Element>) -> Matrix<K::Element> {
    let pivots = vectors.transpose().echelon_form(k).1;
    Matrix::from_rows(vectors.columns(), pivots.into_iter().map(|i| vectors.row(i).to_vec()))
}

/// Generators of the product of an integral ideal with the module that the rows generate.
fn products(ideal: &Ideal, rows: &Matrix<Integer>) -> Matrix<Integer> {
    let (order, mut products) = (ideal.order(), Matrix::from_rows(rows.columns(), []));
    for multiples in ideal.basis().iter_rows().map(|a| order.multiplication_matrix(a)) {
        for row in rows.iter_rows() {
            products.push_row(row.chunks(order.degree()).flat_map(|x| multiples.combine_rows(&ZZ, x)).collect());
        }
    }
    products
}

/// The product of a lattice with an integral ideal.
pub(crate) fn times_ideal(lattice: &Matrix<Integer>, ideal: &Ideal) -> Matrix<Integer> {
    if ideal.basis()[(0, 0)].is_one() {
        return lattice.clone();
    }
    products(ideal, lattice).hermite_form_mod(&(&ideal.basis()[(0, 0)] * lattice.determinant(&ZZ).abs()))
}

/// The lattice that has the columns of each integral matrix as a basis at its prime, and is Oⁿ at all other primes.
///
/// With each prime comes the valuation of the determinant of its matrix.
pub(crate) fn glue(k: &BaseField, n: usize, bases: &[(PrimeIdeal, i64, Matrix<FieldElement>)]) -> Matrix<Integer> {
    let (d, powers) = (k.degree(), bases.iter().map(|(prime, exponent, _)| prime.ideal().pow(*exponent)));
    let powers: Vec<Ideal> = powers.collect();
    let product = powers.iter().fold(Ideal::one(k.integers()), |product, power| product.mul(power));
    let mut generators = products(&product, &Matrix::from_fn(n, n * d, |i, j| i64::from(j == i * d).into()));
    for ((_, _, basis), power) in bases.iter().zip(&powers) {
        let columns = (0..n).map(|j| basis.column(j).iter().flat_map(|a| k.coordinates(a).0).collect());
        generators = generators.stack(&products(&product.mul(&power.inverse()), &Matrix::from_rows(n * d, columns)));
    }
    let modulus = &product.basis()[(0, 0)];
    generators.map(|c| c % modulus).hermite_form_mod(modulus)
}
