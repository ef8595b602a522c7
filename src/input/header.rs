//! The cells of a row, and the header that names them.

use super::text::{arguments, find, inside, split, unquote};

/// The names of a column that holds the whole input, the preferred ones first.
const INPUT_COLUMNS: [&str; 15] = [
    "a1a2a3a4a6",
    "ainvs",
    "ainvariants",
    "weierstrasscoefficients",
    "coefficients",
    "coeffs",
    "equation",
    "weierstrassequation",
    "model",
    "cubic",
    "quartic",
    "polynomial",
    "invariants",
    "curve",
    "ellipticcurve",
];
const CREMONA_COLUMNS: [&str; 3] = ["cremonalabel", "cremona", "clabel"];
const LABEL_COLUMNS: [&str; 7] = ["label", "lmfdblabel", "curvelabel", "cremonalabel", "clabel", "name", "id"];
const OTHER_COLUMNS: [&str; 17] = [
    "a1",
    "a2",
    "a3",
    "a4",
    "a5",
    "a6",
    "c4",
    "c6",
    "conductor",
    "class",
    "iso",
    "number",
    "rank",
    "torsion",
    "sha",
    "note",
    "notes",
];

/// The names of a column for the whole input that may as well hold its label.
const VAGUE_COLUMNS: [&str; 3] = ["curve", "ellipticcurve", "model"];
/// Parts of the names of columns that describe a curve, often by a list of numbers.
const DESCRIPTIONS: [&str; 14] = [
    "tors",
    "gens",
    "generator",
    "point",
    "prime",
    "isog",
    "degree",
    "tamagawa",
    "bound",
    "rank",
    "structure",
    "image",
    "height",
    "conductor",
];
const FIELD_COLUMNS: [&str; 4] = ["field", "basefield", "numberfield", "fieldlabel"];

/// The separator of a row: the first of tab, semicolon, comma and bar that it has, or else a space.
fn separator(line: &str) -> char {
    ['\t', ';', ',', '|'].into_iter().find(|&separator| find(line, |c| c == separator).is_some()).unwrap_or(' ')
}

/// The cells of a row. Separators inside brackets or quotes do not count.
pub(super) fn cells(line: &str) -> Vec<String> {
    split(line, separator(line)).into_iter().map(cell).collect()
}

/// The text of a cell without CSV's quotes, and without the formula that a spreadsheet shows as that text.
fn cell(raw: &str) -> String {
    let quoted = raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let text = quoted.map_or_else(|| unquote(raw).to_string(), |inner| inner.trim().replace("\"\"", "\""));
    let shown = text.strip_prefix('=').and_then(|formula| {
        arguments(formula, &["HYPERLINK"]).map_or(formula.starts_with('"').then(|| unquote(formula)), |mut a| a.pop())
    });
    shown.unwrap_or(&text).to_string()
}

/// The names of the columns of a table.
pub(super) struct Header {
    names: Vec<String>,
    separator: char,
    /// A header in a comment may be prose, so it governs only the rows that fit it.
    pub(super) is_comment: bool,
}

impl Header {
    /// The header that this line is, if it is one.
    pub(super) fn new(line: &str, is_comment: bool) -> Option<Self> {
        let line = inside(line).filter(|_| is_comment).unwrap_or(line);
        let cells = cells(line);
        let name = |cell: &String| cell.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect::<String>();
        let names: Vec<String> = cells.iter().map(name).collect();
        let lists = [&INPUT_COLUMNS[..], &CREMONA_COLUMNS, &LABEL_COLUMNS, &OTHER_COLUMNS];
        let known = names.iter().filter(|name| lists.iter().any(|list| list.contains(&name.as_str()))).count();
        let is_value = |cell: &String| {
            // A name may begin with a number, as `2-adic images` does.
            let is_word = |word: &str| word.len() > 3 && word.chars().all(char::is_alphabetic);
            let is_phrase = cell.split(['-', ' ']).nth(1).is_some_and(is_word) && !cell.contains('[');
            cell.contains('=')
                || cell.trim_start_matches(['[', '(', '-', ' ']).starts_with(char::is_numeric) && !is_phrase
        };
        let header = Header { names, separator: separator(line), is_comment };
        let is_recognised = known >= if header.separator == ' ' { cells.len().max(1) } else { 1 };
        ((is_recognised || header.a_invariants().is_some()) && !cells.iter().any(is_value)).then_some(header)
    }

    /// The cells of a row, by the header's separator if the row has it.
    pub(super) fn cells(&self, row: &str) -> Vec<String> {
        let parts = split(row, self.separator);
        if parts.len() > 1 && self.separator != ' ' { parts.into_iter().map(cell).collect() } else { cells(row) }
    }

    /// Whether a row ends inside a quoted cell, which in CSV goes on in the next line.
    pub(super) fn is_unfinished(&self, row: &str) -> bool {
        let last = split(row, self.separator).pop().unwrap_or_default();
        !self.is_comment && last.starts_with('"') && last.matches('"').count() % 2 == 1
    }

    /// Whether a row has all its cells, and each is quoted as CSV has it or not at all.
    pub(super) fn is_whole(&self, row: &str) -> bool {
        let is_cell = |raw: &&str| {
            let inner = raw.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(raw);
            !inner.replace("\"\"", "").contains('"')
        };
        let parts = split(row, self.separator);
        parts.len() == self.columns() && parts.iter().all(is_cell)
    }

    /// Whether it says where the inputs are.
    pub(super) fn names_input(&self) -> bool {
        self.a_invariants().is_some() || self.input().or(self.cremona_label()).is_some()
    }

    pub(super) fn columns(&self) -> usize {
        self.names.len()
    }

    fn column(&self, names: &[&str]) -> Option<usize> {
        names.iter().find_map(|name| self.names.iter().position(|other| other == name))
    }

    /// The columns of a₁, a₂, a₃, a₄, a₆, or of a₄, a₆.
    pub(super) fn a_invariants(&self) -> Option<Vec<usize>> {
        let all = ["a1", "a2", "a3", "a4", "a5", "a6"];
        let present: Vec<&str> = all.into_iter().filter(|name| self.column(&[name]).is_some()).collect();
        let names = match present[..] {
            ["a1", "a2", "a3", "a4", _] | ["a4", "a6"] => present,
            [] if self.column(&["c"]).is_none() && !self.is_comment => vec!["a", "b"],
            _ => return None,
        };
        let is_unique = |name: &str| self.names.iter().filter(|other| *other == name).count() == 1;
        names.into_iter().map(|name| self.column(&[name]).filter(|_| is_unique(name))).collect()
    }

    pub(super) fn input(&self) -> Option<usize> {
        self.column(&INPUT_COLUMNS)
    }

    /// Whether the name of the column of the input leaves no doubt that it has the input.
    pub(super) fn is_explicit(&self) -> bool {
        self.input().is_some_and(|column| !VAGUE_COLUMNS.contains(&self.names[column].as_str()))
    }

    /// Whether the name of a column shows that it does not have the input.
    pub(super) fn describes(&self, column: usize) -> bool {
        let is_description = |name: &String| {
            DESCRIPTIONS.iter().any(|part| name.contains(part)) || ["ap", "cp", "sha"].contains(&name.as_str())
        };
        self.names.get(column).is_some_and(is_description) || self.field() == Some(column)
    }

    pub(super) fn field(&self) -> Option<usize> {
        self.column(&FIELD_COLUMNS)
    }

    pub(super) fn label(&self) -> Option<usize> {
        self.column(&LABEL_COLUMNS)
    }

    /// The column of labels by which a curve can be looked up.
    pub(super) fn cremona_label(&self) -> Option<usize> {
        self.column(&CREMONA_COLUMNS).or(self.label())
    }
}
