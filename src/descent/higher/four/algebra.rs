//! The algebra A = Q\[θ\]/g(θ, 1) of a 2-covering y² = g, and the pair of quadrics that an element of it gives.
//!
//! A 4-covering above the quartic is the curve x − θz = δξ², for a δ in A whose norm times the leading coefficient is a
//! square. Only δ modulo squares and Q^× matters, and that fixes the covering up to sign \[Womack\].

use crate::algebra::{Matrix, Poly, QQ, Rationals, Ring, ZZ, easy_prime_divisors};
use crate::model::{Factors, Model, general_positions};
use crate::number_field::{FieldElement, MaximalOrder, NumberField};
use crate::{Control, Error, Integer, Rational, Result};

/// The microseconds in which one value of a large quartic is found not to be easy.
const COST_PER_POSITION: f64 = 60.0;

/// An element of A, on each of its fields.
pub(super) type Element = Vec<FieldElement>;

/// A quartic in a position where its leading coefficient is factored, with the rings of integers of its algebra.
#[derive(Debug)]
pub(super) struct QuarticAlgebra {
    pub(super) quartic: Vec<Integer>,
    /// The quartic is the given one in the variables B·(x, z).
    pub(super) change: Matrix<Integer>,
    pub(super) factors: Factors,
    pub(super) orders: Vec<MaximalOrder>,
    /// 2, the bad primes, those of the leading coefficient, and any at which δ is allowed to ramify.
    pub(super) primes: Vec<Integer>,
}

impl QuarticAlgebra {
    /// The algebra of an integral quartic whose discriminant has no primes but these.
    pub(super) fn new(quartic: &[Integer], ramified: &[Integer], control: &Control) -> Result<Self> {
        // The values of a reducible quartic are easy only factor by factor.
        let parts = Poly::new(&ZZ, quartic.iter().rev().cloned().collect()).irreducible_factors();
        for (quartic, change) in general_positions(&ZZ, quartic) {
            control.spend(COST_PER_POSITION)?;
            let (x, z) = (&change[(0, 0)], &change[(1, 0)]);
            let value = |f: &Poly<Integer>| {
                let terms = f.coefficients().iter().rev().zip(0..);
                terms.fold(Integer::ZERO, |sum, (c, power)| sum * x + c * z.pow(power))
            };
            let mut values = parts.iter().map(|(f, _)| value(f)).chain([quartic[0].clone()]);
            let Some(primes) = values.try_fold(ramified.to_vec(), |primes, n| easy_prime_divisors(&n, &primes)) else {
                continue;
            };
            let factors = Factors::new(Poly::new(&QQ, quartic.iter().rev().map(Rational::from).collect()))?;
            let orders = factors.fields.iter().map(|k| MaximalOrder::new(k, Some(&primes), control));
            return Ok(QuarticAlgebra { orders: orders.collect::<Result<_>>()?, quartic, change, factors, primes });
        }
        Err(Error::internal("a quartic has no general position"))
    }

    pub(super) fn fields(&self) -> &[NumberField] {
        &self.factors.fields
    }

    /// The value of a binary form at (θ, 1).
    pub(super) fn value(&self, form: &[Integer]) -> Element {
        let polynomial = Poly::new(&QQ, form.iter().rev().map(Rational::from).collect());
        self.fields().iter().map(|k| k.element(&polynomial)).collect()
    }

    /// x − θz.
    pub(super) fn difference(&self, [x, z]: &[Integer; 2]) -> Element {
        self.value(&[-z, x.clone()])
    }

    pub(super) fn mul(&self, a: &[FieldElement], b: &[FieldElement]) -> Element {
        self.fields().iter().zip(a.iter().zip(b)).map(|(k, (a, b))| k.mul(a, b)).collect()
    }

    /// The norm times the leading coefficient. Components that are zero are left out.
    pub(super) fn scaled_norm(&self, a: &[FieldElement]) -> Rational {
        let norms = self.fields().iter().zip(a).map(|(k, a)| k.norm(a)).filter(|norm| !norm.is_zero());
        norms.fold(Rational::from(&self.quartic[0]), |product, norm| product * norm)
    }

    /// A small element of the same class modulo squares.
    pub(super) fn reduce(&self, a: &[FieldElement], control: &Control) -> Result<Element> {
        let reduce = |(order, a): (&MaximalOrder, _)| Ok(order.reduce_modulo_squares(a, &self.primes, control)?.0);
        self.orders.iter().zip(a).map(reduce).collect()
    }

    /// The quadrics Tr(δξ²/g′(θ)) and Tr(θδξ²/g′(θ)), minimised and reduced.
    ///
    /// On the lattice of the ξ for which δξ² is integral, they are minimal away from the primes.
    pub(super) fn model(&self, delta: &[FieldElement], control: &Control) -> Result<Model<Rationals>> {
        let (mut forms, mut offset) = ([0; 2].map(|_| Matrix::zero(&QQ, 4, 4)), 0);
        for (order, delta) in self.orders.iter().zip(delta) {
            let (k, n) = (order.field(), order.degree());
            let (basis, weight) =
                (order.square_lattice(delta, &self.primes, control)?, self.factors.over_cofactor(k, delta)?);
            for (i, j) in (0..n).flat_map(|j| (0..=j).map(move |i| (i, j))) {
                let term = k.combine(&[(if i == j { 1 } else { 2 }, &[&weight, &basis[i], &basis[j]])]);
                for (form, term) in forms.iter_mut().zip([k.mul(&term, &k.generator()), term]) {
                    form[(offset + i, offset + j)] = k.coordinates(&term).swap_remove(n - 1);
                }
            }
            offset += n;
        }
        let upper = |form: &Matrix<Rational>| (0..4).flat_map(|i| form.row(i)[i..].to_vec()).collect::<Vec<_>>();
        let coefficients = forms.iter().flat_map(|form| Rational::primitive_part(&upper(form))).map(Rational::from);
        Ok(Model::new(QQ, coefficients.collect())?.minimised_and_reduced(&self.primes, control)?.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_quartic_with_four_roots_is_soon_in_position() {
        let factor = |k: i64| Poly::new(&ZZ, vec![k.into(), (&Integer::ONE << 120) + k]);
        let product = [2, 3, 5].into_iter().fold(factor(1), |product, k| product.mul(&ZZ, &factor(k)));
        let quartic: Vec<Integer> = product.coefficients().iter().rev().cloned().collect();
        let algebra =
            QuarticAlgebra::new(&quartic, &[2.into(), 3.into()], &Control::new().with_allowance(1e6)).unwrap();
        assert!(algebra.primes.iter().fold(algebra.quartic[0].abs(), |rest, p| rest.remove(p).1).is_one());
    }
}
