//! Descent over Q: Selmer groups, their coverings, and ranks.

pub mod isogeny;
mod options;
pub mod rank;

pub use options::Options;
