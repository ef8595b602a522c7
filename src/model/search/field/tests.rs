use super::integers::Integers;
use crate::algebra::{Random, Ring};
use crate::model::{Model, binary, cubic};
use crate::number_field::base::tests::{field, fields, small_integer};
use crate::number_field::{Arithmetic, BaseField, FieldElement};
use crate::{Control, Error, Integer};
use std::collections::BTreeSet;

fn vector(k: &BaseField, point: &[FieldElement], degree: usize) -> Vec<Integer> {
    point.iter().step_by(4 - degree).flat_map(|a| k.coordinates(a).0).collect()
}

/// A smooth model through a random point with coordinates of this size, and that point.
fn planted(k: &BaseField, degree: usize, size: u32, random: &mut Random) -> (Model<BaseField>, Vec<FieldElement>) {
    loop {
        let point: Vec<_> = (0..3).map(|_| small_integer(k, size, random)).collect();
        let mut c: Vec<_> = (0..2 * degree + 4).map(|_| small_integer(k, 9, random)).collect();
        let (at, value, power) = match degree {
            2 => (3, k.neg(&Model::new(k.clone(), c.clone()).unwrap().equations()[0].evaluate(k, &point)), 4),
            _ => (0, cubic::evaluate(k, &c, &point), 3),
        };
        c[at] = k.sub(&c[at], &k.div(&value, &k.pow(&point[0], power)).unwrap());
        let model = Model::new(k.clone(), c).unwrap();
        if model.jacobian().is_ok() {
            return (model, point);
        }
    }
}

#[test]
fn planted_points_are_found_at_their_size() {
    let (random, control) = (&mut Random::new(1), &Control::new());
    for k in fields().into_iter().chain([field(&[-1, 3, 6, -4, -5, 1, 1])]) {
        let (integers, d) = (Integers::new(&k).unwrap(), k.degree());
        for degree in [2, 3].into_iter().filter(|&degree| degree == 2 || d <= 6) {
            let size = [[0, 300, 8, 1, 1, 1, 1], [0, 500, 15, 3, 1, 1, 1]][degree - 2][d.min(6)];
            let (model, point) = planted(&k, degree, size, random);
            let planted = vector(&k, &point, degree);
            let bound = (integers.sum_of_squares(&planted) / (degree * d) as f64).sqrt() * 1.000001;
            if integers.log_count(degree, bound) < [19.0, 30.0][degree - 2] {
                let found = model.search_within(&integers, (bound, f64::INFINITY), super::Goal::All, control).unwrap();
                assert!(
                    found.iter().any(|other| integers.ratios(&vector(&k, other, degree)) == integers.ratios(&planted)),
                    "{model} over {k}"
                );
            } else {
                assert!(d > 4);
            }
        }
    }
}

#[test]
fn search_agrees_with_brute_force() {
    // 5077a1 has many points. The second field has class number 2, and the third has units.
    for k in [field(&[1, 0, 1]), field(&[5, 0, 1]), field(&[-1, -1, 1])] {
        let (integers, bound) = (Integers::new(&k).unwrap(), 2.0);
        for c in [&[0, 0, 1, 0, 1, 0, -7, 6][..], &[-6, -1, 0, 7, 1, 0, 0, 1, 0, 0]] {
            let model = Model::new(k.clone(), c.iter().map(|&c| k.int(c)).collect()).unwrap();
            let (n, g) = (model.degree(), binary::complete_square(&k, &model.coefficients()[..8]));
            let limit = (2 * n) as f64 * bound * bound + 1e-6;
            let square = (0..169).map(|i| vec![Integer::from(i / 13 - 6), Integer::from(i % 13 - 6)]);
            let small: Vec<_> = square.filter(|a| integers.sum_of_squares(a) <= limit).collect();
            let longer = |all: Vec<Vec<Integer>>, _| {
                let longer = all.iter().flat_map(|v| small.iter().map(move |a| [&v[..], a].concat()));
                longer.filter(|v| integers.sum_of_squares(v) <= limit).collect()
            };
            let is_point = |v: &Vec<Integer>| match &integers.elements(v)[..] {
                _ if v.iter().all(Integer::is_zero) => false,
                [x, z] => k.nth_root(&binary::evaluate(&k, &g, x, z), 2).unwrap().is_some(),
                point => k.is_zero(&cubic::evaluate(&k, model.coefficients(), point)),
            };
            let all = (0..n).fold(vec![Vec::new()], longer);
            let expected: BTreeSet<_> = all.into_iter().filter(is_point).map(|v| integers.ratios(&v)).collect();
            let points = model.search_over_field(2, &Control::new()).unwrap();
            let found: BTreeSet<_> = points.iter().map(|point| integers.ratios(&vector(&k, point, n))).collect();
            assert!(expected.len() > 4 && points.len() <= (4 - n) * found.len());
            assert_eq!(found, expected, "{model} over {k}");
        }
    }
}

#[test]
fn small_points_threads_and_limits() {
    let (k, control) = (field(&[-2, 0, 1]), Control::new());
    for (c, bound) in [(&[0, 0, 1, 0, 1, 0, -7, 6][..], 25), (&[-6, -1, 0, 7, 1, 0, 0, 1, 0, 0], 60)] {
        let model = Model::new(k.clone(), c.iter().map(|&c| k.int(c)).collect()).unwrap();
        let points = model.search_over_field(bound, &control).unwrap();
        assert_eq!(points, model.search_over_field(bound, &control.clone().with_jobs(3)).unwrap());
        assert!(points.starts_with(&model.search_over_field(2, &control).unwrap()) && points.len() > 30);
        assert!(!model.search_for(1e3, &control).unwrap().is_empty());
        assert_eq!(model.search_over_field(0, &control), Ok(Vec::new()));
        assert!(matches!(model.search_over_field(u64::MAX, &control), Err(Error::LimitExceeded(_))));
    }
    assert!(matches!(
        Model::new(k.clone(), vec![k.one(); 20]).unwrap().search_over_field(2, &control),
        Err(Error::Unsupported(_))
    ));
}
