//! The sieve proper: for each point of a region, the sum of the logarithms of the primes that divide it.
//!
//! With residues scaled as in `fractions`, a prime divides the point i of the line (u, v) exactly when i ≡ ψ(u) − t(v),
//! where ψ is the residue and t(v) = −ψ(v) − ⌊line/2⌋. So the hits in the plane v are the u with ψ(u) in a window that
//! starts at t(v). The first list is sorted by ψ for a small prime, and put in a hash table for a large one. Either way
//! a prime costs its hits and one pass over each list, whatever the dimension. Hits wait in a bucket for each plane.
//!
//! The vector kernels are indexed loops: closures and iterator adaptors are not reliably inlined into them.

use super::fractions::{Fractions, TURN};
use super::region::{List, Region};
use multiversion::multiversion;
use std::ops::Range;

/// The bytes for a plane with the margins of its lines. Any 16 bits are an index into them.
pub(super) const PLANE_ROOM: usize = 1 << 16;
/// Hits are copied so many at a time, and may overshoot.
const VECTOR: usize = 16;
/// List entries are evaluated so many at a time, in registers.
const RUN: usize = 32;
/// With so few lines in a plane, trying each is faster than a hash table.
const FEW_LINES: usize = 3;
/// A line is this many times longer than the margin that takes the hits just outside a window. A wide margin wastes
/// room in the plane, and a narrow one needs a fine sort.
const LINES_PER_MARGIN: usize = 8;
/// The cells of a sort, for each entry of the list, where the margin does not ask for more.
const CELLS_PER_ENTRY: usize = 2;
/// The same for a hash table, which is kept nearly empty, and its largest size.
const SLOTS_PER_ENTRY: usize = 32;
const SLOTS: usize = 1 << 14;
/// The most pairs of list entries that are tried for a large prime. Only a degenerate one has more.
const PAIRS: usize = 1 << 14;
/// The room in a bucket, relative to the hits that are expected. Further hits are lost.
const HEADROOM: f64 = 1.15;

/// The buffers of the sieve, which serve one region after another.
#[derive(Default)]
pub(super) struct Hits {
    /// The distance between two lines in a plane, and the margin before each.
    pub(super) stride: usize,
    pub(super) margin: usize,
    /// The buckets, each with room for `capacity` places in the plane, and how many each holds.
    places: Vec<u16>,
    capacity: usize,
    counts: Vec<u32>,
    /// For each run of primes with one rounded logarithm: that, and the counts after it.
    runs: Vec<(u8, Vec<u32>)>,
    /// The fractions of ψ on the first list and of t on the second, for the prime at hand.
    values: [Vec<u32>; 2],
    /// Cells of the first list, and the first and last cell of each window.
    cells: [Vec<u32>; 3],
    starts: Vec<u16>,
    keys: Vec<u16>,
    /// The hash table and its chains. Entries count from 1.
    heads: Vec<u16>,
    next: Vec<u16>,
    /// Pairs to try, and hits: each a plane in the high half, and an entry or a place in the low half.
    pairs: Vec<u32>,
    found: Vec<u32>,
}

/// log₂ of a prime, rounded.
pub(super) fn rounded_log(q: u32) -> u8 {
    (u64::from(q).pow(2).ilog2() as u8).div_ceil(2)
}

impl Hits {
    /// Finds the hits of the primes in `lanes`.
    pub(super) fn collect(&mut self, region: &Region, fractions: &Fractions, moduli: &[u32], lanes: Range<usize>) {
        let [lines, planes] = region.lists.each_ref().map(|list| list.length);
        self.margin = (1 << (region.line / LINES_PER_MARGIN).max(1).ilog2()) - 1;
        self.stride = region.line + self.margin;
        let density: f32 = moduli[lanes.clone()].iter().map(|&q| 1.0 / q as f32).sum();
        let expected = HEADROOM * f64::from(density) * (lines * (self.stride + self.margin)) as f64;
        // An odd number of cache lines keeps the ends of the buckets in different sets of the cache.
        self.capacity = ((expected as usize + 4 * VECTOR).div_ceil(2 * VECTOR) | 1) * 2 * VECTOR;
        self.places.resize(self.places.len().max(planes * self.capacity), 0);
        self.counts = vec![0; planes];
        self.runs.clear();
        self.values = [lines, planes].map(|length| vec![0; length.next_multiple_of(RUN)]);
        self.cells = [lines, planes, planes].map(|length| vec![0; length.next_multiple_of(RUN)]);
        self.heads.resize(2 * SLOTS, 0);
        self.next.resize(1 << 16, 0);
        self.pairs.resize(PAIRS, 0);
        self.found.resize(PAIRS, 0);
        let lists = region.lists.each_ref().map(in_runs);
        let mut start = lanes.start;
        while start < lanes.end {
            let log = rounded_log(moduli[start]);
            let end = start + moduli[start..lanes.end].partition_point(|&q| rounded_log(q) == log);
            collect_run(self, region, &lists, fractions, moduli, start..end);
            self.runs.push((log, self.counts.clone()));
            start = end;
        }
    }

    /// The sums in one plane of so many lines, up to the last point.
    pub(super) fn add_up<'a>(&self, v: usize, lines: usize, plane: &'a mut [u8]) -> &'a [u8] {
        let (size, bucket, mut start) = (lines * self.stride, &self.places[v * self.capacity..], 0);
        plane[..size].fill(0);
        for (log, counts) in &self.runs {
            add_log(plane, &bucket[start..counts[v] as usize], *log);
            start = counts[v] as usize;
        }
        &plane[..size]
    }
}

fn add_log(plane: &mut [u8], places: &[u16], log: u8) {
    let plane = &mut plane[..PLANE_ROOM];
    let mut add = |&place: &u16| plane[usize::from(place)] = plane[usize::from(place)].wrapping_add(log);
    let (groups, rest) = places.as_chunks::<8>();
    groups.iter().for_each(|group| group.iter().for_each(&mut add));
    rest.iter().for_each(add);
}

/// The coefficients of a list in runs of `RUN` entries: for each run, those of each axis.
fn in_runs(list: &List) -> Vec<[u32; RUN]> {
    let run = |start: usize| {
        list.coefficients.iter().map(move |axis| std::array::from_fn(|i| axis.get(start + i).map_or(0, |&c| c as u32)))
    };
    (0..list.length).step_by(RUN).flat_map(run).collect()
}

#[multiversion(targets("x86_64+avx2+bmi2", "aarch64+neon"))]
fn collect_run(
    hits: &mut Hits,
    region: &Region,
    lists: &[Vec<[u32; RUN]>; 2],
    fractions: &Fractions,
    moduli: &[u32],
    lanes: Range<usize>,
) {
    let (line, lines, mut factors) = (region.line, region.lists[0].length, Vec::new());
    for lane in lanes {
        if fractions.get(lane, 0) == 0 {
            continue;
        }
        let (q, unit) = (moduli[lane], TURN / f64::from(moduli[lane]));
        // Half a unit is added to ψ, so that its fraction rounds down to it.
        let offsets = [(0.5 * unit) as u32, (-((line / 2) as f64) * unit) as i64 as u32];
        for side in 0..2 {
            let (list, mut coefficients) = (&region.lists[side], &lists[side][..]);
            factors.clear();
            for axis in list.first_axis..list.first_axis + list.coefficients.len() {
                let fraction = fractions.get(lane, axis);
                factors.push(if side == 0 { fraction } else { fraction.wrapping_neg() });
            }
            for values in hits.values[side].as_chunks_mut::<RUN>().0 {
                let (mut sums, own);
                (sums, (own, coefficients)) = ([offsets[side]; RUN], coefficients.split_at(factors.len()));
                for (c, &factor) in own.iter().zip(&factors) {
                    for i in 0..RUN {
                        sums[i] = sums[i].wrapping_add(c[i].wrapping_mul(factor));
                    }
                }
                *values = sums;
            }
        }
        if q as usize <= line * lines {
            by_sorting(hits, line, lines, q, offsets[0]);
        } else if lines <= FEW_LINES {
            by_trial(hits, line, lines, q);
        } else {
            by_hashing(hits, line, lines, q, (line as f64 * unit) as u32);
        }
    }
}

/// The residue that a fraction rounds down to.
#[inline(always)]
fn residue(fraction: u32, q: u32) -> u32 {
    ((u64::from(fraction) * u64::from(q)) >> 32) as u32
}

/// Sorts the places of the lines' first hits by ψ, and copies each window.
#[inline(always)]
fn by_sorting(hits: &mut Hits, line: usize, lines: usize, q: u32, half: u32) {
    let Hits { places, counts, values: [psi, t], starts, keys, .. } = hits;
    let (stride, margin, capacity) = (hits.stride, hits.margin, hits.capacity);
    let shift = (q as usize / (CELLS_PER_ENTRY * lines).max(VECTOR)).clamp(1, margin + 1).ilog2();
    for a in psi.iter_mut() {
        *a = residue(*a, q);
    }
    for a in t.iter_mut() {
        *a = residue(a.wrapping_add(half), q);
    }
    starts.clear();
    starts.resize((q >> shift) as usize + 3, 0);
    let (psi, starts) = (&psi[..lines], &mut starts[..]);
    for &a in psi {
        starts[(a >> shift) as usize + 2] += 1;
    }
    let mut total = 0;
    for start in starts.iter_mut() {
        total += *start;
        *start = total;
    }
    // A window longer than q passes through the list several times.
    let (turns, rest) = ((line as u32 - 1) / q, (line as u32 - 1) % q);
    let length = (turns as usize + 2) * lines;
    keys.resize(keys.len().max(length + VECTOR), 0);
    let keys = &mut keys[..];
    for (u, &a) in psi.iter().enumerate() {
        let start = &mut starts[(a >> shift) as usize + 1];
        keys[usize::from(*start)] = (margin + u * stride + a as usize) as u16;
        *start += 1;
    }
    let (first, later) = keys[..length].split_at_mut(lines);
    for (turn, copy) in later.chunks_exact_mut(lines).enumerate() {
        for (key, earlier) in copy.iter_mut().zip(&*first) {
            *key = earlier.wrapping_add(((turn + 1) * q as usize) as u16);
        }
    }
    for ((bucket, count), &t) in places.chunks_exact_mut(capacity).zip(counts).zip(&*t) {
        let (last, wraps) = (t + rest, u32::from(t + rest >= q));
        let low = usize::from(starts[(t >> shift) as usize]);
        let high = usize::from(starts[((last - wraps * q) >> shift) as usize + 1]) + (turns + wraps) as usize * lines;
        let Some(room) = bucket.get_mut(*count as usize..*count as usize + (high - low) + VECTOR) else { continue };
        *count += (high - low) as u32;
        let window = &keys[low..high + VECTOR];
        let mut k = 0;
        while let (Some(to), Some(from)) = (room[k..].first_chunk_mut::<VECTOR>(), window[k..].first_chunk::<VECTOR>())
        {
            let mut moved = *from;
            for place in &mut moved {
                *place = place.wrapping_sub(t as u16);
            }
            *to = moved;
            k += VECTOR;
        }
    }
}

/// Tries every line, for a prime that is longer than a line.
#[inline(always)]
fn by_trial(hits: &mut Hits, line: usize, lines: usize, q: u32) {
    let Hits { places, counts, values: [psi, t], .. } = hits;
    for (u, &psi) in psi[..lines].iter().enumerate() {
        let start = hits.margin + u * hits.stride;
        for ((bucket, count), &t) in places.chunks_exact_mut(hits.capacity).zip(&mut *counts).zip(&*t) {
            let (i, Some(place)) = (residue(psi.wrapping_sub(t), q) as usize, bucket.get_mut(*count as usize)) else {
                continue;
            };
            *place = (start + i) as u16;
            *count += u32::from(i < line);
        }
    }
}

/// Hashes the lines by ψ into cells at least as wide as a window, and tries those in the cells that each window meets.
#[inline(always)]
fn by_hashing(hits: &mut Hits, line: usize, lines: usize, q: u32, window: u32) {
    let Hits { places, counts, values: [psi, t], cells: [cells, lows, highs], heads, next, pairs, found, .. } = hits;
    let (stride, margin, capacity) = (hits.stride, hits.margin, hits.capacity);
    let (Some(heads), Some(next), Some(pairs), Some(found)) = (
        heads.first_chunk_mut::<{ 2 * SLOTS }>(),
        next.first_chunk_mut::<{ 1 << 16 }>(),
        pairs.first_chunk_mut::<PAIRS>(),
        found.first_chunk_mut::<PAIRS>(),
    ) else {
        return;
    };
    let slots = ((1 << 16) / ((window >> 16) + 2)).clamp(1, (SLOTS_PER_ENTRY * lines).min(SLOTS) as u32);
    for (cell, &a) in cells.iter_mut().zip(&*psi) {
        *cell = ((a >> 16) * slots) >> 16;
    }
    for ((low, high), &a) in lows.iter_mut().zip(highs.iter_mut()).zip(&*t) {
        *low = ((a >> 16) * slots) >> 16;
        let end = ((a.wrapping_add(window) >> 16) * slots) >> 16;
        // The cell after the last is always empty.
        *high = if end == *low { slots } else { end };
    }
    for (u, &cell) in cells[..lines].iter().enumerate() {
        next[usize::from(u as u16 + 1)] = std::mem::replace(&mut heads[cell as usize % (2 * SLOTS)], u as u16 + 1);
    }
    // No branch depends on whether a pair is there, or is a hit: it is written anyway, and counted if it is.
    let mut pending = 0;
    for (v, (&low, &high)) in lows[..counts.len()].iter().zip(&*highs).enumerate() {
        for cell in [low, high] {
            let entry = heads[cell as usize % (2 * SLOTS)];
            pairs[pending.min(PAIRS - 1)] = (v as u32) << 16 | u32::from(entry);
            pending += usize::from(entry != 0);
        }
    }
    let (psi, t, mut total) = (&psi[..], &t[..], 0);
    while pending > 0 {
        for k in 0..std::mem::take(&mut pending).min(PAIRS - 1) {
            let (plane, entry) = (pairs[k] & 0xffff_0000, pairs[k] as u16);
            let u = usize::from(entry) - 1;
            let i = residue(psi[u].wrapping_sub(t[plane as usize >> 16]), q) as usize;
            found[total % PAIRS] = plane | u32::from((margin + u * stride + i) as u16);
            total += usize::from(i < line);
            pairs[pending % PAIRS] = plane | u32::from(next[usize::from(entry)]);
            pending += usize::from(next[usize::from(entry)] != 0);
        }
    }
    let (places, counts) = (&mut places[..], &mut counts[..]);
    for &hit in &found[..total.min(PAIRS)] {
        let v = hit as usize >> 16;
        if (counts[v] as usize) < capacity {
            places[v * capacity + counts[v] as usize] = hit as u16;
            counts[v] += 1;
        }
    }
    for &cell in &cells[..lines] {
        heads[cell as usize % (2 * SLOTS)] = 0;
    }
}
