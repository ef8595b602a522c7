use super::montgomery::{Montgomery, with_montgomery};
use super::*;
use crate::algebra::Random;
use crate::flint::factor::{is_probable_prime, power_base};
use crate::{Control, Error, Integer, Rational};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

fn mersenne(exponent: u32) -> Integer {
    (&Integer::ONE << exponent) - 1
}

fn random_prime(bits: u32, random: &mut Random) -> Integer {
    let low = &Integer::ONE << (bits - 1);
    std::iter::repeat_with(|| random.integer_below(&low) + &low).find(is_probable_prime).unwrap()
}

fn numbers<const N: usize>(texts: [&str; N]) -> [Integer; N] {
    texts.map(|text| text.parse().unwrap())
}

fn assert_factors(primes: &[Integer], control: &Control) {
    let mut expected = primes.to_vec();
    expected.sort();
    expected.dedup();
    assert_eq!(prime_divisors(&[primes.iter().cloned().product()], control), Ok(expected));
}

/// A control that cancels the work at this poll.
fn cancelled_at(poll: usize) -> Control {
    let count = AtomicUsize::new(0);
    Control::new().with_cancellation(move || count.fetch_add(1, Ordering::Relaxed) >= poll)
}

#[test]
fn montgomery_residues_agree_with_integers() {
    fn check<const N: usize>(k: &Montgomery<N>, random: &mut Random) {
        for [a, b] in [[k.n - 1, k.n - 1], [0; 2].map(|_| random.integer_below(k.n)), [Integer::ZERO, Integer::ONE]] {
            let (x, y) = (k.residue(&a), k.residue(&b));
            assert_eq!([k.add(&x, &y), k.sub(&x, &y), k.mul(&x, &y)], [&a + &b, &a - &b, a * b].map(|c| k.residue(&c)));
        }
    }
    let mut random = Random::new(1);
    for bits in (64..=2048).step_by(64).flat_map(|bits| [bits - 9, bits]) {
        for n in [mersenne(bits), random.integer_below(&mersenne(bits - 1)) * 2 + 1] {
            with_montgomery!(check(&n, &mut random));
        }
    }
}

#[test]
fn products_of_primes_of_every_size_are_factored() {
    let (mut random, control) = (Random::new(2), Control::new());
    for _ in 0..300 {
        let size = 11 + random.below(24);
        let mut primes: Vec<_> =
            (0..2 + random.below(5)).map(|_| random_prime(2 + (size - random.below(10)) as u32, &mut random)).collect();
        primes.extend_from_within(..random.below(3) as usize);
        assert_factors(&primes, &control);
    }
    let expected = vec![(2.into(), 3), (1031.into(), 2), (mersenne(31), 1), (mersenne(61), 1), (mersenne(89), 2)];
    let n: Integer = expected.iter().map(|(p, e): &(Integer, u32)| p.pow(*e)).product();
    assert_eq!(factor_integer(&-n, &control), Ok(expected));
    assert_eq!(factor_integer(&Integer::ONE, &control), Ok(Vec::new()));
    assert!(matches!(factor_integer(&Integer::ZERO, &control), Err(Error::InvalidInput(_))));
}

#[test]
fn numbers_from_published_curves_are_factored() {
    assert_factors(&numbers(["1400803", "43789338699643", "3945323506783893491"]), &Control::new());
    let [n] = numbers(["452090662742459278063923407"]);
    let primes = prime_divisors(std::slice::from_ref(&n), &Control::new()).unwrap();
    assert!(primes.iter().all(Integer::is_prime) && primes.into_iter().product::<Integer>() == n);
}

#[test]
fn elliptic_curves_find_small_factors_of_large_numbers() {
    let mut random = Random::new(3);
    for bits in [20, 80, 150, 200, 300, 450, 900, 1900] {
        let p = random_prime(if bits < 400 { 38 } else { 26 }, &mut random);
        let n = &p * random_prime(bits.min(450), &mut random).pow(bits.div_ceil(480));
        let (divisor, _) = ecm::divisor(&n, 0..60, &Control::new()).unwrap().unwrap();
        assert!(divisor == p || divisor * p == n);
    }
}

#[test]
fn the_sieve_gives_the_same_divisor_on_any_number_of_threads() {
    let mut random = Random::new(4);
    for sizes in [&[42, 43][..], &[30, 30, 30], &[20, 80], &[55, 56], &[62, 66], &[48, 50, 52]] {
        let n: Integer = sizes.iter().map(|&bits| random_prime(bits, &mut random)).product();
        let [one, three] = [1, 3].map(|jobs| sieve::divisor(&n, &Control::new().with_jobs(jobs)).unwrap());
        assert!(one > 1 && one < n && one.divides(&n));
        assert_eq!(one, three);
    }
}

#[test]
fn every_method_stops_when_told() {
    let hard = mersenne(107) * mersenne(127);
    assert_eq!(sieve::divisor(&hard, &cancelled_at(20).with_jobs(2)), Err(Error::Cancelled));
    assert_eq!(ecm::divisor(&hard, 100..101, &cancelled_at(5)), Err(Error::Cancelled));
    assert_eq!(check_primes(&[mersenne(1279)], &cancelled_at(2)), Err(Error::Cancelled));
    let control = Control::new().with_timeout(Duration::from_millis(50));
    assert_eq!(factor_integer(&(mersenne(521) * mersenne(607)), &control), Err(Error::Timeout));
    assert!(matches!(factor_integer(&hard, &Control::new().with_allowance(1e3)), Err(Error::GaveUp(_))));
}

#[test]
fn huge_numbers_are_refused_unless_they_are_powers() {
    let control = Control::new();
    let huge = Integer::from(10).pow(99_999) * 1031 + 7;
    assert!(matches!(factor_integer(&huge, &control), Err(Error::LimitExceeded(_))));
    assert_eq!(factor_integer(&mersenne(61).pow(6 * 211), &control), Ok(vec![(mersenne(61), 6 * 211)]));
    assert_eq!(power_base(&Integer::from(1031).pow(1009)), Some(1031.into()));
    assert_eq!(power_base(&Integer::from(12).pow(2003)), Some(12.into()));
    assert_eq!(power_base(&(Integer::from(12).pow(2003) * 5)), None);
}

#[test]
fn jacobi_sums_agree_with_flint() {
    let (mut random, control) = (Random::new(5), Control::new());
    for bits in (66..130).step_by(2).chain([310]) {
        let [p, q] = [bits, 40].map(|bits| random_prime(bits, &mut random));
        assert!(p.is_prime() && primality::passes_jacobi_sums(&p, &control).unwrap(), "{p}");
        assert!(!primality::passes_jacobi_sums(&(p * q), &control).unwrap());
    }
    // A strong pseudoprime to the first twelve prime bases.
    assert!(!primality::passes_jacobi_sums(&numbers(["318665857834031151167461"])[0], &control).unwrap());
}

#[test]
fn known_primes_are_used_and_checked() {
    let mut random = Random::new(6);
    let [p, q] = [200, 210].map(|bits| random_prime(bits, &mut random));
    let knowing = |primes: &[&Integer]| Control::new().with_primes(primes.iter().map(|&p| p.clone()).collect());
    assert_factors(&[p.clone(), q.clone(), 3.into()], &knowing(&[&p, &3.into(), &p, &7.into()]));
    let discriminant = Rational::new(&p * &q, 5);
    assert_eq!(check_known_primes(&discriminant, &knowing(&[&q, &5.into()])), Ok(()));
    for wrong in [&p * &q, 7.into(), Integer::ONE, Integer::ZERO, -&p] {
        assert!(matches!(check_known_primes(&discriminant, &knowing(&[&wrong])), Err(Error::InvalidInput(_))));
    }
    assert!(matches!(factor_integer(&(&p * &q), &knowing(&[&(&p * &q)])), Err(Error::InvalidInput(_))));
}

#[test]
fn a_host_is_asked_and_checked() {
    struct Host(Vec<Integer>);
    impl crate::Factoriser for Host {
        fn prime_divisors(&self, _: &Integer) -> crate::Result<Vec<Integer>> {
            Ok(self.0.clone())
        }
    }
    let asking = |answer: &[Integer]| Control::new().with_factoriser(Arc::new(Host(answer.to_vec())));
    assert_factors(&[mersenne(107), mersenne(127), 5.into()], &asking(&[mersenne(107)]));
    assert_factors(&[mersenne(31), mersenne(61)], &asking(&[]));
    assert!(matches!(factor_integer(&(mersenne(107) * mersenne(127)), &asking(&[7.into()])), Err(Error::Host(_))));
}

#[test]
fn a_coprime_base_spans_its_numbers() {
    let mut random = Random::new(7);
    for _ in 0..50 {
        let atoms: Vec<Integer> = (0..4).map(|_| random.integer_below(&mersenne(70)) + 2).collect();
        let mut product = || atoms.iter().map(|atom| atom.pow(random.below(4) as u32)).product::<Integer>();
        let numbers = [product(), -product(), product()];
        let base = coprime_base([&numbers[..], &[Integer::ZERO]].concat());
        assert!(numbers.iter().all(|n| base.iter().fold(n.abs(), |n, b| n.remove(b).1).is_one()));
        assert!(base.iter().enumerate().all(|(i, a)| base[..i].iter().all(|b| a.gcd(b).is_one())));
        assert!(base.iter().all(|a| power_base(a).is_none()));
    }
}
