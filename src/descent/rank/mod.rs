//! Bounds on the rank: descents from above, and points found on their coverings from below.

mod descents;
mod hunt;
mod isogeny_class;
mod schedule;
#[cfg(test)]
mod tests;

use super::Options;
use crate::algebra::Rationals;
use crate::curve::{Curve, MinimalModel, Point};
use crate::{Assumptions, Ball, Error, Rational, Result};
use descents::{Bound, Method};
use schedule::Schedule;

/// The bits to which heights are given.
const HEIGHT_PRECISION: u32 = 64;

/// Which descents [`rank`] uses, and how hard it tries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RankOptions {
    n: u32,
    bound: u64,
}

impl Default for RankOptions {
    fn default() -> Self {
        RankOptions { n: 3, bound: Self::DEFAULT_BOUND }
    }
}

impl RankOptions {
    /// The default effort, which takes up to about half a minute on one core.
    pub const DEFAULT_BOUND: u64 = 100_000_000;
    /// The largest effort.
    pub const MAX_BOUND: u64 = 1_000_000_000_000;

    /// The defaults: n = 3 and [`DEFAULT_BOUND`](Self::DEFAULT_BOUND).
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the highest descent: 2 for 2-descent with the Cassels–Tate pairing, 3 to add 3-isogeny descent and 3-descent, 5 to add 5-descent.
    #[must_use]
    pub fn with_n(self, n: u32) -> Self {
        RankOptions { n, ..self }
    }

    /// Sets the effort: the last round does as much work as a search of one cubic up to this bound.
    #[must_use]
    pub fn with_bound(self, bound: u64) -> Self {
        RankOptions { bound, ..self }
    }

    /// The effort.
    pub(crate) fn bound(&self) -> u64 {
        self.bound
    }

    /// An error unless [`rank`] accepts these choices.
    pub fn validate(&self) -> Result<()> {
        let RankOptions { n, bound } = *self;
        if ![2, 3, 5].contains(&n) {
            Err(Error::Unsupported(format!("n = {n} is not supported: ranks are bounded with n = 2, 3 or 5")))
        } else if bound > Self::MAX_BOUND {
            Err(Error::LimitExceeded(format!("the bound {bound} is too large: the limit is {}", Self::MAX_BOUND)))
        } else {
            Ok(())
        }
    }
}

/// What is proved about the rank of E(Q).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RankBounds {
    /// The number of independent points found. It assumes nothing.
    pub lower: usize,
    /// The least bound that a descent gave; `None` if none finished.
    pub upper: Option<usize>,
    /// Independent points on the curve as it was given.
    ///
    /// Unless the work was interrupted, their span with the torsion is saturated at 2, 3, 5 and 7.
    pub points: Vec<Point<Rational>>,
    /// The canonical height of each point.
    pub heights: Vec<Ball>,
    /// What follows for Sha, at each prime at which a descent tells something, ascending.
    pub sha: Vec<ShaBounds>,
    /// What the upper bound rests on.
    pub assumptions: Assumptions,
    /// Whether the time ran out. All that is stated is still proved.
    pub interrupted: bool,
    /// If the bounds differ, the work that was left out or gave up, with the reasons.
    pub skipped: Vec<String>,
}

/// Bounds on the dimension of Sha(E/Q)\[p\] over F_p.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ShaBounds {
    /// The prime.
    pub p: u32,
    /// The dimension is at least this.
    pub lower: usize,
    /// The dimension is at most this.
    pub upper: usize,
    /// What the two bounds rest on.
    pub assumptions: Assumptions,
}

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
    choices.validate()?;
    known.iter().try_for_each(|point| curve.require(point))?;
    let observe = |schedule: &Schedule| conclude(schedule, true).map(|bounds| update(&bounds));
    let model = MinimalModel::new(curve, options.control());
    let mut schedule = match model.and_then(|model| Schedule::new(model, choices.n, options, &observe)) {
        Err(Error::Timeout) => return Ok(RankBounds { interrupted: true, ..RankBounds::default() }),
        schedule => schedule?,
    };
    let known: Vec<_> = known.iter().map(|point| schedule.class.model(0).to_minimal(point)).collect();
    let interrupted = match schedule.run(&known, choices.bound) {
        Err(Error::Timeout) => true,
        outcome => outcome.map(|()| false)?,
    };
    conclude(&schedule, interrupted)
}

fn conclude(schedule: &Schedule, interrupted: bool) -> Result<RankBounds> {
    let (model, basis, best) = (schedule.class.model(0), &schedule.basis, schedule.best_bound(|_| true));
    let mut bounds = RankBounds {
        lower: basis.len(),
        upper: best.map(|bound| bound.rank),
        points: basis.iter().map(|point| model.to_given(point)).collect(),
        heights: basis.iter().map(|point| model.height(point, HEIGHT_PRECISION)).collect::<Result<_>>()?,
        sha: Vec::new(),
        assumptions: best.map(|bound| bound.assumptions).unwrap_or_default(),
        interrupted,
        skipped: if schedule.is_settled() { Vec::new() } else { schedule.skipped.clone() },
    };
    let Some(upper) = bounds.upper else { return Ok(bounds) };
    if upper < bounds.lower {
        let message = format!("{} independent points contradict the bound {upper} on the rank", bounds.lower);
        return Err(if bounds.assumptions.host_class_group { Error::Host(message) } else { Error::Internal(message) });
    }
    for p in [2, 3, 5] {
        // An isogeny of degree prime to p keeps the p-Selmer group.
        let applies = |bound: &Bound| {
            bound.method != Method::Pairing
                && bound.method.prime() == p
                && !schedule.class.degree(bound.member).is_multiple_of(p)
        };
        let Some(least) = schedule.best_bound(applies) else { continue };
        let exact = schedule.best_bound(|bound| applies(bound) && bound.method.is_full());
        let lower = exact.map_or(0, |bound| bound.rank - upper);
        let assumptions = least.assumptions.and(if lower > 0 { bounds.assumptions } else { Assumptions::default() });
        bounds.sha.push(ShaBounds { p, lower, upper: least.rank - bounds.lower, assumptions });
    }
    Ok(bounds)
}
