//! The descents that have not been run yet: what each costs, and running the cheapest.

use super::method::Method;
use super::state::{Ground, State};
use crate::descent::selmer::torsion_field::DescentFields;
use crate::descent::{Options, SelmerGroup};
use crate::{Error, Result};

/// A descent on a curve whose points are unlikely to be the smallest waits until the effort is so many times its cost.
const SIDE_PENALTY: f64 = 8.0;
/// A descent that takes this many times its cost, and more than the effort, is broken off and tried again later.
const OVERRUN: f64 = 4.0;
/// The least cost of a descent doubles with a discriminant of this many digits.
const DOUBLING_DIGITS: f64 = 30.0;

struct Job<K: Ground> {
    method: Method,
    member: usize,
    /// The work beyond `floor`. To find it is the first part of the work.
    cost: Option<f64>,
    /// The least cost for a curve of this size, or what an earlier try has spent.
    floor: f64,
    fields: Option<DescentFields<K>>,
}

/// The descents that wait.
pub(super) struct Queue<K: Ground> {
    jobs: Vec<Job<K>>,
    /// The factor on the least costs for the size of the curve.
    size: f64,
}

/// A descent that is due, by its place in the queue.
#[derive(Clone, Copy)]
pub(super) struct Due {
    index: usize,
    pub(super) method: Method,
    /// The effort at which it is worth starting.
    pub(super) price: f64,
}

/// The number by which a cost on the smallest curves is multiplied on a member of the class.
pub(super) fn size_factor<K: Ground>(state: &State<K>, member: usize) -> f64 {
    let curve = state.class.model(member).curve();
    let digits = curve.ring().norm(&curve.discriminant()).numerator().abs().ln() / std::f64::consts::LN_10;
    (1.0 + digits / DOUBLING_DIGITS) * (curve.ring().degree() as f64).powi(2)
}

impl<K: Ground> Queue<K> {
    pub(super) fn new(state: &State<K>) -> Self {
        let mut queue = Queue { jobs: Vec::new(), size: size_factor(state, 0) };
        queue.push(state, Method::Class, 0);
        queue.push_member(state, 0);
        queue
    }

    fn push(&mut self, state: &State<K>, method: Method, member: usize) {
        if state.choices.allows(method.degree()) && K::METHODS.contains(&method) {
            self.jobs.push(Job { method, member, cost: None, floor: method.least_cost() * self.size, fields: None });
        }
    }

    fn push_member(&mut self, state: &State<K>, member: usize) {
        if state.class.degree(member) == 3 {
            self.push(state, Method::Isogeny, member);
        }
        let methods = [Method::Twist, Method::Full(2), Method::Full(3), Method::Full(5)];
        methods.into_iter().for_each(|method| self.push(state, method, member));
    }

    /// Forgets the costs that a new point lowers.
    pub(super) fn reprice(&mut self) {
        self.jobs.iter_mut().filter(|job| job.method.is_pairing()).for_each(|job| job.cost = None);
    }

    /// Drops a kind of descent on all curves: they have much the same fields.
    pub(super) fn abandon(&mut self, method: Method) {
        self.jobs.retain(|job| job.method != method);
    }

    /// The descents that can still tell something, by price. `scales` are the logarithms of the expected heights.
    pub(super) fn due(&self, state: &State<K>, scales: &[f64]) -> Vec<Due> {
        let favourite = (0..scales.len()).min_by(|&a, &b| scales[a].total_cmp(&scales[b])).unwrap_or(0);
        // The pairings are alternating.
        let is_useful = |job: &Job<K>| match job.method {
            Method::Lifting => state.gap(job.member, 2) > 0,
            method => !method.is_pairing() || state.gap(job.member, 2) >= 2,
        };
        let price = |job: &Job<K>| {
            let tells_of_sha = job.member == 0 && state.class.degree(favourite).is_multiple_of(job.method.degree());
            let is_favoured = matches!(job.method, Method::Class | Method::Isogeny | Method::Pairing)
                || job.member == favourite
                || tells_of_sha;
            job.expected_cost() * if is_favoured { 1.0 } else { SIDE_PENALTY }
        };
        let useful = self.jobs.iter().enumerate().filter(|(_, job)| is_useful(job));
        let mut due: Vec<_> = useful.map(|(index, job)| Due { index, method: job.method, price: price(job) }).collect();
        due.sort_by(|a, b| a.price.total_cmp(&b.price));
        due
    }

    /// Finds the cost of a descent or, if that is known, runs it. It says whether the descent is done.
    pub(super) fn advance(&mut self, state: &mut State<K>, due: Due, effort: f64) -> Result<bool> {
        let job = &mut self.jobs[due.index];
        let (allowance, is_priced) = (effort.max(OVERRUN * job.expected_cost()), job.cost.is_some());
        let options = state.options.clone().with_control(state.options.control().with_allowance(allowance));
        options.control().report(&job.method.to_string(), 0, 0)?;
        match if is_priced { job.run(state, &options) } else { job.find_cost(state, &options) } {
            Ok(()) if is_priced => {}
            Err(Error::GaveUp(_)) if options.control().is_spent() => {
                // The other curves have much the same fields.
                let alike = self.jobs.iter_mut().filter(|job| job.method == due.method);
                alike.for_each(|job| job.floor = job.floor.max(allowance));
                return Ok(false);
            }
            outcome => return outcome.map(|()| false),
        }
        let Job { method, member, .. } = self.jobs.remove(due.index);
        if method == Method::Class {
            (1..state.class.len()).for_each(|member| self.push_member(state, member));
        } else if method == Method::Full(2) {
            let later = [Method::Pairing, Method::Lifting, Method::SecondPairing];
            later.into_iter().for_each(|method| self.push(state, method, member));
        }
        Ok(true)
    }
}

impl<K: Ground> Job<K> {
    fn expected_cost(&self) -> f64 {
        self.floor + self.cost.unwrap_or(0.0)
    }

    /// For a p-descent the cost is that of the class groups of its fields, which are kept.
    fn find_cost(&mut self, state: &mut State<K>, options: &Options) -> Result<()> {
        self.cost = Some(match self.method {
            Method::Class => 0.0,
            Method::Full(p) => {
                let fields = DescentFields::new(state.class.model(self.member), p, options.control())?;
                self.fields.insert(fields).cost(options)
            }
            method => K::cost(state, method, self.member, options)?,
        });
        Ok(())
    }

    fn run(&self, state: &mut State<K>, options: &Options) -> Result<()> {
        match (self.method, &self.fields) {
            (Method::Class, _) => state.explore(),
            (_, Some(fields)) => {
                SelmerGroup::of_fields(fields.clone(), options).map(|group| state.add_group(self.member, group))
            }
            (method, None) => K::run(state, method, self.member, options),
        }
    }
}
