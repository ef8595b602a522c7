//! Quotients of a polynomial ring.

use super::{Matrix, Poly, Ring, Sealed};
use crate::{Error, Integer, Result};
use std::sync::Arc;

/// The ring R\[t\]/(f) for a monic f. Its elements are the polynomials of lower degree.
#[derive(Clone, Debug)]
pub(crate) struct Quotient<R: Ring> {
    base: R,
    modulus: Arc<Poly<R::Element>>,
}

impl<R: Ring> Quotient<R> {
    /// The quotient by a monic polynomial of positive degree.
    pub(crate) fn new(base: R, modulus: Poly<R::Element>) -> Result<Self> {
        match modulus.coefficients() {
            [_, .., leading] if base.is_one(leading) => Ok(Quotient { base, modulus: Arc::new(modulus) }),
            _ => Err(Error::invalid("the modulus must be monic and of positive degree")),
        }
    }

    /// The ring of coefficients.
    pub(crate) fn base(&self) -> &R {
        &self.base
    }

    /// The polynomial f.
    pub(crate) fn modulus(&self) -> &Poly<R::Element> {
        &self.modulus
    }

    /// The degree of f.
    pub(crate) fn degree(&self) -> usize {
        self.modulus.coefficients().len() - 1
    }

    /// The class of a polynomial.
    pub(crate) fn reduce(&self, a: &Poly<R::Element>) -> Poly<R::Element> {
        if a.coefficients().len() <= self.degree() {
            return a.clone();
        }
        a.div_rem(&self.base, &self.modulus).expect("the modulus is monic").1
    }

    /// The class of t.
    pub(crate) fn generator(&self) -> Poly<R::Element> {
        self.reduce(&Poly::variable(&self.base))
    }

    /// The class of a constant.
    pub(crate) fn embed(&self, a: &R::Element) -> Poly<R::Element> {
        Poly::new(&self.base, vec![a.clone()])
    }

    /// The coordinates on the basis 1, t, t², ….
    pub(crate) fn coordinates(&self, a: &Poly<R::Element>) -> Vec<R::Element> {
        (0..self.degree()).map(|i| a.coefficient(&self.base, i)).collect()
    }

    /// The matrix whose row i holds the coordinates of a·tⁱ.
    pub(crate) fn multiplication_matrix(&self, a: &Poly<R::Element>) -> Matrix<R::Element> {
        let multiples = std::iter::successors(Some(a.clone()), |b| Some(self.reduce(&b.shift(&self.base, 1))));
        Matrix::from_rows(self.degree(), multiples.take(self.degree()).map(|b| self.coordinates(&b)))
    }
}

impl<R: Ring> Sealed for Quotient<R> {}

impl<R: Ring> Ring for Quotient<R> {
    type Element = Poly<R::Element>;

    fn integer(&self, a: &Integer) -> Self::Element {
        self.embed(&self.base.integer(a))
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a.add(&self.base, b)
    }
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        a.sub(&self.base, b)
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.reduce(&a.mul(&self.base, b))
    }
    fn is_zero(&self, a: &Self::Element) -> bool {
        a.is_zero()
    }
    fn invert(&self, a: &Self::Element) -> Option<Self::Element> {
        if let Some((gcd, inverse)) = self.base.poly_half_xgcd(a, &self.modulus) {
            return (gcd.degree() == Some(0)).then(|| self.reduce(&inverse));
        }
        // The base is no field, and Euclid met a non-unit: use Cayley–Hamilton.
        let chi = self.multiplication_matrix(a).characteristic_polynomial(&self.base);
        let (constant, rest) = chi.coefficients().split_first()?;
        let scale = self.base.neg(&self.base.invert(constant)?);
        Some(Poly::new(&self.base, rest.to_vec()).evaluate_in(self, |c| self.embed(c), a).scale(&self.base, &scale))
    }
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        let k = &self.base;
        self.reduce(&a.iter().zip(b).fold(Poly::zero(), |sum, (a, b)| sum.add(k, &a.mul(k, b))))
    }
    fn format(&self, a: &Self::Element) -> String {
        a.format(&self.base, "t")
    }
}
