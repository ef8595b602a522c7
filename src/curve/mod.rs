//! Elliptic curves.

mod division;
mod miller;
mod minimal;
mod tate;
#[cfg(test)]
pub(crate) mod tests;
mod torsion_orbits;
mod weierstrass;

pub use minimal::MinimalModel;
pub use tate::{Kodaira, LocalData};
pub use torsion_orbits::{TorsionOrbit, torsion_orbits};
pub use weierstrass::{Curve, Isomorphism, Point};
