//! The input of an operation: its first argument, which the program also reads from files.

use super::parameter::Kind;
use crate::algebra::Rationals;
use crate::curve::{Curve, Point};
use crate::descent::Equation;
use crate::input::{Entry, NamedField, Over, Reader, model_within, parse_field, parse_points_over};
use crate::model::Model;
use crate::number_field::{BaseField, GlobalField, NumberField};
use crate::{Control, Error, Result};
use std::io::Read;

/// The curve or model on which an operation works.
#[derive(Clone, Debug)]
pub struct Input(pub(super) Subject);

#[derive(Clone, Debug)]
pub(super) enum Subject {
    Curve(Curve<Rationals>),
    Model(Model<Rationals>),
    Equation(Box<Equation>),
    FieldCurve(NamedField, Curve<NumberField>),
    FieldModel(NamedField, Model<NumberField>),
    /// The operation reads its first argument itself.
    Unread,
}

/// The inputs of a file, each as soon as its line has arrived.
pub type Inputs = Box<dyn Iterator<Item = Entry<Input>> + Send>;

impl From<Curve<Rationals>> for Input {
    fn from(curve: Curve<Rationals>) -> Self {
        Input(Subject::Curve(curve))
    }
}

impl From<Model<Rationals>> for Input {
    fn from(model: Model<Rationals>) -> Self {
        Input(Subject::Model(model))
    }
}

impl From<Equation> for Input {
    fn from(equation: Equation) -> Self {
        Input(Subject::Equation(Box::new(equation)))
    }
}

impl Input {
    /// Reads one input, or a row of a table that has one. `field` is the text of the base field, if one is given.
    pub(super) fn read(kind: Kind, text: &str, field: Option<&str>) -> Entry<Input> {
        match (kind, base_field(field)) {
            (_, Err(error)) => failure(error),
            (Kind::Curve, Ok(field)) => erased(Entry::curve_over(text, field.as_ref()), Subject::FieldCurve),
            (Kind::Equation, Ok(field)) => erased(Entry::equation_over(text, field.as_ref()), Subject::FieldCurve),
            (Kind::Model, Ok(field)) => erased(Entry::model_over(text, field.as_ref()), Subject::FieldModel),
            _ => Entry { line: None, label: None, value: Ok(Input(Subject::Unread)) },
        }
    }

    pub(super) fn read_file(kind: Kind, source: Box<dyn Read + Send>, field: Option<&str>) -> Inputs {
        let field = match base_field(field) {
            Ok(field) => field,
            Err(error) => return Box::new(std::iter::once(failure(error))),
        };
        match kind {
            Kind::Model => {
                Box::new(Reader::models_over(source, field.as_ref()).map(|e| erased(e, Subject::FieldModel)))
            }
            Kind::Equation => {
                Box::new(Reader::equations_over(source, field.as_ref()).map(|e| erased(e, Subject::FieldCurve)))
            }
            _ => Box::new(Reader::curves_over(source, field.as_ref()).map(|e| erased(e, Subject::FieldCurve))),
        }
    }

    /// The input of an operation on curves over Q.
    pub(super) fn curve(&self) -> Result<&Curve<Rationals>> {
        let curve = match &self.0 {
            Subject::Curve(curve) => Some(curve),
            Subject::Equation(equation) => equation.curve(),
            _ => None,
        };
        curve.ok_or_else(|| Error::Unsupported("this operation takes an elliptic curve over Q".into()))
    }

    /// The input of an operation on models over Q.
    pub(super) fn model(&self) -> Result<&Model<Rationals>> {
        match &self.0 {
            Subject::Model(model) => Ok(model),
            Subject::Equation(equation) => Ok(equation.model()),
            _ => Err(Error::Unsupported("this operation takes a genus one model over Q".into())),
        }
    }

    /// The input as an equation, if it is over Q.
    pub(super) fn equation(&self) -> Result<Option<Equation>> {
        match &self.0 {
            Subject::Curve(curve) => Ok(Some(Equation::from_curve(curve.clone()))),
            Subject::Model(model) => Equation::from_model(model.clone()).map(Some),
            Subject::Equation(equation) => Ok(Some((**equation).clone())),
            _ => Ok(None),
        }
    }

    pub(super) fn field(&self) -> Option<&NamedField> {
        match &self.0 {
            Subject::FieldCurve(field, _) | Subject::FieldModel(field, _) => Some(field),
            _ => None,
        }
    }

    /// The input, if it is a curve over a number field.
    pub(super) fn curve_over_field(&self, control: &Control) -> Result<Option<Curve<BaseField>>> {
        let Subject::FieldCurve(field, curve) = &self.0 else { return Ok(None) };
        field.curve(curve, control).map(Some)
    }

    /// The input, if it is a model over a number field.
    pub(super) fn model_over_field(&self, control: &Control) -> Result<Option<Model<BaseField>>> {
        let Subject::FieldModel(field, model) = &self.0 else { return Ok(None) };
        field.model(model, control).map(Some)
    }

    /// Reads points of a curve over the field of the input, which may use its name for the generator.
    pub(super) fn points<K: GlobalField>(&self, text: &str, curve: &Curve<K>) -> Result<Vec<Point<K::Element>>> {
        parse_points_over(text, self.field(), curve)
    }

    /// Reads another model over the field of the input.
    pub(super) fn second_model<K: GlobalField>(&self, text: &str, k: &K) -> Result<Model<K>> {
        model_within(text, self.field(), k)
    }
}

fn base_field(text: Option<&str>) -> Result<Option<NamedField>> {
    text.map_or(Ok(None), parse_field)
}

fn failure(error: Error) -> Entry<Input> {
    Entry { line: None, label: None, value: Err(error) }
}

fn erased<Q: Into<Input>, K>(entry: Entry<Over<Q, K>>, over_field: fn(NamedField, K) -> Subject) -> Entry<Input> {
    let value = entry.value.map(|value| match value {
        Over::Rationals(value) => value.into(),
        Over::Field(field, value) => Input(over_field(field, value)),
    });
    Entry { line: entry.line, label: entry.label, value }
}
