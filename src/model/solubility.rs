//! Local solubility over Q: the places that can fail, and the test for each degree.

use super::integral::IntegralForm;
use super::local::{smooth_chart, square_value};
use super::pencil::Pair;
use super::{Model, form, quintic};
use crate::algebra::{PrimeField, Rationals, ZZ, check_primes, prime_divisors};
use crate::black_box::Place;
use crate::{Control, Integer, Result};

impl Model<Rationals> {
    /// The places at which the model has no point: primes in ascending order, then the real place.
    ///
    /// This factors a divisor of the discriminant, which is usually far smaller.
    pub fn insoluble_places(&self, control: &Control) -> Result<Vec<Place>> {
        self.jacobian()?;
        // At the other primes above 3 the reduction has a smooth point, which lifts.
        let suspects = match self.degree() {
            2 | 3 => vec![6.into(), Integer::content(&form::degeneracy(&ZZ, &IntegralForm::new(self).form))],
            4 => vec![6.into(), Pair::new(self).degeneracy()],
            _ => quintic::degeneracy(self)?,
        };
        self.insoluble_among(&prime_divisors(&suspects, control)?, control)
    }

    /// Those of some numbers that are known to be primes, and then the real place, at which there is no point.
    pub(crate) fn insoluble_among(&self, primes: &[Integer], control: &Control) -> Result<Vec<Place>> {
        self.jacobian()?;
        let mut places = Vec::new();
        for p in primes {
            if !self.has_local_point(p, control)? {
                places.push(Place::Prime(p.clone()));
            }
        }
        let has_real_point = match self.degree() {
            2 => {
                form::takes_positive_value(form::real_conditions(&ZZ, &IntegralForm::new(self).form).map(|a| a.sign()))
            }
            4 => Pair::new(self).has_real_point(control)?,
            _ => true,
        };
        places.extend((!has_real_point).then_some(Place::Infinity));
        Ok(places)
    }

    /// Whether the model has a point over Q_p.
    pub fn is_soluble_at(&self, p: &Integer, control: &Control) -> Result<bool> {
        check_primes(std::slice::from_ref(p), control)?;
        self.jacobian()?;
        self.has_local_point(p, control)
    }

    fn has_local_point(&self, p: &Integer, control: &Control) -> Result<bool> {
        let k = PrimeField::of_prime(p);
        match self.degree() {
            2 => Ok(square_value(&k, &IntegralForm::new(self).form, control)?.is_some()),
            3 => Ok(smooth_chart(&k, &IntegralForm::new(self).form, control)?.is_some()),
            4 => Ok(Pair::new(self).local_points(p, control)?.is_some()),
            _ => quintic::has_local_point(self, p, control),
        }
    }
}
