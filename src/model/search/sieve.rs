//! The points of y² + Py = Q, by a bit sieve for the (x, z) at which g = P² + 4Q is a square modulo many small numbers.
//!
//! For each z, the x are taken by their classes modulo a power of 2, the stride, since most classes have no 2-adic
//! point. In the class of r, bit b of word w stands for x = (64w + b)·stride + r.

use super::{Search, normalised};
use crate::algebra::{Poly, QQ, Rationals, ZZ, primes_after};
use crate::model::integral::IntegralForm;
use crate::model::lattice::divide_exactly;
use crate::model::{Model, binary};
use crate::{Control, Integer, Rational, Result};
use multiversion::multiversion;

/// The words that are sieved at once, in vector registers.
const BLOCK: usize = 32;
/// The power of 2 modulo which g is tested.
const EVEN_MODULUS: u64 = 64;
/// The most tables that are applied to every word.
const MAX_DENSE: usize = 24;
/// Sieving primes are sought up to here, if smaller ones are useless.
const LARGEST_PRIME: u64 = 1000;
/// The pairs (x, z) in a task, roughly.
const TASK_SIZE: u64 = 1 << 28;

/// The pairs (x, z) that one odd modulus allows.
struct Table {
    modulus: u32,
    /// A multiple of the modulus that is at least a block.
    period: usize,
    /// The class of r has the words of the class of 0, so many times r further on.
    shift: u32,
    /// For each z, the words of the class of 0: one period and a block more, or none if no x is allowed.
    rows: Vec<Vec<u64>>,
}

/// Whether g(x, z) is a square modulo a power of p, with x or z prime to p. The rows are for z.
fn allowed_pairs(g: &[Integer], p: u64, modulus: u64) -> Vec<bool> {
    let mut is_square = vec![false; modulus as usize];
    (0..modulus).for_each(|a| is_square[(a * a % modulus) as usize] = true);
    let [a, b, c, d, e] = std::array::from_fn(|i| g[i].mod_u64(modulus));
    let row = |z: u64| {
        let (is_square, [b, c, d, e]) = (&is_square, [b * z, c * z * z, d * z.pow(3), e * z.pow(4)]);
        (0..modulus).map(move |x| {
            is_square[(((((a * x + b) * x + c) * x + d) * x + e) % modulus) as usize]
                && (!z.is_multiple_of(p) || x % p != 0)
        })
    };
    (0..modulus).flat_map(row).collect()
}

impl Table {
    fn new(allowed: &[bool], modulus: usize, stride: usize) -> Self {
        let period = BLOCK.next_multiple_of(modulus);
        let words = |row: &[bool]| {
            // The 64 bits from each position on.
            let (mut window, mut windows) = (0, vec![0; modulus]);
            for i in 0..modulus + 63 {
                window = window >> 1 | u64::from(row[i * stride % modulus]) << 63;
                windows[i.saturating_sub(63)] = window;
            }
            (0..period + BLOCK).map(|word| windows[64 * word % modulus]).collect()
        };
        let rows =
            allowed.chunks(modulus).map(|row| if row.contains(&true) { words(row) } else { Vec::new() }).collect();
        let shift = (0..modulus).find(|shift| 64 * stride * shift % modulus == 1).unwrap_or(0);
        Table { modulus: modulus as u32, period, shift: shift as u32, rows }
    }

    #[inline(always)]
    fn row(&self, z: u64) -> &[u64] {
        &self.rows[(z as u32 % self.modulus) as usize]
    }

    /// Where in a row this word of the class of r is.
    #[inline(always)]
    fn position(&self, r: u32, word: i64) -> usize {
        (word as i32 + (r * self.shift) as i32).rem_euclid(self.modulus as i32) as usize
    }
}

/// The search on a model of degree 2.
pub(super) struct Sieve {
    form: IntegralForm,
    cross_terms: Vec<Rational>,
    bound: u64,
    stride: u32,
    /// For each z modulo [`EVEN_MODULUS`] and each class of x, the bits of every word that it allows.
    masks: Vec<u64>,
    /// The most selective first.
    tables: Vec<Table>,
    /// How many tables leave most words empty.
    dense: usize,
    /// Disjoint ranges of x/z, ascending, outside which g is negative.
    intervals: Vec<(f64, f64)>,
}

impl Sieve {
    pub(super) fn new(model: &Model<Rationals>, bound: u64) -> Self {
        let form = IntegralForm::new(model);
        let allowed_modulo = |p: u64, modulus| {
            let scale = Integer::from(p).pow(Integer::content(&form.form).valuation(&p.into()) & !1);
            allowed_pairs(&divide_exactly(&form.form, &scale).unwrap_or_default(), p, modulus)
        };
        // A class should fill a few blocks.
        let stride = 1 << (bound / (64 * BLOCK as u64)).clamp(1, EVEN_MODULUS).ilog2();
        let mask = |row: &[bool], r: usize| (0..64).map(|b| u64::from(row[(b * stride + r) % row.len()]) << b).sum();
        let even = allowed_modulo(2, EVEN_MODULUS);
        let masks = even.chunks(EVEN_MODULUS as usize).flat_map(|row| (0..stride).map(move |r| mask(row, r))).collect();

        // Enough to leave one pair in 2²⁶, or a few in all.
        let wanted = (2.0 * (bound as f64).log2() - 4.0).clamp(2.0, 26.0);
        let (mut candidates, mut bits) = (Vec::new(), 0.0);
        for p in primes_after(2).take_while(|&p| p < LARGEST_PRIME) {
            let modulus = p.pow(64u64.ilog(p).max(1)) as usize;
            let allowed = allowed_modulo(p, modulus as u64);
            let live = allowed.chunks(modulus).filter(|row| row.contains(&true)).count() * modulus;
            let gain = ((live + 1) as f64 / (allowed.iter().filter(|&&bit| bit).count() + 1) as f64).log2();
            if gain > 0.3 || 2 * live < allowed.len() {
                candidates.push((gain, Table::new(&allowed, modulus, stride)));
                bits += gain;
            }
            if bits > wanted {
                break;
            }
        }
        candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
        let totals = candidates.iter().scan(0.0, |total, (gain, _)| Some(std::mem::replace(total, *total + gain)));
        let dense = totals.take_while(|&total| total < 14.0).count().min(MAX_DENSE);
        let tables = candidates.into_iter().map(|(_, table)| table).collect();
        let intervals = positive_intervals(&form.form);
        let (cross_terms, stride) = (model.coefficients()[..3].to_vec(), stride as u32);
        Sieve { form, cross_terms, bound, stride, masks, tables, dense, intervals }
    }

    fn rows_in_task(&self) -> u64 {
        (TASK_SIZE / self.bound).max(1)
    }

    /// Finishes a block of the class of r, from this word on, with the tables that few words need.
    #[inline(never)]
    fn sift(&self, block: &[u64; BLOCK], (z, r, start): (u64, u32, i64), mut visit: impl FnMut(i64)) {
        for (i, mut bits) in block.iter().copied().enumerate().filter(|&(_, bits)| bits != 0) {
            let word = start + i as i64;
            for table in &self.tables[self.dense..] {
                bits &= table.row(z)[table.position(r, word)];
                if bits == 0 {
                    break;
                }
            }
            while bits != 0 {
                visit((64 * word + i64::from(bits.trailing_zeros())) * i64::from(self.stride) + i64::from(r));
                bits &= bits - 1;
            }
        }
    }

    /// The points above (x : z), if x and z are coprime.
    #[cold]
    fn points_above(&self, x: i64, z: i64) -> Vec<Vec<Rational>> {
        let Some([x, z]) = normalised(&[x, z]).and_then(|pair| <[Integer; 2]>::try_from(pair).ok()) else {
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

/// Ranges that hold every real t with g(t, 1) ≥ 0.
fn positive_intervals(g: &[Integer]) -> Vec<(f64, f64)> {
    if g.iter().any(|a| a.bits() > 200) {
        // Close roots of so large a quartic take longer to separate than they can save.
        return vec![(f64::NEG_INFINITY, f64::INFINITY)];
    }
    let f = Poly::new(&ZZ, g.iter().rev().cloned().collect());
    let roots = f.complex_roots(64);
    let real = roots.iter().filter(|root| root.is_real()).map(|root| root.to_f64());
    let ends: Vec<f64> = [f64::NEG_INFINITY].into_iter().chain(real).chain([f64::INFINITY]).collect();
    let ends_negative = f.coefficients().last().is_some_and(|a| a.sign() < 0);
    let positive = ends.windows(2).rev().skip(ends_negative.into()).step_by(2);
    positive.rev().map(|pair| (pair[0], pair[1])).collect()
}

/// The points with this z > 0 and x in this range.
#[multiversion(targets("x86_64+avx2"))]
fn sieve_row(sieve: &Sieve, z: u64, (low, high): (i64, i64), points: &mut Vec<Vec<Rational>>) {
    let (dense, stride) = (&sieve.tables[..sieve.dense], sieve.stride);
    let masks = &sieve.masks[(z % EVEN_MODULUS) as usize * stride as usize..][..stride as usize];
    let (first, last) = (low >> (6 + stride.ilog2()), high >> (6 + stride.ilog2()));
    // For each table: its row, its period, and the position in it.
    let mut cursors: [(&[u64], usize, usize); MAX_DENSE] = [(&[], 0, 0); MAX_DENSE];
    let cursors = &mut cursors[..dense.len()];
    for r in 0..stride {
        if masks[r as usize] == 0 {
            continue;
        }
        for (i, table) in dense.iter().enumerate() {
            cursors[i] = (table.row(z), table.period, table.position(r, first));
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
                sieve.sift(&{ block }, (z, r, start), |x| {
                    if (low..=high).contains(&x) {
                        points.extend(sieve.points_above(x, z as i64));
                    }
                });
            }
            start += BLOCK as i64;
        }
    }
}

impl Search for Sieve {
    fn tasks(&self) -> u64 {
        if self.intervals.is_empty() { 0 } else { self.bound / self.rows_in_task() + 1 }
    }

    fn run(&self, task: u64, control: &Control) -> Result<Vec<Vec<Rational>>> {
        let (rows, bound) = (self.rows_in_task(), self.bound as f64);
        let mut points = if task == 0 { self.points_above(1, 0) } else { Vec::new() };
        for z in (task * rows).max(1)..((task + 1) * rows).min(self.bound + 1) {
            if z % 64 == 0 {
                control.check()?;
            }
            if self.tables.iter().any(|table| table.row(z).is_empty()) {
                continue;
            }
            let mut next = -bound;
            for (from, to) in &self.intervals {
                let (low, high) = ((from * z as f64 - 1.0).ceil().max(next), (to * z as f64 + 1.0).floor().min(bound));
                if low <= high {
                    sieve_row(self, z, (low as i64, high as i64), &mut points);
                    next = high + 1.0;
                }
            }
        }
        Ok(points)
    }
}
