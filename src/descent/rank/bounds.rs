//! The result of `rank`, and how it follows from what is known.

use super::method::{Bound, Method};
use super::options::RankOptions;
use super::state::{Ground, State};
use crate::curve::Point;
use crate::{Assumptions, Ball, Error, Rational, Result};

/// What is proved about the group of rational points. Their coordinates are of type `T`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RankBounds<T = Rational> {
    /// The number of independent points found. It assumes nothing.
    pub lower: usize,
    /// The least bound that a descent gave; `None` if none finished.
    pub upper: Option<usize>,
    /// Independent points on the curve as it was given.
    ///
    /// Unless the work was interrupted, their span with the torsion is saturated at 2, 3, 5 and 7 at least.
    pub points: Vec<Point<T>>,
    /// The canonical height of each point.
    pub heights: Vec<Ball>,
    /// The orders of the cyclic factors of the torsion subgroup, each a multiple of the next.
    pub torsion: Vec<u32>,
    /// A generator of each of those factors, on the curve as it was given.
    pub torsion_points: Vec<Point<T>>,
    /// The determinant of the height pairing on `points`.
    ///
    /// It is `None`, and the torsion is not known either, only if the time ran out before there was a minimal model.
    pub regulator: Option<Ball>,
    /// Whether it is proved that no point outside the span of `points` and the torsion has a multiple in it.
    ///
    /// If the bounds meet as well, `points` is a basis modulo torsion.
    pub saturated: bool,
    /// Unless `saturated`, the primes p for which that is proved of the multiples by p, ascending.
    pub saturated_at: Vec<u32>,
    /// What follows for Sha, at each prime at which a descent tells something, ascending.
    pub sha: Vec<ShaBounds>,
    /// What the upper bound rests on.
    pub assumptions: Assumptions,
    /// Whether the time ran out. All that is stated is still proved.
    pub interrupted: bool,
    /// If the bounds differ, the work that was left out or gave up, with the reasons.
    pub skipped: Vec<String>,
    /// If the bounds differ, about the height up to which all coverings were searched. It is an estimate, not a proof.
    pub searched_height: Option<f64>,
    /// If the bounds differ, what to try next.
    pub advice: Option<String>,
}

/// Bounds on the dimension of Sha\[p\] over F_p.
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

impl Default for RankBounds {
    fn default() -> Self {
        Self::unknown()
    }
}

impl<T> RankBounds<T> {
    /// Nothing is known.
    pub(crate) fn unknown() -> Self {
        RankBounds {
            lower: 0,
            upper: None,
            points: Vec::new(),
            heights: Vec::new(),
            torsion: Vec::new(),
            torsion_points: Vec::new(),
            regulator: None,
            saturated: false,
            saturated_at: Vec::new(),
            sha: Vec::new(),
            assumptions: Assumptions::default(),
            interrupted: false,
            skipped: Vec::new(),
            searched_height: None,
            advice: None,
        }
    }

    /// Whether the bounds meet.
    pub fn is_settled(&self) -> bool {
        self.upper == Some(self.lower)
    }
}

/// What is proved so far.
pub(super) fn conclude<K: Ground>(state: &State<K>, interrupted: bool) -> Result<RankBounds<K::Element>> {
    let (model, points, best) = (state.class.model(0), &state.points, state.best_bound(&|_| true));
    let given = |points: &[Point<K::Element>]| points.iter().map(|point| model.to_given(point)).collect();
    let (lower, saturation) = (state.lower(), points.saturation());
    if let Some(Bound { rank, assumptions, .. }) = best.filter(|bound| bound.rank < lower) {
        let message = format!("{lower} independent points contradict the bound {rank} on the rank");
        return Err(if assumptions.host_class_group { Error::Host(message) } else { Error::Internal(message) });
    }
    Ok(RankBounds {
        lower,
        upper: best.map(|bound| bound.rank),
        points: given(points.basis()),
        heights: points.heights(),
        torsion: points.torsion().orders.clone(),
        torsion_points: given(&points.torsion().generators),
        regulator: Some(points.regulator()),
        saturated: saturation.is_proved,
        saturated_at: if saturation.is_proved { Vec::new() } else { saturation.primes },
        sha: [2, 3, 5].into_iter().filter_map(|p| sha_bounds(state, best?, p)).collect(),
        assumptions: best.map(|bound| bound.assumptions).unwrap_or_default(),
        interrupted,
        ..RankBounds::unknown()
    })
}

/// From dim Sel_p = rank + dim E(K)\[p\] + dim Sha\[p\]. An isogeny of degree prime to p keeps the p-Selmer group.
fn sha_bounds<K: Ground>(state: &State<K>, best: &Bound, p: u32) -> Option<ShaBounds> {
    let applies =
        |bound: &Bound| bound.method.prime_of_sha() == Some(p) && !state.class.degree(bound.member).is_multiple_of(p);
    let least = state.best_bound(&applies)?;
    let exact = state.best_bound(&|bound| applies(bound) && bound.method == Method::Full(p));
    let lower = exact.map_or(0, |bound| bound.rank - best.rank);
    let assumptions = least.assumptions.and(if lower > 0 { best.assumptions } else { Assumptions::default() });
    Some(ShaBounds { p, lower, upper: least.rank - state.lower(), assumptions })
}

/// What to try when the bounds are apart.
pub(super) fn advice<K: Ground>(state: &State<K>, interrupted: bool) -> String {
    let cause = match state.upper().map(|upper| upper - state.lower()) {
        None => "no descent has finished",
        Some(gap) if gap % 2 == 1 => "a point is missing, unless Sha is infinite",
        Some(_) => "either points are missing, or Sha has elements that these descents cannot see",
    };
    let next_bound = (state.choices.bound().max(1000) as f64 * 10.0).min(RankOptions::MAX_BOUND as f64);
    let cure = if interrupted {
        "allow more time".into()
    } else if !state.choices.allows_all() {
        "allow all descents, by giving no n".into()
    } else if next_bound > state.choices.bound() as f64 {
        format!("raise the bound to {next_bound:.0e}")
    } else {
        "search by other means".into()
    };
    format!("{cause}: {cure}, and give the points that are known")
}
