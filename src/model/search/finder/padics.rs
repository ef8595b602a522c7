//! The fields Q_p, with numbers that know their precision.

use crate::algebra::{Ring, Sealed, ZZ, powers};
use crate::{Integer, Rational};
use std::sync::Arc;

/// The valuation of the exact 0. A few of them can be added.
const INFINITY: i64 = 1 << 60;

/// Q_p with a working number of digits. Only the exact 0 is zero, and only a number with a known digit is a unit.
#[derive(Clone, Debug)]
pub(super) struct Padics {
    /// p⁰ to p^digits.
    powers: Arc<[Integer]>,
}

/// The set p^valuation·(unit + p^digits·Z_p). If no digit is known, `unit` is 0.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Padic {
    pub(super) valuation: i64,
    unit: Integer,
    digits: i64,
}

impl Padic {
    /// The number is known modulo this power of p.
    pub(super) fn precision(&self) -> i64 {
        self.valuation + self.digits
    }

    fn unknown(valuation: i64) -> Self {
        Padic { valuation: if valuation > INFINITY / 2 { INFINITY } else { valuation }, unit: Integer::ZERO, digits: 0 }
    }
}

impl Padics {
    pub(super) fn new(p: &Integer, digits: u32) -> Self {
        Padics { powers: powers(&ZZ, p).take(digits.max(1) as usize + 1).collect() }
    }

    pub(super) fn prime(&self) -> &Integer {
        &self.powers[1]
    }

    pub(super) fn digits(&self) -> u32 {
        self.powers.len() as u32 - 1
    }

    fn power(&self, exponent: i64) -> &Integer {
        &self.powers[exponent as usize]
    }

    /// p^shift·(a + p^digits·Z_p), for at most the working digits.
    pub(super) fn approximate(&self, a: &Integer, shift: i64, digits: i64) -> Padic {
        let a = a % self.power(digits);
        if a.is_zero() {
            return Padic::unknown(shift + digits);
        }
        let (valuation, unit) = if self.prime().divides(&a) { a.remove(self.prime()) } else { (0, a) };
        Padic { valuation: shift + i64::from(valuation), unit, digits: digits - i64::from(valuation) }
    }

    /// A square root, if the number is surely a nonzero square.
    pub(super) fn sqrt(&self, a: &Padic) -> Option<Padic> {
        let lost = i64::from(*self.prime() == 2);
        if a.valuation % 2 != 0 || a.digits <= 2 * lost {
            return None;
        }
        Some(self.approximate(&a.unit.padic_sqrt(self.prime(), a.digits as u32)?, a.valuation / 2, a.digits - lost))
    }

    /// A rational number in the set.
    pub(super) fn representative(&self, a: &Padic) -> Rational {
        match u32::try_from(-a.valuation) {
            Ok(pole) => Rational::new(&a.unit, self.prime().pow(pole)),
            Err(_) if a.digits == 0 => Rational::ZERO,
            Err(_) => (&a.unit * self.prime().pow(a.valuation as u32)).into(),
        }
    }

    /// The numbers times the power of p that makes them primitive, and the number of digits to which they are known.
    pub(super) fn primitive(&self, values: &[Padic]) -> Option<(Vec<Integer>, u32)> {
        let least = values.iter().map(|a| a.valuation).min()?;
        let known = values.iter().map(Padic::precision).min()? - least;
        let scaled = |a: &Padic| match a.valuation - least {
            shift if shift < known => &a.unit * self.power(shift) % self.power(known),
            _ => Integer::ZERO,
        };
        (known > 0).then(|| (values.iter().map(scaled).collect(), known as u32))
    }
}

impl Sealed for Padics {}

impl Ring for Padics {
    type Element = Padic;

    fn integer(&self, a: &Integer) -> Padic {
        if a.is_zero() {
            return self.zero();
        }
        let (valuation, unit) = if self.prime().divides(a) { a.remove(self.prime()) } else { (0, a.clone()) };
        Padic { valuation: valuation.into(), unit, digits: self.digits().into() }
    }
    fn zero(&self) -> Padic {
        Padic::unknown(INFINITY)
    }
    fn add(&self, a: &Padic, b: &Padic) -> Padic {
        let (a, b) = if a.valuation <= b.valuation { (a, b) } else { (b, a) };
        let (digits, shift) = (a.precision().min(b.precision()) - a.valuation, b.valuation - a.valuation);
        let mut sum = a.unit.clone();
        if shift >= digits {
            return Padic { valuation: a.valuation, unit: sum, digits };
        }
        sum.add_mul(&b.unit, self.power(shift));
        self.approximate(&sum, a.valuation, digits)
    }
    fn neg(&self, a: &Padic) -> Padic {
        Padic { unit: -&a.unit, ..*a }
    }
    fn sub(&self, a: &Padic, b: &Padic) -> Padic {
        self.add(a, &self.neg(b))
    }
    fn mul(&self, a: &Padic, b: &Padic) -> Padic {
        match (a.valuation + b.valuation, a.digits.min(b.digits)) {
            (valuation, 0) => Padic::unknown(valuation),
            (valuation, digits) => Padic { valuation, unit: &a.unit * &b.unit % self.power(digits), digits },
        }
    }
    fn is_zero(&self, a: &Padic) -> bool {
        a.valuation == INFINITY
    }
    fn invert(&self, a: &Padic) -> Option<Padic> {
        let unit = (a.digits > 0).then(|| a.unit.inverse_mod(self.power(a.digits)))??;
        Some(Padic { valuation: -a.valuation, unit, digits: a.digits })
    }
    fn dot(&self, a: &[Padic], b: &[Padic]) -> Padic {
        let (mut least, mut precision, mut sum) = (INFINITY, INFINITY, Integer::ZERO);
        for (a, b) in a.iter().zip(b) {
            least = least.min(a.valuation + b.valuation);
            precision = precision.min(a.valuation + b.valuation + a.digits.min(b.digits));
        }
        if precision <= least {
            return Padic::unknown(precision);
        }
        for (a, b) in a.iter().zip(b).filter(|(a, b)| a.valuation + b.valuation < precision) {
            match a.valuation + b.valuation - least {
                0 => sum.add_mul(&a.unit, &b.unit),
                shift => sum.add_mul(&(&a.unit * self.power(shift)), &b.unit),
            }
        }
        self.approximate(&sum, least, precision - least)
    }
}
