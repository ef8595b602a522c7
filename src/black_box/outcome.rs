//! The answers of a Black Box, and their verification.

use super::{Algebra, BlackBox};
use crate::algebra::{Field, Matrix, Poly, QQ, Random, ZZ};
use crate::number_field::{FieldElement, Ideal, PrimeIdeal};
use crate::{Assumptions, Control, Error, Integer, Rational, Result};
use std::fmt;

/// Whether an algebra is a matrix algebra.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Outcome<T> {
    /// It is: these are the images of the basis, with MᵢMⱼ = Σ cᵢⱼₖMₖ.
    Split(Vec<Matrix<T>>),
    /// It is not.
    Obstructed(Obstruction),
}

/// A place of Q or of a number field.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Place {
    /// The real place of Q.
    Infinity,
    /// A prime of Q.
    Prime(Integer),
    /// The real place of a number field with this index, in the ascending order of its real roots.
    Real(usize),
    /// The prime ideal (p, a) of a number field, with a as a polynomial in the field's generator.
    Ideal(Integer, Poly<Rational>),
}

impl Place {
    /// The place of a prime ideal.
    pub(crate) fn of_prime(prime: &PrimeIdeal) -> Result<Self> {
        Ok(Place::Ideal(prime.prime().clone(), prime.order().field().to_poly(&second_generator(prime)?)))
    }
}

/// An a with P = (p, a).
pub(super) fn second_generator(prime: &PrimeIdeal) -> Result<FieldElement> {
    let (ideal, mut random) = (prime.ideal(), Random::new(0));
    for _ in 0..10_000 {
        let choice: Vec<Integer> = (0..prime.order().degree()).map(|_| random.signed(1).into()).collect();
        let a: Vec<_> = ideal.basis().combine_rows(&ZZ, &choice).iter().map(|c| c.mod_centred(prime.prime())).collect();
        if Ideal::generated_by(prime.order(), prime.prime(), std::slice::from_ref(&a))?.norm() == ideal.norm() {
            return Ok(prime.order().element(&a));
        }
    }
    Err(Error::GaveUp("no second generator of a prime ideal was found".into()))
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Place::Infinity => f.write_str("oo"),
            Place::Prime(p) => write!(f, "{p}"),
            Place::Real(index) => write!(f, "oo_{index}"),
            Place::Ideal(p, a) => write!(f, "({p}, {})", a.format(&QQ, "t")),
        }
    }
}

/// The places where an algebra is not split.
#[derive(Clone, Debug, PartialEq)]
pub struct Obstruction {
    places: Vec<Place>,
    invariants: Option<Vec<Rational>>,
}

impl Obstruction {
    /// A host's claim that the algebra is not split at these places. Results then rest on the host's word.
    pub fn claimed(places: Vec<Place>) -> Self {
        Obstruction { places, invariants: None }
    }

    /// The obstruction with these nonzero local invariants, if there are any.
    pub(super) fn from_invariants(invariants: Vec<(Place, Rational)>) -> Result<Option<Self>> {
        let (places, invariants): (Vec<_>, Vec<_>) = invariants.into_iter().unzip();
        if !invariants.iter().cloned().sum::<Rational>().is_integer() {
            return Err(Error::internal("the local invariants of an algebra do not sum to 0"));
        }
        Ok((!places.is_empty()).then_some(Obstruction { places, invariants: Some(invariants) }))
    }

    /// The places. The built-in Black Boxes list all of them: the primes in ascending order, then the real places.
    pub fn places(&self) -> &[Place] {
        &self.places
    }

    /// The local invariant at each place, between 0 and 1. A host's claim has none.
    pub fn invariants(&self) -> Option<&[Rational]> {
        self.invariants.as_deref()
    }

    /// What the obstruction rests on: nothing, or a host's word.
    pub fn assumptions(&self) -> Assumptions {
        Assumptions { host_black_box: self.invariants.is_none(), ..Assumptions::default() }
    }
}

impl<F: Field> Algebra<F> {
    /// The answer of a Black Box, checked: matrices exactly, and an obstruction for being possible at all.
    pub fn trivialise_with(
        &self,
        black_box: &(impl BlackBox<F> + ?Sized),
        control: &Control,
    ) -> Result<Outcome<F::Element>> {
        control.check()?;
        let k = self.field();
        let fault = match black_box.trivialise(self, control)? {
            Outcome::Split(matrices) if self.is_trivialisation(&matrices) => {
                return Ok(Outcome::Split(matrices.iter().map(|m| m.map(|c| k.add(c, &k.zero()))).collect()));
            }
            Outcome::Split(_) => "matrices that do not multiply as the basis does",
            Outcome::Obstructed(_) if k.order().is_some() || self.degree() == 1 => "an obstruction where none exists",
            Outcome::Obstructed(claim) if claim.places.is_empty() => "an obstruction without a place",
            obstructed => return Ok(obstructed),
        };
        Err(Error::Host(format!("the Black Box returned {fault}")))
    }

    /// Whether these matrices are the images of the basis under an isomorphism with Mₙ(F).
    pub fn is_trivialisation(&self, matrices: &[Matrix<F::Element>]) -> bool {
        let (k, n, dimension) = (self.field(), self.degree(), self.dimension());
        if matrices.len() != dimension || matrices.iter().any(|m| m.rows() != n || m.columns() != n) {
            return false;
        }
        let images = Matrix::from_rows(dimension, matrices.iter().map(|m| m.entries().to_vec()));
        let expected = self.products().mul(k, &images);
        let pairs = matrices.iter().flat_map(|a| matrices.iter().map(move |b| a.mul(k, b)));
        images.combine_rows(k, self.one()) == Matrix::identity(k, n).entries()
            && pairs.zip(expected.iter_rows()).all(|(product, expected)| product.entries() == expected)
    }
}
