//! The released items of `ndescent::descent`.

use ndescent::{Assumptions, Ball, Control, Integer, Proof, Rational, Result};
use ndescent::algebra::{Form, Rationals};
use ndescent::black_box::{BlackBox};
use ndescent::curve::{Curve, Isogeny, Point};
use ndescent::descent::{Elements, IsogenyCovering, IsogenyDescent, IsogenySelmerGroup, Options, RankBounds, RankOptions, SelmerGroup, ShaBounds, isogeny_descent, rank, rank_from};
use ndescent::model::{Model};
use ndescent::number_field::{Engine};
use ndescent::theta::{Class, Method};
use std::fmt::{Debug};
use std::sync::{Arc};

fn covering_element(a: &ndescent::descent::Covering) -> &[u8] { ndescent::descent::Covering::element(a) }
fn covering_model(a: &ndescent::descent::Covering) -> &Model<Rationals> { ndescent::descent::Covering::model(a) }
fn covering_map(a: &ndescent::descent::Covering) -> Option<[Form<Rational>; 3]> { ndescent::descent::Covering::map(a) }
fn covering_map_point(a: &ndescent::descent::Covering, b: &[Rational]) -> Result<Point<Rational>> { ndescent::descent::Covering::map_point(a, b) }
fn covering_traits(a: ndescent::descent::Covering) -> impl Send + Sync + Clone + Debug { a }

fn elements_dimension(a: &Elements) -> usize { Elements::dimension(a) }
fn elements_total(a: &Elements) -> Integer { Elements::total(a) }
fn elements_traits(a: Elements) -> impl Send + Sync + Clone + Debug + Iterator { a }

fn isogeny_covering_element(a: &IsogenyCovering) -> &[u8] { IsogenyCovering::element(a) }
fn isogeny_covering_model(a: &IsogenyCovering) -> &Model<Rationals> { IsogenyCovering::model(a) }
fn isogeny_covering_map_to_codomain(a: &IsogenyCovering, b: &[Rational]) -> Result<Point<Rational>> { IsogenyCovering::map_to_codomain(a, b) }
fn isogeny_covering_map_point(a: &IsogenyCovering, b: &[Rational]) -> Result<Point<Rational>> { IsogenyCovering::map_point(a, b) }
fn isogeny_covering_traits(a: IsogenyCovering) -> impl Send + Sync + Clone + Debug { a }

fn isogeny_descent_image(a: &IsogenyDescent) -> &Curve<Rationals> { IsogenyDescent::image(a) }
fn isogeny_descent_selmer(a: &IsogenyDescent) -> &IsogenySelmerGroup { IsogenyDescent::selmer(a) }
fn isogeny_descent_dual_selmer(a: &IsogenyDescent) -> &IsogenySelmerGroup { IsogenyDescent::dual_selmer(a) }
fn isogeny_descent_rank_upper(a: &IsogenyDescent) -> usize { IsogenyDescent::rank_upper(a) }
fn isogeny_descent_assumptions(a: &IsogenyDescent) -> Assumptions { IsogenyDescent::assumptions(a) }
fn isogeny_descent_traits(a: IsogenyDescent) -> impl Send + Sync + Debug { a }

fn isogeny_selmer_group_covering(a: &IsogenySelmerGroup, b: &[u8], c: &Options) -> Result<IsogenyCovering> { IsogenySelmerGroup::covering(a, b, c) }
fn isogeny_selmer_group_coverings(a: &IsogenySelmerGroup, b: &Options) -> impl Iterator<Item = Result<IsogenyCovering>> { IsogenySelmerGroup::coverings(a, b) }
fn isogeny_selmer_group_isogeny(a: &IsogenySelmerGroup) -> &Isogeny { IsogenySelmerGroup::isogeny(a) }
fn isogeny_selmer_group_dimension(a: &IsogenySelmerGroup) -> usize { IsogenySelmerGroup::dimension(a) }
fn isogeny_selmer_group_assumptions(a: &IsogenySelmerGroup) -> Assumptions { IsogenySelmerGroup::assumptions(a) }
fn isogeny_selmer_group_image_of(a: &IsogenySelmerGroup, b: &Point<Rational>) -> Result<Vec<u8>> { IsogenySelmerGroup::image_of(a, b) }
fn isogeny_selmer_group_elements(a: &IsogenySelmerGroup) -> Elements { IsogenySelmerGroup::elements(a) }
fn isogeny_selmer_group_traits(a: IsogenySelmerGroup) -> impl Send + Sync + Debug { a }

fn free_isogeny_descent(a: &Curve<Rationals>, b: &Options) -> Result<Vec<IsogenyDescent>> { isogeny_descent(a, b) }

fn options_new() -> Options { Options::new() }
fn options_with_control(a: Options, b: Control) -> Options { Options::with_control(a, b) }
fn options_with_proof(a: Options, b: Proof) -> Options { Options::with_proof(a, b) }
fn options_with_method(a: Options, b: Method) -> Options { Options::with_method(a, b) }
fn options_method(a: &Options) -> Option<Method> { Options::method(a) }
fn options_with_engine(a: Options, b: Arc<dyn Engine>) -> Options { Options::with_engine(a, b) }
fn options_with_black_box(a: Options, b: Arc<dyn BlackBox<Rationals>>) -> Options { Options::with_black_box(a, b) }
fn options_engine(a: &Options) -> &dyn Engine { Options::engine(a) }
fn options_black_box(a: &Options) -> Option<&dyn BlackBox<Rationals>> { Options::black_box(a) }
fn options_control(a: &Options) -> &Control { Options::control(a) }
fn options_proof(a: &Options) -> Proof { Options::proof(a) }
fn options_traits(a: Options) -> impl Send + Sync + Clone + Default + Debug { a }

fn rank_bounds_lower(a: RankBounds) -> usize { a.lower }
fn rank_bounds_upper(a: RankBounds) -> Option<usize> { a.upper }
fn rank_bounds_points(a: RankBounds) -> Vec<Point<Rational>> { a.points }
fn rank_bounds_heights(a: RankBounds) -> Vec<Ball> { a.heights }
fn rank_bounds_sha(a: RankBounds) -> Vec<ShaBounds> { a.sha }
fn rank_bounds_assumptions(a: RankBounds) -> Assumptions { a.assumptions }
fn rank_bounds_interrupted(a: RankBounds) -> bool { a.interrupted }
fn rank_bounds_skipped(a: RankBounds) -> Vec<String> { a.skipped }
fn rank_bounds_traits(a: RankBounds) -> impl Send + Sync + Clone + Debug + Default { a }

const _: u64 = RankOptions::DEFAULT_BOUND;
const _: u64 = RankOptions::MAX_BOUND;
fn rank_options_new() -> RankOptions { RankOptions::new() }
fn rank_options_with_n(a: RankOptions, b: u32) -> RankOptions { RankOptions::with_n(a, b) }
fn rank_options_with_bound(a: RankOptions, b: u64) -> RankOptions { RankOptions::with_bound(a, b) }
fn rank_options_validate(a: &RankOptions) -> Result<()> { RankOptions::validate(a) }
fn rank_options_traits(a: RankOptions) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Default { a }

fn sha_bounds_p(a: ShaBounds) -> u32 { a.p }
fn sha_bounds_lower(a: ShaBounds) -> usize { a.lower }
fn sha_bounds_upper(a: ShaBounds) -> usize { a.upper }
fn sha_bounds_assumptions(a: ShaBounds) -> Assumptions { a.assumptions }
fn sha_bounds_traits(a: ShaBounds) -> impl Send + Sync + Clone + Copy + Debug + PartialEq + Eq { a }

fn free_rank(a: &Curve<Rationals>, b: &RankOptions, c: &Options) -> Result<RankBounds> { rank(a, b, c) }

fn free_rank_from(a: &Curve<Rationals>, b: &[Point<Rational>], c: &RankOptions, d: &Options, e: impl Fn(&RankBounds)) -> Result<RankBounds> { rank_from(a, b, c, d, e) }

fn selmer_group_covering(a: &SelmerGroup, b: &[u8], c: &Options) -> Result<ndescent::descent::Covering> { SelmerGroup::covering(a, b, c) }
fn selmer_group_coverings(a: &SelmerGroup, b: &Options) -> Result<impl Iterator<Item = Result<ndescent::descent::Covering>>> { SelmerGroup::coverings(a, b) }
fn selmer_group_class(a: &SelmerGroup, b: &[u8], c: &Options) -> Result<Class<Rationals>> { SelmerGroup::class(a, b, c) }
fn selmer_group_compute(a: &Curve<Rationals>, b: u32, c: &Options) -> Result<SelmerGroup> { SelmerGroup::compute(a, b, c) }
fn selmer_group_curve(a: &SelmerGroup) -> &Curve<Rationals> { SelmerGroup::curve(a) }
fn selmer_group_n(a: &SelmerGroup) -> u32 { SelmerGroup::n(a) }
fn selmer_group_dimension(a: &SelmerGroup) -> usize { SelmerGroup::dimension(a) }
fn selmer_group_torsion_dimension(a: &SelmerGroup) -> usize { SelmerGroup::torsion_dimension(a) }
fn selmer_group_rank_upper(a: &SelmerGroup) -> usize { SelmerGroup::rank_upper(a) }
fn selmer_group_assumptions(a: &SelmerGroup) -> Assumptions { SelmerGroup::assumptions(a) }
fn selmer_group_image_of(a: &SelmerGroup, b: &Point<Rational>) -> Result<Vec<u8>> { SelmerGroup::image_of(a, b) }
fn selmer_group_elements(a: &SelmerGroup, b: &[Point<Rational>]) -> Result<Elements> { SelmerGroup::elements(a, b) }
fn selmer_group_traits(a: SelmerGroup) -> impl Send + Sync + Debug { a }
