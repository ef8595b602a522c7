//! Central simple algebras given by structure constants \[CFOSS III, §6.1–6.2\].

use super::table::Table;
use crate::algebra::{Field, Matrix, Poly, Random};
use crate::{Control, Error, Result};

/// The largest n for which an algebra of dimension n² is accepted.
pub const MAX_DEGREE: usize = 12;

/// A central simple algebra of dimension n² over a field, with a basis eᵢ. Elements are vectors of coordinates.
#[derive(Clone, Debug)]
pub struct Algebra<F: Field> {
    field: F,
    pub(super) table: Table<F::Element>,
}

impl<F: Field> Algebra<F> {
    /// The algebra of dimension N in which eᵢeⱼ has the coordinates in row i·N + j of `products`.
    ///
    /// The error is [`Error::NotCentralSimple`] unless it has a 1 and is associative, central and simple.
    pub fn new(field: F, products: Matrix<F::Element>, control: &Control) -> Result<Self> {
        check_shape(products.rows(), products.columns())?;
        let products = products.map(|c| field.add(c, &field.zero()));
        let mut algebra = Algebra { field, table: Table { products, one: Vec::new() } };
        algebra.table.one = algebra.find_one(control)?;
        let generators = algebra.generators(control)?;
        generators.iter().try_for_each(|g| algebra.check_associative(g, control))?;
        algebra.check_central_simple(&generators)?;
        Ok(algebra)
    }

    /// An algebra that is central simple by construction, with the coordinates of its 1.
    pub(crate) fn trusted(field: F, products: Matrix<F::Element>, one: Vec<F::Element>) -> Self {
        Algebra { field, table: Table { products, one } }
    }

    /// The quaternion algebra (a, b), with basis 1, i, j, ij where i² = a, j² = b and ji = −ij.
    pub fn quaternion(field: F, a: &F::Element, b: &F::Element) -> Result<Self> {
        let k = &field;
        let products = Matrix::from_fn(16, 4, |row, column| {
            let (s, t) = (row / 4, row % 4);
            let sign = if column != s ^ t { 0 } else { 1 - 2 * ((s >> 1) & t & 1) as i64 };
            k.times(sign, &k.mul(&k.pow(a, (s & t & 1) as u64), &k.pow(b, ((s & t) >> 1) as u64)))
        });
        Algebra::new(field, products, &Control::new())
    }

    /// The base field.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The dimension n².
    pub fn dimension(&self) -> usize {
        self.table.dimension()
    }

    /// The degree n.
    pub fn degree(&self) -> usize {
        self.dimension().isqrt()
    }

    /// The structure constants, as in [`Algebra::new`].
    pub fn products(&self) -> &Matrix<F::Element> {
        &self.table.products
    }

    /// The coordinates of 1.
    pub fn one(&self) -> &[F::Element] {
        &self.table.one
    }

    /// The product xy.
    pub fn mul(&self, x: &[F::Element], y: &[F::Element]) -> Result<Vec<F::Element>> {
        self.check_element(x).and(self.check_element(y))?;
        Ok(self.table.mul(&self.field, x, y))
    }

    /// The minimal polynomial of x.
    pub(crate) fn minimal_polynomial(&self, x: &[F::Element]) -> Result<Poly<F::Element>> {
        self.check_element(x)?;
        Ok(self.table.minimal_polynomial(&self.field, x, self.degree()))
    }

    /// The rank of x as an n × n matrix over a splitting field.
    pub(crate) fn rank(&self, x: &[F::Element]) -> Result<usize> {
        self.check_element(x)?;
        Ok(self.table.right(&self.field, x).rank(&self.field) / self.degree())
    }

    pub(super) fn random(&self, random: &mut Random) -> Vec<F::Element> {
        (0..self.dimension()).map(|_| self.field.random(random)).collect()
    }

    fn check_element(&self, x: &[F::Element]) -> Result<()> {
        let (given, n) = (x.len(), self.dimension());
        if given == n { Ok(()) } else { Err(Error::invalid(format!("an element has {n} coordinates, not {given}"))) }
    }

    /// The solution u of u·eⱼ = eⱼ = eⱼ·u. Equations are added until they leave only one candidate.
    fn find_one(&self, control: &Control) -> Result<Vec<F::Element>> {
        let (k, n) = (&self.field, self.dimension());
        let (identity, no_one) = (Matrix::identity(k, n), || not_central_simple("it has no identity element"));
        let mut system = Matrix::from_rows(n + 1, []);
        for e in identity.iter_rows() {
            control.check()?;
            let equations = self.table.right(k, e).stack(&Matrix::from_rows(n, [e.to_vec()])).transpose();
            system = system.stack(&equations).echelon_form(k).0;
            if system.rows() >= n {
                break;
            }
        }
        let one: Vec<_> = system.column(n);
        let is_one = one.len() == n && self.table.left(k, &one) == identity && self.table.right(k, &one) == identity;
        is_one.then_some(one).ok_or_else(no_one)
    }

    /// Basis elements whose products, taken from the right, span the algebra.
    fn generators(&self, control: &Control) -> Result<Vec<Vec<F::Element>>> {
        let (k, n) = (&self.field, self.dimension());
        let (mut span, mut pivots) = Matrix::from_rows(n, [self.one().to_vec()]).echelon_form(k);
        let (identity, mut generators, mut actions) = (Matrix::identity(k, n), Vec::new(), Vec::new());
        while let Some(i) = (0..n).rev().find(|i| !pivots.contains(i)) {
            generators.push(identity.row(i).to_vec());
            actions.push(self.table.left(k, identity.row(i)));
            let mut old_rank = 0;
            while old_rank < span.rows() && span.rows() < n {
                control.check()?;
                old_rank = span.rows();
                (span, pivots) = actions.iter().fold(span.clone(), |all, a| all.stack(&span.mul(k, a))).echelon_form(k);
            }
        }
        Ok(generators)
    }

    /// Checks (gx)y = g(xy). The g that pass form a subalgebra, so generators suffice.
    fn check_associative(&self, g: &[F::Element], control: &Control) -> Result<()> {
        let (k, n) = (&self.field, self.dimension());
        let action = self.table.left(k, g);
        let outer = action.mul(k, &Matrix::from_entries(n, n * n, self.products().entries().to_vec()));
        control.check()?;
        let agree = outer.entries() == self.products().mul(k, &action).entries();
        agree.then_some(()).ok_or_else(|| not_central_simple("it is not associative"))
    }

    /// An algebra is central simple exactly if one form τ, up to scaling, kills the commutators, and τ(xy) is
    /// nondegenerate: such a τ comes from the semisimple quotient, so it kills the radical. This holds in every
    /// characteristic.
    fn check_central_simple(&self, generators: &[Vec<F::Element>]) -> Result<()> {
        let (k, none) = (&self.field, Matrix::from_rows(self.dimension(), []));
        let traces = generators.iter().fold(none, |all, g| all.stack(&self.table.commutator(k, g))).kernel(k);
        if traces.rows() != 1 {
            return Err(not_central_simple("its centre is larger than the field, or it has a proper ideal"));
        }
        let is_simple = self.table.pairing(k, traces.row(0)).rank(k) == self.dimension();
        is_simple.then_some(()).ok_or_else(|| not_central_simple("it has a nonzero nilpotent ideal"))
    }
}

fn check_shape(rows: usize, dimension: usize) -> Result<()> {
    if dimension > MAX_DEGREE * MAX_DEGREE {
        let limit = MAX_DEGREE * MAX_DEGREE;
        Err(Error::LimitExceeded(format!("the algebra has dimension {dimension}; the limit is {limit}")))
    } else if rows != dimension * dimension {
        Err(Error::invalid(format!("dimension {dimension} needs {} products, not {rows}", dimension * dimension)))
    } else if dimension == 0 || dimension.isqrt().pow(2) != dimension {
        Err(not_central_simple(&format!("its dimension {dimension} is not a positive square")))
    } else {
        Ok(())
    }
}

fn not_central_simple(reason: &str) -> Error {
    Error::NotCentralSimple(format!("the algebra is not central simple: {reason}"))
}
