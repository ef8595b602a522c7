//! Bases of subgroups of E(Q) modulo torsion.
//!
//! Lattice reduction on the height pairing proposes relations and the group law confirms them. What is left is
//! independent because its Gram matrix is positive definite in ball arithmetic.

use super::{MinimalModel, Point};
use crate::algebra::{Matrix, reduce_gram};
use crate::{Ball, Control, Error, Integer, Rational, Result};

/// The precisions at which the height pairing is tried, in bits.
const PRECISIONS: [u32; 5] = [48, 96, 192, 384, 768];
/// The largest height of a multiple that is computed exactly.
const MAX_HEIGHT: f64 = 1e7;
/// The most subtractions before lattice reduction takes over.
const MAX_PAIR_STEPS: usize = 200;
/// No rational point has a larger finite order [Mazur].
const MAX_TORSION_ORDER: u32 = 12;

impl MinimalModel {
    /// An LLL-reduced basis of the group that points of the minimal model span modulo torsion.
    ///
    /// The points may be dependent. The basis is proved independent.
    pub fn reduced_basis(&self, points: &[Point<Rational>], control: &Control) -> Result<Vec<Point<Rational>>> {
        points.iter().try_fold(Vec::new(), |basis, point| self.extend_basis(&basis, point, control))
    }

    /// Whether points of the minimal model are independent modulo torsion. Either answer is proved.
    pub fn are_independent(&self, points: &[Point<Rational>], control: &Control) -> Result<bool> {
        Ok(self.reduced_basis(points, control)?.len() == points.len())
    }

    /// A reduced basis of the span of a basis and one more point.
    pub(crate) fn extend_basis(
        &self,
        basis: &[Point<Rational>],
        point: &Point<Rational>,
        control: &Control,
    ) -> Result<Vec<Point<Rational>>> {
        self.curve().require(point)?;
        let mut points = basis.to_vec();
        if self.is_torsion(point) {
            return Ok(points);
        }
        points.push(point.clone());
        for precision in PRECISIONS {
            control.check()?;
            self.shorten_in_pairs(&mut points, control)?;
            let gram = self.height_pairing(&points, precision)?;
            // A small positive diagonal makes the form definite, and relations its shortest vectors.
            let (n, nudge) = (points.len(), Ball::from_integer(&Integer::ONE, 2).mul_2exp(-i64::from(precision) / 2));
            let definite = Matrix::from_fn(n, n, |i, j| gram[(i, j)].midpoint() + &nudge * i64::from(i == j));
            let Some(change) = reduce_gram(&definite) else { continue };
            let reduced = change.iter_rows().map(|row| self.combination(row, &points, &gram, control));
            points = reduced.collect::<Result<_>>()?;
            points.retain(|point| !self.is_torsion(point));
            if is_positive_definite(self.height_pairing(&points, precision)?) {
                return Ok(points);
            }
        }
        Err(Error::GaveUp("the height pairing neither proves the points independent nor gives a relation".into()))
    }

    /// Subtracts multiples of one point from another while that lowers its height, and drops what becomes torsion.
    ///
    /// This finds most relations without passing through any point larger than those given.
    fn shorten_in_pairs(&self, points: &mut Vec<Point<Rational>>, control: &Control) -> Result<()> {
        let (n, mut gram) = (points.len(), self.height_pairing(points, PRECISIONS[0])?.map(Ball::to_f64));
        for _ in 0..MAX_PAIR_STEPS {
            control.check()?;
            let mut pairs = (0..n).rev().flat_map(|i| (0..n).map(move |j| (i, j)));
            let Some((i, j)) =
                pairs.find(|&(i, j)| i != j && gram[(j, j)] > 1e-4 && gram[(i, j)].abs() > 0.6 * gram[(j, j)])
            else {
                break;
            };
            let m = (gram[(i, j)] / gram[(j, j)]).round();
            points[i] = self.curve().add(&points[i], &self.curve().multiple(-m as i64, &points[j]));
            if self.is_torsion(&points[i]) {
                points.remove(i);
                break;
            }
            (0..n).for_each(|c| gram[(i, c)] -= m * gram[(j, c)]);
            (0..n).for_each(|r| gram[(r, i)] -= m * gram[(r, j)]);
        }
        Ok(())
    }

    /// Whether a point has finite order. All multiples of such a point have 4x integral [Silverman, VIII.7.1].
    fn is_torsion(&self, point: &Point<Rational>) -> bool {
        let mut multiple = point.clone();
        for _ in 0..MAX_TORSION_ORDER {
            match multiple.xy() {
                None => return true,
                Some((x, _)) if *x.denominator() > 4 => break,
                Some(_) => multiple = self.curve().add(&multiple, point),
            }
        }
        false
    }

    fn combination(
        &self,
        coefficients: &[Integer],
        points: &[Point<Rational>],
        gram: &Matrix<Ball>,
        control: &Control,
    ) -> Result<Point<Rational>> {
        coefficients.iter().zip(points).enumerate().try_fold(Point::origin(), |sum, (i, (c, point))| {
            control.check()?;
            let m = c.to_i64().filter(|_| c.abs() <= 1 || c.to_f64().powi(2) * gram[(i, i)].to_f64() < MAX_HEIGHT);
            let m = m.ok_or_else(|| {
                Error::LimitExceeded(format!("a relation needs a point of height above {MAX_HEIGHT}"))
            })?;
            Ok(self.curve().add(&sum, &self.curve().multiple(m, point)))
        })
    }
}

/// True only if every symmetric matrix within the balls is positive definite.
fn is_positive_definite(mut gram: Matrix<Ball>) -> bool {
    let n = gram.rows();
    (0..n).all(|k| {
        for (i, j) in (k + 1..n).flat_map(|i| (k + 1..n).map(move |j| (i, j))) {
            gram[(i, j)] = &gram[(i, j)] - &gram[(i, k)] * &gram[(k, j)] / &gram[(k, k)];
        }
        gram[(k, k)].is_positive()
    })
}
