//! One input with its label, and the kinds of input.

use super::curve::parse_curve;
use super::header::Header;
use super::label::Label;
use super::layout::{Found, Layout};
use super::model::parse_model;
use super::text::{fault, is_rational_field, plain, quote, statement};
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
    pub(super) layout: Layout,
}

pub(super) const CURVES: Kind<Curve<Rationals>> = Kind { parse: parse_curve, layout: Layout::CURVES };
pub(super) const MODELS: Kind<Model<Rationals>> = Kind { parse: parse_model, layout: Layout::MODELS };

impl<T> Kind<T> {
    pub(super) fn entry(&self, row: &str, header: Option<&Header>) -> Entry<T> {
        match plain(row) {
            Ok(row) => self.read(self.layout.locate(row.trim_matches(' '), header)),
            Err(error) => Entry::new(None, Err(error)),
        }
    }

    fn read(&self, Found { label, input, field }: Found) -> Entry<T> {
        let own_label = input.as_deref().ok().map(statement).filter(|text| Label::names_curve(text));
        let label = label.or(own_label.filter(|_| self.layout.is_curve).map(String::from));
        let value = match field.filter(|field| !is_rational_field(field)) {
            Some(field) => Err(fault(&field, "is the field of this row, but only inputs over Q are read here")),
            None => input.and_then(|text| (self.parse)(&text)),
        };
        Entry::new(label, value)
    }
}
