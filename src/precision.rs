//! Retrying a computation in balls with more precision.

use crate::{Control, Error, Result};

/// The precision doubles up to this, which is far beyond the needs of a curve of ordinary size.
const USUAL_LIMIT: u32 = 1 << 18;
/// Work on long input starts high, and may still grow by this factor.
const GROWTH: u32 = 64;
/// No work has more bits than this.
const MAX_PRECISION: u32 = 1 << 22;

/// The first answer that `attempt` gives as the precision doubles from `start`, rounded up to whole words.
pub(crate) fn with_rising_precision<T>(
    start: u32,
    control: &Control,
    mut attempt: impl FnMut(u32) -> Result<Option<T>>,
) -> Result<T> {
    if start > MAX_PRECISION {
        return Err(Error::LimitExceeded(format!("a computation needs more than {MAX_PRECISION} bits of precision")));
    }
    let mut precision = start.max(1).next_multiple_of(64);
    let limit = (GROWTH * precision).clamp(USUAL_LIMIT, MAX_PRECISION);
    while precision <= limit {
        control.check()?;
        if let Some(answer) = attempt(precision)? {
            return Ok(answer);
        }
        precision *= 2;
    }
    Err(Error::GaveUp(format!("{limit} bits of precision were not enough")))
}
