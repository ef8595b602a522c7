//! The fixed order in which the elements of a Selmer group are listed.

use crate::algebra::FpMatrix;
use crate::{Error, Integer, Result};

/// One of each pair ± of nonzero classes in F_pᵈ modulo a subspace, as coordinate vectors.
///
/// The vectors are zero at the pivots of the subspace and their last nonzero entry is at most p/2. They come in
/// counting order, the first coordinate running fastest.
#[derive(Clone, Debug)]
pub struct Elements {
    p: u8,
    free: Vec<usize>,
    current: Option<Vec<u8>>,
}

/// An error unless these are the coordinates of an element of a group of this dimension over F_p.
pub(crate) fn check_element(element: &[u8], p: u8, dimension: usize) -> Result<()> {
    if element.len() != dimension || element.iter().any(|&e| e >= p) {
        return Err(Error::invalid(format!("an element has {dimension} coordinates, each from 0 to {}", p - 1)));
    }
    Ok(())
}

impl Elements {
    pub(crate) fn new(p: u8, subspace: &FpMatrix) -> Self {
        let (_, pivots) = subspace.echelon_form();
        let free = (0..subspace.columns()).filter(|i| !pivots.contains(i)).collect();
        Elements { p, free, current: Some(vec![0; subspace.columns()]) }
    }

    /// The dimension of the quotient.
    pub fn dimension(&self) -> usize {
        self.free.len()
    }

    /// The length of the whole list, those already seen included.
    pub fn total(&self) -> Integer {
        (Integer::from(self.p).pow(self.dimension() as u32) - 1) / if self.p == 2 { 1 } else { 2 }
    }
}

impl Iterator for Elements {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        let mut element = self.current.take()?;
        let last = self.free.iter().rposition(|&i| element[i] != 0);
        for (place, &i) in self.free.iter().enumerate() {
            let largest = if Some(place) == last { self.p / 2 } else { self.p - 1 };
            if element[i] < largest {
                element[i] += 1;
                self.current = Some(element.clone());
                return Some(element);
            }
            element[i] = 0;
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashSet;

    #[test]
    fn the_list_and_its_negatives_are_all_nonzero_vectors() {
        for (p, dimension) in [(2, 4), (3, 0), (3, 3), (5, 3), (7, 2)] {
            let elements = Elements::new(p, &FpMatrix::new(p, dimension, []));
            assert_eq!(elements.total(), Integer::from(elements.clone().count()));
            let both: HashSet<Vec<u8>> = elements.flat_map(|v| [v.iter().map(|a| (p - a) % p).collect(), v]).collect();
            assert_eq!(both.len(), usize::from(p).pow(dimension as u32) - 1);
        }
    }

    #[test]
    fn a_quotient_leaves_out_the_pivots() {
        let elements: Vec<_> = Elements::new(3, &FpMatrix::new(3, 3, [vec![0, 2, 1]])).collect();
        assert_eq!(elements, [[1, 0, 0], [0, 0, 1], [1, 0, 1], [2, 0, 1]]);
    }
}
