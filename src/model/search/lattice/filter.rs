//! One equation modulo 2⁶⁴, which rules out nearly all vectors before the exact test.
//!
//! Wrapping arithmetic is a homomorphism from Z, so it never rules out a true zero, whatever the sizes.

#![expect(clippy::needless_range_loop, reason = "loops by index are inlined and vectorised at every level")]

use super::enumerate::{coefficient_bounds, for_each_line};
use super::reduced::{Lattice, Shape};
use super::scan::{Scanner, cubic_value};
use crate::Integer;
use std::num::Wrapping;

type Word = Wrapping<i64>;
const ZERO: Word = Wrapping(0);

/// An equation that holds on the curve.
pub(in crate::model::search) struct Filter(Equation);

enum Equation {
    Cubic([Word; 10], Box<Scanner>),
    /// The matrix M of xᵗ·M·x, row by row.
    Quadric(Vec<Word>),
}

impl Filter {
    /// The filter for a ternary cubic, or else a quadric, with these coefficients in lexicographic order.
    pub(in crate::model::search) fn new(variables: usize, coefficients: &[Integer]) -> Self {
        let (content, modulus) = (Integer::content(coefficients).max(Integer::ONE), &Integer::ONE << 64);
        let mut words = coefficients.iter().map(|c| (c / &content % &modulus).to_u64().map_or(0, |word| word as i64));
        if variables == 3 {
            let words = std::array::from_fn(|_| words.next().unwrap_or(0));
            return Filter(Equation::Cubic(words.map(Wrapping), Scanner::new(&words).into()));
        }
        let entry = |at: usize| if at / variables <= at % variables { words.next().unwrap_or(0) } else { 0 };
        Filter(Equation::Quadric((0..variables * variables).map(entry).map(Wrapping).collect()))
    }

    /// Calls `visit` on the coefficients of some vectors, among them one of each pair ± of primitive zeros in the shape.
    #[inline(always)]
    pub(super) fn for_each_zero<const N: usize>(
        &self,
        lattice: &Lattice<N>,
        shape: &Shape<N>,
        visit: &mut dyn FnMut(&[i64]),
    ) {
        let (frame, radius_squared) = (&lattice.frame, shape.radius_squared());
        match &self.0 {
            Equation::Cubic(words, scanner) if N == 3 => {
                let basis = lattice.basis.words();
                let mut test = |c: &[i64]| {
                    let coordinate = |i: usize| (0..3).map(|j| Wrapping(c[j]) * Wrapping(basis[j][i])).sum();
                    if cubic_value::<Word>(words, &[0, 1, 2].map(coordinate)) == ZERO {
                        visit(c);
                    }
                };
                if frame.rank == 3 {
                    return scanner.scan(&basis, coefficient_bounds(lattice, shape), |c| test(&c));
                }
                for_each_line(frame, radius_squared, |c, last| (c[0]..=last).for_each(|x| test(&[x, c[1], 0])));
            }
            Equation::Quadric(matrix) if N > 3 => {
                let mut restricted = None;
                for_each_line(frame, radius_squared, |c, last| {
                    let form = restricted.get_or_insert_with(|| restrict(matrix, &lattice.basis.words(), frame.rank));
                    zeros_on_line(form, c, last, visit);
                });
            }
            _ => unreachable!("the equation is a cubic exactly in dimension 3"),
        }
    }
}

/// The upper triangular matrix of the quadric in a basis.
fn restrict<const N: usize>(matrix: &[Word], basis: &[[i64; N]; N], rank: usize) -> [[Word; N]; N] {
    let (matrix, mut form) = (matrix.as_chunks::<N>().0, [[ZERO; N]; N]);
    for i in 0..rank.min(N) {
        let mut image = [ZERO; N];
        for (r, row) in matrix.iter().enumerate().take(N) {
            for s in r..N {
                image[s] += Wrapping(basis[i][r]) * row[s];
            }
        }
        for j in 0..rank.min(N) {
            for s in 0..N {
                form[i.min(j)][i.max(j)] += image[s] * Wrapping(basis[j][s]);
            }
        }
    }
    form
}

#[inline(always)]
fn zeros_on_line<const N: usize>(form: &[[Word; N]; N], c: &[i64; N], last: i64, visit: &mut dyn FnMut(&[i64])) {
    let (mut constant, mut linear) = (ZERO, ZERO);
    for i in 1..N {
        let mut sum = ZERO;
        for j in i..N {
            sum += form[i][j] * Wrapping(c[j]);
        }
        constant += sum * Wrapping(c[i]);
        linear += form[0][i] * Wrapping(c[i]);
    }
    for x in c[0]..last + 1 {
        if (form[0][0] * Wrapping(x) + linear) * Wrapping(x) + constant == ZERO {
            let mut zero = *c;
            zero[0] = x;
            visit(&zero);
        }
    }
}
