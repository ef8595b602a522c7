//! Tests over Q. Labelled curves and their points are from John Cremona's ecdata (Artistic License 2.0).

use super::*;
use crate::Rational;
use crate::algebra::{QQ, Rationals};
use crate::black_box::{Place, RationalBlackBox};
use crate::curve::Curve;
use crate::model::{Model, Transformation};

fn algebra(a: [i64; 5], n: u32) -> EtaleAlgebra<Rationals> {
    EtaleAlgebra::new(&Curve::from_ints(a).unwrap(), n).unwrap()
}

fn point(x: i64, y: i64) -> Point<Rational> {
    Point::new(x.into(), y.into())
}

fn check_all(a: [i64; 5], point: &Point<Rational>, n: u32) -> NormalCurve<Rationals> {
    let (r, mut random) = (algebra(a, n), Random::new(n.into()));
    check_base_identities(&r, &mut random);
    check_class(&r, point, &mut random);
    check_covering(&r, point);
    check_methods(&r, point, &RationalBlackBox::default())
}

#[test]
fn degrees_two_and_three() {
    // 37a1, 65a1, 91b1 with a point of order 3, 14a1 with one of order 6, and j = 0 and 1728.
    let cases = [
        ([0, 0, 1, -1, 0], point(0, 0)),
        ([1, 0, 0, -1, 0], point(1, 0)),
        ([0, 1, 1, -7, 5], point(1, 0)),
        ([1, 0, 1, 4, -6], point(9, 23)),
        ([0, 0, 0, 0, -2], point(3, 5)),
        ([0, 0, 0, -25, 0], point(5, 0)),
    ];
    for (a, point) in &cases {
        check_all(*a, point, 2);
        check_all(*a, point, 3);
    }
}

#[test]
fn degree_four_gives_a_pair_of_quadrics() {
    let curve = check_all([0, 0, 1, -1, 0], &point(0, 0), 4);
    assert_eq!((curve.equations().len(), curve.model().map(Model::degree)), (2, Some(4)));
}

#[test]
fn degree_five_with_a_torsion_point() {
    // 11a3.
    assert_eq!(check_all([0, -1, 1, 0, 0], &point(0, 0), 5).equations().len(), 5);
}

#[test]
fn degree_five_on_a_generic_curve() {
    let (r, control) = (algebra([0, 0, 1, -1, 0], 5), &Control::new());
    assert_eq!(r.orbits().len(), 1);
    let class = Class::from_alpha(&r, &r.kummer(&point(0, 0)).unwrap(), control).unwrap();
    assert_eq!(class.rho(), Class::from_point(&r, &point(0, 0)).unwrap().rho());
    check_methods(&r, &point(0, 0), &RationalBlackBox::default());
}

#[test]
fn both_routes_from_alpha_agree() {
    let control = &Control::new();
    for (a, point) in [([0, 0, 1, -1, 0], point(0, 0)), ([1, 0, 1, 4, -6], point(2, 2))] {
        let r = algebra(a, 3);
        let alpha = r.kummer(&point).unwrap();
        let exhaustive = alpha::triples::classes(&r, &alpha, usize::MAX, control).unwrap();
        assert_eq!(exhaustive.len(), 1);
        assert!(exhaustive[0].equals(&Class::from_alpha(&r, &alpha, control).unwrap(), control).unwrap());
        let outside = r.element(&QQ.one(), &vec![Poly::from_ints(&QQ, &[2]); r.orbits().len()]).unwrap();
        assert!(alpha::triples::classes(&r, &outside, 1, control).unwrap().is_empty());
        assert!(matches!(Class::from_alpha(&r, &outside, control), Err(Error::NotInH(_))));
    }
}

#[test]
fn w1_has_a_kernel_of_order_two() {
    let (curve, control) = (Curve::new(QQ, [0, 0, 0, 13, 2].map(|a| Rational::new(a, 13))).unwrap(), &Control::new());
    let r = EtaleAlgebra::new(&curve, 4).unwrap();
    let kernel = Class::all_from_alpha(&r, &r.one(), control).unwrap();
    assert_eq!(kernel.len(), 2);
    assert!(kernel.iter().all(|class| r.is_one(&class.alpha())));
    assert_eq!(kernel.iter().filter(|class| class.is_zero(control).unwrap()).count(), 1);
}

/// The two cubics on 1722f1 of [CFOSS III, §8].
fn cubics_of_1722f1() -> [Model<Rationals>; 2] {
    [[1, 1, 2, 0, -2, 2, 3, 3, -1, 1], [0, 1, 1, 3, 1, -1, 0, -2, 6, 3]].map(|c| Model::from_ints(&c).unwrap())
}

fn negative(model: &Model<Rationals>) -> Model<Rationals> {
    model.map(QQ, |c| -c)
}

#[test]
fn the_sum_on_1722f1_is_obstructed_at_3_and_7() {
    let [first, second] = cubics_of_1722f1();
    for second in [negative(&second), second] {
        let Answer::Obstructed(obstruction) = sum(&first, &second, &Control::new()).unwrap() else { panic!("a sum") };
        assert_eq!(obstruction.places(), [3, 7].map(|p| Place::Prime(p.into())));
    }
}

/// Checks Ob(aξ + bη) = a²·Ob(ξ) + b²·Ob(η) + ab·B(ξ, η), with B ≠ 0.
fn check_quadratic(xi: &Class<Rationals>, eta: &Class<Rationals>, multiples: &[(i64, i64)]) {
    let obstruction = |a, b| xi.multiple(a).add(&eta.multiple(b)).unwrap().obstruction(&Control::new()).unwrap();
    let [first, second, both] = [(1, 0), (0, 1), (1, 1)].map(|(a, b)| obstruction(a, b));
    let combination_vanishes = |terms: &[(i64, &Vec<(Place, Rational)>)]| {
        let all = || {
            terms.iter().flat_map(|(m, invariants)| invariants.iter().map(move |(place, value)| (place, value * *m)))
        };
        all().all(|(place, _)| {
            all().filter(|(other, _)| *other == place).map(|(_, value)| value).sum::<Rational>().is_integer()
        })
    };
    assert!(!combination_vanishes(&[(1, &both), (-1, &first), (-1, &second)]));
    for &(a, b) in multiples {
        let value = obstruction(a, b);
        assert!(combination_vanishes(&[
            (-1, &value),
            (a * a - a * b, &first),
            (b * b - a * b, &second),
            (a * b, &both)
        ]));
    }
}

#[test]
fn the_obstruction_is_quadratic() {
    let control = &Control::new();
    let r = algebra([1, 0, 1, -43, -490], 3);
    let [xi, eta] = cubics_of_1722f1().map(|model| Class::from_model(&r, &model, control).unwrap());
    check_quadratic(&xi.add(&eta).unwrap(), &eta, &[(2, 0), (2, 1), (1, 2), (2, 2)]);
    // With full 2-torsion, α = (a, b, ab) is a class.
    let r = algebra([0, 0, 0, -25, 0], 2);
    let class = |a: i64, b: i64| {
        let alpha = r.element(&QQ.one(), &[a, b, a * b].map(|c| Poly::from_ints(&QQ, &[c]))).unwrap();
        Class::from_alpha(&r, &alpha, control).unwrap()
    };
    let [xi, eta, zeta] = [class(-1, 3), class(7, -2), class(3, 11)];
    let sums = [
        vec![&xi, &eta, &zeta],
        vec![&xi, &eta],
        vec![&xi, &zeta],
        vec![&eta, &zeta],
        vec![&xi],
        vec![&eta],
        vec![&zeta],
    ];
    let total = |terms: &Vec<&Class<_>>| terms.iter().fold(Class::zero(&r), |sum, class| sum.add(class).unwrap());
    let places: Vec<_> = sums.iter().flat_map(|terms| total(terms).obstruction(control).unwrap()).collect();
    assert!(!places.is_empty() && places.iter().all(|a| places.iter().filter(|b| a == *b).count() % 2 == 0));
}

#[test]
fn the_obstruction_is_quadratic_in_degree_four() {
    let control = &Control::new();
    let [two, four] = [2, 4].map(|n| algebra([0, 0, 0, -25, 0], n));
    let alpha = two.element(&QQ.one(), &[-1, 3, -3].map(|c| Poly::from_ints(&QQ, &[c]))).unwrap();
    // The inclusion of E[2] in E[4] pulls ρ back along T ↦ 2T.
    let blocks = four.components().iter().map(|c| two.evaluation(&c.field, &c.curve.multiple(2, &c.point)));
    let double = blocks.reduce(|all, block| all.augment(&block)).unwrap();
    let rho = double.transpose().mul(&QQ, Class::from_alpha(&two, &alpha, control).unwrap().rho()).mul(&QQ, &double);
    let (xi, eta) = (Class::from_rho(&four, &rho, control).unwrap(), Class::from_point(&four, &point(-4, 6)).unwrap());
    check_quadratic(&xi, &eta, &[(2, 1), (1, 3)]);
}

#[test]
fn the_obstruction_is_quadratic_in_degree_five() {
    // On 11a1, E[5] is the product of μ₅ and the group of P, and α(jP + ζ) = 2ʲ is a class.
    let (r, p) = (algebra([0, -1, 1, -10, -20], 5), point(5, 5));
    let alpha = r.function(|c| {
        let orbit = |point: &Point<_>| {
            r.orbits().iter().position(|o| o.locate(&c.field, |a| c.field.embed(a), point).is_some())
        };
        let is_coordinate = |j: &i64| {
            let rest = c.curve.add(&c.point, &c.curve.multiple(-j, &p.map(|a| c.field.embed(a))));
            orbit(&rest) == orbit(&c.curve.multiple(2, &rest))
        };
        c.field.int(1 << (0..5).find(is_coordinate).unwrap())
    });
    let xi = Class::from_alpha(&r, &alpha, &Control::new()).unwrap();
    check_quadratic(&xi, &Class::from_point(&r, &p).unwrap(), &[(2, 2)]);
}

#[test]
fn the_sum_of_two_pairs_of_quadrics() {
    let (r, control) = (algebra([0, 0, 0, -25, 0], 4), &Control::new());
    let p = point(-4, 6);
    let curve = Method::Flex.curve(&Class::from_point(&r, &p).unwrap(), &RationalBlackBox::default(), control);
    let model = curve.unwrap().found().unwrap().model().unwrap().clone();
    let double = sum(&model, &model, control).unwrap().found().unwrap();
    let expected = Class::from_point(&r, &r.curve().multiple(2, &p)).unwrap();
    assert!(Class::from_model(&r, &double, control).unwrap().equals(&expected, control).unwrap());
}

#[test]
fn sums_and_equivalence_follow_the_points() {
    let (control, mut random) = (&Control::new(), Random::new(7));
    for n in [2, 3] {
        let r = algebra([0, 1, 1, -2, 0], n);
        let model = |point: &Point<Rational>| {
            let class = Class::from_point(&r, point).unwrap();
            let curve = Method::Segre.curve(&class, &RationalBlackBox::default(), control).unwrap().found().unwrap();
            curve.model().unwrap().clone()
        };
        let (p, q) = (point(-1, 1), point(0, 0));
        let [a, b, plus, minus] = [&p, &q, &r.curve().add(&p, &q), &r.curve().add(&p, &r.curve().neg(&q))].map(model);
        let total = sum(&a, &b, control).unwrap().found().unwrap();
        assert_eq!(total.invariants().unwrap(), a.invariants().unwrap());
        assert!(are_equivalent(&total, &plus, control).unwrap());
        assert_eq!(are_equivalent(&total, &minus, control).unwrap(), n == 2);
        assert!(!are_equivalent(&a, &b, control).unwrap());
        // The negative of a quartic is its twist by −1.
        assert_eq!(are_equivalent(&a, &negative(&a), control).unwrap(), n == 3);
        let size = n as usize;
        let variables = Matrix::from_fn(size, size, |i, j| Rational::from(random.signed(3) + 10 * i64::from(i == j)));
        let change =
            Transformation::new(&QQ, Matrix::from_entries(1, 1, vec![Rational::new(-2, 7)]), variables).unwrap();
        assert!(are_equivalent(&a.transform(&change).unwrap(), &a, control).unwrap());
    }
    let [cubic, _] = cubics_of_1722f1();
    let selmer = Model::from_ints(&[3, 4, 5, 0, 0, 0, 0, 0, 0, 0]).unwrap();
    assert!(matches!(sum(&cubic, &selmer, control), Err(Error::InvalidInput(_))));
    let diagonal = |c: [i64; 3]| Model::from_ints(&[&c[..], &[0; 7]].concat()).unwrap();
    assert!(!are_equivalent(&selmer, &diagonal([1, 1, 60]), control).unwrap());
    assert!(are_equivalent(&selmer, &diagonal([40, -3, 4]), control).unwrap());
    assert!(matches!(are_equivalent(&selmer, &diagonal([1, 1, 0]), control), Err(Error::Singular(_))));
}
