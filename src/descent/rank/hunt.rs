//! The search for a new point on the coverings of one Selmer group.
//!
//! A point of canonical height h lifts to coordinates of size about exp(h / 2p) on its p-covering.

use super::descents::{Cover, Group};
use super::isogeny_class::IsogenyClass;
use crate::algebra::FpMatrix;
use crate::curve::Point;
use crate::descent::{Elements, Options};
use crate::{Error, Rational, Result};
use std::collections::HashMap;

/// So many coverings are searched however small the budget.
const MIN_COVERINGS: usize = 4;

/// A Selmer group, and how far each of its coverings has been searched.
pub(super) struct Hunt {
    /// The curve that the coverings map to.
    pub(super) member: usize,
    pub(super) group: Group,
    /// A basis of the part of the group that may hold points. The known images are in this basis.
    subgroup: FpMatrix,
    searched: HashMap<Vec<u8>, (Cover, u64)>,
    known: Option<Known>,
}

/// The images of the known points.
struct Known {
    /// The number of independent points.
    rank: usize,
    /// Those of the points so small that a translate by them is not worth a search of its own.
    small: FpMatrix,
    large: FpMatrix,
}

impl Hunt {
    pub(super) fn new(member: usize, group: Group) -> Self {
        let subgroup = FpMatrix::identity(group.method().prime() as u8, group.dimension());
        Hunt { member, group, subgroup, searched: HashMap::new(), known: None }
    }

    /// Leaves out the elements outside a subgroup that holds the images of all points.
    pub(super) fn restrict(&mut self, subgroup: FpMatrix) {
        (self.subgroup, self.known) = (subgroup, None);
    }

    /// A point of the given curve that is independent of `basis`, if one turns up in about `budget` steps.
    pub(super) fn find(
        &mut self,
        class: &IsogenyClass,
        basis: &[Point<Rational>],
        budget: f64,
        options: &Options,
    ) -> Result<Option<Point<Rational>>> {
        let (p, control) = (self.group.method().prime() as u8, options.control());
        let known = match self.known.take() {
            Some(known) if known.rank == basis.len() => known,
            _ => self.images(class, basis, options)?,
        };
        let count = MIN_COVERINGS.max((budget / covering_cost(p)) as usize);
        let elements: Vec<Vec<u8>> = self.known.insert(known).elements_outside(p).take(count).collect();
        let bound = reach(p, budget / elements.len().max(1) as f64);
        for element in elements.iter().map(|coordinates| self.subgroup.combine_rows(coordinates)) {
            control.check()?;
            let (cover, done) = match self.searched.remove(&element) {
                Some(entry) => entry,
                None => (self.group.covering(&element, options)?, 0),
            };
            let (cover, done) = self.searched.entry(element).or_insert((cover, done));
            if bound <= *done + *done / 4 {
                continue;
            }
            *done = bound;
            if let Some(point) = cover.model().search_first(bound, control)?.first() {
                return class.pull(self.member, &cover.map_point(class.model(self.member), point)?).map(Some);
            }
        }
        Ok(None)
    }

    fn images(&self, class: &IsogenyClass, basis: &[Point<Rational>], options: &Options) -> Result<Known> {
        let (p, model) = (self.group.method().prime() as u8, class.model(self.member));
        let mut points: Vec<_> = basis.iter().map(|point| class.push(self.member, point)).collect::<Result<_>>()?;
        for q in [2, 3, 5, 7].into_iter().filter(|&q| class.degree(self.member).is_multiple_of(q.into())) {
            points = model.saturate(&points, q, options.control())?;
        }
        let empty = FpMatrix::new(p, self.subgroup.rows(), []);
        let mut known = Known { rank: basis.len(), small: empty.clone(), large: empty };
        for point in model.torsion_generators(p)?.iter().chain(&points) {
            let is_large = model.height(point, 8)?.to_f64() > 2.0 * f64::from(p) * f64::from(p).ln();
            let images = if is_large { &mut known.large } else { &mut known.small };
            let image = self.subgroup.solve_left(&self.group.image_of(model, point)?);
            images.push_row(image.ok_or_else(|| Error::internal("a point is outside the kernel of the pairing"))?);
        }
        Ok(known)
    }
}

impl Known {
    /// One of each pair ± of the elements outside the image, modulo the small points; each coset comes once at first.
    fn elements_outside(&self, p: u8) -> impl Iterator<Item = Vec<u8>> {
        let (mut image, mut large) = (self.small.echelon_form().0, FpMatrix::new(p, self.large.columns(), []));
        for row in self.large.iter_rows() {
            if image.solve_left(row).is_none() {
                image.push_row(row.to_vec());
                large.push_row(row.to_vec());
            }
        }
        let (cosets, zero) = (Elements::new(p, &image), vec![0; image.columns()]);
        let combinations = Elements::new(p, &FpMatrix::new(p, large.rows(), [])).map(move |c| large.combine_rows(&c));
        let with_negative =
            move |v: Vec<u8>| [v.iter().map(|e| (p - e) % p).collect(), v].into_iter().skip((p == 2).into());
        let shifts = std::iter::once(zero).chain(combinations.flat_map(with_negative));
        shifts.take(if cosets.dimension() == 0 { 0 } else { usize::MAX }).flat_map(move |shift| {
            cosets.clone().map(move |element| element.iter().zip(&shift).map(|(a, b)| (a + b) % p).collect())
        })
    }
}

/// The steps that one covering is given at least: a few times what its equations cost.
fn covering_cost(degree: u8) -> f64 {
    match degree {
        2 => 6e3,
        3 => 2e4,
        _ => 5e5,
    }
}

/// The bound up to which a model of this degree is searched in so many steps.
fn reach(degree: u8, steps: f64) -> u64 {
    let bound = match degree {
        2 => (6e3 * steps).sqrt().min(1e9),
        3 => steps,
        _ => (steps / 4.0).powi(2).min(1e13),
    };
    (bound as u64).max(4)
}
