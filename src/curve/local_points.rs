//! Points over a completion K_P, drawn so that every component of the Néron model turns up quickly.
//!
//! With η = 2y + a₁x + a₃ the curve is η² = f(x). The components away from the identity lie where x is P-adically
//! close to the roots of f, so x is drawn from each disc on the way to those roots, and from discs around infinity.

use super::Curve;
use crate::algebra::{Field, Poly, Random, Ring, powers};
use crate::number_field::{GlobalField, LocalRing};
use crate::{Error, Integer, Result};

/// How often each disc is visited before the search ends, if half of its numbers are the x of points.
const ROUNDS: usize = 400;
/// How many digits of a simple root of f are followed.
const SIMPLE_ROOT_DEPTH: u32 = 3;

/// The numbers (centre + radius·t) / d² for integral t.
struct Disc<T> {
    centre: T,
    radius: T,
    /// The exponent of the uniformiser in d.
    pole: usize,
}

/// A point of E(K_P) with x in K.
pub(crate) struct LocalPoint<'a, K: GlobalField> {
    curve: &'a Curve<K>,
    local: &'a K::Local,
    /// d²·x.
    pub(crate) numerator: K::Element,
    /// The power of the uniformiser called d.
    pub(crate) denominator: K::Element,
    /// (d³·η)².
    square: K::Element,
}

impl<K: GlobalField> LocalPoint<'_, K> {
    /// An integer that at P is 2d³·y modulo q^`digits`, for q the prime number below P.
    pub(crate) fn ordinate(&self, digits: u32) -> Result<K::Element> {
        let (k, [a1, _, a3, ..], d) = (self.curve.ring(), self.curve.a_invariants(), &self.denominator);
        let root = self.local.sqrt(&self.square, digits)?.ok_or_else(|| Error::internal("a square has no root"))?;
        Ok(k.combine(&[(1, &[&root]), (-1, &[a1, d, &self.numerator]), (-1, &[a3, d, d, d])]))
    }
}

/// A bounded, seeded sequence of points of E(K_P), none of order 2, on a curve with integral coefficients.
///
/// Each trial gives an item, and `None` if it failed, so that the caller can watch the time.
pub(crate) fn local_points<'a, K: GlobalField>(
    curve: &'a Curve<K>,
    local: &'a K::Local,
) -> Result<impl Iterator<Item = Option<LocalPoint<'a, K>>>> {
    let (k, q, f) = (curve.ring(), local.characteristic(), curve.two_division_polynomial());
    let mut discs: Vec<_> = (0..3).map(|pole| Disc { centre: k.zero(), radius: k.one(), pole }).collect();
    discs.extend(discs_around_roots(k, local, &f)?);
    let weighted = [0, 1, 2].map(|pole| {
        let d = k.pow(local.uniformiser(), pole);
        let coefficients = f.coefficients().iter().zip([6, 4, 2, 0]).map(|(c, weight)| k.mul(c, &k.pow(&d, weight)));
        (Poly::new(k, coefficients.collect()), d)
    });
    // Above 2 the squares are rarer among the units, by a factor 2 for each further degree.
    let rarity = if *q == 2 { local.e() * local.f() - 1 } else { 0 };
    let (mut random, range) = (Random::new(q.mod_u64(u64::MAX)), q * 256);
    Ok((0..(ROUNDS << rarity) * discs.len()).map(move |turn| {
        let Disc { centre, radius, pole } = &discs[turn % discs.len()];
        let t: Vec<Integer> = (0..k.degree()).map(|_| random.integer_below(&range)).collect();
        let (numerator, (f, d)) = (k.add(centre, &k.mul(radius, &k.element(&t))), &weighted[*pole]);
        let square = f.evaluate(k, &numerator);
        local.is_square(&square).then(|| LocalPoint { curve, local, numerator, denominator: d.clone(), square })
    }))
}

/// The discs of integers in which f has a root over the algebraic closure.
///
/// Each is pending with an integral multiple of f(centre + radius·t). The descent ends because f has no repeated root.
fn discs_around_roots<K: GlobalField>(k: &K, local: &K::Local, f: &Poly<K::Element>) -> Result<Vec<Disc<K::Element>>> {
    let (mut discs, mut pending) = (Vec::new(), vec![(f.clone(), k.zero(), k.one(), SIMPLE_ROOT_DEPTH)]);
    while let Some((g, centre, radius, simple_steps)) = pending.pop() {
        let content = g.coefficients().iter().filter_map(|c| local.valuation(c)).min().unwrap_or(0);
        let (residues, g) = (local.residue_field(), g.scale(k, &k.pow(local.inverse_uniformiser(), content as u64)));
        let reduction = g.map(residues, |c| local.residue(c));
        let Some(simple_steps) = simple_steps.checked_sub((reduction.degree() == Some(1)).into()) else { continue };
        let roots = match reduction.coefficients() {
            [constant, slope] => residues.div(&residues.neg(constant), slope).into_iter().collect(),
            _ => residues.roots_of(&reduction)?,
        };
        for root in roots.iter().map(|root| local.lift(root)) {
            let (centre, radius) = (k.add(&centre, &k.mul(&radius, &root)), k.mul(&radius, local.uniformiser()));
            discs.push(Disc { centre: centre.clone(), radius: radius.clone(), pole: 0 });
            pending.push((zoom(k, &g, &root, local.uniformiser()), centre, radius, simple_steps));
        }
    }
    Ok(discs)
}

/// g(centre + radius·t), by Horner's rule in place. For a cubic that is far quicker than products of polynomials.
fn zoom<K: GlobalField>(k: &K, g: &Poly<K::Element>, centre: &K::Element, radius: &K::Element) -> Poly<K::Element> {
    let mut c = g.coefficients().to_vec();
    for j in (1..c.len()).flat_map(|i| (i..g.coefficients().len()).rev()) {
        c[j - 1] = k.add(&c[j - 1], &k.mul(&c[j], centre));
    }
    Poly::new(k, c.iter().zip(powers(k, radius)).map(|(c, power)| k.mul(c, &power)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{QQ, Rationals};
    use crate::number_field::Arithmetic;
    use crate::number_field::base::tests::{fields, small_integer};

    fn check_points<K: GlobalField>(curve: &Curve<K>, q: i64) {
        let (k, [a1, a2, a3, a4, a6]) = (curve.ring(), curve.a_invariants());
        for prime in k.primes_above(&q.into()).unwrap() {
            let local = k.local_ring(&prime).unwrap();
            let points: Vec<_> = local_points(curve, &local).unwrap().flatten().take(8).collect();
            assert_eq!(points.len(), 8);
            for point in points {
                let (d, ordinate) = (&point.denominator, point.ordinate(40).unwrap());
                let x = &k.div(&point.numerator, &k.mul(d, d)).unwrap();
                let y = &k.div(&ordinate, &k.combine(&[(2, &[d, d, d])])).unwrap();
                let left = k.combine(&[(1, &[y, y]), (1, &[a1, x, y]), (1, &[a3, y])]);
                let right = k.combine(&[(1, &[x, x, x]), (1, &[a2, x, x]), (1, &[a4, x]), (1, &[a6])]);
                assert!(local.valuation(&k.sub(&left, &right)).is_none_or(|v| v >= (40 - 14) * i64::from(local.e())));
            }
        }
    }

    #[test]
    fn the_points_satisfy_the_equation_to_the_places_asked_for() {
        let (curve, mut random) = (Curve::from_ints([1, 1, 1, 725469, -59615295]).unwrap(), Random::new(1));
        [2, 3, 5, 127].into_iter().for_each(|q| check_points(&curve, q));
        for k in fields() {
            let curve = Curve::new(k.clone(), [0; 5].map(|_| small_integer(&k, 4, &mut random))).unwrap();
            [2, 3].into_iter().for_each(|q| check_points(&curve, q));
        }
    }

    #[test]
    fn a_component_two_digits_deep_turns_up_at_once() {
        // The curve has type IV* at 127, where 12x + b₂ ≡ 0 (mod 127²) on the far components.
        let (curve, local) =
            (Curve::from_ints([1, 1, 1, 725469, -59615295]).unwrap(), QQ.local_ring(&127.into()).unwrap());
        let is_far = |point: LocalPoint<Rationals>| {
            local.valuation(&(point.numerator / point.denominator.pow(2) * 12 + 5)) >= Some(2)
        };
        assert!(local_points(&curve, &local).unwrap().flatten().take(6).any(is_far));
    }
}
