use crate::algebra::{Balls, Matrix, PrimeField, QQ, Random, Rationals, Ring, ZZ};
use crate::black_box::Place;
use crate::curve::Curve;
use crate::model::tests::{random_model, random_unimodular};
use crate::model::{Model, Transformation, quadric};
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
        let mut entry =
            || p.pow(u32::from(random.below(rarity) > 0) + u32::from(random.below(4) == 0)) * random.signed(9);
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
        let start = special
            .get(round / 3)
            .map_or_else(|| random_model(&QQ, 4, random), |c| Model::from_ints(&c.concat()).unwrap());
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

/// Whether a model has a point over Q_p, from all points modulo p of ever smaller discs.
fn has_point_by_search(model: &Model<Rationals>, p: i64) -> bool {
    let (k, prime) = (PrimeField::new(p).unwrap(), Integer::from(p));
    let chart =
        |i| Matrix::from_fn(4, 4, |r, c| Integer::from(i64::from(r == (i + c) % 4) * if r < i { p } else { 1 }));
    let mut discs: Vec<_> = (0..4).map(|i| super::Pair::new(model).substitute(&chart(i))).collect();
    while let Some(mut disc) = discs.pop() {
        while let Some(relations) = Some(disc.quadrics.map(|c| k.integer(c)).left_kernel(&k)).filter(|r| r.rows() > 0) {
            disc = disc.members(&crate::number_field::modules::sublattice(&k, &relations)).divide(&prime).unwrap();
        }
        for index in 0..p.pow(3) {
            let x = [1, index % p, index / p % p, index / p / p].map(Integer::from);
            if disc.quadrics.iter_rows().all(|q| quadric::evaluate(&k, q, &x).is_zero()) {
                let gradients = disc.quadrics.iter_rows().map(|q| quadric::second_partials(&k, q).mul_vector(&k, &x));
                if Matrix::from_rows(4, gradients).rank(&k) == 2 {
                    return true;
                }
                let zoom = Matrix::from_fn(4, 4, |r, c| if c == 0 { x[r].clone() } else { &prime * i64::from(r == c) });
                discs.push(disc.substitute(&zoom));
            }
        }
    }
    false
}

#[test]
fn solubility_agrees_with_search_and_soluble_models_reach_level_zero() {
    let (random, control, mut insoluble) = (&mut Random::new(4), &Control::new(), 0);
    for round in 0..700 {
        let p = [2, 3, 2, 5, 2, 3, if round < 70 { 17 } else { 7 }][round % 7];
        let (primes, start) = ([Integer::from(p)], degenerate_model(&p.into(), random));
        let minimal = start.minimise_at(&primes, control).unwrap().0;
        let (expected, model) = (has_point_by_search(&minimal, p), scramble(&start, &primes[0], round % 2, random));
        assert_eq!(
            model.insoluble_places(control).unwrap().contains(&Place::Prime(p.into())),
            !expected,
            "{model} at {p}"
        );
        if expected {
            let least = minimal.jacobian().unwrap().minimal_equation(control).unwrap().0.discriminant();
            assert_eq!(minimal.discriminant().unwrap().valuation(&primes[0]), least.valuation(&primes[0]));
        }
        insoluble += usize::from(!expected);
    }
    assert!(insoluble > 30, "only {insoluble} cases were insoluble");
}

#[test]
fn real_points_exist_unless_a_member_is_definite() {
    let (random, control, k) = (&mut Random::new(6), &Control::new(), Balls::new(4100));
    for round in 0..60 {
        let mut coefficients = random_model(&QQ, 4, random).coefficients;
        let is_definite = round % 3 == 0;
        match is_definite {
            true => [0, 4, 7, 9].into_iter().for_each(|i| coefficients[i] = (15 + i).into()),
            false => [0, 10].into_iter().for_each(|i| coefficients[i] = Rational::ZERO),
        }
        let model = scramble(&Model::new(QQ, coefficients).unwrap(), &3.into(), round % 8, random);
        assert_eq!(model.insoluble_among(&[], control).unwrap() == [Place::Infinity], is_definite);
        let [first, second] = [0, 1].map(|index| model.real_point(index, 4000, control).unwrap());
        assert_eq!(first.is_none(), is_definite);
        for (first, second) in first.iter().zip(&second) {
            let real = model.map(k, |c| k.integer(c.numerator()));
            assert!(real.equations().iter().all(|q| q.evaluate(&k, first).contains_zero()));
            assert!(first.iter().zip(second).any(|(a, b)| !a.overlaps(b)));
        }
    }
}

#[test]
fn known_insoluble_places() {
    let places = |c: &[i64]| Model::from_ints(c).unwrap().insoluble_places(&Control::new()).unwrap();
    assert_eq!(places(&PUBLISHED), []);
    // Modulo this prime, of which 13 is no square, the curve lies in two conjugate planes and misses their common line.
    let p = 1_000_000_009;
    assert_eq!(Integer::from(13).kronecker(&p.into()), -1);
    let pair = [[1, 0, 0, 0, -13, 0, 0, p, 0, 2 * p], [1, 1, 0, 0, 0, 0, 0, 1, 0, -13]];
    assert!(places(&pair.concat()).contains(&Place::Prime(p.into())));
}

/// The curve y² = g(x, z) embedded by (x² : xz : z² : y).
fn doubled_embedding([a, b, c, d, e]: [Rational; 5]) -> Model<Rationals> {
    let zero = || Rational::ZERO;
    let second = vec![a, b, zero(), zero(), c, d, zero(), e, zero(), Rational::from(-1)];
    Model::new(QQ, [[0, 0, 1, 0, -1, 0, 0, 0, 0, 0].map(Rational::from).to_vec(), second].concat()).unwrap()
}

#[test]
fn equivalence_sees_the_class_modulo_four() {
    let (random, control) = (&mut Random::new(7), &Control::new());
    // Each point generates the group modulo torsion and doubles. The second curve has j = 1728 and all its 2-torsion.
    for (a4, a6, x, y) in [(-16, 16, 0, 4), (-25, 0, -4, 6), (0, -2, 3, 5)] {
        let curve = Curve::from_ints([0, 0, 0, a4, a6]).unwrap();
        // The lines through mP give the class of mP in degree 2, and so that of 2mP in degree 4.
        let models = [1, 2, 3, 4].map(|m| {
            let point = curve.multiple(m, &curve.point(x.into(), y.into()).unwrap());
            let (x, y) = point.xy().unwrap();
            let g = [Rational::ONE, Rational::ZERO, x * -6, y * 8, x * x * -3 - 4 * a4];
            scramble(&doubled_embedding(g), &6.into(), 1, random)
        });
        for (i, j) in (0..4).flat_map(|i| (0..4).map(move |j| (i, j))) {
            let scalings = models[j].scalings_to(&models[i].jacobian().unwrap()).unwrap();
            let a =
                Matrix::from_entries(2, 2, vec![scalings[0].clone(), Rational::ZERO, Rational::ZERO, Rational::ONE]);
            let other = models[j].transform(&Transformation::new(&QQ, a, Matrix::identity(&QQ, 4)).unwrap()).unwrap();
            assert_eq!(models[i].is_equivalent_pair(&other, control), Ok((i + j) % 2 == 0), "{curve}: {i}, {j}");
        }
    }
}
