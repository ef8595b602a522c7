//! Descent over Q: Selmer groups, their coverings, and ranks.

mod certificate;
mod class;
mod covering;
mod elements;
mod exact_route;
mod heisenberg;
mod isogeny;
mod local_condition;
mod local_points;
mod membership;
mod normal_curve;
mod options;
mod plane;
mod precision;
mod quartic;
mod rank;
mod selmer;
#[cfg(test)]
mod tests;
mod torsion_field;

pub use covering::Covering;
pub use elements::Elements;
pub use isogeny::{IsogenyCovering, IsogenyDescent, IsogenySelmerGroup, isogeny_descent};
pub use options::Options;
pub use rank::{RankBounds, RankOptions, ShaBounds, rank, rank_from};
pub use selmer::SelmerGroup;
