//! Retrying a computation in balls with more precision.

use crate::{Control, Error, Result};

/// Far beyond the needs of any curve whose class group is within reach.
const MAX_PRECISION: u32 = 1 << 18;

/// The first answer that `attempt` gives as the precision doubles from `start`, rounded up to whole words.
pub(crate) fn with_rising_precision<T>(
    start: u32,
    control: &Control,
    mut attempt: impl FnMut(u32) -> Result<Option<T>>,
) -> Result<T> {
    let mut precision = start.max(1).next_multiple_of(64);
    while precision <= MAX_PRECISION {
        control.check()?;
        if let Some(answer) = attempt(precision)? {
            return Ok(answer);
        }
        precision *= 2;
    }
    Err(Error::GaveUp(format!("{MAX_PRECISION} bits of precision were not enough")))
}
