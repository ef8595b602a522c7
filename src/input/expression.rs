//! Evaluates expressions to polynomials over Q, by recursive descent and within stated limits.

use super::text::quote;
use super::token::{Token, tokens, too_large};
use super::{MAX_BITS, MAX_DEGREE, MAX_NESTING};
use crate::algebra::{Form, QQ};
use crate::{Error, Rational, Result};
use std::collections::{BTreeMap, BTreeSet};

type Polynomial = Form<Rational>;

/// The arithmetic allowed for one input, in machine words handled.
const MAX_WORK: u64 = 1 << 21;

/// Evaluates the expressions of one input, which share one allowance of work.
#[derive(Default)]
pub(super) struct Evaluator {
    work: u64,
}

impl Evaluator {
    pub(super) fn number(&mut self, text: &str) -> Result<Rational> {
        let glued_sign = |word: &str| word.len() > 1 && word.starts_with(['+', '-']);
        let words: Vec<&str> = text.split_whitespace().collect();
        if words.windows(2).any(|pair| pair[0].ends_with(|c: char| c.is_ascii_digit()) && glued_sign(pair[1])) {
            let advice = "put a comma between two numbers, or spaces on both sides of the sign of a sum";
            return Err(Error::invalid(format!("{} may be one number or two: {advice}", quote(text))));
        }
        if text.contains('=') {
            return Err(Error::invalid(format!("{} is not a number", quote(text))));
        }
        Ok(self.polynomial(text, &[])?.coefficient(&QQ, &[]))
    }

    pub(super) fn numbers(&mut self, items: &[&str]) -> Result<Vec<Rational>> {
        items.iter().map(|item| self.number(item)).collect()
    }

    /// A polynomial in the variables `names`, or the left side of an equation minus the right side.
    pub(super) fn polynomial(&mut self, text: &str, names: &[&str]) -> Result<Polynomial> {
        let tokens = tokens(text)?;
        let mut parser = Parser { text, rest: &tokens, names, depth: 0, work: &mut self.work };
        let mut value = parser.sum()?;
        if parser.accept('=') {
            value = value.sub(&QQ, &parser.sum()?);
        }
        if parser.rest.is_empty() { Ok(value) } else { Err(parser.unexpected()) }
    }
}

/// The variables that occur in these expressions.
pub(super) fn variables(texts: &[&str]) -> Result<BTreeSet<String>> {
    let mut names = BTreeSet::new();
    for text in texts {
        let name = |token| if let Token::Variable(name) = token { Some(name) } else { None };
        names.extend(tokens(text)?.into_iter().filter_map(name));
    }
    Ok(names)
}

/// The first of these lists of variables, in small or in capital letters, that has all those in the expressions.
pub(super) fn choose_variables(texts: &[&str], choices: &[&str]) -> Result<Vec<String>> {
    let used = variables(texts)?;
    let spellings = choices.iter().flat_map(|choice| [choice.to_string(), choice.to_uppercase()]);
    let mut lists = spellings.map(|choice| choice.split(", ").map(String::from).collect::<Vec<_>>());
    lists.find(|list| used.iter().all(|name| list.contains(name))).ok_or_else(|| {
        let used = used.into_iter().take(8).collect::<Vec<_>>().join(", ");
        let text = quote(&texts.join(", "));
        Error::invalid(format!("{text} has the variables {used}: use {}, and write powers with ^", choices[0]))
    })
}

pub(super) fn degree(monomial: &[u8]) -> u32 {
    monomial.iter().map(|&e| u32::from(e)).sum()
}

fn total_degree(f: &Polynomial) -> u32 {
    f.terms().map(|(monomial, _)| degree(monomial)).max().unwrap_or(0)
}

fn bits(c: &Rational) -> u64 {
    c.numerator().bits().max(c.denominator().bits())
}

fn words(c: &Rational) -> u64 {
    1 + bits(c) / 64
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a [Token],
    names: &'a [&'a str],
    depth: usize,
    work: &'a mut u64,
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
        Error::invalid(format!("{} {what}", quote(self.text)))
    }

    fn unexpected(&self) -> Error {
        match self.rest.first() {
            None if self.text.trim().is_empty() => Error::invalid("the input is empty"),
            None => self.fault("ends too early"),
            Some(Token::Number(_)) => self.fault("lacks a comma or an operator before a number"),
            Some(Token::Operator(c) | Token::Close(c)) => self.fault(&format!("has an unexpected `{c}`")),
            Some(_) => self.fault("lacks an operator"),
        }
    }

    fn constant(&self, c: Rational) -> Polynomial {
        Form::constant(&QQ, self.names.len(), c)
    }

    fn as_constant(&self, f: &Polynomial) -> Option<Rational> {
        (total_degree(f) == 0).then(|| f.coefficient(&QQ, &vec![0; self.names.len()]))
    }

    /// Accounts for a coefficient that has been computed.
    fn charge(&mut self, c: &Rational) -> Result<()> {
        // Fractions cost a gcd, which is far dearer than a product.
        *self.work += words(c) * if c.is_integer() { 1 } else { 16 };
        if bits(c) > MAX_BITS {
            Err(too_large())
        } else if *self.work > MAX_WORK {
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

    fn multiply(&mut self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
        if total_degree(f) + total_degree(g) > MAX_DEGREE {
            return Err(Error::LimitExceeded(format!("{} is past the limit of degree {MAX_DEGREE}", quote(self.text))));
        }
        let mut product = BTreeMap::new();
        for (m, a) in f.terms() {
            for (n, b) in g.terms() {
                self.add_term(&mut product, m.iter().zip(n).map(|(i, j)| i + j).collect(), &(a * b))?;
            }
        }
        Ok(Form::new(&QQ, self.names.len(), product))
    }

    fn inverse(&self, f: &Polynomial) -> Result<Polynomial> {
        match self.as_constant(f) {
            None => Err(self.fault("divides by a variable: only polynomials are read")),
            Some(c) if c.is_zero() => Err(self.fault("divides by zero")),
            Some(c) => Ok(self.constant(Rational::from(1) / c)),
        }
    }

    fn sum(&mut self) -> Result<Polynomial> {
        let mut sum = BTreeMap::new();
        loop {
            // A minus is left for the next product to take as its sign.
            for (monomial, c) in self.product()?.terms() {
                self.add_term(&mut sum, monomial.to_vec(), c)?;
            }
            if !self.accept('+') && self.rest.first() != Some(&Token::Operator('-')) {
                return Ok(Form::new(&QQ, self.names.len(), sum));
            }
        }
    }

    fn product(&mut self) -> Result<Polynomial> {
        let mut product = self.signed()?;
        let mut after_division = false;
        loop {
            let divides = self.accept('/');
            let factor = if divides {
                let divisor = self.signed()?;
                self.inverse(&divisor)?
            } else if self.accept('*') {
                self.signed()?
            } else if matches!(self.rest.first(), Some(Token::Variable(_) | Token::Open(_) | Token::Fraction)) {
                let is_fraction = self.rest.first() == Some(&Token::Fraction);
                let factor = self.signed()?;
                if (after_division || is_fraction) && self.as_constant(&factor).is_some() {
                    return Err(self.fault("can be read in two ways: write the product with *"));
                }
                factor
            } else {
                return Ok(product);
            };
            after_division = divides;
            product = self.multiply(&product, &factor)?;
        }
    }

    /// A power with its signs. Every recursion passes through here.
    fn signed(&mut self) -> Result<Polynomial> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(Error::LimitExceeded(format!("the input is nested past the limit of {MAX_NESTING} levels")));
        }
        let value = if self.accept('-') {
            self.signed()?.map(&QQ, |c| -c)
        } else if self.accept('+') {
            self.signed()?
        } else {
            self.power()?
        };
        self.depth -= 1;
        Ok(value)
    }

    fn power(&mut self) -> Result<Polynomial> {
        let base = self.atom()?;
        if !self.accept('^') {
            return Ok(base);
        }
        let exponent = self.signed()?;
        let exponent = self.as_constant(&exponent).and_then(|e| e.to_integer());
        let exponent = exponent.ok_or_else(|| self.fault("has an exponent that is not an integer"))?;
        let base = if exponent.sign() < 0 { self.inverse(&base)? } else { base };
        let exponent = exponent.abs().to_u64().filter(|&e| e <= MAX_BITS).ok_or_else(too_large)?;
        let mut power = self.constant(Rational::from(1));
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(&power, &base)?;
            }
        }
        Ok(power)
    }

    fn atom(&mut self) -> Result<Polynomial> {
        let Some((token, rest)) = self.rest.split_first() else { return Err(self.unexpected()) };
        if matches!(token, Token::Operator(_) | Token::Close(_)) {
            return Err(self.unexpected());
        }
        self.rest = rest;
        match token {
            Token::Number(n) => Ok(self.constant(Rational::from(n))),
            Token::Variable(name) => self.variable(name),
            Token::Open(close) => {
                let value = self.sum()?;
                if self.accept_token(&Token::Close(*close)) { Ok(value) } else { Err(self.unexpected()) }
            }
            _ => {
                let (numerator, denominator) = (self.braced()?, self.braced()?);
                self.multiply(&numerator, &self.inverse(&denominator)?)
            }
        }
    }

    fn braced(&mut self) -> Result<Polynomial> {
        if self.rest.first() == Some(&Token::Open('}')) {
            self.atom()
        } else {
            Err(self.fault("lacks { } after \\frac"))
        }
    }

    fn variable(&self, name: &str) -> Result<Polynomial> {
        if self.names.is_empty() {
            Err(self.fault("is not a rational number"))
        } else if self.names.contains(&name) {
            let monomial = self.names.iter().map(|&other| u8::from(other == name)).collect();
            Ok(Form::new(&QQ, self.names.len(), [(monomial, Rational::from(1))]))
        } else {
            Err(self.fault(&format!("has the variable {}: use {}", quote(name), self.names.join(", "))))
        }
    }
}
