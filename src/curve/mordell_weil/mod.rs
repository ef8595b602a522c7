//! The group of rational points: `small_points` finds some, `height` measures them, `basis` keeps an independent and
//! reduced set, and `saturation` divides it.

mod basis;
mod height;
mod saturation;
mod small_points;
#[cfg(test)]
mod tests;
