//! Binary quartics over the algebra of their resolvent cubic φ³ − 3Iφ + J [Fisher 2022].
//!
//! With h the quartic covariant of g, the form (4φg + h)/3 is a constant z(g) times the square of a monic quadratic
//! form H. The class of z(g) modulo squares is that of the covering y² = g.

use super::{Model, binary};
use crate::algebra::{Field, Matrix, Poly, QQ, Rationals, Ring, ZZ};
use crate::number_field::{FieldElement, NumberField};
use crate::{Error, Integer, Rational, Result};

/// A squarefree polynomial over Q, with the field of each factor.
#[derive(Debug)]
pub(crate) struct Factors {
    pub(crate) polynomial: Poly<Rational>,
    pub(crate) fields: Vec<NumberField>,
}

impl Factors {
    pub(crate) fn new(polynomial: Poly<Rational>) -> Result<Self> {
        let fields = QQ.factor(&polynomial)?.iter().map(|(factor, _)| NumberField::of_irreducible(factor)).collect();
        Ok(Factors { polynomial, fields })
    }

    /// The resolvent cubic of the quartics P² + 4Q with these invariants.
    pub(crate) fn resolvent((c4, c6): (Rational, Rational)) -> Result<Self> {
        Self::new(Poly::new(&QQ, vec![c6 * 2, c4 * -3, Rational::ZERO, Rational::ONE]))
    }

    /// The polynomial divided by the factor of one field.
    fn cofactor(&self, k: &NumberField) -> Poly<Rational> {
        self.polynomial.div_rem(&QQ, k.polynomial()).map_or_else(Poly::zero, |(quotient, _)| quotient)
    }

    /// a over the cofactor of its field. By Euler's formula, its last coordinate is the trace of a over the derivative.
    pub(crate) fn over_cofactor(&self, k: &NumberField, a: &FieldElement) -> Result<FieldElement> {
        k.div(a, &k.element(&self.cofactor(k))).ok_or_else(|| Error::internal("a polynomial has a repeated root"))
    }

    /// The polynomial of least degree with these values in the fields.
    pub(crate) fn interpolate(&self, values: &[FieldElement]) -> Result<Poly<Rational>> {
        self.fields.iter().zip(values).try_fold(Poly::zero(), |sum, (k, a)| {
            Ok(sum.add(&QQ, &k.to_poly(&self.over_cofactor(k, a)?).mul(&QQ, &self.cofactor(k))))
        })
    }

    /// For the resolvent, a square root of the product of the z(g), for quartics whose classes have the sum zero.
    pub(crate) fn root_of_product(&self, quartics: &[Vec<Rational>]) -> Result<Vec<FieldElement>> {
        let product = quartics.iter().fold(Poly::from_ints(&QQ, &[1]), |product, g| product.mul(&QQ, &seminvariant(g)));
        let not_zero = || Error::internal("the classes of some quartics do not have the sum zero");
        self.fields.iter().map(|k| k.square_root(&k.element(&product))?.ok_or_else(not_zero)).collect()
    }

    /// For the resolvent, and three quartics in general position whose classes have the sum zero, a primitive binary
    /// quadratic form γ: the coefficient of φ² in m·H, where H belongs to the first and m² is the product of the z(g).
    ///
    /// At a root θ of the first quartic, γ(θ, 1) is the image of the class of the second in Q(θ) modulo squares and Q^×.
    pub(crate) fn twisting_form(&self, quartics: [&[Integer]; 3]) -> Result<Vec<Integer>> {
        let quartics = quartics.map(|g| g.iter().map(Rational::from).collect::<Vec<_>>());
        let mut gamma = vec![Rational::ZERO; 3];
        for (k, m) in self.fields.iter().zip(self.root_of_product(&quartics)?) {
            let first: Vec<_> = quartics[0].iter().map(|a| k.embed(a)).collect();
            let (_, form) = square_factor(k, &first, &k.generator())
                .ok_or_else(|| Error::internal("a quartic is not in general position"))?;
            let weight = self.over_cofactor(k, &m)?;
            for (sum, h) in gamma.iter_mut().zip(form) {
                *sum += k.coordinates(&k.mul(&weight, &h)).swap_remove(k.degree() - 1);
            }
        }
        Ok(Rational::primitive_part(&gamma))
    }
}

impl Model<Rationals> {
    /// The quartic P² + 4Q of an integral model of degree 2.
    pub(crate) fn integral_quartic(&self) -> Vec<Integer> {
        binary::complete_square(&ZZ, &self.coefficients().iter().map(|a| a.numerator().clone()).collect::<Vec<_>>())
    }
}

/// z(g), as a polynomial in φ.
pub(crate) fn seminvariant(g: &[Rational]) -> Poly<Rational> {
    Poly::new(&QQ, vec![&g[1] * &g[1] - &g[0] * &g[2] * 8 / 3, &g[0] * 4 / 3])
}

/// z(g) and H at a root φ of the resolvent, if 6·z(g) is a unit.
pub(crate) fn square_factor<R: Ring>(
    k: &R,
    g: &[R::Element],
    phi: &R::Element,
) -> Option<(R::Element, [R::Element; 3])> {
    let form = binary::combination(k, (&k.times(4, phi), &g[..3]), (&k.one(), &binary::quartic_covariant(k, g)));
    let (inverse, half) = (k.invert(&form[0])?, k.invert(&k.int(2))?);
    let middle = k.mul(&k.mul(&form[1], &inverse), &half);
    let end = k.mul(&k.sub(&k.mul(&form[2], &inverse), &k.mul(&middle, &middle)), &half);
    Some((k.div(&form[0], &k.int(3))?, [k.one(), middle, end]))
}

/// The sum and the product of the two roots of g(x, 1) that belong to φ and to a square root s of z(g).
pub(crate) fn pair_of_roots<R: Ring>(
    k: &R,
    g: &[R::Element],
    phi: &R::Element,
    s: &R::Element,
) -> Option<[R::Element; 2]> {
    let (a, b, c, d) = (&g[0], &g[1], &g[2], &g[3]);
    // θ₁θ₂ + θ₃θ₄, and θ₁θ₂ − θ₃θ₄.
    let sum = &k.div(&k.add(phi, c), &k.times(3, a))?;
    let difference = k.div(&polynomial!(k; 2 d, -1 b sum), s)?;
    Some([k.div(&k.sub(s, b), &k.times(2, a))?, k.div(&k.add(sum, &difference), &k.int(2))?])
}

/// The image of the point (x, y, 1) of y² = g on Y² = X³ − 27IX − 27J, where X + 3φ = z(g)·(3H/2y)².
pub(crate) fn image_of_point<R: Ring>(
    k: &R,
    g: &[R::Element],
    x: &R::Element,
    y: &R::Element,
) -> Option<[R::Element; 2]> {
    let at = |f: Vec<R::Element>| binary::evaluate(k, &f, x, &k.one());
    let (w, h, sextic) =
        (&k.invert(&k.times(2, y))?, &at(binary::quartic_covariant(k, g)), &at(binary::sextic_covariant(k, g)));
    Some([polynomial!(k; 3 h w w), polynomial!(k; 27 sextic w w w)])
}

/// The quartics g(B·(x, z)) for which a and z(g) are not zero at any root φ, with ever larger B of determinant 1.
///
/// The list has no end: a smooth quartic and its sextic covariant have ten roots between them.
pub(crate) fn general_positions<R: Ring>(
    k: &R,
    g: &[R::Element],
) -> impl Iterator<Item = (Vec<R::Element>, Matrix<Integer>)> {
    let columns = (1i64..).flat_map(|size| (0..size).flat_map(move |z| [(size - z, z), (-z, size - z)]));
    let matrices = columns.filter_map(|(x, z)| {
        let (gcd, s, t) = Integer::from(x).xgcd(&z.into());
        gcd.is_one().then(|| Matrix::from_entries(2, 2, vec![x.into(), -t, z.into(), s]))
    });
    let moved = matrices.map(move |b| (binary::change_variables(k, g, &b.map(|a| k.integer(a))), b));
    moved.filter(move |(g, _)| !k.is_zero(&g[0]) && !k.is_zero(&binary::sextic_covariant(k, g)[0]))
}

/// The first of those, for a smooth quartic.
pub(crate) fn general_position<R: Ring>(k: &R, g: &[R::Element]) -> (Vec<R::Element>, Matrix<Integer>) {
    general_positions(k, g).next().expect("the list has no end")
}
