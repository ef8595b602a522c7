//! Vectors over F_p in blocks of 512 bits: an entry has one bit for p = 2, two for p = 3, and four for p = 5 and 7.
//!
//! For p = 3 the first half of a block marks the entries 1 and the second half the entries 2, so that a sum takes
//! seven bitwise operations. The functions are inlined into callers that choose their vector instructions at run time.

pub(super) type Block = [u64; 8];
pub(super) const ZERO: Block = [0; 8];

/// A 1 in each group of four bits.
const ONES: u64 = u64::MAX / 15;

/// The field F_p, which knows how its vectors are packed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Packing(pub(super) u8);

impl Packing {
    /// The number of entries in a block.
    #[inline(always)]
    pub(super) fn width(self) -> usize {
        1 << self.shift()
    }

    #[inline(always)]
    fn shift(self) -> u8 {
        match self.0 {
            2 => 9,
            3 => 8,
            _ => 7,
        }
    }

    /// The block that holds an entry.
    #[inline(always)]
    pub(super) fn block(self, index: usize) -> usize {
        index >> self.shift()
    }

    pub(super) fn zeros(self, length: usize) -> Vec<Block> {
        vec![ZERO; length.div_ceil(self.width())]
    }

    pub(super) fn inverse(self, a: u8) -> u8 {
        (1..self.0).find(|&b| a * b % self.0 == 1).unwrap_or(0)
    }

    #[inline(always)]
    pub(super) fn get(self, vector: &[Block], index: usize) -> u8 {
        let block = &vector[self.block(index)];
        (match self.0 {
            2 => block[index / 64 % 8] >> (index % 64) & 1,
            3 => (block[index / 64 % 4] >> (index % 64) & 1) + 2 * (block[index / 64 % 4 + 4] >> (index % 64) & 1),
            _ => block[index / 16 % 8] >> (index % 16 * 4) & 15,
        }) as u8
    }

    /// Writes a residue to an entry that is zero.
    #[inline(always)]
    pub(super) fn set(self, vector: &mut [Block], index: usize, a: u8) {
        let (block, a) = (&mut vector[self.block(index)], u64::from(a));
        match self.0 {
            2 => block[index / 64 % 8] |= a << (index % 64),
            3 => block[index / 64 % 4 + 4 * (a as usize / 2 % 2)] |= a.min(1) << (index % 64),
            _ => block[index / 16 % 8] |= a << (index % 16 * 4),
        }
    }

    /// Adds c·`other` to `sum`, as far as both go, for a residue c ≠ 0.
    #[inline(always)]
    pub(super) fn add_multiple(self, sum: &mut [Block], c: u8, other: &[Block]) {
        let length = sum.len().min(other.len());
        let (sum, other, p) = (&mut sum[..length], &other[..length], self.0);
        match (p, c) {
            (2, _) => add_bits(sum, other),
            (3, 1) => add_trits::<0, 4>(sum, other),
            (3, _) => add_trits::<4, 0>(sum, other),
            _ => {
                for _ in 0..c.min(p - c) {
                    if 2 * c < p { add_nibbles::<false>(sum, other, p) } else { add_nibbles::<true>(sum, other, p) }
                }
            }
        }
    }
}

#[inline(always)]
fn add_bits(sum: &mut [Block], other: &[Block]) {
    for k in 0..sum.len() {
        let (mut a, b) = (sum[k], other[k]);
        for i in 0..8 {
            a[i] ^= b[i];
        }
        sum[k] = a;
    }
}

/// The halves of `other` that start at the words `ONE` and `TWO` count as its entries 1 and 2.
#[inline(always)]
fn add_trits<const ONE: usize, const TWO: usize>(sum: &mut [Block], other: &[Block]) {
    for k in 0..sum.len() {
        let (mut a, b) = (sum[k], other[k]);
        for i in 0..4 {
            let t = (a[i] | b[TWO + i]) ^ (a[4 + i] | b[ONE + i]);
            (a[i], a[4 + i]) = ((a[4 + i] | b[TWO + i]) ^ t, (a[i] | b[ONE + i]) ^ t);
        }
        sum[k] = a;
    }
}

/// An entry is below 2p before it is reduced, and is at least p exactly when adding 8 − p sets its top bit.
#[inline(always)]
fn add_nibbles<const NEGATE: bool>(sum: &mut [Block], other: &[Block], p: u8) {
    let (moduli, excess) = (ONES * u64::from(p), ONES * u64::from(8 - p));
    for k in 0..sum.len() {
        let (mut a, b) = (sum[k], other[k]);
        for i in 0..8 {
            let s = a[i].wrapping_add(if NEGATE { moduli.wrapping_sub(b[i]) } else { b[i] });
            let top = s.wrapping_add(excess) & (8 * ONES);
            a[i] = s.wrapping_sub(top.wrapping_sub(top >> 3) & moduli);
        }
        sum[k] = a;
    }
}
