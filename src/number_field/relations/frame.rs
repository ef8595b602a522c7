//! A maximal order as the relation search sees it: embeddings in doubles, and a power basis to reduce modulo primes.

use crate::algebra::{Matrix, Poly};
use crate::flint::word::WordModulus;
use crate::number_field::MaximalOrder;
use crate::{Error, Integer, Result};
use num_complex::Complex64;
use std::f64::consts::{LN_2, PI, SQRT_2};
use std::sync::OnceLock;

/// A bound for the error of an embedding, relative to Σ |xᵢ|·|ωᵢ|. The entries are good to 2⁻⁵¹, and n ≤ 42.
pub(crate) const EMBEDDING_ERROR: f64 = 1.0 / (1u64 << 44) as f64;

#[derive(Debug)]
pub(crate) struct Frame {
    pub(crate) order: MaximalOrder,
    pub(crate) n: usize,
    pub(crate) r1: usize,
    pub(crate) ln_discriminant: f64,
    /// Row i holds the n complex embeddings of ωᵢ.
    pub(crate) embeddings: Matrix<Complex64>,
    /// Row i is ωᵢ in Rⁿ, isometrically for T₂: the real places, then √2 times the real and imaginary parts.
    pub(crate) points: Matrix<f64>,
    /// The length of each row of `points`.
    lengths: Vec<f64>,
    /// The minimal polynomial of the field's generator θ, made integral.
    pub(crate) polynomial: Poly<Integer>,
    /// The ωᵢ in powers of θ, times `denominator`.
    pub(crate) basis: Matrix<Integer>,
    pub(crate) denominator: Integer,
    powers: OnceLock<Matrix<Integer>>,
}

impl Frame {
    pub(crate) fn new(order: &MaximalOrder) -> Result<Self> {
        let (n, r1) = (order.degree(), order.field().signature().0);
        let embeddings = accurate_embeddings(order)?;
        let points = Matrix::from_fn(n, n, |i, k| match k.checked_sub(r1) {
            None => embeddings[(i, k)].re,
            Some(offset) if offset % 2 == 0 => SQRT_2 * embeddings[(i, k)].re,
            Some(_) => SQRT_2 * embeddings[(i, k - 1)].im,
        });
        let lengths = points.iter_rows().map(|row| row.iter().map(|a| a * a).sum::<f64>().sqrt()).collect();
        let (basis, denominator) = order.basis_matrix();
        Ok(Frame {
            order: order.clone(),
            n,
            r1,
            ln_discriminant: order.discriminant().abs().ln(),
            embeddings,
            points,
            lengths,
            polynomial: order.field().integral_polynomial().clone(),
            basis: basis.clone(),
            denominator: denominator.clone(),
            powers: OnceLock::new(),
        })
    }

    /// The first embedding at each infinite place.
    pub(crate) fn places(&self) -> impl Iterator<Item = usize> + use<> {
        (0..self.r1).chain((self.r1..self.n).step_by(2))
    }

    /// The logarithm of Minkowski's bound.
    pub(crate) fn ln_minkowski(&self) -> f64 {
        let ln_ratio: f64 = (1..=self.n).map(|k| (k as f64 / self.n as f64).ln()).sum();
        self.ln_discriminant / 2.0 + ln_ratio + ((self.n - self.r1) / 2) as f64 * (4.0 / PI).ln()
    }

    /// Whether the powers of θ are a basis of the order at q, so that Dedekind's theorem applies.
    pub(crate) fn is_regular(&self, q: u32) -> bool {
        [&self.denominator, &self.polynomial.coefficients()[self.n]].iter().all(|a| a.mod_u64(q.into()) != 0)
    }

    /// The coordinates modulo a regular q of a unit times g(θ), for the coefficients of g of degree less than n.
    pub(crate) fn value_at_generator(&self, q: WordModulus, g: &[u32]) -> Vec<Integer> {
        let powers = self.powers.get_or_init(|| {
            let inverse = self.basis.scaled_inverse().expect("a basis is invertible").0;
            let content = Integer::content(inverse.entries());
            inverse.map(|a| a / &content).transpose()
        });
        powers.iter_rows().map(|row| q.centred(q.dot(row, g)).into()).collect()
    }

    /// |N(x)| to nearly the precision of doubles, unless that is out of their range or x is small at some place.
    pub(crate) fn approximate_norm(&self, x: &[Integer]) -> f64 {
        let mut point = vec![0.0; self.n];
        combine(x, 0, &self.points, &mut point);
        self.product_over_places(&point, f64::abs)
    }

    /// A proved upper bound for ln |N(x)|.
    pub(crate) fn ln_norm_bound(&self, x: &[Integer]) -> f64 {
        let (shift, mut point) = (excess_bits(x), vec![0.0; self.n]);
        combine(x, shift, &self.points, &mut point);
        let error_of = |a: &Integer| shifted(a, shift).abs() * EMBEDDING_ERROR + f64::from(shift.min(1));
        let error: f64 = x.iter().zip(&self.lengths).map(|(a, length)| error_of(a) * length).sum();
        let unit = point.iter().fold(error, |largest, a| largest.max(a.abs()));
        let product = self.product_over_places(&point, |a| (a.abs() + error) / unit);
        product.max(1e-290).ln() + self.n as f64 * (unit.ln() + f64::from(shift) * LN_2) + 1e-6
    }

    /// The norm of the point whose coordinates are the sizes of these.
    fn product_over_places(&self, point: &[f64], size: impl Fn(f64) -> f64) -> f64 {
        let real: f64 = point[..self.r1].iter().map(|&a| size(a)).product();
        real * point[self.r1..].chunks(2).map(|z| (size(z[0]).powi(2) + size(z[1]).powi(2)) / 2.0).product::<f64>()
    }
}

/// Writes 2^−shift·Σ xᵢ·rowᵢ to `point`.
#[inline]
pub(crate) fn combine(x: &[Integer], shift: u32, rows: &Matrix<f64>, point: &mut [f64]) {
    point.fill(0.0);
    for (a, row) in x.iter().zip(rows.iter_rows()).filter(|(a, _)| !a.is_zero()) {
        let a = shifted(a, shift);
        point.iter_mut().zip(row).for_each(|(sum, b)| *sum += a * b);
    }
}

#[inline]
fn shifted(a: &Integer, shift: u32) -> f64 {
    if shift == 0 { a.to_f64() } else { (a >> shift).to_f64() }
}

/// The number of bits to drop from these integers so that products of them stay within the range of doubles.
pub(crate) fn excess_bits(x: &[Integer]) -> u32 {
    x.iter().filter(|a| a.to_i64().is_none()).map(|a| a.bits().saturating_sub(300) as u32).max().unwrap_or(0)
}

/// The embeddings of the basis, each within 2⁻⁵¹ of the truth, relative to the largest in its row.
fn accurate_embeddings(order: &MaximalOrder) -> Result<Matrix<Complex64>> {
    for precision in [64, 128, 512, 2048] {
        let balls = order.embeddings(precision);
        let is_accurate = |row: &[crate::Ball]| {
            let size = row.iter().map(|a| a.log2_bound()).max().unwrap_or(0);
            row.iter().all(|a| a.radius_log2() < size - 57)
        };
        if balls.iter_rows().all(is_accurate) {
            return Ok(balls.map(|a| a.to_complex()));
        }
    }
    Err(Error::internal("the embeddings of the maximal order stay inaccurate"))
}
