//! The sieve on a quartic over a number field.
//!
//! The integers are listed by size, and a task takes one block of them as x. At each prime of degree one it has a row
//! of bits for each residue of z, so that one z is sieved as it is over Q, whatever the degree of the field.

use super::integers::{Integers, TOLERANCE, residue};
use crate::algebra::{Ring, primes_after};
use crate::flint::word::WordModulus;
use crate::model::search::lattice::{log_ball_volume, short_vectors};
use crate::model::search::residues::Residues;
use crate::model::search::sieve::{LEAST_GAIN, Squares};
use crate::model::search::tasks::{Goal, Search};
use crate::model::{Model, binary};
use crate::number_field::{Arithmetic, BaseField, FieldElement};
use crate::{Control, Error, Integer, Rational, Result};
use multiversion::multiversion;
use std::collections::btree_map::{BTreeMap, Entry};

/// The words of a row.
const WORDS: usize = 32;
const BLOCK: usize = 64 * WORDS;
/// The most integers that are listed. Each takes about 50 bytes.
const MAX_INTEGERS: f64 = 4e6;
/// The most primes that have rows. They are below 2⁸.
const MAX_TABLES: usize = 24;
/// Sieving primes are sought up to here, if smaller ones are useless.
const LARGEST_PRIME: u64 = 2000;
/// The nanoseconds to apply a row, and to follow up a pair that all rows leave.
const ROW_TIME: f64 = 2.5;
const SURVIVOR_TIME: f64 = 60.0;

type Row = [u64; WORDS];
type Coordinates = [i32; BaseField::MAX_DEGREE];

/// The bound at which the list of the integers is full.
pub(super) fn largest_bound(integers: &Integers) -> f64 {
    let d = integers.field.degree() as f64;
    ((MAX_INTEGERS.ln() + integers.log_covolume - log_ball_volume(d as usize)) / d).exp().min(MAX_INTEGERS / 2.0)
        / (2.0 * d).sqrt()
}

/// The points above (x : z).
pub(super) fn points_above(
    model: &Model<BaseField>,
    x: &FieldElement,
    z: &FieldElement,
) -> Result<Vec<Vec<FieldElement>>> {
    let (k, c) = (model.ring(), model.coefficients());
    let Some(root) = k.nth_root(&binary::evaluate(k, &binary::complete_square(k, c), x, z), 2)? else {
        return Ok(Vec::new());
    };
    let (cross_term, half) = (binary::evaluate(k, &c[..3], x, z), k.embed(&Rational::new(1, 2)));
    let mut roots = vec![k.neg(&root), root];
    roots.sort_by_cached_key(|root| k.coordinates(root));
    roots.dedup();
    Ok(roots.iter().map(|root| vec![x.clone(), k.mul(&k.sub(root, &cross_term), &half), z.clone()]).collect())
}

/// A prime of degree one.
struct Prime {
    squares: Squares,
    /// The residues of the basis.
    images: Vec<u64>,
}

impl Prime {
    fn residue(&self, a: &Coordinates) -> u32 {
        let sum: i64 = a.iter().zip(&self.images).map(|(&c, &image)| i64::from(c) * image as i64).sum();
        self.squares.modulus.reduce((u64::from(self.squares.modulus.get()) << 48).wrapping_add_signed(sum))
    }

    /// The smallest coordinates of a point may both lie in a prime.
    fn allows(&self, x: u32, z: u32) -> bool {
        (x, z) == (0, 0) || self.squares.allows(x, z)
    }

    /// The row of each residue of z, for a block of x.
    fn rows(&self, block: &[Coordinates]) -> Vec<Row> {
        let p = self.squares.modulus.get();
        let mut classes = vec![[0; WORDS]; p as usize];
        block.iter().enumerate().for_each(|(i, x)| classes[self.residue(x) as usize][i / 64] |= 1u64 << (i % 64));
        let row = |z: u32| {
            let allowed = classes.iter().zip(0..).filter(|(_, x)| self.allows(*x, z));
            allowed.fold([0; WORDS], |row: Row, (class, _)| std::array::from_fn(|i| row[i] | class[i]))
        };
        (0..p).map(row).collect()
    }
}

struct Sieve<'a> {
    model: &'a Model<BaseField>,
    integers: &'a Integers,
    /// The largest sum of squares of a pair.
    limit: f64,
    /// 0, and one of each pair ± of the other integers, ascending, with their sums of squares.
    list: Vec<(f64, Coordinates)>,
    /// Those with rows come first.
    primes: Vec<Prime>,
    tables: usize,
    /// For each integer of the list, its residues at the primes with rows.
    residues: Vec<u8>,
}

/// Pairs of integers above which the quartic has a point, among them the smallest of each up to the bound; or the first.
pub(super) fn pairs(
    model: &Model<BaseField>,
    integers: &Integers,
    bound: f64,
    goal: Goal,
    control: &Control,
) -> Result<Vec<Vec<Integer>>> {
    let limit = 2.0 * model.ring().degree() as f64 * bound * bound;
    let short =
        short_vectors(&integers.ball(1, limit)).ok_or_else(|| Error::internal("the integers are not reduced"))?;
    let mut list: Vec<_> =
        short.into_iter().chain([Coordinates::default()]).map(|a| (integers.square(&|i| a[i].into()), a)).collect();
    control.check()?;
    list.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    let (count, pairs) = (list.len() as f64, integers.log_count(2, bound).exp());
    let primes = sieving_primes(model, integers, pairs.log2().clamp(0.0, 24.0) + 10.0);
    let (blocks, mut survivors, mut tables) = ((2.0 * count / BLOCK as f64).ceil(), pairs, 0);
    for prime in primes.iter().take(MAX_TABLES).take_while(|prime| prime.squares.modulus.get() < 1 << 8) {
        let (p, left) = (f64::from(prime.squares.modulus.get()), survivors * (-prime.squares.gain).exp2());
        let time = blocks * (5.0 * p * p + count * ROW_TIME / 2.0) + 15.0 * count;
        if (survivors - left) * SURVIVOR_TIME < time {
            break;
        }
        (survivors, tables) = (left, tables + 1);
    }
    let residues = list.iter().flat_map(|(_, a)| primes[..tables].iter().map(|prime| prime.residue(a) as u8)).collect();
    Sieve { model, integers, limit: limit * (1.0 + 1e-6), list, primes, tables, residues }.points(goal, control)
}

/// Primes, ascending, that take so many bits from the number of pairs.
fn sieving_primes(model: &Model<BaseField>, integers: &Integers, mut bits: f64) -> Vec<Prime> {
    let k = model.ring();
    let quartic = binary::complete_square(k, model.coefficients());
    let scale = k.integer(&quartic.iter().fold(Integer::ONE, |all, c| all.lcm(&k.denominator(c))).pow(2));
    let quartic: Vec<_> = quartic.iter().map(|c| k.coordinates(&k.mul(c, &scale)).0).collect();
    let mut primes = Vec::new();
    for p in primes_after(2).take_while(|&p| p < LARGEST_PRIME) {
        let Some(modulus) = WordModulus::new(p).filter(|_| bits > 0.0) else { break };
        for images in integers.images(p, 1) {
            let squares = Squares::new(
                std::array::from_fn(|i| residue(&Residues::new(p, 1), &quartic[i], &images)),
                p as u32,
                modulus,
            );
            if squares.gain > LEAST_GAIN {
                bits -= squares.gain;
                primes.push(Prime { squares, images });
            }
        }
    }
    primes
}

/// The pairs of a position in the block and an index of z, below `count`, that all rows leave.
#[multiversion(targets("x86_64+avx2"))]
fn sift(rows: &[Vec<Row>], residues: &[u8], (length, count): (usize, usize), visit: &mut dyn FnMut(usize, usize)) {
    let all: Row =
        std::array::from_fn(|i| u64::MAX.checked_shr((64 * (i + 1)).saturating_sub(length) as u32).unwrap_or(0));
    for z in 0..count {
        let mut bits = all;
        for (rows, &residue) in rows.iter().zip(&residues[z * rows.len()..]) {
            let row = &rows[usize::from(residue)];
            for i in 0..WORDS {
                bits[i] &= row[i];
            }
        }
        if bits.iter().fold(0, |any, word| any | word) != 0 {
            for (i, mut word) in { bits }.into_iter().enumerate() {
                while word != 0 {
                    visit(64 * i + word.trailing_zeros() as usize, z);
                    word &= word - 1;
                }
            }
        }
    }
}

impl Search for Sieve<'_> {
    type Point = Vec<Integer>;

    fn tasks(&self) -> u64 {
        self.list.len().div_ceil(BLOCK / 2) as u64
    }

    fn run(&self, task: u64, control: &Control) -> Result<Vec<Vec<Integer>>> {
        let (part, d) =
            (self.list.chunks(BLOCK / 2).nth(task as usize).unwrap_or_default(), self.model.ring().degree());
        let block: Vec<Coordinates> = part.iter().flat_map(|(_, x)| [*x, x.map(|c| -c)]).collect();
        let rows: Vec<_> = self.primes[..self.tables].iter().map(|prime| prime.rows(&block)).collect();
        let (count, mut candidates) =
            (self.list.partition_point(|(size, _)| size + part[0].0 <= self.limit), Vec::new());
        sift(&rows, &self.residues, (block.len(), count), &mut |i, j| {
            let (x, (size, z)) = (&block[i], (part[i / 2].0 + self.list[j].0, &self.list[j].1));
            let allows = |prime: &Prime| prime.allows(prime.residue(x), prime.residue(z));
            if size > 0.0 && size <= self.limit && self.primes[self.tables..].iter().all(allows) {
                candidates.push((size, i, j));
            }
        });
        // A small point has many multiples. Each point is tested once, and only its smallest pairs are kept.
        candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut known, mut pairs) = (BTreeMap::new(), Vec::new());
        for (size, i, j) in candidates {
            control.check()?;
            let pair: Vec<Integer> = block[i][..d].iter().chain(&self.list[j].1[..d]).map(|&c| c.into()).collect();
            let least = match known.entry(self.integers.ratios(&pair)) {
                Entry::Occupied(entry) => *entry.get(),
                Entry::Vacant(entry) => {
                    let elements = self.integers.elements(&pair);
                    *entry.insert(if points_above(self.model, &elements[0], &elements[1])?.is_empty() {
                        0.0
                    } else {
                        size
                    })
                }
            };
            pairs.extend((size <= least * TOLERANCE).then_some(pair));
        }
        Ok(pairs)
    }
}
