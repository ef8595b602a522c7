//! The quadrics of a 6- or 12-covering, in coordinates that make its points small.
//!
//! The lattice holds the points of all components at each bad prime, and is reduced for the real points. The quadrics
//! are the short vectors among those that vanish at 2n points modulo a power of a large prime.

use super::chart::Chart;
use super::embedding::{Charts, Embedding};
use super::finite::LocalLattice;
use super::padics::{Padic, Padics};
use super::real::Ellipsoid;
use super::search::{Finder, reduce};
use crate::algebra::{Matrix, QQ, Rationals, Ring, ZZ, primes_after};
use crate::curve::Point;
use crate::model::Model;
use crate::precision::with_rising_precision;
use crate::{Control, Error, Integer, Rational, Result};

/// The primes at which points are taken follow 2 to this power.
const PRIME_BITS: u32 = 30;
/// The quadrics are confirmed at other points modulo so many digits of another prime.
const CONFIRMING_DIGITS: u32 = 5;

/// A fibre product of two coverings, as a model of degree 6 or 12.
#[derive(Clone, Debug)]
pub(crate) struct Product {
    pub(crate) model: Model<Rationals>,
    /// The factor of degree 3 or 4.
    pub(crate) factor: Model<Rationals>,
    /// Row i is the matrix that coordinate i multiplies. The kernel of the sum is a point of the factor.
    pub(crate) basis: Matrix<Integer>,
}

impl Finder {
    /// The model of a fibre product.
    pub(crate) fn model(&self, control: &Control) -> Result<Product> {
        let (embedding, n) = (&self.embedding, self.embedding.degree());
        let lattices: Vec<&LocalLattice> = self.bad_primes.iter().map(|at| &at.sum).collect();
        let basis = reduce(&LocalLattice::intersection(n, &lattices), &Ellipsoid::sum(&self.ellipsoids, control)?).0;
        let inverse = basis.scaled_inverse().ok_or_else(|| Error::internal("a basis is singular"))?.0;
        let discriminant = embedding.curve.discriminant();
        let primes: Vec<u64> =
            primes_after(1 << PRIME_BITS).filter(|&p| discriminant.mod_u64(p) != 0).take(2).collect();
        let values = |p: u64, digits| monomial_values(embedding, &inverse, (&p.into(), digits), control);
        let (others, modulus) =
            (values(primes[1], CONFIRMING_DIGITS)?, Integer::from(primes[1]).pow(CONFIRMING_DIGITS));
        // The coefficients are near the largest of |c₄|^(1/4) and |c₆|^(1/6), and the other vectors must be longer.
        let bits = (n + 1) as f64 / 4.0 * (embedding.minimal.curve().log_scale() / 2.0 / 2f64.ln() + 4.0);
        let quadrics = with_rising_precision(bits as u32, control, |bits| {
            let digits = bits / PRIME_BITS;
            let quadrics =
                short_relations(&values(primes[0], digits)?, &Integer::from(primes[0]).pow(digits), control)?;
            Ok(Some(quadrics).filter(|q| q.mul(&ZZ, &others.transpose()).entries().iter().all(|c| modulus.divides(c))))
        })?;
        let model = Model::new(QQ, quadrics.entries().iter().map(Rational::from).collect())?;
        Ok(Product { model, factor: embedding.last().model.clone(), basis })
    }
}

/// The values of the monomials of degree 2 at 2n points, as rows in echelon form modulo p^digits.
fn monomial_values(
    embedding: &Embedding,
    change: &Matrix<Integer>,
    (p, digits): (&Integer, u32),
    control: &Control,
) -> Result<Matrix<Integer>> {
    let n = embedding.degree();
    let values = |charts: &Charts<Padics>| {
        let (curve, chart): (_, Chart<Padic>) = (&charts.origin.curve, charts.at(&Point::origin())?);
        let (k, step) = (curve.ring(), chart.image_point());
        let matrix = change.transpose().map(|c| k.integer(c)).mul(k, &chart.matrix);
        let (mut t, mut rows) = (step.clone(), Matrix::from_rows(n * (n + 1) / 2, []));
        for _ in 0..2 * n {
            t = curve.add(&t, &step);
            let x = matrix.mul_vector(k, &chart.sections(k, &t)?);
            rows.push_row((0..n).flat_map(|i| (i..n).map(move |j| (i, j))).map(|(i, j)| k.mul(&x[i], &x[j])).collect());
        }
        let echelon = k.echelon_form(&rows);
        let is_full = echelon.iter_rows().all(|row| row.iter().any(|c| k.is_one(c)));
        let is_integral = echelon.entries().iter().all(|c| c.valuation >= 0);
        let (entries, _) =
            k.primitive(echelon.entries()).filter(|(_, known)| is_full && is_integral && *known >= digits)?;
        Some(Matrix::from_entries(2 * n, rows.columns(), entries))
    };
    embedding.at_prime((p, digits), control, &|charts| Ok(values(charts)))
}

/// As many short vectors as there are independent relations, among those that rows in echelon form kill modulo a number.
fn short_relations(echelon: &Matrix<Integer>, modulus: &Integer, control: &Control) -> Result<Matrix<Integer>> {
    let size = echelon.columns();
    let pivots: Vec<usize> = echelon.iter_rows().filter_map(|row| row.iter().position(|c| !c.is_zero())).collect();
    let relation = |j: usize| {
        let mut row = vec![Integer::ZERO; size];
        pivots.iter().enumerate().for_each(|(i, &pivot)| row[pivot] = (-&echelon[(i, j)]).mod_centred(modulus));
        row[j] = if pivots.contains(&j) { modulus.clone() } else { Integer::ONE };
        row
    };
    control.check()?;
    let order = pivots.iter().copied().chain((0..size).filter(|j| !pivots.contains(j)));
    let reduced = Matrix::from_rows(size, order.map(relation)).lll().0.top_rows(size - pivots.len());
    let signed = |row: &[Integer]| {
        let sign = row.iter().find(|c| !c.is_zero()).map_or(1, Integer::sign);
        row.iter().map(|c| c * i64::from(sign)).collect()
    };
    Ok(Matrix::from_rows(size, reduced.iter_rows().map(signed)))
}
