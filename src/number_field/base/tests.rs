//! Tests of base fields, by identities on seeded elements.

use super::*;
use crate::algebra::{Field, Poly, QQ, Random, Ring};
use crate::number_field::Completion;
use crate::{Control, Error, Integer, Rational};

/// The field of the polynomial with these coefficients, from the constant term up.
pub(crate) fn field(coefficients: &[i64]) -> BaseField {
    BaseField::new(&Poly::from_ints(&QQ, coefficients), &Control::new()).unwrap()
}

/// Fields with class numbers above 1, a common index divisor, no monic polynomial, no inert prime, and wild primes.
pub(crate) fn fields() -> Vec<BaseField> {
    let polynomials: [&[i64]; 8] = [
        &[-3, 2],
        &[5, 0, 1],
        &[-10, 0, 1],
        &[-1, 1, 3],
        &[-8, -2, -1, 1],
        &[1, 0, 0, 0, 1],
        &[1, -1, 0, 0, 1],
        &[3, 0, 0, 0, 0, 0, 1],
    ];
    polynomials.map(field).into()
}

/// A nonzero integer with small coordinates.
pub(crate) fn small_integer<K: GlobalField>(k: &K, bound: u32, random: &mut Random) -> K::Element {
    let mut draw = || k.element(&(0..k.degree()).map(|_| random.signed(bound).into()).collect::<Vec<_>>());
    std::iter::repeat_with(&mut draw).find(|a| !k.is_zero(a)).unwrap()
}

fn check_local_rings<K: GlobalField>(k: &K, random: &mut Random) {
    for prime in [2, 3, 5, 7].into_iter().flat_map(|q| k.primes_above(&q.into()).unwrap()) {
        let local = k.local_ring(&prime).unwrap();
        let (residues, places) = (local.residue_field(), 9 * i64::from(local.e()));
        let is_close = |a: &K::Element, b: &K::Element| local.valuation(&k.sub(a, b)).is_none_or(|v| v >= places);
        assert!(residues.is_one(&local.residue(&k.mul(local.uniformiser(), local.inverse_uniformiser()))));
        assert!(k.primes_dividing(&[k.integer(&k.prime_norm(&prime))], &Control::new()).unwrap().contains(&prime));
        let generator = k.second_generator(&prime).unwrap();
        for other in k.primes_above(local.characteristic()).unwrap() {
            let common = [&generator, &k.integer(local.characteristic())].map(|a| k.valuation(a, &other).unwrap_or(9));
            assert_eq!(common[0].min(common[1]), i64::from(other == prime));
        }
        for _ in 0..6 {
            let [a, b] = [0; 2].map(|_| small_integer(k, 30, random));
            let [a, b] = if local.valuation(&a) < local.valuation(&b) { [b, a] } else { [a, b] };
            let ratio = k.div(&a, &b).unwrap();
            assert_eq!(residues.mul(&local.residue(&ratio), &local.residue(&b)), local.residue(&a));
            assert_eq!(local.residue(&local.lift(&local.residue(&a))), local.residue(&a));
            assert!(is_close(&local.truncate(&ratio, 9), &ratio) && k.denominator(&local.truncate(&ratio, 9)).is_one());
            let root = local.sqrt(&k.mul(&ratio, &ratio), 9).unwrap().unwrap();
            assert!(is_close(&root, &ratio) || is_close(&root, &k.neg(&ratio)));
            assert!(is_close(&root, &local.sqrt(&k.mul(&ratio, &ratio), 20).unwrap().unwrap()));
            assert_eq!(local.is_square(&ratio), local.sqrt(&ratio, 3).unwrap().is_some());
        }
    }
}

#[test]
fn local_rings_reduce_truncate_and_take_roots() {
    let mut random = Random::new(1);
    check_local_rings(&QQ, &mut random);
    fields().iter().for_each(|k| check_local_rings(k, &mut random));
}

#[test]
fn dyadic_squares_agree_with_the_filtration_of_the_units() {
    let mut random = Random::new(2);
    for k in fields() {
        for prime in k.primes_above(&2.into()).unwrap() {
            let (local, classes) = (k.local_ring(&prime).unwrap(), Completion::new(k.integers(), &prime, 2).unwrap());
            for scale in [1, 2, 4, 8].repeat(10) {
                let [a, b] = [0; 2].map(|_| small_integer(&k, 50, &mut random));
                let x = k.combine(&[(1, &[&a, &a]), (scale, &[&b])]);
                assert!(
                    k.is_zero(&x) || local.is_square(&x) == classes.log(&k.coordinates(&x).0).iter().all(|&c| c == 0)
                );
            }
        }
    }
}

#[test]
fn roots_agree_with_factoring() {
    let mut random = Random::new(3);
    for k in fields() {
        let mut polynomial = |degree| Poly::new(&k, (0..=degree).map(|_| small_integer(&k, 99, &mut random)).collect());
        let [first, second, rest] = [1, 1, 2].map(&mut polynomial);
        let cyclotomic = Poly::from_ints(&k, &[-1, 0, 0, 0, 0, 0, 1]);
        for f in [first.mul(&k, &first).mul(&k, &second), first.mul(&k, &rest), rest, cyclotomic] {
            let (quick, slow) = (k.roots_of(&f).unwrap(), k.field().roots_of(&f).unwrap());
            assert!(quick.len() == slow.len() && slow.iter().all(|root| quick.contains(root)), "{k}");
        }
    }
}

#[test]
fn principal_ideals_get_generators_and_others_a_small_prime() {
    let mut random = Random::new(4);
    for k in fields() {
        let a = k.div(&small_integer(&k, 9, &mut random), &small_integer(&k, 3, &mut random)).unwrap();
        let primes = k.primes_dividing(std::slice::from_ref(&a), &Control::new()).unwrap();
        let ideal: Vec<_> = primes.iter().map(|prime| (prime.clone(), k.valuation(&a, prime).unwrap())).collect();
        let (generator, index) = k.almost_generator(&ideal, &vec![0.0; k.degree()]).unwrap();
        let unit = k.div(&generator, &a).unwrap();
        assert!(index.is_one() && k.denominator(&unit).is_one() && k.norm(&unit).abs() == 1, "{k}");
    }
    let k = field(&[5, 0, 1]);
    let prime = k.primes_above(&7.into()).unwrap().remove(0);
    assert_eq!(k.almost_generator(&[(prime, -3)], &[0.0; 2]).unwrap().1, 2);
}

#[test]
fn an_extension_has_the_norms_and_primes_of_a_tower() {
    let (mut random, control) = (Random::new(5), Control::new());
    for k in fields() {
        let extension = Extension::new(&k, &Poly::from_ints(&k, &[-7, 0, 0, 1]), &[], &control).unwrap();
        let a = Poly::new(&k, (0..3).map(|_| small_integer(&k, 9, &mut random)).collect());
        let (x, denominator) = extension.absolute(&a);
        assert_eq!((extension.relative(&x), denominator), (a, Integer::ONE));
        assert_eq!(k.norm(&extension.norm(&x)), Rational::from(extension.order().norm(&x)));
        assert!((0..k.degree()).all(|i| extension.places().iter().filter(|&&place| place == i).count() == 3));
        for prime in k.primes_above(&2.into()).unwrap() {
            let above = extension.primes_above(&k.local_ring(&prime).unwrap()).unwrap();
            assert_eq!(above.iter().map(|prime| prime.e() * prime.f()).sum::<u32>(), 3 * prime.e() * prime.f());
        }
    }
}

#[test]
fn bad_polynomials_are_refused_with_the_cause() {
    let new = |coefficients: &[i64]| BaseField::new(&Poly::from_ints(&QQ, coefficients), &Control::new());
    assert!(matches!(new(&[-1, 0, 1]), Err(Error::InvalidInput(cause)) if cause.contains("w^2 - 1 is reducible")));
    assert!(matches!(new(&[7]), Err(Error::InvalidInput(_))));
    assert!(matches!(new(&[1; 17]), Err(Error::LimitExceeded(cause)) if cause.contains("degree 16")));
}
