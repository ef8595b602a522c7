//! number_field/class_group
