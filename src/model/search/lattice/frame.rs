//! Gram–Schmidt data in doubles, the bound on their error, and LLL.
//!
//! LLL only guesses a unimodular matrix. What the search relies on is computed afresh from the exact basis, and is used
//! only if its condition number is small; docs/search.md proves that [`MARGIN`] then covers all rounding errors.

#![expect(clippy::needless_range_loop, reason = "loops by index are inlined and vectorised at every level")]

use super::basis::MAX_FACTOR;
use super::doubles::{Row, Square, add_multiple, combination, exceeds, round};

/// The largest condition number of a frame that is used.
pub(super) const MAX_CONDITION: f64 = (1 << 14) as f64;
/// The factor by which the square of a radius is enlarged.
pub(super) const MARGIN: f64 = 1.0 + 1.0 / (1 << 16) as f64;
/// A squared length that cancels is taken to be at least this part of what it was.
const LEAST_RATIO: f64 = 1e-15;
/// LLL neglects an angle with a squared tangent below this, which against a far shorter vector may be rounding error.
const NEGLIGIBLE: f64 = 1e-6;
/// LLL puts off the reduction of a row until a coefficient passes this: it trades precision for time.
const LARGEST_MU: f64 = 16.0;

/// The Gram–Schmidt data of the first `rank` rows of a basis.
#[derive(Clone, Copy)]
pub(super) struct Frame<const N: usize> {
    pub(super) rank: usize,
    /// Lower triangular, with 1 on the diagonal.
    pub(super) mu: Square<N>,
    /// The squared lengths of the orthogonal vectors.
    pub(super) norms: Row<N>,
}

impl<const N: usize> Frame<N> {
    /// The frame of these rows by Cholesky's method, and its condition number κ.
    ///
    /// Every vector Σ cᵢbᵢ has Σ |cᵢ|·|bᵢ| at most κ times its length in the frame.
    #[inline(always)]
    pub(super) fn new(rows: &Square<N>, rank: usize) -> (Self, f64) {
        let (rank, mut columns, mut gram, mut lengths) = (rank.min(N), [[0.0; N]; N], [[0.0; N]; N], [0.0; N]);
        for i in 0..N {
            for j in 0..N {
                columns[j][i] = rows[i][j];
            }
        }
        for i in 0..rank {
            gram[i] = combination(&rows[i], &columns, N);
            lengths[i] = gram[i][i];
        }
        let (mut frame, mut bounds) = (Frame { rank, mu: [[0.0; N]; N], norms: [1.0; N] }, [0.0; N]);
        for j in 0..rank {
            let (pivot, least) = (gram[j], LEAST_RATIO * lengths[j]);
            (frame.norms[j], frame.mu[j][j]) = (if pivot[j] > least { pivot[j] } else { least }, 1.0);
            let reciprocal = 1.0 / frame.norms[j];
            for i in j + 1..rank {
                frame.mu[i][j] = pivot[i] * reciprocal;
                add_multiple(&mut gram[i], -frame.mu[i][j], &pivot);
            }
            bounds[j] = reciprocal.sqrt();
        }
        // From the last row up, bounds[i] becomes a bound for cᵢ on the vectors of length 1.
        let mut condition = 0.0;
        for i in (0..rank).rev() {
            let bound = bounds[i];
            condition += bound * lengths[i].sqrt();
            for j in 0..N {
                bounds[j] = frame.mu[i][j].abs().mul_add(bound, bounds[j]);
            }
        }
        (frame, condition)
    }

    /// Prepares the frame to be reduced, after which it is only a guess.
    #[inline(always)]
    pub(super) fn neglect_small_angles(&mut self) {
        for i in 1..self.rank.min(N) {
            for j in 0..N {
                let mu = self.mu[i][j];
                self.mu[i][j] = if mu * mu * self.norms[j] < NEGLIGIBLE * self.norms[i] { 0.0 } else { mu };
            }
        }
    }

    /// The frame of t·basis, for a lower triangular t.
    #[inline(always)]
    pub(super) fn of_sublattice(&self, t: &Square<N>) -> Self {
        let (mut frame, mut reciprocals) = (*self, [0.0; N]);
        for i in 0..self.rank.min(N) {
            (frame.norms[i], reciprocals[i]) = (self.norms[i] * t[i][i] * t[i][i], 1.0 / t[i][i]);
        }
        for i in 0..self.rank.min(N) {
            frame.mu[i] = combination(&t[i], &self.mu, i + 1);
            for j in 0..N {
                frame.mu[i][j] *= reciprocals[j];
            }
        }
        frame
    }

    /// Runs LLL, and does its steps to the rows of t as well. They stay exact, with entries up to [`MAX_FACTOR`].
    #[inline(always)]
    pub(super) fn reduce(&mut self, t: &mut Square<N>, lovasz: f64) {
        let (rank, mut k) = (self.rank.min(N), 1);
        for _ in 0..1000 * N * N {
            if k >= rank {
                break;
            }
            let mu = self.shorten(t, k, k - 1);
            let merged = (mu * mu).mul_add(self.norms[k - 1], self.norms[k]);
            if merged < lovasz * self.norms[k - 1] {
                self.swap(k, mu, merged);
                t.swap(k - 1, k);
                k = (k - 1).max(1);
                continue;
            }
            if exceeds(&self.mu[k], LARGEST_MU) {
                for j in (0..k - 1).rev() {
                    self.shorten(t, k, j);
                }
            }
            k += 1;
        }
        for j in (0..rank).rev() {
            for k in j + 2..rank {
                self.shorten(t, k, j);
            }
        }
    }

    /// Takes the nearest multiple of row j from row k, unless t would grow too large. Returns the new coefficient.
    #[inline(always)]
    fn shorten(&mut self, t: &mut Square<N>, k: usize, j: usize) -> f64 {
        let (mu, mut row) = (self.mu[k][j], t[k]);
        let quotient = round(mu);
        add_multiple(&mut row, -quotient, &t[j]);
        if exceeds(&row, MAX_FACTOR) {
            return mu;
        }
        let other = self.mu[j];
        add_multiple(&mut self.mu[k], -quotient, &other);
        t[k] = row;
        mu - quotient
    }

    /// Exchanges rows k − 1 and k, where `merged` is the new squared length at k − 1.
    #[inline(always)]
    fn swap(&mut self, k: usize, mu: f64, merged: f64) {
        let ratio = self.norms[k - 1] / merged;
        let new = mu * ratio;
        (self.norms[k - 1], self.norms[k]) = (merged, self.norms[k] * ratio);
        self.mu.swap(k - 1, k);
        (self.mu[k - 1][k - 1], self.mu[k - 1][k], self.mu[k][k - 1], self.mu[k][k]) = (1.0, 0.0, new, 1.0);
        for i in k + 1..self.rank.min(N) {
            let row = &mut self.mu[i];
            let second = (-mu).mul_add(row[k], row[k - 1]);
            (row[k - 1], row[k]) = (new.mul_add(second, row[k]), second);
        }
    }
}
