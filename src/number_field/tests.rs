use super::*;
use crate::algebra::{Field, FpMatrix, Matrix, Poly, QQ, Random, Ring, ZZ};
use crate::curve::{Curve, torsion_orbits};
use crate::{Ball, Control, Error, Integer, Rational};
use serde_json::Value;

pub(super) fn field(coefficients: &[i64]) -> NumberField {
    NumberField::new(&Poly::from_ints(&QQ, coefficients)).unwrap()
}

fn order_of(field: &NumberField) -> MaximalOrder {
    MaximalOrder::new(field, None, &Control::new()).unwrap()
}

fn random_integer(order: &MaximalOrder, random: &mut Random) -> Vec<Integer> {
    let mut x: Vec<Integer> = (0..order.degree()).map(|_| random.signed(500).into()).collect();
    x[0] = &x[0] * 2 + 1;
    x
}

/// The lines of PARI's table, each with the maximal order of its field.
fn table() -> impl Iterator<Item = (Vec<&'static str>, MaximalOrder)> {
    let text = include_str!("../../tests/data/number_fields.tsv");
    assert!(text.lines().count() > 100);
    text.lines().map(|line| {
        let columns: Vec<&str> = line.split('\t').collect();
        let order = order_of(&field(&serde_json::from_str::<Vec<i64>>(columns[0]).unwrap()));
        (columns, order)
    })
}

const LARGE_PRIME: &str = "18446744073709551629";

#[test]
fn fields_primes_and_local_powers_match_pari() {
    for (columns, order) in table() {
        let k = order.field();
        assert_eq!(order.discriminant().to_string(), columns[1], "{k:?}");
        assert_eq!(k.signature().0.to_string(), columns[2], "{k:?}");
        let a = k.element(&Poly::from_ints(&QQ, &serde_json::from_str::<Vec<i64>>(columns[3]).unwrap()));
        let (x, denominator) = order.coordinates(&a);
        let places: Vec<(Value, Vec<Vec<i64>>)> = serde_json::from_str(columns[4]).unwrap();
        for (q, expected) in places {
            let q = q.as_u64().map_or_else(|| LARGE_PRIME.parse().unwrap(), Integer::from);
            let describe = |prime: &PrimeIdeal| {
                let is_power = |p: u32| {
                    let integral: Vec<Integer> = x.iter().map(|c| c * denominator.pow(p - 1)).collect();
                    i64::from(Completion::new(&order, prime, p).unwrap().log(&integral).iter().all(|&c| c == 0))
                };
                let start = [prime.e().into(), prime.f().into(), prime.valuation_of(&a).unwrap()];
                start.into_iter().chain([2, 3, 5, 7].map(is_power)).collect()
            };
            let mut found: Vec<Vec<i64>> = order.primes_above(&q).unwrap().iter().map(describe).collect();
            found.sort();
            assert_eq!(found, expected, "{k:?} at {q}");
        }
    }
}

/// A surjective homomorphism onto a space of the right dimension has the p-th powers as its kernel.
#[test]
fn local_logarithms_are_surjective_homomorphisms() {
    let mut random = Random::new(1);
    for (_, order) in table().step_by(2) {
        for (q, p) in [(2, 2), (3, 3), (5, 5), (7, 7), (2, 3), (3, 2), (29, 7), (29, 5)] {
            for prime in order.primes_above(&q.into()).unwrap() {
                let completion = Completion::new(&order, &prime, p).unwrap();
                let mut logs = vec![completion.log(&prime.uniformiser())];
                for _ in 0..completion.dimension() + 20 {
                    let (x, y) = (random_integer(&order, &mut random), random_integer(&order, &mut random));
                    let (a, b) = (completion.log(&x), completion.log(&y));
                    let sum: Vec<u8> = a.iter().zip(&b).map(|(a, b)| (a + b) % p as u8).collect();
                    assert_eq!(completion.log(&order.mul(&x, &y)), sum, "{order:?} {prime:?}");
                    logs.push(a);
                }
                assert_eq!(FpMatrix::new(p as u8, completion.dimension(), logs).rank(), completion.dimension());
                let deep = prime.ideal().pow(completion.precision().into());
                let mut near_one = deep.basis().combine_rows(&ZZ, &random_integer(&order, &mut random));
                near_one[0] += Integer::ONE;
                assert!(completion.log(&near_one).iter().all(|&c| c == 0));
            }
        }
    }
}

#[test]
fn cyclotomic_completions_contain_the_roots_of_unity() {
    let dimension = |f: &[i64], p: u32| {
        let order = order_of(&field(f));
        Completion::new(&order, &order.primes_above(&p.into()).unwrap()[0], p).unwrap().dimension()
    };
    assert_eq!([dimension(&[0, 1], 2), dimension(&[0, 1], 3), dimension(&[1, 0, 1], 2)], [3, 2, 4]);
    assert_eq!([dimension(&[3, 0, 1], 3), dimension(&[-3, 0, 1], 3), dimension(&[1; 7], 7)], [4, 3, 8]);
}

#[test]
fn orders_multiply_as_their_fields_and_embeddings_do() {
    let mut random = Random::new(2);
    for (_, order) in table() {
        let k = order.field();
        let (x, y) = (random_integer(&order, &mut random), random_integer(&order, &mut random));
        let (a, b) = (order.element(&x), order.element(&y));
        assert_eq!(order.coordinates(&k.mul(&a, &b)), (order.mul(&x, &y), Integer::ONE));
        assert_eq!(k.norm(&a), Rational::from(order.norm(&x)));
        assert_eq!(k.trace(&a), Rational::from(order.multiplication_matrix(&x).trace(&ZZ)));
        assert!(k.is_one(&k.mul(&a, &k.invert(&a).unwrap())));
        let embeddings = order.embeddings(300).transpose();
        for (row, value) in embeddings.iter_rows().zip(k.conjugates(&a, 90)) {
            let precise = Ball::integer_dot(row, &x, 300);
            assert!(precise.overlaps(&value) && precise.radius_log2() < -250);
        }
        let (g, root) = order.reduced_polynomial().unwrap();
        assert_eq!(k.characteristic_polynomial_of(&root), g.to_rational());
        let small = NumberField::new(&g.to_rational()).unwrap();
        let image = small.element(&k.express(&k.generator(), &root).unwrap());
        assert_eq!(k.map_generator(&small.map_generator(&a, &image), &root), a);
    }
}

#[test]
fn ideals_form_a_group_generated_by_the_primes() {
    let mut random = Random::new(3);
    for (_, order) in table() {
        let (k, one) = (order.field(), Ideal::one(&order));
        let primes = [2, 3].map(|q| order.primes_above(&q.into()).unwrap()).concat();
        let six = primes.iter().fold(one.clone(), |product, prime| product.mul(&prime.ideal().pow(prime.e().into())));
        assert_eq!(six, Ideal::principal(&order, &k.int(6)).unwrap());
        assert_eq!(Ideal::principal(&order, &k.one()).unwrap(), one);
        let a = order.element(&random_integer(&order, &mut random));
        let principal = Ideal::principal(&order, &a).unwrap();
        assert_eq!(principal.inverse(), Ideal::principal(&order, &k.invert(&a).unwrap()).unwrap());
        let mixed = principal.mul(&primes[0].ideal().pow(-5));
        assert_eq!(mixed.mul(&mixed.inverse()), one);
        assert_eq!(mixed.norm(), k.norm(&a).abs() / Rational::from(primes[0].norm().pow(5)));
        let weights: Vec<f64> = (0..k.degree()).map(|j| if j + 2 < k.degree() { 500.0 } else { -500.0 }).collect();
        let reduced = mixed.reduced_basis(&weights).unwrap();
        assert_eq!(Ideal::from_basis(&order, &reduced, mixed.denominator().clone()), mixed);
    }
}

/// The field of a generic point of order p.
fn torsion_field(a: [i64; 5], p: u32) -> NumberField {
    let orbits = torsion_orbits(&Curve::new(QQ, a.map(Rational::from)).unwrap(), p).unwrap();
    NumberField::new(&orbits[0].modulus).unwrap()
}

#[test]
fn the_index_of_a_torsion_field_is_removed() {
    let k = torsion_field([0, 0, 1, -1, 0], 5);
    let order = MaximalOrder::new(&k, Some(&[5.into(), 37.into()]), &Control::new()).unwrap();
    assert_eq!(*order.discriminant(), Integer::from(5).pow(23) * Integer::from(37).pow(16));
    assert!(order.multiplication_table().entries().iter().all(|c| c.bits() < 16));
    assert_eq!([5, 37].map(|q| order.primes_above(&q.into()).unwrap().len()), [2, 3]);
}

#[test]
fn an_index_that_cannot_be_factored_is_removed() {
    let prime = |bits: u32| (1..).map(|i| (&Integer::ONE << bits) + i).find(Integer::is_prime).unwrap();
    let (a, b) = (prime(150) * prime(160), prime(170) * prime(180));
    let k = field(&[-3, 0, 235, 0, -6, 0, 1]);
    let expected = order_of(&k).discriminant().clone();
    let ramified = crate::algebra::prime_divisors(std::slice::from_ref(&expected), &Control::new()).unwrap();
    for coefficients in [vec![Integer::ONE, &a * &b * &b], vec![Integer::ZERO, a.clone(), b.clone()]] {
        let generator = k.element(&Poly::new(&ZZ, coefficients).to_rational());
        for generator in [k.invert(&generator).unwrap(), generator] {
            let skew = NumberField::new(&k.characteristic_polynomial_of(&generator)).unwrap();
            assert_eq!(*MaximalOrder::new(&skew, Some(&ramified), &Control::new()).unwrap().discriminant(), expected);
        }
    }
}

#[test]
fn a_ramified_prime_that_is_not_listed_is_found() {
    let k = field(&[-101 * 101 * 103 * 107 * 107 * 107, 0, 0, 1]);
    let order = MaximalOrder::new(&k, Some(&[3.into()]), &Control::new()).unwrap();
    assert_eq!(*order.discriminant(), Integer::from(-27) * Integer::from(101 * 103).pow(2));
}

#[test]
fn close_roots_keep_their_order() {
    // Mignotte's polynomial has two real roots about 10^−27 apart.
    let k = field(&[-2, 4_000_000, -2_000_000_000_000, 0, 0, 0, 0, 1]);
    assert_eq!(k.signature(), (3, 2));
    assert!(k.roots(90).iter().zip(k.roots(2000)).all(|(a, b)| a.overlaps(&b) && b.accuracy() > 1990));
}

#[test]
fn polynomials_factor_and_roots_are_found() {
    let mut random = Random::new(4);
    for (_, order) in table().step_by(4) {
        let k = order.field();
        let (a, b) = (order.element(&random_integer(&order, &mut random)), k.random(&mut random));
        let (linear, cubic) = (Poly::new(k, vec![b, k.one()]), Poly::from_ints(k, &[-10007, 0, 0, 1]));
        let cubic = cubic.compose(k, &Poly::new(k, vec![k.generator(), k.one()]));
        let f = linear.mul(k, &linear).mul(k, &cubic).scale(k, &a);
        assert_eq!(k.factor(&f).unwrap(), [(linear, 2), (cubic, 1)]);
        for n in [2, 3, 5] {
            let power = k.pow(&a, n.into());
            assert_eq!(k.pow(&k.nth_root(&power, n).unwrap().unwrap(), n.into()), power);
            assert_eq!(k.nth_root(&k.times(10007, &power), n).unwrap(), None);
        }
    }
}

#[test]
fn automorphisms_act_on_the_order() {
    for (f, count) in
        [(&[1, 1, 1, 1, 1][..], 4), (&[-3, 0, 235, 0, -6, 0, 0, 0, 7], 2), (&[-2, 0, 0, 1], 1), (&[3, 2], 1)]
    {
        let order = order_of(&field(f));
        let automorphisms = order.field().automorphisms().unwrap();
        assert_eq!(automorphisms.len(), count);
        assert_eq!(automorphisms.iter().filter(|sigma| sigma.is_identity()).count(), 1);
        for sigma in &automorphisms {
            let images = order.basis().into_iter().map(|b| order.coordinates(&sigma.apply(&b)).0);
            assert_eq!(sigma.matrix(&order), Matrix::from_rows(order.degree(), images));
            assert!(automorphisms.contains(&sigma.compose(sigma)));
        }
    }
}

#[test]
fn bad_input_is_refused() {
    let is_invalid = |error: Option<Error>| matches!(error, Some(Error::InvalidInput(_)));
    for f in [&[][..], &[5], &[-1, 0, 1], &[1, 2, 1]] {
        assert!(is_invalid(NumberField::new(&Poly::from_ints(&QQ, f)).err()));
    }
    let k = field(&[1, 0, 1]);
    let order = order_of(&k);
    assert!(is_invalid(Automorphism::new(&k, k.one()).err()));
    assert!(is_invalid(order.primes_above(&15.into()).err()));
    assert!(is_invalid(MaximalOrder::new(&k, Some(&[0.into()]), &Control::new()).err()));
    assert!(is_invalid(Ideal::principal(&order, &k.zero()).err()));
    assert!(is_invalid(Completion::new(&order, &order.primes_above(&2.into()).unwrap()[0], 4).err()));
    let large = field(&[&[2][..], &[0; 69], &[1]].concat());
    assert!(matches!(MaximalOrder::new(&large, None, &Control::new()), Err(Error::LimitExceeded(_))));
}
