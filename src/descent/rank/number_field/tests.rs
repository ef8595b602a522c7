//! The curves over Q and their ranks are from John Cremona's ecdata (Artistic License 2.0).

use crate::algebra::Ring;
use crate::curve::field_tests::curve;
use crate::curve::{Curve, Isomorphism};
use crate::descent::{Options, RankBounds, RankOptions, rank, rank_over};
use crate::number_field::base::tests::field;
use crate::number_field::{BaseField, FieldElement};

fn bounds(curve: &Curve<BaseField>) -> RankBounds<FieldElement> {
    let bounds = rank_over(curve, &[], &RankOptions::new(), &Options::new(), |_| {}).unwrap();
    assert!(bounds.is_settled() && bounds.points.iter().chain(&bounds.torsion_points).all(|p| curve.contains(p)));
    bounds
}

#[test]
fn a_curve_from_q_has_the_ranks_of_its_two_twists() {
    assert_eq!(bounds(&curve(&field(&[14, 0, 1]), "1 0 0 -1 0")).lower, 3);
    let over_q = |a4: i64, a6: i64| {
        rank(&Curve::from_ints([0, 0, 0, a4, a6]).unwrap(), &RankOptions::new(), &Options::new()).unwrap().lower
    };
    for (d, a4, a6) in [(-1, -25, 0), (-3, 0, 17), (5, 542, 542), (-7, -16, 16)] {
        // The equation is scaled by 1 + w, so that it does not show where it comes from.
        let k = field(&[-d, 0, 1]);
        let scaling = Isomorphism::new(k.add(&k.one(), &k.generator()), k.zero(), k.zero(), k.zero());
        let disguised = curve(&k, &format!("0 0 0 {a4} {a6}")).transform(&scaling).unwrap();
        assert_eq!(bounds(&disguised).lower, over_q(a4, a6) + over_q(a4 * d * d, a6 * d * d * d), "{d}");
    }
}

#[test]
fn a_planted_point_is_divided_out_of_the_group() {
    for (polynomial, text) in
        [(&[-1, -1, 1][..], "0 0 1 0,1 0"), (&[5, 0, 1], "0 1 1 0,1 0"), (&[-1, -1, 0, 1], "0 0,1 1 -1 0")]
    {
        let (k, options) = (field(polynomial), Options::new());
        let curve = curve(&k, text);
        let (found, zero) = (bounds(&curve), curve.a_invariants()[4].clone());
        let multiple = curve.multiple(6, &curve.point(zero.clone(), zero).unwrap());
        let given = rank_over(&curve, &[multiple], &RankOptions::new(), &options, |_| {}).unwrap();
        assert!(found.lower > 0 && given.lower == found.lower);
        assert!((given.regulator.unwrap().to_f64() / found.regulator.unwrap().to_f64() - 1.0).abs() < 1e-9);
    }
}
