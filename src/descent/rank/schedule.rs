//! The order of the work: rounds of growing effort, each of which starts the descents that it can afford and then
//! searches the coverings, until the bounds meet.

use super::RankOptions;
use super::descents::{Bound, Group, Method};
use super::hunt::Hunt;
use super::isogeny_class::IsogenyClass;
use crate::curve::{MinimalModel, Point};
use crate::descent::Options;
use crate::{Error, Rational, Result};

/// The ratio between the efforts of successive rounds.
const GROWTH: f64 = 3.0;
/// No round but the last has fewer steps than this.
const FIRST_EFFORT: f64 = 4e3;
/// A descent of this many steps is done however small the effort.
const FREE_DESCENT: f64 = 1e7;
/// The part of the effort that goes to work which is unlikely to pay.
const SIDE_SHARE: f64 = 0.125;
/// A cost times this, rounded to one digit, is at least the cost.
const ROUNDING_MARGIN: f64 = 1.5;
/// The bound for points on the Weierstrass equation itself.
const SMALL_POINT_BOUND: u32 = 2000;

/// A descent that has not been started.
struct Job {
    method: Method,
    member: usize,
    cost: Option<f64>,
}

/// What is called after each descent and each new point.
type Observer<'a> = dyn Fn(&Schedule) -> Result<()> + 'a;

pub(super) struct Schedule<'a> {
    options: &'a Options,
    observe: &'a Observer<'a>,
    pub(super) class: IsogenyClass,
    /// Independent points on the minimal equation of the given curve.
    pub(super) basis: Vec<Point<Rational>>,
    pub(super) skipped: Vec<String>,
    bounds: Vec<Bound>,
    jobs: Vec<Job>,
    hunts: Vec<Hunt>,
}

impl<'a> Schedule<'a> {
    pub(super) fn new(model: MinimalModel, n: u32, options: &'a Options, observe: &'a Observer<'a>) -> Result<Self> {
        let class = IsogenyClass::new(model, options.control())?;
        let methods = [Method::Isogeny, Method::Full(2), Method::Full(3), Method::Full(5)];
        let mut jobs = Vec::new();
        for method in methods.into_iter().filter(|method| method.prime() <= n) {
            let members = (0..class.len()).filter(|&member| method.is_full() || class.degree(member) == 3);
            jobs.extend(members.map(|member| Job { method, member, cost: None }));
        }
        Ok(Schedule {
            options,
            observe,
            class,
            basis: Vec::new(),
            skipped: Vec::new(),
            bounds: Vec::new(),
            jobs,
            hunts: Vec::new(),
        })
    }

    /// Among the chosen bounds the least, and among those the one that assumes least.
    pub(super) fn best_bound(&self, is_chosen: impl Fn(&Bound) -> bool) -> Option<&Bound> {
        self.bounds
            .iter()
            .filter(|bound| is_chosen(bound))
            .min_by_key(|bound| (bound.rank, bound.assumptions.names().len()))
    }

    pub(super) fn is_settled(&self) -> bool {
        self.bounds.iter().any(|bound| bound.rank <= self.basis.len())
    }

    /// Works up to this effort, starting from points of the minimal equation.
    pub(super) fn run(&mut self, known: &[Point<Rational>], bound: u64) -> Result<()> {
        self.add_points(known)?;
        let points = self.class.model(0).small_points(SMALL_POINT_BOUND, self.options.control())?;
        self.add_points(&points)?;
        let smaller = |effort: &f64| Some(effort / GROWTH).filter(|&effort| effort >= FIRST_EFFORT);
        let efforts: Vec<f64> = std::iter::successors(Some(bound as f64), smaller).collect();
        for &effort in efforts.iter().rev() {
            self.descend(effort)?;
            self.search(effort)?;
        }
        // A small bound limits the search, and must not rule out descents that take a moment.
        let mut allowance = efforts[0];
        while allowance < FREE_DESCENT {
            allowance = (allowance * GROWTH).clamp(FIRST_EFFORT, FREE_DESCENT);
            self.descend(allowance)?;
            self.search(efforts[0])?;
        }
        self.note_unstarted();
        Ok(())
    }

    /// Notes each kind of descent that was too dear on every curve, with the effort at which it would start.
    fn note_unstarted(&mut self) {
        let mut prices: Vec<_> = self.jobs.iter().map(|job| (job.method, self.price(job))).collect();
        prices.sort_by(|a, b| a.1.total_cmp(&b.1));
        let mut seen: Vec<Method> = self.bounds.iter().map(|bound| bound.method).collect();
        for (method, price) in prices {
            if !seen.contains(&method) {
                seen.push(method);
                self.note(match price > RankOptions::MAX_BOUND as f64 {
                    true => format!("{method}: it is out of reach"),
                    false => format!("{method}: it needs a bound of about {:.0e}", ROUNDING_MARGIN * price),
                });
            }
        }
    }

    /// Adds points of the given curve to the basis, and saturates it if it has changed.
    fn add_points(&mut self, points: &[Point<Rational>]) -> Result<()> {
        let (model, control) = (self.class.model(0), self.options.control());
        let basis = model.extend_basis_by_all(&self.basis, points, control)?;
        if basis == self.basis {
            return Ok(());
        }
        self.basis = basis;
        (self.observe)(self)?;
        for p in [2, 3, 5, 7] {
            self.basis = model.saturate_basis(self.basis.clone(), p, control)?;
        }
        (self.observe)(self)
    }

    /// The curve that is expected to have the smallest generators: Sha is allowed for as far as it is known.
    fn favourite(&self) -> usize {
        let rank_at = |member, p| self.best_bound(|bound| bound.member == member && bound.method == Method::Full(p));
        let members = 0..self.class.len();
        let primes: Vec<u32> =
            [2, 3, 5].into_iter().filter(|&p| members.clone().all(|i| rank_at(i, p).is_some())).collect();
        let log_regulator = |member: usize| {
            let sha = primes.iter().filter_map(|&p| Some(rank_at(member, p)?.rank as f64 * f64::from(p).ln()));
            ((self.class.log_size(member) - self.class.log_size(0) - sha.sum::<f64>()) * 100.0).round() as i64
        };
        members.min_by_key(|&member| log_regulator(member)).unwrap_or(0)
    }

    /// The effort at which a descent is worth starting: its cost, or a multiple if it is unlikely to pay.
    fn price(&self, job: &Job) -> f64 {
        let (favourite, p) = (self.favourite(), job.method.prime());
        let tells_of_sha = job.member == 0 && self.class.degree(favourite).is_multiple_of(p);
        let is_promising = !job.method.is_full() || job.member == favourite || tells_of_sha;
        job.cost.unwrap_or(job.method.least_cost()) / if is_promising { 1.0 } else { SIDE_SHARE }
    }

    /// Runs the descents that the effort allows, cheapest first. The first is run whatever it costs.
    fn descend(&mut self, effort: f64) -> Result<()> {
        while !self.is_settled() {
            let cheapest = self.jobs.iter().map(|job| self.price(job)).enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
            let Some((i, _)) = cheapest.filter(|&(_, price)| price <= effort || self.bounds.is_empty()) else { break };
            let Job { method, member, cost } = self.jobs[i];
            let outcome = match cost {
                None => method.cost(&self.class, member, self.options).map(|cost| self.jobs[i].cost = Some(cost)),
                Some(_) => self.start(i),
            };
            if let Err(error) = outcome {
                // The other curves have much the same fields.
                self.jobs.retain(|job| job.method != method);
                self.excuse(&method.to_string(), error)?;
            }
        }
        Ok(())
    }

    fn start(&mut self, job: usize) -> Result<()> {
        let Job { method, member, .. } = self.jobs.remove(job);
        self.options.control().report(&method.to_string(), 0, 0)?;
        if method == Method::Pairing {
            return self.pair(member);
        }
        let (bound, groups) = method.run(&self.class, member, self.options)?;
        if method == Method::Full(2) && bound.rank >= self.basis.len() + 2 {
            let cost = Method::Pairing.least_cost() * groups[0].1.dimension().pow(2) as f64;
            self.jobs.push(Job { method: Method::Pairing, member, cost: Some(cost) });
        }
        self.bounds.push(bound);
        self.hunts.extend(groups.into_iter().map(|(member, group)| Hunt::new(member, group)));
        (self.observe)(self)
    }

    /// Lowers the bound of the 2-descent on a member by the rank of the pairing, and narrows its hunt.
    fn pair(&mut self, member: usize) -> Result<()> {
        let is_descent = |method, at| method == Method::Full(2) && at == member;
        let bound = self.best_bound(|bound| is_descent(bound.method, bound.member)).copied();
        let hunt = self.hunts.iter_mut().find(|hunt| is_descent(hunt.group.method(), hunt.member));
        // The rank of the pairing is even, and the known points are in its kernel.
        let Some((bound, hunt)) = bound.filter(|bound| bound.rank >= self.basis.len() + 2).zip(hunt) else {
            return Ok(());
        };
        let Group::Full(group) = &hunt.group else { return Ok(()) };
        let kernel = crate::descent::FourDescent::new(group.clone())
            .kernel(&crate::algebra::FpMatrix::new(2, group.dimension(), []), self.options)?;
        let rank = kernel.rows().checked_sub(group.torsion_dimension());
        let rank = rank.ok_or_else(|| Error::internal("the torsion is outside the kernel of the pairing"))?;
        hunt.restrict(kernel);
        self.bounds.push(Bound { method: Method::Pairing, rank, ..bound });
        (self.observe)(self)
    }

    /// The part of the effort for each hunt. Most goes to the highest descents on the favourite curve.
    fn shares(&self) -> Vec<f64> {
        let favourite = self.favourite();
        let merit = |hunt: &Hunt| {
            let method = hunt.group.method();
            (method.is_full(), method.prime().min(3), hunt.member == favourite)
        };
        let best = self.hunts.iter().map(merit).max();
        let leaders = self.hunts.iter().filter(|hunt| Some(merit(hunt)) == best).count() as f64;
        let others = self.hunts.len() as f64 - leaders;
        self.hunts
            .iter()
            .map(|hunt| if Some(merit(hunt)) == best { 1.0 / leaders } else { SIDE_SHARE / others })
            .collect()
    }

    /// Searches the coverings, those with the smaller shares first, and starts again after each new point.
    fn search(&mut self, effort: f64) -> Result<()> {
        'again: while !self.is_settled() {
            let mut shares: Vec<(usize, f64)> = self.shares().into_iter().enumerate().collect();
            shares.sort_by(|a, b| a.1.total_cmp(&b.1));
            for (i, share) in shares {
                match self.hunts[i].find(&self.class, &self.basis, effort * share, self.options) {
                    Ok(None) => continue,
                    Ok(Some(point)) => self.add_points(&[point])?,
                    Err(error) => {
                        let method = self.hunts.remove(i).group.method();
                        self.excuse(&format!("the coverings from {method}"), error)?;
                    }
                }
                continue 'again;
            }
            break;
        }
        Ok(())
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
