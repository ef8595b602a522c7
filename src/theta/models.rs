//! The way back from a genus one model to its theta group and class [CFOSS I, §1.6].
//!
//! Let F be the cubic, or the quartic P² + 4Q, with the invariants of E. Let H be its Hessian, X = 12x + b₂ and
//! Y = 2y + a₁x + a₃. For each T the form H + X(T)·F is a triangle, or H − 4X(T)·F is the square of a quadratic form.
//! M_T is diagonal on its factors, so as a derivation D it kills that form. For a triangle t this leaves M_T and
//! M_(−T), and Σ εᵢⱼₖ·Mₗᵢ·∂ₗ∂ⱼt·∂ₖF = 36Y(T)·DF tells them apart. Each identity is covariant and linear in M_T, so it
//! is enough to check it on one Weierstrass equation.

use super::class::Class;
use super::etale::{Element, EtaleAlgebra};
use super::method::Method;
use super::obstruction::Answer;
use super::representation::Representation;
use super::translation::Epsilon;
use crate::algebra::{Field, Form, Matrix, Poly, QQ, Rationals, Ring};
use crate::black_box::RationalBlackBox;
use crate::curve::Curve;
use crate::model::{Model, Transformation};
use crate::{Control, Error, Result};

impl<F: Field> Representation<F> {
    /// The action of E\[n\] on a model of degree n with Jacobian E, for n = 2 or 3. The characteristic is not 2 or 3.
    ///
    /// A model with the c₄ and c₆ of E has one class, and the cubic −F has the negative of the class of F. Any other
    /// model is first scaled to those invariants, over Q by a positive number.
    pub fn from_model(r: &EtaleAlgebra<F>, model: &Model<F>, control: &Control) -> Result<Self> {
        check_model(r.n(), model)?;
        let Some(model) = with_invariants(model, r.curve())?.into_iter().next() else {
            return Err(Error::invalid(format!("the Jacobian of the model is not the curve {}", r.curve())));
        };
        let (k, n, conditions) = (r.field(), r.n(), conditions(r, &model)?);
        let mut values = vec![Matrix::identity(&r.components()[0].field, n)];
        for c in &r.components()[1..] {
            control.check()?;
            let (rows, d) = (conditions[0].1.rows(), c.range.len());
            let system = conditions.iter().fold(Matrix::zero(k, rows * d, n * n * d), |sum, (weight, a)| {
                let times = c.field.multiplication_matrix(&c.value(weight));
                let entry = |i: usize, j: usize| k.mul(&a[(i / d, j / d)], &times[(j % d, i % d)]);
                sum.add(k, &Matrix::from_fn(rows * d, n * n * d, entry))
            });
            let solutions = system.kernel(k);
            if solutions.rows() != d {
                return Err(Error::internal("the covariants of a model do not determine its translations"));
            }
            values.push(Matrix::from_entries(
                n,
                n,
                solutions.row(0).chunks(d).map(|a| Poly::new(k, a.to_vec())).collect(),
            ));
        }
        Representation::new(r, &r.matrix_of_rows(&r.join(&values)), control)
    }
}

impl<F: Field> Class<F> {
    /// The class of a model, as in [`Representation::from_model`].
    pub fn from_model(r: &EtaleAlgebra<F>, model: &Model<F>, control: &Control) -> Result<Self> {
        Ok(Representation::from_model(r, model, control)?.class().clone())
    }
}

/// Whether a change of coordinates and a scaling take one model to the other, for degrees 2 and 3.
///
/// A model and its negative are equivalent. So this holds exactly if the Jacobians are isomorphic, and the classes
/// agree up to an automorphism of the Jacobian: over Q, up to sign. Models of different degrees are not equivalent.
pub fn are_equivalent<F: Field>(first: &Model<F>, second: &Model<F>, control: &Control) -> Result<bool> {
    [first, second].into_iter().try_for_each(|model| check_model(model.degree(), model))?;
    let jacobian = first.jacobian()?;
    let scalings = with_invariants(second, &jacobian)?;
    if first.degree() != second.degree() || scalings.is_empty() {
        return Ok(false);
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

/// A model for the sum of the classes of two models of degree 2 or 3 with the same Jacobian, or its obstruction.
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
    let basis = lattice.hermite_form().lll().0.map(|c| crate::Rational::new(c, &denominator));
    let algebra = a.class().add(b.class())?.obstruction_algebra(Epsilon::default(), Some(&basis), control)?;
    algebra.trivialise(&RationalBlackBox::default(), control)?.try_map(|representation| {
        Model::from_equations(QQ, Method::Flex.curve_of(&representation, control)?.equations())
    })
}

fn check_model<F: Field>(n: usize, model: &Model<F>) -> Result<()> {
    let degree = model.degree();
    if degree != n {
        return Err(Error::invalid(format!("the model has degree {degree}, and must have degree {n}")));
    } else if degree > 3 {
        return Err(Error::Unsupported(format!(
            "the class of a model is implemented for degrees 2 and 3, not {degree}"
        )));
    }
    check_characteristic(model.ring(), "the class of a model")?;
    model.jacobian().map(drop)
}

pub(super) fn check_characteristic<F: Field>(k: &F, task: &str) -> Result<()> {
    if k.is_zero(&k.int(6)) {
        return Err(Error::Unsupported(format!("{task} is not implemented in characteristic {}", k.characteristic())));
    }
    Ok(())
}

/// All scalings of the model that have the c₄ and c₆ of the curve. First comes the model itself, if it is one.
pub(super) fn with_invariants<F: Field>(model: &Model<F>, curve: &Curve<F>) -> Result<Vec<Model<F>>> {
    let (k, n) = (model.ring(), model.degree());
    let ((c4, c6), (e4, e6)) = (model.invariants()?, curve.c_invariants());
    let condition = |c, e, weight| Poly::new(k, vec![c]).shift(k, weight).sub(k, &Poly::new(k, vec![e]));
    let mut scales = k.roots_of(&condition(c4, e4, 4).gcd(k, &condition(c6, e6, 6)))?;
    scales.sort_by_key(|u| !k.is_one(u));
    let mut models = Vec::new();
    for u in scales {
        let identity = Transformation::identity(k, n)?;
        let mut equations = identity.equations().clone();
        equations[(0, 0)] = u.clone();
        let scaled = if n < 5 {
            model.transform(&Transformation::new(k, equations, identity.variables().clone())?)?
        } else {
            // det(A)²·det(B) = u⁶·u⁻⁵, and the points stay as they are.
            let inverse = k.invert(&u).ok_or_else(|| Error::internal("a scaling is 0"))?;
            equations[(0, 0)] = k.pow(&u, 3);
            model.transform(&Transformation::new(k, equations, identity.variables().scale(k, &inverse))?)?
        };
        models.push(scaled);
    }
    Ok(models)
}

/// The scaling of the model that has the invariants of E and, in degrees 2 and 3, the class of the representation.
pub(super) fn normalise<F: Field>(representation: &Representation<F>, model: Model<F>) -> Result<Model<F>> {
    if model.ring().is_zero(&model.ring().int(6)) {
        return Ok(model);
    }
    for scaled in with_invariants(&model, representation.class().etale_algebra().curve())? {
        if model.degree() > 3 || acts_on(representation, &scaled)? {
            return Ok(scaled);
        }
    }
    Err(Error::internal("the equations do not have the Jacobian and the theta group that they were made from"))
}

/// Whether each M_T is translation by T on this model, which has the invariants of E.
pub(super) fn acts_on<F: Field>(representation: &Representation<F>, model: &Model<F>) -> Result<bool> {
    let r = representation.class().etale_algebra();
    let k = r.field();
    let terms =
        conditions(r, model)?.into_iter().map(|(weight, a)| r.times_rows(&weight, &a.mul(k, &representation.entries)));
    let values = terms.reduce(|sum, term| sum.add(k, &term));
    Ok(values.is_some_and(|values| values.iter_rows().all(|value| value[1..].iter().all(|c| k.is_zero(c)))))
}

/// Pairs (w, A) such that, for T ≠ O, the entries of M_T span the kernel of Σ w(T)·A.
fn conditions<F: Field>(r: &EtaleAlgebra<F>, model: &Model<F>) -> Result<Vec<(Element<F>, Matrix<F::Element>)>> {
    let (k, n, hessian) = (r.field(), r.n(), model.hessian()?);
    let x = r.add(&r.times(12, &r.abscissa()), &r.constant(&r.curve().b_invariants()[0]));
    if n == 2 {
        let [g, h] = [model, &hessian].map(|m| {
            let [p, q] = [(2, 0), (4, 3)]
                .map(|(degree, start)| Form::from_coefficients(k, 2, degree, &m.coefficients()[start..]));
            derivations(k, &p.mul(k, &p).add(k, &q.scale(k, &k.int(4))), 4)
        });
        return Ok(vec![(r.one(), h), (r.times(-16, &x), g)]);
    }
    let [f, h] = [model, &hessian].map(|m| m.equations().swap_remove(0));
    let twisted = |t: &Form<F::Element>| {
        let term = |l, j: usize, m: usize| t.derivative(k, l).derivative(k, j % 3).mul(k, &f.derivative(k, m % 3));
        let image = |li: usize| term(li / 3, li + 1, li + 2).sub(k, &term(li / 3, li + 2, li + 1)).coefficients(k, 3);
        Matrix::from_rows(10, (0..9).map(image)).transpose()
    };
    let [first, second] = [&h, &f].map(|t| derivations(k, t, 3).stack(&twisted(t)));
    let third = Matrix::zero(k, 10, 9).stack(&derivations(k, &f, 3));
    Ok(vec![(r.one(), first), (x, second), (r.times(-36, &r.odd_ordinate()), third)])
}

/// The matrix that takes the entries of A to the coefficients of (Ax)·∇f.
fn derivations<F: Field>(k: &F, f: &Form<F::Element>, degree: u8) -> Matrix<F::Element> {
    let (n, identity) = (f.variables(), Matrix::identity(k, f.variables()));
    let image =
        |li: usize| f.derivative(k, li / n).mul(k, &Form::linear(k, identity.row(li % n))).coefficients(k, degree);
    Matrix::from_rows(image(0).len(), (0..n * n).map(image)).transpose()
}
