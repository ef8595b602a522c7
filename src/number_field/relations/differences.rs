//! Picks out the short vectors of an ideal whose norms are nearly smooth, without computing a norm exactly.
//!
//! The candidates are the differences u − v, for u and v in two short lists that use disjoint basis vectors. A prime of
//! degree one divides u − v when u and v have the same residue there, so one vector comparison tests sixteen primes.
//! The candidates are thinned on the way: by their norms, and then by what the primes so far leave of them.
//!
//! The vector kernels are indexed loops: closures and iterator adaptors are not reliably inlined into them.

use super::forms::{Coordinates, WIDTH};
use super::lanes::{LANE_BITS, Lanes, Row, UNITS_PER_NAT};
use super::lattice::Lattice;
use multiversion::multiversion;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// What a candidate may have left for prime powers and primes of higher degree, which have no lanes.
const SLACK: i32 = 8 * 9;
/// A lattice is too skew if its middle basis vector has this many times the squared length of the first.
const MOST_SKEW: f32 = 200.0;
/// Or if the second list has less than this part of the entries.
const MOST_IMBALANCE: usize = 8;
/// Norms are compared so many at a time.
const GROUP: usize = 32;
/// With so many, testing the candidates costs about as much as the residues of the lists.
const CANDIDATES_PER_ENTRY: usize = 12;
/// So few candidates are not thinned.
const FEW: usize = 48;
/// So few differences all become candidates: a sample of their norms would cost more than it saves.
const FEW_DIFFERENCES: usize = 400;
/// The norms that are sampled for each entry of the first list.
const SAMPLES_PER_ROW: usize = 6;
/// Candidates are thinned whenever the number of primes tested has grown by this factor.
const THINNING_INTERVAL: usize = 3;

/// A list entry: an earlier entry, plus or minus a basis vector.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Step {
    parent: u16,
    vector: u8,
    /// The coefficient of that basis vector in this entry. Later basis vectors have the coefficient 0.
    coefficient: i16,
}

const ORIGIN: Step = Step { parent: 0, vector: 0, coefficient: 0 };

/// A candidate: what is left of the logarithm of its norm, and its places in the two lists.
type Candidate = (i16, u16, u16);

/// The buffers of the sieve, which serve one lattice after another.
#[derive(Default)]
pub(super) struct Sieve {
    /// Combinations of the even and of the odd basis vectors, up to sign. Each starts with zero.
    lists: [Vec<Step>; 2],
    queue: BinaryHeap<Reverse<(u32, Step)>>,
    /// The embeddings of the first list by entry, and of the second by place. The second has both signs.
    points: [Vec<f32>; 2],
    basis: Coordinates,
    basis_residues: Vec<Row>,
    residues: [Vec<Row>; 2],
    /// The logarithms of the norms of all differences, a row for each entry of the first list.
    sizes: Vec<[i16; GROUP]>,
    norms: Vec<f32>,
    sample: Vec<i16>,
    candidates: Vec<Candidate>,
}

impl Sieve {
    /// Lists the shortest vectors, `length` in all. False if they are too lopsided: within a subfield, perhaps.
    ///
    /// With `insist` the lattice is treated as if it were round, and is never refused.
    pub(super) fn choose_lists(&mut self, lattice: &Lattice, length: usize, insist: bool) -> bool {
        let n = lattice.degree();
        let lengths = if insist { vec![1.0; n] } else { lattice.squared_lengths() };
        let norms: Vec<f32> = lengths.iter().map(|length| (length / lengths[0]).min(1e30) as f32).collect();
        if norms[n / 2] > MOST_SKEW {
            return false;
        }
        self.lists.iter_mut().for_each(|list| list.resize(1, ORIGIN));
        self.queue.clear();
        let key = |norm: f32, step| Reverse((norm.to_bits(), step));
        self.queue.extend((0..n).map(|i| key(norms[i], Step { parent: 0, vector: i as u8, coefficient: 1 })));
        let mut reach = 0;
        for _ in 0..length {
            let Some(Reverse((bits, step))) = self.queue.pop() else { break };
            let (norm, i, c) = (f32::from_bits(bits), usize::from(step.vector), step.coefficient);
            let list = &mut self.lists[i % 2];
            let parent = list.len() as u16;
            list.push(step);
            reach = reach.max(i);
            if c == 1 && step.parent != 0 {
                self.queue.push(key(norm, Step { coefficient: -1, ..step }));
            }
            let further = Step { parent, vector: step.vector, coefficient: c + c.signum() };
            self.queue.push(key(norm + f32::from(2 * c.abs() + 1) * norms[i], further));
            for j in (i + 2..n).step_by(2) {
                self.queue.push(key(norm + norms[j], Step { parent, vector: j as u8, coefficient: 1 }));
            }
        }
        insist || n == 1 || (reach >= n / 2 && MOST_IMBALANCE * (self.lists[1].len() - 1) > length)
    }

    /// Finds the candidates among the differences of the lists, most promising first.
    ///
    /// `divisors` are the primes of the ideal, and `r1` is the number of real places.
    pub(super) fn run(&mut self, lanes: &Lanes, lattice: &Lattice, r1: usize, divisors: impl Iterator<Item = usize>) {
        let (n, ln_scale) = (lattice.degree(), self.place_points(lattice));
        measure_norms(self, n, r1);
        let shift = (ln_scale * UNITS_PER_NAT) as i32 - 8 * (127 + (n - r1) as i32 / 2) + lanes.log_of(divisors);
        self.keep_small_norms(shift as i16);
        self.basis.set(lattice.basis().entries(), LANE_BITS);
        self.basis_residues.resize(n, [0; WIDTH]);
        let mut next_thinning = 1;
        for (index, chunk) in lanes.chunks().iter().enumerate() {
            if index == next_thinning {
                next_thinning *= THINNING_INTERVAL;
                self.thin();
            }
            chunk.reduce(&self.basis, &mut self.basis_residues);
            reduce_lists(self, &chunk.moduli);
            subtract_logs(self, &chunk.logs);
        }
        self.candidates.retain(|&(left, ..)| i32::from(left) <= SLACK);
        self.candidates.sort_unstable_by_key(|&(_, u, v)| (u + v / 2, u, v));
    }

    /// Makes candidates of the differences of least norm. Their logarithms are moved by `shift`.
    fn keep_small_norms(&mut self, shift: i16) {
        let count = self.signed_entries();
        let (groups, total) = (count.div_ceil(GROUP), self.lists[0].len() * count);
        let wanted = CANDIDATES_PER_ENTRY * (self.lists[0].len() + count);
        let mut cutoff = i16::MAX - 1;
        if total > wanted.max(FEW_DIFFERENCES) {
            let rows = self.sizes.chunks(groups).enumerate().skip(1);
            let stride = (count / SAMPLES_PER_ROW) | 1;
            self.sample.clear();
            rows.for_each(|(u, row)| self.sample.extend(row.as_flattened()[u % stride..count].iter().step_by(stride)));
            let place = self.sample.len() * wanted / total;
            cutoff = *self.sample.select_nth_unstable(place).1;
        }
        self.candidates.clear();
        collect_below(self, groups, cutoff, shift);
        self.candidates.retain(|&(_, u, v)| usize::from(v) < count && (u != 0 || v % 2 == 1));
    }

    /// Drops the three fifths of the candidates that have most left.
    fn thin(&mut self) {
        if self.candidates.len() > FEW {
            self.sample.clear();
            self.sample.extend(self.candidates.iter().step_by(self.candidates.len() / FEW).map(|&(left, ..)| left));
            let place = self.sample.len() * 2 / 5;
            let (cutoff, mut kept) = (*self.sample.select_nth_unstable(place).1, 0);
            for index in 0..self.candidates.len() {
                self.candidates[kept] = self.candidates[index];
                kept += usize::from(self.candidates[kept].0 <= cutoff);
            }
            self.candidates.truncate(kept);
        }
    }

    /// The number of candidates.
    pub(super) fn found(&self) -> usize {
        self.candidates.len()
    }

    /// The coefficients of a candidate in the basis of the lattice.
    pub(super) fn coefficients(&self, index: usize, n: usize) -> Vec<i64> {
        let (_, u, v) = self.candidates[index];
        let mut coefficients = vec![0; n];
        for (list, mut entry, sign) in
            [(0, usize::from(u), 1), (1, usize::from(v.div_ceil(2)), if v % 2 == 1 { -1 } else { 1 })]
        {
            while entry != 0 {
                let step: Step = self.lists[list][entry];
                coefficients[usize::from(step.vector)] += sign * i64::from(step.coefficient.signum());
                entry = step.parent.into();
            }
        }
        coefficients
    }

    /// The entries of the second list with both signs: 0, v₁, −v₁, v₂, −v₂, …
    fn signed_entries(&self) -> usize {
        2 * self.lists[1].len() - 1
    }

    /// Embeds both lists, scaled to suit single precision. Returns the logarithm of the factor taken out of norms.
    fn place_points(&mut self, lattice: &Lattice) -> f64 {
        let (n, entries) = (lattice.degree(), self.signed_entries().next_multiple_of(GROUP));
        let unit = (lattice.points().row(n / 2).iter().map(|a| a * a).sum::<f64>() / n as f64).sqrt();
        let move_of = |step: &Step| {
            let factor = f64::from(step.coefficient.signum()) / unit;
            lattice.points().row(step.vector.into()).iter().map(move |a| (a * factor) as f32).enumerate()
        };
        let [first, second] = &mut self.points;
        first.clear();
        first.resize(n, 0.0);
        for step in &self.lists[0][1..] {
            move_of(step).for_each(|(k, a)| first.push(first[usize::from(step.parent) * n + k] + a));
        }
        second.clear();
        second.resize(n * entries, 0.0);
        for (entry, step) in self.lists[1].iter().enumerate().skip(1) {
            for (k, a) in move_of(step) {
                let value = second[k * entries + (2 * usize::from(step.parent)).saturating_sub(1)] + a;
                second[k * entries + 2 * entry - 1..][..2].copy_from_slice(&[value, -value]);
            }
        }
        n as f64 * unit.ln()
    }
}

/// The logarithms of the norms of all differences, up to a constant.
#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn measure_norms(sieve: &mut Sieve, n: usize, r1: usize) {
    let entries = sieve.points[1].len() / n;
    sieve.sizes.resize(sieve.lists[0].len() * entries / GROUP, [0; GROUP]);
    sieve.norms.resize(entries, 0.0);
    let (norms, place) = (&mut sieve.norms[..entries], |k: usize| &sieve.points[1][k * entries..][..entries]);
    for (index, u) in sieve.points[0].chunks_exact(n).enumerate() {
        norms.fill(1.0);
        if r1 % 2 == 1 {
            let (x, v) = (u[0], place(0));
            for i in 0..entries {
                norms[i] = x - v[i];
            }
        }
        for k in (r1 % 2..n).step_by(2) {
            let (x, y, v, w) = (u[k], u[k + 1], place(k), place(k + 1));
            for i in 0..entries {
                let (a, b) = (x - v[i], y - w[i]);
                norms[i] *= if k < r1 { a * b } else { a * a + b * b };
            }
        }
        // The exponent and three bits of the mantissa: a logarithm to the base 2.
        let sizes = &mut sieve.sizes.as_flattened_mut()[index * entries..][..entries];
        for i in 0..entries {
            sizes[i] = (norms[i].abs().to_bits() >> 20) as i16;
        }
    }
}

/// Makes candidates of the differences whose size is at most `cutoff`.
#[multiversion(targets("x86_64+avx2+bmi1", "aarch64+neon"))]
fn collect_below(sieve: &mut Sieve, groups: usize, cutoff: i16, shift: i16) {
    for (u, row) in sieve.sizes.chunks_exact(groups).enumerate() {
        for (group, sizes) in row.iter().enumerate() {
            let mut small = 0u32;
            for (i, &size) in sizes.iter().enumerate() {
                small |= u32::from(size <= cutoff) << i;
            }
            while small != 0 {
                let i = small.trailing_zeros() as usize;
                sieve.candidates.push((sizes[i].saturating_add(shift), u as u16, (group * GROUP + i) as u16));
                small &= small - 1;
            }
        }
    }
}

/// The residues of both lists, from those of the basis.
#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn reduce_lists(sieve: &mut Sieve, moduli: &Row) {
    #[inline(always)]
    fn subtract(difference: &mut Row, a: &Row, b: &Row, moduli: &Row) {
        for i in 0..WIDTH {
            difference[i] = a[i].wrapping_sub(b[i]).wrapping_add(if a[i] < b[i] { moduli[i] } else { 0 });
        }
    }
    // The residues of the basis are followed by those of its negative.
    let (n, basis) = (sieve.basis_residues.len(), &mut sieve.basis_residues);
    basis.resize(2 * n, [0; WIDTH]);
    let (plus, minus) = basis.split_at_mut(n);
    for (minus, plus) in minus.iter_mut().zip(plus) {
        subtract(minus, &[0; WIDTH], plus, moduli);
    }
    for (side, (list, residues)) in sieve.lists.iter().zip(&mut sieve.residues).enumerate() {
        residues.resize(residues.len().max((side + 1) * list.len()), [0; WIDTH]);
        let row_of = |entry: usize| if side == 0 { entry } else { (2 * entry).saturating_sub(1) };
        for (entry, step) in list.iter().enumerate().skip(1) {
            let (done, rest) = residues.split_at_mut(row_of(entry));
            let opposite = &basis[usize::from(step.vector) + if step.coefficient > 0 { n } else { 0 }];
            subtract(&mut rest[0], &done[row_of(step.parent.into())], opposite, moduli);
            if let (1, [row, negative, ..]) = (side, rest) {
                subtract(negative, &[0; WIDTH], row, moduli);
            }
        }
    }
    basis.truncate(n);
}

/// Takes from each candidate the logarithms of the primes that divide it, among those whose residues are at hand.
#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn subtract_logs(sieve: &mut Sieve, logs: &Row) {
    let [first, second] = &sieve.residues;
    for (left, u, v) in &mut sieve.candidates {
        let (a, b, mut sum) = (&first[usize::from(*u)], &second[usize::from(*v)], 0u16);
        for i in 0..WIDTH {
            sum = sum.wrapping_add(logs[i] & u16::from(a[i] == b[i]).wrapping_neg());
        }
        *left = left.wrapping_sub_unsigned(sum);
    }
}
