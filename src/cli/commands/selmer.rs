//! `ndescent selmer` and `ndescent descent`.

use super::{first_of, for_each_model, listed, plural, rank_bound, report_curve, standing};
use crate::cli::arguments::{CurveInput, MethodName, one_of};
use crate::cli::report::Report;
use crate::cli::value::Value;
use clap::Args;
use ndescent::algebra::Rationals;
use ndescent::curve::Curve;
use ndescent::descent::{Elements, Options, SelmerGroup};
use ndescent::input::parse_points;
use ndescent::{Control, Result};

const SELMER_EXAMPLES: &str = "\
Examples:
  ndescent selmer '[1,1,0,-1154,-15345]'
  ndescent selmer -n 2 0 0 1 -1 0
  ndescent selmer --proof unconditional 'y^2 + y = x^3 - x'
  ndescent selmer --json --timeout 60 --file allcurves.00000-09999";

const DESCENT_EXAMPLES: &str = "\
Examples:
  ndescent descent '[1,1,0,-1154,-15345]'
  ndescent descent -n 2 --maps --format gp 'y^2 = x^3 + 7823'
  ndescent descent -n 5 --limit 1 '[1,-1,0,-332311,-73733731]'
  ndescent descent --modulo '[[0,0]]' '[0,1,1,-2,0]'";

#[derive(Args)]
#[command(after_help = SELMER_EXAMPLES)]
pub struct Selmer {
    #[command(flatten)]
    pub input: CurveInput,
    /// 2, 3 or 5; or 7 if E[7] is reducible enough
    #[arg(short, default_value = "3", value_parser = one_of(&[2, 3, 5, 7]))]
    n: u32,
    /// Known points, as [[x,y],...]: gives their images in the group
    #[arg(long, value_name = "POINTS")]
    modulo: Option<String>,
}

#[derive(Args)]
#[command(after_help = DESCENT_EXAMPLES)]
pub struct Descent {
    #[command(flatten)]
    pub input: CurveInput,
    /// 2 for quartics, 3 for cubics, 5 for quintics
    #[arg(short, default_value = "3", value_parser = one_of(&[2, 3, 5]))]
    n: u32,
    /// Known points, as [[x,y],...]: gives their images, and models only for the quotient by them
    #[arg(long, value_name = "POINTS")]
    modulo: Option<String>,
    /// Include the covering maps to the curve as given, for n = 2 and 3
    #[arg(long)]
    maps: bool,
    /// Only the first K models; needed if there are more than 10000
    #[arg(long, value_name = "K")]
    limit: Option<usize>,
    /// How equations are recovered [default: the fastest way]
    #[arg(long, ignore_case = true)]
    method: Option<MethodName>,
}

impl Selmer {
    pub fn run(&self, curve: &Curve<Rationals>, report: &Report) -> Result<()> {
        let options = self.input.options(None, &report.control);
        selmer_group(curve, self.n, self.modulo.as_deref(), &options, report).map(drop)
    }
}

impl Descent {
    /// An error if the method does not exist for this n.
    pub fn check_method(&self) -> Result<()> {
        let method = self.input.options(self.method, &Control::new()).method();
        method.map_or(Ok(()), |method| method.check(self.n as usize))
    }

    pub fn run(&self, curve: &Curve<Rationals>, report: &Report) -> Result<()> {
        let options = self.input.options(self.method, &report.control);
        let (group, elements) = selmer_group(curve, self.n, self.modulo.as_deref(), &options, report)?;
        let count = listed(&elements.total(), self.limit)?;
        report.set("coverings", Value::List(Vec::new()));
        report.say(|| self.heading(&elements, count));
        let compute = |element: &[u8], control: &Control| {
            let covering = group.covering(element, &options.clone().with_control(control.clone()))?;
            let map = self.maps.then(|| covering.map()).flatten().map(|map| map.map(Value::Polynomial));
            Ok((Value::Model(covering.model().clone()), map))
        };
        for_each_model(elements, count, &report.control, compute, |element, (model, map)| {
            let element = Value::element(element);
            report.say(|| format!("  {}  {}", element.text(), model.text()));
            for (name, form) in ["X", "Y", "Z"].iter().zip(map.iter().flatten()) {
                report.say(|| format!("    {name} = {}", form.text()));
            }
            let mut fields = vec![("element", element), ("coefficients", model)];
            fields.extend(map.map(|map| ("map", Value::List(map.into()))));
            report.append("coverings", Value::Record(fields));
        })
    }

    fn heading(&self, elements: &Elements, count: usize) -> String {
        let total = elements.total();
        let group = if self.modulo.is_some() { "quotient" } else { "group" };
        if total.is_zero() {
            return format!("no coverings: the {group} is trivial");
        }
        let part = first_of(count, &total);
        let each = if self.n == 2 { "nonzero element" } else { "pair ± of nonzero elements" };
        let notes = match (self.n, self.maps) {
            (5, _) => ", cut out by the 4 × 4 Pfaffians of",
            (_, true) => ", with maps (X : Y : Z) to E",
            _ => "",
        };
        format!("{part}{}, one for each {each} of the {group}{notes}:", plural(total, "covering"))
    }
}

/// Reports the group and the images of the known points. Returns it with the elements of the quotient.
fn selmer_group(
    curve: &Curve<Rationals>,
    n: u32,
    modulo: Option<&str>,
    options: &Options,
    report: &Report,
) -> Result<(SelmerGroup, Elements)> {
    report_curve(curve, report);
    report.set("n", Value::count(n));
    let points = modulo.map_or(Ok(Vec::new()), |text| parse_points(text, curve))?;
    let group = SelmerGroup::compute(curve, n, options)?;
    let (dimension, rank_upper) = (group.dimension(), group.rank_upper());
    report.set("selmer_dimension", Value::count(dimension));
    report.set("rank_upper", Value::count(rank_upper));
    report.set("assumes", Value::assumptions(group.assumptions()));
    report.say(|| format!("dim Sel_{n} = {dimension}, {} {}", rank_bound(rank_upper), standing(group.assumptions())));

    let elements = group.elements(&points)?;
    if modulo.is_some() {
        report.set("point_images", Value::List(Vec::new()));
        for point in points {
            let image = Value::element(&group.image_of(&point)?);
            report.say(|| format!("the point {} has the image {}", Value::Point(point).text(), image.text()));
            report.append("point_images", image);
        }
        report.set("quotient_dimension", Value::count(elements.dimension()));
        report.say(|| format!("the quotient by the points has dimension {}", elements.dimension()));
    }
    Ok((group, elements))
}
