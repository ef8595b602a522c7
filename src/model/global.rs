//! Minimisation, reduction and local solubility over Q or a base field: the choice between the two, and what they share.

use super::over_field::{self, Excess};
use super::{Model, Transformation};
use crate::algebra::{QQ, Rationals, Ring, check_primes, prime_divisors, try_coprime_base};
use crate::black_box::Place;
use crate::number_field::modules::proper_field;
use crate::number_field::{BaseField, GlobalField};
use crate::{Control, Integer, Result};

/// A model and the transformation to it.
type Moved<K> = (Model<K>, Transformation<<K as Ring>::Element>);

/// A model over the field for which the algorithms are written.
enum Base {
    Rational(Model<Rationals>),
    Field(Model<BaseField>),
}

impl<K: GlobalField> Model<K> {
    /// An equivalent integral model with the least possible discriminant, and the transformation to it.
    ///
    /// If the model is everywhere locally soluble, the result has the invariants of the Jacobian's minimal model.
    /// This factors the denominators and gcd(c₄, c₆). Over a number field the class group can leave a few small primes at
    /// which the result is not minimal: [`excess`](Self::excess) names them.
    pub fn minimise(&self, control: &Control) -> Result<Moved<K>> {
        self.minimise_at_known(&self.primes_of_positive_level(control)?, control)
    }

    /// An equivalent integral model that is minimal at or above these primes, and the transformation to it.
    ///
    /// Over Q nothing is factored, and at another prime the valuation of the discriminant is unchanged, unless it divides
    /// a denominator. Over a number field there may be an [`excess`](Self::excess).
    pub fn minimise_at(&self, primes: &[Integer], control: &Control) -> Result<Moved<K>> {
        check_primes(primes, control)?;
        self.minimise_at_known(primes, control)
    }

    /// A model with small coefficients and the same invariants, and the unimodular transformation to it.
    ///
    /// An integral model stays integral; in degree 2 the coefficients of P become 0 or 1, or have such coordinates.
    pub fn reduce(&self, control: &Control) -> Result<Moved<K>> {
        Ok(match self.base("reduction")? {
            Base::Rational(model) => self.of_rational(model.reduce_over_q(control)?),
            Base::Field(model) => self.of_field(over_field::reduce(&model, control)?),
        })
    }

    /// The primes at which an integral model is not minimal, each with the number of levels by which it could fall.
    pub fn excess(&self, control: &Control) -> Result<Vec<(Place, u32)>> {
        let primes = self.primes_of_positive_level(control)?;
        match self.base("minimisation")? {
            Base::Rational(model) => {
                let scale = model.minimise_over_q(&primes, control)?.1.determinant(&QQ);
                let levels = primes.into_iter().map(|p| (scale.denominator().valuation(&p), p));
                Ok(levels.filter(|(level, _)| *level > 0).map(|(level, p)| (Place::Prime(p), level)).collect())
            }
            Base::Field(model) => over_field::excess(&model, &primes, control),
        }
    }

    /// The places at which the model has no point: primes in ascending order, then the real places.
    ///
    /// This factors a divisor of the discriminant, which is usually far smaller.
    pub fn insoluble_places(&self, control: &Control) -> Result<Vec<Place>> {
        self.jacobian()?;
        let suspects = match self.base("local solubility")? {
            Base::Rational(model) => model.degeneracy()?,
            Base::Field(model) => over_field::degeneracy(&model),
        };
        // The primes of a sparse model often divide its coefficients, and need no factoring to be told apart.
        let norms: Vec<Integer> = self.coefficients.iter().map(|a| self.ring.norm(a).numerator().clone()).collect();
        let parts = suspects.iter().flat_map(|n| norms.iter().map(|norm| n.gcd(norm)).chain([n.clone()]));
        self.insoluble_among(&prime_divisors(&try_coprime_base(parts.collect(), control)?, control)?, control)
    }

    /// Whether the model has a point over Q_p, or over each completion of its field above p.
    pub fn is_soluble_at(&self, p: &Integer, control: &Control) -> Result<bool> {
        check_primes(std::slice::from_ref(p), control)?;
        self.jacobian()?;
        Ok(self.insoluble_above(p, control)?.is_empty())
    }

    /// The places with no point above some numbers that are known to be primes, and then the real ones.
    pub(crate) fn insoluble_among(&self, primes: &[Integer], control: &Control) -> Result<Vec<Place>> {
        self.jacobian()?;
        let mut places = primes.iter().map(|p| self.insoluble_above(p, control)).collect::<Result<Vec<_>>>()?.concat();
        match self.base("local solubility")? {
            Base::Rational(model) => places.extend((!model.has_real_point(control)?).then_some(Place::Infinity)),
            Base::Field(model) => places.extend(over_field::insoluble_real_places(&model)?),
        }
        Ok(places)
    }

    fn insoluble_above(&self, p: &Integer, control: &Control) -> Result<Vec<Place>> {
        match self.base("local solubility")? {
            Base::Rational(model) => {
                Ok(Vec::from_iter((!model.has_local_point(p, control)?).then(|| Place::Prime(p.clone()))))
            }
            Base::Field(model) => over_field::insoluble_above(&model, p, control),
        }
    }

    /// As [`minimise_at`](Self::minimise_at), for numbers that are known to be primes.
    pub(crate) fn minimise_at_known(&self, primes: &[Integer], control: &Control) -> Result<Moved<K>> {
        Ok(match self.base("minimisation")? {
            Base::Rational(model) => self.of_rational(model.minimise_over_q(primes, control)?),
            Base::Field(model) => self.of_field(over_field::minimise(&model, primes, false, control)?.0),
        })
    }

    /// The model minimised at some numbers that are known to be primes, and reduced; and the transformation to it.
    pub(crate) fn minimised_and_reduced(&self, primes: &[Integer], control: &Control) -> Result<Moved<K>> {
        Ok(self.smallest(primes, false, control)?.0)
    }

    /// The same, with the excess. With `keep`, the invariants over a number field change only to lower that.
    pub(crate) fn smallest(&self, primes: &[Integer], keep: bool, control: &Control) -> Result<(Moved<K>, Excess)> {
        Ok(match self.base("minimisation")? {
            Base::Rational(model) => (self.of_rational(model.smallest_over_q(primes, control)?), Vec::new()),
            Base::Field(model) => {
                let (moved, excess) = over_field::minimise(&model, primes, keep, control)?;
                (self.of_field(moved), excess)
            }
        })
    }

    /// The prime numbers above which the model may fail to be integral or minimal.
    pub(crate) fn primes_of_positive_level(&self, control: &Control) -> Result<Vec<Integer>> {
        let (k, (c4, c6)) = (&self.ring, self.jacobian()?.c_invariants());
        let denominator = self.coefficients.iter().fold(Integer::ONE, |d, a| d.lcm(&k.denominator(a)));
        let [[_, _, c4], [_, _, c6]] = [c4, c6].map(|c| k.support(&c));
        prime_divisors(&[denominator, c4.gcd(&c6)], control)
    }

    fn base(&self, operation: &str) -> Result<Base> {
        let k = &self.ring;
        match proper_field(k) {
            None => Ok(Base::Rational(self.map(QQ, |a| k.to_rational(a).unwrap_or_default()))),
            Some(_) if self.degree() > 3 => Err(self.unsupported(&format!("{operation} over a number field"))),
            Some(field) => Ok(Base::Field(self.map(field.clone(), |a| k.to_field(a)))),
        }
    }

    fn of_rational(&self, (model, transformation): Moved<Rationals>) -> Moved<K> {
        (model.map(self.ring.clone(), |a| self.ring.embed(a)), transformation.map(|a| self.ring.embed(a)))
    }

    fn of_field(&self, (model, transformation): Moved<BaseField>) -> Moved<K> {
        (model.map(self.ring.clone(), |a| self.ring.of_field(a)), transformation.map(|a| self.ring.of_field(a)))
    }
}
