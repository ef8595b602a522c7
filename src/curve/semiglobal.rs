//! An equation over a number field that is minimal at all primes, or at all but a few small ones.
//!
//! The local minimal equations differ from a given one by an ideal. Scaling c₄ and c₆ by an element of that ideal
//! leaves the invariants of an equation that is integral at each prime, and then one is integral at all: away from 6
//! any integers a₁, a₂ and a₃ serve, and above 6 they are copied from the local equations [Silverman, VIII.8].

use super::tate::Reduction;
use super::{Curve, Isomorphism};
use crate::number_field::{GlobalField, LocalRing};
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Error, Integer, Rational, Result};

/// Changing a₁, a₂ and a₃ by multiples of this power of 2 or 3 keeps a₄ and a₆ integral there.
const DIGITS: u32 = 6;

/// The best equation that was found.
pub(super) struct Semiglobal<K: GlobalField> {
    pub(super) curve: Curve<K>,
    /// Its invariants are those of the first equation times the fourth and sixth powers of this.
    pub(super) scale: K::Element,
    /// The primes at which it is not minimal, with its levels there.
    pub(super) excess: Vec<(K::Prime, u32)>,
}

type Reductions<K> = [(Reduction<K>, <K as GlobalField>::Prime)];

/// The best equation, from an integral one and its reductions at all primes of its discriminant.
pub(super) fn minimise<K: GlobalField>(
    curve: &Curve<K>,
    reductions: &Reductions<K>,
    control: &Control,
) -> Result<Semiglobal<K>> {
    let k = curve.ring();
    let levels = reductions.iter().filter(|(reduction, _)| reduction.level > 0);
    let ideal: Vec<_> = levels.map(|(reduction, prime)| (prime.clone(), -i64::from(reduction.level))).collect();
    let present: Integer = ideal.iter().map(|(prime, e)| k.prime_norm(prime).pow(e.unsigned_abs() as u32)).product();
    let (scale, index) = match k.almost_generator(&ideal, &curve.log_sizes(control)?)? {
        (_, index) if index > present => (k.one(), present),
        better => better,
    };
    let mut excess = Vec::new();
    for prime in k.primes_dividing(&[k.integer(&index)], control)? {
        let exponent = ideal.iter().find(|(at, _)| *at == prime).map_or(0, |(_, e)| *e);
        let level = k.valuation(&scale, &prime).unwrap_or(0) - exponent;
        excess.extend((level > 0).then_some((prime, level as u32)));
    }
    let (c4, c6) = curve.scaled(&scale).c_invariants();
    let curve = equation(k, first_coefficients(curve, reductions, &scale)?, &c4, &c6)?;
    if curve.a_invariants().iter().any(|a| !k.denominator(a).is_one()) {
        return Err(Error::internal("a minimal equation is not integral"));
    }
    Ok(Semiglobal { curve: reduced(curve), scale, excess })
}

impl<K: GlobalField> Curve<K> {
    /// At each embedding, the logarithm of the larger of |c₄|^(1/4) and |c₆|^(1/6).
    pub(crate) fn log_sizes(&self, control: &Control) -> Result<Vec<f64>> {
        let (k, (c4, c6)) = (self.ring(), self.c_invariants());
        with_rising_precision(64, control, |precision| {
            let log = |c: &Ball| if c.is_zero() { Some(f64::MIN) } else { (c.accuracy() > 8).then(|| c.ln_abs()) };
            let pairs = k.conjugates(&c4, precision).into_iter().zip(k.conjugates(&c6, precision));
            Ok(pairs.map(|(c4, c6)| Some((log(&c4)? / 4.0).max(log(&c6)? / 6.0))).collect())
        })
    }
}

/// Integers that above 6 are close to a₁, a₂ and a₃ of local integral equations with the scaled invariants.
fn first_coefficients<K: GlobalField>(
    curve: &Curve<K>,
    reductions: &Reductions<K>,
    scale: &K::Element,
) -> Result<[K::Element; 3]> {
    let (k, mut sums) = (curve.ring(), [0; 3].map(|_| curve.ring().zero()));
    for (q, other) in [(2, 3), (3, 2)].map(|(q, other)| (Integer::from(q), Integer::from(other).pow(DIGITS))) {
        let idempotent = k.integer(&(other.inverse_mod(&q.pow(DIGITS)).expect("2 and 3 are coprime") * other));
        for prime in k.primes_above(&q)? {
            let (local, known) = (k.local_ring(&prime)?, reductions.iter().find(|(_, at)| *at == prime));
            let minimal = known.and_then(|(reduction, _)| Some((reduction.minimal.as_ref()?, reduction.level)));
            let (minimal, level) = minimal.unwrap_or((curve, 0));
            let rest = k.div(scale, &k.pow(local.inverse_uniformiser(), level.into())).expect("a power is not zero");
            for (sum, a) in sums.iter_mut().zip(minimal.scaled(&rest).a_invariants()) {
                k.add_mul(sum, &local.truncate(a, DIGITS), &idempotent);
            }
        }
    }
    Ok(sums)
}

/// The equation with these a₁, a₂, a₃, c₄ and c₆.
fn equation<K: GlobalField>(
    k: &K,
    [a1, a2, a3]: [K::Element; 3],
    c4: &K::Element,
    c6: &K::Element,
) -> Result<Curve<K>> {
    let over = |n: i64, terms: &[(i64, &[&K::Element])]| k.mul(&k.combine(terms), &k.embed(&Rational::new(1, n)));
    let b2 = &k.combine(&[(1, &[&a1, &a1]), (4, &[&a2])]);
    let b4 = &over(24, &[(1, &[b2, b2]), (-1, &[c4])]);
    let b6 = &over(216, &[(36, &[b2, b4]), (-1, &[b2, b2, b2]), (-1, &[c6])]);
    let (a4, a6) = (over(2, &[(1, &[b4]), (-1, &[&a1, &a3])]), over(4, &[(1, &[b6]), (-1, &[&a3, &a3])]));
    Curve::new(k.clone(), [a1, a2, a3, a4, a6])
}

/// The translate of an integral equation whose a₁ and a₃ have coordinates 0 and 1, and a₂ from −1 to 1.
fn reduced<K: GlobalField>(mut curve: Curve<K>) -> Curve<K> {
    let k = curve.ring().clone();
    // The parameters s, r and t change a₁, a₂ and a₃ by 2s, 3r and 2t.
    for (i, (parameter, modulus, least)) in [(1, 2, 0), (0, 3, -1), (2, 2, 0)].into_iter().enumerate() {
        let shift = |c: &Integer| ((c - least) % modulus + least - c) / modulus;
        let mut shifts = [k.zero(), k.zero(), k.zero()];
        shifts[parameter] = k.element(&k.coordinates(&curve.a_invariants()[i]).0.iter().map(shift).collect::<Vec<_>>());
        let [r, s, t] = shifts;
        curve = curve.transform(&Isomorphism::new(k.one(), r, s, t)).expect("1 is a unit");
    }
    curve
}
