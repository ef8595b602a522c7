//! The fields of the p-torsion points that a descent works in.
//!
//! A class α has α(mT) = α(T)ᵐ up to p-th powers [Schaefer–Stoll, §5]. So one field is enough for each Galois orbit
//! of subgroups of order p, and only one eigenspace of it matters. That covers every Galois action in one way.

use super::classes::Classes;
use crate::algebra::{Balls, Matrix, QQ, Rationals, Ring, ZZ};
use crate::curve::{Curve, MinimalModel, Point, TorsionOrbit, torsion_orbits};
use crate::descent::Options;
use crate::number_field::class_group::{MAX_DEGREE, MAX_DIGITS};
use crate::number_field::{Automorphism, Extension, FieldElement, Fractions, GlobalField, MaximalOrder};
use crate::{Ball, Control, Error, Integer, Result};

/// The field K(T) of a point of prime order p.
#[derive(Clone, Debug)]
pub(crate) struct TorsionField<K: GlobalField = Rationals> {
    pub(crate) orbit: TorsionOrbit<K>,
    pub(crate) extension: Extension<K>,
    /// The integers of the field, which is an absolute one.
    pub(crate) order: MaximalOrder,
    /// The m for which mT is conjugate to T: the powers of a generator, starting with 1.
    pub(crate) stabiliser: Vec<u8>,
    /// The automorphism that multiplies T by that generator, unless it is 1.
    pub(crate) scaling: Option<Automorphism>,
    /// One m from each coset of the stabiliser, starting with 1.
    pub(crate) multipliers: Vec<u8>,
    /// The coordinates of x(T) and y(T) in the order, with their denominators.
    point: [(Vec<Integer>, Integer); 2],
    /// The coordinates of each coefficient of F_T, times a p-th power, times each basis element of the integers of K.
    miller: Matrix<Integer>,
}

/// The torsion fields of one descent. They are quick to build, and decide what the descent will cost.
#[derive(Clone, Debug)]
pub(crate) struct DescentFields<K: GlobalField = Rationals> {
    pub(super) minimal: MinimalModel<K>,
    pub(super) p: u8,
    pub(super) ramified: Vec<Integer>,
    pub(super) fields: Vec<TorsionField<K>>,
}

impl<K: GlobalField> DescentFields<K> {
    /// The fields of the n-descent.
    pub(crate) fn new(minimal: &MinimalModel<K>, n: u32, control: &Control) -> Result<Self> {
        let p = prime_of_descent(minimal.curve().ring(), n)?;
        let ramified = minimal.ramified_primes(p);
        let fields = torsion_fields(minimal.curve(), p, &ramified, control)?;
        Ok(DescentFields { minimal: minimal.clone(), p, ramified, fields })
    }

    /// The microseconds that the class groups of the fields are expected to take.
    pub(crate) fn cost(&self, options: &Options) -> f64 {
        self.fields.iter().map(|field| Classes::cost(&field.order, self.p, options)).sum()
    }
}

/// The prime n, if the n-Selmer group is computed over this field.
pub(super) fn prime_of_descent<K: GlobalField>(k: &K, n: u32) -> Result<u8> {
    let supported = match (n, k.degree()) {
        (2 | 3, _) | (5 | 7, 1) => return Ok(n as u8),
        (_, 1) => "Selmer groups are computed for n = 2, 3, 5 and 7",
        _ => "over a number field, Selmer groups are computed for n = 2 and 3",
    };
    Err(Error::Unsupported(format!("n = {n} is not supported: {supported}")))
}

/// One field for each Galois orbit of subgroups of order p on a minimal model. `ramified` holds p and the bad primes.
fn torsion_fields<K: GlobalField>(
    curve: &Curve<K>,
    p: u8,
    ramified: &[Integer],
    control: &Control,
) -> Result<Vec<TorsionField<K>>> {
    control.check()?;
    let (k, mut orbits) = (curve.ring(), torsion_orbits(curve, p.into())?);
    let degree = k.degree() * orbits.iter().filter_map(|orbit| orbit.modulus.degree()).max().unwrap_or(1);
    if degree > MAX_DEGREE {
        return Err(Error::LimitExceeded(format!(
            "{p}-descent on this curve needs a number field of degree {degree}; the limit is {MAX_DEGREE}"
        )));
    }
    // The maximal order of a large field of high degree would take long, only to be refused.
    let digits = if p > 3 { least_digits(&curve.base_change(QQ, |a| k.trace(a)), p, degree, ramified) } else { 0.0 };
    if digits > MAX_DIGITS {
        return Err(Error::LimitExceeded(format!(
            "{p}-descent on this curve needs a discriminant of at least {digits:.0} digits; the limit is {MAX_DIGITS}"
        )));
    }
    let mut fields = Vec::new();
    while !orbits.is_empty() {
        control.report("torsion fields", 0, 0)?;
        let orbit = orbits.remove(0);
        fields.push(TorsionField::new(curve, p, orbit, &mut orbits, ramified, control)?);
    }
    Ok(fields)
}

/// A lower bound for log₁₀ of the discriminant of a field of this degree of a point of order p ≥ 5 on a minimal model.
///
/// The exponent of q is at least the degree less the number of orbits of inertia. At a semistable p inertia fixes at
/// most a line, and its other orbits have length p − 1 or more. At other primes it fixes no point if the reduction is
/// additive; if that is multiplicative with p ∤ v(Δ) it fixes a line, and its other orbits have length p.
fn least_digits(curve: &Curve<Rationals>, p: u8, degree: usize, ramified: &[Integer]) -> f64 {
    let (c4, discriminant, p) = (curve.c_invariants().0, curve.discriminant(), usize::from(p));
    let exponent = |q: &Integer| {
        let valuation = discriminant.numerator().valuation(q) as usize;
        match (*q == p as i64, valuation > 0 && q.divides(c4.numerator())) {
            (true, true) => degree.saturating_sub(p - 1) / 2,
            (true, false) => degree.saturating_sub(p - 1) * (p - 2) / (p - 1),
            (false, true) => degree / 2,
            (false, false) if valuation.is_multiple_of(p) => 0,
            (false, false) => degree / p * (p - 1),
        }
    };
    ramified.iter().map(|q| exponent(q) as f64 * q.ln()).sum::<f64>() / std::f64::consts::LN_10
}

impl<K: GlobalField> TorsionField<K> {
    /// The field of `orbit`. The orbits of the multiples of its point are removed from `others`.
    pub(crate) fn new(
        curve: &Curve<K>,
        p: u8,
        orbit: TorsionOrbit<K>,
        others: &mut Vec<TorsionOrbit<K>>,
        ramified: &[Integer],
        control: &Control,
    ) -> Result<Self> {
        let extension = Extension::new(curve.ring(), &orbit.modulus, ramified, control)?;
        let order = extension.order().clone();
        let (ring, embed) = (Fractions(&order), |a: &K::Element| extension.embed(a));
        let point = [&orbit.x, &orbit.y].map(|c| extension.absolute(c));
        let (extended, torsion) =
            (curve.base_change(ring.clone(), embed), Point::new(point[0].clone(), point[1].clone()));

        let (mut stabiliser, mut scaling, mut multipliers) = (vec![1], None, vec![1]);
        let root = primitive_root(p);
        for m in powers(root, p).into_iter().skip(1) {
            control.check()?;
            let multiple = extended.multiple(if 2 * m > p { i64::from(m) - i64::from(p) } else { m.into() }, &torsion);
            if let Some(root) = orbit.locate(&ring, embed, &multiple) {
                let sigma = Automorphism::new(order.field(), extension.conjugate_generator(&root))?;
                (stabiliser, scaling) = (powers(m, p), Some(sigma));
                break;
            }
            others.retain(|other| other.locate(&ring, embed, &multiple).is_none());
            multipliers.push(m);
        }

        control.check()?;
        let function = extended.miller_function(&torsion, p.into(), p.into());
        let rows = function.ok_or_else(|| Error::internal("a torsion point has the wrong order"))?;
        let scale = rows.iter().fold(Integer::ONE, |d, (_, e)| d.lcm(e)).pow(p.into());
        let mut miller = Matrix::from_rows(order.degree(), []);
        for (row, d) in &rows {
            let scaled: Vec<Integer> = row.iter().map(|c| c * (&scale / d)).collect();
            miller.push_row(scaled.clone());
            extension.inclusion().iter_rows().skip(1).for_each(|omega| miller.push_row(order.mul(omega, &scaled)));
        }
        Ok(TorsionField { orbit, extension, order, stabiliser, scaling, multipliers, point, miller })
    }

    /// The degree over Q.
    pub(crate) fn degree(&self) -> usize {
        self.order.degree()
    }

    /// The order p of T.
    fn p(&self) -> usize {
        self.orbit.order as usize
    }

    /// The number of real embeddings. They come first, and the others follow in conjugate pairs.
    pub(crate) fn real_embeddings(&self) -> usize {
        self.order.field().signature().0
    }

    /// The images of T in E(C).
    pub(crate) fn complex_points(&self, precision: u32) -> Vec<Point<Ball>> {
        let (k, embeddings) = (Balls::new(precision), self.order.embeddings(precision));
        let [xs, ys] = self.point.each_ref().map(|(coordinates, denominator)| {
            TorsionField::conjugates(&embeddings, coordinates).into_iter().map(|c| c / k.integer(denominator))
        });
        xs.zip(ys).map(|(x, y)| Point::new(x, y)).collect()
    }

    /// The coordinates of (2d)ᵖ·F_T(x, y), times a fixed p-th power, from the integers d²x, 2d³y and d; `None` for 0.
    pub(crate) fn miller_value(&self, [x, y, d]: [&K::Element; 3]) -> Option<Vec<Integer>> {
        let (k, p) = (self.extension.base(), self.p() as u64);
        // The basis 1, x, y, x², xy, … has poles of order 0, 2, 3, 4, 5, ….
        let monomial = |pole: u64| {
            let odd = if pole % 2 == 1 { y.clone() } else { k.int(2) };
            let (even, rest) = (k.pow(x, pole / 2 - pole % 2), k.pow(d, p - pole));
            k.coordinates(&k.combine(&[(1 << (p - 1), &[&odd, &even, &rest])])).0
        };
        let weights: Vec<Integer> = std::iter::once(0).chain(2..=p).flat_map(monomial).collect();
        Some(self.miller.combine_rows(&ZZ, &weights)).filter(|value| value.iter().any(|c| !c.is_zero()))
    }

    /// The image of a rational point under the Kummer map, up to p-th powers [CFOSS III, Prop. 2.3].
    pub(crate) fn kummer_image(&self, curve: &Curve<K>, point: &Point<K::Element>) -> Result<FieldElement> {
        let (k, field) = (curve.ring(), self.order.field());
        let Some((x, _)) = point.xy() else { return Ok(field.one()) };
        let denominator = k.denominator(x);
        let d = &k.integer(&denominator.exact_root(2).unwrap_or(denominator));
        let value = |point: &Point<K::Element>| {
            let (x, y) = (k.combine(&[(1, &[x, d, d])]), k.combine(&[(2, &[point.xy()?.1, d, d, d])]));
            Some(self.order.element(&self.miller_value([&x, &y, d])?))
        };
        // At T itself, use that the map is a homomorphism, or for p = 2 that its norm is a square.
        let at_torsion = || match self.p() {
            2 => {
                let slope = curve.two_division_polynomial().derivative(k).evaluate(k, x);
                Some(self.order.element(&self.extension.embed(&k.times(4, &slope)).0))
            }
            _ => field.invert(&value(&curve.neg(point))?),
        };
        let failure = || Error::internal(format!("the Kummer map failed at x = {}", k.format(x)));
        value(point).or_else(at_torsion).ok_or_else(failure)
    }
}

impl TorsionField {
    /// The images in C of the element of the order with these coordinates.
    pub(crate) fn conjugates(embeddings: &Matrix<Ball>, coordinates: &[Integer]) -> Vec<Ball> {
        let mut images = vec![Ball::zero(2); embeddings.columns()];
        for (row, c) in embeddings.iter_rows().zip(coordinates).filter(|(_, c)| !c.is_zero()) {
            images.iter_mut().zip(row).for_each(|(image, value)| image.add_mul_integer(value, c));
        }
        images
    }
}

/// 1, g, g², … modulo p, up to the last before 1 comes back.
fn powers(g: u8, p: u8) -> Vec<u8> {
    std::iter::successors(Some(1), |power| Some(power * g % p).filter(|&next| next != 1)).collect()
}

fn primitive_root(p: u8) -> u8 {
    (1..p).max_by_key(|&g| (powers(g, p).len(), p - g)).unwrap_or(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn large_fields_are_refused_by_a_true_bound() {
        let control = Control::new();
        let fields = |a, p: u8| {
            let minimal = MinimalModel::new(&Curve::from_ints(a).unwrap(), &control).unwrap();
            let ramified = minimal.ramified_primes(p);
            let fields = torsion_fields(minimal.curve(), p, &ramified, &control)?;
            for field in &fields {
                let bound = least_digits(minimal.curve(), p, field.degree(), &ramified);
                assert!(bound <= field.order.discriminant().ln() / std::f64::consts::LN_10 + 1e-9, "{a:?}");
            }
            Ok(())
        };
        for a in [[0, 0, 1, -1, 0], [1, 1, 1, 0, 1], [0, 0, 1, -93, 625], [0, 0, 0, -1, 0], [1, 0, 1, -1, -2]] {
            assert_eq!(fields(a, 5), Ok(()));
        }
        let refusal = fields([-10099, -1020100, -1020100, 0, 0], 7);
        assert!(matches!(refusal, Err(Error::LimitExceeded(message)) if message.contains("at least")));
    }
}
