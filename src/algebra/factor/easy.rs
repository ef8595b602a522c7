//! Numbers that factor at once. Where any of many numbers will do, it pays to look for such a one.

use super::primality::may_be_prime;
use crate::Integer;
use crate::flint::factor::{factor_word, small_prime_divisors};

/// The number of primes that are tried as divisors. More of them make few more numbers easy.
const TRIAL_PRIMES: u16 = 1000;
/// A composite of this size is split in less time than the search for another number takes.
const SPLIT_BITS: u64 = 50;

/// The known primes followed by the others of n ≠ 0, if all but one of those are small.
///
/// The last may be only a probable prime.
pub(crate) fn easy_prime_divisors(n: &Integer, known: &[Integer]) -> Option<Vec<Integer>> {
    let without = |n: Integer, primes: &[Integer]| primes.iter().fold(n, |n, p| n.remove(p).1);
    let rest = without(n.abs(), known);
    let small = if rest.bits() <= SPLIT_BITS { Vec::new() } else { small_prime_divisors(&rest, TRIAL_PRIMES) };
    let rest = without(rest, &small);
    let large = match rest.bits() <= SPLIT_BITS {
        true => factor_word(rest.to_u64()?).into_iter().map(|(p, _)| p.into()).collect(),
        false => may_be_prime(&rest).then(|| vec![rest])?,
    };
    Some([known, &small, &large].concat())
}
