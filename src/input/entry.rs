//! One input with its label, and the kinds of input.

use super::context::{Context, makes_field};
use super::curve::parse_curve;
use super::field::{FieldLabel, NamedField, parse_field};
use super::header::Header;
use super::label::Label;
use super::layout::{Found, Layout};
use super::model::parse_model;
use super::over::{AnyCurve, AnyEquation, AnyModel, any_curve, any_equation, any_model};
use super::text::{fault, plain, quote, statement};
use crate::algebra::Rationals;
use crate::curve::Curve;
use crate::model::Model;
use crate::{Error, Result};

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
        CURVES.entry(row, None, &Context::default())
    }
}

impl Entry<Model<Rationals>> {
    /// Reads a model as [`parse_model`] does, or a row of a table that has one.
    pub fn model(row: &str) -> Self {
        MODELS.entry(row, None, &Context::default())
    }
}

impl Entry<AnyCurve> {
    /// Reads a curve as [`parse_curve_over`](super::parse_curve_over) does, or a row of a table that has one.
    pub fn curve_over(row: &str, field: Option<&NamedField>) -> Self {
        ANY_CURVES.entry(row, None, &Context::new(field))
    }
}

impl Entry<AnyModel> {
    /// Reads a model as [`parse_model_over`](super::parse_model_over) does, or a row of a table that has one.
    pub fn model_over(row: &str, field: Option<&NamedField>) -> Self {
        ANY_MODELS.entry(row, None, &Context::new(field))
    }
}

impl Entry<AnyEquation> {
    /// Reads what [`parse_equation`](super::parse_equation) does, or a curve over a number field, or a row with either.
    pub fn equation_over(row: &str, field: Option<&NamedField>) -> Self {
        ANY_EQUATIONS.entry(row, None, &Context::new(field))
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
    parse: fn(&str, &Context) -> Result<T>,
    pub(super) layout: Layout,
    /// Whether a row that holds no curve may hold a model.
    is_equation: bool,
    /// Whether an input may be over a number field.
    pub(super) has_fields: bool,
}

impl<T> Kind<T> {
    const fn rational(parse: fn(&str, &Context) -> Result<T>, layout: Layout) -> Self {
        Kind { parse, layout, is_equation: false, has_fields: false }
    }
}

pub(super) const CURVES: Kind<Curve<Rationals>> = Kind::rational(|text, _| parse_curve(text), Layout::CURVES);
pub(super) const MODELS: Kind<Model<Rationals>> = Kind::rational(|text, _| parse_model(text), Layout::MODELS);
pub(super) const ANY_CURVES: Kind<AnyCurve> =
    Kind { parse: any_curve, layout: Layout::CURVES, is_equation: false, has_fields: true };
pub(super) const ANY_MODELS: Kind<AnyModel> =
    Kind { parse: any_model, layout: Layout::MODELS, is_equation: false, has_fields: true };
pub(super) const ANY_EQUATIONS: Kind<AnyEquation> =
    Kind { parse: any_equation, layout: Layout::CURVES, is_equation: true, has_fields: true };

impl<T> Kind<T> {
    pub(super) fn entry(&self, row: &str, header: Option<&Header>, context: &Context) -> Entry<T> {
        if self.has_fields && header.is_none() && makes_field(row) && !row.contains('\t') {
            return self.read(Found::new(None, Ok(row.to_string())), context);
        }
        let row = match plain(row) {
            Ok(row) => row,
            Err(error) => return Entry::new(None, Err(error)),
        };
        let found = self.layout.locate(row.trim_matches(' '), header);
        let (text, entry) = (found.input.clone().ok(), self.read(found, context));
        if self.is_equation && entry.value.is_err() && Layout::MODELS.is_formula(&row) {
            // Bare numbers are never a model here, and a row that is refused as ambiguous stays so.
            let other = Layout::MODELS.locate(row.trim_matches(' '), header);
            let is_formula = |text: &String| Layout::MODELS.is_formula(text);
            if other.input.as_ref().is_ok_and(|other| is_formula(other) && Some(other) != text.as_ref())
                && (text.is_some() || !row.contains('['))
            {
                return self.read(other, context);
            }
        }
        entry
    }

    fn read(&self, Found { label, input, field }: Found, context: &Context) -> Entry<T> {
        let own_label = input.as_deref().ok().map(statement).filter(|text| Label::names_curve(text));
        let label = label.or(own_label.filter(|_| self.layout.is_curve).map(String::from));
        // The LMFDB's label of a curve over a number field begins with that of the field.
        let of_label = || label.as_deref()?.split_once('-').filter(|(field, _)| FieldLabel::new(field).is_some());
        let value = match field.as_deref().or_else(|| of_label().map(|(field, _)| field)) {
            Some(field) if self.has_fields => context.with_field(field).and_then(|k| (self.parse)(&input?, &k)),
            Some(field) if parse_field(field).is_ok_and(|field| field.is_none()) => {
                input.and_then(|text| (self.parse)(&text, context))
            }
            Some(field) => Err(fault(field, "is the field of this row, but only inputs over Q are read here")),
            None => input.and_then(|text| (self.parse)(&text, context)),
        };
        Entry::new(label, value)
    }
}
