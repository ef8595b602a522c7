//! Rewrites the elements of a number field in a text as polynomials in `w`: the generator under its own name, square
//! roots, `i`, GP's polmods, and lists of coordinates.

use super::MAX_LENGTH;
use super::fraction::bits;
use super::numbers::parse_rational;
use super::system::GENERATOR;
use super::text::{fault, inside, items, split, surplus_bracket, too_long};
use crate::algebra::{QQ, Ring};
use crate::number_field::{FieldElement, NumberField};
use crate::{Error, Rational, Result};
use std::collections::{BTreeMap, BTreeSet};

/// A longer run of letters is a word, and no product of variables.
const MAX_PRODUCT: usize = 4;

/// The most different square roots in one input. Each costs a root in the field.
const MAX_ROOTS: usize = 64;

/// The text with each use of a function replaced. `head` gives the length of the function's name, if one starts here.
/// Its argument is in brackets, or else a run of digits.
fn with_calls(
    text: &str,
    head: &dyn Fn(&str) -> Option<usize>,
    replace: &mut dyn FnMut(&str) -> Result<String>,
) -> Result<String> {
    let (mut result, mut rest) = (String::new(), text);
    while let Some(c) = rest.chars().next() {
        let Some(after) = head(rest).map(|length| &rest[length..]) else {
            // A name starts only where a word does.
            let continues = if c.is_ascii_digit() { char::is_ascii_digit } else { char::is_ascii_alphabetic };
            let word = rest.find(|c: char| !continues(&c)).unwrap_or(rest.len());
            let length = if rest[..word].ends_with("sqrt") && word > 4 { word - 4 } else { word.max(c.len_utf8()) };
            result += &rest[..length];
            rest = &rest[length..];
            continue;
        };
        let (argument, length) = match after.strip_prefix(['(', '[', '{']) {
            Some(inner) => surplus_bracket(inner).map(|end| (&inner[..end], end + 2)),
            None => {
                let sign = usize::from(after.starts_with('-'));
                let end = after[sign..].find(|c: char| !c.is_ascii_digit()).map_or(after.len(), |end| end + sign);
                (end > sign).then_some((&after[..end], end))
            }
        }
        .ok_or_else(|| fault(rest, "lacks its argument in brackets"))?;
        result += &format!("({})", replace(argument.trim())?);
        rest = &after[length..];
        if result.len() > MAX_LENGTH {
            return Err(too_long());
        }
    }
    Ok(result)
}

/// The text with a name replaced, also where a single letter is a factor of a product such as `2ax`.
pub(super) fn renamed(text: &str, name: &str, value: &str) -> String {
    let (mut result, mut rest) = (String::new(), text);
    while let Some(start) = rest.find(|c: char| c.is_alphabetic() || c == '\\') {
        result += &rest[..start];
        rest = &rest[start..];
        let bare = rest.strip_prefix('\\').unwrap_or(rest);
        let word = &bare[..bare.find(|c: char| !c.is_alphabetic()).unwrap_or(bare.len())];
        let is_product = bare.len() == rest.len() && word.chars().count() <= MAX_PRODUCT && name.chars().count() == 1;
        let ends_here = |after: &&str| !after.starts_with(|c: char| c.is_ascii_digit() || c == '_');
        let is_whole = name.len() >= word.len() && !word.is_empty();
        match bare.strip_prefix(name).filter(ends_here).filter(|_| is_product || is_whole) {
            Some(after) => (result, rest) = (result + value, after),
            None => {
                let first = word.chars().next().map_or(0, char::len_utf8);
                let length = rest.len() - bare.len() + if is_product { first } else { word.len() };
                (result, rest) = (result + &rest[..length], &rest[length..]);
            }
        }
    }
    result + rest
}

/// As [`renamed`], for a value that may be long.
pub(super) fn substituted(text: &str, name: &str, value: &str) -> Result<String> {
    let uses = (text.len() - renamed(text, name, "").len()) / name.len().max(1);
    if uses.saturating_mul(value.len()) > MAX_LENGTH { Err(too_long()) } else { Ok(renamed(text, name, value)) }
}

/// The text with each square root replaced by what `root` gives for its radicand, and likewise `i` if that is one.
fn with_roots(text: &str, has_i: bool, root: &mut dyn FnMut(Rational) -> Result<String>) -> Result<String> {
    let head = |rest: &str| {
        ["\\sqrt", "sqrt", "Sqrt", "√"].iter().find(|name| rest.starts_with(**name)).map(|name| name.len())
    };
    let mut text = with_calls(text, &head, &mut |radicand| {
        let not_rational = |_| fault(radicand, "is under a square root, which only a rational number may be");
        root(parse_rational(radicand).map_err(not_rational)?)
    })?;
    for letter in ["i", "I", "ⅈ"].into_iter().filter(|_| has_i) {
        if renamed(&text, letter, "") != text {
            text = substituted(&text, letter, &format!("({})", root((-1).into())?))?;
        }
    }
    Ok(text)
}

/// The numbers whose square roots a text has.
pub(super) fn radicands(text: &str, has_i: bool) -> Result<Vec<Rational>> {
    let mut radicands = BTreeSet::new();
    with_roots(text, has_i, &mut |radicand| {
        radicands.insert((radicand.abs(), radicand));
        Ok("1".into())
    })?;
    if radicands.len() > MAX_ROOTS {
        return Err(Error::LimitExceeded(format!("the input has more than {MAX_ROOTS} different square roots")));
    }
    Ok(radicands.into_iter().map(|(_, radicand)| radicand).collect())
}

/// The text with its square roots as polynomials in `w`.
pub(super) fn without_roots(text: &str, has_i: bool, k: &NumberField) -> Result<String> {
    let mut known = BTreeMap::new();
    with_roots(text, has_i, &mut |radicand| {
        if !known.contains_key(&radicand) {
            known.insert(radicand.clone(), k.to_poly(&principal_root(k, &radicand)?).format(&QQ, GENERATOR));
        }
        Ok(known[&radicand].clone())
    })
}

/// The square root that is positive or positive imaginary where w is the largest real root, or else the first complex
/// one. With one such rule for all, √2·√3 is √6.
fn principal_root(k: &NumberField, d: &Rational) -> Result<FieldElement> {
    let field = || k.polynomial().format(&QQ, GENERATOR);
    let absent = || Error::invalid(format!("the field of {} has no square root of {d}", field()));
    let root = k.nth_root(&k.embed(d), 2)?.ok_or_else(absent)?;
    let size = k.coordinates(&root).iter().chain(k.polynomial().coefficients()).map(bits).sum::<u64>();
    let value = k.conjugates(&root, 128 + 16 * size.min(1 << 16) as u32).swap_remove(k.signature().0.saturating_sub(1));
    let part = if d.sign() < 0 { value.im() } else { value.re() };
    if part.contains_zero() && !d.is_zero() {
        return Err(Error::GaveUp(format!("the sign of the square root of {d} needs too much precision")));
    }
    Ok(if part.is_negative() { k.neg(&root) } else { root })
}

/// The text with each `Mod(a, f)` replaced by what `element` gives for a and f. A modulus that is a number stays.
pub(super) fn without_polmods(text: &str, element: &mut dyn FnMut(&str, &str) -> Result<String>) -> Result<String> {
    with_calls(text, &|rest| rest.starts_with("Mod(").then_some(3), &mut |arguments| match split(arguments, ',')[..] {
        [value, modulus] if modulus.contains(char::is_alphabetic) => element(value, modulus),
        _ => parse_rational(&format!("Mod({arguments})")).map(|value| value.to_string()),
    })
}

/// The polynomial in `w` with these coefficients, from the constant term up.
fn polynomial(coefficients: &[&str]) -> String {
    let terms = coefficients.iter().enumerate().map(|(i, c)| format!("({c})*{GENERATOR}^{i}"));
    terms.collect::<Vec<_>>().join("+")
}

/// The text with lists of coefficients as polynomials, where they follow `Polrev` or a capital letter as in `K([1,2])`
/// and `K![1,2]`. After the name of the field, any element may stand.
pub(super) fn with_polynomials(text: &str, field: Option<&str>) -> Result<String> {
    let head = |rest: &str| {
        let (name, after) = rest.split_at(rest.find(|c: char| !c.is_ascii_alphanumeric())?);
        let is_ring = name == "Polrev" || (name.len() == 1 && !"XYZ".contains(name) && name != name.to_lowercase());
        let is_list = after.starts_with("([") || after.starts_with("![");
        let is_call = (is_ring && is_list) || (Some(name) == field && after.starts_with(['(', '!']));
        is_call.then(|| name.len() + usize::from(after.starts_with('!')))
    };
    with_calls(text, &head, &mut |argument| {
        let list = inside(argument).filter(|_| argument.starts_with('[')).unwrap_or(argument);
        Ok(if list.contains(',') && !list.contains("Mod(") { polynomial(&split(list, ',')) } else { list.to_string() })
    })
}

/// The a-invariants as polynomials, if the text gives each by its `degree` coordinates: `1,0;1,1;…` or `[[1,0],…]`.
pub(super) fn of_coordinates(text: &str, degree: usize) -> Option<Result<String>> {
    let lists = match split(inside(text).unwrap_or(text), ';') {
        groups if groups.len() == 5 && text.contains(',') => groups,
        _ => items(text)
            .ok()?
            .into_iter()
            .map(|list| inside(list).filter(|_| list.starts_with('[')))
            .collect::<Option<_>>()?,
    };
    let element = |list: &&str| match split(list, ',') {
        coordinates if coordinates.len() == degree => Ok(polynomial(&coordinates)),
        _ => Err(fault(list, &format!("does not have the {degree} coordinates of an element of the field"))),
    };
    (lists.len() == 5).then(|| Ok(format!("[{}]", lists.iter().map(element).collect::<Result<Vec<_>>>()?.join(","))))
}
