//! What the arithmetic of curves asks of its base field, globally and at each prime.

use crate::algebra::{Field, Matrix, Ring, ZZ};
use crate::flint::word::WordModulus;
use crate::number_field::{FieldElement, MaximalOrder};
use crate::{Ball, Control, Integer, Rational, Result};
use std::fmt::Debug;

/// A field over which curves have minimal models and Selmer groups: [`Rationals`](crate::algebra::Rationals) or a
/// [`BaseField`](crate::number_field::BaseField).
///
/// Only this crate implements it.
#[expect(private_bounds)]
pub trait GlobalField: Field + Arithmetic<<Self as GlobalField>::Prime> + 'static {
    /// A prime: a prime number for Q, and otherwise a prime ideal.
    type Prime: Clone + Debug + PartialEq + Send + Sync;
}

/// An element of the residue field at a prime of K.
pub(crate) type Residue<K> =
    <<<K as Arithmetic<<K as GlobalField>::Prime>>::Local as LocalRing>::Residues as Ring>::Element;

/// The integers, places and primes P of a field of finite degree over Q.
pub(crate) trait Arithmetic<P>: Field {
    /// The integers at one prime.
    type Local: LocalRing<Element = Self::Element>;

    /// The degree over Q.
    fn degree(&self) -> usize;
    /// The numbers of real places and of complex places.
    fn signature(&self) -> (usize, usize);
    /// The ring of integers. Its basis starts with 1.
    fn integers(&self) -> &MaximalOrder;
    /// The prime numbers that ramify, ascending.
    fn ramified_primes(&self) -> &[Integer];

    /// A rational number as an element.
    fn embed(&self, a: &Rational) -> Self::Element;
    /// The element as a rational number, if it is one.
    fn to_rational(&self, a: &Self::Element) -> Option<Rational>;
    /// The same element in the field of [`integers`](Self::integers).
    fn to_field(&self, a: &Self::Element) -> FieldElement;
    /// The inverse of [`to_field`](Self::to_field).
    fn of_field(&self, a: &FieldElement) -> Self::Element;
    /// The coordinates on the basis of the integers, over their least positive denominator.
    fn coordinates(&self, a: &Self::Element) -> (Vec<Integer>, Integer);
    /// The integer with these coordinates.
    fn element(&self, coordinates: &[Integer]) -> Self::Element;

    /// The norm to Q.
    fn norm(&self, a: &Self::Element) -> Rational;
    /// The trace to Q.
    fn trace(&self, a: &Self::Element) -> Rational;
    /// The images in C at this working precision: the real ones first, and then conjugate pairs.
    fn conjugates(&self, a: &Self::Element, precision: u32) -> Vec<Ball>;
    /// The signs at the real places.
    fn real_signs(&self, a: &Self::Element) -> Result<Vec<i32>>;
    /// An n-th root, if there is one. Over Q it is not negative for even n.
    fn nth_root(&self, a: &Self::Element, n: u32) -> Result<Option<Self::Element>>;

    /// The primes above a prime number, in a fixed order.
    fn primes_above(&self, q: &Integer) -> Result<Vec<P>>;
    /// The prime number below a prime.
    fn prime_below<'a>(&self, prime: &'a P) -> &'a Integer;
    /// The number of elements of the residue field.
    fn prime_norm(&self, prime: &P) -> Integer;
    /// The valuation, unless the element is zero.
    fn valuation(&self, a: &Self::Element, prime: &P) -> Option<i64>;
    /// The integers at a prime.
    fn local_ring(&self, prime: &P) -> Result<Self::Local>;
    /// The images of the elements modulo unramified primes of degree one above the prime number q, a list for each.
    ///
    /// It is quick, and leaves out the primes above a q that divides a denominator, and finitely many others.
    fn reductions(&self, elements: &[Self::Element], q: WordModulus) -> Vec<Vec<u32>>;

    /// A nonzero element of the product of these powers of primes, and the index in that ideal of its multiples.
    ///
    /// The index is 1 if a generator is found. Otherwise it is small, and a prime if possible. The element is short
    /// for Σ |exp(wⱼ)·σⱼ(x)|², with one weight wⱼ for each embedding, the same for conjugate ones.
    fn almost_generator(&self, ideal: &[(P, i64)], log_weights: &[f64]) -> Result<(Self::Element, Integer)>;

    /// The basis of the integers.
    fn basis(&self) -> Vec<Self::Element> {
        Matrix::identity(&ZZ, self.degree()).iter_rows().map(|row| self.element(row)).collect()
    }

    /// The least positive integer whose product with the element is integral.
    fn denominator(&self, a: &Self::Element) -> Integer {
        self.coordinates(a).1
    }

    /// A small integer that generates a prime together with the prime number below it, and alone if one is found.
    fn second_generator(&self, prime: &P) -> Result<Self::Element>
    where
        P: Clone,
    {
        let (short, index) = self.almost_generator(&[(prime.clone(), 1)], &vec![0.0; self.degree()])?;
        if !self.prime_below(prime).divides(&index) {
            return Ok(short);
        }
        // It is a uniformiser at the prime, and 1 at its conjugates.
        let local = self.local_ring(prime)?;
        Ok(self.add(&self.one(), &local.truncate(&self.sub(local.uniformiser(), &self.one()), 1)))
    }

    /// Numbers whose primes include those below the primes at which a nonzero element has a zero or a pole.
    fn support(&self, a: &Self::Element) -> [Integer; 3] {
        let (numerator, denominator) = self.coordinates(a);
        [denominator, Integer::content(&numerator), self.norm(&self.element(&numerator)).numerator().abs()]
    }

    /// The primes at which one of the nonzero elements has a zero or a pole, by the prime number below.
    fn primes_dividing(&self, elements: &[Self::Element], control: &Control) -> Result<Vec<P>> {
        let numbers: Vec<Integer> = elements.iter().flat_map(|a| self.support(a)).collect();
        let mut primes = Vec::new();
        for q in crate::algebra::prime_divisors(&numbers, control)? {
            primes.extend(self.primes_above(&q)?);
        }
        primes.retain(|prime| elements.iter().any(|a| self.valuation(a, prime) != Some(0)));
        Ok(primes)
    }
}

/// The elements of a global field that are integral at one prime P, above the prime number q.
pub(crate) trait LocalRing: Clone + Debug + Send + Sync {
    /// The elements of the global field.
    type Element;
    /// The type of the residue field.
    type Residues: Field;

    /// The prime number q.
    fn characteristic(&self) -> &Integer;
    /// The ramification index.
    fn e(&self) -> u32;
    /// The residue degree.
    fn f(&self) -> u32;
    /// The valuation of any element of the field, unless it is zero.
    fn valuation(&self, a: &Self::Element) -> Option<i64>;
    /// An integer of valuation 1. Its product with the inverse uniformiser is 1 modulo P.
    fn uniformiser(&self) -> &Self::Element;
    /// An element of valuation −1 that is integral at all other primes.
    fn inverse_uniformiser(&self) -> &Self::Element;

    /// The residue field.
    fn residue_field(&self) -> &Self::Residues;
    /// The residue of an element that is integral at P.
    fn residue(&self, a: &Self::Element) -> <Self::Residues as Ring>::Element;
    /// An integer with this residue, and with coordinates from 0 to q − 1.
    fn lift(&self, residue: &<Self::Residues as Ring>::Element) -> Self::Element;
    /// An integer that modulo q^`digits` is `a` at P and 0 at the other primes above q. `a` must be integral at P.
    fn truncate(&self, a: &Self::Element, digits: u32) -> Self::Element;

    /// Whether any element of the field is a nonzero square in the completion.
    fn is_square(&self, a: &Self::Element) -> bool;
    /// An integer that at P is a square root of `a` modulo q^`digits`, if `a` is a nonzero square in the completion.
    ///
    /// `a` must be integral at P. It is the same root for all `digits`.
    fn sqrt(&self, a: &Self::Element, digits: u32) -> Result<Option<Self::Element>>;
}
