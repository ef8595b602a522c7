//! FLINT's algorithms on matrices over Z, Q and F_p.
//!
//! Safety throughout: a `Matrix<Integer>` or `Matrix<Rational>` stores its rows as FLINT does, so FLINT works
//! on it in place through a view. A view from a shared reference is only read. Shapes are checked first.

use super::{Integer, Matrix, Poly, Rational};
use flint_sys::fmpq_mat::*;
use flint_sys::fmpq_types::fmpq_mat_struct;
use flint_sys::fmpz_lll::{fmpz_lll, fmpz_lll_context_init_default};
use flint_sys::fmpz_mat::*;
use flint_sys::fmpz_types::fmpz_mat_struct;
use flint_sys::nmod_mat::{nmod_mat_clear, nmod_mat_init, nmod_mat_rref};
use std::mem::MaybeUninit;

macro_rules! views {
    ($entry:ty, $raw:ident) => {
        impl Matrix<$entry> {
            pub(in crate::flint) fn view(&self) -> $raw {
                let (r, c) = (self.rows() as i64, self.columns() as i64);
                $raw { entries: self.entries().as_ptr().cast_mut().cast(), r, c, stride: c }
            }

            fn view_mut(&mut self) -> $raw {
                let (r, c) = (self.rows() as i64, self.columns() as i64);
                $raw { entries: self.entries_mut().as_mut_ptr().cast(), r, c, stride: c }
            }

            /// What `write` makes of this matrix. FLINT is not asked about an empty one.
            fn rewritten<T>(mut self, write: impl FnOnce(*mut $raw) -> T) -> Self {
                if !self.entries().is_empty() {
                    let mut view = self.view_mut();
                    write(&mut view);
                    assert_eq!(view.entries, self.view().entries, "FLINT replaced the entries of a view");
                    self.entries().iter().for_each(<$entry>::assert_canonical);
                }
                self
            }

            /// The value that `write` stores in a fresh zero matrix.
            fn build<T>(rows: usize, columns: usize, write: impl FnOnce(*mut $raw) -> T) -> Self {
                Matrix::filled(rows, columns, <$entry>::ZERO).rewritten(write)
            }
        }
    };
}
views!(Integer, fmpz_mat_struct);
views!(Rational, fmpq_mat_struct);

pub(crate) fn integer_product(a: &Matrix<Integer>, b: &Matrix<Integer>) -> Matrix<Integer> {
    assert_eq!(a.columns(), b.rows(), "the shapes do not match");
    // SAFETY: see the module.
    let product = |r| (a.columns() > 0).then(|| unsafe { fmpz_mat_mul(r, &a.view(), &b.view()) });
    Matrix::<Integer>::build(a.rows(), b.columns(), product)
}

pub(crate) fn rational_product(a: &Matrix<Rational>, b: &Matrix<Rational>) -> Matrix<Rational> {
    assert_eq!(a.columns(), b.rows(), "the shapes do not match");
    // SAFETY: see the module.
    let product = |r| (a.columns() > 0).then(|| unsafe { fmpq_mat_mul(r, &a.view(), &b.view()) });
    Matrix::<Rational>::build(a.rows(), b.columns(), product)
}

pub(crate) fn integer_determinant(a: &Matrix<Integer>) -> Integer {
    assert!(a.is_square(), "the matrix is not square");
    // SAFETY: see the module.
    Integer::build(|r| unsafe { fmpz_mat_det(r, &a.view()) })
}

pub(crate) fn rational_determinant(a: &Matrix<Rational>) -> Rational {
    assert!(a.is_square(), "the matrix is not square");
    // SAFETY: see the module.
    Rational::build(|r| unsafe { fmpq_mat_det(r, &a.view()) })
}

pub(crate) fn integer_characteristic_polynomial(a: &Matrix<Integer>) -> Poly<Integer> {
    assert!(a.is_square(), "the matrix is not square");
    // SAFETY: see the module.
    Poly::build(|r| unsafe { fmpz_mat_charpoly(r, &a.view()) })
}

pub(crate) fn rational_echelon_form(a: &Matrix<Rational>) -> Matrix<Rational> {
    // SAFETY: see the module.
    Matrix::<Rational>::build(a.rows(), a.columns(), |r| unsafe { fmpq_mat_rref(r, &a.view()) })
}

/// The reduced row echelon form modulo the prime `p`.
pub(crate) fn word_echelon_form(a: &Matrix<Integer>, p: u64) -> Matrix<Integer> {
    assert!(p > 1, "the modulus must be a prime");
    let mut raw = MaybeUninit::uninit();
    // SAFETY: the word matrix is initialised with the shape of `a`, and cleared once.
    Matrix::<Integer>::build(a.rows(), a.columns(), |r| unsafe {
        nmod_mat_init(raw.as_mut_ptr(), a.rows() as i64, a.columns() as i64, p);
        fmpz_mat_get_nmod_mat(raw.as_mut_ptr(), &a.view());
        nmod_mat_rref(raw.as_mut_ptr());
        fmpz_mat_set_nmod_mat_unsigned(r, raw.as_ptr());
        nmod_mat_clear(raw.as_mut_ptr());
    })
}

impl Matrix<Integer> {
    fn scalar(n: usize, a: &Integer) -> Self {
        Matrix::from_fn(n, n, |i, j| if i == j { a.clone() } else { Integer::ZERO })
    }

    /// The upper triangular Hermite basis of the lattice spanned by the rows, without zero rows.
    pub(crate) fn hermite_form(&self) -> Matrix<Integer> {
        // SAFETY: see the module.
        let form = Self::build(self.rows(), self.columns(), |r| unsafe { fmpz_mat_hnf(r, &self.view()) });
        let rank = form.iter_rows().take_while(|row| row.iter().any(|a| !a.is_zero())).count();
        form.top_rows(rank)
    }

    /// The square Hermite basis of the lattice spanned by the rows and by `modulus`·Zⁿ.
    pub(crate) fn hermite_form_mod(&self, modulus: &Integer) -> Matrix<Integer> {
        assert!(modulus.sign() > 0, "the modulus must be positive");
        let (n, multiples) = (self.columns(), Matrix::scalar(self.columns(), modulus));
        if modulus.is_one() {
            return multiples;
        }
        let entries = self.entries().iter().map(|a| a % modulus).chain(multiples.entries().iter().cloned());
        let generators = Matrix::from_entries(self.rows() + n, n, entries.collect());
        // SAFETY: with the last rows the rank is full, and each elementary divisor divides the modulus.
        generators.rewritten(|r| unsafe { fmpz_mat_hnf_modular_eldiv(r, modulus.as_ptr()) }).top_rows(n)
    }

    /// `(U·self, U)` with U unimodular and the rows of U·self LLL-reduced. Zero rows come first.
    pub(crate) fn lll(&self) -> (Matrix<Integer>, Matrix<Integer>) {
        let (mut transformation, mut context) = (Matrix::scalar(self.rows(), &Integer::ONE), MaybeUninit::uninit());
        // SAFETY: the context is initialised before use, and U has as many rows as the basis.
        let mut reduced = self.clone().rewritten(|r| unsafe {
            fmpz_lll_context_init_default(context.as_mut_ptr());
            fmpz_lll(r, &mut transformation.view_mut(), context.as_ptr());
        });
        transformation.entries().iter().for_each(Integer::assert_canonical);
        // FLINT turns the relations among the rows into zero rows, but its manual does not say where it puts them.
        let mut zeros = 0;
        for i in 0..self.rows() {
            if reduced.row(i).iter().all(Integer::is_zero) {
                for j in (zeros..i).rev() {
                    reduced.swap_rows(j, j + 1);
                    transformation.swap_rows(j, j + 1);
                }
                zeros += 1;
            }
        }
        (reduced, transformation)
    }

    /// `(B, d)` with inverse B / d and d > 0, unless the matrix is singular.
    pub(crate) fn scaled_inverse(&self) -> Option<(Matrix<Integer>, Integer)> {
        assert!(self.is_square(), "the matrix is not square");
        let mut inverse = Matrix::filled(self.rows(), self.rows(), Integer::ZERO);
        // SAFETY: see the module.
        let denominator =
            Integer::try_build(|r| unsafe { fmpz_mat_inv(&mut inverse.view_mut(), r, &self.view()) != 0 })?;
        inverse.entries().iter().for_each(Integer::assert_canonical);
        Some(if denominator.sign() < 0 { (inverse.map(|a| -a), -denominator) } else { (inverse, denominator) })
    }
}
