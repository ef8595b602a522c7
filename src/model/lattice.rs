//! Subspaces modulo p, and the lattices of the integer vectors that reduce into them.

use super::binary;
use crate::algebra::{Field, Form, Matrix, PrimeField, Ring};
use crate::{Integer, Result};

/// A point, with its multiplicity.
type Zero = (Vec<Integer>, u32);

/// A basis, as columns, of the integer vectors that lie modulo p in the span of the rows of `subspace`.
///
/// It is lower triangular, with 1 or p on the diagonal.
pub(super) fn sublattice(k: &PrimeField, subspace: &Matrix<Integer>) -> Matrix<Integer> {
    let (p, n, (echelon, pivots)) = (k.characteristic(), subspace.columns(), subspace.echelon_form(k));
    Matrix::from_fn(n, n, |i, j| match pivots.iter().position(|&pivot| pivot == j) {
        Some(row) => echelon[(row, i)].mod_centred(&p),
        None if i == j => p.clone(),
        None => Integer::ZERO,
    })
}

/// The vertex of the cone f = 0, as rows: the directions in which the derivative vanishes. The degree is below p.
pub(super) fn vertex(k: &PrimeField, f: &Form<Integer>, degree: u8) -> Matrix<Integer> {
    let partials: Vec<_> = (0..f.variables()).map(|i| f.derivative(k, i).coefficients(k, degree - 1)).collect();
    Matrix::from_rows(partials[0].len(), partials).left_kernel(k)
}

/// The zeros of a ternary form on the line through the two rows of `line`, with their multiplicities.
///
/// `None` if the form vanishes on the line.
pub(super) fn zeros_on_line(
    k: &PrimeField,
    f: &Form<Integer>,
    degree: u8,
    line: &Matrix<Integer>,
) -> Result<Option<Vec<Zero>>> {
    let restriction = f.change_variables(k, &line.transpose());
    if restriction.is_zero() {
        return Ok(None);
    }
    let roots = binary::roots(k, &restriction.coefficients(k, degree))?;
    Ok(Some(roots.into_iter().map(|(root, multiplicity)| (line.combine_rows(k, &root), multiplicity)).collect()))
}

/// A coordinate line that misses a point, as two rows.
pub(super) fn line_avoiding(point: &[Integer]) -> Matrix<Integer> {
    let pivot = point.iter().position(|a| !a.is_zero()).unwrap_or(0);
    Matrix::from_fn(2, 3, |i, j| i64::from(j == (pivot + 1 + i) % 3).into())
}

/// The points of the projective plane over a small field, with first nonzero coordinate 1. The affine ones come first.
pub(super) fn plane_points(p: u64) -> impl Iterator<Item = [Integer; 3]> {
    let affine = (0..p).flat_map(move |y| (0..p).map(move |z| [1, y, z]));
    affine.chain((0..p).map(|z| [0, 1, z])).chain([[0, 0, 1]]).map(|point| point.map(Integer::from))
}

/// The residues of integers.
pub(super) fn residues(k: &PrimeField, values: &[Integer]) -> Vec<Integer> {
    values.iter().map(|a| k.integer(a)).collect()
}

/// The quotients by `divisor`, if all are exact.
pub(super) fn divide_exactly(values: &[Integer], divisor: &Integer) -> Option<Vec<Integer>> {
    values.iter().map(|a| divisor.divides(a).then(|| a / divisor)).collect()
}
