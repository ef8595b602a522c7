//! The named curves and their ranks are from John Cremona's ecdata (Artistic License 2.0).

use super::method::Method;
use super::rational::Pencil;
use super::*;
use crate::curve::tests::curve;
use crate::{Assumptions, Control, Proof};
use std::cell::RefCell;
use std::time::Duration;

/// The curves 147994bg3 and 322910o1.
const HEIGHT_967: &str = "1,1,0,43093632390,-28460131438282348";
const HEIGHT_1537: &str = "1,0,1,-134197847019,-18922168902851658";
const RANK_15: &str = "1,0,1,-107404730164187455100283304999195859754632145403,\
    48976939778870435455584633601954124477725966045276826839333933204370006";

fn bounds_with(text: &str, choices: RankOptions, options: &Options) -> RankBounds {
    let bounds = rank(&curve(text), &choices, options).unwrap();
    assert_eq!(bounds.points.len(), bounds.lower);
    assert!(bounds.points.iter().all(|point| curve(text).contains(point)));
    bounds
}

fn bounds(text: &str) -> RankBounds {
    bounds_with(text, RankOptions::new(), &Options::new())
}

fn sha(bounds: &RankBounds) -> Vec<(u32, usize, usize)> {
    bounds.sha.iter().map(|sha| (sha.p, sha.lower, sha.upper)).collect()
}

#[test]
fn small_ranks_are_settled_on_any_equation() {
    let cases =
        [("0,-1,1,-10,-20", 0), ("0,0,1/8,-1/16,0", 1), ("0,1,1,-2,0", 2), ("0,0,1,-7,6", 3), ("1,-1,0,-79,289", 4)];
    for (text, rank) in cases {
        let bounds = bounds(text);
        assert_eq!((bounds.lower, bounds.upper, bounds.interrupted), (rank, Some(rank), false));
    }
}

#[test]
fn three_descent_settles_what_two_descent_cannot() {
    let both = bounds_with("0,0,0,542,542", RankOptions::new().with_n(3), &Options::new());
    assert_eq!((both.upper, sha(&both)), (Some(0), vec![(2, 2, 2), (3, 0, 0)]));
    let alone = bounds_with("0,0,0,542,542", RankOptions::new().with_n(2).with_bound(1000), &Options::new());
    assert_eq!((alone.lower, alone.upper, sha(&alone)), (0, Some(2), vec![(2, 0, 2)]));
    assert_eq!(bounds_with("0,0,0,542,542", RankOptions::new().with_bound(0), &Options::new()).upper, Some(0));
}

#[test]
fn the_pairing_lowers_the_rank_and_not_sha() {
    let bounds = bounds_with("0,-1,1,-929,-10595", RankOptions::new().with_n(2), &Options::new());
    assert_eq!((bounds.upper, sha(&bounds)), (Some(0), vec![(2, 2, 2)]));
}

#[test]
fn the_pairing_of_four_coverings_needs_no_odd_descent() {
    let model = MinimalModel::new(&curve("0,0,0,0,-1221"), &Control::new()).unwrap();
    let options = Options::new();
    let mut state = State::new(model.clone(), RankOptions::new(), &options).unwrap();
    state.add_group(0, crate::descent::SelmerGroup::of_minimal(&model, 2, &options).unwrap());
    for (method, upper) in [(Method::Pairing, 2), (Method::SecondPairing, 0)] {
        Rationals::run(&mut state, method, 0, &options).unwrap();
        assert_eq!(state.upper(), Some(upper));
    }
    assert_eq!(bounds_with("0,0,0,0,-1221", RankOptions::new().with_n(4), &options).upper, Some(0));
}

#[test]
fn each_higher_descent_reaches_further() {
    // The congruent number 1013, and the curve 259858a1.
    let cases = [(4, "0,0,0,-1026169,0", 236), (6, "1,1,0,-4550264,-3737863360", 202), (12, HEIGHT_967, 967)];
    for (n, text, height) in cases {
        let found = bounds_with(text, RankOptions::new().with_n(n), &Options::new());
        assert_eq!((found.upper, found.heights[0].to_f64().round(), found.saturated), (Some(1), height.into(), true));
    }
}

#[test]
fn an_open_rank_comes_with_the_height_searched_and_advice() {
    let with_bound = |bound| bounds_with(HEIGHT_1537, RankOptions::new().with_n(2).with_bound(bound), &Options::new());
    let (first, second) = (with_bound(30_000), with_bound(300_000));
    assert_eq!((first.lower, first.upper), (0, Some(1)));
    assert!(first.searched_height.unwrap() < second.searched_height.unwrap() && second.searched_height < Some(1536.0));
    assert!(first.advice.unwrap().starts_with("a point is missing, unless Sha is infinite: allow all descents"));
    assert_eq!((bounds("0,0,1,-1,0").advice, bounds("0,0,1,-1,0").searched_height), (None, None));
}

#[test]
fn the_lines_through_a_point_give_its_quartic() {
    let (control, curve) = (Control::new(), curve("1,-1,0,-79,289"));
    let model = MinimalModel::new(&curve, &control).unwrap();
    let generators = bounds("1,-1,0,-79,289").points;
    for m in 0..8 {
        let point = curve.add(&curve.multiple(m, &generators[0]), &curve.multiple(m * m, &generators[1]));
        let pencil = Pencil::new(&model, &point, &control).unwrap();
        assert_eq!(pencil.quartic.invariants().unwrap(), curve.c_invariants());
        let points = pencil.quartic.search(100, &control).unwrap();
        assert!(points.len() > 10);
        for found in &points {
            let Some(met) = pencil.meet(found).unwrap() else { continue };
            // The image under the covering map is ±(P + 2Q), for Q or its negative.
            let image = pencil.quartic.map_point(&curve, found).unwrap();
            let x = |point: &Point<Rational>| point.xy().map(|(x, _)| x.clone());
            assert!([2, -2].iter().any(|&two| x(&curve.add(&point, &curve.multiple(two, &met))) == x(&image)));
        }
    }
}

#[test]
fn the_lower_bound_does_not_wait_for_a_class_group() {
    let abscissas = "481320495458751899911030 817463948275693972001455 383582744258824596516100 \
        -422511571742285267531345 8741466225735455214917530 1562105894575653430251955";
    let curve = curve(RANK_15);
    let known: Vec<_> = abscissas.split(' ').map(|x| curve.points_with_x(&x.parse().unwrap()).remove(0)).collect();
    // Without GRH the cubic field is out of reach, so the other points come from the known ones.
    let options = Options::new().with_proof(Proof::Unconditional);
    let found = rank_from(&curve, &known, &RankOptions::new().with_n(2).with_bound(300_000), &options, |_| {}).unwrap();
    assert!(found.lower >= 9 && found.upper.is_none(), "{}", found.lower);
}

#[test]
fn the_torsion_and_the_regulator_are_given() {
    let found = bounds("0,0,0,-73705,-7526231");
    assert!(found.saturated && (found.regulator.unwrap().to_f64() - 248.98742).abs() < 1e-5);
    let found = bounds("1,0,0,-5818216808130,5401285759982786436");
    assert!(found.saturated && (found.regulator.unwrap().to_f64() - 184808.2986).abs() < 1e-4);
    let (found, curve) = (bounds("1,0,0,-1070,7812"), curve("1,0,0,-1070,7812"));
    assert_eq!((found.torsion, found.regulator.unwrap().to_f64()), (vec![8, 2], 1.0));
    assert!(!curve.multiple(4, &found.torsion_points[0]).is_origin());
}

#[test]
fn points_that_few_reductions_tell_from_multiples_of_seven_are_saturated() {
    for text in ["-2489,-7146180,-6009937380,0,0", "-919,-5027680,-6158908000,0,0"] {
        let found = bounds_with(text, RankOptions::new().with_n(2).with_bound(30_000), &Options::new());
        assert!(found.lower > 0 && found.torsion == [7] && found.saturated, "{text}");
    }
}

#[test]
fn a_discriminant_on_which_a_first_elliptic_curve_fails_is_factored() {
    let text = "1,0,0,-49120645851475638731970373386979220272767980,\
        173347811148756476154362314221308788638983020154010754956574784400";
    assert_eq!(bounds_with(text, RankOptions::new().with_n(2).with_bound(1000), &Options::new()).upper, Some(3));
}

#[test]
fn a_field_with_no_small_split_prime_holds_nothing_up() {
    assert_eq!((bounds("0,0,0,0,-163").lower, bounds("0,0,0,0,-163").upper), (1, Some(1)));
}

#[test]
fn known_points_are_saturated_and_each_step_is_reported() {
    let (curve, steps) = (curve("0,0,0,0,7823"), RefCell::new(Vec::new()));
    let generator = bounds("0,0,0,0,7823").points.remove(0);
    let (known, choices) = ([22, 33].map(|m| curve.multiple(m, &generator)), RankOptions::new().with_bound(0));
    let update = |bounds: &RankBounds| steps.borrow_mut().push((bounds.lower, bounds.upper));
    let found = rank_from(&curve, &known, &choices, &Options::new(), update).unwrap();
    assert_eq!(found.points[0].xy().unwrap().0, generator.xy().unwrap().0);
    assert_eq!(steps.take(), [(1, None), (1, None), (1, Some(1))]);
    let stray = [Point::new(1.into(), 1.into())];
    assert!(matches!(rank_from(&curve, &stray, &choices, &Options::new(), update), Err(Error::InvalidInput(_))));
}

#[test]
fn large_generators_are_found() {
    for (text, height) in [("0,0,0,0,7823", 77.62), ("0,-1,0,-1366977,-37062207", 35.57), ("0,0,0,-24649,0", 54.60)] {
        let bounds = bounds(text);
        assert_eq!((bounds.lower, bounds.upper), (1, Some(1)));
        assert!((bounds.heights[0].to_f64() - height).abs() < 0.01, "{text}: {:?}", bounds.heights);
    }
}

#[test]
fn the_result_does_not_depend_on_the_jobs() {
    let with_jobs = |jobs| {
        let options = Options::new().with_control(Control::new().with_jobs(jobs));
        bounds_with("0,1,0,-57098881,-166088393425", RankOptions::new(), &options).points
    };
    assert_eq!(with_jobs(1), with_jobs(3));
}

#[test]
fn a_descent_that_is_too_large_loses_nothing_else() {
    let bounds =
        bounds_with("0,0,0,0,-908800736629952526116772283648363", RankOptions::new().with_bound(10), &Options::new());
    assert!(bounds.upper >= Some(17) && bounds.lower < 17);
    assert!(!bounds.skipped.is_empty());
}

#[test]
fn interruptions_and_bad_choices() {
    let late = Options::new().with_control(Control::new().with_timeout(Duration::ZERO));
    let bounds = bounds_with("0,0,1,-1,0", RankOptions::new(), &late);
    assert!(bounds.interrupted && bounds.upper.is_none());
    let (curve, cancelled) =
        (curve("0,0,1,-1,0"), Options::new().with_control(Control::new().with_cancellation(|| true)));
    assert_eq!(rank(&curve, &RankOptions::new(), &cancelled).unwrap_err(), Error::Cancelled);
    assert!(matches!(rank(&curve, &RankOptions::new().with_n(7), &late), Err(Error::Unsupported(_))));
    assert!(matches!(rank(&curve, &RankOptions::new().with_bound(u64::MAX), &late), Err(Error::LimitExceeded(_))));
}

#[test]
fn nothing_is_assumed_on_request() {
    let bounds = bounds_with("0,0,1,-7,6", RankOptions::new(), &Options::new().with_proof(Proof::Unconditional));
    assert_eq!((bounds.upper, bounds.assumptions), (Some(3), Assumptions::default()));
}
