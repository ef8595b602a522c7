//! The Cassels–Tate pairing on the 2-Selmer group, from three binary quartics [Fisher 2022].
//!
//! Let g₁, g₂, g₃ be everywhere locally soluble, with the same invariants and with classes whose sum is zero. They give
//! a binary quadratic form γ, and ⟨g₁, g₂⟩ is the product over all places of the Hilbert symbols (g₂(1, 0), γ(P)),
//! where P is any local point of y² = g₁.

use super::{Model, binary};
use crate::algebra::{Field, Matrix, Poly, PrimeField, QQ, Rationals, Ring, ZZ, prime_divisors};
use crate::number_field::{FieldElement, NumberField};
use crate::{Control, Error, Integer, Rational, Result};
use std::collections::VecDeque;

/// At a larger prime of good reduction there is a point at which γ is a unit.
const SMALL_PRIMES: [u8; 4] = [2, 3, 5, 7];
/// The points that are tried in each p-adic disc, and the most discs.
const SAMPLES: i64 = 128;
const MAX_DISCS: usize = 10_000;

/// The pairing of the first two of three such integral models of degree 2, as 0 or 1.
///
/// `bad_primes` include all those that divide their discriminant.
pub(crate) fn cassels_tate(models: [&Model<Rationals>; 3], bad_primes: &[Integer], control: &Control) -> Result<u8> {
    let quartics = models.map(in_general_position);
    let gamma = quadratic_form(&quartics, models[0].invariants()?)?;
    let (quartic, a) = (&quartics[0], &quartics[1][0]);
    let mut primes = [bad_primes, &SMALL_PRIMES.map(Integer::from)].concat();
    let rest = primes.iter().fold(a.clone(), |rest, p| rest.remove(p).1);
    primes.extend(prime_divisors(&[rest], control)?);
    primes.sort();
    primes.dedup();

    let value = |[x, z]: [Integer; 2], is_square: &dyn Fn(&Integer) -> bool| {
        let [g, gamma] = [quartic, &gamma].map(|f| binary::evaluate(&ZZ, f, &x, &z));
        (!g.is_zero() && !gamma.is_zero() && is_square(&g)).then_some(gamma)
    };
    let no_point = || Error::GaveUp("no local point was found for the Cassels-Tate pairing".into());
    let mut is_negative = false;
    if a.sign() < 0 {
        let at_point = real_samples(quartic).into_iter().find_map(|point| value(point, &|g| g.sign() > 0));
        is_negative = at_point.ok_or_else(no_point)?.sign() < 0;
    }
    for p in primes.iter().filter(|p| !is_local_square(a, p)) {
        let at_point = search_discs(quartic, p, |point| value(point, &|g| is_local_square(g, p)), control)?;
        is_negative ^= has_negative_hilbert_symbol(a, &at_point.ok_or_else(no_point)?, p);
    }
    Ok(is_negative.into())
}

/// The quartic of the model, in coordinates where neither it nor its sextic covariant vanishes at (1, 0).
fn in_general_position(model: &Model<Rationals>) -> Vec<Integer> {
    let coefficients: Vec<Integer> = model.coefficients().iter().map(|a| a.numerator().clone()).collect();
    let (mut g, shear) = (binary::complete_square(&ZZ, &coefficients), square_matrix([1, 0, 1, 1].map(Integer::from)));
    // The two forms of a smooth model have ten roots between them.
    while g[0].is_zero() || binary::sextic_covariant(&ZZ, &g)[0].is_zero() {
        g = binary::change_variables(&ZZ, &g, &shear);
    }
    g
}

fn square_matrix(entries: [Integer; 4]) -> Matrix<Integer> {
    Matrix::from_entries(2, 2, entries.into())
}

/// γ, as a primitive form: the coefficient of φ² in m·H, where φ is a root of the resolvent cubic.
///
/// For each quartic g with covariant h, (4φg + h)/3 is a constant z(g) times the square of a monic quadratic form. H is
/// that form for g₁, and m² = z(g₁)z(g₂)z(g₃).
fn quadratic_form(quartics: &[Vec<Integer>; 3], (c4, c6): (Rational, Rational)) -> Result<Vec<Integer>> {
    let resolvent = Poly::new(&QQ, vec![c6 * 2, c4 * -3, Rational::ZERO, Rational::ONE]);
    let mut gamma = vec![Rational::ZERO; 3];
    for (factor, _) in QQ.factor(&resolvent)? {
        let k = &NumberField::of_irreducible(&factor);
        let divide = |a: &FieldElement, b: &FieldElement| {
            k.div(a, b).ok_or_else(|| Error::internal("a quartic is not in general position"))
        };
        let third = |a: &Integer| k.embed(&Rational::new(a, 3));
        let [first, second, last] = quartics.each_ref().map(|g| {
            let [g, h] = [g, &binary::quartic_covariant(&ZZ, g)].map(|f| f.iter().map(third).collect::<Vec<_>>());
            binary::combination(k, (&k.times(4, &k.generator()), &g), (&k.one(), &h))
        });
        let m = k.nth_root(&k.mul(&first[0], &k.mul(&second[0], &last[0])), 2)?;
        let m = m.ok_or_else(|| Error::internal("the classes of three quartics do not have the sum zero"))?;
        let middle = divide(&first[1], &k.times(2, &first[0]))?;
        let end = divide(&k.sub(&divide(&first[2], &first[0])?, &k.pow(&middle, 2)), &k.int(2))?;
        // By Euler's formula, the coefficient of φ² is a trace.
        let weight = divide(&m, &k.element(&resolvent.derivative(&QQ)))?;
        gamma.iter_mut().zip([k.one(), middle, end]).for_each(|(sum, h)| *sum += k.trace(&k.mul(&weight, &h)));
    }
    Ok(Rational::primitive_part(&gamma))
}

/// Three points (x, z) in each interval between the real roots of a quartic, and beyond them.
fn real_samples(g: &[Integer]) -> Vec<[Integer; 2]> {
    // Distinct roots are further apart than 2^−bits.
    let bits = 4 * g.iter().map(Integer::bits).max().unwrap_or(0) as u32 + 32;
    let (z, roots) = (&Integer::ONE << bits, Poly::new(&ZZ, g.iter().rev().cloned().collect()).complex_roots(2 * bits));
    let real = roots.iter().filter(|root| root.is_real()).filter_map(|root| root.mul_2exp(bits.into()).round());
    let mut ends: Vec<Integer> = real.collect();
    let far = ends.iter().map(Integer::abs).sum::<Integer>() + &z;
    ends.insert(0, -&far);
    ends.push(far);
    let between = |pair: &[Integer]| [1, 2, 3].map(|i| [&pair[0] * i + &pair[1] * (4 - i), &z * 4]);
    ends.windows(2).flat_map(between).collect()
}

/// The first value of `accept` on points of ever smaller p-adic discs, which shrink where the square class of g varies.
fn search_discs<T>(
    g: &[Integer],
    p: &Integer,
    accept: impl Fn([Integer; 2]) -> Option<T>,
    control: &Control,
) -> Result<Option<T>> {
    // A disc is the image of the (t, 1) with t in Z_p under a matrix.
    let (k, [zero, one]) = (PrimeField::of_prime(p), [|| Integer::ZERO, || Integer::ONE]);
    let mut discs = VecDeque::from([Matrix::identity(&ZZ, 2), square_matrix([zero(), one(), p.clone(), zero()])]);
    for _ in 0..MAX_DISCS {
        control.check()?;
        let Some(disc) = discs.pop_front() else { break };
        if let Some(value) = (0..SAMPLES).find_map(|t| accept([0, 1].map(|i| &disc[(i, 0)] * t + &disc[(i, 1)]))) {
            return Ok(Some(value));
        }
        let f = binary::change_variables(&ZZ, g, &disc);
        let content = Integer::content(&f);
        let roots = binary::roots(&k, &f.iter().map(|a| a / &content).collect::<Vec<_>>())?;
        for ([t, _], _) in roots.into_iter().filter(|([_, z], _)| !z.is_zero()) {
            discs.push_back(disc.mul(&ZZ, &square_matrix([p.clone(), t, zero(), one()])));
        }
    }
    Ok(None)
}

/// Whether a ≠ 0 is a square in Q_p.
fn is_local_square(a: &Integer, p: &Integer) -> bool {
    let (valuation, unit) = a.remove(p);
    valuation % 2 == 0 && if *p == 2 { unit.mod_u64(8) == 1 } else { unit.kronecker(p) == 1 }
}

/// Whether the Hilbert symbol (a, b) at p is −1 [Serre 1973].
fn has_negative_hilbert_symbol(a: &Integer, b: &Integer, p: &Integer) -> bool {
    let [(is_a_odd, u), (is_b_odd, v)] =
        [a, b].map(|n| n.remove(p)).map(|(valuation, unit)| (valuation % 2 == 1, unit));
    let is_three_mod_four = |n: &Integer| n.mod_u64(4) == 3;
    let common = if *p == 2 {
        is_three_mod_four(&u) && is_three_mod_four(&v)
    } else {
        is_a_odd && is_b_odd && is_three_mod_four(p)
    };
    common ^ (is_b_odd && u.kronecker(p) < 0) ^ (is_a_odd && v.kronecker(p) < 0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hilbert_symbols_obey_reciprocity() {
        let (numbers, primes) = ((-20..=20).filter(|&n| n != 0), [2, 3, 5, 7, 11, 13, 17, 19]);
        for (a, b) in numbers.clone().flat_map(|a| numbers.clone().map(move |b| (a, b))) {
            let negative = primes.iter().filter(|&&p| has_negative_hilbert_symbol(&a.into(), &b.into(), &p.into()));
            assert_eq!(negative.count() % 2 == 1, a < 0 && b < 0, "({a}, {b})");
        }
        assert!(has_negative_hilbert_symbol(&3.into(), &5.into(), &5.into()));
    }
}
