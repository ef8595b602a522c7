//! Representations of theta groups: the matrices by which E\[n\] acts on a curve in Pⁿ⁻¹ [CFOSS I, Def. 4.11].

use super::class::Class;
use super::etale::{Element, EtaleAlgebra};
use super::translation::Epsilon;
use crate::algebra::{Field, Matrix, Ring};
use crate::{Control, Error, Result};

/// A matrix M in GLₙ(R) with M_S·M_T = ε(S, T)·ρ(S, T)·M_(S+T), for the default ε and the ρ of a class.
#[derive(Clone, Debug)]
pub struct Representation<F: Field> {
    class: Class<F>,
    /// Row a·n + b holds the entry (a, b).
    pub(super) entries: Matrix<F::Element>,
}

impl<F: Field> Representation<F> {
    /// The representation with this matrix, and so its class.
    ///
    /// The error is [`Error::NotInH`] unless T ↦ M_T is a homomorphism to PGLₙ whose commutator is the Weil pairing.
    pub fn new(r: &EtaleAlgebra<F>, matrix: &Matrix<Element<F>>, control: &Control) -> Result<Self> {
        let (k, n) = (r.field(), r.n());
        if (matrix.rows(), matrix.columns()) != (n, n) {
            return Err(Error::invalid(format!("the matrix of a theta group must be {n} by {n}")));
        }
        let entries = matrix.entries().iter().map(|a| r.checked(a)).collect::<Result<Vec<_>>>()?;
        let entries = Matrix::from_rows(r.dimension(), entries);
        let no_action =
            || Error::NotInH("the matrices are not an action of E[n] with the Weil pairing as commutator".into());
        let units = r.matrix_units(&entries).map_err(|_| no_action())?;
        // The entry (a, b) of M⁻¹ is n times the matrix unit (b, a).
        let inverses = Matrix::from_fn(n * n, n * n, |ab, j| k.times(n as i64, &units[(ab % n * n + ab / n, j)]));
        let factor_set = r.triple_trace(&entries, &inverses, &r.one());
        let rho = r.product(&factor_set, &r.translations().inverse_epsilon);
        if rho != rho.transpose() || r.inverse(&r.restrict(&rho, -1), "rho").is_err() {
            return Err(no_action());
        }
        // If this algebra is that of the matrix units, it is associative, and so ρ is in H.
        let algebra = Class::trusted(r, rho).obstruction_algebra(Epsilon::default(), Some(&units), control)?;
        let identity = Matrix::identity(k, n * n);
        let images: Vec<_> = identity.iter_rows().map(|unit| Matrix::from_entries(n, n, unit.to_vec())).collect();
        algebra.representation(&images).map_err(|_| no_action())
    }

    pub(super) fn trusted(class: Class<F>, entries: Matrix<F::Element>) -> Self {
        Representation { class, entries }
    }

    /// The representation on E itself, embedded by (1, x, y, x², xy, …). Its class has ρ = 1.
    pub fn base(r: &EtaleAlgebra<F>) -> Self {
        Representation::trusted(Class::zero(r), r.translations().matrices.clone())
    }

    /// The class.
    pub fn class(&self) -> &Class<F> {
        &self.class
    }

    /// The matrix M. It acts on columns of coordinates.
    pub fn matrix(&self) -> Matrix<Element<F>> {
        self.class.etale_algebra().matrix_of_rows(&self.entries)
    }

    /// det M. For odd n it represents w₁ of the class [CFOSS I, Cor. 3.12].
    pub fn determinant(&self) -> Element<F> {
        self.matrix().determinant(self.class.etale_algebra())
    }

    /// τ(z) = Σ z(T)·M_T, the image of an element of the obstruction algebra.
    pub fn image(&self, z: &[F::Element]) -> Result<Matrix<F::Element>> {
        let r = self.class.etale_algebra();
        Ok(Matrix::from_entries(r.n(), r.n(), self.entries.mul_vector(r.field(), &r.traces_against(&r.checked(z)?))))
    }
}

impl<F: Field> EtaleAlgebra<F> {
    /// The elements z, as rows, for which Σ z(T)·M_T is a matrix unit. M is given by its entries, as rows.
    pub(super) fn matrix_units(&self, entries: &Matrix<F::Element>) -> Result<Matrix<F::Element>> {
        self.dual_of(entries).ok_or_else(|| Error::internal("the matrices of a theta group are dependent"))
    }
}
