//! Integer factoring that uses no file, stops when told, and gives the same primes on any number of threads.
//!
//! `front` takes out small and known primes and powers, and then tries `rho`, `ecm` and `sieve` in turn; the first
//! two compute in `montgomery`. `primality` proves the primes. `coprime` splits numbers by their common divisors alone,
//! and `easy` takes only those that factor at once.

mod coprime;
mod easy;
mod ecm;
mod front;
mod montgomery;
mod primality;
mod rho;
mod sieve;
#[cfg(test)]
mod tests;

pub(crate) use coprime::{coprime_base, try_coprime_base};
pub(crate) use easy::easy_prime_divisors;
pub(crate) use front::{factor_integer, prime_divisors};
pub(crate) use primality::{check_known_primes, check_primes, is_prime, may_be_prime};
pub(crate) use rho::split_word;
