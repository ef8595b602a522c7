//! Integer factoring that a timeout can interrupt.

use crate::flint::factor::*;
use crate::{Control, Error, Integer, Result, release_thread_caches};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

/// FLINT factors numbers of this size at once.
const INSTANT_BITS: u64 = 100;
/// FLINT proves primes of this size at once.
const INSTANT_PROOF_BITS: u64 = 200;
/// The largest number for the quadratic sieve, which then takes some minutes.
const SIEVE_BITS: u64 = 250;
/// The largest prime to be proved so, and the largest number to be split.
const MAX_BITS: u64 = 2048;
/// Rounds of the elliptic curve method: the size of the factors sought in bits, the first stage, and the curves.
const ROUNDS: [(u64, u64, u64); 6] =
    [(30, 200, 10), (40, 600, 15), (50, 2_000, 30), (66, 11_000, 100), (83, 50_000, 300), (100, 250_000, 700)];

/// The primes that divide `n` ≠ 0, ascending and proved prime, with their exponents.
///
/// What is left after small primes and powers are removed may have 2048 bits. The function gives up on a
/// composite above 250 bits with no factor below about 100 bits.
pub(crate) fn factor_integer(n: &Integer, control: &Control) -> Result<Vec<(Integer, u32)>> {
    let with_exponent = |p: Integer| {
        let exponent = n.valuation(&p);
        (p, exponent)
    };
    Ok(prime_divisors(std::slice::from_ref(n), control)?.into_iter().map(with_exponent).collect())
}

/// The primes that divide any of the nonzero `numbers`, ascending. Primes of earlier numbers are removed from later ones.
pub(crate) fn prime_divisors(numbers: &[Integer], control: &Control) -> Result<Vec<Integer>> {
    if numbers.iter().any(Integer::is_zero) {
        return Err(Error::invalid("0 has no factorisation"));
    }
    let mut primes: Vec<Integer> = Vec::new();
    let mut pending: Vec<Integer> = numbers.iter().rev().map(Integer::abs).collect();
    while let Some(n) = pending.pop() {
        control.check()?;
        let n = primes.iter().fold(n, |n, p| n.remove(p).1);
        if n.bits() <= 64 || n.bits() <= INSTANT_BITS && control.factoriser().is_none() {
            let found = all_prime_divisors(&n);
            if found.iter().any(|p| p.bits() > 64 && !p.is_prime()) {
                return Err(Error::internal(format!("a factor of {n} is not a prime")));
            }
            primes.extend(found);
        } else if let small @ [_, ..] = &small_prime_divisors(&n, 3000)[..] {
            primes.extend_from_slice(small);
            pending.push(n);
        } else if let Some(base) = power_base(&n) {
            pending.push(base);
        } else if n.bits() > MAX_BITS {
            let bits = n.bits();
            return Err(Error::LimitExceeded(format!(
                "a number of {bits} bits must be factored; the limit is {MAX_BITS}"
            )));
        } else if is_prime(&n, control)? {
            primes.push(n);
        } else {
            let divisors = proper_divisors(&n, control)?;
            pending.push(n);
            pending.extend(divisors);
        }
    }
    primes.sort();
    Ok(primes)
}

/// An error unless each number is proved to be a prime.
pub(crate) fn check_primes(numbers: &[Integer], control: &Control) -> Result<()> {
    for p in numbers {
        let bits = p.bits();
        if bits > MAX_BITS {
            return Err(Error::LimitExceeded(format!("a prime may have {MAX_BITS} bits, not {bits}")));
        } else if !is_prime(p, control)? {
            return Err(Error::invalid(format!("{p} is not a prime")));
        }
    }
    Ok(())
}

fn is_prime(n: &Integer, control: &Control) -> Result<bool> {
    if n.bits() <= INSTANT_PROOF_BITS {
        return Ok(n.is_prime());
    }
    Ok(*n > 0 && is_probable_prime(n) && interruptible(n, Integer::is_prime, control)?)
}

/// Pairwise coprime numbers above 1, none a perfect power, with the same prime divisors as the given ones.
pub(crate) fn coprime_base(mut numbers: Vec<Integer>) -> Vec<Integer> {
    let mut base: Vec<Integer> = Vec::new();
    while let Some(a) = numbers.pop() {
        if a.is_one() {
            continue;
        }
        if let Some(i) = base.iter().position(|b| !b.gcd(&a).is_one()) {
            let b = base.swap_remove(i);
            let common = a.gcd(&b);
            numbers.extend([a.remove(&common).1, b.remove(&common).1, common]);
        } else if let Some(root) = power_base(&a) {
            numbers.push(root);
        } else {
            base.push(a);
        }
    }
    base
}

/// Some proper divisors of a composite with no small prime.
fn proper_divisors(n: &Integer, control: &Control) -> Result<Vec<Integer>> {
    if let Some(host) = control.factoriser() {
        let divisors = host.prime_divisors(n)?;
        if divisors.iter().any(|d| *d <= 1 || d >= n || !d.divides(n)) {
            return Err(Error::Host(format!("the factors returned for {n} are not proper divisors of it")));
        }
        if !divisors.is_empty() {
            return Ok(divisors);
        }
    }
    let can_sieve = n.bits() <= SIEVE_BITS;
    for (_, bound, curves) in ROUNDS.into_iter().filter(|(bits, ..)| !can_sieve || 3 * bits < n.bits()) {
        for curve in 0..curves {
            control.report("factoring", curve, curves)?;
            if let Some(divisor) = elliptic_curve_divisor(n, bound, bound + curve) {
                return Ok(vec![divisor]);
            }
        }
    }
    if !can_sieve {
        return Err(Error::GaveUp(format!("could not factor {n}")));
    }
    interruptible(n, all_prime_divisors, control)
}

/// Runs a FLINT routine that cannot be stopped on a thread of its own. After an interruption it runs out unseen.
fn interruptible<T: Send + 'static>(n: &Integer, routine: fn(&Integer) -> T, control: &Control) -> Result<T> {
    let ((sender, receiver), argument) = (mpsc::channel(), n.clone());
    let spawned = std::thread::Builder::new().spawn(move || {
        _ = sender.send(routine(&argument));
        release_thread_caches();
    });
    let Ok(worker) = spawned else { return Ok(routine(n)) };
    loop {
        match receiver.recv_timeout(Duration::from_millis(20)) {
            Ok(value) => {
                _ = worker.join();
                return Ok(value);
            }
            Err(RecvTimeoutError::Timeout) => control.report("factoring", 0, 0)?,
            Err(RecvTimeoutError::Disconnected) => return Err(Error::internal("the factoring thread ended early")),
        }
    }
}
