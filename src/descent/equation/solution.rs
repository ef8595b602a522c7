//! What is proved about the rational points of an equation.

use super::given::Equation;
use super::parametrisation::Parametrisation;
use crate::algebra::Rationals;
use crate::black_box::Place;
use crate::curve::{Curve, Point};
use crate::descent::RankBounds;
use crate::model::Model;
use crate::{Assumptions, Error, Rational, Result};

/// Whether the model of an equation has a rational point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Solubility {
    /// It has. This assumes nothing.
    Soluble,
    /// It has no point over these completions of Q. This assumes nothing.
    NotLocally(Vec<Place>),
    /// It has points everywhere locally, but is a nontrivial element of the Tate–Shafarevich group of its Jacobian.
    #[non_exhaustive]
    Sha {
        /// The order of that element. For a model of degree 4 it may be known only to be 2 or 4.
        order: Option<u32>,
        /// What this rests on.
        assumptions: Assumptions,
    },
    /// Neither a point nor an obstruction was found.
    Unknown,
}

impl Solubility {
    /// Yes, no, or `None` for unknown.
    pub fn is_soluble(&self) -> Option<bool> {
        (*self != Solubility::Unknown).then_some(*self == Solubility::Soluble)
    }
}

/// What is proved about the rational points of an [`Equation`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// The minimal model of the Jacobian.
    pub curve: Curve<Rationals>,
    /// The rank and the points of `curve`. If the time ran out in any part of the work, `bounds.interrupted` is set.
    pub bounds: RankBounds,
    /// An equivalent model that is minimised and reduced.
    pub reduced: Model<Rationals>,
    /// Whether the model has a point.
    pub solubility: Solubility,
    /// The isomorphism to `curve`, if it has one.
    pub parametrisation: Option<Parametrisation>,
    /// One point of the model, and its translates by each of `bounds.points` and then of `bounds.torsion_points`.
    pub model_points: Vec<Vec<Rational>>,
    /// Values of the letters that solve the equation: one for each generator, and those that torsion points give.
    pub solutions: Vec<Vec<Rational>>,
}

/// The most multiples of a generator that are tried. Only finitely many points are no solutions: at most the degree of
/// the model times that of the denominators.
const MAX_MULTIPLE: i64 = 1000;

impl Solution {
    /// Whether `solutions` lists every solution. That rests on what the solubility or the rank assumes.
    pub fn is_complete(&self) -> bool {
        self.solubility.is_soluble().is_some_and(|is_soluble| !is_soluble || self.bounds.upper == Some(0))
    }

    /// Whether the equation has a solution, or `None` for unknown. The model may have points that are no solutions.
    pub fn has_solution(&self) -> Option<bool> {
        let is_found = !self.solutions.is_empty();
        (is_found || self.is_complete()).then_some(is_found)
    }

    /// All that the rank and the solubility rest on.
    pub fn assumptions(&self) -> Assumptions {
        match self.solubility {
            Solubility::Sha { assumptions, .. } => self.bounds.assumptions.and(assumptions),
            _ => self.bounds.assumptions,
        }
    }

    /// Carries the points of the Jacobian to the equation, if there is an isomorphism.
    pub(super) fn carry_points(&mut self, equation: &Equation) -> Result<()> {
        let Some(map) = &self.parametrisation else { return Ok(()) };
        let (points, torsion_points) = (&self.bounds.points, &self.bounds.torsion_points);
        let origin = Point::origin();
        let translates = [&origin].into_iter().chain(points).chain(torsion_points).map(|point| map.to_model(point));
        self.model_points = translates.collect::<Result<_>>()?;
        let solution = |point: &Point<Rational>| Ok(equation.solution(&map.to_model(point)?));
        let of_generator = |point: &Point<Rational>| {
            let mut multiples = (1..=MAX_MULTIPLE).flat_map(|m| [m, -m]).map(|m| self.curve.multiple(m, point));
            let first = multiples.find_map(|multiple| solution(&multiple).transpose());
            first.unwrap_or_else(|| Err(Error::internal("no multiple of a generator is a solution")))
        };
        let of_torsion = self.curve.torsion_points()?.into_iter().filter_map(|point| solution(&point).transpose());
        self.solutions = points.iter().map(of_generator).chain(of_torsion).collect::<Result<_>>()?;
        Ok(())
    }
}
