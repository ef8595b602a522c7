//! The released items of `ndescent::model`.

use ndescent::{Control, Integer, Rational, Result};
use ndescent::algebra::{Field, Form, Matrix, Rationals, Ring};
use ndescent::black_box::{Place};
use ndescent::curve::{Curve, Point};
use ndescent::model::{Model, Transformation};
use std::fmt::{Debug, Display};

fn model_covering_map(a: &Model<Rationals>, b: &Curve<Rationals>) -> Result<[Form<Rational>; 3]> { Model::covering_map(a, b) }
fn model_covering_forms<F: Field>(a: &Model<F>, b: &Curve<F>) -> Result<[Form<F::Element>; 3]> { Model::covering_forms(a, b) }
fn model_map_point<F: Field>(a: &Model<F>, b: &Curve<F>, c: &[F::Element]) -> Result<Point<F::Element>> { Model::map_point(a, b, c) }
fn model_from_ints(a: &[i64]) -> Result<Model<Rationals>> { Model::from_ints(a) }
fn model_new<R: Ring>(a: R, b: Vec<R::Element>) -> Result<Model<R>> { Model::new(a, b) }
fn model_from_equations<R: Ring>(a: R, b: &[Form<R::Element>]) -> Result<Model<R>> { Model::from_equations(a, b) }
fn model_from_matrix<R: Ring>(a: R, b: &Matrix<Form<R::Element>>) -> Result<Model<R>> { Model::from_matrix(a, b) }
fn model_map<R: Ring, S: Ring>(a: &Model<R>, b: S, c: impl FnMut(&R::Element) -> S::Element) -> Model<S> { Model::map(a, b, c) }
fn model_ring<R: Ring>(a: &Model<R>) -> &R { Model::ring(a) }
fn model_degree<R: Ring>(a: &Model<R>) -> usize { Model::degree(a) }
fn model_coefficients<R: Ring>(a: &Model<R>) -> &[R::Element] { Model::coefficients(a) }
fn model_variable_names<R: Ring>(a: &Model<R>) -> &'static [&'static str] { Model::variable_names(a) }
fn model_equations<R: Ring>(a: &Model<R>) -> Vec<Form<R::Element>> { Model::equations(a) }
fn model_matrix<R: Ring>(a: &Model<R>) -> Option<Matrix<Form<R::Element>>> { Model::matrix(a) }
fn model_contains<R: Ring>(a: &Model<R>, b: &[R::Element]) -> bool { Model::contains(a, b) }
fn model_invariants<R: Ring>(a: &Model<R>) -> Result<(R::Element, R::Element)> { Model::invariants(a) }
fn model_discriminant<R: Ring>(a: &Model<R>) -> Result<R::Element> { Model::discriminant(a) }
fn model_jacobian<R: Ring>(a: &Model<R>) -> Result<Curve<R>> { Model::jacobian(a) }
fn model_hessian<R: Ring>(a: &Model<R>) -> Result<Model<R>> { Model::hessian(a) }
fn model_minimise(a: &Model<Rationals>, b: &Control) -> Result<(Model<Rationals>, Transformation<Rational>)> { Model::minimise(a, b) }
fn model_minimise_at(a: &Model<Rationals>, b: &[Integer], c: &Control) -> Result<(Model<Rationals>, Transformation<Rational>)> { Model::minimise_at(a, b, c) }
fn model_reduce(a: &Model<Rationals>, b: &Control) -> Result<(Model<Rationals>, Transformation<Rational>)> { Model::reduce(a, b) }
fn model_search(a: &Model<Rationals>, b: u64, c: &Control) -> Result<Vec<Vec<Rational>>> { Model::search(a, b, c) }
fn model_search_first(a: &Model<Rationals>, b: u64, c: &Control) -> Result<Vec<Vec<Rational>>> { Model::search_first(a, b, c) }
fn model_insoluble_places(a: &Model<Rationals>, b: &Control) -> Result<Vec<Place>> { Model::insoluble_places(a, b) }
fn model_is_soluble_at(a: &Model<Rationals>, b: &Integer, c: &Control) -> Result<bool> { Model::is_soluble_at(a, b, c) }
fn model_transform<R: Ring>(a: &Model<R>, b: &Transformation<R::Element>) -> Result<Model<R>> { Model::transform(a, b) }
fn model_traits<R: Ring>(a: Model<R>) -> impl Send + Sync + Display { a }
fn model_traits_2<R: Clone + Ring>(a: Model<R>) -> impl Clone where R::Element: Clone { a }
fn model_traits_3<R: Debug + Ring>(a: Model<R>) -> impl Debug where R::Element: Debug { a }
fn model_traits_4<R: Ring + PartialEq>(a: Model<R>) -> impl PartialEq { a }

fn transformation_new<T: Clone>(a: &impl Ring<Element = T>, b: Matrix<T>, c: Matrix<T>) -> Result<Transformation<T>> { Transformation::new(a, b, c) }
fn transformation_identity<T: Clone>(a: &impl Ring<Element = T>, b: usize) -> Result<Transformation<T>> { Transformation::identity(a, b) }
fn transformation_with_shift<T: Clone>(a: Transformation<T>, b: [T; 3]) -> Result<Transformation<T>> { Transformation::with_shift(a, b) }
fn transformation_degree<T: Clone>(a: &Transformation<T>) -> usize { Transformation::degree(a) }
fn transformation_equations<T: Clone>(a: &Transformation<T>) -> &Matrix<T> { Transformation::equations(a) }
fn transformation_variables<T: Clone>(a: &Transformation<T>) -> &Matrix<T> { Transformation::variables(a) }
fn transformation_shift<T: Clone>(a: &Transformation<T>) -> &[T] { Transformation::shift(a) }
fn transformation_determinant<T: Clone>(a: &Transformation<T>, b: &impl Ring<Element = T>) -> T { Transformation::determinant(a, b) }
fn transformation_then<T: Clone>(a: &Transformation<T>, b: &impl Ring<Element = T>, c: &Transformation<T>) -> Result<Transformation<T>> { Transformation::then(a, b, c) }
fn transformation_inverse<T: Clone>(a: &Transformation<T>, b: &impl Ring<Element = T>) -> Result<Transformation<T>> { Transformation::inverse(a, b) }
fn transformation_preimage<T: Clone>(a: &Transformation<T>, b: &impl Ring<Element = T>, c: &[T]) -> Result<Vec<T>> { Transformation::preimage(a, b, c) }
fn transformation_image<T: Clone>(a: &Transformation<T>, b: &impl Ring<Element = T>, c: &[T]) -> Result<Vec<T>> { Transformation::image(a, b, c) }
fn transformation_traits<T>(a: Transformation<T>) -> impl Send where T: Send { a }
fn transformation_traits_2<T>(a: Transformation<T>) -> impl Sync where T: Sync { a }
fn transformation_traits_3<T: Clone>(a: Transformation<T>) -> impl Clone { a }
fn transformation_traits_4<T: Debug>(a: Transformation<T>) -> impl Debug { a }
fn transformation_traits_5<T: PartialEq>(a: Transformation<T>) -> impl PartialEq { a }
fn transformation_traits_6<T: Eq>(a: Transformation<T>) -> impl Eq { a }
