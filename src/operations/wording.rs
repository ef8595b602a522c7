//! Phrases that the text output of several operations shares.

use super::report::Report;
use super::value::{Notation, Value};
use crate::curve::Curve;
use crate::model::Model;
use crate::{Assumptions, Integer};

impl Report<'_> {
    /// Names the base field, unless that is Q.
    pub(super) fn field<F: Notation>(&self, k: &F) {
        if let Some(field) = k.as_given() {
            self.say(|| format!("K = Q(w), where {} = 0", field.text()));
            self.set("field", field);
        }
    }

    /// Opens the result of an operation on a curve.
    pub(super) fn curve<F: Notation>(&self, curve: &Curve<F>) {
        self.field(curve.ring());
        let curve = Value::curve(curve);
        self.say(|| format!("E = {}", curve.text()));
        self.set("curve", curve);
    }

    /// Opens the result of an operation on a model.
    pub(super) fn model<F: Notation>(&self, model: &Model<F>) {
        self.field(model.ring());
        let value = Value::model(model);
        self.say(|| format!("model of degree {}: {}", model.degree(), value.text()));
        self.set("degree", model.degree());
        self.set("model", value);
    }
}

pub(super) fn rank_bound(upper: usize) -> String {
    format!("rank {} {upper}", if upper == 0 { "=" } else { "<=" })
}

/// The words that follow a result in the text output.
pub(super) fn standing(assumptions: Assumptions) -> String {
    match assumptions.names().as_slice() {
        [] => "(unconditional)".to_string(),
        names => format!("(assuming {})", names.join(", ")),
    }
}

pub(super) fn plural(count: impl ToString, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// The words before the number of models, if only some are listed.
pub(super) fn first_of(count: usize, total: &Integer) -> String {
    if *total == Integer::from(count) { String::new() } else { format!("the first {count} of ") }
}
