//! The primes of degree one and norm below 2¹⁶ in a factor base, laid out so that each has a lane of a vector.

use super::prime::Prime;
use crate::Integer;
use multiversion::multiversion;

/// The number of primes that are treated together.
pub(super) const WIDTH: usize = 128;
pub(super) type Row = [u16; WIDTH];

/// Logarithms are counted in eighths of a bit.
pub(super) const UNITS_PER_NAT: f64 = 8.0 / std::f64::consts::LN_2;
/// Coordinates are cut into pieces of this many bits, so that sums of products with residues are exact in doubles.
const LIMB: u32 = 29;

pub(super) struct Lanes {
    /// The index of each prime in the factor base, increasing.
    pub(super) primes: Vec<usize>,
    chunks: Vec<Chunk>,
}

/// Some consecutive lanes. Those without a prime have the modulus 1.
pub(super) struct Chunk {
    pub(super) moduli: Row,
    pub(super) logs: Row,
    /// The moduli, their inverses, and the residues of each basis element of the order.
    doubles: Vec<[f64; WIDTH]>,
    /// The number of lanes that are computed.
    used: usize,
}

/// The coordinates of some elements, cut into limbs. The top limbs of all come first.
#[derive(Default)]
pub(super) struct Coordinates {
    limbs: Vec<f64>,
    length: usize,
}

impl Lanes {
    pub(super) fn new(n: usize, primes: &[Prime]) -> Self {
        let has_lane = |&i: &usize| primes[i].form().is_some_and(|(q, _)| q.get() < 1 << 16);
        let chosen: Vec<usize> = (0..primes.len()).filter(has_lane).collect();
        let chunk = |indices: &[usize]| {
            let (doubles, used) = (vec![[1.0; WIDTH]; n + 2], indices.len().next_multiple_of(16));
            let mut chunk = Chunk { moduli: [1; WIDTH], logs: [0; WIDTH], doubles, used };
            for (lane, (q, form)) in indices.iter().filter_map(|&i| primes[i].form()).enumerate() {
                let modulus = f64::from(q.get());
                chunk.moduli[lane] = q.get() as u16;
                chunk.logs[lane] = (modulus.ln() * UNITS_PER_NAT).round() as u16;
                let values = [modulus, modulus.recip()].into_iter().chain(form.iter().map(|&r| r.into()));
                chunk.doubles.iter_mut().zip(values).for_each(|(row, a)| row[lane] = a);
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
        coordinates.set(element);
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

impl Coordinates {
    pub(super) fn set(&mut self, coordinates: &[Integer]) {
        self.length = coordinates.len();
        self.limbs.clear();
        self.limbs.extend(coordinates.iter().map(Integer::to_f64));
        if self.limbs.iter().any(|a| a.abs() >= f64::from(1 << LIMB)) {
            let count = coordinates.iter().map(Integer::bits).max().unwrap_or(0).div_ceil(LIMB.into()) as u32;
            self.limbs.clear();
            for limb in (0..count).rev() {
                let piece = |a: &Integer| f64::from(a.sign()) * (&a.abs() >> (limb * LIMB)).mod_u64(1 << LIMB) as f64;
                self.limbs.extend(coordinates.iter().map(piece));
            }
        }
    }
}

/// Every number met is an integer below 2⁵¹, so all is exact.
#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn reduce(chunk: &Chunk, elements: &Coordinates, residues: &mut [Row]) {
    // Adding this rounds to an integer, which then stands in the low bits.
    const ROUND: f64 = (3u64 << 51) as f64;
    let [q, inverse, forms @ ..] = &chunk.doubles[..] else { return };
    let (n, used, mut sum) = (forms.len(), chunk.used.min(WIDTH), [0.0; WIDTH]);
    for (element, row) in residues.iter_mut().enumerate() {
        let limbs = elements.limbs.len() / elements.length;
        for limb in 0..limbs {
            let c = &elements.limbs[limb * elements.length + element * n..][..n];
            let (mut carry, whole) = (if limb == 0 { 0.0 } else { f64::from(1 << LIMB) }, n - n % 4);
            for j in (0..whole).step_by(4) {
                let ([a, b, c, d], f) = ([c[j], c[j + 1], c[j + 2], c[j + 3]], &forms[j..j + 4]);
                for i in 0..used {
                    sum[i] = sum[i] * carry + (a * f[0][i] + b * f[1][i]) + (c * f[2][i] + d * f[3][i]);
                }
                carry = 1.0;
            }
            for j in whole..n {
                let (c, form) = (c[j], &forms[j]);
                for i in 0..used {
                    sum[i] = sum[i] * carry + c * form[i];
                }
                carry = 1.0;
            }
            for i in 0..used {
                sum[i] -= (sum[i] * inverse[i] + ROUND - ROUND) * q[i];
            }
        }
        for i in 0..used {
            let centred = (sum[i] + ROUND).to_bits() as u16;
            row[i] = centred.wrapping_add(chunk.moduli[i] & (centred as i16 >> 15) as u16);
        }
    }
}
