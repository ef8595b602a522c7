//! The operations that the program offers, one to a file.

mod composite;
mod curve;
mod descent;
mod equation;
mod isogeny;
mod lift;
mod model;
mod pairing;
mod rank;
mod search;
mod selmer;

use super::operation::Operation;

pub(super) static ALL: &[Operation] = &[
    selmer::SELMER,
    descent::DESCENT,
    isogeny::ISOGENY,
    rank::RANK,
    curve::DESCRIBE,
    model::INSPECT,
    search::SEARCH,
    lift::LIFT,
    pairing::PAIRING,
    pairing::PAIR,
];
