//! `pairing` and `pair`: the Cassels–Tate pairings with the 2-Selmer group, of a curve and of one covering.

use super::lift::{descent_on_jacobian, report_pairing};
use crate::curve::{Curve, Point};
use crate::descent::{FourDescent, SelmerGroup};
use crate::number_field::GlobalField;
use crate::operations::call::Call;
use crate::operations::operation::Operation;
use crate::operations::parameter::{CURVE, Kind, MODEL, PROOF, Parameter};
use crate::operations::report::Report;
use crate::operations::value::{Notation, Value};
use crate::operations::wording::{rank_bound, standing};
use crate::{Error, Result};

const N: Parameter =
    Parameter::degree(&[2, 4], "2 to pair Sel_2 with itself, 4 to pair Sel_4 with it as well").with_default("2");

/// The groups whose images in Sel₂ the pairings show, with their fields in the record.
const IMAGES: [(u32, &str); 2] = [(4, "image_of_sel4"), (8, "image_of_sel8")];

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
    let (n, options) = (call.arguments.degree(&N), &call.options);
    if let Some(curve) = call.input.curve_over_field(call.control())? {
        if n != 2 {
            return Err(Error::Unsupported("over a number field the pairing is computed for n = 2 only".into()));
        }
        report_curve(&curve, call, report)?;
        let group = SelmerGroup::compute(&curve, 2, options)?;
        report_group(&group, report);
        let matrix = group.pairing_matrix(&(0..group.dimension()).collect::<Vec<_>>(), options)?;
        let [rows, kernel] = [&matrix, &matrix.left_kernel()].map(|m| m.iter_rows().map(<[_]>::to_vec).collect());
        report_rows("pairing", "the pairing on its basis", rows, report);
        report_image(&group, IMAGES[0], kernel, report);
        return Ok(());
    }
    let curve = call.input.curve()?;
    let points = report_curve(curve, call, report)?;
    let descent = FourDescent::compute(curve, options)?;
    report_group(descent.group(), report);
    report_rows("pairing", "the pairing on its basis", descent.pairing(options)?, report);
    for image in IMAGES.into_iter().filter(|&(m, _)| m <= 2 * n) {
        report_image(descent.group(), image, descent.image(image.0, &points, options)?, report);
    }
    Ok(())
}

/// Opens the result, and reads the known points.
fn report_curve<K: GlobalField + Notation>(
    curve: &Curve<K>,
    call: &Call,
    report: &Report,
) -> Result<Vec<Point<K::Element>>> {
    report.curve(curve);
    report.set("n", call.arguments.degree(&N));
    Ok(call.read(&MODULO, |text| call.input.points(text, curve))?.unwrap_or_default())
}

fn report_group<K: GlobalField>(group: &SelmerGroup<K>, report: &Report) {
    report.set("selmer_dimension", group.dimension());
    report.set("rank_upper", group.rank_upper());
    report.set("assumes", group.assumptions());
    report.say(|| format!("dim Sel_2 = {}", group.dimension()));
}

fn report_image<K: GlobalField>(
    group: &SelmerGroup<K>,
    (m, name): (u32, &'static str),
    basis: Vec<Vec<u8>>,
    report: &Report,
) {
    let (dimension, rank_upper) = (basis.len(), basis.len().saturating_sub(group.torsion_dimension()));
    report.set("rank_upper", rank_upper);
    let bound = format!("{} {}", rank_bound(rank_upper), standing(group.assumptions()));
    report_rows(name, &format!("the image of Sel_{m} has dimension {dimension}, {bound}"), basis, report);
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
