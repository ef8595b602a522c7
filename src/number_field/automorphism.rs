//! Automorphisms of number fields.

use super::{FieldElement, MaximalOrder, NumberField};
#[cfg(test)]
use crate::algebra::Field;
use crate::algebra::{Matrix, Poly, Ring, ZZ};
use crate::{Error, Integer, Result};

/// An automorphism of a number field, given by the image of the generator.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Automorphism {
    field: NumberField,
    image: FieldElement,
}

impl Automorphism {
    /// The automorphism that sends θ to `image`, which must be a root of its minimal polynomial.
    pub(crate) fn new(field: &NumberField, image: FieldElement) -> Result<Self> {
        if !field.is_zero(&field.substitute(field.integral_polynomial(), &image)) {
            return Err(Error::invalid(format!("{} is not a conjugate of the generator", field.format(&image))));
        }
        Ok(Automorphism { field: field.clone(), image })
    }

    /// The image of an element.
    #[cfg(test)]
    pub(crate) fn apply(&self, a: &FieldElement) -> FieldElement {
        self.field.map_generator(a, &self.image)
    }

    /// The automorphism that applies `first` and then this one.
    #[cfg(test)]
    pub(crate) fn compose(&self, first: &Automorphism) -> Automorphism {
        Automorphism { field: self.field.clone(), image: self.apply(&first.image) }
    }

    /// Whether this is the identity.
    #[cfg(test)]
    pub(crate) fn is_identity(&self) -> bool {
        self.image == self.field.generator()
    }

    /// The matrix whose row i holds the coordinates of the image of the i-th basis element of the order.
    pub(crate) fn matrix(&self, order: &MaximalOrder) -> Matrix<Integer> {
        let scaled = self.field.mul(&self.image, &self.field.integer(self.field.leading_coefficient()));
        let (powers, scale) = order.scaled_powers(&order.coordinates(&scaled).0);
        let (basis, denominator) = order.basis_matrix();
        let denominator = denominator * scale;
        basis.mul(&ZZ, &powers).map(|c| c / &denominator)
    }
}

impl NumberField {
    /// All automorphisms, in a fixed order.
    #[cfg(test)]
    pub(crate) fn automorphisms(&self) -> Result<Vec<Automorphism>> {
        let images = self.roots_of(&self.polynomial().map(self, |c| self.embed(c)))?;
        Ok(images.into_iter().map(|image| Automorphism { field: self.clone(), image }).collect())
    }

    /// The image of `a`, an element of any number field, under the map that sends its generator to `image`.
    #[cfg(test)]
    pub(crate) fn map_generator(&self, a: &FieldElement, image: &FieldElement) -> FieldElement {
        let value = self.substitute(a.numerator(), image);
        FieldElement::from_fraction(value.numerator().clone(), value.denominator() * a.denominator())
    }

    fn substitute(&self, f: &Poly<Integer>, a: &FieldElement) -> FieldElement {
        f.evaluate_in(self, |c| self.integer(c), a)
    }
}
