//! Prime ideals for the relation search. Most come straight from a polynomial, by Dedekind's theorem.

use super::frame::Frame;
use super::roots::roots;
use crate::algebra::{Matrix, Poly, ZZ};
use crate::flint::poly::factor_mod;
use crate::flint::word::WordModulus;
use crate::number_field::PrimeIdeal;
use crate::{Integer, Result};
use std::sync::OnceLock;

#[derive(Clone, Debug)]
enum Source {
    /// The prime (q, g(θ)), at a regular q, with the coefficients of the monic g.
    Factor(WordModulus, Vec<u32>),
    Ideal(PrimeIdeal),
}

/// A prime ideal P above q.
#[derive(Clone, Debug)]
pub(crate) struct Prime {
    pub(crate) q: Integer,
    pub(crate) degree: u32,
    pub(crate) ln_norm: f64,
    source: Source,
    /// The residues of the basis of the order, if the residue field is a small prime field.
    form: Option<(WordModulus, Vec<u32>)>,
    /// The matrix of τ, where τ/q has valuation −1 at P and is integral elsewhere.
    divider: OnceLock<Matrix<Integer>>,
    /// The same modulo the largest power of q in a word, with its exponent.
    word_divider: OnceLock<Option<(WordModulus, u32, Vec<u32>)>>,
}

impl Prime {
    /// The primes (q, θ − root), for a regular q.
    pub(crate) fn from_roots(frame: &Frame, q: WordModulus, roots: &[u32]) -> Vec<Self> {
        if roots.is_empty() {
            return Vec::new();
        }
        let (basis, first) = (frame.basis.map(|a| q.residue(a)), q.invert(q.residue(&frame.denominator)));
        let prime = |&root: &u32| {
            let next = |&power: &u32| Some(q.mul(power, root));
            let powers: Vec<u32> = std::iter::successors(Some(first), next).take(frame.n).collect();
            let value = |row: &[u32]| (0..frame.n).map(|j| u64::from(q.mul(row[j], powers[j]))).sum();
            Prime {
                q: q.get().into(),
                degree: 1,
                ln_norm: f64::from(q.get()).ln(),
                source: Source::Factor(q, vec![q.reduce((q.get() - root).into()), 1]),
                form: Some((q, basis.iter_rows().map(|row| q.reduce(value(row))).collect())),
                divider: OnceLock::new(),
                word_divider: OnceLock::new(),
            }
        };
        roots.iter().map(prime).collect()
    }

    /// The prime (q, g(θ)), for a regular q and a monic irreducible factor g of degree at least 2 modulo q.
    fn from_factor(q: WordModulus, g: &Poly<Integer>) -> Self {
        let g: Vec<u32> = g.coefficients().iter().map(|a| q.residue(a)).collect();
        let degree = g.len() as u32 - 1;
        let (ln_norm, source) = (f64::from(degree) * f64::from(q.get()).ln(), Source::Factor(q, g));
        Prime {
            q: q.get().into(),
            degree,
            ln_norm,
            source,
            form: None,
            divider: OnceLock::new(),
            word_divider: OnceLock::new(),
        }
    }

    fn from_ideal(frame: &Frame, ideal: PrimeIdeal) -> Self {
        let (q, degree) = (ideal.prime().clone(), ideal.f());
        let ln_norm = f64::from(degree) * q.ln();
        let mut prime = Prime {
            q,
            degree,
            ln_norm,
            source: Source::Ideal(ideal),
            form: None,
            divider: OnceLock::new(),
            word_divider: OnceLock::new(),
        };
        if let Some(q) = prime.q.to_u64().and_then(WordModulus::new).filter(|_| degree == 1) {
            // Modulo q, xτ is the residue of x times τ; and the basis starts with 1.
            let divider = prime.divider(frame).map(|a| q.residue(a));
            prime.form = divider.row(0).iter().position(|&a| a != 0).map(|j| {
                let inverse = q.invert(divider[(0, j)]);
                (q, divider.iter_rows().map(|row| q.mul(row[j], inverse)).collect())
            });
        }
        prime
    }

    /// All the primes above q.
    pub(crate) fn above(frame: &Frame, q: &Integer) -> Result<Vec<Prime>> {
        Ok(frame.order.primes_above(q)?.into_iter().map(|ideal| Prime::from_ideal(frame, ideal)).collect())
    }

    /// The primes above q whose norm is at most `bound`.
    pub(crate) fn small_above(frame: &Frame, q: WordModulus, bound: u64) -> Result<Vec<Prime>> {
        let prime = u64::from(q.get());
        if frame.is_regular(q.get()) {
            let coefficients: Vec<u32> = frame.polynomial.coefficients().iter().map(|a| q.residue(a)).collect();
            let roots = roots(q, &coefficients);
            let least_other_degree = if roots.is_empty() && frame.n == 3 { 3 } else { 2 };
            let mut primes = Prime::from_roots(frame, q, &roots);
            if prime.saturating_pow(least_other_degree) <= bound && roots.len() + 1 < frame.n {
                let others = factor_mod(&frame.polynomial, &prime.into()).into_iter().map(|(g, _)| g);
                let others = others.filter(|g| g.degree() > Some(1)).map(|g| Prime::from_factor(q, &g));
                primes.extend(others.filter(|prime| prime.norm() <= bound));
            }
            return Ok(primes);
        }
        let is_small = |ideal: &PrimeIdeal| prime.checked_pow(ideal.f()).is_some_and(|norm| norm <= bound);
        let ideals = frame.order.primes_above(&prime.into())?;
        Ok(ideals.into_iter().filter(is_small).map(|ideal| Prime::from_ideal(frame, ideal)).collect())
    }

    /// The norm, or the largest word if it is larger.
    pub(crate) fn norm(&self) -> u64 {
        self.q.to_u64().map_or(u64::MAX, |q| q.saturating_pow(self.degree))
    }

    /// The prime as the rest of the library knows it. Those made by [`above`](Self::above) have this.
    pub(crate) fn ideal(&self) -> Option<&PrimeIdeal> {
        match &self.source {
            Source::Factor(..) => None,
            Source::Ideal(ideal) => Some(ideal),
        }
    }

    pub(crate) fn form(&self) -> Option<(WordModulus, &[u32])> {
        self.form.as_ref().map(|(q, form)| (*q, &form[..]))
    }

    /// A linear form modulo qᵏ whose kernel is Pᵏ, for a prime with a form that is unramified unless k = 1.
    pub(crate) fn lifted_form(&self, frame: &Frame, k: u32) -> Option<Vec<Integer>> {
        let (q, words) = self.form()?;
        let form: Vec<Integer> = words.iter().map(|&a| a.into()).collect();
        if k == 1 {
            return Some(form);
        }
        // At an unramified P, τ is a unit, and τᵏ vanishes modulo qᵏ at the other primes above q.
        let (divider, modulus) = (self.divider(frame), self.q.pow(k));
        let lift = |form: Vec<Integer>, _| divider.mul_vector(&ZZ, &form).iter().map(|a| a % &modulus).collect();
        (q.dot(divider.row(0), words) != 0).then(|| (0..k).fold(form, lift))
    }

    pub(crate) fn divider(&self, frame: &Frame) -> &Matrix<Integer> {
        self.divider.get_or_init(|| match &self.source {
            Source::Ideal(ideal) => frame.order.multiplication_matrix(ideal.tau()),
            Source::Factor(q, g) => {
                // τ = (f/g)(θ), and the division leaves f/g in the top coefficients.
                let mut f: Vec<u32> = frame.polynomial.coefficients().iter().map(|a| q.residue(a)).collect();
                let degree = g.len() - 1;
                for top in (degree..=frame.n).rev() {
                    let factor = q.get() - f[top];
                    f[top - degree..top].iter_mut().zip(g).for_each(|(a, &b)| *a = q.mul_add(factor, b, *a));
                }
                frame.order.multiplication_matrix(&frame.value_at_generator(*q, &f[degree..]))
            }
        })
    }

    /// xτ/q, if x lies in P.
    pub(crate) fn divide(&self, frame: &Frame, x: &[Integer]) -> Option<Vec<Integer>> {
        if self.form().is_some_and(|(q, form)| q.dot(x, form) != 0) {
            return None;
        }
        let product = self.divider(frame).combine_rows(&ZZ, x);
        let is_integral = self.form.is_some() || product.iter().all(|a| self.q.divides(a));
        is_integral.then(|| product.iter().map(|a| a / &self.q).collect())
    }

    /// The valuation of x ≠ 0.
    pub(crate) fn valuation(&self, frame: &Frame, x: &[Integer]) -> u32 {
        let exact = || std::iter::successors(self.divide(frame, x), |x| self.divide(frame, x)).count() as u32;
        self.small_valuation(frame, x).unwrap_or_else(exact)
    }

    /// The valuation, if x modulo a word tells it. Each division by the prime costs one digit in base q.
    fn small_valuation(&self, frame: &Frame, x: &[Integer]) -> Option<u32> {
        let q = WordModulus::new(self.q.to_u64()?)?;
        let in_words = || {
            let digits = (i32::MAX as u32).ilog(q.get());
            let modulus = WordModulus::new(q.get().pow(digits).into())?;
            Some((
                modulus,
                digits,
                self.divider(frame).transpose().entries().iter().map(|a| modulus.residue(a)).collect(),
            ))
        };
        let (modulus, digits, columns) = self.word_divider.get_or_init(in_words).as_ref()?;
        let dot = |m: WordModulus, a: &[u32], b: &[u32]| {
            m.reduce(a.iter().zip(b).map(|(&a, &b)| u64::from(m.mul(a, b))).sum())
        };
        let (mut x, mut next): (Vec<u32>, _) = (x.iter().map(|a| modulus.residue(a)).collect(), vec![0; frame.n]);
        for valuation in 0..*digits {
            if self.form().is_some_and(|(_, form)| dot(q, &x, form) != 0) {
                return Some(valuation);
            }
            for (quotient, column) in next.iter_mut().zip(columns.chunks(frame.n)) {
                let product = dot(*modulus, &x, column);
                if product % q.get() != 0 {
                    return Some(valuation);
                }
                *quotient = product / q.get();
            }
            std::mem::swap(&mut x, &mut next);
        }
        None
    }

    /// The residue of the unit part of x ≠ 0, at a prime that has a form. This is multiplicative.
    pub(crate) fn unit_residue(&self, frame: &Frame, x: &[Integer]) -> u32 {
        let (q, form) = self.form().expect("the prime has degree one");
        match q.dot(x, form) {
            0 => std::iter::successors(self.divide(frame, x), |x| self.divide(frame, x))
                .last()
                .map_or(0, |x| q.dot(&x, form)),
            residue => residue,
        }
    }

    /// The index of σ⁻¹(P) among `primes`, which lie above the same q.
    pub(crate) fn preimage(&self, frame: &Frame, sigma: &Matrix<Integer>, primes: &[Prime]) -> Option<usize> {
        if let Some((q, form)) = self.form() {
            let moved: Vec<u32> = sigma.iter_rows().map(|row| q.dot(row, form)).collect();
            return primes.iter().position(|other| other.form().is_some_and(|(_, form)| form == moved));
        }
        if primes.len() == 1 {
            return Some(0);
        }
        if let Source::Factor(..) = self.source {
            let is_preimage = |other: &Prime| match &other.source {
                Source::Factor(q, g) if other.degree == self.degree => {
                    self.divide(frame, &sigma.combine_rows(&ZZ, &frame.value_at_generator(*q, g))).is_some()
                }
                _ => false,
            };
            return primes.iter().position(is_preimage);
        }
        // Q is the only prime at which its τ/q has a pole.
        let ideal = self.ideal()?;
        let has_pole =
            |other: &Prime| ideal.valuation(&sigma.combine_rows(&ZZ, other.divider(frame).row(0))) < ideal.e();
        primes.iter().position(|other| other.degree == self.degree && has_pole(other))
    }
}
