//! L(S, p): the elements of a number field L that are p-th powers outside S, modulo p-th powers.
//!
//! It is found by linear algebra over F_p alone, with no class number, regulator or Hermite form. `span` has the
//! proof, and docs/class-groups.md the method. A host system can supply the group instead, through [`Engine`].

mod cost;
mod engine;
mod expand;
mod host;
mod pool;
mod power_classes;
mod rounds;
mod search;
#[cfg(test)]
mod sieve_tests;
mod sieving;
mod span;
#[cfg(test)]
mod tests;
mod values;

pub use engine::{Engine, Factored, FlintEngine};

pub(crate) use super::relations::Eigenspace;
pub(crate) use cost::{MAX_DEGREE, MAX_DIGITS, expected_cost};
pub(crate) use expand::Representative;
pub(crate) use power_classes::{PowerClasses, generating_primes};
