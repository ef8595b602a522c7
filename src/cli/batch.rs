//! Runs a task on a stream of inputs: in parallel, in bounded memory, with the records in input order.
//!
//! One thread reads, a pool works, and the caller prints. Each input has its own channel to the printer.

use super::printer::Printer;
use super::progress::{self, ProgressLine, Stage};
use ndescent::input::Entry;
use ndescent::operations::{Event, guard};
use ndescent::{Control, Error, Result, release_thread_caches};
use std::io::{self, Write};
use std::panic;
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
}

/// Why the program ends before its inputs do.
#[derive(Debug)]
pub enum Failure {
    WrongCall(String),
    Output(io::Error),
    Thread(io::Error),
}

/// Hears the results of a task.
type Listener<'a> = &'a (dyn Fn(Event) + Sync);

/// What a worker tells the printer.
enum Message {
    Known(Event),
    Done(Result<()>),
}

/// How the work on an input stands.
#[derive(Default)]
struct State {
    started: OnceLock<Instant>,
    stage: Mutex<Stage>,
}

/// An input, for a worker.
struct Job<T> {
    input: Result<T>,
    state: Arc<State>,
    events: Sender<Message>,
    /// For the first input: receives a message if there is a second.
    company: Option<Receiver<()>>,
}

/// The same input, for the printer.
struct Ticket {
    label: Option<String>,
    line: Option<usize>,
    state: Arc<State>,
    events: Receiver<Message>,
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
        printer: &mut Printer<impl Write>,
        task: impl Fn(&T, Control, Listener) -> Result<()> + Send + Sync + 'static,
    ) -> std::result::Result<bool, Failure> {
        let (jobs, queue) = mpsc::channel();
        let (tickets, waiting) = mpsc::sync_channel(WINDOW * self.jobs);
        let pool = Arc::new(Pool { batch: self, task, queue: Mutex::new(queue) });
        pool.add_worker().map_err(Failure::Thread)?;
        let readers_pool = Arc::clone(&pool);
        let reader = spawn("reader", move || readers_pool.feed(entries, &jobs, &tickets)).map_err(Failure::Thread)?;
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
    ) -> std::result::Result<bool, Failure> {
        let label = ticket.label.as_ref().map_or(String::new(), |label| format!("{label}: "));
        printer.begin(ticket.label, ticket.line);
        let (mut progress, mut summary) = (ProgressLine::default(), String::new());
        loop {
            let received = ticket.events.recv_timeout(TICK);
            let elapsed = ticket.state.started.get().map_or(Duration::ZERO, Instant::elapsed);
            let message = match received {
                Ok(message) => message,
                Err(RecvTimeoutError::Disconnected) => Message::Done(Err(Error::Internal("a thread was lost".into()))),
                Err(_) if self.timeout.is_some_and(|timeout| elapsed > timeout + GRACE) => {
                    replace_worker().map_err(Failure::Thread)?;
                    Message::Done(Err(Error::Timeout))
                }
                Err(_) => {
                    let stage = ticket.state.stage.lock().unwrap_or_else(PoisonError::into_inner).describe();
                    progress.show(elapsed, &format!("{label}{summary}{stage}"));
                    continue;
                }
            };
            if let Message::Known(Event::Draft(known, _)) = &message {
                summary = format!("{known}; ");
            }
            progress.erase();
            match message {
                Message::Known(event) => printer.print(event).map_err(Failure::Output)?,
                Message::Done(outcome) => {
                    return printer.end(&outcome).map(|()| outcome.is_ok()).map_err(Failure::Output);
                }
            }
        }
    }
}

impl<T: Send + 'static, F: Fn(&T, Control, Listener) -> Result<()> + Send + Sync + 'static> Pool<T, F> {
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
            control = control.with_progress(move |progress| {
                job.state.stage.lock().unwrap_or_else(PoisonError::into_inner).update(progress)
            });
        }
        let listen = |event| {
            if job.events.send(Message::Known(event)).is_err() {
                // Nobody is waiting for this result any more.
                control.cancel();
            }
        };
        let outcome = guard(|| (self.task)(&job.input?, control.clone(), &listen));
        job.events.send(Message::Done(outcome)).is_ok()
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
    use crate::cli::arguments::Format;
    use ndescent::algebra::Rationals;
    use ndescent::curve::Curve;
    use ndescent::input::Reader;
    use ndescent::operations::Value;

    fn run(
        batch: Batch,
        file: &'static str,
        task: fn(&Curve<Rationals>, Control, Listener) -> Result<()>,
    ) -> (bool, Vec<String>) {
        let mut output = Vec::new();
        let succeeded =
            batch.run(Reader::curves(file.as_bytes()), &mut Printer::new(&mut output, Format::Json, true), task);
        (succeeded.unwrap(), String::from_utf8(output).unwrap().lines().map(String::from).collect())
    }

    #[test]
    fn a_panic_or_a_stuck_task_costs_only_its_own_record() {
        let batch = Batch { jobs: 1, timeout: Some(Duration::from_millis(100)) };
        let (succeeded, records) = run(batch, "0 1\n0 2\n0 3", |curve, _, listen| {
            let a6 = &curve.a_invariants()[4];
            listen(Event::Field("a6", a6.into()));
            for step in [1u8, 2] {
                listen(Event::Draft(String::new(), vec![Event::Field("step", Value::from(step))]));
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
        let batch = Batch { jobs: 3, timeout: None };
        let (_, records) = run(batch, "0 1", |_, control, listen| {
            listen(Event::Field("jobs", control.jobs().into()));
            Ok(())
        });
        assert_eq!(records, [r#"{"status":"ok","jobs":3}"#]);
    }
}
