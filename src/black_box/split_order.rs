//! The Black Box in the form that a descent meets: an order over Q or a base field K, with its real and complex
//! matrices. It is made maximal, and a short vector of the result is a zero divisor \[CFOSS III, §6.4–6.5\].

use super::archimedean::{Centre, reduced_basis};
use super::order::Order;
use super::rational::minimal_ideal;
use super::singular::{MatrixLattice, combinations};
use super::table::Table;
use crate::algebra::{Matrix, QQ, Ring, ZZ, reduce_basis};
use crate::number_field::MaximalOrder;
use crate::{Ball, Control, Error, Integer, Result};

/// A field that needs more has, on most curves, a Selmer group that is out of reach.
const MAX_METRICS: u32 = 200_000;

/// A maximal order above a given one, in a split algebra of odd prime degree n.
pub(crate) struct SplitOrder {
    given: Table<Integer>,
    order: Order,
    centre: MaximalOrder,
    /// The index of the given order.
    pub(crate) index: Integer,
}

/// A basis over K of a left ideal of rank n. Its elements have rank 1, and all have the same kernel.
pub(crate) struct Module {
    /// The coordinates on the basis of the given order, up to a common factor.
    pub(crate) rows: Matrix<Integer>,
    /// The index of the lattice that they span in one that the maximal order keeps. Over Q it is 1.
    pub(crate) index: Integer,
}

impl SplitOrder {
    /// The maximal order, unless the algebra ramifies. The basis of the given one over Z starts with that of the `centre`.
    ///
    /// `products` is as in [`Algebra::new`](super::Algebra::new), and is trusted to be associative. The `primes` should
    /// include those where the order is not maximal; any others are found by factoring.
    pub(crate) fn new(
        products: Matrix<Integer>,
        centre: &MaximalOrder,
        primes: &[Integer],
        control: &Control,
    ) -> Result<Option<Self>> {
        let (rank, size) = (products.columns(), products.columns() / centre.degree());
        let given = Table { products, one: (0..rank).map(|i| ZZ.int((i == 0).into())).collect() };
        let mut order = Order::spanned(given.clone(), size.isqrt());
        if !order.maximise(&centre.discriminant().abs().pow(size as u32), primes, control)?.is_empty() {
            return Ok(None);
        }
        let index = order.denominator.pow(rank as u32) / order.basis.determinant(&ZZ).abs();
        Ok(Some(SplitOrder { given, order, centre: centre.clone(), index }))
    }

    /// A reduced simple module, from the matrices of the given basis as real vectors, unless those are too coarse.
    pub(crate) fn simple_module(&self, vectors: &Matrix<Ball>, control: &Control) -> Result<Option<Module>> {
        let (order, real) = (&self.order, combinations(&self.order.basis, vectors));
        let ideal = if self.centre.degree() == 1 {
            match reduce_basis(&real).and_then(|short| minimal_ideal(order, &short).ok()) {
                Some(ideal) => ideal,
                None => minimal_ideal(order, &reduced_basis(order, &Centre::rationals(order), control)?.0)?,
            }
        } else {
            let Some(lattice) = MatrixLattice::new(order.degree, self.centre.field().signature().0, &real) else {
                return Ok(None);
            };
            let ideal = lattice.find_singular(MAX_METRICS, control, |x| Ok(self.minimal_ideal_of(x)))?;
            ideal.ok_or_else(|| {
                Error::GaveUp(
                    "the base field is too large: no short vector of a maximal order is a zero divisor".into(),
                )
            })?
        };
        let lattice = ideal.mul(&ZZ, &order.basis).lll().0;
        let change = reduce_basis(&combinations(&lattice, vectors));
        self.free_part(change.map_or_else(|| lattice.clone(), |change| change.mul(&ZZ, &lattice))).map(Some)
    }

    /// The left ideal of x or its left annihilator, if one of them is minimal.
    fn minimal_ideal_of(&self, x: &[Integer]) -> Option<Matrix<Integer>> {
        let (rank, wanted) = (self.order.dimension(), self.order.dimension() / self.order.degree);
        let (images, change) = self.order.table.right(&ZZ, x).lll();
        match images.iter_rows().take_while(|row| row.iter().all(Integer::is_zero)).count() {
            nullity if nullity == wanted => Some(change.top_rows(wanted)),
            nullity if nullity == rank - wanted => {
                Some(Matrix::from_rows(rank, images.iter_rows().skip(nullity).map(<[_]>::to_vec)))
            }
            _ => None,
        }
    }

    /// The first rows of a lattice that are independent over K.
    fn free_part(&self, lattice: Matrix<Integer>) -> Result<Module> {
        let d = self.centre.degree();
        if d == 1 {
            return Ok(Module { rows: lattice, index: Integer::ONE });
        }
        let [mut rows, mut span] = [0; 2].map(|_| Matrix::from_rows(lattice.columns(), []));
        for row in lattice.iter_rows() {
            if span.rows() < lattice.rows()
                && span.stack(&Matrix::from_rows(row.len(), [row.to_vec()])).to_rational().rank(&QQ) > span.rows()
            {
                span = span.stack(&self.given.right(&ZZ, row).top_rows(d));
                rows.push_row(row.to_vec());
            }
        }
        let [inner, outer] = [&span, &lattice].map(|basis| basis.mul(&ZZ, &basis.transpose()).determinant(&ZZ));
        let index = (inner / outer)
            .exact_root(2)
            .ok_or_else(|| Error::internal("a left ideal is no module over the centre"))?;
        Ok(Module { rows, index })
    }
}
