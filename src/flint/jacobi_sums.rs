//! The steps of FLINT's primality proof by Jacobi sums [Cohen, §9.1], one at a time so that a caller can stop.
//!
//! They are declared in FLINT's header `aprcl.h`, and are called as its own `_aprcl_is_prime_jacobi` calls them.
//! Safety throughout: every structure is initialised before use and cleared once.

use super::Integer;
use super::poly::copy_integers;
use flint_sys::aprcl::*;
use std::mem::MaybeUninit;

/// A modulus s > √n whose group of units has a small exponent.
pub(crate) struct SmoothModulus {
    pub(crate) s: Integer,
    /// The primes q that divide s.
    pub(crate) primes: Vec<u64>,
    /// A multiple of the order of each unit modulo s.
    pub(crate) exponent: u64,
}

impl SmoothModulus {
    pub(crate) fn new(n: &Integer) -> Self {
        assert!(n.sign() > 0 && (65..=8192).contains(&n.bits()), "the number is out of range");
        let mut raw = MaybeUninit::uninit();
        // SAFETY: see the module.
        unsafe {
            aprcl_config_jacobi_init(raw.as_mut_ptr(), n.as_ptr());
            let config = raw.assume_init_mut();
            let (s, primes) = (copy_integers(config.s.as_ptr(), 1).remove(0), &config.qs[0]);
            let primes = copy_integers(primes.p, primes.num).into_iter().filter(|q| q.divides(&s));
            let modulus = SmoothModulus { primes: primes.filter_map(|q| q.to_u64()).collect(), s, exponent: config.R };
            aprcl_config_jacobi_clear(config);
            modulus
        }
    }
}

/// The h for which the test of the character of order pᵏ modulo q gives ζʰ, or `None` if n fails it and is composite.
///
/// p and q are primes that do not divide the odd number n, and pᵏ divides q − 1 exactly.
pub(crate) fn jacobi_test(n: &Integer, q: u64, p: u64, k: u32) -> Option<u64> {
    let order = p.pow(k);
    assert!(n.bits() > 64 && n.sign() > 0 && [2, p, q].iter().all(|&l| n.mod_u64(l) != 0), "n has a small factor");
    assert!(k > 0 && q % order == 1 && q % (p * order) != 1, "no such character");
    let (quotient, remainder) = (n / Integer::from(order), n.mod_u64(order));
    let mut sums = [const { MaybeUninit::uninit() }; 3];
    let [sum, second, third] = sums.each_mut().map(MaybeUninit::as_mut_ptr);
    // SAFETY: see the module. Each routine gets the p and k that it is written for.
    let h = unsafe {
        [sum, second, third].into_iter().for_each(|j| unity_zp_init(j, p, k.into(), n.as_ptr()));
        unity_zp_jacobi_sum_pq(sum, q, p);
        let h = match (p, k) {
            (2, 1) => _aprcl_is_prime_jacobi_check_21(q, n.as_ptr()),
            (2, 2) => _aprcl_is_prime_jacobi_check_22(sum, quotient.as_ptr(), remainder, q),
            (2, _) => {
                unity_zp_jacobi_sum_2q_one(second, q);
                unity_zp_jacobi_sum_2q_two(third, q);
                _aprcl_is_prime_jacobi_check_2k(sum, second, third, quotient.as_ptr(), remainder)
            }
            _ => _aprcl_is_prime_jacobi_check_pk(sum, quotient.as_ptr(), remainder),
        };
        [sum, second, third].into_iter().for_each(|j| unity_zp_clear(j));
        h
    };
    h.try_into().ok()
}
