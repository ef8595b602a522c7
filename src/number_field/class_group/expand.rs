//! From a product of many relations to one small element of the same class.
//!
//! Write (α) = b·cᵖ. For δ short in c⁻¹, with each place weighted by |α|^(1/p), the element α·δᵖ is integral and
//! small. Neither α nor c is ever written out: with c = N/D, a reduced basis is carried through the primes of N, then
//! inverted, then carried through those of D. The values of α·δᵖ are computed in balls, and since it is known to be
//! integral they determine it. If a power of σ inverts the classes, it takes N to D, but for a few primes above S.
//! A long walk is divided by a short vector from time to time, so that its cost grows only linearly.

use super::values::Values;
use crate::algebra::{Matrix, ZZ};
use crate::number_field::relations::{FactorBase, Frame, Lattice, Prime, Projector, Relation};
use crate::number_field::{Ideal, PrimeIdeal};
use crate::{Ball, Control, Error, Integer, Result};

/// A product of two ideals is cheaper than a walk through primes whose norm is this power of the discriminant.
const LONG_WALK: f64 = 5.0;
/// A walk starts afresh when the logarithm of its coordinates reaches this. That costs about as much as fifty primes,
/// and longer coordinates slow every step.
const LONGEST_COORDINATES: f64 = 1000.0;

/// A small element α of a class in L(S, p), with (α) = b·cᵖ.
#[derive(Clone, Debug)]
pub(crate) struct Representative {
    /// The coordinates of α in the maximal order.
    pub(crate) element: Vec<Integer>,
    /// The ideal c⁻¹. It contains 1.
    pub(crate) inverse_root: Ideal,
    /// Each prime above S, with its exponent in b, which is less than p.
    pub(crate) valuations: Vec<(PrimeIdeal, u8)>,
}

/// The relations that classes are made of.
#[derive(Debug)]
pub(super) struct Expander {
    pub(super) frame: Frame,
    pub(super) projector: Projector,
    pub(super) base: FactorBase,
    pub(super) relations: Vec<Relation>,
}

/// A small element α = (the class)·δᵖ, before its ideal is written out.
struct Reduced {
    element: Vec<Integer>,
    /// A basis of c⁻¹ times its first element, and the norm of that ideal.
    basis: Matrix<Integer>,
    norm: Integer,
    valuations: Vec<(PrimeIdeal, u8)>,
}

/// An ideal as a reduced basis with its norm, times the powers of some elements.
struct Walk {
    basis: Matrix<Integer>,
    norm: Integer,
    factors: Vec<(Vec<Integer>, i64)>,
}

impl Expander {
    /// A small element in the class of π(Π relationᵉ), for the given pairs of an index and an exponent e.
    pub(super) fn element(&self, exponents: &[(usize, u8)], control: &Control) -> Result<Vec<Integer>> {
        Ok(self.reduce(exponents, control)?.element)
    }

    /// The same element with its ideal.
    pub(super) fn expand(&self, exponents: &[(usize, u8)], control: &Control) -> Result<Representative> {
        let Reduced { element, basis, norm, valuations } = self.reduce(exponents, control)?;
        let inverse_root = self.divide_by_first(&basis, &norm, control)?;
        Ok(Representative { element, inverse_root, valuations })
    }

    fn reduce(&self, exponents: &[(usize, u8)], control: &Control) -> Result<Reduced> {
        let (frame, p) = (&self.frame, self.projector.p);
        // Exponents of both signs make most of c cancel.
        let signed = |(k, &(index, e)): (usize, &(usize, u8))| {
            (index, if p.get() == 2 && k % 2 == 1 { -1 } else { p.centred(e.into()) })
        };
        let exponents: Vec<(usize, i64)> = exponents.iter().enumerate().map(signed).collect();
        let (root, valuations) = self.split_ideal(&exponents)?;

        let positive: Vec<i64> = root.iter().map(|&e| e.max(0)).collect();
        let numerator = self.walk(Lattice::unit(frame), Integer::ONE, &positive, control)?;
        let quotient = self.divide_by_first(&numerator.basis, &numerator.norm, control)?;
        let (mut start, mut negative) = (quotient.inverse(), root.iter().map(|&e| (-e).max(0)).collect::<Vec<_>>());
        let is_long = !numerator.factors.is_empty() || numerator.norm.ln() > LONG_WALK * frame.ln_discriminant;
        let mut nu = numerator.factors;
        nu.push((numerator.basis.row(0).to_vec(), 1));
        if let Some(j) = self.projector.inversion().filter(|_| is_long) {
            let conjugate = |x: &[Integer]| self.projector.conjugates(x).swap_remove(j);
            let rows = Matrix::from_rows(frame.n, quotient.basis().iter_rows().map(conjugate));
            start = start.mul(&Ideal::containing_one(&frame.order, &rows, quotient.denominator().clone()));
            nu.extend(nu.iter().map(|(x, e)| (conjugate(x), -e)).collect::<Vec<_>>());
            for (prime, e) in positive.iter().enumerate() {
                negative[(0..j).fold(prime, |prime, _| self.base.slots[prime].image)] -= e;
            }
        }
        let (lattice, norm) = self.numerator_of(&start);
        let Walk { basis: rest, norm, factors } = self.walk(lattice, norm, &negative, control)?;
        nu.push((self.rational(start.denominator()), 1));
        nu.extend(factors.into_iter().map(|(x, e)| (x, -e)));

        // Now `rest` spans ν/c, where ν is the product of the powers in `nu`.
        let (element, basis) = Values::with_enough_precision(frame, control, |values| {
            let nu = values.of_product(&mut nu.iter().map(|(x, e)| (&x[..], *e)));
            let class = self.values_of_class(&exponents, values);
            let alpha: Vec<Ball> = class.iter().zip(nu).map(|(a, nu)| a / nu.pow(p.get().into())).collect();
            let weight = |a: &Ball| (a.accuracy() > 16).then(|| a.ln_abs() / f64::from(p.get()));
            let weights = alpha.iter().map(weight).collect::<Option<Vec<_>>>()?;
            // Far apart weights cancel many bits, which the long product above need not pay for.
            let (basis, delta) = values.short_vector(&rest, &weights, control)?;
            let reduced = alpha.iter().zip(delta).map(|(a, delta)| a * delta.pow(p.get().into()));
            Some((values.integer(&reduced.collect::<Vec<_>>())?, basis))
        })?;

        let norm_of_b: Integer = valuations.iter().map(|(prime, v)| prime.norm().pow((*v).into())).product();
        let norm_of_element = frame.order.norm(&element).abs();
        let norm_of_root = (&norm_of_element / &norm_of_b).floor_root(p.get());
        if norm_of_root.is_zero() || norm_of_root.pow(p.get()) * norm_of_b != norm_of_element {
            return Err(Error::internal("an expanded element has the wrong norm"));
        }
        Ok(Reduced { element, basis, norm, valuations })
    }

    /// The exponents of c at all primes of the factor base, and of b at those above S.
    #[expect(clippy::type_complexity)]
    fn split_ideal(&self, exponents: &[(usize, i64)]) -> Result<(Vec<i64>, Vec<(PrimeIdeal, u8)>)> {
        let (p, slots) = (self.projector.p, &self.base.slots);
        let mut total = vec![0; slots.len()];
        for &(index, e) in exponents {
            for &(mut prime, valuation) in &self.relations[index].valuations {
                for &weight in &self.projector.weights {
                    total[prime] += e * p.centred(weight) * i64::from(valuation);
                    prime = slots[prime].image;
                }
            }
        }
        let mut valuations = Vec::new();
        for ((prime, slot), total) in self.base.primes.iter().zip(slots).zip(&total) {
            match (total.rem_euclid(p.get().into()), prime.ideal().filter(|_| slot.in_s)) {
                (rest, Some(ideal)) => valuations.push((ideal.clone(), rest as u8)),
                (0, None) => {}
                (_, None) => return Err(Error::internal("a class is ramified outside S")),
            }
        }
        Ok((total.iter().map(|a| a.div_euclid(p.get().into())).collect(), valuations))
    }

    /// The product of a lattice of this norm with these powers of the primes, none negative.
    fn walk<'a>(&'a self, lattice: Lattice<'a>, norm: Integer, exponents: &[i64], control: &Control) -> Result<Walk> {
        let (mut start, mut factors, mut powers, mut ln_index) = ((lattice, norm), Vec::new(), Vec::new(), 0.0);
        let advance = |(lattice, norm): (Lattice<'_>, Integer), powers: &[(&Prime, u32)]| -> Result<_> {
            let index: Integer = powers.iter().map(|(prime, e)| prime.q.pow(prime.degree * e)).product();
            Ok((lattice.times(powers, control)?, norm * index))
        };
        for (prime, e) in self.base.primes.iter().zip(exponents).filter(|(_, e)| **e != 0) {
            if ln_index > LONGEST_COORDINATES * self.frame.n as f64 {
                let (basis, norm) = advance(start, &std::mem::take(&mut powers))?;
                let quotient = self.divide_by_first(&basis, &norm, control)?;
                factors.extend([(basis.row(0).to_vec(), 1), (self.rational(quotient.denominator()), -1)]);
                (start, ln_index) = (self.numerator_of(&quotient), 0.0);
            }
            powers.push((prime, e.unsigned_abs() as u32));
            ln_index += prime.ln_norm * e.abs() as f64;
        }
        let (basis, norm) = advance(start, &powers)?;
        Ok(Walk { basis, norm, factors })
    }

    fn divide_by_first(&self, basis: &Matrix<Integer>, norm: &Integer, control: &Control) -> Result<Ideal> {
        Values::with_enough_precision(&self.frame, control, |values| values.divide_by_first(basis, norm))
    }

    /// An ideal times its denominator, and the norm of that.
    fn numerator_of(&self, ideal: &Ideal) -> (Lattice<'_>, Integer) {
        let norm = ideal.basis().determinant(&ZZ);
        (Lattice::new(&self.frame, ideal.basis().clone(), &norm), norm)
    }

    fn rational(&self, a: &Integer) -> Vec<Integer> {
        self.frame.order.one().iter().map(|c| c * a).collect()
    }

    /// The values of π(Π relationᵉ) at the infinite places.
    fn values_of_class(&self, exponents: &[(usize, i64)], values: &Values<'_>) -> Vec<Ball> {
        let mut powers = exponents.iter().map(|&(index, e)| (&self.relations[index].element[..], e));
        let plain = values.with_conjugates(values.of_product(&mut powers));
        let project = |k: usize| {
            let conjugates = std::iter::successors(Some(k), |&k| Some(self.projector.next[k]));
            let power = |(&weight, k): (&u32, usize)| plain[k].pow(self.projector.p.centred(weight));
            values.product(self.projector.weights.iter().zip(conjugates).map(power))
        };
        self.frame.places().map(project).collect()
    }
}
