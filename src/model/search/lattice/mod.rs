//! The p-adic lattice search of [Elkies] and [Heath-Brown], for a curve of any degree.
//!
//! Read `problem`, `cover` for the lattices at one prime, `plan` for the choice of primes, and `tree` for the search. A step down
//! the tree is in `congruences`, `frame`, `basis` and `reduced`, and a leaf in `enumerate`, `scan` and `filter`.

mod basis;
mod congruences;
mod cover;
mod doubles;
mod enumerate;
mod filter;
mod frame;
mod plan;
mod problem;
mod reduced;
mod scan;
#[cfg(test)]
mod tests;
mod tree;

pub(super) use cover::{Cover, digits, ideal_log_index};
pub(super) use enumerate::short_vectors;
pub(super) use filter::Filter;
pub(super) use plan::{Candidate, Plan, Speed, log_ball_volume};
pub(super) use problem::{Level, Problem, Region, Target};
