//! The group that acts on the models of each degree [CFS, §2].

use super::equations::alternating_positions;
use super::{Model, binary, cubic, quadric};
use crate::algebra::{Matrix, Ring};
use crate::{Error, Result};

/// A change of coordinates and of equations. The old coordinates are B times the new ones, as a column.
///
/// | degree | A | the new model |
/// |---|---|---|
/// | 2 | (μ) | the old (x, z) is B·(x, z), the old y is y/μ + r(x, z), and the equation is multiplied by μ² |
/// | 3 | (μ) | μ·F(Bx) |
/// | 4 | 2 × 2 | A·(Q₁(Bx), Q₂(Bx)) |
/// | 5 | 5 × 5 | A·Φ(Bx)·Aᵗ |
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transformation<T> {
    pub(super) equations: Matrix<T>,
    pub(super) variables: Matrix<T>,
    /// The three coefficients of r in degree 2, and otherwise empty.
    pub(super) shift: Vec<T>,
}

/// The size of A.
fn equation_size(degree: usize) -> Result<usize> {
    match degree {
        2 | 3 => Ok(1),
        4 => Ok(2),
        5 => Ok(5),
        _ => Err(Error::invalid(format!("a model has degree 2, 3, 4 or 5, not {degree}"))),
    }
}

impl<T: Clone> Transformation<T> {
    /// The transformation with these matrices A and B, and r = 0. The size of B is the degree.
    pub fn new(k: &impl Ring<Element = T>, equations: Matrix<T>, variables: Matrix<T>) -> Result<Self> {
        let (degree, size) = (variables.rows(), equation_size(variables.rows())?);
        if !variables.is_square() || (equations.rows(), equations.columns()) != (size, size) {
            let sizes = format!("{size} by {size} and {degree} by {degree}");
            return Err(Error::invalid(format!("the matrices of a transformation of degree {degree} are {sizes}")));
        }
        let transformation = Transformation::unchecked(k, equations, variables);
        if k.is_zero(&transformation.determinant(k)) {
            return Err(Error::invalid("the transformation has determinant 0"));
        }
        Ok(transformation)
    }

    /// As [`new`](Self::new), for matrices that are known to fit.
    pub(super) fn unchecked(k: &impl Ring<Element = T>, equations: Matrix<T>, variables: Matrix<T>) -> Self {
        let shift = vec![k.zero(); if variables.rows() == 2 { 3 } else { 0 }];
        Transformation { equations, variables, shift }
    }

    /// The transformation that changes nothing.
    pub fn identity(k: &impl Ring<Element = T>, degree: usize) -> Result<Self> {
        Transformation::new(k, Matrix::identity(k, equation_size(degree)?), Matrix::identity(k, degree))
    }

    /// The same transformation of degree 2, with r = r₀x² + r₁xz + r₂z².
    pub fn with_shift(self, r: [T; 3]) -> Result<Self> {
        self.expect_degree(2)?;
        Ok(Transformation { shift: r.into(), ..self })
    }

    /// The transformation whose entries are the images under `f`.
    pub(super) fn map<U>(&self, f: impl Fn(&T) -> U) -> Transformation<U> {
        let shift = self.shift.iter().map(&f).collect();
        Transformation { equations: self.equations.map(&f), variables: self.variables.map(&f), shift }
    }

    /// The degree of the models on which it acts.
    pub fn degree(&self) -> usize {
        self.variables.rows()
    }

    /// The matrix A.
    pub fn equations(&self) -> &Matrix<T> {
        &self.equations
    }

    /// The matrix B.
    pub fn variables(&self) -> &Matrix<T> {
        &self.variables
    }

    /// The three coefficients of r in degree 2, and none in other degrees.
    pub fn shift(&self) -> &[T] {
        &self.shift
    }

    /// The d for which c₄ and c₆ are multiplied by d⁴ and d⁶.
    pub fn determinant(&self, k: &impl Ring<Element = T>) -> T {
        let exponent = if self.degree() == 5 { 2 } else { 1 };
        k.mul(&k.pow(&self.equations.determinant(k), exponent), &self.variables.determinant(k))
    }

    /// This transformation followed by `next`.
    pub fn then(&self, k: &impl Ring<Element = T>, next: &Self) -> Result<Self> {
        next.expect_degree(self.degree())?;
        let mut shift = Vec::new();
        if self.degree() == 2 {
            let moved = binary::change_variables(k, &self.shift, &next.variables);
            shift = binary::combination(k, (&k.one(), &moved), (&self.inverse_scale(k)?, &next.shift));
        }
        let (equations, variables) = (next.equations.mul(k, &self.equations), self.variables.mul(k, &next.variables));
        Ok(Transformation { equations, variables, shift })
    }

    /// The inverse.
    pub fn inverse(&self, k: &impl Ring<Element = T>) -> Result<Self> {
        let (equations, variables) = self.equations.inverse(k).zip(self.variables.inverse(k)).ok_or_else(no_inverse)?;
        let mut shift = Vec::new();
        if self.degree() == 2 {
            let scale = k.neg(&self.equations[(0, 0)]);
            shift = binary::change_variables(k, &self.shift, &variables).iter().map(|r| k.mul(r, &scale)).collect();
        }
        Ok(Transformation { equations, variables, shift })
    }

    /// The point of the old model for a point of the new one.
    pub fn preimage(&self, k: &impl Ring<Element = T>, point: &[T]) -> Result<Vec<T>> {
        match (self.degree(), point) {
            (2, [x, y, z]) => {
                let old = self.variables.mul_vector(k, &[x.clone(), z.clone()]);
                let y = k.add(&k.mul(y, &self.inverse_scale(k)?), &binary::evaluate(k, &self.shift, x, z));
                Ok(vec![old[0].clone(), y, old[1].clone()])
            }
            (n @ 3.., _) if point.len() == n => Ok(self.variables.mul_vector(k, point)),
            (n, _) => Err(Error::invalid(format!("a point of a model of degree {n} has {} coordinates", n.max(3)))),
        }
    }

    /// The point of the new model for a point of the old one.
    pub fn image(&self, k: &impl Ring<Element = T>, point: &[T]) -> Result<Vec<T>> {
        self.inverse(k)?.preimage(k, point)
    }

    fn inverse_scale(&self, k: &impl Ring<Element = T>) -> Result<T> {
        k.invert(&self.equations[(0, 0)]).ok_or_else(no_inverse)
    }

    fn expect_degree(&self, degree: usize) -> Result<()> {
        if self.degree() == degree {
            return Ok(());
        }
        Err(Error::invalid(format!("the transformation has degree {}, not {degree}", self.degree())))
    }
}

fn no_inverse() -> Error {
    Error::NotAUnit("the transformation has no inverse over this ring".into())
}

impl<R: Ring> Model<R> {
    /// The new model, after a transformation of the same degree.
    pub fn transform(&self, transformation: &Transformation<R::Element>) -> Result<Self> {
        transformation.expect_degree(self.degree())?;
        let (k, c, Transformation { equations: a, variables: b, shift }) =
            (&self.ring, &self.coefficients, transformation);
        let coefficients = match self.degree() {
            2 => transform_quartic(k, c, &a[(0, 0)], b, shift),
            3 => cubic::change_variables(k, c, b).iter().map(|c| k.mul(c, &a[(0, 0)])).collect(),
            4 => {
                let moved = c.chunks(10).map(|q| quadric::change_variables(k, q, b));
                a.mul(k, &Matrix::from_rows(10, moved)).entries().to_vec()
            }
            _ => {
                let minors = |(i, j)| {
                    let minor = |(r, s)| k.sub(&k.mul(&a[(i, r)], &a[(j, s)]), &k.mul(&a[(i, s)], &a[(j, r)]));
                    alternating_positions().map(minor).collect()
                };
                let exterior_square = Matrix::from_rows(10, alternating_positions().map(minors));
                exterior_square.mul(k, &Matrix::from_entries(10, 5, c.clone())).mul(k, b).entries().to_vec()
            }
        };
        Model::new(k.clone(), coefficients)
    }
}

/// (μ(P + 2r), μ²(Q − r(P + r))), with P and Q in the new variables.
fn transform_quartic<R: Ring>(
    k: &R,
    model: &[R::Element],
    scale: &R::Element,
    b: &Matrix<R::Element>,
    r: &[R::Element],
) -> Vec<R::Element> {
    let [p, q] = [&model[..3], &model[3..]].map(|f| binary::change_variables(k, f, b));
    let (one, square) = (&k.one(), &k.mul(scale, scale));
    let correction = binary::product(k, r, &binary::combination(k, (one, &p), (one, r)));
    let new_p = binary::combination(k, (scale, &p), (&k.times(2, scale), r));
    [new_p, binary::combination(k, (square, &q), (&k.neg(square), &correction))].concat()
}
