//! Trees of exact values: every result, and every input once it is read.

use crate::failure::{Failure, Result, c_string};
use ndescent::algebra::Matrix;
use ndescent::{Assumptions, Integer, Rational};
use std::ffi::{CStr, CString};
use std::fmt;
use std::sync::OnceLock;

pub struct Value {
    pub content: Content,
    /// The text that the host borrows, made when it first asks.
    string: OnceLock<CString>,
}

pub enum Content {
    Number(Rational),
    Text(String),
    List(Vec<Value>),
    Record(Vec<Member>),
}

pub type Member = (&'static CStr, Value);

impl Value {
    pub fn list<T: Into<Value>>(items: impl IntoIterator<Item = T>) -> Self {
        Content::List(items.into_iter().map(Into::into).collect()).into()
    }

    pub fn empty() -> Self {
        Content::List(Vec::new()).into()
    }

    pub fn record(members: impl IntoIterator<Item = Member>) -> Self {
        Content::Record(members.into_iter().collect()).into()
    }

    pub fn text(text: impl ToString) -> Self {
        Content::Text(text.to_string()).into()
    }

    /// The list of the rows, with each entry written by `write`.
    pub fn matrix<T>(matrix: &Matrix<T>, write: impl Fn(&T) -> Value) -> Self {
        Value::list(matrix.iter_rows().map(|row| Value::list(row.iter().map(&write))))
    }

    pub fn string(&self) -> &CStr {
        self.string.get_or_init(|| match &self.content {
            Content::Text(text) => c_string(text),
            _ => c_string(&self.to_string()),
        })
    }

    /// The failure of finding this value in place of another.
    pub fn is_not(&self, expected: &str) -> Failure {
        Failure::invalid(format!("expected {expected}, found `{}`", excerpt(&self.to_string())))
    }

    pub fn rational(&self) -> Result<&Rational> {
        if let Content::Number(number) = &self.content { Ok(number) } else { Err(self.is_not("a number")) }
    }

    pub fn integer(&self) -> Result<Integer> {
        self.rational()?.to_integer().ok_or_else(|| self.is_not("an integer"))
    }

    pub fn items(&self) -> Result<&[Value]> {
        if let Content::List(items) = &self.content { Ok(items) } else { Err(self.is_not("a list")) }
    }

    /// The items of a list of known length.
    pub fn tuple<const N: usize>(&self) -> Result<&[Value; N]> {
        self.items()?.try_into().map_err(|_| self.is_not(&format!("a list of length {N}")))
    }

    /// The items of a list, each read by `read`.
    pub fn read_list<T>(&self, read: impl FnMut(&Value) -> Result<T>) -> Result<Vec<T>> {
        self.items()?.iter().map(read).collect()
    }

    /// A list of rows of one length, with each entry read by `read`.
    pub fn read_matrix<T>(&self, read: impl Fn(&Value) -> Result<T>) -> Result<Matrix<T>> {
        let rows = self.read_list(|row| row.read_list(&read))?;
        let columns = rows.first().map_or(0, Vec::len);
        if rows.iter().any(|row| row.len() != columns) {
            return Err(self.is_not("a matrix with rows of one length"));
        }
        Ok(Matrix::from_rows(columns, rows))
    }
}

/// The beginning of a text, short enough for a message.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.into(),
    }
}

impl From<Content> for Value {
    fn from(content: Content) -> Self {
        Value { content, string: OnceLock::new() }
    }
}

impl From<Rational> for Value {
    fn from(number: Rational) -> Self {
        Content::Number(number).into()
    }
}

macro_rules! from_integers {
    ($($type:ty),*) => {$(
        impl From<$type> for Value {
            fn from(integer: $type) -> Self {
                Rational::from(Integer::from(integer)).into()
            }
        }
    )*};
}
from_integers!(Integer, u8, u32, usize);

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        u8::from(flag).into()
    }
}

impl From<Assumptions> for Value {
    fn from(assumptions: Assumptions) -> Self {
        Value::list(assumptions.names().into_iter().map(Value::text))
    }
}

impl<T: Clone + Into<Value>> From<&T> for Value {
    fn from(value: &T) -> Self {
        value.clone().into()
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |index| if index == 0 { "" } else { ", " };
        match &self.content {
            Content::Number(number) => write!(f, "{number}"),
            Content::Text(text) => write!(f, "\"{text}\""),
            Content::List(items) => {
                f.write_str("[")?;
                items.iter().enumerate().try_for_each(|(i, item)| write!(f, "{}{item}", comma(i)))?;
                f.write_str("]")
            }
            Content::Record(members) => {
                f.write_str("{")?;
                for (i, (name, member)) in members.iter().enumerate() {
                    write!(f, "{}{}: {member}", comma(i), name.to_string_lossy())?;
                }
                f.write_str("}")
            }
        }
    }
}
