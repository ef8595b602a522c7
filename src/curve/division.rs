//! Division of rational points, and with it the rational torsion.

use super::{Curve, Point};
use crate::algebra::{Poly, Ring, primes_after};
use crate::number_field::GlobalField;
use crate::{Error, Integer, Rational, Result};

/// The largest divisor of a point.
const MAX_DIVISOR: u8 = 13;
/// The largest prime order of torsion that is looked for. The next polynomial would have degree 264.
const MAX_TORSION_PRIME: u64 = 19;
/// The number of reductions that bound the torsion, and the number if that leaves a prime above 7, which is costly.
const REDUCTIONS: usize = 8;
const MORE_REDUCTIONS: usize = 40;

impl<R: Ring> Curve<R> {
    /// The numerator and the denominator of x(mP) as a function of x(P), for 1 ≤ m < 255.
    pub(super) fn multiplication_map(&self, m: u8) -> [Poly<R::Element>; 2] {
        let (k, cubic) = (self.ring(), self.two_division_polynomial());
        let [below, middle, above] = [m - 1, m, m + 1].map(|i| self.division_polynomial(i));
        let (square, product) = (middle.mul(k, &middle), below.mul(k, &above));
        let (square, product) =
            if m % 2 == 1 { (square, product.mul(k, &cubic)) } else { (square.mul(k, &cubic), product) };
        [square.shift(k, 1).sub(k, &product), square]
    }

    /// The polynomial whose roots are the x of the points Q, other than the origin, with m·Q = ±`point`.
    pub(crate) fn division_equation(&self, point: &Point<R::Element>, m: u8) -> Poly<R::Element> {
        let k = self.ring();
        match point.xy() {
            Some((x, _)) => {
                let [numerator, denominator] = self.multiplication_map(m);
                numerator.sub(k, &denominator.scale(k, x))
            }
            None if m % 2 == 1 => self.division_polynomial(m),
            None => self.division_polynomial(m).mul(k, &self.two_division_polynomial()),
        }
    }
}

impl<K: GlobalField> Curve<K> {
    /// The rational points with this x. Over Q the larger y comes first.
    pub fn points_with_x(&self, x: &K::Element) -> Vec<Point<K::Element>> {
        let (k, [a1, _, a3, ..]) = (self.ring(), self.a_invariants());
        let root = k.nth_root(&self.two_division_polynomial().evaluate(k, x), 2);
        let Some(root) = root.expect("a square root is within every limit") else { return Vec::new() };
        let double = k.combine(&[(1, &[&root]), (-1, &[a1, x]), (-1, &[a3])]);
        let point = Point::new(x.clone(), k.mul(&double, &k.embed(&Rational::new(1, 2))));
        if k.is_zero(&root) { vec![point] } else { vec![point.clone(), self.neg(&point)] }
    }

    /// All rational points Q with m·Q = `point`, for m from 1 to 13.
    pub fn divide_point(&self, point: &Point<K::Element>, m: u8) -> Result<Vec<Point<K::Element>>> {
        self.require(point)?;
        if !(1..=MAX_DIVISOR).contains(&m) {
            return Err(Error::invalid(format!("a point can be divided by 1 to {MAX_DIVISOR}, not by {m}")));
        }
        self.parts(point, m)
    }

    fn parts(&self, point: &Point<K::Element>, m: u8) -> Result<Vec<Point<K::Element>>> {
        let (k, equation) = (self.ring(), self.division_equation(point, m));
        let candidates = k.roots_of(&equation)?.into_iter().flat_map(|x| self.points_with_x(&x));
        let candidates = std::iter::once(Point::origin()).chain(candidates);
        Ok(candidates.filter(|part| point.is_origin() || self.multiple(m.into(), part) == *point).collect())
    }

    /// An error unless the point is on the curve.
    pub(crate) fn require(&self, point: &Point<K::Element>) -> Result<()> {
        point.xy().map_or(Ok(()), |(x, y)| self.point(x.clone(), y.clone()).map(drop))
    }

    /// The rational points of finite order, the origin first.
    ///
    /// Over a number field it is an error if the reductions leave room for a point of prime order above 19.
    pub fn torsion_points(&self) -> Result<Vec<Point<K::Element>>> {
        let (bound, mut group) = (self.torsion_bound(), vec![Point::origin()]);
        // Over Q no prime above 7 divides the order [Mazur].
        let last = if self.ring().degree() == 1 { bound.min(7) } else { bound };
        for p in primes_after(1).take_while(|&p| p <= last).filter(|&p| bound.is_multiple_of(p)) {
            if p > MAX_TORSION_PRIME {
                return Err(Error::LimitExceeded(format!(
                    "the curve may have a point of order {p}; the limit for its prime is {MAX_TORSION_PRIME}"
                )));
            }
            let (mut primary, mut divided) = (vec![Point::origin()], 0);
            let largest = p.pow(Integer::from(bound).valuation(&p.into())) as usize;
            while divided < primary.len() && primary.len() < largest {
                let parts = self.parts(&primary[divided], p as u8)?;
                primary.extend(parts.into_iter().filter(|part| !part.is_origin()));
                divided += 1;
            }
            group = primary.iter().flat_map(|s| group.iter().map(|t| self.add(s, t))).collect();
        }
        Ok(group)
    }

    /// A multiple of the order of the torsion, which injects into each good reduction [Silverman, VII.3.4].
    fn torsion_bound(&self) -> u64 {
        let mut bound = Integer::ZERO;
        for (used, (_, count)) in (1..=MORE_REDUCTIONS).zip(self.point_counts()) {
            bound = bound.gcd(&count.into());
            let is_cheap = || [2, 3, 5, 7].iter().fold(bound.clone(), |rest, &p| rest.remove(&p.into()).1).is_one();
            if bound.is_one() || used >= REDUCTIONS && is_cheap() {
                break;
            }
        }
        bound.to_u64().expect("it divides a word")
    }
}
