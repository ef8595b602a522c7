//! Rational points on conics: the Black Box for n = 2 in the form that 2-descent meets \[Simon 2005\].
//!
//! The form is made unimodular one prime at a time, and then reduced as if it were definite.

use super::Place;
use crate::algebra::{Matrix, PrimeField, Ring, ZZ};
use crate::{Error, Integer, Result};

/// Whether a conic has a rational point.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Conic {
    /// A primitive zero of the form.
    Point(Vec<Integer>),
    /// All the places with no point: the primes in ascending order, then the real place.
    Insoluble(Vec<Place>),
}

/// Solves xᵗ·G·x = 0 for a symmetric 3 × 3 matrix G. The `primes` include all odd ones that divide det G ≠ 0.
pub(crate) fn solve_conic(gram: &Matrix<Integer>, primes: &[Integer]) -> Result<Conic> {
    let mut form = Ternary { gram: gram.clone(), basis: Matrix::identity(&ZZ, 3) };
    let (mut rest, mut insoluble) = (form.determinant().abs(), Vec::new());
    if rest.is_zero() {
        return Err(Error::Singular("the conic is singular".into()));
    }
    for p in primes.iter().chain([&Integer::from(2)]) {
        let (exponent, cofactor) = rest.remove(p);
        rest = cofactor;
        if !form.minimise(p, exponent) {
            insoluble.push(p.clone());
        }
    }
    if !rest.is_one() {
        return Err(Error::invalid(format!("the primes of the conic miss the factor {rest} of its determinant")));
    }
    let is_definite = form.minor(1).sign() > 0 && form.determinant().sign() == form.gram[(0, 0)].sign();
    if (insoluble.len() + usize::from(is_definite)) % 2 == 1 {
        // The place 2 follows from Hilbert reciprocity.
        insoluble.push(2.into());
    }
    if is_definite || !insoluble.is_empty() {
        insoluble.sort();
        let places = insoluble.into_iter().map(Place::Prime).chain(is_definite.then_some(Place::Infinity));
        return Ok(Conic::Insoluble(places.collect()));
    }
    let zero = form.reduce_to_zero().map(|x| form.basis.combine_rows(&ZZ, &x));
    let zero = zero.filter(|x| value(gram, x).is_zero()).ok_or_else(|| Error::internal("a conic lost its point"))?;
    let content = Integer::content(&zero);
    Ok(Conic::Point(zero.iter().map(|c| c / &content).collect()))
}

/// A multiple of the given form, on the rows of `basis`.
struct Ternary {
    gram: Matrix<Integer>,
    basis: Matrix<Integer>,
}

impl Ternary {
    fn determinant(&self) -> Integer {
        self.gram.determinant(&ZZ)
    }

    /// The determinant on the basis vectors 0 and i.
    fn minor(&self, i: usize) -> Integer {
        let g = &self.gram;
        &g[(0, 0)] * &g[(i, i)] - &g[(0, i)] * &g[(0, i)]
    }

    /// Adds c times basis vector j to basis vector i.
    fn add(&mut self, i: usize, c: &Integer, j: usize) {
        for a in [&mut self.basis, &mut self.gram] {
            (0..3).for_each(|t| a[(i, t)] = &a[(i, t)] + c * &a[(j, t)]);
        }
        (0..3).for_each(|t| self.gram[(t, i)] = &self.gram[(t, i)] + c * &self.gram[(t, j)]);
    }

    fn swap(&mut self, i: usize, j: usize) {
        self.basis.swap_rows(i, j);
        self.gram.swap_rows(i, j);
        self.gram = self.gram.transpose();
        self.gram.swap_rows(i, j);
    }

    /// Multiplies the chosen basis vectors by p, and divides the form by `divisor`.
    fn rescale(&mut self, chosen: &[usize], p: &Integer, divisor: &Integer) {
        for &i in chosen {
            self.basis.row_mut(i).iter_mut().chain(self.gram.row_mut(i)).for_each(|c| *c *= p);
            (0..3).for_each(|t| self.gram[(t, i)] *= p);
        }
        self.gram.entries_mut().iter_mut().for_each(|c| *c /= divisor);
    }

    /// Removes p, of this exponent, from the determinant. Fails only if p is odd and there is no point over Q_p.
    fn minimise(&mut self, p: &Integer, mut exponent: u32) -> bool {
        let k = PrimeField::of_prime(p);
        while exponent > 0 {
            let (reduced, pivots) = self.gram.map(|c| c % p).echelon_form(&k);
            let free: Vec<usize> = (0..3).filter(|j| !pivots.contains(j)).collect();
            for (row, &pivot) in reduced.iter_rows().zip(&pivots) {
                free.iter().for_each(|&j| self.add(j, &-row[j].mod_centred(p), pivot));
            }
            exponent -= match pivots[..] {
                [_, _] if exponent > 1 => {
                    self.rescale(&pivots, p, &(p * p));
                    2
                }
                [i, j] => {
                    if !self.make_isotropic(&k, p, i, j) {
                        return false;
                    }
                    self.rescale(&[j], p, p);
                    1
                }
                _ => {
                    self.rescale(&pivots, p, p);
                    3 - 2 * pivots.len() as u32
                }
            };
        }
        true
    }

    /// Makes basis vector i isotropic modulo p within the plane of i and j, if that can be done.
    fn make_isotropic(&mut self, k: &PrimeField, p: &Integer, i: usize, j: usize) -> bool {
        let [a, b, c] = [(j, j), (i, j), (i, i)].map(|index| &self.gram[index] % p);
        let Some(inverse) = k.invert(&a) else {
            self.swap(i, j);
            return true;
        };
        let Some(root) = ((&b * &b - a * c) % p).sqrt_mod(p) else { return false };
        self.add(i, &((root - b) * inverse).mod_centred(p), j);
        true
    }

    /// A zero of an indefinite unimodular form. Reduction meets one, or ends at a diagonal form with entries ±1.
    fn reduce_to_zero(&mut self) -> Option<Vec<Integer>> {
        loop {
            if self.gram[(0, 0)].is_zero() {
                return Some(vec![Integer::ONE, Integer::ZERO, Integer::ZERO]);
            }
            let (g, minor) = (&self.gram, self.minor(1));
            if minor.is_zero() {
                return Some(vec![-&g[(0, 1)], g[(0, 0)].clone(), Integer::ZERO]);
            }
            self.add(2, &(&g[(0, 1)] * &g[(0, 2)] - &g[(0, 0)] * &g[(1, 2)]).div_round(&minor), 1);
            (1..3).for_each(|i| self.add(i, &-self.gram[(0, i)].div_round(&self.gram[(0, 0)]), 0));
            if self.gram[(1, 1)].abs() < self.gram[(0, 0)].abs() {
                self.swap(0, 1);
            } else if self.minor(2).abs() < minor.abs() {
                self.swap(1, 2);
            } else {
                let candidates = [[1, 1, 0], [1, 0, 1], [0, 1, 1]].map(|x| x.map(Integer::from).to_vec());
                return candidates.into_iter().find(|x| value(&self.gram, x).is_zero());
            }
        }
    }
}

fn value(gram: &Matrix<Integer>, x: &[Integer]) -> Integer {
    ZZ.dot(x, &gram.mul_vector(&ZZ, x))
}
