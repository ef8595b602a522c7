//! The ideal whose short vectors have the smallest norms, and how far a search must reach in a lattice.
//!
//! In general that ideal is the order. A cubic order belongs to a binary cubic form F = (a, b, c, d) [Delone–Faddeev],
//! and has an element ω with N(ax + ωy) = a²·F(x, y). These numbers lie in the ideal (a, ω) of norm a², and the
//! coefficients of a reduced F are only near the fourth root of the discriminant.
//!
//! A set of short vectors is modelled by the distribution exp(−β|x|²), with the basis taken as orthogonal. Its entropy
//! is the logarithm of the number of points.

use crate::algebra::Matrix;
use crate::number_field::relations::factor_base::FactorBase;
use crate::number_field::relations::frame::Frame;
use crate::number_field::relations::lattice::Lattice;
use crate::{Integer, unique::unique};
use num_complex::Complex64;
use std::f64::consts::{E, LN_2, PI};

/// A basis vector b takes part in a third of the points if β|b|² is this.
const WITHIN_REACH: f64 = 1.5;
/// It is also within reach if its squared length is at most this many times the first, as in a round lattice.
const NEARLY_ROUND: f64 = 4.0;
/// Norms are estimated for a special prime and a region of these sizes, as logarithms.
const USUAL_INDEX: f64 = 15.0 * LN_2;
const USUAL_POINTS: f64 = 22.0 * LN_2;
/// No ordinary task goes beyond this many times the usual index and points, as a logarithm.
const WIDEST_SEARCH: f64 = 16.0 * LN_2;
/// A basis vector with β|b|² above this is in no point.
pub(super) const OUT_OF_REACH: f64 = 12.0;
/// By how much the mean logarithm of a Gaussian falls short of that of its root mean square: real, and complex.
const GAUSSIAN_DEFECTS: [f64; 2] = [0.635, 0.289];
/// Two values of an element that differ by less than this part of their size count as equal.
const TOLERANCE: f64 = 1e-9;

/// The ideal that all others are multiples of.
pub(crate) struct Shape<'a> {
    pub(super) lattice: Lattice<'a>,
    /// For a cubic field, a and the coordinates of ω.
    generators: Option<(Integer, Vec<Integer>)>,
    /// The number of basis vectors that ordinary tasks can reach.
    pub(super) rank: usize,
    /// The bits of the norm of a typical point, less those of its ideal.
    pub(crate) norm_bits: f64,
    /// The number of basis vectors that a typical point is made of, in effect.
    pub(crate) dimension: f64,
}

impl<'a> Shape<'a> {
    /// For a field other than Q.
    pub(crate) fn new(frame: &'a Frame) -> Self {
        let (mut lattice, mut generators) = (Lattice::unit(frame), None);
        if frame.n == 3 {
            let products = frame.order.multiplication_table().row(1);
            let (a, omega) = (products[5].abs(), vec![-&products[8], Integer::ONE, Integer::ZERO]);
            let multiple = |k: usize| (0..3).map(|j| if j == k { a.clone() } else { Integer::ZERO }).collect();
            lattice = Lattice::new(frame, Matrix::from_rows(3, [multiple(0), omega.clone(), multiple(2)]), &a.pow(2));
            lattice.reduce();
            generators = Some((a, omega));
        }
        let (lengths, last) = (lattice.squared_lengths(), last_needed(&lattice, frame.r1));
        let spread = Spread::with_points(&lengths, USUAL_INDEX + USUAL_POINTS).reaching(last);
        let widest = Spread::with_points(&lengths, spread.ln_points() + WIDEST_SEARCH);
        let rank = 1 + widest.0.iter().rposition(|&t| t < OUT_OF_REACH).unwrap_or(0).max(last);

        let (n, r1) = (frame.n as f64, frame.r1 as f64);
        let mean_square: f64 = spread.0.iter().zip(&lengths).map(|(&t, length)| moments(t).1 * length).sum();
        let ln_norm = n / 2.0 * (mean_square / n).ln() - GAUSSIAN_DEFECTS[0] * r1 - GAUSSIAN_DEFECTS[1] * (n - r1);
        let norm_bits = (ln_norm - spread.ln_points() + USUAL_POINTS) / LN_2;
        let dimension = spread.0.iter().map(|&t| 2.0 * t * moments(t).1).sum();
        Shape { lattice, generators, rank, norm_bits, dimension }
    }

    /// A number whose prime divisors include those below the ideal.
    pub(crate) fn minimum(&self) -> Integer {
        self.generators.as_ref().map_or(Integer::ONE, |(a, _)| a.clone())
    }

    /// The factors of the ideal, in a base that holds all primes above its minimum.
    pub(super) fn factors(&self, frame: &Frame, base: &FactorBase) -> Vec<(usize, u32)> {
        let Some((a, omega)) = &self.generators else { return Vec::new() };
        let rational = [a.clone(), Integer::ZERO, Integer::ZERO];
        let above = base.primes.iter().enumerate().filter(|(_, prime)| prime.q.divides(a));
        let factors = above.map(|(i, prime)| (i, prime.valuation(frame, &rational).min(prime.valuation(frame, omega))));
        factors.filter(|&(_, valuation)| valuation > 0).collect()
    }
}

/// β|b|² for each basis vector b.
pub(super) struct Spread(pub(super) Vec<f64>);

impl Spread {
    /// The distribution with about exp(`ln_points`) points, for these squared lengths.
    pub(super) fn with_points(lengths: &[f64], ln_points: f64) -> Self {
        let scaled = |ln_first: f64| Spread(lengths.iter().map(|a| a / lengths[0] * ln_first.exp()).collect());
        let (mut low, mut high) = (-2.0 * ln_points, OUT_OF_REACH.ln());
        while high - low > 0.005 {
            let middle = (low + high) / 2.0;
            *(if scaled(middle).ln_points() > ln_points { &mut low } else { &mut high }) = middle;
        }
        scaled(low)
    }

    fn ln_points(&self) -> f64 {
        self.0.iter().map(|&t| moments(t).0).sum()
    }

    /// By what factor β is too large for a basis vector to be within reach. It is at least 1.
    fn excess(&self, index: usize) -> f64 {
        (self.0[index] / WITHIN_REACH.max(NEARLY_ROUND * self.0[0])).max(1.0)
    }

    fn reaching(self, index: usize) -> Self {
        Spread(self.0.iter().map(|t| t / self.excess(index)).collect())
    }

    /// About the logarithm of the index of a sublattice in which as many points would reach a basis vector.
    pub(super) fn shortfall(&self, index: usize) -> f64 {
        let reached = (0..self.0.len()).filter(|&other| self.excess(other) == 1.0).count();
        reached as f64 / 2.0 * self.excess(index).ln()
    }
}

/// The number of values that a coefficient takes in effect, if β|b|² is t.
pub(super) fn width(t: f64) -> f64 {
    moments(t).0.exp()
}

/// The entropy and the variance of the distribution exp(−t·c²) on the integers c.
fn moments(t: f64) -> (f64, f64) {
    if t < 1.0 {
        return ((PI * E / t).ln() / 2.0, 0.5 / t);
    }
    let one = (-t).exp();
    let two = one.powi(4);
    let total = 1.0 + 2.0 * (one + two);
    let variance = 2.0 * (one + 4.0 * two) / total;
    (total.ln() + t * variance, variance)
}

/// The least j for which the quotients of the basis vectors up to j generate the field: they tell all embeddings apart.
///
/// Points within a multiple of a subfield would give only the relations of that subfield.
pub(super) fn last_needed(lattice: &Lattice<'_>, r1: usize) -> usize {
    let (points, n) = (lattice.points(), lattice.degree());
    let value = |j: usize, k: usize| match k.checked_sub(r1) {
        None => Complex64::from(points[(j, k)]),
        Some(offset) if offset % 2 == 0 => Complex64::new(points[(j, k)], points[(j, k + 1)]),
        Some(_) => Complex64::new(points[(j, k - 1)], -points[(j, k)]),
    };
    // In a field, one embedding agrees with another on a subfield unless that is the whole.
    let mut alike: Vec<usize> = (0..n).collect();
    let generates = |&j: &usize| {
        let quotients: Vec<Complex64> = (0..n).map(|k| value(j, k).fdiv(value(0, k))).collect();
        let size: f64 = quotients.iter().map(|z| z.l1_norm()).sum();
        alike.retain(|&k| (quotients[k] - quotients[0]).l1_norm() <= TOLERANCE * size);
        unique(alike.iter()).is_some()
    };
    (1..points.rows()).find(generates).unwrap_or(points.rows() - 1)
}
