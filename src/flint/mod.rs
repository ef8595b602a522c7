//! Safe owned types over FLINT. This is the only `unsafe` code in the crate.
//!
//! FLINT aborts the process on a bad argument, so every wrapper checks first.

/// Derives the owned and assigning forms of an operator from `&T op &T`, and the same with an `i64` on the right.
macro_rules! forward_operators {
    ($type:ty, $from_i64:expr; $($op:ident $method:ident $assign_op:ident $assign:ident),*) => {$(
        impl std::ops::$op<$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type { std::ops::$op::$method(&self, &other) }
        }
        impl std::ops::$op<&$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: &$type) -> $type { std::ops::$op::$method(&self, other) }
        }
        impl std::ops::$op<$type> for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type { std::ops::$op::$method(self, &other) }
        }
        impl std::ops::$op<i64> for &$type {
            type Output = $type;
            #[inline]
            fn $method(self, other: i64) -> $type { std::ops::$op::$method(self, &$from_i64(other)) }
        }
        impl std::ops::$op<i64> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: i64) -> $type { std::ops::$op::$method(&self, other) }
        }
        impl std::ops::$assign_op<&$type> for $type {
            #[inline]
            fn $assign(&mut self, other: &$type) { *self = std::ops::$op::$method(&*self, other) }
        }
        impl std::ops::$assign_op<$type> for $type {
            #[inline]
            fn $assign(&mut self, other: $type) { *self = std::ops::$op::$method(&*self, &other) }
        }
    )*};
}

mod ball;
pub(crate) mod factor;
pub(crate) mod finite_field;
mod integer;
pub(crate) mod matrix;
pub(crate) mod multivariate;
pub(crate) mod number_field;
pub(crate) mod poly;
mod rational;
pub(crate) mod word;

pub use ball::Ball;
pub use integer::Integer;
pub use rational::Rational;

/// Frees FLINT's caches for this thread. Call it before a thread that used the library ends.
///
/// Values that the thread made stay valid.
pub fn release_thread_caches() {
    // SAFETY: it frees only thread-local pools, and no FLINT call is under way on this thread.
    unsafe { flint_sys::flint::flint_cleanup() }
}

/// Copies and frees a string that FLINT allocated.
///
/// # Safety
/// `text` is a NUL-terminated string from FLINT's allocator, and is not used again.
unsafe fn take_string(text: *mut std::ffi::c_char) -> String {
    // SAFETY: promised by the caller.
    unsafe {
        let copy = std::ffi::CStr::from_ptr(text).to_string_lossy().into_owned();
        flint_sys::flint::flint_free(text.cast());
        copy
    }
}
