//! The released items of `ndescent::curve`.

use ndescent::{Ball, Control, Integer, Rational, Result};
use ndescent::algebra::{Field, Matrix, Poly, Rationals, Ring};
use ndescent::curve::{Curve, Isogeny, Isomorphism, Kodaira, LocalData, MinimalModel, Point, TorsionOrbit};
use std::fmt::{Debug, Display};
use std::hash::{Hash};

fn isogeny_degree(a: &Isogeny) -> u8 { Isogeny::degree(a) }
fn isogeny_kernel_polynomial(a: &Isogeny) -> &Poly<Rational> { Isogeny::kernel_polynomial(a) }
fn isogeny_domain(a: &Isogeny) -> &Curve<Rationals> { Isogeny::domain(a) }
fn isogeny_codomain(a: &Isogeny) -> &Curve<Rationals> { Isogeny::codomain(a) }
fn isogeny_dual(a: &Isogeny) -> Result<Isogeny> { Isogeny::dual(a) }
fn isogeny_image(a: &Isogeny, b: &Point<Rational>) -> Result<Point<Rational>> { Isogeny::image(a, b) }
fn isogeny_traits(a: Isogeny) -> impl Send + Sync + Clone + Debug { a }

fn minimal_model_are_independent(a: &MinimalModel, b: &[Point<Rational>], c: &Control) -> Result<bool> { MinimalModel::are_independent(a, b, c) }
fn minimal_model_height(a: &MinimalModel, b: &Point<Rational>, c: u32) -> Result<Ball> { MinimalModel::height(a, b, c) }
fn minimal_model_height_pairing(a: &MinimalModel, b: &[Point<Rational>], c: u32) -> Result<Matrix<Ball>> { MinimalModel::height_pairing(a, b, c) }
fn minimal_model_new(a: &Curve<Rationals>, b: &Control) -> Result<MinimalModel> { MinimalModel::new(a, b) }
fn minimal_model_given(a: &MinimalModel) -> &Curve<Rationals> { MinimalModel::given(a) }
fn minimal_model_curve(a: &MinimalModel) -> &Curve<Rationals> { MinimalModel::curve(a) }
fn minimal_model_isomorphism(a: &MinimalModel) -> &Isomorphism<Rational> { MinimalModel::isomorphism(a) }
fn minimal_model_to_minimal(a: &MinimalModel, b: &Point<Rational>) -> Point<Rational> { MinimalModel::to_minimal(a, b) }
fn minimal_model_to_given(a: &MinimalModel, b: &Point<Rational>) -> Point<Rational> { MinimalModel::to_given(a, b) }
fn minimal_model_local_data(a: &MinimalModel) -> &[LocalData] { MinimalModel::local_data(a) }
fn minimal_model_bad_primes(a: &MinimalModel) -> Vec<Integer> { MinimalModel::bad_primes(a) }
fn minimal_model_tamagawa_number(a: &MinimalModel, b: &Integer) -> u32 { MinimalModel::tamagawa_number(a, b) }
fn minimal_model_conductor(a: &MinimalModel) -> Integer { MinimalModel::conductor(a) }
fn minimal_model_traits(a: MinimalModel) -> impl Send + Sync + Clone + Debug { a }

fn kodaira_i(a: u32) -> Kodaira { Kodaira::I(a) }
fn kodaira_i_i() -> Kodaira { Kodaira::II }
fn kodaira_i_i_i() -> Kodaira { Kodaira::III }
fn kodaira_i_v() -> Kodaira { Kodaira::IV }
fn kodaira_i_star(a: u32) -> Kodaira { Kodaira::IStar(a) }
fn kodaira_i_v_star() -> Kodaira { Kodaira::IVStar }
fn kodaira_i_i_i_star() -> Kodaira { Kodaira::IIIStar }
fn kodaira_i_i_star() -> Kodaira { Kodaira::IIStar }
fn kodaira_traits(a: Kodaira) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash + Display { a }

fn local_data_prime(a: LocalData) -> Integer { a.prime }
fn local_data_kodaira(a: LocalData) -> Kodaira { a.kodaira }
fn local_data_tamagawa_number(a: LocalData) -> u32 { a.tamagawa_number }
fn local_data_conductor_exponent(a: LocalData) -> u32 { a.conductor_exponent }
fn local_data_discriminant_exponent(a: LocalData) -> u32 { a.discriminant_exponent }
fn local_data_traits(a: LocalData) -> impl Send + Sync + Clone + Debug + PartialEq + Eq { a }

fn torsion_orbit_modulus<F: Field>(a: TorsionOrbit<F>) -> Poly<F::Element> { a.modulus }
fn torsion_orbit_x<F: Field>(a: TorsionOrbit<F>) -> Poly<F::Element> { a.x }
fn torsion_orbit_y<F: Field>(a: TorsionOrbit<F>) -> Poly<F::Element> { a.y }
fn torsion_orbit_order<F: Field>(a: TorsionOrbit<F>) -> u32 { a.order }
fn torsion_orbit_new<F: Field>(a: &Curve<F>, b: u32, c: Poly<F::Element>, d: &Poly<F::Element>, e: &Poly<F::Element>) -> Result<TorsionOrbit<F>> { TorsionOrbit::new(a, b, c, d, e) }
fn torsion_orbit_traits<F: Field>(a: TorsionOrbit<F>) -> impl Send + Sync { a }
fn torsion_orbit_traits_2<F: Clone + Field>(a: TorsionOrbit<F>) -> impl Clone where F::Element: Clone { a }
fn torsion_orbit_traits_3<F: Debug + Field>(a: TorsionOrbit<F>) -> impl Debug where F::Element: Debug { a }

fn curve_points_with_x(a: &Curve<Rationals>, b: &Rational) -> Vec<Point<Rational>> { Curve::points_with_x(a, b) }
fn curve_divide_point(a: &Curve<Rationals>, b: &Point<Rational>, c: u8) -> Result<Vec<Point<Rational>>> { Curve::divide_point(a, b, c) }
fn curve_torsion_points(a: &Curve<Rationals>) -> Result<Vec<Point<Rational>>> { Curve::torsion_points(a) }
fn curve_isogenies(a: &Curve<Rationals>, b: u8) -> Result<Vec<Isogeny>> { Curve::isogenies(a, b) }
fn curve_minimal_equation(a: &Curve<Rationals>, b: &Control) -> Result<(Curve<Rationals>, Isomorphism<Rational>)> { Curve::minimal_equation(a, b) }
fn curve_isomorphism_to(a: &Curve<Rationals>, b: &Curve<Rationals>) -> Option<Isomorphism<Rational>> { Curve::isomorphism_to(a, b) }
fn curve_from_ints(a: [i64; 5]) -> Result<Curve<Rationals>> { Curve::from_ints(a) }
fn curve_new<R: Ring>(a: R, b: [R::Element; 5]) -> Result<Curve<R>> { Curve::new(a, b) }
fn curve_ring<R: Ring>(a: &Curve<R>) -> &R { Curve::ring(a) }
fn curve_a_invariants<R: Ring>(a: &Curve<R>) -> &[R::Element; 5] { Curve::a_invariants(a) }
fn curve_b_invariants<R: Ring>(a: &Curve<R>) -> [R::Element; 4] { Curve::b_invariants(a) }
fn curve_c_invariants<R: Ring>(a: &Curve<R>) -> (R::Element, R::Element) { Curve::c_invariants(a) }
fn curve_discriminant<R: Ring>(a: &Curve<R>) -> R::Element { Curve::discriminant(a) }
fn curve_contains<R: Ring>(a: &Curve<R>, b: &Point<R::Element>) -> bool { Curve::contains(a, b) }
fn curve_point<R: Ring>(a: &Curve<R>, b: R::Element, c: R::Element) -> Result<Point<R::Element>> { Curve::point(a, b, c) }
fn curve_neg<R: Ring>(a: &Curve<R>, b: &Point<R::Element>) -> Point<R::Element> { Curve::neg(a, b) }
fn curve_add<R: Ring>(a: &Curve<R>, b: &Point<R::Element>, c: &Point<R::Element>) -> Point<R::Element> { Curve::add(a, b, c) }
fn curve_multiple<R: Ring>(a: &Curve<R>, b: i64, c: &Point<R::Element>) -> Point<R::Element> { Curve::multiple(a, b, c) }
fn curve_two_division_polynomial<R: Ring>(a: &Curve<R>) -> Poly<R::Element> { Curve::two_division_polynomial(a) }
fn curve_division_polynomial<R: Ring>(a: &Curve<R>, b: u8) -> Poly<R::Element> { Curve::division_polynomial(a, b) }
fn curve_transform<R: Ring>(a: &Curve<R>, b: &Isomorphism<R::Element>) -> Option<Curve<R>> { Curve::transform(a, b) }
fn curve_traits<R: Ring>(a: Curve<R>) -> impl Send + Sync + Display { a }
fn curve_traits_2<R: Clone + Ring>(a: Curve<R>) -> impl Clone where R::Element: Clone { a }
fn curve_traits_3<R: Debug + Ring>(a: Curve<R>) -> impl Debug where R::Element: Debug { a }
fn curve_traits_4<R: Ring + PartialEq>(a: Curve<R>) -> impl PartialEq { a }

fn isomorphism_u<T>(a: Isomorphism<T>) -> T { a.u }
fn isomorphism_r<T>(a: Isomorphism<T>) -> T { a.r }
fn isomorphism_s<T>(a: Isomorphism<T>) -> T { a.s }
fn isomorphism_t<T>(a: Isomorphism<T>) -> T { a.t }
fn isomorphism_new<T: Clone>(a: T, b: T, c: T, d: T) -> Isomorphism<T> { Isomorphism::new(a, b, c, d) }
fn isomorphism_image<T: Clone>(a: &Isomorphism<T>, b: &impl Ring<Element = T>, c: &Point<T>) -> Option<Point<T>> { Isomorphism::image(a, b, c) }
fn isomorphism_preimage<T: Clone>(a: &Isomorphism<T>, b: &impl Ring<Element = T>, c: &Point<T>) -> Point<T> { Isomorphism::preimage(a, b, c) }
fn isomorphism_traits<T>(a: Isomorphism<T>) -> impl Send where T: Send { a }
fn isomorphism_traits_2<T>(a: Isomorphism<T>) -> impl Sync where T: Sync { a }
fn isomorphism_traits_3<T: Clone>(a: Isomorphism<T>) -> impl Clone { a }
fn isomorphism_traits_4<T: Debug>(a: Isomorphism<T>) -> impl Debug { a }
fn isomorphism_traits_5<T: PartialEq>(a: Isomorphism<T>) -> impl PartialEq { a }
fn isomorphism_traits_6<T: Eq>(a: Isomorphism<T>) -> impl Eq { a }

fn point_origin<T>() -> Point<T> { Point::origin() }
fn point_new<T>(a: T, b: T) -> Point<T> { Point::new(a, b) }
fn point_is_origin<T>(a: &Point<T>) -> bool { Point::is_origin(a) }
fn point_xy<T>(a: &Point<T>) -> Option<(&T, &T)> { Point::xy(a) }
fn point_map<T, U>(a: &Point<T>, b: impl Fn(&T) -> U) -> Point<U> { Point::map(a, b) }
fn point_traits<T>(a: Point<T>) -> impl Send where T: Send { a }
fn point_traits_2<T>(a: Point<T>) -> impl Sync where T: Sync { a }
fn point_traits_3<T: Clone>(a: Point<T>) -> impl Clone { a }
fn point_traits_4<T: Debug>(a: Point<T>) -> impl Debug { a }
fn point_traits_5<T: PartialEq>(a: Point<T>) -> impl PartialEq { a }
fn point_traits_6<T: Eq>(a: Point<T>) -> impl Eq { a }
fn point_traits_7<T: Hash>(a: Point<T>) -> impl Hash { a }
