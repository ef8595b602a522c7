//! Reduction of lattices given by real balls: in doubles where they suffice, and otherwise by FLINT.

use super::{Matrix, float_lll};
use crate::{Ball, Integer};

/// The unimodular U for which the rows of U·basis are LLL-reduced. Only real parts are read.
///
/// `None` if the balls are too wide to tell: try again with more precision.
pub(crate) fn reduce_basis(basis: &Matrix<Ball>) -> Option<Matrix<Integer>> {
    let top = basis.entries().iter().map(Ball::log2_bound).max()?.clamp(-(1 << 40), 1 << 40);
    let accurate_row = |row: &[Ball]| {
        let size = row.iter().map(Ball::log2_bound).max()?;
        let error = row.iter().filter(|a| !a.is_zero()).map(|a| a.radius_log2()).max()?;
        Some((size, error))
    };
    let rows: Vec<(i64, i64)> = basis.iter_rows().map(accurate_row).collect::<Option<_>>()?;
    if rows.iter().all(|&(size, error)| size - 50 > error && top - size < 400) {
        let mut doubles = basis.map(|a| a.mul_2exp(-top).to_f64());
        if let Some(u) = float_lll(&mut doubles) {
            // Trust a new row only if forming it cancelled far fewer bits than a double has.
            let is_sound = |(u, new): (&[i64], &[f64])| {
                let terms: f64 =
                    u.iter().zip(&rows).map(|(&c, (size, _))| (c as f64).abs() * ((size - top) as f64).exp2()).sum();
                new.iter().any(|a| a.abs() * 1e12 > terms)
            };
            if u.iter_rows().zip(doubles.iter_rows()).all(is_sound) {
                return Some(u.map(|&c| c.into()));
            }
        }
    }
    let precision = basis.entries().iter().map(Ball::precision).max()?;
    let noise = rows.iter().map(|&(_, error)| error).max()?.max(top - i64::from(precision));
    let (reduced, u) = basis.try_map(|a| a.mul_2exp(-noise).round())?.lll();
    let bits = |row: &[Integer]| row.iter().map(Integer::bits).max().unwrap_or(0);
    let is_above_noise = reduced.iter_rows().zip(u.iter_rows()).all(|(new, u)| bits(new) > bits(u) + 12);
    is_above_noise.then_some(u)
}

/// The unimodular U for which U·gram·Uᵗ is LLL-reduced, for a positive definite real matrix.
///
/// `None` if the balls are too wide to tell: try again with more precision.
pub(crate) fn reduce_gram(gram: &Matrix<Ball>) -> Option<Matrix<Integer>> {
    reduce_basis(&cholesky(gram)?)
}

/// The lower triangular L with L·Lᵗ = `gram`, if every real symmetric matrix within the balls is positive definite.
pub(crate) fn cholesky(gram: &Matrix<Ball>) -> Option<Matrix<Ball>> {
    let mut cholesky = gram.map(|a| Ball::zero(a.precision()));
    for i in 0..gram.rows() {
        for j in 0..=i {
            let rest = (0..j).fold(gram[(i, j)].re(), |rest, c| rest - &cholesky[(i, c)] * &cholesky[(j, c)]);
            cholesky[(i, j)] =
                if j < i { rest / &cholesky[(j, j)] } else { rest.is_positive().then(|| rest.sqrt())? };
        }
    }
    Some(cholesky)
}
