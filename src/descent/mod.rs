//! Descent over Q: Selmer groups, their coverings, and ranks.

mod elements;
pub mod isogeny;
mod local_points;
mod options;
pub mod rank;

pub use elements::Elements;
pub use options::Options;
