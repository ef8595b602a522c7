//! Operators, comparisons and hashing of integers.
//!
//! Safety throughout: as in the parent module.

use super::Integer;
use flint_sys::fmpz::*;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Rem, Shl, Shr, Sub};
use std::{hash, iter};

macro_rules! binary_operators {
    ($($op:ident $method:ident $flint:ident $is_division:literal $small:expr;)*) => {$(
        impl $op<&Integer> for &Integer {
            type Output = Integer;
            #[inline]
            fn $method(self, other: &Integer) -> Integer {
                assert!(!($is_division && other.is_zero()), "division by zero");
                let small: fn(i64, i64) -> Option<i64> = $small;
                match self.small().zip(other.small()).and_then(|(a, b)| small(a, b)) {
                    Some(value) => value.into(),
                    // SAFETY: a divisor is not zero.
                    None => Integer::build(|r| unsafe { $flint(r, &self.0, &other.0) }),
                }
            }
        }
    )*};
}
binary_operators! {
    Add add fmpz_add false i64::checked_add;
    Sub sub fmpz_sub false i64::checked_sub;
    Mul mul fmpz_mul false i64::checked_mul;
    Div div fmpz_fdiv_q true |a, b| (b > 0).then(|| a.div_euclid(b));
    Rem rem fmpz_fdiv_r true |a, b| (b > 0).then(|| a.rem_euclid(b));
}
forward_operators!(Integer, Integer::from; Add add AddAssign add_assign, Sub sub SubAssign sub_assign,
    Mul mul MulAssign mul_assign, Div div DivAssign div_assign, Rem rem RemAssign rem_assign);

impl Neg for &Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        Integer::ZERO - self
    }
}

impl Neg for Integer {
    type Output = Integer;
    #[inline]
    fn neg(self) -> Integer {
        -&self
    }
}

impl Shl<u32> for &Integer {
    type Output = Integer;
    fn shl(self, bits: u32) -> Integer {
        // SAFETY: see the module.
        Integer::build(|r| unsafe { fmpz_mul_2exp(r, &self.0, bits.into()) })
    }
}

impl Shr<u32> for &Integer {
    type Output = Integer;
    fn shr(self, bits: u32) -> Integer {
        // SAFETY: see the module.
        Integer::build(|r| unsafe { fmpz_fdiv_q_2exp(r, &self.0, bits.into()) })
    }
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.small(), other.small()) {
            (Some(a), Some(b)) => a.cmp(&b),
            // SAFETY: see the module.
            _ => unsafe { fmpz_cmp(&self.0, &other.0) }.cmp(&0),
        }
    }
}

impl PartialOrd for Integer {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Integer {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Integer {}

impl PartialEq<i64> for Integer {
    #[inline]
    fn eq(&self, other: &i64) -> bool {
        self.to_i64() == Some(*other)
    }
}

impl PartialOrd<i64> for Integer {
    #[inline]
    fn partial_cmp(&self, other: &i64) -> Option<Ordering> {
        Some(self.cmp(&Integer::from(*other)))
    }
}

impl hash::Hash for Integer {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        self.small().unwrap_or_else(|| self.mod_u64(u64::MAX - 58) as i64).hash(state);
    }
}

impl iter::Sum for Integer {
    fn sum<I: Iterator<Item = Integer>>(terms: I) -> Integer {
        terms.fold(Integer::ZERO, |a, b| a + b)
    }
}

impl iter::Product for Integer {
    fn product<I: Iterator<Item = Integer>>(factors: I) -> Integer {
        factors.fold(Integer::ONE, |a, b| a * b)
    }
}
