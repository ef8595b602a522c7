use super::*;
use crate::curve::mordell_weil::{complex_place::ComplexPlace, real_place::RealPlace};
use crate::number_field::base::tests::{field, fields};
use crate::{Ball, Integer};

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
        let [real, complex] = [2000, 3000].map(|bits| balls.each_ref().map(|a| Ball::from_rational(a, bits)));
        let real = RealPlace::new(&real, 80).unwrap();
        let b = curve.b_invariants().map(|a| Ball::from_rational(&a, 3000));
        let complex = ComplexPlace::new(&b, &complex[3], 80).unwrap();
        let [least, _] = real.least_heights();
        for x in [&big + 3, &big * 2, &big * &big].map(|x| Ball::from_integer(&x, 3000)) {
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

#[test]
fn doubling_gets_the_precision_that_a_nearly_singular_curve_takes() {
    let (big, k) = (&Integer::ONE << 40, field(&[1, 0, 1]));
    let model = minimal(&format!("0,{},0,{},1", &big * 2, &big * &big));
    let (point, above) = (model.to_minimal(&Point::new(0.into(), 1.into())), base_change(&model, &k));
    for precision in [8, 300] {
        let height = above.height(&above.to_minimal(&point.map(|a| k.embed(a))), precision).unwrap();
        assert!(height.overlaps(&model.height(&point, precision).unwrap()));
    }
}

#[test]
fn the_least_complex_height_is_a_bound_and_a_close_one() {
    let ball = |re: f64, im: f64| Ball::from_f64(re, im, 400);
    // The curves y² = x³ + ax + b, on a grid that passes close to their lowest points.
    for (a, b) in [(0.0, 1.0), (-1.0, 0.0), (-3.0, 2.01), (0.7, -0.4)] {
        let [b2, b4, b6] = [0.0, 2.0 * a, 4.0 * b].map(|c| ball(c, 0.0));
        let discriminant = b4.pow(3) * -8 - &b6 * &b6 * 27;
        let place = ComplexPlace::new(&[b2, b4.clone(), b6, (&b4 * &b4).mul_2exp(-2) * -1], &discriminant, 12).unwrap();
        let grid = (-6..=6).flat_map(|i| (0..=4).map(move |j| (f64::from(i) / 4.0, f64::from(j) / 4.0)));
        let least = grid.map(|(re, im)| place.height(&ball(re, im)).unwrap().to_f64()).fold(f64::MAX, f64::min);
        assert!((0.0..1.0).contains(&(least - place.least_height().to_f64())), "{a}, {b}: {least}");
    }
}
