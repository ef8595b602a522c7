//! Steps of integer factoring. `algebra::factor_integer` puts them together.
//!
//! Safety throughout: every structure is initialised before use and cleared once.

use super::Integer;
use super::poly::copy_integers;
use flint_sys::flint::{flint_rand_clear, flint_rand_init, flint_rand_set_seed};
use flint_sys::fmpz::{fmpz_is_perfect_power, fmpz_is_probabprime};
use flint_sys::fmpz_factor::*;
use flint_sys::fmpz_types::fmpz_factor_struct;
use flint_sys::ulong_extras::n_nextprime;
use std::mem::MaybeUninit;

/// The bases of the factorisation that `write` stores.
fn bases(write: impl FnOnce(*mut fmpz_factor_struct)) -> Vec<Integer> {
    let mut raw = MaybeUninit::uninit();
    // SAFETY: see the module.
    unsafe {
        fmpz_factor_init(raw.as_mut_ptr());
        write(raw.as_mut_ptr());
        let list = raw.assume_init_mut();
        let bases = copy_integers(list.p, list.num);
        fmpz_factor_clear(list);
        bases
    }
}

/// The prime divisors of `n`. This cannot be interrupted.
pub(crate) fn all_prime_divisors(n: &Integer) -> Vec<Integer> {
    // SAFETY: see the module.
    bases(|list| unsafe { fmpz_factor(list, n.as_ptr()) })
}

/// The divisors of `n` among the first `count` primes, at most 3512.
pub(crate) fn small_prime_divisors(n: &Integer, count: u16) -> Vec<Integer> {
    assert!(count <= 3512, "FLINT's table of primes is too short");
    // SAFETY: the count is within FLINT's table.
    bases(|list| _ = unsafe { fmpz_factor_trial_range(list, n.as_ptr(), 0, count.into()) })
}

/// A proper divisor of the odd composite `n` from one elliptic curve with first stage `bound`, if it finds one.
pub(crate) fn elliptic_curve_divisor(n: &Integer, bound: u64, seed: u64) -> Option<Integer> {
    assert!(n.bits() > 64 && bound >= 100, "too small for the elliptic curve method");
    let mut state = MaybeUninit::uninit();
    // SAFETY: see the module.
    let divisor = Integer::build(|r| unsafe {
        flint_rand_init(state.as_mut_ptr());
        flint_rand_set_seed(state.as_mut_ptr(), seed, !seed);
        fmpz_factor_ecm(r, 1, bound, 100 * bound, state.as_mut_ptr(), n.as_ptr());
        flint_rand_clear(state.as_mut_ptr());
    });
    (divisor > 1 && divisor < *n && divisor.divides(n)).then_some(divisor)
}

/// A number of which `n` > 1 is a proper power, if there is one.
pub(crate) fn power_base(n: &Integer) -> Option<Integer> {
    let mut base = Integer::ZERO;
    // SAFETY: both integers are valid.
    (unsafe { fmpz_is_perfect_power(base.as_mut_ptr(), n.as_ptr()) } > 1).then_some(base)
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
