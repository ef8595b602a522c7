//! Points of E(Q_q), drawn so that every component of the Néron model turns up quickly.
//!
//! With η = 2y + a₁x + a₃ the curve is η² = f(x). The components away from the identity lie where x is q-adically
//! close to the roots of f, so x is drawn from each disc on the way to those roots, and from discs around infinity.

use crate::algebra::{Field, Poly, PrimeField, Random, Rationals, Ring, ZZ};
use crate::curve::Curve;
use crate::{Integer, Rational, Result};

/// How often each disc is visited before the search ends.
const ROUNDS: usize = 400;
/// How many digits of a simple root of f are followed.
const SIMPLE_ROOT_DEPTH: u32 = 3;

/// The numbers (centre + radius·t) / denominator² for t in Z_q.
struct Disc {
    centre: Integer,
    radius: Integer,
    denominator: Integer,
}

/// A point of E(Q_q) with rational x.
pub(crate) struct LocalPoint<'a> {
    curve: &'a Curve<Rationals>,
    q: &'a Integer,
    /// d²·x.
    numerator: Integer,
    /// The power of q called d.
    denominator: Integer,
    /// (d³·η)².
    square: Integer,
}

impl LocalPoint<'_> {
    /// A power d of q with d²·x and d³·y in Z_q.
    pub(crate) fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// The exact x, and a y for which 2d³·y is an integer that is right to `digits` places.
    pub(crate) fn approximate(&self, digits: u32) -> (Rational, Rational) {
        let [a1, _, a3, ..] = self.curve.a_invariants();
        let root = self.square.padic_sqrt(self.q, digits).expect("the point was chosen with a square here");
        let x = Rational::new(&self.numerator, self.denominator.pow(2));
        let y = (Rational::new(root, self.denominator.pow(3)) - a1 * &x - a3) / 2;
        (x, y)
    }
}

/// A bounded, seeded sequence of points of E(Q_q), none of order 2, on a curve with integral coefficients.
pub(crate) fn local_points<'a>(
    curve: &'a Curve<Rationals>,
    q: &'a Integer,
) -> Result<impl Iterator<Item = LocalPoint<'a>>> {
    let (f, _) = curve.two_division_polynomial().clear_denominators();
    let around_zero = |denominator| Disc { centre: Integer::ZERO, radius: Integer::ONE, denominator };
    let mut discs = vec![around_zero(Integer::ONE), around_zero(q.clone()), around_zero(q * q)];
    follow_roots(&f, q, (&Integer::ZERO, &Integer::ONE), SIMPLE_ROOT_DEPTH, &mut discs)?;
    let (mut random, range) = (Random::new(q.mod_u64(u64::MAX)), q * 256);
    Ok((0..ROUNDS * discs.len()).filter_map(move |turn| {
        let Disc { centre, radius, denominator } = &discs[turn % discs.len()];
        let numerator = centre + radius * random.integer_below(&range);
        let weighted = f.coefficients().iter().zip([6, 4, 2, 0]).map(|(c, weight)| c * denominator.pow(weight));
        let square = Poly::new(&ZZ, weighted.collect()).evaluate(&ZZ, &numerator);
        square.padic_sqrt(q, 1)?;
        Some(LocalPoint { curve, q, numerator, denominator: denominator.clone(), square })
    }))
}

/// Adds the discs inside centre + radius·Z_q in which f has a root over the algebraic closure.
///
/// `g(t)` is a multiple of f(centre + radius·t). The descent ends because f has no repeated root.
fn follow_roots(
    g: &Poly<Integer>,
    q: &Integer,
    (centre, radius): (&Integer, &Integer),
    simple_steps: u32,
    discs: &mut Vec<Disc>,
) -> Result<()> {
    let (residues, content) = (PrimeField::of_prime(q), Integer::content(g.coefficients()));
    let g = g.map(&ZZ, |c| c / &content);
    let reduction = g.map(&residues, |c| residues.integer(c));
    let Some(simple_steps) = simple_steps.checked_sub((reduction.degree() == Some(1)).into()) else { return Ok(()) };
    for root in residues.roots_of(&reduction)? {
        let (centre, radius) = (centre + radius * &root, radius * q);
        discs.push(Disc { centre: centre.clone(), radius: radius.clone(), denominator: Integer::ONE });
        let zoomed = g.compose(&ZZ, &Poly::new(&ZZ, vec![root, q.clone()]));
        follow_roots(&zoomed, q, (&centre, &radius), simple_steps, discs)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_points_satisfy_the_equation_to_the_places_asked_for() {
        let curve = Curve::from_ints([1, 1, 1, 725469, -59615295]).unwrap();
        let [a1, a2, a3, a4, a6] = curve.a_invariants();
        for q in [2, 3, 5, 127].map(Integer::from) {
            let points: Vec<_> = local_points(&curve, &q).unwrap().take(50).collect();
            assert_eq!(points.len(), 50);
            for point in points {
                let (x, y) = point.approximate(40);
                let error = (&y + a1 * &x + a3) * &y - ((&x + a2) * &x + a4) * &x - a6;
                assert!(error.valuation(&q).is_none_or(|v| v >= 40 - 14));
            }
        }
    }

    #[test]
    fn a_component_two_digits_deep_turns_up_at_once() {
        // The curve has type IV* at 127, where 12x + b₂ ≡ 0 (mod 127²) on the far components.
        let (curve, q) = (Curve::from_ints([1, 1, 1, 725469, -59615295]).unwrap(), Integer::from(127));
        let is_far = |point: LocalPoint| (point.approximate(1).0 * 12 + 5).valuation(&q) >= Some(2);
        assert!(local_points(&curve, &q).unwrap().take(6).any(is_far));
    }
}
