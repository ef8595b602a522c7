//! Elliptic curves.

mod weierstrass;

pub use weierstrass::{Curve, Isomorphism, Point};
