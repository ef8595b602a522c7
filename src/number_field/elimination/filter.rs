//! Drops the rows that are alone in a column, until none is: they are in no combination that vanishes there.

use std::ops::Range;

/// The nonzero entries of a row, each with its column.
pub(crate) type SparseRow = Vec<(u32, u8)>;

/// The rows that can be in a combination which vanishes outside some columns that are kept.
pub(crate) struct Core {
    /// Their indices, increasing.
    pub(crate) rows: Vec<usize>,
    /// The number of their entries in each column.
    pub(crate) weights: Vec<u32>,
    /// The number of rows less that of the other columns which they meet: at most the dimension of the combinations.
    pub(crate) surplus: isize,
}

impl Core {
    pub(crate) fn new(rows: &[SparseRow], columns: usize, kept: &Range<usize>) -> Self {
        // With the exclusive or of its rows, a column of weight 1 knows its row.
        let mut tally = vec![(0u32, 0u32); columns];
        for (index, row) in rows.iter().enumerate() {
            for &(column, _) in row {
                let (weight, members) = &mut tally[column as usize];
                (*weight, *members) = (*weight + 1, *members ^ index as u32);
            }
        }
        let mut is_dropped = vec![false; rows.len()];
        let mut pending: Vec<usize> = (0..columns).filter(|&column| tally[column].0 == 1).collect();
        while let Some(column) = pending.pop() {
            let ((1, index), false) = (tally[column], kept.contains(&column)) else { continue };
            is_dropped[index as usize] = true;
            for &(column, _) in &rows[index as usize] {
                let (weight, members) = &mut tally[column as usize];
                (*weight, *members) = (*weight - 1, *members ^ index);
                pending.extend((*weight == 1).then_some(column as usize));
            }
        }
        let rows: Vec<usize> = (0..rows.len()).filter(|&index| !is_dropped[index]).collect();
        let weights: Vec<u32> = tally.into_iter().map(|(weight, _)| weight).collect();
        let met = (0..columns).filter(|column| weights[*column] > 0 && !kept.contains(column)).count();
        Core { surplus: rows.len() as isize - met as isize, rows, weights }
    }
}
