//! The input of an operation: its first argument, which the program also reads from files.

use super::parameter::Kind;
use crate::algebra::Rationals;
use crate::curve::Curve;
use crate::input::{Entry, Reader};
use crate::model::Model;
use crate::{Error, Result};
use std::io::Read;

/// The curve or model on which an operation works.
#[derive(Clone, Debug)]
pub struct Input(pub(super) Subject);

#[derive(Clone, Debug)]
pub(super) enum Subject {
    Curve(Curve<Rationals>),
    Model(Model<Rationals>),
    /// The operation reads its first argument itself.
    Unread,
}

/// The inputs of a file, each as soon as its line has arrived.
pub type Inputs = Box<dyn Iterator<Item = Entry<Input>> + Send>;

impl From<Curve<Rationals>> for Input {
    fn from(curve: Curve<Rationals>) -> Self {
        Input(Subject::Curve(curve))
    }
}

impl From<Model<Rationals>> for Input {
    fn from(model: Model<Rationals>) -> Self {
        Input(Subject::Model(model))
    }
}

impl Input {
    /// Reads one input, or a row of a table that has one. `field` is the text of the base field, unless that is Q.
    pub(super) fn read(kind: Kind, text: &str, _field: Option<&str>) -> Entry<Input> {
        match kind {
            Kind::Curve => erased(Entry::curve(text)),
            Kind::Model => erased(Entry::model(text)),
            _ => Entry { line: None, label: None, value: Ok(Input(Subject::Unread)) },
        }
    }

    pub(super) fn read_file(kind: Kind, source: Box<dyn Read + Send>, _field: Option<&str>) -> Inputs {
        match kind {
            Kind::Model => Box::new(Reader::models(source).map(erased)),
            _ => Box::new(Reader::curves(source).map(erased)),
        }
    }

    /// The input of an operation on curves over Q.
    pub(super) fn curve(&self) -> Result<&Curve<Rationals>> {
        match &self.0 {
            Subject::Curve(curve) => Ok(curve),
            _ => Err(Error::Unsupported("this operation takes an elliptic curve over Q".into())),
        }
    }

    /// The input of an operation on models over Q.
    pub(super) fn model(&self) -> Result<&Model<Rationals>> {
        match &self.0 {
            Subject::Model(model) => Ok(model),
            _ => Err(Error::Unsupported("this operation takes a genus one model over Q".into())),
        }
    }
}

fn erased<T: Into<Input>>(entry: Entry<T>) -> Entry<Input> {
    Entry { line: entry.line, label: entry.label, value: entry.value.map(Into::into) }
}
