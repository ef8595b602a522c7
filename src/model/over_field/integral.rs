//! From a model over a number field to an integral form, and back.

use crate::algebra::{Matrix, Ring};
use crate::model::local::root_modulo_four;
use crate::model::{Model, Transformation, binary};
use crate::number_field::modules::AtPrime;
use crate::number_field::{Arithmetic, BaseField, FieldElement};
use crate::{Integer, Rational, Result};

/// The cubic, or the quartic P² + 4Q, of the model after the least scaling μ in Z that makes it integral; and that μ.
pub(super) fn integral_form(model: &Model<BaseField>) -> (Vec<FieldElement>, Integer) {
    let (k, c) = (&model.ring, &model.coefficients);
    let denominator = c.iter().fold(Integer::ONE, |d, a| d.lcm(&k.denominator(a)));
    let (form, scale) = if model.degree() == 2 {
        (binary::complete_square(k, c), denominator.pow(2))
    } else {
        (c.clone(), denominator.clone())
    };
    (form.iter().map(|a| k.mul(a, &k.integer(&scale))).collect(), denominator)
}

/// The model after the transformation with this μ and B, and that transformation.
///
/// In degree 2, y is shifted so that the model is integral if it can be, and P is as small as possible.
pub(super) fn finish(
    model: &Model<BaseField>,
    scale: FieldElement,
    basis: Matrix<FieldElement>,
) -> Result<(Model<BaseField>, Transformation<FieldElement>)> {
    let k = &model.ring;
    let half = k.invert(&k.times(2, &scale));
    let mut transformation = Transformation::unchecked(k, Matrix::from_entries(1, 1, vec![scale]), basis);
    let mut moved = model.transform(&transformation)?;
    if let (2, Some(half)) = (model.degree(), half) {
        let g = binary::complete_square(k, &moved.coefficients);
        let p = cross_terms(k, &g)?.unwrap_or_else(|| vec![k.zero(); 3]);
        transformation.shift = binary::combination(k, (&half, &p), (&k.neg(&half), &moved.coefficients));
        let quarter = k.embed(&Rational::new(1, 4));
        let q = binary::combination(k, (&quarter, &g), (&k.neg(&quarter), &binary::product(k, &p, &p)));
        moved.coefficients = [p, q].concat();
    }
    Ok((moved, transformation))
}

/// The P with P² ≡ g modulo 4 whose coefficients have the coordinates 0 and 1, if there is one.
fn cross_terms(k: &BaseField, g: &[FieldElement]) -> Result<Option<Vec<FieldElement>>> {
    if !g.iter().all(|a| k.denominator(a).is_one()) {
        return Ok(None);
    }
    let mut sum = vec![k.zero(); 3];
    for prime in k.primes_above(&2.into())? {
        let local = AtPrime::new(k, &prime)?;
        let Some(root) = root_modulo_four(&local, g) else { return Ok(None) };
        sum.iter_mut().zip(&root).for_each(|(sum, a)| *sum = k.add(sum, &local.isolate(a)));
    }
    Ok(Some(sum.iter().map(|a| k.element(&k.coordinates(a).0.iter().map(|c| c % 2).collect::<Vec<_>>())).collect()))
}
