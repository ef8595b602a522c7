//! Elliptic curves.

use super::{Call, nd_field, nd_options, nd_value};
use crate::boundary::New;
use crate::failure::Result;
use crate::fields::{Base, Over, map, over_any_field, with};
use ndescent::curve::{Curve, Isomorphism, MinimalModel};
use ndescent::input::Entry;
use ndescent::operations::{Notation, Value};

pub type nd_curve = over_any_field!(Curve);

pub fn nd_curve_new(field: &nd_field, a_invariants: &str, curve: New<nd_curve>) -> Result<()> {
    let a_invariants = Value::parse(a_invariants)?;
    curve.give(map!(field, |k| read_curve(k, &a_invariants)?))
}

fn read_curve<F: Base>(k: &F, value: &Value) -> Result<Curve<F>> {
    let mut a = k.read_vector(value)?;
    if a.len() == 2 {
        a.splice(0..0, [k.zero(), k.zero(), k.zero()]);
    }
    let a = a.try_into().map_err(|_| value.is_not("[a1, a2, a3, a4, a6] or [a4, a6]"))?;
    Ok(Curve::new(k.clone(), a)?)
}

pub fn nd_curve_parse(text: &str, curve: New<nd_curve>) -> Result<()> {
    curve.give(Over::Rational(Entry::curve(text).value?))
}

pub fn nd_curve_info(curve: &nd_curve, info: New<nd_value>) -> Result<()> {
    info.give(with!(curve, |curve| {
        let (k, (c4, c6)) = (curve.ring(), curve.c_invariants());
        Value::record([
            ("field", k.write_field()),
            ("a_invariants", k.write_vector(curve.a_invariants())),
            ("c4", k.write(&c4)),
            ("c6", k.write(&c6)),
            ("discriminant", k.write(&curve.discriminant())),
        ])
    }))
}

pub fn nd_curve_minimal_model(curve: &nd_curve, options: Option<&nd_options>, minimal: New<nd_value>) -> Result<()> {
    let model = MinimalModel::new(curve.over_q()?, &Call::new(options).control)?;
    let Isomorphism { u, r, s, t, .. } = model.isomorphism();
    let local_data = model.local_data().iter().map(|data| {
        Value::record([
            ("prime", data.prime.clone().into()),
            ("kodaira", data.kodaira.to_string().into()),
            ("tamagawa", data.tamagawa_number.into()),
            ("conductor_exponent", data.conductor_exponent.into()),
        ])
    });
    minimal.give(Value::record([
        ("a_invariants", Value::list(model.curve().a_invariants())),
        ("isomorphism", Value::list([u, r, s, t])),
        ("conductor", model.conductor().into()),
        ("local_data", Value::list(local_data)),
    ]))
}
