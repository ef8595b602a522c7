//! A number field in the coordinates of its maximal order.
//!
//! Where the defining polynomial has a large index these are far smaller than the coefficients on the powers of θ, and
//! inverses are far cheaper.

use super::MaximalOrder;
use crate::algebra::{Ring, Sealed};
use crate::{Integer, Rational};

/// The field of fractions of an order.
#[derive(Clone, Debug)]
pub(crate) struct Fractions<'a>(pub(crate) &'a MaximalOrder);

/// Coordinates over their least positive denominator, as [`MaximalOrder::coordinates`] gives them.
type Fraction = (Vec<Integer>, Integer);

impl Fractions<'_> {
    pub(crate) fn embed(&self, a: &Rational) -> Fraction {
        (self.0.one().iter().map(|c| c * a.numerator()).collect(), a.denominator().clone())
    }
}

fn in_lowest_terms(numerators: &[Integer], denominator: &Integer) -> Fraction {
    let common = Integer::content(std::iter::once(denominator).chain(numerators));
    (numerators.iter().map(|c| c / &common).collect(), denominator / common)
}

impl Sealed for Fractions<'_> {}

impl Ring for Fractions<'_> {
    type Element = Fraction;

    fn integer(&self, a: &Integer) -> Fraction {
        self.embed(&a.clone().into())
    }
    fn add(&self, (a, d): &Fraction, (b, e): &Fraction) -> Fraction {
        in_lowest_terms(&a.iter().zip(b).map(|(a, b)| a * e + b * d).collect::<Vec<_>>(), &(d * e))
    }
    fn sub(&self, a: &Fraction, (b, e): &Fraction) -> Fraction {
        self.add(a, &(b.iter().map(|c| -c).collect(), e.clone()))
    }
    fn mul(&self, (a, d): &Fraction, (b, e): &Fraction) -> Fraction {
        in_lowest_terms(&self.0.mul(a, b), &(d * e))
    }
    fn is_zero(&self, (a, _): &Fraction) -> bool {
        a.iter().all(Integer::is_zero)
    }
    fn invert(&self, (a, d): &Fraction) -> Option<Fraction> {
        let (inverse, e) = self.0.multiplication_matrix(a).scaled_inverse()?;
        Some(in_lowest_terms(&inverse.row(0).iter().map(|c| c * d).collect::<Vec<_>>(), &e))
    }
}
