//! Number fields.

pub mod class_group;
