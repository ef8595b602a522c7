//! A genus one model and its equations [CFS, Definitions 2.2 to 2.4].

use super::cubic;
use crate::algebra::{Form, Matrix, QQ, Rationals, Ring, monomials};
use crate::{Error, Result};
use std::fmt;

/// The equations of a genus one curve of degree 2 to 6, or 12. A model may be singular.
///
/// | degree | coefficients | a point |
/// |---|---|---|
/// | 2 | 8, for y² + Py = Q: P as x², xz, z², then Q as x⁴ … z⁴ | (x, y, z), with y of weight 2 |
/// | 3 | 10: x³, y³, z³, x²y, x²z, xy², y²z, xz², yz², xyz | (x, y, z) |
/// | 4 | 20: two quadrics, each as xᵢxⱼ with i ≤ j in lexicographic order | (x₁, …, x₄) |
/// | 5 | 50: the entries (1,2), (1,3), … (4,5) of an alternating matrix of linear forms | (x₁, …, x₅) |
/// | 6, 12 | 189 or 4212: 9 or 54 quadrics, each as in degree 4 | (x₁, …, xₙ) |
#[derive(Clone, Debug)]
pub struct Model<R: Ring> {
    pub(super) ring: R,
    pub(super) coefficients: Vec<R::Element>,
}

/// The number of coefficients in each degree.
const SIZES: [(usize, usize); 6] = [(8, 2), (10, 3), (20, 4), (50, 5), (189, 6), (4212, 12)];

/// The positions (i, j), i < j, of the entries of a model of degree 5, in order.
pub(super) fn alternating_positions() -> impl Iterator<Item = (usize, usize)> {
    (0..5).flat_map(|i| (i + 1..5).map(move |j| (i, j)))
}

/// The monomials in x, y, z of y·P and then of Q.
fn quartic_monomials() -> impl Iterator<Item = Vec<u8>> {
    (0..3).map(|i| vec![2 - i, 1, i]).chain((0..5).map(|i| vec![4 - i, 0, i]))
}

/// The coefficients of these monomials in a form that has no others.
fn coefficients_of<R: Ring>(
    k: &R,
    form: &Form<R::Element>,
    monomials: impl IntoIterator<Item = Vec<u8>>,
    shape: &str,
) -> Result<Vec<R::Element>> {
    let monomials: Vec<_> = monomials.into_iter().collect();
    if !form.terms().all(|(monomial, _)| monomials.iter().any(|m| m == monomial)) {
        return Err(Error::invalid(format!("the polynomial is not {shape}")));
    }
    Ok(monomials.iter().map(|monomial| form.coefficient(k, monomial)).collect())
}

impl Model<Rationals> {
    /// The model over Q with these coefficients.
    pub fn from_ints(coefficients: &[i64]) -> Result<Self> {
        Model::new(QQ, coefficients.iter().map(|&a| a.into()).collect())
    }
}

impl<R: Ring> Model<R> {
    /// The model with these coefficients, whose number gives the degree.
    pub fn new(ring: R, coefficients: Vec<R::Element>) -> Result<Self> {
        match coefficients.len() {
            count if SIZES.iter().any(|&(size, _)| size == count) => Ok(Model { ring, coefficients }),
            count => Err(Error::invalid(format!("a model has 8, 10, 20, 50, 189 or 4212 coefficients, not {count}"))),
        }
    }

    /// The model with these equations: a multiple of y² + Py − Q in x, y, z, a ternary cubic, or 2, 9 or 54 quadrics.
    pub fn from_equations(ring: R, equations: &[Form<R::Element>]) -> Result<Self> {
        let k = &ring;
        let coefficients = match equations {
            [f] if f.variables() == 3 && !k.is_zero(&f.coefficient(k, &[0, 2, 0])) => {
                let monomials = quartic_monomials().chain([vec![0, 2, 0]]);
                let c = coefficients_of(k, f, monomials, "of the shape y^2 + P(x,z)*y - Q(x,z)")?;
                let unit = k.invert(&c[8]).ok_or(Error::NotAUnit("the coefficient of y^2 is not a unit".into()))?;
                (0..8).map(|i| k.times(if i < 3 { 1 } else { -1 }, &k.mul(&c[i], &unit))).collect()
            }
            [f] => coefficients_of(k, f, cubic::exponents(), "a cubic form in 3 variables")?,
            _ => {
                let Some(n) = [4, 6, 12].into_iter().find(|n| n * (n - 3) / 2 == equations.len()) else {
                    return Err(Error::invalid(
                        "a model is given by one equation, by 2, 9 or 54 quadrics, or by a matrix",
                    ));
                };
                let quadric = |q| coefficients_of(k, q, monomials(n, 2), &format!("a quadratic form in {n} variables"));
                equations.iter().map(quadric).collect::<Result<Vec<_>>>()?.concat()
            }
        };
        Model::new(ring, coefficients)
    }

    /// The model of degree 5 with this alternating 5 × 5 matrix of linear forms.
    pub fn from_matrix(ring: R, matrix: &Matrix<Form<R::Element>>) -> Result<Self> {
        if (matrix.rows(), matrix.columns()) != (5, 5) {
            return Err(Error::invalid("the matrix of a model of degree 5 is 5 by 5"));
        }
        let entry = |at| coefficients_of(&ring, &matrix[at], monomials(5, 1), "a linear form in 5 variables");
        let entries = alternating_positions().map(entry).collect::<Result<Vec<_>>>()?;
        let model = Model::new(ring, entries.concat())?;
        if model.alternating_matrix() != *matrix {
            return Err(Error::invalid("the matrix is not alternating"));
        }
        Ok(model)
    }

    /// The model over `ring` whose coefficients are the images under `f`.
    pub fn map<S: Ring>(&self, ring: S, f: impl FnMut(&R::Element) -> S::Element) -> Model<S> {
        Model { ring, coefficients: self.coefficients.iter().map(f).collect() }
    }

    /// The ring of the coefficients.
    pub fn ring(&self) -> &R {
        &self.ring
    }

    /// The degree: 2, 3, 4, 5, 6 or 12.
    pub fn degree(&self) -> usize {
        SIZES.iter().find(|(size, _)| *size == self.coefficients.len()).map_or(0, |&(_, degree)| degree)
    }

    /// The coefficients.
    pub fn coefficients(&self) -> &[R::Element] {
        &self.coefficients
    }

    /// The names of the coordinates of a point.
    pub fn variable_names(&self) -> &'static [&'static str] {
        match self.degree() {
            2 | 3 => &["x", "y", "z"],
            n => &["x1", "x2", "x3", "x4", "x5", "x6", "x7", "x8", "x9", "x10", "x11", "x12"][..n],
        }
    }

    /// The polynomials that vanish on the curve: y² + Py − Q, the cubic, the quadrics, or five signed Pfaffians.
    pub fn equations(&self) -> Vec<Form<R::Element>> {
        let (k, c) = (&self.ring, &self.coefficients);
        match self.degree() {
            2 => {
                let signed = c[..3].iter().cloned().chain(c[3..].iter().map(|a| k.neg(a)));
                vec![Form::new(k, 3, quartic_monomials().zip(signed).chain([(vec![0, 2, 0], k.one())]))]
            }
            3 => vec![cubic::to_form(k, c)],
            5 => self.pfaffians(),
            n => {
                let monomials = monomials(n, 2);
                let quadric = |c: &[R::Element]| Form::new(k, n, monomials.iter().cloned().zip(c.iter().cloned()));
                c.chunks(monomials.len()).map(quadric).collect()
            }
        }
    }

    /// The matrix of linear forms, if the degree is 5.
    pub fn matrix(&self) -> Option<Matrix<Form<R::Element>>> {
        (self.degree() == 5).then(|| self.alternating_matrix())
    }

    fn alternating_matrix(&self) -> Matrix<Form<R::Element>> {
        let k = &self.ring;
        let mut matrix = Matrix::from_fn(5, 5, |_, _| Form::zero(5));
        for ((i, j), entry) in alternating_positions().zip(self.coefficients.chunks(5)) {
            matrix[(i, j)] = Form::linear(k, entry);
            matrix[(j, i)] = matrix[(i, j)].map(k, |a| k.neg(a));
        }
        matrix
    }

    fn pfaffians(&self) -> Vec<Form<R::Element>> {
        let (k, m) = (&self.ring, self.alternating_matrix());
        let pfaffian = |omitted: usize| {
            // The cyclic order of the other indices gives the alternating signs.
            let [a, b, c, d] = [1, 2, 3, 4].map(|i| (omitted + i) % 5);
            let term = |first, second| m[first].mul(k, &m[second]);
            term((a, b), (c, d)).sub(k, &term((a, c), (b, d))).add(k, &term((a, d), (b, c)))
        };
        (0..5).map(pfaffian).collect()
    }

    /// Whether these are the coordinates of a point of the curve. They are not all zero.
    pub fn contains(&self, point: &[R::Element]) -> bool {
        let k = &self.ring;
        point.len() == self.variable_names().len()
            && !point.iter().all(|a| k.is_zero(a))
            && self.equations().iter().all(|f| k.is_zero(&f.evaluate(k, point)))
    }

    /// The error for an operation that this degree lacks.
    pub(super) fn unsupported(&self, operation: &str) -> Error {
        Error::Unsupported(format!("{operation} is not implemented for models of degree {}", self.degree()))
    }
}

impl<R: Ring + PartialEq> PartialEq for Model<R> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.coefficients == other.coefficients
    }
}

impl<R: Ring> fmt::Display for Model<R> {
    /// Writes the equations, separated by commas.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (k, names) = (&self.ring, self.variable_names());
        if self.degree() > 2 {
            let equations: Vec<_> = self.equations().iter().map(|form| form.format(k, names) + " = 0").collect();
            return f.write_str(&equations.join(", "));
        }
        let (p, q) = self.coefficients.split_at(3);
        let [p, q] = [(2, p), (4, q)].map(|(d, c)| Form::from_coefficients(k, 2, d, c).format(k, &["x", "z"]));
        match p.as_str() {
            "0" => write!(f, "y^2 = {q}"),
            _ if p.contains([' ', '-']) => write!(f, "y^2 + ({p})*y = {q}"),
            _ => write!(f, "y^2 + {p}*y = {q}"),
        }
    }
}
