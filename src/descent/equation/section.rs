//! Hyperplane sections of a genus one model: they give it points over finite fields and over small number fields.

use crate::algebra::{Field, Form, Matrix, Poly, Random, Ring, monomials};
use crate::model::Model;

/// The n points of a section, as the left eigenvectors of a matrix with distinct eigenvalues.
pub(super) struct Section<T> {
    /// Its characteristic polynomial.
    pub(super) polynomial: Poly<T>,
    operator: Matrix<T>,
    /// An eigenvector times this matrix is the point.
    coordinates: Matrix<T>,
}

impl<T: Clone> Section<T> {
    /// The section by a random hyperplane, made from integers up to `size`, unless that one is special.
    pub(super) fn random<F: Field<Element = T>>(model: &Model<F>, size: u32, random: &mut Random) -> Option<Self> {
        let (k, n) = (model.ring(), model.degree());
        let (operator, coordinates) = match n {
            2 => vertical(model, k.int(random.signed(size))),
            _ => spanned(model, &Matrix::from_fn(n, n - 1, |_, _| k.int(random.signed(size))))?,
        };
        let polynomial = operator.characteristic_polynomial(k);
        let is_separable = polynomial.gcd(k, &polynomial.derivative(k)).degree() == Some(0);
        is_separable.then_some(Section { polynomial, operator, coordinates })
    }

    /// The point for a root of the polynomial in a field, into which `embed` maps the coefficients.
    pub(super) fn point<L: Field>(
        &self,
        l: &L,
        embed: impl Fn(&T) -> L::Element,
        root: &L::Element,
    ) -> Vec<L::Element> {
        let shifted = self.operator.map(&embed).sub(l, &Matrix::identity(l, self.operator.rows()).scale(l, root));
        self.coordinates.map(&embed).combine_rows(l, shifted.left_kernel(l).row(0))
    }
}

/// The matrices for the points (x, y, 1) of y² + Py = Q, with the eigenvectors (y, 1).
fn vertical<R: Ring>(model: &Model<R>, x: R::Element) -> (Matrix<R::Element>, Matrix<R::Element>) {
    let k = model.ring();
    let value = |form: &[R::Element]| form.iter().fold(k.zero(), |value, c| k.add(&k.mul(&value, &x), c));
    let (p, q) = model.coefficients().split_at(3);
    let operator = Matrix::from_entries(2, 2, vec![k.neg(&value(p)), k.one(), value(q), k.zero()]);
    (operator, Matrix::from_entries(2, 3, vec![k.zero(), k.one(), k.zero(), x, k.zero(), k.one()]))
}

type Matrices<T> = (Matrix<T>, Matrix<T>);

/// The matrices for the hyperplane that the columns of `basis` span.
///
/// The values at the n points span the linear functions on cubic forms that vanish on the ideal, and multiplication by
/// the ratio of the first two coordinates acts on these.
fn spanned<F: Field>(model: &Model<F>, basis: &Matrix<F::Element>) -> Option<Matrices<F::Element>> {
    let (k, n, m) = (model.ring(), basis.rows(), basis.columns());
    let cubics = monomials(m, 3);
    let mut ideal = Matrix::from_rows(cubics.len(), []);
    for f in model.equations() {
        let f = f.change_variables(k, basis);
        for monomial in monomials(m, u8::from(n > 3)) {
            ideal.push_row(f.mul(k, &Form::new(k, m, [(monomial, k.one())])).coefficients(k, 3));
        }
    }
    let functions = Some(ideal.kernel(k)).filter(|functions| functions.rows() == n && basis.rank(k) == m)?;
    let quadrics = monomials(m, 2);
    let times = |variable: usize| {
        let column = |quadric: &Vec<u8>| {
            let mut cubic = quadric.clone();
            cubic[variable] += 1;
            functions.column(cubics.iter().position(|other| *other == cubic).expect("all cubics are listed"))
        };
        Matrix::from_rows(n, quadrics.iter().map(column)).transpose()
    };
    let first = Some(times(0)).filter(|first| first.rank(k) == n)?;
    // The first quadric is the square of the first coordinate.
    let coordinates = Matrix::from_rows(n, (0..m).map(|variable| times(variable).column(0)));
    Some((first.solve_left(k, &times(1))?, basis.mul(k, &coordinates).transpose()))
}
