//! The points of a cubic or of an intersection of quadrics modulo a prime below 2¹², with first nonzero coordinate 1.
//!
//! Above degree 4, the quadrics are linear conditions on the matrix xᵗx, and so is each guess at a coordinate of x. On a genus one
//! curve of degree n they leave a space of dimension 2n, one guess leaves n, and a second leaves 1: p² cases in all.

use crate::algebra::{Matrix, PrimeField};
use crate::flint::word::WordModulus;
use crate::{Control, Integer, Result};

/// A smooth curve needs little more than p² guesses, unless p is tiny. Equations are given up at this many times that.
const GUESSES: u64 = 3;

/// The zeros of a cubic with these residues in lexicographic order, unless there are more than `limit`.
pub(super) fn cubic_points(c: &[u64], p: u64, limit: usize) -> Option<Vec<Vec<u64>>> {
    let (modulus, mut points) = (WordModulus::new(p)?, Vec::new());
    for (x, y) in (0..p).map(|y| (1, y)).chain([(0, 1)]) {
        let constant = x * (c[0] + y * (c[1] + y * c[3])) + y * y * y * c[6];
        let (linear, quadratic) = (x * (c[2] + y * c[4]) + y * y * c[7], x * c[5] + y * c[8]);
        let is_zero = |z: &u64| modulus.reduce(((c[9] * z + quadratic) * z + linear) * z + constant) == 0;
        points.extend((0..p).filter(is_zero).map(|z| vec![x, y, z]));
        if points.len() > limit {
            return None;
        }
    }
    points.extend((c[9] == 0).then(|| vec![0, 0, 1]));
    Some(points)
}

/// The common zeros of two quadrics in x, y, z, w, unless they are dependent or there are more than `limit`.
///
/// The pencil has a member aw + b. With another, cw² + ew + f, the zeros lie above the plane quartic cb² − eab + fa².
pub(super) fn pair_points(quadrics: &Matrix<u64>, p: u64, limit: usize) -> Option<Vec<Vec<u64>>> {
    let (modulus, lead) = (WordModulus::new(p)?, usize::from(quadrics[(0, 9)] == 0));
    let (first, other, reduce) = (quadrics.row(lead), quadrics.row(1 - lead), |a: u64| u64::from(modulus.reduce(a)));
    let second: Vec<u64> = (0..10).map(|i| reduce(first[9].max(1) * other[i] + (p - other[9]) * first[i])).collect();
    if [first, &second].iter().any(|q| q.iter().all(|&c| c == 0)) {
        return None;
    }
    let mut points = Vec::new();
    for (x, y, heights) in (0..p).map(|y| (1, y, 0..p)).chain([(0, 1, 0..p), (0, 0, 1..2)]) {
        // The coefficient of w and the constant, as polynomials in z.
        let linear = |q: &[u64]| [reduce(q[3] * x + q[6] * y), q[8]];
        let constant = |q: &[u64]| [reduce(x * (q[0] + q[1] * y) + q[4] * y * y), reduce(q[2] * x + q[5] * y), q[7]];
        let (a, b, e, f, mut quartic) = (linear(&second), constant(&second), linear(first), constant(first), [0; 5]);
        for (sign, [u, v, w]) in [(1, [&first[9..], &b, &b]), (p - 1, [&e, &a, &b]), (1, [&f, &a, &a])] {
            for (i, u) in u.iter().enumerate() {
                for (j, v) in v.iter().enumerate() {
                    w.iter().zip(&mut quartic[i + j..]).for_each(|(w, sum)| *sum += sign * u * v * w);
                }
            }
        }
        let r = quartic.map(reduce);
        for z in heights.filter(|z| reduce((((r[4] * z + r[3]) * z + r[2]) * z + r[1]) * z + r[0]) == 0) {
            let ([a, e], [b, f]) =
                ([a, e].map(|g| reduce(g[0] + g[1] * z)), [b, f].map(|g| reduce(g[0] + (g[1] + g[2] * z) * z)));
            let candidates = match (a, b) {
                (0, 0) => 0..p,
                (0, _) => continue,
                _ => {
                    let w = reduce((p - b) * u64::from(modulus.invert(a as u32)));
                    w..w + 1
                }
            };
            points.extend(candidates.filter(|w| reduce((first[9] * w + e) * w + f) == 0).map(|w| vec![x, y, z, w]));
        }
        if points.len() > limit {
            return None;
        }
    }
    points.extend((first[9] == 0).then(|| vec![0, 0, 0, 1]));
    Some(points)
}

/// The common zeros of the quadrics in these rows, unless there are more than `limit` or they are too hard to find.
pub(super) fn quadric_points(
    n: usize,
    quadrics: &Matrix<u64>,
    p: u64,
    limit: usize,
    control: &Control,
) -> Result<Option<Vec<Vec<u64>>>> {
    let Some(modulus) = WordModulus::new(p) else { return Ok(None) };
    let kernel = quadrics.map(|&c| Integer::from(c)).kernel(&PrimeField::of_prime(p));
    let monomial = |i: usize, j: usize| i * n + j - i * (i + 1) / 2;
    let entry =
        |row: usize, at: usize| kernel[(row, monomial((at / n).min(at % n), (at / n).max(at % n)))].mod_u64(p) as u32;
    let mut space = Matrix::from_fn(kernel.rows(), n * n, entry).entries().to_vec();
    let inverses = (0..p as u32).map(|a| if a == 0 { 0 } else { modulus.invert(a) }).collect();
    let guesses = GUESSES * (p * p + (n * n) as u64 * (p + 4));
    let mut walk = Walk { n, modulus, inverses, points: Vec::new(), limit, guesses, table: Vec::new() };
    for chart in 0..n {
        if !walk.branch(&space, chart, chart + 1, control)? {
            return Ok(None);
        }
        let mut rest = Vec::new();
        walk.restrict(&space, (chart, chart, 0), &mut rest);
        space = rest;
    }
    Ok(Some(walk.points))
}

/// A space of symmetric matrices is the list of the entries of a basis.
struct Walk {
    n: usize,
    modulus: WordModulus,
    inverses: Vec<u32>,
    points: Vec<Vec<u64>>,
    limit: usize,
    /// How many guesses are left.
    guesses: u64,
    table: Vec<u32>,
}

impl Walk {
    /// Adds the points x with 1 at `chart` and xᵗx in the space, which fixes the coordinates before j. False if it gave up.
    fn branch(&mut self, space: &[u32], chart: usize, j: usize, control: &Control) -> Result<bool> {
        let (n, modulus) = (self.n, self.modulus);
        let mut rows = space.chunks(n * n).map(|matrix| &matrix[chart * n..][..n]);
        let Some(row) = rows.find(|row| row[chart] != 0) else { return Ok(true) };
        // Once all coordinates are fixed, the space holds only the multiples of xᵗx.
        if space.len() == n * n {
            let x = |i: usize| u64::from(modulus.mul(row[i], self.inverses[row[chart] as usize]));
            let has_rank_one = |at: usize| modulus.mul(space[at], row[chart]) == modulus.mul(row[at / n], row[at % n]);
            if (0..n * n).rev().all(has_rank_one) {
                self.points.push((0..n).map(x).collect());
            }
            return Ok(self.points.len() <= self.limit);
        }
        control.check()?;
        let mut part = Vec::new();
        for a in 0..modulus.get() {
            let Some(left) = self.guesses.checked_sub(1) else { return Ok(false) };
            self.guesses = left;
            self.restrict(space, (j, chart, a), &mut part);
            if !self.branch(&part, chart, j + 1, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Sets `part` to the subspace of the matrices whose row j is a times the row `chart`.
    fn restrict(&mut self, space: &[u32], (j, chart, a): (usize, usize, u32), part: &mut Vec<u32>) {
        let (n, modulus, count) = (self.n, self.modulus, space.len() / (self.n * self.n));
        // A row of the table has the n values of a combination of the basis, and then its coefficients.
        self.table.clear();
        for (i, matrix) in space.chunks(n * n).enumerate() {
            self.table
                .extend((0..n).map(|c| modulus.mul_add(modulus.get() - a, matrix[chart * n + c], matrix[j * n + c])));
            self.table.extend((0..count).map(|l| u32::from(l == i)));
        }
        part.clear();
        for i in 0..count {
            let (row, later) = self.table[i * (n + count)..].split_at_mut(n + count);
            let Some(column) = row[..n].iter().position(|&value| value != 0) else {
                let entry = |at: usize| (0..=i).map(|l| u64::from(row[n + l] * space[l * n * n + at])).sum();
                part.extend((0..n * n).map(|at| modulus.reduce(entry(at))));
                continue;
            };
            for other in later.chunks_mut(n + count).filter(|other| other[column] != 0) {
                let ratio = modulus.mul(modulus.get() - other[column], self.inverses[row[column] as usize]);
                (column..=n + i).for_each(|c| other[c] = modulus.mul_add(ratio, row[c], other[c]));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;

    #[test]
    fn both_methods_agree_on_pairs_of_quadrics_of_every_shape() {
        let (random, mut compared) = (&mut Random::new(1), 0);
        for round in 0..600 {
            // Sparse quadrics give cones, lines and planes.
            let (p, density) = ([2, 3, 5, 7, 13][round % 5], [2, 3, 10][round % 3]);
            let quadrics = Matrix::from_fn(2, 10, |_, _| if random.below(10) < density { random.below(p) } else { 0 });
            let general = quadric_points(4, &quadrics, p, usize::MAX, &Control::new()).unwrap();
            if let Some((mut first, mut second)) = pair_points(&quadrics, p, usize::MAX).zip(general) {
                first.sort();
                second.sort();
                assert_eq!(first, second, "{quadrics:?} modulo {p}");
                compared += 1;
            }
        }
        assert!(compared > 400);
    }
}
