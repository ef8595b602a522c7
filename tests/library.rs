//! The public API at the edges of its input, where FLINT would abort or answer wrongly.

use ndescent::algebra::{Field, FiniteField, Form, Matrix, Poly, PrimeField, QQ, Ring, ZZ};
use ndescent::black_box::Algebra;
use ndescent::curve::Curve;
use ndescent::model::Model;
use ndescent::number_field::NumberField;
use ndescent::theta::{Class, EtaleAlgebra};
use ndescent::{Control, Error, Integer, Rational};
use std::panic::catch_unwind;

fn check_empty_and_zero<F: Field>(k: &F) {
    for (rows, inner, columns) in (0..8).map(|i| (i & 1, i & 2, i & 4)) {
        let (a, b) = (Matrix::zero(k, rows, inner), Matrix::zero(k, inner, columns));
        assert_eq!(a.mul(k, &b), Matrix::zero(k, rows, columns));
        assert_eq!((a.rank(k), a.kernel(k).rows()), (0, inner));
        assert_eq!(a.solve(k, &Matrix::zero(k, rows, columns)), Some(b));
    }
    let (empty, zero, one) = (Matrix::identity(k, 0), Poly::zero(), Poly::from_ints(k, &[1]));
    assert_eq!(empty.determinant(k), k.one());
    assert_eq!(empty.characteristic_polynomial(k), one);
    assert_eq!(empty.inverse(k), Some(empty));
    assert_eq!(Matrix::zero(k, 2, 2).inverse(k), None);

    assert_eq!(k.invert(&k.zero()), None);
    assert_eq!(one.div_rem(k, &zero), None);
    assert!(zero.gcd(k, &zero).is_zero() && zero.mul(k, &one).is_zero());
    assert!(matches!(k.factor(&zero), Err(Error::InvalidInput(_))));
    assert_eq!(k.factor(&one), Ok(Vec::new()));
}

#[test]
fn empty_matrices_and_zero_polynomials_work_in_every_field() {
    check_empty_and_zero(&QQ);
    check_empty_and_zero(&PrimeField::new(7).unwrap());
    check_empty_and_zero(&PrimeField::new(Integer::from(2).pow(89) - 1).unwrap());
    check_empty_and_zero(&FiniteField::new(3, 2).unwrap());
    check_empty_and_zero(&NumberField::new(&Poly::from_ints(&QQ, &[2, 0, 0, 0, 0, 1])).unwrap());
}

#[test]
fn sizes_that_overflow_panic_and_do_not_abort() {
    assert!(catch_unwind(|| Matrix::zero(&ZZ, 1 << 32, 1 << 32)).is_err());
    assert!(catch_unwind(|| Matrix::zero(&ZZ, usize::MAX, 0)).is_err());
    assert!(catch_unwind(|| Integer::from(u64::MAX).pow(u32::MAX)).is_err());
    assert_eq!(Integer::from(-1).pow(u32::MAX), -1);
    let power = Form::new(&ZZ, 1, [(vec![200], Integer::ONE)]);
    assert!(catch_unwind(|| power.mul(&ZZ, &power)).is_err());
}

#[test]
fn primes_are_checked_and_limited() {
    let (control, cubic) = (Control::new(), Model::from_ints(&[3, 4, 5, 0, 0, 0, 0, 0, 0, 0]).unwrap());
    let algebra = Algebra::quaternion(QQ, &2.into(), &3.into()).unwrap();
    let errors = |p: Integer| {
        let list = std::slice::from_ref(&p);
        [
            PrimeField::new(&p).unwrap_err(),
            cubic.is_soluble_at(&p, &control).unwrap_err(),
            cubic.minimise_at(list, &control).unwrap_err(),
            algebra.local_invariants(list, &control).unwrap_err(),
        ]
    };
    let mersenne = |e| Integer::from(2).pow(e) - 1;
    for p in [0.into(), 1.into(), (-7).into(), 91.into(), mersenne(523), -mersenne(521)] {
        assert!(errors(p).iter().all(|error| matches!(error, Error::InvalidInput(_))));
    }
    assert!(errors(mersenne(44497)).iter().all(|error| matches!(error, Error::LimitExceeded(_))));
    assert!(matches!(FiniteField::new(mersenne(127), 256), Err(Error::LimitExceeded(_))));
}

#[test]
fn the_same_coefficients_over_different_fields_differ() {
    let [first, second] = [5, 7].map(|p| {
        let k = PrimeField::new(p).unwrap();
        Curve::new(k.clone(), [0, 0, 0, 0, 1].map(|a| k.int(a))).unwrap()
    });
    assert_ne!(first, second);
    let k = first.ring();
    let cubic = Model::new(k.clone(), [1, 1, 1, 0, 0, 0, 0, 0, 0, 0].map(|a| k.int(a)).into()).unwrap();
    assert!(matches!(cubic.covering_forms(&second), Err(Error::InvalidInput(text)) if text.contains("differ")));
    let [first, second] = [first, second].map(|curve| Class::zero(&EtaleAlgebra::new(&curve, 2).unwrap()));
    assert!(matches!(first.add(&second), Err(Error::InvalidInput(_))));
}

#[test]
fn a_format_never_drops_digits() {
    let (a, b) = (Integer::from(-12345), Rational::new(-10, 3));
    assert_eq!(format!("{a:.2} {b:.2} {a:8} {:+}", b.abs()), "-12345 -10/3   -12345 +10/3");
}
