use super::*;
use crate::curve::{Curve, Isomorphism, Point};
use crate::{Ball, Control, Error, Integer, Rational};
use std::time::Duration;

fn random_integer(random: &mut Random) -> Integer {
    let bound = &Integer::ONE << [3, 31, 61, 62, 63, 64, 130][random.below(7) as usize];
    random.integer_below(&(&bound * 2)) - bound
}

#[test]
fn integer_identities_hold_across_the_word_boundary() {
    let mut random = Random::new(1);
    for _ in 0..2000 {
        let [a, b, c] = [0; 3].map(|_| random_integer(&mut random));
        assert_eq!((&a + &b) * &c, &a * &c + &b * &c);
        assert_eq!(a.to_string().parse::<Integer>().unwrap(), a);
        let mut sum = c.clone();
        sum.add_mul(&a, &b);
        assert_eq!(sum - &c, &a * &b);
        if !b.is_zero() {
            assert_eq!(&a / &b * &b + &a % &b, a);
            assert!((a.div_round(&b) * &b - &a).abs() * 2 <= b.abs());
        }
        assert_eq!(a.to_i128().map(Integer::from).is_some_and(|back| back == a), a.bits() < 128);
    }
}

#[test]
fn malformed_numbers_are_errors() {
    for text in ["", "-", "1 2", "0x10", "1/0", "1/2/3", "1\0"] {
        assert!(matches!(text.parse::<Rational>(), Err(Error::InvalidInput(_))), "{text:?}");
    }
}

#[test]
fn flint_agrees_with_the_generic_algorithms() {
    let mut random = Random::new(2);
    let generic = Quotient::new(QQ, Poly::variable(&QQ)).unwrap();
    for n in 1..6 {
        let a = Matrix::from_fn(n, n, |_, _| Rational::new(random.signed(9), 1 + random.below(3)));
        let lifted = a.map(|c| generic.embed(c));
        let chi = a.characteristic_polynomial(&QQ);
        assert_eq!(chi.map(&generic, |c| generic.embed(c)), lifted.characteristic_polynomial(&generic));
        assert_eq!(generic.embed(&a.determinant(&QQ)), lifted.determinant(&generic));
        assert_eq!(a.inverse(&QQ).map(|b| b.map(|c| generic.embed(c))), lifted.inverse(&generic));
        let wide = a.augment(&a);
        assert_eq!(wide.kernel(&QQ).rows(), 2 * n - a.rank(&QQ));
        assert!(wide.mul(&QQ, &wide.kernel(&QQ).transpose()).entries().iter().all(Rational::is_zero));
    }
}

#[test]
fn factors_multiply_back_over_small_and_large_prime_fields() {
    let mut random = Random::new(3);
    for p in [Integer::from(2), 101.into(), (&Integer::ONE << 89) - 1] {
        let k = PrimeField::new(p).unwrap();
        let f = Poly::new(&k, (0..9).map(|_| k.random(&mut random)).chain([k.one()]).collect());
        let factors = k.factor(&f).unwrap();
        let repeated = factors.iter().flat_map(|(g, e)| std::iter::repeat_n(g, *e as usize));
        assert_eq!(repeated.fold(Poly::from_ints(&k, &[1]), |a, g| a.mul(&k, g)), f);
        let field = Quotient::new(k, factors.last().unwrap().0.clone()).unwrap();
        let a = field.add(&field.generator(), &field.one());
        assert!(a.is_zero() || field.is_one(&field.mul(&a, &field.invert(&a).unwrap())));
    }
}

#[test]
fn factoring_finds_large_primes_and_can_be_interrupted() {
    let mersenne = |e: u32| (&Integer::ONE << e) - 1;
    let expected =
        vec![(Integer::from(2), 3), (1009.into(), 2), (mersenne(31), 1), (mersenne(61), 1), (mersenne(89), 2)];
    let n: Integer = expected.iter().map(|(p, e)| p.pow(*e)).product();
    assert_eq!(factor_integer(&-n, &Control::new()), Ok(expected));
    let control = Control::new().with_timeout(Duration::from_millis(50));
    assert_eq!(factor_integer(&(mersenne(521) * mersenne(607)), &control), Err(Error::Timeout));
}

#[test]
fn reduction_undoes_a_skew_basis_in_doubles_and_beyond() {
    let mut random = Random::new(4);
    for steps in [10, 60, 400] {
        let mut basis = Matrix::identity(&ZZ, 5);
        for step in 0..steps {
            let (i, c) = (step % 5, random.signed(9));
            (0..5).for_each(|j| basis[(i, j)] = &basis[(i, j)] + &basis[((i + 1 + step / 5 % 4) % 5, j)] * c);
        }
        let u = reduce_basis(&basis.map(|a| Ball::from_integer(a, 3000).with_precision(3000) / 3)).unwrap();
        assert!(u.mul(&ZZ, &basis).entries().iter().all(|a| a.abs() <= 1));
    }
}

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
