//! What `rank` can do over a number field: the 2- and 3-descents, the pairing, and for a curve that comes from Q its
//! quadratic `twist`.

#[cfg(test)]
mod tests;
mod twist;

use super::hunt::{Hunt, Points, Search};
use super::method::Method;
use super::selmer_hunt::{pairing_cost, selmer_hunt};
use super::state::{Ground, State};
use crate::curve::MinimalModel;
use crate::descent::{Options, SelmerGroup};
use crate::number_field::{Arithmetic, BaseField};
use crate::{Control, Error, Result};

impl Ground for BaseField {
    type Extra = ();
    const METHODS: &[Method] = &[Method::Twist, Method::Class, Method::Full(2), Method::Full(3), Method::Pairing];

    /// None are sought: the quartics show them as soon.
    fn small_points(_: &MinimalModel<Self>, _: &Control) -> Result<Points<Self>> {
        Ok(Vec::new())
    }

    fn log_period(_: &MinimalModel<Self>) -> Option<f64> {
        None
    }

    fn cost(state: &mut State<Self>, method: Method, member: usize, _: &Options) -> Result<f64> {
        Ok(if method == Method::Pairing { pairing_cost(state, member) } else { 0.0 })
    }

    fn run(state: &mut State<Self>, method: Method, member: usize, options: &Options) -> Result<()> {
        if method == Method::Twist {
            return twist::run(state, member);
        }
        let known = state.images(member, 2)?;
        let classes = state.sites[member].classes(2).ok_or_else(|| Error::internal("a pairing lacks its descent"))?;
        let kernel = classes.group.pairing_kernel(&known.elements, options)?;
        state.restrict(method, member, kernel)
    }

    fn hunts(state: &mut State<Self>, member: usize) -> Result<Vec<Hunt<Self>>> {
        let degree = state.class.model(0).curve().ring().degree() as f64;
        // A search of a p-covering to the height h takes about exp(degree·h / p(p − 1)) microseconds.
        let reach = |p: u32| Box::new(move |time: f64| f64::from(p * (p - 1)) * time.max(1.0).ln() / degree);
        [2, 3].into_iter().filter_map(|p| selmer_hunt(state, member, p, reach(p), search).transpose()).collect()
    }
}

fn search(group: &SelmerGroup<BaseField>, element: &[u8], options: &Options) -> Result<Search<BaseField>> {
    let (covering, curve) = (group.covering(element, options)?, group.minimal.clone());
    Ok(Box::new(move |time, control| {
        let points = covering.model().search_for(time, control)?;
        points.iter().take(1).map(|point| Ok(curve.to_minimal(&covering.map_point(point)?))).collect()
    }))
}
