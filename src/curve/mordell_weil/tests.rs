//! Tests against values from PARI/GP and Cremona's database, and by identities.

use super::index_bound::index_bound;
use super::reduction::Reduction;
use super::{Subgroup, Torsion, basis, height};
use crate::algebra::{Balls, QQ, Random, Ring, primes_after};
use crate::curve::tests::minimal;
use crate::curve::{Curve, Isomorphism, MinimalModel, Point};
use crate::flint::factor::factor_word;
use crate::flint::word::WordModulus;
use crate::number_field::base::tests::{field, fields, small_integer};
use crate::number_field::{Arithmetic, BaseField, GlobalField};
use crate::{Control, Integer, Rational};

fn span<K: GlobalField>(model: &MinimalModel<K>, points: &[Point<K::Element>]) -> Subgroup<K> {
    let mut group = Subgroup::new(model).unwrap();
    group.add(points, &Control::new()).unwrap();
    group
}

fn saturated<K: GlobalField>(model: &MinimalModel<K>, points: &[Point<K::Element>]) -> Subgroup<K> {
    let mut group = span(model, points);
    group.saturate(&Control::new()).unwrap();
    group
}

fn small_span(model: &MinimalModel) -> Subgroup {
    span(model, &model.small_points(1000, &Control::new()).unwrap())
}

#[track_caller]
fn assert_regulator<K: GlobalField>(group: &Subgroup<K>, expected: f64) {
    let regulator = group.regulator().to_f64();
    assert!((regulator / expected - 1.0).abs() < 1e-10, "the regulator is {regulator}, not {expected}");
}

/// The curves of the table of heights, each with its point.
fn table_points() -> impl Iterator<Item = (MinimalModel, Point<Rational>, &'static str)> {
    include_str!("../../../tests/data/heights.tsv").lines().skip(1).map(|line| {
        let columns: Vec<&str> = line.split('\t').collect();
        let model = minimal(columns[0]);
        let point = model.curve().points_with_x(&columns[1].parse().unwrap()).remove(0);
        (model, point, columns[2])
    })
}

fn base_change(model: &MinimalModel, k: &BaseField) -> MinimalModel<BaseField> {
    MinimalModel::new(&model.curve().base_change(k.clone(), |a| k.embed(a)), &Control::new()).unwrap()
}

#[test]
fn the_group_law_meets_division_polynomials_and_isomorphisms() {
    let curve = Curve::from_ints([1, -1, 1, -3, 3]).unwrap();
    let point = curve.point(1.into(), 0.into()).unwrap();
    assert_eq!((1..9).filter(|&m| curve.multiple(m, &point).is_origin()).collect::<Vec<_>>(), [7]);
    assert_eq!(
        (1..15).filter(|&m| curve.division_polynomial(m).evaluate(&QQ, &1.into()).is_zero()).collect::<Vec<_>>(),
        [7, 14]
    );
    let map = Isomorphism::new(Rational::new(2, 3), 5.into(), 7.into(), Rational::new(-1, 2));
    let (image, moved) = (curve.transform(&map).unwrap(), map.image(&QQ, &point).unwrap());
    assert!(image.contains(&moved) && !image.contains(&Point::new(0.into(), 0.into())));
    assert_eq!(map.preimage(&QQ, &image.multiple(3, &moved)), curve.multiple(3, &point));
}

#[test]
fn heights_match_the_table() {
    for (model, point, digits) in table_points() {
        let [rough, fine, finest] = [0, 100, 1000].map(|precision| model.height(&point, precision).unwrap());
        assert_eq!(fine.mul_integer(&Integer::from(10).pow(20)).round().unwrap().to_string(), digits);
        assert!(rough.overlaps(&finest) && fine.overlaps(&finest) && finest.radius_log2() < -1000);
        assert!((model.height(&model.curve().multiple(6, &point), 100).unwrap() - finest * 36).contains_zero());
    }
}

#[test]
fn heights_hold_near_a_singular_curve_and_near_a_point_of_order_two() {
    let big = &Integer::ONE << 150;
    for model in [format!("0,{},0,{big},0", -&big - 2), format!("0,{},0,{},1", &big * 2, &big * &big)] {
        let curve = crate::curve::tests::curve(&model);
        let balls =
            [curve.b_invariants()[0].clone(), curve.c_invariants().0, curve.c_invariants().1, curve.discriminant()];
        let [real, complex] = [2000, 3000].map(|bits| balls.each_ref().map(|a| crate::Ball::from_rational(a, bits)));
        let real = super::real_place::RealPlace::new(&real, 80).unwrap();
        let b = curve.b_invariants().map(|a| crate::Ball::from_rational(&a, 3000));
        let complex = super::complex_place::ComplexPlace::new(&b, &complex[3], 80).unwrap();
        let [least, _] = real.least_heights();
        for x in [&big + 3, &big * 2, &big * &big].map(|x| crate::Ball::from_integer(&x, 3000)) {
            let (mean, doubling) = (real.exp_double_height(&x).ln().mul_2exp(-1), complex.height(&x).unwrap());
            assert!(mean.overlaps(&doubling) && mean.radius_log2().max(doubling.radius_log2()) < -70);
            assert!(least.is_finite() && !(mean - &least).is_negative());
        }
    }
}

#[test]
fn a_height_does_not_change_with_the_field() {
    let (fields, mut excesses) = (fields(), 0);
    for (i, (model, point, _)) in table_points().enumerate() {
        for k in [&fields[i % fields.len()], &fields[1 + i % 2]] {
            let above = base_change(&model, k);
            let height = above.height(&above.to_minimal(&point.map(|a| k.embed(a))), 60).unwrap();
            assert!(height.overlaps(&model.height(&point, 60).unwrap()), "{} over {k}", model.curve());
            excesses += above.excess().len();
        }
    }
    assert!(excesses > 0);
}

/// A curve through two random points with abscissas 0 and 1, and those on its minimal model.
fn curve_with_points(
    k: &BaseField,
    random: &mut Random,
) -> (MinimalModel<BaseField>, [Point<<BaseField as Ring>::Element>; 2]) {
    let [a2, y0, y1] = [0; 3].map(|_| small_integer(k, 2, random));
    let a4 = k.combine(&[(1, &[&y1, &y1]), (-1, &[&y0, &y0]), (-1, &[&a2]), (-1, &[])]);
    let curve = Curve::new(k.clone(), [k.zero(), a2, k.zero(), a4, k.mul(&y0, &y0)]).unwrap();
    let model = MinimalModel::new(&curve, &Control::new()).unwrap();
    let points = [Point::new(k.zero(), y0), Point::new(k.one(), y1)].map(|point| model.to_minimal(&point));
    (model, points)
}

#[test]
fn points_over_number_fields_are_measured_and_saturated() {
    let mut random = Random::new(1);
    for k in &fields()[1..7] {
        let (model, [p, q]) = curve_with_points(k, &mut random);
        let curve = model.curve();
        let [sum, difference] = [q.clone(), curve.neg(&q)].map(|q| curve.add(&p, &q));
        let [a, b, c, d] = [&p, &q, &sum, &difference].map(|point| model.height(point, 60).unwrap());
        assert!(((a + b) * 2 - c - d).contains_zero(), "{curve} over {k}");
        assert!(!model.are_independent(&[sum.clone(), p.clone(), difference.clone()], &Control::new()).unwrap());
        let group = saturated(&model, &[curve.multiple(3, &sum), difference]);
        assert_regulator(&group, saturated(&model, &[p, q]).regulator().to_f64());
        assert!(group.saturation().is_proved || group.saturation().primes.starts_with(&[2, 3, 5, 7, 11, 13]));
        assert_eq!(group.saturation().is_proved, k.signature().1 == 0, "{curve} over {k}");
    }
}

#[test]
fn a_point_and_one_of_a_twist_have_a_half_over_the_quadratic_field() {
    // The line y = 2x meets 37a1 at (0, 0), and at a pair P, P′ whose abscissas are the roots of x² − 4x − 3.
    let k = field(&[-3, -4, 1]);
    let model = base_change(&minimal("0,0,1,-1,0"), &k);
    let [p, conjugate] = [k.generator(), k.sub(&k.int(4), &k.generator())]
        .map(|x| model.to_minimal(&Point::new(x.clone(), k.times(2, &x))));
    let curve = model.curve();
    let eigenvectors = [curve.add(&p, &conjugate), curve.add(&p, &curve.neg(&conjugate))];
    let mut group = span(&model, &eigenvectors);
    let product: f64 = eigenvectors.iter().map(|point| model.height(point, 60).unwrap().to_f64()).product();
    assert_regulator(&group, product);
    group.saturate_at(&[2], &Control::new()).unwrap();
    assert_regulator(&group, product / 4.0);
}

#[test]
fn torsion_has_its_structure() {
    let cases: [(&str, &[u32]); 8] = [
        ("0,0,1,-1,0", &[]),
        ("0,-1,1,0,0", &[5]),
        ("0,0,0,-1,0", &[2, 2]),
        ("1,1,1,-10,-10", &[4, 2]),
        ("1,0,1,-19,26", &[6, 2]),
        ("1,0,0,-1070,7812", &[8, 2]),
        ("1,-1,1,-122,1721", &[12]),
        ("1,-1,1,-14,29", &[9]),
    ];
    for (text, orders) in cases {
        let model = minimal(text);
        let (torsion, curve) = (Torsion::new(&model).unwrap(), model.curve());
        assert_eq!(torsion.orders, orders);
        let mut all = vec![Point::origin()];
        for (generator, &order) in torsion.generators.iter().zip(orders) {
            assert!(curve.multiple(order.into(), generator).is_origin());
            all = (0..order.into())
                .flat_map(|m| all.iter().map(move |t| curve.add(t, &curve.multiple(m, generator))))
                .collect();
        }
        assert!(torsion.points.iter().all(|point| all.contains(point)));
        assert_eq!(torsion.modulo(2).len(), orders.iter().filter(|&order| order % 2 == 0).count());
    }
    let hessian = base_change(&minimal("0,0,1,0,0"), &field(&[1, 1, 1]));
    assert_eq!(Torsion::new(&hessian).unwrap().orders, [3, 3]);
}

#[test]
fn small_points_are_all_found() {
    for model in ["0,0,1,-7,6", "1,-1,0,-79,289", "0,0,0,0,17", "1,1,1,-30,-76", "0,0,0,-1156,0"].map(minimal) {
        let found = model.small_points(300, &Control::new()).unwrap();
        for x in (1..=4).flat_map(|d| (-300..=300).map(move |a| Rational::new(a, d * d))) {
            assert_eq!(
                model.curve().points_with_x(&x).iter().take(1).collect::<Vec<_>>(),
                found.iter().filter(|p| *p.xy().unwrap().0 == x).collect::<Vec<_>>()
            );
        }
    }
}

#[test]
fn dependent_points_reduce_to_a_basis() {
    let (model, control) = (minimal("0,0,1,-7,6"), Control::new());
    let (group, curve) = (small_span(&model), model.curve());
    assert_regulator(&group, 0.417_143_558_758_384);
    let basis = group.basis();
    assert!(model.are_independent(basis, &control).unwrap());
    assert!(model.height_pairing(basis, 60).unwrap().determinant(&Balls::new(100)).overlaps(&group.regulator()));
    let multiples = [101, 67].map(|m| curve.multiple(m, &basis[0]));
    assert!(!model.are_independent(&multiples, &control).unwrap());
    assert_regulator(&span(&model, &multiples), group.heights()[0].to_f64());
    let skew = [curve.add(&multiples[0], &basis[1]), multiples[1].clone(), basis[2].clone()];
    assert_regulator(&span(&model, &skew), 67.0 * 67.0 * group.regulator().to_f64());
    assert!(model.are_independent(&[Point::new(5.into(), 5.into())], &control).is_err());
}

#[test]
fn reductions_have_their_orders_and_all_their_characters() {
    let (mut random, mut noncyclic) = (Random::new(2), 0);
    for q in primes_after(40).take(120).filter_map(WordModulus::new) {
        let [a, b] = [0; 2].map(|_| random.below(q.get().into()) as u32);
        let Some(group) = Reduction::new(q, [a, b]) else { continue };
        let above = |x| {
            q.sqrt(q.mul_add(q.mul_add(x, x, a), x, b))
                .into_iter()
                .flat_map(move |y| [y, q.sub(0, y)].into_iter().skip((y == 0).into()).map(move |y| Some((x, y))))
        };
        let points: Vec<_> = (0..q.get()).flat_map(above).chain([None]).collect();
        assert_eq!(points.len(), group.order as usize);
        for p in factor_word(group.order.into()).into_iter().filter_map(|(p, _)| WordModulus::new(p)) {
            let multiples: Vec<_> = points.iter().map(|&point| group.multiple(p.get(), point)).collect();
            let characters = group.characters(p, &points);
            assert!(
                (0..points.len())
                    .all(|i| characters.iter().all(|values| values[i] == 0) == multiples.contains(&points[i]))
            );
            noncyclic += characters.len() - 1;
        }
    }
    assert!(noncyclic > 10);
}

#[test]
fn saturation_undoes_multiplication_and_torsion_shifts() {
    let curves =
        ["0,1,1,-2,0", "0,0,0,-1156,0", "0,1,1,-7,5", "0,0,0,-25,0", "0,1,1,-10,10", "1,0,0,-1,0", "0,0,0,0,-2"];
    for model in curves.map(minimal) {
        let (curve, group) = (model.curve(), saturated(&model, small_span(&model).basis()));
        assert!(group.saturation().is_proved && !group.basis().is_empty(), "{curve}");
        for m in [2, 3, 4, 5, 7, 11, 15] {
            let mut sum = group.torsion().points.last().unwrap().clone();
            let mut partial_sum = |point| {
                sum = curve.add(&sum, &curve.multiple(m, point));
                sum.clone()
            };
            let again = saturated(&model, &group.basis().iter().map(&mut partial_sum).collect::<Vec<_>>());
            assert!(again.saturation().is_proved);
            assert_regulator(&again, group.regulator().to_f64());
        }
    }
}

#[test]
fn large_primes_are_divided_out() {
    let (model, generator) = (minimal("0,0,1,-1,0"), Point::new(Rational::ZERO, Rational::ZERO));
    for m in [11, 101, 11 * 13, 499] {
        let group = saturated(&model, &[model.curve().multiple(m, &generator)]);
        assert!(group.saturation().is_proved && group.basis()[0].xy().unwrap().0.is_zero());
    }
    let model = minimal("0,0,1,-7,6");
    let (curve, group) = (model.curve(), small_span(&model));
    let [p, q, r] = group.basis() else { panic!("the rank is 3") };
    let mut hidden =
        span(&model, &[curve.add(&curve.multiple(37, p), &curve.multiple(5, q)), curve.add(q, r), r.clone()]);
    hidden.saturate_at(&[2, 3], &Control::new()).unwrap();
    assert!(!hidden.saturation().is_proved && hidden.saturation().primes == [2, 3]);
    hidden.saturate(&Control::new()).unwrap();
    assert_regulator(&hidden, group.regulator().to_f64());
}

#[test]
fn the_index_bound_allows_every_true_index() {
    for (model, point, _) in table_points().filter(|(.., digits)| *digits != "0") {
        let heights = height::Heights::new(&model, basis::PRECISION).unwrap();
        for p in [2, 3, 5, 7] {
            let basis = basis::Basis::empty().extended(&heights, &model.curve().multiple(p, &point), &Control::new());
            let index = index_bound(&heights, &basis.unwrap().unwrap()).unwrap();
            assert!(index.bound >= p as f64 || index.component_primes.contains(&(p as u32)), "{}", model.curve());
        }
    }
}

#[test]
fn a_bound_out_of_reach_is_not_called_a_proof() {
    // A curve of rank 11, found by Elkies and Watkins.
    let model = minimal("0,0,1,-16359067,26274178986");
    let points = model.small_points(100_000, &Control::new()).unwrap();
    let group = saturated(&model, &points);
    assert!(points.len() > 100 && group.basis().len() == 11 && group.saturation().is_proved);
    let mut multiples: Vec<_> = group.basis().iter().map(|point| model.curve().multiple(2, point)).collect();
    multiples[..2].iter_mut().zip(group.basis()).for_each(|(new, old)| *new = model.curve().multiple(131, old));
    let partly = saturated(&model, &multiples);
    assert!(!partly.saturation().is_proved && partly.saturation().primes.last() == Some(&127));
    assert_regulator(&partly, 131f64.powi(4) * group.regulator().to_f64());
}
