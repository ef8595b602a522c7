//! The integers of a number field as a Euclidean lattice, and their images at the primes of degree one.

use crate::algebra::{Matrix, Poly, Ring};
use crate::flint::word::WordModulus;
use crate::model::search::residues::Residues;
use crate::number_field::{Arithmetic, BaseField, FieldElement};
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Integer, Result};

/// Sums of squares within this ratio count as equal. They are right to 40 bits, because the basis is reduced.
pub(super) const TOLERANCE: f64 = 1.0 + 1e-10;
/// The factor by which a radius is enlarged, to allow for the tolerance and for the rounding of the basis.
const MARGIN: f64 = 1.0 + 1e-6;

/// A vector lists the coordinates of some integers on the basis of the field, one integer after another.
pub(super) struct Integers {
    pub(super) field: BaseField,
    /// Real coordinates of the basis, in which the square of the length is the sum of |σ(a)|² over all embeddings.
    rows: Matrix<f64>,
    pub(super) log_covolume: f64,
    /// The polynomial of the generator, and the basis as polynomials in it over their denominators.
    modulus: Poly<Integer>,
    basis: Vec<(Poly<Integer>, Integer)>,
}

impl Integers {
    pub(super) fn new(k: &BaseField) -> Result<Self> {
        let (real, d, basis) = (k.signature().0, k.degree(), k.basis());
        let row = |a: &FieldElement, precision: u32| {
            let conjugates = k.conjugates(a, precision);
            let size = conjugates.iter().map(Ball::log2_bound).max()?;
            let coordinate = |(i, c): (usize, &Ball)| match i.checked_sub(real) {
                None => c.to_complex().re,
                Some(j) => 2f64.sqrt() * if j % 2 == 0 { c.to_complex().re } else { c.to_complex().im },
            };
            conjugates
                .iter()
                .all(|c| c.is_finite() && c.radius_log2() < size - 56)
                .then(|| conjugates.iter().enumerate().map(coordinate).collect())
        };
        let rows = with_rising_precision(128, &Control::new(), |precision| {
            Ok(basis.iter().map(|a| row(a, precision)).collect::<Option<Vec<_>>>())
        })?;
        Ok(Integers {
            rows: Matrix::from_rows(d, rows),
            log_covolume: k.integers().discriminant().abs().ln() / 2.0,
            modulus: k.field().polynomial().clear_denominators().0,
            basis: basis.iter().map(|a| k.field().to_poly(a).clear_denominators()).collect(),
            field: k.clone(),
        })
    }

    /// The matrix M for which |v·M| ≤ 1 holds on the vectors of n integers with at most this sum of squares.
    pub(super) fn ball(&self, n: usize, sum_of_squares: f64) -> Matrix<f64> {
        let (d, radius) = (self.field.degree(), sum_of_squares.sqrt() * MARGIN);
        Matrix::from_fn(n * d, n * d, |i, j| if i / d == j / d { self.rows[(i % d, j % d)] / radius } else { 0.0 })
    }

    /// The sum of |σ(a)|² for the integer with these coordinates.
    pub(super) fn square(&self, coordinate: &dyn Fn(usize) -> f64) -> f64 {
        let d = self.field.degree();
        (0..d).map(|j| (0..d).map(|i| coordinate(i) * self.rows[(i, j)]).sum::<f64>().powi(2)).sum()
    }

    pub(super) fn sum_of_squares(&self, vector: &[Integer]) -> f64 {
        vector.chunks(self.field.degree()).map(|a| self.square(&|i| a[i].to_f64())).sum()
    }

    pub(super) fn elements(&self, vector: &[Integer]) -> Vec<FieldElement> {
        vector.chunks(self.field.degree()).map(|a| self.field.element(a)).collect()
    }

    /// The coordinates of a nonzero vector over its first nonzero integer. They depend only on the projective point.
    pub(super) fn ratios(&self, vector: &[Integer]) -> Vec<(Vec<Integer>, Integer)> {
        let (k, elements) = (&self.field, self.elements(vector));
        let scale = elements.iter().find_map(|a| k.invert(a)).unwrap_or_else(|| k.one());
        elements.iter().map(|a| k.coordinates(&k.mul(a, &scale))).collect()
    }

    /// The coordinates of the multiples of some elements by one rational number, which are integral with no common factor.
    pub(super) fn primitive(&self, elements: &[FieldElement]) -> Vec<Vec<Integer>> {
        let coordinates: Vec<_> = elements.iter().map(|a| self.field.coordinates(a)).collect();
        let denominator = coordinates.iter().fold(Integer::ONE, |all, (_, d)| all.lcm(d));
        let rows: Vec<Vec<Integer>> =
            coordinates.iter().map(|(a, d)| a.iter().map(|c| c * (&denominator / d)).collect()).collect();
        let content = Integer::content(rows.iter().flatten()).max(Integer::ONE);
        rows.iter().map(|row| row.iter().map(|c| c / &content).collect()).collect()
    }

    /// The images of the basis modulo 𝔭^digits, for primes 𝔭 of degree one above p. A few p have none listed.
    pub(super) fn images(&self, p: u64, digits: u32) -> Vec<Vec<u64>> {
        let (k, residues) = (
            &Residues::new(p, digits),
            self.modulus.coefficients().iter().map(|c| c.mod_u64(p) as u32).collect::<Vec<_>>(),
        );
        let Some(word) = WordModulus::new(p).filter(|_| residues.last() != Some(&0)) else { return Vec::new() };
        let f = self.modulus.map(k, |c| k.integer(c));
        let images = |root: u32| {
            let slope = k.invert(&f.derivative(k).evaluate(k, &root.into()))?;
            let root = (1..digits).fold(u64::from(root), |x, _| k.sub(&x, &k.mul(&f.evaluate(k, &x), &slope)));
            let image = |(g, denominator): &(Poly<Integer>, Integer)| {
                k.div(&g.map(k, |c| k.integer(c)).evaluate(k, &root), &k.integer(denominator))
            };
            self.basis.iter().map(image).collect()
        };
        word.roots(&residues).into_iter().filter_map(images).collect()
    }
}

/// The residue of the integer with these coordinates, given those of the basis.
pub(super) fn residue(k: &Residues, coordinates: &[Integer], images: &[u64]) -> u64 {
    k.dot(&coordinates.iter().map(|c| k.integer(c)).collect::<Vec<_>>(), images)
}
