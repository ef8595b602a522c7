//! Cyclic extensions M/K of degree 2 and 3, and M as an absolute field.

use crate::algebra::{Field, Matrix, Poly, QQ, Quotient, Ring, powers, prime_divisors};
use crate::number_field::factor::separating_shift;
use crate::number_field::{FieldElement, MaximalOrder, NumberField};
use crate::{Control, Error, Integer, Rational, Result};

/// A cyclic extension M = K\[x\]/(g) of degree 2 or 3. Its elements are polynomials in x over K.
#[derive(Clone, Debug)]
pub struct CyclicExtension {
    ring: Quotient<NumberField>,
}

impl CyclicExtension {
    /// The extension by a root of an irreducible quadratic, or of an irreducible cubic with square discriminant.
    pub fn new(base: &NumberField, polynomial: &Poly<FieldElement>) -> Result<Self> {
        let degree = polynomial.degree().unwrap_or(0);
        if !(2..=3).contains(&degree) {
            return Err(Error::Unsupported(format!("norm equations need degree 2 or 3, not {degree}")));
        } else if degree * base.degree() > MaximalOrder::MAX_DEGREE {
            let limit = MaximalOrder::MAX_DEGREE;
            return Err(Error::LimitExceeded(format!("an extension may have degree at most {limit} over Q")));
        } else if !base.roots_of(polynomial)?.is_empty() {
            return Err(Error::invalid(format!("{} is reducible", polynomial.format(base, "x"))));
        }
        let extension = CyclicExtension { ring: Quotient::new(base.clone(), polynomial.monic(base))? };
        if degree == 3 && base.nth_root(&extension.discriminant(), 2)?.is_none() {
            return Err(Error::invalid(format!("{} does not define a cyclic extension", polynomial.format(base, "x"))));
        }
        Ok(extension)
    }

    /// The field K.
    pub fn base(&self) -> &NumberField {
        self.ring.base()
    }

    /// The monic polynomial g.
    pub fn polynomial(&self) -> &Poly<FieldElement> {
        self.ring.modulus()
    }

    /// The degree of M over K.
    pub fn degree(&self) -> usize {
        self.ring.degree()
    }

    /// M, as a ring.
    pub(crate) fn ring(&self) -> &Quotient<NumberField> {
        &self.ring
    }

    /// The norm from M to K.
    pub fn norm(&self, x: &Poly<FieldElement>) -> FieldElement {
        self.ring.multiplication_matrix(&self.ring.reduce(x)).determinant(self.base())
    }

    /// The discriminant of g, which is −N(g′) in these degrees.
    pub(super) fn discriminant(&self) -> FieldElement {
        self.base().neg(&self.norm(&self.polynomial().derivative(self.base())))
    }
}

/// The rings of integers of K and of M, with the maps between them.
pub(super) struct Tower {
    pub(super) extension: CyclicExtension,
    pub(super) bottom: MaximalOrder,
    pub(super) top: MaximalOrder,
    /// Row i holds the i-th basis element of `top` on the basis θʲxᵏ of M.
    to_relative: Matrix<Rational>,
    /// Row i holds the coordinates in `top` of the i-th basis element of `bottom`.
    pub(super) inclusion: Matrix<Integer>,
    /// The primes that divide the norm of the relative discriminant.
    ramified: Vec<Integer>,
}

impl Tower {
    pub(super) fn new(extension: &CyclicExtension, control: &Control) -> Result<Self> {
        let (k, ring, g) = (extension.base(), extension.ring(), extension.polynomial());
        let (n, bottom) = (k.degree() * extension.degree(), MaximalOrder::new(k, None, control)?);
        let mut numbers: Vec<Integer> = g.coefficients().iter().map(|c| bottom.coordinates(c).1).collect();
        numbers.extend([bottom.discriminant().clone(), k.norm(&extension.discriminant()).numerator().clone()]);
        let mut ramified = prime_divisors(&numbers, control)?;
        let (shift, _, polynomial) = separating_shift(k, g)?;
        let top = MaximalOrder::new(&NumberField::of_irreducible(&polynomial), Some(&ramified), control)?;
        let relative_discriminant = top.discriminant() / bottom.discriminant().pow(extension.degree() as u32);
        ramified.retain(|q| q.divides(&relative_discriminant));

        let flatten = |x: &Poly<FieldElement>| ring.coordinates(x).iter().flat_map(|c| k.coordinates(c)).collect();
        let generator = Poly::new(k, vec![k.times(-shift, &k.generator()), k.one()]);
        let powers = Matrix::from_rows(n, powers(ring, &generator).take(n).map(|power| flatten(&power)));
        let to_relative =
            Matrix::from_rows(n, top.basis().iter().map(|b| top.field().coordinates(b))).mul(&QQ, &powers);
        let inclusion = to_relative
            .solve_left(&QQ, &Matrix::from_rows(n, bottom.basis().iter().map(|b| flatten(&ring.embed(b)))))
            .and_then(|rows| rows.try_map(Rational::to_integer))
            .ok_or_else(|| Error::internal("the integers of a subfield are not integral"))?;
        Ok(Tower { extension: extension.clone(), bottom, top, to_relative, inclusion, ramified })
    }

    /// The prime numbers outside which the extension is unramified and `a` is a unit, in order.
    pub(super) fn bad_primes(&self, a: &FieldElement, control: &Control) -> Result<Vec<Integer>> {
        let norm = self.extension.base().norm(a).numerator().clone();
        prime_divisors(&[&self.ramified[..], &[self.bottom.coordinates(a).1, norm]].concat(), control)
    }

    /// An element of `top` as a polynomial over K.
    pub(super) fn relative(&self, x: &[Integer]) -> Poly<FieldElement> {
        let k = self.extension.base();
        let flat = self.to_relative.combine_rows(&QQ, &x.iter().map(Rational::from).collect::<Vec<_>>());
        Poly::new(k, flat.chunks(k.degree()).map(|c| k.element(&Poly::new(&QQ, c.to_vec()))).collect())
    }

    /// The norm from `top` to `bottom`.
    pub(super) fn norm(&self, x: &[Integer]) -> Vec<Integer> {
        self.bottom.coordinates(&self.extension.norm(&self.relative(x))).0
    }
}
