//! Exact arithmetic on integers held in doubles, which vector instructions multiply faster than words.
//!
//! Everything here is inlined, so that it is compiled with the instructions of its caller.

#![expect(clippy::needless_range_loop, reason = "loops by index are inlined and vectorised at every level")]

/// A row of a matrix.
pub(super) type Row<const N: usize> = [f64; N];
/// A matrix, of which only the first few rows may be in use.
pub(super) type Square<const N: usize> = [Row<N>; N];

/// The largest modulus. A reduction in doubles that starts from entries of this size ends with about ten good bits.
pub(super) const MAX_MODULUS: u64 = 1 << 42;
/// Up to this modulus, a sum of 32 products of residues is exact.
const SHORT_MODULUS: f64 = (1 << 24) as f64;

/// The nearest integer, for |a| < 2⁵¹; an integer in any case.
#[inline(always)]
pub(super) fn round(a: f64) -> f64 {
    const SHIFT: f64 = (3u64 << 51) as f64;
    (a + SHIFT) - SHIFT
}

/// Adds c·row to the sum. Each entry is rounded once, so it is exact if it is an integer below 2⁵³.
#[inline(always)]
pub(super) fn add_multiple<const N: usize>(sum: &mut Row<N>, c: f64, row: &Row<N>) {
    for i in 0..N {
        sum[i] = c.mul_add(row[i], sum[i]);
    }
}

/// The sum of the first `count` rows times their coefficients.
#[inline(always)]
pub(super) fn combination<const N: usize>(coefficients: &Row<N>, rows: &Square<N>, count: usize) -> Row<N> {
    let mut sum = [0.0; N];
    for j in 0..count.min(N) {
        add_multiple(&mut sum, coefficients[j], &rows[j]);
    }
    sum
}

/// Whether some entry is larger than this in size, or is no number.
#[inline(always)]
pub(super) fn exceeds<const N: usize>(row: &Row<N>, limit: f64) -> bool {
    let mut is_within = true;
    for i in 0..N {
        is_within &= row[i].abs() <= limit;
    }
    !is_within
}

#[inline(always)]
pub(super) fn identity<const N: usize>() -> Square<N> {
    let mut matrix = [[0.0; N]; N];
    for i in 0..N {
        matrix[i][i] = 1.0;
    }
    matrix
}

/// A modulus q up to [`MAX_MODULUS`]. A residue is an integer of size at most q.
#[derive(Clone, Copy)]
pub(super) struct Modulus {
    pub(super) q: f64,
    reciprocal: f64,
}

impl Modulus {
    pub(super) fn new(q: u64) -> Self {
        assert!((1..=MAX_MODULUS).contains(&q), "the modulus is out of range");
        Modulus { q: q as f64, reciprocal: 1.0 / q as f64 }
    }

    /// For |a| ≤ 2⁴⁴q, a residue of size below 0.51q: the quotient is off by at most 2⁻⁸ before it is rounded.
    #[inline(always)]
    pub(super) fn reduce(self, a: f64) -> f64 {
        round(a * self.reciprocal).mul_add(-self.q, a)
    }

    /// For |a·b| ≤ 2⁴⁴q, an integer of size below q that is congruent to a·b.
    ///
    /// The product is the sum of its rounded value and of an error of at most 2⁻⁹q, and both are doubles.
    #[inline(always)]
    pub(super) fn mul(self, a: f64, b: f64) -> f64 {
        let rounded = a * b;
        self.reduce(rounded) + a.mul_add(b, -rounded)
    }

    /// The residues of row + c·other.
    #[inline(always)]
    pub(super) fn add_multiple<const N: usize>(self, row: &Row<N>, c: f64, other: &Row<N>) -> Row<N> {
        let mut sum = *row;
        if self.q <= SHORT_MODULUS {
            add_multiple(&mut sum, c, other);
        } else {
            for i in 0..N {
                sum[i] += self.mul(c, other[i]);
            }
        }
        self.reduce_row(sum)
    }

    /// The residues of the first `count` rows of a·b.
    #[inline(always)]
    pub(super) fn product<const N: usize>(self, a: &Square<N>, b: &Square<N>, count: usize) -> Square<N> {
        let mut product = [[0.0; N]; N];
        for i in 0..count.min(N) {
            let mut sum = [0.0; N];
            if self.q <= SHORT_MODULUS {
                sum = combination(&a[i], b, N);
            } else {
                for j in 0..N {
                    for k in 0..N {
                        sum[k] += self.mul(a[i][j], b[j][k]);
                    }
                }
            }
            product[i] = self.reduce_row(sum);
        }
        product
    }

    #[inline(always)]
    fn reduce_row<const N: usize>(self, mut row: Row<N>) -> Row<N> {
        for i in 0..N {
            row[i] = self.reduce(row[i]);
        }
        row
    }
}
