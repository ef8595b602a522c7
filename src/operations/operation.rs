//! The description of an operation, and the ways to run it.

use super::call::{Arguments, Blame, Call, blaming};
use super::input::{Input, Inputs};
use super::parameter::{Kind, Parameter};
use super::record::{Outcome, Record};
use super::report::{Audience, Event, Report};
use super::shared::{FIELD, PRIMES, check_primes, shared};
use super::value::Value;
use crate::descent::Options;
use crate::input::{Entry, parse_field};
use crate::{Error, Result, release_thread_caches};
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
    /// The arguments that it lists itself.
    listed: &'static [Parameter],
    /// Calls of the program, without the words `ndescent NAME`.
    pub examples: &'static [&'static str],
    run: fn(&Call, &Report) -> Result<()>,
    check: fn(&Arguments) -> Result<()>,
    other_kind: fn(&Arguments) -> Option<Kind>,
}

impl Operation {
    pub(super) const fn new(
        name: &'static str,
        summary: &'static str,
        parameters: &'static [Parameter],
        run: fn(&Call, &Report) -> Result<()>,
    ) -> Self {
        Operation { name, summary, listed: parameters, examples: &[], run, check: |_| Ok(()), other_kind: |_| None }
    }

    pub(super) const fn with_examples(self, examples: &'static [&'static str]) -> Self {
        Operation { examples, ..self }
    }

    /// Adds a test of the arguments that needs no input. For the program, its failure is a wrong call.
    pub(super) const fn with_check(self, check: fn(&Arguments) -> Result<()>) -> Self {
        Operation { check, ..self }
    }

    /// Lets a single input be of another kind with some arguments, if it is not of its own.
    pub(super) const fn with_other_kind(self, other_kind: fn(&Arguments) -> Option<Kind>) -> Self {
        Operation { other_kind, ..self }
    }

    /// Its arguments, of which the first is its input. It also accepts `proof`, `method`, `jobs` and `timeout`.
    pub fn parameters(&self) -> impl Iterator<Item = &'static Parameter> + use<> {
        self.listed.iter().chain(shared(self.listed))
    }

    /// The argument that is its input.
    pub fn input(&self) -> &'static Parameter {
        &self.listed[0]
    }

    /// Checks pairs of a name and a text, which need not include the input.
    pub fn arguments(&self, pairs: &[(&str, &str)]) -> Result<Arguments> {
        self.checked(pairs, &Blame::new())
    }

    fn checked(&self, pairs: &[(&str, &str)], blame: &Blame) -> Result<Arguments> {
        let arguments = Arguments::new(&self.parameters().copied().collect::<Vec<_>>(), pairs, blame)?;
        arguments.options(&Options::new(), blame)?;
        blaming(blame, FIELD.name, self.field(&arguments).map(parse_field).transpose())?;
        (self.check)(&arguments).map(|()| arguments)
    }

    fn field<'a>(&self, arguments: &'a Arguments) -> Option<&'a str> {
        arguments.text(&FIELD).filter(|_| self.input().kind != Kind::Text)
    }

    /// Reads one input.
    pub fn read(&self, text: &str, arguments: &Arguments) -> Entry<Input> {
        let read = |kind| Input::read(kind, text, self.field(arguments));
        let entry = read(self.listed[0].kind);
        let other = (self.other_kind)(arguments).filter(|_| entry.value.is_err()).map(read);
        other.filter(|other| other.value.is_ok()).unwrap_or(entry)
    }

    /// Reads an input from each row of a file.
    pub fn read_file(&self, source: Box<dyn Read + Send>, arguments: &Arguments) -> Inputs {
        Input::read_file(self.listed[0].kind, source, self.field(arguments))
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
        let call = Call { input, arguments, options: arguments.options(options, blame)?, blame };
        call.read(&PRIMES, |_| check_primes(input, call.control()))?;
        (self.run)(&call, report)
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
        let result = guard(|| {
            let (arguments, first) = (self.checked(pairs, &blame)?, &self.listed[0]);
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
        if let Err(Error::Singular(_)) = result {
            blame.get_or_init(|| self.listed[0].name);
        }
        Outcome::new(record, label, result.err(), blame.get().copied())
    }

    /// The description, as a record.
    pub fn describe(&self) -> Value {
        let describe = |parameter: &Parameter| {
            Value::record([
                ("name", parameter.name.into()),
                ("default", parameter.default.unwrap_or_default().into()),
                ("required", parameter.is_required.into()),
                ("flag", (parameter.kind == Kind::Flag).into()),
                ("help", parameter.help.into()),
            ])
        };
        Value::record([
            ("name", self.name.into()),
            ("help", self.summary.into()),
            ("arguments", Value::list(self.parameters().map(describe))),
        ])
    }
}

/// Frees FLINT's caches when the host's thread ends.
struct Caches;

impl Drop for Caches {
    fn drop(&mut self) {
        release_thread_caches();
    }
}

thread_local!(static CACHES: Caches = const { Caches });

/// Runs `work` for a host: a panic becomes an [`Error::Internal`], and the thread's caches are freed when it ends.
pub fn guard<T, E: From<Error>>(work: impl FnOnce() -> std::result::Result<T, E>) -> std::result::Result<T, E> {
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    // The first use registers the destructor. A call from a later destructor of the thread must clean up by itself.
    if CACHES.try_with(|_| ()).is_err() {
        release_thread_caches();
    }
    outcome.unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(Error::internal(cause.unwrap_or("a panic")).into())
    })
}
