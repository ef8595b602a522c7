//! Whether a cubic, with its covering map, represents its element of Sel₃ or the negative.
//!
//! At a prime where the element is no cube, the two differ, and the image of any point of the cubic has the class of one.

use crate::algebra::{Field, PrimeField, Ring, primes_after};
use crate::descent::{Covering, SelmerGroup};
use crate::{Control, Error, Integer, Rational, Result};

/// Above this, few primes are lost to a value that happens to vanish.
const FIRST_PRIME: u64 = 1000;
/// One prime in a hundred or more tells the sign.
const MAX_PRIMES: usize = 20_000;

/// Whether the points of the cubic map to points of the curve as given with the negative of its element.
pub(super) fn is_negated(group: &SelmerGroup, cubic: &Covering, control: &Control) -> Result<bool> {
    if cubic.element().iter().all(|&e| e == 0) {
        return Ok(false);
    }
    let (parts, curve) = (group.parts_of(cubic.element(), control)?, group.minimal.curve());
    let discriminant = curve.discriminant();
    // The covering map picks its own isomorphism from the minimal curve.
    let is_reversed = cubic.model().scalings_to(group.curve())?.first() != Some(&group.minimal.isomorphism().u);
    for l in
        primes_after(FIRST_PRIME).take(MAX_PRIMES).filter(|l| l % 3 == 1 && discriminant.numerator().mod_u64(*l) != 0)
    {
        control.check()?;
        let (k, points) = (PrimeField::of_prime(l), cubic.model().local_points(&l.into(), control)?);
        let point = points.ok_or_else(|| Error::internal("a cubic has no point at a good prime"))?.point(0, 1)?;
        let residue = |a: &Rational| k.integer(a.numerator());
        let image = cubic.model().map(k.clone(), residue).map_point(&curve.base_change(k.clone(), residue), &point)?;
        let Some((x, y)) = image.xy() else { continue };
        for (index, _, part) in parts.iter().filter(|(_, multiplier, _)| *multiplier == 1) {
            let (field, order) = (group.fields[*index].order.field(), &group.fields[*index].order);
            let Some(value) = group.fields[*index].miller_value([&x.into(), &(y * 2).into(), &Rational::ONE]) else {
                continue;
            };
            let modulus = field.polynomial().clear_denominators().0.map(&k, |c| k.integer(c));
            let character = |element: &[Integer], root: &Integer| {
                let (numerator, denominator) = field.to_poly(&order.element(element)).clear_denominators();
                let value = k.div(&numerator.map(&k, |c| k.integer(c)).evaluate(&k, root), &k.integer(&denominator))?;
                (!value.is_zero()).then(|| k.pow(&value, (l - 1) / 3))
            };
            for root in k.roots_of(&modulus)?.iter().filter(|root| !modulus.derivative(&k).evaluate(&k, root).is_zero())
            {
                match character(&part.alpha, root).zip(character(&value, root)) {
                    Some((ours, theirs)) if ours.is_one() != theirs.is_one() => {
                        return Err(Error::internal("a cubic has the wrong class"));
                    }
                    Some((ours, theirs)) if !ours.is_one() => return Ok((ours != theirs) != is_reversed),
                    _ => {}
                }
            }
        }
    }
    Err(Error::GaveUp("no prime tells a cubic from its negative".into()))
}
