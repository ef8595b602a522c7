//! `pairing` and `pair`: the Cassels–Tate pairings with the 2-Selmer group, of a curve and of one covering.

use super::lift::{descent_on_jacobian, report_pairing};
use crate::descent::FourDescent;
use crate::input::parse_points;
use crate::operations::call::Call;
use crate::operations::operation::Operation;
use crate::operations::parameter::{CURVE, Kind, MODEL, PROOF, Parameter};
use crate::operations::report::Report;
use crate::operations::value::Value;
use crate::operations::wording::{rank_bound, standing};
use crate::{Error, Result};

const N: Parameter =
    Parameter::degree(&[2, 4], "2 to pair Sel_2 with itself, 4 to pair Sel_4 with it as well").with_default("2");

const MODULO: Parameter = Parameter::new(
    "modulo",
    "POINTS",
    Kind::Text,
    "Known points, as [[x,y],...], whose 4-coverings need not be paired",
);

pub(super) const PAIRING: Operation = Operation::new(
    "pairing",
    "The Cassels-Tate pairing with the 2-Selmer group, and the rank bound",
    &[CURVE, N, MODULO, PROOF],
    run_on_curve,
)
.with_examples(&["'[0,-1,1,-929,-10595]'", "-n 4 'y^2 = x^3 - 1221'"]);

const COVERING: Parameter = Parameter { help: "y^2 + P*y = Q; two quadrics; or 8 or 20 coefficients", ..MODEL };

pub(super) const PAIR: Operation = Operation::new(
    "pair",
    "The Cassels-Tate pairing of a 2- or 4-covering with the 2-Selmer group",
    &[COVERING, PROOF],
    run_on_model,
)
.with_examples(&["'y^2 = 2x^4 - 34'", "'[1,0,1,2,1,1,0,1,-2,1,0,0,1,-1,-1,1,1,0,1,1]'"]);

fn run_on_curve(call: &Call, report: &Report) -> Result<()> {
    let (curve, n, options) = (call.input.curve()?, call.arguments.degree(&N), &call.options);
    report.curve(curve);
    report.set("n", n);
    let points = call.read(&MODULO, |text| parse_points(text, curve))?.unwrap_or_default();
    let descent = FourDescent::compute(curve, options)?;
    let group = descent.group();
    report.set("selmer_dimension", group.dimension());
    report.set("rank_upper", group.rank_upper());
    report.set("assumes", group.assumptions());
    report.say(|| format!("dim Sel_2 = {}", group.dimension()));
    report_rows("pairing", "the pairing on its basis", descent.pairing(options)?, report);
    for (m, name) in [(4, "image_of_sel4"), (8, "image_of_sel8")].into_iter().filter(|&(m, _)| m <= 2 * n) {
        let basis = descent.image(m, &points, options)?;
        let (dimension, rank_upper) = (basis.len(), basis.len().saturating_sub(group.torsion_dimension()));
        report.set("rank_upper", rank_upper);
        let bound = format!("{} {}", rank_bound(rank_upper), standing(group.assumptions()));
        report_rows(name, &format!("the image of Sel_{m} has dimension {dimension}, {bound}"), basis, report);
    }
    Ok(())
}

fn report_rows(name: &'static str, heading: &str, rows: Vec<Vec<u8>>, report: &Report) {
    let rows: Vec<Value> = rows.into_iter().map(Value::list).collect();
    report.say(|| format!("{heading}{}", if rows.is_empty() { "" } else { ":" }));
    rows.iter().for_each(|row| report.say(|| format!("  {}", row.text())));
    report.set(name, Value::list(rows));
}

fn run_on_model(call: &Call, report: &Report) -> Result<()> {
    let model = call.input.model()?;
    if ![2, 4].contains(&model.degree()) {
        return Err(Error::invalid(format!(
            "a model of degree 2 or 4 is needed, not one of degree {}",
            model.degree()
        )));
    }
    let is_obstructed = match descent_on_jacobian(model, call, report)? {
        Some(descent) => report_pairing(&descent, model, call, report)?.1.contains(&1),
        None => true,
    };
    report.set("obstructed", is_obstructed);
    report.say(|| match is_obstructed {
        true => "the model has no rational point (unconditional)".into(),
        false => "the pairing does not rule out a rational point".into(),
    });
    Ok(())
}
