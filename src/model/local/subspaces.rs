//! Subspaces modulo a prime, and the lattices of the integer vectors that reduce into them.

use crate::Result;
use crate::algebra::{Field, Form, Matrix, Poly, Ring};
use crate::model::{binary, cubic};
use crate::number_field::modules::{Local, Residue};

/// A point, with its multiplicity.
type Zero<T> = (Vec<T>, u32);

/// The span of one point.
pub(super) fn single<T>(point: impl Into<Vec<T>>) -> Matrix<T> {
    let point = point.into();
    Matrix::from_entries(1, point.len(), point)
}

/// The vertex of the cone f = 0, as rows: the directions in which the derivative vanishes. The degree is below the
/// characteristic.
pub(super) fn vertex<F: Field>(k: &F, f: &Form<F::Element>, degree: u8) -> Matrix<F::Element> {
    let partials: Vec<_> = (0..f.variables()).map(|i| f.derivative(k, i).coefficients(k, degree - 1)).collect();
    Matrix::from_rows(partials[0].len(), partials).left_kernel(k)
}

/// The zeros of a ternary form on the line through the two rows of `line`, with their multiplicities.
///
/// `None` if the form vanishes on the line.
pub(super) fn zeros_on_line<F: Field>(
    k: &F,
    f: &Form<F::Element>,
    degree: u8,
    line: &Matrix<F::Element>,
) -> Result<Option<Vec<Zero<F::Element>>>> {
    let restriction = f.change_variables(k, &line.transpose());
    if restriction.is_zero() {
        return Ok(None);
    }
    let roots = binary::roots(k, &restriction.coefficients(k, degree))?;
    Ok(Some(roots.into_iter().map(|(root, multiplicity)| (line.combine_rows(k, &root), multiplicity)).collect()))
}

/// A coordinate line that misses a point, as two rows.
pub(super) fn line_avoiding<F: Field>(k: &F, point: &[F::Element]) -> Matrix<F::Element> {
    let pivot = point.iter().position(|a| !k.is_zero(a)).unwrap_or(0);
    Matrix::from_fn(2, 3, |i, j| k.int((j == (pivot + 1 + i) % 3).into()))
}

/// The residues at which a polynomial vanishes. It has these coefficients from the constant term up, and may be 0.
pub(super) fn zeros<L: Local>(local: &L, f: &[Residue<L>]) -> Result<Vec<Residue<L>>> {
    let k = local.residue_field();
    let f = Poly::new(k, f.to_vec());
    if local.is_small() || f.is_zero() {
        return Ok(local.all_residues().filter(|t| k.is_zero(&f.evaluate(k, t))).collect());
    }
    k.roots_of(&f)
}

/// The points (x, y, z) of a cubic over the residue field that have these x and y.
pub(super) fn points_on_ray<L: Local>(
    local: &L,
    f: &[Residue<L>],
    x: &Residue<L>,
    y: &Residue<L>,
) -> Result<Vec<[Residue<L>; 3]>> {
    let heights = zeros(local, &cubic::in_last_variable(local.residue_field(), f, x, y))?;
    Ok(heights.into_iter().map(|z| [x.clone(), y.clone(), z]).collect())
}

/// Whether all derivatives of a cubic vanish at a point.
pub(super) fn is_singular<F: Field>(k: &F, f: &[F::Element], point: &[F::Element]) -> bool {
    cubic::gradient(k, f, point).iter().all(|a| k.is_zero(a))
}
