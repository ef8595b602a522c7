//! Finds the input and its label in one row of a table.

use super::curve::{is_equation, parse_curve};
use super::header::{Header, cells};
use super::label::Label;
use super::model::{LENGTHS, parse_model};
use super::numbers::{parse_rational, parse_vector};
use super::text::{assignment, find, inside, is_monomial, items, plain, quote, split, statement};
use crate::algebra::Rationals;
use crate::curve::Curve;
use crate::model::Model;
use crate::{Error, Result};
use serde_json::Value;

/// One input, with what the row says about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry<T> {
    /// The number of its line in a file, from 1.
    pub line: Option<usize>,
    /// Its label, if it has one.
    pub label: Option<String>,
    /// The input, or why it cannot be read.
    pub value: Result<T>,
}

impl Entry<Curve<Rationals>> {
    /// Reads a curve as [`parse_curve`] does, or a row of a table that has one.
    pub fn curve(row: &str) -> Self {
        CURVES.entry(row, None)
    }
}

impl Entry<Model<Rationals>> {
    /// Reads a model as [`parse_model`] does, or a row of a table that has one.
    pub fn model(row: &str) -> Self {
        MODELS.entry(row, None)
    }
}

impl<T> Entry<T> {
    pub(super) fn new(label: Option<String>, value: Result<T>) -> Self {
        match label.filter(|label| !label.is_empty()) {
            Some(label) if label.contains('\u{fffd}') => {
                let message = format!("the label {} is not UTF-8: save the file as UTF-8", quote(&label));
                Entry { line: None, label: None, value: Err(Error::invalid(message)) }
            }
            label => Entry { line: None, label, value },
        }
    }
}

/// What the rows of a table hold.
pub(super) struct Kind<T> {
    parse: fn(&str) -> Result<T>,
    /// The numbers of coefficients that are an input even beside other columns.
    lengths: &'static [usize],
    pub(super) is_curve: bool,
}

pub(super) const CURVES: Kind<Curve<Rationals>> = Kind { parse: parse_curve, lengths: &[5], is_curve: true };
pub(super) const MODELS: Kind<Model<Rationals>> = Kind { parse: parse_model, lengths: &LENGTHS, is_curve: false };

/// The label of a row, and the text of its input.
type Found = (Option<String>, Result<String>);

impl<T> Kind<T> {
    pub(super) fn entry(&self, row: &str, header: Option<&Header>) -> Entry<T> {
        let (label, text) = match plain(row) {
            Ok(row) => self.locate(row.trim_matches(' '), header),
            Err(error) => (None, Err(error)),
        };
        let own_label = text.as_deref().ok().map(statement).filter(|text| self.is_curve && Label::names_curve(text));
        Entry::new(label.or(own_label.map(String::from)), text.and_then(|text| (self.parse)(&text)))
    }

    fn locate(&self, row: &str, header: Option<&Header>) -> Found {
        if let Some(found) = from_json(row) {
            return found;
        }
        if let Some(found) = header.and_then(|header| self.by_header(row, header)) {
            return found;
        }
        let row = row.trim_matches([',', ';', '|', '\t', ' ']);
        let mut cells = cells(row);
        if cells.len() == 1 || cells.iter().all(|cell| is_number(cell)) {
            // The first cell may still be a label and an input, with only a space between them.
            return self.in_words(if cells.len() == 1 { &cells[0] } else { row });
        }
        if split(row, ' ').len() == cells.len() && find(row, |c| "\t;,|".contains(c)).is_none() {
            return self.in_words(row);
        }
        if !self.is_curve && self.is_formula(&cells[0]) && cells.iter().all(|cell| self.is_formula(cell)) {
            return self.in_words(row);
        }
        if self.lengths.contains(&cells.len())
            && cells[1..].iter().all(|cell| is_number(cell))
            && let Some((label, first)) =
                cells[0].split_once(' ').filter(|(l, n)| Label::names_curve(l) && is_number(n))
        {
            let parts = [label.to_string(), first.to_string()];
            cells.splice(..1, parts);
        }
        self.in_cells(&cells).unwrap_or_else(|| (None, Ok(row.to_string())))
    }

    fn by_header(&self, row: &str, header: &Header) -> Option<Found> {
        let mut cells = header.cells(row);
        while cells.len() > header.columns() && cells.last().is_some_and(String::is_empty) {
            cells.pop();
        }
        let label = header.label().and_then(|column| cells.get(column)).cloned();
        let fits = cells.len() == header.columns();
        let has_input = cells.iter().any(|cell| self.is_input(cell));
        let a_invariants = header.a_invariants().filter(|_| self.is_curve && !(has_input && header.input().is_some()));
        if let Some(columns) = a_invariants {
            if fits {
                let label = label.or_else(|| label_among(&cells[..columns.iter().copied().min().unwrap_or(0)]));
                return Some((label, in_columns(&cells, &columns)));
            }
            let misfit = format!("does not have the {} cells of the header", header.columns());
            return (!header.is_comment && !has_input).then(|| (label, Err(ambiguous(row, &misfit))));
        }
        let is_trusted = fits && (has_input || !header.is_comment);
        if let Some(column) = header.input().filter(|_| is_trusted) {
            let cell = cells.get(column).filter(|cell| !has_input || self.is_input(cell))?;
            return Some((label.or_else(|| label_among(&cells[..column])), Ok(cell.clone())));
        }
        if has_input || header.is_comment || !self.is_curve {
            return None;
        }
        let cremona = header.cremona_label().and_then(|column| cells.get(column));
        if let Some(cremona) = cremona.filter(|cell| Label::names_curve(cell) && header.input().is_none()) {
            return Some((label, Ok(cremona.clone())));
        }
        let unnamed = "is under a header that names no column ainvs, or a1, a2, a3, a4, a6";
        (fits && cells.iter().all(|cell| is_number(cell))).then(|| (label, Err(ambiguous(row, unnamed))))
    }

    /// A row whose only separators are spaces, which may also be inside its input.
    fn in_words(&self, row: &str) -> Found {
        if let Some((name, value)) =
            row.split_once(':').filter(|(name, value)| is_name(name.trim()) && !value.starts_with('='))
        {
            return (Some(name.trim().to_string()).filter(|name| name != "sage"), Ok(value.to_string()));
        }
        let words: Vec<String> = split(row, ' ').into_iter().map(String::from).collect();
        let whole = (None, Ok(row.to_string()));
        if words.len() < 2 || assignment(row).is_some() || statement(row).starts_with("Elliptic") {
            return whole;
        }
        if !self.is_formula(row) {
            return self.in_cells(&words).unwrap_or(whole);
        }
        let rest = row[words[0].len()..].trim_start();
        let could_be_term =
            words[0].len() == 1 || words[0].chars().all(|c| "xyzuvwabc0123456789_-".contains(c.to_ascii_lowercase()));
        let is_catalogued = Label::names_curve(&words[0]) && self.is_curve && !is_monomial(&words[0]);
        let is_label = is_catalogued || (is_name(&words[0]) && !could_be_term && words[0] != "gp");
        if is_label && !rest.starts_with(['+', '*', '/', '^', '=']) {
            (Some(words[0].clone()), Ok(rest.to_string()))
        } else {
            whole
        }
    }

    fn in_cells(&self, cells: &[String]) -> Option<Found> {
        let Some(first) = cells.iter().position(|cell| self.is_input(cell)) else { return self.in_numbers(cells) };
        let catalogued = cells.iter().find(|cell| Label::names_curve(cell)).cloned();
        let label = label_among(&cells[..first]).or(catalogued);
        let qualifies = |cell: &String| ["over", "mod", "+", "*", "/"].contains(&cell.split(' ').next().unwrap_or(""));
        let has_qualifier = cells.get(first + 1).is_some_and(qualifies);
        let mut vectors = cells[first..].iter().filter(|cell| self.has_input_length(cell));
        if self.is_curve && label.as_deref().is_some_and(Label::names_curve) {
            // The LMFDB has vectors of torsion and of bad primes too, which never look like a reduced model.
            let mut reduced = vectors.clone().filter(|cell| is_reduced_model(cell));
            let is_invariants = |cell: &str| parse_vector(cell).is_ok_and(|v| v.iter().all(|a| a.sign() > 0));
            if let Some(chosen) = reduced.next().filter(|&chosen| reduced.all(|other| other == chosen))
                && (*chosen == cells[first] || is_invariants(&cells[first]))
                && !has_qualifier
            {
                return Some((label, Ok(chosen.clone())));
            }
        }
        let input = &cells[first];
        let is_pair =
            |cell: &&String| self.is_curve && inside(cell).is_some() && items(cell).is_ok_and(|v| v.len() == 2);
        let second_pair = || cells[first + 1..].iter().find(is_pair).filter(|_| is_pair(&input));
        let differs = |cell: &&String| *cell != input && !self.is_same(input, cell);
        let formula = || {
            cells[first + 1..].iter().filter(|cell| self.is_formula(cell) && (self.parse)(cell).is_ok()).find(differs)
        };
        let text = match vectors.find(differs).or_else(second_pair).or_else(formula) {
            Some(other) => Err(ambiguous(
                input,
                &format!("and {} are on one line: keep one, or name the columns in a header", quote(other)),
            )),
            None if has_qualifier => Err(ambiguous(&cells.join(" "), "has more than an input over Q")),
            None => Ok(input.clone()),
        };
        Some((label, text))
    }

    /// A label followed by coefficients in cells of their own, or by no input at all.
    fn in_numbers(&self, cells: &[String]) -> Option<Found> {
        let (label, rest) = match cremona_columns(cells) {
            Some(label) => (label, &cells[3..]),
            None => (Some(cells[0].clone()).filter(|cell| is_name(cell))?, &cells[1..]),
        };
        let is_catalogued = self.is_curve && Label::names_curve(&label);
        let vector = as_vector(rest);
        let numbers = rest.iter().filter(|cell| cell.contains(char::is_numeric)).count();
        let text = if is_catalogued && numbers <= 1 && !rest.iter().any(|cell| Label::names_curve(cell)) {
            Ok(label.clone())
        } else if numbers == 0 {
            return None;
        } else if self.lengths.contains(&rest.len())
            && (!is_catalogued || is_reduced_model(&vector) || parse_vector(&vector).is_err())
        {
            Ok(vector)
        } else {
            let advice = "put the coefficients in brackets, or name the columns in a header";
            Err(ambiguous(&cells.join(" "), &format!("does not show which cells are the input: {advice}")))
        };
        Some((Some(label), text))
    }

    fn is_input(&self, cell: &str) -> bool {
        inside(cell).is_some() || self.is_formula(cell) || self.is_bare_vector(cell)
    }

    fn is_formula(&self, cell: &str) -> bool {
        let is_call = ["ellinit", "EllipticCurve", "GenusOneModel"].iter().any(|name| cell.contains(name));
        let has_power =
            !self.is_curve && cell.contains(['^', '*', '²', '³', '⁴']) && cell.contains(char::is_alphabetic);
        is_call || has_power || (is_equation(cell) && cell.contains(['x', 'X']) && cell.contains(['y', 'Y']))
    }

    fn has_input_length(&self, cell: &str) -> bool {
        parse_vector(cell).is_ok_and(|vector| self.lengths.contains(&vector.len()))
    }

    fn is_bare_vector(&self, cell: &str) -> bool {
        cell.contains([' ', ',', ';']) && self.has_input_length(cell)
    }

    fn is_same(&self, a: &str, b: &str) -> bool {
        self.is_curve && parse_curve(a).is_ok_and(|curve| parse_curve(b) == Ok(curve))
    }
}

/// The vector of the cells in these columns.
fn in_columns(cells: &[String], columns: &[usize]) -> Result<String> {
    if let Some(total) = cells.iter().find(|cell| matches!(cell.to_lowercase().as_str(), "total" | "totals" | "sum")) {
        return Err(ambiguous(total, "marks a row of totals, which is no curve: delete the row"));
    }
    match columns.iter().map(|&column| &cells[column]).find(|cell| cell.is_empty() || inside(cell).is_some()) {
        Some(cell) if cell.is_empty() => {
            Err(Error::invalid("the cell of an a-invariant is empty: write 0 if it is zero"))
        }
        Some(cell) => {
            Err(ambiguous(cell, "has brackets, which a spreadsheet may mean as a minus sign: write the sign"))
        }
        None => Ok(as_vector(columns.iter().map(|&column| &cells[column]))),
    }
}

/// The list of these cells, each of which stays one entry.
fn as_vector<'a>(cells: impl IntoIterator<Item = &'a String>) -> String {
    format!("[{}]", cells.into_iter().map(|cell| format!("\"{cell}\"")).collect::<Vec<_>>().join(","))
}

fn ambiguous(text: &str, what: &str) -> Error {
    Error::invalid(format!("{} {what}", quote(text)))
}

fn is_number(cell: &str) -> bool {
    parse_rational(cell).is_ok()
}

/// Whether a cell can only be a label.
fn is_name(cell: &str) -> bool {
    let allowed = |c: char| c.is_alphabetic() || c.is_ascii_digit() || "._-#/ \u{fffd}".contains(c);
    let is_word = cell.starts_with(char::is_alphabetic)
        && cell.chars().all(allowed)
        && !cell.split(['-', ' ', '/']).all(is_monomial);
    is_word || Label::names_curve(cell)
}

/// Whether a₁ and a₃ are 0 or 1 and a₂ is −1, 0 or 1, as in all tables of minimal models.
fn is_reduced_model(vector: &str) -> bool {
    parse_vector(vector).is_ok_and(|a| a.len() == 5 && [&a[0], &a[1].abs(), &a[2]].iter().all(|&a| *a == 0 || *a == 1))
}

/// The label that Cremona's files give as conductor, class and number.
fn cremona_columns(cells: &[String]) -> Option<String> {
    let [conductor, class, number, ..] = cells else { return None };
    let label = format!("{conductor}{class}{number}");
    let is_class = !class.is_empty() && class.bytes().all(|c| c.is_ascii_alphabetic());
    (is_class && Label::names_curve(&label)).then_some(label)
}

/// The label in the cells before an input.
fn label_among(cells: &[String]) -> Option<String> {
    let catalogued = cells.iter().find(|cell| Label::names_curve(cell));
    let other = || cells.iter().find(|cell| is_name(cell)).or(cells.iter().find(|cell| !cell.is_empty()));
    cremona_columns(cells).or_else(|| catalogued.or_else(other).cloned())
}

/// A JSON object, such as a record of this program or of the LMFDB's API.
fn from_json(row: &str) -> Option<Found> {
    let Value::Object(object) = serde_json::from_str(row.trim_end_matches(',')).ok()? else { return None };
    let text = |keys: [&str; 3]| {
        let value = keys.iter().find_map(|key| object.get(*key))?;
        Some(value.as_str().map_or_else(|| value.to_string(), String::from))
    };
    let input = text(["ainvs", "curve", "coefficients"])
        .ok_or_else(|| ambiguous(row, "has no field ainvs, curve or coefficients"));
    Some((text(["label", "lmfdb_label", "Clabel"]), input))
}
