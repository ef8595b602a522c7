//! The residues of elements at many primes of degree one at once, exactly, in vectors of doubles.

use super::prime::Prime;
use crate::Integer;

/// The number of primes that are treated together.
pub(super) const WIDTH: usize = 128;
/// Adding this rounds a double to an integer, which then stands in the low bits.
pub(super) const ROUND: f64 = (3u64 << 51) as f64;
/// The bits of a limb and of a prime together. A sum of 43 products is then below 2⁵¹, and exact.
const PRODUCT_BITS: u32 = 45;

/// Up to `WIDTH` primes, each in a lane. The other lanes have the modulus 1.
pub(super) struct Forms {
    pub(super) moduli: [f64; WIDTH],
    pub(super) inverses: [f64; WIDTH],
    /// The residues of each basis element of the order.
    forms: Vec<[f64; WIDTH]>,
    used: usize,
}

/// The coordinates of some elements, cut into limbs. The top limbs of all come first.
#[derive(Default)]
pub(super) struct Coordinates {
    limbs: Vec<f64>,
    length: usize,
    radix: f64,
}

impl Forms {
    /// The primes with these indices, which have forms.
    pub(super) fn new(n: usize, primes: &[Prime], indices: &[usize]) -> Self {
        let (ones, used) = ([1.0; WIDTH], indices.len().next_multiple_of(16));
        let mut chunk = Forms { moduli: ones, inverses: ones, forms: vec![ones; n], used };
        for (lane, (q, form)) in indices.iter().filter_map(|&i| primes[i].form()).enumerate() {
            (chunk.moduli[lane], chunk.inverses[lane]) = (q.get().into(), f64::from(q.get()).recip());
            chunk.forms.iter_mut().zip(form).for_each(|(row, &a)| row[lane] = a.into());
        }
        chunk
    }

    /// The number of lanes that are computed.
    #[inline(always)]
    pub(super) fn used(&self) -> usize {
        self.used.min(WIDTH)
    }

    /// The residue of least size of an integer below 2⁵¹, in one lane.
    #[inline(always)]
    pub(super) fn reduce(&self, lane: usize, a: f64) -> f64 {
        a - (a * self.inverses[lane] + ROUND - ROUND) * self.moduli[lane]
    }

    /// Writes the residues of least size of one element. `sum` must be finite.
    #[inline(always)]
    pub(super) fn residues(&self, elements: &Coordinates, element: usize, sum: &mut [f64; WIDTH]) {
        let (n, used) = (self.forms.len(), self.used());
        for limb in 0..elements.limbs.len() / elements.length {
            let c = &elements.limbs[limb * elements.length + element * n..][..n];
            let (mut carry, whole) = (if limb == 0 { 0.0 } else { elements.radix }, n - n % 4);
            for j in (0..whole).step_by(4) {
                let ([a, b, c, d], f) = ([c[j], c[j + 1], c[j + 2], c[j + 3]], &self.forms[j..j + 4]);
                for i in 0..used {
                    sum[i] = sum[i] * carry + (a * f[0][i] + b * f[1][i]) + (c * f[2][i] + d * f[3][i]);
                }
                carry = 1.0;
            }
            for j in whole..n {
                let (c, form) = (c[j], &self.forms[j]);
                for i in 0..used {
                    sum[i] = sum[i] * carry + c * form[i];
                }
                carry = 1.0;
            }
            for (i, a) in sum[..used].iter_mut().enumerate() {
                *a = self.reduce(i, *a);
            }
        }
    }
}

impl Coordinates {
    /// Takes the coordinates of some elements, end to end, for primes of up to `prime_bits` bits.
    pub(super) fn set(&mut self, coordinates: &[Integer], prime_bits: u32) {
        let bits = PRODUCT_BITS - prime_bits;
        (self.length, self.radix) = (coordinates.len(), (1u64 << bits) as f64);
        self.limbs.clear();
        self.limbs.extend(coordinates.iter().map(Integer::to_f64));
        if self.limbs.iter().any(|a| a.abs() >= self.radix) {
            let count = coordinates.iter().map(Integer::bits).max().unwrap_or(0).div_ceil(bits.into()) as u32;
            self.limbs.clear();
            for limb in (0..count).rev() {
                let piece = |a: &Integer| f64::from(a.sign()) * (&a.abs() >> (limb * bits)).mod_u64(1 << bits) as f64;
                self.limbs.extend(coordinates.iter().map(piece));
            }
        }
    }
}
