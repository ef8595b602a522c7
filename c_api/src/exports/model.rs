//! Genus one models.

use super::{Call, nd_curve, nd_field, nd_options, nd_value};
use crate::boundary::New;
use crate::failure::Result;
use crate::fields::{Base, Over, map, over_any_field, pair, with};
use ndescent::algebra::{QQ, Rationals};
use ndescent::input::Entry;
use ndescent::model::{Model, Transformation};
use ndescent::operations::{Member, Notation, Value, transformation_record};
use ndescent::{Error, Rational};

pub type nd_model = over_any_field!(Model);

pub fn nd_model_new(field: &nd_field, coefficients: &str, model: New<nd_model>) -> Result<()> {
    let coefficients = Value::parse(coefficients)?;
    model.give(map!(field, |k| smooth(Model::new(k.to_owned(), k.read_vector(&coefficients)?)?)?))
}

pub fn nd_model_parse(text: &str, model: New<nd_model>) -> Result<()> {
    model.give(Over::Rational(smooth(Entry::model(text).value?)?))
}

fn smooth<F: Base>(model: Model<F>) -> Result<Model<F>> {
    if model.ring().is_zero(&model.discriminant()?) {
        return Err(Error::Singular("the model is singular: its discriminant is 0".into()).into());
    }
    Ok(model)
}

pub(super) fn model_members<F: Base>(model: &Model<F>) -> Result<[Member; 6]> {
    let (k, (c4, c6)) = (model.ring(), model.invariants()?);
    Ok([
        ("field", k.write_field()),
        ("degree", model.degree().into()),
        ("coefficients", k.write_vector(model.coefficients())),
        ("equations", k.write_forms(&model.equations())),
        ("c4", k.write(&c4)),
        ("c6", k.write(&c6)),
    ])
}

pub fn nd_model_info(model: &nd_model, info: New<nd_value>) -> Result<()> {
    info.give(Value::record(with!(model, |model| model_members(model)?)))
}

pub fn nd_model_jacobian(model: &nd_model, jacobian: New<nd_curve>) -> Result<()> {
    jacobian.give(map!(model, |model| model.jacobian()?))
}

pub fn nd_model_map(model: &nd_model, jacobian: &nd_curve, map: New<nd_value>) -> Result<()> {
    map.give(match pair!(model.ring(), jacobian.ring())? {
        Over::Rational((model, curve)) => QQ.write_forms(&model.covering_map(curve)?),
        other => with!(other, |(model, curve)| model.ring().write_forms(&model.covering_forms(curve)?)),
    })
}

pub fn nd_model_map_point(model: &nd_model, jacobian: &nd_curve, point: &str, image: New<nd_value>) -> Result<()> {
    let point = Value::parse(point)?;
    image.give(with!(pair!(model.ring(), jacobian.ring())?, |(model, curve)| {
        let k = model.ring();
        k.write_point(&model.map_point(curve, &k.read_vector(&point)?)?)
    }))
}

pub fn nd_model_minimise(
    model: &nd_model,
    options: Option<&nd_options>,
    minimal: New<nd_model>,
    transformation: Option<New<nd_value>>,
) -> Result<()> {
    give_transformed(model.over_q()?.minimise(&Call::new(options).control)?, minimal, transformation)
}

pub fn nd_model_reduce(
    model: &nd_model,
    options: Option<&nd_options>,
    reduced: New<nd_model>,
    transformation: Option<New<nd_value>>,
) -> Result<()> {
    give_transformed(model.over_q()?.reduce(&Call::new(options).control)?, reduced, transformation)
}

fn give_transformed(
    (result, change): (Model<Rationals>, Transformation<Rational>),
    model: New<nd_model>,
    transformation: Option<New<nd_value>>,
) -> Result<()> {
    if let Some(transformation) = transformation {
        transformation.give(transformation_record(&QQ, &change))?;
    }
    model.give(Over::Rational(result))
}

pub fn nd_model_insoluble_places(model: &nd_model, options: Option<&nd_options>, places: New<nd_value>) -> Result<()> {
    places.give(Value::list(model.over_q()?.insoluble_places(&Call::new(options).control)?))
}

pub fn nd_model_search(
    model: &nd_model,
    bound: u64,
    options: Option<&nd_options>,
    points: New<nd_value>,
) -> Result<()> {
    let found = model.over_q()?.search(bound, &Call::new(options).control)?;
    points.give(Value::list(found.into_iter().map(Value::list)))
}
