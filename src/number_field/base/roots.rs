//! The roots of a polynomial in a number field, from its roots in the completions above one prime number q.
//!
//! A root times the leading coefficient is an integer with bounded coordinates. So it is the least residue, modulo a
//! high power of q, of one choice of a root in each completion.

use super::global::{Arithmetic, LocalRing};
use super::local::PrimeRing;
use crate::algebra::{Field, Poly, Ring, primes_after};
use crate::flint::word::WordModulus;
use crate::number_field::{FieldElement, MaximalOrder, PrimeIdeal};
use crate::{Error, Integer, Result};

/// The prime numbers start here, where few of them divide a discriminant.
const FIRST_PRIME: u64 = 100;
/// So many primes are asked, in words, whether there is no root.
const QUICK_PRIMES: usize = 6;
/// A prime number that leaves at most so many choices is taken at once. The number doubles with each that does not.
const FEW_CHOICES: f64 = 32.0;
/// After so many prime numbers with a repeated root, the polynomial is made squarefree.
const PATIENCE: usize = 4;
/// The modulus exceeds the bound by so many bits, so that nearly every wrong choice fails by its size.
const SPARE_BITS: u64 = 16;

type Polynomial = Poly<FieldElement>;
/// A completion, with the roots in its residue field.
type LocalRoots = (PrimeRing, Vec<Poly<Integer>>);

/// The distinct roots of a nonzero polynomial, in the order of their coefficients.
pub(super) fn roots<K>(k: &K, f: &Polynomial) -> Result<Vec<FieldElement>>
where
    K: Arithmetic<PrimeIdeal, Element = FieldElement, Local = PrimeRing>,
{
    if f.is_zero() {
        return Err(Error::invalid("the zero polynomial has no factorisation"));
    }
    let integral = |f: &Polynomial| {
        f.scale(k, &k.integer(&f.coefficients().iter().fold(Integer::ONE, |d, c| d.lcm(&k.denominator(c)))))
    };
    let mut f = integral(f);
    if f.degree() == Some(0) || has_no_root(k, &f) {
        return Ok(Vec::new());
    }
    let (mut failures, mut allowed) = (0, FEW_CHOICES);
    // Only finitely many primes fail for a squarefree polynomial.
    for q in primes_after(FIRST_PRIME) {
        match simple_roots(k, &f, &q.into())? {
            Some(local) if local.iter().map(|(_, roots)| roots.len() as f64).product::<f64>() <= allowed => {
                return recombine(k.integers(), &f, &local);
            }
            Some(_) => allowed *= 2.0,
            None if failures == PATIENCE => {
                let squarefree = f.div_rem(k, &f.gcd(k, &f.derivative(k)));
                (f, failures) = (integral(&squarefree.expect("the divisor is not zero").0), failures + 1);
            }
            None => failures += 1,
        }
    }
    Err(Error::internal("every prime divides a discriminant"))
}

/// Whether some prime of degree one shows that there is no root.
fn has_no_root<P>(k: &impl Arithmetic<P, Element = FieldElement>, f: &Polynomial) -> bool {
    let is_rootless = |q: WordModulus, g: &[u32]| g.last() != Some(&0) && q.roots(g).is_empty();
    let mut moduli = primes_after(FIRST_PRIME).filter_map(WordModulus::new).take(QUICK_PRIMES);
    moduli.any(|q| k.reductions(f.coefficients(), q).iter().any(|g| is_rootless(q, g)))
}

/// The roots at each prime above q, unless one is repeated or the degree drops.
fn simple_roots<K>(k: &K, f: &Polynomial, q: &Integer) -> Result<Option<Vec<LocalRoots>>>
where
    K: Arithmetic<PrimeIdeal, Element = FieldElement, Local = PrimeRing>,
{
    let mut all = Vec::new();
    for prime in k.primes_above(q)? {
        let local = k.local_ring(&prime)?;
        let residues = local.residue_field();
        let reduction = f.map(residues, |c| local.residue(c));
        if reduction.degree() != f.degree() {
            return Ok(None);
        }
        let (roots, slope) = (residues.roots_of(&reduction)?, reduction.derivative(residues));
        if roots.iter().any(|root| slope.evaluate(residues, root).is_zero()) {
            return Ok(None);
        }
        all.push((local, roots));
    }
    Ok(Some(all))
}

/// The roots in the field among all choices of one root in each completion.
fn recombine(order: &MaximalOrder, f: &Polynomial, local: &[LocalRoots]) -> Result<Vec<FieldElement>> {
    let (k, q, bound) = (order.field(), local[0].0.characteristic(), coordinate_bound(order, f));
    let digits = (bound.bits() + SPARE_BITS).div_ceil(q.bits() - 1) as u32;
    let (modulus, lead) = (q.pow(digits), &f.coefficients()[f.coefficients().len() - 1]);
    let (scale, mut sums) = (order.coordinates(lead).0, vec![vec![Integer::ZERO; order.degree()]]);
    if local.iter().any(|(_, roots)| roots.is_empty()) {
        return Ok(Vec::new());
    }
    for (ring, roots) in local {
        let lift = |root| Ok(order.mul(&scale, &ring.lift_root(f.coefficients(), root, digits)?));
        let lifts: Vec<_> = roots.iter().map(lift).collect::<Result<_>>()?;
        let add = |a: &[Integer], b: &[Integer]| a.iter().zip(b).map(|(a, b)| (a + b).mod_centred(&modulus)).collect();
        sums = sums.iter().flat_map(|sum| lifts.iter().map(|lift| add(sum, lift))).collect();
    }
    let small = sums.iter().filter(|sum| sum.iter().all(|c| c.abs() <= bound));
    let candidates = small.filter_map(|sum| k.div(&order.element(sum), lead));
    let mut roots: Vec<_> = candidates.filter(|x| k.is_zero(&f.evaluate(k, x))).collect();
    roots.sort_by_cached_key(|x| k.coordinates(x));
    Ok(roots)
}

/// A bound for the coordinates of a root times the leading coefficient, for an integral polynomial.
///
/// By Cauchy's bound no conjugate of that exceeds the sum of the sizes of the coefficients, and a coordinate is its
/// trace against the dual basis. No conjugate of a basis element exceeds the sum of the sizes in the table.
fn coordinate_bound(order: &MaximalOrder, f: &Polynomial) -> Integer {
    let size = |entries: &[Integer]| entries.iter().map(Integer::abs).sum::<Integer>();
    let coefficients: Integer = f.coefficients().iter().map(|c| size(&order.coordinates(c).0)).sum();
    let basis = size(order.multiplication_table().entries());
    coefficients * size(order.dual_basis().0.entries()) * basis.pow(2) * order.degree() as i64
}
