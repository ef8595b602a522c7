//! Central simple algebras and the Black Box.

use super::{Call, nd_field, nd_options};
use crate::boundary::New;
use crate::failure::Result;
use crate::fields::{Base, map, over_any_field, with, write_places};
use crate::notation::parse;
use crate::value::{Member, Value};
use ndescent::Error;
use ndescent::black_box::{Algebra, Obstruction, Outcome};

pub type nd_algebra = over_any_field!(Algebra);

pub fn nd_algebra_new(
    field: &nd_field,
    products: &str,
    options: Option<&nd_options>,
    algebra: New<nd_algebra>,
) -> Result<()> {
    let (products, control) = (parse(products)?, Call::new(options).control);
    algebra.give(map!(field, |k| Algebra::new(k.to_owned(), k.read_matrix(&products)?, &control)?))
}

pub fn algebra_info<F: Base>(algebra: &Algebra<F>) -> Value {
    let k = algebra.field();
    Value::record([
        (c"field", k.info()),
        (c"degree", algebra.degree().into()),
        (c"products", k.write_matrix(algebra.products())),
        (c"one", k.write_vector(algebra.one())),
    ])
}

pub fn nd_algebra_info(algebra: &nd_algebra, info: New<Value>) -> Result<()> {
    info.give(with!(algebra, |algebra| algebra_info(algebra)))
}

pub fn nd_algebra_trivialise(algebra: &nd_algebra, options: Option<&nd_options>, outcome: New<Value>) -> Result<()> {
    let call = Call::new(options);
    outcome.give(with!(algebra, |algebra| trivialise(algebra, &call)?))
}

fn trivialise<F: Base>(algebra: &Algebra<F>, call: &Call) -> Result<Value> {
    let (matrices, obstruction) = match algebra.trivialise_with(&call.black_box(), &call.control)? {
        Outcome::Split(matrices) => (matrices, None),
        Outcome::Obstructed(obstruction) => (Vec::new(), Some(obstruction)),
        _ => return Err(Error::Internal("the Black Box has an outcome that C cannot express".into()).into()),
    };
    let matrices = Value::list(matrices.iter().map(|matrix| algebra.field().write_matrix(matrix)));
    let members = [(c"split", obstruction.is_none().into()), (c"matrices", matrices)];
    Ok(Value::record(members.into_iter().chain(obstruction_members(obstruction.as_ref()))))
}

/// The lists that describe an obstruction, which are empty if there is none.
pub(super) fn obstruction_members(obstruction: Option<&Obstruction>) -> [Member; 3] {
    [
        (c"places", write_places(obstruction.map(Obstruction::places).unwrap_or_default())),
        (c"invariants", Value::list(obstruction.and_then(Obstruction::invariants).unwrap_or_default())),
        (c"assumes", obstruction.map(Obstruction::assumptions).unwrap_or_default().into()),
    ]
}
