//! LLL reduction in doubles. The transformation is exact; only its quality depends on rounding.

use super::Matrix;

const LOVASZ: f64 = 0.99;
/// A pass ends early after a multiplier this large, since its Gram-Schmidt data have then lost half their bits.
const LARGE_MULTIPLIER: f64 = (1u64 << 31) as f64;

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
    let is_complete = state.run(lovasz)?;
    let mut reduced = vec![0.0; n * columns];
    for (new, u) in reduced.chunks_mut(columns.max(1)).zip(state.u.chunks(n.max(1))) {
        for (&c, old) in u.iter().zip(basis.iter_rows()) {
            new.iter_mut().zip(old).for_each(|(sum, a)| *sum += c as f64 * a);
        }
    }
    *basis = Matrix::from_entries(n, columns, reduced);
    Some((Matrix::from_entries(n, n, state.u), is_complete))
}

/// The Gram-Schmidt coefficients and squared lengths of U·basis.
struct State {
    n: usize,
    mu: Vec<f64>,
    lengths: Vec<f64>,
    u: Vec<i64>,
}

impl State {
    fn new(basis: &Matrix<f64>) -> Option<Self> {
        let (n, columns) = (basis.rows(), basis.columns());
        let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
        let mut state = State { n, mu: vec![0.0; n * n], lengths: vec![0.0; n], u: vec![0; n * n] };
        let mut rows = basis.entries().to_vec();
        for j in 0..n {
            let (pivot, later) = rows[j * columns..].split_at_mut(columns);
            // A length that cancels to nothing is only known to be below the rounding errors.
            let length = dot(pivot, pivot).max(dot(basis.row(j), basis.row(j)) * 1e-34);
            state.lengths[j] = Some(length).filter(|length| length.is_normal())?;
            state.u[j * n + j] = 1;
            for (i, row) in (j + 1..).zip(later.chunks_mut(columns)) {
                let mu = dot(row, pivot) / length;
                row.iter_mut().zip(&*pivot).for_each(|(a, b)| *a -= mu * b);
                state.mu[i * n + j] = mu;
            }
        }
        Some(state)
    }

    fn run(&mut self, lovasz: f64) -> Option<bool> {
        let (n, mut k) = (self.n, 1);
        for _ in 0..1000 * n * n + 1 {
            if k >= n {
                return Some(true);
            }
            let mut largest = self.size_reduce(k, k - 1)?;
            let mu = self.mu[k * n + k - 1];
            let merged = self.lengths[k] + mu * mu * self.lengths[k - 1];
            if merged < lovasz * self.lengths[k - 1] {
                self.swap(k, merged);
                k = (k - 1).max(1);
            } else {
                for j in (0..k - 1).rev() {
                    largest = largest.max(self.size_reduce(k, j)?);
                }
                k += 1;
            }
            if largest > LARGE_MULTIPLIER {
                return Some(false);
            }
        }
        None
    }

    /// Takes the nearest multiple of row j from row k, and returns the size of the multiplier.
    #[inline(always)]
    fn size_reduce(&mut self, k: usize, j: usize) -> Option<f64> {
        let (n, mu) = (self.n, self.mu[k * self.n + j]);
        if mu.abs() <= 0.51 {
            return Some(0.0);
        }
        let q = (mu.abs() < 1e18).then(|| (mu + 0.5f64.copysign(mu)) as i64)?;
        let (earlier, row) = self.mu.split_at_mut(k * n);
        row.iter_mut().zip(&earlier[j * n..][..j]).for_each(|(a, b)| *a -= q as f64 * b);
        row[j] -= q as f64;
        let (earlier, row) = self.u.split_at_mut(k * n);
        for (a, b) in row.iter_mut().zip(&earlier[j * n..][..n]) {
            *a = a.checked_sub(b.checked_mul(q)?)?;
        }
        Some(mu.abs())
    }

    /// Exchanges rows k − 1 and k, where `merged` is the new squared length at k − 1.
    #[inline(always)]
    fn swap(&mut self, k: usize, merged: f64) {
        let (n, mu, ratio) = (self.n, self.mu[k * self.n + k - 1], self.lengths[k - 1] / merged);
        let new = mu * ratio;
        (self.lengths[k - 1], self.lengths[k]) = (merged, self.lengths[k] * ratio);
        let (upper, lower) = self.u[(k - 1) * n..][..2 * n].split_at_mut(n);
        upper.swap_with_slice(lower);
        let (upper, lower) = self.mu[(k - 1) * n..].split_at_mut(n);
        upper[..k - 1].swap_with_slice(&mut lower[..k - 1]);
        lower[k - 1] = new;
        for i in 1..n - k {
            let pair = &mut lower[i * n + k - 1..][..2];
            let second = pair[0] - mu * pair[1];
            (pair[0], pair[1]) = (pair[1] + new * second, second);
        }
    }
}
