//! Brackets, quotes and separators: the shape of a text, before any of it is evaluated.

use super::MAX_LENGTH;
use crate::{Error, Result};

const OPENING: [char; 3] = ['(', '[', '{'];
const CLOSING: [char; 3] = [')', ']', '}'];

/// The signs of a power or a product.
pub(super) const POWERS: [char; 5] = ['^', '*', '²', '³', '⁴'];

/// The error that says what is wrong with a text.
pub(super) fn fault(text: &str, what: &str) -> Error {
    Error::invalid(format!("{} {what}", quote(text)))
}

/// The text in backquotes, shortened for a message.
pub(super) fn quote(text: &str) -> String {
    let visible = |c: char| if c.is_control() { ' ' } else { c };
    let start: String = text.chars().take(60).map(visible).collect();
    format!("`{start}{}`", if text.chars().nth(60).is_some() { "…" } else { "" })
}

/// The text with the signs of word processors replaced by their ASCII forms.
pub(super) fn plain(text: &str) -> Result<String> {
    if text.len() > MAX_LENGTH {
        return Err(too_long());
    }
    let replace = |c: char| match c {
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{1a}' => None,
        '−' | '\u{2010}'..='\u{2014}' | '﹣' => Some('-'),
        '“' | '”' | '„' => Some('"'),
        '‘' | '’' => Some('\''),
        '×' | '·' | '⋅' | '∗' => Some('*'),
        '⁄' | '∕' => Some('/'),
        '₀'..='₉' => char::from_digit(u32::from(c) - u32::from('₀'), 10),
        '！'..='～' => char::from_u32(u32::from(c) - u32::from('！') + u32::from('!')),
        // The mathematical alphabets: bold, italic and so on. The italic h has a place of its own.
        '𝐀'..='𝚣' => ('A'..='Z').chain('a'..='z').nth((c as usize - '𝐀' as usize) % 52),
        '𝟎'..='𝟿' => char::from_digit((u32::from(c) - u32::from('𝟎')) % 10, 10),
        'ℎ' => Some('h'),
        '\u{2061}'..='\u{2063}' => None,
        '\t' => Some(c),
        _ if c.is_whitespace() => Some(' '),
        _ => Some(c),
    };
    Ok(text.chars().filter_map(replace).collect())
}

pub(super) fn too_long() -> Error {
    Error::LimitExceeded(format!("the input is longer than the limit of {MAX_LENGTH} bytes"))
}

/// Each character with its position and the number of brackets and double quotes around it.
///
/// A bracket is outside itself. A quote opens only where a word could start.
fn depths(text: &str) -> impl Iterator<Item = (usize, char, i64)> {
    let (mut depth, mut quoted, mut previous) = (0, false, ' ');
    text.char_indices().map(move |(position, c)| {
        let before = depth + i64::from(quoted);
        match c {
            '"' => quoted = !quoted && !previous.is_alphanumeric(),
            _ if quoted => {}
            _ if OPENING.contains(&c) => depth += 1,
            _ if CLOSING.contains(&c) => depth -= 1,
            _ => {}
        }
        previous = c;
        (position, c, before.min(depth + i64::from(quoted)))
    })
}

/// The position of the first character outside all brackets and quotes that is `wanted`.
pub(super) fn find(text: &str, wanted: impl Fn(char) -> bool) -> Option<usize> {
    depths(text).find(|&(_, c, depth)| depth <= 0 && wanted(c)).map(|(position, ..)| position)
}

/// The position of the first closing bracket that has no opening one.
pub(super) fn surplus_bracket(text: &str) -> Option<usize> {
    depths(text).find(|&(.., depth)| depth < 0).map(|(position, ..)| position)
}

/// The trimmed parts between the separators outside brackets and quotes. A space stands for any run of white space.
pub(super) fn split(text: &str, separator: char) -> Vec<&str> {
    let separates = |c: char| c == separator || (separator == ' ' && c == '\t');
    let (mut parts, mut start) = (Vec::new(), 0);
    for (position, ..) in depths(text).filter(|&(_, c, depth)| depth <= 0 && separates(c)) {
        parts.push(text[start..position].trim());
        start = position + 1;
    }
    parts.push(text[start..].trim());
    parts.retain(|part| separator != ' ' || !part.is_empty());
    parts
}

/// What is inside the brackets, if one matching pair encloses the whole text.
pub(super) fn inside(text: &str) -> Option<&str> {
    let enclosed = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    let inner = OPENING.into_iter().zip(CLOSING).find_map(enclosed)?;
    let magma_list = inner.strip_prefix('*').and_then(|rest| rest.strip_suffix('*'));
    surplus_bracket(inner).is_none().then(|| magma_list.unwrap_or(inner).trim())
}

/// The text without quotes around it.
pub(super) fn unquote(text: &str) -> &str {
    let enclosed = |mark: char| text.strip_prefix(mark)?.strip_suffix(mark).filter(|inner| !inner.contains(mark));
    ['"', '\'', '$', '`'].into_iter().find_map(enclosed).map_or(text, str::trim)
}

/// The entries of a list, with or without brackets, between commas, semicolons or spaces.
pub(super) fn items(text: &str) -> Result<Vec<&str>> {
    let list = text.strip_suffix('~').unwrap_or(text);
    let list = inside(list).unwrap_or(list);
    let list = list.split_once('|').filter(|(field, _)| is_rational_field(field)).map_or(list, |(_, rest)| rest);
    let has = |separator: char| find(list, |c| c == separator).is_some();
    let mut items = match (has(','), has(';')) {
        (true, true) => {
            return Err(Error::invalid(format!(
                "{} has both commas and semicolons: separate the entries by one of them, and write numbers without commas",
                quote(text)
            )));
        }
        (true, false) => split(list, ','),
        (false, true) => split(list, ';'),
        (false, false) => split(list, ' '),
    };
    if items.last() == Some(&"") {
        items.pop();
    }
    if items.contains(&"") {
        return Err(Error::invalid(format!("{} has an empty entry", quote(text))));
    }
    Ok(items.into_iter().map(unquote).collect())
}

/// Whether this is a name of Q in Sage or Magma.
pub(super) fn is_rational_field(name: &str) -> bool {
    matches!(name.trim(), "Q" | "QQ" | "Rationals()" | "RationalField()" | "Rational Field")
}

/// The value in a line of a session: no prompt, no `E =`, `E :=` or `E:`, no final `;` and no quotes.
pub(super) fn statement(text: &str) -> &str {
    let text = text.trim();
    let text = ["sage:", "gp >", "gap>", "?", ">"].iter().find_map(|prompt| text.strip_prefix(prompt)).unwrap_or(text);
    let text = unquote(text.trim().trim_end_matches([';', ' ']));
    assignment(text).map_or(text, |(_, value)| unquote(value))
}

/// The two sides of `name = value`, unless the name could be a side of an equation.
pub(super) fn assignment(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = text.split_at(text.find(|c: char| !c.is_ascii_alphanumeric() && !"_%".contains(c))?);
    let value = [":=", "=", ":"].iter().find_map(|sign| rest.trim_start().strip_prefix(sign))?;
    let is_polynomial = !value.contains(['=', ',']) && value.contains(POWERS) && !has_word(value);
    let is_side = is_polynomial && rest.trim_start().starts_with('=') && is_product_of(name, value);
    let is_name = name.starts_with(|c: char| !c.is_ascii_digit()) && !is_monomial(name) && !is_side;
    (is_name && !value.starts_with('=')).then(|| (name, value.trim()))
}

/// Whether a text has more letters in a row than any monomial of a model.
fn has_word(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic() && c != '\\').any(|run| run.chars().count() > 4)
}

/// Whether a word may be a product of the variables of an expression: it is short, and shares a letter with it.
pub(super) fn is_product_of(word: &str, expression: &str) -> bool {
    let letters = || word.chars().filter(|c| c.is_alphabetic());
    letters().count() <= 3 && letters().any(|c| expression.contains(c))
}

/// Whether a word is made of digits and the usual variables only.
pub(super) fn is_monomial(word: &str) -> bool {
    word.chars().all(|c| c.is_ascii_digit() || "xyzXYZ_".contains(c))
}

/// The arguments of a call of one of these functions.
pub(super) fn arguments<'a>(text: &'a str, functions: &[&str]) -> Option<Vec<&'a str>> {
    let (name, rest) = text.split_at(text.find('(')?);
    let known = functions.iter().any(|function| function.eq_ignore_ascii_case(name.trim()));
    Some(split(inside(rest).filter(|_| known)?, ',').into_iter().map(unquote).collect())
}

/// The [`plain`] text, if every bracket has its partner.
pub(super) fn cleaned(text: &str) -> Result<String> {
    let text = plain(text)?;
    let count = |bracket: char| text.matches(bracket).count();
    match OPENING.into_iter().zip(CLOSING).find(|&(open, close)| count(open) != count(close)) {
        Some((open, close)) => {
            Err(Error::invalid(format!("the brackets {open} {close} of {} do not match", quote(&text))))
        }
        None => Ok(text),
    }
}
