//! Structured elimination [Pomerance–Smith]: most columns of a sparse matrix are cleared without any fill.
//!
//! A row with one entry left in the sparse columns is the pivot of that column. When there is no such row, a column is
//! declared dense. The rows that become no pivot are then written on the dense columns alone, a block at a time, by
//! following the same steps. Only they go to the echelon form.

use super::echelon::{BATCH, Echelon};
use super::filter::SparseRow;
use super::packed::{Block, Packing, ZERO};
use crate::{Control, Result};
use multiversion::multiversion;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

/// The blocks of dense columns that are written at a time. All are held twice while they are sorted into rows.
const BLOCKS_AT_A_TIME: usize = 16;

/// What has become of a column.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Sparse,
    /// With its place among the dense columns.
    Dense(u32),
    /// With the step whose row is its pivot, and the entry there.
    Cleared(u32, u8),
}

/// A row, once all its columns are dense or cleared.
struct Step {
    row: usize,
    /// The earlier steps whose multiples clear it.
    multiples: Vec<(u32, u8)>,
}

/// A sparse matrix, of which only the combinations that vanish outside some kept columns matter.
pub(crate) struct Peeled {
    field: Packing,
    steps: Vec<Step>,
    /// The steps that are no pivots.
    remaining: Vec<usize>,
    /// For each block of dense columns, the entries there: the step, the place in the block, and the value.
    entries: Vec<Vec<(u32, u16, u8)>>,
    /// The place of the first kept column among the dense ones. The others follow it, and are the last.
    first_kept: usize,
    columns: usize,
}

impl Peeled {
    /// The rows have their entries in the first `columns` columns. Those in `kept` stay, in their order.
    pub(crate) fn new(p: u8, rows: &[SparseRow], columns: usize, kept: Range<usize>) -> Self {
        let field = Packing(p);
        let (order, mut fates, first_kept) = Peeling::new(rows, columns, &kept).run();
        kept.clone().enumerate().for_each(|(k, column)| fates[column] = Fate::Dense((first_kept + k) as u32));
        let (columns, mut steps, mut remaining) = (first_kept + kept.len(), Vec::new(), Vec::new());
        let mut entries = vec![Vec::new(); columns.div_ceil(field.width())];
        for (step, row) in order.into_iter().enumerate() {
            let (mut multiples, mut is_pivot) = (Vec::new(), false);
            for &(column, a) in &rows[row] {
                match fates[column as usize] {
                    Fate::Dense(place) => {
                        let place = place as usize;
                        entries[field.block(place)].push((step as u32, (place % field.width()) as u16, a));
                    }
                    Fate::Cleared(earlier, b) if earlier as usize != step => {
                        multiples.push((earlier, (p - a) * field.inverse(b) % p));
                    }
                    _ => is_pivot = true,
                }
            }
            remaining.extend((!is_pivot).then_some(step));
            steps.push(Step { row, multiples });
        }
        Peeled { field, steps, remaining, entries, first_kept, columns }
    }

    /// The column of the echelon form that is the first kept column.
    pub(crate) fn first_kept(&self) -> usize {
        self.first_kept
    }

    /// The echelon form of the remaining rows, or of enough of them to have `rank` pivots in the kept columns.
    pub(crate) fn echelon_form(&self, rank: usize, control: &Control) -> Result<Echelon> {
        let empty = |&step: &usize| (step, Vec::with_capacity(self.entries.len()));
        let mut rows: Vec<(usize, Vec<Block>)> = self.remaining.iter().map(empty).collect();
        for some in self.entries.chunks(BLOCKS_AT_A_TIME) {
            for blocks in control.parallel_map(some, |entries, _| Ok(follow_steps(self, entries)))? {
                rows.iter_mut().zip(blocks).for_each(|((_, row), block)| row.push(block));
            }
        }
        // The last rows are the most thoroughly mixed.
        let mut echelon = Echelon::new(self.field.0, self.columns);
        while !rows.is_empty() && echelon.rank_from(self.first_kept) < rank {
            control.report("linear algebra", echelon.rank() as u64, (self.first_kept + rank) as u64)?;
            echelon.insert_batch(&rows.split_off(rows.len().saturating_sub(BATCH)), control)?;
        }
        Ok(echelon)
    }

    /// The given rows, with coefficients, whose sum is the pivot row of a column of the echelon form.
    pub(crate) fn combination(&self, echelon: &Echelon, column: usize) -> Vec<(usize, u8)> {
        let (p, mut weights) = (self.field.0, vec![0; self.steps.len()]);
        echelon.combination(column).into_iter().for_each(|(step, weight)| weights[step] = weight);
        let mut terms = Vec::new();
        for (index, step) in self.steps.iter().enumerate().rev() {
            let weight @ 1.. = weights[index] else { continue };
            terms.push((step.row, weight));
            for &(earlier, c) in &step.multiples {
                weights[earlier as usize] = (weights[earlier as usize] + weight * c) % p;
            }
        }
        terms
    }
}

/// One block of each remaining row.
#[multiversion(targets("x86_64+avx2", "aarch64+neon"))]
fn follow_steps(peeled: &Peeled, entries: &[(u32, u16, u8)]) -> Vec<Block> {
    let (field, mut blocks) = (peeled.field, vec![ZERO; peeled.steps.len()]);
    for &(step, place, a) in entries {
        field.set(&mut blocks[step as usize..], place.into(), a);
    }
    for (index, step) in peeled.steps.iter().enumerate() {
        let mut sum = [blocks[index]];
        for &(earlier, c) in &step.multiples {
            field.add_multiple(&mut sum, c, &[blocks[earlier as usize]]);
        }
        blocks[index] = sum[0];
    }
    peeled.remaining.iter().map(|&step| blocks[step]).collect()
}

/// The search for an order of the rows in which each has at most one new sparse column.
struct Peeling<'a> {
    rows: &'a [SparseRow],
    fates: Vec<Fate>,
    /// The rows that meet each sparse column.
    members: Vec<Vec<u32>>,
    /// The number of entries of each row in columns that are still sparse.
    counts: Vec<u32>,
    /// Rows with at most one.
    ready: Vec<u32>,
    /// What declaring each column dense is worth, and the columns by that. The queue holds old values too.
    worth: Vec<u32>,
    queue: BinaryHeap<(u32, Reverse<u32>)>,
}

/// What a row with this many sparse entries adds to the worth of each: with two, losing one makes it a pivot.
fn share(count: u32) -> u32 {
    match count {
        0..=2 => 16,
        3 => 8,
        4 => 5,
        _ => 4,
    }
}

impl<'a> Peeling<'a> {
    fn new(rows: &'a [SparseRow], columns: usize, kept: &Range<usize>) -> Self {
        let (mut members, mut counts, mut worth) = (vec![Vec::new(); columns], Vec::new(), vec![0; columns]);
        for (index, row) in rows.iter().enumerate() {
            let sparse = || row.iter().map(|&(column, _)| column as usize).filter(|column| !kept.contains(column));
            let count = sparse().count() as u32;
            for column in sparse() {
                members[column].push(index as u32);
                worth[column] += share(count);
            }
            counts.push(count);
        }
        let fates = (0..columns).map(|column| if kept.contains(&column) { Fate::Dense(0) } else { Fate::Sparse });
        let ready = (0..rows.len() as u32).filter(|&row| counts[row as usize] <= 1).collect();
        let queue = (0..columns).filter(|&column| worth[column] > 0).map(|c| (worth[c], Reverse(c as u32))).collect();
        Peeling { rows, fates: fates.collect(), members, counts, ready, worth, queue }
    }

    /// The rows in order, the fates of the columns, and the number of those that were declared dense.
    fn run(mut self) -> (Vec<usize>, Vec<Fate>, usize) {
        let (mut order, mut dense) = (Vec::with_capacity(self.rows.len()), 0);
        loop {
            while let Some(row) = self.ready.pop() {
                let entries = &self.rows[row as usize];
                if let Some(&(column, a)) = entries.iter().find(|entry| self.fates[entry.0 as usize] == Fate::Sparse) {
                    self.settle(column as usize, Fate::Cleared(order.len() as u32, a));
                }
                order.push(row as usize);
            }
            let Some((_, Reverse(column))) = self.queue.pop() else { return (order, self.fates, dense) };
            if self.fates[column as usize] == Fate::Sparse {
                self.settle(column as usize, Fate::Dense(dense as u32));
                dense += 1;
            }
        }
    }

    fn settle(&mut self, column: usize, fate: Fate) {
        self.fates[column] = fate;
        for row in std::mem::take(&mut self.members[column]) {
            let count = &mut self.counts[row as usize];
            *count -= 1;
            self.ready.extend((*count == 1).then_some(row));
            let gain @ 1.. = share(*count) - share(*count + 1) else { continue };
            for &(other, _) in self.rows[row as usize].iter().filter(|e| self.fates[e.0 as usize] == Fate::Sparse) {
                self.worth[other as usize] += gain;
                self.queue.push((self.worth[other as usize], Reverse(other)));
            }
        }
    }
}
