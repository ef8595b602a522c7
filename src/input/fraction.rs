//! The arithmetic of quotients of polynomials over Q, within stated limits. Nothing is cancelled.

use super::text::{fault, quote};
use super::token::too_large;
use super::{MAX_BITS, MAX_DEGREE};
use crate::algebra::{Form, QQ};
use crate::{Error, Rational, Result};
use std::collections::BTreeMap;

pub(super) type Polynomial = Form<Rational>;

/// The arithmetic allowed for one input, in machine words handled.
const MAX_WORK: u64 = 1 << 21;

/// A quotient of polynomials. A constant denominator is divided out.
#[derive(Clone)]
pub(super) struct Fraction {
    pub(super) numerator: Polynomial,
    pub(super) denominator: Option<Polynomial>,
}

impl From<Polynomial> for Fraction {
    fn from(numerator: Polynomial) -> Self {
        Fraction { numerator, denominator: None }
    }
}

impl Fraction {
    pub(super) fn negated(self) -> Self {
        Fraction { numerator: self.numerator.map(&QQ, |c| -c), ..self }
    }

    pub(super) fn as_constant(&self) -> Option<Rational> {
        let f = &self.numerator;
        (self.denominator.is_none() && total_degree(f) == 0).then(|| f.coefficient(&QQ, &vec![0; f.variables()]))
    }
}

pub(super) fn degree(monomial: &[u8]) -> u32 {
    monomial.iter().map(|&e| u32::from(e)).sum()
}

pub(super) fn total_degree<T: Clone>(f: &Form<T>) -> u32 {
    f.terms().map(|(monomial, _)| degree(monomial)).max().unwrap_or(0)
}

pub(super) fn bits(c: &Rational) -> u64 {
    c.numerator().bits().max(c.denominator().bits())
}

/// What the expressions of one input have cost, and what they have divided by.
#[derive(Default)]
pub(super) struct Account {
    work: u64,
    /// The polynomials, other than constants, that must not vanish.
    pub(super) divisors: Vec<Polynomial>,
}

/// The operations in one expression.
pub(super) struct Arithmetic<'a> {
    pub(super) text: &'a str,
    pub(super) variables: usize,
    pub(super) account: &'a mut Account,
}

impl Arithmetic<'_> {
    pub(super) fn constant(&self, c: Rational) -> Fraction {
        Form::constant(&QQ, self.variables, c).into()
    }

    /// Accounts for a coefficient that has been computed.
    fn charge(&mut self, c: &Rational) -> Result<()> {
        // Fractions cost a gcd, which is far dearer than a product.
        self.account.work += (1 + bits(c) / 64) * if c.is_integer() { 1 } else { 16 };
        if bits(c) > MAX_BITS {
            Err(too_large())
        } else if self.account.work > MAX_WORK {
            Err(Error::LimitExceeded(format!("{} is past the limit of work for expanding an input", quote(self.text))))
        } else {
            Ok(())
        }
    }

    fn add_term(&mut self, sum: &mut BTreeMap<Vec<u8>, Rational>, monomial: Vec<u8>, c: &Rational) -> Result<()> {
        let total = sum.entry(monomial).or_default();
        *total += c;
        self.charge(if bits(total) < bits(c) { c } else { total })
    }

    /// The product with a polynomial, or with 1 if there is none.
    fn times(&mut self, f: &Polynomial, g: Option<&Polynomial>) -> Result<Polynomial> {
        let Some(g) = g else { return Ok(f.clone()) };
        if total_degree(f) + total_degree(g) > MAX_DEGREE {
            return Err(Error::LimitExceeded(format!("{} is past the limit of degree {MAX_DEGREE}", quote(self.text))));
        }
        let mut product = BTreeMap::new();
        for (m, a) in f.terms() {
            for (n, b) in g.terms() {
                self.add_term(&mut product, m.iter().zip(n).map(|(i, j)| i + j).collect(), &(a * b))?;
            }
        }
        Ok(Form::new(&QQ, self.variables, product))
    }

    pub(super) fn multiply(&mut self, f: &Fraction, g: &Fraction) -> Result<Fraction> {
        let denominator = match &f.denominator {
            Some(denominator) => Some(self.times(denominator, g.denominator.as_ref())?),
            None => g.denominator.clone(),
        };
        Ok(Fraction { numerator: self.times(&f.numerator, Some(&g.numerator))?, denominator })
    }

    pub(super) fn inverse(&mut self, f: Fraction) -> Result<Fraction> {
        if f.numerator.is_zero() {
            return Err(fault(self.text, "divides by zero"));
        }
        let top = f.denominator.map_or_else(|| self.constant(Rational::ONE), Fraction::from);
        let bottom = Fraction::from(f.numerator);
        if let Some(c) = bottom.as_constant() {
            return Ok(top.numerator.scale(&QQ, &(Rational::ONE / c)).into());
        }
        self.account.divisors.push(bottom.numerator.clone());
        Ok(Fraction { numerator: top.numerator, denominator: Some(bottom.numerator) })
    }

    pub(super) fn power(&mut self, base: &Fraction, exponent: u64) -> Result<Fraction> {
        let mut power = self.constant(Rational::ONE);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(&power, base)?;
            }
        }
        Ok(power)
    }

    /// Adds a term to a sum. A term with the same denominator costs only its own length.
    pub(super) fn accumulate(&mut self, sum: &mut Sum, term: Fraction) -> Result<()> {
        let mut numerator = term.numerator;
        if term.denominator != sum.denominator {
            let so_far = Form::new(&QQ, self.variables, std::mem::take(&mut sum.terms));
            let so_far = Fraction { numerator: so_far, denominator: sum.denominator.take() };
            numerator = self.times(&numerator, so_far.denominator.as_ref())?;
            let one = term.denominator.map(|d| Fraction { numerator: d.clone(), denominator: Some(d) });
            let so_far = one.map_or_else(|| Ok(so_far.clone()), |one| self.multiply(&so_far, &one))?;
            sum.terms = so_far.numerator.terms().map(|(m, c)| (m.to_vec(), c.clone())).collect();
            sum.denominator = so_far.denominator;
        }
        numerator.terms().try_for_each(|(monomial, c)| self.add_term(&mut sum.terms, monomial.to_vec(), c))
    }

    pub(super) fn total(&self, sum: Sum) -> Fraction {
        Fraction { numerator: Form::new(&QQ, self.variables, sum.terms), denominator: sum.denominator }
    }
}

/// A sum that is being formed.
#[derive(Default)]
pub(super) struct Sum {
    terms: BTreeMap<Vec<u8>, Rational>,
    denominator: Option<Polynomial>,
}
