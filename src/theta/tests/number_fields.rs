//! Tests over number fields.
