//! FLINT's algorithms on matrices over Z, Q and F_p.
//!
//! Safety throughout: a `Matrix<Integer>` or `Matrix<Rational>` stores its rows as FLINT does, so FLINT works
//! on it in place through a view. A view from a shared reference is only read. Shapes are checked first.

use super::{Integer, Rational};
use crate::algebra::{Matrix, Poly, QQ, ZZ};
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

            pub(in crate::flint) fn view_mut(&mut self) -> $raw {
                let (r, c) = (self.rows() as i64, self.columns() as i64);
                $raw { entries: self.entries_mut().as_mut_ptr().cast(), r, c, stride: c }
            }
        }
    };
}
views!(Integer, fmpz_mat_struct);
views!(Rational, fmpq_mat_struct);

pub(crate) fn integer_product(a: &Matrix<Integer>, b: &Matrix<Integer>) -> Matrix<Integer> {
    assert_eq!(a.columns(), b.rows(), "the shapes do not match");
    let mut product = Matrix::zero(&ZZ, a.rows(), b.columns());
    // SAFETY: see the module.
    unsafe { fmpz_mat_mul(&mut product.view_mut(), &a.view(), &b.view()) };
    product
}

pub(crate) fn rational_product(a: &Matrix<Rational>, b: &Matrix<Rational>) -> Matrix<Rational> {
    assert_eq!(a.columns(), b.rows(), "the shapes do not match");
    let mut product = Matrix::zero(&QQ, a.rows(), b.columns());
    // SAFETY: see the module.
    unsafe { fmpq_mat_mul(&mut product.view_mut(), &a.view(), &b.view()) };
    product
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
    let mut reduced = Matrix::zero(&QQ, a.rows(), a.columns());
    // SAFETY: see the module.
    unsafe { fmpq_mat_rref(&mut reduced.view_mut(), &a.view()) };
    reduced
}

/// The reduced row echelon form modulo the prime `p`.
pub(crate) fn word_echelon_form(a: &Matrix<Integer>, p: u64) -> Matrix<Integer> {
    assert!(p > 1, "the modulus must be a prime");
    let mut reduced = Matrix::zero(&ZZ, a.rows(), a.columns());
    let mut raw = MaybeUninit::uninit();
    // SAFETY: the word matrix is initialised with the shape of `a`, and cleared once.
    unsafe {
        nmod_mat_init(raw.as_mut_ptr(), a.rows() as i64, a.columns() as i64, p);
        fmpz_mat_get_nmod_mat(raw.as_mut_ptr(), &a.view());
        nmod_mat_rref(raw.as_mut_ptr());
        fmpz_mat_set_nmod_mat_unsigned(&mut reduced.view_mut(), raw.as_ptr());
        nmod_mat_clear(raw.as_mut_ptr());
    }
    reduced
}

impl Matrix<Integer> {
    /// The upper triangular Hermite basis of the lattice spanned by the rows, without zero rows.
    pub(crate) fn hermite_form(&self) -> Matrix<Integer> {
        let mut form = Matrix::zero(&ZZ, self.rows(), self.columns());
        if !self.entries().is_empty() {
            // SAFETY: see the module.
            unsafe { fmpz_mat_hnf(&mut form.view_mut(), &self.view()) };
        }
        let rank = form.iter_rows().take_while(|row| row.iter().any(|a| !a.is_zero())).count();
        form.top_rows(rank)
    }

    /// The square Hermite basis of the lattice spanned by the rows and by `modulus`·Zⁿ.
    pub(crate) fn hermite_form_mod(&self, modulus: &Integer) -> Matrix<Integer> {
        assert!(modulus.sign() > 0, "the modulus must be positive");
        let n = self.columns();
        let mut form = Matrix::from_fn(self.rows().max(n), n, |i, j| {
            if i < self.rows() { &self[(i, j)] % modulus } else { Integer::ZERO }
        });
        // SAFETY: the modulus is positive and there are at least as many rows as columns.
        unsafe { fmpz_mat_hnf_modular_eldiv(&mut form.view_mut(), modulus.as_ptr()) };
        form.top_rows(n)
    }

    /// `(U·self, U)` with U unimodular and the rows of U·self LLL-reduced. Zero rows come first.
    pub(crate) fn lll(&self) -> (Matrix<Integer>, Matrix<Integer>) {
        let (mut reduced, mut transformation) = (self.clone(), Matrix::identity(&ZZ, self.rows()));
        if !self.entries().is_empty() {
            let mut context = MaybeUninit::uninit();
            // SAFETY: the context is initialised before use, and U has as many rows as the basis.
            unsafe {
                fmpz_lll_context_init_default(context.as_mut_ptr());
                fmpz_lll(&mut reduced.view_mut(), &mut transformation.view_mut(), context.as_ptr());
            }
        }
        (reduced, transformation)
    }

    /// `(B, d)` with inverse B / d and d > 0, unless the matrix is singular.
    pub(crate) fn scaled_inverse(&self) -> Option<(Matrix<Integer>, Integer)> {
        assert!(self.is_square(), "the matrix is not square");
        let (mut inverse, mut denominator) = (Matrix::zero(&ZZ, self.rows(), self.rows()), Integer::ZERO);
        // SAFETY: see the module.
        let invertible = unsafe { fmpz_mat_inv(&mut inverse.view_mut(), denominator.as_mut_ptr(), &self.view()) } != 0;
        invertible
            .then(|| if denominator.sign() < 0 { (inverse.map(|a| -a), -denominator) } else { (inverse, denominator) })
    }
}
