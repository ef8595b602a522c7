//! Safe owned types over FLINT. This is the only `unsafe` code in the crate, and it uses no other layer.
//!
//! `integer`, `rational` and `ball` are the numbers, and `word` the residues in machine words. `storage` holds
//! polynomials and matrices, on which `poly`, `matrix`, `fq` and `number_field` run FLINT's algorithms. `factor` and
//! `jacobi_sums` have the steps of factoring and of primality proofs.
//!
//! FLINT aborts the process on a bad argument, so every wrapper checks first. The output of a routine that reports
//! failure is never read, and debug builds assert that every other result is canonical. Nothing here may reach
//! `fmpz_factor`, whose sieve writes a file, aborts if it cannot, and cannot be stopped. Its callers are FLINT's
//! arithmetic functions, multiplicative orders, discrete logarithms and elementary divisors.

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
pub(crate) mod fq;
mod integer;
pub(crate) mod jacobi_sums;
pub(crate) mod matrix;
pub(crate) mod multivariate;
pub(crate) mod number_field;
pub(crate) mod poly;
mod rational;
mod storage;
pub(crate) mod word;

pub use ball::Ball;
pub use integer::Integer;
pub use rational::Rational;
pub use storage::{Matrix, Poly};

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
