//! The hunt on the coverings of one p-Selmer group.

use super::descents::size_factor;
use super::hunt::{Hunt, Route, Search};
use super::state::{Ground, State};
use crate::Result;
use crate::descent::{Options, SelmerGroup};

/// The work to build a p-covering of a member.
pub(super) fn covering_cost<K: Ground>(state: &State<K>, member: usize, p: u32) -> f64 {
    let least = match p {
        2 => 300.0,
        3 => 2e3,
        _ => 8e4,
    };
    least * size_factor(state, member)
}

/// The hunt, if the p-descent on the member is done. `search` prepares the search on the covering of one element.
pub(super) fn selmer_hunt<K: Ground>(
    state: &mut State<K>,
    member: usize,
    p: u32,
    reach: Box<dyn Fn(f64) -> f64>,
    search: fn(&SelmerGroup<K>, &[u8], &Options) -> Result<Search<K>>,
) -> Result<Option<Hunt<K>>> {
    let Some(classes) = state.sites[member].classes(p) else { return Ok(None) };
    let (group, open) = (classes.group.clone(), classes.open.clone());
    Ok(Some(Hunt {
        member,
        route: Route::Selmer(p),
        keys: state.images(member, p)?.outside(&open, p)?,
        cost: covering_cost(state, member, p),
        reach,
        build: Box::new(move |key, options| search(&group, &key[0], options).map(Some)),
    }))
}
