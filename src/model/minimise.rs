//! Minimisation over Q, one prime after another.

use super::integral::IntegralForm;
use super::pencil::Pair;
use super::{Model, Transformation, quintic};
use crate::algebra::{Matrix, QQ, Rationals, check_primes, prime_divisors};
use crate::{Control, Integer, Rational, Result};

impl Model<Rationals> {
    /// An equivalent integral model with the least possible discriminant, and the transformation to it.
    ///
    /// If the model is everywhere locally soluble, the result has the invariants of the Jacobian's minimal model.
    /// This factors the denominators and gcd(c₄, c₆).
    pub fn minimise(&self, control: &Control) -> Result<(Self, Transformation<Rational>)> {
        let (c4, c6) = self.jacobian()?.c_invariants();
        let denominator = Rational::clear_denominators(&self.coefficients).1;
        self.minimise_at_known(&prime_divisors(&[denominator, c4.numerator().gcd(c6.numerator())], control)?, control)
    }

    /// An equivalent integral model that is minimal at these primes, and the transformation to it. Nothing is factored.
    ///
    /// At another prime the valuation of the discriminant is unchanged, unless it divides a denominator.
    pub fn minimise_at(&self, primes: &[Integer], control: &Control) -> Result<(Self, Transformation<Rational>)> {
        check_primes(primes, control)?;
        self.minimise_at_known(primes, control)
    }

    /// The model minimised at some numbers that are known to be primes, and reduced; and the transformation to it.
    pub(crate) fn minimised_and_reduced(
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
                let (minimal, first) = self.minimise_at_known(primes, control)?;
                let (reduced, second) = minimal.reduce(control)?;
                Ok((reduced, first.then(&QQ, &second)?))
            }
        }
    }

    /// As [`minimise_at`](Self::minimise_at), for numbers that are known to be primes.
    pub(crate) fn minimise_at_known(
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
