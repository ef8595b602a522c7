//! Invariants and the Jacobian. Up to degree 4 they hold in every characteristic [CFS, Lemma 2.9 and Theorem 2.10].

use super::{Model, binary, cubic, quadric, quintic};
use crate::algebra::{Field, Matrix, Poly, Ring};
use crate::curve::Curve;
use crate::{Error, Result};
use std::array::from_fn;

impl<R: Ring> Model<R> {
    /// (c₄, c₆), scaled to agree with those of a Weierstrass equation that is written as a model.
    ///
    /// Only degree 5 can fail, in small characteristic.
    pub fn invariants(&self) -> Result<(R::Element, R::Element)> {
        let (k, Some([a1, a2, a3, a4, a6])) = (&self.ring, &self.a_invariants()) else {
            return if self.degree() == 5 {
                quintic::invariants(self)
            } else {
                Err(self.unsupported("finding invariants"))
            };
        };
        let (b2, b4) = (&polynomial!(k; 1 a1 a1, 4 a2), &polynomial!(k; 1 a1 a3, 2 a4));
        Ok((polynomial!(k; 1 b2 b2, -24 b4), polynomial!(k; -1 b2 b2 b2, 36 b2 b4, -216 a3 a3, -864 a6)))
    }

    /// The discriminant (c₄³ − c₆²)/1728. It is zero exactly when the model is singular.
    pub fn discriminant(&self) -> Result<R::Element> {
        let curve = Curve::new(self.ring.clone(), self.jacobian_coefficients()?);
        Ok(curve.map_or_else(|_| self.ring.zero(), |curve| curve.discriminant()))
    }

    /// The Jacobian, in a Weierstrass equation with the same c₄ and c₆ as the model.
    pub fn jacobian(&self) -> Result<Curve<R>> {
        Curve::new(self.ring.clone(), self.jacobian_coefficients()?)
            .map_err(|_| Error::Singular("the model is singular: its discriminant is 0".into()))
    }

    /// The Hessian, for degrees 2 and 3.
    ///
    /// That of a cubic F is −det(∂²F/∂xᵢ∂xⱼ)/2. That of y² + Py = Q is y² = −det(∂²g/∂xᵢ∂xⱼ)/3, with g = P² + 4Q.
    pub fn hessian(&self) -> Result<Self> {
        let (k, c) = (&self.ring, &self.coefficients);
        let coefficients = match self.degree() {
            2 => [vec![k.zero(); 3], binary::quartic_covariant(k, &binary::complete_square(k, c))].concat(),
            3 => cubic::hessian(k, c),
            _ => return Err(self.unsupported("the Hessian")),
        };
        Model::new(k.clone(), coefficients)
    }

    /// For degrees 3 to 5, the matrices of second derivatives of the quadrics Ωᵢⱼ, at index n·i + j.
    ///
    /// Ω is alternating, and (xᵢdxⱼ − xⱼdxᵢ)/Ωᵢⱼ is a multiple of the invariant differential \[Fisher–Sadek, §2\].
    pub(crate) fn omega(&self) -> Vec<Matrix<R::Element>> {
        let (k, n) = (&self.ring, self.degree());
        if n == 5 {
            return quintic::omega(self, 3).iter().map(|form| form.add(k, &form.transpose())).collect();
        }
        let (equations, mut omega) = (self.equations(), vec![Matrix::zero(k, n, n); n * n]);
        for (i, j) in (0..n).flat_map(|i| (i + 1..n).map(move |j| (i, j))) {
            // A minor of the Jacobian matrix, in the other variables.
            let rest: Vec<usize> = (0..n).filter(|l| ![i, j].contains(l)).collect();
            let partial = |equation: usize, position: usize| equations[equation].derivative(k, rest[position]);
            let minor = match n {
                3 => partial(0, 0),
                _ => partial(0, 0).mul(k, &partial(1, 1)).sub(k, &partial(0, 1).mul(k, &partial(1, 0))),
            };
            let second = quadric::second_partials(k, &minor.coefficients(k, 2));
            let (even, odd) = if (i + j) % 2 == 1 { (n * i + j, n * j + i) } else { (n * j + i, n * i + j) };
            (omega[odd], omega[even]) = (second.map(|c| k.neg(c)), second);
        }
        omega
    }

    fn jacobian_coefficients(&self) -> Result<[R::Element; 5]> {
        let k = &self.ring;
        if let Some(a) = self.a_invariants() {
            return Ok(a);
        }
        let (c4, c6) = self.invariants()?;
        let (a4, a6) = k.div(&c4, &k.int(-48)).zip(k.div(&c6, &k.int(-864))).ok_or_else(|| {
            Error::Unsupported("the Jacobian of a model of degree 5 needs a ring in which 6 is a unit".into())
        })?;
        Ok([k.zero(), k.zero(), k.zero(), a4, a6])
    }

    /// The a-invariants of the Jacobian, up to degree 4.
    fn a_invariants(&self) -> Option<[R::Element; 5]> {
        let (k, c) = (&self.ring, &self.coefficients);
        match self.degree() {
            2 => Some(quartic_a_invariants(k, c)),
            3 => Some(cubic_a_invariants(k, c)),
            4 => Some(quartic_a_invariants(k, &pencil_model(k, c))),
            _ => None,
        }
    }
}

impl<F: Field> Model<F> {
    /// The u for which `curve` has the invariants u⁴c₄ and u⁶c₆, with 1 first if it is one of them.
    pub(crate) fn scalings_to(&self, curve: &Curve<F>) -> Result<Vec<F::Element>> {
        let (k, (c4, c6), (e4, e6)) = (&self.ring, self.invariants()?, curve.c_invariants());
        if k != curve.ring() {
            return Err(Error::invalid(format!("the fields {k:?} and {:?} differ", curve.ring())));
        }
        let condition = |c, e, weight| Poly::new(k, vec![c]).shift(k, weight).sub(k, &Poly::new(k, vec![e]));
        let mut scalings = k.roots_of(&condition(c4, e4, 4).gcd(k, &condition(c6, e6, 6)))?;
        scalings.sort_by_key(|u| !k.is_one(u));
        Ok(scalings)
    }
}

fn quartic_a_invariants<R: Ring>(k: &R, model: &[R::Element]) -> [R::Element; 5] {
    let [l, m, n, a, b, c, d, e] = from_fn(|i| &model[i]);
    [
        m.clone(),
        polynomial!(k; 1 c, -1 l n),
        polynomial!(k; 1 l d, 1 n b),
        polynomial!(k; -4 a e, 1 b d, -1 l l e, -1 l n c, -1 n n a),
        polynomial!(k;
            -4 a c e, 1 a d d, 1 b b e, -1 l l c e, -1 m m a e, -1 n n a c, -1 l n b d, 1 l m b e, 1 m n a d,
        ),
    ]
}

fn cubic_a_invariants<R: Ring>(k: &R, model: &[R::Element]) -> [R::Element; 5] {
    let [a, b, c, a2, a3, b1, b3, c1, c2, m] = from_fn(|i| &model[i]);
    [
        m.clone(),
        polynomial!(k; -1 a2 c2, -1 a3 b3, -1 b1 c1),
        polynomial!(k; 9 a b c, -1 a b3 c2, -1 b a3 c1, -1 c a2 b1, -1 a2 b3 c1, -1 a3 b1 c2),
        polynomial!(k;
            1 a3 b1 b3 c1, 1 a2 b1 c1 c2, 1 a2 a3 b3 c2, 1 c a3 b1 b1, 1 c a2 a2 b3, 1 b a3 a3 c2, 1 b a2 c1 c1,
            -3 b c a2 a3, 1 a b3 b3 c1, 1 a b1 c2 c2, -3 a c b1 b3, -3 a b c1 c2,
        ),
        polynomial!(k;
            -1 a2 a3 b1 b3 c1 c2, -1 c a3 a3 b1 b1 b3, 1 c a2 a3 b1 b3 m, -1 c a2 a3 b1 b1 c2, -1 c a2 a2 b1 b3 c1,
            -1 c a2 a2 a3 b3 b3, -1 b a3 a3 b1 c1 c2, 1 b a2 a3 c1 c2 m, -1 b a2 a3 b3 c1 c1, -1 b a2 a3 a3 c2 c2,
            -1 b a2 a2 c1 c1 c2, 1 b c a3 a3 b1 m, -1 b c a2 a3 m m, -1 b c a2 a3 b1 c1, 2 b c a2 a3 a3 b3,
            1 b c a2 a2 c1 m, 2 b c a2 a2 a3 c2, -1 b c c a2 a2 a2, -1 b b c a3 a3 a3, 1 a b1 b3 c1 c2 m,
            -1 a b1 b3 b3 c1 c1, -1 a b1 b1 c1 c2 c2, -1 a a3 b1 b3 c2 c2, -1 a a2 b3 b3 c1 c2, -1 a c b1 b3 m m,
            1 a c b1 b1 c2 m, 2 a c b1 b1 b3 c1, 2 a c a3 b1 b3 b3, 1 a c a2 b3 b3 m, -1 a c a2 b1 b3 c2,
            -1 a c c b1 b1 b1, -1 a b c1 c2 m m, 1 a b b3 c1 c1 m, 2 a b b1 c1 c1 c2, 1 a b a3 c2 c2 m,
            -1 a b a3 b3 c1 c2, 2 a b a2 c1 c2 c2, 1 a b c m m m, -3 a b c b1 c1 m, -3 a b c a3 b3 m,
            3 a b c a3 b1 c2, -3 a b c a2 c2 m, 3 a b c a2 b3 c1, 9 a b c c a2 b1, -1 a b b c1 c1 c1,
            9 a b b c a3 c1, -1 a a c b3 b3 b3, -1 a a b c2 c2 c2, 9 a a b c b3 c2, -27 a a b b c c,
        ),
    ]
}

/// The model (P, Q) of degree 2 for which P² + 4Q is the determinant of the pencil xQ₁ + zQ₂.
pub(super) fn pencil_model<R: Ring>(k: &R, quadrics: &[R::Element]) -> Vec<R::Element> {
    let [aa, ab, ac, ad, bb, bc, bd, cc, cd, dd] = &from_fn(|i| [quadrics[i].clone(), quadrics[10 + i].clone()]);
    let sum = |degree: usize, terms: &[(i64, &[&[R::Element; 2]])]| {
        terms.iter().fold(vec![k.zero(); degree + 1], |sum, (m, factors)| {
            let term = factors.iter().fold(vec![k.one()], |product, f| binary::product(k, &product, *f));
            binary::combination(k, (&k.one(), &sum), (&k.int(*m), &term))
        })
    };
    let pfaffian = sum(2, &[(1, &[ab, cd]), (1, &[ac, bd]), (1, &[ad, bc])]);
    #[rustfmt::skip]
    let rest = sum(4, &[
        (4, &[aa, bb, cc, dd]),
        (-1, &[aa, bb, cd, cd]), (-1, &[aa, cc, bd, bd]), (-1, &[aa, dd, bc, bc]),
        (-1, &[bb, cc, ad, ad]), (-1, &[bb, dd, ac, ac]), (-1, &[cc, dd, ab, ab]),
        (1, &[aa, bc, bd, cd]), (1, &[bb, ac, ad, cd]), (1, &[cc, ab, ad, bd]), (1, &[dd, ab, ac, bc]),
        (-1, &[ab, ac, bd, cd]), (-1, &[ab, ad, bc, cd]), (-1, &[ac, ad, bc, bd]),
    ]);
    [pfaffian, rest].concat()
}
