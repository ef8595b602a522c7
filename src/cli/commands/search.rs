//! `ndescent search`.

use super::model::report_model;
use super::plural;
use crate::cli::arguments::{ModelInput, bound};
use crate::cli::report::Report;
use crate::cli::value::Value;
use clap::Args;
use ndescent::Result;
use ndescent::algebra::Rationals;
use ndescent::model::Model;

const EXAMPLES: &str = "\
Examples:
  ndescent search 'x^3 + 9y^3 + 73z^3' --bound 10^4
  ndescent search 'y^2 = x^4 + 9' --bound 1000";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Search {
    #[command(flatten)]
    pub input: ModelInput,
    /// The largest absolute value of a coordinate, such as 10^6; in degree 2, of x and z
    #[arg(long, value_name = "B", value_parser = bound)]
    bound: u64,
}

impl Search {
    pub fn run(&self, model: &Model<Rationals>, report: &Report) -> Result<()> {
        report_model(model, report);
        report.set("bound", Value::Number(self.bound.into()));
        let points = model.search(self.bound, &report.control)?;
        report.say(|| format!("{} up to {}", plural(points.len(), "point"), self.bound));
        for point in &points {
            report.say(|| format!("  ({})", point.iter().map(ToString::to_string).collect::<Vec<_>>().join(" : ")));
        }
        report.set("points", Value::list(&points, |point| Value::numbers(point)));
        Ok(())
    }
}
