//! Coprime bases: what common divisors tell of a factorisation.

use crate::flint::factor::power_base;
use crate::{Control, Integer, Result};

/// Pairwise coprime numbers above 1, none a perfect power, such that each of `numbers` other than 0 is a product of
/// their powers up to its sign.
pub(crate) fn try_coprime_base(mut numbers: Vec<Integer>, control: &Control) -> Result<Vec<Integer>> {
    let mut base: Vec<Integer> = Vec::new();
    while let Some(a) = numbers.pop().map(|a| a.abs()) {
        control.check()?;
        if a <= 1 {
            continue;
        }
        if let Some((i, common)) = base.iter().map(|b| b.gcd(&a)).enumerate().find(|(_, common)| !common.is_one()) {
            numbers.extend([a.remove(&common).1, base.swap_remove(i).remove(&common).1, common]);
        } else if let Some(root) = power_base(&a) {
            numbers.push(root);
        } else {
            base.push(a);
        }
    }
    Ok(base)
}

/// The same for numbers so small that nothing need interrupt it.
pub(crate) fn coprime_base(numbers: Vec<Integer>) -> Vec<Integer> {
    try_coprime_base(numbers, &Control::new()).expect("a new control stops nothing")
}
