//! Elliptic curves.

mod miller;
mod torsion_orbits;
mod weierstrass;

pub use torsion_orbits::{TorsionOrbit, torsion_orbits};
pub use weierstrass::{Curve, Isomorphism, Point};
