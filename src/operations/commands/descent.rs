//! `descent`: the n-Selmer group with its coverings.

use super::composite::{self, BOUND, is_composite};
use super::model::excess_places;
use super::selmer::{self, selmer_group};
use crate::curve::Curve;
use crate::descent::Options;
use crate::number_field::GlobalField;
use crate::operations::call::{Arguments, Call};
use crate::operations::listing::{LIMIT, Listing};
use crate::operations::operation::Operation;
use crate::operations::parameter::{CURVE, Kind, METHOD, PROOF, Parameter};
use crate::operations::report::Report;
use crate::operations::value::{Notation, Value};
use crate::{Error, Result};

const N: Parameter =
    Parameter::degree(&[2, 3, 4, 5, 6, 12], "2 for quartics, 3 for cubics, 5 for quintics; 4, 6 or 12 for quadrics")
        .with_default("3");

const MODULO: Parameter = Parameter {
    help: "Known points, as [[x,y],...]: gives their images, and models only for the quotient by them",
    ..selmer::MODULO
};

const MAPS: Parameter = Parameter::flag(
    "maps",
    "Include the covering maps to the curve as given, for n = 2 and 3; for n = 6 and 12, those to a covering of degree 3 or 4",
);

pub(super) const DESCENT: Operation = Operation::new(
    "descent",
    "The n-Selmer group, with a minimised, reduced model for each pair ± of nonzero elements",
    &[CURVE, N, MODULO, MAPS, LIMIT, BOUND, METHOD, PROOF],
    run,
)
.with_check(check_method)
.with_other_kind(|arguments| (arguments.degree(&N) == 4).then_some(Kind::Model))
.with_examples(&[
    "'[1,1,0,-1154,-15345]'",
    "-n 2 --maps --format gp 'y^2 = x^3 + 7823'",
    "-n 5 --limit 1 '[1,-1,0,-332311,-73733731]'",
    "-n 4 'y^2 = -18x^4 + 116x^3 + 48x^2 - 12x + 30'",
    "-n 6 --bound 1000 'y^2 = x^3 + 7823'",
    "--modulo '[[0,0]]' '[0,1,1,-2,0]'",
]);

/// An error if the method or the search does not exist for this n.
fn check_method(arguments: &Arguments) -> Result<()> {
    match (arguments.degree(&N), arguments.method()) {
        (n, Some(_)) if is_composite(n) => Err(Error::Unsupported(format!("there is no choice of method for n = {n}"))),
        (n, _) if !is_composite(n) && arguments.text(&BOUND).is_some() => {
            Err(Error::Unsupported(format!("a bound needs n = 4, 6 or 12: for n = {n}, give the models to `search`")))
        }
        (n, method) => method.map_or(Ok(()), |method| method.check(n as usize)),
    }
}

fn run(call: &Call, report: &Report) -> Result<()> {
    let n = call.arguments.degree(&N);
    match call.input.curve_over_field(call.control())? {
        Some(curve) => list_coverings(&curve, call, report),
        None if call.input.model().is_ok() => match call.arguments.text(&BOUND) {
            None => super::lift::run(call, report),
            Some(_) => Err(Error::Unsupported("a bound needs a curve: give the lifts of a quartic to `search`".into())),
        },
        None if is_composite(n) => composite::descent(n, &MODULO, call.arguments.flag(&MAPS), call, report),
        None => list_coverings(call.input.curve()?, call, report),
    }
}

fn list_coverings<K: GlobalField + Notation>(curve: &Curve<K>, call: &Call, report: &Report) -> Result<()> {
    let (n, wants_maps) = (call.arguments.degree(&N), call.arguments.flag(&MAPS));
    let (group, elements) = selmer_group(curve, n, call, report)?;
    let compute = move |element: &[u8], options: &Options| {
        let covering = group.covering(element, options)?;
        let map = wants_maps.then(|| covering.map()).flatten();
        let map = map.map(|forms| {
            ("map", Value::list(forms.map(|form| group.curve().ring().write_form(&form, &["x", "y", "z"]))))
        });
        let excess = (!covering.excess().is_empty()).then(|| ("not_minimal_at", excess_places(covering.excess())));
        Ok([("coefficients", Value::model(covering.model()))].into_iter().chain(excess).chain(map).collect())
    };
    let total = elements.total();
    Listing::new(elements, total, compute).report(call, report, |coverings| heading(call, coverings))
}

fn heading(call: &Call, coverings: Option<&str>) -> String {
    let group = if call.arguments.text(&MODULO).is_some() { "quotient" } else { "group" };
    let Some(coverings) = coverings else { return format!("no coverings: the {group} is trivial") };
    let n = call.arguments.degree(&N);
    let each = if n == 2 { "nonzero element" } else { "pair ± of nonzero elements" };
    let notes = match (n, call.arguments.flag(&MAPS)) {
        (5, _) => ", cut out by the 4 × 4 Pfaffians of",
        (_, true) => ", with maps (X : Y : Z) to E",
        _ => "",
    };
    format!("{coverings}, one for each {each} of the {group}{notes}:")
}
