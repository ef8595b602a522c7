//! The search for new points on the coverings of one degree of one curve.
//!
//! A budget goes to as many coverings as it can build, and then to searching each of them further: the number of points
//! grows only like a power of the height, and the time of a search exponentially.

use super::cosets::{Key, Keys};
use crate::algebra::Ring;
use crate::curve::Point;
use crate::descent::Options;
use crate::{Control, Error, Result};
use std::collections::HashMap;
use std::sync::Mutex;

/// The most coverings that are searched at a time. It does not depend on the threads, and so neither does the result.
const MAX_BATCH: usize = 16;
/// A covering is searched again only for this many times as long as before.
const LEAST_GROWTH: f64 = 1.5;
/// Only a covering that is searched for this many times what it costs to build is worth the memory to keep it.
const WORTH_KEEPING: f64 = 1.5;
/// The most coverings of one hunt, which limits the memory for their keys.
const MAX_COVERINGS: f64 = 2e5;
/// The most coverings that are kept in all.
const MAX_KEPT: usize = 2000;

pub(super) type Points<K> = Vec<Point<<K as Ring>::Element>>;

/// A covering under search. Given a time, it returns points on the minimal equation of the curve that it covers.
pub(super) type Search<K> = Box<dyn FnMut(f64, &Control) -> Result<Points<K>> + Send>;

/// Builds the covering with a key, unless it is found to have no point.
pub(super) type Builder<K> = dyn Fn(&Key, &Options) -> Result<Option<Search<K>>> + Sync;

/// Where coverings come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Route {
    /// The 2-coverings of the span of so many known points.
    Known(usize),
    /// The Selmer group with this index among those of the 3-isogenies to a curve.
    Isogeny(usize),
    /// The n-Selmer group.
    Selmer(u32),
}

/// The coverings of one member of the class, by one route, that may hold a new point.
pub(super) struct Hunt<K: Ring> {
    pub(super) member: usize,
    pub(super) route: Route,
    pub(super) keys: Keys,
    /// The work to build one covering.
    pub(super) cost: f64,
    /// The height up to which one covering is searched in a given time.
    pub(super) reach: Box<dyn Fn(f64) -> f64>,
    pub(super) build: Box<Builder<K>>,
}

/// How long each covering has been searched.
pub(super) struct Searched<K: Ring> {
    times: HashMap<(usize, Route, Key), f64>,
    kept: HashMap<(usize, Route, Key), Search<K>>,
}

impl<K: Ring> Searched<K> {
    pub(super) fn new() -> Self {
        Searched { times: HashMap::new(), kept: HashMap::new() }
    }

    /// Drops the coverings themselves, most of which are of no more use once a point is found.
    pub(super) fn release(&mut self) {
        self.kept.clear();
    }
}

impl<K: Ring> Hunt<K> {
    /// How many coverings a budget allows, but at least `least`, and the time for the search of each.
    pub(super) fn divide(&self, budget: f64, least: f64) -> (f64, f64) {
        let count = (budget / self.cost).floor().max(least).min(self.keys.count).min(MAX_COVERINGS);
        (count, budget / count.max(1.0))
    }

    /// Searches the first `count` coverings, each for `time`, until `is_new` accepts the points of a batch.
    pub(super) fn search(
        &self,
        (count, time): (f64, f64),
        searched: &mut Searched<K>,
        options: &Options,
        is_new: &mut dyn FnMut(Points<K>) -> Result<bool>,
    ) -> Result<bool> {
        let mut names = self.keys.iter().take(count as usize).map(|key| (self.member, self.route, key));
        for started in 0usize.. {
            let is_due = |name: &_| searched.times.get(name).is_none_or(|done| done * LEAST_GROWTH < time);
            let batch: Vec<_> = names.by_ref().filter(is_due).take((started / 2).clamp(1, MAX_BATCH)).collect();
            let tasks: Vec<_> = batch.iter().map(|name| (&name.2, Mutex::new(searched.kept.remove(name)))).collect();
            let build = &self.build;
            let run = |(key, kept): &(&Key, Mutex<Option<Search<K>>>), control: &Control| {
                let search = match kept.lock().ok().and_then(|mut kept| kept.take()) {
                    None => build(key, &options.clone().with_control(control.clone()))?,
                    kept => kept,
                };
                let Some(mut search) = search else { return Ok(None) };
                match search(time, control) {
                    // One covering that defeats the search is no reason to leave the others.
                    Err(Error::GaveUp(_)) if !control.is_spent() => Ok(None),
                    points => Ok(Some((points?, search))),
                }
            };
            let outcomes = match &tasks[..] {
                [] => break,
                [only] => vec![run(only, options.control())?],
                _ => options.control().parallel_map(&tasks, run)?,
            };
            let mut found = Vec::new();
            for (name, outcome) in batch.into_iter().zip(outcomes) {
                searched.times.insert(name.clone(), if outcome.is_some() { time } else { f64::INFINITY });
                let Some((points, search)) = outcome else { continue };
                found.extend(points);
                if (count == self.keys.count || time > WORTH_KEEPING * self.cost) && searched.kept.len() < MAX_KEPT {
                    searched.kept.insert(name, search);
                }
            }
            if !found.is_empty() && is_new(found)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
