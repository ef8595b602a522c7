//! The values of a result, and how JSON, GP, Sage and Magma write them.

use ndescent::algebra::{Form, Matrix, QQ, Rationals};
use ndescent::curve::{Curve, Point};
use ndescent::model::Model;
use ndescent::{Assumptions, Rational};
use serde_json::Value as Json;

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Text,
    Json,
    Script(Language),
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Language {
    Gp,
    Sage,
    Magma,
}

#[derive(Clone)]
pub enum Value {
    /// An upper bound that is not known.
    Unknown,
    Count(u64),
    Real(f64),
    Truth(bool),
    Number(Rational),
    Word(String),
    /// A polynomial in x, y, z.
    Polynomial(Form<Rational>),
    Curve(Curve<Rationals>),
    /// A point of the curve `E`.
    Point(Point<Rational>),
    Model(Model<Rationals>),
    Matrix(Matrix<Rational>),
    List(Vec<Value>),
    Record(Vec<(&'static str, Value)>),
}

impl Value {
    pub fn count(count: impl TryInto<u64>) -> Value {
        Value::Count(count.try_into().unwrap_or(u64::MAX))
    }

    pub fn list<T>(items: impl IntoIterator<Item = T>, value: impl FnMut(T) -> Value) -> Value {
        Value::List(items.into_iter().map(value).collect())
    }

    pub fn numbers<T: Clone + Into<Rational>>(numbers: &[T]) -> Value {
        Value::list(numbers, |a| Value::Number(a.clone().into()))
    }

    /// The coordinates of an element of a Selmer group.
    pub fn element(coordinates: &[u8]) -> Value {
        Value::list(coordinates, |&a| Value::count(a))
    }

    pub fn assumptions(assumptions: Assumptions) -> Value {
        Value::list(assumptions.names(), |name| Value::Word(name.into()))
    }

    pub fn json(&self) -> Json {
        match self {
            Value::Unknown => Json::Null,
            Value::Count(count) => Json::from(*count),
            Value::Real(x) => real(*x).parse::<f64>().map_or(Json::Null, Json::from),
            Value::Truth(truth) => Json::from(*truth),
            Value::Word(word) => Json::from(word.as_str()),
            Value::Number(_) | Value::Polynomial(_) => Json::from(self.text()),
            Value::Curve(curve) => Value::numbers(curve.a_invariants()).json(),
            Value::Point(point) => Value::numbers(&coordinates(point)).json(),
            Value::Model(model) => Value::numbers(model.coefficients()).json(),
            Value::Matrix(matrix) => Value::list(matrix.iter_rows(), Value::numbers).json(),
            Value::List(items) => items.iter().map(Value::json).collect(),
            Value::Record(fields) => fields.iter().map(|(name, value)| (*name, value.json())).collect(),
        }
    }

    /// The value for a reader, in a form that this program reads back.
    pub fn text(&self) -> String {
        match self {
            Value::Curve(curve) => curve.to_string(),
            Value::Model(model) if model.degree() < 5 => model.to_string(),
            _ => self.script(Language::Gp),
        }
    }

    /// The value as an expression. A record is the list of its fields, in order.
    pub fn script(&self, language: Language) -> String {
        let list = |items: &mut dyn Iterator<Item = &Value>| join(items.map(|item| item.script(language)));
        match (self, language) {
            (Value::Unknown, Language::Magma) => "Infinity()".to_string(),
            (Value::Unknown, _) => "oo".to_string(),
            (Value::Count(count), _) => count.to_string(),
            (Value::Real(x), _) => real(*x),
            (Value::Truth(truth), Language::Gp) => u8::from(*truth).to_string(),
            (Value::Truth(truth), Language::Sage) => if *truth { "True" } else { "False" }.to_string(),
            (Value::Truth(truth), Language::Magma) => truth.to_string(),
            (Value::Number(a), _) => a.to_string(),
            (Value::Word(word), _) => Json::from(word.as_str()).to_string(),
            (Value::Polynomial(f), _) => f.format(&QQ, &["x", "y", "z"]),
            (Value::Curve(curve), Language::Gp) => format!("ellinit({curve})"),
            (Value::Curve(curve), Language::Sage) => format!("EllipticCurve(QQ, {curve})"),
            (Value::Curve(curve), Language::Magma) => format!("EllipticCurve({})", rationals(curve.a_invariants())),
            (Value::Point(point), _) => point_in(language, point),
            (Value::Model(model), _) => model_in(language, model),
            (Value::Matrix(matrix), _) => matrix_in(language, &matrix.map(Rational::to_string)),
            (Value::List(items), _) => format!("[{}]", list(&mut items.iter())),
            (Value::Record(fields), Language::Magma) => format!("[* {} *]", list(&mut fields.iter().map(|f| &f.1))),
            (Value::Record(fields), _) => format!("[{}]", list(&mut fields.iter().map(|field| &field.1))),
        }
    }
}

impl Language {
    /// What a script starts with: the variables of the polynomials.
    pub fn preamble(self) -> &'static str {
        match self {
            Language::Gp => "[x, y, z, x1, x2, x3, x4, x5] = ['x, 'y, 'z, 'x1, 'x2, 'x3, 'x4, 'x5];",
            Language::Sage => "x, y, z = QQ['x,y,z'].gens(); x1, x2, x3, x4, x5 = QQ['x1,x2,x3,x4,x5'].gens()",
            Language::Magma => "_<x,y,z> := PolynomialRing(Rationals(), 3);",
        }
    }

    pub fn comment(self, text: &str) -> String {
        match self {
            // GP takes a final backslash for a continuation, even in a comment.
            Language::Gp => format!("\\\\ {}", text.trim_end_matches('\\')),
            Language::Sage => format!("# {text}"),
            Language::Magma => format!("// {text}"),
        }
    }

    pub fn assignment(self, name: &str, value: &Value) -> String {
        let value = value.script(self);
        match self {
            Language::Gp => format!("{name} = {value};"),
            Language::Sage => format!("{name} = {value}"),
            Language::Magma => format!("{name} := {value};"),
        }
    }
}

fn real(x: f64) -> String {
    format!("{x:.10}")
}

fn join(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().collect::<Vec<_>>().join(", ")
}

/// A sequence over Q in Magma.
fn rationals(numbers: &[Rational]) -> String {
    format!("[Rationals() | {}]", join(numbers.iter().map(Rational::to_string)))
}

/// x and y, or the single 0 that is GP's origin.
fn coordinates(point: &Point<Rational>) -> Vec<Rational> {
    point.xy().map_or_else(|| vec![Rational::from(0)], |(x, y)| vec![x.clone(), y.clone()])
}

fn point_in(language: Language, point: &Point<Rational>) -> String {
    let affine = Value::numbers(&coordinates(point)).script(language);
    let typed = if point.is_origin() { "[0, 1, 0]" } else { &affine };
    match language {
        Language::Gp => affine,
        Language::Sage => format!("E({typed})"),
        Language::Magma => format!("E ! {typed}"),
    }
}

fn matrix_in(language: Language, matrix: &Matrix<String>) -> String {
    let rows = matrix.iter_rows().map(|row| row.join(", "));
    match language {
        Language::Gp if matrix.rows() == 1 => format!("Mat([{}])", join(rows)),
        Language::Gp => format!("[{}]", rows.collect::<Vec<_>>().join("; ")),
        Language::Sage => format!("matrix([{}])", join(rows.map(|row| format!("[{row}]")))),
        Language::Magma => format!("Matrix(Rationals(), {}, {}, [{}])", matrix.rows(), matrix.columns(), join(rows)),
    }
}

/// Magma's own type; elsewhere a polynomial, a list of two quadrics, or a matrix of linear forms.
fn model_in(language: Language, model: &Model<Rationals>) -> String {
    let format = |f: &Form<Rational>| f.format(&QQ, model.variable_names());
    if language == Language::Magma {
        format!("GenusOneModel({}, {})", model.degree(), rationals(model.coefficients()))
    } else if let Some(matrix) = model.matrix() {
        matrix_in(language, &matrix.map(format))
    } else {
        let equations = join(model.equations().iter().map(format));
        if model.degree() == 4 { format!("[{equations}]") } else { equations }
    }
}
