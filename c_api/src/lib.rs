//! libndescent: the C interface. `include/ndescent.h` is its contract and its documentation.
//!
//! The build script turns each declaration of the header into an export, which passes through [`boundary`] to a
//! safe function in [`exports`].

// A function of `exports` that the header does not declare is dead code.
#![deny(dead_code, unsafe_code)]
// Handles have the names that the header gives them.
#![allow(non_camel_case_types)]

#[allow(unsafe_code)]
mod boundary;
#[allow(unsafe_code)]
mod callbacks;
mod exports;
mod failure;
mod fields;
mod host;
mod value;

#[allow(unsafe_code)]
mod header {
    use crate::exports::*;
    use crate::{boundary, exports};

    include!(concat!(env!("OUT_DIR"), "/header.rs"));
}
