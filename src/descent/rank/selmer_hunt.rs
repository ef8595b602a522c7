//! The coverings of one p-Selmer group: what they cost, and the hunt on them.

use super::descents::size_factor;
use super::hunt::{Hunt, Route, Search};
use super::state::{Ground, State};
use crate::Result;
use crate::descent::{Options, SelmerGroup};

/// One value of the pairing on Sel₂ costs so many quartics.
const PAIRING_COST: f64 = 2.0;

/// Prepares the search on the covering of one element.
type Searcher<K> = fn(&SelmerGroup<K>, &[u8], &Options) -> Result<Search<K>>;

/// The work to build a p-covering of a member.
pub(super) fn covering_cost<K: Ground>(state: &State<K>, member: usize, p: u32) -> f64 {
    let least = match p {
        2 => 300.0,
        3 => 2e3,
        _ => 8e4,
    };
    least * size_factor(state, member)
}

/// The work to pair the elements of Sel₂ of a member that the known points do not account for.
pub(super) fn pairing_cost<K: Ground>(state: &State<K>, member: usize) -> f64 {
    let gap = state.gap(member, 2) as f64;
    PAIRING_COST * covering_cost(state, member, 2) * gap * (gap - 1.0) / 2.0
}

/// The hunt, if the p-descent on the member is done.
pub(super) fn selmer_hunt<K: Ground>(
    state: &mut State<K>,
    member: usize,
    p: u32,
    reach: Box<dyn Fn(f64) -> f64>,
    search: Searcher<K>,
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
