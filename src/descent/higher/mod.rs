//! Descents for composite n, built on the Selmer groups for prime n: `four` for n = 4, and `product` for the public
//! type, which also takes n = 6 and 12.

pub(crate) mod four;
pub(crate) mod product;
