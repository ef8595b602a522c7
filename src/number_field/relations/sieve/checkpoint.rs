//! A file that keeps where the sieve found relations, so that a run which was stopped does not sieve there again.
//!
//! After a line with the version, each line is one finished task: its number, a fingerprint of its region, the
//! positions of its relations, and a checksum that also covers the version and the search. All are hexadecimal. A line
//! that fails any check is ignored, and its task is done again. Positions are only hints: each is factored and proved
//! like one that the sieve has just found, so no content of the file can make a result wrong.

use crate::{Error, Result};
use flate2::Crc;
use std::collections::HashMap;
use std::fs::{self, File, OpenOptions};
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::sync::{Mutex, PoisonError};

/// It changes with the layout of a line, and with the meaning of a position.
const VERSION: u32 = 1;

/// The number of a task, and the fingerprint of its region.
pub(super) type TaskName = [u32; 2];

pub(crate) struct Checkpoint {
    /// The checksum of the version and the search.
    key: u32,
    finished: HashMap<TaskName, Vec<u32>>,
    file: Mutex<File>,
}

pub(super) fn checksum(text: &str) -> u32 {
    let mut crc = Crc::new();
    crc.update(text.as_bytes());
    crc.sum()
}

impl Checkpoint {
    /// Opens the file in `directory` for the search with this description. Both are made if they are missing.
    pub(crate) fn open(directory: &Path, search: &str) -> Result<Self> {
        let key = checksum(&format!("{VERSION} {search}"));
        let path = directory.join(format!("relations-{VERSION}-{key:08x}.txt"));
        let open = || {
            fs::create_dir_all(directory)?;
            let mut file = OpenOptions::new().append(true).create(true).open(&path)?;
            let lines = BufReader::new(File::open(&path)?).split(b'\n').map_while(|line| line.ok());
            let finished: HashMap<_, _> = lines.filter_map(|line| parse(key, &line)).collect();
            // A run that was killed may have left half a line.
            let start = if file.metadata()?.len() == 0 { "" } else { "\n" };
            file.write_all(format!("{start}ndescent relations, version {VERSION}\n").as_bytes())?;
            Ok(Checkpoint { key, finished, file: Mutex::new(file) })
        };
        open().map_err(|error: std::io::Error| {
            Error::invalid(format!("cannot keep a checkpoint in {}: {error}", directory.display()))
        })
    }

    /// The positions of the relations of a task that an earlier run finished.
    pub(super) fn positions(&self, task: TaskName) -> Option<&[u32]> {
        self.finished.get(&task).map(Vec::as_slice)
    }

    pub(super) fn record(&self, task: TaskName, positions: impl Iterator<Item = u32>) {
        let words: Vec<String> = task.into_iter().chain(positions).map(|a| format!("{a:x}")).collect();
        let body = words.join(" ");
        let line = format!("{body} {:x}\n", checksum(&body) ^ self.key);
        // A disk that fills up must not end a long run.
        self.file.lock().unwrap_or_else(PoisonError::into_inner).write_all(line.as_bytes()).ok();
    }
}

fn parse(key: u32, line: &[u8]) -> Option<(TaskName, Vec<u32>)> {
    let number = |word: &str| u32::from_str_radix(word, 16).ok();
    let (body, sum) = std::str::from_utf8(line).ok()?.rsplit_once(' ')?;
    let numbers: Vec<u32> = body.split(' ').map(number).collect::<Option<_>>()?;
    let (task, positions) = numbers.split_first_chunk()?;
    (number(sum)? == checksum(body) ^ key).then(|| (*task, positions.to_vec()))
}
