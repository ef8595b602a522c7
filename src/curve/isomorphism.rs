//! Isomorphisms between Weierstrass equations [Silverman, III.1].

use super::{Curve, Isomorphism};
use crate::algebra::Ring;
use crate::number_field::GlobalField;

impl<K: GlobalField> Curve<K> {
    /// An isomorphism over the base field to another equation, if there is one. Over Q it has u > 0.
    pub fn isomorphism_to(&self, other: &Self) -> Option<Isomorphism<K::Element>> {
        let (k, (c4, c6), (d4, d6)) = (self.ring(), self.c_invariants(), other.c_invariants());
        let (power, n) = match (k.div(&c4, &d4), k.div(&c6, &d6)) {
            (Some(fourth), Some(sixth)) => (k.div(&sixth, &fourth)?, 2),
            (Some(fourth), None) => (fourth, 4),
            (None, sixth) => (sixth?, 6),
        };
        self.isomorphism_with(other, k.nth_root(&power, n).ok()??)
    }
}

impl<R: Ring + PartialEq> Curve<R> {
    /// The isomorphism with this u to another equation, if there is one and 6 is a unit.
    pub(crate) fn isomorphism_with(&self, other: &Self, u: R::Element) -> Option<Isomorphism<R::Element>> {
        let (k, [a1, a2, a3, ..], [b1, b2, b3, ..]) = (self.ring(), self.a_invariants(), other.a_invariants());
        let over = |n: i64, a: R::Element| k.div(&a, &k.int(n));
        let s = over(2, k.sub(&k.mul(&u, b1), a1))?;
        let r = over(3, k.combine(&[(1, &[&u, &u, b2]), (-1, &[a2]), (1, &[&s, a1]), (1, &[&s, &s])]))?;
        let t = over(2, k.combine(&[(1, &[&u, &u, &u, b3]), (-1, &[a3]), (-1, &[&r, a1])]))?;
        Some(Isomorphism::new(u, r, s, t)).filter(|map| self.transform(map).as_ref() == Some(other))
    }
}
