//! Tests over finite fields.

use super::*;
use crate::algebra::{FiniteField, PrimeField};
use crate::black_box::FiniteBlackBox;
use crate::curve::Curve;
use crate::theta::alpha::finite::random_point;

fn random_curve<F: Field>(k: &F, random: &mut Random) -> Curve<F> {
    (0..100).find_map(|_| Curve::new(k.clone(), [(); 5].map(|()| k.random(random))).ok()).unwrap()
}

/// R and a point, with a nonzero class unless the field is tiny.
fn random_case<F: Field>(k: &F, n: u32, random: &mut Random) -> (EtaleAlgebra<F>, Point<F::Element>) {
    let has_torsion = |r: &EtaleAlgebra<F>| r.orbits().iter().any(|o| o.modulus.degree() == Some(1));
    let mut algebras = (0..40).map(|_| EtaleAlgebra::new(&random_curve(k, random), n).unwrap());
    let first = algebras.next().unwrap();
    let r = algebras.find(has_torsion).unwrap_or(first);
    let mut points = (0..40).map(|_| random_point(r.curve(), random).unwrap());
    let point = points.find(|point| r.nth_root(&r.kummer(point).unwrap(), &Control::new()).unwrap().is_none());
    (r, point.unwrap_or_else(Point::origin))
}

fn check_all<F: Field + 'static>(r: &EtaleAlgebra<F>, point: &Point<F::Element>, random: &mut Random) {
    check_base_identities(r, random);
    check_class(r, point, random);
    check_covering(r, point);
    check_methods(r, point, &FiniteBlackBox);
}

#[test]
fn degrees_two_to_five_over_prime_fields() {
    let mut random = Random::new(1);
    for (n, p) in [(2, 5), (2, 101), (3, 2), (3, 5), (3, 7), (3, 103), (4, 3), (4, 13), (5, 2), (5, 31)] {
        let (r, point) = random_case(&PrimeField::new(p).unwrap(), n, &mut random);
        check_all(&r, &point, &mut random);
    }
}

#[test]
fn degree_six() {
    let mut random = Random::new(6);
    let (r, point) = random_case(&PrimeField::new(11).unwrap(), 6, &mut random);
    check_all(&r, &point, &mut random);
}

#[test]
fn degree_seven() {
    let mut random = Random::new(7);
    let (r, point) = random_case(&PrimeField::new(29).unwrap(), 7, &mut random);
    check_all(&r, &point, &mut random);
}

#[test]
fn fields_that_are_not_prime() {
    let mut random = Random::new(2);
    for (n, p, degree) in [(2, 5, 2), (3, 2, 2), (3, 7, 3), (4, 3, 2)] {
        let (r, point) = random_case(&FiniteField::new(p, degree).unwrap(), n, &mut random);
        check_all(&r, &point, &mut random);
    }
}

/// y² = x³ + 1 over F₁₅₇ in general coordinates, with its points: they are all of E\[12\].
fn split_curve() -> (Curve<PrimeField>, Vec<Point<crate::Integer>>) {
    let k = PrimeField::new(157).unwrap();
    let curve = Curve::new(k.clone(), [0, 0, 0, 0, 1].map(|a| k.int(a))).unwrap();
    let curve = curve.transform(&crate::curve::Isomorphism::new(k.int(1), k.int(3), k.int(5), k.int(7))).unwrap();
    let points =
        (0..157 * 157).map(|i| Point::new(k.int(i / 157), k.int(i))).filter(|point| curve.contains(point)).collect();
    (curve, points)
}

#[test]
fn the_kummer_map_is_an_injective_homomorphism_on_torsion_points_too() {
    let ((curve, points), control, mut random) = (split_curve(), &Control::new(), Random::new(3));
    for (n, step) in [(2, 1), (3, 3), (4, 7)] {
        let r = EtaleAlgebra::new(&curve, n).unwrap();
        let class =
            |point: &Point<_>| Class::from_rho(&r, Class::from_point(&r, point).unwrap().rho(), control).unwrap();
        let multiples: Vec<_> = points.iter().map(|point| curve.multiple(n.into(), point)).collect();
        let torsion =
            points.iter().zip(&multiples).filter(|(_, multiple)| multiple.is_origin()).map(|(point, _)| point);
        for p in torsion.step_by(step).chain(&points[..1]) {
            let q = &points[random.below(143) as usize];
            assert!(class(p).add(&class(q)).unwrap().equals(&class(&curve.add(p, q)), control).unwrap());
            assert_eq!(class(p).is_zero(control).unwrap(), multiples.contains(p));
            check_covering(&r, p);
        }
    }
}

#[test]
fn the_weil_pairing_is_the_inverse_of_that_of_miller() {
    let (curve, _) = split_curve();
    for n in [3, 4] {
        let r = EtaleAlgebra::new(&curve, n).unwrap();
        let pairing = r.weil_pairing();
        for (s, t) in r.components().iter().flat_map(|s| r.components().iter().map(move |t| (s, t))) {
            let expected = s.curve.weil_pairing(&t.point, &s.point, n).unwrap();
            assert_eq!(value_at(&r, &pairing, &s.field, [&s.point, &t.point]), expected);
        }
    }
}

#[test]
fn the_hesse_method_picks_among_several_cubics() {
    let k = PrimeField::new(43).unwrap();
    let (control, mut random) = (&Control::new(), Random::new(4));
    let is_split = |r: &EtaleAlgebra<_>| {
        r.orbits().len() == 8 && !k.is_zero(&k.mul(&r.curve().c_invariants().0, &r.curve().c_invariants().1))
    };
    let r = (0..2000).map(|_| EtaleAlgebra::new(&random_curve(&k, &mut random), 3).unwrap()).find(is_split).unwrap();
    for _ in 0..3 {
        let curve = check_methods(&r, &random_point(r.curve(), &mut random).unwrap(), &FiniteBlackBox);
        assert_eq!(hesse::candidates(curve.representation()).unwrap().len(), 12);
        let again = Representation::new(&r, &curve.representation().matrix(), control).unwrap();
        assert_eq!(again.class().rho(), curve.representation().class().rho());
        let transposed = Representation::new(&r, &curve.representation().matrix().transpose(), control);
        assert!(matches!(transposed, Err(Error::NotInH(_))));
    }
}

#[test]
fn a_torsor_gives_back_its_class() {
    let (control, mut random) = (&Control::new(), Random::new(5));
    for (n, p) in [(2, 7), (3, 2), (3, 13), (4, 11)] {
        let k = &PrimeField::new(p).unwrap();
        let (r, point) = random_case(k, n, &mut random);
        let class = Class::from_point(&r, &point).unwrap();
        let torsor = TorsionTorsor::new(&class, control).unwrap();
        let back = TorsionTorsor::from_action(&r, torsor.products(), torsor.action(), control).unwrap();
        assert!(back.class().equals(&class, control).unwrap());
        let mut broken = torsor.action().to_vec();
        broken.swap(0, 1);
        assert!(matches!(TorsionTorsor::from_action(&r, torsor.products(), &broken, control), Err(Error::NotInH(_))));
    }
}

#[test]
fn e_n_acts_on_the_flexes_by_translation() {
    // The trivial torsor is E[n] itself, where the action is the comultiplication.
    let ((curve, _), control) = (split_curve(), &Control::new());
    let r = EtaleAlgebra::new(&curve, 3).unwrap();
    let basis: Vec<_> = Matrix::identity(r.field(), 9).iter_rows().map(<[_]>::to_vec).collect();
    let products = Matrix::from_rows(9, basis.iter().flat_map(|a| basis.iter().map(|b| r.mul(a, b))));
    let action: Vec<_> = basis.iter().map(|a| r.comultiply(a).unwrap()).collect();
    assert!(TorsionTorsor::from_action(&r, &products, &action, control).unwrap().class().is_zero(control).unwrap());
}

#[test]
fn bad_input_gets_typed_errors() {
    let (k, control, mut random) = (PrimeField::new(13).unwrap(), &Control::new(), Random::new(6));
    let (r, point) = random_case(&k, 3, &mut random);
    let (curve, square) = (r.curve(), r.tensor_square());
    assert!(matches!(EtaleAlgebra::new(curve, 1), Err(Error::InvalidInput(_))));
    assert!(matches!(EtaleAlgebra::new(curve, MAX_N + 2), Err(Error::LimitExceeded(_))));
    let in_five = random_curve(&PrimeField::new(5).unwrap(), &mut random);
    assert!(matches!(EtaleAlgebra::new(&in_five, 10), Err(Error::BadCharacteristic(_))));
    assert!(EtaleAlgebra::from_orbits(curve, 3, r.orbits()[1..].to_vec()).is_err());
    assert!(EtaleAlgebra::from_orbits(&random_curve(&k, &mut random), 3, r.orbits().to_vec()).is_err());
    let mut repeated = r.orbits().to_vec();
    let rational: Vec<_> = (0..repeated.len()).filter(|&i| repeated[i].modulus.degree() == Some(1)).collect();
    repeated[rational[0]] = repeated[rational[1]].clone();
    assert!(EtaleAlgebra::from_orbits(curve, 3, repeated).is_err());

    let a = random_unit(&r, &mut random);
    let symmetric = r.tensor(&a, &a).unwrap();
    assert!(square.is_one(&square.mul(&symmetric, &square.invert(&symmetric).unwrap())));
    assert!(matches!(Class::from_rho(&r, &symmetric, control), Err(Error::NotInH(_))));
    assert!(matches!(Class::from_rho(&r, &r.weil_pairing(), control), Err(Error::NotInH(_))));
    assert!(matches!(Class::from_rho(&r, &square.zero(), control), Err(Error::NotAUnit(_))));
    assert!(matches!(Class::from_rho(&r, &Matrix::identity(&k, 4), control), Err(Error::InvalidInput(_))));
    assert!(matches!(Class::from_alpha(&r, &r.zero(), control), Err(Error::NotAUnit(_))));
    assert!(matches!(Class::from_alpha(&r, &r.int(2), control), Err(Error::NotInH(_))));
    assert!(matches!(Class::from_alpha(&r, &a[1..], control), Err(Error::InvalidInput(_))));
    assert!(matches!(ThetaGroup::from_factor_set(&r, &square.one(), control), Err(Error::NotInH(_))));
    let off_curve = (0..13).map(|y| Point::new(k.int(1), k.int(y))).find(|p| !curve.contains(p)).unwrap();
    assert!(matches!(Class::from_point(&r, &off_curve), Err(Error::InvalidInput(_))));

    let class = Class::from_point(&r, &point).unwrap();
    let other = Class::zero(&EtaleAlgebra::new(curve, 2).unwrap());
    assert!(class.add(&other).is_err());
    assert!(matches!(Method::Hesse.curve(&other, &FiniteBlackBox, control), Err(Error::Unsupported(_))));
    assert!(class.obstruction_algebra(Epsilon::Matrices, Some(&square.zero()), control).is_err());
    let algebra = class.obstruction_algebra(Epsilon::Matrices, None, control).unwrap();
    assert!(algebra.representation(&vec![Matrix::identity(&k, 3); 9]).is_err());
    assert_eq!(Covering::new(&class, control).unwrap().point_above(&Point::origin(), control).unwrap(), None);
    control.cancel();
    assert!(matches!(Method::Flex.curve(&class, &FiniteBlackBox, control), Err(Error::Cancelled)));
}
