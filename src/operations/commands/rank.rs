//! `rank`: bounds on the rank, with the points found.

use super::equation::{self, EQUATION, FROM_CURVE, POINT, Ranks, TO_CURVE};
use crate::algebra::{QQ, primes_after};
use crate::curve::{Curve, Point};
use crate::descent::{RankBounds, RankOptions, ShaBounds, rank_from, rank_over};
use crate::number_field::GlobalField;
use crate::operations::call::{Arguments, Call};
use crate::operations::operation::Operation;
use crate::operations::parameter::{Kind, METHOD, PROOF, Parameter};
use crate::operations::report::Report;
use crate::operations::value::{Notation, Value};
use crate::operations::wording::{plural, standing};
use crate::{Ball, Error, Result};

const N: Parameter = Parameter::degree(
    &[2, 3, 4, 5, 6, 12],
    "The deepest descent; 3 includes descent by 3-isogeny [default: whichever descents pay]",
);

const BOUND: Parameter = Parameter::new(
    "bound",
    "B",
    Kind::Count,
    "The effort: as much work as a search of one cubic up to B, such as 10^6",
)
.with_default("100000000");

const MODULO: Parameter =
    Parameter::new("modulo", "POINTS", Kind::Text, "Known points, as [[x,y],...]: the search is only for others");

pub(super) const RANK: Operation = Operation::new(
    "rank",
    "Lower and upper bounds on the rank, with the points found",
    &[EQUATION, N, BOUND, MODULO, METHOD, PROOF, POINT, TO_CURVE, FROM_CURVE],
    run,
)
.with_check(|arguments| choices(arguments).validate())
.with_examples(&[
    "'[542,542]'",
    "--format gp 'y^2 = x^3 + 7823'",
    "'y^2 = x^3 - 1013^2 x'",
    "-n 4 --bound 10^7 '[0,-1221]'",
    "--modulo '[[0,0]]' '[0,1,1,-2,0]'",
    "'x^3 + y^3 = 382'",
    "'y^2 = x^4 + 9' --point '[0,3]' --to-curve '[2,5]'",
    "--field 'w^2+14' '[1,0,0,-1,0]'",
    "--json --timeout 60 --file curves.txt",
]);

fn choices(arguments: &Arguments) -> RankOptions {
    let bound = arguments.count(&BOUND).unwrap_or(RankOptions::DEFAULT_BOUND);
    let choices = RankOptions::new().with_bound(bound);
    arguments.count(&N).map_or(choices, |n| choices.with_n(n as u32))
}

fn run(call: &Call, report: &Report) -> Result<()> {
    if let Some(given) = equation::asked(call)? {
        let write = |bounds: &RankBounds, report: &Report| report_bounds(&QQ, bounds, report);
        let ranks = Ranks { choices: choices(call.arguments), known: &MODULO, summary: interval, report: write };
        return equation::run(&given, &ranks, call, report);
    }
    let (choices, options) = (&choices(call.arguments), &call.options);
    match call.input.curve_over_field(call.control())? {
        Some(curve) => over(&curve, call, report, &|known, draft| rank_over(&curve, known, choices, options, draft)),
        None => {
            let curve = call.input.curve()?;
            over(curve, call, report, &|known, draft| rank_from(curve, known, choices, options, draft))
        }
    }
}

/// Bounds the rank from known points, and reports each step.
type Bounder<'a, T> = dyn Fn(&[Point<T>], &dyn Fn(&RankBounds<T>)) -> Result<RankBounds<T>> + 'a;

fn over<K: GlobalField + Notation>(
    curve: &Curve<K>,
    call: &Call,
    report: &Report,
    bound: &Bounder<K::Element>,
) -> Result<()> {
    report.curve(curve);
    let known = call.read(&MODULO, |text| call.input.points(text, curve))?.unwrap_or_default();
    let draft = |bounds: &RankBounds<K::Element>| {
        report.draft(interval(bounds), |report| report_bounds(curve.ring(), bounds, report));
    };
    draft(&RankBounds::unknown());
    let bounds = bound(&known, &draft)?;
    draft(&bounds);
    if bounds.interrupted { Err(Error::Timeout) } else { Ok(()) }
}

fn report_bounds<K: Notation>(k: &K, bounds: &RankBounds<K::Element>, report: &Report) {
    let heights = || bounds.heights.iter().map(|height| Value::Real(height.to_f64()));
    report.set("rank_lower", bounds.lower);
    report.set("rank_upper", Value::bound(bounds.upper));
    report.set("assumes", bounds.assumptions);
    report.set("points", Value::list(bounds.points.iter().map(|point| k.write_point(point))));
    report.set("heights", Value::list(heights()));
    report.set("sha", Value::list(bounds.sha.iter().map(sha_record)));
    report.set("skipped", Value::list(&bounds.skipped));

    report.say(|| match bounds.upper {
        None => format!("{}, and no upper bound", interval(bounds)),
        Some(_) => format!("{} {}", interval(bounds), standing(bounds.assumptions)),
    });
    if !bounds.points.is_empty() {
        let noun = if bounds.lower == 1 { "point" } else { "independent point" };
        report.say(|| format!("{} of infinite order:", plural(bounds.lower, noun)));
    }
    for (point, height) in bounds.points.iter().zip(heights()) {
        report.say(|| format!("  {}  height {}", k.write_point(point).text(), height.text()));
    }
    report_group(k, bounds, report);
    for sha in &bounds.sha {
        let statement = between(sha.lower, &format!("dim Sha[{}]", sha.p), sha.upper);
        report.say(|| format!("{statement} {}", standing(sha.assumptions)));
    }
    report_open(bounds, report);
}

/// The regulator, how far the points are saturated, and the torsion.
fn report_group<K: Notation>(k: &K, bounds: &RankBounds<K::Element>, report: &Report) {
    let regulator = bounds.regulator.as_ref().map(Ball::to_f64);
    let generators = Value::list(bounds.torsion_points.iter().map(|point| k.write_point(point)));
    let numbers = |numbers: &[u32]| Value::list(numbers.iter().map(|&number| number as usize));
    report.set("torsion", regulator.map(|_| numbers(&bounds.torsion)));
    report.set("torsion_points", regulator.map(|_| generators.clone()));
    report.set("regulator", regulator);
    report.set("saturated", bounds.saturated);
    report.set("saturated_at", numbers(&bounds.saturated_at));

    let Some(regulator) = regulator else { return };
    if bounds.lower > 0 {
        report.say(|| format!("regulator {}; {}", Value::Real(regulator).text(), saturation(bounds)));
    }
    report.say(|| match bounds.torsion.iter().map(|order| format!("Z/{order}")).collect::<Vec<_>>().join(" x ") {
        group if group.is_empty() => "torsion: trivial".into(),
        group => format!("torsion: {group}, generated by {}", generators.text()),
    });
}

fn saturation<T>(bounds: &RankBounds<T>) -> String {
    let primes = &bounds.saturated_at;
    let run = primes.iter().zip(primes_after(1)).take_while(|&(&p, prime)| u64::from(p) == prime).count();
    let beyond: Vec<String> = primes[run..].iter().map(u32::to_string).collect();
    match (bounds.saturated, primes[..run].last(), beyond.join(", ")) {
        (true, ..) if bounds.is_settled() => "this is a basis of all points modulo torsion".into(),
        (true, ..) => "saturated at all primes".into(),
        (false, None, beyond) if beyond.is_empty() => "not saturated yet".into(),
        (false, None, beyond) => format!("saturated only at {beyond}"),
        (false, Some(last), beyond) if beyond.is_empty() => format!("saturated only at the primes up to {last}"),
        (false, Some(last), beyond) => format!("saturated only at the primes up to {last}, and at {beyond}"),
    }
}

/// What was and was not tried, if the bounds are apart.
fn report_open<T>(bounds: &RankBounds<T>, report: &Report) {
    report.set("searched_height", bounds.searched_height);
    report.set("advice", bounds.advice.clone());
    bounds.skipped.iter().for_each(|work| report.say(|| format!("left out: {work}")));
    bounds.searched_height.iter().for_each(|height| report.say(|| format!("searched to a height of about {height}")));
    bounds.advice.iter().for_each(|advice| report.say(|| advice.clone()));
}

fn sha_record(sha: &ShaBounds) -> Value {
    Value::Record(vec![
        ("p", sha.p.into()),
        ("dimension_lower", sha.lower.into()),
        ("dimension_upper", sha.upper.into()),
        ("assumes", sha.assumptions.into()),
    ])
}

fn interval<T>(bounds: &RankBounds<T>) -> String {
    bounds.upper.map_or_else(|| format!("rank >= {}", bounds.lower), |upper| between(bounds.lower, "rank", upper))
}

fn between(lower: usize, name: &str, upper: usize) -> String {
    if lower == upper { format!("{name} = {upper}") } else { format!("{lower} <= {name} <= {upper}") }
}
