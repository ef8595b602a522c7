//! number_field
