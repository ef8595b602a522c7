//! Ctrl-C and progress for work that has released the interpreter's lock.

use ndescent::descent::Options;
use ndescent::{Control, Progress};
use pyo3::prelude::*;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// The time between two visits to the interpreter, each of which may have to wait for other threads.
const PAUSE: Duration = Duration::from_millis(50);

/// What the callbacks of one call share. They run only on its thread.
pub struct Watch {
    polled: Instant,
    /// The last stage that was reported, and when.
    reported: (String, Instant),
    /// What a signal handler or the progress function raised.
    raised: Option<PyErr>,
}

fn lock(watch: &Mutex<Watch>) -> MutexGuard<'_, Watch> {
    watch.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Watch {
    /// Runs `work` without the lock. An exception in a signal handler or in `progress` cancels it, and is raised.
    pub fn run<T: Send>(
        py: Python<'_>,
        progress: Option<Py<PyAny>>,
        work: impl FnOnce(&Options) -> T + Send,
    ) -> PyResult<T> {
        let now = Instant::now();
        let watch = Arc::new(Mutex::new(Watch { polled: now, reported: (String::new(), now), raised: None }));
        let (polling, reporting) = (Arc::clone(&watch), Arc::clone(&watch));
        let mut control = Control::new().with_cancellation(move || lock(&polling).should_cancel());
        if let Some(function) = progress {
            control = control.with_progress(move |progress| lock(&reporting).report(&function, progress));
        }
        let options = Options::new().with_control(control);
        let result = py.detach(|| work(&options));
        lock(&watch).raised.take().map_or(Ok(result), Err)
    }

    fn should_cancel(&mut self) -> bool {
        if self.raised.is_none() && self.polled.elapsed() >= PAUSE {
            self.raised = Python::attach(|py| py.check_signals()).err();
            self.polled = Instant::now();
        }
        self.raised.is_some()
    }

    fn report(&mut self, function: &Py<PyAny>, progress: Progress<'_>) {
        if self.raised.is_none() && (self.reported.0 != progress.stage || self.reported.1.elapsed() >= PAUSE) {
            self.raised =
                Python::attach(|py| function.call1(py, (progress.stage, progress.done, progress.total)).err());
            self.reported = (progress.stage.to_string(), Instant::now());
        }
    }
}
