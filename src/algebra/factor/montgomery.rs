//! Residues modulo an odd number of N words, multiplied without division [Montgomery 1985].

use crate::Integer;

/// The residue a, held as a·2^(64N) modulo n.
pub(super) type Residue<const N: usize> = [u64; N];

/// The numbers of words for which there is code. Few sizes keep the library small; large ones are seldom met.
const WIDTHS: [usize; 8] = [1, 2, 3, 4, 6, 8, 16, 32];

/// The number of words in which a modulus of at most 2048 bits is held.
pub(super) fn width(bits: u64) -> usize {
    WIDTHS.into_iter().find(|&words| bits <= 64 * words as u64).unwrap_or(32)
}

/// Calls a function whose first argument is the [`Montgomery`] ring of `n`, at its width.
macro_rules! with_montgomery {
    ($function:ident($n:expr $(, $argument:expr)*)) => {{
        use $crate::algebra::factor::montgomery::{Montgomery, width};
        match width($n.bits()) {
            1 => $function(&Montgomery::<1>::new($n) $(, $argument)*),
            2 => $function(&Montgomery::<2>::new($n) $(, $argument)*),
            3 => $function(&Montgomery::<3>::new($n) $(, $argument)*),
            4 => $function(&Montgomery::<4>::new($n) $(, $argument)*),
            6 => $function(&Montgomery::<6>::new($n) $(, $argument)*),
            8 => $function(&Montgomery::<8>::new($n) $(, $argument)*),
            16 => $function(&Montgomery::<16>::new($n) $(, $argument)*),
            _ => $function(&Montgomery::<32>::new($n) $(, $argument)*),
        }
    }};
}
pub(super) use with_montgomery;

/// The ring Z/n.
pub(super) struct Montgomery<'a, const N: usize> {
    pub(super) n: &'a Integer,
    limbs: [u64; N],
    /// −1/n modulo 2⁶⁴.
    inverse: u64,
}

/// The inverse of an odd number modulo 2⁶⁴. Each step of Newton's method doubles the 3 bits that are right at first.
pub(super) fn word_inverse(a: u64) -> u64 {
    (0..5).fold(a, |x, _| x.wrapping_mul(2u64.wrapping_sub(a.wrapping_mul(x))))
}

impl<'a, const N: usize> Montgomery<'a, N> {
    pub(super) fn new(n: &'a Integer) -> Self {
        let limbs = n.to_limbs::<N>();
        assert!(limbs[0] % 2 == 1, "the modulus must be odd");
        Montgomery { n, limbs, inverse: word_inverse(limbs[0]).wrapping_neg() }
    }

    pub(super) fn residue(&self, a: &Integer) -> Residue<N> {
        ((a << (64 * N as u32)) % self.n).to_limbs()
    }

    /// The greatest common divisor with n.
    pub(super) fn gcd(&self, a: &Residue<N>) -> Integer {
        Integer::from_limbs(a).gcd(self.n)
    }

    #[inline(always)]
    pub(super) fn add(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        let (sum, carry) = add_limbs(a, b);
        self.reduced(sum, carry)
    }

    #[inline(always)]
    pub(super) fn sub(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        let (difference, borrow) = sub_limbs(a, b);
        add_limbs(&difference, &self.masked(borrow)).0
    }

    #[inline]
    pub(super) fn mul(&self, a: &Residue<N>, b: &Residue<N>) -> Residue<N> {
        let (mut t, mut top) = ([0; N], false);
        for &digit in b {
            let (low, mut product_carry) = mul_add(a[0], digit, t[0], 0);
            let m = low.wrapping_mul(self.inverse);
            let (_, mut reduction_carry) = mul_add(m, self.limbs[0], low, 0);
            for j in 1..N {
                let low;
                (low, product_carry) = mul_add(a[j], digit, t[j], product_carry);
                (t[j - 1], reduction_carry) = mul_add(m, self.limbs[j], low, reduction_carry);
            }
            let last = u128::from(product_carry) + u128::from(reduction_carry) + u128::from(top);
            (t[N - 1], top) = (last as u64, last >> 64 != 0);
        }
        self.reduced(t, top)
    }

    #[inline(always)]
    pub(super) fn square(&self, a: &Residue<N>) -> Residue<N> {
        self.mul(a, a)
    }

    /// The least residue of a number below 2n whose top bit is `carry`. No branch depends on the data.
    #[inline(always)]
    fn reduced(&self, a: [u64; N], carry: bool) -> Residue<N> {
        let (difference, borrow) = sub_limbs(&a, &self.limbs);
        add_limbs(&difference, &self.masked(borrow & !carry)).0
    }

    /// n or 0.
    #[inline(always)]
    fn masked(&self, is_kept: bool) -> [u64; N] {
        let (mut limbs, mask) = (self.limbs, u64::from(is_kept).wrapping_neg());
        limbs.iter_mut().for_each(|limb| *limb &= mask);
        limbs
    }
}

/// The low and the high word of a·b + c + d.
#[inline(always)]
fn mul_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    let sum = (u128::from(a) * u128::from(b)).wrapping_add(c.into()).wrapping_add(d.into());
    (sum as u64, (sum >> 64) as u64)
}

#[inline(always)]
fn add_limbs<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    ripple(a, b, u64::overflowing_add)
}

#[inline(always)]
fn sub_limbs<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    ripple(a, b, u64::overflowing_sub)
}

/// The sum or difference word by word, and the last carry.
#[inline(always)]
fn ripple<const N: usize>(a: &[u64; N], b: &[u64; N], step: impl Fn(u64, u64) -> (u64, bool)) -> ([u64; N], bool) {
    let (mut result, mut carry) = ([0; N], false);
    for i in 0..N {
        let (partial, first) = step(a[i], b[i]);
        let (limb, second) = step(partial, carry.into());
        (result[i], carry) = (limb, first | second);
    }
    (result, carry)
}
