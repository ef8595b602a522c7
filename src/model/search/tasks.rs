//! A search as a list of tasks, shared among threads so that the result does not depend on their number.

use crate::{Control, Result};
use std::sync::atomic::{AtomicU64, Ordering};

/// The tasks for each thread between two reports of progress.
const BATCH: u64 = 32;

/// When a search ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// After all tasks.
    All,
    /// With the first task that finds a point. Only its points are given.
    First,
}

/// A search that is cut into tasks.
pub(super) trait Search: Sync {
    type Point: Send;

    fn tasks(&self) -> u64;

    /// The points of one task. They may repeat.
    fn run(&self, task: u64, control: &Control) -> Result<Vec<Self::Point>>;

    /// The points of the tasks, in order.
    fn points(&self, goal: Goal, control: &Control) -> Result<Vec<Self::Point>> {
        let (tasks, size, first) = (self.tasks(), BATCH * control.jobs() as u64, AtomicU64::new(u64::MAX));
        let run = |&task: &u64, control: &Control| {
            let points = if task < first.load(Ordering::Relaxed) { self.run(task, control) } else { Ok(Vec::new()) };
            if goal == Goal::First && points.as_ref().is_ok_and(|points| !points.is_empty()) {
                first.fetch_min(task, Ordering::Relaxed);
            }
            // The failure of a task counts only if no earlier one ends the search.
            Ok(points)
        };
        let mut points = Vec::new();
        for start in (0..tasks).step_by(size as usize) {
            control.report("searching for points", start, tasks)?;
            for found in control.parallel_map(&(start..tasks.min(start + size)).collect::<Vec<_>>(), run)? {
                points.extend(found?);
                if goal == Goal::First && !points.is_empty() {
                    return Ok(points);
                }
            }
        }
        Ok(points)
    }
}
