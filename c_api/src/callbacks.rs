//! Calls from the library into the host.

use crate::exports::{nd_answer, nd_value};
use crate::failure::c_string;
use crate::header::*;
use ndescent::operations::Value;
use ndescent::{Error, Progress};
use std::ffi::c_void;
use std::thread::{self, ThreadId};

/// A function of the host with its data.
#[derive(Clone, Copy)]
pub struct Callback<F> {
    function: F,
    data: *mut c_void,
}

// SAFETY: `data` is never read here, and is handed back only on a thread that the host passed the options to.
unsafe impl<F: Send> Send for Callback<F> {}
// SAFETY: as for `Send`.
unsafe impl<F: Sync> Sync for Callback<F> {}

impl<F> Callback<F> {
    pub fn new(function: F, data: *mut c_void) -> Self {
        Callback { function, data }
    }
}

impl Callback<nd_progress_callback> {
    pub fn reporter(self) -> Option<impl Fn(Progress<'_>) + Send + Sync> {
        let function = self.function?;
        Some(move |progress: Progress<'_>| {
            let (whole, stage) = (&self, c_string(progress.stage));
            // SAFETY: the host promised a function of this type, and `stage` outlives the call.
            unsafe { function(whole.data, stage.as_ptr(), progress.done, progress.total) }
        })
    }
}

impl Callback<nd_cancel_callback> {
    pub fn poll(self) -> Option<impl Fn() -> bool + Send + Sync> {
        let function = self.function?;
        Some(move || {
            let whole = &self;
            // SAFETY: the host promised a function of this type.
            unsafe { function(whole.data) != 0 }
        })
    }
}

impl Callback<nd_host_callback> {
    pub fn is_set(&self) -> bool {
        self.function.is_some()
    }

    /// The host's answer, or `None` if it leaves the request to the library. `caller` is the thread it called from.
    pub fn ask(
        &self,
        name: &str,
        caller: ThreadId,
        request: impl FnOnce() -> Value,
    ) -> ndescent::Result<Option<Value>> {
        let Some(function) = self.function else { return Ok(None) };
        if thread::current().id() != caller {
            return Err(Error::Internal(format!("the callback `{name}` was needed on another thread")));
        }
        let (request, mut answer) = (nd_value::from(request()), nd_answer::default());
        // SAFETY: the host promised a function of this type, and both handles outlive the call.
        let status = unsafe { function(self.data, &request, &mut answer) };
        match (status, answer.0) {
            (ND_CANCELLED, _) => Err(Error::Cancelled),
            (ND_TIMEOUT, _) => Err(Error::Timeout),
            (_, Some(Err(cause))) => Err(Error::Host(format!("{name}: {cause}"))),
            (ND_OK, answer) => Ok(answer.and_then(Result::ok)),
            (status, _) => Err(Error::Host(format!("{name} returned the status {status}"))),
        }
    }
}
