//! Bases of subgroups of E(Q) modulo torsion.
//!
//! Lattice reduction on the height pairing proposes relations and the group law confirms them. What is left is
//! independent because its Gram matrix is positive definite in ball arithmetic.

use crate::algebra::{Matrix, QQ, reduce_gram};
use crate::curve::{MinimalModel, Point};
use crate::{Ball, Control, Error, Integer, Rational, Result};

/// The precisions at which the height pairing is tried, in bits.
const PRECISIONS: [u32; 5] = [48, 96, 192, 384, 768];
/// The precision of heights that only guide.
const ROUGH_PRECISION: u32 = 16;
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
    pub(crate) fn reduced_basis(&self, points: &[Point<Rational>], control: &Control) -> Result<Vec<Point<Rational>>> {
        self.extend_basis_by_all(&[], points, control)
    }

    /// Whether points of the minimal model are independent modulo torsion. Either answer is proved.
    pub fn are_independent(&self, points: &[Point<Rational>], control: &Control) -> Result<bool> {
        Ok(self.reduced_basis(points, control)?.len() == points.len())
    }

    /// A reduced basis of the span of a reduced basis and more points. It is the same basis if they add nothing.
    pub(crate) fn extend_basis_by_all(
        &self,
        basis: &[Point<Rational>],
        points: &[Point<Rational>],
        control: &Control,
    ) -> Result<Vec<Point<Rational>>> {
        let mut span = Span::new(self, basis.to_vec())?;
        for point in points {
            control.check()?;
            if !span.contains(point)? {
                span = Span::new(self, self.extend_basis(&span.basis, point, control)?)?;
            }
        }
        Ok(span.basis)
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

/// A basis with a rough inverse of its Gram matrix, which tells the coordinates of a point from few heights.
struct Span<'a> {
    model: &'a MinimalModel,
    basis: Vec<Point<Rational>>,
    heights: Vec<f64>,
    inverse: Option<Matrix<f64>>,
}

impl<'a> Span<'a> {
    fn new(model: &'a MinimalModel, basis: Vec<Point<Rational>>) -> Result<Self> {
        let gram = model.height_pairing(&basis, ROUGH_PRECISION)?.map(Ball::to_f64);
        let scale = f64::from(1 << ROUGH_PRECISION);
        let rounded = gram.map(|&entry| Rational::from(Integer::from_f64(entry * scale).unwrap_or(Integer::ZERO)));
        let inverse = (!basis.is_empty()).then(|| rounded.inverse(&QQ)).flatten();
        let heights = (0..basis.len()).map(|i| gram[(i, i)]).collect();
        Ok(Span { model, basis, heights, inverse: inverse.map(|inverse| inverse.map(|entry| entry.to_f64() * scale)) })
    }

    /// True only if the point is a combination of the basis and the torsion, and nearly always if it is one.
    fn contains(&self, point: &Point<Rational>) -> Result<bool> {
        let (Some(inverse), curve) = (&self.inverse, self.model.curve()) else { return Ok(false) };
        let height = |point: &Point<Rational>| self.model.height(point, ROUGH_PRECISION).map(|height| height.to_f64());
        let own = height(point)?;
        let pairing = |(other, known): (_, &f64)| Ok((height(&curve.add(point, other))? - own - known) / 2.0);
        let pairings: Vec<f64> = self.basis.iter().zip(&self.heights).map(pairing).collect::<Result<_>>()?;
        let dot = |row: &[f64]| row.iter().zip(&pairings).map(|(a, b)| a * b).sum::<f64>();
        let coordinates: Vec<f64> = inverse.iter_rows().map(dot).collect();
        if (dot(&coordinates) - own).abs() > 0.1 || coordinates.iter().any(|c| (c - c.round()).abs() > 0.1) {
            return Ok(false);
        }
        let terms = coordinates.iter().zip(&self.basis).map(|(c, other)| curve.multiple(-c.round() as i64, other));
        Ok(self.model.is_torsion(&terms.fold(point.clone(), |sum, term| curve.add(&sum, &term))))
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
