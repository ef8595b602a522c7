//! Tests of the arithmetic of curves over Q, against values from PARI/GP.

use super::*;
use crate::algebra::{QQ, Rationals};
use crate::{Assumptions, Control, Error, Integer, Rational};
use std::time::Duration;

/// The curve with these a-invariants, separated by commas.
pub(crate) fn curve(text: &str) -> Curve<Rationals> {
    let a: Vec<Rational> = text.split(',').map(|a| a.parse().unwrap()).collect();
    Curve::new(QQ, a.try_into().unwrap()).unwrap()
}

pub(crate) fn minimal(text: &str) -> MinimalModel {
    MinimalModel::new(&curve(text), &Control::new()).unwrap()
}

#[test]
fn minimal_models_reduction_and_torsion_match_the_table() {
    for line in include_str!("../../tests/data/reduction.tsv").lines().skip(1) {
        let columns: Vec<&str> = line.split('\t').collect();
        let (given, model) = (curve(columns[0]), minimal(columns[0]));
        assert_eq!(*model.curve(), curve(columns[1]));
        assert_eq!(given.transform(model.isomorphism()).as_ref(), Some(model.curve()));
        assert_eq!(given.torsion_points().unwrap().len().to_string(), columns[2], "{line}");
        let describe =
            |at: &LocalData| format!("{}:{}:{}:{}", at.prime, at.kodaira, at.tamagawa_number, at.conductor_exponent);
        assert_eq!(model.local_data().iter().map(describe).collect::<Vec<_>>().join(" "), columns[3]);
    }
}

/// A product of two primes that is far too large to factor.
fn hard_number() -> Integer {
    (Integer::from(2).pow(521) - 1) * (Integer::from(2).pow(607) - 1)
}

#[test]
fn a_scaling_is_removed_without_being_factored() {
    let control = Control::new().with_timeout(Duration::from_secs(20));
    for small in ["1,1,0,-1154,-15345", "0,0,1,0,-7", "0,0,0,-25,0"].map(curve) {
        for u in [Rational::new(hard_number() * 35, 11), Rational::new(681, hard_number())] {
            let large = small.transform(&Isomorphism::new(u, 1.into(), 2.into(), 3.into())).unwrap();
            assert_eq!(*MinimalModel::new(&large, &control).unwrap().curve(), small);
        }
    }
}

#[test]
fn torsion_splits_a_discriminant_with_two_large_primes() {
    // y² + xy + by = x³ has discriminant b³(1 − 27b).
    let is_suitable = |b: &Integer| b.is_prime() && ((b * 27 - 1) / 2).is_prime();
    let b = (0..).map(|i| Integer::from(10).pow(45) + i).find(is_suitable).unwrap();
    assert_eq!(minimal(&format!("1,0,{b},0,0")).bad_primes(), [2.into(), b.clone(), (b * 27 - 1) / 2]);
}

#[test]
fn twists_are_not_isomorphic() {
    assert!(curve("0,0,0,0,1").isomorphism_to(&curve("0,0,0,0,-1")).is_none());
    assert!(curve("0,0,0,1,0").isomorphism_to(&curve("0,0,0,-4,0")).is_none());
}

#[test]
fn an_isogeny_and_its_dual_multiply_by_the_degree() {
    let control = Control::new();
    let cases = [("0,0,0,-25,0", 2, 3), ("0,0,0,0,-2", 3, 2), ("0,1,1,-10,10", 5, 1), ("1,-1,1,-3,3", 7, 1)];
    for (text, degree, count) in cases.into_iter().chain([("0,-1,1,-10,-20", 5, 2), ("0,0,1,-1,0", 3, 0)]) {
        let model = minimal(text);
        let isogenies = model.curve().isogenies(degree).unwrap();
        assert_eq!(isogenies.len(), count, "{text}");
        for isogeny in isogenies {
            let image = MinimalModel::new(isogeny.codomain(), &control).unwrap();
            assert_eq!(image.conductor(), model.conductor());
            let isogeny = isogeny.onto(image.curve()).unwrap();
            for point in model.small_points(100, &control).unwrap() {
                let back = isogeny.dual().unwrap().image(&isogeny.image(&point).unwrap()).unwrap();
                assert_eq!(back, model.curve().multiple(degree.into(), &point));
            }
        }
    }
}

#[test]
fn root_numbers_match_the_table() {
    for (text, sign) in
        include_str!("../../tests/data/root_numbers.tsv").lines().skip(1).filter_map(|line| line.split_once('\t'))
    {
        assert_eq!(minimal(text).root_number(), sign.parse().ok(), "{text}");
    }
}

#[test]
fn a_bound_of_the_wrong_parity_is_the_fault_of_whoever_gave_the_class_group() {
    let (model, ours) = (minimal("0,0,1,-1,0"), Assumptions::default());
    assert_eq!(model.check_parity(3, ours), Ok(()));
    assert!(matches!(model.check_parity(0, ours), Err(Error::Internal(_))));
    assert!(matches!(model.check_parity(2, Assumptions { host_class_group: true, ..ours }), Err(Error::Host(_))));
}

#[test]
fn huge_curves_are_refused_before_any_long_step() {
    let (huge, control) = (Rational::from(Integer::from(10).pow(99_999) + 7), Control::new());
    let control = control.with_timeout(Duration::from_secs(20));
    for (a4, a6) in [(0.into(), huge.clone()), (huge.clone(), 0.into()), (1.into(), huge)] {
        let curve = Curve::new(QQ, [0.into(), 0.into(), 0.into(), a4, a6]).unwrap();
        assert!(matches!(MinimalModel::new(&curve, &control), Err(Error::LimitExceeded(_))));
    }
}
