//! An element that generates an ideal, or nearly does, from its short vectors. No class group is computed.
//!
//! A generator is short for some weights at the places, but where the units are large not for all. So the weights are
//! moved further and further from those asked for, and past a point the ideal is treated as not principal.

use crate::algebra::{Random, Ring, may_be_prime};
use crate::number_field::{FieldElement, Ideal, MaximalOrder, PrimeIdeal};
use crate::{Integer, Rational, Result};

/// How many other weights are tried. A generator that is further out would add more digits than it removes.
const WALKS: u32 = 48;
/// The logarithm of each weight moves by up to this much more with each trial.
const STRIDE: f64 = 0.25;

/// A nonzero element of the product of these powers of primes, and the index in that ideal of its multiples.
pub(super) fn almost_generator(
    order: &MaximalOrder,
    powers: &[(PrimeIdeal, i64)],
    log_weights: &[f64],
) -> Result<(FieldElement, Integer)> {
    let ideal = powers.iter().fold(Ideal::one(order), |product, (prime, e)| product.mul(&prime.ideal().pow(*e)));
    let (k, (real, complex), mut random) = (order.field(), order.field().signature(), Random::new(0));
    let mut best = least_index(&ideal, log_weights)?;
    for walk in (1..=WALKS).filter(|_| real + complex > 1) {
        if best.1.is_one() {
            break;
        }
        let moves: Vec<f64> = (0..real + complex).map(|_| random.signed(walk) as f64 * STRIDE).collect();
        let place = |j: usize| if j < real { j } else { (j + real) / 2 };
        let weights: Vec<f64> = log_weights.iter().enumerate().map(|(j, w)| w + moves[place(j)]).collect();
        best = Some(least_index(&ideal, &weights)?).filter(|(_, index)| index.is_one()).unwrap_or(best);
    }
    Ok((k.mul(&order.element(&best.0), &k.embed(&Rational::new(1, ideal.denominator()))), best.1))
}

/// Of a reduced basis and its sums and differences, a generator, or else the element of least prime index or index.
fn least_index(ideal: &Ideal, log_weights: &[f64]) -> Result<(Vec<Integer>, Integer)> {
    let (order, basis) = (ideal.order(), ideal.reduced_basis(log_weights)?);
    let norm: Integer = (0..order.degree()).map(|i| ideal.basis()[(i, i)].clone()).product();
    let pairs = (0..basis.rows()).flat_map(|i| (0..i).flat_map(move |j| [(i, j, 1), (i, j, -1)]));
    let sums = pairs.map(|(i, j, sign)| basis.row(i).iter().zip(basis.row(j)).map(|(a, b)| a + b * sign).collect());
    let with_index = |x: Vec<Integer>| {
        let index = order.norm(&x).abs() / &norm;
        (x, index)
    };
    let candidates = basis.iter_rows().map(<[_]>::to_vec).chain(sums).map(with_index);
    let best = candidates.min_by_key(|(_, index)| (!index.is_one() && !may_be_prime(index), index.clone()));
    Ok(best.expect("a basis is not empty"))
}
