//! The flex algebra method [CFOSS I, §5.2]: the equations of E, after a change of coordinates over the flex algebra.

use super::enveloping::EnvelopingAlgebra;
use super::etale::Element;
use super::representation::Representation;
use super::riemann_roch;
use crate::algebra::{Field, Form, Matrix, Ring, monomials};
use crate::{Control, Error, Result};

/// The binary quartic g of y² = g, the cubic, or the quadrics.
pub(super) fn equations<F: Field>(
    representation: &Representation<F>,
    control: &Control,
) -> Result<Vec<Form<F::Element>>> {
    let r = representation.class().etale_algebra();
    let (k, n, flex) = (r.field(), r.n(), representation.class().flex_algebra(control)?);
    let b = intertwiner(representation)?;
    let change = Substitution::new(k, flex, &b);
    if n == 2 {
        let cubic = r.curve().two_division_polynomial();
        let quartic = change.apply(&Form::from_coefficients(k, 2, 4, cubic.coefficients()), 4);
        // The twist matters here: g = g_E(Bx)/det(B)², and g_E is a quarter of that quartic.
        let det = r.sub(&flex.mul(&b[(0, 0)], &b[(1, 1)])?, &flex.mul(&b[(0, 1)], &b[(1, 0)])?);
        let scale = r.times(4, &flex.mul(&det, &det)?);
        let g = scale.iter().enumerate().find_map(|(i, c)| Some(r.scale(&k.invert(c)?, &quartic.column(i))));
        return Ok(g.iter().map(|g| Form::from_coefficients(k, 2, 4, g)).collect());
    }
    let degree = if n == 3 { 3 } else { 2 };
    let (base, mut span) = (riemann_roch::equations(r.curve(), n), Matrix::from_rows(monomials(n, degree).len(), []));
    for f in &base {
        control.check()?;
        if span.rows() < base.len() {
            span = span.stack(&change.apply(f, degree).transpose()).echelon_form(k).0;
        }
    }
    Ok(span.iter_rows().map(|row| Form::from_coefficients(k, n, degree, row)).collect())
}

/// A matrix B over the flex algebra with τ′(z)·B = B·τ(z), invertible or 0 on each constituent field, and not 0.
///
/// Its column j is τ′(eⱼ₁)·v, where τ(eⱼ₁) is a matrix unit. The entry (i, l) of τ′(z) is the product in R of z and the
/// entry (i, l) of the matrix M of E.
fn intertwiner<F: Field>(representation: &Representation<F>) -> Result<Matrix<Element<F>>> {
    let r = representation.class().etale_algebra();
    let units = r.matrix_of_rows(&r.matrix_units(&representation.entries)?);
    let base = r.matrix_of_rows(&r.translations().matrices);
    let mut candidates = (0..r.n()).map(|l| Matrix::from_fn(r.n(), r.n(), |i, j| r.mul(&units[(j, 0)], &base[(i, l)])));
    candidates.find(|b| b.entries().iter().any(|c| !r.is_zero(c))).ok_or_else(|| Error::internal("a matrix unit is 0"))
}

/// The substitution x ↦ Bx. A form over the flex algebra is a matrix, with one row for each monomial.
struct Substitution<'a, F: Field> {
    k: &'a F,
    one: &'a [F::Element],
    /// Multiplication by each entry of B.
    actions: Matrix<Matrix<F::Element>>,
}

impl<'a, F: Field> Substitution<'a, F> {
    fn new(k: &'a F, flex: &'a EnvelopingAlgebra<F>, b: &Matrix<Element<F>>) -> Self {
        let size = flex.one().len();
        let all = Matrix::from_rows(size, b.entries().to_vec()).mul(k, &flex.by_first_factor());
        let actions = all.iter_rows().map(|row| Matrix::from_entries(size, size, row.to_vec())).collect();
        Substitution { k, one: flex.one(), actions: Matrix::from_entries(b.rows(), b.columns(), actions) }
    }

    /// f(Bx), by Horner's rule.
    fn apply(&self, f: &Form<F::Element>, degree: u8) -> Matrix<F::Element> {
        let (k, n) = (self.k, self.actions.rows());
        if degree == 0 {
            return Matrix::from_rows(self.one.len(), [self.one.to_vec()]).scale(k, &f.coefficient(k, &vec![0; n]));
        }
        let (lower, upper) = (monomials(n, degree - 1), monomials(n, degree));
        let mut sum = Matrix::zero(k, upper.len(), self.one.len());
        for i in 0..n {
            let terms = f.terms().filter(|(m, _)| m.iter().position(|&e| e > 0) == Some(i));
            let cofactor = Form::new(k, n, terms.map(|(m, c)| (shifted(m, i, -1), c.clone())));
            if cofactor.is_zero() {
                continue;
            }
            let image = self.apply(&cofactor, degree - 1);
            for j in 0..n {
                for (monomial, row) in lower.iter().zip(image.mul(k, &self.actions[(i, j)]).iter_rows()) {
                    let monomial = shifted(monomial, j, 1);
                    let target = sum.row_mut(upper.partition_point(|m| *m > monomial));
                    target.iter_mut().zip(row).for_each(|(s, c)| *s = k.add(s, c));
                }
            }
        }
        sum
    }
}

fn shifted(monomial: &[u8], variable: usize, step: i8) -> Vec<u8> {
    let mut result = monomial.to_vec();
    result[variable] = result[variable].wrapping_add_signed(step);
    result
}
