//! Values as text for a reader, and as scripts for GP, Sage and Magma.

use super::tree::{GENERATOR, Member, ModelValue, Polynomial, Value};
use crate::algebra::{Matrix, Poly, QQ};
use crate::black_box::Place;
use crate::operations::aliases::variable;

/// A system for which the program writes scripts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// PARI/GP.
    Gp,
    /// Sage.
    Sage,
    /// Magma.
    Magma,
}

impl Value {
    /// The value for a reader, in a form that this library reads back.
    pub fn text(&self) -> String {
        let texts = |items: &[Value]| items.iter().map(Value::text).collect::<Vec<_>>();
        match self {
            Value::Unknown => "unknown".to_string(),
            Value::Unbounded => "oo".to_string(),
            Value::Count(count) => count.to_string(),
            Value::Real(x) => real(*x),
            Value::Truth(truth) => u8::from(*truth).to_string(),
            Value::Number(a) => a.to_string(),
            Value::Word(_) => self.json(),
            Value::Field(polynomial) => polynomial.format(&QQ, GENERATOR),
            Value::Element(coefficients) => Poly::new(&QQ, coefficients.clone()).format(&QQ, GENERATOR),
            Value::Place(Place::Ideal(p, a)) => format!("({p}, {})", a.format(&QQ, GENERATOR)),
            Value::Place(place) => place.to_string(),
            Value::Polynomial(f) => f.text.clone(),
            Value::Curve(a_invariants) => format!("[{}]", texts(a_invariants).join(",")),
            Value::Point(coordinates) if coordinates.is_empty() => "[0]".to_string(),
            Value::Point(items) | Value::List(items) => format!("[{}]", join(texts(items))),
            Value::Model(model) => model.text.clone(),
            Value::Matrix(matrix) if matrix.rows() == 1 => format!("Mat([{}])", join(texts(matrix.row(0)))),
            Value::Matrix(matrix) => {
                format!("[{}]", matrix.iter_rows().map(|row| join(texts(row))).collect::<Vec<_>>().join("; "))
            }
            Value::Record(fields) => format!("[{}]", join(fields.iter().map(|field| field.1.text()))),
            Value::Sequence(sequence) => format!("{sequence:?}"),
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

    /// A line of comment.
    pub fn comment(self, text: &str) -> String {
        let text = text.replace(char::is_control, " ");
        match self {
            // GP takes a final backslash for a continuation, even in a comment.
            Language::Gp => format!("\\\\ {}", text.trim_end_matches('\\')),
            Language::Sage => format!("# {text}"),
            Language::Magma => format!("// {text}"),
        }
    }

    /// One assignment for each field, a line each. The variables of the k-th of several records end in `_k`.
    pub fn assignments(self, fields: &[Member], k: Option<usize>) -> Vec<String> {
        let field = fields.iter().find_map(|(_, value)| if let Value::Field(f) = value { Some(f) } else { None });
        let script = Script { language: self, has_field: field.is_some() };
        let mut lines: Vec<_> = field.map(|f| script.define_field(f)).into_iter().collect();
        let suffix = k.map_or(String::new(), |k| format!("_{k}"));
        for (name, value) in fields {
            if *name == "curve" && k.is_some() && self != Language::Gp {
                // Sage and Magma write points as points of E.
                lines.push(script.assignment("E", value));
            }
            lines.push(script.assignment(&format!("{}{suffix}", variable(name)), value));
        }
        lines
    }
}

/// The writer of one record. If that has a base field, the variables `K` and `w` hold the field and its generator.
#[derive(Clone, Copy)]
struct Script {
    language: Language,
    has_field: bool,
}

impl Script {
    fn define_field(self, polynomial: &Poly<crate::Rational>) -> String {
        let f = polynomial.format(&QQ, GENERATOR);
        match self.language {
            Language::Gp if polynomial.monic(&QQ).coefficients().iter().all(|c| c.is_integer()) => {
                format!("w = 'w; K = nfinit({}); w = Mod(w, K.pol);", polynomial.monic(&QQ).format(&QQ, GENERATOR))
            }
            // GP has number fields only for monic integral polynomials, and a curve over the polmods does without.
            Language::Gp => format!("w = 'w; K = 1; w = Mod(w, {f});"),
            Language::Sage => format!("w = polygen(QQ, 'w'); K = NumberField({f}, 'w'); w = K.gen()"),
            Language::Magma => format!("_<w> := PolynomialRing(Rationals()); K<w> := NumberField({f});"),
        }
    }

    fn base(self) -> &'static str {
        match self.language {
            _ if self.has_field => "K",
            Language::Magma => "Rationals()",
            _ => "QQ",
        }
    }

    fn assignment(self, name: &str, value: &Value) -> String {
        let value = self.write(value);
        match self.language {
            Language::Gp => format!("{name} = {value};"),
            Language::Sage => format!("{name} = {value}"),
            Language::Magma => format!("{name} := {value};"),
        }
    }

    fn items<'a>(self, items: impl IntoIterator<Item = &'a Value>) -> String {
        join(items.into_iter().map(|item| self.write(item)))
    }

    /// The value as an expression. A record is the list of its fields, in order.
    fn write(self, value: &Value) -> String {
        use Language::{Gp, Magma, Sage};
        let (text, base) = (|| value.text(), self.base());
        match (value, self.language) {
            (Value::Unknown, Sage) => "None".to_string(),
            (Value::Unknown | Value::Place(_), _) => format!("\"{}\"", text()),
            (Value::Unbounded, Magma) => "Infinity()".to_string(),
            (Value::Truth(truth), Sage) => if *truth { "True" } else { "False" }.to_string(),
            (Value::Truth(truth), Magma) => truth.to_string(),
            (Value::Field(f), Gp) => f.format(&QQ, "'w"),
            (Value::Field(_), Sage) => "K.polynomial()".to_string(),
            (Value::Field(_), Magma) => "DefiningPolynomial(K)".to_string(),
            (Value::Polynomial(f), _) => self.polynomial(f),
            (Value::Curve(_), Gp) if self.has_field => format!("ellinit({}, K)", text()),
            (Value::Curve(_), Gp) => format!("ellinit({})", text()),
            (Value::Curve(_), Sage) => format!("EllipticCurve({base}, {})", text()),
            (Value::Curve(a), Magma) => format!("EllipticCurve([{base} | {}])", self.items(a)),
            (Value::Point(xy), Sage | Magma) => {
                let point = if xy.is_empty() { "[0, 1, 0]".to_string() } else { text() };
                if self.language == Sage { format!("E({point})") } else { format!("E ! {point}") }
            }
            (Value::Model(model), _) => self.model(model),
            (Value::Matrix(matrix), _) => self.matrix(matrix),
            (Value::List(items), _) => format!("[{}]", self.items(items)),
            (Value::Record(fields), Magma) => format!("[* {} *]", self.items(fields.iter().map(|field| &field.1))),
            (Value::Record(fields), _) => format!("[{}]", self.items(fields.iter().map(|field| &field.1))),
            _ => text(),
        }
    }

    /// A polynomial in the ring of its own variables, unless the preamble has that ring.
    fn polynomial(self, f: &Polynomial) -> String {
        let (names, text, base) = (f.variables.join(","), &f.text, self.base());
        let is_known = match self.language {
            Language::Gp => f.variables.iter().all(|name| "x y z x1 x2 x3 x4 x5".split(' ').any(|known| known == name)),
            Language::Sage => !self.has_field && ["x,y,z", "x1,x2,x3,x4,x5"].contains(&names.as_str()),
            Language::Magma => !self.has_field && names == "x,y,z",
        };
        match self.language {
            _ if is_known => text.clone(),
            Language::Gp => format!("(({names}) -> {text})({})", join(f.variables.iter().map(|x| format!("'{x}")))),
            Language::Sage => format!("(lambda {names}: {text})(*PolynomialRing({base}, '{names}').gens())"),
            Language::Magma => {
                let count = f.variables.len();
                let generators = join((1..=count).map(|i| format!("R.{i}")));
                format!("(func<{names} | {text}>({generators}) where R is PolynomialRing({base}, {count}))")
            }
        }
    }

    fn matrix(self, matrix: &Matrix<Value>) -> String {
        let rows = matrix.iter_rows().map(|row| self.items(row));
        match self.language {
            Language::Gp if matrix.rows() == 1 => format!("Mat([{}])", join(rows)),
            Language::Gp => format!("[{}]", rows.collect::<Vec<_>>().join("; ")),
            Language::Sage => format!("matrix([{}])", join(rows.map(|row| format!("[{row}]")))),
            Language::Magma => {
                format!("Matrix({}, {}, {}, [{}])", self.base(), matrix.rows(), matrix.columns(), join(rows))
            }
        }
    }

    /// Magma's own type, which goes up to degree 5; otherwise the equations.
    fn model(self, model: &ModelValue) -> String {
        if self.language == Language::Magma && model.degree <= 5 {
            format!("GenusOneModel({}, [{} | {}])", model.degree, self.base(), self.items(&model.coefficients))
        } else {
            self.write(&model.equations)
        }
    }
}

/// Ten decimals, or fewer where a double does not have so many digits.
fn real(x: f64) -> String {
    match x.abs() {
        ..1e5 => format!("{x:.10}"),
        ..1e9 => format!("{x:.6}"),
        _ => format!("{x:.9e}"),
    }
}

fn join(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().collect::<Vec<_>>().join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_real_has_no_false_digits() {
        let texts = [0.05111140823, 184_808.298_612_345_67, 1.234_567_890_12e30].map(|x| Value::Real(x).text());
        assert_eq!(texts, ["0.0511114082", "184808.298612", "1.234567890e30"]);
    }
}
