//! The minimal model of a curve with its bad primes: over Q from `kraus`, and over a number field from `semiglobal`.

use super::kraus::{self, without};
use super::tate::Integral;
use super::{Curve, Isomorphism, LocalData, Point, semiglobal};
use crate::algebra::{QQ, Rationals, Ring, prime_divisors, try_coprime_base};
use crate::lazy::get_or_try;
use crate::number_field::{GlobalField, LocalRing};
use crate::{Control, Error, Integer, Rational, Result};
use std::sync::{Arc, OnceLock};

/// A discriminant of more bits than this is split with the help of torsion points before it is factored.
const SPLITTING_BITS: u64 = 100;
/// So many primes are asked whether a division polynomial can have a root, before that is looked for.
const SPLITTING_PRIMES: usize = 12;
/// The most bits in the norm of a discriminant. Below this, no step between two checks of the time is long.
const MAX_DISCRIMINANT_BITS: u64 = 1 << 16;

/// The reduced minimal model of a curve, with its reduction at each bad prime. Clones share their data.
///
/// Over a number field there may be no equation that is minimal at all primes: see [`excess`](Self::excess).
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
pub struct MinimalModel<K: GlobalField = Rationals>(Arc<Inner<K>>);

#[derive(Debug)]
struct Inner<K: GlobalField> {
    given: Curve<K>,
    curve: Curve<K>,
    isomorphism: Isomorphism<K::Element>,
    local_data: Vec<LocalData<K::Prime>>,
    excess: Vec<(K::Prime, u32)>,
    torsion: OnceLock<Vec<Point<K::Element>>>,
}

impl<K: GlobalField> MinimalModel<K> {
    /// The minimal model of any equation. This factors the norm of the discriminant, which may have 2¹⁶ bits.
    ///
    /// Over Q that is the minimal discriminant, and over a number field that of the equation made integral.
    pub fn new(given: &Curve<K>, control: &Control) -> Result<Self> {
        Self::with_primes(given, &[], control)
    }

    /// The same, where `known` are proved prime numbers that may divide the norm of the discriminant.
    pub(crate) fn with_primes(given: &Curve<K>, known: &[Integer], control: &Control) -> Result<Self> {
        let k = given.ring();
        let (start, isomorphism, known) = integral_equation(given, known, control)?;
        let integral = Integral::new(&start);
        let mut reductions = Vec::new();
        for q in discriminant_primes(&start, &integral.discriminant, known, control)? {
            for prime in k.primes_above(&q)? {
                reductions.push((integral.reduce(&prime, control)?, prime));
            }
        }
        let (curve, isomorphism, excess) = if k.degree() == 1 {
            if reductions.iter().any(|(reduction, _)| reduction.level > 0) {
                return Err(Error::internal("the conditions of Kraus left an equation that is not minimal"));
            }
            (start, isomorphism, Vec::new())
        } else {
            let best = semiglobal::minimise(&start, &reductions, control)?;
            let map = k.div(&isomorphism.u, &best.scale).and_then(|u| given.isomorphism_with(&best.curve, u));
            (best.curve, map.ok_or_else(|| Error::internal("the minimal model is another curve"))?, best.excess)
        };
        let (given, torsion) = (given.clone(), OnceLock::new());
        let local_data = reductions.into_iter().filter_map(|(reduction, _)| reduction.data).collect();
        Ok(MinimalModel(Arc::new(Inner { given, curve, isomorphism, local_data, excess, torsion })))
    }

    /// Only the equation, with no discriminant factored. `primes` hold those at which `given` is not integral and minimal.
    pub(crate) fn equation_of(given: &Curve<K>, primes: &[Integer], control: &Control) -> Result<Curve<K>> {
        let (k, (start, _, primes)) = (given.ring(), integral_equation(given, primes, control)?);
        if k.degree() == 1 {
            return Ok(start);
        }
        let (integral, above) = (Integral::new(&start), primes.iter().map(|q| k.primes_above(q)));
        let reduce = |prime: K::Prime| Ok((integral.reduce(&prime, control)?, prime));
        let reductions: Vec<_> =
            above.collect::<Result<Vec<_>>>()?.concat().into_iter().map(reduce).collect::<Result<_>>()?;
        Ok(semiglobal::minimise(&start, &reductions, control)?.curve)
    }

    /// The equation that was given.
    pub fn given(&self) -> &Curve<K> {
        &self.0.given
    }

    /// The equation: integral, of least discriminant, with a₁ and a₃ in {0, 1} and a₂ in {−1, 0, 1}.
    ///
    /// Over a number field that holds for their coordinates on an integral basis, and units balance the conjugates.
    pub fn curve(&self) -> &Curve<K> {
        &self.0.curve
    }

    /// The primes at which the equation is not minimal, each with a twelfth of the excess of its discriminant.
    ///
    /// There are none over Q. Otherwise there are some, as a rule one small prime, if the ideal by which the equation
    /// should be scaled is not principal, or has only generators whose conjugates differ vastly in size.
    pub fn excess(&self) -> &[(K::Prime, u32)] {
        &self.0.excess
    }

    /// The isomorphism from the given equation to the minimal one.
    pub fn isomorphism(&self) -> &Isomorphism<K::Element> {
        &self.0.isomorphism
    }

    /// The isomorphism from [`curve`](Self::curve) to an integral equation that is minimal at one prime.
    pub(crate) fn local_isomorphism(&self, prime: &K::Prime, control: &Control) -> Result<Isomorphism<K::Element>> {
        let (k, reduction) = (self.curve().ring(), Integral::new(self.curve()).reduce(prime, control)?);
        let u = k.invert(&k.pow(k.local_ring(prime)?.inverse_uniformiser(), reduction.level.into()));
        let map = u.and_then(|u| self.curve().isomorphism_with(reduction.minimal.as_ref().unwrap_or(self.curve()), u));
        map.ok_or_else(|| Error::internal("a local minimal model is another curve"))
    }

    /// The point of the minimal model for a point of the given one.
    pub fn to_minimal(&self, point: &Point<K::Element>) -> Point<K::Element> {
        self.isomorphism().image(self.curve().ring(), point).expect("the scaling is not zero")
    }

    /// The point of the given model for a point of the minimal one.
    pub fn to_given(&self, point: &Point<K::Element>) -> Point<K::Element> {
        self.isomorphism().preimage(self.curve().ring(), point)
    }

    /// The points of finite order of the minimal model, the origin first. They are computed once.
    pub fn torsion_points(&self) -> Result<&[Point<K::Element>]> {
        Ok(get_or_try(&self.0.torsion, || self.curve().torsion_points())?)
    }

    /// The reduction at each bad prime, by the prime number below.
    pub fn local_data(&self) -> &[LocalData<K::Prime>] {
        &self.0.local_data
    }

    /// The primes of bad reduction, by the prime number below.
    pub fn bad_primes(&self) -> Vec<K::Prime> {
        self.local_data().iter().map(|data| data.prime.clone()).collect()
    }

    /// The prime numbers at which the field of E\[p\] may ramify or the equation is singular: p, and then the others.
    pub(crate) fn ramified_primes(&self, p: u8) -> Vec<Integer> {
        let k = self.curve().ring();
        let primes = self.local_data().iter().map(|data| &data.prime).chain(self.excess().iter().map(|(at, _)| at));
        let mut below: Vec<_> = primes.map(|prime| k.prime_below(prime)).chain(k.ramified_primes()).collect();
        below.sort();
        below.dedup();
        std::iter::once(p.into()).chain(below.into_iter().filter(|&q| *q != i64::from(p)).cloned()).collect()
    }

    /// The Tamagawa number at a prime, which is 1 at a good one.
    pub fn tamagawa_number(&self, prime: &K::Prime) -> u32 {
        self.local_data().iter().find(|data| data.prime == *prime).map_or(1, |data| data.tamagawa_number)
    }

    /// The conductor; over a number field, its norm. [`local_data`](Self::local_data) has its factors.
    pub fn conductor(&self) -> Integer {
        let k = self.curve().ring();
        self.local_data().iter().map(|data| k.prime_norm(&data.prime).pow(data.conductor_exponent)).product()
    }
}

type Start<K> = (Curve<K>, Isomorphism<<K as Ring>::Element>, Vec<Integer>);

/// An integral equation, which over Q is the minimal one, the map to it, and the prime numbers that are known so far.
fn integral_equation<K: GlobalField>(given: &Curve<K>, known: &[Integer], control: &Control) -> Result<Start<K>> {
    let k = given.ring();
    if k.degree() == 1 {
        let (curve, map, primes) = kraus::minimise(&given.base_change(QQ, |a| k.trace(a)), known, control)?;
        let [u, r, s, t] = [&map.u, &map.r, &map.s, &map.t].map(|a| k.embed(a));
        return Ok((curve.base_change(k.clone(), |a| k.embed(a)), Isomorphism::new(u, r, s, t), primes));
    }
    control.check()?;
    let fractions = given.a_invariants().each_ref().map(|a| k.coordinates(a));
    let denominator = fractions.iter().fold(Integer::ONE, |d, (_, e)| d.lcm(e));
    // The norm of the discriminant is about this large, and would itself take long.
    let size = |((x, _), weight): (&(Vec<Integer>, _), u64)| {
        12 * (x.iter().map(Integer::bits).max().unwrap_or(0) / weight + denominator.bits() - 1) * k.degree() as u64
    };
    check_size(fractions.iter().zip([1, 2, 3, 4, 6]).map(size).max().unwrap_or(0))?;
    let primes = [known, &prime_divisors(&[without(&denominator, known)], control)?].concat();
    let map = Isomorphism::new(k.embed(&Rational::new(1, &denominator)), k.zero(), k.zero(), k.zero());
    Ok((given.scaled(&k.integer(&denominator)), map, primes))
}

fn check_size(bits: u64) -> Result<()> {
    if bits > MAX_DISCRIMINANT_BITS {
        let message = format!("the discriminant has about {bits} bits; the limit is {MAX_DISCRIMINANT_BITS}");
        return Err(Error::LimitExceeded(message));
    }
    Ok(())
}

/// The prime numbers that divide the norm of the discriminant of an integral equation, ascending.
fn discriminant_primes<K: GlobalField>(
    curve: &Curve<K>,
    discriminant: &K::Element,
    mut primes: Vec<Integer>,
    control: &Control,
) -> Result<Vec<Integer>> {
    let [_, content, norm] = curve.ring().support(discriminant);
    check_size(norm.bits())?;
    let rest = without(&norm, &primes);
    let pieces = if rest.bits() > SPLITTING_BITS { split(curve, &rest, content, control)? } else { vec![rest] };
    primes.extend(prime_divisors(&pieces, control)?);
    primes.retain(|p| p.divides(&norm));
    primes.sort();
    primes.dedup();
    Ok(primes)
}

/// Numbers with the same primes as `rest`, a divisor of the norm of the discriminant, which has this content.
///
/// A point of finite order with rational x meets the singular point at some bad primes and not at others.
fn split<K: GlobalField>(
    curve: &Curve<K>,
    rest: &Integer,
    content: Integer,
    control: &Control,
) -> Result<Vec<Integer>> {
    let (k, cubic, mut abscissas) = (curve.ring(), curve.two_division_polynomial(), Vec::new());
    for (order, prime) in [(2, 2), (3, 3), (4, 2), (5, 5)] {
        control.check()?;
        if curve.may_have_isogeny(prime, SPLITTING_PRIMES) {
            abscissas.extend(k.roots_of(&if order == 2 { cubic.clone() } else { curve.division_polynomial(order) })?);
        }
    }
    let hints = abscissas.iter().flat_map(|x| [cubic.derivative(k).evaluate(k, x), cubic.evaluate(k, x)]);
    let pieces = hints.map(|hint| k.norm(&hint).numerator().clone()).chain([content]).map(|hint| hint.gcd(rest));
    try_coprime_base(pieces.chain([rest.clone()]).collect(), control)
}
