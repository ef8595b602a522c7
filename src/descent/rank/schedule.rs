//! The order of the work: rounds of growing effort, each of which starts the descents that it can afford and then
//! searches the coverings, until the bounds meet.

use super::descents::Queue;
use super::hunt::{Hunt, Route, Searched};
use super::method::{Method, STEP};
use super::options::RankOptions;
use super::state::{Ground, State};
use crate::curve::Point;
use crate::{Error, Result};

/// The ratio between the efforts of successive rounds. A smaller one wastes less at the end, and repeats more.
const GROWTH: f64 = 3.0;
/// No round but the last has less effort than this, which is about one quartic with its search.
const FIRST_EFFORT: f64 = 300.0;
/// A descent of this cost is done however small the effort.
const FREE_DESCENT: f64 = 1.6e6;
/// While there is no upper bound, a descent may cost this many times the effort.
const FIRST_DESCENT_CREDIT: f64 = 6.0;
/// The hunt that is i-th by promise has a share in proportion to i to this power. The promise is a rough guess.
const SHARE_EXPONENT: f64 = -1.5;
/// There are about h^(r/2) points up to height h, so to search a fraction f of the coverings is like reaching f^(2/r)
/// times the height. The 2 is raised a little, as curves of high rank do better on quartics than that predicts.
const COVERAGE_EXPONENT: f64 = 2.5;
/// So many of the most promising quartics or cubics are searched however small the effort.
const LEAST_COVERINGS: f64 = 4.0;
/// The building of coverings that takes this many times the effort is broken off until the next round.
const OVERRUN: f64 = 8.0;
/// A cost times this, rounded to one digit, is at least the cost.
const ROUNDING_MARGIN: f64 = 1.5;

/// What is called after each descent and each new point.
type Observer<'a, K> = dyn Fn(&State<K>) -> Result<()> + 'a;

pub(super) struct Schedule<'a, K: Ground> {
    pub(super) state: State<'a, K>,
    /// The work that was left out or gave up.
    pub(super) skipped: Vec<String>,
    /// About the height on the given curve below which no point is missing.
    pub(super) height: f64,
    observe: &'a Observer<'a, K>,
    queue: Queue<K>,
    searched: Searched<K>,
    failed: Vec<(usize, Route)>,
}

impl<'a, K: Ground> Schedule<'a, K> {
    pub(super) fn new(state: State<'a, K>, observe: &'a Observer<'a, K>) -> Self {
        let (queue, searched) = (Queue::new(&state), Searched::new());
        Schedule { state, skipped: Vec::new(), height: 0.0, observe, queue, searched, failed: Vec::new() }
    }

    /// Works until the bounds meet or the effort is spent, starting from points of the minimal equation.
    pub(super) fn run(&mut self, known: &[Point<K::Element>]) -> Result<()> {
        let control = self.state.options.control();
        add_points(&mut self.state, self.observe, 0, known)?;
        let small = K::small_points(self.state.class.model(0), control)?;
        add_points(&mut self.state, self.observe, 0, &small)?;

        let last = self.state.choices.bound() as f64 * STEP;
        let smaller = |effort: &f64| Some(effort / GROWTH).filter(|&effort| effort >= FIRST_EFFORT);
        let efforts: Vec<f64> = std::iter::successors(Some(last), smaller).collect();
        for &effort in efforts.iter().rev() {
            self.descend(effort)?;
            self.search(effort)?;
        }
        // A small effort limits the search, and must rule out neither the descents that take a moment nor the first.
        let mut allowance = last;
        while !self.state.is_settled() && (allowance < FREE_DESCENT || self.awaits_first_bound()?) {
            let most = if allowance < FREE_DESCENT { FREE_DESCENT } else { f64::INFINITY };
            allowance = (allowance * GROWTH).clamp(FIRST_EFFORT, most);
            if self.descend(allowance)? {
                efforts.iter().rev().try_for_each(|&effort| self.search(effort))?;
            }
        }
        if !self.state.is_settled() {
            self.note_unstarted()?;
        }
        self.state.points.saturate(control)
    }

    fn awaits_first_bound(&mut self) -> Result<bool> {
        let scales = self.state.log_scales()?;
        Ok(self.state.bounds.is_empty() && self.queue.due(&self.state, &scales).iter().any(|due| due.price.is_finite()))
    }

    /// Runs the descents that the effort allows, cheapest first, and says whether there was one.
    fn descend(&mut self, effort: f64) -> Result<bool> {
        let mut has_run = false;
        while !self.state.is_settled() {
            let scales = self.state.log_scales()?;
            let limit = if self.state.bounds.is_empty() { FIRST_DESCENT_CREDIT * effort } else { effort };
            let Some(&due) = self.queue.due(&self.state, &scales).first().filter(|due| due.price <= limit) else {
                break;
            };
            let bounds = self.state.bounds.len();
            match self.queue.advance(&mut self.state, due, effort) {
                Ok(is_done) => has_run |= is_done,
                Err(error) => {
                    self.queue.abandon(due.method);
                    self.excuse(&due.method.to_string(), error)?;
                }
            }
            if self.state.bounds.len() > bounds {
                (self.observe)(&self.state)?;
            }
        }
        Ok(has_run)
    }

    /// Notes each kind of descent that was too dear on every curve, with the effort at which it would start.
    fn note_unstarted(&mut self) -> Result<()> {
        let scales = self.state.log_scales()?;
        let mut seen: Vec<Method> = self.state.bounds.iter().map(|bound| bound.method).collect();
        seen.extend(self.hunts(0.0)?.iter().any(|hunt| hunt.route == Route::Selmer(4)).then_some(Method::Lifting));
        for due in self.queue.due(&self.state, &scales) {
            let (method, bound) = (due.method, due.price / STEP);
            if !seen.contains(&method) {
                seen.push(method);
                self.note(match bound > RankOptions::MAX_BOUND as f64 {
                    true => format!("{method}: it is out of reach"),
                    false => format!("{method}: it needs a bound of about {:.0e}", ROUNDING_MARGIN * bound),
                });
            }
        }
        Ok(())
    }

    /// The hunts on all curves, the most promising for this budget first.
    ///
    /// The promise is the height reached, against that of the missing points on the curve.
    fn hunts(&mut self, budget: f64) -> Result<Vec<Hunt<K>>> {
        let (scales, mut hunts) = (self.state.log_scales()?, Vec::new());
        let rank = self.state.upper().unwrap_or(self.state.lower() + 2) as f64;
        for (member, scale) in scales.into_iter().enumerate() {
            for hunt in K::hunts(&mut self.state, member)? {
                let (count, time) = hunt.divide(budget, 0.0);
                let fraction = count.max(budget / hunt.cost).min(hunt.keys.count) / hunt.keys.count;
                if hunt.keys.count > 0.0 && !self.failed.contains(&(member, hunt.route)) {
                    let height = (hunt.reach)(time).max(1.0) * if count > 0.0 { 1.0 } else { budget / hunt.cost };
                    hunts.push((height * fraction.powf(COVERAGE_EXPONENT / rank) / scale.exp(), hunt));
                }
            }
        }
        hunts.sort_by(|a, b| b.0.total_cmp(&a.0));
        Ok(hunts.into_iter().map(|(_, hunt)| hunt).collect())
    }

    /// Searches the coverings, and starts again after each new point.
    fn search(&mut self, effort: f64) -> Result<()> {
        'again: while !self.state.is_settled() {
            let hunts = self.hunts(effort / 2.0)?;
            let weights = || (1..=hunts.len()).map(|i| (i as f64).powf(SHARE_EXPONENT));
            let unit = effort / weights().sum::<f64>();
            for (i, (hunt, weight)) in hunts.iter().zip(weights()).enumerate() {
                let is_basic = i == 0 && matches!(hunt.route, Route::Selmer(2 | 3) | Route::Isogeny(_));
                if self.hunt(hunt, hunt.divide(unit * weight, if is_basic { LEAST_COVERINGS } else { 0.0 }), effort)? {
                    self.queue.reprice();
                    self.searched.release();
                    self.height = 0.0;
                    continue 'again;
                }
            }
            break;
        }
        Ok(())
    }

    /// Searches so many coverings of one hunt, each for so long, and says whether there was a new point.
    fn hunt(&mut self, hunt: &Hunt<K>, (count, time): (f64, f64), effort: f64) -> Result<bool> {
        let (options, observe, state) = (self.state.options, self.observe, &mut self.state);
        let options = options.clone().with_control(options.control().with_allowance(OVERRUN * effort.max(hunt.cost)));
        let mut is_new = |points: Vec<_>| add_points(state, observe, hunt.member, &points);
        match hunt.search((count, time), &mut self.searched, &options, &mut is_new) {
            Ok(true) => return Ok(true),
            Ok(false) if count == hunt.keys.count && matches!(hunt.route, Route::Selmer(_)) => {
                self.height = self.height.max((hunt.reach)(time) / f64::from(self.state.class.degree(hunt.member)));
            }
            Ok(false) => {}
            Err(Error::GaveUp(_)) if options.control().is_spent() => {}
            Err(error) => {
                self.failed.push((hunt.member, hunt.route));
                let source = match hunt.route {
                    Route::Known(_) => "the known points".into(),
                    Route::Isogeny(_) => Method::Isogeny.to_string(),
                    Route::Selmer(n) => Method::Full(n).to_string(),
                };
                self.excuse(&format!("the coverings from {source}"), error)?;
            }
        }
        Ok(false)
    }

    /// Notes that some work was too large or gave up. Any other error is passed on.
    fn excuse(&mut self, work: &str, error: Error) -> Result<()> {
        if !matches!(error, Error::LimitExceeded(_) | Error::GaveUp(_) | Error::Unsupported(_)) {
            return Err(error);
        }
        self.note(format!("{work}: {error}"));
        Ok(())
    }

    fn note(&mut self, note: String) {
        if !self.skipped.contains(&note) {
            self.skipped.push(note);
        }
    }
}

/// Adds points of a member, and says whether one was new. It is reported at once, and again when it has been divided.
fn add_points<K: Ground>(
    state: &mut State<K>,
    observe: &Observer<K>,
    member: usize,
    points: &[Point<K::Element>],
) -> Result<bool> {
    let is_new = state.add_points(member, points)?;
    if is_new {
        observe(state)?;
        state.saturate_at_small_primes()?;
        observe(state)?;
    }
    Ok(is_new)
}
