use super::*;
use crate::algebra::{Field, FiniteField, Form, Poly, PrimeField, QQ, Random, Rationals, ZZ};
use crate::black_box::Place;
use crate::curve::{Curve, Point};
use crate::model::Transformation;
use crate::{Control, Error, Integer, Rational};

/// Minimal models from John Cremona's ecdata (Artistic License 2.0), with many kinds of reduction at 2, 3, 5 and 7.
const CURVES: [[i64; 5]; 9] = [
    [0, 0, 1, -1, 0],
    [0, -1, 1, -10, -20],
    [1, -1, 0, -332311, -73733731],
    [0, 0, 0, -1, 0],
    [0, 0, 1, 0, -7],
    [1, 0, 1, -19, 26],
    [0, -1, 0, -64, 220],
    [1, -1, 0, -2, -1],
    [1, 0, 1, -126, -552],
];

/// The curve embedded by (1 : x : y : x² : xy), on which the origin is (0 : 0 : 0 : 0 : 1).
fn weierstrass_model([a1, a2, a3, a4, a6]: [i64; 5]) -> Model<Rationals> {
    let (zero, x) = ([0; 5], |i: usize, sign: i64| std::array::from_fn(|j| sign * i64::from(i == j)));
    let first = [-a6, -a4, a3, -a2, a1];
    let entries = [first, x(4, 1), x(3, 1), x(2, 1), x(3, 1), x(2, 1), x(1, 1), x(1, -1), zero, x(0, 1)];
    Model::from_ints(&entries.concat()).unwrap()
}

fn random_model(random: &mut Random, bound: u32) -> Model<Rationals> {
    Model::from_ints(&(0..50).map(|_| random.signed(bound)).collect::<Vec<_>>()).unwrap()
}

/// A product of elementary matrices and of `steps` diagonal ones with an entry p.
fn scrambler(random: &mut Random, p: &Integer, steps: usize) -> Matrix<Rational> {
    let mut a = Matrix::identity(&ZZ, 5);
    for step in 0..=steps {
        for _ in 0..15 {
            let (i, shift, c) = (random.below(5) as usize, 1 + random.below(4) as usize, random.signed(3));
            (0..5).for_each(|t| a[(t, i)] = &a[(t, i)] + &a[(t, (i + shift) % 5)] * c);
        }
        if step < steps {
            (0..=random.below(4) as usize).for_each(|i| (0..5).for_each(|t| a[(t, i)] *= p));
        }
    }
    a.to_rational()
}

fn scramble(model: &Model<Rationals>, random: &mut Random, p: &Integer, steps: usize) -> Model<Rationals> {
    let [a, b] = [(); 2].map(|()| scrambler(random, p, steps));
    model.transform(&Transformation::new(&QQ, a.transpose(), b).unwrap()).unwrap()
}

fn height(model: &Model<Rationals>) -> Rational {
    model.coefficients().iter().map(Rational::abs).max().unwrap()
}

#[test]
fn weierstrass_models_have_the_invariants_of_the_curve() {
    for a in CURVES {
        assert_eq!(weierstrass_model(a).invariants().unwrap(), Curve::from_ints(a).unwrap().c_invariants());
    }
}

#[test]
fn the_covering_map_of_a_weierstrass_model_is_multiplication_by_five() {
    let (curve, model) = (Curve::from_ints(CURVES[0]).unwrap(), weierstrass_model(CURVES[0]));
    let generator = Point::new(Rational::ZERO, Rational::ZERO);
    let images = [1, 2, -3, 5].map(|m| {
        let point = curve.multiple(m, &generator);
        let (x, y) = point.xy().unwrap();
        let image = model.map_point(&curve, &[Rational::ONE, x.clone(), y.clone(), x * x, x * y]).unwrap();
        [5, -5].into_iter().find(|n| image == curve.multiple(*n, &point)).unwrap()
    });
    assert_eq!(images, [images[0]; 4]);
    assert!(model.map_point(&curve, &[0, 0, 0, 0, 1].map(Rational::from)).unwrap().is_origin());
}

#[test]
fn the_covering_map_lands_on_the_jacobian_over_a_finite_field() {
    let (k, mut random) = (PrimeField::new(1009).unwrap(), Random::new(1));
    for _ in 0..5 {
        // Φ has rank 2 at the first coordinate point.
        let coefficients = (0..50).map(|i| if i % 5 == 0 && i > 0 { k.zero() } else { k.random(&mut random) });
        let model = Model::new(k.clone(), coefficients.collect()).unwrap();
        let curve = model.jacobian().unwrap();
        let image = model.map_point(&curve, &[3, 0, 0, 0, 0].map(Integer::from)).unwrap();
        assert!(curve.contains(&image) && !image.is_origin());
        assert!(Model::from_quadrics(k.clone(), &model.equations()).unwrap().contains(Matrix::identity(&k, 5).row(0)));
    }
}

#[test]
fn quadrics_give_back_the_matrix() {
    let mut random = Random::new(2);
    for _ in 0..4 {
        let model = random_model(&mut random, 9);
        let mixed = scrambler(&mut random, &1000003.into(), 2).mul(&QQ, &model.pfaffian_matrix());
        let mut quadrics: Vec<_> = mixed.iter_rows().map(|row| Form::from_coefficients(&QQ, 5, 2, row)).collect();
        assert_eq!(Model::integral_from_quadrics(&quadrics).unwrap().invariants(), model.invariants());
        quadrics[0] = random_model(&mut random, 9).equations().remove(0);
        assert!(matches!(Model::from_quadrics(QQ, &quadrics), Err(Error::InvalidInput(_))));
        assert!(matches!(Model::from_quadrics(QQ, &quadrics[1..]), Err(Error::InvalidInput(_))));
    }
}

#[test]
fn scrambled_models_are_minimised_and_reduced() {
    let (mut random, control) = (Random::new(3), Control::new());
    let primes = [2.into(), 3.into(), 5.into(), 7.into(), 23.into(), Integer::from(2).pow(89) - 1];
    for (i, p) in primes.iter().enumerate() {
        let additive = [0, 0, 0, 0, p.to_i64().map_or(1, |p| p.pow(1 + random.below(5) as u32))];
        // At 2 the additive curve need not be minimal.
        for model in CURVES.into_iter().skip(i % 2).step_by(2).chain((i > 0).then_some(additive)).map(weierstrass_model)
        {
            let scrambled = scramble(&model, &mut random, p, 3);
            let minimal = scrambled.transform(&minimise_at(&scrambled, p, &control).unwrap()).unwrap();
            let reduced = minimal.transform(&reduce(&minimal, None, &control).unwrap()).unwrap();
            assert!(reduced.coefficients().iter().all(Rational::is_integer));
            assert_eq!(reduced.invariants(), model.invariants(), "at {p}");
            assert!(height(&reduced) <= height(&model) + 12, "{} {}", height(&reduced), height(&model));
        }
    }
}

#[test]
fn reduction_undoes_a_huge_change_of_basis() {
    let mut random = Random::new(4);
    for _ in 0..3 {
        let scrambled = scramble(&random_model(&mut random, 3), &mut random, &Integer::ONE, 60);
        let reduced = scrambled.transform(&reduce(&scrambled, None, &Control::new()).unwrap()).unwrap();
        assert!(height(&scrambled).numerator().bits() > 500 && height(&reduced) <= 6.into());
    }
}

#[test]
fn local_solubility_tells_critical_models_from_soluble_ones() {
    let mut random = Random::new(5);
    for p in [2, 3, 5] {
        let model = scramble(&weierstrass_model(CURVES[5]), &mut random, &p.into(), 1);
        assert!(model.quintic_is_soluble_at(p) && model.insoluble_places(&Control::new()).unwrap().is_empty());
    }
    for p in [3, 7] {
        // λᵢxᵢ² + xᵢ₋₁xᵢ₊₁ − λᵢ₋₂λᵢ₊₂xᵢ₋₂xᵢ₊₂ is a twist by μ₅ of a curve with good reduction at p. It ramifies at p.
        let monomial = |i: usize, j: usize| (0..5).map(|v| u8::from(v == i % 5) + u8::from(v == j % 5)).collect();
        let weights = [Rational::from(2 * p), Rational::new(1, p), QQ.one(), QQ.one(), QQ.one()];
        let quadric = |i: usize| {
            let coefficients = [weights[i].clone(), QQ.one(), -(&weights[(i + 2) % 5] * &weights[(i + 3) % 5])];
            Form::new(
                &QQ,
                5,
                [monomial(i, i), monomial(i + 1, i + 4), monomial(i + 2, i + 3)].into_iter().zip(coefficients),
            )
        };
        let model = Model::integral_from_quadrics(&(0..5).map(quadric).collect::<Vec<_>>()).unwrap();
        assert!(!model.quintic_is_soluble_at(p));
        assert!(model.insoluble_places(&Control::new()).unwrap().contains(&Place::Prime(p.into())));
        let minimal = model.transform(&minimise_at(&model, &p.into(), &Control::new()).unwrap()).unwrap();
        assert_eq!(minimal.discriminant().unwrap().valuation(&p.into()), Some(12));
    }
}

/// A model that reduces modulo p to five conjugate lines in a pentagon, whose vertices Frobenius turns.
fn turned_pentagon(p: &Integer, random: &mut Random) -> Model<Rationals> {
    let k = FiniteField::new(p, 5).unwrap();
    let frobenius = |a: &Poly<Integer>| Some(k.pow(a, p.to_u64().unwrap()));
    let conjugates = |a| std::iter::successors(Some(a), frobenius).take(5).collect::<Vec<_>>();
    let moore = Matrix::from_rows(5, (0..5).map(|i| conjugates(k.pow(&k.generator(), i))));
    // Φ has xᵢ at (i, i + 1), so it is fixed by the shift of all indices.
    let entry = |(i, j): (usize, usize), r| k.int(i64::from(j == i + 1 && r == i) - i64::from((i, j, r) == (0, 4, 4)));
    let split = alternating_positions().flat_map(|place| (0..5).map(move |r| entry(place, r))).collect();
    let change = Transformation::new(&k, moore.clone(), moore.transpose()).unwrap();
    let turned = Model::new(k.clone(), split).unwrap().transform(&change).unwrap();
    assert!(turned.coefficients().iter().all(|c| c.degree() <= Some(0)));
    turned.map(QQ, |c| (c.coefficient(&ZZ, 0) + p * random.signed(3)).into())
}

#[test]
fn turned_pentagons_are_insoluble() {
    let (random, control) = (&mut Random::new(6), &Control::new());
    for p in [2, 3, 5, 101, (1u64 << 61) - 1] {
        let (prime, model) = (Integer::from(p), turned_pentagon(&p.into(), random));
        assert!(p > 5 || !model.quintic_is_soluble_at(p));
        assert!(model.insoluble_places(control).unwrap().contains(&Place::Prime(prime.clone())), "at {p}");
        assert_eq!(scramble(&model, random, &prime, 1).is_soluble_at(&prime, control), Ok(false));
    }
    // The curve 11a1 has a split pentagon at 11.
    assert!(
        scramble(&weierstrass_model(CURVES[1]), random, &11.into(), 1).insoluble_places(control).unwrap().is_empty()
    );
}

#[test]
fn local_solubility_agrees_with_search() {
    let (random, control) = (&mut Random::new(7), &Control::new());
    for round in 0..60 {
        let p = 2 + round % 2;
        let mut entry = || random.signed(4) * if random.below(5) == 0 { 1 } else { p as i64 };
        let model = Model::from_ints(&(0..50).map(|_| entry()).collect::<Vec<_>>()).unwrap();
        assert_eq!(model.is_soluble_at(&p.into(), control), Ok(model.quintic_is_soluble_at(p)), "{model} at {p}");
    }
}
