//! From α to ρ over Q: guesses from one prime ℓ, lifted by Newton's method and confirmed exactly.
//!
//! Modulo ℓ the solutions are ρ₀·∂ζ for the n-th roots of unity ζ of R/ℓ. The prime is chosen to have few of them.

use super::{confirm, finite};
use crate::algebra::{Field, Matrix, Poly, PrimeField, QQ, Quotient, Rationals, Ring, primes_after};
use crate::curve::Curve;
use crate::theta::class::Class;
use crate::theta::etale::{Component, Element, EtaleAlgebra, Tensor, powers};
use crate::theta::roots::nth_roots;
use crate::{Control, Error, Integer, Rational, Result};

/// How many primes are compared.
const PRIMES: usize = 24;
/// The most roots of unity that are run through.
const MAX_TWISTS: u64 = 100_000;
/// The most solutions that are lifted.
const MAX_GUESSES: usize = 512;

/// A class with κ(ρ) = α, if one is guessed. [`Error::NotInH`] means that there is proved to be none.
pub(super) fn guess(
    r: &EtaleAlgebra<Rationals>,
    alpha: &Element<Rationals>,
    control: &Control,
) -> Result<Option<Class<Rationals>>> {
    let inverse = r.inverse(alpha, "alpha")?;
    let points = r.orbits().iter().flat_map(|o| [&o.modulus, &o.x, &o.y]).flat_map(Poly::coefficients);
    let constants = r.curve().a_invariants().iter().chain(points).chain(r.dual_basis().entries());
    let denominator = constants
        .chain(alpha)
        .chain(&inverse)
        .fold(r.curve().discriminant().numerator().abs(), |d, c| d.lcm(c.denominator()));
    let primes = primes_after(1 << 10).map(Integer::from).filter(|l| !l.divides(&denominator)).take(PRIMES);
    let counts = primes.map(|l| control.check().and_then(|()| Ok((count_twists(r, &l)?, l))));
    let Some((..=MAX_TWISTS, prime)) = counts.collect::<Result<Vec<_>>>()?.into_iter().min() else { return Ok(None) };
    let guesses = Reduction::new(r, &prime)?.solutions(r, alpha, control)?;
    let bits =
        |values: &[Rational]| values.iter().map(|c| c.numerator().bits() + c.denominator().bits()).max().unwrap_or(0);
    let enough = 4 * (2 * bits(r.0.gram.entries()) + bits(alpha) + bits(&inverse)) + 256;
    lift(r, alpha, guesses, prime, enough, control)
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

fn residue(a: &Rational, modulus: &Integer) -> Integer {
    a.residue(modulus).expect("the prime divides no denominator")
}

/// The étale algebra of E modulo a good prime.
struct Reduction {
    r: EtaleAlgebra<PrimeField>,
    prime: Integer,
    /// The images of the basis of R, as rows.
    down: Matrix<Integer>,
    /// The inverse of `down`.
    up: Matrix<Integer>,
}

impl Reduction {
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
    ) -> Result<Vec<Tensor<Rationals>>> {
        let (r, k) = (&self.r, self.r.field());
        let reduced: Vec<_> = alpha.iter().map(|a| residue(a, &self.prime)).collect();
        let first = finite::class(r, &self.down.combine_rows(k, &reduced), control)?.ok_or_else(super::not_in_image)?;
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
        let mut solutions = Vec::new();
        for zeta in twists.iter().take(MAX_GUESSES) {
            control.check()?;
            let rho = self.up.transpose().mul(k, first.times_coboundary(zeta)?.rho()).mul(k, &self.up).to_rational();
            if !solutions.contains(&rho) {
                solutions.push(rho);
            }
        }
        if solutions.is_empty() { Err(super::not_in_image()) } else { Ok(solutions) }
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

/// Doubles the precision of the guesses, up to `enough` bits, until one is a rational solution.
fn lift(
    r: &EtaleAlgebra<Rationals>,
    alpha: &Element<Rationals>,
    mut guesses: Vec<Tensor<Rationals>>,
    mut modulus: Integer,
    enough: u64,
    control: &Control,
) -> Result<Option<Class<Rationals>>> {
    let (exact, one, gram) = (r.coboundary(&r.inverse(alpha, "alpha")?)?, r.tensor_square().one(), &r.0.gram);
    while modulus.bits() < enough {
        modulus = modulus.pow(2);
        let reduce = |a: &Tensor<Rationals>| a.map(|c| Rational::from(residue(c, &modulus)));
        let target = reduce(&exact);
        for rho in &mut guesses {
            control.check()?;
            let power = (0..r.n()).fold(target.clone(), |power, _| reduce(&r.product(&power, rho)));
            let step = r.product(rho, &one.sub(&QQ, &power)).scale(&QQ, &r.inverse_n());
            *rho = reduce(&rho.add(&QQ, &step));
            // The traces of ρ are smaller than its coordinates.
            let traces =
                gram.mul(&QQ, rho).mul(&QQ, gram).try_map(|c| Rational::from_residue(&residue(c, &modulus), &modulus));
            let Some(traces) = traces else { continue };
            if let Some(class) = confirm(r, alpha, &r.dual_basis().mul(&QQ, &traces).mul(&QQ, r.dual_basis()), control)?
            {
                return Ok(Some(class));
            }
        }
    }
    Ok(None)
}
