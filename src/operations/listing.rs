//! Lists of coverings: on all threads and in order for the program, one at a time for a host that asks so.

use super::call::Call;
use super::parameter::{Kind, Parameter};
use super::report::{Audience, Report};
use super::value::{Member, Sequence, Value};
use super::wording::{first_of, plural};
use crate::descent::Options;
use crate::{Control, Error, Integer, Result};
use std::sync::OnceLock;

/// The most models that are listed for one group without a limit.
const MAX_MODELS: i64 = 10_000;

/// How many models each thread computes between two bursts of output.
const MODELS_PER_BURST: usize = 8;

pub(super) const LIMIT: Parameter =
    Parameter::new("limit", "K", Kind::Count, "Only the first K models; needed if there are more than 10000");

/// The fields of the covering of an element, after `element`: `coefficients`, and perhaps `map` and others.
type Compute = dyn Fn(&[u8], &Options) -> Result<Vec<Member>> + Send + Sync;

/// Elements of a group, and the way to the covering of each.
pub(super) struct Listing {
    elements: Box<dyn Iterator<Item = Vec<u8>> + Send>,
    total: Integer,
    compute: Box<Compute>,
}

impl Listing {
    pub fn new(
        elements: impl Iterator<Item = Vec<u8>> + Send + 'static,
        total: Integer,
        compute: impl Fn(&[u8], &Options) -> Result<Vec<Member>> + Send + Sync + 'static,
    ) -> Self {
        Listing { elements: Box::new(elements), total, compute: Box::new(compute) }
    }

    /// How many coverings the argument `limit` leaves.
    fn limited(&self, call: &Call) -> usize {
        let all = self.total.to_u64().unwrap_or(u64::MAX);
        usize::try_from(call.arguments.count(&LIMIT).map_or(all, |limit| limit.min(all))).unwrap_or(usize::MAX)
    }

    /// How many coverings to compute, and words for that, such as "the first 2 of 13 cubics".
    pub fn count(&self, call: &Call, noun: &str) -> Result<(usize, String)> {
        let (total, count) = (&self.total, self.limited(call));
        if call.arguments.count(&LIMIT).is_none() && *total > MAX_MODELS {
            let message = format!("there are {total} models: past {MAX_MODELS}, say how many with --limit");
            return Err(Error::LimitExceeded(message));
        }
        Ok((count, format!("{}{}", first_of(count, total), plural(total, noun))))
    }

    /// Sets the field `coverings`. `heading` makes the line above them from the words for their number, if any.
    pub fn report(self, call: &Call, report: &Report, heading: impl FnOnce(Option<&str>) -> String) -> Result<()> {
        if report.audience == Audience::LazyHost {
            report.set("coverings", Value::Sequence(self.into_sequence(call)));
            return Ok(());
        }
        let (count, words) = self.count(call, "covering")?;
        report.set("coverings", Value::empty());
        report.say(|| heading((!self.total.is_zero()).then_some(&words)));
        self.for_each(count, call, |covering| {
            say_covering("  ", &covering, report);
            report.append("coverings", covering);
        })
    }

    fn into_sequence(self, call: &Call) -> Sequence {
        let (count, options, compute) = (self.limited(call), call.options.clone(), self.compute);
        let item = move |element: &[u8], control: &Control| covering(&*compute, element, &options, control);
        Sequence::new(self.elements, count, Box::new(item))
    }

    /// Computes the first `count` coverings on all the threads allowed, and shows them in order as they come.
    pub fn for_each(self, count: usize, call: &Call, mut show: impl FnMut(Value)) -> Result<()> {
        let (control, options, compute) = (call.control(), &call.options, &*self.compute);
        let burst = if control.jobs() == 1 { 1 } else { MODELS_PER_BURST * control.jobs() };
        let mut elements = self.elements.take(count);
        for done in (0..count).step_by(burst) {
            control.report("models", done as u64, count as u64)?;
            // Each model has its own slot, so that those before a failure are shown whatever the number of threads.
            let slots: Vec<_> = elements.by_ref().take(burst).map(|element| (element, OnceLock::new())).collect();
            let outcome = control.parallel_map(&slots, |(element, slot), control| {
                covering(compute, element, options, control).map(|covering| drop(slot.set(covering)))
            });
            slots.into_iter().map_while(|(_, slot)| slot.into_inner()).for_each(&mut show);
            outcome?;
        }
        Ok(())
    }
}

fn covering(compute: &Compute, element: &[u8], options: &Options, control: &Control) -> Result<Value> {
    let fields = compute(element, &options.clone().with_control(control.clone()))?;
    Ok(Value::record([("element", Value::list(element))].into_iter().chain(fields)))
}

/// Says the element and the model of a covering, and its map and its points if it has them.
pub(super) fn say_covering(indent: &str, covering: &Value, report: &Report) {
    let text = |name| covering.member(name).map(Value::text).unwrap_or_default();
    report.say(|| format!("{indent}{}  {}", text("element"), text("coefficients")));
    if let Some(places) = covering.member("not_minimal_at") {
        report.say(|| format!("{indent}  not minimal at {}", places.text()));
    }
    for name in ["matrix", "factor", "points", "images"].into_iter().filter(|name| covering.member(name).is_some()) {
        report.say(|| format!("{indent}  {name}: {}", text(name)));
    }
    if let Some(Value::List(map)) = covering.member("map") {
        for (name, form) in ["X", "Y", "Z"].iter().zip(map) {
            report.say(|| format!("{indent}  {name} = {}", form.text()));
        }
    }
}
