//! Single steps on the étale algebra R of E\[n\], and on classes in H¹(Q, E\[n\]) as elements of it.

use super::algebras::{algebra_record, report_answer};
use super::models::smooth;
use crate::algebra::{QQ, Rationals};
use crate::black_box::RationalBlackBox;
use crate::curve::TorsionOrbit;
use crate::descent::SelmerGroup;
use crate::model::Model;
use crate::operations::call::{Call, blaming};
use crate::operations::operation::Operation;
use crate::operations::parameter::{CURVE, Kind, METHOD, MODEL, PROOF, Parameter};
use crate::operations::report::Report;
use crate::operations::value::{Member, Notation, Value};
use crate::theta::{Class, Epsilon, EtaleAlgebra, Method, Representation};
use crate::{Control, Result};

const N: Parameter = Parameter::new("n", "N", Kind::Count, "The n of E[n]").with_default("3");
const ELEMENT: Parameter = Parameter::new("element", "V", Kind::Text, "Coordinates in the Selmer group").required();
const ALPHA: Parameter = Parameter::new("alpha", "A", Kind::Text, "The n^2 coordinates of an element of R").required();

pub(super) const EQUATION: Operation =
    Operation::new("a_invariants", "The a-invariants of a curve", &[CURVE], |call, report| {
        match call.input.curve_over_field(call.control())? {
            Some(curve) => report.curve(&curve),
            None => report.curve(call.input.curve()?),
        }
        Ok(())
    });

pub(super) const TORSION: Operation =
    Operation::new("torsion", "One point of each Galois orbit of E[n] - O", &[CURVE, N], |call, report| {
        etale_algebra(call).map(|r| report_orbits(&r, report))
    });

pub(super) const SELMER_CLASS: Operation = Operation::new(
    "selmer_class",
    "A Selmer element as alpha in R, and its obstruction algebra",
    &[CURVE, N, ELEMENT, PROOF],
    selmer_class,
);

pub(super) const COVERING: Operation = Operation::new(
    "covering",
    "A model of the class of alpha, or the places of its obstruction",
    &[CURVE, N, ALPHA, METHOD],
    covering,
);

pub(super) const THETA_GROUP: Operation = Operation::new(
    "theta_group",
    "For each Galois orbit of E[n] - O, the matrix by which its point acts on a model",
    &[MODEL],
    |call, report| {
        let model = smooth(call)?;
        let r = EtaleAlgebra::new(&model.jacobian()?, model.degree() as u32)?;
        report_orbits(&r, report);
        translation_matrices(&r, model, call.control()).map(|matrices| report.set("matrices", matrices))
    },
);

fn n(call: &Call) -> u32 {
    call.arguments.count(&N).and_then(|n| n.try_into().ok()).unwrap_or(u32::MAX)
}

fn etale_algebra(call: &Call) -> Result<EtaleAlgebra<Rationals>> {
    blaming(call.blame, N.name, EtaleAlgebra::new(call.input.curve()?, n(call)))
}

fn report_orbits(r: &EtaleAlgebra<Rationals>, report: &Report) {
    report.set("orbits", Value::list(r.orbits().iter().map(|orbit| Value::record(orbit_members(&QQ, orbit)))));
}

/// The fields of a Galois orbit: the polynomials `modulus`, `x` and `y`, and the `order` of its points.
pub fn orbit_members<F: Notation>(k: &F, orbit: &TorsionOrbit<F>) -> [Member; 4] {
    let [modulus, x, y] = [&orbit.modulus, &orbit.x, &orbit.y].map(|polynomial| k.write_poly(polynomial));
    [("modulus", modulus), ("x", x), ("y", y), ("order", orbit.order.into())]
}

fn selmer_class(call: &Call, report: &Report) -> Result<()> {
    let element = call.require(&ELEMENT, |text| Value::parse(text)?.coordinates())?;
    let group = SelmerGroup::compute(call.input.curve()?, n(call), &call.options)?;
    let xi = blaming(call.blame, ELEMENT.name, group.class(&element, &call.options))?;
    report_orbits(xi.etale_algebra(), report);
    report.set("alpha", QQ.write_vector(&xi.alpha()));
    report.set("algebra", algebra_record(xi.obstruction_algebra(Epsilon::default(), None, call.control())?.algebra()));
    Ok(())
}

fn covering(call: &Call, report: &Report) -> Result<()> {
    let (r, options, built_in) = (etale_algebra(call)?, &call.options, RationalBlackBox::default());
    let xi =
        call.require(&ALPHA, |text| Class::from_alpha(&r, &QQ.read_vector(&Value::parse(text)?)?, call.control()))?;
    let method = options.method().unwrap_or(Method::Segre);
    let answer = method.curve(&xi, options.black_box().unwrap_or(&built_in), call.control())?;
    report_answer(answer, |curve| curve.model().map(Value::model), report)
}

/// For each orbit, the matrix M_T by which its point acts on the model, as rows of polynomials.
pub fn translation_matrices<F: Notation>(r: &EtaleAlgebra<F>, model: &Model<F>, control: &Control) -> Result<Value> {
    let representation = Representation::from_model(r, model, control)?;
    let matrix = representation.matrix();
    let values = matrix.entries().iter().map(|entry| Ok(r.values(entry)?.1)).collect::<Result<Vec<_>>>()?;
    Ok(Value::list((0..r.orbits().len()).map(|orbit| {
        let row = |row: &[Vec<_>]| Value::list(row.iter().map(|entry| r.field().write_poly(&entry[orbit])));
        Value::list(values.chunks(r.n()).map(row))
    })))
}
