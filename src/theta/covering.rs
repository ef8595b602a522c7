//! The n-covering of a class, as a curve of degree n² in P(R) [CFOSS I, §5.3; CFOSS II, §3].
//!
//! A point z of the covering above P has ρ(S, T)·z(S)·z(T) = r(P)·z(O)·z(S + T), with r as in the Kummer map. So the
//! tensors z ⊗ z span the space of the (Δb + Λ·Δa)/ρ, where Λ is the function of slopes and Δb is taken off the axes
//! S = O and T = O. That space has dimension 2n², and the quadrics of the curve are the linear forms that kill it.

use super::class::Class;
use super::etale::{Element, EtaleAlgebra, Tensor};
use super::tensor::with_axes;
use crate::algebra::{Field, Form, Matrix, Ring};
use crate::curve::Point;
use crate::{Control, Error, Result};

/// An n-covering π: C → E. The points of C are elements z of R up to scaling. It exists whatever the obstruction.
#[derive(Clone, Debug)]
pub struct Covering<F: Field> {
    class: Class<F>,
    /// A basis of the span of the z ⊗ z: the tensors for b = rₖ*, and then those for a = rₖ*.
    squares: Vec<Tensor<F>>,
}

impl<F: Field> Covering<F> {
    /// The covering of a class.
    pub fn new(class: &Class<F>, control: &Control) -> Result<Self> {
        let r = class.etale_algebra();
        let inverse = r.inverse_factor_set(class.rho())?;
        let mut squares = r.times_coproducts(&with_axes(inverse.clone(), 0, &r.zero()), control)?;
        squares.extend(r.times_coproducts(&r.product(&inverse, r.slopes()), control)?);
        Ok(Covering { class: class.clone(), squares })
    }

    /// The class.
    pub fn class(&self) -> &Class<F> {
        &self.class
    }

    /// A basis of the quadrics of type 1, in the n² coordinates of z: those in z(O)² and the z(T)·z(−T).
    pub fn quadrics_of_type_1(&self) -> Vec<Form<F::Element>> {
        let r = self.class.etale_algebra();
        let (k, size, gram) = (r.field(), r.dimension(), &r.0.gram);
        // The form Σ u(T)·z(T)·z(−T) is 0 for the u(T) = v(T) − v(−T), so u runs through a complement to those.
        let identity = Matrix::identity(k, size);
        let odd = identity.sub(k, r.pullback(-1)).echelon_form(k).1;
        let weights = (0..size).filter(|i| !odd.contains(i)).map(|i| r.on_antidiagonal(&identity.row(i).to_vec()));
        let products = weights.map(|q| gram.mul(k, &q).mul(k, gram));
        let products = Matrix::from_rows(size * size, products.map(|q| q.entries().to_vec()));
        let quadrics = self.relations(&products).mul(k, &products);
        let pairs = (0..size * size).map(|ij| (ij / size, ij % size));
        quadrics.iter_rows().map(|q| quadric(k, size, pairs.clone(), q)).collect()
    }

    /// A basis of the quadrics of type 2: those in the z(S)·z(T) with S + T ≠ O.
    ///
    /// With those of type 1 they are the n²(n² − 3)/2 quadrics that generate the ideal of the curve.
    pub fn quadrics_of_type_2(&self) -> Vec<Form<F::Element>> {
        let r = self.class.etale_algebra();
        let (k, size) = (r.field(), r.dimension());
        let pairs = || (0..size).flat_map(|i| (i..size).map(move |j| (i, j)));
        let opposite = self.opposite_tensors();
        let conditions = self.squares.iter().chain(&opposite).map(|w| pairs().map(|at| w[at].clone()).collect());
        let quadrics = Matrix::from_rows(pairs().count(), conditions).kernel(k);
        quadrics.iter_rows().map(|q| quadric(k, size, pairs(), q)).collect()
    }

    /// π(z), for a point z of the curve.
    pub fn map_point(&self, z: &[F::Element]) -> Result<Point<F::Element>> {
        let z = self.class.etale_algebra().checked(z)?;
        self.image(&z, 0).ok_or_else(|| Error::invalid("the point is not on the covering"))
    }

    /// A rational point z with π(z) = P. There is one exactly if the class is that of P.
    pub fn point_above(&self, point: &Point<F::Element>, control: &Control) -> Result<Option<Element<F>>> {
        point_above(&self.class, point, control)
    }

    /// A basis of the symmetric tensors that vanish unless S + T = O.
    fn opposite_tensors(&self) -> Vec<Tensor<F>> {
        let r = self.class.etale_algebra();
        let even = Matrix::identity(r.field(), r.dimension()).sub(r.field(), r.pullback(-1)).left_kernel(r.field());
        even.iter_rows().map(|u| r.on_antidiagonal(&u.to_vec())).collect()
    }

    /// The linear relations, as rows, that hold on the curve between quadratic forms given by their n⁴ coefficients.
    fn relations(&self, quadrics: &Matrix<F::Element>) -> Matrix<F::Element> {
        let squares = Matrix::from_rows(quadrics.columns(), self.squares.iter().map(|w| w.entries().to_vec()));
        let k = self.class.etale_algebra().field();
        squares.mul(k, &quadrics.transpose()).kernel(k)
    }

    /// The linear relations, as rows, that hold on the curve between these products of two of the linear `forms`.
    pub(super) fn relations_between(&self, forms: &Matrix<F::Element>, pairs: &[(usize, usize)]) -> Matrix<F::Element> {
        let (k, columns) = (self.class.etale_algebra().field(), forms.transpose());
        let values = self.squares.iter().map(|w| forms.mul(k, w).mul(k, &columns));
        Matrix::from_rows(pairs.len(), values.map(|w| pairs.iter().map(|&at| w[at].clone()).collect())).kernel(k)
    }

    /// π(z), if z is on the curve. Coordinates before `first` are ignored: for n ≥ 3, z(O) is not needed.
    pub(super) fn image(&self, z: &[F::Element], first: usize) -> Option<Point<F::Element>> {
        let r = self.class.etale_algebra();
        let (k, size) = (r.field(), r.dimension());
        let pairs: Vec<_> = (first..size).flat_map(|i| (i..size).map(move |j| (i, j))).collect();
        let squares = Matrix::from_fn(pairs.len(), 2 * size, |at, l| self.squares[l][pairs[at]].clone());
        let square = Matrix::from_fn(pairs.len(), 1, |at, _| k.mul(&z[pairs[at].0], &z[pairs[at].1]));
        let solution = squares.solve(k, &square).filter(|_| z[first..].iter().any(|c| !k.is_zero(c)))?;
        let [b, a] = [0, size].map(|start| r.0.dual.combine_rows(k, &solution.entries()[start..start + size]));
        let Some(x) = k.div(&b[0], &a[0]) else { return Some(Point::origin()) };
        Some(Point::new(x.clone(), ordinate(r, &x, &a, &b)?))
    }
}

/// The y for which b(U)/a(U) is the slope of the line from (x, y) to −U.
fn ordinate<F: Field>(r: &EtaleAlgebra<F>, x: &F::Element, a: &Element<F>, b: &Element<F>) -> Option<F::Element> {
    let opposite = r.reflect(&r.affine_function(|_, _, y| y.clone()));
    let multiple = r.add(&r.mul(b, &r.sub(&r.constant(x), &r.abscissa())), &r.mul(a, &opposite));
    multiple.iter().zip(a).skip(1).find_map(|(multiple, a)| r.field().div(multiple, a))
}

/// See [`Covering::point_above`].
pub(super) fn point_above<F: Field>(
    class: &Class<F>,
    point: &Point<F::Element>,
    control: &Control,
) -> Result<Option<Element<F>>> {
    let r = class.etale_algebra();
    let root = Class::from_point(r, point)?.sub(class)?.coboundary_root(control)?;
    let torsion = r.component_of(&r.checked_point(point)?);
    Ok(root.map(|mut z| {
        torsion.into_iter().for_each(|c| z[c.range.start] = r.field().zero());
        z
    }))
}

/// Σ c·xᵢxⱼ over these pairs and coefficients.
pub(super) fn quadric<F: Field>(
    k: &F,
    variables: usize,
    pairs: impl Iterator<Item = (usize, usize)>,
    coefficients: &[F::Element],
) -> Form<F::Element> {
    let monomial = |(i, j)| (0..variables).map(|l| u8::from(l == i) + u8::from(l == j)).collect();
    let terms = pairs.zip(coefficients).filter(|(_, c)| !k.is_zero(c));
    Form::new(k, variables, terms.map(|(pair, c)| (monomial(pair), c.clone())))
}
