//! Weierstrass equations and their group law, over any ring. Formulas: [Silverman, III.1, III.2 and Exercise 3.7].

use crate::algebra::{Poly, QQ, Rationals, Ring};
use crate::{Error, Rational, Result};
use std::fmt;

/// The curve y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆, with nonzero discriminant.
#[derive(Clone, Debug)]
pub struct Curve<R: Ring> {
    ring: R,
    a: [R::Element; 5],
}

/// A point of a Weierstrass curve.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Point<T>(Option<(T, T)>);

/// The substitution x = u²x′ + r, y = u³y′ + su²x′ + t, which maps (x, y) on one curve to (x′, y′) on another.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Isomorphism<T> {
    /// The scaling, a unit.
    pub u: T,
    /// The shift of x.
    pub r: T,
    /// The shear.
    pub s: T,
    /// The shift of y.
    pub t: T,
}

impl<T> Point<T> {
    /// The origin of the group, at infinity.
    pub fn origin() -> Self {
        Point(None)
    }

    /// The point (x, y). [`Curve::point`] also checks that it is on a curve.
    pub fn new(x: T, y: T) -> Self {
        Point(Some((x, y)))
    }

    /// Whether this is the origin.
    pub fn is_origin(&self) -> bool {
        self.0.is_none()
    }

    /// The coordinates, unless this is the origin.
    pub fn xy(&self) -> Option<(&T, &T)> {
        self.0.as_ref().map(|(x, y)| (x, y))
    }

    /// The point whose coordinates are the images under `f`.
    pub fn map<U>(&self, f: impl Fn(&T) -> U) -> Point<U> {
        Point(self.xy().map(|(x, y)| (f(x), f(y))))
    }
}

impl Curve<Rationals> {
    /// The curve over Q with these a-invariants.
    pub fn from_ints(a: [i64; 5]) -> Result<Self> {
        Curve::new(QQ, a.map(Rational::from))
    }
}

impl<R: Ring> Curve<R> {
    /// The curve with a-invariants \[a₁, a₂, a₃, a₄, a₆\].
    pub fn new(ring: R, a: [R::Element; 5]) -> Result<Self> {
        let curve = Curve { ring, a };
        if curve.ring.is_zero(&curve.discriminant()) {
            return Err(Error::Singular(format!("the curve {curve} is singular: its discriminant is 0")));
        }
        Ok(curve)
    }

    /// The same equation over another ring, into which `embed` is injective or at least keeps the discriminant nonzero.
    pub(crate) fn base_change<S: Ring>(&self, ring: S, embed: impl Fn(&R::Element) -> S::Element) -> Curve<S> {
        Curve { ring, a: self.a.each_ref().map(embed) }
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// \[a₁, a₂, a₃, a₄, a₆\].
    pub fn a_invariants(&self) -> &[R::Element; 5] {
        &self.a
    }

    /// \[b₂, b₄, b₆, b₈\].
    pub fn b_invariants(&self) -> [R::Element; 4] {
        let (k, [a1, a2, a3, a4, a6]) = (&self.ring, &self.a);
        let b2 = k.combine(&[(1, &[a1, a1]), (4, &[a2])]);
        let b8 = k.combine(&[(1, &[&b2, a6]), (-1, &[a1, a3, a4]), (1, &[a2, a3, a3]), (-1, &[a4, a4])]);
        [b2, k.combine(&[(1, &[a1, a3]), (2, &[a4])]), k.combine(&[(1, &[a3, a3]), (4, &[a6])]), b8]
    }

    /// (c₄, c₆).
    pub fn c_invariants(&self) -> (R::Element, R::Element) {
        let (k, [b2, b4, b6, _]) = (&self.ring, &self.b_invariants());
        (k.combine(&[(1, &[b2, b2]), (-24, &[b4])]), k.combine(&[(-1, &[b2, b2, b2]), (36, &[b2, b4]), (-216, &[b6])]))
    }

    /// The discriminant Δ.
    pub fn discriminant(&self) -> R::Element {
        let [b2, b4, b6, b8] = &self.b_invariants();
        self.ring.combine(&[(-1, &[b2, b2, b8]), (-8, &[b4, b4, b4]), (-27, &[b6, b6]), (9, &[b2, b4, b6])])
    }

    /// Whether the point satisfies the equation.
    pub fn contains(&self, point: &Point<R::Element>) -> bool {
        let (k, [a1, a2, a3, a4, a6]) = (&self.ring, &self.a);
        point.xy().is_none_or(|(x, y)| {
            k.combine(&[(1, &[y, y]), (1, &[a1, x, y]), (1, &[a3, y])])
                == k.combine(&[(1, &[x, x, x]), (1, &[a2, x, x]), (1, &[a4, x]), (1, &[a6])])
        })
    }

    /// The point (x, y), if it is on the curve.
    pub fn point(&self, x: R::Element, y: R::Element) -> Result<Point<R::Element>> {
        let point = Point::new(x, y);
        match point.xy().filter(|_| !self.contains(&point)) {
            None => Ok(point),
            Some((x, y)) => {
                let [x, y] = [x, y].map(|c| self.ring.format(c));
                Err(Error::invalid(format!("the point [{x},{y}] is not on the curve {self}")))
            }
        }
    }

    /// −P.
    pub fn neg(&self, point: &Point<R::Element>) -> Point<R::Element> {
        let [a1, _, a3, ..] = &self.a;
        Point(point.xy().map(|(x, y)| (x.clone(), self.ring.combine(&[(-1, &[y]), (-1, &[a1, x]), (-1, &[a3])]))))
    }

    /// The slope of the chord or tangent, unless a point is the origin or the denominator is not a unit.
    ///
    /// Over a field, that leaves out exactly the vertical lines.
    pub(crate) fn slope(&self, p: &Point<R::Element>, q: &Point<R::Element>) -> Option<R::Element> {
        let (k, [a1, a2, a3, a4, _]) = (&self.ring, &self.a);
        let ((x1, y1), (x2, y2)) = (p.xy()?, q.xy()?);
        k.div(&k.sub(y2, y1), &k.sub(x2, x1)).or_else(|| {
            let rise = [
                (1, &[x1, x1][..]),
                (1, &[x1, x2]),
                (1, &[x2, x2]),
                (1, &[a2, x1]),
                (1, &[a2, x2]),
                (1, &[a4]),
                (-1, &[a1, y1]),
            ];
            k.div(&k.combine(&rise), &k.combine(&[(1, &[y1]), (1, &[y2]), (1, &[a1, x2]), (1, &[a3])]))
        })
    }

    /// P + Q. Over a ring that is no field, the result holds where P = −Q or the slope of the line exists.
    pub fn add(&self, p: &Point<R::Element>, q: &Point<R::Element>) -> Point<R::Element> {
        let (k, [a1, a2, ..]) = (&self.ring, &self.a);
        let (Some((x1, y1)), Some((x2, _))) = (p.xy(), q.xy()) else {
            return if p.is_origin() { q.clone() } else { p.clone() };
        };
        let Some(slope) = &self.slope(p, q) else { return Point::origin() };
        let x = k.combine(&[(1, &[slope, slope]), (1, &[a1, slope]), (-1, &[a2]), (-1, &[x1]), (-1, &[x2])]);
        let y = k.add(y1, &k.mul(slope, &k.sub(&x, x1)));
        self.neg(&Point::new(x, y))
    }

    /// m·P. Over Q its coordinates have about m² times as many digits as those of P, unless P has finite order.
    pub fn multiple(&self, m: i64, point: &Point<R::Element>) -> Point<R::Element> {
        let (step, size) = (if m < 0 { self.neg(point) } else { point.clone() }, m.unsigned_abs());
        (0..u64::BITS - size.leading_zeros()).rev().fold(Point::origin(), |sum, bit| {
            let double = self.add(&sum, &sum);
            if size >> bit & 1 == 1 { self.add(&double, &step) } else { double }
        })
    }

    /// 4x³ + b₂x² + 2b₄x + b₆, which is (2y + a₁x + a₃)² on the curve.
    pub fn two_division_polynomial(&self) -> Poly<R::Element> {
        let (k, [b2, b4, b6, _]) = (&self.ring, self.b_invariants());
        Poly::new(k, vec![b6, k.times(2, &b4), b2, k.int(4)])
    }

    /// ψₙ for odd n and ψₙ/ψ₂ for even n. Its roots are the x of the n-torsion points of order above 2.
    pub fn division_polynomial(&self, n: u8) -> Poly<R::Element> {
        let (k, [b2, b4, b6, b8]) = (&self.ring, &self.b_invariants());
        let psi3 = vec![b8.clone(), k.times(3, b6), k.times(3, b4), b2.clone(), k.int(3)];
        let low = [k.combine(&[(1, &[b4, b8]), (-1, &[b6, b6])]), k.combine(&[(1, &[b2, b8]), (-1, &[b4, b6])])];
        let psi4 = [&low[..], &[k.times(10, b8), k.times(10, b6), k.times(5, b4), b2.clone(), k.int(2)]].concat();
        let one = Poly::from_ints(k, &[1]);
        let mut f = vec![Poly::zero(), one.clone(), one.clone(), Poly::new(k, psi3), Poly::new(k, psi4)];
        let product = |factors: &[&Poly<R::Element>]| factors.iter().fold(one.clone(), |a, b| a.mul(k, b));
        let cubic = &self.two_division_polynomial();
        for i in 5..=usize::from(n) {
            let [a, b, c, d, e] = [0, 1, 2, 3, 4].map(|j| &f[i / 2 + j - 2]);
            f.push(match i % 4 {
                1 => product(&[cubic, cubic, e, c, c, c]).sub(k, &product(&[b, d, d, d])),
                3 => product(&[e, c, c, c]).sub(k, &product(&[cubic, cubic, b, d, d, d])),
                _ => product(&[c, e, b, b]).sub(k, &product(&[c, a, d, d])),
            });
        }
        f.swap_remove(n.into())
    }

    /// The equation with each aᵢ multiplied by the i-th power of a nonzero element.
    pub(super) fn scaled(&self, factor: &R::Element) -> Self {
        let k = &self.ring;
        let scale = |i: usize| k.mul(&self.a[i], &k.pow(factor, [1, 2, 3, 4, 6][i]));
        Curve { ring: k.clone(), a: std::array::from_fn(scale) }
    }

    /// The image of the curve under an isomorphism, if its u is a unit.
    pub fn transform(&self, map: &Isomorphism<R::Element>) -> Option<Self> {
        let (k, [a1, a2, a3, a4, a6], Isomorphism { u, r, s, t }) = (&self.ring, &self.a, map);
        let v = k.invert(u)?;
        let a4_terms = [
            (1, &[a4][..]),
            (-1, &[s, a3]),
            (2, &[r, a2]),
            (-1, &[t, a1]),
            (-1, &[r, s, a1]),
            (3, &[r, r]),
            (-2, &[s, t]),
        ];
        let a6_terms = [
            (1, &[a6][..]),
            (1, &[r, a4]),
            (1, &[r, r, a2]),
            (1, &[r, r, r]),
            (-1, &[t, a3]),
            (-1, &[t, t]),
            (-1, &[r, t, a1]),
        ];
        let a = [
            k.combine(&[(1, &[a1]), (2, &[s])]),
            k.combine(&[(1, &[a2]), (-1, &[s, a1]), (3, &[r]), (-1, &[s, s])]),
            k.combine(&[(1, &[a3]), (1, &[r, a1]), (2, &[t])]),
            k.combine(&a4_terms),
            k.combine(&a6_terms),
        ];
        let translated = Curve { ring: k.clone(), a };
        Some(if k.is_one(&v) { translated } else { translated.scaled(&v) })
    }
}

impl<T: Clone> Isomorphism<T> {
    /// The substitution with these parameters.
    pub fn new(u: T, r: T, s: T, t: T) -> Self {
        Isomorphism { u, r, s, t }
    }

    /// The point (x′, y′) for (x, y), if u is a unit.
    pub fn image(&self, k: &impl Ring<Element = T>, point: &Point<T>) -> Option<Point<T>> {
        let (Isomorphism { u, r, s, t }, Some((x, y))) = (self, point.xy()) else { return Some(Point::origin()) };
        let (v, dx) = (&k.invert(u)?, &k.sub(x, r));
        let dy = &k.combine(&[(1, &[y]), (-1, &[s, dx]), (-1, &[t])]);
        Some(Point::new(k.combine(&[(1, &[dx, v, v])]), k.combine(&[(1, &[dy, v, v, v])])))
    }

    /// The point (x, y) for (x′, y′).
    pub fn preimage(&self, k: &impl Ring<Element = T>, point: &Point<T>) -> Point<T> {
        let Isomorphism { u, r, s, t } = self;
        Point(point.xy().map(|(x, y)| {
            (k.combine(&[(1, &[u, u, x]), (1, &[r])]), k.combine(&[(1, &[u, u, u, y]), (1, &[s, u, u, x]), (1, &[t])]))
        }))
    }
}

impl<R: Ring + PartialEq> PartialEq for Curve<R> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.a == other.a
    }
}

impl<R: Ring> fmt::Display for Curve<R> {
    /// Writes `[a1,a2,a3,a4,a6]`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}]", self.a.each_ref().map(|a| self.ring.format(a)).join(","))
    }
}
