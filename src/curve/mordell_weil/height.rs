//! Canonical heights, as sums of local heights [CPS, §3].
//!
//! They are normalised so that ĥ(P) − h(x(P)) is bounded, where h is the absolute logarithmic height. So the height of
//! a point does not change when the field grows.

use super::bad_place::{BadPlace, Contact};
use super::complex_place::ComplexPlace;
use super::real_place::RealPlace;
use crate::algebra::{Matrix, ZZ};
use crate::curve::{Curve, MinimalModel, Point};
use crate::number_field::GlobalField;
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Error, Integer, Result};

/// The most bits of a height that can be asked for.
const MAX_PRECISION: u32 = 4096;
/// The bits beyond those asked for with which the work starts.
const GUARD_BITS: u32 = 32;

impl<K: GlobalField> MinimalModel<K> {
    /// The canonical height of a point of the minimal model, with an error below 2^−`precision`.
    ///
    /// The precision is at most 4096. The generator of 37a1 has height 0.0511, over Q and over every number field.
    pub fn height(&self, point: &Point<K::Element>, precision: u32) -> Result<Ball> {
        self.curve().require(point)?;
        Heights::new(self, precision)?.of(point)
    }

    /// The matrix of the height pairing ⟨P, Q⟩ = (ĥ(P + Q) − ĥ(P) − ĥ(Q)) / 2 on points of the minimal model.
    pub fn height_pairing(&self, points: &[Point<K::Element>], precision: u32) -> Result<Matrix<Ball>> {
        self.height_pairing_under(points, precision, &Control::new())
    }

    /// The same, as long as the control allows.
    pub(crate) fn height_pairing_under(
        &self,
        points: &[Point<K::Element>],
        precision: u32,
        control: &Control,
    ) -> Result<Matrix<Ball>> {
        points.iter().try_for_each(|point| self.curve().require(point))?;
        Heights::new(self, precision)?.gram(points, control)
    }
}

/// What the heights on one curve share, at one precision.
#[derive(Clone, Debug)]
pub(super) struct Heights<K: GlobalField> {
    pub(super) model: MinimalModel<K>,
    precision: u32,
    pub(super) infinite: InfinitePlaces,
    /// Each with the logarithm of its norm.
    pub(super) bad: Vec<(BadPlace<K>, Ball)>,
}

impl<K: GlobalField> Heights<K> {
    pub(super) fn new(model: &MinimalModel<K>, precision: u32) -> Result<Self> {
        if precision > MAX_PRECISION {
            return Err(Error::LimitExceeded(format!("a height has at most {MAX_PRECISION} bits, not {precision}")));
        }
        let (curve, k) = (model.curve(), model.curve().ring());
        let with_log = |place: BadPlace<K>| {
            let log = Ball::from_integer(&k.prime_norm(&place.prime), precision + GUARD_BITS).ln();
            (place, log)
        };
        let bad = BadPlace::all(model)?.into_iter().map(with_log).collect();
        let attempt = |working| Ok(InfinitePlaces::new(curve, precision, working));
        let infinite = with_rising_precision(precision + GUARD_BITS, &Control::new(), attempt)?;
        Ok(Heights { model: model.clone(), precision, infinite, bad })
    }

    /// The height of a point that is known to be on the curve.
    pub(super) fn of(&self, point: &Point<K::Element>) -> Result<Ball> {
        let (curve, k, zero) = (self.model.curve(), self.model.curve().ring(), Ball::zero(self.precision));
        let Some((x, y)) = point.xy() else { return Ok(zero) };
        let contact = Contact::new(curve, x, y);
        if k.is_zero(&contact.eta) {
            return Ok(zero);
        }
        let corrections = self.bad.iter().map(|(place, log)| (place.component(&contact).correction, log));
        let correction = corrections
            .filter(|(correction, _)| !correction.is_zero())
            .fold(zero, |sum, (correction, log)| sum + Ball::from_rational(&correction, log.precision()) * log);
        let denominator = denominator_norm(k, x);
        let attempt = |places: &InfinitePlaces| {
            let sum = places.sum(&k.conjugates(x, places.working), &denominator)? - &correction;
            let height = if k.degree() == 1 { sum } else { sum / k.degree() as i64 };
            (height.is_finite() && height.radius_log2() < -i64::from(self.precision) - 1).then_some(height)
        };
        // A point that is close to one of order 2, or whose conjugates cancel, needs more.
        let again = |working| Ok(InfinitePlaces::new(curve, self.precision, working).as_ref().and_then(attempt));
        attempt(&self.infinite)
            .map_or_else(|| with_rising_precision(2 * self.infinite.working, &Control::new(), again), Ok)
    }

    /// ⟨P, Q⟩, given the heights of both.
    pub(super) fn pairing(&self, points: [&Point<K::Element>; 2], heights: [&Ball; 2]) -> Result<Ball> {
        Ok((self.of(&self.model.curve().add(points[0], points[1]))? - heights[0] - heights[1]).mul_2exp(-1))
    }

    pub(super) fn gram(&self, points: &[Point<K::Element>], control: &Control) -> Result<Matrix<Ball>> {
        let heights: Vec<Ball> = points.iter().map(|point| self.of(point)).collect::<Result<_>>()?;
        let mut gram = Matrix::from_fn(points.len(), points.len(), |i, _| heights[i].clone());
        for (i, j) in (0..points.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            control.check()?;
            gram[(i, j)] = self.pairing([&points[i], &points[j]], [&heights[i], &heights[j]])?;
            gram[(j, i)] = gram[(i, j)].clone();
        }
        Ok(gram)
    }
}

/// The norm of the ideal of denominators of x. Its logarithm is the sum of log max(1, |x|) over the finite places.
fn denominator_norm<K: GlobalField>(k: &K, x: &K::Element) -> Integer {
    let (numerator, denominator) = k.coordinates(x);
    if k.degree() == 1 || denominator.is_one() {
        return denominator;
    }
    let (n, numerator) = (k.degree(), k.element(&numerator));
    let multiples = Matrix::from_rows(n, k.basis().iter().map(|a| k.coordinates(&k.mul(a, &numerator)).0));
    denominator.pow(n as u32) / multiples.hermite_form_mod(&denominator).determinant(&ZZ)
}

/// The real places, and one embedding for each complex place.
#[derive(Clone, Debug)]
pub(super) struct InfinitePlaces {
    pub(super) real: Vec<RealPlace>,
    pub(super) complex: Vec<ComplexPlace>,
    /// The precision at which an abscissa is needed.
    pub(super) working: u32,
}

impl InfinitePlaces {
    /// The places for heights of this precision, from a working precision that is raised by the size of j.
    fn new<K: GlobalField>(curve: &Curve<K>, precision: u32, working: u32) -> Option<Self> {
        let (k, b, (c4, c6), discriminant) =
            (curve.ring(), curve.b_invariants(), curve.c_invariants(), curve.discriminant());
        let (real, complex) = k.signature();
        // A large j means two close roots, whose distance must be known too.
        let sizes = k.conjugates(&c4, working).into_iter().zip(k.conjugates(&discriminant, working));
        let j_bits =
            sizes.map(|(c4, d)| (d.accuracy() > 4).then(|| 3 * c4.log2_bound().max(-1 << 20) - d.log2_bound()));
        let j_bits = j_bits.collect::<Option<Vec<_>>>()?.into_iter().max()?.clamp(0, 1 << 20) as u32;
        // The mean is taken to half of what is spent. Doubling loses up to about 8 bits for each 2 that it finds.
        let mean_precision = precision.max(working / 2);
        let working = j_bits + if complex > 0 { working.max(4 * precision + 64) } else { working };
        let [c4, c6, discriminant] = [c4, c6, discriminant].map(|a| k.conjugates(&a, working));
        let b = b.map(|a| k.conjugates(&a, working));
        let real_place =
            |i: usize| RealPlace::new(&[&b[0], &c4, &c6, &discriminant].map(|a| a[i].re()), mean_precision);
        let complex_place =
            |i: usize| ComplexPlace::new(&b.each_ref().map(|a| a[i].clone()), &discriminant[i], precision);
        Some(InfinitePlaces {
            real: (0..real).map(real_place).collect::<Option<_>>()?,
            complex: (real..k.degree()).step_by(2).map(complex_place).collect::<Option<_>>()?,
            working,
        })
    }

    /// The logarithm of a positive integer, plus the local heights at all embeddings, for the conjugates of x.
    fn sum(&self, x: &[Ball], denominator: &Integer) -> Option<Ball> {
        let (denominator, places) = (Ball::from_integer(denominator, self.working), self.real.iter().zip(x));
        let product =
            places.fold(&denominator * &denominator, |all, (place, x)| all * place.exp_double_height(&x.re()));
        let mut complex = self.complex.iter().zip(x[self.real.len()..].iter().step_by(2));
        complex.try_fold(product.ln().re().mul_2exp(-1), |sum, (place, x)| Some(sum + place.height(x)?.mul_2exp(1)))
    }
}
