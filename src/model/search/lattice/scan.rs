//! The zeros of a ternary cubic modulo 2¹⁶ in a box, sixteen at a time.

#![expect(clippy::needless_range_loop, reason = "tables of differences read best by index")]

use std::ops::{Add, Mul, Sub};

const LANES: usize = 16;

/// Numbers modulo 2¹⁶ that fill one vector register.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Lanes([u16; LANES]);

macro_rules! lane_operators {
    ($($op:ident $method:ident $wrapping:ident),*) => {$(
        impl $op for Lanes {
            type Output = Lanes;
            #[inline(always)]
            fn $method(mut self, other: Lanes) -> Lanes {
                for i in 0..LANES {
                    self.0[i] = self.0[i].$wrapping(other.0[i]);
                }
                self
            }
        }
    )*};
}
lane_operators!(Add add wrapping_add, Sub sub wrapping_sub, Mul mul wrapping_mul);

impl Lanes {
    #[inline(always)]
    fn splat(a: i64) -> Self {
        Lanes([a as u16; LANES])
    }

    #[inline(always)]
    fn has_zero(&self) -> bool {
        let mut found = false;
        for a in self.0 {
            found |= a == 0;
        }
        found
    }
}

/// A cubic form in the first three coordinates, by Horner's rule.
#[inline(always)]
pub(super) fn cubic_value<T: Copy + Add<Output = T> + Mul<Output = T>>(c: &[T], v: &[T]) -> T {
    let (x, y, z) = (v[0], v[1], v[2]);
    let zz = z * z;
    x * (x * (c[0] * x + c[1] * y + c[2] * z) + y * (c[3] * y + c[4] * z) + c[5] * zz)
        + y * (y * (c[6] * y + c[7] * z) + c[8] * zz)
        + c[9] * z * zz
}

/// A cubic form modulo 2¹⁶.
pub(super) struct Scanner([Lanes; 10]);

impl Scanner {
    /// The scanner for these coefficients, in lexicographic order.
    pub(super) fn new(coefficients: &[i64; 10]) -> Self {
        Scanner(coefficients.map(Lanes::splat))
    }

    /// Calls `visit` on the coefficients (x, y, z) within these bounds, with z ≥ 0, of the zeros in a lattice of rank 3,
    /// and perhaps on some with a larger x. The lanes run over x, and finite differences over y and z.
    #[inline(always)]
    pub(super) fn scan<const N: usize>(
        &self,
        basis: &[[i64; N]; N],
        bounds: [i64; 3],
        mut visit: impl FnMut([i64; 3]),
    ) {
        let [width, height, depth] = bounds;
        let mut first = -width;
        while first <= width {
            let mut table = self.differences((first, -height), basis);
            for z in 0..depth + 1 {
                if has_zero(&table[0], 2 * height + 1) {
                    for_each_zero(&table[0], 2 * height + 1, |x, y| visit([first + x, y - height, z]));
                }
                for i in 0..3 {
                    for j in 0..3 - i {
                        table[i][j] = table[i][j] + table[i + 1][j];
                    }
                }
            }
            first += LANES as i64;
        }
    }

    /// The i-th difference in z of the j-th difference in y, for i + j ≤ 3, at (x, y, 0) and the next values of x.
    #[inline(always)]
    fn differences<const N: usize>(&self, (x, y): (i64, i64), basis: &[[i64; N]; N]) -> [[Lanes; 4]; 4] {
        let (zero, ramp) = (Lanes::splat(0), Lanes([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]));
        let (mut table, mut corner) = ([[zero; 4]; 4], [zero; 3]);
        for c in 0..3 {
            corner[c] =
                (ramp + Lanes::splat(x)) * Lanes::splat(basis[0][c]) + Lanes::splat(y) * Lanes::splat(basis[1][c]);
        }
        for i in 0..4 {
            let mut v = corner;
            for j in 0..4 - i {
                table[i][j] = cubic_value(&self.0, &v);
                for c in 0..3 {
                    v[c] = v[c] + Lanes::splat(basis[1][c]);
                }
            }
            for c in 0..3 {
                corner[c] = corner[c] + Lanes::splat(basis[2][c]);
            }
        }
        // The entries from which the one before is subtracted, in order, to turn four values into their differences.
        const STEPS: [usize; 6] = [3, 2, 1, 3, 2, 3];
        for line in 0..3 {
            for step in STEPS {
                if step + line < 4 {
                    table[line][step] = table[line][step] - table[line][step - 1];
                }
            }
        }
        for line in 0..3 {
            for step in STEPS {
                if step + line < 4 {
                    table[step][line] = table[step][line] - table[step - 1][line];
                }
            }
        }
        table
    }
}

/// Whether the cubic with these differences vanishes in some lane within so many steps.
#[inline(always)]
fn has_zero(differences: &[Lanes; 4], steps: i64) -> bool {
    let [mut value, mut d1, mut d2, d3] = *differences;
    let mut least = value;
    for _ in 1..steps {
        (value, d1, d2) = (value + d1, d1 + d2, d2 + d3);
        for i in 0..LANES {
            least.0[i] = least.0[i].min(value.0[i]);
        }
    }
    least.has_zero()
}

/// Calls `visit` on the lane and the step of each such zero.
#[inline(never)]
fn for_each_zero(differences: &[Lanes; 4], steps: i64, mut visit: impl FnMut(i64, i64)) {
    let [mut value, mut d1, mut d2, d3] = *differences;
    for step in 0..steps {
        if value.has_zero() {
            (0..LANES).filter(|&lane| value.0[lane] == 0).for_each(|lane| visit(lane as i64, step));
        }
        (value, d1, d2) = (value + d1, d1 + d2, d2 + d3);
    }
}
