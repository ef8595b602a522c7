//! The integers of a global field, seen from one prime.

use crate::Integer;
use crate::algebra::{Field, Integers, PrimeField, Ring, ZZ};

/// Above this order of the residue field, a geometrically irreducible curve of degree at most 3 has a smooth point off
/// any line, and a polynomial of degree at most 4 that is no constant times a square takes a nonzero square value.
const LARGEST_COUNTED_FIELD: u64 = 13;

/// An integer.
pub(in crate::model) type Element<L> = <<L as Local>::Ring as Ring>::Element;
/// An integer modulo the prime.
pub(in crate::model) type Residue<L> = <<L as Local>::Field as Ring>::Element;

/// A prime P of a ring of integers. No method leads out of that ring, even if P is not principal.
pub(in crate::model) trait Local {
    /// A ring that holds the integers.
    type Ring: Ring;
    /// The residue field.
    type Field: Field;

    fn ring(&self) -> &Self::Ring;
    fn residue_field(&self) -> &Self::Field;
    /// An integer π of valuation 1.
    fn uniformiser(&self) -> Element<Self>;
    /// For a in P, its product with a fixed ρ such that πρ ≡ 1 modulo P.
    fn divide(&self, a: &Element<Self>) -> Option<Element<Self>>;
    fn residue(&self, a: &Element<Self>) -> Residue<Self>;
    /// A small integer with this residue.
    fn lift(&self, a: &Residue<Self>) -> Element<Self>;
    /// The residues, in a fixed order, as the index runs from 0 to below their number.
    fn nth_residue(&self, index: u64) -> Residue<Self>;
    /// Whether a residue is a nonzero square.
    fn is_square(&self, a: &Residue<Self>) -> bool;

    /// The products with ρ to this power, if all are integral.
    fn divide_all(&self, values: &[Element<Self>], power: u32) -> Option<Vec<Element<Self>>> {
        values.iter().map(|a| (0..power).try_fold(a.clone(), |a, _| self.divide(&a))).collect()
    }

    fn residues(&self, values: &[Element<Self>]) -> Vec<Residue<Self>> {
        values.iter().map(|a| self.residue(a)).collect()
    }

    /// The number of residues, or the largest word if there are more.
    fn size(&self) -> u64 {
        self.residue_field().order().and_then(|order| order.to_u64()).unwrap_or(u64::MAX)
    }

    fn all_residues(&self) -> impl Iterator<Item = Residue<Self>> {
        (0..self.size()).map(|index| self.nth_residue(index))
    }

    /// Whether the residue field is so small that points must be counted.
    fn is_small(&self) -> bool {
        self.size() <= LARGEST_COUNTED_FIELD
    }

    /// Whether the prime divides m.
    fn divides(&self, m: i64) -> bool {
        self.residue_field().is_zero(&self.residue_field().int(m))
    }

    /// At a prime above 2, an integer whose square has this residue.
    fn lift_root(&self, a: &Residue<Self>) -> Element<Self> {
        self.lift(&self.residue_field().pow(a, self.size() / 2))
    }
}

/// A prime number is named by its residue field.
impl Local for PrimeField {
    type Ring = Integers;
    type Field = Self;

    fn ring(&self) -> &Integers {
        &ZZ
    }
    fn residue_field(&self) -> &Self {
        self
    }
    fn uniformiser(&self) -> Integer {
        self.characteristic()
    }
    fn divide(&self, a: &Integer) -> Option<Integer> {
        let p = self.characteristic();
        p.divides(a).then(|| a / p)
    }
    fn divide_all(&self, values: &[Integer], power: u32) -> Option<Vec<Integer>> {
        let divisor = self.characteristic().pow(power);
        values.iter().all(|a| divisor.divides(a)).then(|| values.iter().map(|a| a / &divisor).collect())
    }
    fn residue(&self, a: &Integer) -> Integer {
        self.integer(a)
    }
    fn lift(&self, a: &Integer) -> Integer {
        a.mod_centred(&self.characteristic())
    }
    fn nth_residue(&self, index: u64) -> Integer {
        index.into()
    }
    fn is_square(&self, a: &Integer) -> bool {
        a.kronecker(&self.characteristic()) == 1
    }
}
