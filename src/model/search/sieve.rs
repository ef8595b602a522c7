//! The points of y² + Py = Q, by a bit sieve for the (x, z) at which g = P² + 4Q is a square modulo many small numbers.

use super::{Search, normalised};
use crate::algebra::{Poly, QQ, Rationals, ZZ, primes_after};
use crate::model::integral::IntegralForm;
use crate::model::lattice::divide_exactly;
use crate::model::{Model, binary};
use crate::{Control, Integer, Rational, Result};
use multiversion::multiversion;

/// The words that are sieved at once.
const BLOCK: usize = 128;
/// Sieving primes are sought up to here, if smaller ones are useless.
const LARGEST_PRIME: u64 = 1000;
/// The pairs (x, z) in a task, roughly.
const TASK_SIZE: u64 = 1 << 26;

/// The pairs (x, z) that one modulus allows.
struct Table {
    modulus: usize,
    /// For each z, the words for x from 0 on: one period, and a block more.
    words: Vec<u64>,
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
    fn new(allowed: &[bool], modulus: usize) -> Self {
        let mut words = Vec::with_capacity(modulus * (modulus + BLOCK));
        for row in allowed.chunks(modulus) {
            // The 64 bits from each x on.
            let (mut window, mut windows) = (0, vec![0; modulus]);
            for (x, &bit) in row.iter().cycle().take(modulus + 63).enumerate() {
                window = window >> 1 | u64::from(bit) << 63;
                windows[x.saturating_sub(63)] = window;
            }
            words.extend((0..modulus + BLOCK).map(|word| windows[64 * word % modulus]));
        }
        Table { modulus, words }
    }

    /// The block of words from this one on.
    #[inline(always)]
    fn block(&self, z: u64, word: i64) -> &[u64] {
        let row = z as u32 % self.modulus as u32;
        &self.words[row as usize * (self.modulus + BLOCK) + (word as i32).rem_euclid(self.modulus as i32) as usize..]
            [..BLOCK]
    }
}

/// The search on a model of degree 2.
pub(super) struct Sieve {
    form: IntegralForm,
    cross_terms: Vec<Rational>,
    bound: u64,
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
        // Enough to leave one pair in 2²⁶, or a few in all.
        let wanted = (2.0 * (bound as f64).log2() - 2.0).clamp(2.0, 26.0);
        let (mut candidates, mut bits) = (Vec::new(), 0.0);
        for p in primes_after(1).take_while(|&p| p < LARGEST_PRIME) {
            let modulus = p.pow(64u64.ilog(p).max(1));
            let scale = Integer::from(p).pow(Integer::content(&form.form).valuation(&p.into()) & !1);
            let allowed = allowed_pairs(&divide_exactly(&form.form, &scale).unwrap_or_default(), p, modulus);
            let gain = (allowed.len() as f64 / allowed.iter().filter(|&&bit| bit).count() as f64).log2();
            if gain > 0.3 {
                candidates.push((gain, Table::new(&allowed, modulus as usize)));
                bits += gain;
            }
            if bits > wanted {
                break;
            }
        }
        candidates.sort_by(|a, b| b.0.total_cmp(&a.0));
        let totals = candidates.iter().scan(0.0, |total, (gain, _)| Some(std::mem::replace(total, *total + gain)));
        let dense = totals.take_while(|&total| total < 14.0).count();
        let tables = candidates.into_iter().map(|(_, table)| table).collect();
        let intervals = positive_intervals(&form.form);
        Sieve { form, cross_terms: model.coefficients()[..3].to_vec(), bound, tables, dense, intervals }
    }

    fn rows_in_task(&self) -> u64 {
        (TASK_SIZE / self.bound).max(1)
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
    let (dense, sparse) = sieve.tables.split_at(sieve.dense);
    for start in (low >> 6..=high >> 6).step_by(BLOCK) {
        let mut block = [!0u64; BLOCK];
        let block = &mut block[..BLOCK.min((((high >> 6) - start + 1) as usize).next_multiple_of(16))];
        for table in dense {
            block.iter_mut().zip(table.block(z, start)).for_each(|(word, allowed)| *word &= allowed);
        }
        let alive = block
            .chunks_exact(16)
            .zip((start..).step_by(16))
            .filter(|(words, _)| words.iter().fold(0, |a, b| a | b) != 0);
        for (mut bits, word) in alive.flat_map(|(words, first)| words.iter().copied().zip(first..)) {
            for table in sparse {
                if bits == 0 {
                    break;
                }
                bits &= table.block(z, word)[0];
            }
            while bits != 0 {
                let x = 64 * word + i64::from(bits.trailing_zeros());
                bits &= bits - 1;
                if (low..=high).contains(&x) {
                    points.extend(sieve.points_above(x, z as i64));
                }
            }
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
