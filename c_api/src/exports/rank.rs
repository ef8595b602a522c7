//! Bounds on the rank, and descent by 3-isogeny.

use super::{Call, nd_curve, nd_options};
use crate::boundary::New;
use crate::failure::Result;
use crate::fields::Base;
use crate::value::Value;
use ndescent::Error;
use ndescent::algebra::QQ;
use ndescent::descent::{self, IsogenyDescent, IsogenySelmerGroup, RankOptions, ShaBounds};

pub fn nd_curve_rank(
    curve: &nd_curve,
    n: u32,
    bound: u64,
    options: Option<&nd_options>,
    rank: New<Value>,
) -> Result<()> {
    let mut effort = RankOptions::new();
    if n != 0 {
        effort = effort.with_n(n);
    }
    if bound != 0 {
        effort = effort.with_bound(bound);
    }
    let bounds = descent::rank(curve.over_q()?, &effort, &Call::new(options).descent())?;
    let upper = bounds.upper.ok_or_else(|| match bounds.interrupted {
        true => Error::Timeout,
        false => Error::GaveUp(format!("no descent finished: {}", bounds.skipped.join("; "))),
    })?;
    rank.give(Value::record([
        (c"rank_lower", bounds.lower.into()),
        (c"rank_upper", upper.into()),
        (c"points", Value::list(bounds.points.iter().map(|point| QQ.write_point(point)))),
        (c"heights", Value::list(bounds.heights.iter().map(|height| Value::text(height.to_f64())))),
        (c"sha", Value::list(bounds.sha.iter().map(write_sha))),
        (c"assumes", bounds.assumptions.into()),
        (c"interrupted", bounds.interrupted.into()),
        (c"skipped", Value::list(bounds.skipped.iter().map(Value::text))),
    ]))
}

fn write_sha(sha: &ShaBounds) -> Value {
    Value::record([
        (c"p", sha.p.into()),
        (c"lower", sha.lower.into()),
        (c"upper", sha.upper.into()),
        (c"assumes", sha.assumptions.into()),
    ])
}

pub fn nd_curve_isogeny_descent(
    curve: &nd_curve,
    limit: usize,
    options: Option<&nd_options>,
    isogenies: New<Value>,
) -> Result<()> {
    let options = Call::new(options).descent();
    let cubics = |group: &IsogenySelmerGroup| -> Result<Value> {
        let cubics = group.coverings(&options).take(limit).map(|cubic| Ok(Value::list(cubic?.model().coefficients())));
        Ok(Value::list(cubics.collect::<Result<Vec<_>>>()?))
    };
    let describe = |descent: &IsogenyDescent| {
        Ok(Value::record([
            (c"image", Value::list(descent.image().a_invariants())),
            (c"selmer_dimension", descent.selmer().dimension().into()),
            (c"dual_selmer_dimension", descent.dual_selmer().dimension().into()),
            (c"rank_upper", descent.rank_upper().into()),
            (c"assumes", descent.assumptions().into()),
            (c"cubics", cubics(descent.selmer())?),
            (c"dual_cubics", cubics(descent.dual_selmer())?),
        ]))
    };
    let descents = descent::isogeny_descent(curve.over_q()?, &options)?;
    isogenies.give(Value::list(descents.iter().map(describe).collect::<Result<Vec<_>>>()?))
}
