//! Saturation of a subgroup of E(Q) at a small prime p.
//!
//! For a prime q ≡ 1 (mod p) and T in E(F_q) of order p, the Tate pairing P ↦ F_T(P)^((q − 1)/p) kills pE(Q). Such
//! characters rule out most combinations of the generators; the rest are divided exactly.

use crate::algebra::{Field, FpMatrix, PrimeField, Ring, primes_after};
use crate::curve::{Curve, MinimalModel, Point};
use crate::{Control, Error, Integer, Rational, Result};

/// After this many characters in a row that cut nothing, a division is tried.
const PATIENCE: usize = 6;
/// The most primes q that one step uses.
const MAX_PRIMES: usize = 20_000;

impl MinimalModel {
    /// A reduced basis, modulo torsion, of the points that have a multiple by a power of `p` in the span of `points`.
    ///
    /// The points are on the minimal model, and `p` is 2, 3, 5 or 7.
    pub(crate) fn saturate(
        &self,
        points: &[Point<Rational>],
        p: u8,
        control: &Control,
    ) -> Result<Vec<Point<Rational>>> {
        if ![2, 3, 5, 7].contains(&p) {
            return Err(Error::invalid(format!("points can be saturated at 2, 3, 5 or 7, not at {p}")));
        }
        self.saturate_basis(self.reduced_basis(points, control)?, p, control)
    }

    /// The same for a reduced basis.
    pub(crate) fn saturate_basis(
        &self,
        mut basis: Vec<Point<Rational>>,
        p: u8,
        control: &Control,
    ) -> Result<Vec<Point<Rational>>> {
        let torsion = self.torsion_generators(p)?;
        while let Some(part) = self.divisible_combination(&[&basis[..], &torsion].concat(), p, control)? {
            basis = self.extend_basis(&basis, &part, control)?;
        }
        Ok(basis)
    }

    /// A basis of the torsion modulo its multiples by `p`.
    pub(crate) fn torsion_generators(&self, p: u8) -> Result<Vec<Point<Rational>>> {
        let (curve, torsion) = (self.curve(), self.curve().torsion_points()?);
        let mut span: Vec<_> = torsion.iter().map(|point| curve.multiple(p.into(), point)).collect();
        let mut generators = Vec::new();
        while let Some(new) = torsion.iter().find(|point| !span.contains(point)) {
            let multiples: Vec<_> = (0..p.into()).map(|m| curve.multiple(m, new)).collect();
            span = multiples.iter().flat_map(|s| span.iter().map(|t| curve.add(s, t))).collect();
            generators.push(new.clone());
        }
        Ok(generators)
    }

    /// A point whose multiple by p is a combination of `points` that is nonzero modulo p, if there is one.
    fn divisible_combination(
        &self,
        points: &[Point<Rational>],
        p: u8,
        control: &Control,
    ) -> Result<Option<Point<Rational>>> {
        let (curve, mut suspects, mut idle) = (self.curve(), FpMatrix::identity(p, points.len()), 0);
        for q in primes_after(50).filter(|q| q % u64::from(p) == 1).take(MAX_PRIMES) {
            control.check()?;
            for values in self.characters(points, p, q)? {
                let cut = suspects.mul(&FpMatrix::new(p, 1, values.into_iter().map(|value| vec![value])));
                let kernel = cut.left_kernel().mul(&suspects);
                (idle, suspects) = (if kernel.rows() < suspects.rows() { 0 } else { idle + 1 }, kernel);
            }
            let Some(suspect) = suspects.iter_rows().next() else { return Ok(None) };
            if idle >= PATIENCE {
                let centred = |&c: &u8| if c > p / 2 { i64::from(c) - i64::from(p) } else { c.into() };
                let terms = suspect.iter().map(centred).zip(points).map(|(c, point)| curve.multiple(c, point));
                let sum = terms.fold(Point::origin(), |sum, term| curve.add(&sum, &term));
                if let Some(part) = curve.divide_point(&sum, p)?.pop() {
                    return Ok(Some(part));
                }
                idle = 0;
            }
        }
        Err(Error::GaveUp(format!("the points were not saturated at {p}")))
    }

    /// The values on `points` of the Tate pairings modulo q, one list for each pair ±T.
    fn characters(&self, points: &[Point<Rational>], p: u8, q: u64) -> Result<Vec<Vec<u8>>> {
        let k = PrimeField::of_prime(q);
        let Ok(reduction) =
            Curve::new(k.clone(), self.curve().a_invariants().each_ref().map(|a| k.integer(a.numerator())))
        else {
            return Ok(Vec::new());
        };
        let ([a1, _, a3, ..], cubic) = (reduction.a_invariants(), reduction.two_division_polynomial());
        let power = |a: &Integer| k.pow(a, (q - 1) / u64::from(p));
        let root_of_unity = (2..q).map(|a| power(&a.into())).find(|root| !root.is_one()).unwrap_or(Integer::ONE);
        let character = |x: &Integer| {
            let eta = cubic.evaluate(&k, x).sqrt_mod(&q.into())?;
            let torsion = Point::new(x.clone(), k.div(&k.integer(&(eta - a1 * x - a3)), &k.int(2))?);
            let function = reduction.miller_function(&torsion, p.into(), p.into())?;
            let log = |point: &Point<Rational>| {
                let Some((x, y)) = point.xy().and_then(|(x, y)| k.rational(x).zip(k.rational(y))) else {
                    return Some(0);
                };
                let value = power(&reduction.kummer_value(&function, &x, &y)?);
                (0..p).find(|&e| k.pow(&root_of_unity, e.into()) == value)
            };
            points.iter().map(log).collect()
        };
        let abscissas = if p == 2 { cubic.clone() } else { reduction.division_polynomial(p) };
        Ok(k.roots_of(&abscissas)?.iter().filter_map(character).collect())
    }
}
