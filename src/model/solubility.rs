//! Local solubility over Q: the places that can fail, and the test for each degree.

use super::integral::IntegralForm;
use super::local::{smooth_chart, square_value};
use super::pencil::Pair;
use super::{Model, form, quintic};
use crate::algebra::{PrimeField, Rationals, ZZ};
use crate::{Control, Integer, Result};

impl Model<Rationals> {
    /// Nonzero numbers, one of which is divisible by each prime with no point. At the others the reduction has a smooth one.
    pub(super) fn degeneracy(&self) -> Result<Vec<Integer>> {
        Ok(match self.degree() {
            2 | 3 => vec![6.into(), Integer::content(&form::degeneracy(&ZZ, &IntegralForm::new(self).form))],
            4 => vec![6.into(), Pair::new(self).degeneracy()],
            _ => quintic::degeneracy(self)?,
        })
    }

    pub(super) fn has_real_point(&self, control: &Control) -> Result<bool> {
        Ok(match self.degree() {
            2 => {
                form::takes_positive_value(form::real_conditions(&ZZ, &IntegralForm::new(self).form).map(|a| a.sign()))
            }
            4 => Pair::new(self).has_real_point(control)?,
            _ => true,
        })
    }

    pub(super) fn has_local_point(&self, p: &Integer, control: &Control) -> Result<bool> {
        let k = PrimeField::of_prime(p);
        match self.degree() {
            2 => Ok(square_value(&k, &IntegralForm::new(self).form, control)?.is_some()),
            3 => Ok(smooth_chart(&k, &IntegralForm::new(self).form, control)?.is_some()),
            4 => Ok(Pair::new(self).local_points(p, control)?.is_some()),
            _ => quintic::has_local_point(self, p, control),
        }
    }
}
