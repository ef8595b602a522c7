//! Rational isogenies of small prime degree, by the formulas of [Vélu] in the form of [Kohel, §2.4].

use super::{Curve, Isomorphism, Point};
use crate::algebra::{Field, Poly, QQ, Quotient, Rationals, Ring};
use crate::{Error, Rational, Result};

/// An isogeny of prime degree over Q.
#[derive(Clone, Debug)]
pub struct Isogeny {
    degree: u8,
    kernel: Poly<Rational>,
    domain: Curve<Rationals>,
    /// The quotient in Vélu's coordinates, which keep a₁, a₂, a₃ and the invariant differential.
    quotient: Curve<Rationals>,
    /// The numerator and the denominator of x on `quotient`.
    abscissa: [Poly<Rational>; 2],
    /// From `quotient` to `codomain`.
    isomorphism: Isomorphism<Rational>,
    codomain: Curve<Rationals>,
}

impl Curve<Rationals> {
    /// The rational isogenies from this curve of degree 2, 3, 5 or 7, one for each kernel, in a fixed order.
    pub fn isogenies(&self, degree: u8) -> Result<Vec<Isogeny>> {
        let abscissas = match degree {
            2 => self.two_division_polynomial(),
            3 | 5 | 7 => self.division_polynomial(degree),
            _ => return Err(Error::Unsupported(format!("isogenies have degree 2, 3, 5 or 7, not {degree}"))),
        };
        let mut kernels = Vec::new();
        for (factor, _) in QQ.factor(&abscissas)? {
            if factor.degree() <= Some(usize::from(degree / 2)) {
                kernels.extend(self.kernel_through(factor, degree)?.filter(|kernel| !kernels.contains(kernel)));
            }
        }
        kernels.into_iter().map(|kernel| Isogeny::new(self, kernel, degree)).collect()
    }

    /// The polynomial of the group spanned by a point whose x is a root of `factor`, if that group is rational.
    fn kernel_through(&self, factor: Poly<Rational>, degree: u8) -> Result<Option<Poly<Rational>>> {
        let field = Quotient::new(QQ, factor)?;
        let mut kernel = Poly::from_ints(&field, &[1]);
        for m in 1..=degree / 2 {
            let [numerator, denominator] = self.multiplication_map(m).map(|f| field.reduce(&f));
            let x =
                field.div(&numerator, &denominator).ok_or_else(|| Error::internal("a point has too small an order"))?;
            kernel = kernel.mul(&field, &Poly::new(&field, vec![field.neg(&x), field.one()]));
        }
        let is_rational = kernel.coefficients().iter().all(|c| c.degree() <= Some(0));
        Ok(is_rational.then(|| kernel.map(&QQ, |c| c.coefficient(&QQ, 0))))
    }
}

impl Isogeny {
    fn new(domain: &Curve<Rationals>, kernel: Poly<Rational>, degree: u8) -> Result<Self> {
        let (k, cubic) = (&QQ, domain.two_division_polynomial());
        let (tangent, slope) = (cubic.derivative(k).scale(k, &Rational::new(1, 2)), kernel.derivative(k));
        // x gains t/(x − ξ) + u/(x − ξ)² for each root ξ, with u = cubic(ξ) and t = tangent(ξ), halved in degree 2.
        let tangent = if degree == 2 { tangent.scale(k, &Rational::new(1, 2)) } else { tangent };
        let field = Quotient::new(QQ, kernel.clone())?;
        let [simple, double] = [&tangent, &cubic].map(|f| field.reduce(&f.mul(k, &slope)));
        let denominator = kernel.mul(k, &kernel);
        let poles = simple.sub(k, &double.derivative(k)).mul(k, &kernel).add(k, &double.mul(k, &slope));
        let sum_over_roots = |f: &Poly<Rational>| field.multiplication_matrix(&field.reduce(f)).trace(k);
        let (t, w) = (sum_over_roots(&tangent), sum_over_roots(&cubic.add(k, &tangent.shift(k, 1))));
        let ([a1, a2, a3, a4, a6], [b2, ..]) = (domain.a_invariants().clone(), domain.b_invariants());
        let quotient = Curve::new(QQ, [a1, a2, a3, a4 - &t * 5, a6 - b2 * t - w * 7])?;
        Ok(Isogeny {
            degree,
            kernel,
            domain: domain.clone(),
            codomain: quotient.clone(),
            quotient,
            abscissa: [denominator.shift(k, 1).add(k, &poles), denominator],
            isomorphism: Isomorphism::new(Rational::ONE, Rational::ZERO, Rational::ZERO, Rational::ZERO),
        })
    }

    /// The degree.
    pub fn degree(&self) -> u8 {
        self.degree
    }

    /// The monic polynomial whose roots are the x of the nonzero points of the kernel.
    pub fn kernel_polynomial(&self) -> &Poly<Rational> {
        &self.kernel
    }

    /// The curve that is mapped.
    pub fn domain(&self) -> &Curve<Rationals> {
        &self.domain
    }

    /// The image.
    pub fn codomain(&self) -> &Curve<Rationals> {
        &self.codomain
    }

    /// The factor by which the invariant differential of the codomain pulls back to that of the domain.
    pub(crate) fn multiplier(&self) -> &Rational {
        &self.isomorphism.u
    }

    /// The isogeny with the same kernel onto another equation, if that is isomorphic to the codomain.
    pub(crate) fn onto(&self, codomain: &Curve<Rationals>) -> Option<Self> {
        Some(Isogeny {
            isomorphism: self.quotient.isomorphism_to(codomain)?,
            codomain: codomain.clone(),
            ..self.clone()
        })
    }

    /// The dual, whose composite with this isogeny is multiplication by the degree.
    pub fn dual(&self) -> Result<Self> {
        // Both multipliers are positive, so the composite is not the negative of that multiplication.
        let back = self.codomain.isogenies(self.degree)?.into_iter().find_map(|isogeny| isogeny.onto(&self.domain));
        back.ok_or_else(|| Error::internal("an isogeny has no dual"))
    }

    /// The image of a point of the domain.
    pub fn image(&self, point: &Point<Rational>) -> Result<Point<Rational>> {
        self.domain.require(point)?;
        let Some((x, y)) = point.xy().filter(|(x, _)| !self.kernel.evaluate(&QQ, x).is_zero()) else {
            return Ok(Point::origin());
        };
        let [(f, df), (g, dg)] =
            self.abscissa.each_ref().map(|f| (f.evaluate(&QQ, x), f.derivative(&QQ).evaluate(&QQ, x)));
        let ([a1, _, a3, ..], new_x) = (self.domain.a_invariants(), f / &g);
        let new_y = ((y * 2 + a1 * x + a3) * (df - &new_x * dg) / g - a1 * &new_x - a3) / 2;
        self.isomorphism.image(&QQ, &Point::new(new_x, new_y)).ok_or_else(|| Error::internal("a scaling is zero"))
    }
}
