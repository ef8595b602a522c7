//! `search`: the rational points of a model up to a bound.

use crate::Result;
use crate::input::parse_integer;
use crate::operations::call::Call;
use crate::operations::operation::Operation;
use crate::operations::parameter::{Kind, MODEL, Parameter};
use crate::operations::report::Report;
use crate::operations::value::Value;
use crate::operations::wording::plural;

const BOUND: Parameter = Parameter::new(
    "bound",
    "B",
    Kind::Size,
    "The largest absolute value of a coordinate, such as 10^6; in degree 2, of x and z",
)
.required();

pub(super) const SEARCH: Operation =
    Operation::new("search", "All rational points of a genus one model up to a bound", &[MODEL, BOUND], run)
        .with_examples(&["'x^3 + 9y^3 + 73z^3' --bound 10^4", "'y^2 = x^4 + 9' --bound 1000"]);

fn run(call: &Call, report: &Report) -> Result<()> {
    let (model, bound) = (call.input.model()?, call.require(&BOUND, parse_integer)?);
    report.model(model);
    report.set("bound", &bound);
    let points = model.search_up_to(&bound, call.control())?;
    report.say(|| format!("{} up to {bound}", plural(points.len(), "point")));
    for point in &points {
        report.say(|| format!("  ({})", point.iter().map(ToString::to_string).collect::<Vec<_>>().join(" : ")));
    }
    report.set("points", Value::list(points.into_iter().map(Value::list)));
    Ok(())
}
