//! The exact basis of a lattice, with entries of any size, as matrices of digits in base 2²⁴.

#![expect(clippy::needless_range_loop, reason = "loops by index are inlined and vectorised at every level")]

use super::doubles::{Modulus, Row, Square, add_multiple, combination, exceeds, identity, round};
use crate::Integer;

/// The bits of a digit.
const DIGIT_BITS: u32 = 24;
const BASE: f64 = (1 << DIGIT_BITS) as f64;
/// The largest entry of a matrix by which a basis can be multiplied.
pub(super) const MAX_FACTOR: f64 = BASE * BASE;

/// The digits, least significant first, each of size at most 2²³. Rows beyond the rank have no meaning.
#[derive(Clone)]
pub(super) struct Basis<const N: usize>(Vec<Square<N>>);

impl<const N: usize> Basis<N> {
    /// The basis of Zᴺ.
    pub(super) fn standard() -> Self {
        Basis(vec![identity()])
    }

    /// The first coordinates of the combination with these coefficients, which are below 2⁵⁰.
    pub(super) fn vector(&self, coefficients: &[i64], length: usize) -> Vec<Integer> {
        let coordinate = |j: usize| {
            self.0.iter().rev().fold(Integer::ZERO, |high, digits| {
                let terms = coefficients.iter().zip(digits).map(|(&c, row)| i128::from(c) * row[j] as i128);
                (&high << DIGIT_BITS) + Integer::from(terms.sum::<i128>())
            })
        };
        (0..length).map(coordinate).collect()
    }

    /// Becomes factor·other, for a factor with entries up to [`MAX_FACTOR`].
    ///
    /// The factor has two digits of size at most 2²⁴, so each sum is below 2N·2⁴⁷ + 2³⁰, and is exact for N < 32.
    #[inline(always)]
    pub(super) fn set_product(&mut self, factor: &Square<N>, other: &Self, rank: usize) {
        const { assert!(N < 32) };
        let (rank, mut low, mut high, mut is_long) = (rank.min(N), *factor, [[0.0; N]; N], false);
        for i in 0..rank {
            is_long |= exceeds(&factor[i], BASE);
        }
        if is_long {
            for i in 0..rank {
                high[i] = carry(&mut low[i]);
            }
        }
        let (mut carries, length) = ([[0.0; N]; N], other.0.len());
        self.0.clear();
        for place in 0.. {
            let (mut digits, mut has_carry) = (carries, false);
            for i in 0..rank {
                if place < length {
                    add_multiple(&mut digits[i], 1.0, &combination(&low[i], &other.0[place], rank));
                }
                if is_long && (1..=length).contains(&place) {
                    add_multiple(&mut digits[i], 1.0, &combination(&high[i], &other.0[place - 1], rank));
                }
                carries[i] = carry(&mut digits[i]);
                has_carry |= exceeds(&carries[i], 0.0);
            }
            self.0.push(digits);
            if !has_carry && place + 1 >= length + usize::from(is_long) {
                break;
            }
        }
        while self.0.len() > 1 && self.0[self.0.len() - 1][..rank].as_flattened().iter().all(|&a| a == 0.0) {
            self.0.pop();
        }
    }

    /// The entries, each with at most one rounding for each digit. Nothing cancels once a sum is too long to be exact.
    #[inline(always)]
    pub(super) fn approximate(&self) -> Square<N> {
        let mut rows = [[0.0f64; N]; N];
        for digits in self.0.iter().rev() {
            for i in 0..N {
                for j in 0..N {
                    rows[i][j] = rows[i][j].mul_add(BASE, digits[i][j]);
                }
            }
        }
        rows
    }

    #[inline(always)]
    pub(super) fn residues(&self, modulus: Modulus) -> Square<N> {
        let (mut rows, base) = ([[0.0; N]; N], modulus.reduce(BASE));
        for digits in self.0.iter().rev() {
            for i in 0..N {
                rows[i] = modulus.add_multiple(&digits[i], base, &rows[i]);
            }
        }
        rows
    }

    /// The entries modulo 2⁶⁴.
    #[inline(always)]
    pub(super) fn words(&self) -> [[i64; N]; N] {
        let mut rows = [[0i64; N]; N];
        for (place, digits) in self.0.iter().enumerate().take(64usize.div_ceil(DIGIT_BITS as usize)) {
            for i in 0..N {
                for j in 0..N {
                    rows[i][j] = rows[i][j].wrapping_add((digits[i][j] as i64) << (DIGIT_BITS as usize * place));
                }
            }
        }
        rows
    }
}

/// Leaves the last digit of each entry, and returns the rest.
#[inline(always)]
fn carry<const N: usize>(row: &mut Row<N>) -> Row<N> {
    let mut rest = [0.0; N];
    for i in 0..N {
        rest[i] = round(row[i] * (1.0 / BASE));
    }
    add_multiple(row, -BASE, &rest);
    rest
}
