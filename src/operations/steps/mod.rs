//! The single steps that the hosts offer beside the commands: on `models`, on `classes` in H¹, and on `algebras`.
//!
//! The functions that write their records also serve the typed functions of the C interface, over any field.

mod algebras;
mod classes;
mod models;

pub use algebras::{algebra_record, obstruction_members, trivialisation_record};
pub use classes::{orbit_members, translation_matrices};
pub use models::transformation_record;

use super::operation::Operation;

pub(super) static ALL: &[Operation] = &[
    models::INVARIANTS,
    models::MINIMISE,
    models::REDUCE,
    models::INSOLUBLE,
    models::COVERING_MAP,
    models::EQUIVALENT,
    models::SUM,
    classes::EQUATION,
    classes::TORSION,
    classes::SELMER_CLASS,
    classes::COVERING,
    classes::THETA_GROUP,
    algebras::TRIVIALISE,
];
