//! The way back from a genus one model to its theta group and class [CFOSS I, §1.6].
//!
//! The covariants of the model give commuting operators on matrices, which multiply M_T by known functions of T. Those
//! functions span R, so the matrices become a free R-module of rank 1. The components of a generator are the M_T.

use super::class::Class;
use super::covariants::Operator;
use super::etale::EtaleAlgebra;
use super::method::Method;
use super::obstruction::Answer;
use super::representation::Representation;
use super::roots::TRIALS;
use super::scaling::{check_characteristic, with_invariants};
use super::translation::Epsilon;
use crate::algebra::{Field, Matrix, Poly, Random, Rationals, Ring};
use crate::black_box::RationalBlackBox;
use crate::model::Model;
use crate::{Control, Error, Rational, Result};

impl<F: Field> Representation<F> {
    /// The action of E\[n\] on a model of degree n with Jacobian E. The characteristic is not 2 or 3, nor 7 if n = 5.
    ///
    /// A model with the c₄ and c₆ of E has one class. A transformation of determinant −1 negates it, so the cubic −F
    /// has the negative of the class of F. Any other model is first scaled to those invariants, over Q by a positive
    /// number.
    pub fn from_model(r: &EtaleAlgebra<F>, model: &Model<F>, control: &Control) -> Result<Self> {
        check_model(r.n(), model)?;
        let Some(model) = with_invariants(model, r.curve())?.into_iter().next() else {
            return Err(Error::invalid(format!("the Jacobian of the model is not the curve {}", r.curve())));
        };
        let (k, size, mut random) = (r.field(), r.dimension(), Random::new(0));
        let operators = spanning_operators(r, Operator::of_model(r, &model)?, control)?;
        let functions = Matrix::from_rows(size, operators.iter().map(|w| w.eigenvalue.clone()));
        let dual = r.dual_of(&functions).ok_or_else(|| Error::internal("independent functions are dependent"))?;
        for _ in 0..TRIALS {
            control.check()?;
            let generator: Vec<_> = (0..size).map(|_| k.random(&mut random)).collect();
            let images = Matrix::from_rows(size, operators.iter().map(|w| w.matrix.mul_vector(k, &generator)));
            if images.rank(k) == size {
                let entries = r.with_leading_ones(&images.transpose().mul(k, &dual));
                return Representation::new(r, &r.matrix_of_rows(&entries), control);
            }
        }
        Err(Error::GaveUp("no random matrix has a component along every translation".into()))
    }
}

impl<F: Field> EtaleAlgebra<F> {
    /// The same matrices up to scaling, given by their entries as rows, with 1 as the first nonzero entry of each.
    fn with_leading_ones(&self, entries: &Matrix<F::Element>) -> Matrix<F::Element> {
        let scale =
            self.function(|c| entries.iter_rows().find_map(|a| c.field.invert(&c.value(a))).unwrap_or_else(Poly::zero));
        self.times_rows(&scale, entries)
    }
}

/// Operators whose eigenvalues are a basis of R, made from the first by products and Fourier transforms.
fn spanning_operators<F: Field>(
    r: &EtaleAlgebra<F>,
    first: Operator<F>,
    control: &Control,
) -> Result<Vec<Operator<F>>> {
    let (k, size) = (r.field(), r.dimension());
    let (mut basis, mut span) = (Vec::new(), Matrix::from_rows(size, []));
    let mut keep = |basis: &mut Vec<Operator<F>>, operator: Operator<F>| {
        span = span.stack(&Matrix::from_rows(size, [operator.eigenvalue.clone()])).echelon_form(k).0;
        basis.extend((span.rows() > basis.len()).then_some(operator));
    };
    [Operator::identity(r), first].into_iter().for_each(|operator| keep(&mut basis, operator));
    for i in 0..size {
        let Some(operator) = basis.get(i) else { break };
        let transform = operator.fourier_transform(r)?;
        keep(&mut basis, transform);
        for j in 1..=i {
            control.check()?;
            if basis.len() < size {
                let product = basis[i].mul(r, &basis[j]);
                keep(&mut basis, product);
            }
        }
        if basis.len() == size {
            return Ok(basis);
        }
    }
    Err(Error::GaveUp("the covariants of the model do not separate the torsion points".into()))
}

impl<F: Field> Class<F> {
    /// The class of a model, as in [`Representation::from_model`].
    pub fn from_model(r: &EtaleAlgebra<F>, model: &Model<F>, control: &Control) -> Result<Self> {
        Ok(Representation::from_model(r, model, control)?.class().clone())
    }
}

/// Whether a change of coordinates and a scaling take one model to the other.
///
/// The cubics F and −F are equivalent. So this holds exactly if the Jacobians are isomorphic, and the classes
/// agree up to an automorphism of the Jacobian: over Q, up to sign. Models of different degrees are not equivalent.
pub fn are_equivalent<F: Field>(first: &Model<F>, second: &Model<F>, control: &Control) -> Result<bool> {
    [first, second].into_iter().try_for_each(|model| check_model(model.degree(), model))?;
    let jacobian = first.jacobian()?;
    let scalings = with_invariants(second, &jacobian)?;
    if first.degree() != second.degree() || scalings.is_empty() {
        return Ok(false);
    }
    if first.degree() == 4 && first.ring().order().is_none() {
        return scalings.iter().try_fold(false, |found, model| Ok(found || first.is_equivalent_pair(model, control)?));
    }
    let r = EtaleAlgebra::new(&jacobian, first.degree() as u32)?;
    let class = Class::from_model(&r, first, control)?;
    for model in &scalings {
        if class.equals(&Class::from_model(&r, model, control)?, control)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A model for the sum of the classes of two models with the same degree and Jacobian, or its obstruction.
///
/// The classes are those of [`Representation::from_model`]. So the sign of a cubic matters: the sum of F and −G is the
/// difference of F and G. The result has the c₄ and c₆ of the first model, and is not minimised.
pub fn sum(first: &Model<Rationals>, second: &Model<Rationals>, control: &Control) -> Result<Answer<Model<Rationals>>> {
    check_model(first.degree(), first)?;
    let r = EtaleAlgebra::new(&first.jacobian()?, first.degree() as u32)?;
    let (a, b) = (Representation::from_model(&r, first, control)?, Representation::from_model(&r, second, control)?);
    // Each model gives a lattice in R. Their product is a maximal order at the primes of good reduction.
    let (units, others) = (r.matrix_units(&a.entries)?, r.matrix_units(&b.entries)?);
    let products = units.iter_rows().map(|z| r.times_rows(&z.to_vec(), &others));
    let (lattice, denominator) =
        products.fold(Matrix::from_rows(r.dimension(), []), |all, rows| all.stack(&rows)).clear_denominators();
    let basis = lattice.hermite_form().lll().0.map(|c| Rational::new(c, &denominator));
    let algebra = a.class().add(b.class())?.obstruction_algebra(Epsilon::default(), Some(&basis), control)?;
    algebra.trivialise(&RationalBlackBox::default(), control)?.try_map(|representation| {
        let curve = Method::Flex.curve_of(&representation, control)?;
        curve.model().cloned().ok_or_else(|| Error::internal("a curve of degree at most 5 has no model"))
    })
}

fn check_model<F: Field>(n: usize, model: &Model<F>) -> Result<()> {
    let degree = model.degree();
    if degree != n {
        return Err(Error::invalid(format!("the model has degree {degree}, and must have degree {n}")));
    }
    check_characteristic(model.ring(), "the class of a model")?;
    model.jacobian().map(drop)
}
