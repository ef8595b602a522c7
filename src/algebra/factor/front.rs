//! The choice among the methods of factoring.

use super::primality::{MAX_BITS, check_primes, is_prime};
use super::{ecm, rho, sieve};
use crate::flint::factor::{all_primes, factor_word, power_base, small_prime_divisors};
use crate::{Control, Error, Integer, Result};
use std::sync::LazyLock;

/// FLINT factors a number of this size in some microseconds. Above it the elliptic curve method is quicker.
const INSTANT_BITS: u64 = 48;
/// So many primes are tried on every number, by one gcd with their product.
const FEW_PRIMES: u16 = 172;
/// So many are tried on a number that is large or goes to a host.
const MANY_PRIMES: u16 = 3000;
/// A host is not asked about numbers of this size.
const HOST_BITS: u64 = 64;
/// The part of the sieve's time that elliptic curves get first. More seldom finds a factor that pays for it.
const CURVE_SHARE: f64 = 0.2;

/// The primes that divide `n` ≠ 0, ascending and proved prime, with their exponents.
///
/// What is left after small primes, the primes known to `control` and powers are removed may have 2048 bits. The
/// function gives up on a composite above 300 bits with no factor below about 100 bits.
pub(crate) fn factor_integer(n: &Integer, control: &Control) -> Result<Vec<(Integer, u32)>> {
    let with_exponent = |p: Integer| {
        let exponent = n.valuation(&p);
        (p, exponent)
    };
    Ok(prime_divisors(std::slice::from_ref(n), control)?.into_iter().map(with_exponent).collect())
}

/// The primes that divide any of the nonzero `numbers`, ascending. Primes of earlier numbers are removed from later ones.
///
/// The work is [spent](Control::spend) from the allowance of `control`.
pub(crate) fn prime_divisors(numbers: &[Integer], control: &Control) -> Result<Vec<Integer>> {
    if numbers.iter().any(Integer::is_zero) {
        return Err(Error::invalid("0 has no factorisation"));
    }
    let mut primes: Vec<Integer> = Vec::new();
    let mut pending: Vec<Part> = numbers.iter().rev().map(|n| Part { n: n.abs(), curves: None }).collect();
    while let Some(Part { n, curves }) = pending.pop() {
        control.check()?;
        let n = primes.iter().fold(n, |n, p| n.remove(p).1);
        if let Some(word) = n.to_u64().filter(|_| n.bits() <= INSTANT_BITS) {
            primes.extend(factor_word(word).into_iter().map(|(p, _)| Integer::from(p)));
            continue;
        }
        let Some(curves) = curves else {
            primes.extend(easy_primes(&n, control)?);
            pending.push(Part { n, curves: Some(0) });
            continue;
        };
        if n.bits() <= MAX_BITS && is_prime(&n, control)? {
            primes.push(n);
        } else if let Some(base) = power_base(&n) {
            pending.push(Part { n: base, curves: Some(curves) });
        } else {
            let (divisors, curves) = proper_divisors(&n, curves, control)?;
            pending.extend([n].into_iter().chain(divisors).map(|n| Part { n, curves: Some(curves) }));
        }
    }
    primes.sort();
    Ok(primes)
}

/// A number that is still to be factored.
struct Part {
    n: Integer,
    /// How many elliptic curves have failed on a multiple of it; `None` before the easy primes are out.
    curves: Option<usize>,
}

/// The small primes and the known primes that divide `n`.
fn easy_primes(n: &Integer, control: &Control) -> Result<Vec<Integer>> {
    // Kept as words, ten bits for each prime: an `Integer` would hold on to a block of one thread's pool for ever.
    static PRODUCT: LazyLock<[u64; (10 * FEW_PRIMES as usize).div_ceil(64)]> =
        LazyLock::new(|| all_primes().take(FEW_PRIMES.into()).map(Integer::from).product::<Integer>().to_limbs());
    let mut primes = match n.bits() > sieve::MAX_BITS || control.factoriser().is_some() {
        true => small_prime_divisors(n, MANY_PRIMES),
        false => small_prime_divisors(&n.gcd(&Integer::from_limbs(&PRODUCT)), FEW_PRIMES),
    };
    for p in control.known_primes() {
        if p.divides(n) && !primes.contains(p) {
            check_primes(std::slice::from_ref(p), control)?;
            primes.push(p.clone());
        }
    }
    Ok(primes)
}

/// Some proper divisors of a composite that has no small prime and is no power, and the number of curves then tried.
fn proper_divisors(n: &Integer, curves: usize, control: &Control) -> Result<(Vec<Integer>, usize)> {
    let bits = n.bits();
    if bits > MAX_BITS {
        return Err(Error::LimitExceeded(format!("a number of {bits} bits must be factored; the limit is {MAX_BITS}")));
    }
    if let Some(host) = control.factoriser().filter(|_| bits > HOST_BITS) {
        let divisors = host.prime_divisors(n)?;
        if divisors.iter().any(|d| *d <= 1 || d >= n || !d.divides(n)) {
            return Err(Error::Host(format!("the factors returned for {n} are not proper divisors of it")));
        } else if !divisors.is_empty() {
            return Ok((divisors, curves));
        }
    }
    if let Some(divisor) = (curves == 0).then(|| rho::divisor(n)).flatten() {
        return Ok((vec![divisor], 0));
    }
    let sieve_cost = sieve::cost(bits);
    let end = ecm::curves_within(bits, sieve_cost.map_or(f64::INFINITY, |cost| CURVE_SHARE * cost));
    if let Some((divisor, curve)) = ecm::divisor(n, curves..end, control)? {
        return Ok((vec![divisor], curve + 1));
    }
    let Some(cost) = sieve_cost else { return Err(Error::GaveUp(format!("could not factor {n}"))) };
    control.spend(cost)?;
    Ok((vec![sieve::divisor(n, control)?], curves.max(end)))
}
