//! Selmer groups, the lists of their elements, and their coverings.

use super::model::model_members;
use super::{Call, nd_curve, nd_model, nd_options};
use crate::boundary::{New, Out};
use crate::failure::Result;
use crate::fields::{Base, Over, read_point};
use crate::notation::parse;
use crate::value::Value;
use ndescent::Error;
use ndescent::algebra::QQ;
use ndescent::descent::{Covering, Elements, SelmerGroup};

pub type nd_selmer = SelmerGroup;
pub type nd_elements = Elements;
pub type nd_covering = Covering;

pub fn nd_selmer_new(curve: &nd_curve, n: u32, options: Option<&nd_options>, selmer: New<SelmerGroup>) -> Result<()> {
    selmer.give(SelmerGroup::compute(curve.over_q()?, n, &Call::new(options).descent())?)
}

pub fn nd_selmer_dimension(selmer: &SelmerGroup, dimension: Out<usize>) -> Result<()> {
    dimension.set(selmer.dimension())
}

pub fn nd_selmer_info(selmer: &SelmerGroup, info: New<Value>) -> Result<()> {
    info.give(Value::record([
        (c"n", selmer.n().into()),
        (c"dimension", selmer.dimension().into()),
        (c"rank_upper", selmer.rank_upper().into()),
        (c"assumes", selmer.assumptions().into()),
    ]))
}

pub fn nd_selmer_image(selmer: &SelmerGroup, point: &str, element: New<Value>) -> Result<()> {
    element.give(Value::list(selmer.image_of(&read_point(selmer.curve(), &parse(point)?)?)?))
}

/// The coordinates of an element. The Selmer group checks their number and their range.
pub(super) fn read_element(text: &str) -> Result<Vec<u8>> {
    parse(text)?.read_list(|value| {
        let coordinate = value.integer()?.to_u64().and_then(|a| u8::try_from(a).ok());
        coordinate.ok_or_else(|| value.is_not("a coordinate from 0 to n - 1"))
    })
}

pub fn nd_elements_new(selmer: &SelmerGroup, modulo: Option<&str>, elements: New<Elements>) -> Result<()> {
    let points = parse(modulo.unwrap_or("[]"))?.read_list(|point| read_point(selmer.curve(), point))?;
    elements.give(selmer.elements(&points)?)
}

pub fn nd_elements_next(elements: &mut Elements, element: New<Value>) -> Result<()> {
    elements.next().map_or(Ok(()), |next| element.give(Value::list(next)))
}

pub fn nd_covering_new(
    selmer: &SelmerGroup,
    element: &str,
    options: Option<&nd_options>,
    covering: New<Covering>,
) -> Result<()> {
    covering.give(selmer.covering(&read_element(element)?, &Call::new(options).descent())?)
}

pub fn nd_covering_info(covering: &Covering, info: New<Value>) -> Result<()> {
    let element = (c"element", Value::list(covering.element()));
    info.give(Value::record([element].into_iter().chain(model_members(covering.model())?)))
}

pub fn nd_covering_model(covering: &Covering, model: New<nd_model>) -> Result<()> {
    model.give(Over::Rational(covering.model().clone()))
}

pub fn nd_covering_map(covering: &Covering, map: New<Value>) -> Result<()> {
    let unsupported = || Error::Unsupported("the covering map has forms only in degrees 2 and 3".into());
    map.give(QQ.write_forms(&covering.map().ok_or_else(unsupported)?))
}

pub fn nd_covering_map_point(covering: &Covering, point: &str, image: New<Value>) -> Result<()> {
    image.give(QQ.write_point(&covering.map_point(&QQ.read_vector(&parse(point)?)?)?))
}
