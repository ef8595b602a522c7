//! Complex balls: numbers with a proved error bound.
//!
//! Safety throughout: a `Ball` holds an initialised `acb`, and these FLINT functions accept every value.

mod queries;

use super::{Integer, Rational};
use flint_sys::acb::*;
use flint_sys::acb_types::acb_struct;
use flint_sys::arb::arb_get_str;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::{fmt, ptr};

/// A rectangle in the complex plane that is known to contain a number.
///
/// An operation works at the larger precision of its operands. Division by a ball that contains 0 gives a ball
/// that is not finite. `==` compares the rectangles, not the numbers in them.
pub struct Ball {
    raw: acb_struct,
    precision: u32,
}

// SAFETY: the ball owns its limbs, and FLINT only reads them through a shared pointer.
unsafe impl Send for Ball {}
// SAFETY: as above.
unsafe impl Sync for Ball {}

macro_rules! unary_functions {
    ($($(#[$doc:meta])* $visibility:vis $name:ident $flint:ident;)*) => {$(
        $(#[$doc])*
        $visibility fn $name(&self) -> Ball {
            // SAFETY: see the module.
            Ball::build(self.precision, |r, precision| unsafe { $flint(r, &self.raw, precision) })
        }
    )*};
}

impl Ball {
    pub(in crate::flint) fn as_ptr(&self) -> *const acb_struct {
        &self.raw
    }

    /// The value that `write` stores in a fresh ball; it also receives the precision.
    #[inline]
    pub(in crate::flint) fn build(precision: u32, write: impl FnOnce(*mut acb_struct, i64)) -> Ball {
        let mut result = Ball::zero(precision);
        write(&mut result.raw, result.precision.into());
        result
    }

    /// Exactly 0, with a working precision in bits.
    #[inline]
    pub(crate) fn zero(precision: u32) -> Ball {
        // SAFETY: all bits zero is how FLINT initialises a ball.
        Ball { raw: unsafe { std::mem::zeroed() }, precision: precision.max(2) }
    }

    /// Exactly this integer.
    pub(crate) fn from_integer(a: &Integer, precision: u32) -> Ball {
        // SAFETY: see the module.
        Ball::build(precision, |r, _| unsafe { acb_set_fmpz(r, a.as_ptr()) })
    }

    /// A ball around this rational number.
    pub(crate) fn from_rational(a: &Rational, precision: u32) -> Ball {
        // SAFETY: see the module.
        Ball::build(precision, |r, precision| unsafe { acb_set_fmpq(r, a.as_ptr(), precision) })
    }

    /// Exactly re + i·im.
    pub(crate) fn from_f64(re: f64, im: f64, precision: u32) -> Ball {
        // SAFETY: see the module.
        Ball::build(precision, |r, _| unsafe { acb_set_d_d(r, re, im) })
    }

    /// exp(2πi / order).
    pub(crate) fn root_of_unity(order: u32, precision: u32) -> Ball {
        assert!(order > 0, "a root of unity has positive order");
        // SAFETY: the order is positive.
        Ball::build(precision, |r, precision| unsafe { acb_unit_root(r, order.into(), precision) })
    }

    /// The working precision in bits.
    pub fn precision(&self) -> u32 {
        self.precision
    }

    /// The same number, rounded to another working precision.
    pub(crate) fn with_precision(&self, precision: u32) -> Ball {
        // SAFETY: see the module.
        Ball::build(precision, |r, precision| unsafe { acb_set_round(r, &self.raw, precision) })
    }

    unary_functions! {
        /// The principal square root.
        pub(crate) sqrt acb_sqrt;
        /// The principal logarithm.
        pub(crate) ln acb_log;
        /// The exponential.
        pub(crate) exp acb_exp;
        /// The reciprocal.
        pub(crate) inverse acb_inv;
    }

    /// The principal k-th root. A ball that straddles the negative real axis gives a wide result.
    pub(crate) fn root(&self, k: u32) -> Ball {
        assert!(k > 0, "a root has positive order");
        // SAFETY: the order is positive.
        Ball::build(self.precision, |r, precision| unsafe { acb_root_ui(r, &self.raw, k.into(), precision) })
    }

    /// The power with this exponent.
    pub(crate) fn pow(&self, exponent: i64) -> Ball {
        // SAFETY: see the module.
        Ball::build(self.precision, |r, precision| unsafe { acb_pow_si(r, &self.raw, exponent, precision) })
    }

    /// The product with 2^exponent.
    pub(crate) fn mul_2exp(&self, exponent: i64) -> Ball {
        // SAFETY: see the module.
        Ball::build(self.precision, |r, _| unsafe { acb_mul_2exp_si(r, &self.raw, exponent) })
    }

    /// The product with an integer.
    pub(crate) fn mul_integer(&self, a: &Integer) -> Ball {
        // SAFETY: see the module.
        Ball::build(self.precision, |r, precision| unsafe { acb_mul_fmpz(r, &self.raw, a.as_ptr(), precision) })
    }

    /// Adds a·b.
    pub(crate) fn add_mul(&mut self, a: &Ball, b: &Ball) {
        self.precision = self.precision.max(a.precision).max(b.precision);
        // SAFETY: see the module.
        unsafe { acb_addmul(&mut self.raw, &a.raw, &b.raw, self.precision.into()) }
    }

    /// Σ aᵢ·bᵢ over the shorter length, with at least this precision.
    pub(crate) fn dot(a: &[Ball], b: &[Ball], precision: u32) -> Ball {
        let terms = a.iter().zip(b);
        let precision = terms.clone().fold(precision, |most, (a, b)| most.max(a.precision).max(b.precision));
        // SAFETY: these copies share their limbs with the balls, are only read, and have no destructor.
        let views: Vec<[acb_struct; 2]> = terms.map(|(a, b)| [a, b].map(|c| unsafe { ptr::read(&c.raw) })).collect();
        let (first, length) = (views.as_ptr().cast::<acb_struct>(), views.len() as i64);
        // SAFETY: both vectors have this length, with a step of 2.
        Ball::build(precision, |r, precision| unsafe {
            acb_dot(r, ptr::null(), 0, first, 2, first.wrapping_add(1), 2, length, precision)
        })
    }

    /// Adds a·b for an integer b.
    pub(crate) fn add_mul_integer(&mut self, a: &Ball, b: &Integer) {
        self.precision = self.precision.max(a.precision);
        // SAFETY: see the module.
        unsafe { acb_addmul_fmpz(&mut self.raw, &a.raw, b.as_ptr(), self.precision.into()) }
    }

    /// Σ aᵢcᵢ.
    pub(crate) fn integer_dot(a: &[Ball], c: &[Integer], precision: u32) -> Ball {
        assert_eq!(a.len(), c.len(), "the lengths do not match");
        // SAFETY: FLINT only reads the bitwise copies, while the balls are borrowed, and both have this length.
        Ball::build(precision, |r, precision| unsafe {
            let raw: Vec<_> = a.iter().map(|a| a.as_ptr().read()).collect();
            acb_dot_fmpz(r, std::ptr::null(), 0, raw.as_ptr(), 1, c.as_ptr().cast(), 1, c.len() as i64, precision);
        })
    }

    /// The ball widened in both directions by the size of the real part of `error`.
    pub(crate) fn widened(&self, error: &Ball) -> Ball {
        // SAFETY: all three are initialised balls.
        Ball::build(self.precision(), |r, _| unsafe {
            acb_set(r, self.as_ptr());
            acb_add_error_arb(r, &(*error.as_ptr()).real);
        })
    }

    /// The complex conjugate.
    pub(crate) fn conj(&self) -> Ball {
        // SAFETY: see the module.
        Ball::build(self.precision, |r, _| unsafe { acb_conj(r, &self.raw) })
    }

    /// The real part.
    pub(crate) fn re(&self) -> Ball {
        // SAFETY: see the module.
        Ball::build(self.precision, |r, _| unsafe { acb_set_arb(r, &self.raw.real) })
    }

    /// The imaginary part, as a real ball.
    pub(crate) fn im(&self) -> Ball {
        // SAFETY: see the module.
        Ball::build(self.precision, |r, _| unsafe { acb_set_arb(r, &self.raw.imag) })
    }

    /// The absolute value, as a real ball.
    pub(crate) fn abs(&self) -> Ball {
        // SAFETY: `r` points to an initialised ball.
        Ball::build(self.precision, |r, precision| unsafe { acb_abs(&mut (*r).real, &self.raw, precision) })
    }

    /// The centre, as an exact ball.
    pub(crate) fn midpoint(&self) -> Ball {
        // SAFETY: see the module.
        Ball::build(self.precision, |r, _| unsafe { acb_get_mid(r, &self.raw) })
    }
}

impl Drop for Ball {
    fn drop(&mut self) {
        // SAFETY: this value owns its limbs.
        unsafe { acb_clear(&mut self.raw) }
    }
}

impl Clone for Ball {
    fn clone(&self) -> Self {
        // SAFETY: see the module.
        Ball::build(self.precision, |r, _| unsafe { acb_set(r, &self.raw) })
    }
}

impl PartialEq for Ball {
    fn eq(&self, other: &Self) -> bool {
        // SAFETY: see the module.
        unsafe { acb_equal(&self.raw, &other.raw) != 0 }
    }
}

macro_rules! binary_operators {
    ($($op:ident $method:ident $flint:ident;)*) => {$(
        impl $op<&Ball> for &Ball {
            type Output = Ball;
            fn $method(self, other: &Ball) -> Ball {
                let precision = self.precision.max(other.precision);
                // SAFETY: see the module.
                Ball::build(precision, |r, precision| unsafe { $flint(r, &self.raw, &other.raw, precision) })
            }
        }
    )*};
}
binary_operators! {
    Add add acb_add;
    Sub sub acb_sub;
    Mul mul acb_mul;
    Div div acb_div;
}
forward_operators!(Ball, |a: i64| Ball::from_integer(&a.into(), 2); Add add AddAssign add_assign,
    Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign, Div div DivAssign div_assign);

impl Neg for &Ball {
    type Output = Ball;
    fn neg(self) -> Ball {
        // SAFETY: see the module.
        Ball::build(self.precision, |r, _| unsafe { acb_neg(r, &self.raw) })
    }
}

impl Neg for Ball {
    type Output = Ball;
    fn neg(self) -> Ball {
        -&self
    }
}

impl fmt::Debug for Ball {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // SAFETY: FLINT allocates the string.
        let [re, im] = [&self.raw.real, &self.raw.imag].map(|x| unsafe { super::take_string(arb_get_str(x, 20, 0)) });
        if self.is_real() { f.write_str(&re) } else { write!(f, "{re} + {im}*I") }
    }
}
