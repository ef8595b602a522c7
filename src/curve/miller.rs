//! The functions F_T with divisor n(T) − n(O) of [CFOSS I, §3], and the Weil pairing by the formula of [Miller].

use super::{Curve, Point};
use crate::algebra::{Poly, Ring};

/// The function u(x) + v(x)·y.
type Function<T> = [Poly<T>; 2];

impl<R: Ring> Curve<R> {
    /// The order of a point, if it is at most `bound`. The ring must be a field.
    pub(crate) fn order_of(&self, point: &Point<R::Element>, bound: u32) -> Option<u32> {
        let multiples = std::iter::successors(Some(point.clone()), |multiple| Some(self.add(multiple, point)));
        (1..=bound).zip(multiples).find_map(|(order, multiple)| multiple.is_origin().then_some(order))
    }

    /// The function F_T with divisor n(T) − n(O) and leading coefficient 1 in x/y at O, as its n coefficients on the
    /// basis 1, x, y, x², xy, x³, … of L(nO).
    ///
    /// `order` must be the exact order of T; it is asked for because balls cannot tell. `None` if it does not divide
    /// n, or if the slope of a line through multiples of T needs the inverse of a non-unit.
    pub(crate) fn miller_function(&self, torsion: &Point<R::Element>, order: u32, n: u32) -> Option<Vec<R::Element>> {
        if n == 0 || !n.is_multiple_of(order) || torsion.is_origin() != (order == 1) {
            return None;
        }
        let k = self.ring();
        let one = [Poly::from_ints(k, &[1]), Poly::zero()];
        let base = if order == 1 { one.clone() } else { self.function_of_exact_order(torsion, order)? };
        let [u, v] = (0..n / order).fold(one, |power, _| self.function_product(&power, &base));
        let coefficient = |i: usize| match i {
            0 => u.coefficient(k, 0),
            _ if i % 2 == 1 => u.coefficient(k, i.div_ceil(2)),
            _ => v.coefficient(k, i / 2 - 1),
        };
        Some((0..n as usize).map(coefficient).collect())
    }

    /// Step i has the function with divisor i(T) + (−iT) − (i + 1)(O).
    fn function_of_exact_order(&self, torsion: &Point<R::Element>, order: u32) -> Option<Function<R::Element>> {
        let (k, (x, y)) = (self.ring(), torsion.xy()?);
        let vertical = |x: &R::Element| Poly::new(k, vec![k.neg(x), k.one()]);
        let (mut function, mut multiple) = ([vertical(x), Poly::zero()], torsion.clone());
        for step in 2..order {
            if step > 2 {
                multiple = self.add(&multiple, torsion);
            }
            let slope = self.slope(&multiple, torsion)?;
            let line = [Poly::new(k, vec![k.sub(&k.mul(&slope, x), y), k.neg(&slope)]), Poly::from_ints(k, &[1])];
            let ([u, v], divisor) = (self.function_product(&function, &line), vertical(multiple.xy()?.0));
            function = [u.div_rem(k, &divisor)?.0, v.div_rem(k, &divisor)?.0];
        }
        Some(function)
    }

    fn function_product(&self, [u, v]: &Function<R::Element>, [s, t]: &Function<R::Element>) -> Function<R::Element> {
        let (k, [a1, a2, a3, a4, a6]) = (self.ring(), self.a_invariants().clone());
        let (cubic, linear, top) = (Poly::new(k, vec![a6, a4, a2, k.one()]), Poly::new(k, vec![a3, a1]), v.mul(k, t));
        [u.mul(k, s).add(k, &top.mul(k, &cubic)), u.mul(k, t).add(k, &v.mul(k, s)).sub(k, &top.mul(k, &linear))]
    }

    /// The values at (x, y) of the basis 1, x, y, x², xy, x³, … of L(nO).
    pub(crate) fn riemann_roch_basis(&self, n: usize, x: &R::Element, y: &R::Element) -> Vec<R::Element> {
        let mut values = vec![self.ring().one(), x.clone(), y.clone()];
        for i in 3..n {
            values.push(self.ring().mul(&values[i - 2], x));
        }
        values.truncate(n);
        values
    }

    /// The Weil pairing eₙ(S, T) = (−1)ⁿ F_S(T) / F_T(S), unless n does not kill both points. The ring must be a field.
    #[cfg(test)]
    pub(crate) fn weil_pairing(&self, s: &Point<R::Element>, t: &Point<R::Element>, n: u32) -> Option<R::Element> {
        let k = self.ring();
        let function = |point| self.miller_function(point, self.order_of(point, n)?, n);
        let (f_s, f_t) = (function(s)?, function(t)?);
        let Some((s, t)) = s.xy().zip(t.xy()).filter(|(s, t)| s != t) else { return Some(k.one()) };
        let value = |f: &[R::Element], (x, y)| k.dot(f, &self.riemann_roch_basis(f.len(), x, y));
        k.div(&k.times(if n % 2 == 1 { -1 } else { 1 }, &value(&f_s, t)), &value(&f_t, s))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Balls, PrimeField, QQ};
    use crate::{Ball, Integer, Rational};

    #[test]
    fn the_pairing_is_bilinear_and_nondegenerate() {
        // The points of this curve are all of E[12].
        let k = PrimeField::new(157).unwrap();
        let curve = Curve::new(k.clone(), [0, 0, 0, 0, 1].map(|a| k.int(a))).unwrap();
        let shift = super::super::Isomorphism::new(k.int(1), k.int(3), k.int(5), k.int(7));
        let curve = curve.transform(&shift).unwrap();
        let pairs = (0..157 * 157).map(|i| Point::new(k.int(i / 157), k.int(i)));
        let points: Vec<Point<Integer>> = pairs.filter(|point| curve.contains(point)).collect();
        assert_eq!(points.len(), 143);
        for n in [2, 3, 4, 6, 12] {
            let torsion: Vec<_> = points.iter().filter(|point| curve.multiple(n, point).is_origin()).collect();
            let e = |s: &Point<Integer>, t: &Point<Integer>| curve.weil_pairing(s, t, n as u32).unwrap();
            for (s, t) in torsion.iter().zip(torsion.iter().rev()).take(5) {
                assert!(torsion.iter().any(|u| !e(s, u).is_one()));
                assert!(torsion.iter().take(20).all(|u| e(&curve.add(s, t), u) == k.mul(&e(s, u), &e(t, u))));
            }
        }
        assert!(points.iter().any(|point| curve.weil_pairing(point, point, 5).is_none()));
    }

    #[test]
    fn balls_enclose_the_exact_function() {
        let (curve, point) = (Curve::from_ints([1, -1, 1, -3, 3]).unwrap(), Point::new(QQ.int(1), QQ.int(0)));
        let exact = curve.miller_function(&point, 7, 7).unwrap();
        assert_eq!(exact[6], 1);
        assert!(QQ.dot(&exact, &curve.riemann_roch_basis(7, &QQ.int(1), &QQ.int(0))).is_zero());
        let blur = |a: &Rational| Ball::from_rational(&(a / 3), 100) * 3;
        let balls = curve.base_change(Balls::new(100), blur).miller_function(&point.map(blur), 7, 7).unwrap();
        assert!(balls.iter().zip(&exact).all(|(ball, a)| ball.overlaps(&blur(a)) && ball.radius_log2() < -50));
    }
}
