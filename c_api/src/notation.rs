//! The reader of the header's notation: numbers, quoted words and lists.

use crate::failure::{Failure, Result};
use crate::header::ND_LIMIT_EXCEEDED;
use crate::value::{Value, excerpt};
use ndescent::Rational;

const MAX_DEPTH: usize = 16;

pub fn parse(mut text: &str) -> Result<Value> {
    let value = value(&mut text, 0)?;
    if text.trim_start().is_empty() { Ok(value) } else { Err(expected("the end of the text", text)) }
}

/// Reads a value, inside `depth` lists, from the front of `rest`.
fn value(rest: &mut &str, depth: usize) -> Result<Value> {
    if skip(rest, '[') {
        return list(rest, depth + 1);
    }
    if skip(rest, '"') {
        let (word, after) = rest.split_once('"').ok_or_else(|| expected("a closing quote", ""))?;
        *rest = after;
        return Ok(Value::text(word));
    }
    let (number, after) =
        rest.split_at(rest.find(|c: char| c.is_whitespace() || ",]".contains(c)).unwrap_or(rest.len()));
    let number: Rational = number.parse().map_err(|_| expected("an integer, a fraction or a list", rest))?;
    *rest = after;
    Ok(number.into())
}

/// Reads what follows an opening bracket.
fn list(rest: &mut &str, depth: usize) -> Result<Value> {
    if depth > MAX_DEPTH {
        return Err(Failure::new(ND_LIMIT_EXCEEDED, format!("lists nest more than {MAX_DEPTH} deep")));
    }
    let mut items = Vec::new();
    while !skip(rest, ']') {
        if !items.is_empty() && !skip(rest, ',') {
            return Err(expected("`,` or `]`", rest));
        }
        items.push(value(rest, depth)?);
    }
    Ok(Value::list(items))
}

/// Skips white space, and then `symbol` if it comes next.
fn skip(rest: &mut &str, symbol: char) -> bool {
    *rest = rest.trim_start();
    rest.strip_prefix(symbol).map(|after| *rest = after).is_some()
}

fn expected(what: &str, rest: &str) -> Failure {
    match rest.trim() {
        "" => Failure::invalid(format!("expected {what}, but the text ends")),
        rest => Failure::invalid(format!("expected {what} at `{}`", excerpt(rest))),
    }
}
