//! Reduction of models of degree 5 \[Fisher 2013\].
//!
//! The Heisenberg group fixes one Euclidean norm on the variables and one on the rows of Φ. It acts irreducibly, so
//! these are also the norms in which Φ is shortest (Kempf and Ness), and they can be found by descent on its length.

use crate::algebra::{Balls, Integers, Matrix, QQ, Rationals, Ring, ZZ, reduce_basis, reduce_gram};
use crate::model::{Model, Transformation};
use crate::{Ball, Control, Error, Integer, Rational, Result};

/// The descent stops when the squared length of the gradient is below this.
const TOLERANCE: f64 = 1e-3;

/// The unimodular transformation that reduces a smooth model, given its reduction covariant or not.
pub(in crate::model) fn reduce(
    model: &Model<Rationals>,
    gram: Option<&Matrix<Ball>>,
    control: &Control,
) -> Result<Transformation<Rational>> {
    let integral = Rational::primitive_part(model.coefficients()).into_iter().map(Rational::from);
    let mut best = Moving::new(&Model::new(QQ, integral.collect())?)?;
    if let Some(change) = gram.and_then(reduce_gram) {
        best.change_variables(&change)?;
    }
    loop {
        control.check()?;
        let mut next = best.clone();
        next.shorten()?;
        let mut balanced = next.clone();
        // The descent is slow from far away, so it waits until the exact rounds gain little.
        if next.size() * 2 > best.size() {
            balanced.balance(control)?;
        }
        match [next, balanced].into_iter().min_by_key(Moving::size) {
            Some(next) if next.size() < best.size() => best = next,
            _ => return Ok(best.transformation),
        }
    }
}

/// An integral model, and the transformation that has led to it.
#[derive(Clone)]
pub(super) struct Moving {
    model: Model<Rationals>,
    pub transformation: Transformation<Rational>,
}

impl Moving {
    pub fn new(model: &Model<Rationals>) -> Result<Self> {
        if !model.coefficients().iter().all(Rational::is_integer) {
            return Err(Error::invalid("the model is not integral"));
        }
        Ok(Moving { model: model.clone(), transformation: Transformation::identity(&QQ, 5)? })
    }

    pub fn integral(&self) -> Model<Integers> {
        self.model.map(ZZ, |c| c.numerator().clone())
    }

    pub fn apply(&mut self, equations: Matrix<Rational>, variables: Matrix<Rational>) -> Result<()> {
        let step = Transformation::unchecked(&QQ, equations, variables);
        (self.model, self.transformation) = (self.model.transform(&step)?, self.transformation.then(&QQ, &step)?);
        Ok(())
    }

    /// Passes to A·Φ·Aᵗ.
    pub fn change_equations(&mut self, a: &Matrix<Integer>) -> Result<()> {
        self.apply(a.to_rational(), Matrix::identity(&QQ, 5))
    }

    /// Passes to the lattice of points with these rows as its basis.
    pub fn change_variables(&mut self, points: &Matrix<Integer>) -> Result<()> {
        self.apply(Matrix::identity(&QQ, 5), points.transpose().to_rational())
    }

    /// The sum of the squares of the coefficients.
    fn size(&self) -> Integer {
        let model = self.integral();
        ZZ.dot(model.coefficients(), model.coefficients())
    }

    /// One exact round of LLL on the rows of Φ, and one on the variables.
    pub fn shorten(&mut self) -> Result<()> {
        let slices = self.integral().slices();
        self.change_equations(&Matrix::from_fn(5, 25, |i, jr| slices[jr % 5][(i, jr / 5)].clone()).lll().1)?;
        self.change_variables(&self.integral().entry_matrix().transpose().lll().1)
    }

    /// LLL for the two invariant norms.
    fn balance(&mut self, control: &Control) -> Result<()> {
        let (slices, bits) = (self.integral().slices(), self.size().bits() as u32);
        let k = Balls::new(2 * bits + 96);
        let mut tensor =
            Tensor { k, entries: (0..125).map(|t| k.integer(&slices[t % 5][(t / 25, t / 5 % 5)])).collect() };
        let identity = Matrix::identity(&k, 5);
        let mut bases = [identity.clone(), identity.clone()];
        for _ in 0..100 + 10 * bits {
            control.check()?;
            let mut gradient = 0.0;
            for (basis, strides) in bases.iter_mut().zip([&[25, 5][..], &[1]]) {
                // This is the square root of the Gram matrix to first order; for A, which acts twice, the fourth root.
                let excess = tensor.gram(strides[0]).sub(&k, &identity);
                let factor = identity.add(&k, &excess.map(|c| c.mul_2exp(-(strides.len() as i64)).midpoint()));
                let Some(inverse) = factor.inverse(&k) else { return Ok(()) };
                strides.iter().for_each(|&stride| tensor.multiply(stride, &inverse));
                *basis = basis.mul(&k, &factor).map(Ball::midpoint);
                gradient += excess.entries().iter().map(|c| c.to_f64().powi(2)).sum::<f64>();
            }
            if gradient < TOLERANCE {
                break;
            }
        }
        if let [Some(equations), Some(points)] = bases.each_ref().map(reduce_basis) {
            self.change_equations(&equations)?;
            self.change_variables(&points)?;
        }
        Ok(())
    }
}

/// A real model, without error bounds: the coefficient of xᵣ in Φᵢⱼ is at 25i + 5j + r. An index is named by its stride.
struct Tensor {
    k: Balls,
    entries: Vec<Ball>,
}

impl Tensor {
    /// The positions of the entries as a 5 × 25 matrix, with one index for the rows.
    fn positions(stride: usize) -> Matrix<usize> {
        Matrix::from_fn(5, 25, |i, t| (t / stride * 5 + i) * stride + t % stride)
    }

    fn rows(&self, stride: usize) -> Matrix<Ball> {
        Self::positions(stride).map(|&t| self.entries[t].clone())
    }

    /// The Gram matrix along an index, scaled to trace 5.
    fn gram(&self, stride: usize) -> Matrix<Ball> {
        let (k, rows) = (&self.k, self.rows(stride));
        let gram = rows.mul(k, &rows.transpose());
        gram.scale(k, &(k.int(5) / gram.trace(k)))
    }

    fn multiply(&mut self, stride: usize, factor: &Matrix<Ball>) {
        let rows = factor.mul(&self.k, &self.rows(stride));
        Self::positions(stride).entries().iter().zip(rows.entries()).for_each(|(&t, c)| self.entries[t] = c.midpoint());
    }
}
