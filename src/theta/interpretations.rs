//! The interpretations of H¹(K, E\[n\]) as twisted objects [CFOSS I, §1]. Each converts to and from a [`Class`].
//!
//! The n-coverings and the E\[n\]-torsors have modules of their own.

use super::class::Class;
use super::covering::Covering;
use super::enveloping::EnvelopingAlgebra;
use super::etale::{Element, EtaleAlgebra, Tensor};
use super::method::{Method, NormalCurve};
use super::obstruction::{Answer, ObstructionAlgebra};
use super::translation::Epsilon;
use crate::algebra::{Field, Form, Matrix};
use crate::black_box::BlackBox;
use crate::curve::Point;
use crate::{Control, Error, Result};

/// A torsor C under E with a rational divisor class \[D\] of degree n [CFOSS I, §1.1].
///
/// C is held as a curve in P(R), embedded by nD. The divisor z(O) = 0 is the sum of the flexes.
#[derive(Clone, Debug)]
pub struct TorsorDivisorPair<F: Field>(Covering<F>);

impl<F: Field> TorsorDivisorPair<F> {
    /// The twist of (E, \[nO\]) by a class.
    pub fn new(class: &Class<F>, control: &Control) -> Result<Self> {
        Covering::new(class, control).map(TorsorDivisorPair)
    }

    /// The pair (E, \[(n − 1)O + P\]).
    pub fn from_point(r: &EtaleAlgebra<F>, point: &Point<F::Element>, control: &Control) -> Result<Self> {
        Self::new(&Class::from_point(r, point)?, control)
    }

    /// The class.
    pub fn class(&self) -> &Class<F> {
        self.0.class()
    }

    /// The torsor, with the covering map Q ↦ \[nQ − D\].
    pub fn covering(&self) -> &Covering<F> {
        &self.0
    }

    /// A rational divisor in the class, as a curve and a linear form that cuts it out; or the obstruction to one.
    #[expect(clippy::type_complexity)]
    pub fn rational_divisor(
        &self,
        black_box: &(impl BlackBox<F> + ?Sized),
        control: &Control,
    ) -> Result<Answer<(NormalCurve<F>, Form<F::Element>)>> {
        let k = self.class().etale_algebra().field();
        Method::Flex.curve(self.class(), black_box, control)?.try_map(|curve| {
            let first_coordinate = Form::linear(k, Matrix::identity(k, curve.equations()[0].variables()).row(0));
            Ok((curve, first_coordinate))
        })
    }
}

/// A morphism from a torsor C to a Brauer–Severi variety S [CFOSS I, §1.3].
///
/// S is the variety of the right ideals of dimension n in the obstruction algebra.
#[derive(Clone, Debug)]
pub struct BrauerSeveriDiagram<F: Field> {
    covering: Covering<F>,
    variety: ObstructionAlgebra<F>,
}

impl<F: Field> BrauerSeveriDiagram<F> {
    /// The twist of \[E → Pⁿ⁻¹\] by a class.
    pub fn new(class: &Class<F>, control: &Control) -> Result<Self> {
        let variety = class.obstruction_algebra(Epsilon::default(), None, control)?;
        Ok(BrauerSeveriDiagram { covering: Covering::new(class, control)?, variety })
    }

    /// The class.
    pub fn class(&self) -> &Class<F> {
        self.covering.class()
    }

    /// The curve C.
    pub fn covering(&self) -> &Covering<F> {
        &self.covering
    }

    /// The algebra of S. To forget C is the obstruction map [CFOSS I, Cor. 2.5].
    pub fn variety(&self) -> &ObstructionAlgebra<F> {
        &self.variety
    }

    /// The image in S of a point of C: an element of rank 1 that generates the ideal, on the basis of the algebra.
    pub fn map_point(&self, z: &[F::Element]) -> Result<Vec<F::Element>> {
        self.covering.map_point(z)?;
        let k = self.class().etale_algebra().field();
        let traceless = Matrix::from_fn(1, z.len(), |_, i| if i == 0 { k.zero() } else { k.add(&z[i], &k.zero()) });
        let coordinates = self.variety.basis().solve_left(k, &traceless);
        coordinates.map(|row| row.entries().to_vec()).ok_or_else(|| Error::internal("a basis does not span R"))
    }

    /// The diagram as a curve in Pⁿ⁻¹, if S is a projective space.
    pub fn trivialise(
        &self,
        method: Method,
        black_box: &(impl BlackBox<F> + ?Sized),
        control: &Control,
    ) -> Result<Answer<NormalCurve<F>>> {
        self.variety.trivialise(black_box, control)?.try_map(|representation| method.curve_of(&representation, control))
    }
}

/// A commutative extension of E\[n\] by the multiplicative group, with a section φ [CFOSS I, §1.5].
#[derive(Clone, Debug)]
pub struct CommutativeExtension<F: Field>(Class<F>);

impl<F: Field> CommutativeExtension<F> {
    /// The twist of the split extension by a class.
    pub fn new(class: &Class<F>) -> Self {
        CommutativeExtension(class.clone())
    }

    /// The extension with φ(S)·φ(T) = ρ(S, T)·φ(S + T).
    pub fn from_factor_set(r: &EtaleAlgebra<F>, rho: &Tensor<F>, control: &Control) -> Result<Self> {
        Class::from_rho(r, rho, control).map(CommutativeExtension)
    }

    /// The class.
    pub fn class(&self) -> &Class<F> {
        &self.0
    }

    /// φⁿ, which represents inv₁ and equals w₁ of the class.
    pub fn inv1(&self) -> Element<F> {
        self.0.alpha()
    }

    /// The factor set, which represents inv₂ and equals w₂ of the class.
    pub fn inv2(&self) -> &Tensor<F> {
        self.0.rho()
    }

    /// The enveloping algebra, in which φ(T) is δ_T. It is the flex algebra.
    pub fn enveloping_algebra(&self, control: &Control) -> Result<EnvelopingAlgebra<F>> {
        self.0.flex_algebra(control).cloned()
    }
}

/// A central extension of E\[n\] by the multiplicative group whose commutator is the Weil pairing, with a section φ
/// [CFOSS I, §1.6].
#[derive(Clone, Debug)]
pub struct ThetaGroup<F: Field> {
    class: Class<F>,
    factor_set: Tensor<F>,
}

impl<F: Field> ThetaGroup<F> {
    /// The twist of the base theta group by a class. Its factor set is ε·ρ, for the default ε.
    pub fn new(class: &Class<F>) -> Self {
        let r = class.etale_algebra();
        ThetaGroup { class: class.clone(), factor_set: r.product(&r.translations().epsilon, class.rho()) }
    }

    /// The group with φ(S)·φ(T) = σ(S, T)·φ(S + T). The error is [`Error::NotInH`] unless σ lies in the coset εH.
    pub fn from_factor_set(r: &EtaleAlgebra<F>, sigma: &Tensor<F>, control: &Control) -> Result<Self> {
        let factor_set = r.checked_tensor(sigma)?;
        let rho = r.product(&factor_set, &r.translations().inverse_epsilon);
        if rho != rho.transpose() {
            return Err(Error::NotInH("the commutator of the factor set is not the Weil pairing".into()));
        }
        Ok(ThetaGroup { class: Class::from_rho(r, &rho, control)?, factor_set })
    }

    /// The class.
    pub fn class(&self) -> &Class<F> {
        &self.class
    }

    /// φⁿ, which represents inv₁.
    pub fn inv1(&self) -> Element<F> {
        self.class.etale_algebra().section_power(&self.factor_set)
    }

    /// The factor set, which represents inv₂.
    pub fn inv2(&self) -> &Tensor<F> {
        &self.factor_set
    }

    /// The enveloping algebra, in which φ(T) is δ_T. It is the obstruction algebra, on the basis of R.
    pub fn enveloping_algebra(&self, control: &Control) -> Result<EnvelopingAlgebra<F>> {
        EnvelopingAlgebra::trusted(self.class.etale_algebra(), &self.factor_set, control)
    }
}
