//! The released items of `ndescent::theta`.

use ndescent::{Control, Rational, Result};
use ndescent::algebra::{Field, Form, Matrix, Poly, Rationals, Ring};
use ndescent::black_box::{Algebra, BlackBox, Obstruction, Place};
use ndescent::curve::{Curve, Point, TorsionOrbit};
use ndescent::model::{Model};
use ndescent::theta::{Answer, BrauerSeveriDiagram, Class, CommutativeExtension, Element, EnvelopingAlgebra, Epsilon, EtaleAlgebra, MAX_N, Method, NormalCurve, ObstructionAlgebra, Representation, Tensor, TensorSquare, ThetaGroup, TorsionTorsor, TorsorDivisorPair, are_equivalent, sum};
use std::fmt::{Debug, Display};
use std::hash::{Hash};

fn class_from_alpha<F: Field + 'static>(a: &EtaleAlgebra<F>, b: &[F::Element], c: &Control) -> Result<Class<F>> { Class::from_alpha(a, b, c) }
fn class_all_from_alpha<F: Field + 'static>(a: &EtaleAlgebra<F>, b: &[F::Element], c: &Control) -> Result<Vec<Class<F>>> { Class::all_from_alpha(a, b, c) }
fn class_from_rho<F: Field>(a: &EtaleAlgebra<F>, b: &Tensor<F>, c: &Control) -> Result<Class<F>> { Class::from_rho(a, b, c) }
fn class_zero<F: Field>(a: &EtaleAlgebra<F>) -> Class<F> { Class::zero(a) }
fn class_etale_algebra<F: Field>(a: &Class<F>) -> &EtaleAlgebra<F> { Class::etale_algebra(a) }
fn class_rho<F: Field>(a: &Class<F>) -> &Tensor<F> { Class::rho(a) }
fn class_alpha<F: Field>(a: &Class<F>) -> Element<F> { Class::alpha(a) }
fn class_times_coboundary<F: Field>(a: &Class<F>, b: &[F::Element]) -> Result<Class<F>> { Class::times_coboundary(a, b) }
fn class_add<F: Field>(a: &Class<F>, b: &Class<F>) -> Result<Class<F>> { Class::add(a, b) }
fn class_sub<F: Field>(a: &Class<F>, b: &Class<F>) -> Result<Class<F>> { Class::sub(a, b) }
fn class_neg<F: Field>(a: &Class<F>) -> Result<Class<F>> { Class::neg(a) }
fn class_multiple<F: Field>(a: &Class<F>, b: i64) -> Class<F> { Class::multiple(a, b) }
fn class_coboundary_root<F: Field>(a: &Class<F>, b: &Control) -> Result<Option<Element<F>>> { Class::coboundary_root(a, b) }
fn class_is_zero<F: Field>(a: &Class<F>, b: &Control) -> Result<bool> { Class::is_zero(a, b) }
fn class_equals<F: Field>(a: &Class<F>, b: &Class<F>, c: &Control) -> Result<bool> { Class::equals(a, b, c) }
fn class_flex_algebra<'s, F: Field>(a: &'s Class<F>, b: &Control) -> Result<&'s EnvelopingAlgebra<F>> { Class::flex_algebra(a, b) }
fn class_from_point<F: Field>(a: &EtaleAlgebra<F>, b: &Point<F::Element>) -> Result<Class<F>> { Class::from_point(a, b) }
fn class_from_model<F: Field>(a: &EtaleAlgebra<F>, b: &Model<F>, c: &Control) -> Result<Class<F>> { Class::from_model(a, b, c) }
fn class_obstruction_algebra<F: Field>(a: &Class<F>, b: Epsilon, c: Option<&Matrix<F::Element>>, d: &Control) -> Result<ObstructionAlgebra<F>> { Class::obstruction_algebra(a, b, c, d) }
fn class_representation<F: Field>(a: &Class<F>, b: &(impl BlackBox<F> + ?Sized), c: &Control) -> Result<Answer<Representation<F>>> { Class::representation(a, b, c) }
fn class_obstruction(a: &Class<Rationals>, b: &Control) -> Result<Vec<(Place, Rational)>> { Class::obstruction(a, b) }
fn class_traits<F: Field>(a: Class<F>) -> impl Send + Sync { a }
fn class_traits_2<F: Clone + Field>(a: Class<F>) -> impl Clone { a }
fn class_traits_3<F: Debug + Field>(a: Class<F>) -> impl Debug { a }

fn covering_new<F: Field>(a: &Class<F>, b: &Control) -> Result<ndescent::theta::Covering<F>> { ndescent::theta::Covering::new(a, b) }
fn covering_class<F: Field>(a: &ndescent::theta::Covering<F>) -> &Class<F> { ndescent::theta::Covering::class(a) }
fn covering_quadrics_of_type_1<F: Field>(a: &ndescent::theta::Covering<F>) -> Vec<Form<F::Element>> { ndescent::theta::Covering::quadrics_of_type_1(a) }
fn covering_quadrics_of_type_2<F: Field>(a: &ndescent::theta::Covering<F>) -> Vec<Form<F::Element>> { ndescent::theta::Covering::quadrics_of_type_2(a) }
fn covering_map_point<F: Field>(a: &ndescent::theta::Covering<F>, b: &[F::Element]) -> Result<Point<F::Element>> { ndescent::theta::Covering::map_point(a, b) }
fn covering_point_above<F: Field>(a: &ndescent::theta::Covering<F>, b: &Point<F::Element>, c: &Control) -> Result<Option<Element<F>>> { ndescent::theta::Covering::point_above(a, b, c) }
fn covering_traits<F: Field>(a: ndescent::theta::Covering<F>) -> impl Send + Sync { a }
fn covering_traits_2<F: Clone + Field>(a: ndescent::theta::Covering<F>) -> impl Clone { a }
fn covering_traits_3<F: Debug + Field>(a: ndescent::theta::Covering<F>) -> impl Debug { a }

fn enveloping_algebra_new<F: Field>(a: &EtaleAlgebra<F>, b: &Tensor<F>, c: &Control) -> Result<EnvelopingAlgebra<F>> { EnvelopingAlgebra::new(a, b, c) }
fn enveloping_algebra_products<F: Field>(a: &EnvelopingAlgebra<F>) -> &Matrix<F::Element> { EnvelopingAlgebra::products(a) }
fn enveloping_algebra_one<F: Field>(a: &EnvelopingAlgebra<F>) -> &[F::Element] { EnvelopingAlgebra::one(a) }
fn enveloping_algebra_mul<F: Field>(a: &EnvelopingAlgebra<F>, b: &[F::Element], c: &[F::Element]) -> Result<Element<F>> { EnvelopingAlgebra::mul(a, b, c) }
fn enveloping_algebra_traits<F: Field>(a: EnvelopingAlgebra<F>) -> impl Send + Sync { a }
fn enveloping_algebra_traits_2<F: Clone + Field>(a: EnvelopingAlgebra<F>) -> impl Clone where F::Element: Clone { a }
fn enveloping_algebra_traits_3<F: Debug + Field>(a: EnvelopingAlgebra<F>) -> impl Debug where F::Element: Debug { a }

fn element<F: Field>(a: Element<F>) -> Vec<F::Element> { a }

fn etale_algebra_new<F: Field>(a: &Curve<F>, b: u32) -> Result<EtaleAlgebra<F>> { EtaleAlgebra::new(a, b) }
fn etale_algebra_from_orbits<F: Field>(a: &Curve<F>, b: u32, c: Vec<TorsionOrbit<F>>) -> Result<EtaleAlgebra<F>> { EtaleAlgebra::from_orbits(a, b, c) }
fn etale_algebra_curve<F: Field>(a: &EtaleAlgebra<F>) -> &Curve<F> { EtaleAlgebra::curve(a) }
fn etale_algebra_field<F: Field>(a: &EtaleAlgebra<F>) -> &F { EtaleAlgebra::field(a) }
fn etale_algebra_n<F: Field>(a: &EtaleAlgebra<F>) -> usize { EtaleAlgebra::n(a) }
fn etale_algebra_dimension<F: Field>(a: &EtaleAlgebra<F>) -> usize { EtaleAlgebra::dimension(a) }
fn etale_algebra_orbits<F: Field>(a: &EtaleAlgebra<F>) -> &[TorsionOrbit<F>] { EtaleAlgebra::orbits(a) }
fn etale_algebra_element<F: Field>(a: &EtaleAlgebra<F>, b: &F::Element, c: &[Poly<F::Element>]) -> Result<Element<F>> { EtaleAlgebra::element(a, b, c) }
fn etale_algebra_values<F: Field>(a: &EtaleAlgebra<F>, b: &[F::Element]) -> Result<(F::Element, Vec<Poly<F::Element>>)> { EtaleAlgebra::values(a, b) }
fn etale_algebra_trace<F: Field>(a: &EtaleAlgebra<F>, b: &[F::Element]) -> Result<F::Element> { EtaleAlgebra::trace(a, b) }
fn etale_algebra_dual_basis<F: Field>(a: &EtaleAlgebra<F>) -> &Matrix<F::Element> { EtaleAlgebra::dual_basis(a) }
fn etale_algebra_kummer<F: Field>(a: &EtaleAlgebra<F>, b: &Point<F::Element>) -> Result<Element<F>> { EtaleAlgebra::kummer(a, b) }
fn etale_algebra_nth_root<F: Field>(a: &EtaleAlgebra<F>, b: &[F::Element], c: &Control) -> Result<Option<Element<F>>> { EtaleAlgebra::nth_root(a, b, c) }
fn etale_algebra_tensor_square<F: Field>(a: &EtaleAlgebra<F>) -> TensorSquare<F> { EtaleAlgebra::tensor_square(a) }
fn etale_algebra_tensor<F: Field>(a: &EtaleAlgebra<F>, b: &[F::Element], c: &[F::Element]) -> Result<Tensor<F>> { EtaleAlgebra::tensor(a, b, c) }
fn etale_algebra_comultiply<F: Field>(a: &EtaleAlgebra<F>, b: &[F::Element]) -> Result<Tensor<F>> { EtaleAlgebra::comultiply(a, b) }
fn etale_algebra_trace_of_tensor<F: Field>(a: &EtaleAlgebra<F>, b: &Tensor<F>, c: &Control) -> Result<Element<F>> { EtaleAlgebra::trace_of_tensor(a, b, c) }
fn etale_algebra_coboundary<F: Field>(a: &EtaleAlgebra<F>, b: &[F::Element]) -> Result<Tensor<F>> { EtaleAlgebra::coboundary(a, b) }
fn etale_algebra_epsilon<F: Field>(a: &EtaleAlgebra<F>, b: Epsilon) -> Result<Tensor<F>> { EtaleAlgebra::epsilon(a, b) }
fn etale_algebra_weil_pairing<F: Field>(a: &EtaleAlgebra<F>) -> Tensor<F> { EtaleAlgebra::weil_pairing(a) }
fn etale_algebra_translation_matrix<F: Field>(a: &EtaleAlgebra<F>, b: Epsilon) -> Result<Matrix<Element<F>>> { EtaleAlgebra::translation_matrix(a, b) }
fn etale_algebra_fourier_transform<F: Field>(a: &EtaleAlgebra<F>, b: &[F::Element]) -> Result<Element<F>> { EtaleAlgebra::fourier_transform(a, b) }
fn etale_algebra_traits<F: Field>(a: EtaleAlgebra<F>) -> impl Send + Sync + Ring + Debug { a }
fn etale_algebra_traits_2<F: Clone + Field>(a: EtaleAlgebra<F>) -> impl Clone { a }

const _: u32 = MAX_N;

fn tensor<F: Field>(a: Tensor<F>) -> Matrix<F::Element> { a }

fn brauer_severi_diagram_new<F: Field>(a: &Class<F>, b: &Control) -> Result<BrauerSeveriDiagram<F>> { BrauerSeveriDiagram::new(a, b) }
fn brauer_severi_diagram_class<F: Field>(a: &BrauerSeveriDiagram<F>) -> &Class<F> { BrauerSeveriDiagram::class(a) }
fn brauer_severi_diagram_covering<F: Field>(a: &BrauerSeveriDiagram<F>) -> &ndescent::theta::Covering<F> { BrauerSeveriDiagram::covering(a) }
fn brauer_severi_diagram_variety<F: Field>(a: &BrauerSeveriDiagram<F>) -> &ObstructionAlgebra<F> { BrauerSeveriDiagram::variety(a) }
fn brauer_severi_diagram_map_point<F: Field>(a: &BrauerSeveriDiagram<F>, b: &[F::Element]) -> Result<Vec<F::Element>> { BrauerSeveriDiagram::map_point(a, b) }
fn brauer_severi_diagram_trivialise<F: Field>(a: &BrauerSeveriDiagram<F>, b: Method, c: &(impl BlackBox<F> + ?Sized), d: &Control) -> Result<Answer<NormalCurve<F>>> { BrauerSeveriDiagram::trivialise(a, b, c, d) }
fn brauer_severi_diagram_traits<F: Field>(a: BrauerSeveriDiagram<F>) -> impl Send + Sync { a }
fn brauer_severi_diagram_traits_2<F: Clone + Field>(a: BrauerSeveriDiagram<F>) -> impl Clone { a }
fn brauer_severi_diagram_traits_3<F: Debug + Field>(a: BrauerSeveriDiagram<F>) -> impl Debug { a }

fn commutative_extension_new<F: Field>(a: &Class<F>) -> CommutativeExtension<F> { CommutativeExtension::new(a) }
fn commutative_extension_from_factor_set<F: Field>(a: &EtaleAlgebra<F>, b: &Tensor<F>, c: &Control) -> Result<CommutativeExtension<F>> { CommutativeExtension::from_factor_set(a, b, c) }
fn commutative_extension_class<F: Field>(a: &CommutativeExtension<F>) -> &Class<F> { CommutativeExtension::class(a) }
fn commutative_extension_inv1<F: Field>(a: &CommutativeExtension<F>) -> Element<F> { CommutativeExtension::inv1(a) }
fn commutative_extension_inv2<F: Field>(a: &CommutativeExtension<F>) -> &Tensor<F> { CommutativeExtension::inv2(a) }
fn commutative_extension_enveloping_algebra<F: Field>(a: &CommutativeExtension<F>, b: &Control) -> Result<EnvelopingAlgebra<F>> { CommutativeExtension::enveloping_algebra(a, b) }
fn commutative_extension_traits<F: Field>(a: CommutativeExtension<F>) -> impl Send + Sync { a }
fn commutative_extension_traits_2<F: Clone + Field>(a: CommutativeExtension<F>) -> impl Clone { a }
fn commutative_extension_traits_3<F: Debug + Field>(a: CommutativeExtension<F>) -> impl Debug { a }

fn theta_group_new<F: Field>(a: &Class<F>) -> ThetaGroup<F> { ThetaGroup::new(a) }
fn theta_group_from_factor_set<F: Field>(a: &EtaleAlgebra<F>, b: &Tensor<F>, c: &Control) -> Result<ThetaGroup<F>> { ThetaGroup::from_factor_set(a, b, c) }
fn theta_group_class<F: Field>(a: &ThetaGroup<F>) -> &Class<F> { ThetaGroup::class(a) }
fn theta_group_inv1<F: Field>(a: &ThetaGroup<F>) -> Element<F> { ThetaGroup::inv1(a) }
fn theta_group_inv2<F: Field>(a: &ThetaGroup<F>) -> &Tensor<F> { ThetaGroup::inv2(a) }
fn theta_group_enveloping_algebra<F: Field>(a: &ThetaGroup<F>, b: &Control) -> Result<EnvelopingAlgebra<F>> { ThetaGroup::enveloping_algebra(a, b) }
fn theta_group_traits<F: Field>(a: ThetaGroup<F>) -> impl Send + Sync { a }
fn theta_group_traits_2<F: Clone + Field>(a: ThetaGroup<F>) -> impl Clone { a }
fn theta_group_traits_3<F: Debug + Field>(a: ThetaGroup<F>) -> impl Debug { a }

fn torsor_divisor_pair_new<F: Field>(a: &Class<F>, b: &Control) -> Result<TorsorDivisorPair<F>> { TorsorDivisorPair::new(a, b) }
fn torsor_divisor_pair_from_point<F: Field>(a: &EtaleAlgebra<F>, b: &Point<F::Element>, c: &Control) -> Result<TorsorDivisorPair<F>> { TorsorDivisorPair::from_point(a, b, c) }
fn torsor_divisor_pair_class<F: Field>(a: &TorsorDivisorPair<F>) -> &Class<F> { TorsorDivisorPair::class(a) }
fn torsor_divisor_pair_covering<F: Field>(a: &TorsorDivisorPair<F>) -> &ndescent::theta::Covering<F> { TorsorDivisorPair::covering(a) }
fn torsor_divisor_pair_rational_divisor<F: Field>(a: &TorsorDivisorPair<F>, b: &(impl BlackBox<F> + ?Sized), c: &Control) -> Result<Answer<(NormalCurve<F>, Form<F::Element>)>> { TorsorDivisorPair::rational_divisor(a, b, c) }
fn torsor_divisor_pair_traits<F: Field>(a: TorsorDivisorPair<F>) -> impl Send + Sync { a }
fn torsor_divisor_pair_traits_2<F: Clone + Field>(a: TorsorDivisorPair<F>) -> impl Clone { a }
fn torsor_divisor_pair_traits_3<F: Debug + Field>(a: TorsorDivisorPair<F>) -> impl Debug { a }

fn method_hesse() -> Method { Method::Hesse }
fn method_flex() -> Method { Method::Flex }
fn method_segre() -> Method { Method::Segre }
fn method_check(a: Method, b: usize) -> Result<()> { Method::check(a, b) }
fn method_curve<F: Field>(a: Method, b: &Class<F>, c: &(impl BlackBox<F> + ?Sized), d: &Control) -> Result<Answer<NormalCurve<F>>> { Method::curve(a, b, c, d) }
fn method_curve_of<F: Field>(a: Method, b: &Representation<F>, c: &Control) -> Result<NormalCurve<F>> { Method::curve_of(a, b, c) }
fn method_traits(a: Method) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash + Display { a }

fn normal_curve_representation<F: Field>(a: &NormalCurve<F>) -> &Representation<F> { NormalCurve::representation(a) }
fn normal_curve_equations<F: Field>(a: &NormalCurve<F>) -> &[Form<F::Element>] { NormalCurve::equations(a) }
fn normal_curve_model<F: Field>(a: &NormalCurve<F>) -> Option<&Model<F>> { NormalCurve::model(a) }
fn normal_curve_contains<F: Field>(a: &NormalCurve<F>, b: &[F::Element]) -> bool { NormalCurve::contains(a, b) }
fn normal_curve_map_point<F: Field>(a: &NormalCurve<F>, b: &[F::Element], c: &Control) -> Result<Point<F::Element>> { NormalCurve::map_point(a, b, c) }
fn normal_curve_point_above<F: Field>(a: &NormalCurve<F>, b: &Point<F::Element>, c: &Control) -> Result<Option<Vec<F::Element>>> { NormalCurve::point_above(a, b, c) }
fn normal_curve_traits<F: Field>(a: NormalCurve<F>) -> impl Send + Sync { a }
fn normal_curve_traits_2<F: Clone + Field>(a: NormalCurve<F>) -> impl Clone where F::Element: Clone { a }
fn normal_curve_traits_3<F: Debug + Field>(a: NormalCurve<F>) -> impl Debug where F::Element: Debug { a }

fn free_are_equivalent<F: Field>(a: &Model<F>, b: &Model<F>, c: &Control) -> Result<bool> { are_equivalent(a, b, c) }

fn free_sum(a: &Model<Rationals>, b: &Model<Rationals>, c: &Control) -> Result<Answer<Model<Rationals>>> { sum(a, b, c) }

fn answer_found<T>(a: T) -> Answer<T> { Answer::Found(a) }
fn answer_obstructed<T>(a: Obstruction) -> Answer<T> { Answer::Obstructed(a) }
fn answer_found_2<T>(a: Answer<T>) -> Option<T> { Answer::found(a) }
fn answer_traits<T>(a: Answer<T>) -> impl Send where T: Send { a }
fn answer_traits_2<T>(a: Answer<T>) -> impl Sync where T: Sync { a }
fn answer_traits_3<T: Clone>(a: Answer<T>) -> impl Clone { a }
fn answer_traits_4<T: Debug>(a: Answer<T>) -> impl Debug { a }

fn obstruction_algebra_algebra<F: Field>(a: &ObstructionAlgebra<F>) -> &Algebra<F> { ObstructionAlgebra::algebra(a) }
fn obstruction_algebra_basis<F: Field>(a: &ObstructionAlgebra<F>) -> &Matrix<F::Element> { ObstructionAlgebra::basis(a) }
fn obstruction_algebra_class<F: Field>(a: &ObstructionAlgebra<F>) -> &Class<F> { ObstructionAlgebra::class(a) }
fn obstruction_algebra_trivialise<F: Field>(a: &ObstructionAlgebra<F>, b: &(impl BlackBox<F> + ?Sized), c: &Control) -> Result<Answer<Representation<F>>> { ObstructionAlgebra::trivialise(a, b, c) }
fn obstruction_algebra_representation<F: Field>(a: &ObstructionAlgebra<F>, b: &[Matrix<F::Element>]) -> Result<Representation<F>> { ObstructionAlgebra::representation(a, b) }
fn obstruction_algebra_traits<F: Field>(a: ObstructionAlgebra<F>) -> impl Send + Sync { a }
fn obstruction_algebra_traits_2<F: Clone + Field>(a: ObstructionAlgebra<F>) -> impl Clone where F::Element: Clone { a }
fn obstruction_algebra_traits_3<F: Debug + Field>(a: ObstructionAlgebra<F>) -> impl Debug where F::Element: Debug { a }

fn representation_from_model<F: Field>(a: &EtaleAlgebra<F>, b: &Model<F>, c: &Control) -> Result<Representation<F>> { Representation::from_model(a, b, c) }
fn representation_new<F: Field>(a: &EtaleAlgebra<F>, b: &Matrix<Element<F>>, c: &Control) -> Result<Representation<F>> { Representation::new(a, b, c) }
fn representation_base<F: Field>(a: &EtaleAlgebra<F>) -> Representation<F> { Representation::base(a) }
fn representation_class<F: Field>(a: &Representation<F>) -> &Class<F> { Representation::class(a) }
fn representation_matrix<F: Field>(a: &Representation<F>) -> Matrix<Element<F>> { Representation::matrix(a) }
fn representation_determinant<F: Field>(a: &Representation<F>) -> Element<F> { Representation::determinant(a) }
fn representation_image<F: Field>(a: &Representation<F>, b: &[F::Element]) -> Result<Matrix<F::Element>> { Representation::image(a, b) }
fn representation_traits<F: Field>(a: Representation<F>) -> impl Send + Sync { a }
fn representation_traits_2<F: Clone + Field>(a: Representation<F>) -> impl Clone where F::Element: Clone { a }
fn representation_traits_3<F: Debug + Field>(a: Representation<F>) -> impl Debug where F::Element: Debug { a }

fn tensor_square_traits<F: Field>(a: TensorSquare<F>) -> impl Send + Sync + Ring { a }
fn tensor_square_traits_2<F: Clone + Field>(a: TensorSquare<F>) -> impl Clone { a }
fn tensor_square_traits_3<F: Debug + Field>(a: TensorSquare<F>) -> impl Debug { a }

fn torsion_torsor_new<F: Field>(a: &Class<F>, b: &Control) -> Result<TorsionTorsor<F>> { TorsionTorsor::new(a, b) }
fn torsion_torsor_from_action<F: Field>(a: &EtaleAlgebra<F>, b: &Matrix<F::Element>, c: &[Tensor<F>], d: &Control) -> Result<TorsionTorsor<F>> { TorsionTorsor::from_action(a, b, c, d) }
fn torsion_torsor_class<F: Field>(a: &TorsionTorsor<F>) -> &Class<F> { TorsionTorsor::class(a) }
fn torsion_torsor_products<F: Field>(a: &TorsionTorsor<F>) -> &Matrix<F::Element> { TorsionTorsor::products(a) }
fn torsion_torsor_action<F: Field>(a: &TorsionTorsor<F>) -> &[Tensor<F>] { TorsionTorsor::action(a) }
fn torsion_torsor_traits<F: Field>(a: TorsionTorsor<F>) -> impl Send + Sync { a }
fn torsion_torsor_traits_2<F: Clone + Field>(a: TorsionTorsor<F>) -> impl Clone where F::Element: Clone { a }
fn torsion_torsor_traits_3<F: Debug + Field>(a: TorsionTorsor<F>) -> impl Debug where F::Element: Debug { a }

fn epsilon_matrices() -> Epsilon { Epsilon::Matrices }
fn epsilon_functions() -> Epsilon { Epsilon::Functions }
fn epsilon_weil_root() -> Epsilon { Epsilon::WeilRoot }
fn epsilon_traits(a: Epsilon) -> impl Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq { a }
