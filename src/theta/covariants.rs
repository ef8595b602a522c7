//! Covariants of a genus one model that act on n × n matrices, with the translations M_T as their eigenvectors.
//!
//! An operator that commutes with conjugation by every M_S has the M_T as eigenvectors. If it is a covariant, its
//! eigenvalue is a modular form in E and T, and the weight leaves only a constant to be read from one Weierstrass model.
//!
//! In degree 2 the operator compares the action of a matrix on the quartic and on its Hessian. In higher degrees it is
//! the array of second derivatives of Ω, the alternating matrix of quadrics for which (xᵢdxⱼ − xⱼdxᵢ)/Ωᵢⱼ is the
//! invariant differential [Fisher–Sadek, §2].

use super::etale::{Element, EtaleAlgebra};
use crate::algebra::{Field, Form, Matrix, Ring};
use crate::model::Model;
use crate::{Error, Result};

/// The eigenvalue of Ω in degrees 3, 4 and 5, as a multiple of c(T) − c(−T), where c is the second coefficient of F_T.
///
/// With these signs the covering map of a model takes each rational point to a point with the class of the model.
const OMEGA_CONSTANTS: [i64; 3] = [-3, 2, -5];

/// A linear map on the entries of a matrix, taken row by row, that multiplies M_T by a known function of T.
pub(super) struct Operator<F: Field> {
    pub matrix: Matrix<F::Element>,
    pub eigenvalue: Element<F>,
}

impl<F: Field> Operator<F> {
    /// The operator of a model that has the invariants of E. It determines the model.
    pub fn of_model(r: &EtaleAlgebra<F>, model: &Model<F>) -> Result<Self> {
        let (k, n) = (r.field(), r.n());
        let (matrix, mut eigenvalue) = if n == 2 {
            let x = r.add(&r.times(12, &r.abscissa()), &r.constant(&r.curve().b_invariants()[0]));
            (hessian_operator(model)?, r.times(16, &x))
        } else {
            let odd = r.sub(&r.times(2, &r.second_coefficient()), &r.constant(&r.curve().a_invariants()[0]));
            (omega_operator(model), r.times(OMEGA_CONSTANTS[n - 3], &odd))
        };
        eigenvalue[0] = k.zero();
        Ok(Operator { matrix, eigenvalue })
    }

    /// The identity operator.
    pub fn identity(r: &EtaleAlgebra<F>) -> Self {
        Operator { matrix: Matrix::identity(r.field(), r.dimension()), eigenvalue: r.one() }
    }

    /// The composite.
    pub fn mul(&self, r: &EtaleAlgebra<F>, other: &Self) -> Self {
        Operator {
            matrix: self.matrix.mul(r.field(), &other.matrix),
            eigenvalue: r.mul(&self.eigenvalue, &other.eigenvalue),
        }
    }

    /// The same array with two indices exchanged. That turns the projection on M_T into conjugation by M_T, over n.
    pub fn fourier_transform(&self, r: &EtaleAlgebra<F>) -> Result<Self> {
        let (n, size) = (r.n(), r.dimension());
        let matrix =
            Matrix::from_fn(size, size, |ik, lj| self.matrix[(ik / n * n + lj / n, ik % n * n + lj % n)].clone());
        Ok(Operator { matrix, eigenvalue: r.times(n as i64, &r.reflect(&r.fourier_transform(&self.eigenvalue)?)) })
    }
}

/// The operator W with W(1) = 0 and (W(A)·x)·∇g = (Ax)·∇h for A of trace 0, where h is the Hessian of g = P² + 4Q.
fn hessian_operator<F: Field>(model: &Model<F>) -> Result<Matrix<F::Element>> {
    let (k, variables) = (model.ring(), Matrix::identity(model.ring(), 2));
    let [on_g, on_h] = [model, &model.hessian()?].map(|m| {
        let [p, q] =
            [(2, 0), (4, 3)].map(|(degree, start)| Form::from_coefficients(k, 2, degree, &m.coefficients()[start..]));
        let quartic = p.mul(k, &p).add(k, &q.scale(k, &k.int(4)));
        let image = |li: usize| quartic.derivative(k, li / 2).mul(k, &Form::linear(k, variables.row(li % 2)));
        Matrix::from_rows(5, (0..4).map(|li| image(li).coefficients(k, 4))).transpose()
    });
    let doubled =
        Matrix::from_entries(4, 4, [1, 0, 0, -1, 0, 2, 0, 0, 0, 0, 2, 0, -1, 0, 0, 1].map(|c| k.int(c)).into());
    let operator = on_g.scale(k, &k.int(2)).solve(k, &on_h.mul(k, &doubled));
    operator.ok_or_else(|| Error::internal("the Hessian of a quartic is not a covariant"))
}

/// The operator A ↦ (Σ ∂ₖ∂ₗΩᵢⱼ·Aₗⱼ)ᵢₖ.
fn omega_operator<F: Field>(model: &Model<F>) -> Matrix<F::Element> {
    let (n, omega) = (model.degree(), model.omega());
    Matrix::from_fn(n * n, n * n, |ik, lj| omega[ik / n * n + lj % n][(ik % n, lj / n)].clone())
}
