//! Single steps on genus one models.

use super::algebras::report_answer;
use crate::algebra::Rationals;
use crate::curve::Curve;
use crate::input::{Entry, Over, parse_curve_over, vector_within};
use crate::model::{Model, Transformation};
use crate::number_field::GlobalField;
use crate::operations::call::{Call, blaming};
use crate::operations::operation::Operation;
use crate::operations::parameter::{Kind, MODEL, Parameter};
use crate::operations::report::Report;
use crate::operations::value::{Notation, Value};
use crate::{Error, Result, theta};

const OTHER: Parameter = Parameter::new("other", "M", Kind::Text, "A second model").required();
const JACOBIAN: Parameter = Parameter::new("curve", "CURVE", Kind::Text, "An equation of the Jacobian").required();
const POINT: Parameter = Parameter::new("point", "P", Kind::Text, "A point of the model: gives its image instead");

/// Runs a function of the smooth input, over the field that it has.
macro_rules! over_its_field {
    ($step:ident) => {
        |call, report| match call.input.model_over_field(call.control())? {
            Some(model) => blaming(call.blame, MODEL.name, model.jacobian()).and_then(|_| $step(&model, call, report)),
            None => $step(smooth(call)?, call, report),
        }
    };
}

pub(super) const INVARIANTS: Operation =
    Operation::new("invariants", "c4, c6 and the Jacobian that has them", &[MODEL], over_its_field!(invariants));

pub(super) const MINIMISE: Operation = Operation::new(
    "minimise",
    "An equivalent integral model of least discriminant",
    &[MODEL],
    over_its_field!(minimise),
);

pub(super) const REDUCE: Operation = Operation::new(
    "reduce",
    "A model with small coefficients, equivalent over the integers",
    &[MODEL],
    over_its_field!(reduce),
);

pub(super) const INSOLUBLE: Operation =
    Operation::new("insoluble", "The places where a model has no point", &[MODEL], over_its_field!(insoluble));

pub(super) const COVERING_MAP: Operation = Operation::new(
    "covering_map",
    "The covering map from a model to its Jacobian, as forms in degrees 2 and 3, or on a point",
    &[MODEL, JACOBIAN, POINT],
    covering_map,
);

pub(super) const EQUIVALENT: Operation =
    Operation::new("equivalent", "Whether two models are equivalent", &[MODEL, OTHER], over_its_field!(equivalent));

pub(super) const SUM: Operation = Operation::new(
    "sum",
    "The sum of two models, or the places of its obstruction",
    &[MODEL, OTHER],
    |call, report| {
        let answer = theta::sum(smooth(call)?, &other(call)?, call.control())?;
        report_answer(answer, |sum| Some(Value::model(&sum)), report)
    },
);

/// The input, which must not be singular.
pub(super) fn smooth<'a>(call: &Call<'a>) -> Result<&'a Model<Rationals>> {
    let model = call.input.model()?;
    blaming(call.blame, MODEL.name, model.jacobian()).map(|_| model)
}

fn other(call: &Call) -> Result<Model<Rationals>> {
    call.require(&OTHER, |text| Entry::model(text).value.and_then(|model| model.jacobian().map(|_| model)))
}

fn invariants<K: Notation>(model: &Model<K>, _: &Call, report: &Report) -> Result<()> {
    let (k, jacobian) = (model.ring(), model.jacobian()?);
    let (c4, c6) = jacobian.c_invariants();
    report.model(model);
    report.set("coefficients", k.write_vector(model.coefficients()));
    report.set("c4", k.write(&c4));
    report.set("c6", k.write(&c6));
    report.set("jacobian", Value::curve(&jacobian));
    Ok(())
}

fn minimise<K: GlobalField + Notation>(model: &Model<K>, call: &Call, report: &Report) -> Result<()> {
    model.minimise(call.control()).map(|result| report_transformed(result, report))
}

fn reduce<K: GlobalField + Notation>(model: &Model<K>, call: &Call, report: &Report) -> Result<()> {
    model.reduce(call.control()).map(|result| report_transformed(result, report))
}

fn insoluble<K: GlobalField + Notation>(model: &Model<K>, call: &Call, report: &Report) -> Result<()> {
    report.field(model.ring());
    model.insoluble_places(call.control()).map(|places| report.set("places", Value::list(places)))
}

fn equivalent<K: GlobalField>(model: &Model<K>, call: &Call, report: &Report) -> Result<()> {
    let read =
        |text: &str| call.input.second_model(text, model.ring()).and_then(|other| other.jacobian().map(|_| other));
    theta::are_equivalent(model, &call.require(&OTHER, read)?, call.control())
        .map(|answer| report.set("equivalent", answer))
}

fn report_transformed<K: Notation>((model, transformation): (Model<K>, Transformation<K::Element>), report: &Report) {
    report.field(model.ring());
    report.set("model", Value::model(&model));
    report.set("transformation", transformation_record(model.ring(), &transformation));
}

/// A record: the matrices on the `equations` and on the `variables`, as lists of rows, and the `shift` of degree 2.
pub fn transformation_record<F: Notation>(k: &F, transformation: &Transformation<F::Element>) -> Value {
    Value::record([
        ("equations", k.write_matrix(transformation.equations()).plain().1),
        ("variables", k.write_matrix(transformation.variables()).plain().1),
        ("shift", k.write_vector(transformation.shift())),
    ])
}

fn covering_map(call: &Call, report: &Report) -> Result<()> {
    let Some(model) = call.input.model_over_field(call.control())? else {
        return map_to(smooth(call)?, &call.require(&JACOBIAN, |text| Entry::curve(text).value)?, call, report);
    };
    let curve = call.require(&JACOBIAN, |text| match parse_curve_over(text, call.input.field())? {
        Over::Field(field, curve) => field.curve(&curve, call.control()),
        Over::Rationals(_) => Err(Error::invalid("the curve must lie over the field of the model")),
    })?;
    map_to(&model, &curve, call, report)
}

fn map_to<K: GlobalField + Notation>(model: &Model<K>, curve: &Curve<K>, call: &Call, report: &Report) -> Result<()> {
    let k = model.ring();
    report.curve(curve);
    match call.read(&POINT, |text| vector_within(text, call.input.field(), k))? {
        Some(point) => report.set("image", k.write_point(&model.map_point(curve, &point)?)),
        None => {
            let forms = model.covering_map(curve)?;
            report.set("map", Value::list(forms.map(|form| k.write_form(&form, model.variable_names()))));
        }
    }
    Ok(())
}
