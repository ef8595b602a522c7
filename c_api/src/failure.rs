//! Statuses and their messages.

use crate::header::*;
use ndescent::Error;
use std::cell::RefCell;
use std::ffi::{CString, c_char};

pub type Result<T> = std::result::Result<T, Failure>;

/// A status other than `ND_OK`, with its cause.
pub struct Failure {
    pub status: nd_status,
    pub message: String,
}

thread_local! {
    static LAST_MESSAGE: RefCell<CString> = RefCell::default();
}

impl Failure {
    pub fn new(status: nd_status, message: impl Into<String>) -> Self {
        Failure { status, message: message.into() }
    }

    pub fn invalid(message: impl Into<String>) -> Self {
        Failure::new(ND_INVALID_INPUT, message)
    }

    /// Leaves the message for `nd_error_message`, unless the thread is already ending.
    pub fn report(self) -> nd_status {
        let _ = LAST_MESSAGE.try_with(|last| last.replace(c_string(&self.message)));
        self.status
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error {
            Error::InvalidInput(_) => ND_INVALID_INPUT,
            Error::Singular(_) => ND_SINGULAR,
            Error::Unsupported(_) => ND_UNSUPPORTED,
            Error::LimitExceeded(_) => ND_LIMIT_EXCEEDED,
            Error::NotAUnit(_) => ND_NOT_A_UNIT,
            Error::NotInH(_) => ND_NOT_IN_H,
            Error::BadCharacteristic(_) => ND_BAD_CHARACTERISTIC,
            Error::NotCentralSimple(_) => ND_NOT_CENTRAL_SIMPLE,
            Error::GaveUp(_) => ND_GAVE_UP,
            Error::Host(_) => ND_HOST_ERROR,
            Error::Timeout => ND_TIMEOUT,
            Error::Cancelled => ND_CANCELLED,
            _ => ND_INTERNAL_ERROR,
        };
        Failure::new(status, error.to_string())
    }
}

/// The message of this thread's last failure.
pub fn last_message() -> *const c_char {
    LAST_MESSAGE.try_with(|last| last.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

/// The text without any NUL in it.
pub fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', "")).unwrap_or_default()
}
