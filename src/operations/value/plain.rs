//! Values as a host receives them: numbers, words, lists and records, each with the name of what it stands for.

use super::tree::{Member, Value};
use crate::Rational;
use crate::black_box::Place;
use crate::operations::aliases::alias;

impl Value {
    /// What the value stands for, and its plain form: a `Number`, a `Word`, a `List` or a `Record` of other values.
    ///
    /// | type | plain form |
    /// |---|---|
    /// | `number`, `word`, `list`, `record` | itself |
    /// | `unknown`, `unbounded` | the word `unknown`, or `oo` |
    /// | `truth` | 0 or 1 |
    /// | `real` | decimal text |
    /// | `field`, `element` | the coefficients in the generator of the base field, the constant first |
    /// | `place` | a prime, `oo`, `oo_0`, `oo_1`, …, or `[p, element]` |
    /// | `polynomial` | a record: `text`; `terms`, a list of `[coefficient, exponents]`; `variables` |
    /// | `curve`, `point` | five a-invariants; `[x, y]`, or `[]` for the origin |
    /// | `model` | a record: `degree`, `coefficients`, `equations`, `text` |
    /// | `matrix` | the list of its rows |
    /// | `sequence` | its length |
    pub fn plain(self) -> (&'static str, Value) {
        let number = |count: u64| Value::Number(Rational::from(count));
        match self {
            Value::Unknown => ("unknown", "unknown".into()),
            Value::Unbounded => ("unbounded", "oo".into()),
            Value::Count(count) => ("number", number(count)),
            Value::Real(x) => ("real", x.to_string().into()),
            Value::Truth(truth) => ("truth", number(truth.into())),
            Value::Number(_) => ("number", self),
            Value::Word(_) => ("word", self),
            Value::Field(polynomial) => ("field", Value::list(polynomial.coefficients())),
            Value::Element(coefficients) => ("element", Value::list(coefficients)),
            Value::Place(Place::Prime(p)) => ("place", p.into()),
            Value::Place(Place::Ideal(p, a)) => {
                ("place", Value::list([p.into(), Value::Element(a.coefficients().to_vec())]))
            }
            Value::Place(place) => ("place", place.to_string().into()),
            Value::Polynomial(f) => {
                let terms = f.terms.into_iter().map(|(c, exponents)| Value::list([c, Value::list(exponents)]));
                let (terms, variables) = (Value::list(terms), Value::list(f.variables));
                ("polynomial", Value::record([("text", f.text.into()), ("terms", terms), ("variables", variables)]))
            }
            Value::Curve(a_invariants) => ("curve", Value::List(a_invariants)),
            Value::Point(coordinates) => ("point", Value::List(coordinates)),
            Value::Model(model) => {
                let members = [
                    ("degree", model.degree.into()),
                    ("coefficients", Value::list(&model.coefficients)),
                    ("equations", model.equations.clone()),
                    ("text", model.text.as_str().into()),
                ];
                ("model", Value::record(members))
            }
            Value::Matrix(matrix) => ("matrix", Value::list(matrix.iter_rows().map(Value::list))),
            Value::List(_) => ("list", self),
            Value::Record(_) => ("record", self),
            Value::Sequence(sequence) => ("sequence", number(sequence.length() as u64)),
        }
    }

    /// The same value, in which each record ends with its fields under their other spellings.
    #[must_use]
    pub fn with_aliases(self) -> Value {
        match self {
            Value::List(items) => Value::list(items.into_iter().map(Value::with_aliases)),
            Value::Record(members) => {
                let others: Vec<Member> =
                    members.iter().filter_map(|(name, value)| Some((alias(name)?, value.clone()))).collect();
                Value::record(members.into_iter().map(|(name, value)| (name, value.with_aliases())).chain(others))
            }
            _ => self,
        }
    }
}
