//! The errors of the whole library.

use std::fmt;

/// A result whose failure is an [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

/// Why a computation has no answer. A negative answer ("obstructed", "insoluble") is never an error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The input is malformed or breaks a stated condition.
    InvalidInput(String),
    /// A curve or a genus one model has discriminant zero.
    Singular(String),
    /// The request is meaningful, but not implemented.
    Unsupported(String),
    /// A size is past a stated limit.
    LimitExceeded(String),
    /// An element that must be invertible is not.
    NotAUnit(String),
    /// An element does not represent a class in H¹(K, E\[n\]).
    NotInH(String),
    /// The characteristic of the field divides n.
    BadCharacteristic(String),
    /// An algebra is not central simple.
    NotCentralSimple(String),
    /// A bounded search ended without an answer either way.
    GaveUp(String),
    /// A host's callback failed or returned a wrong answer.
    Host(String),
    /// The time allowed has passed.
    Timeout,
    /// The caller cancelled the computation.
    Cancelled,
    /// A check of the library's own work failed: a bug.
    Internal(String),
}

impl Error {
    /// The name of the variant, such as `InvalidInput`.
    pub fn kind(&self) -> String {
        format!("{self:?}").chars().take_while(char::is_ascii_alphabetic).collect()
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Error::InvalidInput(message.into())
    }

    pub(crate) fn internal(message: impl Into<String>) -> Self {
        Error::Internal(message.into())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::InvalidInput(message)
            | Error::Singular(message)
            | Error::Unsupported(message)
            | Error::LimitExceeded(message)
            | Error::NotAUnit(message)
            | Error::NotInH(message)
            | Error::BadCharacteristic(message)
            | Error::NotCentralSimple(message) => f.write_str(message),
            Error::GaveUp(message) => write!(f, "gave up: {message}"),
            Error::Host(message) => write!(f, "host callback: {message}"),
            Error::Timeout => f.write_str("timed out"),
            Error::Cancelled => f.write_str("cancelled"),
            Error::Internal(message) => write!(f, "internal error (please report it): {message}"),
        }
    }
}

impl std::error::Error for Error {}
