//! Elliptic curves.

mod basis;
mod division;
mod height;
mod isogeny;
mod miller;
mod minimal;
mod saturation;
mod small_points;
mod tate;
#[cfg(test)]
pub(crate) mod tests;
mod torsion_orbits;
mod weierstrass;

pub use isogeny::Isogeny;
pub use minimal::MinimalModel;
pub use tate::{Kodaira, LocalData};
pub use torsion_orbits::{TorsionOrbit, torsion_orbits};
pub use weierstrass::{Curve, Isomorphism, Point};
