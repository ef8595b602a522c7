//! The Galois orbits of E\[n\] − 0, each as one point over a simple extension. Their fields make up the étale algebra
//! of [CFOSS I, §3].

use super::{Curve, Point};
use crate::algebra::{Field, Matrix, Poly, Quotient, Random, Ring};
use crate::{Error, Result};

/// The largest n for which E\[n\] is constructed.
const MAX_ORDER: u32 = 24;
/// How many functions η + kx are tried as generators, before random ones.
const LINEAR_TRIALS: i64 = 8;
/// How many functions are tried in all.
const TRIALS: i64 = 200;

/// A Galois orbit of torsion points: the point (x(t), y(t)) over the field K\[t\]/(modulus), with its conjugates.
///
/// The coordinates generate that field. Two orbits may have the same modulus.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TorsionOrbit<F: Field> {
    /// A monic irreducible polynomial. It is integral if the curve is over Q and has integral coefficients.
    pub modulus: Poly<F::Element>,
    /// The x-coordinate, of lower degree than the modulus.
    pub x: Poly<F::Element>,
    /// The y-coordinate, of lower degree than the modulus.
    pub y: Poly<F::Element>,
    /// The exact order of the points.
    pub order: u32,
    /// u and v, with t = u(x) + v(x)·y.
    generator: [Poly<F::Element>; 2],
}

impl<F: Field> TorsionOrbit<F> {
    /// The orbit of the point (x(t), y(t)) of E\[n\] over K\[t\]/(modulus), whose coordinates must generate that field.
    pub fn new(
        curve: &Curve<F>,
        n: u32,
        modulus: Poly<F::Element>,
        x: &Poly<F::Element>,
        y: &Poly<F::Element>,
    ) -> Result<Self> {
        let k = curve.ring();
        check_order(k, n)?;
        let field = Quotient::new(k.clone(), modulus.clone())?;
        if field.degree() >= (n * n) as usize {
            return Err(Error::invalid(format!("the field of a point of order {n} has degree below {}", n * n)));
        } else if !matches!(k.factor(&modulus)?[..], [(_, 1)]) {
            return Err(Error::invalid(format!("the modulus {} is reducible", modulus.format(k, "t"))));
        }
        let (x, y, extended) = (field.reduce(x), field.reduce(y), curve.base_change(field.clone(), |a| field.embed(a)));
        let order = extended.order_of(&extended.point(x.clone(), y.clone())?, n);
        let order = order.filter(|&order| order > 1 && n.is_multiple_of(order));
        let order = order.ok_or_else(|| Error::invalid(format!("the point is not killed by {n}")))?;
        let degree = field.degree();
        let powers = |start| std::iter::successors(Some(start), |power| Some(field.mul(power, &x))).take(degree);
        let monomials =
            Matrix::from_rows(degree, powers(field.one()).chain(powers(y.clone())).map(|m| field.coordinates(&m)));
        let solution = monomials.solve_left(k, &Matrix::from_rows(degree, [field.coordinates(&field.generator())]));
        let solution =
            solution.ok_or_else(|| Error::invalid("the coordinates of the point do not generate its field"))?;
        let generator = [0, degree].map(|start| Poly::new(k, solution.row(0)[start..start + degree].to_vec()));
        Ok(TorsionOrbit { modulus, x, y, order, generator })
    }

    /// The point of the orbit at a root `t` of the modulus, in a ring into which `embed` maps the base field.
    pub(crate) fn point_at<S: Ring>(
        &self,
        ring: &S,
        embed: impl Fn(&F::Element) -> S::Element,
        t: &S::Element,
    ) -> Point<S::Element> {
        Point::new(self.x.evaluate_in(ring, &embed, t), self.y.evaluate_in(ring, &embed, t))
    }

    /// The root of the modulus at which the orbit has this point, if the point is in the orbit. The ring must be exact.
    pub(crate) fn locate<S: Ring>(
        &self,
        ring: &S,
        embed: impl Fn(&F::Element) -> S::Element,
        point: &Point<S::Element>,
    ) -> Option<S::Element> {
        let (x, y) = point.xy()?;
        let [u, v] = self.generator.each_ref().map(|c| c.evaluate_in(ring, &embed, x));
        let t = ring.add(&u, &ring.mul(&v, y));
        let is_root = ring.is_zero(&self.modulus.evaluate_in(ring, &embed, &t));
        (is_root && self.point_at(ring, &embed, &t) == *point).then_some(t)
    }
}

/// The Galois orbits of E\[n\] − 0, by ascending order of their points. The order of the list is fixed.
///
/// n is from 2 to 24, and prime to the characteristic.
pub(crate) fn torsion_orbits<F: Field>(curve: &Curve<F>, n: u32) -> Result<Vec<TorsionOrbit<F>>> {
    let k = curve.ring();
    check_order(k, n)?;
    let mut orbits = Vec::new();
    for order in (2..=n).filter(|&order| n.is_multiple_of(order)) {
        for (abscissas, _) in k.factor(&abscissa_polynomial(curve, order))? {
            if order == 2 {
                orbits.push(orbit_of_order_two(curve, &abscissas)?);
            } else {
                orbits.extend(orbits_above(curve, abscissas, order)?);
            }
        }
    }
    Ok(orbits)
}

/// An error unless E\[n\] can be constructed over this field.
pub(crate) fn check_order(k: &impl Field, n: u32) -> Result<()> {
    if n < 2 {
        return Err(Error::invalid(format!("n must be at least 2, not {n}")));
    } else if n > MAX_ORDER {
        return Err(Error::LimitExceeded(format!("n = {n} is too large: the limit is {MAX_ORDER}")));
    } else if k.is_zero(&k.int(n.into())) {
        return Err(Error::BadCharacteristic(format!("the characteristic {} divides n = {n}", k.characteristic())));
    }
    Ok(())
}

/// The polynomial whose roots are the x of the points of this exact order.
fn abscissa_polynomial<F: Field>(curve: &Curve<F>, order: u32) -> Poly<F::Element> {
    if order == 2 {
        return curve.two_division_polynomial();
    }
    (3..order).filter(|&d| order.is_multiple_of(d)).fold(curve.division_polynomial(order as u8), |f, d| {
        f.div_rem(curve.ring(), &abscissa_polynomial(curve, d)).expect("the divisor is not zero").0
    })
}

/// The orbit with t = 4x, where x is a root of `abscissas`.
fn orbit_of_order_two<F: Field>(curve: &Curve<F>, abscissas: &Poly<F::Element>) -> Result<TorsionOrbit<F>> {
    let (k, [a1, _, a3, ..]) = (curve.ring(), curve.a_invariants());
    let half = k.invert(&k.int(2)).ok_or_else(|| Error::internal("points of order 2 in characteristic 2"))?;
    let x = Poly::variable(k).scale(k, &k.mul(&half, &half));
    let y = Poly::new(k, vec![a3.clone(), a1.clone()]).compose(k, &x).scale(k, &k.neg(&half));
    let modulus = abscissas.compose(k, &x).monic(k);
    let field = Quotient::new(k.clone(), modulus.clone())?;
    let generator = [Poly::from_ints(k, &[0, 4]), Poly::zero()];
    Ok(TorsionOrbit { x: field.reduce(&x), y: field.reduce(&y), modulus, order: 2, generator })
}

/// The functions on the points whose x is a root of an irreducible polynomial: a field, or two copies of one.
struct Fibre<F: Field> {
    k: F,
    line: Quotient<F>,
    ring: Quotient<Quotient<F>>,
    /// The degree of `line`.
    degree: usize,
}

type Function<F> = Poly<Poly<<F as Ring>::Element>>;

impl<F: Field> Fibre<F> {
    fn new(curve: &Curve<F>, abscissas: Poly<F::Element>) -> Result<Self> {
        let (k, [a1, a2, a3, a4, a6]) = (curve.ring().clone(), curve.a_invariants().clone());
        let (degree, line) = (abscissas.coefficients().len() - 1, Quotient::new(k.clone(), abscissas)?);
        let cubic = line.reduce(&Poly::new(&k, vec![a6, a4, a2, k.one()]));
        let equation = vec![line.neg(&cubic), line.reduce(&Poly::new(&k, vec![a3, a1])), line.one()];
        Ok(Fibre { ring: Quotient::new(line.clone(), Poly::new(&line, equation))?, k, line, degree })
    }

    /// u(x) + v(x)·y, from the coefficients of u and v.
    fn function(&self, u: Vec<F::Element>, v: Vec<F::Element>) -> Function<F> {
        Poly::new(&self.line, [u, v].map(|c| self.line.reduce(&Poly::new(&self.k, c))).into())
    }

    fn coordinates(&self) -> [Function<F>; 2] {
        [self.function(vec![self.k.zero(), self.k.one()], Vec::new()), Poly::variable(&self.line)]
    }

    /// The matrix that has the functions as its columns.
    fn columns(&self, functions: &[Function<F>]) -> Matrix<F::Element> {
        Matrix::from_fn(2 * self.degree, functions.len(), |i, j| {
            let part = functions[j].coefficients().get(i / self.degree);
            part.map_or_else(|| self.k.zero(), |part| part.coefficient(&self.k, i % self.degree))
        })
    }

    /// The first `count` of start, start·t, start·t², …
    fn powers(&self, start: Function<F>, t: &Function<F>, count: usize) -> Vec<Function<F>> {
        std::iter::successors(Some(start), |power| Some(self.ring.mul(power, t))).take(count).collect()
    }

    /// An orbit in the fibre whose field is generated by the value of `t`, if there is one.
    fn orbit_generated_by(&self, t: Function<F>, order: u32) -> Result<Option<TorsionOrbit<F>>> {
        let (k, dimension) = (&self.k, 2 * self.degree);
        let mut functions = self.powers(self.ring.one(), &t, dimension + 1);
        functions.extend(self.coordinates());
        let (reduced, pivots) = self.columns(&functions).echelon_form(k);
        let rank = pivots.iter().take_while(|&&j| j <= dimension).count();
        let minimal = Poly::from_ints(k, &[1]).shift(k, rank).sub(k, &Poly::new(k, reduced.column(rank)));
        let Some((modulus, _)) = k.factor(&minimal)?.pop() else { return Ok(None) };
        let coordinates = if rank == dimension {
            Some([1, 2].map(|j| reduced.column(dimension + j)))
        } else {
            self.coordinates_on_component(&t, &minimal, &modulus)
        };
        let field = Quotient::new(k.clone(), modulus.clone())?;
        Ok(coordinates.map(|coordinates| {
            let [x, y] = coordinates.map(|c| field.reduce(&Poly::new(k, c)));
            TorsionOrbit { modulus, x, y, order, generator: [0, 1].map(|i| t.coefficient(&self.line, i)) }
        }))
    }

    /// x and y as polynomials in `t` at the points where `factor`(t) = 0, if t separates those points.
    ///
    /// Over a small finite field no function may generate the whole fibre.
    fn coordinates_on_component(
        &self,
        t: &Function<F>,
        minimal: &Poly<F::Element>,
        factor: &Poly<F::Element>,
    ) -> Option<[Vec<F::Element>; 2]> {
        let (cofactor, _) = minimal.div_rem(&self.k, factor)?;
        let support = cofactor.evaluate_in(&self.ring, |c| self.function(vec![c.clone()], Vec::new()), t);
        let targets = self.coordinates().map(|c| self.ring.mul(&c, &support));
        let basis = self.columns(&self.powers(support, t, factor.degree()?));
        let solution = basis.solve(&self.k, &self.columns(&targets))?;
        Some([0, 1].map(|j| solution.column(j)))
    }
}

/// The orbit, or the two opposite orbits, of the points of order above 2 whose x is a root of `abscissas`.
fn orbits_above<F: Field>(curve: &Curve<F>, abscissas: Poly<F::Element>, order: u32) -> Result<Vec<TorsionOrbit<F>>> {
    let (k, [a1, _, a3, ..]) = (curve.ring(), curve.a_invariants());
    let (fibre, mut random) = (Fibre::new(curve, abscissas)?, Random::new(order.into()));
    // This multiple of a coordinate is integral [Silverman, VII.3.4].
    let scale = k.int(if order == 3 { 9 } else { order.into() });
    let scaled = |coefficients: Vec<F::Element>| coefficients.iter().map(|c| k.mul(c, &scale)).collect();
    for trial in 0..TRIALS {
        let t = if trial < LINEAR_TRIALS || k.order().is_none() {
            fibre.function(scaled(vec![a3.clone(), k.add(a1, &k.int(trial))]), scaled(vec![k.int(2)]))
        } else {
            let [u, v] = [(); 2].map(|()| (0..fibre.degree).map(|_| k.random(&mut random)).collect());
            fibre.function(u, v)
        };
        let Some(orbit) = fibre.orbit_generated_by(t, order)? else { continue };
        if orbit.modulus.degree() == Some(2 * fibre.degree) {
            return Ok(vec![orbit]);
        }
        let [u, v] = &orbit.generator;
        let generator = [u.sub(k, &v.mul(k, &Poly::new(k, vec![a3.clone(), a1.clone()]))), fibre.line.neg(v)];
        let y = orbit.x.scale(k, &k.neg(a1)).sub(k, &orbit.y).sub(k, &Poly::new(k, vec![a3.clone()]));
        let opposite = TorsionOrbit { y, generator, ..orbit.clone() };
        return Ok(vec![orbit, opposite]);
    }
    Err(Error::GaveUp(format!("no generator was found for the field of a point of order {order}")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rational;
    use crate::algebra::PrimeField;

    /// Checks that the orbits are disjoint, have the stated orders and fill E\[n\].
    fn check<F: Field>(curve: &Curve<F>, n: u32) -> Vec<TorsionOrbit<F>> {
        let (k, orbits) = (curve.ring(), torsion_orbits(curve, n).unwrap());
        assert_eq!(orbits.iter().map(|orbit| orbit.modulus.degree().unwrap() as u32).sum::<u32>(), n * n - 1);
        for (i, orbit) in orbits.iter().enumerate() {
            assert_eq!(k.factor(&orbit.modulus).unwrap(), [(orbit.modulus.clone(), 1)]);
            let field = Quotient::new(k.clone(), orbit.modulus.clone()).unwrap();
            let (embed, point) = (|c: &F::Element| field.embed(c), Point::new(orbit.x.clone(), orbit.y.clone()));
            let extended = curve.base_change(field.clone(), embed);
            assert!(extended.contains(&point));
            assert_eq!(extended.order_of(&point, n), Some(orbit.order));
            let rebuilt = TorsionOrbit::new(curve, n, orbit.modulus.clone(), &orbit.x, &orbit.y).unwrap();
            assert_eq!(rebuilt.locate(&field, embed, &point), Some(field.generator()));
            assert!(TorsionOrbit::new(curve, n, orbit.modulus.shift(k, 1), &orbit.x, &orbit.y).is_err());
            for (j, other) in orbits.iter().enumerate() {
                assert_eq!(other.locate(&field, embed, &point), (i == j).then(|| field.reduce(&Poly::variable(k))));
            }
        }
        orbits
    }

    #[test]
    fn orbits_over_small_prime_fields() {
        let mut random = Random::new(1);
        for p in [2, 3, 5, 7, 101] {
            let k = PrimeField::new(p).unwrap();
            for n in (2..=7).filter(|n| n % p != 0).cycle().take(24) {
                if let Ok(curve) = Curve::new(k.clone(), [(); 5].map(|()| k.random(&mut random))) {
                    check(&curve, n);
                }
            }
        }
    }

    #[test]
    fn integral_curves_have_integral_moduli() {
        for a in [[1, 1, 0, -1154, -15345], [0, -1, 1, -10, -20], [0, 0, 1, 0, 0], [0, 0, 0, -1, 0], [1, 0, 1, 4, -6]] {
            for orbit in (2..=5).flat_map(|n| check(&Curve::from_ints(a).unwrap(), n)) {
                assert!(orbit.modulus.coefficients().iter().all(Rational::is_integer), "{a:?}");
            }
        }
    }

    #[test]
    fn bad_orders_are_refused() {
        let k = PrimeField::new(3).unwrap();
        let curve = Curve::new(k.clone(), [0, 0, 0, 1, 0].map(|a| k.int(a))).unwrap();
        assert!(matches!(torsion_orbits(&curve, 6), Err(Error::BadCharacteristic(_))));
        assert!(matches!(torsion_orbits(&curve, 1), Err(Error::InvalidInput(_))));
        assert!(matches!(torsion_orbits(&curve, 1000), Err(Error::LimitExceeded(_))));
    }
}
