//! The étale algebra R of E\[n\]: the Galois equivariant functions on the n-torsion points [CFOSS I, §3].

use super::component::{Component, check_orbit, component, reduction_and_trace_form};
use crate::algebra::{Field, Matrix, Poly, PrimeField, Quotient, Ring, Sealed, powers};
use crate::curve::{Curve, Point, TorsionOrbit, check_order, torsion_orbits};
use crate::{Error, Integer, Result};
use std::fmt;
use std::sync::{Arc, OnceLock};

/// The largest n for which R is constructed.
pub const MAX_N: u32 = 12;

/// An element of R: its n² coordinates on the basis rᵢ of [`EtaleAlgebra`].
pub type Element<F> = Vec<<F as Ring>::Element>;

/// An element Σ cᵢⱼ rᵢ ⊗ rⱼ of R ⊗ R: the matrix of the cᵢⱼ. Rows belong to the first point, columns to the second.
pub type Tensor<F> = Matrix<<F as Ring>::Element>;

/// The étale algebra R of E\[n\]. A clone is cheap, and shares what has been computed.
///
/// R is K times a field K\[t\]/(modulus) for each Galois orbit of E\[n\] − O. Its basis rᵢ is the function that is 1 at
/// O and 0 elsewhere, and then 1, t, t², … on each orbit in turn.
///
/// As with matrices, the methods of [`Ring`] panic on a vector of the wrong length. All others return an error.
#[derive(Clone)]
pub struct EtaleAlgebra<F: Field>(pub(super) Arc<Data<F>>);

pub(super) struct Data<F: Field> {
    curve: Curve<F>,
    n: usize,
    orbits: Vec<TorsionOrbit<F>>,
    components: Vec<Component<F>>,
    /// The coordinates of t⁰, …, t²ᵈ⁻², for each component of degree d in turn.
    pub reduction: Matrix<F::Element>,
    /// The trace form tr(rᵢrⱼ).
    pub gram: Matrix<F::Element>,
    /// The dual basis for the trace form, as rows.
    pub dual: Matrix<F::Element>,
    /// For each m modulo n, the functions T ↦ rᵢ(mT) as rows.
    pullbacks: Vec<OnceLock<Matrix<F::Element>>>,
    pub translations: OnceLock<Translations<F>>,
    /// Δ of the dual basis.
    pub coproducts: OnceLock<Vec<Tensor<F>>>,
    pub slopes: OnceLock<Tensor<F>>,
    /// Over Q, R modulo a prime at which it has few roots of unity, if there is one.
    pub modular: OnceLock<Option<Reduction>>,
}

/// The matrices of E\[n\] on E. Row a·n + b of each holds the entry (a, b), as an element of R.
pub(super) struct Translations<F: Field> {
    pub matrices: Matrix<F::Element>,
    pub inverses: Matrix<F::Element>,
    pub epsilon: Tensor<F>,
    pub inverse_epsilon: Tensor<F>,
}

/// The étale algebra of E modulo a good prime.
pub(super) struct Reduction {
    pub r: EtaleAlgebra<PrimeField>,
    pub prime: Integer,
    /// The images of the basis of R, as rows.
    pub down: Matrix<Integer>,
    /// The inverse of `down`.
    pub up: Matrix<Integer>,
}

impl<F: Field> EtaleAlgebra<F> {
    /// R for 2 ≤ n ≤ [`MAX_N`], with its orbits by ascending order of their points. The characteristic must not divide n.
    pub fn new(curve: &Curve<F>, n: u32) -> Result<Self> {
        check_n(curve.ring(), n)?;
        Self::from_orbits(curve, n, torsion_orbits(curve, n)?)
    }

    /// R with these orbits, in this order. They are checked to make up E\[n\] − O.
    pub fn from_orbits(curve: &Curve<F>, n: u32, orbits: Vec<TorsionOrbit<F>>) -> Result<Self> {
        let k = curve.ring();
        check_n(k, n)?;
        let (size, points) = (n as usize * n as usize, orbits.iter().filter_map(|o| o.modulus.degree()).sum::<usize>());
        if points != size - 1 {
            return Err(Error::invalid(format!("the orbits have {points} points, and not {}", size - 1)));
        }
        let mut components = vec![component(curve, Poly::variable(k), Point::origin(), 1, 0)?];
        for orbit in &orbits {
            let (point, start) =
                (Point::new(orbit.x.clone(), orbit.y.clone()), components[components.len() - 1].range.end);
            components.push(component(curve, orbit.modulus.clone(), point, orbit.order, start)?);
        }
        (0..orbits.len()).try_for_each(|i| check_orbit(&components[i + 1], &orbits[..=i], n))?;
        let (reduction, gram) = reduction_and_trace_form(k, &components, size);
        let dual = gram.inverse(k).ok_or_else(|| Error::internal("the trace form of R is degenerate"))?;
        Ok(EtaleAlgebra(Arc::new(Data {
            curve: curve.clone(),
            n: n as usize,
            orbits,
            components,
            reduction,
            gram,
            dual,
            pullbacks: (0..n).map(|_| OnceLock::new()).collect(),
            translations: OnceLock::new(),
            coproducts: OnceLock::new(),
            slopes: OnceLock::new(),
            modular: OnceLock::new(),
        })))
    }

    /// The curve E.
    pub fn curve(&self) -> &Curve<F> {
        &self.0.curve
    }

    /// The base field K.
    pub fn field(&self) -> &F {
        self.0.curve.ring()
    }

    /// The number n.
    pub fn n(&self) -> usize {
        self.0.n
    }

    /// The dimension n².
    pub fn dimension(&self) -> usize {
        self.0.n * self.0.n
    }

    /// The orbits of E\[n\] − O, in the order of the basis.
    pub fn orbits(&self) -> &[TorsionOrbit<F>] {
        &self.0.orbits
    }

    /// The function with this value at O, and one polynomial in t on each orbit.
    pub fn element(&self, at_origin: &F::Element, on_orbits: &[Poly<F::Element>]) -> Result<Element<F>> {
        let (given, expected) = (on_orbits.len(), self.orbits().len());
        if given != expected {
            return Err(Error::invalid(format!("E[n] - O has {expected} orbits, but {given} values are given")));
        }
        let values = self.components()[1..].iter().zip(on_orbits);
        let coordinates = values.flat_map(|(c, value)| c.field.coordinates(&c.field.reduce(value)));
        self.checked(&std::iter::once(at_origin.clone()).chain(coordinates).collect::<Vec<_>>())
    }

    /// The value at O and the polynomial on each orbit: the inverse of [`element`](Self::element).
    #[expect(clippy::type_complexity)]
    pub fn values(&self, a: &[F::Element]) -> Result<(F::Element, Vec<Poly<F::Element>>)> {
        let a = self.checked(a)?;
        Ok((a[0].clone(), self.components()[1..].iter().map(|c| c.value(&a)).collect()))
    }

    /// The trace Σ a(T) to K.
    pub fn trace(&self, a: &[F::Element]) -> Result<F::Element> {
        Ok(self.field().dot(&self.checked(a)?, &self.traces_against(&self.one())))
    }

    /// The basis rᵢ* with tr(rᵢ*·rⱼ) = δᵢⱼ, as rows. As a [`Tensor`] it is the δ of [CFOSS I, Lemma 5.1].
    pub fn dual_basis(&self) -> &Matrix<F::Element> {
        &self.0.dual
    }

    /// The coordinates in their reduced form, if there are n² of them.
    pub(super) fn checked(&self, a: &[F::Element]) -> Result<Element<F>> {
        let (k, given, size) = (self.field(), a.len(), self.dimension());
        if given != size {
            return Err(Error::invalid(format!("an element of R has {size} coordinates, not {given}")));
        }
        Ok(a.iter().map(|c| k.add(c, &k.zero())).collect())
    }

    /// The inverse of an element that has this name in the error.
    pub(super) fn inverse(&self, a: &Element<F>, name: &str) -> Result<Element<F>> {
        self.invert(a).ok_or_else(|| Error::NotAUnit(format!("{name} is not a unit: it vanishes at a torsion point")))
    }

    /// The component of O, and then one for each orbit.
    pub(super) fn components(&self) -> &[Component<F>] {
        &self.0.components
    }

    /// The function with this value on each component.
    pub(super) fn function(&self, mut value: impl FnMut(&Component<F>) -> Poly<F::Element>) -> Element<F> {
        self.components().iter().flat_map(|c| c.field.coordinates(&value(c))).collect()
    }

    /// The function that is 0 at O, and elsewhere has this value in terms of the component, x and y.
    pub(super) fn affine_function(
        &self,
        value: impl Fn(&Component<F>, &Poly<F::Element>, &Poly<F::Element>) -> Poly<F::Element>,
    ) -> Element<F> {
        self.function(|c| c.point.xy().map_or_else(Poly::zero, |(x, y)| value(c, x, y)))
    }

    /// The function x, with the value 0 at O.
    pub(super) fn abscissa(&self) -> Element<F> {
        self.affine_function(|_, x, _| x.clone())
    }

    /// The function 2y + a₁x + a₃, with the value 0 at O.
    pub(super) fn odd_ordinate(&self) -> Element<F> {
        self.affine_function(|c, x, y| {
            let [a1, _, a3, ..] = c.curve.a_invariants();
            c.field.combine(&[(2, &[y]), (1, &[a1, x]), (1, &[a3])])
        })
    }

    /// The constant function.
    pub(super) fn constant(&self, a: &F::Element) -> Element<F> {
        self.function(|c| c.field.embed(a))
    }

    /// c·a for c in K.
    pub(super) fn scale(&self, c: &F::Element, a: &[F::Element]) -> Element<F> {
        a.iter().map(|a| self.field().mul(a, c)).collect()
    }

    /// The traces of a·rᵢ.
    pub(super) fn traces_against(&self, a: &[F::Element]) -> Element<F> {
        self.0.gram.combine_rows(self.field(), a)
    }

    /// The basis that is dual to these rows for the trace form, if they are a basis.
    pub(super) fn dual_of(&self, basis: &Matrix<F::Element>) -> Option<Matrix<F::Element>> {
        Some(basis.inverse(self.field())?.transpose().mul(self.field(), &self.0.dual))
    }

    /// The values of the basis at a torsion point over an extension of K, as rows of coordinates.
    pub(super) fn evaluation(&self, field: &Quotient<F>, point: &Point<Poly<F::Element>>) -> Matrix<F::Element> {
        let locate = |(orbit, c): (&TorsionOrbit<F>, _)| Some((c, orbit.locate(field, |a| field.embed(a), point)?));
        let found = self.orbits().iter().zip(&self.components()[1..]).find_map(locate);
        let (component, t) = found.unwrap_or((&self.components()[0], Poly::zero()));
        let mut values = Matrix::zero(self.field(), self.dimension(), field.degree());
        for (i, power) in component.range.clone().zip(powers(field, &t)) {
            values.row_mut(i).clone_from_slice(&field.coordinates(&power));
        }
        values
    }

    /// The functions T ↦ rᵢ(mT), as rows.
    pub(super) fn pullback(&self, m: i64) -> &Matrix<F::Element> {
        self.0.pullbacks[m.rem_euclid(self.n() as i64) as usize].get_or_init(|| {
            let blocks = self.components().iter().map(|c| self.evaluation(&c.field, &c.curve.multiple(m, &c.point)));
            blocks.fold(Matrix::zero(self.field(), self.dimension(), 0), |all, block| all.augment(&block))
        })
    }

    /// The function T ↦ a(−T).
    pub(super) fn reflect(&self, a: &[F::Element]) -> Element<F> {
        self.pullback(-1).combine_rows(self.field(), a)
    }

    /// An error unless both algebras have the same curve, n and basis.
    pub(super) fn check_same(&self, other: &Self) -> Result<()> {
        let key =
            |r: &Self| r.components().iter().map(|c| (c.field.modulus().clone(), c.point.clone())).collect::<Vec<_>>();
        if Arc::ptr_eq(&self.0, &other.0) || (self.curve() == other.curve() && key(self) == key(other)) {
            return Ok(());
        }
        Err(Error::invalid("the classes belong to different étale algebras"))
    }
}

fn check_n<F: Field>(k: &F, n: u32) -> Result<()> {
    if n > MAX_N {
        return Err(Error::LimitExceeded(format!("n = {n} is too large for the étale algebra: the limit is {MAX_N}")));
    }
    check_order(k, n)
}

impl<F: Field> Sealed for EtaleAlgebra<F> {}

impl<F: Field> Ring for EtaleAlgebra<F> {
    type Element = Element<F>;

    fn integer(&self, a: &Integer) -> Element<F> {
        self.constant(&self.field().integer(a))
    }
    fn add(&self, a: &Element<F>, b: &Element<F>) -> Element<F> {
        (0..self.dimension()).map(|i| self.field().add(&a[i], &b[i])).collect()
    }
    fn sub(&self, a: &Element<F>, b: &Element<F>) -> Element<F> {
        (0..self.dimension()).map(|i| self.field().sub(&a[i], &b[i])).collect()
    }
    fn mul(&self, a: &Element<F>, b: &Element<F>) -> Element<F> {
        self.function(|c| c.field.mul(&c.value(a), &c.value(b)))
    }
    fn is_zero(&self, a: &Element<F>) -> bool {
        a.iter().all(|c| self.field().is_zero(c))
    }
    fn invert(&self, a: &Element<F>) -> Option<Element<F>> {
        let inverses = self.components().iter().map(|c| Some(c.field.coordinates(&c.field.invert(&c.value(a))?)));
        Some(inverses.collect::<Option<Vec<_>>>()?.concat())
    }
    fn format(&self, a: &Element<F>) -> String {
        let values: Vec<_> = self.components().iter().map(|c| c.field.format(&c.value(a))).collect();
        format!("[{}]", values.join(", "))
    }
}

impl<F: Field> fmt::Debug for EtaleAlgebra<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "EtaleAlgebra({}, {})", self.curve(), self.n())
    }
}
