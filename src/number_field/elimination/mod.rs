//! Linear algebra over F_p on the matrix of relations.

mod echelon;

pub(super) use echelon::Echelon;
