//! Models of degrees 2 and 3 over a number field. The work at each prime is that of `local`, as over Q.
//!
//! `integral` passes between a model and its form. `minimise` glues the local results, and `basis` reduces the lattice
//! that they give. `solubility` and `pairing` collect the places.

mod basis;
mod integral;
mod minimise;
mod pairing;
mod solubility;
#[cfg(test)]
mod tests;

pub(crate) use minimise::Excess;
pub(super) use minimise::{excess, minimise, reduce};
pub(crate) use pairing::FieldQuartic;
pub(super) use solubility::{degeneracy, insoluble_above, insoluble_real_places};
