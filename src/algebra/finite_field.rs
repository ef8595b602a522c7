//! The finite fields F_q.

use super::{Field, Matrix, Poly, PrimeField, Random, Ring, Sealed, ZZ};
use crate::flint::fq::Fq;
use crate::{Error, Integer, Result};
use std::fmt;
use std::sync::Arc;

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
    fq: Fq,
    prime_field: PrimeField,
    p: Integer,
    modulus: Element,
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

    /// The field for a monic polynomial that is already known to be irreducible.
    pub(crate) fn of_irreducible(prime_field: PrimeField, modulus: Element) -> Self {
        let p = prime_field.characteristic();
        FiniteField(Arc::new(Context { fq: Fq::new(&p, &modulus), prime_field, p, modulus }))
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
        self.0.fq.reduce(a)
    }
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
        self.0.fq.reduced(a).add(&self.0.prime_field, &self.0.fq.reduced(b))
    }
    fn sub(&self, a: &Element, b: &Element) -> Element {
        self.0.fq.reduced(a).sub(&self.0.prime_field, &self.0.fq.reduced(b))
    }
    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.0.fq.mul(a, b)
    }
    fn is_zero(&self, a: &Element) -> bool {
        a.is_zero()
    }
    fn invert(&self, a: &Element) -> Option<Element> {
        self.0.fq.invert(a)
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
        self.0.fq.poly_mul(a, b)
    }
    fn matrix_mul(&self, a: &Matrix<Element>, b: &Matrix<Element>) -> Matrix<Element> {
        self.0.fq.matrix_mul(a, b)
    }
    fn echelon_form(&self, a: &Matrix<Element>) -> Matrix<Element> {
        self.0.fq.echelon_form(a)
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
        if f.is_zero() {
            return Err(Error::invalid("the zero polynomial has no factorisation"));
        }
        let mut factors = self.0.fq.factor(&f);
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
        for (p, degree) in
            [(2.into(), 1), (2.into(), 5), (7.into(), 3), (101.into(), 12), ((&Integer::ONE << 89) - 1, 2)]
        {
            let k = FiniteField::new(p, degree).unwrap();
            let plain = Quotient::new(k.0.prime_field.clone(), k.modulus().clone()).unwrap();
            let [a, b] = [(4, 6), (6, 3)].map(|(r, c)| Matrix::from_fn(r, c, |_, _| k.random(&mut random)));
            assert_eq!(a.mul(&k, &b), a.mul(&plain, &b));
            assert_eq!(k.echelon_form(&a), plain.echelon_form(&a));
            assert_eq!(k.dot(a.row(0), a.row(1)), plain.dot(a.row(0), a.row(1)));
            assert!(a.entries().iter().all(|c| k.invert(c) == plain.invert(c)));
            let long = Poly::new(&ZZ, (0..40 * degree).map(|_| random.signed(99).into()).collect());
            assert_eq!(k.element(&long), long.evaluate_in(&k, |c| k.integer(c), &k.generator()));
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
