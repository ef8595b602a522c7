//! Values in JSON, where numbers that can be large are strings.

use super::tree::Value;
use serde_json::Value as Json;

impl Value {
    /// The value as JSON, on one line.
    pub fn json(&self) -> String {
        self.to_json().to_string()
    }

    fn to_json(&self) -> Json {
        let list = |items: &[Value]| items.iter().map(Value::to_json).collect::<Json>();
        match self {
            Value::Unknown | Value::Unbounded | Value::Sequence(_) => Json::Null,
            Value::Count(count) => Json::from(*count),
            Value::Real(_) => self.text().parse::<f64>().map_or(Json::Null, Json::from),
            Value::Truth(truth) => Json::from(*truth),
            Value::Word(word) => Json::from(word.as_str()),
            Value::Number(_) | Value::Field(_) | Value::Element(_) | Value::Place(_) | Value::Polynomial(_) => {
                Json::from(self.text())
            }
            // GP's origin.
            Value::Point(coordinates) if coordinates.is_empty() => Json::from(["0"]),
            Value::Curve(items) | Value::Point(items) | Value::List(items) => list(items),
            Value::Model(model) => list(&model.coefficients),
            Value::Matrix(matrix) => matrix.iter_rows().map(list).collect(),
            Value::Record(fields) => fields.iter().map(|(name, value)| (*name, value.to_json())).collect(),
        }
    }
}
