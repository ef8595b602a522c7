//! The group L(S, p), with its ways into the field and back.

use super::cost::{check_degree, choose_method};
use super::engine::Engine;
use super::expand::{Expander, Representative};
use super::host::host_basis;
use super::search::search;
use super::span::Basis;
use crate::algebra::{FpMatrix, Ring};
use crate::flint::word::WordModulus;
use crate::number_field::relations::{Characters, Eigenspace, Frame, Projector, power_product};
use crate::number_field::{Completion, FieldElement, MaximalOrder};
use crate::{Assumptions, Ball, Control, Error, Integer, Proof, Result};
use std::collections::BTreeMap;
use std::sync::OnceLock;

/// A product of relations is multiplied out while its coordinates have about this many bits, and reduced beyond.
const PLAIN_BITS: u64 = 1500;

/// A basis of L(S, p), or of an eigenspace in it.
#[derive(Debug)]
pub(crate) struct PowerClasses {
    expander: Expander,
    characters: Characters,
    classes: Vec<Vec<(usize, u8)>>,
    generators: Vec<Vec<Integer>>,
    /// The fingerprints of the generators.
    fingerprints: OnceLock<FpMatrix>,
    assumptions: Assumptions,
}

impl PowerClasses {
    /// L(S, p) for the primes above the rational primes `s` and for p = 2, 3, 5 or 7, or the given eigenspace in it.
    pub(crate) fn compute(
        order: &MaximalOrder,
        s: &[Integer],
        p: u8,
        eigenspace: Option<&Eigenspace>,
        engine: &dyn Engine,
        proof: Proof,
        control: &Control,
    ) -> Result<Self> {
        let (frame, projector, s) = prepare(order, s, p, eigenspace)?;
        let (basis, assumptions) = match engine.power_classes(order.field(), &s, p.into(), proof, control)? {
            Some(generators) => (
                host_basis(&frame, &projector, &s, &generators, control)?,
                Assumptions { grh: proof == Proof::Grh, host_class_group: true, ..Assumptions::default() },
            ),
            None => {
                let method = choose_method(&frame, projector.weights.len(), proof)?;
                let (base, span, assumptions) = search(&frame, &projector, &s, method, proof, control)?;
                (Basis::of_span(base, span), assumptions)
            }
        };
        Self::from_basis(frame, projector, basis, assumptions, control)
    }

    /// The same group from the sieve or from round ideals, even if the other is faster.
    #[cfg(test)]
    pub(crate) fn by_sieve(
        order: &MaximalOrder,
        s: &[Integer],
        p: u8,
        eigenspace: Option<&Eigenspace>,
        is_sieved: bool,
        control: &Control,
    ) -> Result<Self> {
        use super::cost::Method;
        let (frame, projector, s) = prepare(order, s, p, eigenspace)?;
        let method = if is_sieved {
            Method::Sieve(crate::number_field::relations::Shape::new(&frame).into())
        } else {
            Method::Rounds
        };
        let (base, span, assumptions) = search(&frame, &projector, &s, (method, 1e6), Proof::Grh, control)?;
        Self::from_basis(frame, projector, Basis::of_span(base, span), assumptions, control)
    }

    fn from_basis(
        frame: Frame,
        projector: Projector,
        basis: Basis,
        assumptions: Assumptions,
        control: &Control,
    ) -> Result<Self> {
        let (order, p) = (frame.order.clone(), projector.p.get());
        let Basis { base, characters, relations, classes, dependencies } = basis;
        let expander = Expander { frame, projector, base, relations };
        for product in dependencies.iter().filter(|product| !product.is_empty()) {
            control.check()?;
            let element = order.element(&write_out(&expander, product, control)?);
            if order.field().nth_root(&element, p)?.is_none() {
                return Err(Error::GaveUp("no residue symbol tells two of the host's generators apart".into()));
            }
        }
        let is_light = classes.iter().all(|class| plain_bits(&expander, class) < PLAIN_BITS);
        if !is_light {
            control.report("writing out the classes", 0, 0)?;
        }
        let threads = control.clone().with_jobs(if is_light { 1 } else { control.jobs() });
        let generators = threads.parallel_map(&classes, |class, control| write_out(&expander, class, control))?;
        Ok(PowerClasses { expander, characters, classes, generators, fingerprints: OnceLock::new(), assumptions })
    }

    pub(crate) fn dimension(&self) -> usize {
        self.classes.len()
    }

    pub(crate) fn assumptions(&self) -> Assumptions {
        self.assumptions
    }

    /// An integral element of moderate size in each class of the basis, by its coordinates in the maximal order.
    pub(crate) fn generators(&self) -> &[Vec<Integer>] {
        &self.generators
    }

    /// The image of each generator in a completion.
    pub(crate) fn logs(&self, completion: &Completion) -> FpMatrix {
        FpMatrix::new(self.p(), completion.dimension(), self.generators.iter().map(|x| completion.log(x)))
    }

    /// For p = 2, a row for each generator, with 1 at the real places where it is negative.
    pub(crate) fn signs(&self) -> FpMatrix {
        let Frame { order, r1, .. } = &self.expander.frame;
        let mut precision = 64;
        loop {
            let embeddings = order.embeddings(precision).transpose();
            let sign = |x: &[Integer], k: usize| {
                let value = Ball::integer_dot(embeddings.row(k), x, precision);
                (!value.contains_zero()).then(|| u8::from(value.re().is_negative()))
            };
            let rows = self.generators.iter().map(|x| (0..*r1).map(|k| sign(x, k)).collect::<Option<Vec<u8>>>());
            // This ends, since no generator is zero.
            match rows.collect::<Option<Vec<_>>>() {
                Some(rows) => return FpMatrix::new(self.p(), *r1, rows),
                None => precision *= 4,
            }
        }
    }

    /// The coordinates of the class of an element, which must lie in the group.
    ///
    /// They are read from valuations and residue symbols. These expose most elements outside the group, but not all.
    pub(crate) fn coordinates(&self, a: &FieldElement) -> Result<Vec<u8>> {
        let order = &self.expander.frame.order;
        if order.field().is_zero(a) {
            return Err(Error::NotAUnit("zero has no class modulo p-th powers".into()));
        }
        let (numerator, denominator) = order.coordinates(a);
        let factor = denominator.pow(u32::from(self.p()) - 1);
        let target = self.fingerprint(&numerator.iter().map(|c| c * &factor).collect::<Vec<_>>());
        let rows = || FpMatrix::new(self.p(), target.len(), self.generators.iter().map(|x| self.fingerprint(x)));
        let solution = self.fingerprints.get_or_init(rows).solve_left(&target);
        solution.ok_or_else(|| Error::invalid("the element is not in L(S, p)"))
    }

    /// A small element of the class with these coordinates.
    pub(crate) fn expand(&self, coordinates: &[u8], control: &Control) -> Result<Representative> {
        if coordinates.len() != self.dimension() {
            return Err(Error::invalid(format!("a class of L(S, p) has {} coordinates", self.dimension())));
        }
        let mut exponents = BTreeMap::new();
        for (class, &c) in self.classes.iter().zip(coordinates) {
            for &(index, e) in class {
                let sum = exponents.entry(index).or_insert(0);
                *sum = (*sum + c % self.p() * e) % self.p();
            }
        }
        self.expander.expand(&exponents.into_iter().filter(|&(_, e)| e != 0).collect::<Vec<_>>(), control)
    }

    fn p(&self) -> u8 {
        self.expander.projector.p.get() as u8
    }

    /// The valuations above S and the residue symbols of a nonzero integral element. They separate the classes.
    fn fingerprint(&self, x: &[Integer]) -> Vec<u8> {
        let Expander { frame, projector, base, .. } = &self.expander;
        let above_s =
            base.primes.iter().zip(&base.slots).filter_map(|(prime, slot)| prime.ideal().filter(|_| slot.in_s));
        let valuations = above_s.map(|ideal| (ideal.valuation(x) % projector.p.get()) as u8);
        valuations.chain(self.characters.of(frame, projector, x, 0)).collect()
    }
}

/// The primes `s` and a few more, in order, such that the primes above them generate Cl/p.
pub(crate) fn generating_primes(
    order: &MaximalOrder,
    s: &[Integer],
    p: u8,
    proof: Proof,
    control: &Control,
) -> Result<(Vec<Integer>, Assumptions)> {
    let (frame, projector, mut s) = prepare(order, s, p, None)?;
    let method = choose_method(&frame, 1, proof)?;
    let (base, span, assumptions) = search(&frame, &projector, &s, method, proof, control)?;
    s.extend(span.free.iter().map(|&column| base.primes[base.columns[column]].q.clone()));
    s.sort();
    s.dedup();
    Ok((s, assumptions))
}

/// Checks the arguments, and sorts S.
fn prepare(
    order: &MaximalOrder,
    s: &[Integer],
    p: u8,
    eigenspace: Option<&Eigenspace>,
) -> Result<(Frame, Projector, Vec<Integer>)> {
    let Some(p) = WordModulus::new(p.into()).filter(|_| [2, 3, 5, 7].contains(&p)) else {
        return Err(Error::Unsupported(format!("L(S, p) is computed for p = 2, 3, 5 and 7, not for {p}")));
    };
    check_degree(order)?;
    let mut s = s.to_vec();
    s.sort();
    s.dedup();
    let frame = Frame::new(order)?;
    let projector = Projector::new(&frame, p, eigenspace)?;
    Ok((frame, projector, s))
}

/// About the size of the coordinates of a class that is multiplied out.
fn plain_bits(expander: &Expander, class: &[(usize, u8)]) -> u64 {
    let bits = |index: usize| expander.relations[index].element.iter().map(Integer::bits).max().unwrap_or(0) + 2;
    let weight: u32 = expander.projector.weights.iter().sum();
    class.iter().map(|&(index, e)| u64::from(e) * bits(index)).sum::<u64>() * u64::from(weight)
}

/// An integral element of a class.
fn write_out(expander: &Expander, class: &[(usize, u8)], control: &Control) -> Result<Vec<Integer>> {
    if plain_bits(expander, class) >= PLAIN_BITS {
        return expander.element(class, control);
    }
    let order = &expander.frame.order;
    let powers = class.iter().map(|&(index, e)| (&expander.relations[index].element[..], e.into()));
    Ok(expander.projector.apply(order, &power_product(order, powers)))
}
