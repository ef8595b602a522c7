//! What `rank` can do over Q. Beside the p-descents there are the coverings of `known_points`, descent by 3-`isogeny`,
//! and the `higher` descents; `search` finds the points on all of them.

mod higher;
mod isogeny;
mod known_points;
mod search;

#[cfg(test)]
pub(super) use known_points::Pencil;

use super::hunt::{Hunt, Points};
use super::method::Method;
use super::selmer_hunt::selmer_hunt;
use super::state::{Ground, State};
use crate::algebra::Rationals;
use crate::curve::MinimalModel;
use crate::descent::{IsogenySelmerGroup, Options};
use crate::{Control, Result};
use higher::Higher;
use std::sync::Arc;

/// The bound for points on the Weierstrass equation itself. It takes less time than one quartic.
const SMALL_POINT_BOUND: u32 = 2000;

#[derive(Default)]
pub(in crate::descent::rank) struct Extra {
    higher: Option<Higher>,
    /// The Selmer groups of the 3-isogenies to this curve.
    isogeny_groups: Vec<Arc<IsogenySelmerGroup>>,
}

impl Ground for Rationals {
    type Extra = Extra;
    const METHODS: &[Method] = &[
        Method::Class,
        Method::Isogeny,
        Method::Full(2),
        Method::Full(3),
        Method::Full(5),
        Method::Pairing,
        Method::Lifting,
        Method::SecondPairing,
    ];

    fn small_points(model: &MinimalModel, control: &Control) -> Result<Points<Self>> {
        model.small_points(SMALL_POINT_BOUND, control)
    }

    fn log_period(model: &MinimalModel) -> Option<f64> {
        let components = if model.curve().discriminant().sign() > 0 { 2f64 } else { 1.0 };
        Some(model.curve().log_real_period() + components.ln())
    }

    fn cost(state: &mut State<Self>, method: Method, member: usize, options: &Options) -> Result<f64> {
        match method {
            // Its fields are quadratic. If one is large, the descent overruns and is priced by that.
            Method::Isogeny => Ok(0.0),
            _ => higher::cost(state, method, member, options),
        }
    }

    fn run(state: &mut State<Self>, method: Method, member: usize, options: &Options) -> Result<()> {
        match method {
            Method::Isogeny => isogeny::run(state, member, options),
            _ => higher::run(state, method, member, options),
        }
    }

    fn hunts(state: &mut State<Self>, member: usize) -> Result<Vec<Hunt<Self>>> {
        let mut hunts = isogeny::hunts(state, member)?;
        for p in [2, 3, 5] {
            let reach = search::reach(p, state.class.model(member));
            hunts.extend(selmer_hunt(state, member, p, reach, search::on_covering)?);
        }
        hunts.extend(higher::hunts(state, member)?);
        hunts.extend(known_points::hunt(state, member)?);
        Ok(hunts)
    }
}
