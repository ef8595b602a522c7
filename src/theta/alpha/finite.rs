//! From α to ρ over a finite field, where every class is that of a point [Lang].
//!
//! There are as many classes as rational n-torsion points. And w₁ is injective for every n: the Galois group is
//! procyclic, and its dual sends the functions δ_T that Frobenius multiplies by q onto the points that it does.

use crate::algebra::{Field, Poly, Random, Ring};
use crate::curve::{Curve, Point};
use crate::theta::class::Class;
use crate::theta::etale::{Element, EtaleAlgebra};
use crate::{Control, Error, Integer, Result};

/// How many random points are tried for each class.
const TRIALS: usize = 400;

/// The class with κ(ρ) = α, if there is one.
pub(super) fn class<F: Field>(r: &EtaleAlgebra<F>, alpha: &Element<F>, control: &Control) -> Result<Option<Class<F>>> {
    let count = r.components().iter().filter(|c| c.range.len() == 1).count();
    let (target, mut seen, mut random) = (residue_symbol(r, alpha), Vec::new(), Random::new(0));
    let mut point = Point::origin();
    for _ in 0..TRIALS * count {
        control.check()?;
        let value = r.kummer(&point)?;
        let symbol = residue_symbol(r, &value);
        if symbol == target {
            let root = r.nth_root(&r.mul(alpha, &r.inverse(&value, "F(P)")?), control)?;
            let root = root.ok_or_else(|| Error::internal("a power residue has no root"))?;
            return Class::from_point(r, &point)?.times_coboundary(&root).map(Some);
        } else if !seen.contains(&symbol) {
            seen.push(symbol);
        }
        if seen.len() == count {
            return Ok(None);
        }
        point = random_point(r.curve(), &mut random)?;
    }
    Err(Error::GaveUp("random points did not reach every class of E(K)/nE(K)".into()))
}

/// A point with a random x, or O if there is none with that x.
pub(in crate::theta) fn random_point<F: Field>(curve: &Curve<F>, random: &mut Random) -> Result<Point<F::Element>> {
    let (k, [a1, a2, a3, a4, a6]) = (curve.ring(), curve.a_invariants());
    let x = &k.random(random);
    let constant = k.combine(&[(-1, &[x, x, x]), (-1, &[a2, x, x]), (-1, &[a4, x]), (-1, &[a6])]);
    let roots = k.roots_of(&Poly::new(k, vec![constant, k.add(&k.mul(a1, x), a3), k.one()]))?;
    let choice = roots.get(random.below(roots.len() as u64) as usize);
    Ok(choice.map_or_else(Point::origin, |y| Point::new(x.clone(), y.clone())))
}

/// A power of a unit that depends only on its class modulo n-th powers, and determines it.
fn residue_symbol<F: Field>(r: &EtaleAlgebra<F>, a: &Element<F>) -> Element<F> {
    let q = r.field().order().unwrap_or(Integer::ZERO);
    r.function(|c| {
        let units = q.pow(c.range.len() as u32) - 1;
        let (exponent, base) = (&units / units.gcd(&(r.n() as i64).into()), c.value(a));
        (0..exponent.bits() as u32).rev().fold(c.field.one(), |power, bit| {
            let square = c.field.mul(&power, &power);
            if (&exponent >> bit).mod_u64(2) == 1 { c.field.mul(&square, &base) } else { square }
        })
    })
}
