//! The search for relations: elements of a number field whose prime divisors all lie in a factor base.
//!
//! `frame`, `prime`, `eigenspace` and `factor_base` set the stage, and `lattice` holds the ideals that are searched.
//! In small fields `finder` takes short vectors of round ideals, with `differences` and `lanes`; large ones need the
//! `sieve`. Both read residues from `forms`, and `confirm` proves what they find. `characters` tells units apart.

mod characters;
mod confirm;
mod differences;
mod eigenspace;
mod factor_base;
mod finder;
mod forms;
mod frame;
mod lanes;
mod lattice;
mod prime;
mod roots;
mod sieve;
mod torsion;

pub(crate) use eigenspace::Eigenspace;

pub(super) use characters::Characters;
pub(super) use eigenspace::{Projector, power_product};
pub(super) use factor_base::{FactorBase, Relation, covers_minkowski, minkowski_bound, search_bound, small_orbits};
pub(super) use finder::{Finder, Target};
pub(super) use frame::Frame;
pub(super) use lattice::Lattice;
pub(super) use prime::Prime;
pub(super) use sieve::{Checkpoint, MAX_NORM_BITS, Parameters, Partial, Shape, Siever, Task};
