//! The functions of the header, in safe Rust, and its handles. The header documents them.

mod algebra;
mod class;
mod curve;
mod etale;
mod field;
mod model;
mod operations;
mod options;
mod selmer;
mod status;
mod value;

pub use algebra::*;
pub use class::*;
pub use curve::*;
pub use etale::*;
pub use field::*;
pub use model::*;
pub use operations::*;
pub use options::*;
pub use selmer::*;
pub use status::*;
pub use value::*;
