//! LLL reduction in doubles. The transformation is exact; only its quality depends on rounding.

use super::Matrix;

const LOVASZ: f64 = 0.99;

/// Reduces the rows of `basis` in place and returns the unimodular U with new = U·old.
///
/// `None` if the rows are too skew for doubles; `basis` is then spoilt.
pub(crate) fn float_lll(basis: &mut Matrix<f64>) -> Option<Matrix<i64>> {
    let n = basis.rows();
    let mut u = Matrix::from_fn(n, n, |i, j| i64::from(i == j));
    let (mut mu, mut r) = (Matrix::from_fn(n, n, |_, _| 0.0), Matrix::from_fn(n, n, |_, _| 0.0));
    let mut k = 0;
    for _ in 0..1000 * n * n + 1 {
        if k == n {
            return r.entries().iter().step_by(n + 1).all(|&norm| norm > 0.0).then_some(u);
        }
        for j in 0..=k {
            r[(k, j)] = dot(basis.row(k), basis.row(j)) - dot(&mu.row(j)[..j], r.row(k));
            mu[(k, j)] = if j < k { r[(k, j)] / r[(j, j)] } else { 1.0 };
        }
        let mut largest: f64 = 0.0;
        for j in (0..k).rev() {
            if mu[(k, j)].abs() <= 0.51 {
                continue;
            }
            let q = Some(mu[(k, j)].round()).filter(|q| q.abs() < 1e15)?;
            largest = largest.max(q.abs());
            (0..basis.columns()).for_each(|c| basis[(k, c)] -= q * basis[(j, c)]);
            (0..=j).for_each(|c| mu[(k, c)] -= q * mu[(j, c)]);
            for c in 0..n {
                u[(k, c)] = u[(k, c)].checked_sub(u[(j, c)].checked_mul(q as i64)?)?;
            }
        }
        if largest > 0.0 {
            // Recompute the row, free of the cancellation in the old one.
            continue;
        }
        if k > 0 && r[(k, k)] < (LOVASZ - mu[(k, k - 1)].powi(2)) * r[(k - 1, k - 1)] {
            basis.swap_rows(k, k - 1);
            u.swap_rows(k, k - 1);
            k -= 1;
        } else {
            k += 1;
        }
    }
    None
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
