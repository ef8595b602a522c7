//! Division of rational points, and with it the rational torsion.

use super::{Curve, Point};
use crate::algebra::{Field, Poly, QQ, Rationals, Ring, primes_after};
use crate::{Error, Integer, Rational, Result};

/// The largest divisor of a point.
const MAX_DIVISOR: u8 = 13;
/// The number of reductions that bound the torsion.
const REDUCTIONS: usize = 8;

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
}

impl Curve<Rationals> {
    /// The rational points with this x, the larger y first.
    pub fn points_with_x(&self, x: &Rational) -> Vec<Point<Rational>> {
        let Some(root) = self.two_division_polynomial().evaluate(&QQ, x).exact_root(2) else { return Vec::new() };
        let [a1, _, a3, ..] = self.a_invariants();
        let point = Point::new(x.clone(), (root.abs() - a1 * x - a3) / 2);
        if root.is_zero() { vec![point] } else { vec![point.clone(), self.neg(&point)] }
    }

    /// All rational points Q with m·Q = `point`, for m from 1 to 13.
    pub fn divide_point(&self, point: &Point<Rational>, m: u8) -> Result<Vec<Point<Rational>>> {
        self.require(point)?;
        if !(1..=MAX_DIVISOR).contains(&m) {
            return Err(Error::invalid(format!("a point can be divided by 1 to {MAX_DIVISOR}, not by {m}")));
        }
        let equation = match point.xy() {
            Some((x, _)) => {
                let [numerator, denominator] = self.multiplication_map(m);
                numerator.sub(&QQ, &denominator.scale(&QQ, x))
            }
            None if m % 2 == 1 => self.division_polynomial(m),
            None => self.division_polynomial(m).mul(&QQ, &self.two_division_polynomial()),
        };
        let candidates = QQ.roots_of(&equation)?.into_iter().flat_map(|x| self.points_with_x(&x));
        let candidates = std::iter::once(Point::origin()).chain(candidates);
        Ok(candidates.filter(|part| self.multiple(m.into(), part) == *point).collect())
    }

    /// An error unless the point is on the curve.
    pub(crate) fn require(&self, point: &Point<Rational>) -> Result<()> {
        point.xy().map_or(Ok(()), |(x, y)| self.point(x.clone(), y.clone()).map(drop))
    }

    /// The rational points of finite order, the origin first.
    pub fn torsion_points(&self) -> Result<Vec<Point<Rational>>> {
        let orders = primes_after(3).filter_map(|q| self.order_modulo(q)).take(REDUCTIONS);
        let bound = orders.fold(Integer::ZERO, |bound, order| bound.gcd(&order.into()));
        let mut group = vec![Point::origin()];
        // No other prime divides the order [Mazur].
        for p in [2u8, 3, 5, 7] {
            let (mut primary, mut divided) = (vec![Point::origin()], 0);
            let largest = usize::from(p).pow(bound.valuation(&p.into()));
            while divided < primary.len() && primary.len() < largest {
                let parts = self.divide_point(&primary[divided], p)?;
                primary.extend(parts.into_iter().filter(|part| !part.is_origin()));
                divided += 1;
            }
            group = primary.iter().flat_map(|s| group.iter().map(|t| self.add(s, t))).collect();
        }
        Ok(group)
    }

    /// The number of points modulo a small odd prime, if this equation has good reduction there.
    fn order_modulo(&self, q: u64) -> Option<u64> {
        let residue = |a: &Rational| a.residue(&q.into())?.to_u64();
        let cubic: Vec<u64> =
            self.two_division_polynomial().coefficients().iter().map(residue).collect::<Option<_>>()?;
        residue(&self.discriminant()).filter(|&discriminant| discriminant != 0)?;
        let mut square_roots = vec![0; q as usize];
        (0..q).for_each(|y| square_roots[(y * y % q) as usize] += 1);
        let value = |x| cubic.iter().rev().fold(0, |value, c| (value * x + c) % q);
        Some(1 + (0..q).map(|x| square_roots[value(x) as usize]).sum::<u64>())
    }
}
