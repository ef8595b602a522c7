//! From a zero divisor to matrices \[CFOSS III, §6.3\].

use super::Algebra;
use super::table::{Table, add_multiple, columns};
use crate::algebra::{Field, Matrix, Random, Ring};
use crate::{Control, Error, Result};

/// Random choices tried before giving up. Each succeeds with probability above 1/50 even over F₂.
const TRIES: usize = 4000;

impl<F: Field> Algebra<F> {
    /// The matrices of the basis acting on a simple module, found from a zero divisor x.
    ///
    /// This succeeds whenever the degree is prime or x has rank 1. Otherwise the rank may stop at a proper divisor
    /// of the degree; that does not show the algebra to be split, and the error is [`Error::GaveUp`].
    pub(crate) fn split_by_zero_divisor(&self, x: &[F::Element], control: &Control) -> Result<Vec<Matrix<F::Element>>> {
        let (n, mut rank) = (self.degree(), self.rank(x)?);
        if rank == 0 || rank == n && n > 1 {
            return Err(Error::invalid("the element is not a zero divisor"));
        }
        let (mut x, mut random) = (x.to_vec(), Random::new(0));
        for _ in 0..TRIES {
            control.check()?;
            if rank == 1 {
                return Ok(self.table.action(self.field(), &self.table.right(self.field(), &x)));
            } else if n % rank == 0 {
                break;
            }
            let y = self.complement(&x, n / rank, &mut random);
            let new_rank = self.rank(&y)?;
            if new_rank < rank {
                (x, rank) = (y, new_rank);
            }
        }
        Err(Error::GaveUp(format!("a zero divisor of rank {rank} does not split an algebra of degree {n}")))
    }

    /// A nonzero element that kills a sum of `copies` elements a·x·b: a step of Euclid's algorithm on the ranks.
    fn complement(&self, x: &[F::Element], copies: usize, random: &mut Random) -> Vec<F::Element> {
        let (k, mut sum) = (self.field(), x.to_vec());
        for _ in 1..copies {
            let term = self.table.mul(k, &self.table.mul(k, &self.random(random), x), &self.random(random));
            add_multiple(k, &mut sum, &k.one(), &term);
        }
        self.table.right(k, &sum).left_kernel(k).row(0).to_vec()
    }

    /// A zero divisor that is a polynomial in x, if the minimal polynomial of x is reducible. A root is preferred.
    pub(super) fn zero_divisor_from(&self, x: &[F::Element]) -> Result<Option<Vec<F::Element>>> {
        let (k, minimal) = (self.field(), self.minimal_polynomial(x)?);
        let factor = k.factor(&minimal)?.into_iter().map(|(g, _)| g).min_by_key(|g| g.degree());
        let cofactor = factor.and_then(|g| minimal.div_rem(k, &g)).map(|(quotient, _)| quotient);
        Ok(cofactor.filter(|h| h.degree() > Some(0)).map(|h| self.table.evaluate(k, &h, x)))
    }

    /// An element of rank 1 in an algebra over a finite field: a random matrix often has a simple eigenvalue.
    pub(super) fn random_rank_one(&self, control: &Control) -> Result<Vec<F::Element>> {
        let mut random = Random::new(0);
        for _ in 0..TRIES {
            control.check()?;
            let x = self.random(&mut random);
            let x = self.zero_divisor_from(&x)?.unwrap_or(x);
            if self.rank(&x)? == 1 {
                return Ok(x);
            }
        }
        Err(Error::GaveUp("no random element had a simple eigenvalue".into()))
    }
}

impl<T: Clone> Table<T> {
    /// The matrices of the basis on the left ideal spanned by the rows, in its echelon basis.
    fn action(&self, k: &impl Field<Element = T>, ideal: &Matrix<T>) -> Vec<Matrix<T>> {
        let (basis, pivots) = ideal.echelon_form(k);
        self.action_on_columns(k, &basis, &pivots)
    }

    /// For each eᵢ, the matrix whose column j holds the chosen coordinates of eᵢ·(row j).
    pub fn action_on_columns(&self, k: &impl Ring<Element = T>, rows: &Matrix<T>, chosen: &[usize]) -> Vec<Matrix<T>> {
        let images: Vec<_> = rows.iter_rows().map(|row| columns(&self.right(k, row), chosen)).collect();
        let matrix = |i| Matrix::from_fn(chosen.len(), rows.rows(), |r, j| images[j][(i, r)].clone());
        (0..self.dimension()).map(matrix).collect()
    }
}
