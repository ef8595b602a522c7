//! Collects relations with the sieve, and solves for the classes only when there seem to be enough.
//!
//! Here T is only the part of the factor base that is needed to generate the class group, with S. Products of relations
//! whose valuations at all other primes are multiples of p are T-units up to p-th powers, and they must span those.

use super::pool::Pool;
use super::span::{Span, unit_dimension};
use crate::number_field::elimination::{Core, Peeled, SparseRow};
use crate::number_field::relations::{Characters, FactorBase, Frame, Parameters, Partial, Projector, Siever, Task};
use crate::{Control, Error, Result};

/// Special primes start at this part of the bound of T. Smaller ones mostly repeat relations.
const LEAST_SPECIAL: u64 = 3;
/// A round has this part of the tasks so far, within these bounds. It does not depend on the number of threads.
const ROUND_SHARE: usize = 24;
const ROUND: [usize; 2] = [8, 128];
/// The relations wanted beyond the number of columns: so many, and one for so many columns. Some are dependent, as a
/// product of two small elements is.
const MARGIN: [usize; 2] = [32, 64];
/// A column of T with one entry may share that row with another such column.
const LEAST_WEIGHT: u32 = 2;
/// A task for one column has a region that yields about so many relations, and twice as many at each new attempt.
const AIMED_YIELD: f64 = 12.0;
/// The part of the columns with too few entries that get a task in one round.
const AIMED_SHARE: usize = 4;
/// The fewest points that repay setting up a region.
const LEAST_POINTS: f64 = 4096.0;
/// The most tasks that one column gets in a round, and in all.
const TASKS_PER_COLUMN: [u32; 2] = [16, 1 << 14];
/// Symbols beyond one for each unit, and the step in ln |disc| for each further one. Too few cost a new elimination.
const SPARE_SYMBOLS: usize = 24;
const LN_DISCRIMINANT_PER_SYMBOL: f64 = 8.0;
/// The most eliminations. The first nearly always succeeds, and each failure widens the regions by a dimension.
const MOST_FAILURES: usize = 48;
/// The part of the columns of all large primes that relations must number before they are enough, for progress.
const LARGE_SHARE: f64 = 0.2;
/// The microseconds of elimination, for the cube of the number of dense columns.
const COST_PER_CUBE: f64 = 1e-6;

/// Relations with large primes, and the span of their products. The relations of the span are still to be filled in.
pub(super) struct Outcome {
    pub(super) span: Span,
    pub(super) relations: Vec<Partial>,
}

pub(super) struct Collector<'a> {
    frame: &'a Frame,
    projector: &'a Projector,
    base: &'a FactorBase,
    siever: &'a Siever<'a>,
    parameters: Parameters,
    pool: Pool<'a>,
    /// The first column of T. The others follow it, up to the last of the base.
    first: usize,
    units: usize,
    characters: Characters,
    /// The columns of the special primes, in the order of use.
    specials: Vec<usize>,
    /// For each column of the base: the tasks that it has had, those aimed at it, and the entries that it should have.
    visits: Vec<u32>,
    attempts: Vec<u32>,
    wanted_weights: Vec<u32>,
    wanted_surplus: isize,
    /// The number of all tasks, and of the ordinary ones with the relations that they gave.
    tasks: u64,
    ordinary: (usize, usize),
    failures: usize,
}

impl<'a> Collector<'a> {
    pub(super) fn new(
        (frame, projector, base): (&'a Frame, &'a Projector, &'a FactorBase),
        siever: &'a Siever<'a>,
        parameters: Parameters,
        control: &Control,
    ) -> Result<Self> {
        let (units, columns) = (unit_dimension(frame, projector, control)?, base.columns.len());
        let mut characters = Characters::after(base.bound);
        let symbols = units + SPARE_SYMBOLS + (frame.ln_discriminant / LN_DISCRIMINANT_PER_SYMBOL) as usize;
        characters.extend(frame, projector, symbols, control)?;
        let (bound, prime) = (base.generating_bound(frame), |column: usize| &base.primes[base.columns[column]]);
        let first = (0..base.outside).take_while(|&column| prime(column).norm() > bound).count();
        let is_special = |&column: &usize| {
            prime(column).degree == 1 && (bound / LEAST_SPECIAL..=base.bound).contains(&prime(column).norm())
        };
        // Each prime of T needs relations of its own, and the largest are the least likely to get them by chance.
        let specials = (first..base.outside).chain((0..first).rev()).filter(is_special).collect();
        let (pool, settled) = Pool::with_free_relations(frame, projector, base);
        let weight = |column: usize| if prime(column).degree == 1 { LEAST_WEIGHT } else { 1 };
        let mut wanted_weights: Vec<u32> = (0..columns).map(weight).collect();
        for (column, has_own) in settled {
            wanted_weights[column] = if has_own { 1 } else { wanted_weights[column] + 1 };
        }
        Ok(Collector {
            frame,
            projector,
            base,
            siever,
            parameters,
            pool,
            first,
            units,
            characters,
            specials,
            visits: vec![0; columns],
            attempts: vec![0; columns],
            wanted_weights,
            wanted_surplus: (columns - first + units + MARGIN[0]) as isize,
            tasks: 0,
            ordinary: (0, 0),
            failures: 0,
        })
    }

    pub(super) fn complete(mut self, control: &Control) -> Result<Outcome> {
        let kept = self.first..self.base.columns.len();
        while self.failures < MOST_FAILURES {
            let core = Core::new(&self.pool.rows, self.pool.columns(), &kept);
            let lacking: Vec<usize> = kept.clone().filter(|&c| core.weights[c] < self.wanted_weights[c]).collect();
            if core.surplus < self.wanted_surplus + (core.rows.len() / MARGIN[1]) as isize {
                let (tasks, found) = (self.ordinary_tasks()?, self.pool.rows.len());
                self.run(&tasks, self.expected_relations(), control)?;
                self.ordinary = (self.ordinary.0 + tasks.len(), self.ordinary.1 + self.pool.rows.len() - found);
            } else if !lacking.is_empty() {
                let tasks = self.aimed_tasks(&lacking)?;
                self.run(&tasks, self.pool.rows.len() + lacking.len() * AIMED_YIELD as usize, control)?;
            } else if let Some((classes, free)) = self.solve(&core, control)? {
                let span = Span { characters: self.characters, relations: Vec::new(), classes, free };
                return Ok(Outcome { span, relations: self.pool.relations });
            }
        }
        Err(Error::GaveUp("the relations do not span the units".into()))
    }

    /// About how many relations will be needed.
    fn expected_relations(&self) -> usize {
        let (bound, orbit) = (self.parameters.large_bound as f64, self.projector.weights.len() as f64);
        self.base.columns.len() + (LARGE_SHARE * bound / (bound.ln() - 1.0) / orbit) as usize
    }

    fn run(&mut self, tasks: &[Task], needed: usize, control: &Control) -> Result<()> {
        for tasks in tasks.chunks(ROUND[1]) {
            let found = self.pool.rows.len();
            control.report("relations", found as u64, needed.max(found + found / ROUND_SHARE + 1) as u64)?;
            control.spend(tasks.iter().map(|task| self.siever.cost(task)).sum())?;
            let found = control.parallel_map(tasks, |task, _| Ok(self.siever.run(task)))?;
            found.into_iter().flatten().for_each(|partial| self.pool.insert(partial));
        }
        Ok(())
    }

    fn task(&mut self, column: usize, points: f64, breadth: Option<usize>) -> Result<Task> {
        let (prime, visit) = (self.base.columns[column], self.visits[column]);
        if visit >= TASKS_PER_COLUMN[1] {
            return Err(Error::GaveUp(format!("too few relations for a prime above {}", self.base.primes[prime].q)));
        }
        (self.visits[column], self.tasks) = (visit + 1, self.tasks + 1);
        Ok(Task { prime, visit, seed: self.tasks, points, breadth })
    }

    /// The next special primes. When all are used they come again, with other ideals.
    fn ordinary_tasks(&mut self) -> Result<Vec<Task>> {
        let (done, specials) = (self.ordinary.0, self.specials.len());
        if specials == 0 {
            return Err(Error::GaveUp("no prime of degree one has a share in the eigenspace".into()));
        }
        let next = done..done + (done / ROUND_SHARE).clamp(ROUND[0], ROUND[1]);
        next.map(|k| self.task(self.specials[k % specials], self.parameters.points, None)).collect()
    }

    /// Tasks for the columns of T that have too few entries.
    fn aimed_tasks(&mut self, columns: &[usize]) -> Result<Vec<Task>> {
        let (mut tasks, most) = (Vec::new(), self.parameters.points);
        let points = most * AIMED_YIELD * self.ordinary.0 as f64 / self.ordinary.1.max(1) as f64;
        // The relations for some of them give the others entries too.
        for &column in &columns[..columns.len().min((columns.len() / AIMED_SHARE).max(ROUND[0]))] {
            for _ in 0..(1 + self.attempts[column] / 2).min(TASKS_PER_COLUMN[0]) {
                let points = (points * f64::from(self.attempts[column]).exp2()).max(LEAST_POINTS).min(most);
                self.attempts[column] += 1;
                tasks.push(self.task(column, points, Some(self.failures.saturating_sub(1)))?);
            }
        }
        Ok(tasks)
    }

    /// The classes and the free columns, if the relations span the T-units. Otherwise it asks for more.
    #[expect(clippy::type_complexity)]
    fn solve(&mut self, core: &Core, control: &Control) -> Result<Option<(Vec<Vec<(usize, u8)>>, Vec<usize>)>> {
        // The symbols follow the columns of the base, and the large primes make room for them.
        let (columns, symbols) = (self.base.columns.len(), self.characters.len());
        let with_symbols = |&index: &usize, _: &Control| {
            let (row, element) = (&self.pool.rows[index], &self.pool.relations[index].relation.element);
            let moved = row.iter().map(|&(c, a)| (if (c as usize) < columns { c } else { c + symbols as u32 }, a));
            let values = (columns as u32..).zip(self.characters.of(self.frame, self.projector, element, 0));
            Ok(moved.chain(values.filter(|&(_, a)| a != 0)).collect())
        };
        let rows: Vec<SparseRow> = control.parallel_map(&core.rows, with_symbols)?;
        let (p, dimension) = (self.projector.p.get() as u8, columns - self.first + self.units);
        let peeled = Peeled::new(p, &rows, self.pool.columns() + symbols, self.first..columns + symbols);
        drop(rows);
        control.spend(COST_PER_CUBE * ((peeled.first_kept() + dimension) as f64).powi(3))?;
        let echelon = peeled.echelon_form(dimension, control)?;
        let has_pivot = |&column: &usize| echelon.has_pivot(peeled.first_kept() + column - self.first);
        let free: Vec<usize> = (self.first..self.base.outside).filter(|column| !has_pivot(column)).collect();
        let Some(missing) = dimension.checked_sub(echelon.rank_from(peeled.first_kept())) else {
            return Err(Error::internal("the relations have a higher rank than the units allow"));
        };
        if missing == 0 {
            let pivots: Vec<usize> = (self.base.outside..columns + symbols).filter(has_pivot).collect();
            let classes = control.parallel_map(&pivots, |column, _| {
                let terms = peeled.combination(&echelon, peeled.first_kept() + column - self.first);
                Ok(terms.into_iter().map(|(row, e)| (core.rows[row], e)).collect())
            })?;
            return Ok(Some((classes, free)));
        }
        self.failures += 1;
        self.wanted_surplus = core.surplus + 2 * missing as isize;
        // If a unit is missing no column shows it, so the largest primes of T are asked for more as well.
        let blank = (self.first..columns).filter(|column| !has_pivot(column));
        for column in blank.chain(self.specials.iter().copied().take(self.failures * self.frame.n)) {
            self.wanted_weights[column] = core.weights[column] + LEAST_WEIGHT;
        }
        if (columns..columns + symbols).filter(|column| !has_pivot(column)).count() < SPARE_SYMBOLS {
            self.characters.extend(self.frame, self.projector, SPARE_SYMBOLS, control)?;
        }
        Ok(None)
    }
}
