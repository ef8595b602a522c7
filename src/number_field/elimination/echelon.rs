//! An echelon form over F_p that grows a row at a time, and remembers how each of its rows was formed.
//!
//! Entries are bytes, added 32 at a time and reduced only when they might overflow.

use multiversion::multiversion;

const BLOCK: usize = 32;
type Block = [u8; BLOCK];

/// `scale`·(the given row + Σ multiplier·earlier pivot row), which starts with a 1.
struct Pivot {
    label: usize,
    scale: u8,
    /// The entries from the block of the leading 1 on.
    entries: Vec<Block>,
    /// The multiplier of the pivot row in each earlier column.
    multipliers: Vec<u8>,
}

/// The span of the rows inserted so far.
pub(crate) struct Echelon {
    p: u8,
    pivots: Vec<Option<Pivot>>,
    /// The columns of the pivots, in the order in which they were found.
    history: Vec<usize>,
}

impl Echelon {
    /// The zero space, for p ≤ 7.
    pub(crate) fn new(p: u8, columns: usize) -> Self {
        Echelon { p, pivots: (0..columns).map(|_| None).collect(), history: Vec::new() }
    }

    pub(crate) fn rank(&self) -> usize {
        self.history.len()
    }

    pub(crate) fn columns(&self) -> usize {
        self.pivots.len()
    }

    pub(crate) fn has_pivot(&self, column: usize) -> bool {
        self.pivots[column].is_some()
    }

    /// Adds the row with these entries, each in its own column. Returns whether the rank grew.
    pub(crate) fn insert(&mut self, label: usize, entries: impl Iterator<Item = (usize, u8)>) -> bool {
        let mut row = vec![[0; BLOCK]; self.columns().div_ceil(BLOCK)];
        entries.for_each(|(column, a)| row.as_flattened_mut()[column] = a);
        let mut multipliers = vec![0; self.columns()];
        let Some((column, scale)) = eliminate(self.p, &self.pivots, &mut row, &mut multipliers) else { return false };
        multipliers.truncate(column);
        multipliers.shrink_to_fit();
        self.pivots[column] = Some(Pivot { label, scale, entries: row[column / BLOCK..].to_vec(), multipliers });
        self.history.push(column);
        true
    }

    /// The labels and coefficients of the inserted rows whose sum is the pivot row of `column`.
    pub(crate) fn combination(&self, column: usize) -> Vec<(usize, u8)> {
        let p = u32::from(self.p);
        let mut weights = vec![0u32; column + 1];
        weights[column] = 1;
        let mut terms = Vec::new();
        for &column in self.history.iter().rev() {
            let (Some(pivot), Some(weight)) = (&self.pivots[column], weights.get(column)) else { continue };
            let weight = weight % p * u32::from(pivot.scale) % p;
            if weight != 0 {
                terms.push((pivot.label, weight as u8));
                weights.iter_mut().zip(&pivot.multipliers).for_each(|(w, &m)| *w += weight * u32::from(m));
            }
        }
        terms
    }
}

/// Clears `row` up to its first nonzero entry without a pivot, and scales that to 1. Returns its column and the scale.
#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn eliminate(p: u8, pivots: &[Option<Pivot>], row: &mut [Block], multipliers: &mut [u8]) -> Option<(usize, u8)> {
    let reciprocal = (u16::MAX / u16::from(p)) + 1;
    let reduce = |a: u8| a - ((u32::from(a) * u32::from(reciprocal)) >> 16) as u8 * p;
    let room = (256 - u32::from(p)) / (u32::from(p) - 1);
    let mut added = 0;
    for (column, pivot) in pivots.iter().enumerate() {
        let entry = reduce(row.as_flattened()[column]);
        if entry == 0 {
            continue;
        }
        let rest = &mut row[column / BLOCK..];
        let Some(pivot) = pivot else {
            let scale = (1..p).find(|&c| reduce(c * entry) == 1)?;
            rest.as_flattened_mut().iter_mut().for_each(|a| *a = reduce(reduce(*a) * scale));
            return Some((column, scale));
        };
        let multiplier = p - entry;
        multipliers[column] = multiplier;
        added += u32::from(multiplier);
        if added > room {
            rest.as_flattened_mut().iter_mut().for_each(|a| *a = reduce(*a));
            added = multiplier.into();
        }
        for (a, b) in rest.as_flattened_mut().iter_mut().zip(pivot.entries.as_flattened()) {
            *a = a.wrapping_add(b.wrapping_mul(multiplier));
        }
    }
    None
}
