//! The base theta group: the matrices M_T, the factor set ε and the Weil pairing [CFOSS I, §3].
//!
//! The M_T are a basis of the matrices, and tr(M_S·M_T⁻¹) is n for S = T and 0 otherwise. So ε, 1/ε and the
//! comultiplication are traces of triple products, and need no division in R ⊗ R.

use super::etale::{Element, EtaleAlgebra, Tensor, Translations};
use super::riemann_roch::{inverse_translation, negation};
use super::tensor::with_axes;
use crate::algebra::{Field, Matrix, Poly, Ring};
use crate::{Error, Result};

/// A way to compute ε, the factor set of the base theta group.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Epsilon {
    /// From M_S·M_T = ε(S, T)·M_(S+T). The M_T are scaled so that the first row of M_T⁻¹ is the function F_T, with
    /// divisor n(T) − n(O) and leading coefficient 1 in x/y [CFOSS II, Prop. 5.1].
    #[default]
    Matrices,
    /// As F_(S+T)(P) / (F_S(P)·F_T(P − S)). This is the same element as the one from the matrices.
    Functions,
    /// For odd n, the square root in μₙ of the Weil pairing. Its M_T have Mⁿ = 1, and tr(ι·M_T) = tr ι for the
    /// negation ι.
    WeilRoot,
}

impl<F: Field> EtaleAlgebra<F> {
    /// The element ε of R ⊗ R that represents inv₂ of the base theta group.
    pub fn epsilon(&self, choice: Epsilon) -> Result<Tensor<F>> {
        match choice {
            Epsilon::Matrices => Ok(self.translations().epsilon.clone()),
            Epsilon::Functions => self.inverse_factor_set(&self.inverse_epsilon_from_functions()),
            Epsilon::WeilRoot => {
                self.check_odd()?;
                Ok(self.tensor_square().pow(&self.weil_pairing(), self.n().div_ceil(2) as u64))
            }
        }
    }

    /// The Weil pairing e(S, T) = M_S·M_T·M_S⁻¹·M_T⁻¹, where M_T takes the column of coordinates of P to that of P + T.
    ///
    /// In terms of functions, e(S, T) = (−1)ⁿ·F_T(S)/F_S(T).
    pub fn weil_pairing(&self) -> Tensor<F> {
        let base = self.translations();
        self.product(&base.epsilon, &base.inverse_epsilon.transpose())
    }

    /// The matrix M in GLₙ(R) whose factor set is this ε. M_T is translation by T on the column (1, x, y, x², xy, …).
    pub fn translation_matrix(&self, choice: Epsilon) -> Result<Matrix<Element<F>>> {
        Ok(self.matrix_of_rows(&self.times_rows(&self.scaling(choice)?, &self.translations().matrices)))
    }

    /// The Fourier transform S ↦ Σ e(S, T)·a(T)/n². It is an isomorphism from R to the group algebra of E\[n\].
    pub fn fourier_transform(&self, a: &[F::Element]) -> Result<Element<F>> {
        let sums = self.weil_pairing().mul_vector(self.field(), &self.traces_against(&self.checked(a)?));
        Ok(self.scale(&self.field().pow(&self.inverse_n(), 2), &sums))
    }

    pub(super) fn inverse_n(&self) -> F::Element {
        self.field().invert(&self.field().int(self.n() as i64)).expect("the characteristic does not divide n")
    }

    /// The n × n matrix over R whose entries are these rows.
    pub(super) fn matrix_of_rows(&self, rows: &Matrix<F::Element>) -> Matrix<Element<F>> {
        Matrix::from_entries(self.n(), self.n(), rows.iter_rows().map(<[_]>::to_vec).collect())
    }

    /// Each row times a.
    pub(super) fn times_rows(&self, a: &Element<F>, rows: &Matrix<F::Element>) -> Matrix<F::Element> {
        Matrix::from_rows(self.dimension(), rows.iter_rows().map(|row| self.mul(a, &row.to_vec())))
    }

    /// The entries, as rows, of the matrix over R that has these values on the components.
    pub(super) fn join(&self, values: &[Matrix<Poly<F::Element>>]) -> Matrix<F::Element> {
        let parts = || self.components().iter().zip(values);
        let entry = |i: usize| parts().flat_map(|(c, m)| c.field.coordinates(&m.entries()[i])).collect();
        Matrix::from_rows(self.dimension(), (0..self.dimension()).map(entry))
    }

    /// The unit u for which u(T)·M_T has this ε.
    pub(super) fn scaling(&self, choice: Epsilon) -> Result<Element<F>> {
        if choice != Epsilon::WeilRoot {
            return Ok(self.one());
        }
        self.check_odd()?;
        let (k, iota) = (self.field(), negation(self.curve(), self.n()));
        let traces = self.translations().matrices.combine_rows(k, iota.transpose().entries());
        Ok(self.scale(&iota.trace(k), &self.inverse(&traces, "tr(iota M)")?))
    }

    fn check_odd(&self) -> Result<()> {
        let message =
            || format!("the Weil pairing has a square root that gives epsilon only for odd n, not {}", self.n());
        if self.n() % 2 == 1 { Ok(()) } else { Err(Error::invalid(message())) }
    }

    pub(super) fn translations(&self) -> &Translations<F> {
        self.0.translations.get_or_init(|| {
            let (k, n) = (self.field(), self.n());
            let values = self.components().iter().map(|c| inverse_translation(&c.curve, &c.point, c.order, n));
            let inverses = self.join(&values.collect::<Vec<_>>());
            let opposites = inverses.mul(k, self.pullback(-1));
            let scalar = self.dot(self.matrix_of_rows(&opposites).row(0), &self.matrix_of_rows(&inverses).column(0));
            let matrices = self.times_rows(&self.invert(&scalar).expect("translations are invertible"), &opposites);
            let epsilon = self.triple_trace(&matrices, &inverses, &self.one());
            let inverse_epsilon = self.triple_trace(&inverses, &matrices, &self.one()).transpose();
            Translations { matrices, inverses, epsilon, inverse_epsilon }
        })
    }

    /// (S, T) ↦ Σ a(U)·tr(A_S·A_T·B_U)/n, summed over U. The matrices are given by their entries, as rows.
    pub(super) fn triple_trace(
        &self,
        a: &Matrix<F::Element>,
        b: &Matrix<F::Element>,
        weights: &[F::Element],
    ) -> Tensor<F> {
        let (k, n, size) = (self.field(), self.n(), self.dimension());
        let sum = b.mul_vector(k, &self.traces_against(&self.scale(&self.inverse_n(), weights)));
        // Row (i, j) of mixing·a is the entry (j, i) of A·sum.
        let mixing = Matrix::from_fn(size, size, |row, column| {
            if row % n == column / n { sum[column % n * n + row / n].clone() } else { k.zero() }
        });
        a.transpose().mul(k, &mixing.mul(k, a))
    }

    /// Δa.
    pub(super) fn coproduct(&self, a: &[F::Element]) -> Tensor<F> {
        let base = self.translations();
        self.product(&base.inverse_epsilon, &self.triple_trace(&base.matrices, &base.inverses, a))
    }

    /// Coefficient i of F_T on the basis 1, x, y, x², ….
    pub(super) fn miller_coefficient(&self, i: usize) -> Element<F> {
        self.translations().inverses.row(i).to_vec()
    }

    /// The limit of F_S(P)·F_T(P − S)/F_(S+T)(P) at P = O, which is F_T(−S) unless S, T or S + T is O.
    fn inverse_epsilon_from_functions(&self) -> Tensor<F> {
        let (k, n) = (self.field(), self.n());
        let term = |i: usize| {
            let value = self.affine_function(|c, x, y| c.curve.riemann_roch_basis(n, x, y).swap_remove(i));
            self.outer(&self.reflect(&value), &self.miller_coefficient(i))
        };
        let generic = (1..n).map(term).fold(term(0), |sum, term| sum.add(k, &term));
        // F_T·F_(−T) = (x − x(T))ⁿ gives the limit where S + T = O.
        let (at_opposite, psi, derivative) = (self.restrict(&generic, 1), self.odd_ordinate(), self.x_derivative());
        let opposite = self.affine_function(|c, _, _| match c.field.invert(&c.value(&at_opposite)) {
            Some(inverse) => c.field.mul(&c.field.pow(&c.value(&psi), n as u64), &inverse),
            None => c.field.pow(&c.value(&derivative), n as u64 / 2),
        });
        with_axes(generic.add(k, &self.on_antidiagonal(&opposite)), 0, &self.one())
    }

    /// The function 3x² + 2a₂x + a₄ − a₁y, with the value 0 at O.
    pub(super) fn x_derivative(&self) -> Element<F> {
        self.affine_function(|c, x, y| {
            let [a1, a2, _, a4, _] = c.curve.a_invariants();
            c.field.combine(&[(3, &[x, x]), (2, &[a2, x]), (1, &[a4]), (-1, &[a1, y])])
        })
    }
}
