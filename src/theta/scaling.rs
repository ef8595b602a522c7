//! The scalings of a model that have the invariants of E, and the one among them that has a given theta group.

use super::covariants::Operator;
use super::representation::Representation;
use crate::algebra::Field;
use crate::curve::Curve;
use crate::model::{Model, Transformation};
use crate::{Error, Result};

pub(super) fn check_characteristic<F: Field>(k: &F, task: &str) -> Result<()> {
    if k.is_zero(&k.int(6)) {
        return Err(Error::Unsupported(format!("{task} is not implemented in characteristic {}", k.characteristic())));
    }
    Ok(())
}

/// All scalings of the model that have the c₄ and c₆ of the curve. First comes the model itself, if it is one.
pub(super) fn with_invariants<F: Field>(model: &Model<F>, curve: &Curve<F>) -> Result<Vec<Model<F>>> {
    let (k, n) = (model.ring(), model.degree());
    let mut models = Vec::new();
    for u in model.scalings_to(curve)? {
        let identity = Transformation::identity(k, n)?;
        let mut equations = identity.equations().clone();
        equations[(0, 0)] = u.clone();
        let scaled = if n < 5 {
            model.transform(&Transformation::new(k, equations, identity.variables().clone())?)?
        } else {
            // det(A)²·det(B) = u⁶·u⁻⁵, and the points stay as they are.
            let inverse = k.invert(&u).ok_or_else(|| Error::internal("a scaling is 0"))?;
            equations[(0, 0)] = k.pow(&u, 3);
            model.transform(&Transformation::new(k, equations, identity.variables().scale(k, &inverse))?)?
        };
        models.push(scaled);
    }
    Ok(models)
}

/// The scaling of the model that has the invariants of E and the class of the representation.
///
/// In a characteristic too small for that, the model stays as it is.
pub(super) fn normalise<F: Field>(representation: &Representation<F>, model: Model<F>) -> Result<Model<F>> {
    if model.ring().is_zero(&model.ring().int(if model.degree() == 5 { 42 } else { 6 })) {
        return Ok(model);
    }
    for scaled in with_invariants(&model, representation.class().etale_algebra().curve())? {
        if acts_on(representation, &scaled)? {
            return Ok(scaled);
        }
    }
    Err(Error::internal("the equations do not have the Jacobian and the theta group that they were made from"))
}

/// Whether each M_T is translation by T on this model, which has the invariants of E.
pub(super) fn acts_on<F: Field>(representation: &Representation<F>, model: &Model<F>) -> Result<bool> {
    let r = representation.class().etale_algebra();
    let Operator { matrix, eigenvalue } = Operator::of_model(r, model)?;
    Ok(matrix.mul(r.field(), &representation.entries) == r.times_rows(&eigenvalue, &representation.entries))
}
