//! The released items of `ndescent::black_box`.

use ndescent::{Assumptions, Control, Error, Integer, Rational, Result};
use ndescent::algebra::{Field, Matrix, Poly, Rationals};
use ndescent::black_box::{Algebra, BlackBox, FiniteBlackBox, HasBlackBox, NumberFieldBlackBox, Obstruction, Outcome, Place, RationalBlackBox};
use ndescent::number_field::{Engine, NumberField};
use std::fmt::{Debug, Display};
use std::sync::{Arc};

fn algebra_new<F: Field>(a: F, b: Matrix<F::Element>, c: &Control) -> Result<Algebra<F>> { Algebra::new(a, b, c) }
fn algebra_quaternion<F: Field>(a: F, b: &F::Element, c: &F::Element) -> Result<Algebra<F>> { Algebra::quaternion(a, b, c) }
fn algebra_field<F: Field>(a: &Algebra<F>) -> &F { Algebra::field(a) }
fn algebra_dimension<F: Field>(a: &Algebra<F>) -> usize { Algebra::dimension(a) }
fn algebra_degree<F: Field>(a: &Algebra<F>) -> usize { Algebra::degree(a) }
fn algebra_products<F: Field>(a: &Algebra<F>) -> &Matrix<F::Element> { Algebra::products(a) }
fn algebra_one<F: Field>(a: &Algebra<F>) -> &[F::Element] { Algebra::one(a) }
fn algebra_mul<F: Field>(a: &Algebra<F>, b: &[F::Element], c: &[F::Element]) -> Result<Vec<F::Element>> { Algebra::mul(a, b, c) }
fn algebra_trivialise_with<F: Field>(a: &Algebra<F>, b: &(impl BlackBox<F> + ?Sized), c: &Control) -> Result<Outcome<F::Element>> { Algebra::trivialise_with(a, b, c) }
fn algebra_is_trivialisation<F: Field>(a: &Algebra<F>, b: &[Matrix<F::Element>]) -> bool { Algebra::is_trivialisation(a, b) }
fn algebra_local_invariants(a: &Algebra<Rationals>, b: &[Integer], c: &Control) -> Result<Vec<(Place, Rational)>> { Algebra::local_invariants(a, b, c) }
fn algebra_trivialise<F: HasBlackBox>(a: &Algebra<F>, b: &Control) -> Result<Outcome<F::Element>> { Algebra::trivialise(a, b) }
fn algebra_traits<F: Field>(a: Algebra<F>) -> impl Send + Sync { a }
fn algebra_traits_2<F: Clone + Field>(a: Algebra<F>) -> impl Clone where F::Element: Clone { a }
fn algebra_traits_3<F: Debug + Field>(a: Algebra<F>) -> impl Debug where F::Element: Debug { a }

const _: usize = ndescent::black_box::MAX_DEGREE;

fn finite_black_box_traits(a: FiniteBlackBox) -> impl Send + Sync + Clone + Copy + Debug + Default { a }
fn finite_black_box_traits_2<F: Field>(a: FiniteBlackBox) -> impl BlackBox<F> { a }

fn number_field_black_box_with_primes(a: NumberFieldBlackBox, b: &[Integer]) -> NumberFieldBlackBox { NumberFieldBlackBox::with_primes(a, b) }
fn number_field_black_box_with_engine(a: NumberFieldBlackBox, b: Arc<dyn Engine>) -> NumberFieldBlackBox { NumberFieldBlackBox::with_engine(a, b) }
fn number_field_black_box_traits(a: NumberFieldBlackBox) -> impl Send + Sync + Clone + Default + Debug + BlackBox<NumberField> { a }

fn obstruction_claimed(a: Vec<Place>) -> Obstruction { Obstruction::claimed(a) }
fn obstruction_places(a: &Obstruction) -> &[Place] { Obstruction::places(a) }
fn obstruction_invariants(a: &Obstruction) -> Option<&[Rational]> { Obstruction::invariants(a) }
fn obstruction_assumptions(a: &Obstruction) -> Assumptions { Obstruction::assumptions(a) }
fn obstruction_traits(a: Obstruction) -> impl Send + Sync + Clone + Debug + PartialEq { a }

fn outcome_split<T>(a: Vec<Matrix<T>>) -> Outcome<T> { Outcome::Split(a) }
fn outcome_obstructed<T>(a: Obstruction) -> Outcome<T> { Outcome::Obstructed(a) }
fn outcome_traits<T>(a: Outcome<T>) -> impl Send where T: Send { a }
fn outcome_traits_2<T>(a: Outcome<T>) -> impl Sync where T: Sync { a }
fn outcome_traits_3<T: Clone>(a: Outcome<T>) -> impl Clone { a }
fn outcome_traits_4<T: Debug>(a: Outcome<T>) -> impl Debug { a }
fn outcome_traits_5<T: PartialEq>(a: Outcome<T>) -> impl PartialEq { a }

fn place_infinity() -> Place { Place::Infinity }
fn place_prime(a: Integer) -> Place { Place::Prime(a) }
fn place_real(a: usize) -> Place { Place::Real(a) }
fn place_ideal(a: Integer, b: Poly<Rational>) -> Place { Place::Ideal(a, b) }
fn place_traits(a: Place) -> impl Send + Sync + Clone + Debug + PartialEq + Display { a }

fn rational_black_box_with_primes(a: RationalBlackBox, b: &[Integer]) -> RationalBlackBox { RationalBlackBox::with_primes(a, b) }
fn rational_black_box_traits(a: RationalBlackBox) -> impl Send + Sync + Clone + Debug + Default + BlackBox<Rationals> { a }

fn black_box_trivialise<S: BlackBox<F>, F: Field>(a: &S, b: &Algebra<F>, c: &Control) -> Result<Outcome<F::Element>> { S::trivialise(a, b, c) }
#[derive(Debug)] struct OwnBlackBox;
impl<F: Field> BlackBox<F> for OwnBlackBox {
    fn trivialise(&self, _: &Algebra<F>, _: &Control) -> Result<Outcome<F::Element>> { Err(Error::Cancelled) }
}

fn has_black_box_black_box<S: HasBlackBox>(a: &S) -> impl BlackBox<S> { S::black_box(a) }
