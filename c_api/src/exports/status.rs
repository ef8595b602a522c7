//! Versions and statuses.

use crate::failure::last_message;
use crate::header::*;
use std::ffi::{c_char, c_int};

pub fn nd_abi_version() -> c_int {
    ND_ABI_VERSION
}

pub fn nd_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

pub fn nd_status_name(status: nd_status) -> *const c_char {
    let name = match status {
        ND_OK => c"ok",
        ND_NULL_POINTER => c"null pointer",
        ND_OUT_OF_RANGE => c"out of range",
        ND_INVALID_INPUT => c"invalid input",
        ND_SINGULAR => c"singular",
        ND_UNSUPPORTED => c"unsupported",
        ND_LIMIT_EXCEEDED => c"limit exceeded",
        ND_NOT_A_UNIT => c"not a unit",
        ND_NOT_IN_H => c"not in H",
        ND_BAD_CHARACTERISTIC => c"bad characteristic",
        ND_NOT_CENTRAL_SIMPLE => c"not central simple",
        ND_GAVE_UP => c"gave up",
        ND_HOST_ERROR => c"host error",
        ND_TIMEOUT => c"timeout",
        ND_CANCELLED => c"cancelled",
        ND_INTERNAL_ERROR => c"internal error",
        _ => c"unknown status",
    };
    name.as_ptr()
}

pub fn nd_error_message() -> *const c_char {
    last_message()
}
