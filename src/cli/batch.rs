//! Runs a task on a stream of inputs: in parallel, in bounded memory, with the records in input order.
//!
//! One thread reads, a pool works, and the caller prints. Each input has its own channel to the printer.

use super::printer::Printer;
use super::progress::{self, ProgressLine};
use super::report::{Event, Report};
use super::value::Format;
use ndescent::input::Entry;
use ndescent::{Control, Error, Result, release_thread_caches};
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// How many inputs for each thread may be read ahead of the record being printed.
const WINDOW: usize = 32;

/// How long after its timeout the printer waits for work that cannot be interrupted, such as one call of FLINT.
const GRACE: Duration = Duration::from_millis(1500);

/// How long the first input waits to learn whether it is the only one.
const FIRST_WAIT: Duration = Duration::from_millis(50);

const TICK: Duration = Duration::from_millis(100);
const STACK_SIZE: usize = 32 << 20;

#[derive(Clone, Copy)]
pub struct Batch {
    pub jobs: usize,
    pub timeout: Option<Duration>,
    pub format: Format,
}

/// How the work on an input stands.
#[derive(Default)]
struct State {
    started: OnceLock<Instant>,
    stage: Mutex<String>,
}

/// An input, for a worker.
struct Job<T> {
    input: Result<T>,
    state: Arc<State>,
    events: Sender<Event>,
    /// For the first input: receives a message if there is a second.
    company: Option<Receiver<()>>,
}

/// The same input, for the printer.
struct Ticket {
    label: Option<String>,
    line: Option<usize>,
    state: Arc<State>,
    events: Receiver<Event>,
}

struct Pool<T, F> {
    batch: Batch,
    task: F,
    queue: Mutex<Receiver<Job<T>>>,
}

/// Keeps panics off standard error, as each is reported in its record, unless a backtrace is asked for.
pub fn silence_panics() {
    if std::env::var_os("RUST_BACKTRACE").is_none() {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if matches!(thread::current().name(), Some("main" | "reader")) {
                report(panic);
            }
        }));
    }
}

impl Batch {
    /// Prints a record for each entry, and tells whether all succeeded.
    pub fn run<T: Send + 'static>(
        self,
        entries: impl Iterator<Item = Entry<T>> + Send + 'static,
        task: impl Fn(&T, &Report) -> Result<()> + Send + Sync + 'static,
        printer: &mut Printer<impl Write>,
    ) -> io::Result<bool> {
        let (jobs, queue) = mpsc::channel();
        let (tickets, waiting) = mpsc::sync_channel(WINDOW * self.jobs);
        let pool = Arc::new(Pool { batch: self, task, queue: Mutex::new(queue) });
        pool.add_worker()?;
        let readers_pool = Arc::clone(&pool);
        let reader = spawn("reader", move || readers_pool.feed(entries, &jobs, &tickets))?;
        let mut all_succeeded = true;
        for ticket in waiting {
            all_succeeded &= self.print(ticket, printer, || pool.add_worker())?;
        }
        Ok(reader.join().is_ok() && all_succeeded)
    }

    fn print(
        self,
        ticket: Ticket,
        printer: &mut Printer<impl Write>,
        replace_worker: impl Fn() -> io::Result<()>,
    ) -> io::Result<bool> {
        let label = ticket.label.as_ref().map_or(String::new(), |label| format!("{label}: "));
        printer.begin(ticket.label, ticket.line);
        let (mut progress, mut summary) = (ProgressLine::default(), String::new());
        loop {
            let received = ticket.events.recv_timeout(TICK);
            let elapsed = ticket.state.started.get().map_or(Duration::ZERO, Instant::elapsed);
            let event = match received {
                Ok(event) => event,
                Err(RecvTimeoutError::Disconnected) => Event::Done(Err(Error::Internal("a thread was lost".into()))),
                Err(_) if self.timeout.is_some_and(|timeout| elapsed > timeout + GRACE) => {
                    replace_worker()?;
                    Event::Done(Err(Error::Timeout))
                }
                Err(_) => {
                    let stage = ticket.state.stage.lock().unwrap_or_else(PoisonError::into_inner).clone();
                    progress.show(elapsed, &format!("{label}{summary}{stage}"));
                    continue;
                }
            };
            if let Event::Draft(known, _) = &event {
                summary = format!("{known}; ");
            }
            let succeeded = if let Event::Done(outcome) = &event { Some(outcome.is_ok()) } else { None };
            progress.erase();
            printer.print(event)?;
            if let Some(succeeded) = succeeded {
                return Ok(succeeded);
            }
        }
    }
}

impl<T: Send + 'static, F: Fn(&T, &Report) -> Result<()> + Send + Sync + 'static> Pool<T, F> {
    fn feed(
        self: &Arc<Self>,
        entries: impl Iterator<Item = Entry<T>>,
        jobs: &Sender<Job<T>>,
        tickets: &SyncSender<Ticket>,
    ) {
        let (second_input, company) = mpsc::channel();
        let mut company = Some(company);
        for (index, entry) in entries.enumerate() {
            if index == 1 {
                second_input.send(()).ok();
            }
            if (1..self.batch.jobs).contains(&index) {
                // A thread that the system refuses is no loss: the others take its share.
                self.add_worker().ok();
            }
            let (state, (sender, receiver)) = (Arc::new(State::default()), mpsc::channel());
            let ticket = Ticket { label: entry.label, line: entry.line, state: Arc::clone(&state), events: receiver };
            let job = Job { input: entry.value, state, events: sender, company: company.take() };
            if tickets.send(ticket).is_err() || jobs.send(job).is_err() {
                return;
            }
        }
    }

    fn add_worker(self: &Arc<Self>) -> io::Result<()> {
        let pool = Arc::clone(self);
        let next = |pool: &Self| pool.queue.lock().ok()?.recv().ok();
        let work = move || while next(&pool).is_some_and(|job| pool.work(job)) {};
        spawn("worker", work).map(drop)
    }

    /// Does one job. Returns false if the printer gave up on it, and so has replaced this worker.
    fn work(&self, job: Job<T>) -> bool {
        let is_alone =
            job.company.is_some_and(|company| self.batch.jobs == 1 || company.recv_timeout(FIRST_WAIT).is_err());
        let mut control = Control::new().with_jobs(if is_alone { self.batch.jobs } else { 1 });
        job.state.started.get_or_init(Instant::now);
        if let Some(timeout) = self.batch.timeout {
            control = control.with_timeout(timeout);
        }
        if progress::is_wanted() {
            let show = move |stage| *job.state.stage.lock().unwrap_or_else(PoisonError::into_inner) = stage;
            control = control.with_progress(move |progress| show(progress::describe(progress)));
        }
        let report = Report { control, format: self.batch.format, events: job.events };
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| (self.task)(&job.input?, &report)));
        let outcome = outcome.unwrap_or_else(|panic| {
            let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            Err(Error::Internal(message.unwrap_or("a panic").to_string()))
        });
        report.events.send(Event::Done(outcome)).is_ok()
    }
}

fn spawn(name: &str, work: impl FnOnce() + Send + 'static) -> io::Result<thread::JoinHandle<()>> {
    thread::Builder::new().name(name.to_string()).stack_size(STACK_SIZE).spawn(|| {
        work();
        release_thread_caches();
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cli::value::Value;
    use ndescent::algebra::Rationals;
    use ndescent::curve::Curve;
    use ndescent::input::Reader;

    fn run(
        batch: Batch,
        file: &'static str,
        task: fn(&Curve<Rationals>, &Report) -> Result<()>,
    ) -> (bool, Vec<String>) {
        let mut output = Vec::new();
        let succeeded =
            batch.run(Reader::curves(file.as_bytes()), task, &mut Printer::new(&mut output, batch.format, true));
        (succeeded.unwrap(), String::from_utf8(output).unwrap().lines().map(String::from).collect())
    }

    #[test]
    fn a_panic_or_a_stuck_task_costs_only_its_own_record() {
        let batch = Batch { jobs: 1, timeout: Some(Duration::from_millis(100)), format: Format::Json };
        let (succeeded, records) = run(batch, "0 1\n0 2\n0 3", |curve, report| {
            let a6 = &curve.a_invariants()[4];
            report.set("a6", Value::Number(a6.clone()));
            for step in [1u8, 2] {
                report.draft(String::new(), |report| report.set("step", Value::count(step)));
            }
            assert!(*a6 != 1, "a bug");
            if *a6 == 2 {
                loop {
                    thread::park();
                }
            }
            Ok(())
        });
        assert!(!succeeded);
        assert_eq!(
            records,
            [
                r#"{"status":"error","message":"line 1: internal error (please report it): a bug","a6":"1"}"#,
                r#"{"status":"timeout","message":"line 2: timed out","a6":"2","step":2}"#,
                r#"{"status":"ok","a6":"3","step":2}"#,
            ]
        );
    }

    #[test]
    fn a_single_input_gets_all_the_jobs() {
        let batch = Batch { jobs: 3, timeout: None, format: Format::Json };
        let (_, records) = run(batch, "0 1", |_, report| {
            report.set("jobs", Value::count(report.control.jobs()));
            Ok(())
        });
        assert_eq!(records, [r#"{"status":"ok","jobs":3}"#]);
    }
}
