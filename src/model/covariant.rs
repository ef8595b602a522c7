//! The reduction covariant: the inner product that translation by n-torsion preserves [CFS, §6].
//!
//! All roots are taken by radicals, so that close roots cost only precision. Too little precision gives wide balls.

use super::{binary, cubic};
use crate::algebra::{Balls, Matrix, Random, Ring, ZZ};
use crate::{Ball, Integer};
use std::array::from_fn;

/// Some k-th root, for k = 2 or 3, away from the branch cut.
fn any_root(a: &Ball, k: u32) -> Ball {
    if a.midpoint().re().is_negative() { (-a).root(k) * Ball::root_of_unity(2 * k, a.precision()) } else { a.root(k) }
}

/// The roots of t³ − 3pt − 2q, given q² − p³, by Cardano's formula.
fn cardano(p: &Ball, q: &Ball, discriminant: &Ball) -> [Ball; 3] {
    let root = any_root(discriminant, 2);
    let (sum, difference) = (q + &root, q - &root);
    let u = any_root(if sum.log2_bound() > difference.log2_bound() { &sum } else { &difference }, 3);
    conjugates(u).map(|u| p / &u + u)
}

/// The products with the cube roots of unity.
fn conjugates(a: Ball) -> [Ball; 3] {
    let zeta = Ball::root_of_unity(3, a.precision());
    [&a * &zeta, &a * zeta.conj(), a]
}

/// The roots of g(x, 1), for a quartic in general position whose model has these invariants, by Euler's formula.
pub(super) fn quartic_roots(k: &Balls, g: &[Integer], (c4, c6): &(Integer, Integer)) -> [Ball; 4] {
    let [t, u, _] = cardano(&k.integer(c4), &k.integer(c6), &k.integer(&(c6 * c6 - c4.pow(3))));
    let [a, b, h, r] = [&g[0], &g[1], &binary::quartic_covariant(&ZZ, g)[0], &binary::sextic_covariant(&ZZ, g)[0]]
        .map(|c| k.integer(c));
    let [s, t] = [t, u].map(|t| any_root(&((&h - t * &a * 4) / 3), 2));
    let u = -r / (&s * &t);
    [&s + &t + &u, &s - &t - &u, &t - &s - &u, &u - &s - &t].map(|y| (y - &b) / (&a * 4))
}

/// An exact ring inside the complex numbers.
pub(super) struct Embedding<'a, R: Ring> {
    pub ring: &'a R,
    pub balls: Balls,
    pub image: &'a dyn Fn(&R::Element) -> Ball,
}

type Invariants<R> = (<R as Ring>::Element, <R as Ring>::Element);

impl<R: Ring> Embedding<'_, R> {
    /// The matrix G of the covariant Σ Gᵢⱼ·vᵢ·v̄ⱼ of a quartic or cubic, whose model has these invariants.
    ///
    /// `None` if the precision is too low or a random line is special.
    pub(super) fn covariant(
        &self,
        form: &[R::Element],
        invariants: &Invariants<R>,
        is_real: bool,
        random: &mut Random,
    ) -> Option<Matrix<Ball>> {
        let gram = if form.len() == 5 {
            self.of_quartic(form, invariants, is_real)
        } else {
            self.of_cubic(form, invariants, random)?
        };
        Some(if is_real { gram.map(Ball::re) } else { gram })
    }

    fn images(&self, values: &[R::Element]) -> Vec<Ball> {
        values.iter().map(self.image).collect()
    }

    /// c₄, c₆ and c₄³ − c₆².
    fn invariants(&self, (c4, c6): &Invariants<R>) -> [Ball; 3] {
        [c4, c6, &polynomial!(self.ring; 1 c4 c4 c4, -1 c6 c6)].map(self.image)
    }

    /// For each root 3t of X³ − 27c₄X − 54c₆, the quartic g₄ − 4t·g is the square of a quadratic that a 2-torsion point
    /// fixes. With these scaled to one discriminant, G² is the sum of their squared absolute values.
    fn of_quartic(&self, g: &[R::Element], invariants: &Invariants<R>, is_real: bool) -> Matrix<Ball> {
        let (k, [c4, c6, discriminant]) = (&self.balls, self.invariants(invariants));
        let roots = cardano(&c4, &c6, &-discriminant).map(|t| ((&t * &t - &c4).abs(), t.mul_2exp(2)));
        let forms = [self.images(g), self.images(&binary::quartic_covariant(self.ring, g))];
        let length = |[g, g4]: [Ball; 2]| {
            roots.iter().fold(k.zero(), |sum, (size, t)| sum + (&g4 - t * &g).abs() / size).sqrt().re()
        };
        let [xx, zz] = [0, 4].map(|i| length(forms.each_ref().map(|f| f[i].clone())));
        let part =
            |z: &Ball| (length(forms.each_ref().map(|f| binary::evaluate(k, f, &k.one(), z))) - &xx - &zz).mul_2exp(-1);
        let unit = Ball::from_f64(0.0, 1.0, 2);
        let xz = if is_real { part(&k.one()) } else { part(&k.one()) + part(&unit) * &unit };
        Matrix::from_entries(2, 2, vec![xx, xz.clone(), xz.conj(), zz])
    }

    /// A singular member of the Hesse pencil is a triangle XYZ, and then F = aX³ + bY³ + cZ³ + mXYZ.
    /// The covariant is |a|^(2/3)|X|² + |b|^(2/3)|Y|² + |c|^(2/3)|Z|².
    fn of_cubic(&self, f: &[R::Element], invariants: &Invariants<R>, random: &mut Random) -> Option<Matrix<Ball>> {
        let (k, hessian, f) = (&self.balls, self.images(&cubic::hessian(self.ring, f)), self.images(f));
        let triangle = binary::combination(k, (&self.triangle_parameter(invariants)?, &f), (&k.one(), &hessian));
        let sides = sides(k, &triangle, random);
        let weights: [Ball; 3] = from_fn(|i| {
            let corner = cubic::cross(k, &sides[(i + 1) % 3], &sides[(i + 2) % 3]);
            cubic::evaluate(k, &f, &corner).abs().root(3).pow(2)
        });
        Some(Matrix::from_fn(3, 3, |i, j| k.dot(&weights, &sides.each_ref().map(|side| &side[i] * side[j].conj()))))
    }

    /// A λ for which λF + H is a triangle: a root of λ⁴ − 6c₄λ² − 8c₆λ − 3c₄².
    fn triangle_parameter(&self, invariants: &Invariants<R>) -> Option<Ball> {
        let (k, [c4, c6, discriminant]) = (&self.balls, self.invariants(invariants));
        if self.ring.is_zero(&invariants.1) {
            return Some(any_root(&(c4 * (k.int(12).sqrt() + 3)), 2));
        }
        let [u, v, _] = conjugates(any_root(&discriminant, 3)).map(|root| any_root(&(&c4 - root), 2));
        Some(k.div(&c6, &(&u * &v))? + u + v)
    }
}

/// The three linear factors of a triangle: its gradients where it meets a random line.
fn sides(k: &Balls, triangle: &[Ball], random: &mut Random) -> [[Ball; 3]; 3] {
    let [u, v]: [[Ball; 3]; 2] = from_fn(|_| from_fn(|_| k.int(random.signed(1000))));
    let (a, d) = (&cubic::evaluate(k, triangle, &u), &cubic::evaluate(k, triangle, &v));
    let (b, c) = (&k.dot(&cubic::gradient(k, triangle, &u), &v), &k.dot(&cubic::gradient(k, triangle, &v), &u));
    // The roots of as³ + bs² + cs + d are s = (t − b)/3a.
    let (p, q) = (polynomial!(k; 1 b b, -3 a c), polynomial!(k; -2 b b b, 9 a b c, -27 a a d).mul_2exp(-1));
    cardano(&p, &q, &(q.pow(2) - p.pow(3)))
        .map(|t| cubic::gradient(k, triangle, &binary::combination(k, (&(t - b), &u), (&(a * 3), &v))))
}
