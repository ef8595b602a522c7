//! Decides whether a genus one equation has a rational point, and finds them all.
//!
//! The covering map of a model of degree n takes its rational points onto one coset of nE(Q), or there are none. So if
//! points of the Jacobian E generate E(Q)/nE(Q) and no combination of them lifts, then the model has no point.

use super::fibre::Fibres;
use super::given::{Equation, primitive};
use super::parametrisation::Parametrisation;
use super::series::weights;
use super::sieve::{Generator, possible_images};
use super::solution::{Solubility, Solution};
use crate::algebra::{QQ, Rationals};
use crate::curve::Point;
use crate::descent::{FourDescent, Options, RankBounds, RankOptions, rank_from};
use crate::model::{Model, Transformation, search_reach};
use crate::{Assumptions, Control, Error, Integer, Rational, Result};

/// A search of a model up to a bound.
type Search = fn(&Model<Rationals>, u64, &Control) -> Result<Vec<Vec<Rational>>>;

/// The model as it was given is searched to this bound, for the points that anyone would see.
const OBVIOUS_BOUND: u64 = 3;
/// The microseconds for the search of the reduced model at the start, and for that before any descent.
const SEARCH_TIMES: [f64; 2] = [1e3, 3e4];
/// The microseconds for each unit of the effort that the pairing and the last search may take: far less than the rank.
const LAST_RATE: f64 = 0.075;
/// The pairing may take so many microseconds however small the effort.
const LEAST_ALLOWANCE: f64 = 1e6;
/// The most points of a search that are handed to the Jacobian. Each costs a height.
const MAX_FOUND: usize = 100;

/// Points that are known beforehand. Those of the equation are given as to [`Equation::point`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct KnownPoints {
    /// The point of the equation that is to map to the origin. By default it is the simplest that is found.
    pub origin: Option<Vec<Rational>>,
    /// Other points of the equation.
    pub on_equation: Vec<Vec<Rational>>,
    /// Points of [`Equation::jacobian`].
    pub on_jacobian: Vec<Point<Rational>>,
}

/// The rational points of a genus one equation: whether there is one, and then the isomorphism to the minimal model of
/// its Jacobian and the generators. A timeout is an error only before the Jacobian is known.
///
/// ```
/// use ndescent::descent::{Options, RankOptions, solve};
/// use ndescent::input::parse_equation;
///
/// let solution = solve(&parse_equation("x^3 + y^3 = 6")?, &RankOptions::new(), &Options::new())?;
/// assert_eq!(solution.bounds.upper, Some(1));
/// assert_eq!(solution.solutions[0][0].denominator(), &21);
/// # Ok::<(), ndescent::Error>(())
/// ```
pub fn solve(equation: &Equation, choices: &RankOptions, options: &Options) -> Result<Solution> {
    solve_from(equation, &KnownPoints::default(), choices, options, |_| {})
}

/// As [`solve`], starting from known points. It calls `update` with what is proved so far, whenever that grows.
pub fn solve_from(
    equation: &Equation,
    known: &KnownPoints,
    choices: &RankOptions,
    options: &Options,
    update: impl Fn(&Solution),
) -> Result<Solution> {
    choices.validate()?;
    let mut solver = Solver::new(equation, &known.on_jacobian, options.control())?;
    match solver.run(known, choices, options, &update) {
        Err(Error::Timeout) => solver.solution.bounds.interrupted = true,
        outcome => outcome?,
    }
    solver.solution.carry_points(equation)?;
    Ok(solver.solution)
}

struct Solver<'a> {
    equation: &'a Equation,
    control: &'a Control,
    solution: Solution,
    /// From the model as it was given to the reduced one.
    transformation: Transformation<Rational>,
    /// Points of the Jacobian from which the search for its generators starts.
    points: Vec<Point<Rational>>,
}

impl<'a> Solver<'a> {
    fn new(equation: &'a Equation, points: &[Point<Rational>], control: &'a Control) -> Result<Self> {
        let curve = equation.jacobian(control)?;
        points.iter().try_for_each(|point| curve.require(point))?;
        let (minimised, first) = equation.model().minimise(control)?;
        let (reduced, second) = minimised.reduce(control)?;
        let solution = Solution {
            curve,
            bounds: RankBounds::default(),
            reduced,
            solubility: Solubility::Unknown,
            parametrisation: None,
            model_points: Vec::new(),
            solutions: Vec::new(),
        };
        Ok(Solver { equation, control, solution, transformation: first.then(&QQ, &second)?, points: points.to_vec() })
    }

    fn is_open(&self) -> bool {
        self.solution.solubility == Solubility::Unknown
    }

    fn run(
        &mut self,
        known: &KnownPoints,
        choices: &RankOptions,
        options: &Options,
        update: &dyn Fn(&Solution),
    ) -> Result<()> {
        let given = known.origin.iter().chain(&known.on_equation).map(|point| self.equation.point(point));
        let mut points = given.collect::<Result<Vec<_>>>()?;
        self.take(points[..usize::from(known.origin.is_some())].to_vec())?;
        points.extend(self.equation.model().search(OBVIOUS_BOUND, self.control)?);
        points.extend(self.search(SEARCH_TIMES[0], Model::search)?);
        self.take(points)?;
        if self.is_open() {
            let places = self.solution.reduced.insoluble_places(self.control)?;
            match places.is_empty() {
                true => self.take(self.search(SEARCH_TIMES[1], Model::search_first)?)?,
                false => self.solution.solubility = Solubility::NotLocally(places),
            }
        }
        self.find_rank(choices, options, update)?;
        if self.is_open() {
            self.compare_classes()?;
        }
        let allowance = LAST_RATE * choices.bound() as f64;
        if self.is_open() {
            self.pair(&options.clone().with_control(self.control.with_allowance(allowance.max(LEAST_ALLOWANCE))))?;
        }
        if self.is_open() {
            self.take(self.search(allowance, Model::search_first)?)?;
            if !self.is_open() {
                self.find_rank(choices, options, update)?;
            }
        }
        Ok(())
    }

    /// The points of the given model that a search of the reduced one finds in about this time.
    fn search(&self, microseconds: f64, method: Search) -> Result<Vec<Vec<Rational>>> {
        let reduced = &self.solution.reduced;
        let points = method(reduced, search_reach(reduced.degree(), microseconds), self.control)?;
        points.iter().take(MAX_FOUND).map(|point| self.on_given_model(point)).collect()
    }

    fn on_given_model(&self, point: &[Rational]) -> Result<Vec<Rational>> {
        Ok(primitive(self.equation.model(), &self.transformation.preimage(&QQ, point)?))
    }

    /// Hands points of the given model to the Jacobian. If there is no isomorphism yet, the simplest is its origin.
    fn take(&mut self, points: Vec<Vec<Rational>>) -> Result<()> {
        let (equation, solution) = (self.equation, &mut self.solution);
        let complexity = |point: &&Vec<Rational>| {
            let is_finite = equation.is_affine() && point.last().is_some_and(|last| !last.is_zero());
            let linear = weights(equation.model()).into_iter().zip(*point).filter(|(weight, _)| *weight == 1);
            (is_finite, linear.map(|(_, c)| c.abs()).max(), point.iter().filter(|c| !c.is_zero()).count())
        };
        if let (None, Some(origin)) = (&solution.parametrisation, points.iter().min_by_key(complexity)) {
            solution.parametrisation = Some(Parametrisation::new(equation, origin, &solution.curve)?);
            solution.solubility = Solubility::Soluble;
            self.points.push(equation.model().map_point(&solution.curve, origin)?);
        }
        let Some(map) = &solution.parametrisation else { return Ok(()) };
        for point in &points {
            self.control.check()?;
            self.points.push(map.to_curve(point)?);
        }
        Ok(())
    }

    fn find_rank(&mut self, choices: &RankOptions, options: &Options, update: &dyn Fn(&Solution)) -> Result<()> {
        let observe = |bounds: &RankBounds| {
            let mut draft = Solution { bounds: bounds.clone(), ..self.solution.clone() };
            if draft.carry_points(self.equation).is_ok() {
                update(&draft);
            }
        };
        observe(&self.solution.bounds);
        let known = [&self.solution.bounds.points[..], &self.points].concat();
        let bounds = rank_from(&self.solution.curve, &known, choices, options, observe)?;
        let is_interrupted = bounds.interrupted;
        // A second run that is cut short may have proved less than the first.
        if !is_interrupted || self.solution.bounds.upper.is_none() {
            self.solution.bounds = bounds;
        }
        if is_interrupted { Err(Error::Timeout) } else { Ok(()) }
    }

    /// Compares the class of a model that is everywhere locally soluble with those of the points of the Jacobian.
    fn compare_classes(&mut self) -> Result<()> {
        let (reduced, bounds) = (&self.solution.reduced, &self.solution.bounds);
        if let Some(point) = self.lift(reduced)? {
            return self.take(vec![self.on_given_model(&point)?]);
        }
        // The points are saturated at 2, 3 and 5, as the work was not interrupted.
        if bounds.upper == Some(bounds.lower) {
            let order = match reduced.degree() {
                4 if self.lift(&reduced.doubling())?.is_some() => 2,
                n => n as u32,
            };
            if bounds.sha.iter().any(|sha| order.is_multiple_of(sha.p) && sha.upper == 0) {
                return Err(Error::internal("a model has no point, though descent leaves no room for it in Sha"));
            }
            self.solution.solubility = Solubility::Sha { order: Some(order), assumptions: bounds.assumptions };
        }
        Ok(())
    }

    /// Looks for an element of Sel₂ with which a model of even degree has a nontrivial Cassels–Tate pairing. That rules
    /// out a point whatever the rank is, and assumes nothing.
    fn pair(&mut self, options: &Options) -> Result<()> {
        let Solution { curve, reduced, bounds, solubility, .. } = &mut self.solution;
        if reduced.degree() % 2 == 1 || !bounds.sha.iter().any(|sha| sha.p == 2 && sha.upper > 1) {
            return Ok(());
        }
        match FourDescent::compute(curve, options).and_then(|descent| descent.pairing_with(reduced, options)) {
            Ok(values) if values.contains(&1) => {
                let order = (reduced.degree() == 2).then_some(2);
                *solubility = Solubility::Sha { order, assumptions: Assumptions::default() };
            }
            Ok(_) | Err(Error::GaveUp(_) | Error::LimitExceeded(_)) => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    /// A point of an integral model, if there is one above the span of the points found on the Jacobian.
    fn lift(&self, model: &Model<Rationals>) -> Result<Option<Vec<Rational>>> {
        let (Solution { curve, bounds, .. }, jacobian) = (&self.solution, model.jacobian()?);
        let map = curve.isomorphism_to(&jacobian).ok_or_else(|| Error::internal("reduction changed the Jacobian"))?;
        let n = model.degree() as i64;
        let (orders, torsion) = (&bounds.torsion, &bounds.torsion_points);
        let orders = orders.iter().map(|&order| Integer::from(order).gcd(&n.into()).to_i64().unwrap_or(n));
        let points = torsion.iter().zip(orders).chain(bounds.points.iter().map(|point| (point, n)));
        let generators: Vec<Generator> = points.filter_map(|(point, m)| Some((map.image(&QQ, point)?, m))).collect();
        let images = possible_images(model, &jacobian, &generators, self.control)?;
        if images.is_empty() {
            return Ok(None);
        }
        let fibres = Fibres::new(model, &jacobian, self.control)?;
        images.iter().find_map(|image| fibres.lift(image, self.control).transpose()).transpose()
    }
}
