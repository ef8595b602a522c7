//! Division of a point by a prime of any size, and the short equation on which points are reduced.
//!
//! Over Q, a prime q with p ∤ #E(F_q) has one candidate for the part. Newton's method lifts it to Z_q, where its
//! abscissa is recognised as a fraction. Small p are left to the roots of a polynomial of degree p².

use super::reduction::{Reduction, WordPoint};
use crate::algebra::{PrimeField, Ring};
use crate::curve::{Curve, Point};
use crate::number_field::GlobalField;
use crate::{Control, Integer, Rational, Result};

/// Up to this prime, and for an abscissa of up to so many bits, the polynomial is quicker than lifting.
const SMALL_PRIME: u32 = 3;
const SMALL_BITS: u64 = 1000;
/// The largest prime for the polynomial, which over a number field is the only way.
pub(super) const MAX_POLYNOMIAL_PRIME: u32 = 13;

/// The equation Y² = X³ − 27c₄X − 54c₆ of a curve, with X = 36x + 3b₂ and Y = 108(2y + a₁x + a₃).
#[derive(Clone, Debug)]
pub(super) struct ShortModel<K: GlobalField> {
    curve: Curve<K>,
    b2: K::Element,
    pub(super) coefficients: [K::Element; 2],
}

impl<K: GlobalField> ShortModel<K> {
    pub(super) fn new(curve: &Curve<K>) -> Self {
        let (k, (c4, c6), [b2, ..]) = (curve.ring(), curve.c_invariants(), curve.b_invariants());
        ShortModel { curve: curve.clone(), b2, coefficients: [k.times(-27, &c4), k.times(-54, &c6)] }
    }

    pub(super) fn field(&self) -> &K {
        self.curve.ring()
    }

    /// The coefficients, and then X and Y of each point. None of the points is the origin.
    pub(super) fn elements(&self, points: &[Point<K::Element>]) -> Vec<K::Element> {
        let (k, [a1, _, a3, ..]) = (self.field(), self.curve.a_invariants());
        let coordinates = points.iter().filter_map(Point::xy).flat_map(|(x, y)| {
            [k.combine(&[(36, &[x]), (3, &[&self.b2])]), k.combine(&[(216, &[y]), (108, &[a1, x]), (108, &[a3])])]
        });
        self.coefficients.iter().cloned().chain(coordinates).collect()
    }

    /// The points of [`elements`](Self::elements) in a group, unless its prime divides a denominator.
    ///
    /// Several primes above q may give the same equation. Any of them serves.
    pub(super) fn reduce(&self, elements: &[K::Element], group: &Reduction) -> Option<Vec<WordPoint>> {
        let residues = self.field().reductions(elements, group.q).into_iter().find(|c| c[..2] == group.coefficients)?;
        Some(residues[2..].chunks(2).map(|c| Some((c[0], c[1]))).collect())
    }
}

/// A point whose multiple by the prime p is `point`, if one is found. `None` proves nothing.
pub(super) fn divide<K: GlobalField>(
    short: &ShortModel<K>,
    point: &Point<K::Element>,
    p: u32,
    groups: &[Reduction],
    control: &Control,
) -> Result<Option<Point<K::Element>>> {
    let (k, elements) = (short.field(), short.elements(std::slice::from_ref(point)));
    let rational: Option<Vec<Rational>> = elements.iter().map(|a| k.to_rational(a)).collect();
    let start = |group: &Reduction| {
        let inverse = Integer::from(p).inverse_mod(&group.order.into()).filter(|_| group.q.get() != p)?;
        let part = group.multiple(inverse.to_u64()? as u32, *short.reduce(&elements, group)?.first()?);
        // No multiple on the way to p times the part may meet the origin, and the last may not have order 2.
        let is_generic = group.logarithms(part, None, 2 * p + 1) == [0];
        part.filter(|_| is_generic).map(|(x, y)| (Integer::from(group.q.get()), [x, y].map(Integer::from)))
    };
    let bits = |a: &Rational| a.numerator().bits().max(a.denominator().bits());
    let is_large = |elements: &Vec<Rational>| p > SMALL_PRIME || elements.get(2).is_some_and(|x| bits(x) > SMALL_BITS);
    let rational = rational.filter(|elements| k.degree() == 1 && is_large(elements));
    let Some((elements, (mut modulus, mut part))) =
        rational.and_then(|r| Some((r, groups.iter().rev().find_map(start)?)))
    else {
        return Ok(if p <= MAX_POLYNOMIAL_PRIME { short.curve.divide_point(point, p as u8)?.pop() } else { None });
    };
    // The naive and the canonical height differ by less than the size of the coefficients.
    let enough = 2 * (bits(&elements[2]) / u64::from(p).pow(2) + 2 * (bits(&elements[0]) + bits(&elements[1])) + 32);
    while modulus.bits() <= enough {
        control.check()?;
        modulus = &modulus * &modulus;
        let Some(lifted) = newton_step(&elements, &part, p, &modulus) else { break };
        part = lifted;
        if let Some(x) = Rational::from_residue(&part[0], &modulus) {
            let x = k.mul(&k.sub(&k.embed(&x), &k.times(3, &short.b2)), &k.embed(&Rational::new(1, 36)));
            if let Some(candidate) = short.curve.points_with_x(&x).pop() {
                let multiple = short.curve.multiple(p.into(), &candidate);
                let signed = [(short.curve.neg(&multiple), short.curve.neg(&candidate)), (multiple, candidate)];
                return Ok(signed.into_iter().find(|(multiple, _)| multiple == point).map(|(_, part)| part));
            }
        }
    }
    Ok(None)
}

/// The part modulo a power of q, from that modulo its square root. The elements are a, b, X and Y of the point.
fn newton_step(elements: &[Rational], [x, y]: &[Integer; 2], p: u32, modulus: &Integer) -> Option<[Integer; 2]> {
    // Only units are inverted, so the arithmetic of a prime field serves modulo a prime power.
    let k = PrimeField::of_prime(modulus);
    let [a, b, target] = [0, 1, 2].map(|i| elements[i].residue(modulus));
    let (a, b) = (a?, b?);
    let ordinate = |x: &Integer, y: &Integer| k.div(&k.integer(&((x * x + &a) * x + &b + y * y)), &(y * 2));
    let (y, curve) =
        (ordinate(x, y)?, Curve::new(k.clone(), [k.zero(), k.zero(), k.zero(), a.clone(), b.clone()]).ok()?);
    let multiple = curve.multiple(p.into(), &Point::new(x.clone(), y.clone()));
    let (big_x, big_y) = multiple.xy()?;
    // Multiplication by p multiplies the differential dX/Y by p.
    let x = k.sub(x, &k.div(&((big_x - target?) * &y), &(big_y * i64::from(p)))?);
    Some([x.clone(), ordinate(&x, &y)?])
}
