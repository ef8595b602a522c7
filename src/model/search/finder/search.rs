//! The search by height: for each choice of a component at each place, a lattice and an ellipsoid that hold its points.

use super::cost::{self, Cost, Split, exponent, log_crowding, times};
use super::embedding::Embedding;
use super::finite::{Component, LARGEST_LEVEL, LocalLattice, point_count, two_adic_quadric};
use super::real::Ellipsoid;
use crate::algebra::{Form, Matrix, Rationals, ZZ, primes_after};
use crate::curve::MinimalModel;
use crate::model::search::lattice::{
    Candidate, Cover, Filter, Level, Plan, Problem, Region, Speed, Target, ideal_log_index, log_ball_volume,
};
use crate::model::search::memo::Memo;
use crate::model::search::tasks::{Goal, Search};
use crate::model::{Model, quadric};
use crate::{Control, Error, Integer, Rational, Result};
use std::f64::consts::LN_2;
use std::sync::Arc;

/// The most reduced lattices and covers that are kept from one search to the next.
const KEPT_ROOTS: usize = 256;
const KEPT_COVERS: usize = 1024;
/// From so many lattices on, the threads take whole lattices.
const SHARED_ROOTS: u64 = 64;
/// A search of more microseconds than this is refused.
const MAX_TIME: f64 = 1e14;
/// The logarithms of the lengths of basis vectors, in units of the radius, are cut off here to stay within doubles.
const LENGTH_RANGE: (f64, f64) = (-200.0, 50.0);

/// The lattices at a prime of bad reduction.
pub(super) struct BadPrime {
    prime: Integer,
    components: Vec<Component>,
    pub(super) sum: LocalLattice,
}

/// A reduced lattice, with a choice of components.
struct Root {
    basis: Matrix<Integer>,
    /// The basis in the coordinates of the ellipsoid: rows of size about 1, and the logarithms of their factors.
    directions: Matrix<f64>,
    log_lengths: Vec<f64>,
    log_covolume: f64,
    excess: f64,
    filter: Filter,
}

/// The real component, and then the one at each of the first few bad primes.
type Choice = Vec<usize>;

/// The search for a rational point on a covering, up to a canonical height of its image.
///
/// The ellipsoids are found from samples, so a search that finds nothing proves nothing. A point is checked exactly.
pub(crate) struct Finder {
    pub(super) embedding: Embedding,
    pub(super) ellipsoids: Vec<Ellipsoid>,
    /// In the order in which they are split.
    pub(super) bad_primes: Vec<BadPrime>,
    cost: Cost,
    /// An equation in lexicographic order, and a power of 2 if it holds only modulo that.
    equation: (Vec<Integer>, Option<Integer>),
    roots: Memo<Choice, Arc<Root>>,
    covers: Memo<(u64, usize), Option<Arc<Cover>>>,
    counts: Memo<u64, f64>,
}

impl Finder {
    /// For a locally soluble integral model of degree 3 or 4 with the invariants of the minimal curve.
    pub(crate) fn new(model: &Model<Rationals>, curve: &MinimalModel, control: &Control) -> Result<Self> {
        Self::of(Embedding::new(&[model], false, curve)?, control)
    }

    /// For the fibre product of such models of degrees 2 and 3, or 3 and 4. Then `negate` gives the other 12-covering.
    pub(crate) fn product(
        small: &Model<Rationals>,
        large: &Model<Rationals>,
        negate: bool,
        curve: &MinimalModel,
        control: &Control,
    ) -> Result<Self> {
        Self::of(Embedding::new(&[small, large], negate, curve)?, control)
    }

    fn of(embedding: Embedding, control: &Control) -> Result<Self> {
        let (n, ellipsoids) = (embedding.degree(), embedding.ellipsoids(control)?);
        let mut bad_primes = control.parallel_map(embedding.minimal.local_data(), |at, control| {
            let components = embedding.components(at, control)?;
            let sum = LocalLattice::sum(&components, &at.prime);
            Ok((Split::new(n, &components, &sum), BadPrime { prime: at.prime.clone(), components, sum }))
        })?;
        bad_primes.sort_by(|a, b| b.0.merit().total_cmp(&a.0.merit()));
        let (splits, bad_primes): (_, Vec<BadPrime>) = bad_primes.into_iter().unzip();
        let real: f64 = ellipsoids.iter().map(|ellipsoid| (exponent(n) * ellipsoid.excess).exp()).sum();
        let cost =
            Cost { degree: n, real: (ellipsoids.len() as f64, real.ln() + log_crowding(&embedding.minimal)), splits };
        let equation = if n > 4 {
            // In the basis of a lattice, the quadric may gain the square of the modulus as a factor.
            let lattices = bad_primes
                .iter()
                .filter(|at| at.prime == 2)
                .flat_map(|at| at.components.iter().map(|c| &c.lattice).chain([&at.sum]));
            let bits = lattices.map(|lattice| lattice.modulus.bits()).max().unwrap_or(0);
            let (quadric, modulus) = two_adic_quadric(&embedding, u64::BITS + 2 * bits as u32, control)?;
            (quadric, Some(modulus))
        } else {
            (embedding.last().equations[0].coefficients(&ZZ, if n == 3 { 3 } else { 2 }), None)
        };
        let (roots, covers, counts) = (Memo::new(KEPT_ROOTS), Memo::new(KEPT_COVERS), Memo::new(usize::MAX));
        Ok(Finder { embedding, ellipsoids, bad_primes, cost, equation, roots, covers, counts })
    }

    /// About the microseconds for [`new`](Self::new) or [`product`](Self::product), and for the first search to start.
    pub(crate) fn setup_time(degree: usize, curve: &MinimalModel) -> f64 {
        cost::setup_time(degree, curve)
    }

    /// About the [`reach`](Self::reach) of a covering of this degree.
    pub(crate) fn typical_reach(degree: usize, curve: &MinimalModel, microseconds: f64) -> f64 {
        Cost::typical(degree, curve).reach(microseconds)
    }

    /// The height to which a search that finds nothing takes about so many microseconds.
    pub(crate) fn reach(&self, microseconds: f64) -> f64 {
        self.cost.reach(microseconds)
    }

    /// A point of the model, or of the larger one, if the covering has a point whose image has at most this height.
    ///
    /// The point that is found may be somewhat larger.
    pub(crate) fn find(&self, height: f64, control: &Control) -> Result<Option<Vec<Rational>>> {
        let (split, time) = self.cost.best(height);
        if time > MAX_TIME || height.is_nan() {
            return Err(Error::LimitExceeded(format!("a search to the height {height:.0} would take years")));
        }
        let sweep = Sweep { finder: self, height, split };
        let points = match sweep.tasks() {
            count if count < SHARED_ROOTS => {
                let mut results = (0..count).map(|task| sweep.run(task, control));
                results.find(|points| !points.as_ref().is_ok_and(Vec::is_empty)).unwrap_or(Ok(Vec::new()))?
            }
            _ => sweep.points(Goal::First, control)?,
        };
        Ok(points.into_iter().next().map(|point| point.into_iter().map(Rational::from).collect()))
    }

    fn root(&self, choice: &[usize]) -> Root {
        let (n, ellipsoid) = (self.embedding.degree(), &self.ellipsoids[choice[0]]);
        let chosen = self.bad_primes.iter().zip(&choice[1..]).map(|(at, &index)| &at.components[index].lattice);
        let lattices: Vec<_> = chosen.chain(self.bad_primes[choice.len() - 1..].iter().map(|at| &at.sum)).collect();
        let (basis, rows) = reduce(&LocalLattice::intersection(n, &lattices), ellipsoid);
        let shifts: Vec<u64> = rows.iter_rows().map(|row| row.iter().map(Integer::bits).max().unwrap_or(0)).collect();
        let direction = |i: usize, j| (&(&rows[(i, j)] << 60) >> shifts[i] as u32).to_f64() / (1u64 << 60) as f64;
        let equation = match n {
            3 => Form::from_coefficients(&ZZ, 3, 3, &self.equation.0)
                .change_variables(&ZZ, &basis.transpose())
                .coefficients(&ZZ, 3),
            _ => quadric::change_variables(&ZZ, &self.equation.0, &basis.transpose()),
        };
        Root {
            directions: Matrix::from_fn(n, n, direction),
            log_lengths: shifts.iter().map(|&shift| shift as f64 * LN_2).collect(),
            log_covolume: ellipsoid.log_determinant + lattices.iter().map(|lattice| lattice.log_index).sum::<f64>(),
            excess: ellipsoid.excess + lattices.iter().map(|lattice| lattice.excess).sum::<f64>(),
            filter: Filter::new(n, &equation),
            basis,
        }
    }
}

/// A basis of the same lattice that is reduced for an ellipsoid, and its rows in the coordinates of that.
pub(super) fn reduce(basis: &Matrix<Integer>, ellipsoid: &Ellipsoid) -> (Matrix<Integer>, Matrix<Integer>) {
    let (rows, change) = basis.mul(&ZZ, &ellipsoid.matrix).lll();
    (change.mul(&ZZ, basis), rows)
}

/// One search, with a task for each choice of components.
struct Sweep<'a> {
    finder: &'a Finder,
    height: f64,
    /// The number of bad primes at which a component is chosen.
    split: usize,
}

impl Sweep<'_> {
    fn radices(&self) -> impl Iterator<Item = u64> {
        let finite = self.finder.bad_primes[..self.split].iter().map(|at| at.components.len());
        [self.finder.ellipsoids.len()].into_iter().chain(finite).map(|count| count as u64)
    }
}

impl Search for Sweep<'_> {
    type Point = Vec<Integer>;

    fn tasks(&self) -> u64 {
        self.radices().product()
    }

    fn run(&self, task: u64, control: &Control) -> Result<Vec<Vec<Integer>>> {
        let (finder, n) = (self.finder, self.finder.embedding.degree());
        let digit = |rest: &mut u64, radix: u64| Some((std::mem::replace(rest, *rest / radix) % radix) as usize);
        let choice: Choice = self.radices().scan(task, digit).collect();
        let root = finder.roots.get(choice.clone(), || Ok(Arc::new(finder.root(&choice))))?;
        let (target, size) = (Branch { finder, root: &root, choice: &choice }, self.height / 2.0 + root.excess);
        let log_radius = (size + root.log_covolume) / n as f64;
        let length = |i: usize| (root.log_lengths[i] - log_radius).clamp(LENGTH_RANGE.0, LENGTH_RANGE.1).exp();
        let region = Region::Ellipsoid(Matrix::from_fn(n, n, |i, j| root.directions[(i, j)] * length(i)));
        // In dimension 3 a box around the ball is tested. The covers serve all tasks.
        let log_vectors = size + if n == 3 { 8f64.ln() } else { log_ball_volume(n) } - LN_2;
        let setup =
            |p: u64| (2.0 * (p * p) as f64, 1e3 * times(n).chart * (1.0 + p as f64 / 8.0) / self.tasks() as f64);
        let primes = primes_after(1).take_while(|&p| p <= LARGEST_LEVEL).count();
        let plan = Plan::new((Speed::rational(n), log_vectors), primes, &|p| target.candidate(p), &setup)?;
        Problem { target: &target, dimension: n, region, filter: &root.filter, plan }.solve(Goal::First, control)
    }
}

/// The covering, in the basis of a root.
struct Branch<'a> {
    finder: &'a Finder,
    root: &'a Root,
    choice: &'a [usize],
}

impl Branch<'_> {
    fn bad_prime(&self, prime: u64) -> Option<usize> {
        self.finder.bad_primes.iter().position(|at| at.prime == prime as i64)
    }

    fn candidate(&self, prime: u64) -> Result<Option<Candidate>> {
        let (embedding, bad) = (&self.finder.embedding, self.bad_prime(prime));
        if bad.is_some_and(|i| i + 1 >= self.choice.len()) {
            return Ok(None);
        }
        let count = self
            .finder
            .counts
            .get(prime, || Ok((point_count(&embedding.curve, prime) - usize::from(bad.is_some())) as f64))?;
        Ok(Some(Candidate { prime, count, log_density: count.ln() - ideal_log_index(embedding.degree(), prime) }))
    }
}

impl Target for Branch<'_> {
    fn level(&self, prime: u64, control: &Control) -> Result<Option<Level>> {
        let (Finder { embedding, covers, bad_primes, .. }, basis) = (self.finder, &self.root.basis);
        let cover = |component: &Component| Ok(component.cover(embedding, prime, control)?.map(Arc::new));
        let Some(i) = self.bad_prime(prime) else {
            let cover = covers.get((prime, 0), || cover(&embedding.good_component(&prime.into(), control)?))?;
            return Ok(cover.map(|cover| Level { cover, basis: Some(basis.clone()) }));
        };
        let Some(&index) = self.choice.get(i + 1) else { return Ok(None) };
        let component = &bad_primes[i].components[index];
        Ok(covers
            .get((prime, index), || cover(component))?
            .map(|cover| Level { cover, basis: Some(component.coordinates(basis)) }))
    }

    fn point(&self, vector: &[Integer]) -> Option<Vec<Integer>> {
        let (vector, (equation, modulus)) = (self.root.basis.combine_rows(&ZZ, vector), &self.finder.equation);
        // A matrix that is not on the covering could have a known point as its kernel.
        let may_hold =
            modulus.as_ref().is_none_or(|modulus| modulus.divides(&quadric::evaluate(&ZZ, equation, &vector)));
        may_hold.then(|| self.finder.embedding.project(&vector))?
    }
}
