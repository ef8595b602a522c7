//! The curves with labels, their generators and their Sha are from Cremona's database.

use super::{FourDescent, FourSelmerGroup};
use crate::algebra::Rationals;
use crate::curve::{Curve, Isomorphism, Point};
use crate::descent::{Options, SelmerGroup};
use crate::input::{parse_curve, parse_model, parse_points};
use crate::model::Model;
use crate::{Error, Rational};
use std::sync::Arc;

fn group(curve: &Curve<Rationals>) -> FourSelmerGroup {
    let options = Options::new();
    FourSelmerGroup::new(Arc::new(SelmerGroup::compute(curve, 2, &options).unwrap()), &options).unwrap()
}

fn descent(text: &str) -> FourDescent {
    FourDescent::compute(&parse_curve(text).unwrap(), &Options::new()).unwrap()
}

/// The label, the curve, the structure of Sel₄, the dimension of Sha\[2\] ∩ 4·Sha, and generators.
type Row = (String, Curve<Rationals>, Vec<u32>, usize, Vec<Point<Rational>>);

fn parse_row(line: &str) -> Row {
    let [label, curve, structure, divisible, points] = line.split('\t').collect::<Vec<_>>()[..] else {
        panic!("{line}")
    };
    let curve = parse_curve(curve).unwrap();
    let structure = structure.chars().filter_map(|c| c.to_digit(10)).collect();
    let points = parse_points(points, &curve).unwrap();
    (label.into(), curve, structure, divisible.parse().unwrap(), points)
}

fn table() -> impl Iterator<Item = Row> {
    include_str!("../../../../tests/data/selmer4.tsv").lines().filter(|line| !line.starts_with('#')).map(parse_row)
}

/// a + m·b.
fn add(group: &FourSelmerGroup, a: &[u8], m: u8, b: &[u8]) -> Vec<u8> {
    a.iter().zip(b).zip(group.structure()).map(|((a, b), order)| (a + m * b) % order as u8).collect()
}

fn assert_soluble(group: &SelmerGroup, model: &Model<Rationals>) {
    assert_eq!(model.invariants().unwrap(), group.minimal.curve().c_invariants());
    assert!(model.coefficients().iter().all(Rational::is_integer));
    assert_eq!(model.insoluble_among(&group.ramified, Options::new().control()).unwrap(), [], "{model}");
}

/// The structure is right, the first models are soluble, and a point of a model has the element of that model.
fn check_group((label, curve, structure, _, _): &Row, count: usize) {
    let (group, options) = (group(curve), Options::new());
    assert_eq!(group.structure(), *structure, "{label}");
    let elements: Vec<_> = group.elements(&[], &options).unwrap().collect();
    for element in elements.iter().rev().step_by(elements.len() / count + 1) {
        let (model, is_negated) = group.signed_model(element, &options).unwrap();
        assert_soluble(group.two(), &model);
        if let Some(point) = model.search_first(100, options.control()).unwrap().first() {
            let image = group.image_of(&model.map_point(curve, point).unwrap(), &options).unwrap();
            assert_eq!(add(&group, &vec![0; image.len()], if is_negated { 3 } else { 1 }, &image), *element, "{label}");
        }
    }
}

/// The map from the points is a homomorphism, and each small generator has a point above it.
fn check_points((label, curve, _, _, generators): &Row) {
    let (group, options) = (group(curve), Options::new());
    let points = [&generators[..], &curve.torsion_points().unwrap()].concat();
    let image = |point: &Point<Rational>| group.image_of(point, &options).unwrap();
    for (p, q) in points.iter().zip(points.iter().cycle().skip(1)).take(5) {
        assert_eq!(image(&curve.add(p, &curve.neg(q))), add(&group, &image(p), 3, &image(q)), "{label}");
    }
    for point in generators {
        let height = group.two().minimal.height(point, 16).unwrap().to_f64();
        let model = group.model(&image(point), &options).unwrap();
        let bound = (100.0 * (height / 8.0).exp()) as u64;
        assert!(height > 60.0 || !model.search_first(bound, options.control()).unwrap().is_empty(), "{label}");
    }
    let left = group.elements(&points, &options).unwrap().total();
    assert_eq!(left.is_zero(), group.rank_upper() == generators.len(), "{label}");
}

fn check_second_pairing((label, curve, _, divisible, generators): &Row, known: usize) {
    let (descent, options) = (FourDescent::compute(curve, &Options::new()).unwrap(), Options::new());
    let image = descent.image(8, &generators[..known.min(generators.len())], &options).unwrap();
    assert_eq!(image.len(), generators.len() + descent.group().torsion_dimension() + divisible, "{label}");
}

#[test]
fn the_pairing_has_the_rank_that_pari_finds() {
    for row in include_str!("../../../../tests/data/cassels_tate.tsv").lines().skip(1) {
        let (text, expected) = row.split_once('\t').unwrap();
        let descent = descent(&format!("[{}]", text.trim_matches(['[', ']'])));
        let kernel = descent.image(4, &[], &Options::new()).unwrap();
        assert_eq!((descent.group().dimension() - kernel.len()).to_string(), expected, "{text}");
    }
}

#[test]
fn the_groups_and_their_models_are_right() {
    table().for_each(|row| check_group(&row, 6));
}

#[test]
fn the_signs_hold_on_curves_that_are_not_minimal() {
    for u in [Rational::new(-2, 3), Rational::new(1, 5), Rational::from(-1)] {
        let mut row = table().find(|row| row.0 == "144378f1").unwrap();
        row.1 = row.1.transform(&Isomorphism::new(u, 1.into(), 2.into(), 3.into())).unwrap();
        check_group(&row, 6);
    }
}

#[test]
fn known_points_lift() {
    table().for_each(|row| check_points(&row));
}

#[test]
fn the_second_pairing_leaves_the_points_and_the_multiples_of_four_in_sha() {
    table().for_each(|row| check_second_pairing(&row, 1));
}

#[test]
fn no_lift_survives_in_sha_of_order_sixteen() {
    let (descent, options) = (descent("[0,-1221]"), Options::new());
    assert_eq!(descent.image(4, &[], &options).unwrap().len(), 2);
    assert_eq!(descent.lifts(&[1, 0], &options).unwrap().unwrap().survivor(&options), Ok(None));
    // A 4-covering pairs trivially with its own double, and with nothing else.
    let model = parse_model("[1,0,1,2,1,1,0,1,-2,1,0,0,1,-1,-1,1,1,0,1,1]").unwrap();
    let (element, values) = (descent.element_of(&model, &options).unwrap(), descent.pairing_with(&model, &options));
    assert_eq!(values.unwrap(), [element[1], element[0]]);
    assert_ne!(element, [0, 0]);
}

#[test]
fn exactly_the_kernel_lifts_and_the_survivor_has_the_point() {
    // Both have rank 1 and Sha of order 4. The second has a point of order 2.
    let options = Options::new();
    for (text, height) in [("[1,-1,0,714,-5635]", 20.0), ("[0,0,0,-5290,-146004]", 20.0f64)] {
        let descent = descent(text);
        let (group, kernel) = (descent.group(), descent.image(4, &[], &options).unwrap());
        let kernel = crate::algebra::FpMatrix::new(2, group.dimension(), kernel);
        for element in group.elements(&[]).unwrap() {
            let lifts = descent.lifts(&element, &options).unwrap();
            assert_eq!(lifts.is_some(), kernel.solve_left(&element).is_some(), "{text}");
            let Some(lifts) = lifts else { continue };
            let model = lifts.model(&lifts.survivor(&options).unwrap().unwrap(), &options).unwrap();
            assert!(!model.search_first((100.0 * (height / 8.0).exp()) as u64, options.control()).unwrap().is_empty());
            let is_obstructed = |twist: &Vec<u8>| {
                descent.pairing_with(&lifts.model(twist, &options).unwrap(), &options).unwrap().contains(&1)
            };
            let (twists, total) = lifts.twists_modulo(&[]).unwrap();
            assert_eq!(total * 3 / 4, twists.filter(is_obstructed).count() as i64);
        }
    }
}

#[test]
fn wrong_arguments_are_named() {
    let (descent, options) = (descent("[0,-1221]"), Options::new());
    let is_invalid =
        |text: &str| matches!(descent.element_of(&parse_model(text).unwrap(), &options), Err(Error::InvalidInput(_)));
    assert!(["3x^3 + 4y^3 + 5z^3", "y^2 = 2x^4 - 34"].into_iter().all(is_invalid));
    assert!(matches!(descent.lifts(&[1], &options), Err(Error::InvalidInput(_))));
    assert!(matches!(descent.image(16, &[], &options), Err(Error::Unsupported(_))));
    assert!(matches!(group(descent.group().curve()).model(&[4, 0], &options), Err(Error::InvalidInput(_))));
}
