//! Collects relations until they provably span the T-units modulo p-th powers, and shows that T generates Cl/p.
//!
//! That space has the dimension |T| + (unit rank) + [μ_p ⊂ L], counted within the eigenspace. Valuations and residue
//! symbols are homomorphisms on it, so once their matrix has that rank the relations span it and the columns
//! separate it. Where T generates Cl/p, every class of L(S, p) is that of a T-unit, and L(S, p) is the kernel of the
//! valuations outside S.

use crate::algebra::{Ring, ZZ};
use crate::number_field::elimination::Echelon;
use crate::number_field::relations::{
    Characters, FactorBase, Finder, Frame, Projector, Relation, Target, covers_minkowski, minkowski_bound, small_orbits,
};
use crate::{Assumptions, Control, Error, Integer, Proof, Result};

/// The largest Minkowski bound up to which primes are checked.
pub(super) const LARGEST_MINKOWSKI_BOUND: u64 = 1_000_000_000;
/// The most searches between two rounds of linear algebra. It does not depend on the number of threads.
const ROUND: usize = 96;
/// The most relations that are taken from one ideal.
const HARVEST: usize = 4;
/// The most useless relations in a row.
const PATIENCE: usize = 20_000;

/// A relation's entries in the matrix: sparse valuations, then residue symbols.
type Row = (Vec<(usize, u8)>, Vec<u8>);

fn entries<'a>(base: &FactorBase, (valuations, symbols): &'a Row) -> impl Iterator<Item = (usize, u8)> + use<'a> {
    valuations.iter().copied().chain((base.columns.len()..).zip(symbols.iter().copied()))
}

/// Relations and their echelon form.
pub(super) struct Span {
    pub(super) base: FactorBase,
    pub(super) characters: Characters,
    pub(super) relations: Vec<Relation>,
    pub(super) echelon: Echelon,
}

impl Span {
    /// Relations that span the eigenspace of the T-units, for a set T ⊃ S that generates that of Cl/p.
    pub(super) fn compute(
        frame: &Frame,
        projector: &Projector,
        s: &[Integer],
        proof: Proof,
        control: &Control,
    ) -> Result<(Self, Assumptions)> {
        if proof == Proof::Unconditional && minkowski_bound(frame) > LARGEST_MINKOWSKI_BOUND {
            let digits = frame.ln_minkowski() / std::f64::consts::LN_10;
            return Err(Error::LimitExceeded(format!(
                "an unconditional proof needs all primes up to Minkowski's bound, here 10^{digits:.1}; the limit is 10^9"
            )));
        }
        // Starting threads takes longer than all the work for a small field.
        let serial = control.clone().with_jobs(1);
        let search_control = if frame.ln_discriminant * (frame.n as f64) < 300.0 && frame.ln_discriminant < 50.0 {
            &serial
        } else {
            control
        };
        let base = FactorBase::new(frame, projector, s, search_control)?;
        let finder = Finder::new(frame, &base);
        let mut collector = Collector::new(frame, projector, &base, control)?;
        collector.complete(&finder, search_control)?;
        let mut assumptions = Assumptions::default();
        match proof {
            _ if covers_minkowski(frame, base.bound) => {}
            Proof::Grh => assumptions.grh = true,
            Proof::Unconditional => check_to_minkowski(frame, projector, s, base.bound, &finder, control)?,
        }
        let Collector { characters, relations, echelon, .. } = collector;
        Ok((Span { base, characters, relations, echelon }, assumptions))
    }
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
        let units = projector.unit_rank(frame) + usize::from(projector.has_torsion(frame, control)?);
        let mut characters = Characters::after(base.bound);
        characters.extend(frame, projector, units + 6 + (frame.ln_discriminant / 16.0) as usize, control)?;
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

    fn complete(&mut self, finder: &Finder<'_>, control: &Control) -> Result<()> {
        if self.projector.p.get() == 2 {
            let element = (0..self.frame.n).map(|i| ZZ.int(-i64::from(i == 0))).collect();
            let minus_one = Relation { element, valuations: Vec::new() };
            self.insert((Vec::new(), self.symbols(&minus_one, 0)), minus_one);
        }
        let mut tolerance = 12;
        while self.echelon.rank() < self.dimension {
            control.report("relations", self.echelon.rank() as u64, self.dimension as u64)?;
            if self.stall > PATIENCE {
                return Err(Error::GaveUp("the relations do not span the units".into()));
            }
            let columns = self.base.columns.len()..self.echelon.columns();
            let spare = columns.filter(|&column| !self.echelon.has_pivot(column)).count();
            if self.stall > tolerance * spare.clamp(1, 12) {
                tolerance *= 2;
                self.add_characters(control)?;
                continue;
            }
            let jobs = self.next_targets();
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
        let effort = (self.stall / 4).checked_ilog2().map_or(0, |log| log + 1);
        for index in 0..wanted {
            self.searches += 1;
            let seed = self.searches;
            // Columns that the class group keeps free must not take all the searches.
            jobs.push(match free.get(index).filter(|_| self.stall < 8 || seed % 4 < 3) {
                Some(&column) => {
                    self.visits[column] += 1;
                    (self.base.columns[column], (self.visits[column] - 1).min(1) + effort, seed as u64)
                }
                None => (seed % self.base.primes.len(), 1 + effort, seed as u64),
            });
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
        self.characters.extend(self.frame, self.projector, 8 + old / 2, control)?;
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

/// Writes the class of each contributing prime of norm between `bound` and Minkowski's in terms of the factor base.
fn check_to_minkowski(
    frame: &Frame,
    projector: &Projector,
    s: &[Integer],
    bound: u64,
    finder: &Finder<'_>,
    control: &Control,
) -> Result<()> {
    const PIECE: u64 = 1 << 11;
    const BATCH: u64 = PIECE << 7;
    let end = minkowski_bound(frame) + 1;
    for start in (0..end).step_by(BATCH as usize) {
        control.report("primes up to Minkowski's bound", start, end)?;
        let pieces: Vec<u64> = (start..end.min(start + BATCH)).step_by(PIECE as usize).collect();
        control.parallel_map(&pieces, |&low, control| {
            let orbits = small_orbits(frame, projector, s, low..end.min(low + PIECE), bound + 1..end)?;
            let check = |prime: &_| finder.search(Target::Foreign(prime), 0, low, control, |_| Some(false));
            orbits.iter().filter(|orbit| projector.contributes(orbit.len())).try_for_each(|orbit| check(&orbit[0]))
        })?;
    }
    Ok(())
}
