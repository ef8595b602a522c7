//! A field L = K\[t\]/(g) above the base field, as an absolute field with its ring of integers.
//!
//! It is generated over Q by θ = t − s·w, for the least s ≥ 0 that gives θ a squarefree norm polynomial.

use super::global::{GlobalField, LocalRing};
use crate::algebra::{Matrix, Poly, QQ, Quotient, Ring, ZZ, powers};
use crate::number_field::factor::separating_shift;
use crate::number_field::{FieldElement, MaximalOrder, NumberField, PrimeIdeal};
use crate::precision::with_rising_precision;
use crate::unique::unique;
use crate::{Ball, Control, Error, Integer, Rational, Result};

/// Coordinates in the ring of integers of L, over their least positive denominator.
type Fraction = (Vec<Integer>, Integer);

/// A finite extension of a base field.
#[derive(Clone, Debug)]
pub(crate) struct Extension<K: GlobalField> {
    relative: Quotient<K>,
    order: MaximalOrder,
    /// Row i holds the i-th basis element of the integers of K, in the order.
    inclusion: Matrix<Integer>,
    /// Over Q the powers of t are those of θ, and there is none.
    tower: Option<Tower<K>>,
    places: Vec<usize>,
}

/// The way between the basis of the order and the products ωᵢtʲ, at i + j·\[K : Q\], for ωᵢ the basis in K.
#[derive(Clone, Debug)]
struct Tower<K: GlobalField> {
    /// t − θ.
    shift: K::Element,
    /// The basis of the order on those products, over a denominator.
    down: (Matrix<Integer>, Integer),
    /// Its inverse.
    up: Matrix<Rational>,
}

impl<K: GlobalField> Extension<K> {
    /// The field of a monic irreducible polynomial. `ramified` should hold the prime numbers that ramify in it.
    pub(crate) fn new(k: &K, modulus: &Poly<K::Element>, ramified: &[Integer], control: &Control) -> Result<Self> {
        let relative = Quotient::new(k.clone(), modulus.clone())?;
        if k.degree() == 1 {
            let field = NumberField::of_irreducible(&rational_polynomial(k, modulus));
            let order = MaximalOrder::new(&field, Some(ramified), control)?;
            let (inclusion, places) = (Matrix::from_rows(order.degree(), [order.one()]), vec![0; order.degree()]);
            return Ok(Extension { relative, order, inclusion, tower: None, places });
        }
        let base = k.integers().field();
        let (s, _, norm) = separating_shift(base, &modulus.map(base, |c| k.to_field(c)))?;
        let order = MaximalOrder::new(&NumberField::of_irreducible(&norm), Some(ramified), control)?;
        let (n, w) = (order.degree(), k.of_field(&base.generator()));
        let shift = k.times(s, &w);
        let theta = relative.sub(&relative.generator(), &relative.embed(&shift));
        let rows = Matrix::from_rows(n, powers(&relative, &theta).take(n).map(|power| flatten(&relative, &power)));
        let (basis, denominator) = order.basis_matrix();
        let down = basis.to_rational().mul(&QQ, &rows).scale(&QQ, &Rational::new(1, denominator));
        let up = down.inverse(&QQ).ok_or_else(|| Error::internal("a primitive element generates a subfield"))?;
        let inclusion = up.clone().top_rows(k.degree()).try_map(Rational::to_integer);
        let inclusion = inclusion.ok_or_else(|| Error::internal("a ring of integers lacks those of a subfield"))?;
        let tower = Some(Tower { shift, down: down.clear_denominators(), up });
        let mut extension = Extension { relative, order, inclusion, tower, places: Vec::new() };
        extension.places = with_rising_precision(64, control, |precision| Ok(extension.match_places(&w, precision)))?;
        Ok(extension)
    }

    /// For each embedding of L, the only one of K that agrees with it on the generator w.
    fn match_places(&self, w: &K::Element, precision: u32) -> Option<Vec<usize>> {
        let (below, (x, denominator)) = (self.base().conjugates(w, precision), self.embed(w));
        let restrict = |basis: &[Ball]| {
            let value = Ball::integer_dot(basis, &x, precision);
            unique((0..below.len()).filter(|&i| below[i].mul_integer(&denominator).overlaps(&value)))
        };
        self.order.embeddings(precision).transpose().iter_rows().map(restrict).collect()
    }

    /// K.
    pub(crate) fn base(&self) -> &K {
        self.relative.base()
    }

    /// The ring of integers of L.
    pub(crate) fn order(&self) -> &MaximalOrder {
        &self.order
    }

    /// \[L : K\].
    pub(crate) fn degree(&self) -> usize {
        self.relative.degree()
    }

    /// For each embedding of L in C, the index of its restriction to K.
    pub(crate) fn places(&self) -> &[usize] {
        &self.places
    }

    /// The basis of the integers of K, as rows of coordinates in the order.
    pub(crate) fn inclusion(&self) -> &Matrix<Integer> {
        &self.inclusion
    }

    /// An element of K in L.
    pub(crate) fn embed(&self, a: &K::Element) -> Fraction {
        let (x, denominator) = self.base().coordinates(a);
        (self.inclusion.combine_rows(&ZZ, &x), denominator)
    }

    /// The value of a polynomial at t.
    pub(crate) fn absolute(&self, a: &Poly<K::Element>) -> Fraction {
        match &self.tower {
            None => self.order.coordinates(&self.order.field().element(&rational_polynomial(self.base(), a))),
            Some(Tower { up, .. }) => {
                Rational::clear_denominators(&up.combine_rows(&QQ, &flatten(&self.relative, &self.relative.reduce(a))))
            }
        }
    }

    /// An element of the order as a polynomial in t.
    pub(crate) fn relative(&self, x: &[Integer]) -> Poly<K::Element> {
        let (rows, denominator) = self.tower.as_ref().map_or(self.order.basis_matrix(), |t| (&t.down.0, &t.down.1));
        let (k, flat) = (self.base(), rows.combine_rows(&ZZ, x));
        let scale = k.embed(&Rational::new(1, denominator));
        Poly::new(k, flat.chunks(k.degree()).map(|c| k.mul(&k.element(c), &scale)).collect())
    }

    /// The norm to K of an element of the order.
    pub(crate) fn norm(&self, x: &[Integer]) -> K::Element {
        self.relative.multiplication_matrix(&self.relative(x)).determinant(self.base())
    }

    /// The image of θ under the automorphism over K that sends t to this root of g.
    pub(crate) fn conjugate_generator(&self, root: &Fraction) -> FieldElement {
        let field = self.order.field();
        let value = |(x, d): &Fraction| field.mul(&self.order.element(x), &field.embed(&Rational::new(1, d)));
        let shift = self.tower.as_ref().map(|tower| value(&self.embed(&tower.shift)));
        shift.map_or_else(|| value(root), |shift| field.sub(&value(root), &shift))
    }

    /// The primes of L above a prime of K.
    pub(crate) fn primes_above(&self, local: &K::Local) -> Result<Vec<PrimeIdeal>> {
        let mut primes = self.order.primes_above(local.characteristic())?;
        if self.tower.is_some() {
            // Above q, the inverse uniformiser has its poles at these primes alone. Its denominator is q.
            let (numerator, _) = self.embed(local.inverse_uniformiser());
            primes.retain(|prime| prime.valuation(&numerator) < prime.e());
        }
        Ok(primes)
    }
}

/// A polynomial over a field of degree 1, as one over Q.
fn rational_polynomial<K: GlobalField>(k: &K, f: &Poly<K::Element>) -> Poly<Rational> {
    f.map(&QQ, |c| k.trace(c))
}

/// The coordinates of a reduced polynomial on the products ωᵢtʲ.
fn flatten<K: GlobalField>(ring: &Quotient<K>, a: &Poly<K::Element>) -> Vec<Rational> {
    let fractions = ring.coordinates(a).into_iter().map(|c| ring.base().coordinates(&c));
    fractions.flat_map(|(x, d)| x.into_iter().map(move |c| Rational::new(c, &d))).collect()
}
