//! `ndescent isogeny`.

use super::{first_of, for_each_model, listed, plural, rank_bound, report_curve, standing};
use crate::cli::arguments::CurveInput;
use crate::cli::report::Report;
use crate::cli::value::Value;
use clap::Args;
use ndescent::algebra::Rationals;
use ndescent::curve::Curve;
use ndescent::descent::{IsogenyDescent, IsogenySelmerGroup, Options, isogeny_descent};
use ndescent::{Assumptions, Control, Result};

const EXAMPLES: &str = "\
Examples:
  ndescent isogeny '[1,0,1,84,202]'
  ndescent isogeny --cubics 'y^2 = x^3 - 24300'
  ndescent isogeny --limit 2 --json '[0,-908800736629952526116772283648363]'";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Isogenies {
    #[command(flatten)]
    pub input: CurveInput,
    /// Also a minimised, reduced cubic for each pair ± of nonzero elements
    #[arg(long)]
    cubics: bool,
    /// Only the first K cubics of each group; implies --cubics
    #[arg(long, value_name = "K")]
    limit: Option<usize>,
}

impl Isogenies {
    pub fn run(&self, curve: &Curve<Rationals>, report: &Report) -> Result<()> {
        report_curve(curve, report);
        let options = self.input.options(None, &report.control);
        let descents = isogeny_descent(curve, &options)?;
        let best = descents.iter().map(IsogenyDescent::rank_upper).min();
        let assumptions =
            descents.iter().map(IsogenyDescent::assumptions).fold(Assumptions::default(), Assumptions::and);
        report.set("rank_upper", best.map_or(Value::Unknown, Value::count));
        report.set("assumes", Value::assumptions(assumptions));
        report.set("isogenies", Value::List(Vec::new()));
        if descents.is_empty() {
            report.say(|| "no rational 3-isogeny".to_string());
        }
        // A failure among the cubics costs no isogeny its dimensions.
        let mut outcome = Ok(());
        for descent in &descents {
            let mut fields = report_dimensions(descent, report);
            let groups =
                [("cubics", "Sel(phi)", descent.selmer()), ("dual_cubics", "Sel(dual)", descent.dual_selmer())];
            for (field, name, group) in groups.into_iter().filter(|_| self.cubics || self.limit.is_some()) {
                let mut cubics = Vec::new();
                outcome = outcome.and_then(|()| self.list_cubics(name, group, &options, report, &mut cubics));
                fields.push((field, Value::List(cubics)));
            }
            report.append("isogenies", Value::Record(fields));
        }
        outcome
    }

    fn list_cubics(
        &self,
        name: &str,
        group: &IsogenySelmerGroup,
        options: &Options,
        report: &Report,
        cubics: &mut Vec<Value>,
    ) -> Result<()> {
        let total = group.elements().total();
        let count = listed(&total, self.limit)?;
        if count > 0 {
            report.say(|| format!("  {}{} in {name}:", first_of(count, &total), plural(&total, "cubic")));
        }
        let compute = |element: &[u8], control: &Control| {
            Ok(Value::Model(group.covering(element, &options.clone().with_control(control.clone()))?.model().clone()))
        };
        for_each_model(group.elements(), count, &report.control, compute, |element, model| {
            let element = Value::element(element);
            report.say(|| format!("    {}  {}", element.text(), model.text()));
            cubics.push(Value::Record(vec![("element", element), ("coefficients", model)]));
        })
    }
}

/// Says what one isogeny gives, and returns the fields of its record.
fn report_dimensions(descent: &IsogenyDescent, report: &Report) -> Vec<(&'static str, Value)> {
    let (dimension, dual_dimension) = (descent.selmer().dimension(), descent.dual_selmer().dimension());
    report.say(|| format!("phi: E -> {}", descent.image()));
    report.say(|| {
        let bound = format!("{} {}", rank_bound(descent.rank_upper()), standing(descent.assumptions()));
        format!("  dim Sel(phi) = {dimension}, dim Sel(dual) = {dual_dimension}, {bound}")
    });
    vec![
        ("image", Value::Curve(descent.image().clone())),
        ("selmer_dimension", Value::count(dimension)),
        ("dual_selmer_dimension", Value::count(dual_dimension)),
        ("rank_upper", Value::count(descent.rank_upper())),
    ]
}
