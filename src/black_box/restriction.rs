//! An algebra over a number field K, seen as an algebra over Q, with a maximal order and its ramification.

use super::archimedean::{Centre, reduced_basis, signature_from_signs};
use super::local::Local;
use super::order::Order;
use super::outcome::second_generator;
use super::singular::{MatrixLattice, combinations};
use super::table::Table;
use super::{Algebra, Place};
use crate::algebra::{Matrix, Ring, ZZ};
use crate::number_field::{FieldElement, MaximalOrder, NumberField};
use crate::{Control, Error, Integer, Rational, Result};

/// The largest dimension over Q.
const MAX_DIMENSION: usize = 144;

/// A maximal order of an algebra over K. Over Q the algebra has the basis ωₐeᵢ, at i·\[K : Q\] + a.
pub(super) struct Restriction<'a> {
    pub algebra: &'a Algebra<NumberField>,
    pub order: Order,
    integers: MaximalOrder,
    ramified: Vec<Integer>,
}

impl<'a> Restriction<'a> {
    pub fn new(algebra: &'a Algebra<NumberField>, hints: &[Integer], control: &Control) -> Result<Self> {
        let (k, d) = (algebra.field(), algebra.field().degree());
        let n = d * algebra.dimension();
        if n > MAX_DIMENSION {
            let message = format!("the algebra has dimension {n} over Q; the limit is {MAX_DIMENSION}");
            return Err(Error::LimitExceeded(message));
        }
        let integers = MaximalOrder::new(k, None, control)?;
        let basis = integers.basis();
        let product = |row: usize| {
            let scalar = k.mul(&basis[row / n % d], &basis[row % d]);
            flatten(&integers, &scaled(k, algebra.table.product(row / n / d, row % n / d), &scalar))
        };
        let table =
            Table { products: Matrix::from_rows(n, (0..n * n).map(product)), one: flatten(&integers, algebra.one()) };
        let mut order = Order::of_lattice(&table, algebra.degree())?;
        let ramified =
            order.maximise(&integers.discriminant().abs().pow(algebra.dimension() as u32), hints, control)?;
        Ok(Restriction { algebra, order, integers, ramified })
    }

    /// The element with these coordinates in the order.
    pub fn element(&self, x: &[Integer]) -> Vec<FieldElement> {
        let (k, scale) = (self.algebra.field(), Rational::new(1, &self.order.denominator));
        let numerators = self.order.basis.combine_rows(&ZZ, x);
        numerators.chunks(k.degree()).map(|c| k.mul(&self.integers.element(c), &k.embed(&scale))).collect()
    }

    /// The coordinates on the basis of the order.
    pub fn coordinates(&self, x: &[FieldElement]) -> Result<Vec<Rational>> {
        self.order.coordinates(&flatten(&self.integers, x))
    }

    /// The coordinates in the order of an integer of K.
    fn scalar(&self, a: &FieldElement) -> Result<Vec<Integer>> {
        let coordinates = self.coordinates(&scaled(self.algebra.field(), self.algebra.one(), a))?;
        let integral = coordinates.iter().map(Rational::to_integer).collect::<Option<_>>();
        integral.ok_or_else(|| Error::internal("a maximal order misses an integer of its centre"))
    }

    /// Passes to a basis that is reduced for the Frobenius norm. The algebra must be split at the real places.
    ///
    /// The result is the order as a lattice of matrices, if they are precise enough.
    pub fn reduce(&mut self, control: &Control) -> Result<Option<MatrixLattice>> {
        let k = self.algebra.field();
        let generator = k.mul(&k.generator(), &k.integer(&self.integers.coordinates(&k.generator()).1));
        let polynomial = k.characteristic_polynomial_of(&generator).clear_denominators().0;
        let centre = Centre { generator: self.scalar(&generator)?, polynomial };
        let (change, vectors) = reduced_basis(&self.order, &centre, control)?;
        self.order = self.order.with_basis(&change)?;
        Ok(MatrixLattice::new(self.order.degree, k.signature().0, &combinations(&change, &vectors)))
    }

    /// The places with a nonzero local invariant, and those invariants.
    pub fn local_invariants(&self, control: &Control) -> Result<Vec<(Place, Rational)>> {
        let mut invariants = Vec::new();
        for p in &self.ramified {
            control.check()?;
            let local = Local::new(p);
            let ramification = local.ramification(&self.order)?;
            for prime in self.integers.primes_above(p)? {
                let generator = second_generator(&prime)?;
                let scalar = self.scalar(&generator)?;
                if let Some((_, value)) = ramification.iter().find(|(above, _)| local.contains(&above.ideal, &scalar)) {
                    invariants.push((Place::Ideal(p.clone(), self.algebra.field().to_poly(&generator)), value.clone()));
                }
            }
        }
        let real = self.ramified_real_places()?;
        Ok(invariants.into_iter().chain(real.into_iter().map(|i| (Place::Real(i), Rational::new(1, 2)))).collect())
    }

    /// The real places where the trace form has more negative eigenvalues than positive ones.
    fn ramified_real_places(&self) -> Result<Vec<usize>> {
        let (k, table) = (self.algebra.field(), &self.algebra.table);
        if self.algebra.degree() % 2 == 1 || k.signature().0 == 0 {
            return Ok(Vec::new());
        }
        let f = table.pairing(k, &table.traces(k)).characteristic_polynomial(k);
        let signs = f.coefficients().iter().map(|c| k.real_signs(c)).collect::<Result<Vec<_>>>()?;
        let signs = Matrix::from_rows(k.signature().0, signs);
        Ok((0..signs.columns()).filter(|&i| signature_from_signs(&signs.column(i)) < 0).collect())
    }
}

fn flatten(integers: &MaximalOrder, x: &[FieldElement]) -> Vec<Rational> {
    let coordinates = x.iter().map(|c| integers.coordinates(c));
    coordinates.flat_map(|(c, d)| c.into_iter().map(move |c| Rational::new(c, &d))).collect()
}

pub(super) fn scaled(k: &NumberField, x: &[FieldElement], c: &FieldElement) -> Vec<FieldElement> {
    x.iter().map(|a| k.mul(a, c)).collect()
}
