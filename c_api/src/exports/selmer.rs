//! Selmer groups, the lists of their elements, and their coverings.

use super::model::model_members;
use super::{Call, nd_curve, nd_model, nd_options, nd_value};
use crate::boundary::{New, Out};
use crate::failure::Result;
use crate::fields::{Base, Over, read_point};
use ndescent::Error;
use ndescent::algebra::QQ;
use ndescent::descent::{Covering, Elements, SelmerGroup};
use ndescent::operations::{Notation, Value};

pub type nd_selmer = SelmerGroup;
pub type nd_elements = Elements;
pub type nd_covering = Covering;

pub fn nd_selmer_new(curve: &nd_curve, n: u32, options: Option<&nd_options>, selmer: New<SelmerGroup>) -> Result<()> {
    selmer.give(SelmerGroup::compute(curve.over_q()?, n, &Call::new(options).descent())?)
}

pub fn nd_selmer_dimension(selmer: &SelmerGroup, dimension: Out<usize>) -> Result<()> {
    dimension.set(selmer.dimension())
}

pub fn nd_selmer_info(selmer: &SelmerGroup, info: New<nd_value>) -> Result<()> {
    info.give(Value::record([
        ("n", selmer.n().into()),
        ("dimension", selmer.dimension().into()),
        ("rank_upper", selmer.rank_upper().into()),
        ("assumes", selmer.assumptions().into()),
    ]))
}

pub fn nd_selmer_image(selmer: &SelmerGroup, point: &str, element: New<nd_value>) -> Result<()> {
    element.give(Value::list(selmer.image_of(&read_point(selmer.curve(), &Value::parse(point)?)?)?))
}

pub fn nd_elements_new(selmer: &SelmerGroup, modulo: Option<&str>, elements: New<Elements>) -> Result<()> {
    let points = Value::parse(modulo.unwrap_or("[]"))?.read_list(|point| read_point(selmer.curve(), point))?;
    elements.give(selmer.elements(&points)?)
}

pub fn nd_elements_next(elements: &mut Elements, element: New<nd_value>) -> Result<()> {
    elements.next().map_or(Ok(()), |next| element.give(Value::list(next)))
}

pub fn nd_covering_new(
    selmer: &SelmerGroup,
    element: &str,
    options: Option<&nd_options>,
    covering: New<Covering>,
) -> Result<()> {
    covering.give(selmer.covering(&Value::parse(element)?.coordinates()?, &Call::new(options).descent())?)
}

pub fn nd_covering_info(covering: &Covering, info: New<nd_value>) -> Result<()> {
    let element = ("element", Value::list(covering.element()));
    info.give(Value::record([element].into_iter().chain(model_members(covering.model())?)))
}

pub fn nd_covering_model(covering: &Covering, model: New<nd_model>) -> Result<()> {
    model.give(Over::Rational(covering.model().clone()))
}

pub fn nd_covering_map(covering: &Covering, map: New<nd_value>) -> Result<()> {
    let unsupported = || Error::Unsupported("the covering map has forms only in degrees 2 and 3".into());
    map.give(QQ.write_forms(&covering.map().ok_or_else(unsupported)?))
}

pub fn nd_covering_map_point(covering: &Covering, point: &str, image: New<nd_value>) -> Result<()> {
    image.give(QQ.write_point(&covering.map_point(&QQ.read_vector(&Value::parse(point)?)?)?))
}
