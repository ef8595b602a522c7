//! Q as a base field.

use super::global::{Arithmetic, GlobalField, LocalRing};
use crate::algebra::{PrimeField, QQ, Rationals};
use crate::flint::word::WordModulus;
use crate::number_field::{FieldElement, MaximalOrder, NumberField};
use crate::{Ball, Control, Integer, Rational, Result};
use std::sync::LazyLock;

impl GlobalField for Rationals {
    type Prime = Integer;
}

impl Arithmetic<Integer> for Rationals {
    type Local = RationalLocalRing;

    fn degree(&self) -> usize {
        1
    }
    fn signature(&self) -> (usize, usize) {
        (1, 0)
    }
    fn integers(&self) -> &MaximalOrder {
        static INTEGERS: LazyLock<MaximalOrder> = LazyLock::new(|| {
            MaximalOrder::new(&NumberField::rationals(), None, &Control::new()).expect("Z needs no work")
        });
        &INTEGERS
    }
    fn ramified_primes(&self) -> &[Integer] {
        &[]
    }

    fn embed(&self, a: &Rational) -> Rational {
        a.clone()
    }
    fn to_rational(&self, a: &Rational) -> Option<Rational> {
        Some(a.clone())
    }
    fn to_field(&self, a: &Rational) -> FieldElement {
        self.integers().field().embed(a)
    }
    fn of_field(&self, a: &FieldElement) -> Rational {
        a.to_poly().coefficient(&QQ, 0)
    }
    fn coordinates(&self, a: &Rational) -> (Vec<Integer>, Integer) {
        (vec![a.numerator().clone()], a.denominator().clone())
    }
    fn element(&self, coordinates: &[Integer]) -> Rational {
        (&coordinates[0]).into()
    }

    fn norm(&self, a: &Rational) -> Rational {
        a.clone()
    }
    fn trace(&self, a: &Rational) -> Rational {
        a.clone()
    }
    fn conjugates(&self, a: &Rational, precision: u32) -> Vec<Ball> {
        vec![Ball::from_rational(a, precision)]
    }
    fn real_signs(&self, a: &Rational) -> Result<Vec<i32>> {
        Ok(vec![a.sign()])
    }
    fn nth_root(&self, a: &Rational, n: u32) -> Result<Option<Rational>> {
        Ok(a.exact_root(n).map(|root| if n.is_multiple_of(2) { root.abs() } else { root }))
    }

    fn primes_above(&self, q: &Integer) -> Result<Vec<Integer>> {
        Ok(vec![q.clone()])
    }
    fn prime_below<'a>(&self, prime: &'a Integer) -> &'a Integer {
        prime
    }
    fn prime_norm(&self, prime: &Integer) -> Integer {
        prime.clone()
    }
    fn valuation(&self, a: &Rational, prime: &Integer) -> Option<i64> {
        a.valuation(prime)
    }
    fn local_ring(&self, q: &Integer) -> Result<RationalLocalRing> {
        Ok(RationalLocalRing { q: q.into(), inverse: Rational::new(1, q), residues: PrimeField::of_prime(q) })
    }
    fn reductions(&self, elements: &[Rational], q: WordModulus) -> Vec<Vec<u32>> {
        let reduce = |a: &Rational| divide(q, q.residue(a.numerator()), a.denominator());
        elements.iter().map(reduce).collect::<Option<_>>().into_iter().collect()
    }

    fn almost_generator(&self, ideal: &[(Integer, i64)], _: &[f64]) -> Result<(Rational, Integer)> {
        let part = |sign: i64| ideal.iter().map(|(q, e)| q.pow((sign * e).max(0) as u32)).product::<Integer>();
        Ok((Rational::new(part(1), part(-1)), Integer::ONE))
    }
}

/// A residue over a denominator, unless q divides that.
pub(super) fn divide(q: WordModulus, residue: u32, denominator: &Integer) -> Option<u32> {
    match q.residue(denominator) {
        0 => None,
        1 => Some(residue),
        unit => Some(q.mul(residue, q.invert(unit))),
    }
}

/// The rational numbers with no q in their denominators.
#[derive(Clone, Debug)]
pub(crate) struct RationalLocalRing {
    q: Rational,
    inverse: Rational,
    residues: PrimeField,
}

impl RationalLocalRing {
    fn modulo(a: &Rational, modulus: &Integer) -> Integer {
        if a.is_integer() { a.numerator() % modulus } else { a.residue(modulus).expect("the number is integral at q") }
    }
}

impl LocalRing for RationalLocalRing {
    type Element = Rational;
    type Residues = PrimeField;

    fn characteristic(&self) -> &Integer {
        self.q.numerator()
    }
    fn e(&self) -> u32 {
        1
    }
    fn f(&self) -> u32 {
        1
    }
    fn valuation(&self, a: &Rational) -> Option<i64> {
        a.valuation(self.characteristic())
    }
    fn uniformiser(&self) -> &Rational {
        &self.q
    }
    fn inverse_uniformiser(&self) -> &Rational {
        &self.inverse
    }

    fn residue_field(&self) -> &PrimeField {
        &self.residues
    }
    fn residue(&self, a: &Rational) -> Integer {
        Self::modulo(a, self.characteristic())
    }
    fn lift(&self, residue: &Integer) -> Rational {
        residue.into()
    }
    fn truncate(&self, a: &Rational, digits: u32) -> Rational {
        Self::modulo(a, &self.characteristic().pow(digits)).into()
    }

    fn is_square(&self, a: &Rational) -> bool {
        let q = self.characteristic();
        let (valuation, unit) = (a.numerator() * a.denominator()).remove(q);
        !a.is_zero() && valuation % 2 == 0 && if *q == 2 { unit.mod_u64(8) == 1 } else { unit.kronecker(q) == 1 }
    }
    fn sqrt(&self, a: &Rational, digits: u32) -> Result<Option<Rational>> {
        let q = self.characteristic();
        let Some(root) = (a.numerator() * a.denominator()).padic_sqrt(q, digits) else { return Ok(None) };
        // Of the two roots, take the one whose unit part has the lesser residue.
        let modulus = if *q == 2 { 4.into() } else { q.clone() };
        let root = if root.remove(q).1.mod_centred(&modulus).sign() < 0 { -root } else { root };
        Ok(Some(self.truncate(&Rational::new(root, a.denominator()), digits)))
    }
}
