//! 4-descent over Q. `descent` is the way in: it pairs the elements of Sel₂, and `lifts` gives the 4-coverings above
//! one of them. The first is cut out by the `conditions` in the `algebra` of its quartic, with the help of `tower` if
//! there is a rational point of order 2. `group` puts the lifts together by `relation`, and `tangent` pairs them with Sel₂.

mod algebra;
mod conditions;
mod descent;
mod elements;
mod first_lift;
mod group;
mod interface;
mod lifts;
mod quartics;
mod relation;
mod tangent;
#[cfg(test)]
mod tests;
mod tower;

pub use descent::FourDescent;
pub use lifts::Lifts;
pub(crate) use {elements::FourElements, group::FourSelmerGroup};
