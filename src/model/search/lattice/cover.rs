//! Lattices that between them hold all primitive p-adic points of a curve in Pⁿ⁻¹ [Elkies, §2; Heath-Brown, §3].
//!
//! Above a smooth point modulo p the curve is P₀ + psP₁ + p²s²P₂ + …, for s in Z_p. Modulo pᵉ this is a polynomial of
//! degree below e, so that its values at 0 … e − 1 span it. Since sʲ is j! times a binomial coefficient plus lower
//! terms, their lattice has an index of at least the product of pʲ·j! over j < n.

use super::congruences::{Congruences, PrimePower};
use super::doubles::{MAX_MODULUS, Modulus};
use super::plan::Candidate;
use crate::algebra::{Matrix, Ring};
use crate::model::search::residues::Residues;

/// The exponent of p in pʲ·j!.
fn exponent(j: usize, p: u64) -> u32 {
    (j as u64 + std::iter::successors(Some(j as u64 / p), |a| Some(a / p)).take_while(|&a| a > 0).sum::<u64>()) as u32
}

/// The number of digits to which the points of a curve of this degree are followed.
pub(in crate::model::search) fn digits(degree: usize, p: u64) -> u32 {
    // At 2 the next term often adds to the index.
    (exponent(degree - 1, p) + u32::from(p == 2)).min(MAX_MODULUS.ilog(p))
}

/// The logarithm of the index of the lattice above a general point.
pub(in crate::model::search) fn ideal_log_index(degree: usize, p: u64) -> f64 {
    f64::from((0..degree).map(|j| exponent(j, p).min(digits(degree, p))).sum::<u32>()) * (p as f64).ln()
}

/// The lattices at one prime.
pub(in crate::model::search) struct Cover {
    pub(super) power: PrimePower,
    pub(super) lattices: Vec<Congruences>,
}

impl Cover {
    /// The lattices that are each spanned by the rows of a matrix and by a power of p, up to [`digits`], times Zⁿ.
    ///
    /// The search has this dimension, and any further coordinates are free.
    pub(in crate::model::search) fn new(
        p: u64,
        dimension: usize,
        spans: impl IntoIterator<Item = (Matrix<u64>, u32)>,
    ) -> Self {
        let lattices: Vec<_> =
            spans.into_iter().map(|(rows, digits)| congruences(&rows, (p, digits), dimension)).collect();
        let largest = lattices.iter().flat_map(|lattice| lattice.moduli.first()).map(|modulus| modulus.q as u64).max();
        Cover { power: PrimePower::new(p, largest.unwrap_or(p)), lattices }
    }

    pub(super) fn count(&self) -> usize {
        self.lattices.len()
    }

    /// What the cover at this prime does.
    pub(in crate::model::search) fn candidate(&self, prime: u64) -> Candidate {
        let density = |lattice: &Congruences| lattice.moduli.iter().map(|modulus| 1.0 / modulus.q).product::<f64>();
        Candidate {
            prime,
            count: self.count() as f64,
            log_density: self.lattices.iter().map(density).sum::<f64>().ln(),
        }
    }
}

/// The congruences for the lattice spanned by the rows and p^digits·Zⁿ, from its Smith form.
fn congruences(rows: &Matrix<u64>, (p, digits): (u64, u32), dimension: usize) -> Congruences {
    let (k, n) = (&Residues::new(p, digits), rows.columns());
    // Each form is followed by its values on the rows.
    let start =
        |j: usize| (0..n).map(|i| u64::from(i == j)).chain(rows.iter_rows().map(|row| k.reduce(row[j]))).collect();
    let (mut free, mut found, mut power) = ((0..n).map(start).collect::<Vec<Vec<u64>>>(), Vec::new(), 1);
    while !free.is_empty() {
        let unit = |(j, form): (usize, &Vec<u64>)| Some((j, n + form[n..].iter().position(|a| a % (power * p) != 0)?));
        if power == k.modulus() {
            found.extend(free.drain(..).map(|form| (power, form)));
        } else if let Some((j, at)) = free.iter().enumerate().find_map(unit) {
            let pivot = free.remove(j);
            let inverse = k.invert(&(pivot[at] / power)).expect("the pivot has the least valuation");
            for form in &mut free {
                let ratio = k.neg(&k.mul(&(form[at] / power), &inverse));
                form.iter_mut().zip(&pivot).for_each(|(a, b)| k.add_mul(a, &ratio, b));
            }
            found.extend((power > 1).then_some((power, pivot)));
        } else {
            power *= p;
        }
    }
    found.reverse();
    let entry = |at: usize| {
        found
            .get(at % dimension)
            .filter(|_| at / dimension < n)
            .map_or(0.0, |(power, form)| (form[at / dimension] % power) as f64)
    };
    let forms = (0..dimension * dimension).map(entry).collect();
    Congruences {
        moduli: found.iter().filter(|(power, _)| *power > 1).map(|(power, _)| Modulus::new(*power)).collect(),
        forms,
    }
}
