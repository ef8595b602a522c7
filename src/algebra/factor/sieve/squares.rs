//! From relations to a congruence of squares, by elimination over F₂ in words.

use super::base::FactorBase;
use crate::{Control, Integer, Result};
use multiversion::multiversion;
use std::collections::HashMap;
use std::collections::hash_map::Entry;

/// So many equations are reduced between two polls.
const EQUATIONS_PER_POLL: usize = 16;

/// root² ≡ large·∏ columns modulo n.
pub(super) struct Relation {
    pub(super) root: Integer,
    /// With repeats.
    pub(super) columns: Vec<u32>,
    /// 1, or a prime outside the factor base.
    pub(super) large: u64,
}

/// The relations so far.
pub(super) struct Relations<'a> {
    n: &'a Integer,
    base: &'a FactorBase,
    /// Those with no large prime.
    full: Vec<Relation>,
    /// The first relation with each large prime.
    partial: HashMap<u64, Relation>,
}

impl<'a> Relations<'a> {
    pub(super) fn new(n: &'a Integer, base: &'a FactorBase) -> Self {
        Relations { n, base, full: Vec::new(), partial: HashMap::new() }
    }

    /// The number of relations within the factor base.
    pub(super) fn len(&self) -> usize {
        self.full.len()
    }

    /// Adds relations. Two with the same large prime make one without it.
    pub(super) fn extend(&mut self, relations: Vec<Relation>) {
        for relation in relations {
            if relation.large == 1 {
                self.full.push(relation);
                continue;
            }
            match self.partial.entry(relation.large) {
                Entry::Vacant(entry) => _ = entry.insert(relation),
                Entry::Occupied(entry) => {
                    let (first, inverse) = (entry.get(), Integer::from(relation.large).inverse_mod(self.n));
                    if let Some(inverse) = inverse.filter(|_| first.root.abs() != relation.root.abs()) {
                        let columns = [&first.columns[..], &relation.columns].concat();
                        let root = relation.root * &first.root * inverse % self.n;
                        self.full.push(Relation { root, columns, large: 1 });
                    }
                }
            }
        }
    }

    /// A proper divisor of n, if some product of the relations that is a square gives one.
    pub(super) fn divisor(&self, control: &Control) -> Result<Option<Integer>> {
        let equations = Echelon::new(self.equations(), control)?;
        let mut is_free = vec![true; self.len()];
        equations.pivots.iter().for_each(|&pivot| is_free[pivot] = false);
        for free in (0..self.len()).filter(|&i| is_free[i]) {
            control.check()?;
            let solution = equations.solution(free, self.len());
            let divisor = self.difference_of_roots((0..self.len()).filter(|&i| bit(&solution, i))).gcd(self.n);
            if !divisor.is_one() && divisor != *self.n {
                return Ok(Some(divisor));
            }
        }
        Ok(None)
    }

    /// For each column, the set of relations with an odd exponent there. The sparsest come first, which delays filling.
    fn equations(&self) -> Vec<Vec<u64>> {
        let mut equations = vec![vec![0u64; self.len().div_ceil(64)]; self.base.columns()];
        for (i, relation) in self.full.iter().enumerate() {
            relation.columns.iter().for_each(|&column| equations[column as usize][i / 64] ^= 1 << (i % 64));
        }
        equations.sort_by_cached_key(|words| words.iter().map(|word| word.count_ones()).sum::<u32>());
        equations
    }

    /// x − y with x² ≡ y², from relations whose exponents have even sums.
    fn difference_of_roots(&self, chosen: impl Iterator<Item = usize>) -> Integer {
        let (mut x, mut exponents) = (Integer::ONE, vec![0u32; self.base.columns()]);
        for relation in chosen.map(|i| &self.full[i]) {
            x = x * &relation.root % self.n;
            relation.columns.iter().for_each(|&column| exponents[column as usize] += 1);
        }
        let powers = exponents.iter().zip(0..).map(|(exponent, column)| self.base.value(column).pow(exponent / 2));
        let y = powers.fold(Integer::ONE, |y, power| y * power % self.n);
        debug_assert!(self.n.divides(&(&x * &x - &y * &y)), "the relations give no congruence of squares");
        x - y
    }
}

#[inline(always)]
fn bit(words: &[u64], i: usize) -> bool {
    words[i / 64] >> (i % 64) & 1 == 1
}

/// Equations over F₂, each of which starts at its pivot and is zero at the pivots of the earlier ones.
struct Echelon {
    rows: Vec<Vec<u64>>,
    pivots: Vec<usize>,
}

impl Echelon {
    fn new(equations: Vec<Vec<u64>>, control: &Control) -> Result<Self> {
        let mut echelon = Echelon { rows: Vec::new(), pivots: Vec::new() };
        for (i, mut row) in equations.into_iter().enumerate() {
            if i % EQUATIONS_PER_POLL == 0 {
                control.check()?;
            }
            reduce(&mut row, &echelon.rows, &echelon.pivots);
            if let Some(word) = row.iter().position(|&word| word != 0) {
                echelon.pivots.push(64 * word + row[word].trailing_zeros() as usize);
                echelon.rows.push(row);
            }
        }
        Ok(echelon)
    }

    /// The solution that is 1 at one of the unknowns that are no pivot, and 0 at the others.
    fn solution(&self, free: usize, unknowns: usize) -> Vec<u64> {
        let mut solution = vec![0u64; unknowns.div_ceil(64)];
        solution[free / 64] = 1 << (free % 64);
        for (row, pivot) in self.rows.iter().zip(&self.pivots).rev() {
            let parity = row.iter().zip(&solution).fold(0, |sum, (a, x)| sum ^ a & x).count_ones() % 2;
            solution[pivot / 64] |= u64::from(parity) << (pivot % 64);
        }
        solution
    }
}

#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn reduce(row: &mut [u64], earlier: &[Vec<u64>], pivots: &[usize]) {
    for (other, &pivot) in earlier.iter().zip(pivots) {
        if bit(row, pivot) {
            row[pivot / 64..].iter_mut().zip(&other[pivot / 64..]).for_each(|(word, other)| *word ^= other);
        }
    }
}
