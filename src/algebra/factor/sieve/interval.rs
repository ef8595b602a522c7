//! The values of a form on its interval that are smooth but for one large prime.
//!
//! Each position has a byte, to which the logarithms of its primes are added. It starts so that the top bit is set
//! once they are enough. Only the exact division that follows makes a relation.

use super::base::{FIRST_ODD, FactorBase, SIGN, TWO};
use super::family::Family;
use super::parameters::{LANES, LENGTH};
use super::squares::Relation;
use crate::{Control, Integer, Result};
use multiversion::multiversion;
use std::ops::Range;

/// A hit past the end goes to one of so many spare bytes, which is cheaper than a branch that cannot be predicted.
const SPARE: usize = 512;
/// So many bytes are searched for a top bit at once.
const STRIDE: usize = 128;
/// The bits that are allowed for prime powers and for the rounding of logarithms.
const POWER_SLACK: u64 = 3;
/// So many forms are sieved between two polls.
const FORMS_PER_POLL: usize = 32;

type Bytes = [u8; LENGTH + SPARE];

/// The relations from all the forms whose a is the product of the primes at these indices.
pub(super) fn relations(base: &FactorBase, indices: &[usize], control: &Control) -> Result<Vec<Relation>> {
    let mut interval = Interval::new(base, indices);
    let (mut relations, mut positions) = (Vec::new(), Vec::new());
    let mut bytes: Box<Bytes> = vec![0; LENGTH + SPARE].try_into().expect("the lengths agree");
    for form in 0.. {
        if form % FORMS_PER_POLL == 0 {
            control.check()?;
        }
        interval.sieve(&mut bytes);
        find_top_bits(&bytes[..LENGTH], &mut positions);
        if !positions.is_empty() {
            let c = interval.family.c();
            relations.extend(positions.drain(..).filter_map(|i| interval.relation(&c, i as u32, bytes[i])));
        }
        if !interval.family.advance() {
            break;
        }
    }
    Ok(relations)
}

struct Interval<'a> {
    base: &'a FactorBase,
    indices: &'a [usize],
    family: Family<'a>,
    /// As in the base, but 0 for the primes of a.
    logs: Vec<u8>,
    /// The primes that are sieved, in runs with the same number of hits that are sure to fall inside.
    runs: Vec<(usize, Range<usize>)>,
    /// From this index on, a multiple of [`LANES`], the primes exceed the length.
    first_long: usize,
    start: u8,
}

impl<'a> Interval<'a> {
    fn new(base: &'a FactorBase, indices: &'a [usize]) -> Self {
        let (primes, mut logs, mut runs) = (&base.primes, base.logs.clone(), Vec::new());
        indices.iter().for_each(|&i| logs[i] = 0);
        let mut next = base.parameters.skipped;
        while next < primes.len() {
            let hits = LENGTH / primes[next] as usize;
            let end = next + primes[next..].partition_point(|&p| p as usize * hits <= LENGTH);
            runs.push((hits, next..end));
            next = end;
        }
        let first_long = primes.partition_point(|&p| (p as usize) < LENGTH).next_multiple_of(LANES);
        // The largest value is LENGTH·√(D/32).
        let value_bits = (LENGTH as f64).log2() + (base.discriminant.bits() as f64 - 5.0) / 2.0;
        let threshold = value_bits - (base.large_bound() as f64).log2() - base.parameters.slack;
        let start = 128 - threshold.clamp(1.0, 128.0) as u8;
        Interval { base, indices, family: Family::new(base, indices), logs, runs, first_long, start }
    }

    #[inline(never)]
    fn sieve(&self, bytes: &mut Bytes) {
        bytes.fill(self.start);
        let mut hit = |position: usize, log: u8| bytes[position] = bytes[position].wrapping_add(log);
        for (hits, run) in &self.runs {
            let [first, second] = self.family.roots.each_ref().map(|roots| &roots[run.clone()]);
            let primes = self.base.primes[run.clone()].iter().zip(&self.logs[run.clone()]);
            for ((&first, &second), (&p, &log)) in first.iter().zip(second).zip(primes) {
                let (mut first, mut second) = (first as usize, second as usize);
                for _ in 0..*hits {
                    hit(first % LENGTH, log);
                    hit(second % LENGTH, log);
                    (first, second) = (first.wrapping_add(p as usize), second.wrapping_add(p as usize));
                }
                hit(first.min(LENGTH + first % SPARE), log);
                hit(second.min(LENGTH + second % SPARE), log);
            }
        }
    }

    /// The relation at a position, if what the factor base leaves of the value is small enough.
    fn relation(&self, c: &Integer, position: u32, byte: u8) -> Option<Relation> {
        let (base, Family { a, b, roots, .. }) = (self.base, &self.family);
        let (x, skipped) = (i64::from(position) - LENGTH as i64 / 2, base.parameters.skipped);
        let linear = a * x + b;
        let value = &linear * x + c;
        let (twos, mut rest) = Some(value.abs()).filter(|size| !size.is_zero())?.remove(&2.into());
        let mut divisors = Vec::with_capacity(2 * LANES);
        find_divisors(base, roots, position, 0..skipped, &mut divisors);
        let found: u64 = divisors.iter().map(|&i| base.logs[i]).chain([byte - self.start]).map(u64::from).sum();
        if found + u64::from(base.large_bound().ilog2()) + POWER_SLACK < rest.bits() {
            return None;
        }
        find_divisors(base, roots, position, skipped..self.first_long, &mut divisors);
        find_long_divisors(roots, position, self.first_long..base.primes.len(), &mut divisors);
        let mut columns: Vec<u32> = self.indices.iter().map(|&i| FIRST_ODD + i as u32).collect();
        for &i in divisors.iter().chain(self.indices) {
            let exponent;
            (exponent, rest) = rest.remove(&base.primes[i].into());
            columns.extend(std::iter::repeat_n(FIRST_ODD + i as u32, exponent as usize));
        }
        let large = rest.to_u64().filter(|&large| large <= base.large_bound())?;
        columns.extend(std::iter::repeat_n(TWO, twos as usize + 2).chain((value.sign() < 0).then_some(SIGN)));
        Some(Relation { root: linear * 2 - b, columns, large })
    }
}

#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn find_top_bits(bytes: &[u8], positions: &mut Vec<usize>) {
    for (i, stride) in bytes.as_chunks::<STRIDE>().0.iter().enumerate() {
        if stride.iter().fold(0, |all, byte| all | byte) >= 128 {
            for (j, word) in stride.as_chunks::<8>().0.iter().enumerate() {
                let mut tops = u64::from_le_bytes(*word) & 0x8080_8080_8080_8080;
                while tops != 0 {
                    positions.push(i * STRIDE + 8 * j + tops.trailing_zeros() as usize / 8);
                    tops &= tops - 1;
                }
            }
        }
    }
}

/// The part of a list in whole groups.
#[inline(always)]
fn groups<'a>(list: &'a [u32], range: &Range<usize>) -> &'a [[u32; LANES]] {
    list[range.clone()].as_chunks().0
}

/// Appends the indices of the lanes that are hit. Nearly always there is none, which one vector test shows.
#[inline(always)]
fn push_hits(first_index: usize, is_hit: impl Fn(usize) -> bool, divisors: &mut Vec<usize>) {
    let mut hits = (0..LANES).fold(0u32, |hits, lane| hits | u32::from(is_hit(lane)) << lane);
    while hits != 0 {
        divisors.push(first_index + hits.trailing_zeros() as usize);
        hits &= hits - 1;
    }
}

/// Appends the indices in a range of whole groups at which the position is a root.
#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn find_divisors(
    base: &FactorBase,
    roots: &[Vec<u32>; 2],
    position: u32,
    range: Range<usize>,
    divisors: &mut Vec<usize>,
) {
    let tests = groups(&base.inverses, &range).iter().zip(groups(&base.limits, &range));
    let roots = groups(&roots[0], &range).iter().zip(groups(&roots[1], &range));
    for (i, ((inverses, limits), (first, second))) in tests.zip(roots).enumerate() {
        let is_root = |root: u32, lane: usize| root.abs_diff(position).wrapping_mul(inverses[lane]) <= limits[lane];
        push_hits(range.start + i * LANES, |lane| is_root(first[lane], lane) | is_root(second[lane], lane), divisors);
    }
}

/// The same for primes that exceed the length.
#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn find_long_divisors(roots: &[Vec<u32>; 2], position: u32, range: Range<usize>, divisors: &mut Vec<usize>) {
    for (i, (first, second)) in groups(&roots[0], &range).iter().zip(groups(&roots[1], &range)).enumerate() {
        push_hits(range.start + i * LANES, |lane| (first[lane] == position) | (second[lane] == position), divisors);
    }
}
