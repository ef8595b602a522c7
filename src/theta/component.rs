//! The constituent fields of R, one for each Galois orbit of E\[n\].

use crate::algebra::{Field, Matrix, Poly, Quotient, powers};
use crate::curve::{Curve, Point, TorsionOrbit};
use crate::{Error, Result};
use std::ops::Range;

/// A constituent field of R, with its torsion point.
pub(super) struct Component<F: Field> {
    pub field: Quotient<F>,
    /// E over `field`.
    pub curve: Curve<Quotient<F>>,
    pub point: Point<Poly<F::Element>>,
    pub order: u32,
    /// The place of its basis in that of R.
    pub range: Range<usize>,
}

impl<F: Field> Component<F> {
    /// The value of an element of R at the point.
    pub fn value(&self, a: &[F::Element]) -> Poly<F::Element> {
        Poly::new(self.field.base(), a[self.range.clone()].to_vec())
    }
}

pub(super) fn component<F: Field>(
    curve: &Curve<F>,
    modulus: Poly<F::Element>,
    point: Point<Poly<F::Element>>,
    order: u32,
    start: usize,
) -> Result<Component<F>> {
    let field = Quotient::new(curve.ring().clone(), modulus)?;
    let curve = curve.base_change(field.clone(), |a| field.embed(a));
    Ok(Component { curve, point: point.map(|c| field.reduce(c)), order, range: start..start + field.degree(), field })
}

/// Checks that the component is a field with a point of E\[n\], which is in the last of `orbits` and in no other.
pub(super) fn check_orbit<F: Field>(c: &Component<F>, orbits: &[TorsionOrbit<F>], n: u32) -> Result<()> {
    let mut roots = orbits.iter().rev().map(|orbit| orbit.locate(&c.field, |a| c.field.embed(a), &c.point));
    let fault = if !matches!(c.field.base().factor(c.field.modulus())?[..], [(_, 1)]) {
        "has a reducible modulus"
    } else if !c.curve.contains(&c.point) {
        "is not on the curve"
    } else if !n.is_multiple_of(c.order) || c.curve.order_of(&c.point, n) != Some(c.order) {
        "does not have the stated order, dividing n"
    } else if roots.next().flatten() != Some(c.field.generator()) {
        "does not generate its field"
    } else if roots.any(|root| root.is_some()) {
        "repeats an earlier one"
    } else {
        return Ok(());
    };
    Err(Error::invalid(format!("orbit {} {fault}", orbits.len())))
}

pub(super) fn reduction_and_trace_form<F: Field>(
    k: &F,
    components: &[Component<F>],
    size: usize,
) -> (Matrix<F::Element>, Matrix<F::Element>) {
    let (mut reduction, mut gram) = (Matrix::from_rows(size, []), Matrix::zero(k, size, size));
    for c in components {
        let (degree, start) = (c.range.len(), c.range.start);
        let rows: Vec<_> =
            powers(&c.field, &c.field.generator()).take(2 * degree - 1).map(|a| c.field.coordinates(&a)).collect();
        let trace = |i: usize| (0..degree).fold(k.zero(), |sum, j| k.add(&sum, &rows[i + j][j]));
        let traces: Vec<_> = (0..degree).map(trace).collect();
        let sums: Vec<_> = rows.iter().map(|row| k.dot(row, &traces)).collect();
        (0..degree).for_each(|i| gram.row_mut(start + i)[c.range.clone()].clone_from_slice(&sums[i..i + degree]));
        for row in rows {
            reduction.push_row([vec![k.zero(); start], row, vec![k.zero(); size - c.range.end]].concat());
        }
    }
    (reduction, gram)
}
