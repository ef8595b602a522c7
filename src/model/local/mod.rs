//! Models of degrees 2 and 3 at one prime of Q or of a number field. `subspaces` is the geometry modulo that prime.
//! `level` minimises; `square_value` and `cubic_points` decide solubility.

mod cubic_points;
mod level;
mod square_value;
mod subspaces;
#[cfg(test)]
mod tests;

pub(super) use cubic_points::{SmoothChart, smooth_chart};
pub(super) use level::{minimise, root_modulo_four};
pub(super) use square_value::{Search, square_value, square_value_within};
