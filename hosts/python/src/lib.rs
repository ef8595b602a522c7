//! `ndescent._native`: texts in and plain values out, without the interpreter's lock. `_native.pyi` has its types.

#![forbid(unsafe_code)]

// The wheel's program is this module behind an entry point, so that the library is in it only once.
#[path = "../../../src/cli/mod.rs"]
mod cli;
mod watch;

use ndescent::Error;
use ndescent::descent::Options;
use ndescent::operations::{self, Audience, Operation, Value, guard};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use std::ffi::OsString;
use watch::Watch;

/// The kind of a failure, its message, and the argument at fault.
type Failure = (String, String, Option<&'static str>);
type Reply = PyResult<(Py<PyAny>, Option<Failure>)>;
type Pairs = Vec<(String, String)>;

fn borrowed(pairs: &Pairs) -> Vec<(&str, &str)> {
    pairs.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect()
}

fn reply(py: Python<'_>, value: Value, error: Option<Error>, argument: Option<&'static str>) -> Reply {
    Ok((to_python(py, value)?, error.map(|error| (error.kind(), error.to_string(), argument))))
}

/// Small integers, strings, lists and dictionaries; any other value is the pair of its type and its plain form.
fn to_python(py: Python<'_>, value: Value) -> PyResult<Py<PyAny>> {
    if let Value::Sequence(sequence) = value {
        return ("sequence", Sequence(sequence)).into_py_any(py);
    }
    let (stands_for, plain) = value.plain();
    let plain = match plain {
        Value::Number(number) => match number.to_integer().and_then(|integer| integer.to_i64()) {
            Some(small) => small.into_py_any(py),
            None => ("digits", number.to_string()).into_py_any(py),
        },
        Value::Word(word) => word.into_py_any(py),
        Value::List(items) => {
            items.into_iter().map(|item| to_python(py, item)).collect::<PyResult<Vec<_>>>()?.into_py_any(py)
        }
        Value::Record(members) => {
            let record = PyDict::new(py);
            members.into_iter().try_for_each(|(name, member)| record.set_item(name, to_python(py, member)?))?;
            record.into_py_any(py)
        }
        other => other.text().into_py_any(py),
    }?;
    if ["number", "word", "list", "record"].contains(&stands_for) {
        Ok(plain)
    } else {
        (stands_for, plain).into_py_any(py)
    }
}

/// A list whose items are computed when they are asked for.
#[pyclass(frozen, module = "ndescent._native")]
struct Sequence(operations::Sequence);

#[pymethods]
impl Sequence {
    fn length(&self) -> usize {
        self.0.length()
    }

    fn item(&self, py: Python<'_>, index: usize, settings: Pairs, progress: Option<Py<PyAny>>) -> Reply {
        let outcome = Watch::run(py, progress, |options| {
            let options = Operation::named("descent")?.arguments(&borrowed(&settings))?.applied_to(options)?;
            guard(|| self.0.item(index, options.control()))
        })?;
        match outcome {
            Ok(item) => reply(py, item.into(), None, None),
            Err(error) => reply(py, Value::record([]), Some(error), None),
        }
    }
}

#[pyfunction]
fn run(py: Python<'_>, operation: &str, arguments: Pairs, progress: Option<Py<PyAny>>) -> Reply {
    let call = |options: &Options| {
        Operation::named(operation).map(|operation| operation.call(&borrowed(&arguments), options, Audience::LazyHost))
    };
    match Watch::run(py, progress, call)? {
        Ok(outcome) => reply(py, outcome.record, outcome.error, outcome.argument),
        Err(error) => reply(py, Value::record([]), Some(error), Some("operation")),
    }
}

#[pyfunction]
fn describe(py: Python<'_>) -> PyResult<Py<PyAny>> {
    to_python(py, Value::list(Operation::all().map(Operation::describe)))
}

#[pyfunction]
fn aliases() -> Vec<(&'static str, &'static str)> {
    operations::ALIASES.to_vec()
}

#[pyfunction]
fn main(py: Python<'_>, words: Vec<OsString>) -> u8 {
    py.detach(|| cli::run(words.into_iter()))
}

#[pymodule(name = "_native")]
mod native {
    #[pymodule_export]
    use super::{Sequence, aliases, describe, main, run};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
