//! A covering of degree n with a point over a local field, as the elliptic curve E in other coordinates.
//!
//! Let w₂, w₃, w₄, … be x, −y, x², …, and z the integral of the invariant differential. The point is taken as origin, and
//! S is its image on E. Then the covering is t ↦ Λ·(wⱼ(t) − wⱼ(S)), for j from n + 1 down to 2, and t lies above nt + S.
//!
//! Times σ(z)ⁿ⁺¹·σ(S)/(σ(S − z)·exp(ζ(S)z)), these coordinates are theta functions. If X and Y are those of coverings of
//! degrees m and m + 1 with the same S, then A(t)·Y(z) = σ(z − mt)·X(z + t) defines matrices A(t) whose entries are
//! such theta functions of degree m(m + 1), again for S. They are the fibre product of [Fisher 2008].

use super::series::{flow, plane_field, product, quotient, times_rows, with_second_logarithmic_derivative};
use crate::Integer;
use crate::algebra::{Form, Integers, Matrix, Ring, ZZ};
use crate::curve::{Curve, Point};

/// The identification of a covering with E.
#[derive(Clone)]
pub(super) struct Chart<T> {
    /// The coordinates of S.
    pub(super) image: [T; 2],
    /// Λ.
    pub(super) matrix: Matrix<T>,
}

/// The values of w_top, …, w₂, given those of w₂ and w₃.
pub(super) fn monomials<T: Clone>(x: T, minus_y: T, top: usize, mul: &dyn Fn(&T, &T) -> T) -> Vec<T> {
    let mut values = vec![x, minus_y];
    for j in 2..top - 1 {
        values.push(mul(&values[j - 2], &values[0]));
    }
    values.reverse();
    values
}

impl<T: Clone> Chart<T> {
    pub(super) fn degree(&self) -> usize {
        self.matrix.rows()
    }

    pub(super) fn image_point(&self) -> Point<T> {
        Point::new(self.image[0].clone(), self.image[1].clone())
    }

    /// The wⱼ(S).
    pub(super) fn constants(&self, k: &impl Ring<Element = T>) -> Vec<T> {
        monomials(self.image[0].clone(), k.neg(&self.image[1]), self.degree() + 1, &|a, b| k.mul(a, b))
    }

    /// The wⱼ(t) − wⱼ(S).
    pub(super) fn sections(&self, k: &impl Ring<Element = T>, t: &Point<T>) -> Option<Vec<T>> {
        let (x, y) = t.xy()?;
        let values = monomials(x.clone(), k.neg(y), self.degree() + 1, &|a, b| k.mul(a, b));
        Some(values.iter().zip(self.constants(k)).map(|(a, b)| k.sub(a, &b)).collect())
    }
}

/// The number of terms of an expansion from which a chart of this degree is read.
pub(super) fn terms_needed(degree: usize) -> usize {
    (2 * degree - 1).max(degree + 3)
}

/// The series at the origin of E. A result is `None` if the precision is too low, or a point is special.
pub(super) struct Origin<R: Ring> {
    pub(super) curve: Curve<R>,
    /// The invariant vector field on (x, y, 1).
    field: Vec<Option<Form<Integer>>>,
    /// ℘ − x.
    offset: R::Element,
    /// ℘ − 1/z².
    regular: Vec<R::Element>,
    /// zʲ·wⱼ, at j − 2.
    basis: Vec<Vec<R::Element>>,
}

impl<R: Ring> Origin<R> {
    /// The series that charts up to this degree need.
    pub(super) fn new(k: &R, integral: &Curve<Integers>, degree: usize) -> Option<Self> {
        let (terms, ratio) = (degree + 2, |a: &Integer, b: i64| k.div(&k.integer(a), &k.int(b)));
        let ([a1, a2, a3, a4, _], (c4, c6)) = (integral.a_invariants(), integral.c_invariants());
        // ℘ = 1/z² + Σ cᵢ·z^(2i − 2), for i from 2 on.
        let mut c = vec![ratio(&c4, 240)?, ratio(&c6, 6048)?];
        for i in 4..=(terms as i64 + 1) / 2 {
            let reversed: Vec<_> = c.iter().rev().skip(1).cloned().collect();
            c.push(k.mul(&k.dot(&c, &reversed), &ratio(&3.into(), (2 * i + 1) * (i - 3))?));
        }
        let regular: Vec<_> =
            (0..terms).map(|i| if i > 0 && i % 2 == 0 { c[i / 2 - 1].clone() } else { k.zero() }).collect();
        let (offset, half) = (ratio(&integral.b_invariants()[0], 12)?, ratio(&Integer::ONE, 2)?);
        let x: Vec<_> =
            [k.one(), k.zero(), k.neg(&offset)].into_iter().chain(regular[1..terms - 2].iter().cloned()).collect();
        // −2y = −x′ + a₁x + a₃.
        let minus_y = (0..terms).map(|i| {
            let shifted = if i > 0 { k.mul(&k.integer(a1), &x[i - 1]) } else { k.zero() };
            let constant = if i == 3 { k.integer(a3) } else { k.zero() };
            k.mul(&half, &k.add(&k.add(&k.times(2 - i as i64, &x[i]), &shifted), &constant))
        });
        let mut basis = monomials(x.clone(), minus_y.collect(), degree + 1, &|a, b| product(k, a, b));
        basis.reverse();
        let equation = [
            ([0, 2], Integer::ONE),
            ([1, 1], a1.clone()),
            ([0, 1], a3.clone()),
            ([3, 0], (-1).into()),
            ([2, 0], -a2),
            ([1, 0], -a4),
        ];
        let field = plane_field(&Form::new(&ZZ, 3, equation.map(|([i, j], c)| (vec![i, j, 0], c))), 2);
        Some(Origin { curve: integral.base_change(k.clone(), |a| k.integer(a)), field, offset, regular, basis })
    }

    /// The chart at the point where the coordinates, as rows, have this expansion in z, up to a common unit.
    ///
    /// The osculating hyperplane meets the curve again at −S. The function with poles there and at the origin is
    /// 1/z + const + ℘(S)·z + ℘′(S)·z²/2 + ….
    pub(super) fn chart(&self, expansion: &Matrix<R::Element>) -> Option<Chart<R::Element>> {
        let (k, n, [a1, _, a3, ..]) = (self.curve.ring(), expansion.rows(), self.curve.a_invariants());
        let inverse = Matrix::from_fn(n, n, |i, j| expansion[(i, j)].clone()).inverse(k)?;
        let columns = expansion.transpose();
        let form =
            |i: usize| (i..columns.rows()).map(|order| k.dot(inverse.row(i), columns.row(order))).collect::<Vec<_>>();
        let osculating = form(n - 1);
        let function = quotient(k, &form(n - 2)[..4], &osculating);
        let x = k.sub(&function[2], &self.offset);
        let y = k.sub(&function[3], &k.div(&k.add(&k.mul(a1, &x), a3), &k.int(2))?);
        let mut lowest = self.basis[0].clone();
        lowest[2] = k.sub(&lowest[2], &x);
        let rows = times_rows(k, expansion, &quotient(k, &lowest[..n], &osculating));
        Some(Chart { image: [x, y], matrix: self.coordinates(&rows) })
    }

    /// The first terms of the zⁿ⁺¹·wⱼ, a row for each.
    fn standard(&self, n: usize, terms: usize) -> Matrix<R::Element> {
        let entry = |i: usize, order: usize| Some(self.basis[n - 1 - i][order.checked_sub(i)?].clone());
        Matrix::from_fn(n, terms, |i, order| entry(i, order).unwrap_or_else(|| self.curve.ring().zero()))
    }

    /// The Λ for which Λ·(zⁿ⁺¹·wⱼ) starts with these n terms.
    fn coordinates(&self, rows: &Matrix<R::Element>) -> Matrix<R::Element> {
        let (k, n) = (self.curve.ring(), rows.rows());
        let triangle = self.standard(n, n).transpose();
        let solve = |row: &[R::Element]| {
            let mut solution = Vec::new();
            row.iter()
                .zip(triangle.iter_rows())
                .for_each(|(a, known)| solution.push(k.sub(a, &k.dot(&solution, known))));
            solution
        };
        Matrix::from_rows(n, rows.iter_rows().map(solve))
    }

    /// The expansions of x and y at a point other than the origin.
    fn expansion_at(&self, t: &Point<R::Element>, terms: usize) -> Option<Matrix<R::Element>> {
        let (k, (x, y)) = (self.curve.ring(), t.xy()?);
        flow(k, &self.field, &[x.clone(), y.clone(), k.one()], terms)
    }

    /// The chart at the point t of a chart.
    pub(super) fn translate(&self, chart: &Chart<R::Element>, t: &Point<R::Element>) -> Option<Chart<R::Element>> {
        if t.is_origin() {
            return Some(chart.clone());
        }
        let (k, n) = (self.curve.ring(), chart.degree());
        let at = self.expansion_at(t, terms_needed(n))?;
        let mut sections =
            monomials(at.row(0).to_vec(), at.row(1).iter().map(|c| k.neg(c)).collect(), n + 1, &|a, b| {
                product(k, a, b)
            });
        sections
            .iter_mut()
            .zip(chart.constants(k))
            .for_each(|(series, constant)| series[0] = k.sub(&series[0], &constant));
        self.chart(&chart.matrix.mul(k, &Matrix::from_rows(at.columns(), sections)))
    }

    /// The first terms of (σ(z)/z)ᵃ·(σ(S − z)·exp(ζ(S)z)/σ(S))ᵇ, given those of x(z − S).
    fn unit(&self, (a, b): (i64, i64), shifted: &[R::Element]) -> Option<Vec<R::Element>> {
        let k = self.curve.ring();
        let mut second: Vec<_> =
            shifted.iter().zip(&self.regular).map(|(x, regular)| k.combine(&[(-a, &[regular]), (-b, &[x])])).collect();
        second[0] = k.sub(&second[0], &k.times(b, &self.offset));
        with_second_logarithmic_derivative(k, &second)
    }

    /// The first terms of the coordinates as theta functions.
    fn theta(&self, chart: &Chart<R::Element>, shifted: &[R::Element]) -> Option<Matrix<R::Element>> {
        let (k, n) = (self.curve.ring(), chart.degree());
        let mut sections = self.standard(n, shifted.len());
        if n + 1 < shifted.len() {
            chart
                .constants(k)
                .iter()
                .enumerate()
                .for_each(|(i, c)| sections[(i, n + 1)] = k.sub(&sections[(i, n + 1)], c));
        }
        Some(times_rows(k, &chart.matrix.mul(k, &sections), &self.unit((n as i64 + 1, -1), shifted)?))
    }

    /// The chart of the matrices A, row by row, from charts of degrees m and m + 1 with the same S.
    pub(super) fn product(&self, small: &Chart<R::Element>, large: &Chart<R::Element>) -> Option<Chart<R::Element>> {
        let (k, m) = (self.curve.ring(), small.degree());
        let n = m * (m + 1);
        let at = self.expansion_at(&self.curve.neg(&large.image_point()), n + m - 1)?;
        let (x, sigma) = (self.theta(small, at.row(0))?, self.unit((1, 0), at.row(0))?);
        let inverse = self.theta(large, &at.row(0)[..=m])?.inverse(k)?.transpose();
        let mut entries = Matrix::zero(k, n, n);
        for b in 0..n {
            // The coefficient of zᵃtᵇ in σ(z − mt)·X(z + t) is a combination of the first a + b terms of X.
            let weight = |a: usize, i: usize| k.times(mixed_binomial(m, (a + b - i, i), a), &sigma[a + b - i - 1]);
            let weights: Vec<Vec<_>> = (0..=m).map(|a| (0..a + b).map(|i| weight(a, i)).collect()).collect();
            for (i, row) in x.iter_rows().enumerate() {
                let terms: Vec<_> = weights.iter().map(|weights| k.dot(weights, row)).collect();
                inverse
                    .mul_vector(k, &terms)
                    .into_iter()
                    .enumerate()
                    .for_each(|(j, c)| entries[(i * (m + 1) + j, b)] = c);
            }
        }
        let rows = times_rows(k, &entries, &self.unit((-(n as i64) - 1, 1), &at.row(0)[..n])?);
        Some(Chart { image: large.image.clone(), matrix: self.coordinates(&rows) })
    }
}

/// The coefficient of zᵃ in (z − m)ᵉ·(z + 1)ᶠ.
fn mixed_binomial(m: usize, (e, f): (usize, usize), a: usize) -> i64 {
    let binomial = |n: usize, j: usize| (0..j as i64).fold(1, |c, i| c * (n as i64 - i) / (i + 1));
    (0..=a.min(e)).map(|j| binomial(e, j) * (-(m as i64)).pow((e - j) as u32) * binomial(f, a - j)).sum()
}
