//! The algebra R ⊗ R of functions on pairs of torsion points, and the maps between it and R [CFOSS I, §3 and §4.1].

use super::component::Component;
use super::etale::{Element, EtaleAlgebra, Tensor};
use crate::algebra::{Field, Matrix, Poly, Quotient, Ring, Sealed};
use crate::lazy::get_or_try;
use crate::{Control, Error, Integer, Result};

/// The ring R ⊗ R, whose elements are [`Tensor`]s. The transpose of ρ is ρᵒᵖ.
///
/// Its methods panic on a matrix that is not n² × n².
#[derive(Clone, Debug)]
pub struct TensorSquare<F: Field>(EtaleAlgebra<F>);

impl<F: Field> EtaleAlgebra<F> {
    /// The ring R ⊗ R.
    pub fn tensor_square(&self) -> TensorSquare<F> {
        TensorSquare(self.clone())
    }

    /// a ⊗ b: the function (S, T) ↦ a(S)·b(T).
    pub fn tensor(&self, a: &[F::Element], b: &[F::Element]) -> Result<Tensor<F>> {
        Ok(self.outer(&self.checked(a)?, &self.checked(b)?))
    }

    /// The comultiplication Δa: (S, T) ↦ a(S + T).
    pub fn comultiply(&self, a: &[F::Element]) -> Result<Tensor<F>> {
        Ok(self.coproduct(&self.checked(a)?))
    }

    /// The trace for the comultiplication: U ↦ Σ ρ(S, T) over S + T = U.
    pub fn trace_of_tensor(&self, rho: &Tensor<F>, control: &Control) -> Result<Element<F>> {
        let (k, gram) = (self.field(), &self.0.gram);
        let traces = gram.mul(k, &self.checked_tensor(rho)?).mul(k, gram);
        Ok(self.coproducts(control)?.iter().map(|sum| k.dot(sum.entries(), traces.entries())).collect())
    }

    /// ∂γ: (S, T) ↦ γ(S)γ(T)/γ(S + T), for a unit γ.
    pub fn coboundary(&self, gamma: &[F::Element]) -> Result<Tensor<F>> {
        let gamma = self.checked(gamma)?;
        Ok(self.product(&self.outer(&gamma, &gamma), &self.coproduct(&self.inverse(&gamma, "gamma")?)))
    }

    /// The entries in their reduced form, if the matrix is n² × n².
    pub(super) fn checked_tensor(&self, rho: &Tensor<F>) -> Result<Tensor<F>> {
        let (k, size, rows, columns) = (self.field(), self.dimension(), rho.rows(), rho.columns());
        if (rows, columns) != (size, size) {
            return Err(Error::invalid(format!("the matrix is {rows} by {columns}, and must be {size} by {size}")));
        }
        Ok(rho.map(|c| k.add(c, &k.zero())))
    }

    pub(super) fn outer(&self, a: &[F::Element], b: &[F::Element]) -> Tensor<F> {
        Matrix::from_fn(a.len(), b.len(), |i, j| self.field().mul(&a[i], &b[j]))
    }

    /// The product in R ⊗ R: one product of polynomials for each pair of components, by Kronecker's substitution.
    pub(super) fn product(&self, a: &Tensor<F>, b: &Tensor<F>) -> Tensor<F> {
        let (k, reduction) = (self.field(), &self.0.reduction);
        let (mut wide, mut top) = (Matrix::zero(k, reduction.rows(), reduction.rows()), 0);
        for first in self.components() {
            let mut left = 0;
            for second in self.components() {
                let width = 2 * second.range.len() - 1;
                if first.range.len() == 1 && width == 1 {
                    let at = (first.range.start, second.range.start);
                    wide[(top, left)] = k.mul(&a[at], &b[at]);
                } else {
                    let [f, g] = [a, b].map(|tensor| pack(k, tensor, first, second));
                    for (i, c) in f.mul(k, &g).coefficients().iter().enumerate() {
                        wide[(top + i / width, left + i % width)] = c.clone();
                    }
                }
                left += width;
            }
            top += 2 * first.range.len() - 1;
        }
        if wide.rows() == a.rows() { wide } else { reduction.transpose().mul(k, &wide.mul(k, reduction)) }
    }

    /// The function T ↦ ρ(T, mT).
    pub(super) fn restrict(&self, rho: &Tensor<F>, m: i64) -> Element<F> {
        let k = self.field();
        let moved = rho.mul(k, self.pullback(m));
        self.function(|c| {
            let term = |(power, i)| c.value(moved.row(i)).shift(k, power);
            c.field.reduce(&c.range.clone().enumerate().map(term).fold(Poly::zero(), |sum, f| sum.add(k, &f)))
        })
    }

    /// The function that is a(S) where S + T = O, and 0 elsewhere.
    pub(super) fn on_antidiagonal(&self, a: &Element<F>) -> Tensor<F> {
        let rows = self.0.dual.iter_rows().map(|row| self.mul(a, &row.to_vec()));
        Matrix::from_rows(self.dimension(), rows).transpose().mul(self.field(), self.pullback(-1))
    }

    /// T ↦ Π ρ(T, iT) over 0 ≤ i < n: the n-th power of a section with factor set ρ.
    pub(super) fn section_power(&self, rho: &Tensor<F>) -> Element<F> {
        (0..self.n() as i64).fold(self.one(), |power, i| self.mul(&power, &self.restrict(rho, i)))
    }

    /// The inverse of a factor set. It comes from φ(T)⁻¹ = φ(−T)/c(T), with no division in R ⊗ R.
    pub(super) fn inverse_factor_set(&self, rho: &Tensor<F>) -> Result<Tensor<F>> {
        let (k, negation) = (self.field(), self.pullback(-1));
        let scale = self.inverse(&self.scale(&rho[(0, 0)], &self.restrict(rho, -1)), "rho")?;
        Ok(self.product(&rho.mul(k, negation).transpose().mul(k, negation), &self.coboundary(&scale)?))
    }

    /// Δ of the dual basis.
    pub(super) fn coproducts(&self, control: &Control) -> Result<&[Tensor<F>]> {
        let all = || self.0.dual.iter_rows().map(|row| control.check().map(|()| self.coproduct(row))).collect();
        get_or_try(&self.0.coproducts, all).map(Vec::as_slice)
    }

    /// ρ·Δ(rₖ*) for each k.
    pub(super) fn times_coproducts(&self, rho: &Tensor<F>, control: &Control) -> Result<Vec<Tensor<F>>> {
        self.coproducts(control)?.iter().map(|sum| control.check().map(|()| self.product(rho, sum))).collect()
    }
}

/// The tensor with its values at (P, T) and (T, P) replaced by a(T), where P has the basis element of this index.
pub(super) fn with_axes<T: Clone>(mut tensor: Matrix<T>, index: usize, a: &[T]) -> Matrix<T> {
    for (i, value) in a.iter().enumerate() {
        tensor[(index, i)] = value.clone();
        tensor[(i, index)] = value.clone();
    }
    tensor
}

/// A block of a tensor as a polynomial in one variable, with room for a product.
fn pack<F: Field>(k: &F, tensor: &Tensor<F>, first: &Component<F>, second: &Component<F>) -> Poly<F::Element> {
    let padding = std::iter::repeat_n(k.zero(), second.range.len() - 1);
    let row = |i| tensor.row(i)[second.range.clone()].iter().cloned().chain(padding.clone());
    Poly::new(k, first.range.clone().flat_map(row).collect())
}

impl<F: Field> Sealed for TensorSquare<F> {}

impl<F: Field> Ring for TensorSquare<F> {
    type Element = Tensor<F>;

    fn integer(&self, a: &Integer) -> Tensor<F> {
        self.0.outer(&self.0.integer(a), &self.0.one())
    }
    fn add(&self, a: &Tensor<F>, b: &Tensor<F>) -> Tensor<F> {
        a.add(self.0.field(), b)
    }
    fn sub(&self, a: &Tensor<F>, b: &Tensor<F>) -> Tensor<F> {
        a.sub(self.0.field(), b)
    }
    fn mul(&self, a: &Tensor<F>, b: &Tensor<F>) -> Tensor<F> {
        self.0.product(a, b)
    }
    fn is_zero(&self, a: &Tensor<F>) -> bool {
        a.entries().iter().all(|c| self.0.field().is_zero(c))
    }
    fn invert(&self, a: &Tensor<F>) -> Option<Tensor<F>> {
        let (components, mut inverse) = (self.0.components(), a.clone());
        for (first, second) in components.iter().flat_map(|c| components.iter().map(move |d| (c, d))) {
            let field = &second.field;
            let ring = Quotient::new(field.clone(), first.field.modulus().map(field, |c| field.embed(c))).ok()?;
            let block =
                ring.invert(&Poly::new(field, first.range.clone().map(|i| second.value(a.row(i))).collect()))?;
            for (i, row) in first.range.clone().zip(ring.coordinates(&block)) {
                inverse.row_mut(i)[second.range.clone()].clone_from_slice(&field.coordinates(&row));
            }
        }
        Some(inverse)
    }
}
