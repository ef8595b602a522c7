//! The enveloping algebra (R, +, ∗) of a central extension, with x ∗ y = Tr(ρ·x ⊗ y) [CFOSS I, §4.1].

use super::etale::{Element, EtaleAlgebra, Tensor};
use crate::algebra::{Field, Matrix, Ring};
use crate::{Control, Error, Result};

/// The vector space R with the product δ_S ∗ δ_T = ρ(S, T)·δ_(S+T), for a factor set ρ. Its basis is that of R.
#[derive(Clone, Debug)]
pub struct EnvelopingAlgebra<F: Field> {
    r: EtaleAlgebra<F>,
    products: Matrix<F::Element>,
    one: Element<F>,
}

impl<F: Field> EnvelopingAlgebra<F> {
    /// The algebra of any unit ρ of R ⊗ R with ∂ρ = 1.
    pub fn new(r: &EtaleAlgebra<F>, rho: &Tensor<F>, control: &Control) -> Result<Self> {
        let rho = r.checked_tensor(rho)?;
        // Given ∂ρ = 1, the values ρ(T, −T) decide whether ρ is a unit.
        r.inverse(&r.restrict(&rho, -1), "rho")?;
        let algebra = Self::trusted(r, &rho, control)?;
        if !algebra.is_associative() {
            return Err(Error::NotInH("rho is not a cocycle: rho(S,T) rho(S+T,U) is not rho(S,T+U) rho(T,U)".into()));
        }
        Ok(algebra)
    }

    /// The algebra of a tensor that is known to be a factor set.
    pub(super) fn trusted(r: &EtaleAlgebra<F>, rho: &Tensor<F>, control: &Control) -> Result<Self> {
        Ok(EnvelopingAlgebra { r: r.clone(), products: r.products_on(rho, &r.0.gram, control)?, one: r.identity(rho)? })
    }

    /// The structure constants: row i·n² + j holds rᵢ ∗ rⱼ.
    pub fn products(&self) -> &Matrix<F::Element> {
        &self.products
    }

    /// The identity element.
    pub fn one(&self) -> &[F::Element] {
        &self.one
    }

    /// x ∗ y.
    pub fn mul(&self, x: &[F::Element], y: &[F::Element]) -> Result<Element<F>> {
        Ok(self.left(&self.r.checked(x)?).combine_rows(self.r.field(), &self.r.checked(y)?))
    }

    /// The matrix with rows x ∗ rⱼ.
    pub(super) fn left(&self, x: &[F::Element]) -> Matrix<F::Element> {
        let size = self.r.dimension();
        let row = Matrix::from_entries(1, size, x.to_vec()).mul(self.r.field(), &self.by_first_factor());
        Matrix::from_entries(size, size, row.entries().to_vec())
    }

    /// The structure constants, with one row for each first factor.
    pub(super) fn by_first_factor(&self) -> Matrix<F::Element> {
        Matrix::from_entries(self.r.dimension(), self.products.rows(), self.products.entries().to_vec())
    }

    /// Whether ∂ρ = 1. One first factor Σ δ_S suffices, because the δ_S ∗ δ_T ∗ δ_U are independent as S varies.
    fn is_associative(&self) -> bool {
        let (k, action) = (self.r.field(), self.left(&self.r.one()));
        action.mul(k, &self.by_first_factor()).entries() == self.products.mul(k, &action).entries()
    }

    /// For a commutative algebra, a γ in R with ∂γ = ρ: the same as a homomorphism z ↦ tr(γz) to K.
    pub(super) fn rational_point(&self, control: &Control) -> Result<Option<Element<F>>> {
        let (k, size) = (self.r.field(), self.r.dimension());
        let identity = Matrix::identity(k, size);
        // Each space of linear forms is a joint eigenspace for the basis elements that it has met.
        let mut spaces = vec![(identity.clone(), size)];
        while let Some((space, unmet)) = spaces.pop() {
            control.check()?;
            let (space, pivots) = space.echelon_form(k);
            if unmet == 0 {
                let scale = k.invert(&k.dot(space.row(0), &self.one));
                return Ok(scale.map(|c| self.r.scale(&c, &self.r.0.dual.combine_rows(k, space.row(0)))));
            }
            let images =
                Matrix::from_rows(size, pivots.iter().map(|j| self.products.row((unmet - 1) * size + j).to_vec()));
            let action = images.mul(k, &space.transpose());
            for value in k.roots_of(&action.characteristic_polynomial(k))? {
                let kernel = action.sub(k, &Matrix::identity(k, pivots.len()).scale(k, &value)).kernel(k);
                spaces.push((kernel.mul(k, &space), if kernel.rows() == 1 { 0 } else { unmet - 1 }));
            }
        }
        Ok(None)
    }
}

impl<F: Field> EtaleAlgebra<F> {
    /// The products bᵢ ∗ bⱼ on the basis of R, where row i of `traces` holds the traces of bᵢ against that basis.
    pub(super) fn products_on(
        &self,
        rho: &Tensor<F>,
        traces: &Matrix<F::Element>,
        control: &Control,
    ) -> Result<Matrix<F::Element>> {
        let (k, columns) = (self.field(), traces.transpose());
        let coordinate = |tensor: &Tensor<F>| control.check().map(|()| traces.mul(k, tensor).mul(k, &columns));
        let coordinates = self.times_coproducts(rho, control)?.iter().map(coordinate).collect::<Result<Vec<_>>>()?;
        Ok(Matrix::from_fn(traces.rows().pow(2), self.dimension(), |ij, l| coordinates[l].entries()[ij].clone()))
    }

    /// The identity δ_O/ρ(O, O) of the enveloping algebra.
    pub(super) fn identity(&self, rho: &Tensor<F>) -> Result<Element<F>> {
        let mut one = self.zero();
        one[0] = self.field().invert(&rho[(0, 0)]).ok_or_else(|| Error::NotAUnit("rho vanishes at (O, O)".into()))?;
        Ok(one)
    }
}
