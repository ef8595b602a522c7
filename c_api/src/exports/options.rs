//! Options, and the answers of a host.

use crate::boundary::New;
use crate::callbacks::Callback;
use crate::failure::{Failure, Result};
use crate::fields::Base;
use crate::header::*;
use crate::host::{BlackBoxes, Host, Table};
use ndescent::algebra::Rationals;
use ndescent::black_box::BlackBox;
use ndescent::descent::Options;
use ndescent::operations::Value;
use ndescent::theta::Method;
use ndescent::{Control, Proof};
use std::ffi::{c_int, c_void};
use std::ptr;
use std::sync::Arc;
use std::time::Duration;

#[derive(Clone, Copy)]
pub struct nd_options {
    jobs: usize,
    timeout: Option<Duration>,
    proof: Proof,
    method: Option<Method>,
    progress: Callback<nd_progress_callback>,
    cancel: Callback<nd_cancel_callback>,
    host: Table,
}

impl Default for nd_options {
    fn default() -> Self {
        nd_options {
            jobs: 1,
            timeout: None,
            proof: Proof::Grh,
            method: None,
            progress: Callback::new(None, ptr::null_mut()),
            cancel: Callback::new(None, ptr::null_mut()),
            host: nd_host::default().into(),
        }
    }
}

/// The options of one call, whose time limit runs from when this is made.
pub struct Call {
    pub control: Control,
    pub method: Option<Method>,
    proof: Proof,
    host: Host,
}

impl Call {
    pub fn new(options: Option<&nd_options>) -> Self {
        let options = options.copied().unwrap_or_default();
        let host = Host::on_this_thread(options.host);
        let jobs = if host.needs_its_thread() { 1 } else { options.jobs };
        let mut control = Control::new().with_jobs(jobs);
        if let Some(timeout) = options.timeout {
            control = control.with_timeout(timeout);
        }
        if let Some(reporter) = options.progress.reporter() {
            control = control.with_progress(reporter);
        }
        if let Some(poll) = options.cancel.poll() {
            control = control.with_cancellation(poll);
        }
        if host.has_factoring() {
            control = control.with_factoriser(Arc::new(host));
        }
        Call { control, method: options.method, proof: options.proof, host }
    }

    pub fn needs_this_thread(&self) -> bool {
        self.host.needs_its_thread()
    }

    pub fn black_box<F: Base>(&self) -> impl BlackBox<F> + use<F> {
        BlackBoxes {
            host: self.host,
            built_in: F::built_in_black_box(self.host.has_engine().then(|| Arc::new(self.host) as _)),
        }
    }

    /// The options of a descent over Q.
    pub fn descent(&self) -> Options {
        let mut options = Options::new().with_control(self.control.clone()).with_proof(self.proof);
        if let Some(method) = self.method {
            options = options.with_method(method);
        }
        if self.host.has_engine() {
            options = options.with_engine(Arc::new(self.host));
        }
        if self.host.has_black_box() {
            options = options.with_black_box(Arc::new(self.black_box::<Rationals>()));
        }
        options
    }
}

pub fn nd_options_new(options: New<nd_options>) -> Result<()> {
    options.give(nd_options::default())
}

pub fn nd_options_set_jobs(options: &mut nd_options, jobs: u32) -> Result<()> {
    options.jobs = if jobs == 0 { std::thread::available_parallelism().map_or(1, usize::from) } else { jobs as usize };
    Ok(())
}

pub fn nd_options_set_timeout(options: &mut nd_options, seconds: f64) -> Result<()> {
    if seconds.is_nan() || seconds < 0.0 {
        return Err(Failure::invalid(format!("a timeout cannot be {seconds} seconds")));
    }
    options.timeout = Duration::try_from_secs_f64(seconds).ok().filter(|_| seconds > 0.0);
    Ok(())
}

pub fn nd_options_set_proof(options: &mut nd_options, proof: c_int) -> Result<()> {
    options.proof = match proof {
        ND_PROOF_GRH => Proof::Grh,
        ND_PROOF_UNCONDITIONAL => Proof::Unconditional,
        _ => return Err(Failure::invalid(format!("{proof} is no standard of proof: use an ND_PROOF constant"))),
    };
    Ok(())
}

pub fn nd_options_set_method(options: &mut nd_options, method: c_int) -> Result<()> {
    options.method = match method {
        ND_METHOD_FASTEST => None,
        ND_METHOD_HESSE => Some(Method::Hesse),
        ND_METHOD_FLEX => Some(Method::Flex),
        ND_METHOD_SEGRE => Some(Method::Segre),
        _ => return Err(Failure::invalid(format!("{method} is no method: use an ND_METHOD constant"))),
    };
    Ok(())
}

pub fn nd_options_set_progress(
    options: &mut nd_options,
    callback: nd_progress_callback,
    data: *mut c_void,
) -> Result<()> {
    options.progress = Callback::new(callback, data);
    Ok(())
}

pub fn nd_options_set_cancel(options: &mut nd_options, callback: nd_cancel_callback, data: *mut c_void) -> Result<()> {
    options.cancel = Callback::new(callback, data);
    Ok(())
}

pub fn nd_options_set_host(options: &mut nd_options, host: Option<nd_host>) -> Result<()> {
    options.host = host.unwrap_or_default().into();
    Ok(())
}

/// The last thing that a callback said: a value, or why there is none.
#[derive(Default)]
pub struct nd_answer(pub Option<std::result::Result<Value, String>>);

pub fn nd_answer_set(answer: &mut nd_answer, text: &str) -> Result<()> {
    let (said, outcome) = match Value::parse(text) {
        Ok(value) => (Ok(value), Ok(())),
        Err(error) => (Err(error.to_string()), Err(error.into())),
    };
    answer.0 = Some(said);
    outcome
}

pub fn nd_answer_fail(answer: &mut nd_answer, message: &str) -> Result<()> {
    answer.0 = Some(Err(message.into()));
    Err(Failure::new(ND_HOST_ERROR, message))
}
