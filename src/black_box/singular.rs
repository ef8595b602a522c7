//! Singular matrices in a lattice of real and complex matrices, on which the determinant is an integer of a field K.
//!
//! The short vectors have determinants of small norm, so that some are 0. Conjugation at each place keeps the
//! determinant and changes the metric, and each new metric has new short vectors. For a field with discriminant D a
//! conic needs about √D of them, and a maximal order of degree 3 about D; far fewer if the degree of K is large.
//!
//! All this is done in doubles, and only proposes vectors.

use crate::algebra::{Matrix, Random, ZZ, float_lll, reduce_basis};
use crate::{Ball, Control, Integer, Result};
use num_complex::Complex64;

/// So many metrics cost about as much as a small norm equation.
pub(super) const METRICS: u32 = 1000;
/// A pivot is taken for 0 below this, relative to the size of the matrix. Rounding errors stay far smaller.
const TOLERANCE: f64 = 1e-7;
/// The bits to which the reduced basis must be known.
const ACCURACY: i64 = 48;
/// The multiplier of a random shear is at most this in each part. It makes the matrices about a third more skew.
const SHEAR: f64 = 1.5;

/// A lattice whose vectors have one n × n matrix at each place.
pub(super) struct MatrixLattice {
    n: usize,
    real_places: usize,
    /// A reduced basis, in terms of the given one.
    pub(super) basis: Matrix<Integer>,
    /// Its matrices, a row for each vector.
    matrices: Matrix<Complex64>,
}

/// The real vectors with these coordinates on the rows of a basis.
pub(super) fn combinations(coordinates: &Matrix<Integer>, basis: &Matrix<Ball>) -> Matrix<Ball> {
    let (columns, precision) = (basis.transpose(), basis.entries().iter().map(Ball::precision).max().unwrap_or(2));
    Matrix::from_fn(coordinates.rows(), basis.columns(), |i, j| {
        Ball::integer_dot(columns.row(j), coordinates.row(i), precision)
    })
}

/// The sizes of real vectors in bits, unless one of them is known to fewer bits than a double nearly has.
pub(crate) fn accurate_sizes(vectors: &Matrix<Ball>) -> Option<Vec<i64>> {
    let size = |row: &[Ball]| {
        let size = row.iter().map(Ball::log2_bound).max()?;
        row.iter().all(|a| a.is_finite() && a.radius_log2() < size - ACCURACY).then_some(size)
    };
    vectors.iter_rows().map(size).collect()
}

impl MatrixLattice {
    /// The lattice with these rows, laid out by [`Places::flatten`](crate::number_field::modules::Places::flatten).
    ///
    /// `None` if the balls are too wide.
    pub(super) fn new(n: usize, real_places: usize, rows: &Matrix<Ball>) -> Option<Self> {
        let basis = rows.entries().iter().all(Ball::is_finite).then(|| reduce_basis(rows))??;
        let reduced = combinations(&basis, rows);
        let top = accurate_sizes(&reduced)?.into_iter().max()?;
        let (size, split) = (n * n, real_places * n * n);
        let matrices = Matrix::from_fn(rows.rows(), (rows.columns() + split) / 2, |i, j| {
            let part = |j: usize| reduced[(i, j)].mul_2exp(-top).to_f64();
            let start = j + j.saturating_sub(split) / size * size;
            Complex64::new(part(start), if j < split { 0.0 } else { part(start + size) })
        });
        Some(MatrixLattice { n, real_places, basis, matrices })
    }

    /// The first answer of `accept` on vectors that seem singular, from so many metrics.
    pub(super) fn find_singular<T>(
        &self,
        metrics: u32,
        control: &Control,
        mut accept: impl FnMut(&[Integer]) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let mut random = Random::new(0);
        for round in 0..metrics {
            control.check()?;
            for coordinates in self.singular_vectors(round, &mut random) {
                let coordinates: Vec<Integer> = coordinates.into_iter().map(Integer::from).collect();
                if let Some(answer) = accept(&self.basis.combine_rows(&ZZ, &coordinates))? {
                    return Ok(Some(answer));
                }
            }
        }
        Ok(None)
    }

    /// Those of a reduced basis for one metric, and of its sums and differences, that seem singular.
    fn singular_vectors(&self, round: u32, random: &mut Random) -> Vec<Vec<i64>> {
        let (rank, size, moved) = (self.matrices.rows(), self.n * self.n, self.conjugated(round, random));
        let split = self.real_places * size;
        let parts = |row: &[Complex64]| row.iter().map(|a| a.re).chain(row[split..].iter().map(|a| a.im)).collect();
        let mut short = Matrix::from_rows(2 * moved.columns() - split, moved.iter_rows().map(parts));
        let change = match round {
            0 => Some(Matrix::from_fn(rank, rank, |i, j| (i == j).into())),
            _ => float_lll(&mut short),
        };
        let Some(change) = change else { return Vec::new() };
        let entry = |i: usize, j: usize| {
            Complex64::new(short[(i, j)], if j < split { 0.0 } else { short[(i, j + moved.columns() - split)] })
        };
        let (short, mut matrix) = (Matrix::from_fn(rank, moved.columns(), entry), vec![Complex64::ZERO; size]);
        let mut found = short_combinations(rank);
        found.retain(|&(i, j, sign)| {
            short.row(i).chunks(size).zip(short.row(j).chunks(size)).all(|(a, b)| {
                (0..size).for_each(|t| matrix[t] = a[t] + b[t] * sign as f64);
                is_singular(&mut matrix, self.n)
            })
        });
        let coordinates = |(i, j, sign): (usize, usize, i64)| {
            change.row(i).iter().zip(change.row(j)).map(|(a, b)| a + sign * b).collect()
        };
        found.into_iter().map(coordinates).collect()
    }

    /// The matrices conjugated by random shears. Their number grows with the round, so that the metrics stay apart.
    fn conjugated(&self, round: u32, random: &mut Random) -> Matrix<Complex64> {
        let (n, mut matrices) = (self.n, self.matrices.clone());
        let shears = round.checked_ilog2().map_or(0, |bits| n * (n - 1) * (3 + bits as usize) / 3);
        for place in (0..matrices.columns() / (n * n)).flat_map(|place| std::iter::repeat_n(place, shears)) {
            let i = random.below(n as u64) as usize;
            let j = (i + 1 + random.below(n as u64 - 1) as usize) % n;
            let [re, im] = [0; 2].map(|_| random.signed(1000) as f64 * SHEAR / 1000.0);
            let c = if place < self.real_places { re.into() } else { Complex64::new(re, im) / 2f64.sqrt() };
            for row in 0..matrices.rows() {
                let m = &mut matrices.row_mut(row)[place * n * n..];
                (0..n).for_each(|t| m[i * n + t] += c * m[j * n + t]);
                (0..n).for_each(|t| m[t * n + j] -= c * m[t * n + i]);
            }
        }
        matrices
    }
}

/// The (i, j, sign) for which bᵢ + sign·bⱼ runs through a basis, and then its sums and differences.
pub(crate) fn short_combinations(rank: usize) -> Vec<(usize, usize, i64)> {
    // A flat list: optimised nested iterators branch on their unset fields, which valgrind reports.
    let mut terms: Vec<(usize, usize, i64)> = (0..rank).map(|i| (i, i, 0)).collect();
    for i in 0..rank {
        (0..i).for_each(|j| terms.extend([(i, j, 1), (i, j, -1)]));
    }
    terms
}

/// Whether elimination with partial pivoting, which spoils the matrix, meets a negligible pivot.
fn is_singular(m: &mut [Complex64], n: usize) -> bool {
    let negligible = m.iter().map(Complex64::norm_sqr).sum::<f64>() * TOLERANCE * TOLERANCE;
    for j in 0..n {
        let pivot =
            (j..n).fold(j, |best, i| if m[i * n + j].norm_sqr() > m[best * n + j].norm_sqr() { i } else { best });
        if m[pivot * n + j].norm_sqr() <= negligible {
            return true;
        }
        (j..n).for_each(|t| m.swap(j * n + t, pivot * n + t));
        let inverse = m[j * n + j].inv();
        for i in j + 1..n {
            let factor = m[i * n + j] * inverse;
            (j + 1..n).for_each(|t| m[i * n + t] -= factor * m[j * n + t]);
        }
    }
    false
}
