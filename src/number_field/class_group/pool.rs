//! The relations that the sieve has found, without repeats, and their rows.

use super::span::Products;
use crate::Integer;
use crate::number_field::elimination::SparseRow;
use crate::number_field::relations::{FactorBase, Frame, Partial, Projector, Relation};
use std::collections::{BTreeMap, HashMap, HashSet};

/// Relations that agree at the primes above this norm differ by a small factor, and the second is of no use.
const TELLING_NORM: u64 = 256;
/// That is concluded only from so many such primes.
const TELLING_PRIMES: usize = 3;

pub(super) struct Pool<'a> {
    projector: &'a Projector,
    base: &'a FactorBase,
    pub(super) relations: Vec<Partial>,
    /// The columns of the base come first, then one for each orbit of large primes.
    pub(super) rows: Vec<SparseRow>,
    large_columns: HashMap<(u32, u32), u32>,
    seen: HashSet<SparseRow>,
}

impl<'a> Pool<'a> {
    /// Starts with −1, and with the unramified rational primes that have all their divisors in the base.
    ///
    /// Also returns the columns of those, each with whether it is the one of highest degree, which that row settles.
    pub(super) fn with_free_relations(
        frame: &Frame,
        projector: &'a Projector,
        base: &'a FactorBase,
    ) -> (Self, Vec<(usize, bool)>) {
        let (large_columns, seen) = (HashMap::new(), HashSet::new());
        let mut pool = Pool { projector, base, relations: Vec::new(), rows: Vec::new(), large_columns, seen };
        let mut above = BTreeMap::from([(Integer::from(-1), Vec::new())]);
        base.primes.iter().enumerate().for_each(|(i, prime)| above.entry(prime.q.clone()).or_default().push((i, 1)));
        let mut settled = Vec::new();
        for (q, valuations) in above {
            let degree: u32 = valuations.iter().map(|&(index, _)| base.primes[index].degree).sum();
            if degree as usize == frame.n || valuations.is_empty() {
                // Within the columns of one rational prime, the first has the highest degree.
                let row = base.row(projector.p, &valuations);
                settled.extend(row.iter().enumerate().map(|(k, &(column, _))| (column, k == 0)));
                let element = frame.order.one().iter().map(|a| a * &q).collect();
                pool.insert(Partial { relation: Relation { element, valuations }, large: Vec::new() });
            }
        }
        (pool, settled)
    }

    pub(super) fn columns(&self) -> usize {
        self.base.columns.len() + self.large_columns.len()
    }

    pub(super) fn insert(&mut self, partial: Partial) {
        let (base, small) = (self.base, self.base.row(self.projector.p, &partial.relation.valuations));
        let mut row: SparseRow = small.into_iter().map(|(column, a)| (column as u32, a)).collect();
        for prime in &partial.large {
            let next = self.columns() as u32;
            let column = *self.large_columns.entry(prime.orbit_name()).or_insert(next);
            row.push((column, self.projector.eigenvalue_power(prime.j) as u8));
        }
        row.sort_unstable();
        let is_telling =
            |&column: &u32| base.columns.get(column as usize).is_none_or(|&i| base.primes[i].norm() > TELLING_NORM);
        let telling: SparseRow = row.iter().map(|entry| entry.0).filter(is_telling).map(|column| (column, 0)).collect();
        if self.seen.insert(if telling.len() >= TELLING_PRIMES { telling } else { row.clone() }) {
            self.rows.push(row);
            self.relations.push(partial);
        }
    }
}

/// The relations that the classes use, over the base with their large primes added. The classes are renumbered.
pub(super) fn keep_used(
    frame: &Frame,
    base: &mut FactorBase,
    relations: Vec<Partial>,
    classes: &mut Products,
) -> Vec<Relation> {
    let mut numbers = vec![None; relations.len()];
    classes.iter().flatten().for_each(|&(index, _)| numbers[index] = Some(0));
    let (mut used, mut starts) = (Vec::new(), HashMap::new());
    for (Partial { mut relation, large }, number) in relations.into_iter().zip(&mut numbers) {
        let Some(number) = number else { continue };
        for prime in large {
            let start = *starts.entry(prime.orbit_name()).or_insert_with(|| base.push_orbit(prime.orbit(frame)));
            relation.valuations.push((start + prime.j, 1));
        }
        *number = used.len();
        used.push(relation);
    }
    classes.iter_mut().flatten().for_each(|(index, _)| *index = numbers[*index].unwrap_or_default());
    used
}
