//! Finds the input and its label among cells that no header names.

use super::annotation::{describes, is_curve_line, is_point, is_reduced_model, other_meaning, pair_beside};
use super::curve::{CONSTRUCTORS, is_equation, parse_curve};
use super::expression::variables;
use super::field::FieldLabel;
use super::label::Label;
use super::model::{LENGTHS, parse_model};
use super::numbers::{parse_rational, parse_vector};
use super::text::{POWERS, fault, inside, is_monomial, items, quote};
use crate::{Integer, Result};

/// What an input looks like among other cells.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    /// The numbers of coefficients that are an input even beside other columns.
    pub(super) lengths: &'static [usize],
    pub(super) is_curve: bool,
}

/// What a row holds.
pub(super) struct Found {
    pub(super) label: Option<String>,
    pub(super) input: Result<String>,
    pub(super) field: Option<String>,
}

impl Found {
    pub(super) fn new(label: Option<String>, input: Result<String>) -> Self {
        Found { label, input, field: None }
    }
}

impl Layout {
    pub(super) const CURVES: Layout = Layout { lengths: &[5], is_curve: true };
    pub(super) const MODELS: Layout = Layout { lengths: &LENGTHS, is_curve: false };

    pub(super) fn in_cells(&self, cells: &[String]) -> Option<Found> {
        if !cells.iter().any(|cell| self.is_input(cell)) {
            return self.in_numbers(cells);
        } else if self.is_curve && is_curve_line(cells) {
            return Some(Found::new(None, Ok(cells[0].clone())));
        }
        let start = cells.iter().position(|cell| self.is_input(cell))?;
        let label = label_among(&cells[..start]).or(cells.iter().find(|cell| Label::names_curve(cell)).cloned());
        let catalogued = label.as_deref().filter(|label| self.is_curve && Label::names_curve(label));
        let integers: Vec<Integer> = cells.iter().filter_map(|cell| cell.parse().ok()).collect();
        let meaning = |cell: &str| other_meaning(cell, &integers).filter(|_| self.is_curve);
        let curve = catalogued.and_then(|_| parse_curve(cells.iter().find(|cell| is_reduced_model(cell))?).ok());
        let is_description = |cell: &str| {
            catalogued.is_some_and(|label| describes(label, cell))
                || curve.as_ref().is_some_and(|curve| is_point(cell, curve))
                || meaning(cell).is_some()
        };
        let first = cells.iter().position(|cell| self.is_input(cell) && !is_description(cell));
        let is_alone = |first: usize| !cells[first + 1..].iter().any(|cell| self.has_input_length(cell));
        let input = match (first, catalogued) {
            (Some(first), Some(label)) if is_pair(&cells[first]) && Label::is_cremona(label) && is_alone(first) => {
                pair_beside(label, &cells[first])
            }
            (Some(first), _) => self.among_inputs(&cells[first..], catalogued.is_some(), is_description),
            (None, Some(label)) => match cells.iter().find(|cell| is_pair(cell) && parse_vector(cell).is_ok()) {
                Some(pair) => pair_beside(label, pair),
                None => Ok(label.to_string()),
            },
            (None, None) => {
                let (meaning, cure) = (meaning(&cells[start])?, "name the columns in a header, the curve's as ainvs");
                Err(fault(&cells[start], &format!("may be {meaning} and not a curve: {cure}")))
            }
        };
        Some(Found::new(label, input))
    }

    /// The input in cells of which the first may be one, unless another is as likely.
    fn among_inputs(
        &self,
        cells: &[String],
        is_catalogued: bool,
        is_description: impl Fn(&str) -> bool,
    ) -> Result<String> {
        let (input, rest) = (&cells[0], &cells[1..]);
        let qualifies = |cell: &String| ["over", "mod", "+", "*", "/"].contains(&cell.split(' ').next().unwrap_or(""));
        if rest.first().is_some_and(qualifies) {
            return Err(fault(&cells.join(" "), "has more than an input over Q"));
        }
        let mut vectors = cells.iter().filter(|cell| self.has_input_length(cell) && !is_description(cell));
        if is_catalogued {
            // The LMFDB has other vectors of positive integers too, which never look like a reduced model.
            let mut reduced = vectors.clone().filter(|cell| is_reduced_model(cell));
            let is_invariants = |cell: &str| parse_vector(cell).is_ok_and(|v| v.iter().all(|a| a.sign() > 0));
            if let Some(chosen) = reduced.next().filter(|&chosen| reduced.all(|other| other == chosen))
                && (chosen == input || is_invariants(input))
            {
                return Ok(chosen.clone());
            }
        }
        let second_pair =
            || rest.iter().find(|cell| self.is_curve && is_pair(input) && is_pair(cell) && !is_description(cell));
        let differs = |cell: &&String| *cell != input && !self.is_same(input, cell);
        let is_rival = |cell: &&String| (self.is_formula(cell) && self.can_parse(cell)) || constrains(cell, input);
        let formula = || rest.iter().filter(is_rival).find(differs);
        match vectors.find(differs).or_else(second_pair).or_else(formula) {
            Some(other) => {
                let cure = "keep one, or name the columns in a header";
                Err(fault(input, &format!("and {} are on one line: {cure}", quote(other))))
            }
            None => Ok(input.clone()),
        }
    }

    /// A label followed by coefficients in cells of their own, or by no input at all.
    fn in_numbers(&self, cells: &[String]) -> Option<Found> {
        let (label, rest) = match cremona_columns(cells) {
            Some(label) => (label, &cells[3..]),
            None => (cells.first().filter(|cell| is_name(cell))?.clone(), &cells[1..]),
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
            Err(fault(&cells.join(" "), &format!("does not show which cells are the input: {advice}")))
        };
        Some(Found::new(Some(label), text))
    }

    pub(super) fn is_input(&self, cell: &str) -> bool {
        inside(cell).is_some() || self.is_formula(cell) || self.is_bare_vector(cell)
    }

    pub(super) fn is_formula(&self, cell: &str) -> bool {
        let is_call = CONSTRUCTORS.iter().chain(&["GenusOneModel"]).any(|name| cell.contains(name));
        let has_power = cell.contains(POWERS) && cell.contains(char::is_alphabetic);
        let is_usual = cell.contains(['x', 'X']) && cell.contains(['y', 'Y']) && is_equation(cell);
        let has_letters = || cell.contains('=') && variables(&[cell]).is_ok_and(|names| names.len() > 1);
        is_call || is_usual || (has_power && (!self.is_curve || has_letters()))
    }

    pub(super) fn has_input_length(&self, cell: &str) -> bool {
        parse_vector(cell).is_ok_and(|vector| self.lengths.contains(&vector.len()))
    }

    fn is_bare_vector(&self, cell: &str) -> bool {
        cell.contains([' ', ',', ';']) && self.has_input_length(cell)
    }

    fn can_parse(&self, cell: &str) -> bool {
        if self.is_curve { parse_curve(cell).is_ok() } else { parse_model(cell).is_ok() }
    }

    fn is_same(&self, a: &str, b: &str) -> bool {
        self.is_curve && parse_curve(a).is_ok_and(|curve| parse_curve(b) == Ok(curve))
    }
}

/// Whether a cell is a further equation in an unknown of a formula, and no note such as `rank=1`.
pub(super) fn constrains(cell: &str, formula: &str) -> bool {
    let letters = |text: &str| variables(&[text]).unwrap_or_default();
    let has_no_word = cell.split(|c: char| !c.is_alphabetic()).all(|run| run.len() <= 2 || is_monomial(run));
    cell.contains('=') && has_no_word && letters(cell).iter().any(|letter| letters(formula).contains(letter))
}

fn is_pair(cell: &str) -> bool {
    inside(cell).is_some() && items(cell).is_ok_and(|entries| entries.len() == 2)
}

/// The list of these cells, each of which stays one entry.
pub(super) fn as_vector<'a>(cells: impl IntoIterator<Item = &'a String>) -> String {
    format!("[{}]", cells.into_iter().map(|cell| format!("\"{cell}\"")).collect::<Vec<_>>().join(","))
}

pub(super) fn is_number(cell: &str) -> bool {
    parse_rational(cell).is_ok()
}

/// Whether a cell can only be a label.
pub(super) fn is_name(cell: &str) -> bool {
    let allowed = |c: char| c.is_alphabetic() || c.is_ascii_digit() || "._-#/ \u{fffd}".contains(c);
    let is_word = cell.starts_with(char::is_alphabetic)
        && cell.chars().all(allowed)
        && !cell.split(['-', ' ', '/']).all(is_monomial);
    is_word
        || Label::names_curve(cell)
        || cell.split_once('-').is_some_and(|(field, _)| FieldLabel::new(field).is_some())
}

/// The label that Cremona's files give as conductor, class and number.
fn cremona_columns(cells: &[String]) -> Option<String> {
    let [conductor, class, number, ..] = cells else { return None };
    let label = format!("{conductor}{class}{number}");
    let is_class = !class.is_empty() && class.bytes().all(|c| c.is_ascii_alphabetic());
    (is_class && Label::names_curve(&label)).then_some(label)
}

/// The label in the cells before an input.
pub(super) fn label_among(cells: &[String]) -> Option<String> {
    let catalogued = cells.iter().find(|cell| Label::names_curve(cell));
    let is_plain = |cell: &&String| !cell.is_empty() && inside(cell).is_none();
    let other = || cells.iter().find(|cell| is_name(cell)).or(cells.iter().find(is_plain));
    cremona_columns(cells).or_else(|| catalogued.or_else(other).cloned())
}
