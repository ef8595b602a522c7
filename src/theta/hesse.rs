//! The Hesse pencil method, for n = 3 [CFOSS I, §5.1].

use super::representation::Representation;
use super::scaling::{acts_on, check_characteristic, with_invariants};
use crate::algebra::{Field, Form, Matrix, Poly, Quotient};
use crate::model::Model;
use crate::{Control, Error, Result};

/// The cubic on which each T acts by M_T, with the invariants of E.
///
/// The pencil has ν members with Jacobian E. On the others, the M_T translate by the wrong points.
pub(super) fn cubic<F: Field>(representation: &Representation<F>, control: &Control) -> Result<Model<F>> {
    for candidate in candidates(representation)? {
        control.check()?;
        for model in with_invariants(&candidate, representation.class().etale_algebra().curve())? {
            if acts_on(representation, &model)? {
                return Ok(model);
            }
        }
    }
    Err(Error::internal("no cubic of the Hesse pencil has the given action"))
}

/// The members of the pencil that have the j-invariant of E: the rational roots of a form of degree 12.
pub(super) fn candidates<F: Field>(representation: &Representation<F>) -> Result<Vec<Model<F>>> {
    let r = representation.class().etale_algebra();
    let k = r.field();
    check_characteristic(k, "the Hesse pencil method")?;
    let [first, second] = pencil(representation)?;
    // The invariants of t·first + second have degree at most 6 in t.
    let line = Quotient::new(k.clone(), Poly::from_ints(k, &[1]).shift(k, 7))?;
    let coefficients = first.coefficients().iter().zip(second.coefficients());
    let generic = Model::new(line, coefficients.map(|(a, b)| Poly::new(k, vec![b.clone(), a.clone()])).collect())?;
    let ((c4, c6), (e4, e6)) = (generic.invariants()?, r.curve().c_invariants());
    let [cube, square] = [c4.mul(k, &c4).mul(k, &c4), c6.mul(k, &c6)];
    let equation = cube.scale(k, &k.pow(&e6, 2)).sub(k, &square.scale(k, &k.pow(&e4, 3)));
    let mut members: Vec<_> =
        k.roots_of(&equation)?.iter().map(|t| generic.map(k.clone(), |c| c.evaluate(k, t))).collect();
    members.extend((equation.degree() != Some(12)).then_some(first));
    Ok(members)
}

/// A basis of the cubics spanned by the coordinates of det(x, Mx, M²x) [CFOSS I, Lemma 5.6].
fn pencil<F: Field>(representation: &Representation<F>) -> Result<[Model<F>; 2]> {
    let r = representation.class().etale_algebra();
    let (k, m) = (r.field(), representation.matrix());
    let [x, once, twice] = [Matrix::identity(r, 3), m.clone(), m.mul(r, &m)]
        .map(|power| power.iter_rows().map(|row| Form::linear(r, row)).collect::<Vec<_>>());
    let minor = |j: usize, l: usize| once[j].mul(r, &twice[l]).sub(r, &once[l].mul(r, &twice[j]));
    let det = (0..3).fold(Form::zero(3), |sum, i| sum.add(r, &x[i].mul(r, &minor((i + 1) % 3, (i + 2) % 3))));
    let span = Matrix::from_rows(9, det.coefficients(r, 3)).transpose().echelon_form(k).0;
    let cubics = span.iter_rows().map(|row| Model::from_equations(k.clone(), &[Form::from_coefficients(k, 3, 3, row)]));
    cubics.collect::<Result<Vec<_>>>()?.try_into().map_err(|_| Error::internal("the invariant cubics are not a pencil"))
}
