//! The operations by name, and the typed functions that are operations in an older shape.

use super::{Call, nd_curve, nd_options, nd_value};
use crate::boundary::New;
use crate::failure::{Failure, Result};
use ndescent::Error;
use ndescent::operations::{Audience, Operation, Outcome, Value};

pub fn nd_operations(operations: New<nd_value>) -> Result<()> {
    operations.give(Value::list(Operation::all().map(Operation::describe)))
}

pub fn nd_run(
    operation: &str,
    arguments: Vec<&str>,
    options: Option<&nd_options>,
    record: New<nd_value>,
) -> Result<()> {
    let (operation, call) = (Operation::named(operation)?, Call::new(options));
    let (pairs, []) = arguments.as_chunks() else { return Err(Failure::invalid("the last argument has no value")) };
    let pairs = pairs.iter().map(|&[name, text]| (name, text));
    let pairs: Vec<_> = pairs.filter(|(name, _)| *name != "jobs" || !call.needs_this_thread()).collect();
    let outcome = operation.call(&pairs, &call.descent(), Audience::Host);
    record.give(outcome.record.with_aliases())?;
    outcome.error.map_or(Ok(()), |error| Err(error.into()))
}

/// Runs an operation on a curve, leaving out the counts that are `None`.
fn run(name: &str, curve: &nd_curve, counts: &[(&str, Option<u64>)], options: Option<&nd_options>) -> Result<Outcome> {
    let texts: Vec<_> = counts.iter().filter_map(|(name, count)| Some((*name, (*count)?.to_string()))).collect();
    let pairs: Vec<_> = texts.iter().map(|(name, text)| (*name, text.as_str())).collect();
    let input = Some(curve.over_q()?.clone().into());
    Ok(Operation::named(name)?.call_on(input, &pairs, &Call::new(options).descent(), Audience::Host))
}

/// The members with which the record of `nd_curve_rank` begins.
const RANK_MEMBERS: [&str; 8] =
    ["rank_lower", "rank_upper", "points", "heights", "sha", "assumes", "interrupted", "skipped"];

pub fn nd_curve_rank(
    curve: &nd_curve,
    n: u32,
    bound: u64,
    options: Option<&nd_options>,
    rank: New<nd_value>,
) -> Result<()> {
    if ![0, 2, 3, 5].contains(&n) {
        return Err(
            Error::Unsupported(format!("n = {n} is not supported here: give 2, 3 or 5, or use nd_run()")).into()
        );
    }
    let counts = [("n", n.into()), ("bound", bound)].map(|(name, count)| (name, (count != 0).then_some(count)));
    let Outcome { record, error, .. } = run("rank", curve, &counts, options)?;
    let interrupted = match (error, record.member("rank_upper")) {
        (error @ (None | Some(Error::Timeout)), Some(Value::Count(_))) => error.is_some(),
        (Some(error), _) => return Err(error.into()),
        (None, _) => {
            let skipped = record.member("skipped").map(Value::text).unwrap_or_default();
            return Err(Error::GaveUp(format!("no descent finished: {skipped}")).into());
        }
    };
    let Value::Record(mut members) = record else { return Err(record.is_not("a record").into()) };
    members.push(("interrupted", interrupted.into()));
    members.sort_by_key(|(name, _)| RANK_MEMBERS.iter().position(|first| first == name).unwrap_or(usize::MAX));
    rank.give(Value::Record(members).with_aliases())
}

pub fn nd_curve_isogeny_descent(
    curve: &nd_curve,
    limit: usize,
    options: Option<&nd_options>,
    isogenies: New<nd_value>,
) -> Result<()> {
    let record = run("isogeny", curve, &[("limit", Some(limit as u64))], options)?.into_result()?;
    isogenies.give(with_bare_cubics(record.member("isogenies").unwrap_or(&Value::empty())))
}

/// The value with the list of its coefficients in place of the record of each cubic.
fn with_bare_cubics(value: &Value) -> Value {
    match (value, value.member("coefficients")) {
        (_, Some(Value::Model(cubic))) => Value::list(&cubic.coefficients),
        (Value::List(items), _) => Value::list(items.iter().map(with_bare_cubics)),
        (Value::Record(members), _) => {
            Value::record(members.iter().map(|(name, item)| (*name, with_bare_cubics(item))))
        }
        _ => value.clone(),
    }
}
