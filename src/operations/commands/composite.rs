//! `selmer` and `descent` for n = 4, 6 and 12.

use crate::algebra::QQ;
use crate::descent::{CompositeCovering, CompositeElements, CompositeSelmerGroup, Options};
use crate::input::{parse_integer, parse_points};
use crate::operations::call::Call;
use crate::operations::listing::Listing;
use crate::operations::parameter::{Kind, Parameter};
use crate::operations::report::Report;
use crate::operations::value::{Member, Notation, Value};
use crate::operations::wording::{rank_bound, standing};
use crate::{Integer, Result};

pub(super) const BOUND: Parameter = Parameter::new(
    "bound",
    "B",
    Kind::Size,
    "For n = 4, 6 and 12: searches each covering up to this size of a coordinate, and maps its points to the curve",
);

pub(super) fn is_composite(n: u32) -> bool {
    [4, 6, 12].contains(&n)
}

/// Reports the group and the images of the known points. Returns it with the elements of the quotient.
pub(super) fn selmer_group(
    n: u32,
    modulo: &Parameter,
    call: &Call,
    report: &Report,
) -> Result<(CompositeSelmerGroup, CompositeElements)> {
    let curve = call.input.curve()?;
    report.curve(curve);
    report.set("n", n);
    let points = call.read(modulo, |text| parse_points(text, curve))?;
    let group = CompositeSelmerGroup::compute(curve, n, &call.options)?;
    report.set("rank_upper", group.rank_upper());
    report.set("assumes", group.assumptions());
    report.set("selmer_structure", Value::list(group.structure()));
    report.say(|| {
        let factors: Vec<_> = group.structure().iter().map(|order| format!("Z/{order}")).collect();
        let structure = if factors.is_empty() { "0".into() } else { factors.join(" × ") };
        format!("Sel_{n} = {structure}, {} {}", rank_bound(group.rank_upper()), standing(group.assumptions()))
    });
    if let Some(points) = &points {
        report.set("point_images", Value::empty());
        for point in points {
            let image = Value::list(group.image_of(point, &call.options)?);
            report.say(|| format!("the point {} has the image {}", QQ.write_point(point).text(), image.text()));
            report.append("point_images", image);
        }
    }
    let elements = group.elements(&points.unwrap_or_default(), &call.options)?;
    Ok((group, elements))
}

/// Reports the group and its coverings.
pub(super) fn descent(n: u32, modulo: &Parameter, wants_maps: bool, call: &Call, report: &Report) -> Result<()> {
    let bound = call.read(&BOUND, parse_integer)?;
    let (group, elements) = selmer_group(n, modulo, call, report)?;
    let compute = move |element: &[u8], options: &Options| {
        let covering = group.covering(element, options)?;
        let mut members = vec![("coefficients", Value::model(covering.model()))];
        if let Some((factor, matrix)) = covering.projection().filter(|_| wants_maps) {
            let matrix = Value::Matrix(matrix.map(|form| QQ.write_form(form, covering.model().variable_names())));
            members.extend([("matrix", matrix), ("factor", Value::model(factor))]);
        }
        if let Some(bound) = &bound {
            members.extend(search(&covering, bound, options)?);
        }
        Ok(members)
    };
    let (total, group) = (elements.total(), if call.arguments.text(modulo).is_some() { "quotient" } else { "group" });
    Listing::new(elements, total, compute).report(call, report, |coverings| match coverings {
        Some(coverings) => format!("{coverings}, one for each pair ± of elements of order {n} of the {group}:"),
        None => format!("no coverings: the {group} has no element of order {n}"),
    })
}

/// The points of a covering up to a bound, and their images on the curve.
fn search(covering: &CompositeCovering, bound: &Integer, options: &Options) -> Result<[Member; 2]> {
    let points = covering.model().search_up_to(bound, options.control())?;
    let image =
        |point: &Vec<_>| options.control().check().and_then(|()| Ok(QQ.write_point(&covering.map_point(point)?)));
    let images = points.iter().map(image).collect::<Result<Vec<_>>>()?;
    Ok([("points", Value::list(points.into_iter().map(Value::list))), ("images", Value::list(images))])
}
