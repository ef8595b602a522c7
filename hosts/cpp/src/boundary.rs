//! What every call across the bridge shares: errors, settings and text.

use crate::ffi::{self, Settings};
use cxx::CxxString;
use ndescent::descent::Options;
use ndescent::theta::Method;
use ndescent::{Control, Error, Proof, Rational, curve};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread::available_parallelism;
use std::time::Duration;

/// The name of the kind of an error, a colon, and its message. `ndescent.hpp` takes it apart again.
pub type Result<T> = std::result::Result<T, String>;

struct ThreadCaches;

impl Drop for ThreadCaches {
    fn drop(&mut self) {
        ndescent::release_thread_caches();
    }
}

thread_local!(static CACHES: ThreadCaches = const { ThreadCaches });

/// Runs `work`, so that a panic becomes an exception and not an abort.
pub fn guard<T>(work: impl FnOnce() -> ndescent::Result<T>) -> Result<T> {
    _ = CACHES.try_with(|_| ());
    let outcome = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(Error::Internal("a panic".into())));
    outcome.map_err(|error| format!("{}:{error}", format!("{error:?}").split('(').next().unwrap_or_default()))
}

pub fn text(string: &CxxString) -> ndescent::Result<&str> {
    string.to_str().map_err(|_| Error::InvalidInput("the text is not UTF-8".into()))
}

pub fn strings<T: ToString>(values: impl IntoIterator<Item = T>) -> Vec<String> {
    values.into_iter().map(|value| value.to_string()).collect()
}

pub fn point(point: &curve::Point<Rational>) -> ffi::Point {
    ffi::Point { coordinates: strings(point.xy().into_iter().flat_map(|(x, y)| [x, y])) }
}

impl Settings {
    pub fn control(&self) -> ndescent::Result<Control> {
        let timeout = Duration::try_from_secs_f64(self.timeout);
        let timeout =
            timeout.map_err(|_| Error::InvalidInput(format!("{} is not a timeout in seconds", self.timeout)))?;
        let jobs = if self.jobs == 0 { available_parallelism().map_or(1, usize::from) } else { self.jobs };
        let control = Control::new().with_jobs(jobs);
        Ok(if timeout.is_zero() { control } else { control.with_timeout(timeout) })
    }

    pub fn options(&self) -> ndescent::Result<Options> {
        let proof = if self.unconditional { Proof::Unconditional } else { Proof::Grh };
        let options = Options::new().with_control(self.control()?).with_proof(proof);
        Ok(match self.method {
            ffi::Method::Hesse => options.with_method(Method::Hesse),
            ffi::Method::Flex => options.with_method(Method::Flex),
            ffi::Method::Segre => options.with_method(Method::Segre),
            _ => options,
        })
    }
}
