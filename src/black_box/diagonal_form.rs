//! Hyperbolic planes in diagonal forms over a quadratic field, whose coefficients are squares away from known primes.
//!
//! A form of rank 4 with a zero has a value t of its first half whose negative is a value of the second. Hilbert
//! symbols make that linear in t, and two conics give the vectors. What is left is again such a diagonal form.

use super::quadratic_field::square_classes;
use super::spinors::{no_point, over_quadratic_field};
use crate::algebra::{FpMatrix, Ring, primes_after};
use crate::number_field::{Completion, FieldElement, MaximalOrder, NumberField};
use crate::{Control, Error, Integer, Result};

/// The small primes that are added at a time to those of t, and how often. One in four is of use.
const MORE_PRIMES: usize = 8;
const ROUNDS: usize = 32;

/// A vector of an orthogonal basis, with its value.
#[derive(Clone)]
pub(super) struct Axis {
    pub(super) vector: Vec<FieldElement>,
    pub(super) value: FieldElement,
}

/// a·u + b·v.
pub(super) fn combination(
    k: &NumberField,
    a: &FieldElement,
    u: &Axis,
    b: &FieldElement,
    v: &Axis,
) -> Vec<FieldElement> {
    u.vector.iter().zip(&v.vector).map(|(u, v)| k.combine(&[(1, &[a, u]), (1, &[b, v])])).collect()
}

/// Another orthogonal basis of the span of four axes that holds a zero. Its first two values are t and −t.
///
/// The primes of t are added to the list.
pub(super) fn split_plane(
    order: &MaximalOrder,
    axes: [&Axis; 4],
    primes: &mut Vec<Integer>,
    control: &Control,
) -> Result<[Axis; 4]> {
    for _ in 0..ROUNDS {
        if let Some(t) = common_value(order, axes.map(|axis| &axis.value), primes, control)? {
            let (t, _) = order.reduce_modulo_squares(&t, primes, control)?;
            let [first, third] = with_value(order, [axes[0], axes[1]], &t, primes, control)?;
            let [second, fourth] = with_value(order, [axes[2], axes[3]], &order.field().neg(&t), primes, control)?;
            return Ok([first, second, third, fourth]);
        }
        let more: Vec<_> =
            primes_after(2).map(Integer::from).filter(|p| !primes.contains(p)).take(MORE_PRIMES).collect();
        primes.extend(more);
    }
    Err(Error::GaveUp("two binary forms have no common value with small primes".into()))
}

/// A t with (a₁t, −a₁a₂) = (−a₃t, −a₃a₄) = 1 at all places, if one is a square away from the primes.
fn common_value(
    order: &MaximalOrder,
    [a1, a2, a3, a4]: [&FieldElement; 4],
    primes: &[Integer],
    control: &Control,
) -> Result<Option<FieldElement>> {
    let (k, generators) = (order.field(), square_classes(order, primes, control)?);
    let mut rows = vec![Vec::new(); generators.len() + 1];
    let mut append = |symbols: Vec<u8>| rows.iter_mut().zip(symbols).for_each(|(row, symbol)| row.push(symbol));
    for (target, discriminant) in [(a1.clone(), k.mul(a1, a2)), (k.neg(a3), k.mul(a3, a4))] {
        let (elements, discriminant) = ([&generators[..], &[target]].concat(), k.neg(&discriminant));
        let signs: Vec<Vec<i32>> = elements.iter().map(|a| k.real_signs(a)).collect::<Result<_>>()?;
        for (i, sign) in k.real_signs(&discriminant)?.into_iter().enumerate() {
            append(signs.iter().map(|signs| u8::from(sign < 0 && signs[i] < 0)).collect());
        }
        let elements: Vec<_> = elements.iter().map(|a| order.integral_multiple(a, 2)).collect();
        let discriminant = order.integral_multiple(&discriminant, 2);
        for p in primes {
            control.check()?;
            for prime in order.primes_above(p)? {
                append(Completion::new(order, &prime, 2)?.hilbert_symbols(&discriminant, &elements)?);
            }
        }
    }
    let target = rows.pop().unwrap_or_default();
    Ok(FpMatrix::new(2, target.len(), rows).solve_left(&target).map(|exponents| k.product_of(&generators, &exponents)))
}

/// Another orthogonal basis of a plane, which starts with a vector of value t and has a small second value.
fn with_value(
    order: &MaximalOrder,
    [u, v]: [&Axis; 2],
    t: &FieldElement,
    primes: &[Integer],
    control: &Control,
) -> Result<[Axis; 2]> {
    let k = order.field();
    let (a, scale_a) = order.reduce_modulo_squares(&k.mul(&u.value, t), primes, control)?;
    let (b, scale_b) = order.reduce_modulo_squares(&k.mul(&v.value, t), primes, control)?;
    let [x, y, z] = over_quadratic_field(order, [&a, &b], primes, control)?;
    let (x, y) = (k.mul(&x, &scale_a), k.mul(&y, &scale_b));
    let (x, y) = match k.div(t, &z) {
        Some(scale) => (k.mul(&x, &scale), k.mul(&y, &scale)),
        None => {
            // The plane has the zeros (x, y) and (x, −y).
            let weight = k.div(t, &k.combine(&[(4, &[&u.value, &x, &x])])).ok_or_else(no_point)?;
            (k.mul(&x, &k.add(&weight, &k.one())), k.mul(&y, &k.sub(&weight, &k.one())))
        }
    };
    let (value, scale) = order.reduce_modulo_squares(&k.combine(&[(1, &[&u.value, &v.value, t])]), primes, control)?;
    let [p, q] = [(1, &v.value, &y), (-1, &u.value, &x)].map(|(sign, a, b)| k.combine(&[(sign, &[a, b, &scale])]));
    let first = Axis { vector: combination(k, &x, u, &y, v), value: t.clone() };
    Ok([first, Axis { vector: combination(k, &p, u, &q, v), value }])
}
