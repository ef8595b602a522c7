//! n-th roots in R, by factoring over K alone.
//!
//! If a generates a field of degree d, with minimal polynomial m, its n-th roots there correspond to the factors of
//! degree d of m(Xⁿ).

use super::etale::{Element, EtaleAlgebra};
use crate::algebra::{Field, Matrix, Poly, Quotient, Random, Ring, powers};
use crate::{Control, Error, Result};

/// How many random multipliers are tried, to make an element generate its algebra.
pub(super) const TRIALS: usize = 200;

impl<F: Field> EtaleAlgebra<F> {
    /// An n-th root of a unit. There is one exactly if its class in R^×/(R^×)ⁿ is trivial.
    pub fn nth_root(&self, a: &[F::Element], control: &Control) -> Result<Option<Element<F>>> {
        let (a, mut root) = (self.checked(a)?, Vec::new());
        self.inverse(&a, "the element")?;
        for c in self.components() {
            let Some(value) = nth_roots(&c.field, &c.value(&a), self.n(), control)?.pop() else { return Ok(None) };
            root.extend(c.field.coordinates(&value));
        }
        Ok(Some(root))
    }
}

/// All n-th roots of a nonzero element of a field.
pub(super) fn nth_roots<F: Field>(
    field: &Quotient<F>,
    a: &Poly<F::Element>,
    n: usize,
    control: &Control,
) -> Result<Vec<Poly<F::Element>>> {
    let (k, degree, mut random) = (field.base(), field.degree(), Random::new(0));
    // Only in so small a field may no a·cⁿ be a generator.
    if let Some(size) = k.order().and_then(|q| q.pow(degree as u32).to_u64()).filter(|&size| size <= 8 * (n * n) as u64)
    {
        return Ok(all_elements(field, size)?.into_iter().filter(|b| field.pow(b, n as u64) == *a).collect());
    }
    let mut multiplier = field.one();
    for trial in 0..TRIALS {
        control.check()?;
        let generator = field.mul(a, &field.pow(&multiplier, n as u64));
        let columns = power_columns(field, &generator, degree + 1);
        if let Some((minimal, inverse)) = full_minimal_polynomial(k, &columns).zip(field.invert(&multiplier)) {
            let factors = k.factor(&minimal.compose(k, &Poly::from_ints(k, &[1]).shift(k, n)))?;
            let root = |(g, _): (Poly<F::Element>, u32)| {
                control.check()?;
                let copy = Quotient::new(k.clone(), g)?;
                let basis = power_columns(&copy, &copy.pow(&copy.generator(), n as u64), degree);
                let root = basis.solve(k, &Matrix::from_entries(degree, 1, copy.coordinates(&copy.generator())));
                let root = root.ok_or_else(|| Error::internal("a root is not in the field of its power"))?;
                Ok(field.mul(&Poly::new(k, columns.mul_vector(k, &[root.entries(), &[k.zero()]].concat())), &inverse))
            };
            return factors.into_iter().filter(|(g, _)| g.degree() == Some(degree)).map(root).collect();
        }
        multiplier = Poly::new(k, (0..degree.min(trial + 2)).map(|_| k.random(&mut random)).collect());
    }
    Err(Error::GaveUp("no multiple of an element by an n-th power generates its field".into()))
}

/// The first `count` powers, as columns.
fn power_columns<F: Field>(field: &Quotient<F>, a: &Poly<F::Element>, count: usize) -> Matrix<F::Element> {
    Matrix::from_rows(field.degree(), powers(field, a).take(count).map(|b| field.coordinates(&b))).transpose()
}

/// The minimal polynomial of an element whose powers are these columns, if only the last depends on the others.
pub(super) fn full_minimal_polynomial<F: Field>(k: &F, columns: &Matrix<F::Element>) -> Option<Poly<F::Element>> {
    let relations = columns.kernel(k);
    (relations.rows() == 1).then(|| Poly::new(k, relations.row(0).to_vec()))
}

/// The elements of a small finite field of this size.
fn all_elements<F: Field>(field: &Quotient<F>, size: u64) -> Result<Vec<Poly<F::Element>>> {
    let (k, q) = (field.base(), field.base().order().and_then(|q| q.to_u64()).unwrap_or(size) as usize);
    let scalars = k.roots_of(&Poly::from_ints(k, &[1]).shift(k, q).sub(k, &Poly::variable(k)))?;
    let digits = |index: usize| (0..field.degree()).map(|i| scalars[index / q.pow(i as u32) % q].clone()).collect();
    Ok((0..size as usize).map(|index| Poly::new(k, digits(index))).collect())
}
