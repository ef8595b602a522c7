use crate::algebra::{Balls, PrimeField, QQ, Random, Rationals, Ring, ZZ};
use crate::black_box::Place;
use crate::model::Model;
use crate::model::tests::{COUNTS, PUBLISHED, random_model, random_unimodular, substitution};
use crate::{Control, Integer, Rational};

/// Whether a model has a point over Q_p, by lifting all solutions until Hensel's lemma applies.
fn has_point_by_lifting(model: &Model<Rationals>, p: i64) -> bool {
    let f = model.equations()[0].map(&ZZ, |c| c.to_integer().unwrap());
    let (prime, partials) = (Integer::from(p), [0, 1, 2].map(|i| f.derivative(&ZZ, i)));
    let charts: &[usize] = if model.degree() == 2 { &[0, 2] } else { &[0, 1, 2] };
    let mut pending: Vec<_> =
        charts.iter().map(|&i| (i, 0, [0, 1, 2].map(|j| Integer::from(i64::from(i == j))))).collect();
    while let Some((chart, digits, point)) = pending.pop() {
        for (s, t) in (0..p).flat_map(|s| (0..p).map(move |t| (s, t))) {
            let mut lift = point.clone();
            lift[(chart + 1) % 3] += prime.pow(digits) * s;
            lift[(chart + 2) % 3] += prime.pow(digits) * t;
            let value = f.evaluate(&ZZ, &lift).valuation(&prime);
            if value <= digits {
                continue;
            }
            let slope = partials.iter().map(|d| d.evaluate(&ZZ, &lift).valuation(&prime)).min().unwrap();
            if value > 2 * slope {
                return true;
            } else if value > digits + slope.min(digits + 1) {
                pending.push((chart, digits + 1, lift));
            }
        }
    }
    false
}

#[test]
fn solubility_agrees_with_lifting() {
    let (random, control) = (&mut Random::new(6), &Control::new());
    let mut insoluble = 0;
    for round in 0..1000 {
        let (n, p) = (2 + round % 2, [2i64, 3, 5, 2, 3, 7, 17][round % 7]);
        let depth = if p < 5 { 4 } else { 3 };
        let c: Vec<i64> = (0..COUNTS[n])
            .map(|i| {
                let least = u64::from(if n == 2 { i < 3 && p > 2 || i > 3 } else { i > 2 } && round % 5 > 0);
                random.signed(9) * p.pow((least + random.below(depth - least)) as u32)
            })
            .collect();
        let model = Model::from_ints(&c).unwrap();
        if model.jacobian().is_err() {
            continue;
        }
        let expected = has_point_by_lifting(&model, p);
        let moved = model.transform(&substitution(&random_unimodular(n, 5, random))).unwrap();
        assert_eq!(moved.is_soluble_at(&p.into(), control), Ok(expected), "{model} at {p}");
        assert_eq!(moved.insoluble_places(control).unwrap().contains(&Place::Prime(p.into())), !expected);
        insoluble += usize::from(!expected);
    }
    assert!(insoluble > 50, "only {insoluble} cases were insoluble");
}

#[test]
fn known_insoluble_places() {
    let places = |c: &[i64]| {
        let places = Model::from_ints(c).unwrap().insoluble_places(&Control::new()).unwrap();
        places.iter().map(Place::to_string).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(places(&[3, 4, 5, 0, 0, 0, 0, 0, 0, 0]), "");
    assert_eq!(places(&PUBLISHED), "");
    // A cubic with the Jacobian 1722f1 [CFOSS III].
    assert_eq!(places(&[1, 1, 2, 0, -2, 2, 3, 3, -1, 1]), "3 7");
    assert_eq!(places(&[0, 0, 0, 2, 0, 0, 0, -34]), "");
    assert_eq!(places(&[0, 0, 0, -1, 0, 0, 0, -1]), "2 oo");
    assert!(!places(&[0, 0, 0, -1, 0, 5, 0, -3]).contains("oo") && !places(&[0, 0, 0, -1, 0, 0, 0, 3]).contains("oo"));
    // 2 is no cube modulo this prime, so x³ + 2y³ + 4z³ − 6xyz is a triangle with no point.
    let p = 1_000_000_009;
    assert_ne!(PrimeField::of_prime(p).pow(&2.into(), (p as u64 - 1) / 3), 1);
    for c in [[1, 2, 4, 0, 0, 0, 0, 0, 0, p - 6], [1, 2, p, 0, 0, 0, 0, 0, 0, 0], [1, p, p * p, 0, 0, 0, 0, 0, 0, 0]] {
        assert!(places(&c).contains("1000000009"));
    }
    assert!(!places(&[1, 8, p, 0, 0, 0, 0, 0, 0, 0]).contains("1000000009"));
}

#[test]
fn local_points_satisfy_the_equations() {
    let (random, control, mut found) = (&mut Random::new(7), &Control::new(), 0);
    for round in 0..300 {
        let p = [2.into(), 3.into(), 2.into(), 19.into(), Integer::from(2).pow(127) - 1][round % 5].clone();
        let mut entry = || Rational::from(p.pow(random.below(3) as u32) * random.signed(9));
        let model = Model::new(QQ, (0..COUNTS[2 + round % 3]).map(|_| entry()).collect()).unwrap();
        let Ok(Some(points)) = model.jacobian().and_then(|_| model.local_points(&p, control)) else {
            assert_ne!(model.is_soluble_at(&p, control), Ok(true));
            continue;
        };
        let [coarse, fine, other] =
            [(0, 3), (0, 200), (1, 200)].map(|(index, digits)| points.point(index, digits).unwrap());
        assert!(fine != other && coarse.iter().zip(&fine).all(|(a, b)| p.pow(3).divides(&(a - b))));
        let equations = model.map(ZZ, |c| c.numerator().clone()).equations();
        for point in [fine, other] {
            assert!(!p.divides(&Integer::content(&point)));
            assert!(equations.iter().all(|f| f.evaluate(&ZZ, &point).valuation(&p) >= 200), "{model} at {p}");
        }
        found += 1;
    }
    assert!(found > 150);
}

#[test]
fn real_points_satisfy_the_equations() {
    let (random, control, k) = (&mut Random::new(8), &Control::new(), Balls::new(200));
    for round in 0..120 {
        let model = random_model(&QQ, 2 + round % 3, random);
        let point = model.real_point(round as u64 % 4, 100, control).unwrap();
        assert_eq!(point.is_some(), model.insoluble_among(&[], control).unwrap().is_empty());
        for (point, f) in point.iter().zip(model.map(k, |c| k.integer(c.numerator())).equations()) {
            let value = f.evaluate(&k, point);
            assert!(value.contains_zero() && value.radius_log2() < -50 && point.iter().all(|a| a.is_real()));
        }
    }
}

#[test]
fn the_primes_of_a_diagonal_cubic_need_no_factoring() {
    // Each prime is 1 modulo 3, and is insoluble exactly if the quotient of the other two is no cube.
    let primes = [107, 127, 521].map(|e| Integer::from(2).pow(e) - 1);
    let cubic = Model::new(QQ, [primes.clone().map(Rational::from).into(), vec![Rational::ZERO; 7]].concat()).unwrap();
    let places = cubic.insoluble_places(&Control::new()).unwrap();
    for (i, p) in primes.iter().enumerate() {
        let is_cube = (&primes[(i + 1) % 3] * primes[(i + 2) % 3].pow(2)).pow_mod(&((p - 1) / 3), p).is_one();
        assert_eq!(places.contains(&Place::Prime(p.clone())), !is_cube);
    }
}
