//! The sieve over Q, one z at a time.
//!
//! Most classes of x modulo the stride have no 2-adic point, and are skipped. The best moduli are applied to whole
//! blocks of bits, and the others to each x that is left.

use super::signs::nonnegative_ranges;
use super::squares::{LEAST_GAIN, Squares};
use super::table::{BLOCK, Table};
use crate::algebra::{QQ, Rationals, ZZ, primes_after};
use crate::flint::word::WordModulus;
use crate::model::integral::IntegralForm;
use crate::model::search::normalised;
use crate::model::search::tasks::Search;
use crate::model::{Model, binary};
use crate::{Control, Integer, Rational, Result};
use multiversion::multiversion;

/// The power of 2 modulo which g is tested. Smaller powers of odd primes are moduli too.
const EVEN_MODULUS: u32 = 64;
/// The most tables that are applied to every word.
const MAX_TABLES: usize = 28;
/// Sieving primes are sought up to here, if smaller ones are useless.
const LARGEST_PRIME: u64 = 1000;
/// The nanoseconds to apply a table to a block, and to follow up an x that all tables leave.
const BLOCK_TIME: f64 = 2.5;
const SURVIVOR_TIME: f64 = 40.0;
/// The pairs (x, z) in a task, roughly.
const TASK_SIZE: u64 = 1 << 28;

/// The search on a model of degree 2, for the points with done < max(|x|, |z|) ≤ bound.
pub(in crate::model::search) struct Sieve {
    form: IntegralForm,
    cross_terms: Vec<Rational>,
    done: u64,
    bound: u64,
    stride: u32,
    /// For each z modulo [`EVEN_MODULUS`] and each class of x, the bits of every word that it allows.
    masks: Vec<u64>,
    tables: Vec<Table>,
    /// The other moduli, the most selective first.
    others: Vec<Squares>,
    /// Disjoint ranges of x/z, ascending, outside which g is negative.
    ranges: Vec<(f64, f64)>,
}

/// The squares modulo the largest power of p up to [`EVEN_MODULUS`], or modulo p.
fn squares_at(g: &[Integer], content: &Integer, p: u64) -> Option<Squares> {
    let q = p.pow(u64::from(EVEN_MODULUS).ilog(p).max(1));
    let scale = Integer::from(p).pow(content.valuation(&p.into()) & !1);
    Some(Squares::new(std::array::from_fn(|i| (&g[i] / &scale).mod_u64(q)), p as u32, WordModulus::new(q)?))
}

/// The classes of x and their masks. A class should fill a few blocks of a range of this length.
fn even_masks(even: &Squares, length: f64) -> (u32, Vec<u64>) {
    let stride = 1 << ((length / (128 * BLOCK) as f64) as u32).clamp(1, EVEN_MODULUS).ilog2();
    let period = EVEN_MODULUS / stride;
    let mask = |z: u32, r: u32| {
        let bits: u64 = (0..period).map(|b| u64::from(even.allows(b * stride + r, z)) << b).sum();
        (0..stride).fold(0, |mask, copy| mask | bits << (copy * period))
    };
    (stride, (0..EVEN_MODULUS).flat_map(|z| (0..stride).map(move |r| mask(z, r))).collect())
}

impl Sieve {
    /// The bound is below 2³⁰, and the model is smooth.
    pub(in crate::model::search) fn new(model: &Model<Rationals>, done: u64, bound: u64) -> Self {
        let form = IntegralForm::new(model);
        let (g, content, size) = (&form.form, &Integer::content(&form.form), bound as f64);
        let ranges = nonnegative_ranges(g, (bound / 16).max(2).ilog2());
        // The mean length of a row, in which x/z is the tangent of a point on the boundary of a square.
        let position = |t: f64| if t.abs() <= 1.0 { t / 2.0 } else { t.signum() - 0.5 / t };
        let length = size * ranges.iter().map(|&(from, to)| position(to) - position(from)).sum::<f64>();
        let even = squares_at(g, content, 2).expect("the modulus is small");
        let (stride, masks) = even_masks(&even, length / ranges.len().max(1) as f64);
        let pairs = length * size;

        // Enough to leave one pair in 2³⁰, or a few in all.
        let (mut missing, mut others) = (pairs.log2().clamp(4.0, 34.0) - 4.0 - even.gain, Vec::new());
        for p in primes_after(2).take_while(|&p| p < LARGEST_PRIME) {
            if missing < 0.0 {
                break;
            } else if let Some(squares) =
                squares_at(g, content, p).filter(|s| s.gain > LEAST_GAIN || s.forbids_multiples)
            {
                missing -= squares.gain;
                others.push(squares);
            }
        }
        let classes = masks.iter().filter(|&&mask| mask != 0).count() as f64 / f64::from(EVEN_MODULUS);
        let blocks = size * classes * (length / f64::from(stride * 64) / BLOCK as f64 + ranges.len() as f64);
        let time = |squares: &Squares| Table::time(squares, bound) + blocks * BLOCK_TIME;
        others.sort_by(|a, b| (b.gain / time(b)).total_cmp(&(a.gain / time(a))));
        let (mut survivors, mut count) = (pairs * (-even.gain).exp2(), 0);
        for squares in others.iter().take(MAX_TABLES) {
            let left = survivors * (-squares.gain).exp2();
            if (survivors - left) * SURVIVOR_TIME < time(squares) {
                break;
            }
            (survivors, count) = (left, count + 1);
        }
        let tables = others.drain(..count).map(|squares| Table::new(squares, stride, bound)).collect();
        others.sort_by(|a, b| b.gain.total_cmp(&a.gain));
        Sieve {
            form,
            cross_terms: model.coefficients()[..3].to_vec(),
            done,
            bound,
            stride,
            masks,
            tables,
            others,
            ranges,
        }
    }

    fn rows_in_task(&self) -> u64 {
        (TASK_SIZE / self.bound).max(1)
    }

    /// Finishes a block of the class of r, from this word on, for the x in a range.
    #[inline(never)]
    fn sift(
        &self,
        block: &[u64; BLOCK],
        (z, r, start): (i64, u32, i64),
        (low, high): (i64, i64),
        points: &mut Vec<Vec<Rational>>,
    ) {
        let mut occupied = block.iter().enumerate().fold(0u32, |set, (i, &bits)| set | u32::from(bits != 0) << i);
        while occupied != 0 {
            let (mut bits, word) =
                (block[occupied.trailing_zeros() as usize], start + i64::from(occupied.trailing_zeros()));
            while bits != 0 {
                let x = (64 * word + i64::from(bits.trailing_zeros())) * i64::from(self.stride) + i64::from(r);
                if (low..=high).contains(&x) && self.others.iter().all(|s| s.allows(s.residue(x), s.residue(z))) {
                    points.extend(self.points_above(x, z));
                }
                bits &= bits - 1;
            }
            occupied &= occupied - 1;
        }
    }

    /// The points above (x : z), if x and z are coprime.
    #[cold]
    fn points_above(&self, x: i64, z: i64) -> Vec<Vec<Rational>> {
        let Some([x, z]) = normalised(&[x.into(), z.into()]).and_then(|pair| <[Integer; 2]>::try_from(pair).ok())
        else {
            return Vec::new();
        };
        let value = binary::evaluate(&ZZ, &self.form.form, &x, &z);
        let Some(root) = value.exact_root(2) else { return Vec::new() };
        let (x, z, root) = (Rational::from(x), Rational::from(z), Rational::from(root) / &self.form.scale);
        let cross_term = binary::evaluate(&QQ, &self.cross_terms, &x, &z);
        let roots = if root.is_zero() { vec![root] } else { vec![-&root, root] };
        roots.into_iter().map(|root| vec![x.clone(), (root - &cross_term) / 2, z.clone()]).collect()
    }
}

/// The points with this z > 0 and x in these ranges.
#[multiversion(targets("x86_64+avx2"))]
fn sieve_row(sieve: &Sieve, z: i64, ranges: &[(i64, i64)], points: &mut Vec<Vec<Rational>>) {
    let (tables, stride) = (&sieve.tables, sieve.stride);
    let masks = &sieve.masks[(z as u32 % EVEN_MODULUS * stride) as usize..][..stride as usize];
    // For each table: its row, its period, and the position in it.
    let mut cursors: [(&[u64], usize, usize); MAX_TABLES] = [(&[], 0, 0); MAX_TABLES];
    let cursors = &mut cursors[..tables.len()];
    for (cursor, table) in cursors.iter_mut().zip(tables) {
        *cursor = (table.row(table.squares.residue(z)), table.period, 0);
    }
    for &(low, high) in ranges {
        let (first, last) = (low >> (6 + stride.ilog2()), high >> (6 + stride.ilog2()));
        for r in 0..stride {
            if masks[r as usize] == 0 {
                continue;
            }
            for (cursor, table) in cursors.iter_mut().zip(tables) {
                cursor.2 = table.position(r, first);
            }
            let mut start = first;
            while start <= last {
                let mut block = [masks[r as usize]; BLOCK];
                for (row, period, position) in cursors.iter_mut() {
                    let words = &row[*position..][..BLOCK];
                    for i in 0..BLOCK {
                        block[i] &= words[i];
                    }
                    *position = (*position + BLOCK).min((*position + BLOCK).wrapping_sub(*period));
                }
                if block.iter().fold(0, |any, word| any | word) != 0 {
                    sieve.sift(&{ block }, (z, r, start), (low, high), points);
                }
                start += BLOCK as i64;
            }
        }
    }
}

impl Search for Sieve {
    type Point = Vec<Rational>;

    fn tasks(&self) -> u64 {
        if self.ranges.is_empty() { 0 } else { self.bound / self.rows_in_task() + 1 }
    }

    fn run(&self, task: u64, control: &Control) -> Result<Vec<Vec<Rational>>> {
        let (rows, done, bound) = (self.rows_in_task(), self.done as i64, self.bound as f64);
        let mut points = if task == 0 && done == 0 { self.points_above(1, 0) } else { Vec::new() };
        let moduli = self.tables.iter().map(|table| &table.squares).chain(&self.others);
        let (forbidding, mut ranges) = (moduli.filter(|s| s.forbids_multiples).collect::<Vec<_>>(), Vec::new());
        for z in (task * rows).max(1) as i64..((task + 1) * rows).min(self.bound + 1) as i64 {
            if z % 256 == 0 {
                control.check()?;
            }
            if !forbidding.iter().all(|squares| squares.is_unit(squares.residue(z))) {
                continue;
            }
            ranges.clear();
            // An end that matters is below 2³⁰ and has been rounded twice, so it is off by far less than 1.
            let mut next = -bound;
            for (from, to) in &self.ranges {
                let (low, high) = ((from * z as f64 - 2.0).max(next) as i64, (to * z as f64 + 2.0).min(bound) as i64);
                let parts = if z > done {
                    [(low, high), (1, 0)]
                } else {
                    [(low, high.min(-done - 1)), (low.max(done + 1), high)]
                };
                ranges.extend(parts.into_iter().filter(|(low, high)| low <= high));
                next = next.max(high as f64 + 1.0);
            }
            sieve_row(self, z, &ranges, &mut points);
        }
        Ok(points)
    }
}
