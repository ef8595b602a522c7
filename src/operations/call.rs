//! The arguments of one call, and how an operation reads them.

use super::input::Input;
use super::parameter::{METHOD, PROOF, Parameter, SETTINGS};
use super::shared::{CHECKPOINT, PRIMES, parse_primes};
use crate::descent::Options;
use crate::input::parse_rational;
use crate::theta::Method;
use crate::{Control, Error, Proof, Result};
use std::sync::OnceLock;
use std::time::Duration;

/// The most threads of one call.
const MAX_JOBS: usize = 4096;

/// The arguments of an operation, checked as far as that needs no input.
#[derive(Clone, Debug, Default)]
pub struct Arguments {
    given: Vec<(&'static str, String)>,
}

/// The argument whose fault ended a call, if that is known.
pub(super) type Blame = OnceLock<&'static str>;

/// The outcome, after noting that a failure is the fault of this argument.
pub(super) fn blaming<T>(blame: &Blame, name: &'static str, outcome: Result<T>) -> Result<T> {
    outcome.inspect_err(|_| _ = blame.set(name))
}

impl Arguments {
    /// Reads pairs of a name and a text. Of two with one name the later counts, and `input` names the first parameter.
    pub(super) fn new(parameters: &[Parameter], pairs: &[(&str, &str)], blame: &Blame) -> Result<Self> {
        let mut given = Vec::new();
        for &(name, text) in pairs.iter().rev() {
            let name = if name == "input" { parameters[0].name } else { name };
            let parameter = parameters.iter().chain(&SETTINGS).find(|parameter| parameter.name == name);
            let parameter = parameter.ok_or_else(|| {
                let names: Vec<_> = parameters.iter().map(|parameter| parameter.name).collect();
                Error::invalid(format!("there is no argument `{name}`: give {}, jobs or timeout", names.join(", ")))
            })?;
            given.push((parameter.name, blaming(blame, parameter.name, parameter.normalise(text))?));
        }
        let arguments = Arguments { given };
        match parameters[1..].iter().find(|parameter| parameter.is_required && arguments.text(parameter).is_none()) {
            Some(missing) => Err(Error::invalid(format!("the argument `{}` is missing", missing.name))),
            None => Ok(arguments),
        }
    }

    fn given(&self, name: &str) -> Option<&str> {
        self.given.iter().find(|(key, _)| *key == name).map(|(_, text)| text.as_str())
    }

    /// The text that was given, or else the default.
    pub(super) fn text(&self, parameter: &Parameter) -> Option<&str> {
        self.given(parameter.name).or(parameter.default)
    }

    pub(super) fn flag(&self, parameter: &Parameter) -> bool {
        self.text(parameter) == Some("1")
    }

    /// The value of a count or a degree.
    pub(super) fn count(&self, parameter: &Parameter) -> Option<u64> {
        self.text(parameter)?.parse().ok()
    }

    /// The value of a degree that has a default.
    pub(super) fn degree(&self, parameter: &Parameter) -> u32 {
        self.count(parameter).unwrap_or_default() as u32
    }

    /// The method of the paper, if one is asked for.
    pub(super) fn method(&self) -> Option<Method> {
        match self.given(METHOD.name)? {
            "hesse" => Some(Method::Hesse),
            "flex" => Some(Method::Flex),
            "segre" => Some(Method::Segre),
            _ => None,
        }
    }

    /// The options, changed by the settings among the arguments. The time limit runs from now.
    pub fn applied_to(&self, options: &Options) -> Result<Options> {
        self.options(options, &Blame::new())
    }

    pub(super) fn options(&self, callers: &Options, blame: &Blame) -> Result<Options> {
        let mut control = callers.control().clone();
        if let Some(text) = self.given("jobs") {
            control = control.with_jobs(blaming(blame, "jobs", jobs(text))?);
        }
        if let Some(text) = self.given("timeout") {
            control = blaming(blame, "timeout", timeout(text))?.into_iter().fold(control, Control::with_timeout);
        }
        if let Some(text) = self.given(PRIMES.name) {
            control = control.with_primes(blaming(blame, PRIMES.name, parse_primes(text))?);
        }
        control = self.given(CHECKPOINT.name).into_iter().fold(control, Control::with_checkpoint);
        let proof = match self.given(PROOF.name) {
            Some("unconditional") => Proof::Unconditional,
            Some(_) => Proof::Grh,
            None => callers.proof(),
        };
        let options = callers.clone().with_control(control).with_proof(proof);
        Ok(self.method().into_iter().fold(options, Options::with_method))
    }
}

fn jobs(text: &str) -> Result<usize> {
    match text.parse() {
        Ok(0) => Ok(std::thread::available_parallelism().map_or(1, usize::from)),
        Ok(jobs @ ..=MAX_JOBS) => Ok(jobs),
        _ => Err(Error::invalid(format!("{text} threads are too many: the limit is {MAX_JOBS}"))),
    }
}

fn timeout(text: &str) -> Result<Option<Duration>> {
    let seconds = text.replace(' ', "").parse().ok().or_else(|| Some(parse_rational(text).ok()?.to_f64()));
    let seconds = seconds.filter(|&seconds: &f64| seconds >= 0.0);
    let seconds = seconds.ok_or_else(|| Error::invalid(format!("`{text}` is not a number of seconds")))?;
    Ok(Duration::try_from_secs_f64(seconds).ok().filter(|_| seconds > 0.0))
}

/// What an operation works on.
pub(super) struct Call<'a> {
    pub input: &'a Input,
    pub arguments: &'a Arguments,
    /// The caller's options, with the settings among the arguments.
    pub options: Options,
    pub blame: &'a Blame,
}

impl Call<'_> {
    pub fn control(&self) -> &Control {
        self.options.control()
    }

    /// An argument as `parse` reads it, unless it was left out. A host's error then names the argument.
    pub fn read<T>(&self, parameter: &Parameter, parse: impl FnOnce(&str) -> Result<T>) -> Result<Option<T>> {
        blaming(self.blame, parameter.name, self.arguments.text(parameter).map(parse).transpose())
    }

    /// As [`read`](Self::read), for an argument that is required or has a default.
    pub fn require<T>(&self, parameter: &Parameter, parse: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        self.read(parameter, parse)?.ok_or_else(|| Error::internal(format!("`{}` has no value", parameter.name)))
    }
}
