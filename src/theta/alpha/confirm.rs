//! The exact test of a ρ that some route has proposed for α.

use crate::algebra::Field;
use crate::theta::class::Class;
use crate::theta::etale::{Element, EtaleAlgebra, Tensor};
use crate::{Control, Error, Result};

pub(super) fn not_in_image() -> Error {
    Error::NotInH("alpha is not in the image of w1: it does not come from H^1(K, E[n])".into())
}

/// The class of ρ, if it lies in H and has κ(ρ) = α.
pub(super) fn confirm<F: Field>(
    r: &EtaleAlgebra<F>,
    alpha: &Element<F>,
    rho: &Tensor<F>,
    control: &Control,
) -> Result<Option<Class<F>>> {
    if r.section_power(rho) != *alpha {
        return Ok(None);
    }
    match Class::from_rho(r, rho, control) {
        Err(Error::NotInH(_)) => Ok(None),
        result => result.map(Some),
    }
}
