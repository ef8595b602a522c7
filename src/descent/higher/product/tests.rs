use super::*;
use crate::algebra::{QQ, Rationals};
use crate::curve::{Curve, MinimalModel, Point};
use crate::descent::{Options, SelmerGroup};
use crate::{Error, Rational};
use std::collections::BTreeSet;

const CURVE_389A1: [i64; 5] = [0, 1, 1, -2, 0];
/// The same curve, scaled by 2.
const SCALED: [i64; 5] = [0, 4, 8, -32, 0];

fn group(a: [i64; 5], n: u32) -> CompositeSelmerGroup {
    CompositeSelmerGroup::compute(&Curve::from_ints(a).unwrap(), n, &Options::new()).unwrap()
}

/// The combination of the generators of 389a1.
fn point(curve: &Curve<Rationals>, [a, b]: [i64; 2]) -> Point<Rational> {
    let [p, q] = [&Rational::ZERO, &curve.a_invariants()[1]].map(|x| curve.point(x.clone(), 0.into()).unwrap());
    curve.add(&curve.multiple(a, &p), &curve.multiple(b, &q))
}

fn negative(element: &[u8], structure: &[u32]) -> Vec<u8> {
    element.iter().zip(structure).map(|(&e, &order)| (order as u8 - e) % order as u8).collect()
}

#[test]
fn the_groups_of_the_tables_have_each_pair_of_order_n_once() {
    // 2310d3, 319396d1, 343542a1, 153426g4 and 389a1, from Cremona's database.
    let rows = [
        ([1, 1, 0, -2137, 37129], 6, &[6u32, 2][..], 1, 3usize),
        ([0, 0, 0, -1161195920, -20261381486743], 6, &[6, 3], 0, 4),
        ([1, 1, 0, -11139, -457395], 6, &[6, 2, 2], 1, 7),
        ([1, 1, 1, -8101624, -8540636665], 12, &[12, 2], 1, 4),
        (CURVE_389A1, 12, &[12, 12], 2, 48),
        (CURVE_389A1, 4, &[4, 4], 2, 6),
    ];
    for (a, n, structure, rank, count) in rows {
        let group = group(a, n);
        assert_eq!((group.n(), &group.structure()[..], group.rank_upper()), (n, structure, rank));
        let elements = group.elements(&[], &Options::new()).unwrap();
        assert_eq!((elements.total(), elements.clone().count()), (count.into(), count));
        let pairs: BTreeSet<_> = elements.map(|element| negative(&element, structure).min(element)).collect();
        assert_eq!(pairs.len(), count);
        let kills = |m: u32, element: &[u8]| {
            element.iter().zip(structure).all(|(&e, order)| (m * u32::from(e)).is_multiple_of(*order))
        };
        assert!(pairs.iter().all(|element| (1..n).all(|m| !kills(m, element))));
    }
}

#[test]
fn a_quotient_has_the_elements_of_one_cyclic_factor() {
    for (n, count) in [(4, 1), (6, 1), (12, 2)] {
        let (group, options) = (group(CURVE_389A1, n), &Options::new());
        let known = [point(group.curve(), [1, 1]), point(group.curve(), [0, 1])];
        assert_eq!(group.elements(&known[..1], options).unwrap().count(), count);
        assert_eq!(group.elements(&known, options).unwrap().count(), 0);
        assert!(matches!(group.covering(&[n as u8, 0], options), Err(Error::InvalidInput(_))));
    }
    assert!(matches!(
        CompositeSelmerGroup::compute(&Curve::from_ints(CURVE_389A1).unwrap(), 5, &Options::new()),
        Err(Error::Unsupported(_))
    ));
}

#[test]
fn the_sign_of_a_cubic_is_that_of_its_points() {
    // 389a1, and curves with a point of order 3 and with j = 0.
    for a in [CURVE_389A1, SCALED, [0, 1, 1, -23, -50], [0, 0, 0, 0, 17], [0, 0, 1, 0, -7]] {
        let (curve, options) = (Curve::from_ints(a).unwrap(), &Options::new());
        let group = SelmerGroup::compute(&curve, 3, options).unwrap();
        for element in group.elements(&[]).unwrap() {
            let cubic = group.covering(&element, options).unwrap();
            let image = cubic.map_point(&cubic.model().search_first(100, options.control()).unwrap()[0]).unwrap();
            assert_eq!(
                sign::is_negated(&group, &cubic, options.control()).unwrap(),
                group.image_of(&image).unwrap() != element
            );
        }
    }
}

#[test]
fn known_points_lift_to_the_covering_of_their_image() {
    let combinations = [[1, 0], [2, 1], [1, -3], [5, 0]];
    let cases = [(CURVE_389A1, 4, 0..4), (SCALED, 6, 0..3), (CURVE_389A1, 12, 1..3), (SCALED, 12, 2..4)];
    for (a, n, range) in cases {
        let (group, options) = (group(a, n), &Options::new());
        for &combination in &combinations[range] {
            let element = group.image_of(&point(group.curve(), combination), options).unwrap();
            let covering = group.covering(&element, options).unwrap();
            assert_eq!(covering.model().degree(), n as usize);
            let lift = covering.model().search_first(10, options.control()).unwrap().remove(0);
            let image = group.image_of(&covering.map_point(&lift).unwrap(), options).unwrap();
            assert!(image == element || image == negative(&element, &group.structure()), "n = {n}, {combination:?}");
            assert!(matches!(covering.map_point(&vec![Rational::ZERO; n as usize]), Err(Error::InvalidInput(_))));
        }
    }
}

#[test]
fn elements_of_sha_give_integral_quadrics_above_soluble_cubics() {
    // 54984l2 has rank 0 and Sha of order 9, and 343542a1 has Sha of order 4.
    for a in [[0, 1, 0, -2312, -42240], [1, 1, 0, -11139, -457395]] {
        let (group, options) = (group(a, 6), &Options::new());
        let minimal = MinimalModel::new(group.curve(), options.control()).unwrap();
        for element in group.elements(&[], options).unwrap().step_by(4) {
            let covering = group.covering(&element, options).unwrap();
            let (factor, matrix) = covering.projection().unwrap();
            assert!(factor.insoluble_places(options.control()).unwrap().is_empty());
            assert_eq!(
                (matrix.rows(), matrix.columns(), factor.invariants().unwrap()),
                (2, 3, minimal.curve().c_invariants())
            );
            assert!(covering.model().coefficients().iter().all(Rational::is_integer));
            assert_eq!(
                crate::algebra::Matrix::from_entries(9, 21, covering.model().coefficients().to_vec()).rank(&QQ),
                9
            );
        }
    }
}
