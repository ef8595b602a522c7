//! The record of one input, put together from the events of its operation.

use super::report::Event;
use super::value::{Member, Value};
use crate::{Error, Result};

/// The fields that an operation has reported so far.
#[derive(Debug, Default)]
pub struct Record {
    fields: Vec<Member>,
    draft: Vec<Event>,
}

impl Record {
    /// Takes in an event, and gives it back if it is a line of text.
    pub fn add(&mut self, event: Event) -> Option<String> {
        match event {
            Event::Line(line) => return Some(line),
            Event::Field(name, value) => match self.field(name) {
                Some(old) => *old = value,
                None => self.fields.push((name, value)),
            },
            Event::Item(name, item) => {
                if let Some(Value::List(items)) = self.field(name) {
                    items.push(item);
                }
            }
            Event::Draft(_, events) => self.draft = events,
        }
        None
    }

    fn field(&mut self, name: &str) -> Option<&mut Value> {
        self.fields.iter_mut().find(|field| field.0 == name).map(|field| &mut field.1)
    }

    /// Takes in the last draft, and gives back its lines of text.
    pub fn end(&mut self, outcome: &Result<()>) -> Vec<String> {
        // Bounds that contradict each other, for one, are no results.
        let stands = !matches!(outcome, Err(Error::Internal(_)));
        std::mem::take(&mut self.draft).into_iter().filter(|_| stands).filter_map(|event| self.add(event)).collect()
    }

    /// The fields, in order.
    pub fn fields(&self) -> &[Member] {
        &self.fields
    }

    /// `ok`, `timeout` or `error`.
    pub fn status(error: Option<&Error>) -> &'static str {
        match error {
            None => "ok",
            Some(Error::Timeout) => "timeout",
            Some(_) => "error",
        }
    }

    /// The fields, after `status` and any `label` and `message`.
    pub fn into_value(self, error: Option<&Error>, label: Option<String>, message: Option<String>) -> Value {
        let words = [("status", Some(Self::status(error).to_string())), ("label", label), ("message", message)];
        let words = words.into_iter().filter_map(|(name, word)| Some((name, Value::Word(word?))));
        Value::record(words.chain(self.fields))
    }
}

/// How a host's call ended.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The record. After a failure it has what was known by then.
    pub record: Value,
    /// The failure, if there was one. Its message names the argument at fault.
    pub error: Option<Error>,
    /// The argument at fault, if that is known.
    pub argument: Option<&'static str>,
}

impl Outcome {
    pub(super) fn new(
        record: Record,
        label: Option<String>,
        mut error: Option<Error>,
        argument: Option<&'static str>,
    ) -> Self {
        if let Some(name) = argument
            && let Some(
                Error::InvalidInput(message)
                | Error::Singular(message)
                | Error::Unsupported(message)
                | Error::LimitExceeded(message)
                | Error::NotAUnit(message)
                | Error::NotInH(message)
                | Error::NotCentralSimple(message),
            ) = &mut error
        {
            *message = format!("argument {name}: {message}");
        }
        Outcome {
            record: record.into_value(error.as_ref(), label, error.as_ref().map(Error::to_string)),
            error,
            argument,
        }
    }

    /// The record, if the call succeeded.
    pub fn into_result(self) -> Result<Value> {
        self.error.map_or(Ok(self.record), Err)
    }
}
