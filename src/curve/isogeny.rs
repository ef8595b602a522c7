//! Rational isogenies of small prime degree, by the formulas of [Vélu] in the form of [Kohel, §2.4].

use super::{Curve, Isomorphism, Point};
use crate::algebra::{Poly, Quotient, Rationals, Ring};
use crate::number_field::GlobalField;
use crate::{Error, Rational, Result};

/// So many primes are asked whether there can be an isogeny, before a division polynomial is factored.
const FILTER_PRIMES: usize = 10;

/// An isogeny of prime degree over the base field.
#[derive(Clone, Debug)]
pub struct Isogeny<K: GlobalField = Rationals> {
    degree: u8,
    kernel: Poly<K::Element>,
    domain: Curve<K>,
    /// The quotient in Vélu's coordinates, which keep a₁, a₂, a₃ and the invariant differential.
    quotient: Curve<K>,
    /// The numerator and the denominator of x on `quotient`.
    abscissa: [Poly<K::Element>; 2],
    /// From `quotient` to `codomain`.
    isomorphism: Isomorphism<K::Element>,
    codomain: Curve<K>,
}

impl<K: GlobalField> Curve<K> {
    /// The rational isogenies from this curve of degree 2, 3, 5 or 7, one for each kernel, in a fixed order.
    pub fn isogenies(&self, degree: u8) -> Result<Vec<Isogeny<K>>> {
        if ![2, 3, 5, 7].contains(&degree) {
            return Err(Error::Unsupported(format!("isogenies have degree 2, 3, 5 or 7, not {degree}")));
        } else if !self.may_have_isogeny(degree, FILTER_PRIMES) {
            return Ok(Vec::new());
        }
        self.kernels(degree)?.into_iter().map(|kernel| Isogeny::new(self, kernel, degree)).collect()
    }

    /// The polynomials of the rational subgroups of this prime order.
    fn kernels(&self, degree: u8) -> Result<Vec<Poly<K::Element>>> {
        let k = self.ring();
        let abscissas = if degree == 2 { self.two_division_polynomial() } else { self.division_polynomial(degree) };
        if degree <= 3 {
            return Ok(k.roots_of(&abscissas)?.iter().map(|x| linear(k, x)).collect());
        }
        let mut kernels = Vec::new();
        for (factor, _) in k.factor(&abscissas)? {
            if factor.degree() <= Some(usize::from(degree / 2)) {
                kernels.extend(self.kernel_through(factor, degree)?.filter(|kernel| !kernels.contains(kernel)));
            }
        }
        Ok(kernels)
    }

    /// The polynomial of the group spanned by a point whose x is a root of `factor`, if that group is rational.
    fn kernel_through(&self, factor: Poly<K::Element>, degree: u8) -> Result<Option<Poly<K::Element>>> {
        let (k, field) = (self.ring(), Quotient::new(self.ring().clone(), factor)?);
        let mut kernel = Poly::from_ints(&field, &[1]);
        for m in 1..=degree / 2 {
            let [numerator, denominator] = self.multiplication_map(m).map(|f| field.reduce(&f));
            let x =
                field.div(&numerator, &denominator).ok_or_else(|| Error::internal("a point has too small an order"))?;
            kernel = kernel.mul(&field, &linear(&field, &x));
        }
        let is_rational = kernel.coefficients().iter().all(|c| c.degree() <= Some(0));
        Ok(is_rational.then(|| kernel.map(k, |c| c.coefficient(k, 0))))
    }
}

/// The monic polynomial with one root.
fn linear<R: Ring>(k: &R, root: &R::Element) -> Poly<R::Element> {
    Poly::new(k, vec![k.neg(root), k.one()])
}

impl<K: GlobalField> Isogeny<K> {
    fn new(domain: &Curve<K>, kernel: Poly<K::Element>, degree: u8) -> Result<Self> {
        let (k, cubic) = (domain.ring(), domain.two_division_polynomial());
        // x gains t/(x − ξ) + u/(x − ξ)² for each root ξ, with u = cubic(ξ) and t = tangent(ξ), halved in degree 2.
        let tangent = cubic.derivative(k).scale(k, &k.embed(&Rational::new(1, if degree == 2 { 4 } else { 2 })));
        let (field, slope) = (Quotient::new(k.clone(), kernel.clone())?, kernel.derivative(k));
        let [simple, double] = [&tangent, &cubic].map(|f| field.reduce(&f.mul(k, &slope)));
        let denominator = kernel.mul(k, &kernel);
        let poles = simple.sub(k, &double.derivative(k)).mul(k, &kernel).add(k, &double.mul(k, &slope));
        let sum_over_roots = |f: &Poly<K::Element>| field.multiplication_matrix(&field.reduce(f)).trace(k);
        let (t, w) = (&sum_over_roots(&tangent), &sum_over_roots(&cubic.add(k, &tangent.shift(k, 1))));
        let ([a1, a2, a3, a4, a6], b2) = (domain.a_invariants().clone(), &cubic.coefficient(k, 2));
        let (a4, a6) = (k.sub(&a4, &k.times(5, t)), k.combine(&[(1, &[&a6]), (-1, &[b2, t]), (-7, &[w])]));
        let quotient = Curve::new(k.clone(), [a1, a2, a3, a4, a6])?;
        Ok(Isogeny {
            degree,
            kernel,
            domain: domain.clone(),
            codomain: quotient.clone(),
            quotient,
            abscissa: [denominator.shift(k, 1).add(k, &poles), denominator],
            isomorphism: Isomorphism::new(k.one(), k.zero(), k.zero(), k.zero()),
        })
    }

    /// The degree.
    pub fn degree(&self) -> u8 {
        self.degree
    }

    /// The monic polynomial whose roots are the x of the nonzero points of the kernel.
    pub fn kernel_polynomial(&self) -> &Poly<K::Element> {
        &self.kernel
    }

    /// The curve that is mapped.
    pub fn domain(&self) -> &Curve<K> {
        &self.domain
    }

    /// The image.
    pub fn codomain(&self) -> &Curve<K> {
        &self.codomain
    }

    /// The factor by which the invariant differential of the codomain pulls back to that of the domain.
    pub(crate) fn multiplier(&self) -> &K::Element {
        &self.isomorphism.u
    }

    /// The isogeny with the same kernel onto another equation, if that is isomorphic to the codomain.
    pub(crate) fn onto(&self, codomain: &Curve<K>) -> Option<Self> {
        Some(Isogeny {
            isomorphism: self.quotient.isomorphism_to(codomain)?,
            codomain: codomain.clone(),
            ..self.clone()
        })
    }

    /// The dual, whose composite with this isogeny is multiplication by the degree.
    pub fn dual(&self) -> Result<Self> {
        let (k, lacking) = (self.domain.ring(), || Error::internal("an isogeny has no dual"));
        // An endomorphism is known by its multiplier, also where several kernels give the same curve.
        let u = k.div(&k.int(self.degree.into()), self.multiplier()).ok_or_else(lacking)?;
        let kernels = if self.degree > 3 { self.codomain.kernels(self.degree)? } else { vec![self.dual_kernel()] };
        for kernel in kernels {
            let back = Isogeny::new(&self.codomain, kernel, self.degree)?;
            if let Some(isomorphism) = back.quotient.isomorphism_with(&self.domain, u.clone()) {
                return Ok(Isogeny { isomorphism, codomain: self.domain.clone(), ..back });
            }
        }
        Err(lacking())
    }

    /// The kernel of the dual, for the degree ℓ = 2 or 3. With b₂ = 0 it lies at −ℓ times the x of this kernel.
    fn dual_kernel(&self) -> Poly<K::Element> {
        let (k, l, [b2, ..]) = (self.domain.ring(), i64::from(self.degree), self.domain.b_invariants());
        let (shift, Isomorphism { u, r, .. }) = (k.embed(&Rational::new(l + 1, 12)), &self.isomorphism);
        let x = k.combine(&[(l, &[&self.kernel.coefficient(k, 0)]), (-1, &[&shift, &b2]), (-1, &[r])]);
        linear(k, &k.div(&x, &k.mul(u, u)).expect("the scaling is not zero"))
    }

    /// The image of a point of the domain.
    pub fn image(&self, point: &Point<K::Element>) -> Result<Point<K::Element>> {
        self.domain.require(point)?;
        let (k, [a1, _, a3, ..]) = (self.domain.ring(), self.domain.a_invariants());
        let Some((x, y)) = point.xy() else { return Ok(Point::origin()) };
        let [(f, df), (g, dg)] = self.abscissa.each_ref().map(|f| (f.evaluate(k, x), f.derivative(k).evaluate(k, x)));
        let Some(inverse) = k.invert(&g) else { return Ok(Point::origin()) };
        let (new_x, eta) = (k.mul(&f, &inverse), k.combine(&[(2, &[y]), (1, &[a1, x]), (1, &[a3])]));
        let slope = k.mul(&k.sub(&df, &k.mul(&new_x, &dg)), &inverse);
        let double = k.combine(&[(1, &[&eta, &slope]), (-1, &[a1, &new_x]), (-1, &[a3])]);
        let image = Point::new(new_x, k.mul(&double, &k.embed(&Rational::new(1, 2))));
        self.isomorphism.image(k, &image).ok_or_else(|| Error::internal("a scaling is zero"))
    }
}
