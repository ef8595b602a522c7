//! LLL reduction in doubles. The transformation is exact; only its quality depends on rounding.

use super::Matrix;
use multiversion::multiversion;

const LOVASZ: f64 = 0.99;
/// A pass ends early after a multiplier this large, since its Gram-Schmidt data have then lost half their bits.
const LARGE_MULTIPLIER: f64 = (1u64 << 31) as f64;
/// Integers below this are exact in doubles.
const EXACT: f64 = (1u64 << 52) as f64;

/// Reduces the rows of `basis` in place and returns the unimodular U with new = U·old.
///
/// `None` if the rows are too skew for doubles; `basis` is then spoilt.
pub(crate) fn float_lll(basis: &mut Matrix<f64>) -> Option<Matrix<i64>> {
    let n = basis.rows();
    let identity = Matrix::from_fn(n, n, |i, j| i64::from(i == j));
    let mut total = identity.clone();
    for _ in 0..10 * n + 20 {
        let step = lll_pass(basis, LOVASZ)?.0;
        if step == identity {
            return Some(total);
        }
        let entry = |i, j| (0..n).try_fold(0i64, |sum, k| sum.checked_add(step[(i, k)].checked_mul(total[(k, j)])?));
        total = Matrix::from_fn(n, n, entry).try_map(|&a| a)?;
    }
    None
}

/// One run of LLL with this Lovász constant, which orthogonalises once and from then on updates.
///
/// Returns U as [`float_lll`] does, and whether the run reached its end. That reduces a basis which is not very skew.
pub(crate) fn lll_pass(basis: &mut Matrix<f64>, lovasz: f64) -> Option<(Matrix<i64>, bool)> {
    let (n, columns) = (basis.rows(), basis.columns());
    let mut state = State::new(basis)?;
    let is_complete = run(&mut state, lovasz)?;
    let (mut reduced, mut u) = (vec![0.0; n * columns], Vec::with_capacity(n * n));
    for (new, row) in reduced.chunks_mut(columns.max(1)).zip(state.rows.chunks((2 * n).max(1))) {
        u.extend(row[..n].iter().map(|&c| c as i64));
        (0..n).filter(|&j| row[j] != 0.0).for_each(|j| add_multiple(new, row[j], basis.row(j)));
    }
    *basis = Matrix::from_entries(n, columns, reduced);
    Some((Matrix::from_entries(n, n, u), is_complete))
}

#[inline(always)]
fn add_multiple(sum: &mut [f64], c: f64, row: &[f64]) {
    let row = &row[..sum.len()];
    for i in 0..sum.len() {
        sum[i] += c * row[i];
    }
}

/// The Gram-Schmidt coefficients and squared lengths of U·basis.
struct State {
    n: usize,
    /// Each row of U, followed by its coefficients μ, of which the one on the diagonal is 1.
    rows: Vec<f64>,
    lengths: Vec<f64>,
    /// A bound for the entries of each row of U.
    bounds: Vec<f64>,
}

impl State {
    fn new(basis: &Matrix<f64>) -> Option<Self> {
        let (n, columns) = (basis.rows(), basis.columns());
        let mut state = State { n, rows: vec![0.0; 2 * n * n], lengths: vec![0.0; n], bounds: vec![1.0; n] };
        // With a column for each vector, all the later vectors are treated at once.
        let (mut transpose, mut mu) = (basis.transpose(), vec![0.0; n]);
        for j in 0..n {
            let mu = &mut mu[j..];
            mu.fill(0.0);
            (0..columns).for_each(|c| add_multiple(mu, transpose[(c, j)], &transpose.row(c)[j..]));
            // A length that cancels to nothing is only known to be below the rounding errors.
            let length = mu[0].max(basis.row(j).iter().map(|a| a * a).sum::<f64>() * 1e-34);
            state.lengths[j] = Some(length).filter(|length| length.is_normal())?;
            for (i, mu) in mu.iter_mut().enumerate() {
                *mu /= length;
                state.rows[(j + i) * 2 * n + n + j] = *mu;
            }
            (state.rows[j * 2 * n + j], state.rows[j * 2 * n + n + j]) = (1.0, 1.0);
            for c in 0..columns {
                let row = &mut transpose.row_mut(c)[j..];
                let pivot = row[0];
                add_multiple(&mut row[1..], -pivot, &mu[1..]);
            }
        }
        Some(state)
    }

    #[inline(always)]
    fn mu(&self, i: usize, j: usize) -> f64 {
        self.rows[(2 * i + 1) * self.n + j]
    }

    /// Takes the nearest multiple of row j from row k. Returns the size of the multiplier, unless U would be inexact.
    #[inline(always)]
    fn size_reduce(&mut self, k: usize, j: usize) -> Option<f64> {
        let (n, mu) = (self.n, self.mu(k, j));
        if mu.abs() <= 0.51 {
            return Some(0.0);
        }
        let q = (mu.abs() < EXACT).then(|| (mu + 0.5f64.copysign(mu)) as i64 as f64)?;
        if self.bounds[k] + q.abs() * self.bounds[j] >= EXACT {
            for i in [j, k] {
                self.bounds[i] = self.rows[2 * i * n..][..n].iter().fold(0.0, |bound, a| a.abs().max(bound));
            }
        }
        self.bounds[k] = Some(self.bounds[k] + q.abs() * self.bounds[j]).filter(|&bound| bound < EXACT)?;
        let (earlier, row) = self.rows.split_at_mut(2 * k * n);
        add_multiple(&mut row[..n + j + 1], -q, &earlier[2 * j * n..]);
        Some(mu.abs())
    }

    /// Exchanges rows k − 1 and k, where `merged` is the new squared length at k − 1.
    #[inline(always)]
    fn swap(&mut self, k: usize, merged: f64) {
        let (n, mu, ratio) = (self.n, self.mu(k, k - 1), self.lengths[k - 1] / merged);
        let new = mu * ratio;
        (self.lengths[k - 1], self.lengths[k]) = (merged, self.lengths[k] * ratio);
        self.bounds.swap(k - 1, k);
        let (upper, lower) = self.rows[2 * (k - 1) * n..].split_at_mut(2 * n);
        upper[..n + k - 1].swap_with_slice(&mut lower[..n + k - 1]);
        lower[n + k - 1] = new;
        for i in 1..n - k {
            let pair = &mut lower[(2 * i + 1) * n + k - 1..][..2];
            let second = pair[0] - mu * pair[1];
            (pair[0], pair[1]) = (pair[1] + new * second, second);
        }
    }
}

/// Whether the run reached its end. `None` if it made no headway.
#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn run(state: &mut State, lovasz: f64) -> Option<bool> {
    let (n, mut k, mut has_moved) = (state.n, 1, false);
    'steps: for _ in 0..1000 * n * n + 1 {
        if k >= n {
            return Some(true);
        }
        for j in (0..k).rev() {
            let Some(multiplier) = state.size_reduce(k, j) else { return has_moved.then_some(false) };
            has_moved |= multiplier > 0.0;
            if multiplier > LARGE_MULTIPLIER {
                return Some(false);
            }
            if j == k - 1 {
                let merged = state.lengths[k] + state.mu(k, j).powi(2) * state.lengths[j];
                if merged < lovasz * state.lengths[j] {
                    state.swap(k, merged);
                    k = j.max(1);
                    continue 'steps;
                }
            }
        }
        k += 1;
    }
    None
}
