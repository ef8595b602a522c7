//! One equation modulo 2⁶⁴, or over a number field modulo a prime, which rules out nearly all vectors before the exact test.
//!
//! Wrapping arithmetic is a homomorphism from Z, so it never rules out a true zero, whatever the sizes.

use super::doubles::Modulus;
use super::enumerate::{coefficient_bounds, for_each_line};
use super::reduced::{Lattice, Shape};
use super::scan::{Scanner, cubic_value};
use crate::Integer;
use crate::flint::word::WordModulus;
use std::num::Wrapping;

type Word = Wrapping<i64>;
const ZERO: Word = Wrapping(0);

/// An equation that holds on the curve.
pub(in crate::model::search) struct Filter(Equation);

enum Equation {
    Cubic([Word; 10], Box<Scanner>),
    /// The matrix M of xᵗ·M·x, row by row.
    Quadric(Vec<Word>),
    /// A cubic, and the three coordinates of each unit vector, modulo a prime below 2¹⁵.
    Reduced([u64; 10], Vec<[u32; 3]>, WordModulus),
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

    /// The filter for the residues of a cubic modulo a prime below 2¹⁵, and those of the unit vectors.
    pub(in crate::model::search) fn reduced(cubic: [u64; 10], units: Vec<[u32; 3]>, modulus: WordModulus) -> Self {
        assert!(modulus.get() < 1 << 15, "the value of the cubic must fit in a word");
        Filter(Equation::Reduced(cubic, units, modulus))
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
            Equation::Reduced(cubic, units, q) if N.is_multiple_of(6) => {
                let (residues, mut images) = (lattice.basis.residues(Modulus::new(q.get().into())), [[0i64; N]; 3]);
                for i in 0..frame.rank.min(N) {
                    for (residue, unit) in residues[i].iter().zip(units) {
                        (0..3).for_each(|j| images[j][i] += *residue as i64 * i64::from(unit[j]));
                    }
                    (0..3).for_each(|j| images[j][i] = images[j][i].rem_euclid(q.get().into()));
                }
                for_each_line(frame, radius_squared, |c, last| {
                    reduced_zeros_on_line((cubic, &images, *q), c, last, visit)
                });
            }
            _ => unreachable!("the equation does not fit the dimension"),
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

/// The coefficients are below 2⁴⁰ in size, because a leaf is small and well conditioned, so that no sum overflows.
#[inline(always)]
fn reduced_zeros_on_line<const N: usize>(
    (cubic, images, q): (&[u64; 10], &[[i64; N]; 3], WordModulus),
    c: &[i64; N],
    last: i64,
    visit: &mut dyn FnMut(&[i64]),
) {
    let (mut point, modulus) = ([0; 3], u64::from(q.get()));
    for j in 0..3 {
        let mut sum = 0;
        for i in 0..N {
            sum += c[i] * images[j][i];
        }
        point[j] = u64::from(q.reduce((modulus << 47).wrapping_add_signed(sum)));
    }
    for x in c[0]..last + 1 {
        if q.reduce(cubic_value(cubic, &point)) == 0 {
            let mut zero = *c;
            zero[0] = x;
            visit(&zero);
        }
        for j in 0..3 {
            let sum = point[j] + images[j][0] as u64;
            point[j] = sum.min(sum.wrapping_sub(modulus));
        }
    }
}
