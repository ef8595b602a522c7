//! The labels of Cremona's tables and of the LMFDB, and the curves of PARI's `elldata` package.

use super::numbers::parse_vector;
use super::text::fault;
use crate::algebra::{QQ, Rationals};
use crate::curve::Curve;
use crate::{Integer, Result};
use flate2::read::GzDecoder;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// The usual data directories of PARI.
const DATA_DIRECTORIES: [&str; 4] =
    ["/usr/share/pari", "/usr/local/share/pari", "/opt/homebrew/share/pari", "/opt/local/share/pari"];

/// The most bytes read from one file of tables, which has well under a hundredth of that.
const MAX_TABLE_LENGTH: u64 = 1 << 27;

/// A label of a curve or of an isogeny class, such as `681b1` or `681.a2`.
pub(super) struct Label<'a> {
    conductor: &'a str,
    is_lmfdb: bool,
    number: &'a str,
}

impl<'a> Label<'a> {
    pub(super) fn new(text: &'a str) -> Option<Self> {
        let (conductor, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit())?);
        let class_and_number = rest.strip_prefix('.').unwrap_or(rest);
        let number = class_and_number.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let has_class = number.len() < class_and_number.len();
        let is_label = !conductor.is_empty() && has_class && number.bytes().all(|c| c.is_ascii_digit());
        is_label.then_some(Label { conductor, is_lmfdb: rest.starts_with('.'), number })
    }

    pub(super) fn conductor(&self) -> Integer {
        self.conductor.parse().unwrap_or(Integer::ZERO)
    }

    /// Whether the text is Cremona's label of one curve.
    pub(super) fn is_cremona(text: &str) -> bool {
        Label::new(text).is_some_and(|label| !label.number.is_empty() && !label.is_lmfdb)
    }

    /// Whether the text is the label of one curve.
    pub(super) fn names_curve(text: &str) -> bool {
        Label::new(text).is_some_and(|label| !label.number.is_empty())
    }
}

/// John Cremona's tables of curves, as installed by PARI's `elldata` package.
#[derive(Clone, Debug)]
pub struct CremonaTables {
    directory: PathBuf,
}

impl CremonaTables {
    /// The tables in a directory with the files `ell0`, `ell1`, …, gzipped or not.
    pub fn new(directory: impl Into<PathBuf>) -> Self {
        CremonaTables { directory: directory.into() }
    }

    /// The tables in `$GP_DATA_DIR/elldata` if that variable is set, and otherwise where PARI usually has them.
    pub fn installed() -> Self {
        let chosen = std::env::var_os("GP_DATA_DIR").filter(|directory| !directory.is_empty());
        let usual = || DATA_DIRECTORIES.into_iter().find(|data| Path::new(data).join("elldata").is_dir());
        let data = chosen.map_or_else(|| PathBuf::from(usual().unwrap_or(DATA_DIRECTORIES[0])), PathBuf::from);
        CremonaTables::new(data.join("elldata"))
    }

    /// The curve with a Cremona label such as `681b1`. An LMFDB label is an error.
    pub fn curve(&self, label: &str) -> Result<Curve<Rationals>> {
        let fault = |what: &str| fault(label, what);
        let parts = Label::new(label).ok_or_else(|| fault("is not a Cremona label, such as 681b1"))?;
        if parts.is_lmfdb {
            return Err(fault(
                "is an LMFDB label, and the LMFDB numbers curves differently from Cremona: give the a-invariants or the \
                 Cremona label, which are both on the curve's LMFDB page",
            ));
        }
        if parts.number.is_empty() {
            return Err(fault(&format!("names an isogeny class: add the number of a curve, as in {label}1")));
        }
        let conductor: u64 = parts.conductor.parse().map_err(|_| fault("has too large a conductor"))?;
        let table = self.table(conductor / 1000).map_err(|error| fault(&self.unreadable(conductor, &error)))?;
        let key = format!("\"{}\"", label.to_ascii_lowercase());
        let (_, entry) = table.split_once(&key).ok_or_else(|| fault("is not in Cremona's tables"))?;
        let vector = entry.split_once('[').and_then(|(_, rest)| parse_vector(rest.split_once(']')?.0).ok());
        let damaged = || fault(&format!("has a damaged entry in {}", self.directory.display()));
        Curve::new(QQ, vector.and_then(|a| a.try_into().ok()).ok_or_else(damaged)?)
    }

    fn table(&self, thousands: u64) -> io::Result<String> {
        let path = self.directory.join(format!("ell{thousands}"));
        let file: Box<dyn Read> = if path.exists() {
            Box::new(File::open(path)?)
        } else {
            Box::new(GzDecoder::new(File::open(path.with_extension("gz"))?))
        };
        io::read_to_string(file.take(MAX_TABLE_LENGTH))
    }

    fn unreadable(&self, conductor: u64, error: &io::Error) -> String {
        let directory = self.directory.display();
        if error.kind() != io::ErrorKind::NotFound {
            format!("cannot be read from {directory}: {error}")
        } else if self.directory.is_dir() {
            format!("has conductor {conductor}, for which {directory} has no table: give the a-invariants")
        } else {
            format!(
                "is a Cremona label, but {directory} does not exist: install PARI's elldata (Debian: apt install \
                 pari-elldata; or https://pari.math.u-bordeaux.fr/packages.html), set GP_DATA_DIR to the directory \
                 that holds it, or give the a-invariants"
            )
        }
    }
}
