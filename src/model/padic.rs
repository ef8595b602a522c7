//! Integers that stand for p-adic numbers: square roots, and discs of the line on which a form is a square.

use super::binary;
use crate::algebra::ZZ;
use crate::{Error, Integer, Result};

/// A disc of the projective line on which a binary form is a nonzero square of this valuation.
#[derive(Clone, Debug)]
pub(super) struct SquareDisc {
    centre: [Integer; 2],
    pub(super) valuation: u32,
}

impl SquareDisc {
    /// The disc around a primitive point at which g is a nonzero square.
    pub(super) fn new(g: &[Integer], centre: [Integer; 2], p: &Integer) -> Self {
        SquareDisc { valuation: binary::evaluate(&ZZ, g, &centre[0], &centre[1]).valuation(p), centre }
    }

    /// A primitive point of the disc, different for each index.
    pub(super) fn point(&self, p: &Integer, index: u64) -> [Integer; 2] {
        let (mut point, radius) = (self.centre.clone(), p.pow(self.valuation + if *p == 2 { 3 } else { 1 }));
        point[usize::from(!p.divides(&self.centre[0]))] += radius * Integer::from(index);
        point
    }
}

/// A square root, right to so many digits. Its sign does not depend on their number.
pub(super) fn root(a: &Integer, p: &Integer, digits: u32) -> Result<Integer> {
    let root = a.padic_sqrt(p, digits).ok_or_else(|| Error::internal("a local square has no root"))?;
    let modulus = if *p == 2 { 4.into() } else { p.clone() };
    Ok(if root.remove(p).1.mod_centred(&modulus).sign() < 0 { -root } else { root })
}

/// The multiple of a nonzero vector that is integral and has 1 as its first unit, to so many digits.
pub(super) fn normalised(v: &[Integer], p: &Integer, digits: u32) -> Result<Vec<Integer>> {
    let (content, modulus) = (p.pow(Integer::content(v).valuation(p)), p.pow(digits));
    let scale = v.iter().find_map(|a| (a / &content).inverse_mod(&modulus));
    let scale = scale.ok_or_else(|| Error::internal("a primitive vector has no unit"))?;
    Ok(v.iter().map(|a| a / &content * &scale % &modulus).collect())
}
