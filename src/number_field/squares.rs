//! Elements modulo squares: the square part of an ideal without factoring, and Hilbert symbols.

use super::{Completion, FieldElement, Ideal, MaximalOrder, NumberField};
use crate::algebra::{FpMatrix, Random, Ring};
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Error, Integer, Rational, Result};

/// Above 2 in degree d, a new class of norms turns up with a chance of about 4⁻ᵈ or more.
const MAX_NORMS: usize = 1 << 16;

impl MaximalOrder {
    /// A basis of c⁻¹ that is reduced for Σ |a·z²|, where (a) = b·c² and b divides the product of the primes.
    ///
    /// The ideal of a must be a square away from those primes.
    pub(crate) fn square_lattice(
        &self,
        a: &FieldElement,
        primes: &[Integer],
        control: &Control,
    ) -> Result<Vec<FieldElement>> {
        let (k, (x, denominator)) = (self.field(), self.coordinates(a));
        let x: Vec<Integer> = x.iter().map(|c| c * &denominator).collect();
        let (ideal, _) = self.inverse_root(&x, primes, control)?;
        let bits = x.iter().map(Integer::bits).max().unwrap_or(0) as u32;
        let weights: Vec<f64> = with_rising_precision(64 + bits / 4, control, |precision| {
            let embeddings = self.embeddings(precision).transpose();
            let values = embeddings.iter_rows().map(|row| Ball::integer_dot(row, &x, precision));
            Ok(values.map(|value| (value.accuracy() > 8).then(|| value.ln_abs() / 2.0)).collect())
        })?;
        let scale = k.embed(&Rational::new(denominator, ideal.denominator()));
        Ok(ideal.reduced_basis(&weights)?.iter_rows().map(|z| k.mul(&self.element(z), &scale)).collect())
    }

    /// A small integral element a·z², with z, for a as in [`square_lattice`](Self::square_lattice).
    pub(crate) fn reduce_modulo_squares(
        &self,
        a: &FieldElement,
        primes: &[Integer],
        control: &Control,
    ) -> Result<(FieldElement, FieldElement)> {
        let (k, z) = (self.field(), self.square_lattice(a, primes, control)?.swap_remove(0));
        Ok((k.mul(a, &k.mul(&z, &z)), z))
    }

    /// The integral ideal that some elements, not all zero, generate after they are multiplied by a rational number.
    pub(crate) fn span(&self, elements: &[FieldElement]) -> Result<(Ideal, Rational)> {
        let fractions: Vec<_> = elements.iter().map(|a| self.coordinates(a)).collect();
        let denominator = fractions.iter().fold(Integer::ONE, |lcm, (_, d)| lcm.lcm(d));
        let content = Integer::content(fractions.iter().flat_map(|(x, _)| x));
        let content = content.max(Integer::ONE);
        let scaled = |(x, d): &(Vec<Integer>, Integer)| x.iter().map(|c| c / &content * (&denominator / d)).collect();
        let generators: Vec<Vec<Integer>> = fractions.iter().map(scaled).collect();
        let multiple = Integer::content(&generators.iter().map(|x| self.norm(x)).collect::<Vec<_>>());
        Ok((Ideal::generated_by(self, &multiple, &generators)?, Rational::new(denominator, content)))
    }

    /// The ideals c⁻¹ and b of an integral element, by a Euclidean algorithm.
    ///
    /// If an integral ideal I holds t², then the square of I/(I, t) divides I, and the quotient holds t.
    pub(crate) fn inverse_root(&self, x: &[Integer], primes: &[Integer], control: &Control) -> Result<(Ideal, Ideal)> {
        let (mut rest, mut inverse) = (Ideal::generated_by(self, &self.norm(x), &[x.to_vec()])?, Ideal::one(self));
        loop {
            control.check()?;
            let minimum = &rest.basis()[(0, 0)];
            let t = half_power(minimum, primes).ok_or_else(|| Error::internal("an ideal is no square"))?;
            if t == *minimum {
                return Ok((inverse, rest));
            }
            let generators: Vec<_> = rest.basis().iter_rows().skip(1).map(<[_]>::to_vec).collect();
            let common = Ideal::generated_by(self, &t, &generators)?;
            let step = common.mul(&rest.inverse());
            (inverse, rest) = (inverse.mul(&step), common.mul(&step));
        }
    }
}

/// The least t whose square n divides, if n is a square away from the primes.
fn half_power(n: &Integer, primes: &[Integer]) -> Option<Integer> {
    primes.iter().filter(|p| n.valuation(p) % 2 == 1).fold(n.clone(), |n, p| n * p).exact_root(2)
}

impl NumberField {
    /// A square root, if there is one. In degree 2, a root r has r·Tr r = a + N r and (Tr r)² = Tr a + 2·N r.
    pub(crate) fn square_root(&self, a: &FieldElement) -> Result<Option<FieldElement>> {
        let with_norm = |norm: Rational| {
            let trace = (self.trace(a) + &norm * 2).exact_root(2).filter(|trace| !trace.is_zero())?;
            Some(self.mul(&self.add(a, &self.embed(&norm)), &self.embed(&(Rational::ONE / trace))))
        };
        let root = match self.degree() {
            1 => return Ok(self.trace(a).exact_root(2).map(|root| self.embed(&root))),
            2 => self.norm(a).exact_root(2).and_then(|norm| with_norm(-&norm).or_else(|| with_norm(norm))),
            _ => None,
        };
        root.map_or_else(|| self.nth_root(a, 2), |root| Ok(Some(root)))
    }

    /// The product of the factors whose exponent is 1.
    pub(crate) fn product_of(&self, factors: &[FieldElement], exponents: &[u8]) -> FieldElement {
        factors
            .iter()
            .zip(exponents)
            .filter(|(_, e)| **e == 1)
            .fold(self.one(), |product, (x, _)| self.mul(&product, x))
    }
}

impl Completion {
    /// The Hilbert symbols (a, b) for each b, as 0 or 1. The classes are modulo squares, and all elements are nonzero.
    ///
    /// Unless a is a square, the values of x² − a·y² fill a subgroup of index 2 [Serre, Ch. XIV, §2].
    pub(crate) fn hilbert_symbols(&self, a: &[Integer], others: &[Vec<Integer>]) -> Result<Vec<u8>> {
        let (prime, dimension) = (self.prime(), self.dimension());
        if self.log(a).iter().all(|&e| e == 0) {
            return Ok(vec![0; others.len()]);
        }
        let (order, uniformiser) = (prime.order(), prime.uniformiser());
        let balance = (0..prime.valuation(a) / 2).fold(order.one(), |power, _| order.mul(&power, &uniformiser));
        let mut norms = FpMatrix::new(2, dimension, [self.log(&a.iter().map(|c| -c).collect::<Vec<_>>())]);
        let (modulus, mut random) = (prime.prime() * 32, Random::new(0));
        for _ in 0..MAX_NORMS {
            norms = norms.echelon_form().0;
            if norms.rows() + 1 == dimension {
                return Ok(others.iter().map(|b| norms.solve_left(&self.log(b)).is_none().into()).collect());
            }
            let [x, y] =
                [0; 2].map(|_| (0..order.degree()).map(|_| random.integer_below(&modulus)).collect::<Vec<_>>());
            let x = order.mul(&x, &balance);
            let (first, second) = (order.mul(&x, &x), order.mul(a, &order.mul(&y, &y)));
            let norm: Vec<Integer> = first.iter().zip(second).map(|(first, second)| first - second).collect();
            if norm.iter().any(|c| !c.is_zero()) {
                norms.push_row(self.log(&norm));
            }
        }
        Err(Error::GaveUp(format!("too few local norms were found above {}", prime.prime())))
    }
}
