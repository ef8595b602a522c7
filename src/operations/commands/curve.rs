//! `curve`: the minimal model, the reduction, the torsion, the isogenies of degree 2 and 3, and heights.

use crate::curve::{Curve, Isomorphism, MinimalModel, Point, mordell_weil::Torsion};
use crate::number_field::GlobalField;
use crate::operations::call::Call;
use crate::operations::operation::Operation;
use crate::operations::parameter::{CURVE, Kind, Parameter};
use crate::operations::report::Report;
use crate::operations::value::{Member, Notation, Value};
use crate::{Ball, Control, Integer, Result};

/// The bits to which heights are computed, which is more than the doubles hold that they are written as.
const HEIGHT_PRECISION: u32 = 80;

const POINTS: Parameter =
    Parameter::new("points", "POINTS", Kind::Text, "Points, as [[x,y],...]: gives their canonical heights and pairing");

pub(super) const DESCRIBE: Operation = Operation::new(
    "curve",
    "The minimal model, conductor, reduction, torsion and small isogenies of a curve, and heights of points",
    &[CURVE, POINTS],
    run,
)
.with_examples(&[
    "'y^2 = x^3 - 432x + 8208'",
    "--points '[[0,0],[1,0]]' '[0,1,1,-2,0]'",
    "--field 'w^2-w-1' '[1,w+1,w,w,0]'",
]);

fn run(call: &Call, report: &Report) -> Result<()> {
    match call.input.curve_over_field(call.control())? {
        Some(curve) => describe(&curve, call, report),
        None => describe(call.input.curve()?, call, report),
    }
}

fn describe<K: GlobalField + Notation>(curve: &Curve<K>, call: &Call, report: &Report) -> Result<()> {
    let control = call.control();
    report.curve(curve);
    let points = call.read(&POINTS, |text| call.input.points(text, curve))?;
    let model = MinimalModel::new(curve, control)?;
    report_equation(&model, report)?;
    report_reduction(&model, report)?;
    control.check()?;
    report_torsion(&model, report)?;
    report_isogenies(&model, report, control)?;
    points.map_or(Ok(()), |points| report_heights(&model, &points, report, control))
}

fn report_equation<K: GlobalField + Notation>(model: &MinimalModel<K>, report: &Report) -> Result<()> {
    let (curve, Isomorphism { u, r, s, t }) = (model.curve(), model.isomorphism());
    let (k, discriminant) = (curve.ring(), curve.discriminant());
    let j = k.div(&k.pow(&curve.c_invariants().0, 3), &discriminant).expect("the discriminant is not zero");
    let [minimal, discriminant, j] = [Value::curve(curve), k.write(&discriminant), k.write(&j)];
    report.say(|| format!("minimal model {}", minimal.text()));
    report.set("minimal", &minimal);
    report.set("isomorphism", Value::list([u, r, s, t].map(|a| k.write(a))));
    report.set("excess", Value::empty());
    for (prime, level) in model.excess() {
        let (name, fields) = name_prime(k, prime)?;
        report.say(|| format!("  except at {name}, where its discriminant has {} factors too many", 12 * level));
        report.append("excess", Value::record(fields.into_iter().chain([("level", level.into())])));
    }
    report.say(|| format!("discriminant {}, j = {}", discriminant.text(), j.text()));
    report.set("discriminant", discriminant);
    report.set("j", j);
    Ok(())
}

fn report_reduction<K: GlobalField + Notation>(model: &MinimalModel<K>, report: &Report) -> Result<()> {
    let (k, conductor) = (model.curve().ring(), model.conductor());
    report.say(|| match model.root_number() {
        Some(sign) => format!("conductor {conductor}, root number {sign}"),
        None => format!("conductor of norm {conductor}"),
    });
    report.set("conductor_norm", &conductor);
    model.root_number().into_iter().for_each(|sign| report.set("root_number", Integer::from(sign)));
    report.set("local_data", Value::empty());
    for at in model.local_data() {
        let (name, mut fields) = name_prime(k, &at.prime)?;
        let (kodaira, c, f) = (at.kodaira, at.tamagawa_number, at.conductor_exponent);
        report.say(|| format!("  at {name}: type {kodaira}, Tamagawa number {c}, conductor exponent {f}"));
        fields.extend([
            ("kodaira", kodaira.to_string().into()),
            ("tamagawa_number", c.into()),
            ("conductor_exponent", f.into()),
            ("discriminant_exponent", at.discriminant_exponent.into()),
        ]);
        report.append("local_data", Value::record(fields));
    }
    Ok(())
}

/// A prime in the text, and as the fields of a record.
fn name_prime<K: GlobalField + Notation>(k: &K, prime: &K::Prime) -> Result<(String, Vec<Member>)> {
    let (q, norm, generator) = (k.prime_below(prime), k.prime_norm(prime), k.write(&k.second_generator(prime)?));
    let name = match (k.degree(), norm == q.pow(k.degree() as u32)) {
        (1, _) => q.to_string(),
        (_, true) => format!("({q}) of norm {norm}"),
        (_, false) => format!("({q}, {}) of norm {norm}", generator.text()),
    };
    Ok((name, vec![("prime", q.into()), ("generator", generator), ("norm", norm.into())]))
}

fn report_torsion<K: GlobalField + Notation>(model: &MinimalModel<K>, report: &Report) -> Result<()> {
    let Torsion { orders, generators, .. } = Torsion::new(model)?;
    let points: Vec<_> =
        generators.iter().map(|point| model.curve().ring().write_point(&model.to_given(point))).collect();
    report.say(|| {
        let factors: Vec<_> = orders.iter().map(|order| format!("Z/{order}")).collect();
        let points: Vec<_> = points.iter().map(Value::text).collect();
        match factors.is_empty() {
            true => "no torsion".to_string(),
            false => format!("torsion {}, generated by {}", factors.join(" x "), points.join(" and ")),
        }
    });
    report.set("torsion", Value::list(orders));
    report.set("torsion_points", Value::list(points));
    Ok(())
}

fn report_isogenies<K: GlobalField + Notation>(
    model: &MinimalModel<K>,
    report: &Report,
    control: &Control,
) -> Result<()> {
    let (k, primes) = (model.curve().ring(), model.ramified_primes(2));
    report.set("isogenies", Value::empty());
    for degree in [2, 3] {
        control.check()?;
        for isogeny in model.curve().isogenies(degree)? {
            let image = Value::curve(MinimalModel::with_primes(isogeny.codomain(), &primes, control)?.curve());
            let Isomorphism { u, r, .. } = model.isomorphism();
            let x = k.write(&k.combine(&[(1, &[r]), (-1, &[u, u, &isogeny.kernel_polynomial().coefficient(k, 0)])]));
            report.say(|| format!("{degree}-isogeny to {}, with its kernel at x = {}", image.text(), x.text()));
            report.append("isogenies", Value::record([("degree", degree.into()), ("kernel_x", x), ("image", image)]));
        }
    }
    Ok(())
}

fn report_heights<K: GlobalField + Notation>(
    model: &MinimalModel<K>,
    points: &[Point<K::Element>],
    report: &Report,
    control: &Control,
) -> Result<()> {
    let moved: Vec<_> = points.iter().map(|point| model.to_minimal(point)).collect();
    let gram = model.height_pairing_under(&moved, HEIGHT_PRECISION, control)?;
    let real = |ball: &Ball| Value::Real(if ball.contains_zero() { 0.0 } else { ball.to_f64() });
    let heights: Vec<Value> = (0..points.len()).map(|i| real(&gram[(i, i)])).collect();
    for (point, height) in points.iter().zip(&heights) {
        report.say(|| format!("{} has height {}", model.curve().ring().write_point(point).text(), height.text()));
    }
    report.set("heights", Value::list(heights));
    report.set("height_pairing", Value::Matrix(gram.map(real)));
    Ok(())
}
