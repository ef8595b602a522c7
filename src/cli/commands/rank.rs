//! `ndescent rank`.

use super::{plural, report_curve, standing};
use crate::cli::arguments::{CurveInput, MethodName, bound, one_of};
use crate::cli::report::Report;
use crate::cli::value::Value;
use clap::Args;
use ndescent::algebra::Rationals;
use ndescent::curve::Curve;
use ndescent::descent::{RankBounds, RankOptions, ShaBounds, rank_from};
use ndescent::input::parse_points;
use ndescent::{Error, Result};

const EXAMPLES: &str = "\
Examples:
  ndescent rank '[542,542]'
  ndescent rank --format gp 'y^2 = x^3 + 7823'
  ndescent rank -n 5 --bound 10^7 'y^2 = x^3 - 1013^2 x'
  ndescent rank --modulo '[[0,0]]' '[0,1,1,-2,0]'
  ndescent rank --json --timeout 60 --file curves.txt";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Rank {
    #[command(flatten)]
    pub input: CurveInput,
    /// The deepest descent: 2; 3, with descent by 3-isogeny; or 5
    #[arg(short, default_value = "3", value_parser = one_of(&[2, 3, 5]))]
    n: u32,
    /// The effort: as much work as a search of one cubic up to B, such as 10^6
    #[arg(long, value_name = "B", default_value_t = RankOptions::DEFAULT_BOUND, value_parser = effort)]
    bound: u64,
    /// Known points, as [[x,y],...]: the search is only for others
    #[arg(long, value_name = "POINTS")]
    modulo: Option<String>,
    /// How equations are recovered [default: the fastest way]
    #[arg(long, ignore_case = true)]
    method: Option<MethodName>,
}

fn effort(text: &str) -> std::result::Result<u64, String> {
    let effort = bound(text)?;
    RankOptions::new().with_bound(effort).validate().map(|()| effort).map_err(|error| error.to_string())
}

impl Rank {
    pub fn run(&self, curve: &Curve<Rationals>, report: &Report) -> Result<()> {
        report_curve(curve, report);
        let known = self.modulo.as_deref().map_or(Ok(Vec::new()), |text| parse_points(text, curve))?;
        let choices = RankOptions::new().with_n(self.n).with_bound(self.bound);
        let options = self.input.options(self.method, &report.control);
        let draft = |bounds: &RankBounds| report.draft(interval(bounds), |report| report_bounds(bounds, report));
        draft(&RankBounds::default());
        let bounds = rank_from(curve, &known, &choices, &options, draft)?;
        draft(&bounds);
        if bounds.interrupted { Err(Error::Timeout) } else { Ok(()) }
    }
}

fn report_bounds(bounds: &RankBounds, report: &Report) {
    let heights = || bounds.heights.iter().map(|height| Value::Real(height.to_f64()));
    report.set("rank_lower", Value::count(bounds.lower));
    report.set("rank_upper", bounds.upper.map_or(Value::Unknown, Value::count));
    report.set("assumes", Value::assumptions(bounds.assumptions));
    report.set("points", Value::list(bounds.points.iter().cloned(), Value::Point));
    report.set("heights", Value::List(heights().collect()));
    report.set("sha", Value::list(&bounds.sha, sha_record));
    report.set("skipped", Value::list(bounds.skipped.iter().cloned(), Value::Word));

    report.say(|| match bounds.upper {
        None => format!("{}, and no upper bound", interval(bounds)),
        Some(_) => format!("{} {}", interval(bounds), standing(bounds.assumptions)),
    });
    if !bounds.points.is_empty() {
        let noun = if bounds.lower == 1 { "point" } else { "independent point" };
        report.say(|| format!("{} of infinite order:", plural(bounds.lower, noun)));
    }
    for (point, height) in bounds.points.iter().zip(heights()) {
        report.say(|| format!("  {}  height {}", Value::Point(point.clone()).text(), height.text()));
    }
    for sha in &bounds.sha {
        let statement = between(sha.lower, &format!("dim Sha[{}]", sha.p), sha.upper);
        report.say(|| format!("{statement} {}", standing(sha.assumptions)));
    }
    bounds.skipped.iter().for_each(|work| report.say(|| format!("left out: {work}")));
}

fn sha_record(sha: &ShaBounds) -> Value {
    Value::Record(vec![
        ("p", Value::count(sha.p)),
        ("dimension_lower", Value::count(sha.lower)),
        ("dimension_upper", Value::count(sha.upper)),
        ("assumes", Value::assumptions(sha.assumptions)),
    ])
}

fn interval(bounds: &RankBounds) -> String {
    bounds.upper.map_or_else(|| format!("rank >= {}", bounds.lower), |upper| between(bounds.lower, "rank", upper))
}

fn between(lower: usize, name: &str, upper: usize) -> String {
    if lower == upper { format!("{name} = {upper}") } else { format!("{lower} <= {name} <= {upper}") }
}
