//! `search`: the rational points of a model up to a bound.

use crate::algebra::Ring;
use crate::input::parse_integer;
use crate::model::Model;
use crate::operations::call::Call;
use crate::operations::operation::Operation;
use crate::operations::parameter::{Kind, MODEL, Parameter};
use crate::operations::report::Report;
use crate::operations::value::{Notation, Value};
use crate::operations::wording::plural;
use crate::{Integer, Result};

const BOUND: Parameter = Parameter::new(
    "bound",
    "B",
    Kind::Size,
    "The largest absolute value of a coordinate, such as 10^6; in degree 2, of x and z",
)
.required();

pub(super) const SEARCH: Operation =
    Operation::new("search", "All rational points of a genus one model up to a bound", &[MODEL, BOUND], run)
        .with_examples(&[
            "'x^3 + 9y^3 + 73z^3' --bound 10^4",
            "'y^2 = x^4 + 9' --bound 1000",
            "'x^3 + 2y^3 + w*z^3' --field 'w^2 - 2' --bound 100",
        ]);

fn run(call: &Call, report: &Report) -> Result<()> {
    let (bound, control) = (call.require(&BOUND, parse_integer)?, call.control());
    match call.input.model_over_field(control)? {
        Some(model) => {
            list(&model, &bound, report, &|| model.search_over_field(bound.to_u64().unwrap_or(u64::MAX), control))
        }
        None => {
            let model = call.input.model()?;
            list(model, &bound, report, &|| model.search_up_to(&bound, control))
        }
    }
}

type Points<F> = Vec<Vec<<F as Ring>::Element>>;

fn list<F: Notation>(
    model: &Model<F>,
    bound: &Integer,
    report: &Report,
    search: &dyn Fn() -> Result<Points<F>>,
) -> Result<()> {
    report.model(model);
    report.set("bound", bound);
    let (k, points) = (model.ring(), search()?);
    report.say(|| format!("{} up to {bound}", plural(points.len(), "point")));
    for point in &points {
        report.say(|| format!("  ({})", point.iter().map(|a| k.write(a).text()).collect::<Vec<_>>().join(" : ")));
    }
    report.set("points", Value::list(points.iter().map(|point| k.write_vector(point))));
    Ok(())
}
