//! The Black Box as an operation, and the records of algebras and their obstructions.

use crate::algebra::{FiniteField, QQ};
use crate::black_box::{
    Algebra, BlackBox, FiniteBlackBox, NumberFieldBlackBox, Obstruction, Outcome, RationalBlackBox,
};
use crate::input::{parse_integer, parse_polynomial};
use crate::number_field::NumberField;
use crate::operations::call::Call;
use crate::operations::operation::Operation;
use crate::operations::parameter::{Kind, Parameter};
use crate::operations::report::Report;
use crate::operations::value::{Member, Notation, Value};
use crate::theta::Answer;
use crate::{Control, Error, Result};

const PRODUCTS: Parameter =
    Parameter::new("products", "TABLE", Kind::Text, "The structure constants: row i d + j holds e_i e_j").required();
const MODULUS: Parameter = Parameter::new("field", "F", Kind::Text, "The polynomial of a number field as the base");
const CHARACTERISTIC: Parameter = Parameter::new("characteristic", "P", Kind::Text, "A prime, for F_p as the base");

pub(super) const TRIVIALISE: Operation = Operation::new(
    "trivialise",
    "The Black Box: matrices for a central simple algebra, or the places where it is not split",
    &[PRODUCTS, MODULUS, CHARACTERISTIC],
    run,
);

fn run(call: &Call, report: &Report) -> Result<()> {
    let polynomial = call.read(&MODULUS, |text| parse_polynomial(text).and_then(|f| Ok((NumberField::new(&f)?, f))))?;
    let p = call.read(&CHARACTERISTIC, parse_integer)?.filter(|p| !p.is_zero());
    let members = match (polynomial, p) {
        (None, None) => trivialise(QQ, call.options.black_box().unwrap_or(&RationalBlackBox::default()), call),
        (None, Some(p)) => trivialise(FiniteField::new(p, 1)?, &FiniteBlackBox::default(), call),
        (Some((k, polynomial)), None) => {
            report.set("field", Value::Field(polynomial));
            let engine = call.options.host_engine().into_iter();
            trivialise(k, &engine.fold(NumberFieldBlackBox::default(), NumberFieldBlackBox::with_engine), call)
        }
        _ => Err(Error::invalid("give a field or a characteristic, not both")),
    };
    members?.into_iter().for_each(|(name, value)| report.set(name, value));
    Ok(())
}

fn trivialise<F: Notation>(k: F, black_box: &dyn BlackBox<F>, call: &Call) -> Result<Vec<Member>> {
    let read = |text: &str| Algebra::new(k.clone(), k.read_matrix(&Value::parse(text)?)?, call.control());
    trivialisation_record(&call.require(&PRODUCTS, read)?, black_box, call.control())
}

/// The fields of the Black Box's answer: `split`, `matrices`, and those of the obstruction.
pub fn trivialisation_record<F: Notation>(
    algebra: &Algebra<F>,
    black_box: &dyn BlackBox<F>,
    control: &Control,
) -> Result<Vec<Member>> {
    let (matrices, obstruction) = match algebra.trivialise_with(black_box, control)? {
        Outcome::Split(matrices) => (matrices, None),
        Outcome::Obstructed(obstruction) => (Vec::new(), Some(obstruction)),
    };
    let matrices = Value::list(matrices.iter().map(|matrix| algebra.field().write_matrix(matrix)));
    let members = [("split", obstruction.is_none().into()), ("matrices", matrices)];
    Ok(members.into_iter().chain(obstruction_members(obstruction.as_ref())).collect())
}

/// A record: `field`, `degree`, the structure constants as the rows of `products`, and the coordinates of `one`.
pub fn algebra_record<F: Notation>(algebra: &Algebra<F>) -> Value {
    let k = algebra.field();
    Value::record([
        ("field", k.write_field()),
        ("degree", algebra.degree().into()),
        ("products", k.write_matrix(algebra.products()).plain().1),
        ("one", k.write_vector(algebra.one())),
    ])
}

/// The lists `places`, `invariants` and `assumes` of an obstruction, which are empty if there is none.
pub fn obstruction_members(obstruction: Option<&Obstruction>) -> [Member; 3] {
    [
        ("places", Value::list(obstruction.map(Obstruction::places).unwrap_or_default())),
        ("invariants", Value::list(obstruction.and_then(Obstruction::invariants).unwrap_or_default())),
        ("assumes", obstruction.map(Obstruction::assumptions).unwrap_or_default().into()),
    ]
}

/// Reports the `model` that was found, if one was, and the fields of the obstruction.
pub(super) fn report_answer<T>(
    answer: Answer<T>,
    model: impl FnOnce(T) -> Option<Value>,
    report: &Report,
) -> Result<()> {
    let obstruction = match answer {
        Answer::Found(found) => {
            report.set("model", model(found).ok_or(Error::Unsupported("models have degree at most 5".into()))?);
            None
        }
        Answer::Obstructed(obstruction) => Some(obstruction),
    };
    obstruction_members(obstruction.as_ref()).into_iter().for_each(|(name, value)| report.set(name, value));
    Ok(())
}
