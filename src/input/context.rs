//! Finds the base field of an input: it may be given apart, defined by an earlier statement, named by the input, or
//! implied by its elements.

use super::curve::CONSTRUCTORS;
use super::elements::{
    of_coordinates, radicands, renamed, substituted, with_polynomials, without_polmods, without_roots,
};
use super::field::{FIELD_FUNCTIONS, FieldLabel, NamedField, definition, of_polynomial, parse_field};
use super::label::Label;
use super::system::GENERATOR;
use super::text::{arguments, assignment, cleaned, fault, find, inside, is_rational_field, split, statement};
use crate::number_field::NumberField;
use crate::{Error, Result};

/// What is known about the base field before an input is read.
#[derive(Clone, Default)]
pub(super) struct Context {
    /// The field of the input, whatever it says.
    field: Option<NamedField>,
    /// The last field that a statement has defined, with its name. It is the field only of an input that refers to it.
    defined: Option<(String, NamedField)>,
}

/// Whether a text is one or more statements that make a field.
pub(super) fn makes_field(text: &str) -> bool {
    FIELD_FUNCTIONS.iter().any(|name| text.contains(&format!("{name}(")))
}

/// Whether a statement only prepares the variable of a polynomial.
fn makes_variable(text: &str) -> bool {
    ["PolynomialRing(", "polygen(", "QQ[]", "QQ['", "var("].iter().any(|call| text.contains(call)) && !makes_field(text)
}

impl Context {
    pub(super) fn new(field: Option<&NamedField>) -> Self {
        Context { field: field.cloned(), defined: None }
    }

    /// The same with the field that a row names.
    pub(super) fn with_field(&self, text: &str) -> Result<Self> {
        let mut context = self.clone();
        match (FieldLabel::new(text).filter(|label| label.degree > 2), &self.field) {
            (Some(label), Some(field)) => label.check(field)?,
            _ => context.require(parse_field(text)?)?,
        }
        Ok(context)
    }

    /// Settles the field, where `None` is Q. The latest name of its generator counts.
    fn require(&mut self, field: Option<NamedField>) -> Result<()> {
        match (&self.field, &field) {
            (Some(old), Some(new)) => old.expect(new.field())?,
            (Some(_), None) => return Err(Error::invalid("two fields are given, of which one is Q: keep one")),
            _ => {}
        }
        self.field = field;
        Ok(())
    }

    /// Takes in the statements of a line that define a field, and gives the others.
    pub(super) fn define<'a>(&mut self, line: &'a str) -> Result<Vec<&'a str>> {
        if !makes_field(line) && !makes_variable(line) {
            return Ok(vec![line]);
        }
        let mut others = Vec::new();
        for text in split(line, ';').into_iter().filter(|text| !text.is_empty() && !makes_variable(text)) {
            match definition(text) {
                (Some(name), _, value) if arguments(value, &FIELD_FUNCTIONS).is_some() => {
                    // A definition that fails must not leave an older one in force.
                    self.defined = None;
                    self.defined = parse_field(text)?.map(|field| (name.to_string(), field));
                }
                _ => others.push(text),
            }
        }
        Ok(others)
    }

    /// The field of an input unless that is Q, and the input with the elements of the field as polynomials in `w`.
    pub(super) fn resolve(&self, text: &str) -> Result<(Option<NamedField>, String)> {
        let text = cleaned(&if makes_field(text) { text.replace('\n', ";") } else { text.to_string() })?;
        let mut context = self.clone();
        let text = match context.define(&text)?[..] {
            [] => return Err(fault(&text, "has no curve, only a field")),
            [text] => statement(text).to_string(),
            // A curve over Q may get a name, to be extended in the next statement.
            [first, second] if assignment(first).is_some_and(|(name, _)| statement(second).contains(name)) => {
                let (name, value) = assignment(first).unwrap_or_default();
                substituted(statement(second), name, value)?
            }
            _ => return Err(fault(&text, "has more than one input")),
        };
        let inner = context.without_field(&text)?;
        let inner = if Label::new(inner).is_some() { inner.to_string() } else { context.in_generator(inner)? };
        Ok((context.field, inner))
    }

    fn name(&mut self, field: &str) -> Result<()> {
        match self.defined.clone().filter(|(name, _)| name == field) {
            Some((_, field)) => self.require(Some(field)),
            // An input over Q is one over every field.
            None if is_rational_field(field) => Ok(()),
            None if field.chars().all(char::is_alphanumeric) => match self.field {
                Some(_) => Ok(()),
                None => Err(fault(field, "is not defined: define the field before the curve, or give it with --field")),
            },
            None => self.require(parse_field(field)?),
        }
    }

    /// The input inside the calls that make it and extend it, after taking in the field that these name.
    fn without_field<'a>(&mut self, mut text: &'a str) -> Result<&'a str> {
        let method = [".change_ring", ".base_extend"].iter().find_map(|name| text.rsplit_once(name));
        let call = arguments(text, &["BaseChange", "ChangeRing", "BaseExtend"]).filter(|call| call.len() == 2);
        let extension = method.and_then(|(curve, field)| Some((curve, inside(field)?))).or(call.map(|c| (c[0], c[1])));
        if let Some((curve, field)) = extension {
            self.name(field)?;
            return Ok(curve);
        } else if let Some(description) = text.strip_prefix("Elliptic Curve defined by") {
            let (equation, field) = description.split_once(" over ").unwrap_or((description, ""));
            if !field.is_empty() {
                self.name(field)?;
            }
            return Ok(equation.trim());
        }
        let is_field =
            |text: &str| !text.starts_with(['[', '{']) && text.contains(char::is_alphabetic) && !text.contains("GF(");
        match arguments(text, &CONSTRUCTORS).as_deref() {
            Some([curve]) => text = curve,
            Some(&[first, second]) => {
                let (field, curve) = if text.starts_with("ellinit") { (second, first) } else { (first, second) };
                if is_field(field) {
                    self.name(field)?;
                    text = curve;
                }
            }
            _ => {}
        }
        let universe = inside(text).and_then(|list| list.split_once('|')).filter(|(field, _)| is_field(field));
        match universe {
            Some((field, list)) if !is_rational_field(field) => self.name(field.trim()).map(|()| list.trim()),
            _ => Ok(text),
        }
    }

    /// The text with its elements as polynomials in `w`, after taking in the field that they belong to.
    fn in_generator(&mut self, text: &str) -> Result<String> {
        let list = inside(text).unwrap_or(text);
        let is_vector =
            !text.contains('=') && (find(list, |c| ",;:".contains(c)).is_some() || !text.contains(['^', '²', '³']));
        let has = |text: &str, name: &str| renamed(text, name, "") != text;
        let is_variable = |name: &str| !is_vector && ["x", "y", "z"].contains(&name);
        let mut text = without_polmods(text, &mut |value, modulus| {
            let field = of_polynomial(modulus, None)?;
            let value = renamed(value, &field.generator, GENERATOR);
            self.require(Some(self.field.clone().filter(|old| old.field() == field.field()).unwrap_or(field)))?;
            Ok(value)
        })?;
        let name = self.defined.as_ref().map(|(name, _)| name.clone());
        if let Some((name, field)) = self.defined.clone() {
            for method in [".gen()", ".0", ".1"] {
                text = text.replace(&format!("{name}{method}"), &format!("{name}({GENERATOR})"));
            }
            if has(&text, &name) || (has(&text, &field.generator) && !is_variable(&field.generator)) {
                self.require(Some(field))?;
            }
        }
        let is_in_xy = has(&text, "x") && (has(&text, "y") || !text.contains('='));
        if let Some(field) = &self.field {
            if !is_vector && !is_in_xy && field.generator != GENERATOR && has(&text, GENERATOR) {
                return Err(fault(&text, "has w, which over a number field is its generator: use x, y, z"));
            }
            text = of_coordinates(&text, field.field().degree())
                .unwrap_or_else(|| with_polynomials(&text, name.as_deref()))?;
            if !is_variable(&field.generator) {
                text = renamed(&text, &field.generator, GENERATOR);
            }
        }
        let has_i = is_vector || is_in_xy;
        let radicands = radicands(&text, has_i)?;
        if self.field.is_none() {
            self.field = NamedField::of_square_roots(&radicands)?;
            if self.field.is_some() && has(&text, GENERATOR) {
                return Err(fault(&text, "has both square roots and w: give the field of w with --field"));
            }
        }
        match &self.field {
            _ if radicands.is_empty() => Ok(text),
            Some(field) => without_roots(&text, has_i, field.field()),
            None => without_roots(&text, has_i, &NumberField::rationals()),
        }
    }
}
