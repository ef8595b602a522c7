use super::*;
use crate::{Ball, Error, Integer, Rational};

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

/// A matrix of at most this rank, with entries on both sides of the word boundary.
fn deficient_matrix(rows: usize, columns: usize, rank: usize, random: &mut Random) -> Matrix<Integer> {
    let left = Matrix::from_fn(rows, rank, |_, _| random.signed(3).into());
    let entry = |_, _| if random.below(3) == 0 { Integer::ZERO } else { random_integer(random) };
    left.mul(&ZZ, &Matrix::from_fn(rank, columns, entry))
}

#[test]
fn hermite_forms_with_a_modulus_hold_at_every_rank() {
    let mut random = Random::new(5);
    for _ in 0..400 {
        let [rows, columns, rank] = [7, 6, 5].map(|bound| random.below(bound) as usize);
        let modulus =
            Integer::from([1, 2, 12, 360][random.below(4) as usize]).pow([1, 3, 20][random.below(3) as usize]);
        let a = deficient_matrix(rows, columns, rank, &mut random).map(|a| a * (1 + random.below(2) as i64 * 5));
        let expected = a.stack(&Matrix::identity(&ZZ, columns).scale(&ZZ, &modulus)).hermite_form();
        assert_eq!(a.hermite_form_mod(&modulus), expected, "{a:?} modulo {modulus}");
    }
}

#[test]
fn lll_puts_the_relations_first() {
    let mut random = Random::new(6);
    for _ in 0..200 {
        let [rows, columns, rank] = [8, 6, 5].map(|bound| random.below(bound) as usize);
        let a =
            deficient_matrix(rows, columns, rank, &mut random).scale(&ZZ, &(&Integer::ONE << (rank as u32 % 2 * 300)));
        let (reduced, u) = a.lll();
        assert!(u.mul(&ZZ, &a) == reduced && u.determinant(&ZZ).abs().is_one());
        let zeros = reduced.iter_rows().take_while(|row| row.iter().all(Integer::is_zero)).count();
        assert_eq!(zeros, rows - a.to_rational().rank(&QQ), "{a:?}");
    }
}

#[test]
fn padic_roots_exist_for_squares_only() {
    let mut random = Random::new(7);
    for (p, non_square) in
        [(2.into(), 5), (2.into(), -1), (3.into(), 2), (17.into(), 3), ((&Integer::ONE << 89) - 1, -1)]
    {
        for digits in [0, 1, 2, 3, 10, 70] {
            let a = (random_integer(&mut random) * 2 + 1) * p.pow(random.below(3) as u32);
            let root = (&a * &a).padic_sqrt(&p, digits).unwrap();
            assert!([&root - &a, &root + &a].iter().any(|error| error.valuation(&p) >= digits + a.valuation(&p)));
            assert_eq!([&a * &a * non_square, &a * &a * &p].map(|b| b.padic_sqrt(&p, digits)), [None, None]);
        }
    }
}

#[test]
fn constants_and_failures_stay_outside_flint() {
    let p = (&Integer::ONE << 89) - 1;
    let constant = Poly::new(&ZZ, vec![5.into(), p.clone()]);
    assert_eq!(PrimeField::new(&p).unwrap().factor(&constant), Ok(Vec::new()));
    assert_eq!(QQ.factor(&Poly::from_ints(&QQ, &[7])), Ok(Vec::new()));
    assert_eq!((&p * 3).inverse_mod(&(&p * &p)), None);
    assert_eq!(Matrix::filled(3, 3, p.clone()).scaled_inverse(), None);
    assert_eq!(Matrix::zero(&QQ, 2, 0).mul(&QQ, &Matrix::zero(&QQ, 0, 3)), Matrix::zero(&QQ, 2, 3));
    assert_eq!(Rational::from(p.pow(20)).to_f64(), f64::INFINITY);
    let mut random = Random::new(8);
    for residue in (0..200).map(|_| random.integer_below(&p)) {
        assert!(Rational::from_residue(&residue, &p).is_none_or(|a| a.residue(&p) == Some(residue)));
    }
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
