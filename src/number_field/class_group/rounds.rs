//! Collects relations from round ideals. Each enters the echelon form at once, and the next searches aim at the columns
//! that are still free, so that hardly a relation is found in vain.

use super::span::{Span, unit_dimension};
use crate::algebra::{Ring, ZZ};
use crate::number_field::elimination::Echelon;
use crate::number_field::relations::{Characters, FactorBase, Finder, Frame, Projector, Relation, Target};
use crate::{Control, Error, Result};

/// The most searches between two rounds of linear algebra. It does not depend on the number of threads.
const ROUND: usize = 96;
/// The most relations that are taken from one ideal.
const HARVEST: usize = 4;
/// The most useless relations in a row.
const PATIENCE: usize = 20_000;
/// Symbols beyond one for each unit. Each costs time on every relation, and too few cost a new elimination.
const SPARE_SYMBOLS: usize = 6;
/// One more symbol is taken for each such step in ln |disc|, as the rank of the class group tends to grow with it.
const LN_DISCRIMINANT_PER_SYMBOL: f64 = 16.0;
/// The useless relations in a row, for each symbol without a pivot, that are put down to too few symbols.
const FIRST_TOLERANCE: usize = 12;
/// Symbols without a pivot are counted up to this number.
const MOST_SPARE: usize = 12;
/// The least number of symbols that are added then.
const MORE_SYMBOLS: usize = 8;
/// After so many useless relations each ideal gets a random factor, and another whenever that number has doubled.
const STALL_PER_FACTOR: usize = 4;
/// After so many, one search in `WANDERING` leaves the free columns, which the class group may keep free for ever.
const LONG_STALL: usize = 8;
const WANDERING: usize = 4;

/// A relation's entries in the matrix: sparse valuations, then residue symbols.
type Row = (Vec<(usize, u8)>, Vec<u8>);

fn entries<'a>(base: &FactorBase, (valuations, symbols): &'a Row) -> impl Iterator<Item = (usize, u8)> + use<'a> {
    valuations.iter().copied().chain((base.columns.len()..).zip(symbols.iter().copied()))
}

/// Relations from round ideals that span the eigenspace of the T-units. All of them are expected to take `cost`.
pub(super) fn collect(
    frame: &Frame,
    projector: &Projector,
    base: &FactorBase,
    cost: f64,
    control: &Control,
) -> Result<Span> {
    let mut collector = Collector::new(frame, projector, base, control)?;
    collector.complete(&Finder::new(frame, base), cost, control)?;
    let Collector { characters, relations, echelon, .. } = collector;
    let pivots = (base.outside..echelon.columns()).filter(|&column| echelon.has_pivot(column));
    let classes = pivots.map(|column| echelon.combination(column)).collect();
    let free = (0..base.outside).filter(|&column| !echelon.has_pivot(column)).collect();
    Ok(Span { characters, relations, classes, free })
}

/// The matrix of relations while it grows.
struct Collector<'a> {
    frame: &'a Frame,
    projector: &'a Projector,
    base: &'a FactorBase,
    /// The dimension of the space to be spanned.
    dimension: usize,
    characters: Characters,
    relations: Vec<Relation>,
    rows: Vec<Row>,
    echelon: Echelon,
    /// How often each column has been the target of a search.
    visits: Vec<u32>,
    /// The number of relations since the rank last grew.
    stall: usize,
    searches: usize,
}

impl<'a> Collector<'a> {
    fn new(frame: &'a Frame, projector: &'a Projector, base: &'a FactorBase, control: &Control) -> Result<Self> {
        let units = unit_dimension(frame, projector, control)?;
        let mut characters = Characters::after(base.bound);
        let count = units + SPARE_SYMBOLS + (frame.ln_discriminant / LN_DISCRIMINANT_PER_SYMBOL) as usize;
        characters.extend(frame, projector, count, control)?;
        Ok(Collector {
            frame,
            projector,
            base,
            dimension: base.columns.len() + units,
            echelon: Echelon::new(projector.p.get() as u8, base.columns.len() + characters.len()),
            characters,
            relations: Vec::new(),
            rows: Vec::new(),
            visits: vec![0; base.columns.len()],
            stall: 0,
            searches: 0,
        })
    }

    fn complete(&mut self, finder: &Finder<'_>, cost: f64, control: &Control) -> Result<()> {
        if self.projector.p.get() == 2 {
            let element = (0..self.frame.n).map(|i| ZZ.int(-i64::from(i == 0))).collect();
            let minus_one = Relation { element, valuations: Vec::new() };
            self.insert((Vec::new(), self.symbols(&minus_one, 0)), minus_one);
        }
        let mut tolerance = FIRST_TOLERANCE;
        while self.echelon.rank() < self.dimension {
            control.report("relations", self.echelon.rank() as u64, self.dimension as u64)?;
            if self.stall > PATIENCE {
                return Err(Error::GaveUp("the relations do not span the units".into()));
            }
            let columns = self.base.columns.len()..self.echelon.columns();
            let spare = columns.filter(|&column| !self.echelon.has_pivot(column)).count();
            if self.stall > tolerance * spare.clamp(1, MOST_SPARE) {
                tolerance *= 2;
                self.add_characters(control)?;
                continue;
            }
            let jobs = self.next_targets();
            control.spend(cost * jobs.len() as f64 / self.dimension as f64)?;
            let found = control.parallel_map(&jobs, |&(prime, variety, seed), control| {
                self.search(finder, prime, variety, seed, control)
            })?;
            found.into_iter().flatten().for_each(|(row, relation)| self.insert(row, relation));
        }
        if self.echelon.rank() > self.dimension {
            return Err(Error::internal("the relations have a higher rank than the units allow"));
        }
        Ok(())
    }

    /// The prime, the number of random factors and the seed of each search in the next round.
    fn next_targets(&mut self) -> Vec<(usize, u32, u64)> {
        let (rank, missing) = (self.echelon.rank(), self.dimension - self.echelon.rank());
        let wanted = (missing * (self.searches + 1) / (rank + HARVEST)).min(missing).clamp(2, ROUND);
        let mut free: Vec<usize> = (0..self.visits.len()).filter(|&column| !self.echelon.has_pivot(column)).collect();
        free.sort_by_key(|&column| self.visits[column]);
        let mut jobs = Vec::new();
        let effort = (self.stall / STALL_PER_FACTOR).checked_ilog2().map_or(0, |log| log + 1);
        for index in 0..wanted {
            self.searches += 1;
            let seed = self.searches;
            jobs.push(
                match free.get(index).filter(|_| self.stall < LONG_STALL || !(seed + 1).is_multiple_of(WANDERING)) {
                    Some(&column) => {
                        self.visits[column] += 1;
                        (self.base.columns[column], (self.visits[column] - 1).min(1) + effort, seed as u64)
                    }
                    None => (seed % self.base.primes.len(), 1 + effort, seed as u64),
                },
            );
        }
        jobs
    }

    /// A few relations from one ideal that `prime` divides.
    fn search(
        &self,
        finder: &Finder<'_>,
        prime: usize,
        variety: u32,
        seed: u64,
        control: &Control,
    ) -> Result<Vec<(Row, Relation)>> {
        let (mut found, column) = (Vec::new(), self.base.slots[prime].column);
        finder.search(Target::Member(prime), variety, seed, control, |relation| {
            let valuations = self.base.row(self.projector.p, &relation.valuations);
            if column.is_some_and(|(column, _)| valuations.iter().all(|entry| entry.0 != column)) {
                return None;
            }
            found.push(((valuations, self.symbols(&relation, 0)), relation));
            Some(found.len() < HARVEST)
        })?;
        Ok(found)
    }

    fn symbols(&self, relation: &Relation, skip: usize) -> Vec<u8> {
        self.characters.of(self.frame, self.projector, &relation.element, skip)
    }

    fn insert(&mut self, row: Row, relation: Relation) {
        self.stall += 1;
        if self.echelon.insert(self.rows.len(), entries(self.base, &row)) {
            self.relations.push(relation);
            self.rows.push(row);
            self.stall = 0;
        }
    }

    /// Starts the elimination again with more residue symbols, since the old ones may not separate the classes.
    fn add_characters(&mut self, control: &Control) -> Result<()> {
        let old = self.characters.len();
        self.characters.extend(self.frame, self.projector, MORE_SYMBOLS + old / 2, control)?;
        self.echelon = Echelon::new(self.projector.p.get() as u8, self.base.columns.len() + self.characters.len());
        for index in 0..self.rows.len() {
            control.check()?;
            let symbols = self.symbols(&self.relations[index], old);
            self.rows[index].1.extend(symbols);
            self.echelon.insert(index, entries(self.base, &self.rows[index]));
        }
        Ok(())
    }
}
