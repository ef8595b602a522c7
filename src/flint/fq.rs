//! FLINT's arithmetic in the finite fields F_q.
//!
//! Safety throughout: an `fq` is an `fmpz_poly`, so FLINT reads an element through a view. Every element is reduced
//! before FLINT sees it. Results are written to values that FLINT owns, and then copied.

use super::poly::copy_integers;
use super::{Integer, Matrix, Poly};
use flint_sys::fmpz_mod::{fmpz_mod_ctx_clear, fmpz_mod_ctx_init};
use flint_sys::fmpz_mod_poly::{fmpz_mod_poly_clear, fmpz_mod_poly_init, fmpz_mod_poly_set_fmpz_poly};
use flint_sys::fmpz_poly::fmpz_poly_set;
use flint_sys::fq::{fq_ctx_clear, fq_ctx_init_modulus, fq_inv, fq_mul, fq_reduce};
use flint_sys::fq_types::{fq_ctx_struct, fq_mat_struct, fq_poly_factor_struct, fq_poly_struct, fq_struct};
use std::borrow::Cow;
use std::mem::MaybeUninit;

// FLINT generates these from templates, for which flint-sys has no declarations.
unsafe extern "C" {
    fn fq_mat_init(a: *mut fq_mat_struct, rows: i64, columns: i64, k: *const fq_ctx_struct);
    fn fq_mat_clear(a: *mut fq_mat_struct, k: *const fq_ctx_struct);
    fn fq_mat_mul(c: *mut fq_mat_struct, a: *const fq_mat_struct, b: *const fq_mat_struct, k: *const fq_ctx_struct);
    fn fq_mat_rref(b: *mut fq_mat_struct, a: *const fq_mat_struct, k: *const fq_ctx_struct) -> i64;
    fn fq_poly_clear(f: *mut fq_poly_struct, k: *const fq_ctx_struct);
    fn fq_poly_mul(h: *mut fq_poly_struct, f: *const fq_poly_struct, g: *const fq_poly_struct, k: *const fq_ctx_struct);
    fn fq_poly_factor_init(list: *mut fq_poly_factor_struct, k: *const fq_ctx_struct);
    fn fq_poly_factor_clear(list: *mut fq_poly_factor_struct, k: *const fq_ctx_struct);
    fn fq_poly_factor(
        list: *mut fq_poly_factor_struct,
        leading: *mut fq_struct,
        f: *const fq_poly_struct,
        k: *const fq_ctx_struct,
    );
}

type Element = Poly<Integer>;

/// The field F_p\[t\]/(f). Its operations accept any polynomial in t, and return reduced ones.
pub(crate) struct Fq {
    raw: Box<fq_ctx_struct>,
    p: Integer,
    degree: usize,
}

// SAFETY: the context owns its memory, and FLINT only reads it after initialisation.
unsafe impl Send for Fq {}
// SAFETY: as for `Send`.
unsafe impl Sync for Fq {}

impl Drop for Fq {
    fn drop(&mut self) {
        // SAFETY: the context was initialised, and is not used again.
        unsafe { fq_ctx_clear(&mut *self.raw) }
    }
}

impl Fq {
    /// The field for a prime and a monic polynomial that is irreducible modulo it.
    pub(crate) fn new(p: &Integer, modulus: &Element) -> Self {
        let degree = modulus.degree().unwrap_or(0);
        assert!(*p > 1 && degree > 0 && modulus.coefficients()[degree].is_one(), "not the modulus of a field");
        let (mut ring, mut f, mut raw) = (MaybeUninit::uninit(), MaybeUninit::uninit(), Box::new_uninit());
        // SAFETY: p is a prime and the modulus is irreducible. The field copies both, and they are cleared once.
        let raw = unsafe {
            fmpz_mod_ctx_init(ring.as_mut_ptr(), p.as_ptr());
            fmpz_mod_poly_init(f.as_mut_ptr(), ring.as_ptr());
            fmpz_mod_poly_set_fmpz_poly(f.as_mut_ptr(), &modulus.view(), ring.as_ptr());
            fq_ctx_init_modulus(raw.as_mut_ptr(), f.as_ptr(), ring.as_ptr(), c"t".as_ptr());
            fmpz_mod_poly_clear(f.as_mut_ptr(), ring.as_ptr());
            fmpz_mod_ctx_clear(ring.as_mut_ptr());
            raw.assume_init()
        };
        Fq { raw, p: p.clone(), degree }
    }

    /// The remainder modulo p and f.
    pub(crate) fn reduce(&self, a: &Element) -> Element {
        // FLINT divides by a precomputed inverse of f, which is right only up to twice its degree.
        let horner = |high: Element, low: &[Integer]| {
            let residues = low.iter().map(|c| c % &self.p);
            let a = Poly::from_integers(residues.chain(high.coefficients().iter().cloned()).collect());
            // SAFETY: see the module.
            Poly::build(|r| unsafe {
                fmpz_poly_set(r, &a.view());
                fq_reduce(r, self.raw());
            })
        };
        let (low, top) = a.coefficients().split_at(a.coefficients().len().saturating_sub(2 * self.degree));
        low.rchunks(self.degree).fold(horner(Poly::zero(), top), horner)
    }

    /// The same, without a copy if the element is reduced.
    pub(crate) fn reduced<'a>(&self, a: &'a Element) -> Cow<'a, Element> {
        let c = a.coefficients();
        let is_reduced = c.len() <= self.degree && c.iter().all(|c| c.sign() >= 0 && *c < self.p);
        if is_reduced { Cow::Borrowed(a) } else { Cow::Owned(self.reduce(a)) }
    }

    pub(crate) fn mul(&self, a: &Element, b: &Element) -> Element {
        let (a, b) = (self.reduced(a), self.reduced(b));
        // SAFETY: see the module.
        Poly::build(|r| unsafe { fq_mul(r, &a.view(), &b.view(), self.raw()) })
    }

    pub(crate) fn invert(&self, a: &Element) -> Option<Element> {
        let a = self.reduced(a);
        // SAFETY: the element is reduced and not zero.
        (!a.is_zero()).then(|| Poly::build(|r| unsafe { fq_inv(r, &a.view(), self.raw()) }))
    }

    pub(crate) fn poly_mul(&self, a: &Poly<Element>, b: &Poly<Element>) -> Poly<Element> {
        let mut raw = fq_poly_struct { coeffs: std::ptr::null_mut(), alloc: 0, length: 0 };
        // SAFETY: `raw` is a valid polynomial, cleared once after the copy.
        unsafe {
            self.with_poly(a, |a| self.with_poly(b, |b| fq_poly_mul(&mut raw, a, b, self.raw())));
            let product = copy_poly(&raw);
            fq_poly_clear(&mut raw, self.raw());
            product
        }
    }

    /// The monic irreducible factors with their multiplicities; none for a constant.
    pub(crate) fn factor(&self, f: &Poly<Element>) -> Vec<(Poly<Element>, u32)> {
        self.with_poly(f, |f| {
            if f.length <= 1 {
                return Vec::new();
            }
            let mut raw = MaybeUninit::uninit();
            // SAFETY: f is not constant. The list is initialised, read within its length and cleared once.
            unsafe {
                fq_poly_factor_init(raw.as_mut_ptr(), self.raw());
                Poly::build(|leading| fq_poly_factor(raw.as_mut_ptr(), leading, f, self.raw()));
                let list = raw.assume_init_mut();
                let factor = |i| (copy_poly(&*list.poly.add(i)), *list.exp.add(i) as u32);
                let factors = (0..list.num as usize).map(factor).collect();
                fq_poly_factor_clear(list, self.raw());
                factors
            }
        })
    }

    pub(crate) fn matrix_mul(&self, a: &Matrix<Element>, b: &Matrix<Element>) -> Matrix<Element> {
        assert_eq!(a.columns(), b.rows(), "the shapes do not match");
        self.build_matrix(a.rows(), b.columns(), |product| {
            if a.columns() > 0 {
                // SAFETY: the shapes match and none is empty.
                self.with_matrix(a, |a| self.with_matrix(b, |b| unsafe { fq_mat_mul(product, a, b, self.raw()) }));
            }
        })
    }

    /// The reduced row echelon form.
    pub(crate) fn echelon_form(&self, a: &Matrix<Element>) -> Matrix<Element> {
        self.build_matrix(a.rows(), a.columns(), |reduced| {
            // SAFETY: both matrices have the same shape.
            self.with_matrix(a, |a| unsafe { fq_mat_rref(reduced, a, self.raw()) });
        })
    }

    fn raw(&self) -> *const fq_ctx_struct {
        &*self.raw
    }

    /// Calls `read` with the elements as an array of `fq`.
    fn with_array<T>(&self, elements: &[Element], read: impl FnOnce(&mut [fq_struct]) -> T) -> T {
        let reduced: Vec<_> = elements.iter().map(|a| self.reduced(a)).collect();
        read(&mut reduced.iter().map(|a| a.view()).collect::<Vec<_>>())
    }

    fn with_poly<T>(&self, f: &Poly<Element>, read: impl FnOnce(&fq_poly_struct) -> T) -> T {
        self.with_array(f.coefficients(), |array| {
            let length = array.iter().rposition(|c| c.length > 0).map_or(0, |top| top as i64 + 1);
            read(&fq_poly_struct { coeffs: array.as_mut_ptr(), alloc: length, length })
        })
    }

    fn with_matrix<T>(&self, a: &Matrix<Element>, read: impl FnOnce(&fq_mat_struct) -> T) -> T {
        let (r, c) = (a.rows() as i64, a.columns() as i64);
        self.with_array(a.entries(), |array| read(&fq_mat_struct { entries: array.as_mut_ptr(), r, c, stride: c }))
    }

    /// The value that `write` stores in a fresh zero matrix.
    fn build_matrix(&self, rows: usize, columns: usize, write: impl FnOnce(*mut fq_mat_struct)) -> Matrix<Element> {
        let mut raw = MaybeUninit::uninit();
        // SAFETY: the matrix is initialised, read within its shape and cleared once.
        unsafe {
            fq_mat_init(raw.as_mut_ptr(), rows as i64, columns as i64, self.raw());
            if rows * columns > 0 {
                write(raw.as_mut_ptr());
            }
            let raw = raw.assume_init_mut();
            let matrix = Matrix::from_fn(rows, columns, |i, j| copy(raw.entries.add(i * raw.stride as usize + j)));
            fq_mat_clear(raw, self.raw());
            matrix
        }
    }
}

/// # Safety
/// `f` is an initialised polynomial over a finite field.
unsafe fn copy_poly(f: &fq_poly_struct) -> Poly<Element> {
    // SAFETY: each index is within the length.
    Poly::trimmed((0..f.length as usize).map(|i| unsafe { copy(f.coeffs.add(i)) }).collect(), Poly::is_zero)
}

/// # Safety
/// `a` points to an initialised element.
unsafe fn copy(a: *const fq_struct) -> Element {
    // SAFETY: promised by the caller.
    Poly::from_integers(unsafe { copy_integers((*a).coeffs, (*a).length) })
}
