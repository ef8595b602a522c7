//! One line of progress on standard error, when that is a terminal.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

/// Work shorter than this shows no progress.
const PATIENCE: Duration = Duration::from_millis(500);

/// A line must not wrap, or it cannot be erased.
const WIDTH: usize = 72;

#[derive(Default)]
pub struct ProgressLine {
    is_shown: bool,
}

pub fn is_wanted() -> bool {
    io::stderr().is_terminal()
}

pub fn describe(progress: ndescent::Progress<'_>) -> String {
    match (progress.done, progress.total) {
        (0, 0) => progress.stage.to_string(),
        (done, 0) => format!("{} {done}", progress.stage),
        (done, total) => format!("{} {done}/{total}", progress.stage),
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
