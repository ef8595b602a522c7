//! Hilbert symbols over Q [Serre 1973, Ch. III], and the S-units that have given symbols with one number.

use super::Place;
use crate::Integer;
use crate::algebra::{FpMatrix, primes_after};

impl Place {
    /// These primes, and then the real place.
    pub(crate) fn all(primes: &[Integer]) -> impl Iterator<Item = Place> {
        primes.iter().cloned().map(Place::Prime).chain([Place::Infinity])
    }

    /// Whether a number is a square here, and is not zero.
    pub(crate) fn is_square(&self, a: &Integer) -> bool {
        let Place::Prime(p) = self else { return a.sign() > 0 };
        let (valuation, unit) = a.remove(p);
        valuation % 2 == 0 && if *p == 2 { unit.mod_u64(8) == 1 } else { unit.kronecker(p) == 1 }
    }

    /// The Hilbert symbol of two nonzero numbers, as 0 or 1.
    pub(crate) fn symbol(&self, a: &Integer, b: &Integer) -> u8 {
        let Place::Prime(p) = self else { return (a.sign() < 0 && b.sign() < 0).into() };
        let [(is_a_odd, u), (is_b_odd, v)] =
            [a, b].map(|n| n.remove(p)).map(|(valuation, unit)| (valuation % 2 == 1, unit));
        let is_three_mod_four = |n: &Integer| n.mod_u64(4) == 3;
        let common = if *p == 2 {
            is_three_mod_four(&u) && is_three_mod_four(&v)
        } else {
            is_a_odd && is_b_odd && is_three_mod_four(p)
        };
        (common ^ (is_b_odd && u.kronecker(p) < 0) ^ (is_a_odd && v.kronecker(p) < 0)).into()
    }
}

/// The squarefree part of a nonzero number that is a square up to sign and up to these primes.
pub(crate) fn squarefree_part(n: &Integer, primes: &[Integer]) -> Integer {
    primes.iter().filter(|p| n.valuation(p) % 2 == 1).fold(Integer::from(n.sign()), |product, p| product * p)
}

/// The map that takes an S-unit t modulo squares to its symbols (t, d). Its kernel is the norms from Q(√d).
pub(crate) struct NormResidues {
    d: Integer,
    /// The places of S at which d is no square.
    places: Vec<Place>,
    /// −1 and the primes of S.
    units: Vec<Integer>,
    symbols: FpMatrix,
}

impl NormResidues {
    /// The map for a set of primes that holds 2 and those that divide d an odd number of times.
    pub(crate) fn new(d: &Integer, primes: &[Integer]) -> Self {
        let places: Vec<Place> = Place::all(primes).filter(|place| !place.is_square(d)).collect();
        let units = [&[Integer::from(-1)], primes].concat();
        let rows = units.iter().map(|t| places.iter().map(|place| place.symbol(t, d)).collect());
        NormResidues { d: d.clone(), symbols: FpMatrix::new(2, places.len(), rows), places, units }
    }

    /// Adds primes that split in Q(√d) to S, until all lists of symbols with the sum zero occur.
    ///
    /// By genus theory, the primes of S then generate the narrow class group modulo squares.
    pub(crate) fn completed(mut self) -> Self {
        let (mut candidates, mut rank) = (primes_after(2).map(Integer::from), self.symbols.rank());
        // By Dirichlet's theorem a prime raises the rank with a chance of one in four, or more.
        while rank + 1 < self.places.len()
            && let Some(q) = candidates.find(|q| self.d.kronecker(q) == 1 && !self.units.contains(q))
        {
            let row = self.symbols_of(&q);
            if self.symbols.solve_left(&row).is_none() {
                self.symbols.push_row(row);
                self.units.push(q);
                rank += 1;
            }
        }
        self
    }

    /// The primes of S.
    pub(crate) fn primes(&self) -> &[Integer] {
        &self.units[1..]
    }

    fn symbols_of(&self, t: &Integer) -> Vec<u8> {
        self.places.iter().map(|place| place.symbol(t, &self.d)).collect()
    }

    fn product(&self, exponents: &[u8]) -> Integer {
        self.units.iter().zip(exponents).filter(|(_, e)| **e == 1).map(|(t, _)| t.clone()).product()
    }

    /// An S-unit t with these symbols (t, d), at the places of S where d is no square.
    pub(crate) fn with_symbols(&self, symbol: impl Fn(&Place) -> u8) -> Option<Integer> {
        let target: Vec<u8> = self.places.iter().map(symbol).collect();
        Some(self.product(&self.symbols.solve_left(&target)?))
    }

    /// A basis of the S-units that are norms, modulo squares.
    pub(crate) fn norms(&self) -> Vec<Integer> {
        self.symbols.left_kernel().iter_rows().map(|exponents| self.product(exponents)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hilbert_symbols_obey_reciprocity() {
        let (numbers, primes) = ((-20..=20).filter(|&n| n != 0), [2, 3, 5, 7, 11, 13, 17, 19].map(Integer::from));
        for (a, b) in numbers.clone().flat_map(|a| numbers.clone().map(move |b| (a, b))) {
            let sum: u8 = Place::all(&primes).map(|place| place.symbol(&a.into(), &b.into())).sum();
            assert_eq!(sum % 2, 0, "({a}, {b})");
        }
        assert_eq!(Place::Prime(5.into()).symbol(&3.into(), &5.into()), 1);
    }

    #[test]
    fn a_class_group_of_order_four_needs_one_more_prime() {
        // The ramified primes of Q(√−14) are squares in its cyclic class group.
        let residues = NormResidues::new(&Integer::from(-14), &[2.into(), 7.into()]).completed();
        assert_eq!(residues.primes(), [2, 7, 3].map(Integer::from));
    }
}
