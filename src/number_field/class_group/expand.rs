//! From a product of many relations to one small element of the same class.
//!
//! Write (α) = b·cᵖ. For δ short in c⁻¹, with each place weighted by |α|^(1/p), the element α·δᵖ is integral and
//! small. Neither α nor c is ever written out: with c = N/D, a reduced basis is carried through the primes of N, then
//! inverted, then carried through those of D. The values of α·δᵖ are computed in balls, and since it is known to be
//! integral they determine it. If a power of σ inverts the classes, it takes N to D, but for a few primes above S.

use super::values::Values;
use crate::algebra::{Matrix, ZZ};
use crate::number_field::relations::{FactorBase, Frame, Lattice, Projector, Relation};
use crate::number_field::{Ideal, PrimeIdeal};
use crate::{Ball, Control, Error, Integer, Result};

/// A product of two ideals is cheaper than a walk through primes whose norm is this power of the discriminant.
const LONG_WALK: f64 = 5.0;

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

impl Expander {
    /// A small element in the class of π(Π relationᵉ), for the given pairs of an index and an exponent e.
    pub(super) fn element(&self, exponents: &[(usize, u8)], control: &Control) -> Result<Vec<Integer>> {
        Ok(self.reduce(exponents, control)?.element)
    }

    /// The same element with its ideal.
    pub(super) fn expand(&self, exponents: &[(usize, u8)], control: &Control) -> Result<Representative> {
        let Reduced { element, basis, norm, valuations } = self.reduce(exponents, control)?;
        let inverse_root = Values::with_enough_precision(&self.frame, control, |v| v.divide_by_first(&basis, &norm))?;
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
        let (numerator, norm) = self.walk(Lattice::unit(frame), Integer::ONE, &positive, control)?;
        let quotient = Values::with_enough_precision(frame, control, |v| v.divide_by_first(&numerator, &norm))?;
        let (mut start, mut negative) = (quotient.inverse(), root.iter().map(|&e| (-e).max(0)).collect::<Vec<_>>());
        let inversion = self.projector.inversion().filter(|_| norm.ln() > LONG_WALK * frame.ln_discriminant);
        let conjugate = |x: &[Integer], j: usize| self.projector.conjugates(x).swap_remove(j);
        if let Some(j) = inversion {
            let rows = Matrix::from_rows(frame.n, quotient.basis().iter_rows().map(|row| conjugate(row, j)));
            start = start.mul(&Ideal::containing_one(&frame.order, &rows, quotient.denominator().clone()));
            for (prime, e) in positive.iter().enumerate() {
                negative[(0..j).fold(prime, |prime, _| self.base.slots[prime].image)] -= e;
            }
        }
        let norm = start.basis().determinant(&ZZ);
        let (rest, norm) = self.walk(Lattice::new(frame, start.basis().clone(), &norm), norm, &negative, control)?;

        // Now `rest` spans ν/c, where ν is the first element of `numerator` times a denominator, over its conjugate.
        let above: Vec<Integer> = numerator.row(0).iter().map(|a| a * start.denominator()).collect();
        let below = inversion.map_or_else(|| frame.order.one(), |j| conjugate(numerator.row(0), j));
        let (element, basis) = Values::with_enough_precision(frame, control, |values| {
            let nu = values.of(&above).into_iter().zip(values.of(&below)).map(|(a, b)| a / b);
            let class = self.values_of_class(&exponents, values);
            let alpha: Vec<Ball> = class.iter().zip(nu).map(|(a, nu)| a / nu.pow(p.get().into())).collect();
            let weight = |a: &Ball| (a.accuracy() > 16).then(|| a.ln_abs() / f64::from(p.get()));
            let basis = values.reweigh(&rest, &alpha.iter().map(weight).collect::<Option<Vec<_>>>()?)?;
            let reduced = alpha.iter().zip(values.of(basis.row(0))).map(|(a, delta)| a * delta.pow(p.get().into()));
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

    /// A reduced basis and the norm of the product of a lattice with these powers of the primes, none negative.
    fn walk(
        &self,
        lattice: Lattice<'_>,
        norm: Integer,
        exponents: &[i64],
        control: &Control,
    ) -> Result<(Matrix<Integer>, Integer)> {
        let chosen = self.base.primes.iter().zip(exponents).filter(|(_, e)| **e != 0);
        let powers: Vec<_> = chosen.map(|(prime, e)| (prime, e.unsigned_abs() as u32)).collect();
        let index: Integer = powers.iter().map(|(prime, e)| prime.q.pow(prime.degree * e)).product();
        Ok((lattice.times(&powers, control)?, norm * index))
    }

    /// The values of π(Π relationᵉ) at the infinite places.
    fn values_of_class(&self, exponents: &[(usize, i64)], values: &Values<'_>) -> Vec<Ball> {
        let mut factors = vec![[Vec::new(), Vec::new()]; self.frame.places().count()];
        for &(index, e) in exponents {
            for (lists, a) in factors.iter_mut().zip(values.of(&self.relations[index].element)) {
                lists[usize::from(e < 0)].push(if e.abs() == 1 { a } else { a.pow(e.abs()) });
            }
        }
        let quotient = |[above, below]: [Vec<Ball>; 2]| values.product(above) / values.product(below);
        let plain = values.with_conjugates(factors.into_iter().map(quotient).collect());
        let project = |k: usize| {
            let conjugates = std::iter::successors(Some(k), |&k| Some(self.projector.next[k]));
            let power = |(&weight, k): (&u32, usize)| plain[k].pow(self.projector.p.centred(weight));
            values.product(self.projector.weights.iter().zip(conjugates).map(power))
        };
        self.frame.places().map(project).collect()
    }
}
