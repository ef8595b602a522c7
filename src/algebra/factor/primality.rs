//! Proofs of primality that a timeout can interrupt: the Jacobi sum test of [Cohen, Algorithm 9.1.28].

use crate::flint::factor::{factor_word, is_probable_prime, primes_after};
use crate::flint::jacobi_sums::{SmoothModulus, jacobi_test};
use crate::{Control, Error, Integer, Rational, Result};

/// The largest prime to be proved so, and the largest number to be split.
pub(super) const MAX_BITS: u64 = 2048;
/// FLINT proves a prime of this size in a few hundredths of a second, and nothing interrupts it.
const INSTANT_PROOF_BITS: u64 = 300;
/// The most further characters that are tried for one condition Lₚ. Each meets it with probability at least 1/2.
const MAX_EXTRA_TESTS: usize = 200;
/// So many possible divisors are tried between two polls.
const DIVISIONS_PER_POLL: u64 = 1024;

/// An error unless each number is proved to be a prime.
pub(crate) fn check_primes(numbers: &[Integer], control: &Control) -> Result<()> {
    for p in numbers {
        if !is_prime(p, control)? {
            return Err(Error::invalid(format!("{p} is not a prime")));
        }
    }
    Ok(())
}

/// An error unless each of the [primes given to `control`](Control::with_primes) is a prime that divides the numerator
/// or the denominator of the discriminant.
pub(crate) fn check_known_primes(discriminant: &Rational, control: &Control) -> Result<()> {
    let is_foreign = |p: &&Integer| !p.divides(discriminant.numerator()) && !p.divides(discriminant.denominator());
    match control.known_primes().iter().find(is_foreign) {
        Some(p) => Err(Error::invalid(format!("{p} does not divide the discriminant"))),
        None => check_primes(control.known_primes(), control),
    }
}

/// Whether a number is a probable prime of a size that can be proved. It takes milliseconds at most.
pub(crate) fn may_be_prime(n: &Integer) -> bool {
    n.bits() <= MAX_BITS && is_probable_prime(n)
}

/// Whether a number is a prime, with proof. It may have 2048 bits.
pub(crate) fn is_prime(n: &Integer, control: &Control) -> Result<bool> {
    let bits = n.bits();
    if bits > MAX_BITS {
        return Err(Error::LimitExceeded(format!("a prime may have {MAX_BITS} bits, not {bits}")));
    } else if bits <= INSTANT_PROOF_BITS {
        return Ok(n.is_prime());
    }
    Ok(is_probable_prime(n) && passes_jacobi_sums(n, control)?)
}

/// Whether a number above 2⁶⁴ is a prime. It may give up on a perfect power.
pub(super) fn passes_jacobi_sums(n: &Integer, control: &Control) -> Result<bool> {
    let modulus = SmoothModulus::new(n);
    if !n.gcd(&(&modulus.s * Integer::from(modulus.exponent))).is_one() {
        return Ok(false);
    }
    let characters = |&q: &u64| factor_word(q - 1).into_iter().map(move |(p, k)| Character { q, p, k });
    let characters: Vec<Character> = modulus.primes.iter().flat_map(characters).collect();
    let outcomes = control.parallel_map(&characters, |character, _| Ok(character.test(n)))?;
    if outcomes.contains(&Outcome::Composite) {
        return Ok(false);
    }
    for (p, _) in factor_word(modulus.exponent) {
        let is_met = p > 2 && !n.pow_mod(&(p - 1).into(), &(p * p).into()).is_one()
            || characters.iter().zip(&outcomes).any(|(c, outcome)| c.p == p && *outcome == Outcome::MeetsCondition);
        if !is_met && further_test(n, p, control)? == Outcome::Composite {
            return Ok(false);
        }
    }
    Ok(!has_divisor_among_powers(n, &modulus, control)?)
}

/// A character modulo the prime q of order pᵏ, the exact power of p in q − 1.
struct Character {
    q: u64,
    p: u64,
    k: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Composite,
    Passes,
    /// It passes, and shows the condition Lₚ of [Cohen, Definition 9.1.10].
    MeetsCondition,
}

impl Character {
    fn test(&self, n: &Integer) -> Outcome {
        let &Character { q, p, k } = self;
        let Some(h) = (n.mod_u64(q) != 0).then(|| jacobi_test(n, q, p, k)).flatten() else { return Outcome::Composite };
        let is_met = h % p != 0
            && match (p, k) {
                (2, 1) => n.mod_u64(4) == 1,
                (2, _) => Integer::from(q).pow_mod(&(n >> 1), n) == n - 1,
                _ => true,
            };
        if is_met { Outcome::MeetsCondition } else { Outcome::Passes }
    }
}

/// The first outcome that tells something, among the characters of the least order that can show Lₚ.
fn further_test(n: &Integer, p: u64, control: &Control) -> Result<Outcome> {
    let k = if p == 2 { 2 } else { 1 };
    for q in primes_after(p).filter(|q| q % p.pow(k) == 1 && q % p.pow(k + 1) != 1).take(MAX_EXTRA_TESTS) {
        control.check()?;
        match (Character { q, p, k }).test(n) {
            Outcome::Passes => {}
            outcome => return Ok(outcome),
        }
    }
    Err(Error::GaveUp(format!("could not prove that {n} is a prime")))
}

/// After the tests each divisor of n is a power of n modulo s, and the least is below s.
fn has_divisor_among_powers(n: &Integer, modulus: &SmoothModulus, control: &Control) -> Result<bool> {
    let (step, mut power) = (n % &modulus.s, Integer::ONE);
    for i in 0..modulus.exponent {
        if i % DIVISIONS_PER_POLL == 0 {
            control.report("proving a prime", i, modulus.exponent)?;
        }
        power = power * &step % &modulus.s;
        if power > 1 && power < *n && power.divides(n) {
            return Ok(true);
        }
    }
    Ok(false)
}
