//! The part of `rank` that is about the equation as it was given: its solubility, its points, and the maps.

use crate::algebra::{QQ, Rationals};
use crate::curve::{Curve, Point};
use crate::descent::{
    Equation, KnownPoints, Parametrisation, RankBounds, RankOptions, Solubility, Solution, solve_from,
};
use crate::input::{parse_equation_points, parse_points};
use crate::operations::call::Call;
use crate::operations::parameter::{Kind, Parameter};
use crate::operations::report::Report;
use crate::operations::value::{Notation, Value};
use crate::operations::wording::standing;
use crate::{Error, Rational, Result};

pub(super) const EQUATION: Parameter = Parameter::new(
    "curve",
    "CURVE",
    Kind::Equation,
    "[a1,a2,a3,a4,a6], [a4,a6], a Cremona label, or any genus one equation: a cubic, a quartic, quadrics",
)
.required();

pub(super) const POINT: Parameter =
    Parameter::new("point", "POINT", Kind::Text, "A known point of the equation, which is to map to the origin");

pub(super) const TO_CURVE: Parameter =
    Parameter::new("to_curve", "POINTS", Kind::Text, "Points of the equation, to be mapped to the minimal model");

pub(super) const FROM_CURVE: Parameter =
    Parameter::new("from_curve", "POINTS", Kind::Text, "Points of the minimal model, to be mapped to the equation");

/// The equation of a call, unless it is a curve about whose maps nothing is asked.
pub(super) fn asked(call: &Call) -> Result<Option<Equation>> {
    let has_maps = [POINT, TO_CURVE, FROM_CURVE].iter().any(|parameter| call.arguments.text(parameter).is_some());
    match call.input.equation()? {
        None if has_maps => Err(Error::Unsupported("points are mapped only for an equation over Q".into())),
        equation => Ok(equation.filter(|equation| has_maps || equation.curve().is_none())),
    }
}

/// How `rank` works and reports on a curve.
pub(super) struct Ranks<'a> {
    pub choices: RankOptions,
    /// The argument with known points.
    pub known: &'a Parameter,
    pub summary: fn(&RankBounds) -> String,
    pub report: fn(&RankBounds, &Report),
}

/// The points that are to be mapped.
struct Requests {
    of_equation: Option<Vec<Vec<Rational>>>,
    of_curve: Option<Vec<Point<Rational>>>,
}

pub(super) fn run(equation: &Equation, ranks: &Ranks, call: &Call, report: &Report) -> Result<()> {
    report.say(|| format!("equation: {equation}"));
    report.set("degree", equation.model().degree());
    report.set("model", Value::model(equation.model()));
    report.set("letters", Value::list(equation.letters()));
    let curve = equation.jacobian(call.control())?;
    report.say(|| format!("Jacobian: E = {curve}"));
    report.set("curve", Value::curve(&curve));
    let known = known_points(equation, &curve, ranks.known, call)?;
    let requests = Requests {
        of_equation: call.read(&TO_CURVE, |text| parse_equation_points(text, equation))?,
        of_curve: call.read(&FROM_CURVE, |text| parse_points(text, &curve))?,
    };
    let draft = |solution: &Solution| {
        let images = images(equation, solution, &requests);
        report.draft((ranks.summary)(&solution.bounds), |report| {
            (ranks.report)(&solution.bounds, report);
            report_solubility(equation, solution, report);
            report_points(equation, solution, report);
            images.iter().flatten().for_each(|images| images.report(report));
        });
        images.map(drop)
    };
    let solution = solve_from(equation, &known, &ranks.choices, &call.options, |solution| drop(draft(solution)))?;
    draft(&solution)?;
    if solution.bounds.interrupted { Err(Error::Timeout) } else { Ok(()) }
}

/// The known points may be those of the equation or those of its Jacobian.
fn known_points(equation: &Equation, curve: &Curve<Rationals>, others: &Parameter, call: &Call) -> Result<KnownPoints> {
    let read = |text: &str| {
        let mut known = KnownPoints::default();
        match parse_equation_points(text, equation) {
            Ok(points) => known.on_equation = points,
            Err(error) => known.on_jacobian = parse_points(text, curve).map_err(|_| error)?,
        }
        Ok(known)
    };
    let mut known = call.read(others, read)?.unwrap_or_default();
    known.origin = call.read(&POINT, |text| match &parse_equation_points(text, equation)?[..] {
        [point] => Ok(point.clone()),
        points => Err(Error::invalid(format!("one point maps to the origin, and {} are given", points.len()))),
    })?;
    Ok(known)
}

fn report_solubility(equation: &Equation, solution: &Solution, report: &Report) {
    let (places, sha) = match &solution.solubility {
        Solubility::NotLocally(places) => (&places[..], None),
        Solubility::Sha { order, assumptions } => (&[][..], Some((*order, *assumptions))),
        _ => (&[][..], None),
    };
    report.set("assumes", solution.assumptions());
    report.set("soluble", solution.solubility.is_soluble());
    report.set("insoluble_at", Value::list(places));
    if let Some((order, assumptions)) = sha {
        let members =
            [("order", order.into()), ("model", Value::model(&solution.reduced)), ("assumes", assumptions.into())];
        report.set("sha_element", Value::record(members));
        report
            .say(|| format!("no rational point, though there are points everywhere locally {}", standing(assumptions)));
        let order = order.map_or("2 or 4".to_string(), |order| order.to_string());
        report.say(|| {
            format!("  it is an element of order {order} of Sha(E): {}", Value::model(&solution.reduced).text())
        });
    } else if !places.is_empty() {
        let places: Vec<_> = places.iter().map(ToString::to_string).collect();
        report.say(|| format!("no rational point: there is none locally at {}", places.join(", ")));
    } else if solution.solubility == Solubility::Unknown {
        let kind = if equation.is_affine() { "solution" } else { "point" };
        report.say(|| {
            format!("no rational {kind} was found, and none is ruled out: try a larger --bound, or give --point")
        });
    }
}

fn report_points(equation: &Equation, solution: &Solution, report: &Report) {
    let lists = |points: &[Vec<Rational>]| Value::list(points.iter().map(Value::list));
    report.set("model_points", lists(&solution.model_points));
    report.set("solutions", lists(&solution.solutions));
    report.set("has_solution", solution.has_solution());
    let Some(map) = &solution.parametrisation else { return };
    report_maps(equation, map, report);
    let proof = standing(solution.assumptions());
    report.say(|| match (solution.has_solution(), solution.is_complete(), solution.bounds.lower) {
        (Some(false), ..) => {
            format!("no solution: every rational point is at infinity or makes a denominator 0 {proof}")
        }
        (None, ..) => "no solution was found: the points so far are at infinity or make a denominator 0".into(),
        (_, true, _) => format!("all solutions {proof}:"),
        (_, _, 0) => "the solutions that were found:".into(),
        _ => "infinitely many solutions; one for each generator, then those of finite order:".into(),
    });
    for point in solution.solutions.iter().flat_map(|values| equation.point(values)) {
        report.say(|| format!("  {}", equation.format_point(&point)));
    }
}

fn report_maps(equation: &Equation, map: &Parametrisation, report: &Report) {
    let (names, forward, inverse) = (map.curve_letters(), map.forward_formulas(), map.inverse_formulas());
    report.say(|| {
        format!(
            "isomorphism to E, in the coordinates ({}), with the origin {}:",
            names.join(", "),
            equation.format_point(map.origin())
        )
    });
    for (name, formula) in names.iter().zip(&forward) {
        report.say(|| format!("  {name} = {formula}"));
    }
    report.say(|| "and its inverse:".into());
    for (name, formula) in equation.letters().iter().zip(&inverse) {
        report.say(|| format!("  {name} = {formula}"));
    }
    let members = [
        ("curve_letters", Value::list(names)),
        ("to_curve", Value::list(forward)),
        ("from_curve", Value::list(inverse)),
    ];
    report.set("isomorphism", Value::record(members));
}

/// The images of some points under one of the two maps.
struct Images {
    field: &'static str,
    values: Vec<Value>,
    lines: Vec<String>,
}

impl Images {
    fn report(&self, report: &Report) {
        report.set(self.field, Value::list(&self.values));
        self.lines.iter().for_each(|line| report.say(|| line.clone()));
    }
}

fn images(equation: &Equation, solution: &Solution, requests: &Requests) -> Result<Vec<Images>> {
    let Some(map) = &solution.parametrisation else {
        let lines = vec!["no point of the equation is known, so the points of E have no preimages".into()];
        let none = Images { field: "preimages", values: Vec::new(), lines };
        return Ok(requests.of_curve.as_ref().map(|_| none).into_iter().collect());
    };
    let forward = |point: &Vec<Rational>| {
        let image = QQ.write_point(&map.to_curve(point)?);
        Ok((format!("{} maps to {}", equation.format_point(point), image.text()), image))
    };
    let backward = |point: &Point<Rational>| {
        let image = map.to_model(point)?;
        Ok((format!("{} maps to {}", QQ.write_point(point).text(), equation.format_point(&image)), Value::list(image)))
    };
    let to_curve = requests.of_equation.as_ref().map(|points| ("images", points.iter().map(forward).collect()));
    let from_curve = requests.of_curve.as_ref().map(|points| ("preimages", points.iter().map(backward).collect()));
    let images =
        |(field, pairs): (_, Result<(Vec<_>, Vec<_>)>)| pairs.map(|(lines, values)| Images { field, values, lines });
    to_curve.into_iter().chain(from_curve).map(images).collect()
}

#[cfg(test)]
mod tests {
    use crate::descent::Options;
    use crate::operations::{Audience, Operation};

    /// The text of some fields of the record of `rank`.
    fn fields<const N: usize>(arguments: &[(&str, &str)], names: [&str; N]) -> [String; N] {
        let outcome = Operation::named("rank").unwrap().call(arguments, &Options::new(), Audience::File);
        let record = outcome.into_result().unwrap();
        names.map(|name| record.member(name).unwrap().text().replace(' ', ""))
    }

    #[test]
    fn points_are_mapped_in_both_directions() {
        let quartic = [("input", "t^2 = v^4 + 9"), ("point", "t = 3, v = 0"), ("to_curve", "[[2,5],[0,3]]")];
        let [curve, images] = fields(&quartic, ["curve", "images"]);
        assert_eq!(curve, "[0,0,0,-36,0]");
        assert!(images.starts_with("[[12,"), "{images}");
        let back = [&quartic[..], &[("from_curve", &images)]].concat();
        assert_eq!(fields(&back, ["preimages"]), ["[[2,5,1],[0,3,1]]"]);
    }

    #[test]
    fn known_points_are_those_of_the_equation_or_of_its_jacobian() {
        for known in ["[17/21,37/21]", "[7,10]"] {
            let cubic = [("input", "x^3 + y^3 = 6"), ("modulo", known), ("primes", "3")];
            assert_eq!(fields(&cubic, ["rank_lower", "degree"]), ["1", "3"]);
        }
    }
}
