//! Arithmetic modulo numbers below 2³¹, in machine words.

use super::Integer;
use flint_sys::nmod_poly::{nmod_poly_clear, nmod_poly_init, nmod_poly_set_coeff_ui};
use flint_sys::nmod_poly_factor::{nmod_poly_factor_clear, nmod_poly_factor_init, nmod_poly_roots};
use flint_sys::ulong_extras::{n_gcdinv, n_sqrtmod};
use std::mem::MaybeUninit;

/// A modulus below 2³¹ with its reciprocal. FLINT's own reductions are macros, which cannot be inlined here.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordModulus {
    q: u64,
    reciprocal: u64,
}

impl WordModulus {
    /// The modulus `q`, if it is at least 2 and below 2³¹.
    pub(crate) fn new(q: u64) -> Option<Self> {
        (2..1 << 31).contains(&q).then(|| WordModulus { q, reciprocal: u64::MAX / q })
    }

    #[inline]
    pub(crate) fn get(self) -> u32 {
        self.q as u32
    }

    #[inline]
    pub(crate) fn reduce(self, a: u64) -> u32 {
        let r = a - ((u128::from(a) * u128::from(self.reciprocal)) >> 64) as u64 * self.q;
        r.min(r.wrapping_sub(self.q)) as u32
    }

    #[inline]
    pub(crate) fn residue(self, a: &Integer) -> u32 {
        match a.to_i64() {
            Some(a) if a.unsigned_abs() < self.q << 31 => self.reduce((self.q << 31).wrapping_add_signed(a)),
            _ => a.mod_u64(self.q) as u32,
        }
    }

    /// The residue of least absolute value.
    #[inline]
    pub(crate) fn centred(self, a: u32) -> i64 {
        i64::from(a) - if 2 * u64::from(a) > self.q { self.q as i64 } else { 0 }
    }

    /// a − b, for residues.
    #[inline]
    pub(crate) fn sub(self, a: u32, b: u32) -> u32 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.get()))
    }

    #[inline]
    pub(crate) fn mul(self, a: u32, b: u32) -> u32 {
        self.mul_add(a, b, 0)
    }

    /// a·b + c.
    #[inline]
    pub(crate) fn mul_add(self, a: u32, b: u32, c: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b) + u64::from(c))
    }

    /// Σ aᵢbᵢ for integers aᵢ and residues bᵢ.
    #[inline]
    pub(crate) fn dot(self, a: &[Integer], b: &[u32]) -> u32 {
        // Each term is below 2⁵⁵ in size, so the sum is below the multiple of q that is added to it.
        assert!(a.len().min(b.len()) <= 128, "the sum could overflow");
        let small = |a: &Integer| a.to_i64().filter(|a| a.unsigned_abs() < 1 << 24);
        let term = |(a, &b): (&Integer, &u32)| match small(a) {
            Some(a) => a * i64::from(b),
            None => self.mul(self.residue(a), b).into(),
        };
        let sum: i64 = a.iter().zip(b).map(term).sum();
        self.reduce((self.q << (self.q.leading_zeros() - 1)).wrapping_add_signed(sum))
    }

    pub(crate) fn pow(self, a: u32, exponent: u32) -> u32 {
        let (mut power, mut square, mut exponent) = (1, a, exponent);
        while exponent > 0 {
            power = self.mul(power, if exponent & 1 == 1 { square } else { 1 });
            (square, exponent) = (self.mul(square, square), exponent >> 1);
        }
        power
    }

    /// The inverse of a residue that is a unit.
    pub(crate) fn invert(self, a: u32) -> u32 {
        assert!(a != 0 && a < self.get(), "not a nonzero residue");
        let mut inverse = 0;
        // SAFETY: the first argument is less than the second.
        let divisor = unsafe { n_gcdinv(&mut inverse, a.into(), self.q) };
        assert!(divisor == 1, "not a unit");
        inverse as u32
    }

    /// For a prime modulus, a square root of a residue, if there is one.
    pub(crate) fn sqrt(self, a: u32) -> Option<u32> {
        assert!(a < self.get(), "not a residue");
        // SAFETY: the argument is reduced. FLINT returns 0 if there is no root.
        let root = unsafe { n_sqrtmod(a.into(), self.q) } as u32;
        (self.mul(root, root) == a).then_some(root)
    }

    /// For a prime modulus, the distinct roots in order. The coefficients start with the constant; the last is nonzero.
    pub(crate) fn roots(self, coefficients: &[u32]) -> Vec<u32> {
        assert!(coefficients.last().is_some_and(|&a| self.reduce(a.into()) != 0), "the leading coefficient vanishes");
        let (mut poly, mut factors) = (MaybeUninit::uninit(), MaybeUninit::uninit());
        // SAFETY: the polynomial is not zero. Each structure is initialised, read within its length and cleared once.
        let mut roots: Vec<u32> = unsafe {
            nmod_poly_init(poly.as_mut_ptr(), self.q);
            for (i, &a) in coefficients.iter().enumerate().rev() {
                nmod_poly_set_coeff_ui(poly.as_mut_ptr(), i as i64, a.into());
            }
            nmod_poly_factor_init(factors.as_mut_ptr());
            nmod_poly_roots(factors.as_mut_ptr(), poly.as_ptr(), 0);
            let list = factors.assume_init_mut();
            let roots = (0..list.num as usize).map(|i| self.reduce(self.q - *(*list.p.add(i)).coeffs)).collect();
            nmod_poly_factor_clear(list);
            nmod_poly_clear(poly.as_mut_ptr());
            roots
        };
        roots.sort_unstable();
        roots
    }
}
