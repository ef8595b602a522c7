//! Descent: Selmer groups in `selmer`, their models in `coverings`, descent by 3-isogeny in `isogeny`, composite n in
//! `higher`, and `rank`, which draws on all of them.

mod coverings;
mod equation;
mod higher;
mod isogeny;
mod options;
mod rank;
mod selmer;
#[cfg(test)]
mod tests;

pub use coverings::Covering;
pub use equation::{Equation, KnownPoints, Parametrisation, Solubility, Solution, solve, solve_from};
pub use higher::four::{FourDescent, Lifts};
pub use higher::product::{CompositeCovering, CompositeElements, CompositeSelmerGroup};
pub use isogeny::{IsogenyCovering, IsogenyDescent, IsogenySelmerGroup, isogeny_descent};
pub use options::Options;
pub use rank::{RankBounds, RankOptions, ShaBounds, rank, rank_from, rank_over};
pub use selmer::{Elements, SelmerGroup};
