//! Enlarging an order at q by the multipliers of its radical [Cohen, §6.1].
//!
//! The number q may be composite, with all its primes above the degree [BL, §6]: each step still gives an order.

use super::residues::{Residues, WORD_BITS, WordResidues, with_residues};
use super::subspace::{Divisor, Subspace};
use super::table::Table;
use crate::algebra::{Matrix, ZZ};
use crate::{Control, Integer, Result};

/// A lattice that contains an order: it is spanned by the order and by the rows over the denominator.
pub(super) struct Overlattice {
    pub(super) rows: Matrix<Integer>,
    pub(super) denominator: Integer,
}

impl Overlattice {
    fn trivial(n: usize) -> Overlattice {
        Overlattice { rows: Matrix::identity(&ZZ, n), denominator: Integer::ONE }
    }

    /// The lower triangular basis of the sum of lattices with coprime denominators.
    pub(super) fn sum(n: usize, lattices: &[Overlattice]) -> Overlattice {
        if lattices.is_empty() {
            return Overlattice::trivial(n);
        }
        let denominator: Integer = lattices.iter().map(|lattice| lattice.denominator.clone()).product();
        let height = lattices.iter().map(|lattice| lattice.rows.rows()).max().unwrap_or(0);
        // By the Chinese remainder theorem, sums of rows span the same lattice.
        let mut rows = Matrix::zero(&ZZ, height, n);
        for lattice in lattices {
            let scale = &denominator / &lattice.denominator;
            for (i, row) in lattice.rows.iter_rows().enumerate() {
                rows.row_mut(i).iter_mut().zip(row).for_each(|(sum, a)| sum.add_mul(a, &scale));
            }
        }
        Overlattice { rows: rows.lower_hermite_form(&denominator), denominator }
    }
}

/// What work at q found.
pub(super) enum Enlargement {
    /// The exact table shows that the order is its own ring of multipliers: it is maximal at q, if q is prime.
    Stable,
    /// A larger order, found in limited precision. It is usually maximal at q.
    Larger(Overlattice),
    /// A proper divisor of q.
    Split(Integer),
}

/// Enlarges the order with this multiplication table, whose discriminant q divides `valuation` times.
pub(super) fn enlarge(
    products: &Matrix<Integer>,
    q: &Integer,
    valuation: u32,
    control: &Control,
) -> Result<Enlargement> {
    let new = match next_step(&ZZ, products, q, valuation) {
        Ok(new) => new,
        Err(Divisor(divisor)) => return Ok(Enlargement::Split(divisor)),
    };
    if new.dimension() == 0 {
        return Ok(Enlargement::Stable);
    }
    let digits = valuation.min((WORD_BITS as f64 * std::f64::consts::LN_2 / q.ln() - 1e-6) as u32);
    if digits >= valuation.min(10) {
        climb(Table::new(&WordResidues::modulo(&q.pow(digits)), products), new, q, digits, valuation, control)
    } else {
        climb(Table::new(&ZZ, products), new, q, u32::MAX, valuation, control)
    }
}

/// Takes rings of multipliers, the first given by `new`, while the table modulo q^`digits` stays right modulo q².
fn climb<R: Residues>(
    mut table: Table<R>,
    mut new: Subspace<Integer>,
    q: &Integer,
    digits: u32,
    mut valuation: u32,
    control: &Control,
) -> Result<Enlargement> {
    let (mut lattice, mut steps, mut depth) = (Overlattice::trivial(table.degree()), 0, 0);
    while new.dimension() > 0 {
        control.check()?;
        lattice.rows = new.completed(Integer::clone, Integer::ZERO, q.clone()).mul(&ZZ, &lattice.rows);
        if lattice.rows.entries().iter().all(|a| q.divides(a)) {
            lattice.rows = lattice.rows.map(|a| a / q);
        } else {
            (lattice.denominator, depth) = (lattice.denominator * q, depth + 1);
        }
        (steps, valuation) = (steps + 1, valuation.saturating_sub(2 * new.dimension() as u32));
        if valuation < 2 {
            break;
        }
        // An error made at any step grows by at most the square of the denominator of the later steps.
        if digits < 2 + 2 * steps.min(depth + 1) {
            break;
        }
        table = divide_basis(&table, &new, q);
        new = match next_step(&table.ring, &table.products, q, valuation) {
            Ok(new) => new,
            Err(Divisor(divisor)) => return Ok(Enlargement::Split(divisor)),
        };
    }
    Ok(Enlargement::Larger(lattice))
}

/// The [`multipliers`] for a table that is right modulo q².
fn next_step<S: Residues>(
    source: &S,
    products: &Matrix<S::Element>,
    q: &Integer,
    valuation: u32,
) -> std::result::Result<Subspace<Integer>, Divisor> {
    with_residues!(&(q * q), |ring| {
        let table = Table { products: products.map(|a| source.project(a, ring)), ring: ring.to_owned() };
        let Subspace { rows, pivots } = multipliers(&table, q, valuation)?;
        Ok(Subspace { rows: rows.map(|a| ring.lift(a)), pivots })
    })
}

/// The x modulo q with x·I ⊂ q·I, for I the radical of q, from the table modulo q².
fn multipliers<R: Residues>(
    table: &Table<R>,
    q: &Integer,
    valuation: u32,
) -> std::result::Result<Subspace<R::Element>, Divisor> {
    let (n, residues) = (table.degree(), table.modulo(q));
    let radical = residues.radical()?;
    // The valuation of the discriminant exceeds the dimension of the radical by at least that of the index.
    if radical.dimension() >= valuation as usize {
        return Ok(Subspace::zero(n));
    }
    let (field, ring, q) = (&residues.ring, &table.ring, table.ring.integer(q));
    // The coordinates of an element of I, modulo q, on the rows of the radical and the q·ωⱼ that complete them.
    let coordinates = |x: &[R::Element]| {
        let mut rest: Vec<R::Element> = radical.reduce(ring, x).iter().map(|a| R::shift_down(a, &q)).collect();
        radical.pivots.iter().for_each(|&j| rest[j] = field.convert(&x[j]));
        rest
    };
    // The condition for q ∈ I says that x ∈ I.
    let mut candidates = radical.clone();
    for generator in radical.rows.iter_rows() {
        let products = candidates.rows.mul(ring, &table.multiplication_matrix(generator));
        let images = Matrix::from_rows(n, products.iter_rows().map(coordinates));
        if images.entries().iter().any(|a| !field.is_zero(a)) {
            candidates = Subspace::kernel(field, &candidates.rows, &images)?;
        }
        if candidates.dimension() == 0 {
            break;
        }
    }
    Ok(candidates)
}

/// The table after each row of `new`, divided by q, replaces the basis element at its pivot.
fn divide_basis<R: Residues>(table: &Table<R>, new: &Subspace<Integer>, q: &Integer) -> Table<R> {
    let (ring, n, q) = (&table.ring, table.degree(), table.ring.integer(q));
    let numerators = new.completed(|a| ring.integer(a), ring.zero(), ring.one());
    let mut old = new.completed(|a| ring.integer(&-a), ring.zero(), ring.one());
    new.pivots.iter().for_each(|&j| old[(j, j)] = q.clone());
    let mut table = table.change_basis(&numerators, &old);
    for &i in &new.pivots {
        table.products.row_mut(i).iter_mut().for_each(|a| *a = R::shift_down(a, &q));
        for j in 0..n {
            table.products.row_mut(j)[i * n..][..n].iter_mut().for_each(|a| *a = R::shift_down(a, &q));
        }
    }
    table
}
