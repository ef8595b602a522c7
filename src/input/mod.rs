//! Numbers, polynomials, curves, points and models as people type them, and files of them.
//!
//! `expression` evaluates text and `system` takes it into the base field, which `context` finds; `curve`, `model` and
//! `equation` recognise the shapes. `reader` cuts a file into rows, in which `row` and `layout` find the input.
//!
//! Everything is read exactly. Text with two plausible meanings is refused with a message that says how to write each.
//!
//! ```
//! use ndescent::input::parse_curve;
//!
//! let curve = parse_curve("[0, 0, 1, -1, 0]")?;
//! assert_eq!(parse_curve("y² + y = x³ − x")?, curve);
//! assert_eq!(parse_curve("E = ellinit([0,0,1,-1,0]);")?, curve);
//! # Ok::<(), ndescent::Error>(())
//! ```

mod annotation;
mod context;
mod curve;
mod elements;
mod entry;
mod equation;
mod expression;
mod field;
mod fraction;
mod genus;
mod header;
mod label;
mod layout;
mod lines;
mod model;
mod numbers;
mod over;
mod reader;
mod row;
mod system;
#[cfg(test)]
mod tests;
mod text;
mod token;

pub use curve::{parse_curve, parse_points};
pub use entry::Entry;
pub use equation::{parse_equation, parse_equation_points};
pub use field::{NamedField, parse_field};
pub use label::CremonaTables;
pub use model::parse_model;
pub use numbers::{parse_form, parse_integer, parse_polynomial, parse_rational, parse_vector};
pub use over::{AnyCurve, AnyEquation, AnyModel, Over, parse_curve_over, parse_model_over, parse_points_over};
pub use reader::Reader;

pub(crate) use over::{model_within, vector_within};

/// The most bytes in one input, or in one line of a file.
pub const MAX_LENGTH: usize = 1 << 20;

/// The most bits in a numerator or a denominator: about 100,000 digits.
pub const MAX_BITS: u64 = 333_000;

/// The deepest nesting of brackets, signs and powers.
pub const MAX_NESTING: usize = 64;

/// The largest total degree of a polynomial.
pub const MAX_DEGREE: u32 = 255;
