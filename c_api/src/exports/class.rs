//! Classes in H¹(K, E\[n\]): the ways to them, their algebras, and their models.

use super::{Call, nd_algebra, nd_etale, nd_model, nd_options, nd_selmer, nd_value};
use crate::boundary::{New, Out};
use crate::failure::Result;
use crate::fields::{Base, Over, map, over_any_field, pair, read_point, with};
use ndescent::Error;
use ndescent::black_box::Obstruction;
use ndescent::operations::{Notation, Value, obstruction_members};
use ndescent::theta::{self, Answer, Class, Epsilon, Method, NormalCurve, ThetaGroup};
use std::ffi::c_int;

pub type nd_class = over_any_field!(Class);

pub fn nd_class_from_alpha(
    etale: &nd_etale,
    alpha: &str,
    options: Option<&nd_options>,
    xi: New<nd_class>,
) -> Result<()> {
    let (alpha, control) = (Value::parse(alpha)?, Call::new(options).control);
    xi.give(map!(etale, |r| Class::from_alpha(r, &r.field().read_vector(&alpha)?, &control)?))
}

pub fn nd_class_from_rho(etale: &nd_etale, rho: &str, options: Option<&nd_options>, xi: New<nd_class>) -> Result<()> {
    let (rho, control) = (Value::parse(rho)?, Call::new(options).control);
    xi.give(map!(etale, |r| Class::from_rho(r, &r.field().read_matrix(&rho)?, &control)?))
}

pub fn nd_class_from_point(
    etale: &nd_etale,
    point: &str,
    options: Option<&nd_options>,
    xi: New<nd_class>,
) -> Result<()> {
    Call::new(options).control.check()?;
    let point = Value::parse(point)?;
    xi.give(map!(etale, |r| Class::from_point(r, &read_point(r.curve(), &point)?)?))
}

pub fn nd_class_from_model(
    etale: &nd_etale,
    model: &nd_model,
    options: Option<&nd_options>,
    xi: New<nd_class>,
) -> Result<()> {
    let control = Call::new(options).control;
    xi.give(map!(pair!(etale.field(), model.ring())?, |(r, model)| Class::from_model(r, model, &control)?))
}

pub fn nd_class_from_selmer(
    selmer: &nd_selmer,
    element: &str,
    options: Option<&nd_options>,
    xi: New<nd_class>,
) -> Result<()> {
    xi.give(Over::Rational(selmer.class(&Value::parse(element)?.coordinates()?, &Call::new(options).descent())?))
}

pub fn nd_class_etale(xi: &nd_class, etale: New<nd_etale>) -> Result<()> {
    etale.give(map!(xi, |xi| xi.etale_algebra().clone()))
}

pub fn nd_class_info(xi: &nd_class, info: New<nd_value>) -> Result<()> {
    info.give(with!(xi, |xi| {
        let k = xi.etale_algebra().field();
        Value::record([("alpha", k.write_vector(&xi.alpha())), ("rho", k.write_matrix(xi.rho()))])
    }))
}

pub fn nd_class_sum(a: &nd_class, b: &nd_class, sum: New<nd_class>) -> Result<()> {
    sum.give(map!(pair!(a.etale_algebra().field(), b.etale_algebra().field())?, |(a, b)| a.add(b)?))
}

pub fn nd_class_equal(a: &nd_class, b: &nd_class, options: Option<&nd_options>, equal: Out<c_int>) -> Result<()> {
    let (classes, call) = (pair!(a.etale_algebra().field(), b.etale_algebra().field())?, Call::new(options));
    equal.set(with!(classes, |(a, b)| a.equals(b, &call.control)?).into())
}

pub fn nd_class_theta_group(xi: &nd_class, options: Option<&nd_options>, cocycle: New<nd_value>) -> Result<()> {
    Call::new(options).control.check()?;
    cocycle.give(with!(xi, |xi| xi.etale_algebra().field().write_matrix(ThetaGroup::new(xi).inv2())))
}

pub fn nd_class_flex_algebra(xi: &nd_class, options: Option<&nd_options>, products: New<nd_value>) -> Result<()> {
    let control = Call::new(options).control;
    products.give(with!(xi, |xi| xi.etale_algebra().field().write_matrix(xi.flex_algebra(&control)?.products())))
}

pub fn nd_class_obstruction_algebra(
    xi: &nd_class,
    options: Option<&nd_options>,
    algebra: New<nd_algebra>,
) -> Result<()> {
    let control = Call::new(options).control;
    algebra.give(map!(xi, |xi| xi.obstruction_algebra(Epsilon::default(), None, &control)?.algebra().clone()))
}

pub fn nd_class_model(
    xi: &nd_class,
    options: Option<&nd_options>,
    model: New<nd_model>,
    obstruction: Option<New<nd_value>>,
) -> Result<()> {
    let call = Call::new(options);
    let unsupported = || Error::Unsupported("models have degree at most 5: use nd_class_equations()".into());
    if with!(xi, |xi| xi.etale_algebra().n()) > 5 {
        return Err(unsupported().into());
    }
    let found = map!(xi, |xi| match normal_curve(xi, &call)? {
        Ok(curve) => curve.model().ok_or_else(unsupported)?.clone(),
        Err(places) => return give_obstruction(Some(&places), obstruction),
    });
    give_obstruction(None, obstruction)?;
    model.give(found)
}

pub fn nd_class_equations(
    xi: &nd_class,
    options: Option<&nd_options>,
    equations: New<nd_value>,
    obstruction: Option<New<nd_value>>,
) -> Result<()> {
    let call = Call::new(options);
    let found = with!(xi, |xi| match normal_curve(xi, &call)? {
        Ok(curve) => xi.etale_algebra().field().write_forms(curve.equations()),
        Err(places) => return give_obstruction(Some(&places), obstruction),
    });
    give_obstruction(None, obstruction)?;
    equations.give(found)
}

pub fn nd_model_equivalent(
    a: &nd_model,
    b: &nd_model,
    options: Option<&nd_options>,
    equivalent: Out<c_int>,
) -> Result<()> {
    let control = Call::new(options).control;
    equivalent.set(with!(pair!(a.ring(), b.ring())?, |(a, b)| theta::are_equivalent(a, b, &control)?).into())
}

pub fn nd_model_sum(
    a: &nd_model,
    b: &nd_model,
    options: Option<&nd_options>,
    sum: New<nd_model>,
    obstruction: Option<New<nd_value>>,
) -> Result<()> {
    let answer = either(theta::sum(a.over_q()?, b.over_q()?, &Call::new(options).control)?)?;
    give_obstruction(answer.as_ref().err(), obstruction)?;
    answer.map_or(Ok(()), |model| sum.give(Over::Rational(model)))
}

type OrObstruction<T> = std::result::Result<T, Obstruction>;

fn either<T>(answer: Answer<T>) -> Result<OrObstruction<T>> {
    match answer {
        Answer::Found(found) => Ok(Ok(found)),
        Answer::Obstructed(obstruction) => Ok(Err(obstruction)),
        _ => Err(Error::Internal("a class has an answer that C cannot express".into()).into()),
    }
}

fn normal_curve<F: Base>(xi: &Class<F>, call: &Call) -> Result<OrObstruction<NormalCurve<F>>> {
    either(call.method.unwrap_or(Method::Segre).curve(xi, &call.black_box(), &call.control)?)
}

fn give_obstruction(found: Option<&Obstruction>, obstruction: Option<New<nd_value>>) -> Result<()> {
    obstruction.map_or(Ok(()), |obstruction| obstruction.give(Value::record(obstruction_members(found))))
}
