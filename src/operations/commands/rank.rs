//! `rank`: bounds on the rank, with the points found.

use super::equation::{self, EQUATION, FROM_CURVE, POINT, Ranks, TO_CURVE};
use crate::algebra::QQ;
use crate::descent::{RankBounds, RankOptions, ShaBounds, rank_from};
use crate::input::parse_points;
use crate::operations::call::{Arguments, Call};
use crate::operations::operation::Operation;
use crate::operations::parameter::{Kind, METHOD, PROOF, Parameter};
use crate::operations::report::Report;
use crate::operations::value::{Notation, Value};
use crate::operations::wording::{plural, standing};
use crate::{Error, Result};

const N: Parameter =
    Parameter::degree(&[2, 3, 5], "The deepest descent: 2; 3, with descent by 3-isogeny; or 5").with_default("3");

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
    "-n 5 --bound 10^7 'y^2 = x^3 - 1013^2 x'",
    "--modulo '[[0,0]]' '[0,1,1,-2,0]'",
    "'x^3 + y^3 = 382'",
    "'y^2 = x^4 + 9' --point '[0,3]' --to-curve '[2,5]'",
    "--json --timeout 60 --file curves.txt",
]);

fn choices(arguments: &Arguments) -> RankOptions {
    let bound = arguments.count(&BOUND).unwrap_or(RankOptions::DEFAULT_BOUND);
    RankOptions::new().with_n(arguments.degree(&N)).with_bound(bound)
}

fn run(call: &Call, report: &Report) -> Result<()> {
    if let Some(given) = equation::asked(call)? {
        let ranks =
            Ranks { choices: choices(call.arguments), known: &MODULO, summary: interval, report: report_bounds };
        return equation::run(&given, &ranks, call, report);
    }
    let curve = call.input.curve()?;
    report.curve(curve);
    let known = call.read(&MODULO, |text| parse_points(text, curve))?.unwrap_or_default();
    let draft = |bounds: &RankBounds| report.draft(interval(bounds), |report| report_bounds(bounds, report));
    draft(&RankBounds::default());
    let bounds = rank_from(curve, &known, &choices(call.arguments), &call.options, draft)?;
    draft(&bounds);
    if bounds.interrupted { Err(Error::Timeout) } else { Ok(()) }
}

fn report_bounds(bounds: &RankBounds, report: &Report) {
    let heights = || bounds.heights.iter().map(|height| Value::Real(height.to_f64()));
    report.set("rank_lower", bounds.lower);
    report.set("rank_upper", Value::bound(bounds.upper));
    report.set("assumes", bounds.assumptions);
    report.set("points", Value::list(bounds.points.iter().map(|point| QQ.write_point(point))));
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
        report.say(|| format!("  {}  height {}", QQ.write_point(point).text(), height.text()));
    }
    for sha in &bounds.sha {
        let statement = between(sha.lower, &format!("dim Sha[{}]", sha.p), sha.upper);
        report.say(|| format!("{statement} {}", standing(sha.assumptions)));
    }
    bounds.skipped.iter().for_each(|work| report.say(|| format!("left out: {work}")));
}

fn sha_record(sha: &ShaBounds) -> Value {
    Value::Record(vec![
        ("p", sha.p.into()),
        ("dimension_lower", sha.lower.into()),
        ("dimension_upper", sha.upper.into()),
        ("assumes", sha.assumptions.into()),
    ])
}

fn interval(bounds: &RankBounds) -> String {
    bounds.upper.map_or_else(|| format!("rank >= {}", bounds.lower), |upper| between(bounds.lower, "rank", upper))
}

fn between(lower: usize, name: &str, upper: usize) -> String {
    if lower == upper { format!("{name} = {upper}") } else { format!("{lower} <= {name} <= {upper}") }
}
