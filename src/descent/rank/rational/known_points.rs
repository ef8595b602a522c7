//! The 2-coverings of known points, which need no class group.
//!
//! On Y² = X³ + aX + b, the line of slope m through P = (u, v) meets the curve again at rational points exactly if
//! m⁴ − 6um² + 8vm − 3u² − 4a is a square w², and then at X = (m² − u ± w)/2. That quartic is the 2-covering of P. Once
//! it is minimised and reduced, a point Q shows on it with the height of Q + P/2.

use super::search::box_height;
use crate::algebra::{QQ, Random, Rationals};
use crate::curve::{Curve, MinimalModel, Point};
use crate::descent::rank::cosets::Keys;
use crate::descent::rank::hunt::{Hunt, Route, Search};
use crate::descent::rank::selmer_hunt::covering_cost;
use crate::descent::rank::state::State;
use crate::model::{Model, Transformation, search_reach};
use crate::{Control, Error, Integer, Rational, Result};

/// The most points that are combined, so that a subset is a word.
const MAX_GENERATORS: usize = 60;
/// The points on these quartics are mostly known, so they count as reaching only this part of the height of others.
const NOVELTY: f64 = 0.7;

/// The hunt on a member, until some 2-descent gives the coverings that have only new points.
pub(super) fn hunt(state: &mut State<Rationals>, member: usize) -> Result<Option<Hunt<Rationals>>> {
    if state.sites.iter().any(|site| site.classes(2).is_some()) {
        return Ok(None);
    }
    let (curve, cost) = (state.class.model(member).clone(), covering_cost(state, member, 2));
    let points = state.points_on(member)?;
    let generators: Vec<_> =
        points.basis().iter().chain(points.torsion().modulo(2)).take(MAX_GENERATORS).cloned().collect();
    let (count, measured) = (generators.len(), curve.clone());
    // Another order of the subsets for each rank, so that what was searched before seldom comes again.
    let stride = Random::new(count as u64).below(u64::MAX) | 1;
    let subset = move |i: u64| (0..count).map(|bit| (i.wrapping_mul(stride) >> bit & 1) as u8).collect();
    Ok(Some(Hunt {
        member,
        route: Route::Known(count),
        keys: Keys::new(2f64.powi(count as i32), move || (0..1 << count).map(subset)),
        cost,
        reach: Box::new(move |time| NOVELTY * box_height(2, &measured, time)),
        build: Box::new(move |key, options| {
            let chosen = generators.iter().zip(&key[0]).filter(|(_, bit)| **bit == 1);
            let sum = chosen.fold(Point::origin(), |sum, (point, _)| curve.curve().add(&sum, point));
            Ok(Some(Pencil::new(&curve, &sum, options.control())?.search()))
        }),
    }))
}

/// The reduced quartic of the lines through a point.
pub(in crate::descent::rank) struct Pencil {
    curve: Curve<Rationals>,
    pub(in crate::descent::rank) quartic: Model<Rationals>,
    /// From the quartic in t to the reduced one.
    reduction: Transformation<Rational>,
    /// With X = u/d² at the point, the slope is (c + d²t)/d. This is (c, d, u), or `None` for the vertical lines X = t.
    lines: Option<[Integer; 3]>,
}

impl Pencil {
    pub(in crate::descent::rank) fn new(
        model: &MinimalModel,
        point: &Point<Rational>,
        control: &Control,
    ) -> Result<Self> {
        let curve = model.curve().clone();
        let ([a1, _, a3, ..], [b2, ..], (c4, c6)) = (curve.a_invariants(), curve.b_invariants(), curve.c_invariants());
        let (a, b) = (c4.numerator() * -27, c6.numerator() * -54);
        let (coefficients, lines) = match point.xy() {
            None => ([0.into(), 1.into(), 0.into(), a, b], None),
            Some((x, y)) => {
                let (abscissa, ordinate) = (x * 36 + b2 * 3, (y * 2 + a1 * x + a3) * 108);
                let (u, v, square) = (abscissa.numerator(), ordinate.numerator(), abscissa.denominator());
                let d = ordinate.denominator() / square;
                // Modulo d² the quartic in dm has the triple root v/u, which takes all that d adds to the invariants.
                let inverse = if d.is_one() { Some(Integer::ZERO) } else { u.inverse_mod(square) };
                let c = v * inverse.ok_or_else(|| Error::internal("a fraction is not in lowest terms"))? % square;
                let (cc, fourth) = (&c * &c, square * square);
                let linear = (&c * (&cc - u * 3) + v * 2) * 4;
                let constant = &cc * (&cc - u * 6) + v * &c * 8 - u * u * 3 - a * &fourth * 4;
                let middle = (cc - u) * 6 / square;
                let shifted = [square.clone(), &c * 4, middle, linear / &fourth, constant / (fourth * square)];
                (shifted, Some([c, d, u.clone()]))
            }
        };
        let coefficients = [Rational::ZERO; 3].into_iter().chain(coefficients.map(Rational::from)).collect();
        let (quartic, reduction) =
            Model::new(QQ, coefficients)?.minimised_and_reduced(&[2.into(), 3.into()], control)?;
        Ok(Pencil { curve, quartic, reduction, lines })
    }

    /// A point of the curve on the line that a point of the quartic stands for.
    pub(in crate::descent::rank) fn meet(&self, point: &[Rational]) -> Result<Option<Point<Rational>>> {
        let [t, w, z] = &self.reduction.preimage(&QQ, point)?[..] else { return Ok(None) };
        if z.is_zero() {
            return Ok(None);
        }
        let abscissa = match &self.lines {
            None => t / z,
            Some(line) => {
                let [c, d, u] = line.each_ref().map(Rational::from);
                let slope = c / &d + &d * t / z;
                (slope.pow(2) - u / d.pow(2) + w * d / z.pow(2)) / 2
            }
        };
        let [b2, ..] = self.curve.b_invariants();
        let point = self.curve.points_with_x(&((abscissa - b2 * 3) / 36)).pop();
        point.map(Some).ok_or_else(|| Error::internal("a line through a point misses the curve"))
    }

    /// It returns all the points that it finds, since the first ones are known.
    fn search(self) -> Search<Rationals> {
        let mut done = 0;
        Box::new(move |time, control| {
            let (bound, mut found) = (search_reach(2, time), Vec::new());
            while done < bound {
                let mut points;
                (points, done) = self.quartic.search_beyond(done, bound, control)?;
                // The two points on one line add up to −P.
                points.dedup_by(|a, b| a[0] == b[0] && a[2] == b[2]);
                for point in &points {
                    found.extend(self.meet(point)?);
                }
            }
            Ok(found)
        })
    }
}
