//! Values that a host gives: numbers, quoted words and lists.

use super::tree::Value;
use crate::{Error, Integer, Rational, Result};

const MAX_DEPTH: usize = 16;

impl Value {
    /// Reads a number such as `-3/4`, a word in double quotes, or a list such as `[1, [2, 3]]`.
    pub fn parse(mut text: &str) -> Result<Value> {
        let value = value(&mut text, 0)?;
        if text.trim_start().is_empty() { Ok(value) } else { Err(expected("the end of the text", text)) }
    }

    /// The error of finding this value in place of another.
    pub fn is_not(&self, expected: &str) -> Error {
        Error::invalid(format!("expected {expected}, found `{}`", excerpt(&self.text())))
    }

    /// The number that this is.
    pub fn rational(&self) -> Result<&Rational> {
        if let Value::Number(number) = self { Ok(number) } else { Err(self.is_not("a number")) }
    }

    /// The integer that this is.
    pub fn integer(&self) -> Result<Integer> {
        self.rational()?.to_integer().ok_or_else(|| self.is_not("an integer"))
    }

    /// The items of a list.
    pub fn items(&self) -> Result<&[Value]> {
        if let Value::List(items) = self { Ok(items) } else { Err(self.is_not("a list")) }
    }

    /// The items of a list of known length.
    pub fn tuple<const N: usize>(&self) -> Result<&[Value; N]> {
        self.items()?.try_into().map_err(|_| self.is_not(&format!("a list of length {N}")))
    }

    /// The items of a list, each read by `read`.
    pub fn read_list<T>(&self, read: impl FnMut(&Value) -> Result<T>) -> Result<Vec<T>> {
        self.items()?.iter().map(read).collect()
    }

    /// The coordinates of an element of a Selmer group, which checks their number and their range.
    pub fn coordinates(&self) -> Result<Vec<u8>> {
        self.read_list(|value| {
            let coordinate = value.integer()?.to_u64().and_then(|a| u8::try_from(a).ok());
            coordinate.ok_or_else(|| value.is_not("a coordinate from 0 to n - 1"))
        })
    }
}

/// Reads a value, inside `depth` lists, from the front of `rest`.
fn value(rest: &mut &str, depth: usize) -> Result<Value> {
    if skip(rest, '[') {
        return list(rest, depth + 1);
    }
    if skip(rest, '"') {
        let (word, after) = rest.split_once('"').ok_or_else(|| expected("a closing quote", ""))?;
        *rest = after;
        return Ok(word.into());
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
        return Err(Error::LimitExceeded(format!("lists nest more than {MAX_DEPTH} deep")));
    }
    let mut items = Vec::new();
    while !skip(rest, ']') {
        if !items.is_empty() && !skip(rest, ',') {
            return Err(expected("`,` or `]`", rest));
        }
        items.push(value(rest, depth)?);
    }
    Ok(Value::List(items))
}

/// Skips white space, and then `symbol` if it comes next.
fn skip(rest: &mut &str, symbol: char) -> bool {
    *rest = rest.trim_start();
    rest.strip_prefix(symbol).map(|after| *rest = after).is_some()
}

fn expected(what: &str, rest: &str) -> Error {
    match rest.trim() {
        "" => Error::invalid(format!("expected {what}, but the text ends")),
        rest => Error::invalid(format!("expected {what} at `{}`", excerpt(rest))),
    }
}

/// The beginning of a text, short enough for a message.
fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.into(),
    }
}
