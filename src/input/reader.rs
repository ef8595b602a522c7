//! Files of curves or models, read as a stream.

use super::annotation::is_class_line;
use super::context::Context;
use super::entry::{ANY_CURVES, ANY_EQUATIONS, ANY_MODELS, CURVES, Entry, Kind, MODELS};
use super::expression::variables;
use super::field::NamedField;
use super::header::Header;
use super::label::Label;
use super::lines::Lines;
use super::over::{AnyCurve, AnyEquation, AnyModel};
use super::text::{assignment, find, inside, items, plain, split, surplus_bracket, unquote};
use crate::algebra::Rationals;
use crate::curve::Curve;
use crate::model::Model;
use crate::{Error, Result};
use std::collections::VecDeque;
use std::io::Read;

/// The most lines of prose above a header.
const MAX_TITLE_LINES: usize = 8;

/// The most line breaks in the quoted cells of one row.
const MAX_CONTINUATIONS: usize = 16;

/// The inputs of a file, in order, each as soon as its line has arrived.
///
/// Headers, comments and empty rows are skipped. A row that cannot be read is an [`Entry`] with an error, and the rows
/// after it are still read. A file without any input gives one error.
///
/// ```
/// use ndescent::input::Reader;
///
/// let table = "label;a4;a6\r\nmordell;0;7823\r\n";
/// let entries: Vec<_> = Reader::curves(table.as_bytes()).collect();
/// assert_eq!(entries[0].label.as_deref(), Some("mordell"));
/// ```
pub struct Reader<T> {
    kind: Kind<T>,
    context: Context,
    lines: Lines,
    /// Lines that were read in search of the end of a quoted cell.
    lookahead: VecDeque<Result<String>>,
    line: usize,
    header: Option<Header>,
    place: Place,
    in_block_comment: bool,
    mentions_lmfdb: bool,
    has_entries: bool,
    /// Lines of prose at the top: a title if a header follows them, and faults otherwise.
    titles: Vec<Entry<T>>,
    /// What is left of a list `labels`, with the line of each: the labels of the entries in the list after it.
    labels: VecDeque<(usize, String)>,
    ready: VecDeque<Entry<T>>,
}

impl<T> std::fmt::Debug for Reader<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Reader").field("line", &self.line).finish_non_exhaustive()
    }
}

/// Where a line is in a file that may be a script for GP, Sage or Magma.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Table,
    /// Inside `data = [ … ]`.
    List,
    /// Inside `labels = [ … ]`.
    Labels,
    /// In the code that follows the data of an LMFDB download.
    Trailer,
}

impl Reader<Curve<Rationals>> {
    /// Reads one curve from each row.
    pub fn curves(source: impl Read + Send + 'static) -> Self {
        Reader::new(CURVES, source, None)
    }
}

impl Reader<Model<Rationals>> {
    /// Reads one genus one model from each row.
    pub fn models(source: impl Read + Send + 'static) -> Self {
        Reader::new(MODELS, source, None)
    }
}

impl Reader<AnyCurve> {
    /// Reads each row as [`Entry::curve_over`] does. The rows may name their fields, and earlier lines may define them.
    pub fn curves_over(source: impl Read + Send + 'static, field: Option<&NamedField>) -> Self {
        Reader::new(ANY_CURVES, source, field)
    }
}

impl Reader<AnyModel> {
    /// Reads each row as [`Entry::model_over`] does. The rows may name their fields, and earlier lines may define them.
    pub fn models_over(source: impl Read + Send + 'static, field: Option<&NamedField>) -> Self {
        Reader::new(ANY_MODELS, source, field)
    }
}

impl Reader<AnyEquation> {
    /// Reads each row as [`Entry::equation_over`] does. The rows may name their fields, and earlier lines may define them.
    pub fn equations_over(source: impl Read + Send + 'static, field: Option<&NamedField>) -> Self {
        Reader::new(ANY_EQUATIONS, source, field)
    }
}

impl<T> Reader<T> {
    fn new(kind: Kind<T>, source: impl Read + Send + 'static, field: Option<&NamedField>) -> Self {
        Reader {
            kind,
            context: Context::new(field),
            lines: Lines::new(source),
            lookahead: VecDeque::new(),
            line: 0,
            header: None,
            place: Place::Table,
            in_block_comment: false,
            mentions_lmfdb: false,
            has_entries: false,
            titles: Vec::new(),
            labels: VecDeque::new(),
            ready: VecDeque::new(),
        }
    }

    fn push(&mut self, entry: Entry<T>) {
        self.has_entries = true;
        self.ready.extend(self.titles.drain(..));
        self.ready.push_back(Entry { line: Some(self.line), ..entry });
    }

    /// The row that starts in this line, and how many more lines its quoted cells take. A quote that is never
    /// closed, or that gives the wrong number of cells, takes none.
    fn with_continuations(&mut self, line: Result<String>) -> (Result<String>, usize) {
        let (Some(header), Ok(first)) = (&self.header, &line) else { return (line, 0) };
        let (mut row, mut taken) = (first.clone(), 0);
        while header.is_unfinished(&row) && taken < MAX_CONTINUATIONS {
            if taken == self.lookahead.len() {
                self.lookahead.extend(self.lines.next());
            }
            let Some(Ok(next)) = self.lookahead.get(taken) else { break };
            row = format!("{row} {next}");
            taken += 1;
        }
        if taken == 0 || !header.is_whole(&row) {
            return (line, 0);
        }
        self.lookahead.drain(..taken);
        (Ok(row), taken)
    }

    fn read_line(&mut self, line: &str) {
        let line = self.without_comments(line);
        let line = line.trim_end_matches([' ', '\\']).trim_start_matches(' ');
        let is_empty = line.chars().all(|c| " \t,;|\"".contains(c));
        let is_rule = line.contains("---") && line.chars().all(|c| " \t-|:+".contains(c));
        if is_empty || is_rule || is_class_line(line) || line.trim_matches('"').starts_with("sep=") {
            return;
        }
        if self.kind.has_fields && self.place == Place::Table && self.header.is_none() {
            match self.context.define(line) {
                Ok(inputs) if inputs.is_empty() => return,
                Ok(_) => {}
                Err(error) => return self.push(Entry::new(None, Err(error))),
            }
        }
        let (name, value) = assignment(line).unwrap_or(("", line));
        let opens_list = value.contains('[') && value.chars().all(|c| "[{* ".contains(c));
        let first_row = value.strip_prefix('[').filter(|rest| rest.starts_with('[') && surplus_bracket(rest).is_none());
        match self.place {
            Place::Trailer if name != "data" => {}
            Place::List => self.read_list_item(line),
            Place::Labels => self.read_labels(line),
            _ if name == "labels" && value.starts_with(['[', '{']) => {
                self.read_labels(value.trim_start_matches(['[', '{', '*', ' ']))
            }
            _ if name == "columns" => {
                self.header = Header::new(inside(value.trim_end_matches(';')).unwrap_or(value), false)
            }
            _ if opens_list => self.place = Place::List,
            _ if first_row.is_some_and(|row| row.ends_with("],")) => {
                self.place = Place::List;
                self.read_list_item(&value[1..]);
            }
            _ => self.read_row(line, value.trim_end_matches(';')),
        }
    }

    fn without_comments<'a>(&mut self, line: &'a str) -> &'a str {
        let start = line.trim_start().trim_start_matches('"');
        let marker = ["#", "```", "//", "\\\\", "% ", "%%"].iter().find_map(|marker| start.strip_prefix(marker));
        self.in_block_comment |= start.starts_with("/*");
        if !self.in_block_comment && marker.is_none() {
            // A header that began with `#` keeps it in the cell when a spreadsheet moves that column.
            let has_marked_cell = ["\t#", ",#", ";#"].iter().any(|mark| line.contains(mark));
            if has_marked_cell && Header::new(line, false).is_some_and(|header| header.names_input()) {
                return line;
            }
            let is_comment = |&end: &usize| {
                // Neither `curve #3` nor a spreadsheet's `#N/A` starts a comment.
                line[..end].trim_end_matches(' ').ends_with(']') || line[end + 1..].starts_with([' ', '#'])
            };
            let slashes = || [" //", " \\\\ "].iter().find_map(|marker| line.find(marker));
            return find(line, |c| c == '#').filter(is_comment).or_else(slashes).map_or(line, |end| &line[..end]);
        }
        self.mentions_lmfdb |= line.contains("downloaded from the LMFDB");
        if self.in_block_comment {
            let after = line.split_once("*/").map(|(_, after)| after);
            self.in_block_comment = after.is_none();
            return after.unwrap_or("");
        }
        let header = marker.and_then(|text| Header::new(text.trim_matches(' '), true)).filter(Header::names_input);
        if header.is_some() && self.header.as_ref().is_none_or(|old| old.is_comment) {
            self.header = header;
            self.titles.clear();
        }
        ""
    }

    fn read_list_item(&mut self, line: &str) {
        let end = surplus_bracket(line);
        for item in split(line[..end.unwrap_or(line.len())].trim_end_matches(['*', ' ']), ',') {
            let row = inside(item).filter(|cells| item.starts_with('[') && (cells.contains('[') || has_word(cells)));
            if !item.is_empty() {
                let entry =
                    self.kind.entry(row.unwrap_or(item), self.header.as_ref().filter(|_| row.is_some()), &self.context);
                let label = self.labels.pop_front().map(|(_, label)| label).or(entry.label);
                self.push(Entry::new(label, entry.value));
            }
        }
        if end.is_some() {
            self.place = if self.mentions_lmfdb { Place::Trailer } else { Place::Table };
        }
    }

    fn read_labels(&mut self, line: &str) {
        let end = surplus_bracket(line);
        let labels = split(line[..end.unwrap_or(line.len())].trim_end_matches(['*', ' ']), ',');
        let number = self.line;
        self.labels.extend(labels.into_iter().filter(|l| !l.is_empty()).map(|l| (number, unquote(l).to_string())));
        self.place = if end.is_some() { Place::Table } else { Place::Labels };
    }

    /// Reads a line, whose `value` is what follows any `name =`.
    fn read_row(&mut self, line: &str, value: &str) {
        // The rows of a matrix of linear forms are not inputs.
        let is_curve = self.kind.layout.is_curve;
        let is_linear = |item: &str| item.contains(['x', 'X']) || !is_curve && item.contains(char::is_alphabetic);
        let is_vector = |item: &&str| item.starts_with('[') && (!is_linear(item) || is_record(item));
        let list =
            inside(value).filter(|_| items(value).is_ok_and(|items| !items.is_empty() && items.iter().all(is_vector)));
        if let Some(list) = list {
            return self.read_list_item(list);
        }
        let entry = self.kind.entry(line, self.header.as_ref(), &self.context);
        if entry.value.is_ok() {
            return self.push(entry);
        }
        if let Some(header) = Header::new(line, false).filter(|header| !self.has_entries || header.names_input()) {
            self.header = Some(header);
            self.titles.clear();
        } else if !self.has_entries && self.header.is_none() && self.titles.len() < MAX_TITLE_LINES && is_prose(line) {
            self.titles.push(Entry { line: Some(self.line), ..entry });
        } else {
            self.push(entry);
        }
    }

    fn finish(&mut self) {
        // A label that no entry has taken is an input itself.
        for (line, label) in std::mem::take(&mut self.labels) {
            self.line = line;
            self.push(self.kind.entry(&label, None, &self.context));
        }
        if std::mem::take(&mut self.in_block_comment) {
            self.push(Entry::new(None, Err(Error::invalid("the file ends inside a comment: close it with */"))));
        }
        if !std::mem::replace(&mut self.has_entries, true) {
            self.ready.extend(self.titles.drain(..));
            if self.ready.is_empty() {
                let noun = if self.kind.layout.is_curve { "curve" } else { "model" };
                self.ready
                    .push_back(Entry::new(None, Err(Error::invalid(format!("the file is empty: it has no {noun}")))));
            }
        }
    }
}

/// Whether an item of a list is a row of its own: a list with a list in it.
fn is_record(item: &str) -> bool {
    item.starts_with('[')
        && inside(item).is_some_and(|cells| split(cells, ',').iter().any(|cell| cell.starts_with('[')))
}

/// Whether there is more than numbers in these cells, of which some may be polynomials in one letter.
fn has_word(cells: &str) -> bool {
    let is_number = |cell: &str| !Label::names_curve(cell) && variables(&[cell]).is_ok_and(|names| names.len() < 2);
    split(cells, ',')
        .iter()
        .any(|cell| cell.contains(char::is_alphabetic) && (cell.contains(['"', '\'']) || !is_number(cell)))
}

fn is_prose(line: &str) -> bool {
    let is_word = |word: &str| word.chars().filter(|c| c.is_alphabetic()).count() > 3;
    !line.contains(['[', '=']) && line.split([' ', '\t', ',', ';']).any(is_word)
}

impl<T> Iterator for Reader<T> {
    type Item = Entry<T>;

    fn next(&mut self) -> Option<Entry<T>> {
        while self.ready.is_empty() {
            let Some(line) = self.lookahead.pop_front().or_else(|| self.lines.next()) else {
                self.finish();
                break;
            };
            self.line += 1;
            let (line, continuations) = self.with_continuations(line);
            match line.and_then(|line| plain(&line)) {
                Ok(line) => self.read_line(&line),
                Err(error) => self.push(Entry::new(None, Err(error))),
            }
            self.line += continuations;
        }
        self.ready.pop_front()
    }
}
