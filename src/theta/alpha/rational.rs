//! From α to ρ over Q: guesses from one prime ℓ, lifted by Newton's method and confirmed exactly.
//!
//! Modulo ℓ the solutions are ρ₀·∂ζ for the n-th roots of unity ζ of R/ℓ. The prime is chosen to have few of them.

use super::confirm::not_in_image;
use super::finite;
use super::lifting::{Guesses, residue};
use crate::algebra::{Field, Matrix, Poly, PrimeField, QQ, Quotient, Rationals, Ring, powers, primes_after};
use crate::curve::Curve;
use crate::lazy::get_or_try;
use crate::theta::class::Class;
use crate::theta::component::Component;
use crate::theta::etale::{Element, EtaleAlgebra, Reduction};
use crate::theta::roots::nth_roots;
use crate::{Control, Error, Integer, Rational, Result};

/// How many primes are compared.
const PRIMES: usize = 24;
/// The most roots of unity that are run through.
const MAX_TWISTS: u64 = 100_000;
/// The most solutions that are lifted.
const MAX_GUESSES: usize = 4096;

/// A class with κ(ρ) = α, if one is guessed. [`Error::NotInH`] means that there is proved to be none.
pub(super) fn guess(
    r: &EtaleAlgebra<Rationals>,
    alpha: &Element<Rationals>,
    control: &Control,
) -> Result<Option<Class<Rationals>>> {
    let inverse = r.inverse(alpha, "alpha")?;
    let denominator = common_denominator(alpha.iter().chain(&inverse));
    let Some(usual) = get_or_try(&r.0.modular, || Reduction::best(r, &Integer::ONE, control))? else { return Ok(None) };
    let other = if usual.prime.divides(&denominator) { Some(Reduction::best(r, &denominator, control)?) } else { None };
    let Some(reduction) = other.as_ref().map_or(Some(usual), Option::as_ref) else { return Ok(None) };
    let guesses = reduction.solutions(r, alpha, control)?;
    let bits =
        |values: &[Rational]| values.iter().map(|c| c.numerator().bits() + c.denominator().bits()).max().unwrap_or(0);
    let enough = 4 * (2 * bits(r.0.gram.entries()) + bits(alpha) + bits(&inverse)) + 256;
    guesses.search(r, alpha, enough, control)
}

fn common_denominator<'a>(values: impl Iterator<Item = &'a Rational>) -> Integer {
    values.fold(Integer::ONE, |d, c| d.lcm(c.denominator()))
}

/// The number of n-th roots of unity in R/ℓ.
fn count_twists(r: &EtaleAlgebra<Rationals>, prime: &Integer) -> Result<u64> {
    let (k, n, mut count) = (PrimeField::of_prime(prime), Integer::from(r.n() as u64), 1u64);
    for c in r.components() {
        for (g, _) in k.factor(&c.field.modulus().map(&k, |a| residue(a, prime)))? {
            let units = prime.pow(g.coefficients().len() as u32 - 1) - 1;
            count = count.saturating_mul(units.gcd(&n).to_u64().unwrap_or(1));
        }
    }
    Ok(count)
}

impl Reduction {
    /// The reduction with the fewest roots of unity, among some good primes that do not divide `avoid`.
    fn best(r: &EtaleAlgebra<Rationals>, avoid: &Integer, control: &Control) -> Result<Option<Self>> {
        let points = r.orbits().iter().flat_map(|o| [&o.modulus, &o.x, &o.y]).flat_map(Poly::coefficients);
        let constants = r.curve().a_invariants().iter().chain(points).chain(r.dual_basis().entries());
        let bad = common_denominator(constants) * avoid * r.curve().discriminant().numerator();
        let primes = primes_after(1 << 24).map(Integer::from).filter(|l| !l.divides(&bad)).take(PRIMES);
        let counts = primes.map(|l| control.check().and_then(|()| Ok((count_twists(r, &l)?, l))));
        let best = counts.collect::<Result<Vec<_>>>()?.into_iter().min().filter(|(count, _)| *count <= MAX_TWISTS);
        best.map(|(_, prime)| Reduction::new(r, &prime)).transpose()
    }

    fn new(global: &EtaleAlgebra<Rationals>, prime: &Integer) -> Result<Self> {
        let (k, size) = (PrimeField::of_prime(prime), global.dimension());
        let curve = Curve::new(k.clone(), global.curve().a_invariants().each_ref().map(|a| residue(a, prime)))?;
        let r = EtaleAlgebra::new(&curve, global.n() as u32)?;
        let reduce = |f: &Poly<Rational>| f.map(&k, |a| residue(a, prime));
        // The values of both bases at one point of each Frobenius orbit.
        let (mut global_values, mut local_values) = (Matrix::zero(&k, size, 0), Matrix::zero(&k, size, 0));
        for c in global.components() {
            for (g, _) in k.factor(&reduce(c.field.modulus()))? {
                let field = Quotient::new(k.clone(), g)?;
                let mut values = Matrix::zero(&k, size, field.degree());
                for (i, power) in c.range.clone().zip(powers(&field, &field.generator())) {
                    values.row_mut(i).clone_from_slice(&field.coordinates(&power));
                }
                global_values = global_values.augment(&values);
                local_values = local_values.augment(&r.evaluation(&field, &c.point.map(|a| field.reduce(&reduce(a)))));
            }
        }
        let change = local_values.solve_left(&k, &global_values).zip(global_values.solve_left(&k, &local_values));
        let (down, up) =
            change.ok_or_else(|| Error::internal("R does not reduce to the algebra of the reduced curve"))?;
        Ok(Reduction { r, prime: prime.clone(), down, up })
    }

    /// The ρ modulo ℓ with κ(ρ) = α, on the basis of R, whose values at (T, ±T) come from R.
    fn solutions(
        &self,
        global: &EtaleAlgebra<Rationals>,
        alpha: &Element<Rationals>,
        control: &Control,
    ) -> Result<Guesses> {
        let (r, k) = (&self.r, self.r.field());
        let reduced: Vec<_> = alpha.iter().map(|a| residue(a, &self.prime)).collect();
        let first = finite::class(r, &self.down.combine_rows(k, &reduced), control)?.ok_or_else(not_in_image)?;
        let unity = r.components().iter().map(|c| nth_roots(&c.field, &c.field.one(), r.n(), control));
        let unity = unity.collect::<Result<Vec<_>>>()?;
        let mut twists = vec![Vec::new()];
        for (c, roots) in r.components().iter().zip(&unity) {
            let extend = |start: &Vec<Integer>| {
                roots.iter().map(|z| [&start[..], &c.field.coordinates(z)].concat()).collect::<Vec<_>>()
            };
            twists = twists.iter().flat_map(extend).collect();
        }
        for m in [-1, 1] {
            let (allowed, values) = (self.restrictions(global, alpha, m, control)?, r.restrict(first.rho(), m));
            twists.retain(|zeta| {
                let pulled = |m| r.pullback(m).combine_rows(k, zeta);
                let twisted = r.combine(&[(1, &[&values, zeta, &pulled(m), &r.pow(&pulled(m + 1), r.n() as u64 - 1)])]);
                let twisted = self.up.combine_rows(k, &twisted);
                control.check().is_ok()
                    && global
                        .components()
                        .iter()
                        .zip(&allowed)
                        .all(|(c, roots)| roots.iter().any(|a| a[..] == twisted[c.range.clone()]))
            });
        }
        control.check()?;
        let base = twists.first().ok_or_else(not_in_image)?;
        let rho = self.up.transpose().mul(k, first.times_coboundary(base)?.rho()).mul(k, &self.up).to_rational();
        let inverse = r.inverse(base, "zeta")?;
        let relative = |zeta| self.up.combine_rows(k, &r.mul(zeta, &inverse)).into_iter().map(Rational::from).collect();
        Ok(Guesses {
            rho,
            twists: twists.iter().take(MAX_GUESSES).map(relative).collect(),
            modulus: self.prime.clone(),
        })
    }

    /// On each component of R, the residues of the n-th roots of α(T)·α(mT)/α(T + mT): the possible ρ(T, mT).
    fn restrictions(
        &self,
        r: &EtaleAlgebra<Rationals>,
        alpha: &Element<Rationals>,
        m: i64,
        control: &Control,
    ) -> Result<Vec<Vec<Vec<Integer>>>> {
        let pulled = |m| r.pullback(m).combine_rows(&QQ, alpha);
        let power = r.mul(&r.mul(alpha, &pulled(m)), &r.inverse(&pulled(m + 1), "alpha")?);
        let residues = |c: &Component<Rationals>| {
            let roots = nth_roots(&c.field, &c.value(&power), r.n(), control)?;
            Ok(roots.iter().map(|a| c.field.coordinates(a).iter().map(|a| residue(a, &self.prime)).collect()).collect())
        };
        r.components().iter().map(residues).collect()
    }
}
