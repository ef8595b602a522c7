//! What an operation tells about one input, piece by piece, so that an interruption keeps what is known.

use super::value::Value;
use std::sync::{Mutex, PoisonError};

/// Who receives the results of an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Audience {
    /// A person, who gets lines of text and no record.
    Reader,
    /// JSON or a script.
    File,
    /// A host, which may get a few fields more than a file.
    Host,
    /// A host that takes a list of coverings as a [`Sequence`](super::Sequence), and computes each when it needs it.
    LazyHost,
}

/// One piece of a result.
#[derive(Debug)]
#[non_exhaustive]
pub enum Event {
    /// A line of the text output.
    Line(String),
    /// A field of the record.
    Field(&'static str, Value),
    /// One more item of a field that is a list.
    Item(&'static str, Value),
    /// A summary for a line of progress, and the end of the result, unless a later draft replaces it.
    Draft(String, Vec<Event>),
}

/// The way from an operation to its audience.
pub(super) struct Report<'a> {
    pub audience: Audience,
    listen: &'a (dyn Fn(Event) + Sync),
}

impl<'a> Report<'a> {
    pub fn new(audience: Audience, listen: &'a (dyn Fn(Event) + Sync)) -> Self {
        Report { audience, listen }
    }

    /// Adds a line to the text output. Other audiences never compute it.
    pub fn say(&self, line: impl FnOnce() -> String) {
        if self.audience == Audience::Reader {
            (self.listen)(Event::Line(line()));
        }
    }

    /// Adds a field to the record, or replaces it.
    pub fn set(&self, name: &'static str, value: impl Into<Value>) {
        if self.audience != Audience::Reader {
            (self.listen)(Event::Field(name, value.into()));
        }
    }

    /// Adds an item to a list that has been [`set`](Self::set).
    pub fn append(&self, name: &'static str, item: Value) {
        if self.audience != Audience::Reader {
            (self.listen)(Event::Item(name, item));
        }
    }

    /// Ends the result with what `write` reports, even if the work then hangs, unless another draft follows.
    pub fn draft(&self, summary: String, write: impl FnOnce(&Report)) {
        let events = Mutex::new(Vec::new());
        write(&Report::new(self.audience, &|event| events.lock().unwrap_or_else(PoisonError::into_inner).push(event)));
        (self.listen)(Event::Draft(summary, events.into_inner().unwrap_or_else(PoisonError::into_inner)));
    }
}
