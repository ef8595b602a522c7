//! Tests of the arithmetic of curves over Q, against values from PARI/GP.

use super::*;
use crate::algebra::{QQ, Rationals};
use crate::{Control, Integer, Rational};
use std::time::Duration;

/// The curve with these a-invariants, separated by commas.
pub(crate) fn curve(text: &str) -> Curve<Rationals> {
    let a: Vec<Rational> = text.split(',').map(|a| a.parse().unwrap()).collect();
    Curve::new(QQ, a.try_into().unwrap()).unwrap()
}

fn minimal(text: &str) -> MinimalModel {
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
