//! `ndescent model`.

use crate::cli::arguments::ModelInput;
use crate::cli::report::Report;
use crate::cli::value::Value;
use clap::Args;
use ndescent::algebra::{Form, QQ, Rationals};
use ndescent::black_box::Place;
use ndescent::input::parse_model;
use ndescent::model::{Model, Transformation};
use ndescent::theta::{Answer, are_equivalent, sum};
use ndescent::{Control, Error, Rational, Result};

const EXAMPLES: &str = "\
Examples:
  ndescent model '3x^3 + 4y^3 + 5z^3'
  ndescent model 'y^2 = 2x^4 - 34'
  ndescent model '[x1*x2 + x3^2 - x4^2, x1^2 + x2^2 + x3*x4]'
  ndescent model '3x^3 + 4y^3 + 5z^3' --sum 'x^3 + 3y^3 + 20z^3'";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Inspect {
    #[command(flatten)]
    pub input: ModelInput,
    /// Also the sum with a model with the same Jacobian, in degree 2 or 3
    #[arg(long, value_name = "M")]
    sum: Option<String>,
    /// Also whether it is equivalent to this model, in degree 2 or 3
    #[arg(long, value_name = "M")]
    equivalent: Option<String>,
}

impl Inspect {
    pub fn run(&self, model: &Model<Rationals>, report: &Report) -> Result<()> {
        let read = |text: &Option<String>| text.as_deref().map(parse_model).transpose();
        let (summand, other) = (read(&self.sum)?, read(&self.equivalent)?);
        for second in summand.iter().chain(&other) {
            check_pair(model, second)?;
        }
        report_model(model, report);
        report_invariants(model, report)?;
        if model.degree() != 4 {
            report_reduction(model, report)?;
        }
        if model.degree() <= 3 {
            report_solubility(model, report)?;
        }
        if let Some(other) = other {
            let equivalent = are_equivalent(model, &other, &report.control)?;
            report.set("equivalent", Value::Truth(equivalent));
            report.say(|| format!("{}equivalent to {other}", if equivalent { "" } else { "not " }));
        }
        summand.map_or(Ok(()), |summand| report_sum(model, &summand, report))
    }
}

/// An error unless two models can be added or compared.
fn check_pair(first: &Model<Rationals>, second: &Model<Rationals>) -> Result<()> {
    let degrees = [first.degree(), second.degree()];
    if matches!(degrees, [2, 2] | [3, 3]) {
        return Ok(());
    }
    let [m, n] = degrees;
    Err(Error::Unsupported(format!(
        "--sum and --equivalent take two models of degree 2, or two of degree 3, not {m} and {n}"
    )))
}

pub(super) fn report_model(model: &Model<Rationals>, report: &Report) {
    report.set("degree", Value::count(model.degree()));
    report.set("model", Value::Model(model.clone()));
    report.say(|| format!("model of degree {}: {}", model.degree(), Value::Model(model.clone()).text()));
}

fn report_invariants(model: &Model<Rationals>, report: &Report) -> Result<()> {
    let jacobian = model.jacobian()?;
    let ((c4, c6), discriminant) = (jacobian.c_invariants(), jacobian.discriminant());
    report.say(|| format!("c4 = {c4}, c6 = {c6}, discriminant = {discriminant}"));
    for (name, value) in [("c4", c4), ("c6", c6), ("discriminant", discriminant)] {
        report.set(name, Value::Number(value));
    }
    let minimal = jacobian.minimal_equation(&report.control)?.0;
    report.say(|| format!("Jacobian: {minimal}"));
    report.set("jacobian", Value::Curve(minimal));
    Ok(())
}

fn report_solubility(model: &Model<Rationals>, report: &Report) -> Result<()> {
    let places = model.insoluble_places(&report.control)?;
    report.set("locally_soluble", Value::Truth(places.is_empty()));
    report.set("insoluble_at", Value::list(&places, |place| Value::Word(place.to_string())));
    report.say(|| match places.as_slice() {
        [] => "everywhere locally soluble".to_string(),
        _ => format!("not locally soluble at {}", list(&places)),
    });
    Ok(())
}

fn list(places: &[Place]) -> String {
    places.iter().map(Place::to_string).collect::<Vec<_>>().join(", ")
}

fn report_sum(model: &Model<Rationals>, summand: &Model<Rationals>, report: &Report) -> Result<()> {
    let places = match sum(model, summand, &report.control)? {
        Answer::Found(sum) => {
            let (reduced, _) = minimised_and_reduced(&sum, &report.control)?;
            report.say(|| format!("sum with {summand}: {reduced}"));
            report.set("sum", Value::Model(reduced));
            Vec::new()
        }
        Answer::Obstructed(obstruction) => {
            report.say(|| format!("sum with {summand}: obstructed at {}", list(obstruction.places())));
            obstruction.places().to_vec()
        }
        _ => return Err(Error::Internal("the sum is neither found nor obstructed".into())),
    };
    report.set("sum_obstructed_at", Value::list(&places, |place| Value::Word(place.to_string())));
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

fn report_reduction(model: &Model<Rationals>, report: &Report) -> Result<()> {
    let (reduced, transformation) = minimised_and_reduced(model, &report.control)?;
    report.say(|| format!("minimised and reduced: {}", Value::Model(reduced.clone()).text()));
    report.say(|| format!("  from the model by {}", substitution(&transformation)));
    report.set("reduced", Value::Model(reduced));
    report.set("transformation", transformation_record(&transformation));
    Ok(())
}

/// The fields of a transformation of degree 2, 3 or 5.
fn transformation_record(transformation: &Transformation<Rational>) -> Value {
    let mut fields = vec![
        match transformation.degree() {
            5 => ("equations", Value::Matrix(transformation.equations().clone())),
            _ => ("scale", Value::Number(transformation.equations()[(0, 0)].clone())),
        },
        ("matrix", Value::Matrix(transformation.variables().clone())),
    ];
    fields.extend((transformation.degree() == 2).then(|| ("shift", Value::numbers(transformation.shift()))));
    Value::Record(fields)
}

/// A transformation of degree 2, 3 or 5, in words.
fn substitution(transformation: &Transformation<Rational>) -> String {
    if transformation.degree() == 5 {
        let [a, b] = [transformation.equations(), transformation.variables()].map(|m| Value::Matrix(m.clone()).text());
        return format!("M(x) -> A*M(B*x)*A~ with A = {a} and B = {b}");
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
    let images: Vec<_> = images.into_iter().map(|form| Value::Polynomial(form).text()).collect();
    format!("substituting (x, y, z) -> ({}) and multiplying by {factor}", images.join(", "))
}
