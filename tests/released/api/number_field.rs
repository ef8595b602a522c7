//! The released items of `ndescent::number_field`.

use ndescent::{Control, Error, Integer, Proof, Rational, Result};
use ndescent::algebra::{Field, Poly, Ring};
use ndescent::black_box::{BlackBox, HasBlackBox, NumberFieldBlackBox};
use ndescent::number_field::{CyclicExtension, Engine, Factored, FieldElement, FieldPlace, FlintEngine, MaximalOrder, NormOutcome, NumberField, PrimeIdeal, solve_norm_equation};
use std::fmt::{Debug};

fn field_element_traits(a: FieldElement) -> impl Send + Sync + Clone + Debug + PartialEq { a }

fn engine_power_classes<S: Engine>(a: &S, b: &NumberField, c: &[Integer], d: u32, e: Proof, f: &Control) -> Result<Option<Vec<Factored>>> { S::power_classes(a, b, c, d, e, f) }
fn engine_norm_equation<S: Engine>(a: &S, b: &CyclicExtension, c: &FieldElement, d: &Control) -> Result<Option<Poly<FieldElement>>> { S::norm_equation(a, b, c, d) }
#[derive(Debug)] struct OwnEngine;
impl Engine for OwnEngine {
    fn power_classes(&self, _: &NumberField, _: &[Integer], _: u32, _: Proof, _: &Control) -> Result<Option<Vec<Factored>>> { Err(Error::Cancelled) }
    fn norm_equation(&self, _: &CyclicExtension, _: &FieldElement, _: &Control) -> Result<Option<Poly<FieldElement>>> { Err(Error::Cancelled) }
}

fn factored(a: Factored) -> Vec<(FieldElement, Integer)> { a }

fn flint_engine_traits(a: FlintEngine) -> impl Send + Sync + Clone + Copy + Debug + Default + Engine { a }

fn number_field_nth_root(a: &NumberField, b: &FieldElement, c: u32) -> Result<Option<FieldElement>> { NumberField::nth_root(a, b, c) }
const _: usize = NumberField::MAX_DEGREE;
fn number_field_new(a: &Poly<Rational>) -> Result<NumberField> { NumberField::new(a) }
fn number_field_rationals() -> NumberField { NumberField::rationals() }
fn number_field_polynomial(a: &NumberField) -> &Poly<Rational> { NumberField::polynomial(a) }
fn number_field_degree(a: &NumberField) -> usize { NumberField::degree(a) }
fn number_field_signature(a: &NumberField) -> (usize, usize) { NumberField::signature(a) }
fn number_field_real_signs(a: &NumberField, b: &FieldElement) -> Result<Vec<i32>> { NumberField::real_signs(a, b) }
fn number_field_generator(a: &NumberField) -> FieldElement { NumberField::generator(a) }
fn number_field_element(a: &NumberField, b: &Poly<Rational>) -> FieldElement { NumberField::element(a, b) }
fn number_field_embed(a: &NumberField, b: &Rational) -> FieldElement { NumberField::embed(a, b) }
fn number_field_to_poly(a: &NumberField, b: &FieldElement) -> Poly<Rational> { NumberField::to_poly(a, b) }
fn number_field_coordinates(a: &NumberField, b: &FieldElement) -> Vec<Rational> { NumberField::coordinates(a, b) }
fn number_field_norm(a: &NumberField, b: &FieldElement) -> Rational { NumberField::norm(a, b) }
fn number_field_trace(a: &NumberField, b: &FieldElement) -> Rational { NumberField::trace(a, b) }
fn number_field_characteristic_polynomial_of(a: &NumberField, b: &FieldElement) -> Poly<Rational> { NumberField::characteristic_polynomial_of(a, b) }
fn number_field_express(a: &NumberField, b: &FieldElement, c: &FieldElement) -> Option<Poly<Rational>> { NumberField::express(a, b, c) }
fn number_field_traits(a: NumberField) -> impl Send + Sync + HasBlackBox + Clone + PartialEq + Debug + Ring + Field { a }
fn number_field_traits_2(a: NumberFieldBlackBox) -> impl BlackBox<NumberField> { a }

fn cyclic_extension_new(a: &NumberField, b: &Poly<FieldElement>) -> Result<CyclicExtension> { CyclicExtension::new(a, b) }
fn cyclic_extension_base(a: &CyclicExtension) -> &NumberField { CyclicExtension::base(a) }
fn cyclic_extension_polynomial(a: &CyclicExtension) -> &Poly<FieldElement> { CyclicExtension::polynomial(a) }
fn cyclic_extension_degree(a: &CyclicExtension) -> usize { CyclicExtension::degree(a) }
fn cyclic_extension_norm(a: &CyclicExtension, b: &Poly<FieldElement>) -> FieldElement { CyclicExtension::norm(a, b) }
fn cyclic_extension_traits(a: CyclicExtension) -> impl Send + Sync + Clone + Debug { a }

fn field_place_real(a: usize) -> FieldPlace { FieldPlace::Real(a) }
fn field_place_finite(a: PrimeIdeal) -> FieldPlace { FieldPlace::Finite(a) }
fn field_place_traits(a: FieldPlace) -> impl Send + Sync + Clone + Debug + PartialEq { a }

fn norm_outcome_solved(a: Poly<FieldElement>) -> NormOutcome { NormOutcome::Solved(a) }
fn norm_outcome_insoluble(a: Vec<FieldPlace>) -> NormOutcome { NormOutcome::Insoluble(a) }
fn norm_outcome_traits(a: NormOutcome) -> impl Send + Sync + Clone + Debug + PartialEq { a }

fn free_solve_norm_equation(a: &CyclicExtension, b: &FieldElement, c: &dyn Engine, d: &Control) -> Result<NormOutcome> { solve_norm_equation(a, b, c, d) }

const _: usize = MaximalOrder::MAX_DEGREE;
fn maximal_order_new(a: &NumberField, b: Option<&[Integer]>, c: &Control) -> Result<MaximalOrder> { MaximalOrder::new(a, b, c) }
fn maximal_order_field(a: &MaximalOrder) -> &NumberField { MaximalOrder::field(a) }
fn maximal_order_degree(a: &MaximalOrder) -> usize { MaximalOrder::degree(a) }
fn maximal_order_discriminant(a: &MaximalOrder) -> &Integer { MaximalOrder::discriminant(a) }
fn maximal_order_basis(a: &MaximalOrder) -> Vec<FieldElement> { MaximalOrder::basis(a) }
fn maximal_order_reduced_polynomial(a: &MaximalOrder) -> Result<(Poly<Integer>, FieldElement)> { MaximalOrder::reduced_polynomial(a) }
fn maximal_order_primes_above(a: &MaximalOrder, b: &Integer) -> Result<Vec<PrimeIdeal>> { MaximalOrder::primes_above(a, b) }
fn maximal_order_traits(a: MaximalOrder) -> impl Send + Sync + Clone + Debug { a }

fn prime_ideal_order(a: &PrimeIdeal) -> &MaximalOrder { PrimeIdeal::order(a) }
fn prime_ideal_prime(a: &PrimeIdeal) -> &Integer { PrimeIdeal::prime(a) }
fn prime_ideal_e(a: &PrimeIdeal) -> u32 { PrimeIdeal::e(a) }
fn prime_ideal_f(a: &PrimeIdeal) -> u32 { PrimeIdeal::f(a) }
fn prime_ideal_norm(a: &PrimeIdeal) -> Integer { PrimeIdeal::norm(a) }
fn prime_ideal_valuation_of(a: &PrimeIdeal, b: &FieldElement) -> Option<i64> { PrimeIdeal::valuation_of(a, b) }
fn prime_ideal_traits(a: PrimeIdeal) -> impl Send + Sync + Clone + PartialEq + Debug { a }
