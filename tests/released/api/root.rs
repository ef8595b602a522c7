//! The released items of `ndescent`.

use ndescent::{Assumptions, Ball, Control, Error, Factoriser, Integer, Progress, Proof, Rational, Result, release_thread_caches};
use std::fmt::{Debug, Display};
use std::hash::{Hash};
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Shl, Shr, Sub, SubAssign};
use std::str::{FromStr};
use std::sync::{Arc};
use std::time::{Duration};

fn assumptions_grh(a: Assumptions) -> bool { a.grh }
fn assumptions_host_class_group(a: Assumptions) -> bool { a.host_class_group }
fn assumptions_host_black_box(a: Assumptions) -> bool { a.host_black_box }
fn assumptions_and(a: Assumptions, b: Assumptions) -> Assumptions { Assumptions::and(a, b) }
fn assumptions_names(a: &Assumptions) -> Vec<&'static str> { Assumptions::names(a) }
fn assumptions_traits(a: Assumptions) -> impl Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq { a }

fn proof_grh() -> Proof { Proof::Grh }
fn proof_unconditional() -> Proof { Proof::Unconditional }
fn proof_traits(a: Proof) -> impl Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq { a }

fn control_new() -> Control { Control::new() }
fn control_with_timeout(a: Control, b: Duration) -> Control { Control::with_timeout(a, b) }
fn control_with_jobs(a: Control, b: usize) -> Control { Control::with_jobs(a, b) }
fn control_with_progress(a: Control, b: impl Fn(Progress<'_>) + Send + Sync + 'static) -> Control { Control::with_progress(a, b) }
fn control_with_cancellation(a: Control, b: impl Fn() -> bool + Send + Sync + 'static) -> Control { Control::with_cancellation(a, b) }
fn control_with_factoriser(a: Control, b: Arc<dyn Factoriser>) -> Control { Control::with_factoriser(a, b) }
fn control_jobs(a: &Control) -> usize { Control::jobs(a) }
fn control_cancel(a: &Control) { Control::cancel(a) }
fn control_check(a: &Control) -> Result<()> { Control::check(a) }
fn control_report(a: &Control, b: &str, c: u64, d: u64) -> Result<()> { Control::report(a, b, c, d) }
fn control_parallel_map<T: Sync, U: Send>(a: &Control, b: &[T], c: impl Fn(&T, &Control) -> Result<U> + Sync) -> Result<Vec<U>> { Control::parallel_map(a, b, c) }
fn control_traits(a: Control) -> impl Send + Sync + Clone + Default + Debug { a }

fn factoriser_prime_divisors<S: Factoriser>(a: &S, b: &Integer) -> Result<Vec<Integer>> { S::prime_divisors(a, b) }
#[derive(Debug)] struct OwnFactoriser;
impl Factoriser for OwnFactoriser {
    fn prime_divisors(&self, _: &Integer) -> Result<Vec<Integer>> { Err(Error::Cancelled) }
}

fn progress_stage<'a>(a: Progress<'a>) -> &'a str { a.stage }
fn progress_done<'a>(a: Progress<'a>) -> u64 { a.done }
fn progress_total<'a>(a: Progress<'a>) -> u64 { a.total }
fn progress_traits<'a>(a: Progress<'a>) -> impl Send + Sync + Clone + Copy + Debug { a }

fn error_invalid_input(a: String) -> Error { Error::InvalidInput(a) }
fn error_singular(a: String) -> Error { Error::Singular(a) }
fn error_unsupported(a: String) -> Error { Error::Unsupported(a) }
fn error_limit_exceeded(a: String) -> Error { Error::LimitExceeded(a) }
fn error_not_a_unit(a: String) -> Error { Error::NotAUnit(a) }
fn error_not_in_h(a: String) -> Error { Error::NotInH(a) }
fn error_bad_characteristic(a: String) -> Error { Error::BadCharacteristic(a) }
fn error_not_central_simple(a: String) -> Error { Error::NotCentralSimple(a) }
fn error_gave_up(a: String) -> Error { Error::GaveUp(a) }
fn error_host(a: String) -> Error { Error::Host(a) }
fn error_timeout() -> Error { Error::Timeout }
fn error_cancelled() -> Error { Error::Cancelled }
fn error_internal(a: String) -> Error { Error::Internal(a) }
fn error_traits(a: Error) -> impl Send + Sync + Clone + Debug + PartialEq + Eq + Display + std::error::Error { a }

fn result<T>(a: Result<T>) -> std::result::Result<T, Error> { a }

fn ball_precision(a: &Ball) -> u32 { Ball::precision(a) }
fn ball_to_f64(a: &Ball) -> f64 { Ball::to_f64(a) }
fn ball_traits<'a>(a: Ball) -> impl Send + Sync + Clone + PartialEq + Add + Add<&'a Ball> + Add<i64> { a }
fn ball_traits_2<'a>(a: Ball) -> impl AddAssign<&'a Ball> + AddAssign + Sub + Sub<&'a Ball> + Sub<i64> { a }
fn ball_traits_3<'a>(a: Ball) -> impl SubAssign<&'a Ball> + SubAssign + Mul + Mul<&'a Ball> + Mul<i64> { a }
fn ball_traits_4<'a>(a: Ball) -> impl MulAssign<&'a Ball> + MulAssign + Div + Div<&'a Ball> + Div<i64> { a }
fn ball_traits_5<'a>(a: Ball) -> impl DivAssign<&'a Ball> + DivAssign + Neg + Debug { a }
fn ball_traits_6<'a>(a: &'a Ball) -> impl Add<&'a Ball> + Sub<&'a Ball> + Mul<&'a Ball> + Div<&'a Ball> { a }
fn ball_traits_7<'a>(a: &'a Ball) -> impl Add<Ball> + Add<i64> + Sub<Ball> + Sub<i64> + Mul<Ball> { a }
fn ball_traits_8<'a>(a: &'a Ball) -> impl Mul<i64> + Div<Ball> + Div<i64> + Neg { a }

const _: Integer = Integer::ZERO;
const _: Integer = Integer::ONE;
fn integer_is_zero(a: &Integer) -> bool { Integer::is_zero(a) }
fn integer_is_one(a: &Integer) -> bool { Integer::is_one(a) }
fn integer_sign(a: &Integer) -> i32 { Integer::sign(a) }
fn integer_abs(a: &Integer) -> Integer { Integer::abs(a) }
fn integer_bits(a: &Integer) -> u64 { Integer::bits(a) }
fn integer_to_i64(a: &Integer) -> Option<i64> { Integer::to_i64(a) }
fn integer_to_u64(a: &Integer) -> Option<u64> { Integer::to_u64(a) }
fn integer_to_i128(a: &Integer) -> Option<i128> { Integer::to_i128(a) }
fn integer_to_f64(a: &Integer) -> f64 { Integer::to_f64(a) }
fn integer_pow(a: &Integer, b: u32) -> Integer { Integer::pow(a, b) }
fn integer_gcd(a: &Integer, b: &Integer) -> Integer { Integer::gcd(a, b) }
fn integer_lcm(a: &Integer, b: &Integer) -> Integer { Integer::lcm(a, b) }
fn integer_divides(a: &Integer, b: &Integer) -> bool { Integer::divides(a, b) }
fn integer_exact_root(a: &Integer, b: u32) -> Option<Integer> { Integer::exact_root(a, b) }
fn integer_traits<'a>(a: Integer) -> impl Send + Sync + Add + Add<&'a Integer> + Add<i64> + AddAssign<&'a Integer> { a }
fn integer_traits_2<'a>(a: Integer) -> impl AddAssign + Sub + Sub<&'a Integer> + Sub<i64> { a }
fn integer_traits_3<'a>(a: Integer) -> impl SubAssign<&'a Integer> + SubAssign + Mul + Mul<&'a Integer> { a }
fn integer_traits_4<'a>(a: Integer) -> impl Mul<i64> + MulAssign<&'a Integer> + MulAssign + Div { a }
fn integer_traits_5<'a>(a: Integer) -> impl Div<&'a Integer> + Div<i64> + DivAssign<&'a Integer> + DivAssign { a }
fn integer_traits_6<'a>(a: Integer) -> impl Rem + Rem<&'a Integer> + Rem<i64> + RemAssign<&'a Integer> { a }
fn integer_traits_7<'a>(a: Integer) -> impl RemAssign + Neg + Ord + PartialOrd + PartialEq + Eq + PartialEq<i64> + PartialOrd<i64> { a }
fn integer_traits_8<'a>(a: Integer) -> impl Hash + Sum + Product + Default + Clone + From<i128> + From<u8> + From<i32> { a }
fn integer_traits_9<'a>(a: Integer) -> impl From<u32> + From<i64> + From<u64> + From<usize> + Display + Debug + FromStr { a }
fn integer_traits_10<'a>(a: Integer) -> impl From<&'a Integer> { a }
fn integer_traits_11<'a>(a: &'a Integer) -> impl Add<&'a Integer> + Sub<&'a Integer> + Mul<&'a Integer> + Div<&'a Integer> { a }
fn integer_traits_12<'a>(a: &'a Integer) -> impl Rem<&'a Integer> + Add<Integer> + Add<i64> + Sub<Integer> { a }
fn integer_traits_13<'a>(a: &'a Integer) -> impl Sub<i64> + Mul<Integer> + Mul<i64> + Div<Integer> + Div<i64> { a }
fn integer_traits_14<'a>(a: &'a Integer) -> impl Rem<Integer> + Rem<i64> + Neg + Shl<u32> + Shr<u32> { a }

const _: Rational = Rational::ZERO;
const _: Rational = Rational::ONE;
fn rational_new(a: impl Into<Integer>, b: impl Into<Integer>) -> Rational { Rational::new(a, b) }
fn rational_numerator(a: &Rational) -> &Integer { Rational::numerator(a) }
fn rational_denominator(a: &Rational) -> &Integer { Rational::denominator(a) }
fn rational_is_zero(a: &Rational) -> bool { Rational::is_zero(a) }
fn rational_is_integer(a: &Rational) -> bool { Rational::is_integer(a) }
fn rational_to_integer(a: &Rational) -> Option<Integer> { Rational::to_integer(a) }
fn rational_sign(a: &Rational) -> i32 { Rational::sign(a) }
fn rational_abs(a: &Rational) -> Rational { Rational::abs(a) }
fn rational_pow(a: &Rational, b: u32) -> Rational { Rational::pow(a, b) }
fn rational_exact_root(a: &Rational, b: u32) -> Option<Rational> { Rational::exact_root(a, b) }
fn rational_to_f64(a: &Rational) -> f64 { Rational::to_f64(a) }
fn rational_traits<'a>(a: Rational) -> impl Send + Sync + Clone + PartialEq + Eq + Hash + Default + Add + Add<&'a Rational> { a }
fn rational_traits_2<'a>(a: Rational) -> impl Add<i64> + AddAssign<&'a Rational> + AddAssign + Sub { a }
fn rational_traits_3<'a>(a: Rational) -> impl Sub<&'a Rational> + Sub<i64> + SubAssign<&'a Rational> + SubAssign { a }
fn rational_traits_4<'a>(a: Rational) -> impl Mul + Mul<&'a Rational> + Mul<i64> + MulAssign<&'a Rational> { a }
fn rational_traits_5<'a>(a: Rational) -> impl MulAssign + Div + Div<&'a Rational> + Div<i64> { a }
fn rational_traits_6<'a>(a: Rational) -> impl DivAssign<&'a Rational> + DivAssign + Neg + Ord + PartialOrd + PartialEq<i64> { a }
fn rational_traits_7<'a>(a: Rational) -> impl Sum + Display + Debug + FromStr { a }
fn rational_traits_8<T: Into<Integer>>(a: Rational) -> impl From<T> { a }
fn rational_traits_9<'a>(a: &'a Rational) -> impl Add<&'a Rational> + Sub<&'a Rational> + Mul<&'a Rational> + Div<&'a Rational> { a }
fn rational_traits_10<'a>(a: &'a Rational) -> impl Add<Rational> + Add<i64> + Sub<Rational> + Sub<i64> { a }
fn rational_traits_11<'a>(a: &'a Rational) -> impl Mul<Rational> + Mul<i64> + Div<Rational> + Div<i64> + Neg { a }

fn free_release_thread_caches() { release_thread_caches() }
