//! Descents for composite n, built on the Selmer groups for prime n.

pub(crate) mod four;
