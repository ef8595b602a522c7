//! The lattices of a covering at one prime.
//!
//! The p-adic points fall into as many components as those of E. Those of one component span the lattice of the columns
//! of its chart, with that of the constant, because 1, x, y, … span all integral functions on the minimal model. In it
//! the Wronskian of a primitive point is a unit times the denominator of its image, so that no lattice has them smaller.

use super::chart::{Chart, monomials};
use super::embedding::{Charts, Embedding};
use super::padics::{Padic, Padics};
use crate::algebra::{Integers, Matrix, QQ, Ring, ZZ};
use crate::curve::{Curve, LocalData, Point, local_points};
use crate::model::search::discs::{Disc, Equations};
use crate::model::search::lattice::{Cover, digits};
use crate::model::search::points_mod_p::cubic_points;
use crate::model::search::residues::Residues;
use crate::number_field::Arithmetic;
use crate::{Control, Error, Integer, Result};

/// The primes up to here may be levels of the search.
pub(super) const LARGEST_LEVEL: u64 = 223;
/// A point near S loses some digits when it is made primitive. It is given about so many bits to spare.
const SPARE_BITS: u32 = 12;

/// A sublattice of Zⁿ of index a power of p, and the size of the points in it.
pub(super) struct LocalLattice {
    /// Upper triangular.
    pub(super) basis: Matrix<Integer>,
    /// A power of p that multiplies Zⁿ into it.
    pub(super) modulus: Integer,
    pub(super) log_index: f64,
    /// What the prime adds to half the canonical height, in n·log(length of a point) − log(index).
    pub(super) excess: f64,
}

/// One component of the p-adic points.
pub(super) struct Component {
    pub(super) lattice: LocalLattice,
    /// The inverse of the basis, times the modulus.
    inverse: Matrix<Integer>,
    /// If the prime may be a level: the vectors that w_(n+1), …, w₂ and 1 multiply, as rows, in the basis.
    terms: Option<Matrix<u64>>,
}

/// The digits to which the points of a disc are followed, if p may be a level.
fn followed_digits(degree: usize, p: &Integer) -> Option<(u64, u32)> {
    let p = p.to_u64().filter(|&p| p <= LARGEST_LEVEL)?;
    Some((p, (digits(degree, p) + 1 + (1u64 << SPARE_BITS).ilog(p)).min(Residues::MAX_MODULUS.ilog(p))))
}

fn log_determinant(triangle: &Matrix<Integer>) -> f64 {
    (0..triangle.rows()).map(|i| triangle[(i, i)].ln()).sum()
}

/// The inverse of an upper triangular matrix, times a multiple of its denominator.
fn triangular_inverse(triangle: &Matrix<Integer>, multiple: &Integer) -> Matrix<Integer> {
    let columns = triangle.transpose();
    let row = |i: usize| {
        let mut row = Vec::new();
        for (j, column) in columns.iter_rows().enumerate() {
            row.push((multiple * i64::from(i == j) - ZZ.dot(&row, column)) / &column[j]);
        }
        row
    };
    Matrix::from_rows(triangle.rows(), (0..triangle.rows()).map(row))
}

impl Component {
    /// The component of the origin of a chart, unless the precision is too low.
    fn new(k: &Padics, chart: &Chart<Padic>, excess: f64) -> Option<Self> {
        let (n, p) = (chart.degree(), k.prime());
        let constant = chart.matrix.mul_vector(k, &chart.constants(k)).iter().map(|c| k.neg(c)).collect();
        let mut terms = chart.matrix.transpose();
        terms.push_row(constant);
        let (entries, known) = k.primitive(terms.entries())?;
        let (terms, bound) = (Matrix::from_entries(n + 1, n, entries), p.pow(known));
        let basis = terms.hermite_form_mod(&bound);
        let inverse = triangular_inverse(&basis, &bound);
        // The digits that are known of the terms in the basis. If there are any, the lattice is right.
        let left = Integer::content(inverse.entries()).valuation(p);
        let (level, spare, modulus) = (followed_digits(n, p), p.pow(left), p.pow(known - left));
        if left < level.map_or(1, |(_, digits)| digits) {
            return None;
        }
        let inverse = inverse.map(|c| c / &spare);
        let terms = level.map(|(p, digits)| terms.mul(&ZZ, &inverse).map(|c| (c / &modulus).mod_u64(p.pow(digits))));
        Some(Component {
            lattice: LocalLattice { log_index: log_determinant(&basis), basis, modulus, excess },
            inverse,
            terms,
        })
    }

    /// The coordinates in the basis of rows that lie in the lattice.
    pub(super) fn coordinates(&self, rows: &Matrix<Integer>) -> Matrix<Integer> {
        rows.mul(&ZZ, &self.inverse).map(|c| c / &self.lattice.modulus)
    }

    /// The lattices of the discs of this component, in its basis. They are those of the smooth points of E modulo p.
    pub(super) fn cover(&self, embedding: &Embedding, p: u64, control: &Control) -> Result<Option<Cover>> {
        let (n, wanted) = (embedding.degree(), digits(embedding.degree(), p));
        let Some((terms, (_, followed))) = self.terms.as_ref().zip(followed_digits(n, &p.into())) else {
            return Ok(None);
        };
        let (k, terms) = (&Residues::new(p, followed), terms.transpose());
        let a = embedding.curve.a_invariants().each_ref().map(|a| k.integer(a));
        let span = |disc| {
            let Disc::Smooth(points) = disc else { return None };
            let (mut rows, mut known) = (Matrix::from_rows(n, []), wanted);
            for point in points.iter_rows() {
                let (mut vector, mut left) = (terms.mul_vector(k, &standard_point(k, &a, point, n + 1)?), followed);
                while left > 0 && vector.iter().all(|c| c % p == 0) {
                    vector.iter_mut().for_each(|c| *c /= p);
                    left -= 1;
                }
                rows.push_row(vector);
                known = known.min(left);
            }
            Some((rows, known))
        };
        let discs = Equations::new(3, [weierstrass_cubic(&embedding.curve)]).discs(p, (wanted, followed), control)?;
        Ok(discs.map(|discs| Cover::new(p, n, discs.into_iter().filter_map(span))))
    }
}

/// The coefficients of the equation of a curve, in lexicographic order.
fn weierstrass_cubic(curve: &Curve<Integers>) -> Vec<Integer> {
    let ([a1, a2, a3, a4, a6], [zero, one]) = (curve.a_invariants(), [&Integer::ZERO, &Integer::ONE]);
    vec![-one, -zero, -a2, -zero, a1.clone(), -a4, -zero, one.clone(), a3.clone(), -a6]
}

/// The number of points modulo a small prime, a singular one included.
pub(super) fn point_count(curve: &Curve<Integers>, p: u64) -> usize {
    let cubic: Vec<u64> = weierstrass_cubic(curve).iter().map(|c| c.mod_u64(p)).collect();
    cubic_points(&cubic, p, usize::MAX).map_or(0, |points| points.len())
}

/// The primitive vector (w_top : … : w₂ : 1) at a point of the Weierstrass cubic.
fn standard_point(k: &Residues, [a1, a2, a3, a4, a6]: &[u64; 5], point: &[u64], top: usize) -> Option<Vec<u64>> {
    if let Some(scale) = k.invert(&point[2]) {
        let values = monomials(k.mul(&point[0], &scale), k.neg(&k.mul(&point[1], &scale)), top, &|a, b| k.mul(a, b));
        return Some([values, vec![1]].concat());
    }
    // Near (0 : 1 : 0), with t = −x/y, both t²x and −t³y are the unit u.
    let scale = k.invert(&point[1])?;
    let (x, z) = (&k.mul(&point[0], &scale), &k.mul(&point[2], &scale));
    let u = polynomial!(k; 1, 1 a1 x, 1 a3 z, -1 a2 x x, -1 a4 x z, -1 a6 z z);
    let weights = (2..=top as u64).rev().chain([0]);
    Some(weights.map(|j| k.mul(&k.pow(&k.neg(x), top as u64 - j), &k.pow(&u, j / 2))).collect())
}

/// The digits to start with, when these many must be left.
fn starting_digits(degree: usize, p: &Integer, discriminant_exponent: u32, left: u32) -> u32 {
    let factorials = p.to_u64().map_or(0, |p| 4 * degree as u64 / (p - 1)) as u32;
    left + 2 + factorials + (degree as u32 + 2) * discriminant_exponent
}

impl Embedding {
    /// The one component at a prime of good reduction.
    pub(super) fn good_component(&self, p: &Integer, control: &Control) -> Result<Component> {
        let digits = starting_digits(self.degree(), p, 0, followed_digits(self.degree(), p).map_or(1, |level| level.1));
        let component =
            |charts: &Charts<Padics>| Component::new(charts.origin.curve.ring(), &charts.at(&Point::origin())?, 0.0);
        let component = self.at_prime((p, digits), control, &|charts| Ok(component(charts)))?;
        if !component.lattice.modulus.is_one() {
            return Err(Error::internal(format!("a covering has bad reduction at the good prime {p}")));
        }
        Ok(component)
    }

    /// All components at a prime of bad reduction.
    pub(super) fn components(&self, at: &LocalData, control: &Control) -> Result<Vec<Component>> {
        let (n, p) = (self.degree(), &at.prime);
        let digits = starting_digits(n, p, at.discriminant_exponent, followed_digits(n, p).map_or(1, |level| level.1));
        self.at_prime((p, digits), control, &|charts| {
            let (k, mut components) = (charts.origin.curve.ring(), Vec::new());
            for t in self.representatives(charts, at, control)? {
                control.check()?;
                let excess = |chart: &Chart<Padic>| self.correction(k, at, &chart.image_point()) * p.ln() / 2.0;
                let Some(component) = charts.at(&t).and_then(|chart| Component::new(k, &chart, excess(&chart))) else {
                    return Ok(None);
                };
                components.push(component);
            }
            Ok((components.len() == at.tamagawa_number as usize).then_some(components))
        })
    }

    /// The multiple of log p by which the component of a point lowers its canonical height.
    fn correction(&self, k: &Padics, at: &LocalData, point: &Point<Padic>) -> f64 {
        point
            .xy()
            .map_or(0.0, |(x, y)| self.minimal.correction(at, &k.representative(x), &k.representative(y)).to_f64())
    }

    /// Points of E(Q_p) in different components, the origin first.
    fn representatives(&self, charts: &Charts<Padics>, at: &LocalData, control: &Control) -> Result<Vec<Point<Padic>>> {
        let (curve, count) = (&charts.origin.curve, at.tamagawa_number as usize);
        if count == 1 {
            return Ok(vec![Point::origin()]);
        }
        let (k, [a1, _, a3, ..], cubic) = (curve.ring(), curve.a_invariants(), curve.two_division_polynomial());
        let above = |x: Padic| {
            let twice = k.sub(&k.sqrt(&cubic.evaluate(k, &x))?, &k.add(&k.mul(a1, &x), a3));
            Some(Point::new(x, k.div(&twice, &k.int(2))?))
        };
        let (local, mut found) = (QQ.local_ring(&at.prime)?, vec![(Point::origin(), 0.0)]);
        for trial in local_points(self.minimal.curve(), &local)? {
            control.check()?;
            let integral = trial.filter(|point| point.denominator == 1).and_then(|point| k.rational(&point.numerator));
            let Some(point) = integral.and_then(above) else { continue };
            let correction = self.correction(k, at, &point);
            for point in [curve.neg(&point), point].into_iter().filter(|_| correction > 0.0) {
                let is_same =
                    |other: &Point<Padic>| self.correction(k, at, &curve.add(&point, &curve.neg(other))) == 0.0;
                if !found.iter().any(|(other, known)| *known == correction && is_same(other)) {
                    found.push((point, correction));
                }
            }
            if found.len() >= count {
                break;
            }
        }
        Ok(found.into_iter().map(|(point, _)| point).collect())
    }
}

impl LocalLattice {
    /// A lattice that holds a multiple of each point of some components, none longer than the longest need be.
    pub(super) fn sum(components: &[Component], p: &Integer) -> Self {
        let size = |component: &Component| component.lattice.log_index + component.lattice.excess;
        let (n, largest) = (components[0].inverse.rows(), components.iter().map(size).fold(f64::MIN, f64::max));
        let (mut rows, mut modulus) = (Matrix::from_rows(n, []), None::<Integer>);
        for component in components {
            // The sizes differ by multiples of log p/(2·exponent of Δ), so this rounds none of them down by mistake.
            let scale = p.pow(((largest - size(component)) / (n as f64 * p.ln()) + 1e-9) as u32);
            component.lattice.basis.iter_rows().for_each(|row| rows.push_row(row.iter().map(|c| c * &scale).collect()));
            modulus = modulus.into_iter().chain([&component.lattice.modulus * scale]).min();
        }
        let modulus = modulus.unwrap_or(Integer::ONE);
        let basis = if components.len() == 1 { rows } else { rows.hermite_form_mod(&modulus) };
        LocalLattice { log_index: log_determinant(&basis), excess: largest - log_determinant(&basis), basis, modulus }
    }

    /// The Hermite basis of the intersection of lattices at different primes, by the Chinese remainder theorem.
    pub(super) fn intersection(n: usize, lattices: &[&LocalLattice]) -> Matrix<Integer> {
        let modulus: Integer = lattices.iter().map(|lattice| lattice.modulus.clone()).product();
        let diagonal: Vec<Integer> =
            (0..n).map(|i| lattices.iter().map(|lattice| lattice.basis[(i, i)].clone()).product()).collect();
        let mut basis = Matrix::from_fn(n, n, |i, j| if i == j { diagonal[i].clone() } else { Integer::ZERO });
        for lattice in lattices.iter().filter(|lattice| !lattice.modulus.is_one()) {
            let others = &modulus / &lattice.modulus;
            let idempotent = others.inverse_mod(&lattice.modulus).expect("the primes differ") * others;
            for (i, product) in diagonal.iter().enumerate() {
                let factor = product / &lattice.basis[(i, i)] * &idempotent % &modulus;
                (i + 1..n).for_each(|j| basis[(i, j)].add_mul(&factor, &lattice.basis[(i, j)]));
            }
        }
        for (i, j) in (0..n).rev().flat_map(|i| (i + 1..n).map(move |j| (i, j))) {
            let (quotient, row) = (-basis[(i, j)].div_round(&diagonal[j]), basis.row(j).to_vec());
            (j..n).for_each(|l| basis[(i, l)].add_mul(&quotient, &row[l]));
        }
        basis
    }
}

/// A 2-adic quadric that holds on a covering of degree above 4, modulo a power of 2 that is returned with it.
///
/// With a = x − x(S) and b = y − y(S), the sections a, b, xa and xb form a singular matrix.
pub(super) fn two_adic_quadric(embedding: &Embedding, bits: u32, control: &Control) -> Result<(Vec<Integer>, Integer)> {
    let (n, two) = (embedding.degree(), Integer::from(2));
    let quadric = |charts: &Charts<Padics>| {
        let (k, chart) = (charts.origin.curve.ring(), charts.at(&Point::origin())?);
        let ([x, y], inverse) = (&chart.image, chart.matrix.inverse(k)?);
        let (a, b) = (inverse.row(n - 1), inverse.row(n - 2));
        let xa: Vec<_> = (0..n).map(|i| k.sub(&inverse[(n - 3, i)], &k.mul(x, &a[i]))).collect();
        let xb: Vec<_> = (0..n).map(|i| k.add(&inverse[(n - 4, i)], &k.mul(y, &a[i]))).collect();
        let entry = |i: usize, j: usize| k.sub(&k.mul(&a[i], &xb[j]), &k.mul(&b[i], &xa[j]));
        let coefficient = |i, j| if i == j { entry(i, i) } else { k.add(&entry(i, j), &entry(j, i)) };
        let coefficients: Vec<_> =
            (0..n).flat_map(|i| (i..n).map(move |j| (i, j))).map(|(i, j)| coefficient(i, j)).collect();
        k.primitive(&coefficients).filter(|(_, known)| *known >= bits).map(|(quadric, known)| (quadric, two.pow(known)))
    };
    let exponent = embedding.curve.discriminant().valuation(&two);
    embedding.at_prime((&two, starting_digits(n, &two, exponent, bits) + 64), control, &|charts| Ok(quadric(charts)))
}
