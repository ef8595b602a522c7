use crate::algebra::{Matrix, QQ, Random, Rationals, ZZ};
use crate::curve::Curve;
use crate::model::tests::{random_model, random_unimodular};
use crate::model::{Model, Transformation};
use crate::{Control, Integer, Rational};

/// The 4-covering of y² = x³ − 1221 in [CFS, §7.2], as it starts.
const PUBLISHED: [i64; 20] =
    [-1, 22, -132, 792, -66, 792, -5040, -2520, 32670, -105786, -1, -6, 66, -396, 33, -396, 2376, 1188, -15120, 49005];

fn height(model: &Model<Rationals>) -> Rational {
    model.coefficients().iter().map(Rational::abs).max().unwrap()
}

/// The model after some random changes of the pencil and the variables, whose determinants are powers of p.
fn scramble(model: &Model<Rationals>, p: &Integer, steps: usize, random: &mut Random) -> Model<Rationals> {
    (0..steps).fold(model.clone(), |model, _| {
        let [a, b] = [2, 4].map(|n| {
            let diagonal = Matrix::from_fn(n, n, |i, j| if i == j { p.pow(random.below(3) as u32) } else { 0.into() });
            random_unimodular(n, 2 * n, random).mul(&ZZ, &diagonal).to_rational()
        });
        model.transform(&Transformation::new(&QQ, a.transpose(), b).unwrap()).unwrap()
    })
}

/// A smooth model whose coefficients have random valuations at p, so that it reduces in many ways.
fn degenerate_model(p: &Integer, random: &mut Random) -> Model<Rationals> {
    let mut sample = || {
        let rarity = 2 + random.below(4);
        let mut entry = || p.pow(u32::from(random.below(rarity) > 0) + u32::from(random.below(4) == 0)) * random.signed(9);
        Model::new(QQ, (0..20).map(|_| entry().into()).collect()).unwrap()
    };
    (0..1000).map(|_| sample()).find(|model| model.jacobian().is_ok()).unwrap()
}

#[test]
fn the_published_covering_is_minimised_and_reduced() {
    let (model, control) = (Model::from_ints(&PUBLISHED).unwrap(), &Control::new());
    let (reduced, g) = model.minimised_and_reduced(&[2.into(), 3.into()], control).unwrap();
    assert_eq!(model.transform(&g).unwrap(), reduced);
    assert_eq!(reduced.invariants().unwrap(), Curve::from_ints([0, 0, 0, 0, -1221]).unwrap().c_invariants());
    assert!(height(&reduced) <= 2.into(), "{reduced}");
}

#[test]
fn minimisation_undoes_any_transformation() {
    let (random, control) = (&mut Random::new(1), &Control::new());
    for round in 0..600 {
        let p = [2.into(), 3.into(), 2.into(), 5.into(), Integer::from(2).pow(89) - 1][round % 5].clone();
        let primes = std::slice::from_ref(&p);
        let start = degenerate_model(&p, random).minimise_at(primes, control).unwrap().0;
        let model = scramble(&start, &p, 1 + round % 3, random);
        let (minimal, g) = model.minimise_at(primes, control).unwrap();
        assert_eq!(model.transform(&g).unwrap(), minimal);
        assert!(minimal.coefficients().iter().all(Rational::is_integer));
        assert_eq!(minimal.invariants(), start.invariants(), "{model} at {p}");
    }
}

#[test]
fn critical_pairs_stay_above_level_zero() {
    // [CFS, Example 5.5], of level 2, and its like at 5.
    let (random, control) = (&mut Random::new(2), &Control::new());
    for p in [2, 5] {
        let pair = [[1, 0, 0, 0, 0, 0, p * p, p, 0, 0], [0, 0, p * p, 0, 1, 0, 0, 0, 0, p]];
        let critical = Model::from_ints(&pair.concat()).unwrap();
        for _ in 0..20 {
            let minimal = scramble(&critical, &p.into(), 2, random).minimise_at(&[p.into()], control).unwrap().0;
            assert_eq!(minimal.invariants(), critical.invariants());
        }
    }
}

#[test]
fn reduction_undoes_unimodular_transformations() {
    let (random, control) = (&mut Random::new(3), &Control::new());
    let special: [[[i64; 10]; 2]; 3] = [
        [[1, 0, 0, 0, 1, 0, 0, -1, 0, 0], [1, 0, 0, 0, -1, 0, 0, 0, 0, -1]],
        [[0, 0, 0, 1, -1, 0, 0, 0, 0, 0], [0, 1, 1, 0, 0, 0, -1, 1, 0, 0]],
        [[1, 0, 0, 0, 0, 0, 1 << 60, 1, 0, 0], [0, 0, 1 << 60, 0, 1, 0, 0, 0, 0, 1]],
    ];
    for round in 0..60 {
        let start =
            special.get(round / 3).map_or_else(|| random_model(&QQ, 4, random), |c| Model::from_ints(&c.concat()).unwrap());
        let model = scramble(&start, &Integer::ONE, [1, 5, 60][round % 3], random);
        let (reduced, g) = model.reduce(control).unwrap();
        assert_eq!(model.transform(&g).unwrap(), reduced);
        assert_eq!(reduced.invariants(), start.invariants());
        assert!(height(&reduced) <= height(&start) * 2, "{start} became {reduced}");
    }
    let rational = Model::new(QQ, (1..21).map(|i| Rational::new(i * i * i % 17, i + 1)).collect()).unwrap();
    let (reduced, g) = rational.reduce(control).unwrap();
    assert_eq!((rational.transform(&g).unwrap(), rational.invariants()), (reduced.clone(), reduced.invariants()));
}
