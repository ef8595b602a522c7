//! Bases of orders that are LLL-reduced for T₂(x) = Σ |σx|², and their multiplication tables.

use super::residues::{Residues, WordResidues};
use super::round_two::Overlattice;
use super::table::Table;
use crate::algebra::{Balls, Matrix, Ring, ZZ, primes_after, reduce_basis};
use crate::number_field::NumberField;
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Error, Integer, Result};
use std::sync::LazyLock;

/// Elements of a field: row i over the denominator holds the coefficients of ωᵢ on the powers of θ.
#[derive(Clone)]
pub(super) struct Basis {
    pub(super) rows: Matrix<Integer>,
    pub(super) denominator: Integer,
}

/// An order with a reduced basis that starts with 1.
pub(super) struct ReducedOrder {
    pub(super) basis: Basis,
    pub(super) discriminant: Integer,
    /// Row i holds the coordinates of ωᵢω₀, ωᵢω₁, ….
    pub(super) products: Matrix<Integer>,
    /// The coordinates of aθ, for a the leading coefficient, if the order contains it as the maximal order does.
    pub(super) generator: Vec<Integer>,
}

impl Basis {
    /// The basis and the discriminant of a larger order, given by a lower triangular basis.
    pub(super) fn enlarged(&self, discriminant: &Integer, lattice: &Overlattice) -> (Basis, Integer) {
        let (rows, denominator) = (lattice.rows.mul(&ZZ, &self.rows), &self.denominator * &lattice.denominator);
        let common = Integer::content(std::iter::once(&denominator).chain(rows.entries()));
        let index: Integer = (0..rows.rows()).map(|i| &lattice.denominator / &lattice.rows[(i, i)]).product();
        (Basis { rows: rows.map(|a| a / &common), denominator: denominator / common }, discriminant / index.pow(2))
    }

    /// The real matrix whose row i holds ωᵢ at the real places, then its two parts at each complex place.
    pub(super) fn real_embeddings(&self, field: &NumberField, precision: u32) -> Matrix<Ball> {
        let (n, real) = (field.degree(), field.signature().0);
        let roots = field.roots(precision);
        let mut powers = Matrix::from_fn(n, n, |_, _| Ball::zero(precision));
        for j in (0..real).chain((real..n).step_by(2)) {
            let mut power = Ball::from_integer(&self.denominator, precision).inverse();
            for i in 0..n {
                powers[(j, i)] = power.re();
                if j >= real {
                    powers[(j + 1, i)] = power.im();
                }
                power *= &roots[j];
            }
        }
        Matrix::from_fn(self.rows.rows(), n, |i, j| Ball::integer_dot(powers.row(j), self.rows.row(i), precision))
    }

    /// About how many bits cancel when the elements are evaluated at the roots.
    pub(super) fn cancellation(&self, field: &NumberField) -> u32 {
        let radius = field.roots(32).iter().map(Ball::ln_abs).fold(-1e9, f64::max) / std::f64::consts::LN_2;
        let terms = self.rows.iter_rows().flat_map(|row| row.iter().enumerate()).filter(|(_, a)| !a.is_zero());
        let largest = terms.map(|(j, a)| a.bits() as f64 + j as f64 * radius).fold(0.0, f64::max);
        (largest - self.denominator.bits() as f64).max(0.0) as u32 + 4
    }
}

/// The factors that turn the columns of real embeddings into orthonormal coordinates for T₂.
pub(super) fn minkowski_weights(field: &NumberField, precision: u32) -> Vec<Ball> {
    let (real, one) = (field.signature().0, Ball::from_integer(&Integer::ONE, precision));
    let root_two = (&one * 2).sqrt();
    (0..field.degree()).map(|j| if j < real { one.clone() } else { root_two.clone() }).collect()
}

impl ReducedOrder {
    /// The order with this basis, which starts with 1, and this discriminant.
    ///
    /// The reduction is expected to cancel about `skew` bits.
    pub(super) fn new(
        field: &NumberField,
        basis: &Basis,
        discriminant: Integer,
        skew: u32,
        control: &Control,
    ) -> Result<Self> {
        let start = basis.cancellation(field) + skew + 64;
        let (basis, sizes) = with_rising_precision(start, control, |precision| Ok(reduce(field, basis, precision)))?;
        // By Cramer's rule and Hadamard's inequality, a coordinate of x is at most |x|·∏|ωᵢ| / √|disc|.
        let defect = sizes.iter().sum::<f64>() - (discriminant.bits() - 1) as f64 / 2.0;
        let largest_root = field.roots(32).iter().map(log2_above).fold(0.0, f64::max);
        let generator_size = largest_root + (field.leading_coefficient() * field.degree() as i64).bits() as f64;
        let bits = sizes.iter().map(|size| 2.0 * size).fold(generator_size, f64::max) + defect + 3.0;
        let (products, generator) = structure_constants(field, &basis, bits as u64, control)?;
        Ok(ReducedOrder { basis, discriminant, products, generator })
    }
}

/// An upper bound for log₂ of the absolute value.
fn log2_above(a: &Ball) -> f64 {
    a.log2_bound().max(a.radius_log2() + 2) as f64 + 2.0
}

/// A reduced basis, with upper bounds for log₂ of the lengths of its elements.
///
/// Since 1 is a shortest vector, it is enough to reduce the projections of the others away from it.
fn reduce(field: &NumberField, basis: &Basis, precision: u32) -> Option<(Basis, Vec<f64>)> {
    let (n, weights) = (field.degree(), minkowski_weights(field, precision));
    if n == 1 {
        return Some((basis.clone(), vec![0.0]));
    }
    let embeddings = basis.real_embeddings(field, precision);
    let vectors = Matrix::from_fn(n, n, |i, j| &embeddings[(i, j)] * &weights[j]);
    let mean = |v: &[Ball]| Balls::new(precision).dot(v, vectors.row(0)) / n as i64;
    let means: Vec<Ball> = vectors.iter_rows().map(mean).collect();
    let projections = Matrix::from_fn(n - 1, n, |i, j| &vectors[(i + 1, j)] - &means[i + 1] * &vectors[(0, j)]);
    let inner = reduce_basis(&projections)?;
    let mut change = Matrix::identity(&ZZ, n);
    for (i, row) in inner.iter_rows().enumerate() {
        let mean = Some(Ball::integer_dot(&means[1..], row, precision)).filter(|mean| mean.radius_log2() < -4)?;
        change[(i + 1, 0)] = -mean.round()?;
        change.row_mut(i + 1)[1..].clone_from_slice(row);
    }
    let columns = vectors.transpose();
    let size = |row: &[Integer]| {
        let entries: Vec<Ball> = columns.iter_rows().map(|column| Ball::integer_dot(column, row, precision)).collect();
        let square = Balls::new(40).dot(&entries, &entries);
        // With eight correct bits the true square is within one per cent of the centre.
        (square.accuracy() >= 8).then(|| (square.ln_abs() + 0.02) / (2.0 * std::f64::consts::LN_2))
    };
    let sizes = change.iter_rows().map(size).collect::<Option<_>>()?;
    Some((Basis { rows: change.mul(&ZZ, &basis.rows), denominator: basis.denominator.clone() }, sizes))
}

/// The multiplication table and the coordinates of aθ, which are below 2^(`bits` − 1), by Chinese remaindering.
fn structure_constants(
    field: &NumberField,
    basis: &Basis,
    bits: u64,
    control: &Control,
) -> Result<(Matrix<Integer>, Vec<Integer>)> {
    static PRIMES: LazyLock<Vec<u64>> = LazyLock::new(|| primes_after(1 << 59).take(4).collect());
    let n = field.degree();
    let (mut values, mut modulus) = (vec![Integer::ZERO; n * n * n + n], Integer::ONE);
    let later_primes = std::iter::once_with(|| primes_after(PRIMES[3])).flatten();
    for prime in PRIMES.iter().copied().chain(later_primes) {
        control.check()?;
        let ring = WordResidues::new(prime);
        let Some((residues, inverse)) = constants_modulo(&ring, field, basis).zip(ring.invert(&ring.integer(&modulus)))
        else {
            continue;
        };
        for (value, residue) in values.iter_mut().zip(residues) {
            let digit = ring.mul(&ring.sub(&residue, &ring.integer(value)), &inverse) as i64;
            value.add_mul(&modulus, &(if digit > prime as i64 / 2 { digit - prime as i64 } else { digit }).into());
        }
        modulus *= Integer::from(prime);
        if modulus.bits() > bits + 16 {
            break;
        }
    }
    let generator = values.split_off(n * n * n);
    if values.iter().any(|value| value.bits() > bits) {
        return Err(Error::internal("a lattice that should be an order is not"));
    }
    Ok((Matrix::from_entries(n, n * n, values), generator))
}

/// The table followed by the coordinates of aθ, unless the prime divides a denominator.
fn constants_modulo(ring: &WordResidues, field: &NumberField, basis: &Basis) -> Option<Vec<u64>> {
    let (n, lead) = (field.degree(), ring.integer(field.leading_coefficient()));
    let scale = ring.neg(&ring.invert(&lead)?);
    let top: Vec<u64> =
        field.integral_polynomial().coefficients().iter().map(|a| ring.mul(&ring.integer(a), &scale)).collect();
    let mut powers = Matrix::identity(ring, n);
    for i in n - 1..2 * n - 1 {
        let last = powers.row(i);
        let shifted = std::iter::once(&0).chain(&last[..n - 1]);
        powers.push_row(shifted.zip(&top).map(|(a, b)| ring.add(a, &ring.mul(b, &last[n - 1]))).collect());
    }
    let products = Matrix::from_rows(n * n, (0..n).map(|i| powers.entries()[i * n..][..n * n].to_vec()));
    let inverse = ring.invert(&ring.integer(&basis.denominator))?;
    let new = basis.rows.map(|a| ring.mul(&ring.integer(a), &inverse));
    let old = new.inverse(ring)?;
    let mut constants = Table { ring: *ring, products }.change_basis(&new, &old).products.entries().to_vec();
    constants.extend(ring.apply(powers.row(1), &old).iter().map(|a| ring.mul(a, &lead)));
    Some(constants)
}
