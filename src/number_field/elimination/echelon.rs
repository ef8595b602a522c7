//! An echelon form over F_p that grows by a row or by a batch, and remembers how each of its rows was formed.

use super::packed::{Block, Packing, ZERO};
use crate::{Control, Result};
use multiversion::multiversion;

/// Rows that are reduced together, so that each pivot row is fetched once for all of them. They fit the cache.
const GROUP: usize = 48;
/// The rows of a batch. They are reduced by the earlier pivots in threads, and by each other in turn.
pub(super) const BATCH: usize = 8 * GROUP;

/// `scale`·(the given row + Σ multiplier·earlier pivot row), which starts with a 1.
struct Pivot {
    label: usize,
    scale: u8,
    /// The entries from the block of the leading 1 on.
    entries: Vec<Block>,
    /// The multiplier of the pivot row in each column.
    multipliers: Vec<Block>,
}

/// A row on its way in, with the multipliers of the pivot rows that were added to it.
struct Pending {
    label: usize,
    entries: Vec<Block>,
    multipliers: Vec<Block>,
}

/// The span of the rows inserted so far.
pub(crate) struct Echelon {
    field: Packing,
    pivots: Vec<Option<Pivot>>,
    /// The columns of the pivots, in the order in which they were found.
    history: Vec<usize>,
}

impl Echelon {
    /// The zero space, for p ≤ 7.
    pub(crate) fn new(p: u8, columns: usize) -> Self {
        Echelon { field: Packing(p), pivots: (0..columns).map(|_| None).collect(), history: Vec::new() }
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

    /// The number of pivots in this column and the later ones.
    pub(crate) fn rank_from(&self, column: usize) -> usize {
        self.pivots[column..].iter().flatten().count()
    }

    /// Adds the row with these entries, each in its own column. Returns whether the rank grew.
    pub(crate) fn insert(&mut self, label: usize, entries: impl Iterator<Item = (usize, u8)>) -> bool {
        let mut row = self.field.zeros(self.columns());
        entries.for_each(|(column, a)| self.field.set(&mut row, column, a));
        self.finish(Pending::new(label, row))
    }

    /// Adds rows with their labels. The result does not depend on the number of threads.
    pub(super) fn insert_batch(&mut self, rows: &[(usize, Vec<Block>)], control: &Control) -> Result<()> {
        let groups = control.parallel_map(&rows.chunks(GROUP).collect::<Vec<_>>(), |group, _| {
            let mut group: Vec<Pending> = group.iter().map(|(label, row)| Pending::new(*label, row.clone())).collect();
            clear_all(self.field, &self.pivots, &mut group);
            Ok(group)
        })?;
        for row in groups.into_iter().flatten() {
            self.finish(row);
        }
        Ok(())
    }

    fn finish(&mut self, mut row: Pending) -> bool {
        let field = self.field;
        let Some(column) = clear_to_free_column(field, &self.pivots, &mut row) else { return false };
        let Pending { label, entries: unscaled, mut multipliers } = row;
        let (scale, rest) = (field.inverse(field.get(&unscaled, column)), &unscaled[field.block(column)..]);
        let mut entries = vec![ZERO; rest.len()];
        field.add_multiple(&mut entries, scale, rest);
        multipliers.truncate(multipliers.iter().rposition(|block| *block != ZERO).map_or(0, |last| last + 1));
        multipliers.shrink_to_fit();
        self.pivots[column] = Some(Pivot { label, scale, entries, multipliers });
        self.history.push(column);
        true
    }

    /// The labels and coefficients of the inserted rows whose sum is the pivot row of `column`.
    pub(crate) fn combination(&self, column: usize) -> Vec<(usize, u8)> {
        combination(self, column)
    }
}

impl Pending {
    fn new(label: usize, entries: Vec<Block>) -> Self {
        Pending { label, multipliers: vec![ZERO; entries.len()], entries }
    }

    /// Clears a nonzero entry with the pivot row of its column, which no earlier step has used.
    #[inline(always)]
    fn clear(&mut self, field: Packing, column: usize, entry: u8, pivot: &Pivot) {
        field.set(&mut self.multipliers, column, field.0 - entry);
        field.add_multiple(&mut self.entries[field.block(column)..], field.0 - entry, &pivot.entries);
    }
}

/// Clears a row up to its first nonzero entry without a pivot, and returns that column.
#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn clear_to_free_column(field: Packing, pivots: &[Option<Pivot>], row: &mut Pending) -> Option<usize> {
    for (column, pivot) in pivots.iter().enumerate() {
        match (field.get(&row.entries, column), pivot) {
            (0, _) => {}
            (entry, Some(pivot)) => row.clear(field, column, entry, pivot),
            (_, None) => return Some(column),
        }
    }
    None
}

/// Clears the rows in every column that has a pivot. Pivots found later among them are zero there too.
#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn clear_all(field: Packing, pivots: &[Option<Pivot>], rows: &mut [Pending]) {
    for (column, pivot) in pivots.iter().enumerate() {
        let Some(pivot) = pivot else { continue };
        for row in rows.iter_mut() {
            match field.get(&row.entries, column) {
                0 => {}
                entry => row.clear(field, column, entry, pivot),
            }
        }
    }
}

#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn combination(echelon: &Echelon, column: usize) -> Vec<(usize, u8)> {
    let (field, mut terms) = (echelon.field, Vec::new());
    let mut weights = field.zeros(echelon.columns());
    field.set(&mut weights, column, 1);
    for &column in echelon.history.iter().rev() {
        let (Some(pivot), weight @ 1..) = (&echelon.pivots[column], field.get(&weights, column)) else { continue };
        let weight = weight * pivot.scale % field.0;
        terms.push((pivot.label, weight));
        field.add_multiple(&mut weights, weight, &pivot.multipliers);
    }
    terms
}
