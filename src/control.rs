//! Time limits, cancellation, progress and threads: one value, passed to all long work.

use crate::{Error, Integer, Result, release_thread_caches};
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

/// How far a stage of the work has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// What is being done, in a few words.
    pub stage: &'a str,
    /// The steps done.
    pub done: u64,
    /// The steps expected, or 0 if that is not known.
    pub total: u64,
}

/// Integer factoring supplied by a host. Its answers are checked, and what it leaves composite is split here.
pub trait Factoriser: Send + Sync {
    /// The prime divisors of the composite number `n`, or none to leave it to this library.
    fn prime_divisors(&self, n: &Integer) -> Result<Vec<Integer>>;
}

type Reporter = dyn Fn(Progress<'_>) + Send + Sync;
type Poll = dyn Fn() -> bool + Send + Sync;

/// Governs a computation. Clones share their cancellation flag.
///
/// Each callback runs only on the thread that installed it.
#[derive(Clone, Default)]
pub struct Control {
    deadline: Option<Instant>,
    cancelled: Arc<AtomicBool>,
    extra_jobs: usize,
    checkpoint: Option<Arc<Path>>,
    /// The work that is left, in microseconds as the cost models count them.
    allowance: Option<Arc<AtomicU64>>,
    reporter: Option<(ThreadId, Arc<Reporter>)>,
    poll: Option<(ThreadId, Arc<Poll>)>,
    factoriser: Option<(ThreadId, Arc<dyn Factoriser>)>,
    primes: Option<Arc<[Integer]>>,
}

impl Control {
    /// One thread, no time limit and no callbacks.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops the work `timeout` from now, or at an earlier deadline that is already set.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        let deadline = Instant::now().checked_add(timeout);
        self.deadline = self.deadline.into_iter().chain(deadline).min();
        self
    }

    /// Allows `jobs` threads, the caller's included. Results do not depend on it, unless a host factors integers.
    #[must_use]
    pub fn with_jobs(mut self, jobs: usize) -> Self {
        self.extra_jobs = jobs.saturating_sub(1);
        self
    }

    /// Reports progress to `reporter`.
    #[must_use]
    pub fn with_progress(mut self, reporter: impl Fn(Progress<'_>) + Send + Sync + 'static) -> Self {
        self.reporter = Some((thread::current().id(), Arc::new(reporter)));
        self
    }

    /// Calls `should_cancel` often, and cancels the work once it returns true.
    #[must_use]
    pub fn with_cancellation(mut self, should_cancel: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        self.poll = Some((thread::current().id(), Arc::new(should_cancel)));
        self
    }

    /// Hands hard factorisations to a host.
    #[must_use]
    pub fn with_factoriser(mut self, factoriser: Arc<dyn Factoriser>) -> Self {
        self.factoriser = Some((thread::current().id(), factoriser));
        self
    }

    /// Names primes that every factorisation takes out first, such as large factors of a discriminant.
    ///
    /// Each is proved to be a prime when it is used; one that is not is an [`Error::InvalidInput`] then.
    #[must_use]
    pub fn with_primes(mut self, primes: Vec<Integer>) -> Self {
        self.primes = Some([self.known_primes(), &primes].concat().into());
        self
    }

    /// Keeps the relations of long class group computations in a directory, and resumes from what it holds.
    ///
    /// The result is that of a run without it. What is read back is checked, so a damaged file costs only time.
    #[must_use]
    pub fn with_checkpoint(mut self, directory: impl Into<PathBuf>) -> Self {
        self.checkpoint = Some(directory.into().into());
        self
    }

    pub(crate) fn checkpoint_directory(&self) -> Option<&Path> {
        self.checkpoint.as_deref()
    }

    /// The number of threads allowed.
    pub fn jobs(&self) -> usize {
        self.extra_jobs + 1
    }

    /// Cancels the work, from any thread.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// An error if the work should stop.
    pub fn check(&self) -> Result<()> {
        if on_this_thread(&self.poll).is_some_and(|should_cancel| should_cancel()) {
            self.cancel();
        }
        if self.cancelled.load(Ordering::Relaxed) {
            Err(Error::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Error::Timeout)
        } else {
            Ok(())
        }
    }

    /// Reports progress, and then does as [`check`](Self::check).
    pub fn report(&self, stage: &str, done: u64, total: u64) -> Result<()> {
        if let Some(reporter) = on_this_thread(&self.reporter) {
            reporter(Progress { stage, done, total });
        }
        self.check()
    }

    /// A control under which [`spend`](Self::spend) fails once this much work is done.
    pub(crate) fn with_allowance(&self, microseconds: f64) -> Self {
        Control { allowance: Some(Arc::new(AtomicU64::new(microseconds as u64))), ..self.clone() }
    }

    /// Counts work by its model, and gives up past the allowance. Otherwise it does as [`check`](Self::check).
    ///
    /// No clock is read. Spend amounts that do not depend on the number of threads, and neither does the outcome.
    pub(crate) fn spend(&self, microseconds: f64) -> Result<()> {
        if let Some(left) = &self.allowance {
            let less = |left: u64| Some(left.saturating_sub(microseconds.ceil() as u64));
            left.fetch_update(Ordering::Relaxed, Ordering::Relaxed, less).ok();
        }
        if self.is_spent() { Err(Error::GaveUp("the work that was allowed is spent".into())) } else { self.check() }
    }

    /// Whether there is an allowance, and nothing is left of it.
    pub(crate) fn is_spent(&self) -> bool {
        self.allowance.as_ref().is_some_and(|left| left.load(Ordering::Relaxed) == 0)
    }

    /// What was given as primes, unchecked.
    pub(crate) fn known_primes(&self) -> &[Integer] {
        self.primes.as_deref().unwrap_or(&[])
    }

    pub(crate) fn factoriser(&self) -> Option<&dyn Factoriser> {
        on_this_thread(&self.factoriser)
    }

    /// The values of `task` on `items`, in order, or the error of the first item that fails.
    ///
    /// The calling thread takes its share. `task` receives a control that allows one thread.
    pub fn parallel_map<T: Sync, U: Send>(
        &self,
        items: &[T],
        task: impl Fn(&T, &Control) -> Result<U> + Sync,
    ) -> Result<Vec<U>> {
        let serial = self.clone().with_jobs(1);
        let next = AtomicUsize::new(0);
        let work = || {
            let mut results = Vec::new();
            loop {
                let index = next.fetch_add(1, Ordering::Relaxed);
                let Some(item) = items.get(index) else { return results };
                let result = serial.check().and_then(|()| task(item, &serial));
                if result.is_err() {
                    next.fetch_max(items.len(), Ordering::Relaxed);
                }
                results.push((index, result));
            }
        };
        let worker = || {
            let results = work();
            release_thread_caches();
            results
        };
        let mut results = thread::scope(|scope| {
            // A thread that the system refuses is no loss: the others take its share.
            let workers: Vec<_> = (1..self.jobs().min(items.len()))
                .filter_map(|_| thread::Builder::new().spawn_scoped(scope, worker).ok())
                .collect();
            let mut results = work();
            for worker in workers {
                while self.poll.is_some() && !worker.is_finished() && self.check().is_ok() {
                    thread::sleep(Duration::from_micros(200));
                }
                results.extend(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            results
        });
        results.sort_by_key(|(index, _)| *index);
        results.into_iter().map(|(_, result)| result).collect()
    }
}

fn on_this_thread<T: ?Sized>(callback: &Option<(ThreadId, Arc<T>)>) -> Option<&T> {
    let (owner, callback) = callback.as_ref()?;
    (*owner == thread::current().id()).then_some(&**callback)
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control").field("deadline", &self.deadline).field("jobs", &self.jobs()).finish_non_exhaustive()
    }
}
