//! Tests of Selmer groups over number fields, by identities with the groups over Q.

use super::SelmerGroup;
use crate::algebra::{QQ, Random, Rationals, Ring};
use crate::curve::field_tests::curve;
use crate::curve::{Curve, Point};
use crate::descent::Options;
use crate::number_field::base::tests::{field, fields, small_integer};
use crate::number_field::{Arithmetic, BaseField, GlobalField};
use crate::{Error, Proof};

fn group<K: GlobalField>(curve: &Curve<K>, n: u32) -> SelmerGroup<K> {
    SelmerGroup::compute(curve, n, &Options::new()).unwrap()
}

fn over(k: &BaseField, curve: &Curve<Rationals>) -> Curve<BaseField> {
    curve.base_change(k.clone(), |a| k.embed(a))
}

fn twist(curve: &Curve<Rationals>, d: i64) -> Curve<Rationals> {
    let (c4, c6) = curve.c_invariants();
    Curve::new(QQ, [0.into(), 0.into(), 0.into(), c4 * (-27 * d * d), c6 * (-54 * d * d * d)]).unwrap()
}

fn check_twist_formula(curve: &Curve<Rationals>, d: i64) {
    let expected = group(curve, 3).dimension() + group(&twist(curve, d), 3).dimension();
    assert_eq!(group(&over(&field(&[-d, 0, 1]), curve), 3).dimension(), expected, "{curve} over Q(√{d})");
}

#[test]
fn three_selmer_groups_over_quadratic_fields_split_by_the_twist() {
    let mut random = Random::new(14);
    for d in [-3, -1, 5, 2, -15, -3, -1] {
        let curves = std::iter::repeat_with(|| Curve::from_ints([0; 5].map(|_| random.signed(1))));
        check_twist_formula(&curves.flatten().next().unwrap(), d);
    }
}

#[test]
fn the_twist_formula_holds_for_the_special_galois_actions() {
    // E[3] rational over Q(√−3), j = 0, j = 1728, a point of order 3, a split Cartan subgroup, and Sha of order 9.
    let curves = [
        [0, 0, 1, 0, -7],
        [1, 0, 1, 4, -6],
        [0, 0, 0, 0, 17],
        [0, 0, 0, -25, 0],
        [0, 1, 1, -7, 5],
        [1, 1, 0, 504, -13112],
        [1, 1, 0, -1154, -15345],
    ];
    for curve in curves.map(|a| Curve::from_ints(a).unwrap()) {
        [-3, -1].into_iter().for_each(|d| check_twist_formula(&curve, d));
    }
}

#[test]
fn both_descents_bound_the_rank_of_65a1_over_the_field_of_minus_14_by_three() {
    let curve = over(&field(&[14, 0, 1]), &Curve::from_ints([1, 0, 0, -1, 0]).unwrap());
    assert_eq!([2, 3].map(|n| group(&curve, n).rank_upper()), [3, 3]);
}

/// A seeded curve through (0, 0), and through a second point with x = 1.
fn curve_with_points(
    k: &BaseField,
    random: &mut Random,
) -> (Curve<BaseField>, [Point<crate::number_field::FieldElement>; 2]) {
    let mut draw = || {
        let [a2, a3, y] = [0; 3].map(|_| small_integer(k, 1, random));
        let a4 = k.combine(&[(1, &[&y, &y]), (1, &[&a3, &y]), (-1, &[&a2]), (-1, &[])]);
        let curve = Curve::new(k.clone(), [k.zero(), a2, a3, a4, k.zero()]).ok()?;
        let points = [Point::new(k.zero(), k.zero()), Point::new(k.one(), y)];
        (k.norm(&curve.discriminant()).numerator().bits() <= 12 + 5 * k.degree() as u64).then_some((curve, points))
    };
    std::iter::repeat_with(&mut draw).flatten().next().unwrap()
}

#[test]
fn points_lie_in_the_group_and_both_descents_agree_in_parity() {
    let mut random = Random::new(2);
    for k in fields() {
        let (curve, [p, q]) = curve_with_points(&k, &mut random);
        let groups: Vec<_> = (2..=if k.degree() <= 2 { 3 } else { 2 }).map(|n| group(&curve, n)).collect();
        assert!(groups.iter().all(|group| group.rank_upper() % 2 == groups[0].rank_upper() % 2), "{curve} over {k}");
        for group in groups {
            let [a, b, sum] = [&p, &q, &curve.add(&p, &q)].map(|point| group.image_of(point).unwrap());
            assert_eq!(a.iter().zip(&b).map(|(a, b)| (a + b) % group.p).collect::<Vec<_>>(), sum, "{curve} over {k}");
        }
    }
}

#[test]
fn torsion_points_inject_where_they_are_not_divisible() {
    // All of E[2] and of E[3] is rational, and the rank is 0.
    for (polynomial, text, n) in [([1, 0, 1], "0 0 0 1 0", 2), ([1, 1, 1], "0 0 1 0 0", 3)] {
        let curve = curve(&field(&polynomial), text);
        let group = SelmerGroup::compute(&curve, n, &Options::new().with_proof(Proof::Unconditional)).unwrap();
        assert_eq!((group.dimension(), group.rank_upper(), group.assumptions().names()), (2, 0, vec![]));
        assert_eq!(group.elements(&curve.torsion_points().unwrap()).unwrap().dimension(), 0);
    }
}

#[test]
fn a_class_number_that_is_even_adds_no_element_with_a_bad_norm() {
    // Sel₂ of 11a1 is trivial, so the group over the field has the parity of that of the twist, which injects.
    let curve = Curve::from_ints([0, -1, 1, -10, -20]).unwrap();
    for d in [-5, -14, -17, -21, 10, 34, -161] {
        let (selmer, rational) = (group(&over(&field(&[-d, 0, 1]), &curve), 2), group(&twist(&curve, d), 2));
        assert_eq!(selmer.dimension() % 2, rational.dimension() % 2, "{d}");
        assert!(selmer.dimension() >= rational.dimension(), "{d}");
    }
}

#[test]
fn what_is_out_of_reach_is_refused() {
    let generic = Curve::from_ints([0, 0, 1, -1, 0]).unwrap();
    let compute = |polynomial: &[i64], n| SelmerGroup::compute(&over(&field(polynomial), &generic), n, &Options::new());
    assert!(matches!(compute(&[1, 0, 1], 5), Err(Error::Unsupported(_))));
    assert!(matches!(compute(&[1, 1, 0, 0, 0, 0, 1], 3), Err(Error::LimitExceeded(cause)) if cause.contains("48")));
}
