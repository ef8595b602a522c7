//! Local solubility of models of degree 5, with no search for points.
//!
//! A soluble model reaches level 0 \[Fisher 2013\]. A model of level 0 has points over an unramified extension, so its
//! class lies in H¹(F_p, Φ)\[5\], for the group Φ of components of the Jacobian. That is 0 unless the reduction is split
//! multiplicative with 5 dividing v(Δ). There the class says how Frobenius turns the polygon of the regular model: if
//! not at all, every singular point of the reduction is rational; otherwise none is, and the reduction is a pentagon.

use super::singular_locus::has_rational_singular_point;
use crate::algebra::{Integers, Matrix, PrimeField, QQ, Random, Rationals, ZZ};
use crate::model::Model;
use crate::model::equations::alternating_positions;
use crate::{Control, Integer, Rational, Result};

/// Whether a smooth model has a point over Q_p.
pub(in crate::model) fn has_local_point(model: &Model<Rationals>, p: &Integer, control: &Control) -> Result<bool> {
    let minimal = model.minimise_at_known(std::slice::from_ref(p), control)?.0;
    let jacobian = minimal.jacobian()?;
    let ((c4, c6), exponent) = (jacobian.c_invariants(), jacobian.discriminant().numerator().valuation(p));
    if p.divides(c4.numerator()) {
        // As a quartic the Jacobian has a point, so that model reaches level 0.
        let [_, _, _, a4, a6] = jacobian.a_invariants().clone();
        let quartic = [[0, 0, 0, 0, 1, 0].map(Rational::from).to_vec(), vec![a4, a6]].concat();
        let least = Model::new(QQ, quartic)?.minimise_at_known(std::slice::from_ref(p), control)?.0.discriminant()?;
        return Ok(least.numerator().valuation(p) == exponent);
    }
    if exponent == 0 || exponent % 5 != 0 || (-c6.numerator()).padic_sqrt(p, 1).is_none() {
        return Ok(true);
    }
    has_rational_singular_point(&minimal.map(PrimeField::of_prime(p), |c| c.numerator() % p), control)
}

/// Nonzero numbers, one of which is divisible by each prime with no local point: the level is positive there, or the
/// reduction is a pentagon, which a torus fixes. The stabiliser of a smooth model has only the dimension of the scalars.
pub(in crate::model) fn degeneracy(model: &Model<Rationals>) -> Result<Vec<Integer>> {
    let (coefficients, denominator) = Rational::clear_denominators(model.coefficients());
    let (jacobian, integral) = (model.jacobian()?, Model::new(ZZ, coefficients)?);
    let (tangents, mut random) = (orbit_tangents(&integral), Random::new(0));
    let mut minor = || tangents.stack(&Matrix::from_fn(1, 50, |_, _| random.signed(999).into())).determinant(&ZZ);
    let pentagons = jacobian.discriminant().numerator().gcd(&minor()).gcd(&minor());
    let (c4, c6) = jacobian.c_invariants();
    Ok(vec![denominator, c4.numerator().gcd(c6.numerator()), pentagons])
}

/// The images of a model under the elementary matrices of the Lie algebra, but for one that the scalars make needless.
fn orbit_tangents(model: &Model<Integers>) -> Matrix<Integer> {
    let slices = model.slices();
    let places = || alternating_positions().flat_map(|(i, j)| (0..5).map(move |r| (i, j, r)));
    let entry = |is_used: bool, r: usize, i: usize, j: usize| &slices[r][(i, j)] * i64::from(is_used);
    let of_equations = |a, b| places().map(|(i, j, r)| entry(i == a, r, b, j) + entry(j == a, r, i, b)).collect();
    let of_variables = |a, b| places().map(|(i, j, r)| entry(r == a, b, i, j)).collect();
    let rows = (0..25).map(|ab| of_equations(ab / 5, ab % 5)).chain((1..25).map(|ab| of_variables(ab / 5, ab % 5)));
    Matrix::from_rows(50, rows)
}
