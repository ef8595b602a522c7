//! The released items of `ndescent::algebra`.

use ndescent::{Integer, Rational, Result};
use ndescent::algebra::{Field, FiniteField, Form, Integers, Matrix, Poly, PrimeField, QQ, Random, Rationals, Ring, ZZ};
use ndescent::black_box::{BlackBox, HasBlackBox, RationalBlackBox};
use std::fmt::{Debug};
use std::hash::{Hash};
use std::ops::{Index, IndexMut};

fn finite_field_new(a: impl Into<Integer>, b: usize) -> Result<FiniteField> { FiniteField::new(a, b) }
fn finite_field_with_modulus(a: impl Into<Integer>, b: &Poly<Integer>) -> Result<FiniteField> { FiniteField::with_modulus(a, b) }
fn finite_field_modulus(a: &FiniteField) -> &Poly<Integer> { FiniteField::modulus(a) }
fn finite_field_degree(a: &FiniteField) -> usize { FiniteField::degree(a) }
fn finite_field_generator(a: &FiniteField) -> Poly<Integer> { FiniteField::generator(a) }
fn finite_field_element(a: &FiniteField, b: &Poly<Integer>) -> Poly<Integer> { FiniteField::element(a, b) }
fn finite_field_traits(a: FiniteField) -> impl Send + Sync + HasBlackBox + Clone + Ring + Field + PartialEq + Debug { a }

fn form_zero<T: Clone>(a: usize) -> Form<T> { Form::zero(a) }
fn form_new<T: Clone>(a: &impl Ring<Element = T>, b: usize, c: impl IntoIterator<Item = (Vec<u8>, T)>) -> Form<T> { Form::new(a, b, c) }
fn form_linear<T: Clone>(a: &impl Ring<Element = T>, b: &[T]) -> Form<T> { Form::linear(a, b) }
fn form_coefficients<T: Clone>(a: &Form<T>, b: &impl Ring<Element = T>, c: u8) -> Vec<T> { Form::coefficients(a, b, c) }
fn form_coefficient<T: Clone>(a: &Form<T>, b: &impl Ring<Element = T>, c: &[u8]) -> T { Form::coefficient(a, b, c) }
fn form_variables<T: Clone>(a: &Form<T>) -> usize { Form::variables(a) }
fn form_terms<T: Clone>(a: &Form<T>) -> impl Iterator<Item = (&[u8], &T)> { Form::terms(a) }
fn form_is_zero<T: Clone>(a: &Form<T>) -> bool { Form::is_zero(a) }
fn form_map<T: Clone, S: Ring>(a: &Form<T>, b: &S, c: impl FnMut(&T) -> S::Element) -> Form<S::Element> { Form::map(a, b, c) }
fn form_add<T: Clone>(a: &Form<T>, b: &impl Ring<Element = T>, c: &Form<T>) -> Form<T> { Form::add(a, b, c) }
fn form_sub<T: Clone>(a: &Form<T>, b: &impl Ring<Element = T>, c: &Form<T>) -> Form<T> { Form::sub(a, b, c) }
fn form_scale<T: Clone>(a: &Form<T>, b: &impl Ring<Element = T>, c: &T) -> Form<T> { Form::scale(a, b, c) }
fn form_mul<T: Clone>(a: &Form<T>, b: &impl Ring<Element = T>, c: &Form<T>) -> Form<T> { Form::mul(a, b, c) }
fn form_derivative<T: Clone>(a: &Form<T>, b: &impl Ring<Element = T>, c: usize) -> Form<T> { Form::derivative(a, b, c) }
fn form_evaluate<T: Clone>(a: &Form<T>, b: &impl Ring<Element = T>, c: &[T]) -> T { Form::evaluate(a, b, c) }
fn form_substitute<T: Clone>(a: &Form<T>, b: &impl Ring<Element = T>, c: &[Form<T>]) -> Form<T> { Form::substitute(a, b, c) }
fn form_change_variables<T: Clone>(a: &Form<T>, b: &impl Ring<Element = T>, c: &Matrix<T>) -> Form<T> { Form::change_variables(a, b, c) }
fn form_format<T: Clone>(a: &Form<T>, b: &impl Ring<Element = T>, c: &[&str]) -> String { Form::format(a, b, c) }
fn form_traits<T>(a: Form<T>) -> impl Send where T: Send { a }
fn form_traits_2<T>(a: Form<T>) -> impl Sync where T: Sync { a }
fn form_traits_3<T: Clone>(a: Form<T>) -> impl Clone { a }
fn form_traits_4<T: Debug>(a: Form<T>) -> impl Debug { a }
fn form_traits_5<T: PartialEq>(a: Form<T>) -> impl PartialEq { a }
fn form_traits_6<T: Eq>(a: Form<T>) -> impl Eq { a }

fn matrix_echelon_form<T: Clone>(a: &Matrix<T>, b: &impl Field<Element = T>) -> (Matrix<T>, Vec<usize>) { Matrix::echelon_form(a, b) }
fn matrix_rank<T: Clone>(a: &Matrix<T>, b: &impl Field<Element = T>) -> usize { Matrix::rank(a, b) }
fn matrix_kernel<T: Clone>(a: &Matrix<T>, b: &impl Field<Element = T>) -> Matrix<T> { Matrix::kernel(a, b) }
fn matrix_solve<T: Clone>(a: &Matrix<T>, b: &impl Field<Element = T>, c: &Matrix<T>) -> Option<Matrix<T>> { Matrix::solve(a, b, c) }
fn matrix_inverse<T: Clone>(a: &Matrix<T>, b: &impl Ring<Element = T>) -> Option<Matrix<T>> { Matrix::inverse(a, b) }
fn matrix_from_entries<T>(a: usize, b: usize, c: Vec<T>) -> Matrix<T> { Matrix::from_entries(a, b, c) }
fn matrix_from_fn<T>(a: usize, b: usize, c: impl FnMut(usize, usize) -> T) -> Matrix<T> { Matrix::from_fn(a, b, c) }
fn matrix_from_rows<T>(a: usize, b: impl IntoIterator<Item = Vec<T>>) -> Matrix<T> { Matrix::from_rows(a, b) }
fn matrix_rows<T>(a: &Matrix<T>) -> usize { Matrix::rows(a) }
fn matrix_columns<T>(a: &Matrix<T>) -> usize { Matrix::columns(a) }
fn matrix_is_square<T>(a: &Matrix<T>) -> bool { Matrix::is_square(a) }
fn matrix_entries<T>(a: &Matrix<T>) -> &[T] { Matrix::entries(a) }
fn matrix_row<T>(a: &Matrix<T>, b: usize) -> &[T] { Matrix::row(a, b) }
fn matrix_iter_rows<T>(a: &Matrix<T>) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator { Matrix::iter_rows(a) }
fn matrix_map<T, U>(a: &Matrix<T>, b: impl FnMut(&T) -> U) -> Matrix<U> { Matrix::map(a, b) }
fn matrix_zero<T: Clone>(a: &impl Ring<Element = T>, b: usize, c: usize) -> Matrix<T> { Matrix::zero(a, b, c) }
fn matrix_identity<T: Clone>(a: &impl Ring<Element = T>, b: usize) -> Matrix<T> { Matrix::identity(a, b) }
fn matrix_column<T: Clone>(a: &Matrix<T>, b: usize) -> Vec<T> { Matrix::column(a, b) }
fn matrix_transpose<T: Clone>(a: &Matrix<T>) -> Matrix<T> { Matrix::transpose(a) }
fn matrix_add<T: Clone>(a: &Matrix<T>, b: &impl Ring<Element = T>, c: &Matrix<T>) -> Matrix<T> { Matrix::add(a, b, c) }
fn matrix_sub<T: Clone>(a: &Matrix<T>, b: &impl Ring<Element = T>, c: &Matrix<T>) -> Matrix<T> { Matrix::sub(a, b, c) }
fn matrix_scale<T: Clone>(a: &Matrix<T>, b: &impl Ring<Element = T>, c: &T) -> Matrix<T> { Matrix::scale(a, b, c) }
fn matrix_mul<T: Clone>(a: &Matrix<T>, b: &impl Ring<Element = T>, c: &Matrix<T>) -> Matrix<T> { Matrix::mul(a, b, c) }
fn matrix_mul_vector<T: Clone>(a: &Matrix<T>, b: &impl Ring<Element = T>, c: &[T]) -> Vec<T> { Matrix::mul_vector(a, b, c) }
fn matrix_trace<T: Clone>(a: &Matrix<T>, b: &impl Ring<Element = T>) -> T { Matrix::trace(a, b) }
fn matrix_determinant<T: Clone>(a: &Matrix<T>, b: &impl Ring<Element = T>) -> T { Matrix::determinant(a, b) }
fn matrix_characteristic_polynomial<T: Clone>(a: &Matrix<T>, b: &impl Ring<Element = T>) -> Poly<T> { Matrix::characteristic_polynomial(a, b) }
fn matrix_traits<T>(a: Matrix<T>) -> impl Send where T: Send { a }
fn matrix_traits_2<T>(a: Matrix<T>) -> impl Sync where T: Sync { a }
fn matrix_traits_3<T: Clone>(a: Matrix<T>) -> impl Clone { a }
fn matrix_traits_4<T: Debug>(a: Matrix<T>) -> impl Debug { a }
fn matrix_traits_5<T: PartialEq>(a: Matrix<T>) -> impl PartialEq { a }
fn matrix_traits_6<T: Eq>(a: Matrix<T>) -> impl Eq { a }
fn matrix_traits_7<T: Hash>(a: Matrix<T>) -> impl Hash { a }
fn matrix_traits_8<T>(a: Matrix<T>) -> impl Index<(usize, usize)> + IndexMut<(usize, usize)> { a }

fn poly_zero<T>() -> Poly<T> { Poly::zero() }
fn poly_coefficients<T>(a: &Poly<T>) -> &[T] { Poly::coefficients(a) }
fn poly_degree<T>(a: &Poly<T>) -> Option<usize> { Poly::degree(a) }
fn poly_is_zero<T>(a: &Poly<T>) -> bool { Poly::is_zero(a) }
fn poly_map<T, S: Ring>(a: &Poly<T>, b: &S, c: impl FnMut(&T) -> S::Element) -> Poly<S::Element> { Poly::map(a, b, c) }
fn poly_new<T: Clone>(a: &impl Ring<Element = T>, b: Vec<T>) -> Poly<T> { Poly::new(a, b) }
fn poly_from_ints<T: Clone>(a: &impl Ring<Element = T>, b: &[i64]) -> Poly<T> { Poly::from_ints(a, b) }
fn poly_variable<T: Clone>(a: &impl Ring<Element = T>) -> Poly<T> { Poly::variable(a) }
fn poly_coefficient<T: Clone>(a: &Poly<T>, b: &impl Ring<Element = T>, c: usize) -> T { Poly::coefficient(a, b, c) }
fn poly_add<T: Clone>(a: &Poly<T>, b: &impl Ring<Element = T>, c: &Poly<T>) -> Poly<T> { Poly::add(a, b, c) }
fn poly_sub<T: Clone>(a: &Poly<T>, b: &impl Ring<Element = T>, c: &Poly<T>) -> Poly<T> { Poly::sub(a, b, c) }
fn poly_mul<T: Clone>(a: &Poly<T>, b: &impl Ring<Element = T>, c: &Poly<T>) -> Poly<T> { Poly::mul(a, b, c) }
fn poly_scale<T: Clone>(a: &Poly<T>, b: &impl Ring<Element = T>, c: &T) -> Poly<T> { Poly::scale(a, b, c) }
fn poly_div_rem<T: Clone>(a: &Poly<T>, b: &impl Ring<Element = T>, c: &Poly<T>) -> Option<(Poly<T>, Poly<T>)> { Poly::div_rem(a, b, c) }
fn poly_monic<T: Clone>(a: &Poly<T>, b: &impl Field<Element = T>) -> Poly<T> { Poly::monic(a, b) }
fn poly_gcd<T: Clone>(a: &Poly<T>, b: &impl Field<Element = T>, c: &Poly<T>) -> Poly<T> { Poly::gcd(a, b, c) }
fn poly_derivative<T: Clone>(a: &Poly<T>, b: &impl Ring<Element = T>) -> Poly<T> { Poly::derivative(a, b) }
fn poly_evaluate<T: Clone>(a: &Poly<T>, b: &impl Ring<Element = T>, c: &T) -> T { Poly::evaluate(a, b, c) }
fn poly_compose<T: Clone>(a: &Poly<T>, b: &impl Ring<Element = T>, c: &Poly<T>) -> Poly<T> { Poly::compose(a, b, c) }
fn poly_format<T: Clone>(a: &Poly<T>, b: &impl Ring<Element = T>, c: &str) -> String { Poly::format(a, b, c) }
fn poly_traits<T>(a: Poly<T>) -> impl Send where T: Send { a }
fn poly_traits_2<T>(a: Poly<T>) -> impl Sync where T: Sync { a }
fn poly_traits_3<T: Clone>(a: Poly<T>) -> impl Clone { a }
fn poly_traits_4<T: Debug>(a: Poly<T>) -> impl Debug { a }
fn poly_traits_5<T: PartialEq>(a: Poly<T>) -> impl PartialEq { a }
fn poly_traits_6<T: Eq>(a: Poly<T>) -> impl Eq { a }
fn poly_traits_7<T: Hash>(a: Poly<T>) -> impl Hash { a }

fn prime_field_new(a: impl Into<Integer>) -> Result<PrimeField> { PrimeField::new(a) }
fn prime_field_traits(a: PrimeField) -> impl Send + Sync + Clone + Debug + PartialEq + Eq + Ring + Field + HasBlackBox { a }

fn random_new(a: u64) -> Random { Random::new(a) }
fn random_traits(a: Random) -> impl Send + Sync + Clone + Debug { a }

fn field_characteristic<S: Field>(a: &S) -> Integer { S::characteristic(a) }
fn field_order<S: Field>(a: &S) -> Option<Integer> { S::order(a) }
fn field_random<S: Field>(a: &S, b: &mut Random) -> S::Element { S::random(a, b) }
fn field_factor<S: Field>(a: &S, b: &Poly<S::Element>) -> Result<Vec<(Poly<S::Element>, u32)>> { S::factor(a, b) }
fn field_roots_of<S: Field>(a: &S, b: &Poly<S::Element>) -> Result<Vec<S::Element>> { S::roots_of(a, b) }

fn ring_integer<S: Ring>(a: &S, b: &Integer) -> S::Element { S::integer(a, b) }
fn ring_add<S: Ring>(a: &S, b: &S::Element, c: &S::Element) -> S::Element { S::add(a, b, c) }
fn ring_sub<S: Ring>(a: &S, b: &S::Element, c: &S::Element) -> S::Element { S::sub(a, b, c) }
fn ring_mul<S: Ring>(a: &S, b: &S::Element, c: &S::Element) -> S::Element { S::mul(a, b, c) }
fn ring_is_zero<S: Ring>(a: &S, b: &S::Element) -> bool { S::is_zero(a, b) }
fn ring_invert<S: Ring>(a: &S, b: &S::Element) -> Option<S::Element> { S::invert(a, b) }
fn ring_format<S: Ring>(a: &S, b: &S::Element) -> String { S::format(a, b) }
fn ring_int<S: Ring>(a: &S, b: i64) -> S::Element { S::int(a, b) }
fn ring_rational<S: Ring>(a: &S, b: &Rational) -> Option<S::Element> { S::rational(a, b) }
fn ring_zero<S: Ring>(a: &S) -> S::Element { S::zero(a) }
fn ring_one<S: Ring>(a: &S) -> S::Element { S::one(a) }
fn ring_is_one<S: Ring>(a: &S, b: &S::Element) -> bool { S::is_one(a, b) }
fn ring_neg<S: Ring>(a: &S, b: &S::Element) -> S::Element { S::neg(a, b) }
fn ring_div<S: Ring>(a: &S, b: &S::Element, c: &S::Element) -> Option<S::Element> { S::div(a, b, c) }
fn ring_times<S: Ring>(a: &S, b: i64, c: &S::Element) -> S::Element { S::times(a, b, c) }
fn ring_dot<S: Ring>(a: &S, b: &[S::Element], c: &[S::Element]) -> S::Element { S::dot(a, b, c) }
fn ring_pow<S: Ring>(a: &S, b: &S::Element, c: u64) -> S::Element { S::pow(a, b, c) }

fn integers_traits(a: Integers) -> impl Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Ring { a }

const _: Rationals = QQ;

fn rationals_traits(a: Rationals) -> impl Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Ring + Field + HasBlackBox { a }
fn rationals_traits_2(a: RationalBlackBox) -> impl BlackBox<Rationals> { a }

const _: Integers = ZZ;
