//! The vectors of a reduced lattice in a ball, by the method of Fincke and Pohst, and a box around them in rank 3.

use super::doubles::add_multiple;
use super::frame::{Frame, MARGIN};
use super::reduced::{Lattice, Shape};
use crate::algebra::Matrix;
use std::array::from_fn;

/// Calls `visit(c, last)` for lines of coefficients: c, and its successors up to c₀ = last.
///
/// They hold one of each pair ± of primitive vectors in the ball.
#[inline(always)]
pub(super) fn for_each_line<const N: usize>(
    frame: &Frame<N>,
    radius_squared: f64,
    mut visit: impl FnMut(&[i64; N], i64),
) {
    let (Frame { mu, norms, .. }, rank) = (frame, frame.rank.min(N));
    let (mut c, mut reciprocals) = ([0i64; N], [0.0; N]);
    if rank > 0 && norms[0] <= radius_squared {
        c[0] = 1;
        visit(&c, 1);
    }
    for i in 0..N {
        reciprocals[i] = 1.0 / norms[i];
    }
    // At each level: the last coefficient; the sum of the rows of μ above, and the room that they leave.
    let (mut last, mut above, mut room) = ([0i64; N], [[0.0; N]; N], [0.0; N]);
    for top in 1..rank {
        let mut level = top;
        (c[top], last[top], room[top]) = (1, (radius_squared * reciprocals[top]).sqrt() as i64, radius_squared);
        while level <= top {
            if c[level] > last[level] {
                level += 1;
                if level <= top {
                    c[level] += 1;
                }
                continue;
            }
            let mut sum = above[level];
            add_multiple(&mut sum, c[level] as f64, &mu[level]);
            let rest = room[level] - sum[level] * sum[level] * norms[level];
            let width = (if rest > 0.0 { rest * reciprocals[level - 1] } else { 0.0 }).sqrt();
            let (from, to) = ((-sum[level - 1] - width).ceil() as i64, (width - sum[level - 1]).floor() as i64);
            c[level - 1] = from;
            if level > 1 && from <= to {
                level -= 1;
                (above[level], room[level], last[level]) = (sum, rest, to);
                continue;
            } else if from <= to {
                visit(&c, to);
            }
            c[level] += 1;
        }
    }
}

/// The coefficients of one of each pair ± of vectors in the ball, but for the further multiples of the first.
pub(super) fn vectors<const N: usize>(frame: &Frame<N>, radius_squared: f64) -> Vec<[i64; N]> {
    let mut vectors = Vec::new();
    for_each_line(frame, radius_squared, |c, last| {
        vectors.extend((c[0]..=last).map(|x| from_fn(|i| if i == 0 { x } else { c[i] })))
    });
    vectors
}

/// One of each pair ± of nonzero vectors with |v·matrix| ≤ 1, for at most 12 reduced rows, and perhaps some just beyond.
pub(in crate::model::search) fn short_vectors(matrix: &Matrix<f64>) -> Option<Vec<[i32; 12]>> {
    let shape = Shape::<12>::ellipsoid(matrix);
    let Lattice { basis, frame, .. } = Lattice::standard(&shape)?;
    let multiples = 2..=if frame.rank > 0 { (MARGIN / frame.norms[0]).sqrt() as i64 } else { 0 };
    let (basis, mut short) = (basis.words(), Vec::new());
    let mut push = |x: i64, c: &[i64; 12]| {
        short.push(from_fn(|j| (1..frame.rank).fold(x * basis[0][j], |sum, i| sum + c[i] * basis[i][j]) as i32))
    };
    multiples.for_each(|x| push(x, &[0; 12]));
    for_each_line(&frame, MARGIN, |c, last| (c[0]..=last).for_each(|x| push(x, c)));
    Some(short)
}

/// Bounds for the coefficients of the vectors of the shape, from the dual basis of a lattice of rank 3 in Z³.
#[inline(always)]
pub(super) fn coefficient_bounds<const N: usize>(lattice: &Lattice<N>, shape: &Shape<N>) -> [i64; 3] {
    let (b, norms, mut bounds) = (&lattice.rows, &lattice.frame.norms, [0; 3]);
    let scale = MARGIN * MARGIN / (norms[0] * norms[1] * norms[2]).sqrt();
    for (bound, (i, j)) in bounds.iter_mut().zip([(1, 2), (2, 0), (0, 1)]) {
        let minor = |r: usize, s: usize| (b[i][r] * b[j][s] - b[i][s] * b[j][r]).abs();
        let (x, y, z) = (minor(1, 2), minor(0, 2), minor(0, 1));
        let support = match shape {
            Shape::Cube(side) => (x + y + z) * side,
            Shape::Ellipsoid(_) => (x * x + y * y + z * z).sqrt(),
        };
        *bound = (support * scale) as i64;
    }
    bounds
}
