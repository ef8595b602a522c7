//! The one type of the values in records, over any base field.
//!
//! `tree` has the type and `notation` makes values from the library's objects. `plain` is their form for a host,
//! which `parse` reads; `json` and `script` write them for the program.

mod json;
mod notation;
mod parse;
mod plain;
mod script;
mod tree;

pub use notation::Notation;
pub use script::Language;
pub use tree::{Member, ModelValue, Polynomial, Sequence, Value};
