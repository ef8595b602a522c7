//! What every export does: check its pointers, catch panics, and return a status.

use crate::failure::{Failure, Result};
use crate::header::*;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::mem::MaybeUninit;
use std::ptr;

/// Runs the body of an export.
pub fn guard(body: impl FnOnce() -> Result<()>) -> nd_status {
    // No handle is left half changed by a panic: those that can change at all do so by one assignment.
    ndescent::operations::guard(body).map_or_else(Failure::report, |()| ND_OK)
}

/// Drops a handle.
///
/// # Safety
/// `handle` is null, or came from [`Out::give`] and is not used again.
pub unsafe fn free<T>(handle: *mut T) {
    if !handle.is_null() {
        guard(|| {
            // SAFETY: promised by the caller.
            drop(unsafe { Box::from_raw(handle) });
            Ok(())
        });
    }
}

/// The safe form of an argument of the C type `Raw`.
pub trait Argument<Raw>: Sized {
    /// Checks the argument with this name.
    ///
    /// # Safety
    /// A pointer is null, or valid as the header demands for as long as the result lives.
    unsafe fn accept(raw: Raw, name: &str) -> Result<Self>;
}

macro_rules! accept_as_they_are {
    ($($type:ty),*) => {$(
        impl Argument<$type> for $type {
            unsafe fn accept(raw: $type, _: &str) -> Result<Self> {
                Ok(raw)
            }
        }
    )*};
}
accept_as_they_are!(c_int, u32, u64, usize, f64, *mut c_void, nd_progress_callback, nd_cancel_callback);

fn required<T>(argument: Option<T>, name: &str) -> Result<T> {
    argument.ok_or_else(|| Failure::new(ND_NULL_POINTER, format!("the argument `{name}` is NULL")))
}

impl<T> Argument<*const T> for Option<&T> {
    unsafe fn accept(raw: *const T, _: &str) -> Result<Self> {
        // SAFETY: promised by the caller.
        Ok(unsafe { raw.as_ref() })
    }
}

impl<T> Argument<*const T> for &T {
    unsafe fn accept(raw: *const T, name: &str) -> Result<Self> {
        // SAFETY: promised by the caller.
        required(unsafe { raw.as_ref() }, name)
    }
}

impl<T> Argument<*mut T> for &mut T {
    unsafe fn accept(raw: *mut T, name: &str) -> Result<Self> {
        // SAFETY: promised by the caller; the header lets only `const` arguments be shared.
        required(unsafe { raw.as_mut() }, name)
    }
}

impl Argument<*const c_char> for Option<&str> {
    unsafe fn accept(raw: *const c_char, name: &str) -> Result<Self> {
        // SAFETY: the caller promises a NUL-terminated string.
        let text = (!raw.is_null()).then(|| unsafe { CStr::from_ptr(raw) }.to_str());
        text.transpose().map_err(|_| Failure::invalid(format!("the argument `{name}` is not UTF-8")))
    }
}

impl Argument<*const c_char> for &str {
    unsafe fn accept(raw: *const c_char, name: &str) -> Result<Self> {
        // SAFETY: promised by the caller.
        required(unsafe { Option::<&str>::accept(raw, name) }?, name)
    }
}

/// The strings before the first NULL.
impl Argument<*const *const c_char> for Vec<&str> {
    unsafe fn accept(raw: *const *const c_char, name: &str) -> Result<Self> {
        required((!raw.is_null()).then_some(()), name)?;
        // SAFETY: the caller promises an array of strings that ends with NULL, and nothing past that is read.
        (0..).map_while(|i| unsafe { Option::<&str>::accept(raw.add(i).read(), name) }.transpose()).collect()
    }
}

/// A table from an older header is extended by zeros. One from a newer header may not use its further callbacks.
impl Argument<*const nd_host> for Option<nd_host> {
    unsafe fn accept(raw: *const nd_host, _: &str) -> Result<Self> {
        if raw.is_null() {
            return Ok(None);
        }
        // SAFETY: every version of the table begins with its size.
        let size = unsafe { raw.cast::<usize>().read() };
        let word = size_of::<usize>();
        if size % word != 0 || !(2..=256).contains(&(size / word)) {
            return Err(Failure::invalid(format!(
                "the size of an nd_host cannot be {size}: set it to sizeof(nd_host)"
            )));
        }
        // SAFETY: the caller promises that many bytes, and the table has no padding.
        let bytes = unsafe { std::slice::from_raw_parts(raw.cast::<u8>(), size) };
        let (known, further) = bytes.split_at(size.min(size_of::<nd_host>()));
        if further.iter().any(|&byte| byte != 0) {
            return Err(Failure::new(ND_UNSUPPORTED, "the nd_host has callbacks of a later version of the library"));
        }
        let mut table = nd_host::default();
        // SAFETY: `known` is a whole number of fields, and no longer than the table.
        unsafe { ptr::copy_nonoverlapping(known.as_ptr(), (&raw mut table).cast::<u8>(), known.len()) };
        Ok(Some(table))
    }
}

/// Where a result goes. It holds null or 0 until it is set, which an export does once nothing more can fail.
pub struct Out<'a, T>(&'a mut MaybeUninit<T>);

/// Where a new handle goes.
pub type New<'a, T> = Out<'a, *mut T>;

impl<T> Out<'_, T> {
    pub fn set(self, result: T) -> Result<()> {
        self.0.write(result);
        Ok(())
    }
}

impl<T: Send + Sync> New<'_, T> {
    /// Hands a handle over to the caller. The bounds are the header's rule for threads.
    pub fn give(self, handle: impl Into<T>) -> Result<()> {
        self.set(Box::into_raw(Box::new(handle.into())))
    }
}

impl<T: Default> Argument<*mut T> for Option<Out<'_, T>> {
    unsafe fn accept(raw: *mut T, _: &str) -> Result<Self> {
        // SAFETY: the caller promises room for a `T`, which need not be initialised.
        let place = unsafe { raw.cast::<MaybeUninit<T>>().as_mut() };
        Ok(place.map(|place| {
            place.write(T::default());
            Out(place)
        }))
    }
}

impl<T: Default> Argument<*mut T> for Out<'_, T> {
    unsafe fn accept(raw: *mut T, name: &str) -> Result<Self> {
        // SAFETY: promised by the caller.
        required(unsafe { Option::<Self>::accept(raw, name) }?, name)
    }
}
