//! L(S, p): the elements of a number field L that are p-th powers outside S, modulo p-th powers.
//!
//! It is found by linear algebra over F_p alone, with no class number, regulator or Hermite form. `search` has the
//! proof, and docs/class-groups.md the method. A host system can supply the group instead, through [`Engine`].

mod characters;
mod echelon;
mod eigenspace;
mod engine;
mod expand;
mod factor_base;
mod frame;
mod host;
mod lanes;
mod lattice;
mod power_classes;
mod prime;
mod relations;
mod roots;
mod search;
mod sieve;
#[cfg(test)]
mod tests;
mod torsion;
mod values;

pub use engine::{Engine, Factored, FlintEngine};

pub(crate) use eigenspace::Eigenspace;
pub(crate) use expand::Representative;
pub(crate) use power_classes::{MAX_DEGREE, MAX_DIGITS, PowerClasses, generating_primes};
