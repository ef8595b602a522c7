//! Reduction over a number field: short vectors of a lattice in Kⁿ that have a given determinant [CFS, §6].
//!
//! The covariant at each place is scaled so that the determinant has size 1 there, which balances the places by units.
//! LLL reduces the lattice over Z. Its short vectors give all columns but the last, which the determinant then fixes up
//! to the span of the others.

use super::integral::integral_form;
use crate::algebra::{Balls, Matrix, Random, Ring, ZZ, reduce_basis};
use crate::black_box::{accurate_sizes, short_combinations};
use crate::model::{Model, covariant, cubic};
use crate::number_field::modules::{Places, vector};
use crate::number_field::{Arithmetic, BaseField, FieldElement};
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Error, Integer, Result};
use num_complex::Complex64;

/// The bits that the shortest vector keeps when the lattice is rounded to integers.
const ROUNDED_BITS: i64 = 16;
/// Rounds of ever longer candidates. About every second choice extends to a basis, unless the lattice is very skew.
const ROUNDS: usize = 30;
/// The best choices that are tried in each round.
const CHOICES: usize = 200;

/// A lattice in Kⁿ with a reduced basis over Z.
struct Reduced<'a> {
    k: &'a BaseField,
    n: usize,
    rows: Matrix<Integer>,
    /// The rows as real vectors, and those scaled and rounded.
    real: Matrix<f64>,
    rounded: Matrix<Integer>,
}

/// Short vectors of a lattice, as columns, with the determinant δ. It must lie in the determinant of the lattice.
pub(super) fn reduced_basis(
    model: &Model<BaseField>,
    lattice: &Matrix<Integer>,
    delta: &FieldElement,
    control: &Control,
) -> Result<Matrix<FieldElement>> {
    let (reduced, mut random) = (Reduced::new(model, lattice, delta, control)?, Random::new(0));
    let rank = lattice.rows();
    for round in 0..ROUNDS {
        let candidate = |(i, j, sign): (usize, usize, i64)| {
            let mut x = vec![0; rank];
            (0..round).for_each(|_| x[random.below(rank as u64) as usize] += random.signed(1));
            x[i] += 1;
            x[j] += sign;
            x
        };
        let candidates: Vec<Vec<i64>> = short_combinations(rank).into_iter().map(candidate).collect();
        for choice in reduced.best_choices(&candidates) {
            control.check()?;
            if let Some(basis) = reduced.completed(&choice, delta) {
                return Ok(basis);
            }
        }
    }
    Err(Error::GaveUp("no short vectors of a lattice extend to a basis".into()))
}

impl<'a> Reduced<'a> {
    fn new(
        model: &'a Model<BaseField>,
        lattice: &Matrix<Integer>,
        delta: &FieldElement,
        control: &Control,
    ) -> Result<Self> {
        let (k, n, (form, denominator)) = (&model.ring, model.degree(), integral_form(model));
        let ((c4, c6), mut random) = (model.jacobian()?.c_invariants(), Random::new(3));
        let invariants = (k.mul(&c4, &k.integer(&denominator.pow(4))), k.mul(&c6, &k.integer(&denominator.pow(6))));
        let bits = form.iter().flat_map(|a| k.coordinates(a).0).map(|c| c.bits()).max().unwrap_or(0);
        let mut rows = lattice.clone();
        with_rising_precision(192 + 2 * bits as u32, control, |precision| {
            let places = Places::new(k.integers(), precision);
            let factor = |place: usize| {
                let at = covariant::Embedding { ring: k, balls: places.balls(), image: &|a| places.at(place, a) };
                let gram = at.covariant(&form, &invariants, places.is_real(place), &mut random)?;
                orthonormal_coordinates(&at.balls, &gram, &places.at(place, delta).abs())
            };
            let Some(factors) = places.all().map(factor).collect::<Option<Vec<_>>>() else { return Ok(None) };
            let Some(change) = reduce_basis(&places.lattice(&rows, &factors)) else { return Ok(None) };
            rows = change.mul(&ZZ, &rows);
            let real = places.lattice(&rows, &factors);
            let least = accurate_sizes(&real).and_then(|sizes| sizes.into_iter().min());
            let rounded = least.and_then(|least| real.try_map(|a| a.mul_2exp(ROUNDED_BITS - least).round()));
            Ok(rounded.map(|rounded| Reduced { k, n, rows: rows.clone(), real: real.map(Ball::to_f64), rounded }))
        })
    }

    /// Sets of n − 1 candidates, by the least sum of squared lengths that a basis starting with them can have.
    fn best_choices<'b>(&self, candidates: &'b [Vec<i64>]) -> Vec<Vec<&'b [i64]>> {
        let n = self.n;
        let images: Vec<Vec<Complex64>> = candidates.iter().map(|x| self.images(x)).collect();
        let length = |v: &[Complex64]| v.iter().map(Complex64::norm_sqr).sum::<f64>();
        let lengths: Vec<Vec<f64>> = images.iter().map(|images| images.chunks(n).map(length).collect()).collect();
        let cost = |i: usize, j: usize| {
            let at_place = |place: usize| {
                let (a, b) = (lengths[i][place], lengths[j][place]);
                let product: Complex64 = (place * n..place * n + n).map(|t| images[i][t] * images[j][t].conj()).sum();
                if n == 2 { a + 1.0 / a } else { a + b + 1.0 / (a * b - product.norm_sqr()).abs() }
            };
            (0..lengths[i].len()).map(at_place).sum::<f64>().abs()
        };
        let pairs = (0..candidates.len()).flat_map(|j| (if n == 2 { j..j + 1 } else { 0..j }).map(move |i| (i, j)));
        let mut costs: Vec<(u64, usize, usize)> = pairs.map(|(i, j)| (cost(i, j).to_bits(), i, j)).collect();
        if costs.len() > CHOICES {
            costs.select_nth_unstable(CHOICES);
            costs.truncate(CHOICES);
        }
        costs.sort_unstable();
        costs.into_iter().map(|(_, i, j)| [&candidates[i][..], &candidates[j]][..n - 1].to_vec()).collect()
    }

    /// The n coordinates at each place of a vector of the lattice.
    fn images(&self, x: &[i64]) -> Vec<Complex64> {
        let (n, mut flat) = (self.n, vec![0.0; self.real.columns()]);
        for (&c, row) in x.iter().zip(self.real.iter_rows()).filter(|(c, _)| **c != 0) {
            flat.iter_mut().zip(row).for_each(|(sum, a)| *sum += c as f64 * a);
        }
        let (real, complex) = flat.split_at(n * self.k.signature().0);
        let complex =
            complex.chunks(2 * n).flat_map(|parts| (0..n).map(move |t| Complex64::new(parts[t], parts[n + t])));
        real.iter().map(Complex64::from).chain(complex).collect()
    }

    /// These vectors and a short last one with the determinant δ, as columns, if there is one.
    fn completed(&self, first: &[&[i64]], delta: &FieldElement) -> Option<Matrix<FieldElement>> {
        let (k, d, rank) = (self.k, self.k.degree(), self.rows.rows());
        let element = |x: &[Integer]| vector(k, &self.rows.combine_rows(&ZZ, x));
        let mut columns: Vec<_> =
            first.iter().map(|x| element(&x.iter().map(|&c| c.into()).collect::<Vec<_>>())).collect();
        let cofactors = match &columns[..] {
            [v, w] => cubic::cross(k, v, w).to_vec(),
            _ => vec![k.neg(&columns[0][1]), columns[0][0].clone()],
        };
        let multiples = cofactors.iter().map(|c| k.integers().multiplication_matrix(&k.coordinates(c).0));
        let values = self.rows.mul(&ZZ, &multiples.reduce(|all, block| all.stack(&block))?);
        let with_target = values.stack(&Matrix::from_rows(d, [k.coordinates(&k.neg(delta)).0]));
        if cofactors.iter().all(|c| k.is_zero(c)) || values.hermite_form() != with_target.hermite_form() {
            return None;
        }
        // With heavy weights on the determinant and on the multiple of δ, LLL finds the nearest solution.
        let bits = 2 * self.rounded.entries().iter().map(Integer::bits).max()? as u32;
        let weighted = Matrix::from_fn(rank + 1, rank + d + 1, |i, j| match j.checked_sub(rank + 1) {
            Some(j) => &with_target[(i, j)] << (bits + ROUNDED_BITS as u32),
            None if i < rank && j < rank => self.rounded[(i, j)].clone(),
            None => &Integer::from(i64::from(i == j)) << bits,
        });
        let change = weighted.lll().1;
        let is_solution =
            |x: &&[Integer]| x[rank].abs().is_one() && with_target.combine_rows(&ZZ, x).iter().all(Integer::is_zero);
        let x = change.iter_rows().find(is_solution)?;
        columns.push(element(&x[..rank].iter().map(|c| c * &x[rank]).collect::<Vec<_>>()));
        Some(Matrix::from_rows(self.n, columns).transpose())
    }
}

/// The C for which v·C has the length of v in a multiple of a Hermitian form, and det C·`volume` = 1, by Cholesky's method.
fn orthonormal_coordinates(k: &Balls, gram: &Matrix<Ball>, volume: &Ball) -> Option<Matrix<Ball>> {
    let (n, mut volume) = (gram.rows(), volume.clone());
    let mut factor = Matrix::zero(k, n, n);
    for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
        let rest = (0..j).fold(gram[(i, j)].clone(), |rest, c| rest - &factor[(i, c)] * factor[(j, c)].conj());
        factor[(i, j)] = if j < i { rest / &factor[(j, j)] } else { rest.is_positive().then(|| rest.re().sqrt())? };
    }
    (0..n).for_each(|i| volume *= &factor[(i, i)]);
    let scale = volume.is_positive().then(|| volume.root(n as u32).inverse())?;
    Some(factor.scale(k, &scale)).filter(|factor| factor.entries().iter().all(Ball::is_finite))
}
