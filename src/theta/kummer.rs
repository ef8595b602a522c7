//! The Kummer map E(K) → H¹(K, E\[n\]) [CFOSS I, Remark 1.11; CFOSS II, §3].
//!
//! The class of P has α(T) = F_T(P) and ρ(S, T) = r(P), where r is the function with divisor (S) + (T) − (S + T) − (O)
//! and leading coefficient 1. Where a function has a zero or a pole at P, its leading coefficient there stands in.

use super::class::Class;
use super::component::Component;
use super::etale::{Element, EtaleAlgebra, Tensor};
use super::tensor::with_axes;
use crate::Result;
use crate::algebra::{Field, Ring};
use crate::curve::Point;

impl<F: Field> Class<F> {
    /// The class of a point of E(K) under the Kummer map.
    pub fn from_point(r: &EtaleAlgebra<F>, point: &Point<F::Element>) -> Result<Self> {
        let point = r.checked_point(point)?;
        let Some((x, _)) = point.xy() else { return Ok(Class::zero(r)) };
        let k = r.field();
        // r(P) is the slope of the line from P to −S − T, less that of the line from S to T.
        let mut chords = r.affine_function(|c, _, _| {
            c.curve.slope(&point.map(|a| c.field.embed(a)), &c.curve.neg(&c.point)).unwrap_or_else(|| c.field.zero())
        });
        chords[0] = x.clone();
        let rho = with_axes(r.coproduct(&chords), 0, &r.zero()).add(k, r.slopes());
        Ok(Class::trusted(
            r,
            match r.component_of(&point) {
                Some(c) => r.leading_coefficients(&rho, c, x),
                None => rho,
            },
        ))
    }
}

impl<F: Field> EtaleAlgebra<F> {
    /// An α that represents w₁ of the class of a point: T ↦ F_T(P), unless P is in E\[n\].
    pub fn kummer(&self, point: &Point<F::Element>) -> Result<Element<F>> {
        let point = self.checked_point(point)?;
        let Some((x, y)) = point.xy().filter(|_| self.component_of(&point).is_none()) else {
            return Ok(Class::from_point(self, &point)?.alpha());
        };
        let values = self.curve().riemann_roch_basis(self.n(), x, y).into_iter().enumerate();
        Ok(values.fold(self.zero(), |sum, (i, f)| self.add(&sum, &self.scale(&f, &self.miller_coefficient(i)))))
    }

    pub(super) fn checked_point(&self, point: &Point<F::Element>) -> Result<Point<F::Element>> {
        let k = self.field();
        let reduced = |c| k.add(c, &k.zero());
        point.xy().map_or(Ok(Point::origin()), |(x, y)| self.curve().point(reduced(x), reduced(y)))
    }

    /// The component of a rational point, if it is in E\[n\].
    pub(super) fn component_of(&self, point: &Point<F::Element>) -> Option<&Component<F>> {
        self.components().iter().find(|c| c.point == point.map(|a| c.field.embed(a)))
    }

    /// The c(T) with F_T = w⁻ⁿ·(1 + n·c(T)·w + …) for w = x/y, with the value 0 at O. It has c(T) + c(−T) = a₁.
    pub(super) fn second_coefficient(&self) -> Element<F> {
        let (n, a1) = (self.n(), self.constant(&self.curve().a_invariants()[0]));
        let lower = if n > 2 { self.miller_coefficient(n - 2) } else { self.zero() };
        let mut second = self.scale(&self.inverse_n(), &self.add(&lower, &self.times(n as i64 / 2, &a1)));
        second[0] = self.field().zero();
        second
    }

    /// The function that is 1 where S or T is O, −x(T) where S + T = O, and elsewhere minus the slope from S to T.
    ///
    /// The slope shows in the second term of rⁿ = F_S·F_T/F_(S+T) at O.
    pub(super) fn slopes(&self) -> &Tensor<F> {
        self.0.slopes.get_or_init(|| {
            let (k, one) = (self.field(), self.one());
            let a1 = self.constant(&self.curve().a_invariants()[0]);
            let second = self.second_coefficient();
            let generic = self.outer(&second, &one).add(k, &self.outer(&one, &second)).sub(k, &self.coproduct(&second));
            with_axes(generic.sub(k, &self.on_antidiagonal(&self.add(&self.abscissa(), &a1))), 0, &one)
        })
    }

    /// Mends ρ where r has a pole or a zero at the torsion point P of this component, whose abscissa is x.
    ///
    /// The parameter at P is the integral of the invariant differential.
    fn leading_coefficients(&self, rho: &Tensor<F>, at: &Component<F>, x: &F::Element) -> Tensor<F> {
        let (k, index, square) = (self.field(), at.range.start, self.tensor_square());
        let mut indicator = self.zero();
        indicator[index] = k.one();
        let poles = self.coproduct(&indicator);
        let residues = self.product(rho, &square.one().sub(k, &poles)).add(k, &poles);
        let near_opposite = if at.order == 2 { self.x_derivative() } else { self.odd_ordinate() }.swap_remove(index);
        let mut derivatives = self.affine_function(|c, abscissa, _| {
            let difference = c.field.sub(&c.field.embed(x), abscissa);
            if difference.is_zero() { c.field.embed(&near_opposite) } else { difference }
        });
        derivatives[0] = k.one();
        with_axes(residues, index, &derivatives)
    }
}
