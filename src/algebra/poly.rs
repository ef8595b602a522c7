//! The arithmetic of polynomials in one variable.

use super::{Field, Poly, Ring, form};

impl<T> Poly<T> {
    /// The polynomial over `ring` whose coefficients are the images under `f`.
    pub fn map<S: Ring>(&self, ring: &S, f: impl FnMut(&T) -> S::Element) -> Poly<S::Element> {
        Poly::new(ring, self.coefficients().iter().map(f).collect())
    }

    /// The value at a point of another ring, into which `embed` maps the coefficients.
    pub(crate) fn evaluate_in<S: Ring>(
        &self,
        ring: &S,
        embed: impl Fn(&T) -> S::Element,
        x: &S::Element,
    ) -> S::Element {
        let horner = |value, a| ring.add(&ring.mul(&value, x), &a);
        self.coefficients().iter().rev().map(embed).reduce(horner).unwrap_or_else(|| ring.zero())
    }
}

impl<T: Clone> Poly<T> {
    /// The polynomial with these coefficients, from the constant term up.
    pub fn new(k: &impl Ring<Element = T>, coefficients: Vec<T>) -> Self {
        Poly::trimmed(coefficients, |a| k.is_zero(a))
    }

    /// The polynomial with these integer coefficients, from the constant term up.
    pub fn from_ints(k: &impl Ring<Element = T>, coefficients: &[i64]) -> Self {
        Poly::new(k, coefficients.iter().map(|&a| k.int(a)).collect())
    }

    /// The polynomial x.
    pub fn variable(k: &impl Ring<Element = T>) -> Self {
        Poly::from_ints(k, &[0, 1])
    }

    /// The coefficient of xⁱ.
    pub fn coefficient(&self, k: &impl Ring<Element = T>, i: usize) -> T {
        self.coefficients().get(i).cloned().unwrap_or_else(|| k.zero())
    }

    /// The sum.
    pub fn add(&self, k: &impl Ring<Element = T>, other: &Self) -> Self {
        self.zip_with(k, other, |a, b| k.add(a, b))
    }

    /// The difference.
    pub fn sub(&self, k: &impl Ring<Element = T>, other: &Self) -> Self {
        self.zip_with(k, other, |a, b| k.sub(a, b))
    }

    fn zip_with(&self, k: &impl Ring<Element = T>, other: &Self, f: impl Fn(&T, &T) -> T) -> Self {
        let (a, b, zero) = (self.coefficients(), other.coefficients(), k.zero());
        let entry = |i| f(a.get(i).unwrap_or(&zero), b.get(i).unwrap_or(&zero));
        Poly::new(k, (0..a.len().max(b.len())).map(entry).collect())
    }

    /// The product.
    pub fn mul(&self, k: &impl Ring<Element = T>, other: &Self) -> Self {
        k.poly_mul(self, other)
    }

    /// The product with a constant.
    pub fn scale(&self, k: &impl Ring<Element = T>, c: &T) -> Self {
        self.map(k, |a| k.mul(a, c))
    }

    /// The product with x to this power.
    pub(crate) fn shift(&self, k: &impl Ring<Element = T>, power: usize) -> Self {
        Poly::new(k, std::iter::repeat_n(k.zero(), power).chain(self.coefficients().iter().cloned()).collect())
    }

    /// The quotient and the remainder, if the leading coefficient of the divisor is a unit.
    pub fn div_rem(&self, k: &impl Ring<Element = T>, divisor: &Self) -> Option<(Self, Self)> {
        k.poly_div_rem(self, divisor)
    }

    /// The monic multiple; zero stays zero.
    pub fn monic(&self, k: &impl Field<Element = T>) -> Self {
        self.coefficients().last().and_then(|a| k.invert(a)).map_or_else(Poly::zero, |c| self.scale(k, &c))
    }

    /// The monic greatest common divisor.
    pub fn gcd(&self, k: &impl Field<Element = T>, other: &Self) -> Self {
        k.poly_gcd(self, other)
    }

    /// The derivative.
    pub fn derivative(&self, k: &impl Ring<Element = T>) -> Self {
        Poly::new(k, self.coefficients().iter().zip(0..).skip(1).map(|(a, i)| k.times(i, a)).collect())
    }

    /// The value at `x`.
    pub fn evaluate(&self, k: &impl Ring<Element = T>, x: &T) -> T {
        self.evaluate_in(k, T::clone, x)
    }

    /// The polynomial self(inner).
    pub fn compose(&self, k: &impl Ring<Element = T>, inner: &Self) -> Self {
        let horner = |value: Self, a: &T| value.mul(k, inner).add(k, &Poly::new(k, vec![a.clone()]));
        self.coefficients().iter().rev().fold(Poly::zero(), horner)
    }

    /// The polynomial as text, written with `*` and `^`.
    pub fn format(&self, k: &impl Ring<Element = T>, variable: &str) -> String {
        let terms = self.coefficients().iter().enumerate().rev().filter(|(_, a)| !k.is_zero(a));
        form::format_terms(terms.map(|(i, a)| (k.format(a), form::format_monomial([(variable, i)]))))
    }
}

/// Factors by degree, and then by coefficients.
pub(super) fn sorted<T: Ord>(mut factors: Vec<(Poly<T>, u32)>) -> Vec<(Poly<T>, u32)> {
    factors.sort_by(|(f, _), (g, _)| (f.degree(), f.coefficients()).cmp(&(g.degree(), g.coefficients())));
    factors
}

pub(super) fn schoolbook_product<T: Clone>(k: &impl Ring<Element = T>, a: &Poly<T>, b: &Poly<T>) -> Poly<T> {
    let Some((m, n)) = a.degree().zip(b.degree()) else { return Poly::zero() };
    let reversed: Vec<T> = b.coefficients().iter().rev().cloned().collect();
    let coefficient = |i: usize| k.dot(&a.coefficients()[i.saturating_sub(n)..], &reversed[n.saturating_sub(i)..]);
    Poly::new(k, (0..=m + n).map(coefficient).collect())
}

pub(super) fn long_division<T: Clone>(
    k: &impl Ring<Element = T>,
    a: &Poly<T>,
    b: &Poly<T>,
) -> Option<(Poly<T>, Poly<T>)> {
    let (leading, lower) = b.coefficients().split_last()?;
    let inverse = if k.is_one(leading) { None } else { Some(k.invert(leading)?) };
    let (mut remainder, mut quotient) = (a.coefficients().to_vec(), Vec::new());
    while remainder.len() > lower.len() {
        let top = remainder.pop()?;
        let digit = inverse.as_ref().map(|inverse| k.mul(&top, inverse)).unwrap_or(top);
        let (negated, offset) = (k.neg(&digit), remainder.len() - lower.len());
        remainder[offset..].iter_mut().zip(lower).for_each(|(r, c)| k.add_mul(r, &negated, c));
        quotient.push(digit);
    }
    quotient.reverse();
    Some((Poly::new(k, quotient), Poly::new(k, remainder)))
}

/// Monic remainders keep the coefficients small in characteristic 0.
pub(super) fn monic_euclid<T: Clone>(k: &impl Field<Element = T>, a: &Poly<T>, b: &Poly<T>) -> Poly<T> {
    let (mut previous, mut current) = (a.monic(k), b.monic(k));
    while let Some((_, remainder)) = previous.div_rem(k, &current) {
        previous = std::mem::replace(&mut current, remainder.monic(k));
    }
    previous
}

pub(super) fn euclid<T: Clone>(k: &impl Ring<Element = T>, a: &Poly<T>, b: &Poly<T>) -> Option<(Poly<T>, Poly<T>)> {
    let (mut previous, mut current) = ((a.clone(), Poly::from_ints(k, &[1])), (b.clone(), Poly::zero()));
    while !current.0.is_zero() {
        let (quotient, remainder) = previous.0.div_rem(k, &current.0)?;
        let cofactor = previous.1.sub(k, &quotient.mul(k, &current.1));
        previous = std::mem::replace(&mut current, (remainder, cofactor));
    }
    let scale = previous.0.coefficients().last().map_or(Some(k.zero()), |leading| k.invert(leading))?;
    Some((previous.0.scale(k, &scale), previous.1.scale(k, &scale)))
}
