//! The description of one argument of an operation, and the arguments that several operations share.

use crate::input::parse_integer;
use crate::{Error, Integer, Result};

/// What an argument holds. Every argument is given as text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// An elliptic curve, as the input.
    Curve,
    /// A genus one model, as the input.
    Model,
    /// An elliptic curve or any genus one equation, as the input.
    Equation,
    /// `1` or `0`, and `0` if it is left out.
    Flag,
    /// An integer from 0 to 2⁶⁴ − 1, written as `1000000`, `10^6` or `1e6`.
    Count,
    /// An integer from 0 to 10¹⁰⁰, written as a count is.
    Size,
    /// One of these values of n.
    Degree(&'static [u32]),
    /// One of these words, in any case.
    Choice(&'static [&'static str]),
    /// What the operation reads once it has its input, such as points or a second model.
    Text,
}

/// One argument of an operation.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Parameter {
    /// Its name. The program writes `_` as `-`.
    pub name: &'static str,
    /// The word that stands for its value in the help.
    pub placeholder: &'static str,
    /// What it holds.
    pub kind: Kind,
    /// Its value if it is left out.
    pub default: Option<&'static str>,
    /// Whether it must be given.
    pub is_required: bool,
    /// One line of help.
    pub help: &'static str,
}

const FLAG_WORDS: &[&str] = &["0", "1", "false", "true"];

impl Parameter {
    /// An argument that may be left out.
    pub(super) const fn new(name: &'static str, placeholder: &'static str, kind: Kind, help: &'static str) -> Self {
        Parameter { name, placeholder, kind, default: None, is_required: false, help }
    }

    pub(super) const fn flag(name: &'static str, help: &'static str) -> Self {
        Parameter::new(name, "", Kind::Flag, help)
    }

    pub(super) const fn degree(supported: &'static [u32], help: &'static str) -> Self {
        Parameter::new("n", "N", Kind::Degree(supported), help)
    }

    pub(super) const fn with_default(self, default: &'static str) -> Self {
        Parameter { default: Some(default), ..self }
    }

    pub(super) const fn required(self) -> Self {
        Parameter { is_required: true, ..self }
    }

    /// The text in its plainest form, or an error if it is no value of this kind whatever the input.
    pub fn normalise(&self, text: &str) -> Result<String> {
        let position = |words: &[&str]| {
            let found = words.iter().position(|word| word.eq_ignore_ascii_case(text.trim()));
            found.ok_or_else(|| Error::invalid(format!("`{text}` is not one of {}", words.join(", "))))
        };
        match self.kind {
            Kind::Flag => Ok((position(FLAG_WORDS)? % 2).to_string()),
            Kind::Choice(words) => Ok(words[position(words)?].to_string()),
            Kind::Count => count(text).map(|count| count.to_string()),
            Kind::Size => size(text).map(|size| size.to_string()),
            Kind::Degree(supported) => {
                let supported: Vec<_> = supported.iter().map(u32::to_string).collect();
                supported.iter().find(|n| *n == text.trim()).cloned().ok_or_else(|| {
                    Error::Unsupported(format!("unsupported n = {}: give one of {}", text.trim(), supported.join(", ")))
                })
            }
            _ => Ok(text.to_string()),
        }
    }
}

fn integer(text: &str) -> Option<Integer> {
    parse_integer(&text.replace(['e', 'E'], "*10^")).ok()
}

fn size(text: &str) -> Result<Integer> {
    let fault = || Error::invalid(format!("`{}` is not an integer from 0 to 10^100", text.trim()));
    integer(text).filter(|size| size.sign() >= 0 && *size <= Integer::from(10).pow(100)).ok_or_else(fault)
}

fn count(text: &str) -> Result<u64> {
    let fault = || Error::invalid(format!("`{}` is not an integer from 0 to 2^64 - 1", text.trim()));
    integer(text).and_then(|integer| integer.to_u64()).ok_or_else(fault)
}

pub(super) const CURVE: Parameter = Parameter::new(
    "curve",
    "CURVE",
    Kind::Curve,
    "[a1,a2,a3,a4,a6], [a4,a6], a Weierstrass equation or a Cremona label",
)
.required();

pub(super) const MODEL: Parameter = Parameter::new(
    "model",
    "MODEL",
    Kind::Model,
    "A cubic in x, y, z; y^2 + P*y = Q; 2, 9 or 54 quadrics; a 5 × 5 matrix; or its coefficients",
)
.required();

pub(super) const PROOF: Parameter =
    Parameter::new("proof", "PROOF", Kind::Choice(&["grh", "unconditional"]), "What the result may assume")
        .with_default("grh");

pub(super) const METHOD: Parameter = Parameter::new(
    "method",
    "METHOD",
    Kind::Choice(&["fastest", "hesse", "flex", "segre"]),
    "How equations are recovered",
)
.with_default("fastest");

const JOBS: Parameter = Parameter::new("jobs", "J", Kind::Count, "The number of threads, or 0 for all cores");

const TIMEOUT: Parameter = Parameter::new("timeout", "SECONDS", Kind::Text, "The time allowed, or 0 for no limit");

/// The arguments that every operation accepts, whether or not they bear on it.
pub(super) const SETTINGS: [Parameter; 4] = [PROOF, METHOD, JOBS, TIMEOUT];
