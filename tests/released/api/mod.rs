//! Each released item of the Rust API, used with its released signature. A break does not compile.
//!
//! Add to it at a release; never change or remove a line.

#![allow(dead_code, clippy::all)]

#[rustfmt::skip]
mod algebra;
#[rustfmt::skip]
mod black_box;
#[rustfmt::skip]
mod curve;
#[rustfmt::skip]
mod descent;
#[rustfmt::skip]
mod input;
#[rustfmt::skip]
mod model;
#[rustfmt::skip]
mod number_field;
#[rustfmt::skip]
mod root;
#[rustfmt::skip]
mod theta;
