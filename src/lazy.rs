//! Values that are computed on first use, by work that may fail.

use crate::Result;
use std::sync::OnceLock;

/// The value in the cell, computed if it is empty. A failure, such as a timeout, leaves it empty.
pub(crate) fn get_or_try<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}
