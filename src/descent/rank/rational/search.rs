//! The search of one covering over Q in a given time: in a box, or by height if that reaches further.

use crate::algebra::Rationals;
use crate::curve::{MinimalModel, Point};
use crate::descent::rank::hunt::Search;
use crate::descent::{Options, SelmerGroup};
use crate::model::{Finder, Model, search_reach};
use crate::{Control, Rational, Result};

/// The power of Δ^(n − 1) by which points are smaller than their height suggests. It lies between 0 and 1/24.
const TYPICAL_SAVING: f64 = 1.0 / 96.0;

/// About the height of the points that a search of a model in a box finds in this time.
///
/// A point of height h has coordinates near exp(h/2n), less a power of Δ.
pub(super) fn box_height(degree: u32, curve: &MinimalModel, time: f64) -> f64 {
    let (n, size) = (f64::from(degree), curve.curve().discriminant().numerator().abs().ln());
    2.0 * n * ((search_reach(degree as usize, time) as f64).ln() + (n - 1.0) * TYPICAL_SAVING * size)
}

fn is_by_height(degree: u32, curve: &MinimalModel, time: f64) -> bool {
    let in_box = || 2.0 * f64::from(degree) * (search_reach(degree as usize, time) as f64).ln();
    match degree {
        2 | 5 => false,
        3 | 4 => {
            time > Finder::setup_time(degree as usize, curve)
                && Finder::typical_reach(degree as usize, curve, time) > in_box()
        }
        _ => true,
    }
}

/// The height that a search of a covering of this degree reaches, as a function of its time.
pub(super) fn reach(degree: u32, curve: &MinimalModel) -> Box<dyn Fn(f64) -> f64> {
    let curve = curve.clone();
    Box::new(move |time| match is_by_height(degree, &curve, time) {
        true => Finder::typical_reach(degree as usize, &curve, time),
        false => box_height(degree, &curve, time),
    })
}

/// The image on the minimal equation of a point of a model.
pub(super) type Map = Box<dyn Fn(&Model<Rationals>, &[Rational]) -> Result<Point<Rational>> + Send>;

/// The search of a model in a growing box. It returns the first points that it finds.
pub(super) fn in_box(model: Model<Rationals>, map: Map) -> Search<Rationals> {
    let mut done = 0;
    Box::new(move |time, control| {
        let points;
        (points, done) = model.search_beyond(done, search_reach(model.degree(), time), control)?;
        points.iter().take(1).map(|point| map(&model, point)).collect()
    })
}

fn by_height(
    finder: &Finder,
    model: &Model<Rationals>,
    curve: &MinimalModel,
    time: f64,
    control: &Control,
) -> Result<Vec<Point<Rational>>> {
    finder.find(finder.reach(time), control)?.iter().map(|point| model.map_point(curve.curve(), point)).collect()
}

/// The search of an n-covering of degree at most 5 that has the invariants of the minimal equation.
pub(super) fn on_model(model: Model<Rationals>, curve: &MinimalModel) -> Search<Rationals> {
    let (curve, equation, mut finder) = (curve.clone(), curve.curve().clone(), None);
    let mut boxed = in_box(model.clone(), Box::new(move |model, point| model.map_point(&equation, point)));
    Box::new(move |time, control| {
        if !is_by_height(model.degree() as u32, &curve, time) {
            return boxed(time, control);
        }
        let ready = finder.take().map_or_else(|| Finder::new(&model, &curve, control), Ok)?;
        by_height(finder.insert(ready), &model, &curve, time, control)
    })
}

pub(super) fn on_covering(group: &SelmerGroup, element: &[u8], options: &Options) -> Result<Search<Rationals>> {
    Ok(on_model(group.covering(element, options)?.model().clone(), &group.minimal))
}

/// The search of the fibre product of two such coverings, of degrees m and m + 1.
pub(super) fn on_product(
    [small, large]: [Model<Rationals>; 2],
    negate: bool,
    curve: &MinimalModel,
    control: &Control,
) -> Result<Search<Rationals>> {
    let (finder, curve) = (Finder::product(&small, &large, negate, curve, control)?, curve.clone());
    Ok(Box::new(move |time, control| by_height(&finder, &large, &curve, time, control)))
}
