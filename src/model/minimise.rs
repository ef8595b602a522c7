//! Minimisation over Q, one prime after another.

use super::integral::IntegralForm;
use super::pencil::Pair;
use super::{Model, Transformation, quintic};
use crate::algebra::{Matrix, QQ, Rationals};
use crate::{Control, Integer, Rational, Result};

impl Model<Rationals> {
    /// The model minimised at some numbers that are known to be primes, and reduced; and the transformation to it.
    pub(super) fn smallest_over_q(
        &self,
        primes: &[Integer],
        control: &Control,
    ) -> Result<(Self, Transformation<Rational>)> {
        match self.degree() {
            2 | 3 => {
                let form = IntegralForm::new(self).minimise_at(primes, control)?;
                Ok(form.substitute(&form.reduced_basis(control)?).polished().finish(self))
            }
            4 => Ok(Pair::new(self).minimise_at(primes, control)?.reduced(control)?.finish()),
            _ => {
                let (minimal, first) = self.minimise_over_q(primes, control)?;
                let (reduced, second) = minimal.reduce_over_q(control)?;
                Ok((reduced, first.then(&QQ, &second)?))
            }
        }
    }

    /// The model minimised at such numbers, and the transformation to it.
    pub(super) fn minimise_over_q(
        &self,
        primes: &[Integer],
        control: &Control,
    ) -> Result<(Self, Transformation<Rational>)> {
        match self.degree() {
            2 | 3 => Ok(IntegralForm::new(self).minimise_at(primes, control)?.finish(self)),
            4 => Ok(Pair::new(self).minimise_at(primes, control)?.finish()),
            _ => self.minimise_quintic(primes, control),
        }
    }

    fn minimise_quintic(&self, primes: &[Integer], control: &Control) -> Result<(Self, Transformation<Rational>)> {
        self.jacobian()?;
        let denominator = Rational::clear_denominators(&self.coefficients).1;
        let identity = Matrix::identity(&QQ, 5);
        let mut total = Transformation::unchecked(&QQ, identity.clone(), identity.scale(&QQ, &denominator.into()));
        let mut model = self.transform(&total)?;
        for p in primes {
            let step = quintic::minimise_at(&model, p, control)?;
            (model, total) = (model.transform(&step)?, total.then(&QQ, &step)?);
        }
        Ok((model, total))
    }
}
