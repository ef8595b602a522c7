//! Elliptic curves.

mod division;
mod isogeny;
mod miller;
mod minimal;
pub(crate) mod mordell_weil;
mod tate;
#[cfg(test)]
pub(crate) mod tests;
mod torsion_orbits;
mod weierstrass;

pub use isogeny::Isogeny;
pub use minimal::MinimalModel;
pub use tate::{Kodaira, LocalData};
pub use torsion_orbits::TorsionOrbit;
pub use weierstrass::{Curve, Isomorphism, Point};

pub(crate) use torsion_orbits::{check_order, torsion_orbits};
