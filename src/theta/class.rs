//! H¹(K, E\[n\]) as the group H of symmetric cocycles ρ in R ⊗ R, modulo ∂R^× [CFOSS I, Lemmas 3.2 and 3.5].

use super::enveloping::EnvelopingAlgebra;
use super::etale::{Element, EtaleAlgebra, Tensor};
use crate::algebra::{Field, Ring};
use crate::lazy::get_or_try;
use crate::{Control, Error, Result};
use std::sync::{Arc, OnceLock};

/// A class in H¹(K, E\[n\]), with the ρ that represents it under w₂. A clone is cheap.
#[derive(Clone, Debug)]
pub struct Class<F: Field> {
    r: EtaleAlgebra<F>,
    rho: Arc<Tensor<F>>,
    flex: Arc<OnceLock<EnvelopingAlgebra<F>>>,
}

impl<F: Field> Class<F> {
    /// The class of ρ, which is kept as it is.
    ///
    /// This is the test for membership of H: the error is [`Error::NotAUnit`] if some ρ(T, −T) is 0, and otherwise
    /// [`Error::NotInH`] unless ρ = ρᵒᵖ and ∂ρ = 1.
    pub fn from_rho(r: &EtaleAlgebra<F>, rho: &Tensor<F>, control: &Control) -> Result<Self> {
        let rho = r.checked_tensor(rho)?;
        if rho != rho.transpose() {
            return Err(Error::NotInH("rho is not symmetric".into()));
        }
        let flex = Arc::new(OnceLock::from(EnvelopingAlgebra::new(r, &rho, control)?));
        Ok(Class { r: r.clone(), rho: Arc::new(rho), flex })
    }

    /// The class of a ρ that is known to lie in H.
    pub(crate) fn trusted(r: &EtaleAlgebra<F>, rho: Tensor<F>) -> Self {
        Class { r: r.clone(), rho: Arc::new(rho), flex: Arc::default() }
    }

    /// The trivial class, with ρ = 1.
    pub fn zero(r: &EtaleAlgebra<F>) -> Self {
        Class::trusted(r, r.tensor_square().one())
    }

    /// The algebra R.
    pub fn etale_algebra(&self) -> &EtaleAlgebra<F> {
        &self.r
    }

    /// ρ, which represents w₂ of the class.
    pub fn rho(&self) -> &Tensor<F> {
        &self.rho
    }

    /// α = κ(ρ), which represents w₁ of the class: T ↦ Π ρ(T, iT) over 0 ≤ i < n.
    pub fn alpha(&self) -> Element<F> {
        self.r.section_power(&self.rho)
    }

    /// The same class, represented by ρ·∂γ.
    pub fn times_coboundary(&self, gamma: &[F::Element]) -> Result<Self> {
        Ok(Class::trusted(&self.r, self.r.product(&self.rho, &self.r.coboundary(gamma)?)))
    }

    /// The sum, represented by the product of the two ρ.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.r.check_same(&other.r)?;
        Ok(Class::trusted(&self.r, self.r.product(&self.rho, &other.rho)))
    }

    /// The difference, represented by the quotient of the two ρ.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.add(&other.neg()?)
    }

    /// The negative, represented by 1/ρ.
    pub fn neg(&self) -> Result<Self> {
        Ok(Class::trusted(&self.r, self.r.inverse_factor_set(&self.rho)?))
    }

    /// m times the class, represented by ρ to the power m mod n.
    pub fn multiple(&self, m: i64) -> Self {
        Class::trusted(&self.r, self.r.tensor_square().pow(&self.rho, m.rem_euclid(self.r.n() as i64) as u64))
    }

    /// A unit γ of R with ρ = ∂γ. There is one exactly if the class is trivial.
    pub fn coboundary_root(&self, control: &Control) -> Result<Option<Element<F>>> {
        self.flex_algebra(control)?.rational_point(control)
    }

    /// Whether the class is trivial.
    pub fn is_zero(&self, control: &Control) -> Result<bool> {
        Ok(self.coboundary_root(control)?.is_some())
    }

    /// Whether the two classes are the same.
    pub fn equals(&self, other: &Self, control: &Control) -> Result<bool> {
        self.sub(other)?.is_zero(control)
    }

    /// The flex algebra (R, +, ∗_ρ): the étale algebra of the E\[n\]-torsor [CFOSS I, Prop. 4.7].
    pub fn flex_algebra(&self, control: &Control) -> Result<&EnvelopingAlgebra<F>> {
        get_or_try(&self.flex, || EnvelopingAlgebra::trusted(&self.r, &self.rho, control))
    }
}
