//! The primes of degree one and norm below 2¹⁶ in a factor base, laid out so that each has a lane of a vector.

use super::forms::{Coordinates, Forms, ROUND, WIDTH};
use super::prime::Prime;
use crate::Integer;
use multiversion::multiversion;

pub(super) type Row = [u16; WIDTH];

/// Logarithms are counted in eighths of a bit.
pub(super) const UNITS_PER_NAT: f64 = 8.0 / std::f64::consts::LN_2;
/// A lane holds a residue in so many bits.
pub(super) const LANE_BITS: u32 = 16;

pub(super) struct Lanes {
    /// The index of each prime in the factor base, increasing.
    pub(super) primes: Vec<usize>,
    chunks: Vec<Chunk>,
}

/// Some consecutive lanes. Those without a prime have the modulus 1.
pub(super) struct Chunk {
    pub(super) moduli: Row,
    pub(super) logs: Row,
    forms: Forms,
}

impl Lanes {
    pub(super) fn new(n: usize, primes: &[Prime]) -> Self {
        let has_lane = |&i: &usize| primes[i].form().is_some_and(|(q, _)| q.get() < 1 << LANE_BITS);
        let chosen: Vec<usize> = (0..primes.len()).filter(has_lane).collect();
        let chunk = |indices: &[usize]| {
            let mut chunk = Chunk { moduli: [1; WIDTH], logs: [0; WIDTH], forms: Forms::new(n, primes, indices) };
            for (lane, &index) in indices.iter().enumerate() {
                chunk.moduli[lane] = chunk.forms.moduli[lane] as u16;
                chunk.logs[lane] = (primes[index].ln_norm * UNITS_PER_NAT).round() as u16;
            }
            chunk
        };
        Lanes { chunks: chosen.chunks(WIDTH).map(chunk).collect(), primes: chosen }
    }

    pub(super) fn chunks(&self) -> &[Chunk] {
        &self.chunks
    }

    /// The sum of the logarithms of those of `primes` that have lanes.
    pub(super) fn log_of(&self, primes: impl Iterator<Item = usize>) -> i32 {
        let lanes = primes.filter_map(|prime| self.primes.binary_search(&prime).ok());
        lanes.map(|lane| i32::from(self.chunks[lane / WIDTH].logs[lane % WIDTH])).sum()
    }

    /// The primes with lanes that divide an element.
    pub(super) fn divisors(&self, element: &[Integer]) -> Vec<usize> {
        let (mut coordinates, mut residues, mut divisors) = (Coordinates::default(), [[0; WIDTH]], Vec::new());
        coordinates.set(element, LANE_BITS);
        for (chunk, primes) in self.chunks.iter().zip(self.primes.chunks(WIDTH)) {
            chunk.reduce(&coordinates, &mut residues);
            if residues[0].contains(&0) {
                divisors.extend(primes.iter().zip(&residues[0]).filter(|(_, r)| **r == 0).map(|(&prime, _)| prime));
            }
        }
        divisors
    }
}

impl Chunk {
    /// Writes the residues of each element.
    pub(super) fn reduce(&self, elements: &Coordinates, residues: &mut [Row]) {
        reduce(self, elements, residues);
    }
}

#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn reduce(chunk: &Chunk, elements: &Coordinates, residues: &mut [Row]) {
    let (used, mut sum) = (chunk.forms.used(), [0.0; WIDTH]);
    for (element, row) in residues.iter_mut().enumerate() {
        chunk.forms.residues(elements, element, &mut sum);
        for i in 0..used {
            let centred = (sum[i] + ROUND).to_bits() as u16;
            row[i] = centred.wrapping_add(chunk.moduli[i] & (centred as i16 >> 15) as u16);
        }
    }
}
