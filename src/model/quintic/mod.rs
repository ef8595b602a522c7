//! Genus one models of degree 5: alternating 5 × 5 matrices Φ of linear forms, whose Pfaffians cut out the curve.

mod covariants;
mod groebner;
mod minimise;
mod reduce;
#[cfg(test)]
mod search_oracle;
mod singular_locus;
mod solubility;
mod syzygies;
#[cfg(test)]
mod tests;

pub(super) use covariants::{invariants, map_point, omega};
pub(super) use minimise::minimise_at;
pub(super) use reduce::reduce;
pub(super) use solubility::{degeneracy, has_local_point};

use super::Model;
use super::equations::alternating_positions;
use crate::algebra::{Matrix, Ring};

impl<R: Ring> Model<R> {
    /// The coefficients of a model of degree 5: a row for each entry and a column for each variable.
    fn entry_matrix(&self) -> Matrix<R::Element> {
        Matrix::from_entries(10, 5, self.coefficients.clone())
    }

    /// The alternating matrices ∂Φ/∂xᵣ.
    fn slices(&self) -> [Matrix<R::Element>; 5] {
        std::array::from_fn(|r| {
            let mut slice = Matrix::zero(&self.ring, 5, 5);
            for ((i, j), entry) in alternating_positions().zip(self.coefficients.chunks(5)) {
                (slice[(i, j)], slice[(j, i)]) = (entry[r].clone(), self.ring.neg(&entry[r]));
            }
            slice
        })
    }

    /// The coefficients of the five Pfaffians, as rows.
    fn pfaffian_matrix(&self) -> Matrix<R::Element> {
        Matrix::from_rows(15, self.equations().iter().map(|q| q.coefficients(&self.ring, 2)))
    }
}
