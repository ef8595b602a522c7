//! Reduction over Q: LLL on the covariant [CFS, §6], and then the smallest model nearby.

use super::integral::IntegralForm;
use super::pencil::Pair;
use super::{Model, Transformation, covariant, quintic};
use crate::algebra::{Balls, Matrix, QQ, Random, Rationals, Ring, ZZ, reduce_gram};
use crate::{Ball, Control, Error, Integer, Rational, Result};

impl Model<Rationals> {
    /// A model with small coefficients and the same invariants, and the unimodular transformation to it.
    pub(super) fn reduce_over_q(&self, control: &Control) -> Result<(Self, Transformation<Rational>)> {
        if self.degree() > 3 {
            return self.reduce_large_degree(None, control);
        }
        let form = IntegralForm::new(self);
        self.polish(&form.substitute(&form.reduced_basis(control)?))
    }

    /// As [`reduce`](Self::reduce), given the Gram matrix of the reduction covariant on the coordinates of a point.
    ///
    /// It fails if the matrix is not positive definite, or too imprecise to be reduced.
    pub(crate) fn reduce_with(&self, gram: &Matrix<Ball>) -> Result<(Self, Transformation<Rational>)> {
        let n = self.degree();
        if (gram.rows(), gram.columns()) != (n, n) {
            return Err(Error::invalid(format!("the Gram matrix for a model of degree {n} is {n} by {n}")));
        } else if n > 3 {
            return self.reduce_large_degree(Some(gram), &Control::new());
        }
        let rows = reduce_gram(gram)
            .ok_or_else(|| Error::invalid("the Gram matrix is not positive definite, or is too imprecise"))?;
        self.polish(&IntegralForm::new(self).substitute(&rows.transpose()))
    }

    fn reduce_large_degree(
        &self,
        gram: Option<&Matrix<Ball>>,
        control: &Control,
    ) -> Result<(Self, Transformation<Rational>)> {
        if self.degree() == 4 {
            return Ok(Pair::new(self).reduced(control)?.finish_unscaled());
        }
        self.jacobian()?;
        let transformation = quintic::reduce(self, gram, control)?;
        Ok((self.transform(&transformation)?, transformation))
    }

    /// Finishes the reduction of this model's form, and restores the denominators.
    fn polish(&self, form: &IntegralForm) -> Result<(Self, Transformation<Rational>)> {
        let (model, mut transformation) = form.polished().finish(self);
        if form.scale == 1 {
            return Ok((model, transformation));
        }
        transformation.equations = Matrix::identity(&QQ, 1);
        Ok((self.transform(&transformation)?, transformation))
    }
}

impl IntegralForm {
    /// A basis, as columns, that is LLL-reduced for the covariant.
    pub(super) fn reduced_basis(&self, control: &Control) -> Result<Matrix<Integer>> {
        let invariants = self.invariants()?;
        let bits = self.form.iter().map(Integer::bits).max().unwrap_or(0);
        let mut random = Random::new(3);
        for attempt in 0..10 {
            control.check()?;
            let Ok(precision) = u32::try_from((128 + bits) << attempt) else { break };
            let balls = Balls::new(precision);
            let at = covariant::Embedding { ring: &ZZ, balls, image: &|a| balls.integer(a) };
            let gram = at.covariant(&self.form, &invariants, true, &mut random);
            if let Some(rows) =
                gram.filter(|gram| gram.entries().iter().all(Ball::is_finite)).and_then(|g| reduce_gram(&g))
            {
                return Ok(rows.transpose());
            }
        }
        Err(Error::GaveUp("the reduction covariant needs too much precision".into()))
    }
}
