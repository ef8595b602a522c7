//! The étale algebra R of E\[n\], and the matrices M_T over it.

use super::{Call, nd_curve, nd_model, nd_options, nd_value};
use crate::boundary::New;
use crate::failure::Result;
use crate::fields::{Base, map, over_any_field, pair, with};
use ndescent::curve::{Curve, TorsionOrbit};
use ndescent::operations::{Notation, Value, orbit_members, translation_matrices};
use ndescent::theta::EtaleAlgebra;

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
        Some(orbits) =>
            EtaleAlgebra::from_orbits(curve, n, Value::parse(orbits)?.read_list(|o| read_orbit(curve, n, o))?)?,
    }))
}

fn read_orbit<F: Base>(curve: &Curve<F>, n: u32, orbit: &Value) -> ndescent::Result<TorsionOrbit<F>> {
    let (k, [modulus, x, y]) = (curve.ring(), orbit.tuple()?);
    TorsionOrbit::new(curve, n, k.read_poly(modulus)?, &k.read_poly(x)?, &k.read_poly(y)?)
}

pub fn nd_etale_info(etale: &nd_etale, info: New<nd_value>) -> Result<()> {
    info.give(with!(etale, |r| {
        let k = r.field();
        let orbits = r.orbits().iter().map(|orbit| Value::record(orbit_members(k, orbit)));
        Value::record([("field", k.write_field()), ("n", r.n().into()), ("orbits", Value::list(orbits))])
    }))
}

pub fn nd_model_theta_group(
    model: &nd_model,
    etale: &nd_etale,
    options: Option<&nd_options>,
    matrices: New<nd_value>,
) -> Result<()> {
    let control = Call::new(options).control;
    matrices.give(with!(pair!(model.ring(), etale.field())?, |(model, r)| translation_matrices(r, model, &control)?))
}
