//! The reduced minimal model of a curve over Q, by the conditions of [Kraus] as in [Cremona, §3.2].

use super::{Curve, Isomorphism, LocalData, Point, tate};
use crate::algebra::{Field, QQ, Rationals, ZZ, prime_divisors};
use crate::flint::factor::{power_base, small_prime_divisors};
use crate::{Control, Error, Integer, Rational, Result};

/// A discriminant of more bits than this is split with the help of torsion points before it is factored.
const SPLITTING_BITS: u64 = 100;

/// The reduced minimal model of a curve over Q, with its reduction at each bad prime.
///
/// ```
/// use ndescent::{Control, curve::{Curve, MinimalModel}};
///
/// let minimal = MinimalModel::new(&Curve::from_ints([0, 0, 0, -432, 8208])?, &Control::new())?;
/// assert_eq!(minimal.curve().to_string(), "[0,-1,1,0,0]");
/// assert_eq!(minimal.conductor(), 11);
/// # Ok::<(), ndescent::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MinimalModel {
    given: Curve<Rationals>,
    curve: Curve<Rationals>,
    isomorphism: Isomorphism<Rational>,
    local_data: Vec<LocalData>,
}

impl MinimalModel {
    /// The minimal model of any equation. This factors the minimal discriminant.
    pub fn new(given: &Curve<Rationals>, control: &Control) -> Result<Self> {
        Self::with_primes(given, &[], control)
    }

    /// The same, where `known` are proved primes that may divide the discriminant.
    pub(crate) fn with_primes(given: &Curve<Rationals>, known: &[Integer], control: &Control) -> Result<Self> {
        let (curve, isomorphism, mut primes) = minimise(given, known, control)?;
        let integral = curve.base_change(ZZ, |a| a.numerator().clone());
        let discriminant = integral.discriminant();
        let rest = without(&discriminant, &primes);
        let pieces = if rest.bits() > SPLITTING_BITS { split_discriminant(&curve, &rest)? } else { vec![rest] };
        primes.extend(prime_divisors(&pieces, control)?);
        primes.retain(|p| p.divides(&discriminant));
        primes.sort();
        primes.dedup();
        let local_data = primes.iter().map(|p| tate::local_data(&integral, p)).collect::<Result<_>>()?;
        Ok(MinimalModel { given: given.clone(), curve, isomorphism, local_data })
    }

    /// The equation that was given.
    pub fn given(&self) -> &Curve<Rationals> {
        &self.given
    }

    /// The equation: integral, of least discriminant, with a₁ and a₃ in {0, 1} and a₂ in {−1, 0, 1}.
    pub fn curve(&self) -> &Curve<Rationals> {
        &self.curve
    }

    /// The isomorphism from the given equation to the minimal one.
    pub fn isomorphism(&self) -> &Isomorphism<Rational> {
        &self.isomorphism
    }

    /// The point of the minimal model for a point of the given one.
    pub fn to_minimal(&self, point: &Point<Rational>) -> Point<Rational> {
        self.isomorphism.image(&QQ, point).expect("the scaling is not zero")
    }

    /// The point of the given model for a point of the minimal one.
    pub fn to_given(&self, point: &Point<Rational>) -> Point<Rational> {
        self.isomorphism.preimage(&QQ, point)
    }

    /// The reduction at each bad prime, ascending.
    pub fn local_data(&self) -> &[LocalData] {
        &self.local_data
    }

    /// The primes of bad reduction, ascending.
    pub fn bad_primes(&self) -> Vec<Integer> {
        self.local_data.iter().map(|data| data.prime.clone()).collect()
    }

    /// The primes at which the field of E\[p\] may ramify: p, and then the other bad primes.
    pub(crate) fn ramified_primes(&self, p: u8) -> Vec<Integer> {
        std::iter::once(p.into()).chain(self.bad_primes().into_iter().filter(|q| *q != i64::from(p))).collect()
    }

    /// The Tamagawa number at a prime, which is 1 at a good one.
    pub fn tamagawa_number(&self, prime: &Integer) -> u32 {
        self.local_data.iter().find(|data| data.prime == *prime).map_or(1, |data| data.tamagawa_number)
    }

    /// The conductor.
    pub fn conductor(&self) -> Integer {
        self.local_data.iter().map(|data| data.prime.pow(data.conductor_exponent)).product()
    }
}

impl Curve<Rationals> {
    /// The reduced minimal equation and the isomorphism to it. Only a divisor of gcd(c₄, c₆) is factored.
    pub fn minimal_equation(&self, control: &Control) -> Result<(Self, Isomorphism<Rational>)> {
        minimise(self, &[], control).map(|(curve, isomorphism, _)| (curve, isomorphism))
    }

    /// The isomorphism over Q to another equation that has u > 0, if the curves are isomorphic.
    pub fn isomorphism_to(&self, other: &Self) -> Option<Isomorphism<Rational>> {
        let u = (self.discriminant() / other.discriminant()).exact_root(12)?.abs();
        let ([a1, a2, a3, ..], [b1, b2, b3, ..]) = (self.a_invariants(), other.a_invariants());
        let s = (&u * b1 - a1) / 2;
        let r = (u.pow(2) * b2 - a2 + &s * (a1 + &s)) / 3;
        let t = (u.pow(3) * b3 - a3 - &r * a1) / 2;
        Some(Isomorphism::new(u, r, s, t)).filter(|map| self.transform(map).as_ref() == Some(other))
    }
}

/// The minimal equation, the map to it, and the primes met on the way.
fn minimise(
    given: &Curve<Rationals>,
    known: &[Integer],
    control: &Control,
) -> Result<(Curve<Rationals>, Isomorphism<Rational>, Vec<Integer>)> {
    let (c4, c6) = given.c_invariants();
    let mut invariants = Invariants { c4, c6 };
    let mut primes = [&[2.into(), 3.into()], known].concat();
    // Scaling by the members of a coprime base needs no factoring, and removes a scaling of any size.
    let Invariants { c4, c6 } = &invariants;
    if invariants.suspects(&primes).bits() > 64 || !c4.is_integer() || !c6.is_integer() {
        primes.extend(small_prime_divisors(&invariants.suspects(&primes), 3000));
        let parts = [c4.numerator(), c4.denominator(), c6.numerator(), c6.denominator()];
        let (common, parts) = (invariants.suspects(&primes), parts.map(|n| without(n, &primes)));
        for mut base in coprime_base(parts.into(), control)?.into_iter().filter(|base| base.gcd(&common) > 1) {
            while let Some(root) = power_base(&base) {
                base = root;
            }
            invariants.minimise_at(&base);
        }
    }
    primes.extend(prime_divisors(&[invariants.suspects(&primes)], control)?);
    primes.iter().for_each(|p| invariants.minimise_at(p));
    let curve = invariants.reduced_equation()?;
    let map = given.isomorphism_to(&curve).ok_or_else(|| Error::internal("the minimal model is another curve"))?;
    Ok((curve, map, primes))
}

struct Invariants {
    c4: Rational,
    c6: Rational,
}

impl Invariants {
    /// A number whose primes include all, other than `primes`, at which the invariants are not minimal.
    fn suspects(&self, primes: &[Integer]) -> Integer {
        let Invariants { c4, c6 } = self;
        without(&(c4.numerator().gcd(c6.numerator()) * c4.denominator() * c6.denominator()), primes)
    }

    fn scale(&mut self, base: &Integer, exponent: i64) {
        let power = Rational::from(base.pow(exponent.unsigned_abs() as u32));
        let u = if exponent < 0 { power } else { Rational::ONE / power };
        self.c4 *= u.pow(4);
        self.c6 *= u.pow(6);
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
fn without(n: &Integer, primes: &[Integer]) -> Integer {
    if n.is_zero() { Integer::ONE } else { primes.iter().fold(n.abs(), |n, p| n.remove(p).1) }
}

/// Pairwise coprime numbers above 1, such that each of the positive `pending` is a product of their powers.
fn coprime_base(mut pending: Vec<Integer>, control: &Control) -> Result<Vec<Integer>> {
    let mut base: Vec<Integer> = Vec::new();
    while let Some(n) = pending.pop() {
        control.check()?;
        match base.iter().map(|b| b.gcd(&n)).enumerate().find(|(_, common)| *common > 1) {
            Some((i, common)) => pending.extend([base.swap_remove(i).remove(&common).1, n.remove(&common).1, common]),
            None if n > 1 => base.push(n),
            None => {}
        }
    }
    Ok(base)
}

/// Numbers with the same primes as `rest`, a divisor of the discriminant.
///
/// A point of finite order with rational x meets the singular point at some bad primes and not at others.
fn split_discriminant(curve: &Curve<Rationals>, rest: &Integer) -> Result<Vec<Integer>> {
    let cubic = curve.two_division_polynomial();
    let mut abscissas = QQ.roots_of(&cubic)?;
    for order in [3, 4, 5] {
        abscissas.extend(QQ.roots_of(&curve.division_polynomial(order))?);
    }
    let mut hints: Vec<Rational> = abscissas.iter().map(|x| cubic.derivative(&QQ).evaluate(&QQ, x)).collect();
    hints.extend(abscissas.iter().map(|x| cubic.evaluate(&QQ, x)));
    let pieces = hints.iter().map(|hint| hint.numerator().gcd(rest)).chain([rest.clone()]);
    coprime_base(pieces.collect(), &Control::new())
}
