//! Bounds on the rank: descents from above, and points found on their coverings from below.
//!
//! `schedule` is the way in. It runs the `descents` and each `hunt` on the `cosets` that the known points miss, across
//! the `isogeny_class`, and keeps what it learns in `state`, from which `bounds` concludes. `rational` and `number_field`
//! have what depends on the base field.

mod bounds;
mod cosets;
mod descents;
mod hunt;
mod isogeny_class;
mod method;
mod number_field;
mod options;
mod rational;
mod schedule;
mod selmer_hunt;
mod state;
#[cfg(test)]
mod tests;

pub use bounds::{RankBounds, ShaBounds};
pub use options::RankOptions;

use super::Options;
use crate::algebra::Rationals;
use crate::curve::{Curve, MinimalModel, Point};
use crate::number_field::{BaseField, FieldElement};
use crate::{Error, Rational, Result};
use bounds::{advice, conclude};
use schedule::Schedule;
use state::{Ground, State};

/// Bounds on the rank of a curve given by any Weierstrass equation. The work ends as soon as they meet.
///
/// No conjecture on parity or on Sha is used. A timeout is no error: it gives what was proved until then.
///
/// ```
/// use ndescent::curve::Curve;
/// use ndescent::descent::{Options, RankOptions, rank};
///
/// // 2-descent gives only rank ≤ 2 here.
/// let bounds = rank(&Curve::from_ints([0, 0, 0, 542, 542])?, &RankOptions::new(), &Options::new())?;
/// assert_eq!((bounds.lower, bounds.upper), (0, Some(0)));
/// assert_eq!((bounds.sha[0].p, bounds.sha[0].lower), (2, 2));
/// # Ok::<(), ndescent::Error>(())
/// ```
pub fn rank(curve: &Curve<Rationals>, choices: &RankOptions, options: &Options) -> Result<RankBounds> {
    rank_from(curve, &[], choices, options, |_| {})
}

/// As [`rank`], starting from `known` points of the curve, which may be dependent.
///
/// It calls `update` with what is proved so far, after each descent and each new point.
pub fn rank_from(
    curve: &Curve<Rationals>,
    known: &[Point<Rational>],
    choices: &RankOptions,
    options: &Options,
    update: impl Fn(&RankBounds),
) -> Result<RankBounds> {
    bound_rank(curve, known, choices, options, &update)
}

/// As [`rank_from`], over a number field. It uses 2-descent with the Cassels–Tate pairing, and 3-descent.
///
/// Over a quadratic field, a curve that is isogenous to one from Q has all the descents of that curve and of its twist.
pub fn rank_over(
    curve: &Curve<BaseField>,
    known: &[Point<FieldElement>],
    choices: &RankOptions,
    options: &Options,
    update: impl Fn(&RankBounds<FieldElement>),
) -> Result<RankBounds<FieldElement>> {
    bound_rank(curve, known, choices, options, &update)
}

fn bound_rank<K: Ground>(
    curve: &Curve<K>,
    known: &[Point<K::Element>],
    choices: &RankOptions,
    options: &Options,
    update: &dyn Fn(&RankBounds<K::Element>),
) -> Result<RankBounds<K::Element>> {
    choices.validate()?;
    known.iter().try_for_each(|point| curve.require(point))?;
    let state = MinimalModel::new(curve, options.control()).and_then(|model| State::new(model, *choices, options));
    let state = match state {
        Err(Error::Timeout) => return Ok(RankBounds { interrupted: true, ..RankBounds::unknown() }),
        state => state?,
    };
    let known: Vec<_> = known.iter().map(|point| state.class.model(0).to_minimal(point)).collect();
    let observe = |state: &State<K>| conclude(state, true).map(|bounds| update(&bounds));
    let mut schedule = Schedule::new(state, &observe);
    let interrupted = match schedule.run(&known) {
        Err(Error::Timeout) => true,
        outcome => outcome.map(|()| false)?,
    };
    let mut bounds = conclude(&schedule.state, interrupted)?;
    if !bounds.is_settled() {
        bounds.searched_height = Some(schedule.height.floor()).filter(|&height| height > 0.0);
        bounds.advice = Some(advice(&schedule.state, interrupted));
        bounds.skipped = schedule.skipped;
    }
    Ok(bounds)
}
