//! Picks out the short vectors of an ideal whose norms are nearly smooth, without computing a norm exactly.
//!
//! The candidates are the differences u − v, for u and v in two short lists that use disjoint basis vectors. A prime of
//! degree one divides u − v when u and v have the same residue there, so one vector comparison tests sixteen primes
//! ("lanes"). The candidates are thinned twice on the way: by their norms, and by what the smallest primes leave.

use super::lattice::Lattice;
use super::prime::Prime;
use crate::Integer;
use multiversion::multiversion;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

const WIDTH: usize = 16;
type Block = [u16; WIDTH];

/// Logarithms are counted in eighths of a bit.
const UNITS_PER_NAT: f64 = 8.0 / std::f64::consts::LN_2;
/// What a candidate may have left for prime powers and primes of higher degree, which have no lanes.
const SLACK: i32 = 8 * 9;
/// The blocks of small primes that the first pass tests.
const HEAD: usize = 16;
/// One candidate in this many goes on to the other primes.
const THINNING: usize = 8;
/// A lattice is too skew if its middle basis vector has this many times the squared length of the first.
const MOST_SKEW: f32 = 200.0;
/// Coordinates are cut into pieces of this many bits, so that sums of products with residues are exact in doubles.
const LIMB: u32 = 30;

/// The primes of degree one and norm below 2¹⁶ in a factor base.
pub(super) struct Lanes {
    /// The index of each in the factor base, increasing.
    pub(super) primes: Vec<usize>,
    moduli: Vec<Block>,
    logs: Vec<Block>,
    /// For each block, the residues of the basis of the order.
    forms: Vec<[f64; WIDTH]>,
}

impl Lanes {
    pub(super) fn new(n: usize, primes: &[Prime]) -> Self {
        let has_lane = |&i: &usize| primes[i].form().is_some_and(|(q, _)| q.get() < 1 << 16);
        let chosen: Vec<usize> = (0..primes.len()).filter(has_lane).collect();
        let blocks = chosen.len().div_ceil(WIDTH);
        let (mut moduli, mut logs) = (vec![[1; WIDTH]; blocks], vec![[0; WIDTH]; blocks]);
        let mut forms = vec![[0.0; WIDTH]; blocks * n];
        for (lane, (q, form)) in chosen.iter().filter_map(|&i| primes[i].form()).enumerate() {
            moduli.as_flattened_mut()[lane] = q.get() as u16;
            logs.as_flattened_mut()[lane] = (f64::from(q.get()).ln() * UNITS_PER_NAT).round() as u16;
            form.iter().enumerate().for_each(|(j, &r)| forms[lane / WIDTH * n + j][lane % WIDTH] = r.into());
        }
        Lanes { primes: chosen, moduli, logs, forms }
    }

    /// The sum of the logarithms of those of `primes` that have lanes: in the head, and in all.
    fn log_of(&self, primes: impl Iterator<Item = usize>) -> (i32, i32) {
        primes.filter_map(|prime| self.primes.binary_search(&prime).ok()).fold((0, 0), |(head, all), lane| {
            let log = i32::from(self.logs.as_flattened()[lane]);
            (head + if lane < HEAD * WIDTH { log } else { 0 }, all + log)
        })
    }
}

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
type Candidate = (i16, u8, u8);

/// The buffers of the sieve, which serve one lattice after another.
#[derive(Default)]
pub(super) struct Sieve {
    /// Combinations of the even and of the odd basis vectors, up to sign. Each starts with zero.
    lists: [Vec<Step>; 2],
    queue: BinaryHeap<Reverse<(u32, Step)>>,
    /// The embeddings of the first list by entry, and of the second by place. The second has both signs.
    points: [Vec<f32>; 2],
    basis_residues: Vec<Block>,
    residues: [Vec<Block>; 2],
    sizes: Vec<i32>,
    candidates: Vec<Candidate>,
    limbs: Vec<f64>,
}

impl Sieve {
    /// Lists the shortest vectors, `length` ≤ 127 in all. False if they are too lopsided: within a subfield, perhaps.
    pub(super) fn choose_lists(&mut self, lattice: &Lattice, length: usize) -> bool {
        let n = lattice.degree();
        let norms: Vec<f32> = lattice.relative_lengths();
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
            let further = Step { parent, vector: step.vector, coefficient: c + c.signum() };
            self.queue.push(key(norm + f32::from(2 * c.abs() + 1) * norms[i], further));
            for j in (i + 2..n).step_by(2) {
                let steps = [1, -1].map(|coefficient| Step { parent, vector: j as u8, coefficient });
                self.queue.extend(steps.map(|step| key(norm + norms[j], step)));
            }
        }
        n == 1 || (reach >= n / 2 && 8 * self.lists[1].len() > length + 8)
    }

    /// Finds the candidates among the differences of the lists, most promising first.
    ///
    /// `divisors` are the primes of the ideal, and `r1` is the number of real places.
    pub(super) fn run(&mut self, lanes: &Lanes, lattice: &Lattice, r1: usize, divisors: impl Iterator<Item = usize>) {
        let (head_offset, offset) = lanes.log_of(divisors);
        let ln_scale = self.place_points(lattice);
        let shift = (ln_scale * UNITS_PER_NAT) as i32 - 8 * (127 + (lattice.degree() - r1) as i32 / 2);
        keep_small_norms(self, lattice.degree(), r1, shift + head_offset);
        let limbs = split_coordinates(lattice.basis().entries(), &mut self.limbs);
        reduce_basis(lanes, lattice.degree(), limbs, &self.limbs, &mut self.basis_residues);
        reduce_lists(self, lanes);
        let blocks = lanes.moduli.len();
        subtract_logs(self, lanes, 0..blocks.min(HEAD));
        if blocks > HEAD && !self.candidates.is_empty() {
            let kept = self.candidates.len() / THINNING;
            self.candidates.select_nth_unstable(kept);
            self.candidates.truncate(kept + 1);
            subtract_logs(self, lanes, HEAD..blocks);
        }
        self.candidates.retain(|&(left, ..)| i32::from(left) + offset - head_offset <= SLACK);
        self.candidates.sort_unstable_by_key(|&(_, u, v)| (u16::from(u) + u16::from(v / 2), u, v));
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
            [(0, usize::from(u), 1), (1, v.div_ceil(2).into(), if v % 2 == 1 { -1 } else { 1 })]
        {
            while entry != 0 {
                let step: Step = self.lists[list][entry];
                coefficients[usize::from(step.vector)] += sign * i64::from(step.coefficient.signum());
                entry = step.parent.into();
            }
        }
        coefficients
    }

    /// The primes with lanes that divide a candidate.
    pub(super) fn divisors(&self, index: usize, lanes: &Lanes) -> Vec<usize> {
        let ((_, u, v), blocks) = (self.candidates[index], lanes.moduli.len());
        let row = |list: usize, entry: u8| &self.residues[list][usize::from(entry) * blocks..][..blocks];
        let mut divisors = Vec::with_capacity(24);
        for ((a, b), primes) in row(0, u).iter().zip(row(1, v)).zip(lanes.primes.chunks(WIDTH)) {
            if a.iter().zip(b).fold(false, |any, (a, b)| any | (a == b)) {
                divisors.extend(primes.iter().enumerate().filter(|&(i, _)| a[i] == b[i]).map(|(_, &prime)| prime));
            }
        }
        divisors
    }

    /// The entries of the second list with both signs: 0, v₁, −v₁, v₂, −v₂, …
    fn signed_entries(&self) -> usize {
        2 * self.lists[1].len() - 1
    }

    /// Embeds both lists, scaled to suit single precision. Returns the logarithm of the factor taken out of norms.
    fn place_points(&mut self, lattice: &Lattice) -> f64 {
        let (n, entries) = (lattice.degree(), self.signed_entries().next_multiple_of(8));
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

/// Makes candidates of the differences whose norm is well below the average. Their logarithms are moved by `shift`.
#[multiversion(targets("x86_64+avx2+fma", "aarch64+neon"))]
fn keep_small_norms(sieve: &mut Sieve, n: usize, r1: usize, shift: i32) {
    let count = sieve.signed_entries();
    let entries = count.next_multiple_of(8);
    let second = sieve.points[1].as_chunks::<8>().0;
    sieve.sizes.clear();
    for u in sieve.points[0].chunks(n) {
        for block in 0..entries / 8 {
            let difference = |k: usize| second[k * (entries / 8) + block].map(|a| u[k] - a);
            let mut norms = [1.0f32; 8];
            for k in 0..r1 {
                let a = difference(k);
                norms = std::array::from_fn(|i| norms[i] * a[i].abs());
            }
            for k in (r1..n).step_by(2) {
                let (a, b) = (difference(k), difference(k + 1));
                norms = std::array::from_fn(|i| norms[i] * (a[i] * a[i] + b[i] * b[i]));
            }
            // The exponent and three bits of the mantissa: a logarithm to the base 2.
            sieve.sizes.extend(norms.map(|a| (a.to_bits() >> 20) as i32));
        }
    }
    let total: i32 = sieve.sizes[entries..].chunks(entries).map(|row| row[..count].iter().sum::<i32>()).sum();
    let mean = total / ((sieve.lists[0].len() - 1) * count).max(1) as i32;
    let cutoff = if sieve.sizes.len() < 400 { i32::MAX } else { mean - (3 * n as i32 - 6).min(32) };
    sieve.candidates.resize(sieve.sizes.len() + 1, (0, 0, 0));
    let mut kept = 0;
    for (u, row) in sieve.sizes.chunks(entries).enumerate() {
        for (v, &size) in row[..count].iter().enumerate() {
            sieve.candidates[kept] = ((size + shift) as i16, u as u8, v as u8);
            kept += usize::from((size <= cutoff) & ((u != 0) | (v % 2 == 1)));
        }
    }
    sieve.candidates.truncate(kept);
}

/// Writes the limbs of the coordinates, the top limbs of all first. Returns the number of limbs.
fn split_coordinates(coordinates: &[Integer], limbs: &mut Vec<f64>) -> usize {
    limbs.clear();
    limbs.extend(coordinates.iter().map(Integer::to_f64));
    if limbs.iter().all(|a| a.abs() < f64::from(1 << LIMB)) {
        return 1;
    }
    let count = coordinates.iter().map(Integer::bits).max().unwrap_or(0).div_ceil(LIMB.into()) as u32;
    limbs.clear();
    for limb in (0..count).rev() {
        let piece = |a: &Integer| f64::from(a.sign()) * (&a.abs() >> (limb * LIMB)).mod_u64(1 << LIMB) as f64;
        limbs.extend(coordinates.iter().map(piece));
    }
    count as usize
}

/// The residues of each basis vector in all lanes. Every number met is an integer below 2⁵², so all is exact.
#[multiversion(targets("x86_64+avx2+fma", "aarch64+neon"))]
fn reduce_basis(lanes: &Lanes, n: usize, count: usize, limbs: &[f64], residues: &mut Vec<Block>) {
    // Adding this rounds to an integer, which then stands in the low bits.
    const ROUND: f64 = (3u64 << 51) as f64;
    let blocks = lanes.moduli.len();
    residues.resize(n * blocks, [0; WIDTH]);
    for (block, (moduli, forms)) in lanes.moduli.iter().zip(lanes.forms.chunks(n)).enumerate() {
        let q = moduli.map(f64::from);
        let inverse = q.map(f64::recip);
        for vector in 0..n {
            let mut sum = [0.0; WIDTH];
            for limb in 0..count {
                sum = sum.map(|a| a * f64::from(1 << LIMB));
                for (&c, form) in limbs[(limb * n + vector) * n..][..n].iter().zip(forms) {
                    sum = std::array::from_fn(|i| sum[i] + c * form[i]);
                }
                sum = std::array::from_fn(|i| sum[i] - (sum[i] * inverse[i] + ROUND - ROUND) * q[i]);
            }
            residues[vector * blocks + block] =
                std::array::from_fn(|i| (sum[i] + if sum[i] < 0.0 { q[i] } else { 0.0 } + ROUND).to_bits() as u16);
        }
    }
}

/// The residues of both lists in all lanes.
#[multiversion(targets("x86_64+avx2+fma", "aarch64+neon"))]
fn reduce_lists(sieve: &mut Sieve, lanes: &Lanes) {
    let width = lanes.moduli.len() * WIDTH;
    let (moduli, basis) = (lanes.moduli.as_flattened(), sieve.basis_residues.as_flattened());
    let subtract = |a: u16, b: u16, q: u16| a.wrapping_sub(b).wrapping_add(if a < b { q } else { 0 });
    for (side, (list, residues)) in sieve.lists.iter().zip(&mut sieve.residues).enumerate() {
        let rows = if side == 0 { list.len() } else { 2 * list.len() - 1 };
        residues.resize(residues.len().max(rows * lanes.moduli.len()), [0; WIDTH]);
        let row_of = |entry: usize| if side == 0 { entry } else { (2 * entry).saturating_sub(1) };
        for (entry, step) in list.iter().enumerate().skip(1) {
            let (done, rest) = residues.as_flattened_mut().split_at_mut(row_of(entry) * width);
            let (row, rest) = rest.split_at_mut(width);
            let parent = &done[row_of(step.parent.into()) * width..][..width];
            let terms = parent.iter().zip(&basis[usize::from(step.vector) * width..][..width]).zip(moduli);
            if step.coefficient > 0 {
                row.iter_mut().zip(terms).for_each(|(r, ((&a, &b), &q))| *r = subtract(a, q.wrapping_sub(b), q));
            } else {
                row.iter_mut().zip(terms).for_each(|(r, ((&a, &b), &q))| *r = subtract(a, b, q));
            }
            if side == 1 {
                rest.iter_mut().zip(row.iter().zip(moduli)).for_each(|(r, (&a, &q))| *r = subtract(0, a, q));
            }
        }
    }
}

/// Takes from each candidate the logarithms of the primes in these blocks that divide it.
#[multiversion(targets("x86_64+avx2+fma", "aarch64+neon"))]
fn subtract_logs(sieve: &mut Sieve, lanes: &Lanes, range: std::ops::Range<usize>) {
    let (blocks, logs) = (lanes.moduli.len(), lanes.logs[range.clone()].as_flattened());
    for (left, u, v) in &mut sieve.candidates {
        let row =
            |list: usize, entry: u8| sieve.residues[list][usize::from(entry) * blocks..][range.clone()].as_flattened();
        let terms = row(0, *u).iter().zip(row(1, *v)).zip(logs);
        let sum = terms.fold(0u16, |sum, ((a, b), &log)| sum.wrapping_add(if a == b { log } else { 0 }));
        *left = left.wrapping_sub_unsigned(sum);
    }
}
