//! The fixed order in which the elements of order 4 of a quotient of G = (Z/4)ʳ × (Z/2)ˢ are listed.
//!
//! An element is a + y, where a has the first r coordinates 0 or 1, and y is in G\[2\]. Its double depends on a alone.

use super::quartics::sum;
use crate::Integer;
use crate::algebra::FpMatrix;

/// One of each pair ± of the elements that have order exactly 4 modulo a subgroup M. Those with one a come together.
#[derive(Clone, Debug)]
pub(crate) struct FourElements {
    /// A basis of the a modulo M whose double is in M.
    halves: FpMatrix,
    /// A basis of the a modulo those.
    tops: FpMatrix,
    /// M ∩ G\[2\], in which a coordinate of order 4 is halved.
    subgroup: FpMatrix,
    /// The number of elements that have been listed.
    position: Integer,
}

impl FourElements {
    /// The list for the subgroup with these generators. Of the `length` coordinates, the first r have order 4.
    pub(super) fn new(r: usize, length: usize, generators: &[Vec<u8>]) -> Self {
        let tops = FpMatrix::new(2, r, generators.iter().map(|x| x[..r].iter().map(|c| c % 2).collect()));
        let combine = |exponents: &[u8]| {
            let total = |i: usize| generators.iter().zip(exponents).map(|(x, e)| u32::from(x[i] * e)).sum::<u32>();
            (0..length).map(|i| (if i < r { total(i) / 2 } else { total(i) } % 2) as u8).collect()
        };
        let doubles = FpMatrix::new(2, length, FpMatrix::identity(2, length).iter_rows().take(r).map(<[_]>::to_vec));
        let subgroup = tops.mul(&doubles).stack(&FpMatrix::new(2, length, tops.left_kernel().iter_rows().map(combine)));
        let halves = doubles.preimage(&subgroup);
        FourElements {
            tops: halves.complement(&FpMatrix::identity(2, r)),
            halves: tops.complement(&halves),
            subgroup: subgroup.echelon_form().0,
            position: Integer::ZERO,
        }
    }

    /// How many pairs share one a, and how many a share one half.
    fn counts(&self) -> [Integer; 2] {
        let dimensions = [(self.subgroup.columns() - self.subgroup.rows()).saturating_sub(1), self.tops.rows()];
        let [pairs, tops] = dimensions.map(|dimension| &Integer::ONE << dimension as u32);
        [pairs, tops - 1]
    }

    /// The length of the whole list, those already seen included.
    pub(crate) fn total(&self) -> Integer {
        let [pairs, tops] = self.counts();
        &(pairs * tops) << self.halves.rows() as u32
    }
}

/// The lowest binary digits of a number.
fn digits(n: &Integer, count: usize) -> Vec<u8> {
    (0..count).map(|i| (n >> i as u32).mod_u64(2) as u8).collect()
}

impl Iterator for FourElements {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        if self.position == self.total() {
            return None;
        }
        let ([pairs, tops], length) = (self.counts(), self.subgroup.columns());
        let (inner, outer) = (&self.position % &pairs, &self.position / &pairs);
        self.position += Integer::ONE;
        let combination = |basis: &FpMatrix, n: Integer| basis.combine_rows(&digits(&n, basis.rows()));
        let top = sum(&combination(&self.tops, &outer % &tops + 1), &combination(&self.halves, outer / tops));
        let mut element = top.clone();
        element.resize(length, 0);
        let (_, pivots) = self.subgroup.stack(&FpMatrix::new(2, length, [element.clone()])).echelon_form();
        for (i, digit) in (0..length).filter(|i| !pivots.contains(i)).zip(digits(&inner, length)) {
            element[i] += if i < top.len() { 2 * digit } else { digit };
        }
        Some(element)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;
    use std::collections::BTreeSet;

    #[test]
    fn the_list_meets_each_pair_of_order_four_once() {
        let mut random = Random::new(1);
        for (r, length, count) in (0..60).map(|i| (i % 4, i % 4 + i % 3, i % 5)) {
            let orders: Vec<u8> = (0..length).map(|i| if i < r { 4 } else { 2 }).collect();
            let add =
                |x: &[u8], y: &[u8], m: u8| (0..length).map(|i| (x[i] + m * y[i]) % orders[i]).collect::<Vec<_>>();
            let span = |generators: &[Vec<u8>]| {
                let extend = |set: BTreeSet<Vec<u8>>, y: &Vec<u8>| {
                    set.iter().flat_map(|x| [0, 1, 2, 3].map(|m| add(x, y, m))).collect()
                };
                generators.iter().fold(BTreeSet::from([vec![0; length]]), extend)
            };
            let mut element = || orders.iter().map(|&n| random.below(n.into()) as u8).collect();
            let generators: Vec<Vec<u8>> = (0..count).map(|_| element()).collect();
            let subgroup = span(&generators);
            let basis: Vec<_> = FpMatrix::identity(2, length).iter_rows().map(<[_]>::to_vec).collect();
            let expected: Vec<_> = span(&basis).into_iter().filter(|x| !subgroup.contains(&add(x, x, 1))).collect();
            let list = FourElements::new(r, length, &generators);
            assert_eq!(list.total(), Integer::from(list.clone().count()));
            let coset = |x: Vec<u8>| subgroup.iter().flat_map(|y| [1, 3].map(|m| add(y, &x, m))).collect::<Vec<_>>();
            let mut found: Vec<_> = list.flat_map(coset).collect();
            found.sort();
            assert_eq!(found, expected, "{generators:?}");
        }
    }
}
