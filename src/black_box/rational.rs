//! The Black Box over Q \[CFOSS III, §6.4–6.5\]: a short vector of a maximal order is a zero divisor.

use super::archimedean::{Centre, reduced_basis, signature};
use super::local::Local;
use super::order::{Order, inverse};
use super::singular::short_combinations;
use super::table::{Table, columns};
use super::{Algebra, BlackBox, HasBlackBox, Obstruction, Outcome, Place};
use crate::algebra::{Matrix, QQ, Rationals, ZZ, check_primes};
use crate::{Control, Error, Integer, Rational, Result};

/// The built-in Black Box over Q, for every degree.
#[derive(Clone, Debug, Default)]
pub struct RationalBlackBox {
    primes: Vec<Integer>,
}

impl RationalBlackBox {
    /// Names primes that may divide the discriminant of the structure constants, to save factoring.
    ///
    /// The list need not be complete. A number that is not a prime gives an error when the box is used.
    #[must_use]
    pub fn with_primes(mut self, primes: &[Integer]) -> Self {
        self.primes.extend_from_slice(primes);
        self
    }
}

impl BlackBox<Rationals> for RationalBlackBox {
    fn trivialise(&self, algebra: &Algebra<Rationals>, control: &Control) -> Result<Outcome<Rational>> {
        let (order, invariants) = algebra.maximal_order(&self.primes, control)?;
        if let Some(obstruction) = Obstruction::from_invariants(invariants)? {
            return Ok(Outcome::Obstructed(obstruction));
        }
        let ideal = minimal_ideal(&order, &reduced_basis(&order, &Centre::rationals(&order), control)?.0)?;
        let lattice = ideal.mul(&ZZ, &order.basis).lll().0;
        let (products, denominator) = algebra.products().clear_denominators();
        let (matrices, index) = action(&Table { products, one: Vec::new() }, &lattice)?;
        let denominator = denominator * index;
        Ok(Outcome::Split(matrices.iter().map(|m| m.map(|c| Rational::new(c, &denominator))).collect()))
    }
}

impl HasBlackBox for Rationals {
    fn black_box(&self) -> impl BlackBox<Self> {
        RationalBlackBox::default()
    }
}

impl Algebra<Rationals> {
    /// The places where the algebra is not split, with their invariants between 0 and 1: the primes in ascending
    /// order, then the real place. The `primes` are hints, as in [`RationalBlackBox::with_primes`].
    ///
    /// The cyclic algebra with u·x = Frob(x)·u on the unramified extension of Q_p, and uⁿ = p, has invariant 1/n.
    pub fn local_invariants(&self, primes: &[Integer], control: &Control) -> Result<Vec<(Place, Rational)>> {
        let invariants = self.maximal_order(primes, control)?.1;
        Obstruction::from_invariants(invariants.clone())?;
        Ok(invariants)
    }

    fn maximal_order(&self, hints: &[Integer], control: &Control) -> Result<(Order, Vec<(Place, Rational)>)> {
        check_primes(hints, control)?;
        let mut order = Order::of_lattice(&self.table, self.degree())?;
        let is_real_split = self.degree() % 2 == 1 || signature(&order.trace_form()) > 0;
        let mut invariants = Vec::new();
        for p in order.maximise(&Integer::ONE, hints, control)? {
            let ramification = Local::new(&p).ramification(&order)?;
            invariants.extend(ramification.into_iter().map(|(_, value)| (Place::Prime(p.clone()), value)));
        }
        invariants.extend((!is_real_split).then(|| (Place::Infinity, Rational::new(1, 2))));
        Ok((order, invariants))
    }
}

/// A basis of Λ·e for an element e of rank 1 among the rows of a reduced basis, or their sums and differences.
///
/// Λ is L ⊗ L* for a Euclidean lattice L of rank n, and for n ≤ 43 its shortest vectors have rank 1 \[Kitaoka, §7.1\].
pub(super) fn minimal_ideal(order: &Order, short: &Matrix<Integer>) -> Result<Matrix<Integer>> {
    let ideals = short_vectors(short).map(|x| order.table.right(&ZZ, &x).hermite_form());
    let ideal = ideals.into_iter().find(|ideal| ideal.rows() == order.degree);
    ideal.ok_or_else(|| Error::GaveUp("no short vector of the maximal order has rank 1".into()))
}

/// The rows of a reduced basis, then their sums and differences.
pub(super) fn short_vectors(basis: &Matrix<Integer>) -> impl Iterator<Item = Vec<Integer>> {
    let terms = short_combinations(basis.rows());
    terms.into_iter().map(|(i, j, sign)| basis.row(i).iter().zip(basis.row(j)).map(|(a, b)| a + b * sign).collect())
}

/// The matrices of the basis on the left ideal with these rows as basis, and their common denominator.
fn action(table: &Table<Integer>, rows: &Matrix<Integer>) -> Result<(Vec<Matrix<Integer>>, Integer)> {
    let pivots = rows.to_rational().echelon_form(&QQ).1;
    let (inverse, index) = inverse(&columns(rows, &pivots).transpose())?;
    Ok((table.action_on_columns(&ZZ, rows, &pivots).iter().map(|m| inverse.mul(&ZZ, m)).collect(), index))
}
