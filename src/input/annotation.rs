//! The bracketed cells that tables put beside a curve: its torsion, its bad primes, its points.

use super::curve::parse_curve;
use super::label::Label;
use super::numbers::{parse_integer, parse_vector};
use super::text::{fault, inside, quote, split};
use crate::algebra::Rationals;
use crate::curve::{Curve, Point};
use crate::flint::factor::is_probable_prime;
use crate::{Integer, Result};

/// No table lists a bad prime of more bits, and the test of a larger number would be slow.
const MAX_PRIME_BITS: u64 = 256;

/// The entries of a bracketed list of positive integers.
fn naturals(cell: &str) -> Option<Vec<Integer>> {
    inside(cell)?;
    parse_vector(cell).ok()?.iter().map(|a| a.to_integer().filter(|a| a.sign() > 0)).collect()
}

fn is_torsion(orders: &[Integer]) -> bool {
    match orders {
        [] => true,
        [order] => *order <= 12,
        [a, b] => *a.min(b) == 2 && [2, 4, 6, 8].iter().any(|order| a.max(b) == order),
        _ => false,
    }
}

fn are_primes(numbers: &[Integer]) -> bool {
    numbers.is_sorted_by(|p, q| p < q) && numbers.iter().all(|p| p.bits() <= MAX_PRIME_BITS && is_probable_prime(p))
}

/// What a cell may be instead of a curve, in a row with these integers in other cells.
pub(super) fn other_meaning(cell: &str, integers: &[Integer]) -> Option<&'static str> {
    let numbers = naturals(cell).filter(|_| !integers.is_empty())?;
    let divides = |n: &Integer| n.sign() > 0 && numbers.iter().all(|p| p.divides(n));
    if is_torsion(&numbers) {
        Some("a torsion structure")
    } else {
        (integers.iter().any(divides) && are_primes(&numbers)).then_some("a list of bad primes")
    }
}

/// Whether a cell beside a label is surely no curve: it is a torsion structure, the bad primes, or points in brackets
/// or with colons. A pair is left to [`pair_beside`].
pub(super) fn describes(label: &str, cell: &str) -> bool {
    let conductor: Vec<Integer> = Label::new(label).map(|label| label.conductor()).into_iter().collect();
    let has_points =
        inside(cell).is_some_and(|inner| inner.contains([':', '[']) && !inner.contains(char::is_alphabetic));
    has_points || other_meaning(cell, &conductor).is_some()
}

/// Whether a cell is a pair of numbers that is a point of a curve.
pub(super) fn is_point(cell: &str, curve: &Curve<Rationals>) -> bool {
    parse_vector(cell).is_ok_and(|v| v.len() == 2 && curve.contains(&Point::new(v[0].clone(), v[1].clone())))
}

/// The input in a row with a Cremona label and a pair of numbers: the pair if it is that curve, and the label if the
/// pair describes it.
pub(super) fn pair_beside(label: &str, pair: &str) -> Result<String> {
    let curve = parse_curve(label)?;
    if parse_curve(pair).is_ok_and(|other| other.isomorphism_to(&curve).is_some()) {
        Ok(pair.to_string())
    } else if describes(label, pair) || is_point(pair, &curve) {
        Ok(label.to_string())
    } else {
        Err(fault(pair, &format!("is not the curve {}: keep one, or name the columns in a header", quote(label))))
    }
}

/// Whether a₁ and a₃ are 0 or 1 and a₂ is −1, 0 or 1, as in all tables of minimal models.
pub(super) fn is_reduced_model(vector: &str) -> bool {
    parse_vector(vector).is_ok_and(|a| a.len() == 5 && [&a[0], &a[1].abs(), &a[2]].iter().all(|&a| *a == 0 || *a == 1))
}

/// Whether a line opens an isogeny class in the tables of Stein and Watkins: the conductor, its primes, the rank, the
/// leading coefficient of the L-series, and more.
pub(super) fn is_class_line(line: &str) -> bool {
    let [conductor, primes, rank, value, ..] = split(line, ' ')[..] else { return false };
    let is_decimal = value.contains('.') && value.parse::<f64>().is_ok();
    let divides = |(n, primes): (Integer, Vec<Integer>)| are_primes(&primes) && primes.iter().all(|p| p.divides(&n));
    is_decimal && rank.parse::<u8>().is_ok() && parse_integer(conductor).ok().zip(naturals(primes)).is_some_and(divides)
}

/// Whether these are the cells of a curve in those tables: its model, the exponents of its discriminant, Sha and the
/// torsion.
pub(super) fn is_curve_line(cells: &[String]) -> bool {
    let [model, exponents, sha, torsion] = cells else { return false };
    inside(sha).or(inside(torsion)).is_none() && is_reduced_model(model) && naturals(exponents).is_some()
}
