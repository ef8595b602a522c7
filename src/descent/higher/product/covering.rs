//! A covering of degree 4, 6 or 12, with its map to the curve.

use crate::algebra::{Form, Matrix, QQ, Rationals};
use crate::curve::{Curve, Point};
use crate::model::{Model, Product};
use crate::{Error, Rational, Result};

/// A genus one model that represents an element of a [`CompositeSelmerGroup`](super::CompositeSelmerGroup), and its negative.
///
/// In degree 4 it is minimised and reduced. In degrees 6 and 12 it is a reduced basis of the integral quadrics, in
/// coordinates that make the rational points small.
#[derive(Clone, Debug)]
pub struct CompositeCovering {
    element: Vec<u8>,
    curve: Curve<Rationals>,
    model: Model<Rationals>,
    /// In degrees 6 and 12: the factor of degree m + 1, and the m × (m + 1) matrix that each coordinate multiplies.
    projection: Option<(Model<Rationals>, Matrix<Rational>)>,
}

impl CompositeCovering {
    pub(super) fn of_model(element: &[u8], curve: &Curve<Rationals>, model: Model<Rationals>) -> Self {
        CompositeCovering { element: element.to_vec(), curve: curve.clone(), model, projection: None }
    }

    pub(super) fn of_product(
        element: &[u8],
        curve: &Curve<Rationals>,
        Product { model, factor, basis }: Product,
    ) -> Self {
        CompositeCovering { projection: Some((factor, basis.to_rational())), ..Self::of_model(element, curve, model) }
    }

    /// The coordinates of the element.
    pub fn element(&self) -> &[u8] {
        &self.element
    }

    /// The model.
    pub fn model(&self) -> &Model<Rationals> {
        &self.model
    }

    /// In degrees 6 and 12: a covering of degree 3 or 4, and a matrix of linear forms whose kernel at a point lies on it.
    pub fn projection(&self) -> Option<(&Model<Rationals>, Matrix<Form<Rational>>)> {
        let (factor, basis) = self.projection.as_ref()?;
        let n = factor.degree();
        Some((factor, Matrix::from_fn(n - 1, n, |i, j| Form::linear(&QQ, &basis.column(n * i + j)))))
    }

    /// The image of a point of the model on the curve as it was given.
    pub fn map_point(&self, point: &[Rational]) -> Result<Point<Rational>> {
        let Some((factor, matrix)) = self.projection() else { return self.model.map_point(&self.curve, point) };
        if !self.model.contains(point) {
            return Err(Error::invalid("the point is not on the model"));
        }
        let kernel = Rational::primitive_part(matrix.map(|form| form.evaluate(&QQ, point)).kernel(&QQ).row(0));
        let image = factor.map_point(&self.curve, &kernel.into_iter().map(Rational::from).collect::<Vec<_>>());
        image.map_err(|_| Error::internal("a point of a product is not above its factor"))
    }
}
