//! Factoring polynomials over a number field through their norms [Cohen, Alg. 3.6.4].

use super::{FieldElement, NumberField};
use crate::algebra::{Field, Poly, Ring};
use crate::flint::number_field::interpolate;
use crate::{Error, Rational, Result};

type Polynomial = Poly<FieldElement>;

impl NumberField {
    /// The product of the conjugates of a polynomial over Q.
    pub(crate) fn polynomial_norm(&self, f: &Polynomial) -> Poly<Rational> {
        let degree = (f.degree().unwrap_or(0) * self.degree()) as i64;
        let values: Vec<Rational> = (0..=degree).map(|x| self.norm(&f.evaluate(self, &self.int(x)))).collect();
        interpolate(&values)
    }

    /// An n-th root of `a`, if there is one in the field.
    pub fn nth_root(&self, a: &FieldElement, n: u32) -> Result<Option<FieldElement>> {
        if !(1..=1000).contains(&n) {
            return Err(Error::invalid(format!("the index of a root must be from 1 to 1000, not {n}")));
        }
        if self.norm(a).exact_root(n).is_none() {
            return Ok(None);
        }
        let mut coefficients = vec![self.zero(); n as usize + 1];
        (coefficients[0], coefficients[n as usize]) = (self.neg(a), self.one());
        Ok(self.roots_of(&Poly::new(self, coefficients))?.pop())
    }
}

/// The monic irreducible factors with their multiplicities, by degree and then by coefficients.
pub(super) fn factor(k: &NumberField, f: &Polynomial) -> Result<Vec<(Polynomial, u32)>> {
    if f.is_zero() {
        return Err(Error::invalid("the zero polynomial has no factorisation"));
    }
    NumberField::check_degree((f.coefficients().len() - 1) * k.degree())?;
    let mut repeated = f.gcd(k, &f.derivative(k));
    let squarefree = exact_quotient(k, f, &repeated).ok_or_else(|| Error::internal("a gcd does not divide"))?;
    let mut factors = Vec::new();
    for g in squarefree_factors(k, squarefree.monic(k))? {
        let mut multiplicity = 1;
        while let Some(rest) = exact_quotient(k, &repeated, &g) {
            (repeated, multiplicity) = (rest, multiplicity + 1);
        }
        factors.push((g, multiplicity));
    }
    factors.sort_by_cached_key(|(g, _)| {
        (g.degree(), g.coefficients().iter().map(|c| k.coordinates(c)).collect::<Vec<_>>())
    });
    Ok(factors)
}

fn exact_quotient(k: &NumberField, f: &Polynomial, g: &Polynomial) -> Option<Polynomial> {
    f.div_rem(k, g).and_then(|(quotient, remainder)| remainder.is_zero().then_some(quotient))
}

/// The irreducible factors of a monic squarefree polynomial.
fn squarefree_factors(k: &NumberField, f: Polynomial) -> Result<Vec<Polynomial>> {
    match f.degree() {
        None | Some(0) => return Ok(Vec::new()),
        Some(1) => return Ok(vec![f]),
        _ => {}
    }
    let (shift, mut rest, norm) = separating_shift(k, &f)?;
    let mut norms = norm.clear_denominators().0.irreducible_factors();
    // The largest factor is what remains after the others, and needs no gcd.
    norms.sort_by_key(|(g, _)| g.degree());
    norms.pop();
    let mut factors = Vec::new();
    for (g, _) in norms {
        let factor = g.map(k, |c| k.integer(c)).gcd(k, &rest);
        rest = exact_quotient(k, &rest, &factor).ok_or_else(|| Error::internal("a gcd does not divide"))?;
        factors.push(factor);
    }
    factors.push(rest);
    Ok(factors.iter().map(|g| translate(k, g, -shift)).collect())
}

/// f(x + sθ).
fn translate(k: &NumberField, f: &Polynomial, s: i64) -> Polynomial {
    f.compose(k, &Poly::new(k, vec![k.times(s, &k.generator()), k.one()]))
}

/// The least s ≥ 0 for which f(x + sθ) has a squarefree norm, with that polynomial and its norm.
pub(super) fn separating_shift(k: &NumberField, f: &Polynomial) -> Result<(i64, Polynomial, Poly<Rational>)> {
    // Each pair of roots of the norm coincides for at most one s.
    let roots = (f.coefficients().len() * k.degree()) as i64;
    (0..=roots * roots)
        .find_map(|s| {
            let g = translate(k, f, s);
            let norm = k.polynomial_norm(&g);
            norm.clear_denominators().0.is_squarefree().then_some((s, g, norm))
        })
        .ok_or_else(|| Error::internal("a polynomial that should be squarefree is not"))
}
