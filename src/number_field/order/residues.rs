//! The rings Z/m, in words where they fit.

use crate::Integer;
use crate::algebra::{Integers, Matrix, Poly, Ring, Sealed, ZZ};

/// Moduli of at most this many bits fit [`WordResidues`].
pub(super) const WORD_BITS: u64 = 60;
/// So many products of residues add up within 128 bits.
const LONGEST_SUM: usize = 256;

/// A quotient of Z.
pub(super) trait Residues: Ring {
    /// Z/m. The modulus must fit the type.
    fn modulo(m: &Integer) -> Self;
    fn modulus(&self) -> Integer;
    /// A representative: the least that is not negative, if the modulus is not 0.
    fn lift(&self, a: &Self::Element) -> Integer;
    /// The residue of the representative of `a` from another ring of this type.
    fn convert(&self, a: &Self::Element) -> Self::Element;
    /// The representative of `a` divided by that of `b`, rounded down.
    fn shift_down(a: &Self::Element, b: &Self::Element) -> Self::Element;
    /// Σ cᵢ·rowᵢ, where `rows` holds one row after another.
    fn combination(&self, c: &[Self::Element], rows: &[Self::Element], width: usize) -> Vec<Self::Element>;

    /// The image of `a` in a quotient of this ring.
    fn project<S: Residues>(&self, a: &Self::Element, target: &S) -> S::Element {
        target.integer(&self.lift(a))
    }

    fn reduce_all(&self, a: &[Integer]) -> Vec<Self::Element> {
        a.iter().map(|a| self.integer(a)).collect()
    }

    fn lift_all(&self, a: &[Self::Element]) -> Vec<Integer> {
        a.iter().map(|a| self.lift(a)).collect()
    }

    /// v·A.
    fn apply(&self, v: &[Self::Element], a: &Matrix<Self::Element>) -> Vec<Self::Element> {
        self.combination(v, a.entries(), a.columns())
    }
}

/// Evaluates `$body` with `$ring` the fastest implementation of Z/`$modulus`.
macro_rules! with_residues {
    ($modulus:expr, |$ring:ident| $body:expr) => {{
        use $crate::number_field::order::residues::{BigResidues, Residues, WORD_BITS, WordResidues};
        let modulus: &$crate::Integer = $modulus;
        if modulus.bits() <= WORD_BITS {
            let $ring = &WordResidues::modulo(modulus);
            $body
        } else {
            let $ring = &BigResidues::modulo(modulus);
            $body
        }
    }};
}
pub(super) use with_residues;

/// Z/m for m < 2⁶⁰.
#[derive(Clone, Copy, Debug)]
pub(super) struct WordResidues {
    m: u64,
    /// ⌊(2⁶⁴ − 1) / m⌋.
    reciprocal: u64,
}

impl WordResidues {
    pub(super) fn new(m: u64) -> Self {
        assert!(m > 1 && m >> WORD_BITS == 0, "the modulus does not fit");
        WordResidues { m, reciprocal: u64::MAX / m }
    }

    #[inline]
    fn reduce(&self, a: u64) -> u64 {
        let rest = a - ((u128::from(a) * u128::from(self.reciprocal)) >> 64) as u64 * self.m;
        rest.min(rest.wrapping_sub(self.m))
    }

    #[inline]
    fn reduce_wide(&self, a: u128) -> u64 {
        u64::try_from(a).map_or_else(|_| (a % u128::from(self.m)) as u64, |a| self.reduce(a))
    }

    /// Σ aᵢbᵢ for at most [`LONGEST_SUM`] terms.
    #[inline]
    fn sum_of_products<'a>(&self, terms: impl Iterator<Item = (&'a u64, &'a u64)>) -> u64 {
        self.reduce_wide(terms.map(|(&a, &b)| u128::from(a) * u128::from(b)).sum())
    }
}

impl Sealed for WordResidues {}

impl Ring for WordResidues {
    type Element = u64;

    #[inline]
    fn integer(&self, a: &Integer) -> u64 {
        a.to_i64().map_or_else(|| a.mod_u64(self.m), |a| self.int(a))
    }
    #[inline]
    fn int(&self, a: i64) -> u64 {
        let size = self.reduce(a.unsigned_abs());
        if a < 0 { self.sub(&0, &size) } else { size }
    }
    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.m))
    }
    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        a.wrapping_sub(*b).min(a + self.m - b)
    }
    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce_wide(u128::from(*a) * u128::from(*b))
    }
    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }
    fn invert(&self, a: &u64) -> Option<u64> {
        if *a == 1 { Some(1) } else { Integer::from(*a).inverse_mod(&self.modulus())?.to_u64() }
    }
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        assert!(a.len() <= LONGEST_SUM, "too many terms");
        self.sum_of_products(a.iter().zip(b))
    }
    fn poly_mul(&self, a: &Poly<u64>, b: &Poly<u64>) -> Poly<u64> {
        let (a, b) = (a.coefficients(), b.coefficients());
        assert!(a.len() <= LONGEST_SUM, "the degree is too large");
        let coefficient = |i: usize| {
            let top = b.len().min(i + 1);
            self.sum_of_products(a[i + 1 - top..].iter().zip(b[..top].iter().rev()))
        };
        let length = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
        Poly::new(self, (0..length).map(coefficient).collect())
    }
    fn poly_div_rem(&self, a: &Poly<u64>, b: &Poly<u64>) -> Option<(Poly<u64>, Poly<u64>)> {
        let (lead, b) = b.coefficients().split_last()?;
        assert!(b.len() <= LONGEST_SUM, "the degree is too large");
        let (inverse, mut rest) = (self.invert(lead)?, a.coefficients().to_vec());
        let mut quotient = vec![0; rest.len().saturating_sub(b.len())];
        for i in (0..quotient.len()).rev() {
            let known = self.sum_of_products(quotient[i + 1..].iter().zip(b.iter().rev()));
            quotient[i] = self.mul(&self.sub(&rest[i + b.len()], &known), &inverse);
        }
        rest.truncate(b.len());
        for (i, c) in rest.iter_mut().enumerate() {
            *c = self.sub(c, &self.sum_of_products(quotient.iter().zip(b[..=i].iter().rev())));
        }
        Some((Poly::new(self, quotient), Poly::new(self, rest)))
    }
    fn matrix_mul(&self, a: &Matrix<u64>, b: &Matrix<u64>) -> Matrix<u64> {
        Matrix::from_rows(b.columns(), a.iter_rows().map(|row| self.apply(row, b)))
    }
}

impl Residues for WordResidues {
    fn modulo(m: &Integer) -> Self {
        Self::new(m.to_u64().unwrap_or(u64::MAX))
    }
    fn modulus(&self) -> Integer {
        self.m.into()
    }
    fn lift(&self, a: &u64) -> Integer {
        (*a).into()
    }
    #[inline]
    fn convert(&self, a: &u64) -> u64 {
        self.reduce(*a)
    }
    #[inline]
    fn project<S: Residues>(&self, a: &u64, target: &S) -> S::Element {
        target.int(*a as i64)
    }
    #[inline]
    fn shift_down(a: &u64, b: &u64) -> u64 {
        a / b
    }
    fn combination(&self, c: &[u64], rows: &[u64], width: usize) -> Vec<u64> {
        assert!(c.len() <= LONGEST_SUM, "too many rows");
        if self.m >> 28 == 0 {
            // The casts let the compiler use vector instructions.
            combine_words(c, rows, width, |c, a| u64::from(c as u32) * u64::from(a as u32), |sum| self.reduce(sum))
        } else {
            combine_words(c, rows, width, |c, a| u128::from(c) * u128::from(a), |sum| self.reduce_wide(sum))
        }
    }
}

/// Σ cᵢ·rowᵢ, with the sums for a few columns at a time kept in registers.
#[inline]
fn combine_words<S: Copy + Default + std::ops::AddAssign>(
    c: &[u64],
    rows: &[u64],
    width: usize,
    product: impl Fn(u64, u64) -> S,
    reduce: impl Fn(S) -> u64,
) -> Vec<u64> {
    const BLOCK: usize = 4;
    let (mut active, mut count) = ([0; LONGEST_SUM], 0);
    for (i, &c) in c.iter().enumerate() {
        active[count] = i as u8;
        count += usize::from(c != 0);
    }
    let terms = || active[..count].iter().map(|&i| (c[usize::from(i)], usize::from(i) * width));
    let mut result = vec![0; width];
    for start in (0..width / BLOCK).map(|block| block * BLOCK) {
        let mut sums = [S::default(); BLOCK];
        for (c, offset) in terms() {
            let row = &rows[offset + start..][..BLOCK];
            (0..BLOCK).for_each(|j| sums[j] += product(c, row[j]));
        }
        (0..BLOCK).for_each(|j| result[start + j] = reduce(sums[j]));
    }
    for j in width - width % BLOCK..width {
        let mut sum = S::default();
        terms().for_each(|(c, offset)| sum += product(c, rows[offset + j]));
        result[j] = reduce(sum);
    }
    result
}

/// Z/m for any m > 1.
#[derive(Clone, Debug)]
pub(super) struct BigResidues(Integer);

impl Sealed for BigResidues {}

impl Ring for BigResidues {
    type Element = Integer;

    fn integer(&self, a: &Integer) -> Integer {
        a % &self.0
    }
    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        self.integer(&(a + b))
    }
    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        self.integer(&(a - b))
    }
    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        self.integer(&(a * b))
    }
    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }
    fn invert(&self, a: &Integer) -> Option<Integer> {
        a.inverse_mod(&self.0)
    }
    fn matrix_mul(&self, a: &Matrix<Integer>, b: &Matrix<Integer>) -> Matrix<Integer> {
        Matrix::from_rows(b.columns(), a.iter_rows().map(|row| self.apply(row, b)))
    }
}

impl Residues for BigResidues {
    fn modulo(m: &Integer) -> Self {
        BigResidues(m.clone())
    }
    fn modulus(&self) -> Integer {
        self.0.clone()
    }
    fn lift(&self, a: &Integer) -> Integer {
        a.clone()
    }
    fn convert(&self, a: &Integer) -> Integer {
        self.integer(a)
    }
    fn shift_down(a: &Integer, b: &Integer) -> Integer {
        a / b
    }
    fn combination(&self, c: &[Integer], rows: &[Integer], width: usize) -> Vec<Integer> {
        self.reduce_all(&integer_combination(c, rows, width))
    }
}

/// Z itself, with modulus 0.
impl Residues for Integers {
    fn modulo(m: &Integer) -> Self {
        assert!(m.is_zero(), "the modulus does not fit");
        ZZ
    }
    fn modulus(&self) -> Integer {
        Integer::ZERO
    }
    fn lift(&self, a: &Integer) -> Integer {
        a.clone()
    }
    fn convert(&self, a: &Integer) -> Integer {
        a.clone()
    }
    fn project<S: Residues>(&self, a: &Integer, target: &S) -> S::Element {
        target.integer(a)
    }
    fn shift_down(a: &Integer, b: &Integer) -> Integer {
        a / b
    }
    fn combination(&self, c: &[Integer], rows: &[Integer], width: usize) -> Vec<Integer> {
        integer_combination(c, rows, width)
    }
}

/// Σ cᵢ·rowᵢ over Z, where `rows` holds one row after another.
pub(super) fn integer_combination(c: &[Integer], rows: &[Integer], width: usize) -> Vec<Integer> {
    let mut sum = vec![Integer::ZERO; width];
    for (c, row) in c.iter().zip(rows.chunks_exact(width.max(1))).filter(|(c, _)| !c.is_zero()) {
        sum.iter_mut().zip(row).for_each(|(sum, a)| ZZ.add_mul(sum, c, a));
    }
    sum
}
