//! Lists of integers.

use crate::Integer;

/// The quotients by `divisor`, if all are exact.
pub(super) fn divide_exactly(values: &[Integer], divisor: &Integer) -> Option<Vec<Integer>> {
    values.iter().map(|a| divisor.divides(a).then(|| a / divisor)).collect()
}
