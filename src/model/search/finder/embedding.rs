//! A covering of degree 3, 4, 6 or 12, given by one model or by two, and its charts at each place.

use super::chart::{Chart, Origin, terms_needed};
use super::padics::{Padic, Padics};
use super::series::{flow, plane_field, space_field};
use crate::algebra::{Balls, Form, Integers, Matrix, Rationals, Ring, ZZ};
use crate::curve::{Curve, MinimalModel, Point};
use crate::model::{LocalPoints, Model};
use crate::{Ball, Control, Error, Integer, Rational, Result};

/// How often the digits of a p-adic computation are doubled, each time from other points.
const ATTEMPTS: u64 = 8;

/// A model, with its equations over Z.
pub(super) struct Factor {
    pub(super) model: Model<Rationals>,
    pub(super) equations: Vec<Form<Integer>>,
    /// Whether its covering map is taken with the other sign.
    is_negated: bool,
}

impl Factor {
    /// The chart at a point, in which the coordinate `unit` is not 0.
    pub(super) fn chart<R: Ring>(
        &self,
        origin: &Origin<R>,
        point: &[R::Element],
        unit: usize,
    ) -> Option<Chart<R::Element>> {
        let (k, n) = (origin.curve.ring(), self.model.degree());
        let scale = k.invert(&point[unit])?;
        let mut start: Vec<_> = point.iter().map(|a| k.mul(a, &scale)).collect();
        start[unit] = k.one();
        if n == 2 {
            start[1] = k.mul(&start[1], &scale);
        }
        let field = if n == 4 { space_field(&self.equations, unit) } else { plane_field(&self.equations[0], unit) };
        let series = flow(k, &field, &start, terms_needed(n))?;
        let entry = |i: usize, order: usize| match &series[(if n == 2 { 2 * i } else { i }, order)] {
            c if self.is_negated && order % 2 == 1 => k.neg(c),
            c => c.clone(),
        };
        origin.chart(&Matrix::from_fn(n, series.columns(), entry))
    }

    /// The largest coordinate of weight 1.
    fn largest(&self, count: usize, size: &dyn Fn(usize) -> i64) -> usize {
        (0..count).step_by(if self.model.degree() == 2 { 2 } else { 1 }).max_by_key(|&i| size(i)).unwrap_or(0)
    }
}

/// One model, or the fibre product of models of degrees m and m + 1.
pub(super) struct Embedding {
    pub(super) minimal: MinimalModel,
    pub(super) curve: Curve<Integers>,
    pub(super) factors: Vec<Factor>,
}

/// The charts of the factors over a local field.
pub(super) struct Charts<R: Ring> {
    pub(super) origin: Origin<R>,
    charts: Vec<Chart<R::Element>>,
}

fn insoluble(place: impl std::fmt::Display) -> Error {
    Error::invalid(format!("the model has no point at {place}"))
}

impl Embedding {
    /// The models are integral and have the invariants of the minimal curve. `negate` changes the sign of the first.
    pub(super) fn new(models: &[&Model<Rationals>], negate: bool, minimal: &MinimalModel) -> Result<Self> {
        let degrees: Vec<usize> = models.iter().map(|model| model.degree()).collect();
        if !matches!(degrees[..], [3] | [4] | [2, 3] | [3, 4]) {
            return Err(Error::Unsupported(format!("there is no search by height for the degrees {degrees:?}")));
        }
        let factor = |(i, &model): (usize, &&Model<Rationals>)| {
            if model.invariants()? != minimal.curve().c_invariants()
                || !model.coefficients().iter().all(Rational::is_integer)
            {
                return Err(Error::invalid(format!(
                    "the model {model} is not integral with the invariants of the minimal curve"
                )));
            }
            let equations = model.map(ZZ, |c| c.numerator().clone()).equations();
            Ok(Factor { model: model.clone(), equations, is_negated: negate && i == 0 })
        };
        let factors = models.iter().enumerate().map(factor).collect::<Result<_>>()?;
        Ok(Embedding {
            minimal: minimal.clone(),
            curve: minimal.curve().base_change(ZZ, |a| a.numerator().clone()),
            factors,
        })
    }

    pub(super) fn degree(&self) -> usize {
        self.factors.iter().map(|factor| factor.model.degree()).product()
    }

    /// The factor on which points are given.
    pub(super) fn last(&self) -> &Factor {
        &self.factors[self.factors.len() - 1]
    }

    /// The primitive point of the last factor below a vector of the covering. Other vectors may have one too.
    pub(super) fn project(&self, vector: &[Integer]) -> Option<Vec<Integer>> {
        let (last, m) = (self.last(), self.factors[0].model.degree());
        let minor = |omitted: usize| {
            let minor = Matrix::from_fn(m, m, |i, j| vector[i * (m + 1) + j + usize::from(j >= omitted)].clone())
                .determinant(&ZZ);
            if omitted % 2 == 1 { -minor } else { minor }
        };
        let point = if self.factors.len() == 1 { vector.to_vec() } else { (0..=m).map(minor).collect() };
        let content = Some(Integer::content(&point)).filter(|content| !content.is_zero())?;
        let point = crate::model::search::normalised(&point.iter().map(|a| a / &content).collect::<Vec<_>>())?;
        last.equations.iter().all(|f| f.evaluate(&ZZ, &point).is_zero()).then_some(point)
    }

    fn charts<R: Ring>(&self, k: &R, points: &[(Vec<R::Element>, usize)]) -> Option<Charts<R>> {
        let origin = Origin::new(k, &self.curve, self.degree())?;
        let charts = self.factors.iter().zip(points).map(|(factor, (point, unit))| factor.chart(&origin, point, *unit));
        Some(Charts { charts: charts.collect::<Option<_>>()?, origin })
    }

    /// The first answer that `attempt` gives as the digits double.
    pub(super) fn at_prime<T>(
        &self,
        (p, digits): (&Integer, u32),
        control: &Control,
        attempt: &dyn Fn(&Charts<Padics>) -> Result<Option<T>>,
    ) -> Result<T> {
        let disc = |factor: &Factor| factor.model.local_points(p, control)?.ok_or_else(|| insoluble(p));
        let discs: Vec<LocalPoints> = self.factors.iter().map(disc).collect::<Result<_>>()?;
        for index in 0..ATTEMPTS {
            control.check()?;
            let k = Padics::new(p, digits << index);
            let point = |(i, disc): (usize, &LocalPoints)| {
                let point = disc.point(2 * index + i as u64 + 1, k.digits())?;
                let point: Vec<Padic> = point.iter().map(|a| k.approximate(a, 0, k.digits().into())).collect();
                let unit = self.factors[i].largest(point.len(), &|j| -point[j].valuation);
                Ok((point, unit))
            };
            let points = discs.iter().enumerate().map(point).collect::<Result<Vec<_>>>()?;
            if let Some(answer) = self.charts(&k, &points).map(|charts| attempt(&charts)).transpose()?.flatten() {
                return Ok(answer);
            }
        }
        Err(Error::GaveUp(format!("the covering could not be parametrised at {p}")))
    }

    /// The charts over R at the points with this index, unless the precision is too low or a point is special.
    pub(super) fn real_charts(&self, index: u64, precision: u32, control: &Control) -> Result<Option<Charts<Balls>>> {
        let point = |(i, factor): (usize, &Factor)| {
            let point = factor.model.real_point(2 * index + i as u64 + 1, precision, control)?;
            let point: Vec<Ball> = point.ok_or_else(|| insoluble("infinity"))?;
            let unit = factor.largest(point.len(), &|j| point[j].log2_bound());
            Ok((point, unit))
        };
        Ok(self
            .charts(&Balls::new(precision), &self.factors.iter().enumerate().map(point).collect::<Result<Vec<_>>>()?))
    }
}

impl<R: Ring> Charts<R> {
    /// The chart of the covering at the translate by t of a fixed point.
    ///
    /// The factors have a common image once both are translated by the difference of their images.
    pub(super) fn at(&self, t: &Point<R::Element>) -> Option<Chart<R::Element>> {
        let (origin, curve) = (&self.origin, &self.origin.curve);
        let [small, large] = &self.charts[..] else { return origin.translate(&self.charts[0], t) };
        // A sum that comes out as the origin may only be too imprecise.
        let add = |a: &Point<_>, b: &Point<_>| Some(curve.add(a, b)).filter(|sum| !sum.is_origin());
        let difference = add(&small.image_point(), &curve.neg(&large.image_point()))?;
        let on_large = (0..small.degree()).try_fold(difference, |sum, _| add(&sum, t))?;
        origin.product(&origin.translate(small, &add(&on_large, t)?)?, &origin.translate(large, &on_large)?)
    }
}
