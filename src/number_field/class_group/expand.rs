//! From a product of many relations to one small element of the same class.
//!
//! Write (α) = b·cᵖ. For δ short in c⁻¹, with each place weighted by |α|^(1/p), the element α·δᵖ is integral and
//! small. Neither α nor c is ever written out: with c = N/D, a reduced basis is carried through the primes of N, then
//! inverted, then carried through those of D. The values of α·δᵖ are computed in balls, and since it is known to be
//! integral they determine it.

use super::eigenspace::Projector;
use super::factor_base::FactorBase;
use super::frame::Frame;
use super::lattice::Lattice;
use super::relations::Relation;
use crate::algebra::{Matrix, ZZ};
use crate::number_field::{Ideal, PrimeIdeal};
use crate::{Ball, Control, Error, Integer, Rational, Result};
use std::sync::OnceLock;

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
    /// The inverse of the trace form on the basis, with its denominator.
    dual: OnceLock<(Matrix<Integer>, Integer)>,
}

impl Expander {
    pub(super) fn new(frame: Frame, projector: Projector, base: FactorBase, relations: Vec<Relation>) -> Self {
        Expander { frame, projector, base, relations, dual: OnceLock::new() }
    }

    /// A small element in the class of π(Π relationᵉ), for the given pairs of an index and an exponent e.
    pub(super) fn expand(&self, exponents: &[(usize, u8)], control: &Control) -> Result<Representative> {
        let (order, p) = (&self.frame.order, self.projector.p);
        // Exponents of both signs make most of c cancel.
        let signed = |(k, &(index, e)): (usize, &(usize, u8))| {
            (index, if p.get() == 2 && k % 2 == 1 { -1 } else { p.centred(e.into()) })
        };
        let exponents: Vec<(usize, i64)> = exponents.iter().enumerate().map(signed).collect();
        let (root, valuations) = self.split_ideal(&exponents)?;

        let (numerator, norm) = self.walk(Lattice::unit(&self.frame), Integer::ONE, &root, 1, control)?;
        let inverse = self.divide_by_first(&numerator, &norm)?.inverse();
        let norm = inverse.norm().numerator().clone();
        let (rest, norm) =
            self.walk(Lattice::new(&self.frame, inverse.basis().clone(), &norm), norm, &root, -1, control)?;
        // This is c⁻¹ for the element α·(rest₀/numerator₀)ᵖ.
        let inverse_root = self.divide_by_first(&rest, &norm)?;

        let mut shortest = None;
        let element = self.with_enough_precision(|values| {
            control.check()?;
            let ratio = |k: usize| (values.at(rest.row(0), k) / values.at(numerator.row(0), k)).pow(p.get().into());
            let alpha = values.on_all(
                self.values_of_class(&exponents, values)
                    .into_iter()
                    .zip(self.frame.places())
                    .map(|(a, k)| a * ratio(k)),
            );
            if alpha.iter().any(|a| a.accuracy() < 8) {
                return Ok(None);
            }
            let delta: &Vec<Integer> = match &shortest {
                Some(delta) => delta,
                None => {
                    let weights: Vec<f64> = alpha.iter().map(|a| a.ln_abs() / f64::from(p.get())).collect();
                    shortest.insert(inverse_root.reduced_basis(&weights)?.row(0).to_vec())
                }
            };
            let denominator = Ball::from_integer(inverse_root.denominator(), values.precision);
            let reduced = |k: usize| &alpha[k] * (values.at(delta, k) / &denominator).pow(p.get().into());
            Ok(self.integer_with_values(&self.frame.places().map(reduced).collect::<Vec<_>>(), values))
        })?;

        let delta = shortest.ok_or_else(|| Error::internal("no short vector was chosen"))?;
        let (divider, denominator) = order
            .multiplication_matrix(&delta)
            .scaled_inverse()
            .ok_or_else(|| Error::internal("a short vector is zero"))?;
        let (basis, denominator) = lowest_terms(inverse_root.basis().mul(&ZZ, &divider), denominator);
        let inverse_root = Ideal::from_basis(order, &basis, denominator);
        let norm_of_b: Integer = valuations.iter().map(|(prime, v)| prime.norm().pow((*v).into())).product();
        if Rational::from(order.norm(&element).abs()) * inverse_root.norm().pow(p.get()) != Rational::from(norm_of_b) {
            return Err(Error::internal("an expanded element has the wrong norm"));
        }
        Ok(Representative { element, inverse_root, valuations })
    }

    /// The exponents of c at all primes of the factor base, and of b at those above S.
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

    /// A reduced basis and the norm of the product of a lattice with the primes whose exponent has this sign.
    fn walk(
        &self,
        lattice: Lattice<'_>,
        norm: Integer,
        exponents: &[i64],
        sign: i64,
        control: &Control,
    ) -> Result<(Matrix<Integer>, Integer)> {
        let chosen = self.base.primes.iter().zip(exponents).filter(|(_, e)| e.signum() == sign);
        let powers: Vec<_> = chosen.map(|(prime, e)| (prime, e.unsigned_abs() as u32)).collect();
        let index: Integer = powers.iter().map(|(prime, e)| prime.q.pow(prime.degree * e)).product();
        Ok((lattice.times(&powers, control)?, norm * index))
    }

    /// The ideal with this reduced basis and norm, divided by its first basis element.
    fn divide_by_first(&self, basis: &Matrix<Integer>, norm: &Integer) -> Result<Ideal> {
        self.with_enough_precision(|values| {
            let first: Vec<Ball> = self.frame.places().map(|k| values.at(basis.row(0), k)).collect();
            let index = product(values.on_all(first.iter().cloned()), values.precision).abs()
                / Ball::from_integer(norm, values.precision);
            let Some(index) = index.unique_integer() else { return Ok(None) };
            let factors: Vec<Ball> = first.iter().map(|a| a.inverse().mul_integer(&index)).collect();
            let quotient = |row: &[Integer]| {
                let quotients: Vec<Ball> =
                    self.frame.places().zip(&factors).map(|(k, a)| values.at(row, k) * a).collect();
                self.integer_with_values(&quotients, values)
            };
            let rows: Option<Vec<_>> = basis.iter_rows().map(quotient).collect();
            Ok(rows.map(|rows| {
                let (basis, denominator) = lowest_terms(Matrix::from_rows(self.frame.n, rows), index);
                Ideal::from_basis(&self.frame.order, &basis, denominator)
            }))
        })
    }

    /// The values of π(Π relationᵉ) at the infinite places.
    fn values_of_class(&self, exponents: &[(usize, i64)], values: &Values) -> Vec<Ball> {
        let part = |k: usize, sign: i64| {
            let power = |&(index, e): &(usize, i64)| values.at(&self.relations[index].element, k).pow(e.abs());
            product(exponents.iter().filter(|(_, e)| e.signum() == sign).map(power).collect(), values.precision)
        };
        let plain = values.on_all(self.frame.places().map(|k| part(k, 1) / part(k, -1)));
        let project = |k: usize| {
            let conjugates = std::iter::successors(Some(k), |&k| Some(self.projector.next[k]));
            let power = |(&weight, k): (&u32, usize)| plain[k].pow(self.projector.p.centred(weight));
            product(self.projector.weights.iter().zip(conjugates).map(power).collect(), values.precision)
        };
        self.frame.places().map(project).collect()
    }

    /// The coordinates of an algebraic integer from its values at the infinite places, if the balls determine it.
    fn integer_with_values(&self, x: &[Ball], values: &Values) -> Option<Vec<Integer>> {
        let (n, order) = (self.frame.n, &self.frame.order);
        let trace = |i: usize| {
            let mut sums = [Ball::zero(values.precision), Ball::zero(values.precision)];
            self.frame
                .places()
                .zip(x)
                .for_each(|(k, a)| sums[usize::from(k >= self.frame.r1)].add_mul(a, &values.embeddings[(k, i)]));
            (&sums[0] + sums[1].mul_2exp(1)).re().unique_integer()
        };
        let traces: Vec<Integer> = (0..n).map(trace).collect::<Option<_>>()?;
        let (dual, denominator) = self.dual.get_or_init(|| {
            let table = order.multiplication_table();
            let traces: Vec<Integer> = table.iter_rows().map(|row| row.iter().step_by(n + 1).cloned().sum()).collect();
            let form =
                Matrix::from_fn(n, n, |i, j| crate::algebra::Ring::dot(&ZZ, &table.row(i)[j * n..][..n], &traces));
            form.scaled_inverse().expect("the trace form is nondegenerate")
        });
        Some(dual.combine_rows(&ZZ, &traces).iter().map(|a| a / denominator).collect())
    }

    /// The first answer of `attempt` as the precision doubles.
    fn with_enough_precision<T>(&self, mut attempt: impl FnMut(&Values) -> Result<Option<T>>) -> Result<T> {
        for precision in
            (0..14).map(|doublings| (128 + (self.frame.ln_discriminant as u32).next_multiple_of(64)) << doublings)
        {
            let embeddings = self.frame.order.embeddings(precision).transpose();
            if let Some(answer) = attempt(&Values { embeddings, precision, r1: self.frame.r1 })? {
                return Ok(answer);
            }
        }
        Err(Error::GaveUp("a class is too large to expand".into()))
    }
}

/// The embeddings of the order at one precision, a row for each.
struct Values {
    embeddings: Matrix<Ball>,
    precision: u32,
    r1: usize,
}

impl Values {
    /// The image of x under embedding k.
    fn at(&self, x: &[Integer], k: usize) -> Ball {
        Ball::integer_dot(self.embeddings.row(k), x, self.precision)
    }

    /// The values at all embeddings, from those at the places.
    fn on_all(&self, places: impl Iterator<Item = Ball>) -> Vec<Ball> {
        let with_conjugate = |(place, a): (usize, Ball)| {
            let conjugate = (place >= self.r1).then(|| a.conj());
            std::iter::once(a).chain(conjugate)
        };
        places.enumerate().flat_map(with_conjugate).collect()
    }
}

/// The product by a balanced tree, which keeps complex balls narrow.
fn product(mut factors: Vec<Ball>, precision: u32) -> Ball {
    while factors.len() > 1 {
        factors = factors.chunks(2).map(|pair| pair.get(1).map_or_else(|| pair[0].clone(), |b| &pair[0] * b)).collect();
    }
    factors.pop().unwrap_or_else(|| Ball::from_integer(&Integer::ONE, precision))
}

fn lowest_terms(numerators: Matrix<Integer>, denominator: Integer) -> (Matrix<Integer>, Integer) {
    let common = numerators.entries().iter().fold(denominator.clone(), |common, a| common.gcd(a));
    (numerators.map(|a| a / &common), denominator / common)
}
