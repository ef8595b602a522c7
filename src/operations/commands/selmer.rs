//! `selmer`: the n-Selmer group.

use super::composite::{self, is_composite};
use crate::Result;
use crate::curve::Curve;
use crate::descent::{Elements, SelmerGroup};
use crate::number_field::GlobalField;
use crate::operations::call::Call;
use crate::operations::operation::Operation;
use crate::operations::parameter::{CURVE, Kind, PROOF, Parameter};
use crate::operations::report::Report;
use crate::operations::value::{Notation, Value};
use crate::operations::wording::{rank_bound, standing};

const N: Parameter =
    Parameter::degree(&[2, 3, 4, 5, 6, 7, 12], "2, 3, 4, 5, 6 or 12; or 7 if E[7] is reducible enough")
        .with_default("3");

pub(super) const MODULO: Parameter =
    Parameter::new("modulo", "POINTS", Kind::Text, "Known points, as [[x,y],...]: gives their images in the group");

pub(super) const SELMER: Operation = Operation::new(
    "selmer",
    "The structure of the n-Selmer group, and the rank bound",
    &[CURVE, N, MODULO, PROOF],
    run,
)
.with_examples(&[
    "'[1,1,0,-1154,-15345]'",
    "-n 2 0 0 1 -1 0",
    "--proof unconditional 'y^2 + y = x^3 - x'",
    "--json --timeout 60 --file allcurves.00000-09999",
]);

fn run(call: &Call, report: &Report) -> Result<()> {
    let n = call.arguments.degree(&N);
    match call.input.curve_over_field(call.control())? {
        Some(curve) => selmer_group(&curve, n, call, report).map(drop),
        None if is_composite(n) => composite::selmer_group(n, &MODULO, call, report).map(drop),
        None => selmer_group(call.input.curve()?, n, call, report).map(drop),
    }
}

/// Reports the group for a prime n and the images of the known points. Returns it with the elements of the quotient.
pub(super) fn selmer_group<K: GlobalField + Notation>(
    curve: &Curve<K>,
    n: u32,
    call: &Call,
    report: &Report,
) -> Result<(SelmerGroup<K>, Elements)> {
    report.curve(curve);
    report.set("n", n);
    let points = call.read(&MODULO, |text| call.input.points(text, curve))?;
    let group = SelmerGroup::compute(curve, n, &call.options)?;
    let (dimension, rank_upper) = (group.dimension(), group.rank_upper());
    report.set("selmer_dimension", dimension);
    report.set("rank_upper", rank_upper);
    report.set("assumes", group.assumptions());
    report.set("selmer_structure", Value::list(vec![n; dimension]));
    report.say(|| format!("dim Sel_{n} = {dimension}, {} {}", rank_bound(rank_upper), standing(group.assumptions())));

    let elements = group.elements(points.as_deref().unwrap_or_default())?;
    if let Some(points) = points {
        report.set("point_images", Value::empty());
        for point in points {
            let image = Value::list(group.image_of(&point)?);
            report.say(|| {
                format!("the point {} has the image {}", curve.ring().write_point(&point).text(), image.text())
            });
            report.append("point_images", image);
        }
        report.set("quotient_dimension", elements.dimension());
        report.say(|| format!("the quotient by the points has dimension {}", elements.dimension()));
    }
    Ok((group, elements))
}
