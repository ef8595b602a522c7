//! Tests of curves over number fields, against values from PARI/GP and by identities.

use super::*;
use crate::algebra::{Poly, QQ, Random, Ring};
use crate::number_field::base::tests::{field, fields, small_integer};
use crate::number_field::{Arithmetic, BaseField};
use crate::{Control, Rational};

/// The curve over the field whose a-invariants have these coefficients on the powers of w.
pub(crate) fn curve(k: &BaseField, text: &str) -> Curve<BaseField> {
    let element = |a: &str| k.field().element(&Poly::new(&QQ, a.split(',').map(|c| c.parse().unwrap()).collect()));
    Curve::new(k.clone(), text.split(' ').map(element).collect::<Vec<_>>().try_into().unwrap()).unwrap()
}

fn minimal(curve: &Curve<BaseField>) -> MinimalModel<BaseField> {
    MinimalModel::new(curve, &Control::new()).unwrap()
}

fn describe(model: &MinimalModel<BaseField>) -> Vec<String> {
    let describe = |at: &LocalData<_>| {
        format!(
            "{}:{}:{}:{}",
            model.curve().ring().prime_norm(&at.prime),
            at.kodaira,
            at.tamagawa_number,
            at.conductor_exponent
        )
    };
    let mut primes: Vec<_> = model.local_data().iter().map(describe).collect();
    primes.sort();
    primes
}

/// Checks that the equation is integral, is the given curve, and has the discriminant that the local data say.
fn check_equation(model: &MinimalModel<BaseField>) {
    let (k, curve) = (model.curve().ring(), model.curve());
    assert_eq!(model.given().transform(model.isomorphism()).as_ref(), Some(curve));
    assert!(curve.a_invariants().iter().all(|a| k.denominator(a).is_one()));
    let least = model.local_data().iter().map(|at| at.prime.norm().pow(at.discriminant_exponent));
    let excess = model.excess().iter().map(|(prime, level)| prime.norm().pow(12 * level));
    assert_eq!(k.norm(&curve.discriminant()).abs(), Rational::from(least.chain(excess).product::<crate::Integer>()));
    for (prime, level) in model.excess() {
        let map = model.local_isomorphism(prime, &Control::new()).unwrap();
        assert_eq!(k.valuation(&map.u, prime), Some((*level).into()));
        assert!(curve.transform(&map).unwrap().a_invariants().iter().all(|a| k.denominator(a).is_one()));
    }
}

#[test]
fn reduction_and_torsion_match_the_table() {
    for line in include_str!("../../tests/data/reduction_over_fields.tsv").lines().skip(1) {
        let columns: Vec<&str> = line.split('\t').collect();
        let k = field(&columns[0].split(',').map(|c| c.parse().unwrap()).collect::<Vec<_>>());
        let model = minimal(&curve(&k, columns[1]));
        let mut expected: Vec<_> = columns[3].split_whitespace().collect();
        expected.sort();
        assert_eq!(describe(&model), expected, "{line}");
        assert_eq!(model.torsion_points().unwrap().len().to_string(), columns[2], "{line}");
        check_equation(&model);
    }
}

#[test]
fn any_equation_gives_the_same_reduction() {
    let mut random = Random::new(1);
    for k in fields().iter().filter(|k| k.degree() <= 4) {
        let small = Curve::new(k.clone(), [0; 5].map(|_| small_integer(k, 1, &mut random))).unwrap();
        let mut fraction = || k.div(&small_integer(k, 3, &mut random), &small_integer(k, 1, &mut random)).unwrap();
        let large = small.transform(&Isomorphism::new(fraction(), fraction(), fraction(), fraction())).unwrap();
        let (first, second) = (minimal(&small), minimal(&large));
        assert_eq!((first.local_data(), first.excess()), (second.local_data(), second.excess()), "{k}");
        assert!(first.curve().isomorphism_to(&large).is_some());
        check_equation(&second);
    }
}

#[test]
fn a_class_group_leaves_the_excess_at_one_small_prime() {
    // In Q(√−5) a prime above 7 is not principal, and 2 + 3w generates its square.
    let k = field(&[5, 0, 1]);
    let square = k.add(&k.int(2), &k.times(3, &k.generator()));
    let a = [k.zero(), k.zero(), k.zero(), k.pow(&square, 2), k.pow(&square, 3)];
    let model = minimal(&Curve::new(k.clone(), a).unwrap());
    assert!(matches!(model.excess(), [(prime, 1)] if prime.norm() == 2));
    assert!(model.bad_primes().iter().all(|prime| *prime.prime() != 7));
    check_equation(&model);
}

#[test]
fn duals_are_right_where_several_kernels_give_the_same_curve() {
    // Curves with complex multiplication, each with the x of one more point.
    let cases: [(&[i64], _, _, _, _); 5] = [
        (&[1, 0, 1], "0 0 0 -25 0", -4, 2, 3),
        (&[1, 0, 1], "0 0 0 -25 0", -4, 5, 2),
        (&[1, 1, 1], "0 0 0 0 -2", 3, 3, 4),
        (&[1, 1, 1], "0 0 0 0 17", -2, 3, 1),
        (&[2, -1, 1], "0 0 0 -35 98", -7, 2, 3),
    ];
    for (polynomial, text, x, degree, count) in cases {
        let k = field(polynomial);
        let curve = curve(&k, text);
        let (isogenies, mut points) = (curve.isogenies(degree).unwrap(), curve.torsion_points().unwrap());
        points.extend(curve.points_with_x(&k.int(x)));
        assert_eq!(isogenies.len(), count, "{text}");
        for isogeny in isogenies {
            let isogeny = isogeny.onto(minimal(isogeny.codomain()).curve()).unwrap();
            let dual = isogeny.dual().unwrap();
            for point in &points {
                assert_eq!(dual.image(&isogeny.image(point).unwrap()).unwrap(), curve.multiple(degree.into(), point));
            }
        }
    }
}
