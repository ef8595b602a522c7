//! The isomorphism from a genus one model with a point P to its Jacobian, in every degree, by Riemann–Roch
//! [Silverman, III.3.1].
//!
//! All is linear algebra on power series at P. A section of degree d that vanishes there to an order above d is zero,
//! so a relation between enough terms is a relation on the curve.

use super::series::{Series, Substitution, branch, plane_cubic, product, quotient, shifted, weights};
use crate::algebra::{Field, Form, Matrix, monomials};
use crate::curve::{Curve, Point};
use crate::model::Model;
use crate::{Error, Result};

/// The terms of x and y that are kept: the formulas are relations of degree at most 11.
const TERMS: usize = 12;
/// The terms that give the value of a formula where all its parts vanish, which they do to an order of at most 4.
const LIMIT_TERMS: usize = 6;

/// An isomorphism and its inverse.
#[derive(Clone, Debug)]
pub(super) struct Birational<F: Field> {
    pub(super) model: Model<F>,
    pub(super) curve: Curve<F>,
    /// The point of the model that maps to the origin.
    pub(super) origin: Vec<F::Element>,
    /// x and y, each as a numerator and a denominator in the coordinates of the model.
    pub(super) forward: [[Form<F::Element>; 2]; 2],
    /// The coordinates of the model, as polynomials in x and y.
    pub(super) inverse: Vec<Form<F::Element>>,
}

fn failure() -> Error {
    Error::internal("the functions on a genus one model do not obey Riemann–Roch")
}

impl<F: Field> Birational<F> {
    /// An isomorphism from a smooth model to a Weierstrass equation of its Jacobian that takes `origin` to the origin.
    pub(super) fn new(model: &Model<F>, origin: &[F::Element], curve: &Curve<F>) -> Result<Self> {
        let (k, n) = (model.ring(), model.degree());
        let degree = 5usize.div_ceil(n);
        let mut coordinates = branch(model, origin, TERMS + n * degree)?;
        let functions =
            normalised(curve, &weierstrass_functions(k, &forms(model, &coordinates, degree as u8).series)?)?;
        coordinates.iter_mut().for_each(|series| series.truncate(TERMS));
        let fraction = |i: usize| {
            let unit = Substitution::new(k, &functions).monomial(&[0, 0]);
            let targets = [functions[i].clone(), shifted(k, &unit, i + 2)];
            let found = (1..=3).find_map(|degree| forms(model, &coordinates, degree).proportional(k, &targets));
            found.and_then(|pair| <[_; 2]>::try_from(pair).ok()).ok_or_else(failure)
        };
        let (forward, inverse) = ([fraction(0)?, fraction(1)?], inverse(model, &coordinates, &functions)?);
        Ok(Birational { model: model.clone(), curve: curve.clone(), origin: origin.to_vec(), forward, inverse })
    }

    /// The image of a point of the model.
    pub(super) fn to_curve(&self, point: &[F::Element]) -> Result<Point<F::Element>> {
        let value = |pair: &[Form<_>; 2]| {
            limit(&self.model, point, pair, &[1, 1]).map(|parts| self.model.ring().div(&parts[0], &parts[1]))
        };
        let image = value(&self.forward[0])?.zip(value(&self.forward[1])?);
        let image = image.map_or_else(Point::origin, |(x, y)| Point::new(x, y));
        if self.curve.contains(&image) { Ok(image) } else { Err(Error::internal("an isomorphism leaves the curve")) }
    }

    /// The point of the model for a point of the curve.
    pub(super) fn to_model(&self, point: &Point<F::Element>) -> Result<Vec<F::Element>> {
        let Some((x, y)) = point.xy() else { return Ok(self.origin.clone()) };
        let point = [x.clone(), y.clone(), self.curve.ring().one()];
        let image = limit(&plane_cubic(&self.curve), &point, &self.inverse, &weights(&self.model))?;
        if self.model.contains(&image) { Ok(image) } else { Err(Error::internal("an isomorphism leaves the model")) }
    }
}

/// The value at a point of the map to a weighted projective space that these polynomials in the first coordinates give.
fn limit<F: Field>(
    model: &Model<F>,
    point: &[F::Element],
    map: &[Form<F::Element>],
    weights: &[u8],
) -> Result<Vec<F::Element>> {
    let k = model.ring();
    let leading = |coordinates: &[Series<F::Element>]| {
        let mut substitution = Substitution::new(k, coordinates);
        let values: Vec<_> = map.iter().map(|f| substitution.evaluate(f)).zip(weights).collect();
        let orders = values.iter().filter(|(_, w)| **w == 1).filter_map(|(f, _)| f.iter().position(|c| !k.is_zero(c)));
        let order = orders.min()?;
        values.iter().map(|(f, w)| f.get(order * usize::from(**w)).cloned()).collect::<Option<Vec<_>>>()
    };
    match leading(&point.iter().map(|c| vec![c.clone()]).collect::<Vec<_>>()) {
        Some(value) => Ok(value),
        None => leading(&branch(model, point, LIMIT_TERMS)?).ok_or_else(failure),
    }
}

/// Independent monomials, with their series as rows.
struct Space<T> {
    monomials: Vec<Vec<u8>>,
    series: Matrix<T>,
}

impl<T: Clone> Space<T> {
    fn polynomial(&self, k: &impl Field<Element = T>, coefficients: &[T]) -> Form<T> {
        Form::new(k, self.monomials[0].len(), self.monomials.iter().cloned().zip(coefficients.iter().cloned()))
    }

    /// The rows multiplied by a series.
    fn times(&self, k: &impl Field<Element = T>, f: &[T]) -> Matrix<T> {
        Matrix::from_rows(f.len(), self.series.iter_rows().map(|row| product(k, row, f)))
    }

    /// Polynomials in the space, not all zero, that are in the same ratios as the targets.
    fn proportional(&self, k: &impl Field<Element = T>, targets: &[Series<T>]) -> Option<Vec<Form<T>>> {
        let (size, last) = (self.monomials.len(), targets.len() - 1);
        let multiples: Vec<_> = targets.iter().map(|target| self.times(k, target)).collect();
        // The equations are fᵢ·tₗ = fₗ·tᵢ, with l the last index.
        let equations = Matrix::from_fn(last * TERMS, targets.len() * size, |row, column| {
            let (i, entry) = (row / TERMS, (column % size, row % TERMS));
            match column / size {
                j if j == i => multiples[last][entry].clone(),
                j if j == last => k.neg(&multiples[i][entry]),
                _ => k.zero(),
            }
        });
        Some(equations.kernel(k).iter_rows().next()?.chunks(size).map(|c| self.polynomial(k, c)).collect())
    }
}

/// A basis of the forms of this degree on a model.
fn forms<F: Field>(model: &Model<F>, coordinates: &[Series<F::Element>], degree: u8) -> Space<F::Element> {
    let (k, weights) = (model.ring(), weights(model));
    let has_degree = |monomial: &Vec<u8>| monomial.iter().zip(&weights).map(|(e, w)| e * w).sum::<u8>() == degree;
    // The last coordinates come first, so that affine formulas have few terms of high degree.
    let all: Vec<_> = (1..=degree).flat_map(|d| monomials(weights.len(), d)).filter(has_degree).rev().collect();
    let mut substitution = Substitution::new(k, coordinates);
    let series = Matrix::from_rows(coordinates[0].len(), all.iter().map(|monomial| substitution.monomial(monomial)));
    let independent = series.transpose().echelon_form(k).1;
    Space {
        monomials: independent.iter().map(|&i| all[i].clone()).collect(),
        series: Matrix::from_rows(series.columns(), independent.iter().map(|&i| series.row(i).to_vec())),
    }
}

/// A basis of the polynomials in x and y with a pole of at most this order, each multiplied by t to that order.
fn polynomials<F: Field>(k: &F, functions: &[Series<F::Element>], order: u8) -> Space<F::Element> {
    let pole = |monomial: &Vec<u8>| 2 * monomial[0] + 3 * monomial[1];
    let monomials: Vec<_> = (0..=order).flat_map(|i| [vec![i, 0], vec![i, 1]]).filter(|m| pole(m) <= order).collect();
    let mut substitution = Substitution::new(k, functions);
    let rows = monomials.iter().map(|m| shifted(k, &substitution.monomial(m), (order - pole(m)).into()));
    Space { series: Matrix::from_rows(TERMS, rows), monomials }
}

/// t²x and t³y, beginning with 1, for functions x and y whose only poles are at P and have the orders 2 and 3.
///
/// The rows span a complete linear system V of degree N ≥ 5. The section D that vanishes most at P has the divisor
/// (N − 1)P + Q, and the next one, F, makes F/D a function with the poles P + Q. So if UF lies in DV, then U/D has no
/// pole at Q, and these quotients form L((N − 2)P).
fn weierstrass_functions<F: Field>(k: &F, sections: &Matrix<F::Element>) -> Result<[Series<F::Element>; 2]> {
    let (sections, precision) = (sections.echelon_form(k).0, sections.columns());
    let size = sections.rows();
    let multiples =
        |i: usize| Matrix::from_rows(precision, sections.iter_rows().map(|u| product(k, u, sections.row(i))));
    let relations = multiples(size - 2).stack(&multiples(size - 1)).left_kernel(k);
    let regular = Matrix::from_fn(relations.rows(), size, |i, j| relations[(i, j)].clone()).mul(k, &sections);
    let (regular, orders) = regular.echelon_form(k);
    let [.., y, x, one] = orders[..] else { return Err(failure()) };
    if [x + 2, y + 3] != [one; 2] {
        return Err(failure());
    }
    let leading = |from_end: usize, order: usize| &regular.row(orders.len() - from_end)[order..][..TERMS];
    Ok([(2, x), (3, y)].map(|(from_end, order)| quotient(k, leading(from_end, order), leading(1, one))))
}

/// The same two series for the coordinates of `curve`.
fn normalised<F: Field>(curve: &Curve<F>, functions: &[Series<F::Element>; 2]) -> Result<[Series<F::Element>; 2]> {
    let (k, [x, y]) = (curve.ring(), functions);
    let space = polynomials(k, functions, 6);
    let square = Matrix::from_rows(TERMS, [product(k, y, y)]);
    let right = space.polynomial(k, space.series.solve_left(k, &square).ok_or_else(failure)?.row(0));
    let a = [(-1, [1, 1]), (1, [2, 0]), (-1, [0, 1]), (1, [1, 0]), (1, [0, 0])];
    let found = Curve::new(k.clone(), a.map(|(sign, monomial)| k.times(sign, &right.coefficient(k, &monomial))))?;
    let scaling = plane_cubic(&found).scalings_to(curve)?.into_iter().next();
    let map = scaling.and_then(|u| curve.isomorphism_with(&found, u)).ok_or_else(failure)?;
    let (u, one) = (&map.u, Substitution::new(k, functions).monomial(&[0, 0]));
    let (constant_x, constant_y, linear_y) = (shifted(k, &one, 2), shifted(k, &one, 3), shifted(k, x, 1));
    let new_x = |i: usize| k.combine(&[(1, &[u, u, &x[i]]), (1, &[&map.r, &constant_x[i]])]);
    let new_y = |i: usize| {
        k.combine(&[(1, &[u, u, u, &y[i]]), (1, &[&map.s, u, u, &linear_y[i]]), (1, &[&map.t, &constant_y[i]])])
    };
    Ok([(0..TERMS).map(new_x).collect(), (0..TERMS).map(new_y).collect()])
}

/// The coordinates of a model of degree n as polynomials in x and y. Those of weight 1 have poles of order at most n if
/// a hyperplane meets the curve only at P, and otherwise n + 1.
fn inverse<F: Field>(
    model: &Model<F>,
    coordinates: &[Series<F::Element>],
    functions: &[Series<F::Element>],
) -> Result<Vec<Form<F::Element>>> {
    let (k, n) = (model.ring(), model.degree() as u8);
    let linear = if n == 2 { vec![coordinates[0].clone(), coordinates[2].clone()] } else { coordinates.to_vec() };
    let with_order = |order| Some((order, polynomials(k, functions, order).proportional(k, &linear)?));
    let (order, mut map) = with_order(n).or_else(|| with_order(n + 1)).ok_or_else(failure)?;
    if n == 2 {
        // The polynomial v for y satisfies v·z² = y·w², where w is that for z.
        let (small, large) = (polynomials(k, functions, order), polynomials(k, functions, 2 * order));
        let w: Vec<_> = small.monomials.iter().map(|monomial| map[1].coefficient(k, monomial)).collect();
        let w = small.series.combine_rows(k, &w);
        let right = Matrix::from_rows(TERMS, [product(k, &coordinates[1], &product(k, &w, &w))]);
        let v = large.times(k, &product(k, &linear[1], &linear[1])).solve_left(k, &right).ok_or_else(failure)?;
        map.insert(1, large.polynomial(k, v.row(0)));
    }
    Ok(map)
}
