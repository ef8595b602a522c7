//! Values: trees of exact results that know what they stand for.

use crate::algebra::{Matrix, Poly};
use crate::black_box::Place;
use crate::operations::aliases::alias;
use crate::{Assumptions, Control, Integer, Rational, Result};
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

/// The letter of the generator of a base field.
pub(super) const GENERATOR: &str = "w";

/// A field of a record.
pub type Member = (&'static str, Value);

/// A result, or a part of one. A scalar is a `Number` or an `Element`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// An answer that was not found.
    Unknown,
    /// An upper bound that was not found.
    Unbounded,
    /// A dimension, a degree, or a coordinate in a finite group.
    Count(u64),
    /// An approximation.
    Real(f64),
    /// Yes or no.
    Truth(bool),
    /// A rational number.
    Number(Rational),
    /// Text.
    Word(String),
    /// The base field, as the polynomial that defines it.
    Field(Poly<Rational>),
    /// An element of the base field, as its coefficients in the generator, the constant first.
    Element(Vec<Rational>),
    /// A place of the base field.
    Place(Place),
    /// A polynomial in several variables.
    Polynomial(Polynomial),
    /// An elliptic curve, as its five a-invariants.
    Curve(Vec<Value>),
    /// A point of the record's curve, as x and y, or as nothing for the origin.
    Point(Vec<Value>),
    /// A genus one model.
    Model(Arc<ModelValue>),
    /// A matrix.
    Matrix(Matrix<Value>),
    /// A list.
    List(Vec<Value>),
    /// A list whose items have names.
    Record(Vec<Member>),
    /// A list whose items are computed when they are asked for.
    Sequence(Sequence),
}

/// A polynomial with named variables.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Polynomial {
    /// The names of the variables.
    pub variables: Vec<String>,
    /// The nonzero coefficients, each with its exponents.
    pub terms: Vec<(Value, Vec<u8>)>,
    /// The polynomial, written with `*` and `^`.
    pub text: String,
}

/// A genus one model in each of its forms.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ModelValue {
    /// Its degree.
    pub degree: usize,
    /// Its coefficients.
    pub coefficients: Vec<Value>,
    /// One polynomial in degrees 2 and 3, a matrix of linear forms in degree 5, and otherwise a list of quadrics.
    pub equations: Value,
    /// Its equations for a reader.
    pub text: String,
}

type Keys = Box<dyn Iterator<Item = Vec<u8>> + Send>;
type Item = Box<dyn Fn(&[u8], &Control) -> Result<Value> + Send + Sync>;

/// A list whose items are computed when they are asked for. Clones share the work that the items have in common.
#[derive(Clone)]
pub struct Sequence(Arc<Source>);

struct Source {
    length: usize,
    /// The keys that have been reached, and the others.
    keys: Mutex<(Vec<Vec<u8>>, Keys)>,
    item: Item,
}

impl Sequence {
    pub(crate) fn new(keys: Keys, length: usize, item: Item) -> Self {
        Sequence(Arc::new(Source { length, keys: Mutex::new((Vec::new(), keys)), item }))
    }

    /// The number of items, or `usize::MAX` if there are more.
    pub fn length(&self) -> usize {
        self.0.length
    }

    /// Computes an item, or gives `None` past the end.
    pub fn item(&self, index: usize, control: &Control) -> Result<Option<Value>> {
        if index >= self.0.length {
            return Ok(None);
        }
        let key = loop {
            control.check()?;
            let (reached, others) = &mut *self.0.keys.lock().unwrap_or_else(PoisonError::into_inner);
            if let Some(key) = reached.get(index) {
                break key.clone();
            }
            let Some(key) = others.next() else { return Ok(None) };
            reached.push(key);
        };
        (self.0.item)(&key, control).map(Some)
    }
}

impl fmt::Debug for Sequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a sequence of {} items", self.0.length)
    }
}

impl Value {
    /// The list of these items.
    pub fn list<T: Into<Value>>(items: impl IntoIterator<Item = T>) -> Self {
        Value::List(items.into_iter().map(Into::into).collect())
    }

    /// The empty list.
    pub fn empty() -> Self {
        Value::List(Vec::new())
    }

    /// The record of these fields.
    pub fn record(members: impl IntoIterator<Item = Member>) -> Self {
        Value::Record(members.into_iter().collect())
    }

    /// An upper bound, if there is one.
    pub(crate) fn bound(upper: Option<usize>) -> Self {
        upper.map_or(Value::Unbounded, Value::from)
    }

    /// The field of a record that has this name or alias.
    pub fn member(&self, name: &str) -> Option<&Value> {
        let Value::Record(members) = self else { return None };
        members.iter().find(|(field, _)| *field == name || alias(field) == Some(name)).map(|(_, value)| value)
    }
}

macro_rules! conversions {
    ($($type:ty => $make:expr),* $(,)?) => {$(
        impl From<$type> for Value {
            fn from(value: $type) -> Self {
                $make(value)
            }
        }
    )*};
}

conversions! {
    u8 => |count: u8| Value::Count(count.into()),
    u32 => |count: u32| Value::Count(count.into()),
    usize => |count: usize| Value::Count(count as u64),
    bool => Value::Truth,
    f64 => Value::Real,
    Integer => |a: Integer| Value::Number(a.into()),
    Rational => Value::Number,
    String => Value::Word,
    &str => |word: &str| Value::Word(word.into()),
    Place => Value::Place,
    Assumptions => |assumptions: Assumptions| Value::list(assumptions.names()),
}

impl<T: Clone + Into<Value>> From<&T> for Value {
    fn from(value: &T) -> Self {
        value.clone().into()
    }
}

/// `None` is an answer that was not found.
impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Value::Unknown, Into::into)
    }
}
