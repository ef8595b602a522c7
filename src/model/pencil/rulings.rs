//! A pair of quadrics over a completion, as a double cover of the line.
//!
//! If the curve has a local point, so has its doubling. Take any: its quadric has a square discriminant, so its two
//! rulings are conics over the completion. They are classes of divisors of degree 2 on the curve, which has a point, so
//! they are lines. A line of one ruling meets the other quadric in two points, and they are local points exactly when
//! a quartic in the parameter of the ruling is a square. So three binary forms must take square values in turn.

use super::pair::Pair;
use crate::algebra::{Matrix, Ring, ZZ};
use crate::black_box::orthogonal_basis;
use crate::model::{binary, quadric};
use crate::{Error, Integer, Result};

/// A quadric of the pencil in the shape Σ aᵢyᵢ², where −a₀a₁ and −a₂a₃ are local squares.
#[derive(Clone, Debug)]
pub(super) struct Rulings {
    basis: [Vec<Integer>; 4],
    diagonal: [Integer; 4],
    /// Another quadric of the pencil.
    other: Vec<Integer>,
}

/// The rulings over a ring that holds the two square roots. The quadric is the set of frame·(su, tu, sv, tv).
pub(super) struct Cover<T> {
    frame: Matrix<T>,
    /// The coefficients of u², uv and v² in the other quadric, as forms in s and t.
    quadratic: [Vec<T>; 3],
}

impl Rulings {
    /// The rulings of the quadric at a local point (x, z) of the doubling, unless they have no local point.
    ///
    /// `square_value` gives a point at which a binary quadratic form is a nonzero local square, if there is one.
    pub(super) fn new(
        pair: &Pair,
        [x, z]: &[Integer; 2],
        square_value: impl Fn(&[Integer]) -> Result<Option<[Integer; 2]>>,
    ) -> Result<Option<Self>> {
        let [quadric, other] = [[x.clone(), z.clone()], [-z, x.clone()]].map(|m| pair.quadrics.combine_rows(&ZZ, &m));
        let gram = quadric::second_partials(&ZZ, &quadric);
        let value = |v: &Vec<Integer>| ZZ.dot(v, &gram.mul_vector(&ZZ, v));
        let axes = orthogonal_basis(&ZZ, &gram).ok_or_else(|| Error::internal("a smooth quadric is singular"))?;
        let [e0, e1, e2, e3] = [0, 1, 2, 3].map(|i| primitive(axes[i].clone()));
        let [a0, a1, a2] = [&e0, &e1, &e2].map(value);
        let Some([s, t]) = square_value(&[-(&a0 * &a1), Integer::ZERO, -(&a0 * &a2)])? else { return Ok(None) };
        let turned = [(s.clone(), t.clone()), (-(a2 * t), a1 * s)];
        let [e1, e2] = turned.map(|(a, b)| primitive(binary::combination(&ZZ, (&a, &e1), (&b, &e2))));
        let basis = [e0, e1, e2, e3];
        Ok(Some(Rulings { diagonal: basis.each_ref().map(value), basis, other }))
    }

    /// The two local squares.
    pub(super) fn radicands(&self) -> [Integer; 2] {
        [0, 2].map(|i| -(&self.diagonal[i] * &self.diagonal[i + 1]))
    }

    /// The cover, from square roots of the radicands.
    pub(super) fn cover<R: Ring>(&self, k: &R, roots: &[R::Element; 2]) -> Cover<R::Element> {
        let embed = |v: &[Integer]| v.iter().map(|a| k.integer(a)).collect::<Vec<_>>();
        // On the isotropic vectors of the two hyperbolic planes, the quadric is a multiple of c₀αβ + c₁γδ.
        let isotropic = |plane: usize, sign: i64, scale: &Integer| {
            let [e, f] = [0, 1].map(|i| embed(&self.basis[2 * plane + i]));
            let (a, b) =
                (k.mul(&roots[plane], &k.integer(scale)), k.integer(&(&self.diagonal[2 * plane] * scale * sign)));
            binary::combination(k, (&a, &e), (&b, &f))
        };
        let c = primitive([0, 2].map(|i| self.diagonal[i].pow(2) * &self.diagonal[i + 1]).into());
        let one = &Integer::ONE;
        let columns = [isotropic(0, 1, &c[1]), isotropic(1, -1, one), isotropic(1, 1, &-&c[0]), isotropic(0, -1, one)];
        let frame = Matrix::from_rows(4, columns).transpose();
        let q = quadric::change_variables(k, &embed(&self.other), &frame);
        let pick = |places: [usize; 3]| places.map(|i| q[i].clone()).to_vec();
        let mixed = vec![q[2].clone(), k.add(&q[3], &q[5]), q[6].clone()];
        Cover { frame, quadratic: [pick([0, 1, 4]), mixed, pick([7, 8, 9])] }
    }
}

impl<T: Clone> Cover<T> {
    /// The quartic in s and t.
    pub(super) fn quartic(&self, k: &impl Ring<Element = T>) -> Vec<T> {
        let [a, b, c] = &self.quadratic;
        binary::combination(k, (&k.one(), &binary::product(k, b, b)), (&k.int(-4), &binary::product(k, a, c)))
    }

    /// Two multiples of the point above (s, t), given a square root of the quartic there. They are not both 0.
    pub(super) fn point(&self, k: &impl Ring<Element = T>, [s, t]: &[T; 2], root: &T) -> [Vec<T>; 2] {
        let [a, b, c] = self.quadratic.each_ref().map(|f| binary::evaluate(k, f, s, t));
        [[k.sub(root, &b), k.times(2, &a)], [k.times(-2, &c), k.add(root, &b)]]
            .map(|[u, v]| self.frame.mul_vector(k, &[k.mul(s, &u), k.mul(t, &u), k.mul(s, &v), k.mul(t, &v)]))
    }
}

fn primitive(v: Vec<Integer>) -> Vec<Integer> {
    let content = Integer::content(&v);
    v.iter().map(|a| a / &content).collect()
}
