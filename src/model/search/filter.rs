//! One equation modulo a power of 2, which rules out nearly all vectors before the exact test.

#![expect(clippy::needless_range_loop, reason = "tables of differences read best by index")]

use super::small_lattice::{SmallLattice, add_multiple, convert};
use crate::Integer;
use std::num::Wrapping;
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
fn cubic_value<T: Copy + Add<Output = T> + Mul<Output = T>>(c: &[T], v: &[T]) -> T {
    let (x, y, z) = (v[0], v[1], v[2]);
    let zz = z * z;
    x * (x * (c[0] * x + c[1] * y + c[2] * z) + y * (c[3] * y + c[4] * z) + c[5] * zz)
        + y * (y * (c[6] * y + c[7] * z) + c[8] * zz)
        + c[9] * z * zz
}

/// A quadratic form.
#[inline(always)]
fn quadric_value<const N: usize>(c: &[Wrapping<i64>; 15], v: &[Wrapping<i64>; N]) -> Wrapping<i64> {
    let mut value = Wrapping(0);
    for i in 0..N {
        let mut linear = Wrapping(0);
        for j in i..N {
            linear += c[i * N + j - i * (i + 1) / 2] * v[j];
        }
        value += linear * v[i];
    }
    value
}

/// The coefficients of an equation in lexicographic order, modulo 2⁶⁴ and modulo 2¹⁶.
pub(super) struct Filter {
    words: [Wrapping<i64>; 15],
    lanes: [Lanes; 15],
}

impl Filter {
    pub(super) fn new(coefficients: &[Integer]) -> Self {
        let residue = |c: &Integer| (c % (&Integer::ONE << 64)).to_u64().map(|word| word as i64);
        let words = std::array::from_fn(|i| coefficients.get(i).and_then(residue).unwrap_or(0));
        Filter { words: words.map(Wrapping), lanes: words.map(Lanes::splat) }
    }

    /// Whether the equation holds modulo 2⁶⁴.
    #[inline(always)]
    pub(super) fn allows<const N: usize>(&self, v: &[i64; N]) -> bool {
        let v = &convert(v, Wrapping);
        (if N == 3 { cubic_value(&self.words, v) } else { quadric_value(&self.words, v) }).0 == 0
    }

    /// Calls `visit` on the zeros modulo 2¹⁶ of a cubic in a lattice of rank 3, in a box of coefficients (x, y, z) that
    /// holds one of each pair ± in \[−bound, bound\]³. The lanes run over x, and finite differences over y and z.
    #[inline(always)]
    pub(super) fn scan<const N: usize>(&self, lattice: &SmallLattice<N>, bound: f64, mut visit: impl FnMut(&[i64; N])) {
        let (basis, [width, height, depth]) = (&lattice.basis, coefficient_bounds(lattice, bound));
        let mut first = -width;
        while first <= width {
            let corner = add_multiple(&add_multiple(&[0; N], first, &basis[0]), -height, &basis[1]);
            let mut table = self.differences(&corner, basis);
            for z in 0..depth + 1 {
                if has_zero(&table[0], 2 * height + 1) {
                    let start = add_multiple(&corner, z, &basis[2]);
                    for_each_zero(&table[0], 2 * height + 1, |x, y| {
                        visit(&add_multiple(&add_multiple(&start, y, &basis[1]), x, &basis[0]));
                    });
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

    /// The i-th difference in z of the j-th difference in y, for i + j ≤ 3, at `corner` and the next values of x.
    #[inline(always)]
    fn differences<const N: usize>(&self, corner: &[i64; N], basis: &[[i64; N]; N]) -> [[Lanes; 4]; 4] {
        let (zero, ramp) = (Lanes::splat(0), Lanes([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]));
        let mut table = [[zero; 4]; 4];
        for (i, row) in table.iter_mut().enumerate() {
            for (j, entry) in row.iter_mut().enumerate().take(4 - i) {
                let mut v = [zero; N];
                for (c, coordinate) in v.iter_mut().enumerate() {
                    let start = corner[c].wrapping_add(i as i64 * basis[2][c] + j as i64 * basis[1][c]);
                    *coordinate = Lanes::splat(start) + ramp * Lanes::splat(basis[0][c]);
                }
                *entry = cubic_value(&self.lanes, &v);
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

/// Bounds for the coefficients of the vectors in \[−bound, bound\]³, from the dual of a reduced basis of rank 3.
#[inline(always)]
fn coefficient_bounds<const N: usize>(lattice: &SmallLattice<N>, bound: f64) -> [i64; 3] {
    let b = convert(&lattice.basis, |row| convert(&row, |a| a as f64));
    let scale = bound * (1.0 + 1e-6) / (lattice.norms[0] * lattice.norms[1] * lattice.norms[2]).sqrt();
    convert(&[(1, 2), (2, 0), (0, 1)], |(i, j)| {
        let minor = |r: usize, s: usize| (b[i][r] * b[j][s] - b[i][s] * b[j][r]).abs();
        ((minor(0, 1) + minor(0, 2) + minor(1, 2)) * scale) as i64
    })
}
