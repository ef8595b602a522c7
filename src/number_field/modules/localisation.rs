//! The integers of a global field, seen from one prime.

use crate::algebra::{Field, FiniteField, Integers, Matrix, Poly, PrimeField, Ring, ZZ};
use crate::number_field::FieldElement;
use crate::number_field::base::{Arithmetic, BaseField, LocalRing};
use crate::number_field::order::PrimeIdeal;
use crate::{Integer, Result};

/// Above this order of the residue field, a geometrically irreducible curve of degree at most 3 has a smooth point off
/// any line, and a polynomial of degree at most 4 that is no constant times a square takes a nonzero square value.
const LARGEST_COUNTED_FIELD: u64 = 13;

/// An integer.
pub(crate) type Element<L> = <<L as Local>::Ring as Ring>::Element;
/// An integer modulo the prime.
pub(crate) type Residue<L> = <<L as Local>::Field as Ring>::Element;

/// A prime P of a ring of integers. No method leads out of that ring, even if P is not principal.
pub(crate) trait Local {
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

    /// A square root of a residue, if it has one.
    fn square_root(&self, a: &Residue<Self>) -> Result<Option<Residue<Self>>> {
        let k = self.residue_field();
        Ok(k.roots_of(&Poly::new(k, vec![k.neg(a), k.zero(), k.one()]))?.pop())
    }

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
    fn square_root(&self, a: &Integer) -> Result<Option<Integer>> {
        Ok(a.sqrt_mod(&self.characteristic()))
    }
    fn is_square(&self, a: &Integer) -> bool {
        a.kronecker(&self.characteristic()) == 1
    }
}

/// A prime of a number field.
pub(crate) struct AtPrime {
    k: BaseField,
    prime: PrimeIdeal,
    ring: <BaseField as Arithmetic<PrimeIdeal>>::Local,
}

impl AtPrime {
    pub(crate) fn new(k: &BaseField, prime: &PrimeIdeal) -> Result<Self> {
        Ok(AtPrime { k: k.clone(), prime: prime.clone(), ring: k.local_ring(prime)? })
    }

    /// An integer that, modulo the prime number below, is `a` at this prime and 0 at the others.
    pub(crate) fn isolate(&self, a: &FieldElement) -> FieldElement {
        self.ring.truncate(a, 1)
    }

    /// Whether an element is a nonzero square in the completion.
    pub(crate) fn is_local_square(&self, a: &FieldElement) -> bool {
        self.ring.is_square(a)
    }
}

impl Local for AtPrime {
    type Ring = BaseField;
    type Field = FiniteField;

    fn ring(&self) -> &BaseField {
        &self.k
    }
    fn residue_field(&self) -> &FiniteField {
        self.ring.residue_field()
    }
    fn uniformiser(&self) -> FieldElement {
        self.ring.uniformiser().clone()
    }
    fn divide(&self, a: &FieldElement) -> Option<FieldElement> {
        self.prime.contains(&self.k.coordinates(a).0).then(|| self.k.mul(a, self.ring.inverse_uniformiser()))
    }
    fn residue(&self, a: &FieldElement) -> Poly<Integer> {
        self.ring.residue(a)
    }
    fn lift(&self, a: &Poly<Integer>) -> FieldElement {
        self.ring.lift(a)
    }
    fn nth_residue(&self, index: u64) -> Poly<Integer> {
        let (q, index) = (self.prime.prime(), Integer::from(index));
        Poly::new(&ZZ, (0..self.prime.f()).map(|i| &index / q.pow(i) % q).collect())
    }
    fn is_square(&self, a: &Poly<Integer>) -> bool {
        !a.is_zero() && self.is_local_square(&self.lift(a))
    }
}

/// A basis at the prime, as columns, of the integer vectors that reduce into the span of the rows of `subspace`.
///
/// It is lower triangular, with 1 or the uniformiser on the diagonal.
pub(crate) fn sublattice<L: Local>(local: &L, subspace: &Matrix<Residue<L>>) -> Matrix<Element<L>> {
    let (n, (echelon, pivots)) = (subspace.columns(), subspace.echelon_form(local.residue_field()));
    Matrix::from_fn(n, n, |i, j| match pivots.iter().position(|&pivot| pivot == j) {
        Some(row) => local.lift(&echelon[(row, i)]),
        None if i == j => local.uniformiser(),
        None => local.ring().zero(),
    })
}
