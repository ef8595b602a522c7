//! Finds the input and its label in one row of a table: by the header if there is one, and else by its separators.

use super::field::{FieldLabel, parse_field};
use super::header::{Header, cells};
use super::label::Label;
use super::layout::{Found, Layout, as_vector, constrains, is_name, is_number, label_among};
use super::text::{assignment, fault, find, inside, is_monomial, is_product_of, split, statement, unquote};
use crate::{Error, Result};
use serde_json::Value;

impl Layout {
    pub(super) fn locate(&self, row: &str, header: Option<&Header>) -> Found {
        if let Some(found) = from_ecnf(row) {
            return found;
        }
        let row = record(row).unwrap_or(row);
        let by_header = |header: &Header| {
            let cells = header.cells(row);
            let field = header.field().and_then(|column| cells.get(column)).filter(|cell| !cell.is_empty()).cloned();
            let found = self.by_header(row, cells, header).unwrap_or_else(|| self.by_separators(row));
            Found { field, ..found }
        };
        from_json(row).or_else(|| header.map(by_header)).unwrap_or_else(|| self.by_separators(row))
    }

    fn by_separators(&self, row: &str) -> Found {
        let row = row.trim_matches([',', ';', '|', '\t', ' ']);
        if let Some((input, field)) = row.rsplit_once(" over ").filter(|(input, field)| {
            !input.contains("Elliptic") && !input.contains(" over ") && parse_field(field).is_ok()
        }) {
            return Found { field: Some(field.to_string()), ..self.by_separators(input) };
        }
        let mut cells = cells(row);
        if cells.len() == 1 || cells.iter().all(|cell| is_number(cell)) {
            // The first cell may still be a label and an input, with only a space between them.
            return self.in_words(if cells.len() == 1 { &cells[0] } else { row });
        }
        if split(row, ' ').len() == cells.len() && find(row, |c| "\t;,|".contains(c)).is_none() {
            return self.in_words(row);
        }
        let is_tied = |cell: &str| cells.iter().any(|other| self.is_formula(other) && constrains(cell, other));
        if !self.is_curve && cells.iter().all(|cell| self.is_formula(cell) || is_tied(cell)) {
            return self.in_words(row);
        }
        // Spaces may separate the first cells, and tabs or commas the others.
        let words = split(&cells[0], ' ');
        let starts_numbers = matches!(words[..], [label, first] if Label::names_curve(label) && is_number(first))
            && self.lengths.contains(&cells.len())
            && cells[1..].iter().all(|cell| is_number(cell));
        let has_vector = || words.iter().any(|word| inside(word).is_some() && self.has_input_length(word));
        if starts_numbers || (words.len() > 1 && !self.is_formula(&cells[0]) && has_vector()) {
            let words: Vec<String> = words.into_iter().map(String::from).collect();
            cells.splice(..1, words);
        }
        self.in_cells(&cells).unwrap_or_else(|| Found::new(None, Ok(row.to_string())))
    }

    fn by_header(&self, row: &str, mut cells: Vec<String>, header: &Header) -> Option<Found> {
        while cells.len() > header.columns() && cells.last().is_some_and(String::is_empty) {
            cells.pop();
        }
        let label = header.label().and_then(|column| cells.get(column)).cloned();
        let fits = cells.len() == header.columns();
        let is_description = |i: usize, cell: &str| fits && header.describes(i) && self.is_input(cell);
        let has_input = cells.iter().enumerate().any(|(i, cell)| self.is_input(cell) && !is_description(i, cell));
        let a_invariants = header.a_invariants().filter(|_| self.is_curve && !(has_input && header.input().is_some()));
        if let Some(columns) = a_invariants {
            if fits {
                let label = label.or_else(|| label_among(&cells[..columns.iter().copied().min().unwrap_or(0)]));
                return Some(Found::new(label, in_columns(&cells, &columns)));
            }
            let misfit = format!("does not have the {} cells of the header", header.columns());
            return (!header.is_comment && !has_input).then(|| Found::new(label, Err(fault(row, &misfit))));
        }
        if let Some(column) = header.input().filter(|_| fits) {
            let (cell, is_sure) = (&cells[column], header.is_explicit() && !header.is_comment);
            let has_label = || self.is_curve && Label::names_curve(cell);
            if self.is_input(cell) || is_sure || (!has_input && (!header.is_comment || has_label())) {
                return Some(Found::new(label.or_else(|| label_among(&cells[..column])), Ok(cell.clone())));
            }
        }
        if !self.is_curve || (header.is_comment && !fits) {
            return None;
        }
        let cremona = header.cremona_label().and_then(|column| cells.get(column));
        if let Some(cremona) = cremona.filter(|cell| Label::names_curve(cell) && header.input().is_none())
            && !has_input
            && (!header.is_comment || cells.iter().any(|cell| self.is_input(cell)))
        {
            return Some(Found::new(label, Ok(cremona.clone())));
        }
        let unnamed = || fault(row, "is under a header that names no column ainvs, or a1, a2, a3, a4, a6");
        if cells.iter().enumerate().any(|(i, cell)| is_description(i, cell)) {
            let others = cells.iter().enumerate().filter(|(i, cell)| !is_description(*i, cell));
            let found = self.in_cells(&others.map(|(_, cell)| cell.clone()).collect::<Vec<_>>()).filter(|_| has_input);
            let found = found.unwrap_or_else(|| Found::new(None, Err(unnamed())));
            return Some(Found { label: label.or(found.label), ..found });
        }
        (fits && !header.is_comment && cells.iter().all(|cell| is_number(cell)))
            .then(|| Found::new(label, Err(unnamed())))
    }

    /// A row whose only separators are spaces, which may also be inside its input.
    fn in_words(&self, row: &str) -> Found {
        if let Some((name, value)) =
            row.split_once(':').filter(|(name, value)| is_name(name.trim()) && !value.starts_with('='))
        {
            return Found::new(Some(name.trim().to_string()).filter(|name| name != "sage"), Ok(value.to_string()));
        }
        let words: Vec<String> = split(row, ' ').into_iter().map(String::from).collect();
        let whole = Found::new(None, Ok(row.to_string()));
        if words.len() < 2 || assignment(row).is_some() || statement(row).starts_with("Elliptic") {
            return whole;
        }
        if !self.is_formula(row) && !words.iter().any(|word| word == "=" && !row.contains('[')) {
            return self.in_cells(&words).unwrap_or(whole);
        }
        let rest = row[words[0].len()..].trim_start();
        let could_be_term = words[0].len() == 1
            || words[0].chars().all(|c| "xyzuvwabc0123456789_-".contains(c.to_ascii_lowercase()))
            || (is_product_of(&words[0], rest) && !rest.starts_with('[') && !rest.contains(['x', 'X']));
        let is_catalogued = Label::names_curve(&words[0]) && self.is_curve && !is_monomial(&words[0]);
        let is_label = is_catalogued || (is_name(&words[0]) && !could_be_term && words[0] != "gp");
        if is_label && !rest.starts_with(['+', '*', '/', '^', '=']) {
            Found::new(Some(words[0].clone()), Ok(rest.to_string()))
        } else {
            whole
        }
    }
}

/// The cells of a row that is a list with a label and a vector in it, such as `["37a1", [0,0,1,-1,0], [[0,0]]]`.
fn record(row: &str) -> Option<&str> {
    let list = inside(row.trim_end_matches([',', ';', ' '])).filter(|_| !row.starts_with('{'))?;
    let cells = split(list, ',');
    let is_label = |cell: &&str| Label::names_curve(unquote(cell)) || unquote(cell) != *cell && is_name(unquote(cell));
    (cells.iter().any(is_label) && cells.iter().any(|cell| cell.starts_with('['))).then_some(list)
}

/// The vector of the cells in these columns.
fn in_columns(cells: &[String], columns: &[usize]) -> Result<String> {
    if let Some(total) = cells.iter().find(|cell| matches!(cell.to_lowercase().as_str(), "total" | "totals" | "sum")) {
        return Err(fault(total, "marks a row of totals, which is no curve: delete the row"));
    }
    match columns.iter().map(|&column| &cells[column]).find(|cell| cell.is_empty() || inside(cell).is_some()) {
        Some(cell) if cell.is_empty() => {
            Err(Error::invalid("the cell of an a-invariant is empty: write 0 if it is zero"))
        }
        Some(cell) => Err(fault(cell, "has brackets, which a spreadsheet may mean as a minus sign: write the sign")),
        None => Ok(as_vector(columns.iter().map(|&column| &cells[column]))),
    }
}

/// A row of the files `curves.*` of ecnf-data: the labels of the field, the conductor and the class, the number, the
/// conductor, its norm, and the a-invariants by their coordinates. Older files have spaces between those.
fn from_ecnf(row: &str) -> Option<Found> {
    let words: Vec<&str> = row.split_whitespace().take(11).collect();
    let [field, conductor, class, number, _, _, ref rest @ ..] = words[..] else { return None };
    FieldLabel::new(field).filter(|_| class.chars().all(char::is_alphabetic) && number.parse::<u32>().is_ok())?;
    let input = if rest.first()?.contains(';') { rest[0].to_string() } else { rest.join(";") };
    Some(Found::new(Some(format!("{field}-{conductor}-{class}{number}")), Ok(input)))
}

/// A JSON object, such as a record of this program or of the LMFDB's API.
fn from_json(row: &str) -> Option<Found> {
    let Value::Object(object) = serde_json::from_str(row.trim_end_matches(',')).ok()? else { return None };
    let text = |keys: &[&str]| {
        let value = keys.iter().find_map(|key| object.get(*key))?;
        Some(value.as_str().map_or_else(|| value.to_string(), String::from))
    };
    let input = text(&["ainvs", "curve", "coefficients", "model"])
        .ok_or_else(|| fault(row, "has no field ainvs, curve or coefficients"));
    Some(Found { label: text(&["label", "lmfdb_label", "Clabel"]), input, field: text(&["field", "field_label"]) })
}
