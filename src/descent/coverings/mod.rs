//! From an element of a p-Selmer group to its model. `covering` picks the route: `quartic` for p = 2, `normal_curve`
//! in the coordinates of `heisenberg` for p = 3 and 5, or `exact_route` through the methods of the paper. Each
//! ends in a `small_model`. Over a number field the quartics give the `pairing`.

mod covering;
mod exact_route;
mod heisenberg;
mod normal_curve;
mod pairing;
mod quartic;
mod small_model;
#[cfg(test)]
mod tests;

pub use covering::Covering;
pub(crate) use covering::Equations;
