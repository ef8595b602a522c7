//! Orders in a simple algebra over Q, whose centre may be a number field, and the ways to enlarge them.

use super::table::{Table, add_multiple};
use crate::algebra::{Matrix, QQ, Ring, ZZ};
use crate::{Error, Integer, Rational, Result};

/// A subspace of Λ/pΛ: an echelon basis and its pivots. It stands for its preimage in Λ.
pub(super) type Subspace = (Matrix<Integer>, Vec<usize>);

/// An order Λ in an algebra of degree n over its centre.
#[derive(Clone, Debug)]
pub(super) struct Order {
    pub table: Table<Integer>,
    pub degree: usize,
    /// The basis, in the coordinates of the algebra, is `basis` / `denominator`.
    pub basis: Matrix<Integer>,
    pub denominator: Integer,
}

impl Order {
    /// The order that the basis of the algebra spans.
    pub fn spanned(table: Table<Integer>, degree: usize) -> Self {
        let basis = Matrix::identity(&ZZ, table.dimension());
        Order { table, degree, basis, denominator: Integer::ONE }
    }

    /// The left order of the lattice that the basis of the algebra spans.
    pub fn of_lattice(table: &Table<Rational>, degree: usize) -> Result<Self> {
        let (products, denominator) = table.products.clear_denominators();
        let n = table.dimension();
        // x stabilises the lattice if it pairs integrally with each condition.
        let conditions = Matrix::from_entries(n, n * n, products.entries().to_vec()).transpose();
        let (one, scale) = Rational::clear_denominators(&table.one);
        let (dual, index) = inverse(&conditions.hermite_form_mod(&(&denominator * &scale)).transpose())?;
        let basis = dual.scale(&ZZ, &denominator).lll().0;
        let (basis, index) = without_content(basis, index);
        let table = rebase(&Table { products, one }, (&denominator, &scale), &basis, &index)?;
        Ok(Order { table, degree, basis, denominator: index })
    }

    pub fn dimension(&self) -> usize {
        self.table.dimension()
    }

    /// The reduced traces of the basis, taken down to Q.
    pub fn traces(&self) -> Vec<Integer> {
        self.table.traces(&ZZ).iter().map(|trace| trace / Integer::from(self.degree)).collect()
    }

    /// The Gram matrix of Trd(xy).
    pub fn trace_form(&self) -> Matrix<Integer> {
        self.table.pairing(&ZZ, &self.traces())
    }

    /// The discriminant of \[CFOSS III, §6.4\].
    pub fn discriminant(&self) -> Integer {
        self.trace_form().determinant(&ZZ).abs()
    }

    /// The coordinates of an element of the algebra on the basis of the order.
    pub fn coordinates(&self, x: &[Rational]) -> Result<Vec<Rational>> {
        let (inverse, index) = inverse(&self.basis)?;
        let scale = Rational::new(&self.denominator, index);
        Ok(inverse.to_rational().combine_rows(&QQ, x).iter().map(|c| c * &scale).collect())
    }

    /// The same order with another basis.
    pub fn with_basis(&self, rows: &Matrix<Integer>) -> Result<Self> {
        let table = rebase(&self.table, (&Integer::ONE, &Integer::ONE), rows, &Integer::ONE)?;
        Ok(Order {
            table,
            degree: self.degree,
            basis: rows.mul(&ZZ, &self.basis),
            denominator: self.denominator.clone(),
        })
    }

    /// The left order of the two-sided ideal with this basis.
    pub fn left_order(&self, ideal: &Matrix<Integer>) -> Result<Self> {
        let (inverse, index) = inverse(ideal)?;
        let in_ideal = |rows: Matrix<Integer>| rows.mul(&ZZ, &inverse).map(|c| Rational::new(c, &index));
        let one = in_ideal(Matrix::from_rows(self.dimension(), [self.table.one.clone()])).row(0).to_vec();
        let table = Table { products: in_ideal(self.table.products_of(&ZZ, ideal)), one };
        let order = Order::of_lattice(&table, self.degree)?;
        let basis = order.basis.mul(&ZZ, ideal).mul(&ZZ, &self.basis);
        let (basis, denominator) = without_content(basis, &order.denominator * &self.denominator);
        Ok(Order { basis, denominator, ..order })
    }

    /// Passes to the order Λ + V/p. Only the basis elements at the pivots of V change, so the work is sparse.
    pub fn adjoin(&mut self, (vectors, pivots): &Subspace, p: &Integer) {
        let n = self.dimension();
        let vectors = vectors.map(|c| c.mod_centred(p));
        let products = &mut self.table.products;
        for (v, &pivot) in vectors.iter_rows().zip(pivots) {
            let others = || v.iter().enumerate().filter(|(i, c)| *i != pivot && !c.is_zero());
            for (i, c) in others() {
                add_row(&mut self.basis, pivot, c, i);
                (0..n).for_each(|j| add_row(products, pivot * n + j, c, i * n + j));
            }
            for (j, c) in others() {
                (0..n).for_each(|i| add_row(products, i * n + pivot, c, i * n + j));
            }
            let minus: Vec<(usize, Integer)> = others().map(|(i, c)| (i, -c)).collect();
            for row in products.entries_mut().chunks_mut(n).chain([&mut self.table.one[..]]) {
                let leading = std::mem::replace(&mut row[pivot], Integer::ZERO);
                minus.iter().for_each(|(i, c)| row[*i].add_mul(c, &leading));
                row[pivot] = leading * p;
            }
        }
        for (&pivot, i) in pivots.iter().flat_map(|pivot| (0..n).map(move |i| (pivot, i))) {
            for row in [pivot * n + i, i * n + pivot] {
                products.row_mut(row).iter_mut().for_each(|c| *c /= p);
            }
        }
        for i in (0..n).filter(|i| !pivots.contains(i)) {
            self.basis.row_mut(i).iter_mut().for_each(|c| *c *= p);
        }
        self.denominator *= p;
        if self.basis.entries().iter().all(|c| p.divides(c)) {
            self.basis.entries_mut().iter_mut().for_each(|c| *c /= p);
            self.denominator /= p;
        }
    }
}

/// Adds c times row `source` to another row.
fn add_row(a: &mut Matrix<Integer>, target: usize, c: &Integer, source: usize) {
    let n = a.columns();
    let (low, high) = a.entries_mut().split_at_mut(target.max(source) * n);
    let (low, high) = (&mut low[target.min(source) * n..][..n], &mut high[..n]);
    if target < source { add_multiple(&ZZ, low, c, high) } else { add_multiple(&ZZ, high, c, low) }
}

/// The table for the basis `rows` / `denominator`, from one whose products and 1 are to be divided by `scales`.
fn rebase(
    table: &Table<Integer>,
    scales: (&Integer, &Integer),
    rows: &Matrix<Integer>,
    denominator: &Integer,
) -> Result<Table<Integer>> {
    let (inverse, index) = inverse(rows)?;
    let divide = |a: Matrix<Integer>, d: Integer| a.try_map(|c| d.divides(c).then(|| c / &d));
    let products = divide(table.products_of(&ZZ, rows).mul(&ZZ, &inverse), &index * denominator * scales.0);
    let one = Matrix::from_rows(rows.rows(), [inverse.combine_rows(&ZZ, &table.one)]).scale(&ZZ, denominator);
    let (products, one) = products.zip(divide(one, index * scales.1)).ok_or_else(|| Error::internal("not an order"))?;
    Ok(Table { products, one: one.row(0).to_vec() })
}

pub(super) fn inverse(a: &Matrix<Integer>) -> Result<(Matrix<Integer>, Integer)> {
    let inverse = a.is_square().then(|| a.scaled_inverse()).flatten();
    let (inverse, denominator) =
        inverse.ok_or_else(|| Error::internal("a lattice in an algebra has too low a rank"))?;
    Ok(without_content(inverse, denominator))
}

fn without_content(numerators: Matrix<Integer>, denominator: Integer) -> (Matrix<Integer>, Integer) {
    let content = Integer::content(numerators.entries().iter().chain([&denominator]));
    (numerators.map(|c| c / &content), denominator / &content)
}

/// Replaces a row by its class modulo a subspace over Z: zero at the pivots. Returns the entries that were there.
pub(super) fn reduce_row(row: &mut [Integer], (basis, pivots): &Subspace) -> Vec<Integer> {
    let leading: Vec<Integer> = pivots.iter().map(|&pivot| row[pivot].clone()).collect();
    for (b, c) in basis.iter_rows().zip(&leading).filter(|(_, c)| !c.is_zero()) {
        add_multiple(&ZZ, row, &ZZ.neg(c), b);
    }
    leading
}
