//! `lift`: the 4-coverings above one quartic.

use crate::algebra::Rationals;
use crate::curve::MinimalModel;
use crate::descent::{FourDescent, Options, SelmerGroup};
use crate::input::parse_points;
use crate::model::Model;
use crate::operations::call::Call;
use crate::operations::listing::{LIMIT, Listing};
use crate::operations::operation::Operation;
use crate::operations::parameter::{Kind, MODEL, PROOF, Parameter};
use crate::operations::report::Report;
use crate::operations::value::Value;
use crate::operations::wording::standing;
use crate::{Error, Integer, Result};
use std::sync::Arc;

const QUARTIC: Parameter = Parameter { help: "y^2 + P*y = Q, or its 8 coefficients", ..MODEL };

const MODULO: Parameter = Parameter::new(
    "modulo",
    "POINTS",
    Kind::Text,
    "Known points of the minimal Jacobian, as [[x,y],...]: gives models only modulo their doubles",
);

pub(super) const LIFT: Operation = Operation::new(
    "lift",
    "The everywhere locally soluble 4-coverings above a quartic, one for each pair ±",
    &[QUARTIC, MODULO, LIMIT, PROOF],
    run,
)
.with_examples(&["'y^2 = -18x^4 + 116x^3 + 48x^2 - 12x + 30'", "'y^2 = 2x^4 - 34'"]);

pub(super) fn run(call: &Call, report: &Report) -> Result<()> {
    let model = call.input.model()?;
    if model.degree() != 2 {
        return Err(Error::invalid(format!("a model of degree 2 is needed, not one of degree {}", model.degree())));
    }
    let none = |reason: &str| {
        let listing = Listing::new(std::iter::empty(), Integer::ZERO, |_, _| Ok(Vec::new()));
        listing.report(call, report, |_| format!("no coverings: {reason}"))
    };
    let Some(descent) = descent_on_jacobian(model, call, report)? else {
        return none("the quartic has no rational point (unconditional)");
    };
    let points = call.read(&MODULO, |text| parse_points(text, descent.group().curve()))?;
    let (element, values) = report_pairing(&descent, model, call, report)?;
    if values.contains(&1) {
        return none("the quartic has no rational point (unconditional)");
    }
    let lifts = descent.lifts(&element, &call.options)?.ok_or_else(|| Error::internal("the kernel does not lift"))?;
    let (twists, total) = lifts.twists_modulo(points.as_deref().unwrap_or_default())?;
    let compute =
        move |twist: &[u8], options: &Options| Ok(vec![("coefficients", Value::model(&lifts.model(twist, options)?))]);
    let standing = standing(descent.group().assumptions());
    Listing::new(twists, total, compute).report(call, report, |coverings| {
        format!(
            "{} {standing}, each after the twist by Sel_2 that takes the first to it:",
            coverings.unwrap_or_default()
        )
    })
}

/// Reports a model, its minimal Jacobian and its local solubility. The descent is made if the model is soluble.
pub(super) fn descent_on_jacobian(
    model: &Model<Rationals>,
    call: &Call,
    report: &Report,
) -> Result<Option<FourDescent>> {
    let control = call.control();
    report.model(model);
    let jacobian = MinimalModel::new(&model.jacobian()?, control)?;
    report.curve(jacobian.curve());
    let places = model.insoluble_places(control)?;
    report.set("locally_soluble", places.is_empty());
    report.set("insoluble_at", Value::list(places.iter().cloned()));
    if !places.is_empty() {
        report.set("assumes", Value::empty());
        report.say(|| {
            format!("no local point at {}", places.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
        });
        return Ok(None);
    }
    let minimal = MinimalModel::with_primes(jacobian.curve(), &jacobian.bad_primes(), control)?;
    let group = SelmerGroup::of_minimal(&minimal, 2, &call.options)?;
    report.set("selmer_dimension", group.dimension());
    report.set("assumes", group.assumptions());
    Ok(Some(FourDescent::new(Arc::new(group))))
}

/// Reports and returns the element of Sel₂ under a model, and the pairing of the model with the basis.
pub(super) fn report_pairing(
    descent: &FourDescent,
    model: &Model<Rationals>,
    call: &Call,
    report: &Report,
) -> Result<(Vec<u8>, Vec<u8>)> {
    let (element, values) = (descent.element_of(model, &call.options)?, descent.pairing_with(model, &call.options)?);
    let [first, second] = [&element, &values].map(|list| Value::list(list.iter().copied()));
    let relation = if model.degree() == 2 { "is" } else { "lies above" };
    report.say(|| {
        format!("it {relation} the element {} of Sel_2, and pairs with the basis to {}", first.text(), second.text())
    });
    report.set("element", first);
    report.set("pairing", second);
    Ok((element, values))
}
