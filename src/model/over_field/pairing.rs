//! The Cassels–Tate pairing on Sel₂ over a number field, by the formula of [`cassels_tate`](crate::model::cassels_tate).
//!
//! Over Q the form γ is made primitive and a Jacobi symbol covers the primes of a. Here both are factored.

use super::solubility::least_multiple;
use crate::algebra::{Field, Poly, Quotient, Random, Ring};
use crate::black_box::with_primes_of;
use crate::model::local::square_value;
use crate::model::real_line::positive_line;
use crate::model::resolvent::{general_position, square_factor};
use crate::model::{Model, binary};
use crate::number_field::modules::{AtPrime, Local, Places};
use crate::number_field::{Arithmetic, BaseField, FieldElement, PrimeIdeal};
use crate::precision::with_rising_precision;
use crate::{Control, Error, Integer, Result};

/// At a good prime with a larger residue field there is a point at which γ is a unit.
const SMALL_PRIMES: [u8; 4] = [2, 3, 5, 7];
/// Random squares by which an element is multiplied until its square root is in general position.
const TRIES: usize = 100;

type Vector = Vec<FieldElement>;

/// An everywhere locally soluble quartic in general position.
#[derive(Debug)]
pub(crate) struct FieldQuartic {
    k: BaseField,
    /// An integral quartic, and its multiple by a square that has the invariants of the curve.
    integral: Vector,
    scaled: Vector,
    invariants: (FieldElement, FieldElement),
    /// The prime numbers below its bad primes, and the small ones.
    primes: Vec<Integer>,
}

fn failure(cause: &str) -> Error {
    Error::internal(format!("in the Cassels-Tate pairing, {cause}"))
}

impl FieldQuartic {
    /// The quartic of an integral model whose invariants are those of a curve times u⁴ and u⁶, with the curve's bad primes.
    pub(crate) fn new(
        model: &Model<BaseField>,
        u: &FieldElement,
        bad_primes: &[Integer],
        control: &Control,
    ) -> Result<Self> {
        let (k, (c4, c6)) = (&model.ring, model.invariants()?);
        let integral = general_position(k, &binary::complete_square(k, &model.coefficients)).0;
        let scale = &k.invert(&k.mul(u, u)).ok_or_else(|| failure("a scaling is 0"))?;
        let (c4, c6, scaled) = (&c4, &c6, integral.iter().map(|a| k.mul(a, scale)).collect());
        let invariants = (polynomial!(k; 1 c4 scale scale), polynomial!(k; 1 c6 scale scale scale));
        let known = [bad_primes, &SMALL_PRIMES.map(Integer::from)].concat();
        let primes = with_primes_of(k, &known, std::slice::from_ref(u), control)?;
        Ok(FieldQuartic { k: k.clone(), integral, scaled, invariants, primes })
    }

    /// The pairing with `second`, as 0 or 1. The class of `sum` is the sum of the two.
    pub(crate) fn pair(&self, second: &Self, sum: &Self, control: &Control) -> Result<u8> {
        let (k, a, gamma) = (&self.k, &second.integral[0], self.twisting_form(second, sum)?);
        let primes = with_primes_of(k, &self.primes, &[a.clone(), k.integer(&least_multiple(k, &gamma))], control)?;
        let mut is_negative = false;
        for prime in primes.iter().map(|q| k.primes_above(q)).collect::<Result<Vec<_>>>()?.concat() {
            let local = AtPrime::new(k, &prime)?;
            if !local.is_local_square(a) {
                // The Hilbert symbol is 1 exactly when ax² + bz² is a square somewhere.
                let b = self.local_value(&gamma, &prime, &local, control)?;
                is_negative ^= square_value(&local, &[a.clone(), k.zero(), b], control)?.is_none();
            }
        }
        for (place, _) in k.real_signs(a)?.into_iter().enumerate().filter(|(_, sign)| *sign < 0) {
            is_negative ^= k.real_signs(&self.real_value(&gamma, place, control)?)?[place] < 0;
        }
        Ok(is_negative.into())
    }

    /// An integral multiple of γ: the coefficient of φ² in m·H, where m² is the product of the three z(g).
    fn twisting_form(&self, second: &Self, sum: &Self) -> Result<Vector> {
        let (k, (c4, c6)) = (&self.k, &self.invariants);
        let algebra =
            &Quotient::new(k.clone(), Poly::new(k, vec![k.times(2, c6), k.times(-3, c4), k.zero(), k.one()]))?;
        let factors = [self, second, sum].map(|quartic| {
            let g: Vec<_> = quartic.scaled.iter().map(|a| algebra.embed(a)).collect();
            square_factor(algebra, &g, &algebra.generator())
        });
        let [Some((z1, form)), Some((z2, _)), Some((z3, _))] = factors else {
            return Err(failure("a quartic is special"));
        };
        let m = square_root(algebra, &algebra.mul(&z1, &algebra.mul(&z2, &z3)))?;
        let gamma = form.map(|h| algebra.mul(&m, &h).coefficient(k, 2));
        let denominator = k.integer(&gamma.iter().fold(Integer::ONE, |d, a| d.lcm(&k.denominator(a))));
        Ok(gamma.iter().map(|a| k.mul(a, &denominator)).collect())
    }

    /// A nonzero value of γ at a point over the completion.
    fn local_value(
        &self,
        gamma: &[FieldElement],
        prime: &PrimeIdeal,
        local: &AtPrime,
        control: &Control,
    ) -> Result<FieldElement> {
        let k = &self.k;
        let [x, z] =
            square_value(local, &self.integral, control)?.ok_or_else(|| failure("a quartic has no local point"))?;
        // Within this radius the quartic stays a square. Of a grid of 3 by 3 points, γ misses one.
        let valuation = prime.valuation_of(&binary::evaluate(k, &self.integral, &x, &z)).unwrap_or(0);
        let radius = k.times(4, &k.pow(&local.uniformiser(), valuation as u64 + 1));
        let near = |a: &FieldElement, step: i64| k.add(a, &k.times(step, &radius));
        let mut values = (0..9).map(|i| binary::evaluate(k, gamma, &near(&x, i % 3), &near(&z, i / 3)));
        values.find(|value| !k.is_zero(value)).ok_or_else(|| failure("a form is 0"))
    }

    /// A nonzero value of γ at a real point.
    fn real_value(&self, gamma: &[FieldElement], place: usize, control: &Control) -> Result<FieldElement> {
        let (k, mut index) = (&self.k, 0);
        with_rising_precision(128, control, |bits| {
            let places = Places::new(k.integers(), bits);
            let quartic: Vec<_> = self.integral.iter().map(|a| places.at(place, a)).collect();
            let point = positive_line(&quartic, bits, index, control)?;
            index += 1;
            Ok(point
                .map(|[x, z]| binary::evaluate(k, gamma, &k.integer(&x), &k.integer(&z)))
                .filter(|value| !k.is_zero(value)))
        })
    }
}

/// A square root m of a square unit d of a cubic algebra.
///
/// If m has the characteristic polynomial X³ − sX² + tX − n, then s is a root of a quartic, and m = (sd + n)/(d + t).
fn square_root(algebra: &Quotient<BaseField>, square: &Poly<FieldElement>) -> Result<Poly<FieldElement>> {
    let (k, mut random, mut twist) = (algebra.base(), Random::new(0), algebra.one());
    for _ in 0..TRIES {
        let d = algebra.mul(square, &algebra.mul(&twist, &twist));
        let chi = algebra.multiplication_matrix(&d).characteristic_polynomial(k);
        let (e1, e2) = (&k.neg(&chi.coefficient(k, 2)), &chi.coefficient(k, 1));
        let n = &k
            .nth_root(&k.neg(&chi.coefficient(k, 0)), 2)?
            .ok_or_else(|| failure("three classes do not add up to 0"))?;
        let quartic = vec![polynomial!(k; 1 e1 e1, -4 e2), k.times(-8, n), k.times(-2, e1), k.zero(), k.one()];
        for s in &k.roots_of(&Poly::new(k, quartic))? {
            let top = algebra.add(&d.scale(k, s), &algebra.embed(n));
            let bottom = algebra.add(&algebra.times(2, &d), &algebra.embed(&polynomial!(k; 1 s s, -1 e1)));
            let root = algebra.div(&algebra.times(2, &top), &algebra.mul(&bottom, &twist));
            if let Some(root) = root.filter(|root| algebra.mul(root, root) == *square) {
                return Ok(root);
            }
        }
        twist = Poly::new(k, (0..3).map(|_| k.random(&mut random)).collect());
    }
    Err(failure("three classes do not add up to 0"))
}
