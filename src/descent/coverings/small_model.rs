//! The end of each route: a minimised and reduced model, and how it differs from the minimal model of the curve.

use crate::algebra::Rationals;
use crate::model::{Excess, Model};
use crate::number_field::GlobalField;
use crate::{Control, Integer, Result};

/// A model whose invariants are those of the minimal model times the fourth and sixth powers of the scale.
pub(crate) struct SmallModel<K: GlobalField> {
    pub(crate) model: Model<K>,
    pub(crate) scale: K::Element,
    pub(crate) excess: Excess,
}

impl<K: GlobalField> SmallModel<K> {
    /// A finished model over a field of degree 1.
    pub(crate) fn over_q(k: &K, model: &Model<Rationals>) -> Self {
        SmallModel { model: model.map(k.clone(), |a| k.embed(a)), scale: k.one(), excess: Vec::new() }
    }

    /// From a model with the invariants of the minimal model, which is integral and minimal away from these primes.
    pub(crate) fn new(model: &Model<K>, primes: &[Integer], control: &Control) -> Result<Self> {
        let ((small, transformation), excess) = model.smallest(primes, true, control)?;
        Ok(SmallModel { model: small, scale: transformation.determinant(model.ring()), excess })
    }
}
