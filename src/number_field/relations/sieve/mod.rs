//! The number field sieve: relations from the few short directions of skew ideals, with up to two large primes.
//!
//! `shape` finds the ideal with the smallest norms, and `parameters` the sizes that suit it. `siever` takes one
//! multiple of it after another: `region` chooses the points, `fractions` finds their residues, `hits` sieves, `screen`
//! keeps the points with small cofactors, and `large_prime` names their primes. `checkpoint` keeps the results.

mod checkpoint;
mod fractions;
mod hits;
mod large_prime;
mod parameters;
mod region;
mod screen;
mod shape;
mod siever;

pub(crate) use checkpoint::Checkpoint;
pub(crate) use parameters::{MAX_NORM_BITS, Parameters};
pub(crate) use shape::Shape;
pub(crate) use siever::{Partial, Siever, Task};
