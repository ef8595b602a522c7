use super::*;
use crate::algebra::{Balls, QQ};
use crate::curve::mordell_weil::Torsion;
use crate::curve::{Curve, Isomorphism};
use crate::number_field::base::tests::field;

#[test]
fn the_group_law_meets_division_polynomials_and_isomorphisms() {
    let curve = Curve::from_ints([1, -1, 1, -3, 3]).unwrap();
    let point = curve.point(1.into(), 0.into()).unwrap();
    assert_eq!((1..9).filter(|&m| curve.multiple(m, &point).is_origin()).collect::<Vec<_>>(), [7]);
    assert_eq!(
        (1..15).filter(|&m| curve.division_polynomial(m).evaluate(&QQ, &1.into()).is_zero()).collect::<Vec<_>>(),
        [7, 14]
    );
    let map = Isomorphism::new(Rational::new(2, 3), 5.into(), 7.into(), Rational::new(-1, 2));
    let (image, moved) = (curve.transform(&map).unwrap(), map.image(&QQ, &point).unwrap());
    assert!(image.contains(&moved) && !image.contains(&Point::new(0.into(), 0.into())));
    assert_eq!(map.preimage(&QQ, &image.multiple(3, &moved)), curve.multiple(3, &point));
}

#[test]
fn torsion_has_its_structure() {
    let cases: [(&str, &[u32]); 8] = [
        ("0,0,1,-1,0", &[]),
        ("0,-1,1,0,0", &[5]),
        ("0,0,0,-1,0", &[2, 2]),
        ("1,1,1,-10,-10", &[4, 2]),
        ("1,0,1,-19,26", &[6, 2]),
        ("1,0,0,-1070,7812", &[8, 2]),
        ("1,-1,1,-122,1721", &[12]),
        ("1,-1,1,-14,29", &[9]),
    ];
    for (text, orders) in cases {
        let model = minimal(text);
        let (torsion, curve) = (Torsion::new(&model).unwrap(), model.curve());
        assert_eq!(torsion.orders, orders);
        let mut all = vec![Point::origin()];
        for (generator, &order) in torsion.generators.iter().zip(orders) {
            assert!(curve.multiple(order.into(), generator).is_origin());
            all = (0..order.into())
                .flat_map(|m| all.iter().map(move |t| curve.add(t, &curve.multiple(m, generator))))
                .collect();
        }
        assert!(torsion.points.iter().all(|point| all.contains(point)));
        assert_eq!(torsion.modulo(2).len(), orders.iter().filter(|&order| order % 2 == 0).count());
    }
    let hessian = base_change(&minimal("0,0,1,0,0"), &field(&[1, 1, 1]));
    assert_eq!(Torsion::new(&hessian).unwrap().orders, [3, 3]);
}

#[test]
fn small_points_are_all_found() {
    for model in ["0,0,1,-7,6", "1,-1,0,-79,289", "0,0,0,0,17", "1,1,1,-30,-76", "0,0,0,-1156,0"].map(minimal) {
        let found = model.small_points(300, &Control::new()).unwrap();
        for x in (1..=4).flat_map(|d| (-300..=300).map(move |a| Rational::new(a, d * d))) {
            assert_eq!(
                model.curve().points_with_x(&x).iter().take(1).collect::<Vec<_>>(),
                found.iter().filter(|p| *p.xy().unwrap().0 == x).collect::<Vec<_>>()
            );
        }
    }
}

#[test]
fn dependent_points_reduce_to_a_basis() {
    let (model, control) = (minimal("0,0,1,-7,6"), Control::new());
    let (group, curve) = (small_span(&model), model.curve());
    assert_regulator(&group, 0.417_143_558_758_384);
    let basis = group.basis();
    assert!(model.are_independent(basis, &control).unwrap());
    assert!(model.height_pairing(basis, 60).unwrap().determinant(&Balls::new(100)).overlaps(&group.regulator()));
    let multiples = [101, 67].map(|m| curve.multiple(m, &basis[0]));
    assert!(!model.are_independent(&multiples, &control).unwrap());
    assert_regulator(&span(&model, &multiples), group.heights()[0].to_f64());
    let skew = [curve.add(&multiples[0], &basis[1]), multiples[1].clone(), basis[2].clone()];
    assert_regulator(&span(&model, &skew), 67.0 * 67.0 * group.regulator().to_f64());
    assert!(model.are_independent(&[Point::new(5.into(), 5.into())], &control).is_err());
}
