//! Points on conics a·x² + b·y² = z² over number fields.
//!
//! Over Q, a quadratic field, and a quadratic extension of one, no class group is needed.

use super::spinors::{Vector, no_point, over_quadratic_field};
use super::tower_conic::{QuadraticSubfield, over_tower};
use super::{Conic, solve_conic};
use crate::algebra::{Matrix, Poly, Ring, ZZ};
use crate::number_field::{
    CyclicExtension, Engine, FieldElement, MaximalOrder, NormOutcome, NumberField, solve_norm_equation,
};
use crate::{Control, Integer, Result};
use std::array::from_fn;

/// A point (x, y, z) on a conic that is known to have one.
///
/// `primes` hold 2 and the ramified primes, and the ideals of a and b are squares away from them.
pub(crate) fn solve_field_conic(
    order: &MaximalOrder,
    subfield: Option<&QuadraticSubfield>,
    [a, b]: [&FieldElement; 2],
    primes: &[Integer],
    engine: &dyn Engine,
    control: &Control,
) -> Result<Vector> {
    let k = order.field();
    let (small_a, scale_a) = order.reduce_modulo_squares(a, primes, control)?;
    let (small_b, scale_b) = order.reduce_modulo_squares(b, primes, control)?;
    // A norm equation factors numbers of its own, which are made of these primes.
    let (small, informed) = ([&small_a, &small_b], &control.clone().with_primes(primes.to_vec()));
    let [x, y, z] = match (order.degree(), subfield) {
        (1, _) => over_rationals(k, small, primes)?,
        (2, _) => over_quadratic_field(order, small, primes, control)?,
        (4, Some(subfield)) => over_tower(order, subfield, small, primes, control)?,
        _ if k.norm(&small_a).abs() <= k.norm(&small_b).abs() => as_norm(k, small, engine, informed)?,
        _ => as_norm(k, [&small_b, &small_a], engine, informed).map(|[y, x, z]| [x, y, z])?,
    };
    let point = [k.mul(&x, &scale_a), k.mul(&y, &scale_b), z];
    let [x, y, z] = &point;
    let is_point = k.is_zero(&k.combine(&[(1, &[a, x, x]), (1, &[b, y, y]), (-1, &[z, z])]));
    if is_point && !point.iter().all(|c| k.is_zero(c)) { Ok(point) } else { Err(no_point()) }
}

fn over_rationals(k: &NumberField, coefficients: [&FieldElement; 2], primes: &[Integer]) -> Result<Vector> {
    let mut gram = Matrix::identity(&ZZ, 3);
    (0..2).for_each(|i| gram[(i, i)] = -k.norm(coefficients[i]).numerator());
    let Conic::Point(point) = solve_conic(&gram, primes)? else { return Err(no_point()) };
    Ok(from_fn(|i| k.integer(&point[i])))
}

/// The point that z² − a·x² = b gives.
fn as_norm(k: &NumberField, [a, b]: [&FieldElement; 2], engine: &dyn Engine, control: &Control) -> Result<Vector> {
    if let Some(root) = k.nth_root(a, 2)? {
        return Ok([k.one(), k.zero(), root]);
    }
    let extension = CyclicExtension::new(k, &Poly::new(k, vec![k.neg(a), k.zero(), k.one()]))?;
    let NormOutcome::Solved(x) = solve_norm_equation(&extension, b, engine, control)? else { return Err(no_point()) };
    Ok([x.coefficient(k, 1), k.one(), x.coefficient(k, 0)])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{QQ, Random, prime_divisors};
    use crate::number_field::FlintEngine;

    /// Solves conics that are made to have a point. The solver checks its own answer.
    fn solve_some(polynomial: &[i64], subfield: Option<&[i64]>, size: u32, count: usize) {
        let (control, mut random) = (Control::new(), Random::new(size.into()));
        let order_of = |f: &[i64]| MaximalOrder::new(&NumberField::new(&Poly::from_ints(&QQ, f))?, None, &control);
        let order = order_of(polynomial).unwrap();
        let k = order.field();
        let generator = k.pow(&k.generator(), 2);
        let subfield = subfield.map(|f| QuadraticSubfield { order: order_of(f).unwrap(), generator });
        for _ in 0..count {
            let mut element =
                || order.element(&(0..k.degree()).map(|_| (2 * random.signed(size) + 1).into()).collect::<Vec<_>>());
            let (a, x, z) = (element(), element(), element());
            let b = k.combine(&[(4, &[&z, &z]), (-1, &[&a, &x, &x])]);
            let mut numbers = [&a, &b].map(|c| k.norm(c).numerator().clone()).to_vec();
            numbers.push(k.integral_polynomial().discriminant() * 2);
            let primes = prime_divisors(&numbers, &control).unwrap();
            let [x, y, z] =
                &solve_field_conic(&order, subfield.as_ref(), [&a, &b], &primes, &FlintEngine, &control).unwrap();
            assert_eq!(k.combine(&[(1, &[&a, x, x]), (1, &[&b, y, y])]), k.mul(z, z));
        }
    }

    #[test]
    fn conics_over_quadratic_fields_are_solved() {
        for d in [-1, 2, 5, -3, -14, 229, -3315, 1_000_000_007 * 998_244_353, -999_999_999_989] {
            solve_some(&[-d, 0, 1], None, 1, 4);
            solve_some(&[-d, 0, 1], None, 30, 2);
        }
    }

    #[test]
    fn conics_over_quartic_fields_are_solved() {
        for [c, b] in [[1, 0], [-2, 0], [1, -10], [5, 5], [-1013, 77]] {
            solve_some(&[c, 0, b, 0, 1], Some(&[c, b, 1]), 2, 1);
        }
        solve_some(&[-1, -1, 0, 0, 1], None, 1, 2);
    }
}
