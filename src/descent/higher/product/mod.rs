//! Sel₄, and Sel₆ and Sel₁₂ as products with Sel₃. Read `group`, then `elements` for the order of the list, `covering`
//! for the models, and `sign` for what tells the two 12-coverings apart.

mod covering;
mod elements;
mod group;
mod sign;
#[cfg(test)]
mod tests;

pub use covering::CompositeCovering;
pub use elements::CompositeElements;
pub use group::CompositeSelmerGroup;
