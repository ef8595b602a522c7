//! Central simple algebras and the Black Box.

use super::{Call, nd_field, nd_options, nd_value};
use crate::boundary::New;
use crate::failure::Result;
use crate::fields::{map, over_any_field, with};
use ndescent::black_box::Algebra;
use ndescent::operations::{Notation, Value, algebra_record, trivialisation_record};

pub type nd_algebra = over_any_field!(Algebra);

pub fn nd_algebra_new(
    field: &nd_field,
    products: &str,
    options: Option<&nd_options>,
    algebra: New<nd_algebra>,
) -> Result<()> {
    let (products, control) = (Value::parse(products)?, Call::new(options).control);
    algebra.give(map!(field, |k| Algebra::new(k.to_owned(), k.read_matrix(&products)?, &control)?))
}

pub fn nd_algebra_info(algebra: &nd_algebra, info: New<nd_value>) -> Result<()> {
    info.give(with!(algebra, |algebra| algebra_record(algebra)))
}

pub fn nd_algebra_trivialise(algebra: &nd_algebra, options: Option<&nd_options>, outcome: New<nd_value>) -> Result<()> {
    let call = Call::new(options);
    outcome.give(Value::Record(with!(algebra, |algebra| trivialisation_record(
        algebra,
        &call.black_box(),
        &call.control
    )?)))
}
