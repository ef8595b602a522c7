//! The search for one point up to a canonical height, on a covering of degree 3, 4, 6 or 12.
//!
//! `chart` identifies the covering with the elliptic curve over a local field, using `series` and `padics`, and `embedding`
//! does so at each place. From that, `finite` finds the lattice of each component at a prime, and `real` its ellipsoid.
//! `search` combines them, `cost` says what that takes, and `product` writes equations in degrees 6 and 12.

mod chart;
mod cost;
mod embedding;
mod finite;
mod padics;
mod product;
mod real;
mod search;
mod series;
#[cfg(test)]
mod tests;

pub(crate) use product::Product;
pub(crate) use search::Finder;
