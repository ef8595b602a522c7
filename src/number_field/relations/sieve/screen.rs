//! Picks the points of a sieved region that may be relations: those whose norms the sums of logarithms nearly explain.
//!
//! The points with the highest sums have their norms estimated in doubles. The best of those are tested at the primes
//! that are too small to be worth sieving.

use super::fractions::Fractions;
use super::hits::Hits;
use super::region::{List, Region};
use crate::algebra::Matrix;
use multiversion::multiversion;

/// Primes below this are not sieved: they have the most hits, and tell the least.
pub(super) const LEAST_SIEVED: u32 = 32;
/// The most lanes that are left out for that reason.
pub(super) const UNSIEVED_LANES: usize = 32;
/// One point in so many has its norm estimated. More find a few more relations, for more time than these are worth.
const SELECTIVITY: usize = 64;
/// The sums that are sampled to find that share.
const SAMPLE: usize = 4096;
/// The bits allowed for powers of primes, primes of higher degree, and rounding.
const SLACK: f32 = 4.0;
/// The bits that the primes which are not sieved are trusted to take at most.
const MOST_UNSIEVED: f32 = 24.0;
/// Sums are scanned so many at a time.
const GROUP: usize = 64;

pub(super) struct Screen<'a> {
    region: &'a Region,
    r1: usize,
    /// The first axis and the entries of both lists in Rⁿ, scaled as if the ideal had norm 1.
    step: Vec<f64>,
    entries: [Matrix<f64>; 2],
    /// The fractions of each axis at the primes that are not sieved, and their logarithms.
    fractions: Vec<[u32; UNSIEVED_LANES]>,
    logs: [f32; UNSIEVED_LANES],
}

impl<'a> Screen<'a> {
    /// `points` is the basis in Rⁿ, with r₁ real places first, and `moduli` are the primes that are not sieved.
    pub(super) fn new(region: &'a Region, points: &Matrix<f64>, r1: usize, all: &Fractions, moduli: &[u32]) -> Self {
        let embed = |list: &List| {
            let mut entries = Matrix::from_fn(list.length, points.columns(), |_, _| 0.0);
            for (axis, coefficients) in region.axes[list.first_axis..].iter().zip(&list.coefficients) {
                coefficients.iter().enumerate().for_each(|(k, &c)| axis.add_multiple(entries.row_mut(k), c, points));
            }
            entries
        };
        let (mut fractions, mut logs) = (vec![[0; UNSIEVED_LANES]; region.axes.len()], [0.0; UNSIEVED_LANES]);
        for (lane, &q) in moduli.iter().enumerate().filter(|&(lane, _)| all.get(lane, 0) != 0) {
            logs[lane] = (q as f32).log2();
            fractions.iter_mut().enumerate().for_each(|(axis, row)| row[lane] = all.get(lane, axis));
        }
        Screen {
            region,
            r1,
            step: points.row(0).to_vec(),
            entries: region.lists.each_ref().map(embed),
            fractions,
            logs,
        }
    }

    /// The positions of the points that seem to leave a cofactor of at most so many bits.
    pub(super) fn survivors(&self, hits: &Hits, plane: &mut [u8], bits: f32) -> Vec<u32> {
        let [lines, planes] = self.region.lists.each_ref().map(|list| list.length);
        let (mut survivors, mut places, mut cutoff) = (Vec::new(), Vec::new(), None);
        // The last plane is a typical one; the first passes through 0.
        for v in (0..planes).rev() {
            let sums = hits.add_up(v, lines, plane);
            find_high(sums, *cutoff.get_or_insert_with(|| high_sum(sums)), &mut places);
            select(self, hits, sums, &places, v, bits + SLACK, &mut survivors);
        }
        survivors
    }

    /// log₂ of the norm of a point, less that of the ideal, to a tenth.
    #[inline(always)]
    fn size(&self, i: usize, u: usize, v: usize) -> f32 {
        let (n, c, mut norm) = (self.step.len(), i as f64 - (self.region.line / 2) as f64, 1.0);
        let (step, u, v) = (&self.step[..n], &self.entries[0].row(u)[..n], &self.entries[1].row(v)[..n]);
        for k in 0..self.r1.min(n) {
            norm *= c * step[k] + u[k] + v[k];
        }
        for k in (self.r1 + 1..n).step_by(2) {
            let (x, y) = (c * step[k - 1] + u[k - 1] + v[k - 1], c * step[k] + u[k] + v[k]);
            norm *= 0.5 * (x * x + y * y);
        }
        // The exponent of a double, followed by its mantissa, is nearly its logarithm.
        (f64::abs(norm).to_bits() >> 44) as f32 / 256.0 - 1023.0
    }

    /// log₂ of the product of the primes that divide a point and are not sieved.
    #[inline(always)]
    fn unsieved(&self, i: usize, entries: [usize; 2]) -> f32 {
        // The primes are small, so a sum that is not 0 is far from it.
        const ERROR: u32 = 1 << 20;
        let (c, mut sums) = ((i as u32).wrapping_sub(self.region.line as u32 / 2), [ERROR; UNSIEVED_LANES]);
        let mut add = |c: u32, row: &[u32; UNSIEVED_LANES]| {
            for lane in 0..UNSIEVED_LANES {
                sums[lane] = sums[lane].wrapping_add(row[lane].wrapping_mul(c));
            }
        };
        add(c, &self.fractions[0]);
        for (list, entry) in self.region.lists.iter().zip(entries) {
            for (row, coefficients) in self.fractions[list.first_axis..].iter().zip(&list.coefficients) {
                add(coefficients[entry] as u32, row);
            }
        }
        let mut parts = [0.0; 8];
        for lane in 0..UNSIEVED_LANES {
            parts[lane % 8] += if sums[lane] < 2 * ERROR { self.logs[lane] } else { 0.0 };
        }
        parts.iter().sum()
    }
}

/// The sum that one point in `SELECTIVITY` reaches.
fn high_sum(sums: &[u8]) -> u8 {
    let mut sample: Vec<u8> = sums.iter().step_by((sums.len() / SAMPLE) | 1).copied().collect();
    let place = sample.len() - 1 - sample.len() / SELECTIVITY;
    *sample.select_nth_unstable(place).1
}

#[multiversion(targets("x86_64+avx2+bmi1", "aarch64+neon"))]
fn find_high(sums: &[u8], cutoff: u8, places: &mut Vec<u16>) {
    places.clear();
    let (groups, rest) = sums.as_chunks::<GROUP>();
    for (index, group) in groups.iter().enumerate() {
        let (mut flags, mut high) = ([0u8; GROUP], 0u64);
        for i in 0..GROUP {
            flags[i] = u8::from(group[i] >= cutoff);
        }
        // Bit 8j + k of the mask is the flag 8k + j.
        for (k, word) in flags.as_chunks::<8>().0.iter().enumerate() {
            high |= u64::from_le_bytes(*word) << k;
        }
        while high != 0 {
            let bit = high.trailing_zeros() as usize;
            places.push((index * GROUP + bit % 8 * 8 + bit / 8) as u16);
            high &= high - 1;
        }
    }
    places.extend((sums.len() - rest.len()..sums.len()).filter(|&place| sums[place] >= cutoff).map(|i| i as u16));
}

#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn select(screen: &Screen, hits: &Hits, sums: &[u8], places: &[u16], v: usize, bits: f32, kept: &mut Vec<u32>) {
    for &place in places {
        let (u, offset) = (u32::from(place) / hits.stride as u32, u32::from(place) % hits.stride as u32);
        let (u, Some(i)) = (u as usize, (offset as usize).checked_sub(hits.margin)) else { continue };
        let left = screen.size(i, u, v) - f32::from(sums[usize::from(place)]) - bits;
        if left <= MOST_UNSIEVED && left <= screen.unsieved(i, [u, v]) {
            kept.push(screen.region.position(i, u, v));
        }
    }
}
