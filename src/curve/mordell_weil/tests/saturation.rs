use super::*;
use crate::Integer;
use crate::algebra::{QQ, Random, Ring, primes_after};
use crate::curve::mordell_weil::bad_place::{BadPlace, Contact};
use crate::curve::mordell_weil::components::{Images, images, span_order};
use crate::curve::mordell_weil::index_bound::{index_bound, smooth_points};
use crate::curve::mordell_weil::reduction::Reduction;
use crate::curve::mordell_weil::{Torsion, basis, height};
use crate::curve::{Curve, Kodaira};
use crate::flint::factor::factor_word;
use crate::flint::word::WordModulus;
use crate::number_field::base::tests::{field, fields, small_integer};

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
        assert!(group.saturation().is_proved, "{curve} over {k}");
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
fn reductions_have_their_orders_and_all_their_characters() {
    let (mut random, mut noncyclic) = (Random::new(2), 0);
    for q in primes_after(40).take(120).filter_map(WordModulus::new) {
        let [a, b] = [0; 2].map(|_| random.below(q.get().into()) as u32);
        let Some(group) = Reduction::new(q, [a, b], 1) else { continue };
        let divisor = Integer::from(group.order).gcd(&24.into()).mod_u64(25) as u32;
        assert_eq!(Reduction::new(q, [a, b], divisor).map(|again| again.order), Some(group.order));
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
fn components_add_as_their_points_do() {
    let (mut random, mut kinds) = (Random::new(3), std::collections::HashSet::new());
    for _ in 0..150 {
        // Two points, on a curve that is made to have bad reduction at a prime.
        let p = [2, 3, 5][random.below(3) as usize];
        let [a2, x, y0, y1] =
            [2, 2, 4, 4].map(|e| (2 * random.signed(2) + 1) * i64::pow(p, 1 + random.below(e) as u32));
        let a = [random.below(2).into(), a2.into(), 0.into(), Rational::ZERO, (y0 * y0).into()];
        let a4 = Rational::new(y1 * y1 - y0 * y0, x) + &a[0] * y1 - x * x - a2 * x;
        let Ok(curve) = Curve::new(QQ, [a[0].clone(), a[1].clone(), a[2].clone(), a4, a[4].clone()]) else { continue };
        let model = MinimalModel::new(&curve, &Control::new()).unwrap();
        let [p, q] = [(0, y0), (x, y1)].map(|(x, y)| model.to_minimal(&curve.point(x.into(), y.into()).unwrap()));
        let (curve, pairs) = (model.curve(), [(1, 0), (0, 1), (1, 1), (2, -1), (-1, 3)]);
        let points = pairs.map(|(m, n)| curve.add(&curve.multiple(m, &p), &curve.multiple(n, &q)));
        for place in BadPlace::all(&model).unwrap() {
            let distance = |point: &Point<Rational>| {
                point.xy().map_or(0, |(x, y)| place.component(&Contact::new(curve, x, y)).distance)
            };
            let (at, distances) = (place.data.as_ref().unwrap(), points.each_ref().map(distance));
            let all = images(at, &distances, &mut |i, j| distance(&curve.add(&points[i], &points[j])));
            for Images { modulus, values } in &all {
                let expected = pairs.map(|(m, n)| {
                    (m * i64::from(values[0]) + n * i64::from(values[1])).rem_euclid((*modulus).into()) as u32
                });
                assert_eq!(*values, expected, "{curve} at {}", at.prime);
            }
            let order = span_order(&all.iter().collect::<Vec<_>>(), points.len());
            assert!(order.divides(&at.tamagawa_number.into()) && order.is_one() == (distances == [0; 5]));
            kinds.insert((at.kodaira, order.to_i64().unwrap()));
        }
    }
    let wanted =
        [(Kodaira::I(5), 5), (Kodaira::IV, 3), (Kodaira::IStar(0), 4), (Kodaira::IStar(1), 4), (Kodaira::IStar(2), 4)];
    assert!(wanted.iter().all(|kind| kinds.contains(kind)), "{kinds:?}");
}

#[test]
fn smooth_points_are_counted_over_small_residue_fields() {
    let model = minimal("0,0,1,-1,0");
    assert_eq!([2, 3, 5, 37].map(|p| smooth_points(&model, &p.into())), [5, 7, 8, 38].map(Some));
    let k = field(&[-1, -1, 1]);
    let count = |p: i64| smooth_points(&base_change(&model, &k), &k.primes_above(&p.into()).unwrap()[0]);
    assert_eq!([2, 3, 5, 7].map(count), [5, 7, 8, 63].map(Some));
}

fn assert_index_bound_holds<K: GlobalField>(model: &MinimalModel<K>, point: &Point<K::Element>, primes: &[u32]) {
    let (heights, torsion) = (&height::Heights::new(model, basis::PRECISION).unwrap(), &Torsion::new(model).unwrap());
    for &p in primes {
        let basis = basis::Basis::empty().extended(heights, &model.curve().multiple(p.into(), point), &Control::new());
        let index = index_bound(&basis::Span { heights, basis: &basis.unwrap().unwrap(), torsion }).unwrap();
        assert!(index.bound >= p.into() || index.component_primes.contains(&p), "{}", model.curve());
    }
}

#[test]
fn the_index_bound_allows_every_true_index() {
    let fields = &fields()[1..3];
    for (i, (model, point, _)) in table_points().filter(|(.., digits)| *digits != "0").enumerate() {
        assert_index_bound_holds(&model, &point, &[2, 3, 5, 7]);
        let (k, above) = (&fields[i % 2], base_change(&model, &fields[i % 2]));
        assert_index_bound_holds(&above, &above.to_minimal(&point.map(|a| k.embed(a))), &[7]);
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
