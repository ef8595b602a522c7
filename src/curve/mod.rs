//! Elliptic curves. `weierstrass` has the equations and their group law, `minimal` the minimal model with its bad
//! primes, `division` and `isogeny` the rational torsion and isogenies, `torsion_orbits` the Galois orbits of E\[n\], and
//! `mordell_weil` the points of infinite order.

mod division;
#[cfg(test)]
pub(crate) mod field_tests;
mod frobenius;
mod isogeny;
mod isomorphism;
mod kraus;
mod local_points;
mod miller;
mod minimal;
pub(crate) mod mordell_weil;
mod period;
mod root_number;
mod semiglobal;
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

pub(crate) use local_points::{LocalPoint, local_points};
pub(crate) use torsion_orbits::{check_order, torsion_orbits};
