//! Linear algebra over F_p on the matrix of relations, for p ≤ 7.
//!
//! `filter` drops the rows that can be of no use, `peel` clears most columns of the rest while they are sparse, and
//! `echelon` finishes with dense rows, which `packed` stores.

mod echelon;
mod filter;
mod packed;
mod peel;
#[cfg(test)]
mod tests;

pub(super) use echelon::Echelon;
pub(super) use filter::{Core, SparseRow};
pub(super) use peel::Peeled;
