//! Pollard's rho method in Brent's form [Cohen, §8.5], for the primes just past trial division.

use super::montgomery::{Montgomery, Residue, with_montgomery};
use crate::Integer;

/// The longest cycle that is sought. It finds most primes below 2²⁰; for larger ones elliptic curves are quicker.
const MAX_CYCLE: usize = 512;
/// The same for a word that is known to have two factors.
const MAX_WORD_CYCLE: usize = 1 << 16;
/// A shorter cycle is not worth a gcd of its own.
const MIN_CYCLE: usize = 32;
/// The most maps x ↦ x² + c that are tried, where each meets all the primes at one step.
const MAPS: u64 = 8;

/// A proper divisor of an odd number of at most 2048 bits, if it has a prime small enough to show.
pub(super) fn divisor(n: &Integer) -> Option<Integer> {
    (1..=MAPS).map_while(|c| with_montgomery!(collision(n, c, MAX_CYCLE))).find(|divisor| divisor != n)
}

/// A proper divisor of an odd composite word with a prime below about 2²⁸, such as the cofactor of a sieve.
pub(crate) fn split_word(n: u64) -> Option<u64> {
    let n = Integer::from(n);
    let k = Montgomery::<1>::new(&n);
    (1..=MAPS).map_while(|c| collision(&k, c, MAX_WORD_CYCLE)).find(|divisor| *divisor != n)?.to_u64()
}

/// The first divisor above 1 that the orbit of x ↦ x² + c shows. It may be n.
fn collision<const N: usize>(k: &Montgomery<N>, c: u64, longest: usize) -> Option<Integer> {
    let c = k.residue(&c.into());
    let step = |x: &Residue<N>| k.add(&k.square(x), &c);
    let mut x = c;
    for length in std::iter::successors(Some(MIN_CYCLE), |length| Some(2 * length)).take_while(|&l| l <= longest) {
        let (start, mut product) = (x, c);
        for _ in 0..length {
            x = step(&x);
            product = k.mul(&product, &k.sub(&x, &start));
        }
        let divisor = k.gcd(&product);
        if divisor == *k.n {
            let orbit = std::iter::successors(Some(step(&start)), |x| Some(step(x))).take(length);
            return orbit.map(|x| k.gcd(&k.sub(&x, &start))).find(|divisor| !divisor.is_one());
        } else if !divisor.is_one() {
            return Some(divisor);
        }
    }
    None
}
