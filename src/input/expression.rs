//! Evaluates expressions over Q, by recursive descent.

use super::fraction::{Account, Arithmetic, Fraction, Polynomial, Sum};
use super::text::{fault, quote};
use super::token::{Token, tokens, too_large};
use super::{MAX_BITS, MAX_NESTING};
use crate::algebra::{Form, QQ};
use crate::{Error, Rational, Result};

/// The advice for a letter that stands for no variable.
pub(super) const NEEDS_FIELD: &str = ": a letter in a coefficient needs a base field, as in --field 'w^2-5'";

/// Evaluates the expressions of one input, which share one allowance of work.
#[derive(Default)]
pub(super) struct Evaluator {
    account: Account,
}

impl Evaluator {
    pub(super) fn number(&mut self, text: &str) -> Result<Rational> {
        Ok(self.entry(text, &[])?.numerator.coefficient(&QQ, &[]))
    }

    pub(super) fn numbers(&mut self, items: &[&str]) -> Result<Vec<Rational>> {
        items.iter().map(|item| self.number(item)).collect()
    }

    /// One entry of a list of numbers, in which the `names` stand for numbers too.
    pub(super) fn entry(&mut self, text: &str, names: &[&str]) -> Result<Fraction> {
        let glued_sign = |word: &str| word.len() > 1 && word.starts_with(['+', '-']);
        let words: Vec<&str> = text.split_whitespace().collect();
        if words.windows(2).any(|pair| pair[0].ends_with(|c: char| c.is_ascii_digit()) && glued_sign(pair[1])) {
            let advice = "put a comma between two numbers, or spaces on both sides of the sign of a sum";
            return Err(fault(text, &format!("may be one number or two: {advice}")));
        }
        if text.contains(['=', '[']) {
            return Err(fault(text, "is not a number"));
        }
        self.fraction(text, names)
    }

    /// A polynomial in the variables `names`, or the left side of an equation minus the right side.
    pub(super) fn polynomial(&mut self, text: &str, names: &[&str]) -> Result<Polynomial> {
        let value = self.fraction(text, names)?;
        if !self.account.divisors.is_empty() {
            return Err(fault(text, "divides by a variable: only polynomials are read"));
        }
        Ok(value.numerator)
    }

    /// The same for a quotient of polynomials.
    pub(super) fn fraction(&mut self, text: &str, names: &[&str]) -> Result<Fraction> {
        let tokens = tokens(text)?;
        let arithmetic = Arithmetic { text, variables: names.len(), account: &mut self.account };
        let mut parser = Parser { arithmetic, rest: &tokens, names, depth: 0 };
        let mut sum = parser.terms()?;
        if parser.accept('=') {
            let right = parser.sum()?.negated();
            parser.arithmetic.accumulate(&mut sum, right)?;
        }
        if parser.rest.is_empty() { Ok(parser.arithmetic.total(sum)) } else { Err(parser.unexpected()) }
    }

    /// The polynomials, other than constants, that the expressions have divided by.
    pub(super) fn divisors(&self) -> &[Polynomial] {
        &self.account.divisors
    }
}

/// The variables that occur in these expressions, by letter and then by index.
pub(super) fn variables(texts: &[&str]) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for text in texts {
        let name = |token| if let Token::Variable(name) = token { Some(name) } else { None };
        names.extend(tokens(text)?.into_iter().filter_map(name));
    }
    let key = |name: &String| (name.chars().next(), name.len());
    names.sort_by(|a, b| key(a).cmp(&key(b)).then(a.cmp(b)));
    names.dedup();
    Ok(names)
}

struct Parser<'a> {
    arithmetic: Arithmetic<'a>,
    rest: &'a [Token],
    names: &'a [&'a str],
    depth: usize,
}

impl Parser<'_> {
    fn accept(&mut self, operator: char) -> bool {
        self.accept_token(&Token::Operator(operator))
    }

    fn accept_token(&mut self, token: &Token) -> bool {
        let found = self.rest.first() == Some(token);
        self.rest = &self.rest[usize::from(found)..];
        found
    }

    fn fault(&self, what: &str) -> Error {
        fault(self.arithmetic.text, what)
    }

    fn unexpected(&self) -> Error {
        match self.rest.first() {
            None if self.arithmetic.text.trim().is_empty() => Error::invalid("the input is empty"),
            None => self.fault("ends too early"),
            Some(Token::Number(_)) => self.fault("lacks a comma or an operator before a number"),
            Some(Token::Operator(c) | Token::Close(c)) => self.fault(&format!("has an unexpected `{c}`")),
            Some(_) => self.fault("lacks an operator"),
        }
    }

    fn sum(&mut self) -> Result<Fraction> {
        let sum = self.terms()?;
        Ok(self.arithmetic.total(sum))
    }

    fn terms(&mut self) -> Result<Sum> {
        let mut sum = Sum::default();
        loop {
            // A minus is left for the next product to take as its sign.
            let term = self.product()?;
            self.arithmetic.accumulate(&mut sum, term)?;
            if !self.accept('+') && self.rest.first() != Some(&Token::Operator('-')) {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Result<Fraction> {
        let mut product = self.signed()?;
        // After a division, whether it was by a number.
        let mut by_number = None;
        loop {
            let previous = by_number.take();
            let factor = if self.accept('/') {
                let divisor = self.signed()?;
                by_number = Some(divisor.as_constant().is_some());
                self.arithmetic.inverse(divisor)?
            } else if self.accept('*') {
                self.signed()?
            } else if matches!(self.rest.first(), Some(Token::Variable(_) | Token::Open(_) | Token::Fraction)) {
                let is_fraction = self.rest.first() == Some(&Token::Fraction);
                let factor = self.signed()?;
                if previous == Some(false) {
                    return Err(self.fault("can be read in two ways: put the whole denominator in parentheses"));
                } else if (previous.is_some() || is_fraction) && factor.as_constant().is_some() {
                    return Err(self.fault("can be read in two ways: write the product with *"));
                }
                factor
            } else {
                return Ok(product);
            };
            product = self.arithmetic.multiply(&product, &factor)?;
        }
    }

    /// A power with its signs. Every recursion passes through here.
    fn signed(&mut self) -> Result<Fraction> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(Error::LimitExceeded(format!("the input is nested past the limit of {MAX_NESTING} levels")));
        }
        let value = if self.accept('-') {
            self.signed()?.negated()
        } else if self.accept('+') {
            self.signed()?
        } else {
            self.power()?
        };
        self.depth -= 1;
        Ok(value)
    }

    fn power(&mut self) -> Result<Fraction> {
        let base = self.atom()?;
        if !self.accept('^') {
            return Ok(base);
        }
        let exponent = self.signed()?.as_constant().and_then(|e| e.to_integer());
        let exponent = exponent.ok_or_else(|| self.fault("has an exponent that is not an integer"))?;
        let base = if exponent.sign() < 0 { self.arithmetic.inverse(base)? } else { base };
        self.arithmetic.power(&base, exponent.abs().to_u64().filter(|&e| e <= MAX_BITS).ok_or_else(too_large)?)
    }

    fn atom(&mut self) -> Result<Fraction> {
        let Some((token, rest)) = self.rest.split_first() else { return Err(self.unexpected()) };
        if matches!(token, Token::Operator(_) | Token::Close(_)) {
            return Err(self.unexpected());
        }
        self.rest = rest;
        match token {
            Token::Number(n) => Ok(self.arithmetic.constant(Rational::from(n))),
            Token::Variable(name) => self.variable(name),
            Token::Open(close) => {
                let value = self.sum()?;
                if self.accept_token(&Token::Close(*close)) { Ok(value) } else { Err(self.unexpected()) }
            }
            _ => {
                let (numerator, denominator) = (self.braced()?, self.braced()?);
                let inverse = self.arithmetic.inverse(denominator)?;
                self.arithmetic.multiply(&numerator, &inverse)
            }
        }
    }

    fn braced(&mut self) -> Result<Fraction> {
        if self.rest.first() == Some(&Token::Open('}')) {
            self.atom()
        } else {
            Err(self.fault("lacks { } after \\frac"))
        }
    }

    fn variable(&self, name: &str) -> Result<Fraction> {
        if self.names.is_empty() {
            let is_letter = self.arithmetic.text.split(|c: char| !c.is_alphabetic()).all(|word| word.len() < 2);
            Err(self.fault(&format!("is not a rational number{}", if is_letter { NEEDS_FIELD } else { "" })))
        } else if self.names.contains(&name) {
            let monomial = self.names.iter().map(|&other| u8::from(other == name)).collect();
            Ok(Form::new(&QQ, self.names.len(), [(monomial, Rational::ONE)]).into())
        } else {
            Err(self.fault(&format!("has the variable {}: use {}", quote(name), self.names.join(", "))))
        }
    }
}
