//! The pairs (x, z) that one odd modulus allows, as rows of bits.
//!
//! The x are taken by their classes modulo a power of 2, the stride. In the class of r, bit b of word w stands for
//! x = (64w + b)·stride + r.

use super::squares::Squares;

/// The words that are sieved at once, in vector registers.
pub(super) const BLOCK: usize = 32;

/// For each z, the words of the class of 0: one period and a block more.
pub(super) struct Table {
    pub(super) squares: Squares,
    /// A multiple of the modulus that is at least a block.
    pub(super) period: usize,
    /// The class of r has the words of the class of 0, so many times r further on.
    shift: u32,
    words: Vec<u64>,
}

impl Table {
    /// The nanoseconds that it takes to build the rows for the z up to `largest`.
    pub(super) fn time(squares: &Squares, largest: u64) -> f64 {
        let q = f64::from(squares.modulus.get());
        q.min(largest as f64 + 1.0) * (3.0 * q + 100.0)
    }

    /// The rows for the z up to `largest`.
    pub(super) fn new(squares: Squares, stride: u32, largest: u64) -> Self {
        let (modulus, q) = (squares.modulus, squares.modulus.get() as usize);
        let (period, rows) = (BLOCK.next_multiple_of(q), q.min(largest as usize + 1));
        let abscissas: Vec<u32> = (0..q as u32).map(|i| modulus.mul(i, stride)).collect();
        let starts: Vec<usize> = (0..period + BLOCK).map(|word| modulus.mul(64, word as u32) as usize).collect();
        let (mut words, mut windows) = (Vec::with_capacity(rows * starts.len()), vec![0; q]);
        for z in 0..rows as u32 {
            // The 64 bits from position 0 on, and from them those from each position on.
            let mut window = 0;
            for i in (0..q.min(64)).rev() {
                window = window << 1 | u64::from(squares.allows(abscissas[i], z));
            }
            std::iter::successors(Some(q), |filled| Some(2 * filled))
                .take_while(|&filled| filled < 64)
                .for_each(|filled| window |= window << filled);
            for i in (0..q).rev() {
                window = window << 1 | u64::from(squares.allows(abscissas[i], z));
                windows[i] = window;
            }
            words.extend(starts.iter().map(|&start| windows[start]));
        }
        Table { period, shift: modulus.invert(modulus.mul(64, stride)), words, squares }
    }

    /// The row of a residue.
    #[inline(always)]
    pub(super) fn row(&self, z: u32) -> &[u64] {
        &self.words[z as usize * (self.period + BLOCK)..][..self.period + BLOCK]
    }

    /// Where in a row this word of the class of r is.
    #[inline(always)]
    pub(super) fn position(&self, r: u32, word: i64) -> usize {
        self.squares.residue(word + i64::from(r * self.shift)) as usize
    }
}
