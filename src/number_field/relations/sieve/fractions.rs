//! The residues of the axes of a region at all sieved primes, as fractions of a turn in 32 bits.
//!
//! The residue r modulo q is kept as 2³²·r/q, rounded. Sums then need no reduction, and a combination with
//! coefficients c is divisible by the prime only if its fraction is within Σ|c|/2 of 0. Residues are scaled so that
//! the first axis has −1. Where it has 0 instead all fractions are 0, and the prime is tried on every candidate.

use crate::Integer;
use crate::number_field::relations::forms::{Coordinates, Forms, ROUND, WIDTH};
use crate::number_field::relations::prime::Prime;
use multiversion::multiversion;

/// Sieved primes have at most so many bits. A fraction then tells the residue of a list entry exactly.
const PRIME_BITS: u32 = 21;
pub(super) const TURN: f64 = (1u64 << 32) as f64;

/// The primes of degree one in a factor base that are sieved, each in a lane, by increasing size.
pub(super) struct SievedPrimes {
    /// The index of each in the factor base.
    pub(super) indices: Vec<usize>,
    pub(super) moduli: Vec<u32>,
    chunks: Vec<Forms>,
}

#[derive(Default)]
pub(super) struct Fractions {
    axes: usize,
    /// For each chunk of lanes, a row for each axis.
    rows: Vec<[u32; WIDTH]>,
}

impl SievedPrimes {
    pub(super) fn new(n: usize, primes: &[Prime]) -> Self {
        let modulus = |(index, prime): (usize, &Prime)| Some((index, prime.form()?.0.get()));
        let small = primes.iter().enumerate().filter_map(modulus).filter(|&(_, q)| q < 1 << PRIME_BITS);
        let (indices, moduli): (Vec<usize>, Vec<u32>) = small.unzip();
        let chunks = indices.chunks(WIDTH).map(|indices| Forms::new(n, primes, indices)).collect();
        SievedPrimes { indices, moduli, chunks }
    }
}

impl Fractions {
    /// Takes the coordinates of so many axes, end to end.
    pub(super) fn set(&mut self, primes: &SievedPrimes, coordinates: &[Integer], axes: usize) {
        let mut elements = Coordinates::default();
        elements.set(coordinates, PRIME_BITS);
        self.axes = axes;
        self.rows.resize(primes.chunks.len() * axes, [0; WIDTH]);
        for (chunk, rows) in primes.chunks.iter().zip(self.rows.chunks_mut(axes)) {
            fill(chunk, &elements, rows);
        }
    }

    #[inline(always)]
    pub(super) fn get(&self, lane: usize, axis: usize) -> u32 {
        self.rows[lane / WIDTH * self.axes + axis][lane % WIDTH]
    }

    /// For each point, given by its coefficients end to end, the lanes of the primes that may divide it.
    pub(super) fn suspects(&self, lanes: usize, coefficients: &[i32]) -> Vec<Vec<u32>> {
        let mut suspects = vec![Vec::new(); coefficients.len() / self.axes];
        for (chunk, rows) in self.rows.chunks(self.axes).enumerate() {
            test(rows, chunk * WIDTH..lanes.min((chunk + 1) * WIDTH), coefficients, &mut suspects);
        }
        suspects
    }
}

#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn fill(chunk: &Forms, elements: &Coordinates, rows: &mut [[u32; WIDTH]]) {
    let (used, mut residues, mut scale) = (chunk.used(), [0.0; WIDTH], [-1.0; WIDTH]);
    chunk.residues(elements, 0, &mut residues);
    // The inverse is the power q − 2. The bits of the exponent come from halving it.
    let (mut square, mut exponent) = (residues, chunk.moduli.map(|q| (q - 2.0).max(1.0)));
    let largest = exponent.iter().copied().fold(1.0, f64::max);
    for _ in 0..=(largest as u32).ilog2() {
        for i in 0..used {
            let half = exponent[i] * 0.5 - 0.25 + ROUND - ROUND;
            let factor = if exponent[i] > 2.0 * half { square[i] } else { 1.0 };
            scale[i] = chunk.reduce(i, scale[i] * factor);
            square[i] = chunk.reduce(i, square[i] * square[i]);
            exponent[i] = half;
        }
    }
    for (axis, row) in rows.iter_mut().enumerate() {
        if axis > 0 {
            chunk.residues(elements, axis, &mut residues);
        }
        *row = [1 << 31; WIDTH];
        for i in 0..used {
            row[i] = (chunk.reduce(i, residues[i] * scale[i]) * chunk.inverses[i] * TURN + ROUND).to_bits() as u32;
        }
    }
}

#[multiversion(targets("x86_64+avx2+bmi1", "aarch64+neon"))]
fn test(rows: &[[u32; WIDTH]], lanes: std::ops::Range<usize>, coefficients: &[i32], suspects: &mut [Vec<u32>]) {
    const PART: usize = WIDTH / 2;
    for (point, suspects) in coefficients.chunks_exact(rows.len()).zip(suspects) {
        let mut error = 1;
        for c in point {
            error += c.unsigned_abs().div_ceil(2);
        }
        for start in [0, PART] {
            let (mut sums, mut least) = ([error; PART], u32::MAX);
            for (&c, row) in point.iter().zip(rows) {
                let row = &row[start..start + PART];
                for i in 0..PART {
                    sums[i] = sums[i].wrapping_add(row[i].wrapping_mul(c as u32));
                }
            }
            for sum in sums {
                least = least.min(sum);
            }
            if least <= 2 * error {
                let mut near = 0u64;
                for (i, sum) in sums.into_iter().enumerate() {
                    near |= u64::from(sum <= 2 * error) << i;
                }
                while near != 0 {
                    let lane = lanes.start + start + near.trailing_zeros() as usize;
                    suspects.extend((lane < lanes.end).then_some(lane as u32));
                    near &= near - 1;
                }
            }
        }
    }
}
