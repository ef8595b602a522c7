//! `isogeny`: descent by each rational 3-isogeny.

use crate::descent::{IsogenyDescent, IsogenySelmerGroup, Options, isogeny_descent};
use crate::operations::call::Call;
use crate::operations::listing::{self, Listing, say_covering};
use crate::operations::operation::Operation;
use crate::operations::parameter::{CURVE, PROOF, Parameter};
use crate::operations::report::{Audience, Report};
use crate::operations::value::{Member, Value};
use crate::operations::wording::{rank_bound, standing};
use crate::{Assumptions, Result};
use std::sync::Arc;

const CUBICS: Parameter =
    Parameter::flag("cubics", "Also a minimised, reduced cubic for each pair ± of nonzero elements");

const LIMIT: Parameter = Parameter { help: "Only the first K cubics of each group; implies cubics", ..listing::LIMIT };

pub(super) const ISOGENY: Operation = Operation::new(
    "isogeny",
    "The Selmer groups of each rational 3-isogeny and its dual",
    &[CURVE, CUBICS, LIMIT, PROOF],
    run,
)
.with_examples(&[
    "'[1,0,1,84,202]'",
    "--cubics 'y^2 = x^3 - 24300'",
    "--limit 2 --json '[0,-908800736629952526116772283648363]'",
]);

/// The field for the cubics of one of the two groups of a descent, its name in the text, and the way to it.
type Side = (&'static str, &'static str, fn(&IsogenyDescent) -> &IsogenySelmerGroup);

const SIDES: [Side; 2] =
    [("cubics", "Sel(phi)", IsogenyDescent::selmer), ("dual_cubics", "Sel(dual)", IsogenyDescent::dual_selmer)];

fn run(call: &Call, report: &Report) -> Result<()> {
    let curve = call.input.curve()?;
    report.curve(curve);
    let descents = isogeny_descent(curve, &call.options)?;
    let assumptions = descents.iter().map(IsogenyDescent::assumptions).fold(Assumptions::default(), Assumptions::and);
    report.set("rank_upper", Value::bound(descents.iter().map(IsogenyDescent::rank_upper).min()));
    report.set("assumes", assumptions);
    report.set("isogenies", Value::empty());
    if descents.is_empty() {
        report.say(|| "no rational 3-isogeny".to_string());
    }
    let wants_cubics = call.arguments.flag(&CUBICS) || call.arguments.count(&LIMIT).is_some();
    // A failure among the cubics costs no isogeny its dimensions.
    let mut outcome = Ok(());
    for descent in descents.into_iter().map(Arc::new) {
        let mut fields = report_dimensions(&descent, report);
        for side in SIDES.into_iter().filter(|_| wants_cubics) {
            let mut cubics = Vec::new();
            outcome = outcome.and_then(|()| list_cubics(Arc::clone(&descent), side, call, report, &mut cubics));
            fields.push((side.0, Value::List(cubics)));
        }
        report.append("isogenies", Value::Record(fields));
    }
    outcome
}

fn list_cubics(
    descent: Arc<IsogenyDescent>,
    (_, name, group): Side,
    call: &Call,
    report: &Report,
    cubics: &mut Vec<Value>,
) -> Result<()> {
    let (elements, total) = (group(&descent).elements(), group(&descent).elements().total());
    let listing = Listing::new(elements, total, move |element: &[u8], options: &Options| {
        Ok(vec![("coefficients", Value::model(group(&descent).covering(element, options)?.model()))])
    });
    let (count, words) = listing.count(call, "cubic")?;
    if count > 0 {
        report.say(|| format!("  {words} in {name}:"));
    }
    listing.for_each(count, call, |cubic| {
        say_covering("    ", &cubic, report);
        cubics.push(cubic);
    })
}

/// Says what one isogeny gives, and returns the fields of its record.
fn report_dimensions(descent: &IsogenyDescent, report: &Report) -> Vec<Member> {
    let (dimension, dual_dimension) = (descent.selmer().dimension(), descent.dual_selmer().dimension());
    report.say(|| format!("phi: E -> {}", descent.image()));
    report.say(|| {
        let bound = format!("{} {}", rank_bound(descent.rank_upper()), standing(descent.assumptions()));
        format!("  dim Sel(phi) = {dimension}, dim Sel(dual) = {dual_dimension}, {bound}")
    });
    let mut fields = vec![
        ("image", Value::curve(descent.image())),
        ("selmer_dimension", dimension.into()),
        ("dual_selmer_dimension", dual_dimension.into()),
        ("rank_upper", descent.rank_upper().into()),
    ];
    // A script has this record as a list, in which the cubics come next.
    fields.extend((report.audience != Audience::File).then(|| ("assumes", descent.assumptions().into())));
    fields
}
