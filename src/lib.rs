// The manual page is the documentation, so that its examples are tested.
#![doc = include_str!("../docs/library.md")]
#![deny(unsafe_code)]
#![warn(unnameable_types, missing_debug_implementations)]

pub mod algebra;
mod assumptions;
pub mod black_box;
mod control;
pub mod curve;
pub mod descent;
mod error;
#[allow(unsafe_code)]
mod flint;
pub mod input;
mod lazy;
pub mod model;
pub mod number_field;
pub mod operations;
mod precision;
pub mod theta;
mod unique;

pub use assumptions::{Assumptions, Proof};
pub use control::{Control, Factoriser, Progress};
pub use error::{Error, Result};
pub use flint::{Ball, Integer, Rational, release_thread_caches};
