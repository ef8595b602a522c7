//! Tests over quadratic fields.

use super::*;
use crate::algebra::QQ;
use crate::black_box::NumberFieldBlackBox;
use crate::curve::Curve;
use crate::number_field::{FieldElement, NumberField};

/// Q\[t\]/(t² + bt + c).
fn quadratic_field(b: i64, c: i64) -> NumberField {
    NumberField::new(&Poly::from_ints(&QQ, &[c, b, 1])).unwrap()
}

/// R and a point, each coordinate given as u + vt.
fn case(
    k: &NumberField,
    a: [[i64; 2]; 5],
    [x, y]: [[i64; 2]; 2],
    n: u32,
) -> (EtaleAlgebra<NumberField>, Point<FieldElement>) {
    let element = |c: [i64; 2]| k.element(&Poly::from_ints(&QQ, &c));
    let curve = Curve::new(k.clone(), a.map(element)).unwrap();
    (EtaleAlgebra::new(&curve, n).unwrap(), curve.point(element(x), element(y)).unwrap())
}

#[test]
fn several_cubics_of_the_pencil_over_the_cube_roots_of_unity() {
    // 91b1, which has a rational point of order 3, and so over this field a unipotent action on E[3].
    let (r, point) = case(&quadratic_field(1, 1), [[0, 0], [1, 0], [1, 0], [-7, 0], [5, 0]], [[-1, 0], [3, 0]], 3);
    let curve = check_methods(&r, &point, &NumberFieldBlackBox::default());
    assert!(!curve.representation().class().is_zero(&Control::new()).unwrap());
    assert!(hesse::candidates(curve.representation()).unwrap().len() > 1);
    check_class(&r, &point, &mut Random::new(1));
}

#[test]
fn a_curve_over_a_real_quadratic_field() {
    // y² + y = x³ + √2·x.
    for n in [2, 3] {
        let (r, point) = case(&quadratic_field(0, -2), [[0, 0], [0, 0], [1, 0], [0, 1], [0, 0]], [[0, 0], [0, 0]], n);
        let curve = check_methods(&r, &point, &NumberFieldBlackBox::default());
        assert!(!curve.representation().class().is_zero(&Control::new()).unwrap());
        check_base_identities(&r, &mut Random::new(2));
        check_class(&r, &point, &mut Random::new(3));
    }
}
