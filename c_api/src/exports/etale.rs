//! The étale algebra R of E\[n\], and the matrices M_T over it.

use super::{Call, nd_curve, nd_model, nd_options};
use crate::boundary::New;
use crate::failure::Result;
use crate::fields::{Base, map, over_any_field, pair, with};
use crate::notation::parse;
use crate::value::Value;
use ndescent::curve::{Curve, TorsionOrbit};
use ndescent::theta::{EtaleAlgebra, Representation};

pub type nd_etale = over_any_field!(EtaleAlgebra);

pub fn nd_etale_new(
    curve: &nd_curve,
    n: u32,
    orbits: Option<&str>,
    options: Option<&nd_options>,
    etale: New<nd_etale>,
) -> Result<()> {
    Call::new(options).control.check()?;
    etale.give(map!(curve, |curve| match orbits {
        None => EtaleAlgebra::new(curve, n)?,
        Some(orbits) => EtaleAlgebra::from_orbits(curve, n, parse(orbits)?.read_list(|o| read_orbit(curve, n, o))?)?,
    }))
}

fn read_orbit<F: Base>(curve: &Curve<F>, n: u32, orbit: &Value) -> Result<TorsionOrbit<F>> {
    let (k, [modulus, x, y]) = (curve.ring(), orbit.tuple()?);
    Ok(TorsionOrbit::new(curve, n, k.read_poly(modulus)?, &k.read_poly(x)?, &k.read_poly(y)?)?)
}

pub fn nd_etale_info(etale: &nd_etale, info: New<Value>) -> Result<()> {
    info.give(with!(etale, |r| {
        let k = r.field();
        let orbits = r.orbits().iter().map(|orbit| {
            Value::record([
                (c"modulus", k.write_poly(&orbit.modulus)),
                (c"x", k.write_poly(&orbit.x)),
                (c"y", k.write_poly(&orbit.y)),
                (c"order", orbit.order.into()),
            ])
        });
        Value::record([(c"field", k.info()), (c"n", r.n().into()), (c"orbits", Value::list(orbits))])
    }))
}

pub fn nd_model_theta_group(
    model: &nd_model,
    etale: &nd_etale,
    options: Option<&nd_options>,
    matrices: New<Value>,
) -> Result<()> {
    let control = Call::new(options).control;
    matrices.give(with!(pair!(model.ring(), etale.field())?, |(model, r)| {
        write_representation(&Representation::from_model(r, model, &control)?)?
    }))
}

/// For each orbit, M_T as a matrix of polynomials.
fn write_representation<F: Base>(representation: &Representation<F>) -> Result<Value> {
    let (r, matrix) = (representation.class().etale_algebra(), representation.matrix());
    let values = matrix.entries().iter().map(|entry| Ok(r.values(entry)?.1)).collect::<Result<Vec<_>>>()?;
    Ok(Value::list((0..r.orbits().len()).map(|orbit| {
        let row = |row: &[Vec<_>]| Value::list(row.iter().map(|entry| r.field().write_poly(&entry[orbit])));
        Value::list(values.chunks(r.n()).map(row))
    })))
}
