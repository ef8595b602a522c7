//! finite_field
