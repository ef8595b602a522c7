//! Genus one models of degree 5.

use super::{Model, Transformation};
use crate::algebra::{Field, Matrix, Rationals, Ring};
use crate::{Ball, Control, Error, Integer, Rational, Result};

fn unsupported<T>() -> Result<T> {
    Err(Error::Unsupported("this is not implemented for models of degree 5".into()))
}

/// (c₄, c₆).
pub(super) fn invariants<R: Ring>(_model: &Model<R>) -> Result<(R::Element, R::Element)> {
    unsupported()
}

/// The image (X : Y : Z) on Y²Z = X³ − 27c₄XZ² − 54c₆Z³ of a point of a smooth model.
pub(super) fn map_point<F: Field>(_model: &Model<F>, _point: &[F::Element]) -> Result<[F::Element; 3]> {
    unsupported()
}

/// A transformation that makes a smooth integral model minimal at `p`, and is a unit at all other primes.
pub(super) fn minimise_at(_model: &Model<Rationals>, _p: &Integer, _: &Control) -> Result<Transformation<Rational>> {
    unsupported()
}

/// The unimodular transformation that reduces a smooth model, given its reduction covariant or not.
pub(super) fn reduce(
    _model: &Model<Rationals>,
    _gram: Option<&Matrix<Ball>>,
    _: &Control,
) -> Result<Transformation<Rational>> {
    unsupported()
}
