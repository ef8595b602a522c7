//! The steps of integer factoring that FLINT does at once and in memory.
//!
//! Safety throughout: every structure is initialised before use and cleared once.

use super::Integer;
use super::poly::copy_integers;
use flint_sys::fmpz::{fmpz_is_perfect_power, fmpz_is_probabprime};
use flint_sys::fmpz_factor::{fmpz_factor_clear, fmpz_factor_init, fmpz_factor_trial_range};
use flint_sys::limb_types::{n_factor_t, n_primes_struct};
use flint_sys::ulong_extras::{n_factor, n_is_prime, n_nextprime, n_primes_clear, n_primes_init, n_primes_next};
use std::mem::MaybeUninit;

/// FLINT looks for a perfect power by taking every root, which is slow above this size.
const ALL_ROOTS_BITS: u64 = 4096;
/// So many power residues must agree before a root of a large number is taken.
const POWER_RESIDUES: usize = 6;

/// The prime divisors of a positive word, with their exponents.
pub(crate) fn factor_word(n: u64) -> Vec<(u64, u32)> {
    assert!(n > 0, "0 has no factorisation");
    let mut factors = n_factor_t { num: 0, exp: [0; 15], p: [0; 15] };
    // SAFETY: the list is empty, and the number is positive.
    unsafe { n_factor(&mut factors, n, 1) };
    (0..factors.num as usize).map(|i| (factors.p[i], factors.exp[i] as u32)).collect()
}

/// The divisors of `n` among the first `count` primes, 2 to 3512. Below 2⁶², all its prime divisors.
pub(crate) fn small_prime_divisors(n: &Integer, count: u16) -> Vec<Integer> {
    assert!((2..=3512).contains(&count), "the count is outside FLINT's table of primes");
    let mut raw = MaybeUninit::uninit();
    // SAFETY: the count is within FLINT's table. The result says only whether a cofactor is left.
    unsafe {
        fmpz_factor_init(raw.as_mut_ptr());
        fmpz_factor_trial_range(raw.as_mut_ptr(), n.as_ptr(), 0, count.into());
        let list = raw.assume_init_mut();
        let primes = copy_integers(list.p, list.num);
        fmpz_factor_clear(list);
        primes
    }
}

/// A number of which `n` > 1 is a proper power, if there is one.
pub(crate) fn power_base(n: &Integer) -> Option<Integer> {
    assert!(*n > 1, "0 and 1 are powers of themselves");
    if n.bits() <= ALL_ROOTS_BITS {
        // SAFETY: both integers are valid.
        return Integer::try_build(|r| unsafe { fmpz_is_perfect_power(r, n.as_ptr()) > 1 });
    }
    let may_be_power = |&k: &u64| {
        let moduli = (1..).map(|m| 2 * m * k + 1).filter(|&q| is_word_prime(q));
        moduli.take(POWER_RESIDUES).all(|q| n.pow_mod(&(q / k).into(), &q.into()) <= 1)
    };
    let exponents: Vec<u64> = match small_prime_divisors(n, 172).first() {
        Some(p) => factor_word(n.valuation(p).into()).into_iter().map(|(k, _)| k).collect(),
        // The base exceeds 2¹⁰.
        None => all_primes().take_while(|k| 10 * k <= n.bits()).collect(),
    };
    exponents.into_iter().filter(may_be_power).find_map(|k| n.exact_root(k as u32))
}

pub(crate) fn is_word_prime(n: u64) -> bool {
    // SAFETY: every word is allowed.
    unsafe { n_is_prime(n) != 0 }
}

/// False only if `n` is not a prime.
pub(crate) fn is_probable_prime(n: &Integer) -> bool {
    // SAFETY: the integer is valid.
    unsafe { fmpz_is_probabprime(n.as_ptr()) != 0 }
}

/// The primes greater than `start` and below 2⁶³, in order.
pub(crate) fn primes_after(start: u64) -> impl Iterator<Item = u64> {
    // SAFETY: the next prime fits in a word.
    let next = |&p: &u64| (p < 1 << 63).then(|| unsafe { n_nextprime(p, 1) });
    std::iter::successors(next(&start), next)
}

/// 2, 3, 5, …, from a sieve: quicker than [`primes_after`] for many primes.
pub(crate) fn all_primes() -> impl Iterator<Item = u64> {
    let mut raw = MaybeUninit::uninit();
    // SAFETY: see the module. The structure holds no pointer to itself.
    PrimeSieve(unsafe {
        n_primes_init(raw.as_mut_ptr());
        raw.assume_init()
    })
}

struct PrimeSieve(n_primes_struct);

impl Iterator for PrimeSieve {
    type Item = u64;

    fn next(&mut self) -> Option<u64> {
        // SAFETY: see the module.
        Some(unsafe { n_primes_next(&mut self.0) })
    }
}

impl Drop for PrimeSieve {
    fn drop(&mut self) {
        // SAFETY: see the module.
        unsafe { n_primes_clear(&mut self.0) }
    }
}
