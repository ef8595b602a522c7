//! The free sublattices of the multiples of a lattice L of prime rank n.
//!
//! For an ideal 𝔞 and any δ in 𝔞ⁿ·det L, the lattice 𝔞L has n vectors with determinant δ (Steinitz). They are a basis
//! if δ generates that ideal, which can be arranged exactly when det L is an n-th power in the class group. That is
//! linear algebra in K(S, n). Only the choice rests on GRH: each δ that is given has the stated ideal.

use crate::algebra::{FpMatrix, Ring, prime_divisors};
use crate::number_field::FieldElement;
use crate::number_field::base::{Arithmetic, BaseField};
use crate::number_field::class_group::{FlintEngine, PowerClasses, expected_cost};
use crate::number_field::order::{Ideal, PrimeIdeal};
use crate::{Control, Integer, Proof, Result};

/// The primes above these are offered to hold an excess.
const SMALL_PRIMES: [u8; 4] = [2, 3, 5, 7];
/// The microseconds that K(S, n) may be expected to take. In a larger field a short vector must do, with its excess.
const MAX_COST: f64 = 5e6;

/// An ideal, as powers of primes. A prime may occur more than once.
pub(crate) type Powers = Vec<(PrimeIdeal, i64)>;

/// An integer δ and an integral ideal 𝔞 with (δ) = 𝔞ⁿ·det L·excess.
pub(crate) struct Determinant {
    pub(crate) delta: FieldElement,
    pub(crate) multiplier: Ideal,
    pub(crate) excess: Powers,
}

/// At least one determinant and at most `count`, the least excess first. One with no excess is given alone.
///
/// The excess lies at one prime if possible, and may be one of those above `welcome`.
pub(crate) fn determinants(
    k: &BaseField,
    n: u8,
    ideal: &Powers,
    welcome: &[Integer],
    count: usize,
    control: &Control,
) -> Result<Vec<Determinant>> {
    let (first, index) =
        if ideal.is_empty() { (k.one(), Integer::ONE) } else { k.almost_generator(ideal, &vec![0.0; k.degree()])? };
    let mut plain = Determinant { delta: first.clone(), multiplier: Ideal::one(k.integers()), excess: Vec::new() };
    if index.is_one() {
        return Ok(vec![plain]);
    }
    let s = prime_divisors(&[&[index], welcome, &SMALL_PRIMES.map(Integer::from)].concat(), control)?;
    let primes = s.iter().map(|q| k.primes_above(q)).collect::<Result<Vec<_>>>()?.concat();
    let cofactor = primes.iter().map(|p| (p.clone(), p.valuation_of(&first).unwrap_or(0) - exponent(ideal, p)));
    plain.excess = cofactor.filter(|(_, e)| *e > 0).collect();

    if expected_cost(k.integers(), n, Proof::Grh) > MAX_COST {
        return Ok(vec![plain]);
    }
    let classes = PowerClasses::compute(k.integers(), &s, n, None, &FlintEngine, Proof::Grh, control)?;
    let valuations = |x: &Vec<Integer>| primes.iter().map(|p| (p.valuation(x) % u32::from(n)) as u8).collect();
    let valuations = FpMatrix::new(n, primes.len(), classes.generators().iter().map(valuations));
    let mut excesses: Vec<Powers> = primes.iter().flat_map(|p| (1..n).map(|e| vec![(p.clone(), e.into())])).collect();
    excesses.sort_by_cached_key(|excess| excess[0].0.norm().pow(excess[0].1 as u32));
    let mut found = Vec::new();
    for excess in [Vec::new()].into_iter().chain(excesses) {
        let surplus: Vec<i64> = primes.iter().map(|p| exponent(&plain.excess, p) - exponent(&excess, p)).collect();
        let target: Vec<u8> = surplus.iter().map(|e| (-e).rem_euclid(n.into()) as u8).collect();
        let Some(class) = valuations.solve_left(&target) else { continue };
        let (mut delta, mut multiplier) = (first.clone(), plain.multiplier.clone());
        if class.iter().any(|&c| c != 0) {
            let alpha = classes.expand(&class, control)?;
            (delta, multiplier) = (k.mul(&first, &k.element(&alpha.element)), alpha.inverse_root.inverse());
        }
        for ((prime, surplus), added) in primes.iter().zip(surplus).zip(target) {
            multiplier = multiplier.mul(&prime.ideal().pow((surplus + i64::from(added)) / i64::from(n)));
        }
        let is_last = excess.is_empty() || found.len() + 1 == count;
        found.push(Determinant { delta, multiplier, excess });
        if is_last {
            return Ok(found);
        }
    }
    found.push(plain);
    Ok(found)
}

/// The exponent of a prime in an ideal.
pub(crate) fn exponent(ideal: &Powers, prime: &PrimeIdeal) -> i64 {
    ideal.iter().filter(|(at, _)| at == prime).map(|(_, e)| e).sum()
}
