//! E\[n\]-torsors, by their étale algebras [CFOSS I, §1.4 and §4.2].
//!
//! The eigenvectors of E\[n\] in the algebra of a torsor form a commutative extension, whose enveloping algebra it is.

use super::class::Class;
use super::etale::{EtaleAlgebra, Tensor};
use super::roots::TRIALS;
use crate::algebra::{Field, Matrix, Random, Ring};
use crate::{Control, Error, Result};

/// A torsor Φ under E\[n\]: its algebra of functions, with a basis fᵢ, and the action on it.
#[derive(Clone, Debug)]
pub struct TorsionTorsor<F: Field> {
    class: Class<F>,
    products: Matrix<F::Element>,
    action: Vec<Tensor<F>>,
}

impl<F: Field> TorsionTorsor<F> {
    /// The twist of E\[n\] by a class: the flexes of its curve. The algebra is the flex algebra, on the basis of R.
    pub fn new(class: &Class<F>, control: &Control) -> Result<Self> {
        let products = class.flex_algebra(control)?.products().clone();
        Ok(TorsionTorsor { class: class.clone(), products, action: standard_action(class.etale_algebra(), control)? })
    }

    /// The torsor with these [`products`](Self::products) and this [`action`](Self::action), and so its class.
    pub fn from_action(
        r: &EtaleAlgebra<F>,
        products: &Matrix<F::Element>,
        action: &[Tensor<F>],
        control: &Control,
    ) -> Result<Self> {
        let (k, size) = (r.field(), r.dimension());
        if (products.rows(), products.columns(), action.len()) != (size * size, size, size) {
            return Err(Error::invalid(format!("the algebra of a torsor under E[n] must have dimension {size}")));
        }
        let products = products.map(|c| k.add(c, &k.zero()));
        let action = action.iter().map(|a| r.checked_tensor(a)).collect::<Result<Vec<_>>>()?;
        let no_torsor = || Error::NotInH("the algebra and the action are not those of a torsor under E[n]".into());
        let (section, inverse) = eigenvectors(r, &action, control)?.ok_or_else(no_torsor)?;
        // Under z ↦ Σ z(T)·φ(T), the trace of x ∗ y is Σ ρ(S, T)·x(S)·y(T).
        let table = change_basis(k, &products, &section, &inverse);
        let traces = Matrix::from_entries(size, size, table.mul_vector(k, &r.traces_against(&r.one())));
        let class = match Class::from_rho(r, &r.dual_basis().mul(k, &traces).mul(k, r.dual_basis()), control) {
            Err(Error::NotAUnit(_) | Error::NotInH(_)) => return Err(no_torsor()),
            result => result?,
        };
        let expected = standard_action(r, control)?.into_iter().map(|a| a.mul(k, &section).entries().to_vec());
        if table != *class.flex_algebra(control)?.products()
            || section.mul(k, &flatten(&action)) != Matrix::from_rows(size * size, expected)
        {
            return Err(no_torsor());
        }
        Ok(TorsionTorsor { class, products, action })
    }

    /// The class.
    pub fn class(&self) -> &Class<F> {
        &self.class
    }

    /// The structure constants: row i·n² + j holds fᵢ·fⱼ.
    pub fn products(&self) -> &Matrix<F::Element> {
        &self.products
    }

    /// For each l, the matrix of the cᵢⱼ with f_l(S + P) = Σ cᵢⱼ·rᵢ(S)·fⱼ(P).
    pub fn action(&self) -> &[Tensor<F>] {
        &self.action
    }
}

/// The action in which S multiplies δ_T by e(S, T).
fn standard_action<F: Field>(r: &EtaleAlgebra<F>, control: &Control) -> Result<Vec<Tensor<F>>> {
    let (pairing, identity) = (r.weil_pairing(), Matrix::identity(r.field(), r.dimension()));
    identity.iter_rows().map(|z| control.check().map(|()| r.times_rows(&z.to_vec(), &pairing))).collect()
}

fn flatten<T: Clone>(matrices: &[Matrix<T>]) -> Matrix<T> {
    Matrix::from_rows(matrices.len().pow(2), matrices.iter().map(|a| a.entries().to_vec()))
}

/// The matrix of z ↦ Σ z(T)·φ(T) and its inverse, where φ(T) = Σ e(T, S)·f(S + ·) for some f.
///
/// For a torsor this is invertible unless one of the φ(T) vanishes.
fn eigenvectors<F: Field>(
    r: &EtaleAlgebra<F>,
    action: &[Tensor<F>],
    control: &Control,
) -> Result<Option<(Tensor<F>, Tensor<F>)>> {
    let (k, size, gram) = (r.field(), r.dimension(), &r.0.gram);
    let (transform, action) = (gram.mul(k, &r.weil_pairing()).mul(k, gram), flatten(action));
    let (mut section, mut random) = (Matrix::zero(k, size, size), Random::new(0));
    for _ in 0..TRIALS {
        control.check()?;
        let f: Vec<_> = (0..size).map(|_| k.random(&mut random)).collect();
        let candidate = transform.mul(k, &Matrix::from_entries(size, size, action.combine_rows(k, &f)));
        // Each orbit keeps the first f that does not fail on it.
        for c in r.components() {
            if c.range.clone().all(|i| section.row(i).iter().all(|a| k.is_zero(a))) {
                c.range.clone().for_each(|i| section.row_mut(i).clone_from_slice(candidate.row(i)));
            }
        }
        if section.iter_rows().all(|row| row.iter().any(|a| !k.is_zero(a))) {
            return Ok(section.inverse(k).map(|inverse| (section, inverse)));
        }
    }
    Ok(None)
}

/// The structure constants on the basis given by the rows of `basis`.
fn change_basis<F: Field>(
    k: &F,
    products: &Matrix<F::Element>,
    basis: &Tensor<F>,
    inverse: &Tensor<F>,
) -> Matrix<F::Element> {
    let size = basis.rows();
    let by_first = basis.mul(k, &Matrix::from_entries(size, size * size, products.mul(k, inverse).entries().to_vec()));
    let blocks = by_first.iter_rows().map(|row| basis.mul(k, &Matrix::from_entries(size, size, row.to_vec())));
    Matrix::from_entries(size * size, size, blocks.flat_map(|block| block.entries().to_vec()).collect())
}
