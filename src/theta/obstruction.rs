//! The obstruction algebra (R, +, ∗_ερ) and the obstruction map [CFOSS I, §2 and §4.3].

use super::class::Class;
use super::etale::Element;
use super::representation::Representation;
use super::translation::Epsilon;
use crate::algebra::{Field, Matrix, Rationals};
use crate::black_box::{Algebra, BlackBox, Obstruction, Outcome, Place};
use crate::{Control, Error, Rational, Result};

/// What exists exactly when the obstruction of a class is trivial.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Answer<T> {
    /// The obstruction is trivial.
    Found(T),
    /// It is not trivial, at these places.
    Obstructed(Obstruction),
}

impl<T> Answer<T> {
    /// The value, unless the class is obstructed.
    pub fn found(self) -> Option<T> {
        match self {
            Answer::Found(value) => Some(value),
            Answer::Obstructed(_) => None,
        }
    }

    pub(super) fn try_map<U>(self, f: impl FnOnce(T) -> Result<U>) -> Result<Answer<U>> {
        match self {
            Answer::Found(value) => f(value).map(Answer::Found),
            Answer::Obstructed(obstruction) => Ok(Answer::Obstructed(obstruction)),
        }
    }
}

/// The central simple algebra whose class in the Brauer group is the obstruction, on some basis of R.
#[derive(Clone, Debug)]
pub struct ObstructionAlgebra<F: Field> {
    class: Class<F>,
    algebra: Algebra<F>,
    basis: Matrix<F::Element>,
    /// The basis that has the same structure constants for the default ε.
    standard_basis: Matrix<F::Element>,
}

impl<F: Field> Class<F> {
    /// The algebra with δ_S ∗ δ_T = ε(S, T)·ρ(S, T)·δ_(S+T), on the basis of R given by the rows of `basis`.
    ///
    /// The default basis is that on which ρ = 1 gives the matrix units, row by row. Over Q, a basis of the ideal c⁻¹,
    /// where (α) = b·cⁿ, gives structure constants that the Black Box handles with the least factoring.
    pub fn obstruction_algebra(
        &self,
        epsilon: Epsilon,
        basis: Option<&Matrix<F::Element>>,
        control: &Control,
    ) -> Result<ObstructionAlgebra<F>> {
        let r = self.etale_algebra();
        let (k, scaling) = (r.field(), r.scaling(epsilon)?);
        // Multiplication by the scaling is an isomorphism with the algebra of the default ε [CFOSS I, Lemma 4.6].
        let (basis, standard_basis) = match basis {
            Some(basis) => r.checked_tensor(basis).map(|basis| (basis.clone(), r.times_rows(&scaling, &basis)))?,
            None => {
                let units = r.matrix_units(&r.translations().matrices)?;
                (r.times_rows(&r.inverse(&scaling, "the scaling")?, &units), units)
            }
        };
        let change = standard_basis.inverse(k).ok_or_else(|| Error::invalid("the elements are not a basis of R"))?;
        let factor_set = r.product(&r.translations().epsilon, self.rho());
        let products = r.products_on(&factor_set, &standard_basis.mul(k, &r.0.gram), control)?.mul(k, &change);
        let algebra = Algebra::trusted(k.clone(), products, change.combine_rows(k, &r.identity(&factor_set)?));
        Ok(ObstructionAlgebra { class: self.clone(), algebra, basis, standard_basis })
    }

    /// A representation of the theta group by n × n matrices, or the obstruction to it [CFOSS I, Prop. 5.2].
    pub fn representation(
        &self,
        black_box: &(impl BlackBox<F> + ?Sized),
        control: &Control,
    ) -> Result<Answer<Representation<F>>> {
        self.obstruction_algebra(Epsilon::default(), None, control)?.trivialise(black_box, control)
    }
}

impl Class<Rationals> {
    /// The obstruction map: the places where the class in Br(Q) is not trivial, with their local invariants.
    pub fn obstruction(&self, control: &Control) -> Result<Vec<(Place, Rational)>> {
        self.obstruction_algebra(Epsilon::default(), None, control)?.algebra.local_invariants(&[], control)
    }
}

impl<F: Field> ObstructionAlgebra<F> {
    /// The algebra, by its structure constants on the basis.
    pub fn algebra(&self) -> &Algebra<F> {
        &self.algebra
    }

    /// The basis, as rows of coordinates in R.
    pub fn basis(&self) -> &Matrix<F::Element> {
        &self.basis
    }

    /// The class.
    pub fn class(&self) -> &Class<F> {
        &self.class
    }

    /// The representation that a Black Box finds, or the obstruction.
    pub fn trivialise(
        &self,
        black_box: &(impl BlackBox<F> + ?Sized),
        control: &Control,
    ) -> Result<Answer<Representation<F>>> {
        match self.algebra.trivialise_with(black_box, control)? {
            Outcome::Split(matrices) => self.representation_of(&matrices).map(Answer::Found),
            Outcome::Obstructed(obstruction) => Ok(Answer::Obstructed(obstruction)),
        }
    }

    /// The representation in which the basis has these matrices. They are checked to multiply as the basis does.
    pub fn representation(&self, matrices: &[Matrix<F::Element>]) -> Result<Representation<F>> {
        if !self.algebra.is_trivialisation(matrices) {
            return Err(Error::invalid("the matrices do not multiply as the basis of the obstruction algebra does"));
        }
        self.representation_of(matrices)
    }

    /// M = Σ bᵢ*·τ(bᵢ) [CFOSS I, Prop. 5.3].
    fn representation_of(&self, matrices: &[Matrix<F::Element>]) -> Result<Representation<F>> {
        let r = self.class.etale_algebra();
        let images: Vec<Element<F>> = matrices.iter().map(|m| m.entries().to_vec()).collect();
        let dual = r.dual_of(&self.standard_basis).ok_or_else(|| Error::internal("a basis of R is dependent"))?;
        let entries = Matrix::from_rows(r.dimension(), images).transpose().mul(r.field(), &dual);
        Ok(Representation::trusted(self.class.clone(), entries))
    }
}
