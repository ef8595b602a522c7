use super::fibre::Fibres;
use super::series::plane_cubic;
use super::*;
use crate::algebra::{Form, Matrix, QQ, Random, Rationals};
use crate::black_box::Place;
use crate::curve::{Curve, Point};
use crate::descent::{Options, RankOptions, SelmerGroup};
use crate::input::{parse_equation, parse_rational};
use crate::model::{Model, Transformation};
use crate::{Control, Rational};

fn solved(text: &str) -> (Equation, Solution) {
    let equation = parse_equation(text).unwrap();
    let solution = solve(&equation, &RankOptions::new(), &Options::new()).unwrap();
    check(&equation, &solution);
    (equation, solution)
}

/// The value of a formula at these values of its letters, unless it divides by zero there.
fn value(formula: &str, letters: &[impl AsRef<str>], values: &[Rational]) -> Option<Rational> {
    let marked = |text: String, (i, letter): (usize, &_)| text.replace(AsRef::<str>::as_ref(letter), &format!("<{i}>"));
    let text = letters.iter().enumerate().fold(formula.to_string(), marked);
    let text = values.iter().enumerate().fold(text, |text, (i, a)| text.replace(&format!("<{i}>"), &format!("({a})")));
    parse_rational(&text).ok()
}

/// The points are translates on the model, and the formulas agree with the maps.
fn check(equation: &Equation, solution: &Solution) {
    let Some(map) = &solution.parametrisation else { return assert!(solution.model_points.is_empty()) };
    let (curve, bounds) = (&solution.curve, &solution.bounds);
    let points: Vec<_> =
        [Point::origin()].iter().chain(&bounds.points).chain(&bounds.torsion_points).cloned().collect();
    assert_eq!(solution.model_points.iter().map(|point| map.to_curve(point).unwrap()).collect::<Vec<_>>(), points);
    // The formulas may fail at the origin and at the image of the origin under the covering map, up to sign.
    let special = equation.model().map_point(curve, map.origin()).unwrap();
    let multiples = bounds.points.iter().flat_map(|point| [5, 7].map(|m| curve.multiple(m, point)));
    for point in multiples.filter(|point| *point != special && *point != curve.neg(&special)).take(1) {
        let ((x, y), image) = (point.xy().unwrap(), map.to_model(&point).unwrap());
        let xy = [x.clone(), y.clone()];
        let values: Vec<_> =
            map.inverse_formulas().iter().map(|f| value(f, &map.curve_letters(), &xy).unwrap()).collect();
        assert_eq!(equation.point(&values).unwrap(), image, "{equation}");
        assert_eq!(map.forward_formulas().map(|f| value(&f, equation.letters(), &values).unwrap()), xy, "{equation}");
    }
}

fn numbers(texts: &[&str]) -> Vec<Rational> {
    texts.iter().map(|text| parse_rational(text).unwrap()).collect()
}

/// A random model of degree n, from the embedding of a curve by (n − 1)·O + Q.
fn random_model(
    curve: &Curve<Rationals>,
    q: &Point<Rational>,
    generator: &Point<Rational>,
    n: usize,
    random: &mut Random,
) -> Model<Rationals> {
    let (minus, degree) = (curve.neg(q), if n == 3 { 3 } else { 2 });
    let embedded = |point: Point<Rational>| {
        let ((x, y), (a, b)) = (point.xy()?, minus.xy()?);
        let slope = (x != a).then(|| (y - b) / (x - a))?;
        Some(if n == 2 {
            vec![slope, x.clone(), 1.into()]
        } else {
            [slope, 1.into(), x.clone(), y.clone(), x * x][..n].to_vec()
        })
    };
    let points: Vec<_> = (-9..=9).filter_map(|m| embedded(curve.multiple(m, generator))).collect();
    let weight = |m: &Vec<u8>| m.iter().sum::<u8>() + m[1];
    let monomials = match n {
        2 => (2..=4).flat_map(|d| crate::algebra::monomials(3, d)).filter(|m| weight(m) == 4).collect(),
        _ => crate::algebra::monomials(n, degree),
    };
    let form = |c: &[Rational]| Form::new(&QQ, n.max(3), monomials.iter().cloned().zip(c.iter().cloned()));
    let units = Matrix::identity(&QQ, monomials.len());
    let values = Matrix::from_fn(points.len(), monomials.len(), |i, j| form(units.row(j)).evaluate(&QQ, &points[i]));
    let equations: Vec<_> = values.kernel(&QQ).iter_rows().map(form).collect();
    let model =
        if n == 5 { Model::from_quadrics(QQ, &equations) } else { Model::from_equations(QQ, &equations) }.unwrap();
    let size = [1, 1, 2, 5][n - 2];
    let mut attempts =
        (0..100).map(|_| [size, n].map(|m| Matrix::from_fn(m, m, |_, _| Rational::from(random.signed(3)))));
    model.transform(&attempts.find_map(|[a, b]| Transformation::new(&QQ, a, b).ok()).unwrap()).unwrap()
}

/// Curves of rank 1 with a generator: without torsion, with Z/2 × Z/2 and j = 1728, and with Z/3 and j = 0.
fn curves() -> [(Curve<Rationals>, Point<Rational>); 3] {
    [([0, 0, 1, -1, 0], 0, 0), ([0, 0, 0, -25, 0], -4, 6), ([0, 0, 0, 0, 9], -2, 1)]
        .map(|(a, x, y): (_, i64, i64)| (Curve::from_ints(a).unwrap(), Point::new(x.into(), y.into())))
}

#[test]
fn weierstrass_equations_may_have_leading_coefficients() {
    let (equation, solution) = solved("173y^2 = x^3 - x");
    assert_eq!((solution.bounds.lower, solution.bounds.upper), (1, Some(1)));
    assert_eq!(equation.to_string(), "173*y^2 = x^3 - x");
    assert_eq!(solution.parametrisation.unwrap().forward_formulas(), ["173*x", "29929*y"]);
    assert_eq!(solution.solutions.len(), 4);
}

#[test]
fn the_generators_give_the_points_that_people_asked_for() {
    let (equation, solution) = solved("y^2 = 23328x^3 - 890273x^2 + 14755570x - 7^7");
    assert_eq!((solution.bounds.lower, solution.bounds.upper), (2, Some(2)));
    let (map, curve, basis) = (solution.parametrisation.unwrap(), &solution.curve, &solution.bounds.points);
    let pairs = (-3..=3).flat_map(|i| (-3..=3).map(move |j| (i, j)));
    let points = pairs.map(|(i, j)| curve.add(&curve.multiple(i, &basis[0]), &curve.multiple(j, &basis[1])));
    let xs: Vec<_> =
        points.filter_map(|point| equation.solution(&map.to_model(&point).unwrap())).map(|v| v[0].clone()).collect();
    assert!(numbers(&["58", "5170922/344763"]).iter().all(|x| xs.contains(x)));

    let (_, solution) = solved("x^3 + y^3 = 382");
    assert_eq!(solution.solutions[0].iter().map(|a| a.pow(3)).sum::<Rational>(), 382);
}

#[test]
fn points_at_infinity_and_zeros_of_denominators_are_no_solutions() {
    let (_, solution) = solved("a/(b+c) + b/(a+c) + c/(a+b) = 4");
    assert_eq!((solution.bounds.upper, solution.bounds.torsion.clone()), (Some(1), vec![6]));
    let [solution] = &solution.solutions[..] else { panic!("the points of finite order are no solutions") };
    assert_eq!(value("a/(b+c) + b/(a+c) + c/(a+b)", &["a", "b", "c"], solution), Some(4.into()));
    for text in ["a/(b+c) + b/(a+c) + c/(a+b) = 3", "x^3 + y^3 = 3"] {
        let (_, solution) = solved(text);
        assert_eq!((solution.has_solution(), solution.solubility), (Some(false), Solubility::Soluble), "{text}");
    }
    let (_, solution) = solved("t^2 = v^4 + 1");
    assert!(
        solution.is_complete() && solution.solutions.len() == 2 && solution.solutions.contains(&numbers(&["0", "-1"]))
    );
    let (_, solution) = solved("x^2 + 5 = y^2, x^2 - 5 = z^2");
    assert_eq!(
        solution.solutions[0].iter().map(Rational::abs).collect::<Vec<_>>(),
        numbers(&["41/12", "49/12", "31/12"])
    );
    let (_, solution) = solved("x^2 + y^2 = 1 + 2x^2y^2");
    assert!(solution.is_complete() && solution.solutions.len() == 4);
}

#[test]
fn no_point_comes_with_its_reason() {
    for (text, expected) in [
        ("3x^3 + 4y^3 + 5z^3", 3),
        ("y^2 = 2x^4 - 34", 2),
        ("2y^2 = x^4 - 17", 2),
        ("[w^2 = yz, x^2 + y^2 + xz - z^2 + yw = 0]", 2),
    ] {
        let (_, solution) = solved(text);
        assert!(matches!(solution.solubility, Solubility::Sha { order, .. } if order == Some(expected)), "{text}");
        assert_eq!(solution.has_solution(), Some(false));
    }
    let Solubility::NotLocally(places) = solved("y^2 = -x^4 - 1").1.solubility else { panic!() };
    assert_eq!(places, [Place::Prime(2.into()), Place::Infinity]);
}

#[test]
fn an_open_rank_rules_out_no_point() {
    // The generator of y² = x³ + 7823 lifts to this quartic, far beyond the effort.
    let equation = parse_equation("y^2 = -18x^4 + 116x^3 + 48x^2 - 12x + 30").unwrap();
    let solution = solve(&equation, &RankOptions::new().with_n(2).with_bound(10), &Options::new()).unwrap();
    assert_eq!((solution.solubility, solution.bounds.lower), (Solubility::Unknown, 0));
}

#[test]
fn random_models_of_each_degree_get_their_points() {
    let mut random = Random::new(13);
    for ((curve, generator), n) in curves().into_iter().flat_map(|pair| (2..=5).map(move |n| (pair.clone(), n))) {
        let q = curve.multiple(1 + random.below(3) as i64, &generator);
        let equation = Equation::from_model(random_model(&curve, &q, &generator, n, &mut random)).unwrap();
        let solution = solve(&equation, &RankOptions::new(), &Options::new()).unwrap();
        assert!(solution.curve.isomorphism_to(&curve).is_some() && solution.bounds.lower == 1, "{equation}");
        check(&equation, &solution);
        // Small multiples include the points at which the formulas fail.
        let map = solution.parametrisation.unwrap();
        for torsion in solution.curve.torsion_points().unwrap() {
            for point in
                (-4..=4).map(|m| solution.curve.add(&solution.curve.multiple(m, &solution.bounds.points[0]), &torsion))
            {
                assert_eq!(map.to_curve(&map.to_model(&point).unwrap()).unwrap(), point);
            }
        }
    }
}

#[test]
fn exactly_one_class_lifts_and_the_sieve_keeps_it() {
    let (mut random, control) = (Random::new(14), Control::new());
    for (n, (curve, generator)) in [2, 3, 4, 5, 4, 3].into_iter().zip(curves().into_iter().cycle()) {
        let model = random_model(&curve, &generator, &generator, n, &mut random);
        let model = model.minimise(&control).unwrap().0.reduce(&control).unwrap().0;
        let jacobian = model.jacobian().unwrap();
        let generator = curve.isomorphism_to(&jacobian).unwrap().image(&QQ, &generator).unwrap();
        let fibres = Fibres::new(&model, &jacobian, &control).unwrap();
        let lifts =
            |point: &Point<Rational>| fibres.lift(point, &control).unwrap().is_some_and(|lift| model.contains(&lift));
        let lifting: Vec<_> = (0..n as i64).filter(|&m| lifts(&jacobian.multiple(m, &generator))).collect();
        assert!(lifting == [1] || lifting == [n as i64 - 1], "{lifting:?} on {model}");
        let images = sieve::possible_images(&model, &jacobian, &[(generator.clone(), n as i64)], &control).unwrap();
        assert!(images.len() == 1 && lifts(&images[0]), "{model}");
        let multiple = (jacobian.multiple(n as i64, &generator), n as i64);
        assert_eq!(sieve::possible_images(&model, &jacobian, &[multiple], &control), Ok(vec![]));
    }
}

#[test]
fn a_known_point_is_the_origin() {
    let equation = parse_equation("u^3 + v^3 = 9").unwrap();
    let known = KnownPoints { origin: Some(numbers(&["1", "2"])), ..KnownPoints::default() };
    let solution = solve_from(&equation, &known, &RankOptions::new(), &Options::new(), |_| {}).unwrap();
    check(&equation, &solution);
    assert_eq!(solution.model_points[0], numbers(&["1", "2", "1"]));
    assert!(equation.point(&numbers(&["1", "3"])).unwrap_err().to_string().contains("not a point [u, v]"));
    let other = Curve::from_ints([0, 0, 1, -1, 0]).unwrap();
    assert!(Parametrisation::new(&equation, &numbers(&["1", "2"]), &other).is_err());
    assert_eq!(plane_cubic(&other).invariants().unwrap(), other.c_invariants());
}

#[test]
fn the_pairing_rules_out_points_while_the_rank_is_open() {
    // 372490g1 in John Cremona's ecdata: a generator of height 70, and Sha of order 4.
    let (curve, options) = (Curve::from_ints([1, 1, 1, -388358850, -2945925707533]).unwrap(), Options::new());
    let group = SelmerGroup::compute(&curve, 2, &options).unwrap();
    let decide = |element: Vec<u8>| {
        let equation = Equation::from_model(group.covering(&element, &options).unwrap().model().clone()).unwrap();
        let solution = solve(&equation, &RankOptions::new().with_n(2).with_bound(10), &options).unwrap();
        assert_eq!((solution.bounds.lower, solution.bounds.upper), (0, Some(1)));
        solution.solubility
    };
    let answers: Vec<_> = (1..8).map(|bits| decide(vec![bits & 1, bits >> 1 & 1, bits >> 2])).collect();
    let in_sha = Solubility::Sha { order: Some(2), assumptions: Default::default() };
    assert_eq!([in_sha, Solubility::Unknown].map(|kind| answers.iter().filter(|a| **a == kind).count()), [6, 1]);
}
