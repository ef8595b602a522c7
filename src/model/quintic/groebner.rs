//! Gröbner bases over F_p in five variables, by Buchberger's algorithm. The ideals met here are very small.

use crate::algebra::{Form, PrimeField, Ring};
use crate::{Control, Integer, Result};
use std::array::from_fn;
use std::collections::{BTreeMap, BTreeSet};

/// The degree and then the five exponents, so that the derived order is graded lexicographic.
pub(super) type Monomial = [u16; 6];

/// The nonzero terms of a polynomial.
pub(super) type Polynomial = BTreeMap<Monomial, Integer>;

pub(super) fn polynomial(form: &Form<Integer>) -> Polynomial {
    let monomial = |m: &[u8]| from_fn(|i| u16::from(if i == 0 { m.iter().sum() } else { m[i - 1] }));
    form.terms().map(|(m, c)| (monomial(m), c.clone())).collect()
}

fn divides(a: &Monomial, b: &Monomial) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

fn lcm(a: &Monomial, b: &Monomial) -> Monomial {
    let mut lcm: Monomial = from_fn(|i| a[i].max(b[i]));
    lcm[0] = lcm[1..].iter().sum();
    lcm
}

/// An ideal, by a Gröbner basis. Each element is monic, and held as its leading monomial and the other terms.
#[derive(Clone)]
pub(super) struct Ideal {
    k: PrimeField,
    basis: Vec<(Monomial, Polynomial)>,
}

impl Ideal {
    pub fn zero(k: &PrimeField) -> Self {
        Ideal { k: k.clone(), basis: Vec::new() }
    }

    /// The sum with the ideal of these polynomials.
    pub fn with(&self, generators: impl IntoIterator<Item = Polynomial>, control: &Control) -> Result<Self> {
        let (mut ideal, mut pairs) = (self.clone(), BTreeSet::new());
        generators.into_iter().for_each(|f| ideal.insert(f, &mut pairs));
        while let Some((common, i, j)) = pairs.pop_first() {
            control.check()?;
            // Buchberger's second criterion: two pairs of lower degree, both done already, imply this one.
            let is_lower = |a: &Monomial, i: usize| lcm(a, &ideal.basis[i].0) != common;
            if ideal.basis.iter().any(|(a, _)| divides(a, &common) && is_lower(a, i) && is_lower(a, j)) {
                continue;
            }
            let mut difference = Polynomial::new();
            for (sign, (leading, rest)) in [(1, &ideal.basis[i]), (-1, &ideal.basis[j])] {
                self.add_multiple(&mut difference, &sign.into(), &from_fn(|v| common[v] - leading[v]), rest);
            }
            ideal.insert(difference, &mut pairs);
        }
        let leading: Vec<Monomial> = ideal.basis.iter().map(|(a, _)| *a).collect();
        ideal.basis.retain(|(a, _)| !leading.iter().any(|b| b != a && divides(b, a)));
        Ok(ideal)
    }

    fn insert(&mut self, f: Polynomial, pairs: &mut BTreeSet<(Monomial, usize, usize)>) {
        let mut rest = self.normal_form(f);
        let Some((leading, scale)) = rest.pop_last().and_then(|(m, c)| Some((m, self.k.invert(&c)?))) else { return };
        rest.values_mut().for_each(|c| *c = self.k.mul(c, &scale));
        for (i, (other, _)) in self.basis.iter().enumerate() {
            let common = lcm(&leading, other);
            if common[0] < leading[0] + other[0] {
                pairs.insert((common, i, self.basis.len()));
            }
        }
        self.basis.push((leading, rest));
    }

    /// Whether the ideal has no zero over the algebraic closure.
    pub fn is_unit(&self) -> bool {
        self.basis.iter().any(|(leading, _)| leading[0] == 0)
    }

    /// A bound for the dimension of the quotient, if that is finite.
    pub fn colength_bound(&self) -> Option<u64> {
        let power = |v: usize| self.basis.iter().filter(|(a, _)| a[v] == a[0]).map(|(a, _)| u64::from(a[0])).min();
        (1..6).map(power).product()
    }

    /// The normal form of a power.
    pub fn pow(&self, f: &Polynomial, exponent: &Integer) -> Polynomial {
        let one = Polynomial::from([([0; 6], Integer::ONE)]);
        (0..exponent.bits() as u32).rev().fold(one, |power, bit| {
            let square = self.mul(&power, &power);
            if (exponent >> bit).mod_u64(2) == 1 { self.mul(&square, f) } else { square }
        })
    }

    fn mul(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        let mut product = Polynomial::new();
        f.iter().for_each(|(monomial, c)| self.add_multiple(&mut product, c, monomial, g));
        self.normal_form(product)
    }

    fn normal_form(&self, mut f: Polynomial) -> Polynomial {
        let mut remainder = Polynomial::new();
        while let Some((monomial, c)) = f.pop_last() {
            match self.basis.iter().rev().find(|(leading, _)| divides(leading, &monomial)) {
                _ if c.is_zero() => {}
                Some((leading, rest)) => self.add_multiple(&mut f, &-c, &from_fn(|v| monomial[v] - leading[v]), rest),
                None => drop(remainder.insert(monomial, c)),
            }
        }
        remainder
    }

    /// Adds c·monomial·f to `sum`, which may keep zero terms.
    pub fn add_multiple(&self, sum: &mut Polynomial, c: &Integer, monomial: &Monomial, f: &Polynomial) {
        for (m, a) in f {
            self.k.add_mul(sum.entry(from_fn(|v| m[v] + monomial[v])).or_insert(Integer::ZERO), c, a);
        }
    }
}
