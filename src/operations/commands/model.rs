//! `model`: the invariants, the reduced form and the local solubility of a genus one model.

use crate::algebra::{Form, QQ, Rationals};
use crate::black_box::Place;
use crate::input::parse_model;
use crate::model::{Model, Transformation};
use crate::operations::call::Call;
use crate::operations::operation::Operation;
use crate::operations::parameter::{Kind, MODEL, Parameter};
use crate::operations::report::Report;
use crate::operations::value::{Notation, Value};
use crate::theta::{Answer, are_equivalent, sum};
use crate::{Control, Error, Rational, Result};

const SUM: Parameter =
    Parameter::new("sum", "M", Kind::Text, "Also the sum with a model with the same Jacobian, in degree 2 or 3");

const EQUIVALENT: Parameter =
    Parameter::new("equivalent", "M", Kind::Text, "Also whether it is equivalent to this model of the same degree");

pub(super) const INSPECT: Operation = Operation::new(
    "model",
    "Invariants, Jacobian, local solubility and reduced form of a genus one model",
    &[MODEL, SUM, EQUIVALENT],
    run,
)
.with_examples(&[
    "'3x^3 + 4y^3 + 5z^3'",
    "'y^2 = 2x^4 - 34'",
    "'[x1*x2 + x3^2 - x4^2, x1^2 + x2^2 + x3*x4]'",
    "'3x^3 + 4y^3 + 5z^3' --sum 'x^3 + 3y^3 + 20z^3'",
]);

fn run(call: &Call, report: &Report) -> Result<()> {
    let (model, control) = (call.input.model()?, call.control());
    let second = |name, top, text: &str| {
        parse_model(text).and_then(|second| check_pair(name, top, [model.degree(), second.degree()]).map(|()| second))
    };
    let summand = call.read(&SUM, |text| second("--sum", 3, text))?;
    let other = call.read(&EQUIVALENT, |text| second("--equivalent", 5, text))?;
    report.model(model);
    report_invariants(model, control, report)?;
    report_reduction(model, control, report)?;
    report_solubility(model, control, report)?;
    if let Some(other) = other {
        let equivalent = are_equivalent(model, &other, control)?;
        report.set("equivalent", equivalent);
        report.say(|| format!("{}equivalent to {other}", if equivalent { "" } else { "not " }));
    }
    summand.map_or(Ok(()), |summand| report_sum(model, &summand, control, report))
}

/// An error unless two models have one degree, which is at most `top`.
fn check_pair(option: &str, top: usize, [m, n]: [usize; 2]) -> Result<()> {
    if m == n && n <= top {
        return Ok(());
    }
    Err(Error::Unsupported(format!("{option} takes two models of the same degree, at most {top}, not {m} and {n}")))
}

fn report_invariants(model: &Model<Rationals>, control: &Control, report: &Report) -> Result<()> {
    let jacobian = model.jacobian()?;
    let ((c4, c6), discriminant) = (jacobian.c_invariants(), jacobian.discriminant());
    report.say(|| format!("c4 = {c4}, c6 = {c6}, discriminant = {discriminant}"));
    for (name, value) in [("c4", c4), ("c6", c6), ("discriminant", discriminant)] {
        report.set(name, value);
    }
    let minimal = jacobian.minimal_equation(control)?.0;
    report.say(|| format!("Jacobian: {minimal}"));
    report.set("jacobian", Value::curve(&minimal));
    Ok(())
}

fn report_solubility(model: &Model<Rationals>, control: &Control, report: &Report) -> Result<()> {
    let places = model.insoluble_places(control)?;
    report.set("locally_soluble", places.is_empty());
    report.set("insoluble_at", Value::list(&places));
    report.say(|| match places.as_slice() {
        [] => "everywhere locally soluble".to_string(),
        _ => format!("not locally soluble at {}", list(&places)),
    });
    Ok(())
}

fn list(places: &[Place]) -> String {
    places.iter().map(Place::to_string).collect::<Vec<_>>().join(", ")
}

fn report_sum(model: &Model<Rationals>, summand: &Model<Rationals>, control: &Control, report: &Report) -> Result<()> {
    let places = match sum(model, summand, control)? {
        Answer::Found(sum) => {
            let (reduced, _) = minimised_and_reduced(&sum, control)?;
            report.say(|| format!("sum with {summand}: {reduced}"));
            report.set("sum", Value::model(&reduced));
            Vec::new()
        }
        Answer::Obstructed(obstruction) => {
            report.say(|| format!("sum with {summand}: obstructed at {}", list(obstruction.places())));
            obstruction.places().to_vec()
        }
    };
    report.set("sum_obstructed_at", Value::list(&places));
    Ok(())
}

fn minimised_and_reduced(
    model: &Model<Rationals>,
    control: &Control,
) -> Result<(Model<Rationals>, Transformation<Rational>)> {
    let (minimised, first) = model.minimise(control)?;
    let (reduced, second) = minimised.reduce(control)?;
    Ok((reduced, first.then(&QQ, &second)?))
}

fn report_reduction(model: &Model<Rationals>, control: &Control, report: &Report) -> Result<()> {
    let (reduced, transformation) = minimised_and_reduced(model, control)?;
    report.say(|| format!("minimised and reduced: {}", Value::model(&reduced).text()));
    report.say(|| format!("  from the model by {}", substitution(&transformation)));
    report.set("reduced", Value::model(&reduced));
    report.set("transformation", transformation_record(&transformation));
    Ok(())
}

/// The fields of a transformation.
fn transformation_record(transformation: &Transformation<Rational>) -> Value {
    let mut fields = vec![
        match transformation.degree() {
            4 | 5 => ("equations", QQ.write_matrix(transformation.equations())),
            _ => ("scale", Value::Number(transformation.equations()[(0, 0)].clone())),
        },
        ("matrix", QQ.write_matrix(transformation.variables())),
    ];
    fields.extend((transformation.degree() == 2).then(|| ("shift", Value::list(transformation.shift()))));
    Value::Record(fields)
}

/// A transformation, in words.
fn substitution(transformation: &Transformation<Rational>) -> String {
    if transformation.degree() > 3 {
        let [a, b] = [transformation.equations(), transformation.variables()].map(|m| QQ.write_matrix(m).text());
        let action = if transformation.degree() == 4 { "Q(x) -> A*Q(B*x)" } else { "M(x) -> A*M(B*x)*A~" };
        return format!("{action} with A = {a} and B = {b}");
    }
    let (scale, rows) = (&transformation.equations()[(0, 0)], transformation.variables().iter_rows());
    let (images, factor): (Vec<_>, _) = if transformation.degree() == 3 {
        (rows.map(|row| Form::linear(&QQ, row)).collect(), scale.clone())
    } else {
        let zero = || Rational::from(0);
        let mut images: Vec<_> = rows.map(|row| Form::linear(&QQ, &[row[0].clone(), zero(), row[1].clone()])).collect();
        let shift = (0..3).map(|i| vec![2 - i, 0, i]).zip(transformation.shift().iter().cloned());
        images.insert(1, Form::new(&QQ, 3, shift.chain([(vec![0, 1, 0], Rational::from(1) / scale)])));
        (images, scale.pow(2))
    };
    let images: Vec<_> = images.iter().map(|form| form.format(&QQ, &["x", "y", "z"])).collect();
    format!("substituting (x, y, z) -> ({}) and multiplying by {factor}", images.join(", "))
}
