//! Norm equations N(x) = a in cyclic extensions M/K of prime degree p = 2 or 3.
//!
//! By Hasse's norm theorem there is a solution exactly when there is one at every place. If there is, and the primes
//! above S generate Cl(M)/p and include those of a, then a = N(x)·yᵖ = N(xy) for an S-unit x of M and a y in K
//! [Simon 2002]. Finding x is linear algebra over F_p. Both answers are unconditional.

mod extension;
mod local;
#[cfg(test)]
mod tests;

pub use extension::CyclicExtension;
pub use local::FieldPlace;

use super::class_group::{Engine, PowerClasses, generating_primes};
use super::{Completion, FieldElement, MaximalOrder};
use crate::algebra::{FpMatrix, Poly, Ring, primes_after};
use crate::{Control, Error, Integer, Proof, Result};
use extension::Tower;

/// Whether an element is a norm.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum NormOutcome {
    /// An element of that norm, as a polynomial in the generator of the extension.
    Solved(Poly<FieldElement>),
    /// All the places of the base field at which the element is not a local norm. There are at least two.
    Insoluble(Vec<FieldPlace>),
}

/// Solves N(x) = `a`, or names the places where that is impossible. Neither answer assumes anything.
///
/// The engine is asked only for equations that have a solution, and its answer is checked.
pub fn solve_norm_equation(
    extension: &CyclicExtension,
    a: &FieldElement,
    engine: &dyn Engine,
    control: &Control,
) -> Result<NormOutcome> {
    if extension.base().is_zero(a) {
        return Ok(NormOutcome::Solved(Poly::zero()));
    }
    let tower = Tower::new(extension, control)?;
    let s = tower.bad_primes(a, control)?;
    match local::failing_places(&tower, a, &s, control)? {
        places if places.is_empty() => {}
        places if places.len() == 1 => return Err(Error::internal("a norm equation fails at just one place")),
        places => return Ok(NormOutcome::Insoluble(places)),
    }
    let (x, error) = match engine.norm_equation(extension, a, control)? {
        Some(x) => (x, Error::Host("the solution of a norm equation has the wrong norm".into())),
        None => (search(&tower, a, &s, engine, control)?, Error::internal("a solution has the wrong norm")),
    };
    if extension.norm(&x) == *a { Ok(NormOutcome::Solved(extension.ring().reduce(&x))) } else { Err(error) }
}

/// An element of norm `a`, which is a norm everywhere locally and a unit outside `s`.
fn search(
    tower: &Tower,
    a: &FieldElement,
    s: &[Integer],
    engine: &dyn Engine,
    control: &Control,
) -> Result<Poly<FieldElement>> {
    let (k, p) = (tower.extension.base(), tower.extension.degree() as u8);
    let (s, _) = generating_primes(&tower.top, s, p, Proof::Grh, control)?;
    let units = PowerClasses::compute(&tower.top, &s, p, None, engine, Proof::Grh, control)?;
    let mut elements: Vec<Vec<Integer>> = units.generators().iter().map(|x| tower.norm(x)).collect();
    elements.push(tower.bottom.integral_multiple(a, p.into()));
    let mut logs = vec![Vec::new(); elements.len()];
    let mut primes = s.iter().cloned().chain(primes_after(100).filter(|q| q % u64::from(p) == 1).map(Integer::from));
    // More primes are read until the local conditions leave only global p-th powers.
    for round in 0..16 {
        for q in primes.by_ref().take(if round == 0 { s.len() } else { 0 } + elements.len() + 10) {
            control.check()?;
            extend_logs(&tower.bottom, &q, p, &elements, &mut logs)?;
        }
        let (target, norms) = (&logs[units.dimension()], &logs[..units.dimension()]);
        let Some(exponents) = FpMatrix::new(p, target.len(), norms.to_vec()).solve_left(target) else { break };
        let x = tower.relative(&units.expand(&exponents, control)?.element);
        let rest = k.div(a, &tower.extension.norm(&x)).ok_or_else(|| Error::internal("a unit has norm 0"))?;
        if let Some(y) = k.nth_root(&rest, p.into())? {
            return Ok(x.scale(k, &y));
        }
    }
    Err(Error::GaveUp("a norm equation has a solution, but none was found among the S-units".into()))
}

/// Appends the classes of the elements in the completions above q.
fn extend_logs(
    order: &MaximalOrder,
    q: &Integer,
    p: u8,
    elements: &[Vec<Integer>],
    logs: &mut [Vec<u8>],
) -> Result<()> {
    for prime in order.primes_above(q)? {
        let completion = Completion::new(order, &prime, p.into())?;
        logs.iter_mut().zip(elements).for_each(|(log, x)| log.extend(completion.log(x)));
    }
    Ok(())
}

impl MaximalOrder {
    /// The coordinates of an integral element that differs from `a` by a p-th power.
    pub(crate) fn integral_multiple(&self, a: &FieldElement, p: u32) -> Vec<Integer> {
        let (x, denominator) = self.coordinates(a);
        let scale = denominator.pow(p - 1);
        x.iter().map(|c| c * &scale).collect()
    }
}
