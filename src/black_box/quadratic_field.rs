//! The elements of a quadratic field that are squares away from S, from conics over Q. Nothing is assumed.

use super::hilbert::NormResidues;
use super::{Conic, solve_conic};
use crate::algebra::{Matrix, Ring, ZZ};
use crate::number_field::{FieldElement, Ideal, MaximalOrder};
use crate::{Control, Error, Integer, Result};

/// Generators of those elements modulo squares: −1, the primes, and then one element of each norm of a basis.
///
/// The primes hold 2 and the ramified ones.
pub(crate) fn square_classes(order: &MaximalOrder, primes: &[Integer], control: &Control) -> Result<Vec<FieldElement>> {
    let (k, ideal) = (order.field(), Ideal::one(order));
    let mut generators: Vec<_> = [k.int(-1)].into_iter().chain(primes.iter().map(|p| k.integer(p))).collect();
    for norm in NormResidues::new(order.discriminant(), primes).norms() {
        control.check()?;
        generators.push(element_of_norm(&ideal, &norm, primes)?);
    }
    Ok(generators)
}

/// An element that generates an integral ideal times a square, away from primes that generate Cl⁺ modulo squares.
pub(crate) fn generator_modulo_squares(ideal: &Ideal, primes: &[Integer]) -> Result<FieldElement> {
    let (norm, d) = (ideal.norm(), ideal.order().discriminant());
    let t = NormResidues::new(d, primes).with_symbols(|place| place.symbol(norm.numerator(), d));
    element_of_norm(ideal, &t.ok_or_else(|| Error::internal("some primes do not generate a class group"))?, primes)
}

/// An element of an integral ideal, whose norm is that of the ideal times t times a square.
///
/// Away from the primes it is no multiple of an integer in the ideal, and so generates the ideal times a square.
fn element_of_norm(ideal: &Ideal, t: &Integer, primes: &[Integer]) -> Result<FieldElement> {
    let (order, basis, scale) = (ideal.order(), ideal.basis().lll().0, ideal.norm());
    let value = |x: [i64; 2]| order.norm(&basis.combine_rows(&ZZ, &x.map(Integer::from))) / scale.numerator();
    let ([a, c, sum], mut gram) = ([[1, 0], [0, 1], [1, 1]].map(value), Matrix::zero(&ZZ, 3, 3));
    let b = sum - &a - &c;
    (gram[(0, 0)], gram[(0, 1)], gram[(1, 0)], gram[(1, 1)], gram[(2, 2)]) = (a * 2, b.clone(), b, c * 2, t * -2);
    let Conic::Point(point) = solve_conic(&gram, primes)? else {
        return Err(Error::internal("a local norm from a quadratic field is no global one"));
    };
    Ok(order.element(&basis.combine_rows(&ZZ, &point[..2])))
}
