//! `model`: the invariants, the reduced form and the local solubility of a genus one model.

use crate::algebra::{Form, Rationals};
use crate::black_box::Place;
use crate::curve::MinimalModel;
use crate::model::{Model, Transformation};
use crate::number_field::GlobalField;
use crate::operations::call::Call;
use crate::operations::operation::Operation;
use crate::operations::parameter::{Kind, MODEL, Parameter};
use crate::operations::report::Report;
use crate::operations::value::{Notation, Value};
use crate::theta::{Answer, are_equivalent, sum};
use crate::{Control, Error, Integer, Result};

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
    "--field 'w^2 - 2' 'y^2 = w*x^4 + 12'",
    "'3x^3 + 4y^3 + 5z^3' --sum 'x^3 + 3y^3 + 20z^3'",
]);

fn run(call: &Call, report: &Report) -> Result<()> {
    if let Some(model) = call.input.model_over_field(call.control())? {
        if call.arguments.text(&SUM).is_some() {
            return Err(Error::Unsupported("--sum takes models over Q".into()));
        }
        return inspect(&model, call, report);
    }
    let model = call.input.model()?;
    let summand = second_model(model, &SUM, 3, call)?;
    inspect(model, call, report)?;
    summand.map_or(Ok(()), |summand| report_sum(model, &summand, call.control(), report))
}

fn inspect<K: GlobalField + Notation>(model: &Model<K>, call: &Call, report: &Report) -> Result<()> {
    let (other, control) = (second_model(model, &EQUIVALENT, 5, call)?, call.control());
    report.model(model);
    report_invariants(model, report)?;
    let primes = model.primes_of_positive_level(control)?;
    let jacobian = MinimalModel::equation_of(&model.jacobian()?, &primes, control)?;
    report.say(|| format!("Jacobian: {jacobian}"));
    report.set("jacobian", Value::curve(&jacobian));
    if model.degree() <= 3 || model.ring().degree() == 1 {
        report_reduction(model, &primes, control, report)?;
        report_solubility(model, control, report)?;
    }
    if let Some(other) = other {
        let equivalent = are_equivalent(model, &other, control)?;
        report.set("equivalent", equivalent);
        report.say(|| format!("{}equivalent to {other}", if equivalent { "" } else { "not " }));
    }
    Ok(())
}

/// The model of an option, which must have the degree of the first. That is at most `top`.
fn second_model<K: GlobalField>(
    first: &Model<K>,
    option: &Parameter,
    top: usize,
    call: &Call,
) -> Result<Option<Model<K>>> {
    call.read(option, |text| {
        let (second, name) = (call.input.second_model(text, first.ring())?, option.name);
        match [first.degree(), second.degree()] {
            [m, n] if m == n && n <= top => Ok(second),
            [m, n] => Err(Error::Unsupported(format!(
                "--{name} takes two models of the same degree, at most {top}, not {m} and {n}"
            ))),
        }
    })
}

fn report_invariants<K: Notation>(model: &Model<K>, report: &Report) -> Result<()> {
    let jacobian = model.jacobian()?;
    let (k, (c4, c6)) = (model.ring(), jacobian.c_invariants());
    let [c4, c6, discriminant] = [c4, c6, jacobian.discriminant()].map(|a| k.write(&a));
    report.say(|| format!("c4 = {}, c6 = {}, discriminant = {}", c4.text(), c6.text(), discriminant.text()));
    for (name, value) in [("c4", c4), ("c6", c6), ("discriminant", discriminant)] {
        report.set(name, value);
    }
    Ok(())
}

fn report_solubility<K: GlobalField + Notation>(model: &Model<K>, control: &Control, report: &Report) -> Result<()> {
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
    places.iter().map(|place| Value::from(place).text()).collect::<Vec<_>>().join(", ")
}

fn report_sum(model: &Model<Rationals>, summand: &Model<Rationals>, control: &Control, report: &Report) -> Result<()> {
    let places = match sum(model, summand, control)? {
        Answer::Found(sum) => {
            let (reduced, _) = sum.minimised_and_reduced(&sum.primes_of_positive_level(control)?, control)?;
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

/// The primes at which a model is not minimal, each as often as its level could fall.
pub(super) fn excess_places(excess: &[(Place, u32)]) -> Value {
    Value::list(excess.iter().flat_map(|(place, level)| std::iter::repeat_n(place, *level as usize)))
}

fn report_reduction<K: GlobalField + Notation>(
    model: &Model<K>,
    primes: &[Integer],
    control: &Control,
    report: &Report,
) -> Result<()> {
    let k = model.ring();
    let ((reduced, transformation), excess) = model.smallest(primes, false, control)?;
    report.say(|| format!("minimised and reduced: {}", Value::model(&reduced).text()));
    report.say(|| format!("  from the model by {}", substitution(k, &transformation)));
    report.set("reduced", Value::model(&reduced));
    report.set("transformation", transformation_record(k, &transformation));
    if !excess.is_empty() {
        report.say(|| format!("  not minimal at {}", excess_places(&excess).text()));
        report.set("not_minimal_at", excess_places(&excess));
    }
    Ok(())
}

/// The fields of a transformation.
fn transformation_record<K: Notation>(k: &K, transformation: &Transformation<K::Element>) -> Value {
    let mut fields = vec![
        match transformation.degree() {
            4 | 5 => ("equations", k.write_matrix(transformation.equations())),
            _ => ("scale", k.write(&transformation.equations()[(0, 0)])),
        },
        ("matrix", k.write_matrix(transformation.variables())),
    ];
    fields.extend((transformation.degree() == 2).then(|| ("shift", k.write_vector(transformation.shift()))));
    Value::Record(fields)
}

/// A transformation, in words.
fn substitution<K: Notation>(k: &K, transformation: &Transformation<K::Element>) -> String {
    if transformation.degree() > 3 {
        let [a, b] = [transformation.equations(), transformation.variables()].map(|m| k.write_matrix(m).text());
        let action = if transformation.degree() == 4 { "Q(x) -> A*Q(B*x)" } else { "M(x) -> A*M(B*x)*A~" };
        return format!("{action} with A = {a} and B = {b}");
    }
    let (scale, rows) = (&transformation.equations()[(0, 0)], transformation.variables().iter_rows());
    let (images, factor): (Vec<_>, _) = if transformation.degree() == 3 {
        (rows.map(|row| Form::linear(k, row)).collect(), scale.clone())
    } else {
        let zero = || k.zero();
        let mut images: Vec<_> = rows.map(|row| Form::linear(k, &[row[0].clone(), zero(), row[1].clone()])).collect();
        let shift = (0..3).map(|i| vec![2 - i, 0, i]).zip(transformation.shift().iter().cloned());
        images.insert(1, Form::new(k, 3, shift.chain([(vec![0, 1, 0], k.invert(scale).unwrap_or_else(zero))])));
        (images, k.pow(scale, 2))
    };
    let images: Vec<_> = images.iter().map(|form| form.format(k, &["x", "y", "z"])).collect();
    format!("substituting (x, y, z) -> ({}) and multiplying by {}", images.join(", "), k.format(&factor))
}
