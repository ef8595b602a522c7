//! The commands: each has its options, calls the library on one input, and reports.

mod isogeny;
mod model;
mod rank;
mod search;
mod selmer;

pub use isogeny::Isogenies;
pub use model::Inspect;
pub use rank::Rank;
pub use search::Search;
pub use selmer::{Descent, Selmer};

use super::report::Report;
use super::value::Value;
use ndescent::algebra::Rationals;
use ndescent::curve::Curve;
use ndescent::{Assumptions, Control, Error, Integer, Result};
use std::sync::OnceLock;

/// The most models that are listed for one group without `--limit`.
const MAX_MODELS: i64 = 10_000;

/// How many models each thread computes between two bursts of output.
const MODELS_PER_BURST: usize = 8;

fn report_curve(curve: &Curve<Rationals>, report: &Report) {
    report.set("curve", Value::Curve(curve.clone()));
    report.say(|| format!("E = {curve}"));
}

fn rank_bound(upper: usize) -> String {
    format!("rank {} {upper}", if upper == 0 { "=" } else { "<=" })
}

/// The words that follow a result in the text output.
fn standing(assumptions: Assumptions) -> String {
    match assumptions.names().as_slice() {
        [] => "(unconditional)".to_string(),
        names => format!("(assuming {})", names.join(", ")),
    }
}

fn plural(count: impl ToString, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// The words before the number of models, if only some are listed.
fn first_of(count: usize, total: &Integer) -> String {
    if *total == Integer::from(count) { String::new() } else { format!("the first {count} of ") }
}

/// How many of `total` models to list.
fn listed(total: &Integer, limit: Option<usize>) -> Result<usize> {
    let all = total.to_u64().and_then(|total| usize::try_from(total).ok()).unwrap_or(usize::MAX);
    if limit.is_none() && *total > MAX_MODELS {
        return Err(Error::LimitExceeded(format!(
            "there are {total} models: past {MAX_MODELS}, say how many with --limit"
        )));
    }
    Ok(limit.map_or(all, |limit| limit.min(all)))
}

/// Computes the models of the first `count` elements on all the threads allowed, and shows them in order as they come.
fn for_each_model<T: Send + Sync>(
    elements: impl Iterator<Item = Vec<u8>>,
    count: usize,
    control: &Control,
    compute: impl Fn(&[u8], &Control) -> Result<T> + Sync,
    mut show: impl FnMut(&[u8], T),
) -> Result<()> {
    let burst = if control.jobs() == 1 { 1 } else { MODELS_PER_BURST * control.jobs() };
    let mut elements = elements.take(count);
    for done in (0..count).step_by(burst) {
        control.report("models", done as u64, count as u64)?;
        // Each model has its own slot, so that those before a failure are shown whatever the number of threads.
        let slots: Vec<_> = elements.by_ref().take(burst).map(|element| (element, OnceLock::new())).collect();
        let outcome = control.parallel_map(&slots, |(element, slot), control| {
            compute(element, control).map(|model| drop(slot.set(model)))
        });
        for (element, model) in slots.into_iter().map_while(|(element, slot)| Some((element, slot.into_inner()?))) {
            show(&element, model);
        }
        outcome?;
    }
    Ok(())
}
