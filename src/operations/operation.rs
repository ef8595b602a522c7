//! The description of an operation, and the ways to run it.

use super::call::{Arguments, Blame, Call, blaming};
use super::input::{Input, Inputs};
use super::parameter::Parameter;
use super::record::{Outcome, Record};
use super::report::{Audience, Event, Report};
use super::value::Value;
use crate::descent::Options;
use crate::input::Entry;
use crate::{Error, Result};
use std::io::Read;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, PoisonError};

/// One thing that the library does for the program and the hosts.
#[derive(Debug)]
pub struct Operation {
    /// Its name.
    pub name: &'static str,
    /// One line of help.
    pub summary: &'static str,
    /// Its arguments. The first is its input. It also accepts `proof`, `method`, `jobs` and `timeout`.
    pub parameters: &'static [Parameter],
    /// Calls of the program, without the words `ndescent NAME`.
    pub examples: &'static [&'static str],
    run: fn(&Call, &Report) -> Result<()>,
    check: fn(&Arguments) -> Result<()>,
}

impl Operation {
    pub(super) const fn new(
        name: &'static str,
        summary: &'static str,
        parameters: &'static [Parameter],
        run: fn(&Call, &Report) -> Result<()>,
    ) -> Self {
        Operation { name, summary, parameters, examples: &[], run, check: |_| Ok(()) }
    }

    pub(super) const fn with_examples(self, examples: &'static [&'static str]) -> Self {
        Operation { examples, ..self }
    }

    /// Adds a test of the arguments that needs no input. For the program, its failure is a wrong call.
    pub(super) const fn with_check(self, check: fn(&Arguments) -> Result<()>) -> Self {
        Operation { check, ..self }
    }

    /// Checks pairs of a name and a text, which need not include the input.
    pub fn arguments(&self, pairs: &[(&str, &str)]) -> Result<Arguments> {
        self.checked(pairs, &Blame::new())
    }

    fn checked(&self, pairs: &[(&str, &str)], blame: &Blame) -> Result<Arguments> {
        let arguments = Arguments::new(self.parameters, pairs, blame)?;
        (self.check)(&arguments).map(|()| arguments)
    }

    fn field<'a>(&self, arguments: &'a Arguments) -> Option<&'a str> {
        arguments.text(self.parameters.iter().find(|parameter| parameter.name == "field")?)
    }

    /// Reads one input.
    pub fn read(&self, text: &str, arguments: &Arguments) -> Entry<Input> {
        Input::read(self.parameters[0].kind, text, self.field(arguments))
    }

    /// Reads an input from each row of a file.
    pub fn read_file(&self, source: Box<dyn Read + Send>, arguments: &Arguments) -> Inputs {
        Input::read_file(self.parameters[0].kind, source, self.field(arguments))
    }

    /// Runs on one input, and tells `listen` each result as soon as it is known. A [`Record`] puts them together.
    pub fn run(
        &self,
        input: &Input,
        arguments: &Arguments,
        options: &Options,
        audience: Audience,
        listen: &(dyn Fn(Event) + Sync),
    ) -> Result<()> {
        self.run_blaming(input, arguments, options, &Report::new(audience, listen), &Blame::new())
    }

    fn run_blaming(
        &self,
        input: &Input,
        arguments: &Arguments,
        options: &Options,
        report: &Report,
        blame: &Blame,
    ) -> Result<()> {
        (self.run)(&Call { input, arguments, options: arguments.options(options, blame)?, blame }, report)
    }

    /// Runs on pairs of a name and a text, the input among them. An error names the argument at fault.
    pub fn call(&self, pairs: &[(&str, &str)], options: &Options, audience: Audience) -> Outcome {
        self.call_on(None, pairs, options, audience)
    }

    /// As [`call`](Self::call), with an input that may have been read already.
    pub fn call_on(
        &self,
        input: Option<Input>,
        pairs: &[(&str, &str)],
        options: &Options,
        audience: Audience,
    ) -> Outcome {
        let (record, blame, mut label) = (Mutex::new(Record::default()), Blame::new(), None);
        let listen = |event| drop(record.lock().unwrap_or_else(PoisonError::into_inner).add(event));
        let result = catch_panic(|| {
            let (arguments, first) = (self.checked(pairs, &blame)?, &self.parameters[0]);
            let input = match (input, arguments.text(first)) {
                (Some(input), _) => input,
                (None, None) => return Err(Error::invalid(format!("the argument `{}` is missing", first.name))),
                (None, Some(text)) => {
                    let entry = self.read(text, &arguments);
                    label = entry.label;
                    blaming(&blame, first.name, entry.value)?
                }
            };
            self.run_blaming(&input, &arguments, options, &Report::new(audience, &listen), &blame)
        });
        let mut record = record.into_inner().unwrap_or_else(PoisonError::into_inner);
        record.end(&result);
        Outcome::new(record, label, result.err(), blame.get().copied())
    }

    /// The description, as a record.
    pub fn describe(&self) -> Value {
        let describe = |parameter: &Parameter| {
            Value::record([
                ("name", parameter.name.into()),
                ("default", parameter.default.unwrap_or_default().into()),
                ("required", parameter.is_required.into()),
                ("help", parameter.help.into()),
            ])
        };
        Value::record([
            ("name", self.name.into()),
            ("help", self.summary.into()),
            ("arguments", Value::list(self.parameters.iter().map(describe))),
        ])
    }
}

/// The outcome of `work`, with a panic as an [`Error::Internal`].
pub fn catch_panic<T, E: From<Error>>(work: impl FnOnce() -> std::result::Result<T, E>) -> std::result::Result<T, E> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(Error::internal(cause.unwrap_or("a panic")).into())
    })
}
