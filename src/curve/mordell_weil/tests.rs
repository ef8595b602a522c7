use crate::Rational;
use crate::algebra::QQ;
use crate::curve::{Curve, Isomorphism, Point};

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
