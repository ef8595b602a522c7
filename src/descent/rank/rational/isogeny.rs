//! Descent by the 3-isogenies from the given curve, and the hunts on its cubics.

use super::search::{box_height, in_box};
use crate::algebra::{FpMatrix, Rationals};
use crate::descent::rank::hunt::{Hunt, Route};
use crate::descent::rank::method::{Bound, Method};
use crate::descent::rank::selmer_hunt::covering_cost;
use crate::descent::rank::state::State;
use crate::descent::{IsogenyDescent, Options};
use crate::{Error, Result};
use std::sync::Arc;

/// A cubic of an isogeny costs this part of what one of a 3-descent does.
const RELATIVE_COST: f64 = 0.25;

pub(super) fn run(state: &mut State<Rationals>, member: usize, options: &Options) -> Result<()> {
    let isogeny = state.class.isogeny_to(member).ok_or_else(|| Error::internal("a descent lacks its isogeny"))?;
    let descent = IsogenyDescent::new(state.class.model(0), isogeny, state.class.model(member), options)?;
    let (rank, assumptions) = (descent.rank_upper(), descent.assumptions());
    state.bounds.push(Bound { method: Method::Isogeny, member: 0, rank, assumptions });
    for (member, group) in [member, 0].into_iter().zip(descent.into_groups()) {
        state.sites[member].extra.isogeny_groups.push(Arc::new(group));
    }
    Ok(())
}

/// The hunts on the groups that receive the points of a member. They reach a third of the height of a 3-descent.
pub(super) fn hunts(state: &mut State<Rationals>, member: usize) -> Result<Vec<Hunt<Rationals>>> {
    let mut hunts = Vec::new();
    for (index, group) in state.sites[member].extra.isogeny_groups.clone().into_iter().enumerate() {
        let (dimension, curve) = (group.dimension(), state.class.model(member).clone());
        let images = state.images_under(member, (3, dimension), &|point| group.image_of(point))?;
        hunts.push(Hunt {
            member,
            route: Route::Isogeny(index),
            keys: images.outside(&FpMatrix::identity(3, dimension), 3)?,
            cost: RELATIVE_COST * covering_cost(state, member, 3),
            reach: Box::new(move |time| box_height(3, &curve, time) / 3.0),
            build: Box::new(move |key, options| {
                let covering = group.covering(&key[0], options)?;
                let model = covering.model().clone();
                Ok(Some(in_box(model, Box::new(move |_, point| covering.map_to_codomain(point)))))
            }),
        });
    }
    Ok(hunts)
}
