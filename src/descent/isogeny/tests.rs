use super::*;
use crate::algebra::FpMatrix;
use crate::curve::Isomorphism;
use crate::curve::tests::curve;
use crate::{Control, Proof, Rational};

fn table() -> impl Iterator<Item = (Curve<Rationals>, &'static str)> {
    let rows = include_str!("../../../tests/data/isogenies.tsv").lines().skip(1);
    rows.map(|line| line.split_once('\t').unwrap()).map(|(a, expected)| (curve(a), expected))
}

fn summary(curve: &Curve<Rationals>, options: &Options) -> String {
    let describe = |descent: &IsogenyDescent| {
        let (image, dimensions) =
            (descent.image().to_string(), [descent.selmer(), descent.dual_selmer()].map(|g| g.dimension()));
        format!("{}:{}:{}:{}", image.trim_matches(['[', ']']), dimensions[0], dimensions[1], descent.rank_upper())
    };
    isogeny_descent(curve, options).unwrap().iter().map(describe).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_dimensions_match_the_table() {
    table().for_each(|(curve, expected)| assert_eq!(summary(&curve, &Options::new()), expected, "{curve}"));
    assert_eq!(summary(&curve("0,0,1,-1,0"), &Options::new()), "");
}

#[test]
fn nothing_is_assumed_on_request() {
    let options = Options::new().with_proof(Proof::Unconditional);
    for (curve, expected) in table().take(12) {
        assert_eq!(summary(&curve, &options), expected);
        assert_eq!(isogeny_descent(&curve, &options).unwrap()[0].assumptions(), Assumptions::default());
    }
}

#[test]
fn points_of_a_cubic_give_its_element() {
    let (options, mut points_seen) = (Options::new(), 0);
    let change = Isomorphism::new(Rational::new(2, 3), 1.into(), 2.into(), Rational::new(1, 5));
    for curve in table().step_by(3).map(|(curve, _)| curve.transform(&change).unwrap()) {
        for group in isogeny_descent(&curve, &options).unwrap().into_iter().flat_map(IsogenyDescent::into_groups) {
            assert!(group.covering(&[3], &options).is_err());
            for covering in group.coverings(&options).take(4).map(Result::unwrap) {
                for point in covering.model().search(30, &Control::new()).unwrap().into_iter().take(2) {
                    let image = group.image_of(&covering.map_to_codomain(&point).unwrap()).unwrap();
                    assert!(image.iter().any(|&e| e != 0));
                    assert_eq!(FpMatrix::new(3, image.len(), [image, covering.element().to_vec()]).rank(), 1);
                    assert!(curve.contains(&covering.map_point(&point).unwrap()));
                    points_seen += 1;
                }
            }
        }
    }
    assert!(points_seen > 50);
}
