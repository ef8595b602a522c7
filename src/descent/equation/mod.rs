//! The rational points of a genus one equation, which `given` holds as it was written.
//!
//! With one point, `birational` finds the isomorphism to the Jacobian from the power series in `series`, and
//! `parametrisation` presents it. Without one, `sieve` tells which points of the Jacobian may lift, and `fibre` lifts
//! them exactly; both get their auxiliary points from `section`. `solve` puts these together into a `solution`.

mod birational;
mod fibre;
mod given;
mod parametrisation;
mod section;
mod series;
mod sieve;
mod solution;
mod solve;
#[cfg(test)]
mod tests;

pub use given::Equation;
pub use parametrisation::Parametrisation;
pub use solution::{Solubility, Solution};
pub use solve::{KnownPoints, solve, solve_from};
