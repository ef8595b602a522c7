//! The named curves and their ranks are from John Cremona's ecdata (Artistic License 2.0).

use super::*;
use crate::curve::tests::curve;
use crate::descent::SelmerGroup;
use crate::{Control, Proof};
use std::cell::RefCell;
use std::time::Duration;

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
    let both = bounds("0,0,0,542,542");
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
fn five_descent_reaches_further() {
    let choices = RankOptions::new().with_bound(100_000);
    let found = bounds_with("0,0,0,-573049,0", choices.with_n(5), &Options::new());
    assert_eq!((found.lower, sha(&found).pop()), (1, Some((5, 0, 0))));
    assert_eq!(found.heights[0].to_f64().round(), 182.0);
}

#[test]
fn known_points_are_saturated_and_each_step_is_reported() {
    let (curve, steps) = (curve("0,0,0,0,7823"), RefCell::new(Vec::new()));
    let generator = bounds("0,0,0,0,7823").points.remove(0);
    let (known, choices) = ([4, 6].map(|m| curve.multiple(m, &generator)), RankOptions::new().with_bound(0));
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
    assert!(matches!(rank(&curve, &RankOptions::new().with_n(4), &late), Err(Error::Unsupported(_))));
    assert!(matches!(rank(&curve, &RankOptions::new().with_bound(u64::MAX), &late), Err(Error::LimitExceeded(_))));
}

#[test]
fn nothing_is_assumed_on_request() {
    let bounds = bounds_with("0,0,1,-7,6", RankOptions::new(), &Options::new().with_proof(Proof::Unconditional));
    assert_eq!((bounds.upper, bounds.assumptions), (Some(3), Assumptions::default()));
}
