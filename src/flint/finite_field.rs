//! The finite fields F_q, on FLINT's `fq`.
//!
//! Safety throughout: an `fq` is an `fmpz_poly`, so FLINT reads an element through a view. Every element is reduced
//! before FLINT sees it. Results are written to values that FLINT owns, and then copied.

use super::Integer;
use super::poly::copy_integers;
use crate::algebra::{Field, Matrix, Poly, PrimeField, Random, Ring, Sealed, ZZ};
use crate::{Error, Result};
use flint_sys::fmpz_mod::{fmpz_mod_ctx_clear, fmpz_mod_ctx_init};
use flint_sys::fmpz_mod_poly::{fmpz_mod_poly_clear, fmpz_mod_poly_init, fmpz_mod_poly_set_fmpz_poly};
use flint_sys::fmpz_poly::fmpz_poly_set;
use flint_sys::fq::{fq_ctx_clear, fq_ctx_init_modulus, fq_inv, fq_mul, fq_reduce};
use flint_sys::fq_types::{fq_ctx_struct, fq_mat_struct, fq_poly_factor_struct, fq_poly_struct, fq_struct};
use std::borrow::Cow;
use std::fmt;
use std::mem::MaybeUninit;
use std::sync::Arc;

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

/// The largest degree over the prime field.
const MAX_DEGREE: usize = 256;
/// The bits in the order of the largest field for which a modulus is sought.
const MAX_SEARCH_BITS: u64 = 4096;

type Element = Poly<Integer>;

/// The field F_p\[t\]/(f), of degree at most 256. Its elements are the polynomials of lower degree with coefficients
/// in `0..p`. A clone is cheap.
///
/// ```
/// use ndescent::algebra::{Field, FiniteField, Ring};
///
/// let k = FiniteField::new(3, 4)?;
/// assert_eq!(k.order(), Some(81.into()));
/// assert!(k.is_one(&k.pow(&k.generator(), 80)));
/// # Ok::<(), ndescent::Error>(())
/// ```
#[derive(Clone)]
pub struct FiniteField(Arc<Context>);

struct Context {
    raw: Box<fq_ctx_struct>,
    prime_field: PrimeField,
    p: Integer,
    modulus: Element,
}

// SAFETY: the context owns its memory, and FLINT only reads it after initialisation.
unsafe impl Send for Context {}
// SAFETY: as for `Send`.
unsafe impl Sync for Context {}

impl Drop for Context {
    fn drop(&mut self) {
        // SAFETY: the context was initialised, and is not used again.
        unsafe { fq_ctx_clear(&mut *self.raw) }
    }
}

impl FiniteField {
    /// The field of this degree over F_p, with at most about 2⁴⁰⁹⁶ elements. The modulus is the same on every run.
    pub fn new(p: impl Into<Integer>, degree: usize) -> Result<Self> {
        check_degree(degree)?;
        let (k, mut random) = (PrimeField::new(p)?, Random::new(0));
        let bits = (k.characteristic().bits() - 1) * degree as u64;
        if bits > MAX_SEARCH_BITS {
            let message = format!("a field with 2^{bits} elements needs its modulus; the limit is 2^{MAX_SEARCH_BITS}");
            return Err(Error::LimitExceeded(message));
        }
        // About one monic polynomial in `degree` is irreducible.
        for _ in 0..100 * degree {
            let f = Poly::new(&k, (0..degree).map(|_| k.random(&mut random)).chain([Integer::ONE]).collect());
            if is_irreducible(&k, &f)? {
                return Ok(Self::of_irreducible(k, f));
            }
        }
        Err(Error::GaveUp(format!("no irreducible polynomial of degree {degree} was found")))
    }

    /// The field F_p\[t\]/(modulus), for a polynomial that is irreducible modulo p.
    pub fn with_modulus(p: impl Into<Integer>, modulus: &Poly<Integer>) -> Result<Self> {
        let k = PrimeField::new(p)?;
        let f = modulus.map(&k, |c| k.integer(c)).monic(&k);
        check_degree(f.degree().unwrap_or(0))?;
        if !is_irreducible(&k, &f)? {
            let (text, p) = (modulus.format(&ZZ, "t"), k.characteristic());
            return Err(Error::invalid(format!("{text} is reducible modulo {p}")));
        }
        Ok(Self::of_irreducible(k, f))
    }

    fn of_irreducible(prime_field: PrimeField, modulus: Element) -> Self {
        let p = prime_field.characteristic();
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
        FiniteField(Arc::new(Context { raw, prime_field, p, modulus }))
    }

    /// The monic polynomial f.
    pub fn modulus(&self) -> &Poly<Integer> {
        &self.0.modulus
    }

    /// The degree over F_p.
    pub fn degree(&self) -> usize {
        self.0.modulus.coefficients().len() - 1
    }

    /// The class of t.
    pub fn generator(&self) -> Poly<Integer> {
        self.element(&Poly::variable(&ZZ))
    }

    /// The class of a polynomial in t.
    pub fn element(&self, a: &Poly<Integer>) -> Poly<Integer> {
        let a = a.map(&ZZ, |c| c % &self.0.p);
        // SAFETY: see the module.
        Poly::build(|r| unsafe {
            fmpz_poly_set(r, &a.view());
            fq_reduce(r, self.raw());
        })
    }

    fn raw(&self) -> *const fq_ctx_struct {
        &*self.0.raw
    }

    fn reduced<'a>(&self, a: &'a Element) -> Cow<'a, Element> {
        let c = a.coefficients();
        let is_reduced = c.len() <= self.degree() && c.iter().all(|c| c.sign() >= 0 && *c < self.0.p);
        if is_reduced { Cow::Borrowed(a) } else { Cow::Owned(self.element(a)) }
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

    /// # Safety
    /// `f` is an initialised polynomial over this field.
    unsafe fn copy_poly(&self, f: &fq_poly_struct) -> Poly<Element> {
        // SAFETY: each index is within the length.
        Poly::new(self, (0..f.length as usize).map(|i| unsafe { copy(f.coeffs.add(i)) }).collect())
    }
}

/// # Safety
/// `a` points to an initialised element.
unsafe fn copy(a: *const fq_struct) -> Element {
    // SAFETY: promised by the caller.
    Poly::new(&ZZ, unsafe { copy_integers((*a).coeffs, (*a).length) })
}

fn check_degree(degree: usize) -> Result<()> {
    match degree {
        0 => Err(Error::invalid("a finite field has positive degree")),
        1..=MAX_DEGREE => Ok(()),
        _ => Err(Error::LimitExceeded(format!("the finite field has degree {degree}; the limit is {MAX_DEGREE}"))),
    }
}

fn is_irreducible(k: &PrimeField, f: &Element) -> Result<bool> {
    Ok(matches!(k.factor(f)?[..], [(_, 1)]))
}

impl Sealed for FiniteField {}

impl Ring for FiniteField {
    type Element = Poly<Integer>;

    fn integer(&self, a: &Integer) -> Element {
        Poly::new(&ZZ, vec![a % &self.0.p])
    }
    fn add(&self, a: &Element, b: &Element) -> Element {
        self.reduced(a).add(&self.0.prime_field, &self.reduced(b))
    }
    fn sub(&self, a: &Element, b: &Element) -> Element {
        self.reduced(a).sub(&self.0.prime_field, &self.reduced(b))
    }
    fn mul(&self, a: &Element, b: &Element) -> Element {
        let (a, b) = (self.reduced(a), self.reduced(b));
        // SAFETY: see the module.
        Poly::build(|r| unsafe { fq_mul(r, &a.view(), &b.view(), self.raw()) })
    }
    fn is_zero(&self, a: &Element) -> bool {
        a.is_zero()
    }
    fn invert(&self, a: &Element) -> Option<Element> {
        let a = self.reduced(a);
        // SAFETY: the element is reduced and not zero.
        (!a.is_zero()).then(|| Poly::build(|r| unsafe { fq_inv(r, &a.view(), self.raw()) }))
    }
    fn dot(&self, a: &[Element], b: &[Element]) -> Element {
        let mut sum = Vec::new();
        for (a, b) in a.iter().map(Poly::coefficients).zip(b.iter().map(Poly::coefficients)) {
            sum.resize(sum.len().max(a.len() + b.len()), Integer::ZERO);
            for (i, a) in a.iter().enumerate() {
                sum[i..].iter_mut().zip(b).for_each(|(sum, b)| sum.add_mul(a, b));
            }
        }
        self.element(&Poly::new(&ZZ, sum))
    }
    fn format(&self, a: &Element) -> String {
        a.format(&ZZ, "t")
    }
    fn poly_mul(&self, a: &Poly<Element>, b: &Poly<Element>) -> Poly<Element> {
        let mut raw = fq_poly_struct { coeffs: std::ptr::null_mut(), alloc: 0, length: 0 };
        // SAFETY: `raw` is a valid polynomial, cleared once after the copy.
        unsafe {
            self.with_poly(a, |a| self.with_poly(b, |b| fq_poly_mul(&mut raw, a, b, self.raw())));
            let product = self.copy_poly(&raw);
            fq_poly_clear(&mut raw, self.raw());
            product
        }
    }
    fn matrix_mul(&self, a: &Matrix<Element>, b: &Matrix<Element>) -> Matrix<Element> {
        assert_eq!(a.columns(), b.rows(), "the shapes do not match");
        self.build_matrix(a.rows(), b.columns(), |product| {
            if a.columns() > 0 {
                // SAFETY: the shapes match and none is empty.
                self.with_matrix(a, |a| self.with_matrix(b, |b| unsafe { fq_mat_mul(product, a, b, self.raw()) }));
            }
        })
    }
    fn echelon_form(&self, a: &Matrix<Element>) -> Matrix<Element> {
        self.build_matrix(a.rows(), a.columns(), |reduced| {
            // SAFETY: both matrices have the same shape.
            self.with_matrix(a, |a| unsafe { fq_mat_rref(reduced, a, self.raw()) });
        })
    }
}

impl Field for FiniteField {
    fn characteristic(&self) -> Integer {
        self.0.p.clone()
    }
    fn order(&self) -> Option<Integer> {
        Some(self.0.p.pow(self.degree() as u32))
    }
    fn random(&self, random: &mut Random) -> Element {
        Poly::new(&ZZ, (0..self.degree()).map(|_| random.integer_below(&self.0.p)).collect())
    }
    fn factor(&self, f: &Poly<Element>) -> Result<Vec<(Poly<Element>, u32)>> {
        let f = f.map(self, |c| self.element(c));
        match f.degree() {
            None => return Err(Error::invalid("the zero polynomial has no factorisation")),
            Some(0) => return Ok(Vec::new()),
            Some(_) => {}
        }
        let mut raw = MaybeUninit::uninit();
        // SAFETY: f is not constant. The list is initialised, read within its length and cleared once.
        let mut factors: Vec<_> = unsafe {
            fq_poly_factor_init(raw.as_mut_ptr(), self.raw());
            Poly::build(|leading| self.with_poly(&f, |f| fq_poly_factor(raw.as_mut_ptr(), leading, f, self.raw())));
            let list = raw.assume_init_mut();
            let factor = |i| (self.copy_poly(&*list.poly.add(i)), *list.exp.add(i) as u32);
            let factors = (0..list.num as usize).map(factor).collect();
            fq_poly_factor_clear(list, self.raw());
            factors
        };
        let digits = |g: &Poly<Element>| g.coefficients().iter().map(|c| c.coefficients().to_vec()).collect::<Vec<_>>();
        factors.sort_by_cached_key(|(g, _)| (g.degree(), digits(g)));
        Ok(factors)
    }
}

impl PartialEq for FiniteField {
    fn eq(&self, other: &Self) -> bool {
        (&self.0.p, self.modulus()) == (&other.0.p, other.modulus())
    }
}

impl fmt::Debug for FiniteField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "F_{}[t]/({})", self.0.p, self.format(self.modulus()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Quotient;

    #[test]
    fn agrees_with_schoolbook_arithmetic() {
        let mut random = Random::new(1);
        for (p, degree) in [(2.into(), 1), (2.into(), 5), (7.into(), 3), ((&Integer::ONE << 89) - 1, 2)] {
            let k = FiniteField::new(p, degree).unwrap();
            let plain = Quotient::new(k.0.prime_field.clone(), k.modulus().clone()).unwrap();
            let [a, b] = [(4, 6), (6, 3)].map(|(r, c)| Matrix::from_fn(r, c, |_, _| k.random(&mut random)));
            assert_eq!(a.mul(&k, &b), a.mul(&plain, &b));
            assert_eq!(k.echelon_form(&a), plain.echelon_form(&a));
            assert_eq!(k.dot(a.row(0), a.row(1)), plain.dot(a.row(0), a.row(1)));
            assert!(a.entries().iter().all(|c| k.invert(c) == plain.invert(c)));
            let [f, g] = [0, 1].map(|i| Poly::new(&k, [a.row(i), &[k.one()]].concat()));
            let product = f.mul(&k, &g).mul(&k, &g);
            assert_eq!(product, f.mul(&plain, &g).mul(&plain, &g));
            let factors = k.factor(&product).unwrap();
            let repeated = factors.iter().flat_map(|(h, e)| std::iter::repeat_n(h, *e as usize));
            assert_eq!(repeated.fold(Poly::from_ints(&k, &[1]), |all, h| all.mul(&k, h)), product);
            assert_eq!(k.roots_of(&k.modulus().map(&k, |c| k.integer(c))).unwrap().len(), degree);
        }
    }

    #[test]
    fn bad_input_is_refused() {
        assert!(matches!(FiniteField::new(6, 2), Err(Error::InvalidInput(_))));
        assert!(matches!(FiniteField::new(5, 0), Err(Error::InvalidInput(_))));
        assert!(matches!(FiniteField::new(5, 1 << 40), Err(Error::LimitExceeded(_))));
        let circle = Poly::from_ints(&ZZ, &[1, 0, 1]);
        assert!(matches!(FiniteField::with_modulus(5, &circle), Err(Error::InvalidInput(_))));
        let k = FiniteField::with_modulus(7, &circle).unwrap();
        assert_eq!(k.invert(&circle), None);
        assert!(k.factor(&Poly::new(&k, vec![circle])).is_err());
    }
}
