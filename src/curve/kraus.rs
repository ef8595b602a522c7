//! The reduced minimal equation over Q, by the conditions of [Kraus] as in [Cremona, §3.2].
//!
//! Unlike Tate's algorithm they apply to composite numbers, so that a scaling is removed without being factored.

use super::{Curve, Isomorphism};
use crate::algebra::{QQ, Rationals, prime_divisors, try_coprime_base};
use crate::flint::factor::small_prime_divisors;
use crate::{Control, Error, Integer, Rational, Result};

impl Curve<Rationals> {
    /// The reduced minimal equation and the isomorphism to it. Only a divisor of gcd(c₄, c₆) is factored.
    pub fn minimal_equation(&self, control: &Control) -> Result<(Self, Isomorphism<Rational>)> {
        minimise(self, &[], control).map(|(curve, isomorphism, _)| (curve, isomorphism))
    }
}

/// The minimal equation, the map to it, and the primes met on the way.
pub(super) fn minimise(
    given: &Curve<Rationals>,
    known: &[Integer],
    control: &Control,
) -> Result<(Curve<Rationals>, Isomorphism<Rational>, Vec<Integer>)> {
    control.check()?;
    let (c4, c6) = given.c_invariants();
    let mut invariants = Invariants { c4, c6, u: Rational::ONE };
    let mut primes = [&[2.into(), 3.into()], known].concat();
    control.check()?;
    // Scaling by the members of a coprime base needs no factoring, and removes a scaling of any size.
    let (Invariants { c4, c6, .. }, suspects) = (&invariants, invariants.suspects(&primes));
    if suspects.bits() > 64 || !c4.is_integer() || !c6.is_integer() {
        primes.extend(small_prime_divisors(&suspects, 3000));
        let parts = [c4.numerator(), c4.denominator(), c6.numerator(), c6.denominator()];
        let common = without(&suspects, &primes);
        let parts = parts.map(|n| without(n, &primes)).into_iter().filter(|part| part.gcd(&common) > 1);
        for base in try_coprime_base(parts.collect(), control)?.into_iter().filter(|base| base.gcd(&common) > 1) {
            control.check()?;
            invariants.minimise_at(&base);
        }
    }
    primes.extend(prime_divisors(&[invariants.suspects(&primes)], control)?);
    for p in &primes {
        control.check()?;
        invariants.minimise_at(p);
    }
    let curve = invariants.reduced_equation()?;
    control.check()?;
    let map = given.isomorphism_with(&curve, invariants.u);
    Ok((curve, map.ok_or_else(|| Error::internal("the minimal model is another curve"))?, primes))
}

struct Invariants {
    c4: Rational,
    c6: Rational,
    /// They are those of the given equation over u⁴ and u⁶.
    u: Rational,
}

impl Invariants {
    /// A number whose primes include all, other than `primes`, at which the invariants are not minimal.
    fn suspects(&self, primes: &[Integer]) -> Integer {
        let Invariants { c4, c6, .. } = self;
        without(&(c4.numerator().gcd(c6.numerator()) * c4.denominator() * c6.denominator()), primes)
    }

    fn scale(&mut self, base: &Integer, exponent: i64) {
        if exponent != 0 {
            let power = Rational::from(base.pow(exponent.unsigned_abs() as u32));
            let inverse = if exponent < 0 { power } else { Rational::ONE / power };
            self.c4 *= inverse.pow(4);
            self.c6 *= inverse.pow(6);
            self.u = &self.u / inverse;
        }
    }

    /// Divides by the highest power of `base` that leaves the invariants of an equation that is integral there.
    fn minimise_at(&mut self, base: &Integer) {
        let discriminant = if *base <= 3 { (self.c4.pow(3) - self.c6.pow(2)) / 1728 } else { Rational::ZERO };
        let weighted = [(&self.c4, 4), (&self.c6, 6), (&discriminant, 12)];
        let exponents = weighted.iter().filter_map(|(c, weight)| Some(c.valuation(base)?.div_euclid(*weight)));
        self.scale(base, exponents.min().unwrap_or(0));
        let residue = |c: &Rational, modulus: i64| c.residue(&modulus.into()).and_then(|r| r.to_i64());
        let is_realised = match base.to_i64() {
            Some(2) => {
                residue(&self.c6, 4) == Some(3)
                    || residue(&self.c4, 16) == Some(0) && matches!(residue(&self.c6, 32), Some(0 | 8))
            }
            Some(3) => self.c6.valuation(base) != Some(2),
            _ => true,
        };
        if !is_realised {
            self.scale(base, -1);
        }
    }

    fn reduced_equation(&self) -> Result<Curve<Rationals>> {
        let (c4, c6) = (self.c4.numerator(), self.c6.numerator());
        let b2 = (-c6 + 5) % 12 - 5;
        let b4 = (&b2 * &b2 - c4) / 24;
        let b6 = (&b2 * &b4 * 36 - b2.pow(3) - c6) / 216;
        let (a1, a3) = (&b2 % 2, &b6 % 2);
        let (a2, a4, a6) = ((b2 - &a1) / 4, (b4 - &a1 * &a3) / 2, (b6 - &a3) / 4);
        Curve::new(QQ, [a1, a2, a3, a4, a6].map(Rational::from))
    }
}

/// |n| without these primes; 1 for 0.
pub(super) fn without(n: &Integer, primes: &[Integer]) -> Integer {
    if n.is_zero() { Integer::ONE } else { primes.iter().fold(n.abs(), |n, p| n.remove(p).1) }
}
