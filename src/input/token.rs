//! The tokens of an arithmetic expression.

use super::MAX_BITS;
use super::text::quote;
use crate::{Error, Integer, Result};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(Integer),
    /// A letter with an optional index, such as `x` or `x4`.
    Variable(String),
    /// One of `+ - * / ^ =`.
    Operator(char),
    /// An opening bracket, with the one that closes it.
    Open(char),
    Close(char),
    /// LaTeX's `\frac`.
    Fraction,
}

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// Spellings of more than one character, and what they stand for.
const SPELLINGS: [(&str, Option<Token>); 13] = [
    ("**", Some(Token::Operator('^'))),
    ("==", Some(Token::Operator('='))),
    ("\\cdot", Some(Token::Operator('*'))),
    ("\\times", Some(Token::Operator('*'))),
    ("\\frac", Some(Token::Fraction)),
    ("\\dfrac", Some(Token::Fraction)),
    ("\\tfrac", Some(Token::Fraction)),
    ("\\left", None),
    ("\\right", None),
    ("\\(", None),
    ("\\)", None),
    ("\\,", None),
    ("\\displaystyle", None),
];

pub(super) fn tokens(text: &str) -> Result<Vec<Token>> {
    if let Some(cause) = foreign_number(text) {
        return Err(Error::Unsupported(format!("{} {cause}", quote(text))));
    }
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while let Some(c) = rest.chars().next() {
        if let Some((spelling, token)) = SPELLINGS.iter().find(|(spelling, _)| rest.starts_with(spelling)) {
            tokens.extend(token.clone());
            rest = &rest[spelling.len()..];
        } else if c.is_ascii_digit() {
            tokens.push(number(&mut rest)?);
        } else if c.is_alphabetic() {
            tokens.push(variable(&mut rest, c));
        } else if c == '⁻' || SUPERSCRIPTS.contains(&c) {
            tokens.extend(superscript(&mut rest)?);
        } else {
            tokens.push(sign(c, text)?);
            rest = &rest[c.len_utf8()..];
        }
        rest = rest.trim_start();
    }
    Ok(tokens)
}

/// What is wrong with a text that has a residue class or a root.
fn foreign_number(text: &str) -> Option<&'static str> {
    let has = |wanted: &[&str]| text.split(|c: char| !c.is_alphabetic()).any(|word| wanted.contains(&word));
    let modulus = text.split_once("Mod(").and_then(|(_, rest)| rest.split_once(',')?.1.split(')').next());
    if has(&["sqrt", "Sqrt"]) || text.contains('√') || modulus.is_some_and(|m| m.contains(char::is_alphabetic)) {
        Some("has an element of a number field, where only rational numbers are read")
    } else {
        let cause = "has a residue class, but finite fields and rings are not supported: give rational numbers";
        has(&["Mod", "mod", "pmod", "bmod", "ZmodnZObj", "ZmodpZObj", "GF"]).then_some(cause)
    }
}

fn sign(c: char, text: &str) -> Result<Token> {
    let advice = match c {
        '+' | '-' | '*' | '/' | '^' | '=' => return Ok(Token::Operator(c)),
        '(' => return Ok(Token::Open(')')),
        '{' => return Ok(Token::Open('}')),
        '[' => return Ok(Token::Open(']')),
        ')' | '}' | ']' => return Ok(Token::Close(c)),
        ',' | '\'' => ": write numbers without separators, and fractions as a/b",
        '|' => ": separate numbers by commas, or name the columns in a header",
        '\u{fffd}' => ": the text is not UTF-8; save it as UTF-8",
        _ => "",
    };
    Err(Error::invalid(format!("unexpected `{}` in {}{advice}", c.escape_debug(), quote(text))))
}

fn take<'a>(rest: &mut &'a str, wanted: impl Fn(char) -> bool) -> &'a str {
    let (taken, after) = rest.split_at(rest.find(|c| !wanted(c)).unwrap_or(rest.len()));
    *rest = after;
    taken
}

fn digits<'a>(rest: &mut &'a str) -> &'a str {
    take(rest, |c| c.is_ascii_digit())
}

/// An integer. A decimal is refused, as it may be rounded or its point may group digits; `12.0` is neither.
fn number(rest: &mut &str) -> Result<Token> {
    let start = *rest;
    let whole = digits(rest);
    let decimals = rest.strip_prefix('.').map(|after| {
        *rest = after;
        digits(rest)
    });
    let exponent = rest.strip_prefix(['e', 'E']).map(|after| after.strip_prefix(['+', '-']).unwrap_or(after));
    let refuse = |rest: &str, reason: &str| {
        Err(Error::invalid(format!("{} {reason}", quote(&start[..start.len() - rest.len()]))))
    };
    if let Some(mut after) = exponent.filter(|after| after.starts_with(|c: char| c.is_ascii_digit())) {
        digits(&mut after);
        return refuse(
            after,
            "is in scientific notation and may be rounded: write all its digits, or a power as 3*10^6",
        );
    }
    if decimals.is_some_and(|d| d.len() == 3 || whole.len() > 15 || d.contains(|c| c != '0')) {
        return refuse(rest, "may be rounded, or its point may group digits: write an integer or a fraction a/b");
    }
    if whole.len() == 3 && whole.starts_with('0') {
        return refuse(rest, "looks like a group of digits of a longer number: write numbers without separators");
    }
    integer(whole)
}

fn integer(digits: &str) -> Result<Token> {
    if digits.len() as f64 * std::f64::consts::LOG2_10 > MAX_BITS as f64 {
        return Err(too_large());
    }
    digits.parse().map(Token::Number)
}

pub(super) fn too_large() -> Error {
    Error::LimitExceeded(format!("a number is past the limit of {MAX_BITS} bits (about 100,000 digits)"))
}

/// A letter with its index, as in `x4`, `x_4`, `x_{4}` or `x[4]`.
fn variable(rest: &mut &str, letter: char) -> Token {
    *rest = &rest[letter.len_utf8()..];
    for (open, close) in [("[", ']'), ("_{", '}')] {
        let Some(mut after) = rest.strip_prefix(open) else { continue };
        let index = digits(&mut after);
        if let Some(after) = after.strip_prefix(close).filter(|_| !index.is_empty()) {
            *rest = after;
            return Token::Variable(format!("{letter}{index}"));
        }
    }
    *rest = rest.strip_prefix('_').unwrap_or(rest);
    Token::Variable(format!("{letter}{}", digits(rest)))
}

fn superscript(rest: &mut &str) -> Result<Vec<Token>> {
    let mut tokens = vec![Token::Operator('^')];
    tokens.extend(take(rest, |c| c == '⁻').chars().map(|_| Token::Operator('-')));
    let digit = |c: char| SUPERSCRIPTS.iter().zip('0'..).find_map(|(s, digit)| (*s == c).then_some(digit));
    let exponent: String = take(rest, |c| digit(c).is_some()).chars().filter_map(digit).collect();
    tokens.push(integer(&exponent)?);
    Ok(tokens)
}
