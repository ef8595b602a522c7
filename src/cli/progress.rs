//! One line of progress on standard error, when that is a terminal.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

/// Work shorter than this shows no progress.
const PATIENCE: Duration = Duration::from_millis(500);

/// A line must not wrap, or it cannot be erased.
const WIDTH: usize = 79;

#[derive(Default)]
pub struct ProgressLine {
    is_shown: bool,
}

pub fn is_wanted() -> bool {
    io::stderr().is_terminal()
}

/// A stage of the work, and the first count that it reported, with the time of that.
#[derive(Default)]
pub struct Stage {
    name: String,
    first: Option<(u64, Instant)>,
    done: u64,
    total: u64,
    /// The time from the first count to the last.
    spent: Duration,
}

impl Stage {
    pub fn update(&mut self, progress: ndescent::Progress<'_>) {
        if self.name != progress.stage || progress.done < self.done {
            *self = Stage { name: progress.stage.to_string(), ..Stage::default() };
        }
        self.spent = self.first.get_or_insert((progress.done, Instant::now())).1.elapsed();
        (self.done, self.total) = (progress.done, progress.total);
    }

    /// The seconds that are left, if the count goes on growing as it has.
    fn time_left(&self) -> Option<f64> {
        let (gained, missing) = (self.done.checked_sub(self.first?.0)?, self.total.checked_sub(self.done)?);
        (gained > 0 && self.spent >= PATIENCE).then(|| self.spent.as_secs_f64() * missing as f64 / gained as f64)
    }

    pub fn describe(&self) -> String {
        let left = match self.time_left() {
            None => String::new(),
            Some(seconds @ ..120.0) => format!(", about {seconds:.0} s left"),
            Some(seconds @ ..7200.0) => format!(", about {:.0} min left", seconds / 60.0),
            Some(seconds) => format!(", about {:.1} h left", seconds / 3600.0),
        };
        match (&self.name, self.done, self.total) {
            (name, 0, 0) => name.clone(),
            (name, done, 0) => format!("{name} {done}"),
            (name, done, total) => format!("{name} {done}/{total}{left}"),
        }
    }
}

impl ProgressLine {
    pub fn show(&mut self, elapsed: Duration, stage: &str) {
        if elapsed >= PATIENCE && is_wanted() {
            write!(io::stderr(), "\r\x1b[K{:.WIDTH$}", format!("[{} s] {stage}", elapsed.as_secs())).ok();
            self.is_shown = true;
        }
    }

    pub fn erase(&mut self) {
        if std::mem::take(&mut self.is_shown) {
            write!(io::stderr(), "\r\x1b[K").ok();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_follows_the_rate_since_the_first_count() {
        let first = Some((100, Instant::now()));
        let stage =
            |done, total| Stage { name: "relations".into(), first, done, total, spent: Duration::from_secs(60) };
        assert_eq!(stage(300, 1300).describe(), "relations 300/1300, about 5 min left");
        assert_eq!(stage(100, 1300).describe(), "relations 100/1300");
        assert_eq!(stage(300, 0).describe(), "relations 300");
    }
}
