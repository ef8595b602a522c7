//! A point at which a binary form of degree 2 or 4 is a nonzero square in a completion, or the proof that there is none.
//!
//! The projective line is cut into discs. On each the equation is y² + hy = f with integral h and f, made as small as
//! it can be. Either a point of its reduction with 2y + h ≠ 0 lifts, or all points lie in a few smaller discs. At all
//! but the smallest primes and those above 2, the shape of the reduction decides, and nothing is counted.

use super::subspaces::zeros;
use crate::algebra::{Field, Matrix, Poly, Random, Ring};
use crate::model::binary;
use crate::number_field::modules::{Element, Local, Residue};
use crate::{Control, Error, Result};
use std::collections::VecDeque;

/// Values tried before the reduction is factored, and in all. About every second one is a square.
const FIRST_SAMPLES: usize = 3;
const MAX_SAMPLES: usize = 1000;

/// The outcome for a form that is known only to some precision.
pub(in crate::model) enum Search<T> {
    Found([T; 2]),
    Insoluble,
    Imprecise,
}

/// Integers x and z, not both in the prime, for which a squarefree integral form is a nonzero local square.
pub(in crate::model) fn square_value<L: Local>(
    local: &L,
    g: &[Element<L>],
    control: &Control,
) -> Result<Option<[Element<L>; 2]>> {
    Ok(match square_value_within(local, g, u32::MAX, control)? {
        Search::Found(point) => Some(point),
        _ => None,
    })
}

/// As [`square_value`], for every form that agrees with g to so many digits.
pub(in crate::model) fn square_value_within<L: Local>(
    local: &L,
    g: &[Element<L>],
    digits: u32,
    control: &Control,
) -> Result<Search<Element<L>>> {
    let k = local.ring();
    let whole = Disc { basis: Matrix::identity(k, 2), h: vec![k.zero(); g.len() / 2 + 1], f: g.to_vec(), digits };
    let at_infinity = Matrix::from_entries(2, 2, vec![k.zero(), local.uniformiser(), k.one(), k.zero()]);
    // Breadth first, because above 2 the discs around a root of g never end.
    let mut discs = VecDeque::from([whole.substitute(k, &at_infinity)]);
    discs.push_front(whole);
    while let Some(disc) = discs.pop_front() {
        control.check()?;
        let Some(disc) = disc.normalised(local) else { return Ok(Search::Imprecise) };
        if let Some(t) = disc.lifting_point(local)? {
            let point = disc.basis.mul_vector(k, &[k.one(), local.lift(&t)]);
            return Ok(Search::Found([point[0].clone(), point[1].clone()]));
        }
        for t in disc.centres(local)? {
            let step = Matrix::from_entries(2, 2, vec![k.one(), k.zero(), local.lift(&t), local.uniformiser()]);
            discs.push_back(disc.substitute(k, &step));
        }
    }
    Ok(Search::Insoluble)
}

/// The points basis·(1, t) with integral t. There g is a square times h² + 4f, and f is right to so many digits.
struct Disc<T> {
    basis: Matrix<T>,
    h: Vec<T>,
    f: Vec<T>,
    digits: u32,
}

impl<T: Clone> Disc<T> {
    fn substitute(&self, k: &impl Ring<Element = T>, b: &Matrix<T>) -> Self {
        let [h, f] = [&self.h, &self.f].map(|form| binary::change_variables(k, form, b));
        Disc { basis: self.basis.mul(k, b), h, f, digits: self.digits }
    }

    /// The equation with y shifted and scaled until no square of the prime can be removed, if the digits last.
    fn normalised<L: Local<Ring: Ring<Element = T>>>(mut self, local: &L) -> Option<Self> {
        let k = local.ring();
        while self.digits >= 2 {
            if local.divides(2) && local.divide_all(&self.h, 1).is_some() {
                let root: Vec<T> = self.f.iter().step_by(2).map(|a| local.lift_root(&local.residue(a))).collect();
                let sum = binary::combination(k, (&k.one(), &self.h), (&k.one(), &root));
                self.f = self.f.iter().zip(binary::product(k, &sum, &root)).map(|(a, b)| k.sub(a, &b)).collect();
                self.h = binary::combination(k, (&k.one(), &sum), (&k.one(), &root));
            }
            let Some((f, h)) = local.divide_all(&self.f, 2).zip(local.divide_all(&self.h, 1)) else {
                return Some(self);
            };
            (self.f, self.h, self.digits) = (f, h, self.digits - 2);
        }
        None
    }

    /// A residue t above which the reduction has a point with 2y + h ≠ 0, if there is one.
    fn lifting_point<L: Local<Ring: Ring<Element = T>>>(&self, local: &L) -> Result<Option<Residue<L>>> {
        let k = local.residue_field();
        let [h, f] = [&self.h, &self.f].map(|form| Poly::new(k, local.residues(form)));
        if local.divides(2) {
            // y² + y = a has a solution exactly if a has trace 0.
            let trace =
                |a: Residue<L>| (1..local.size().ilog2()).fold(a.clone(), |sum, _| k.add(&k.mul(&sum, &sum), &a));
            let ratio = |t: &Residue<L>| k.div(&f.evaluate(k, t), &k.pow(&h.evaluate(k, t), 2));
            let mut candidates = local.all_residues().take_while(|_| !h.is_zero());
            return Ok(candidates.find(|t| ratio(t).is_some_and(|a| k.is_zero(&trace(a)))));
        }
        let is_square = |t: &Residue<L>| local.is_square(&f.evaluate(k, t));
        let Some(leading) = f.coefficients().last() else { return Ok(None) };
        if local.is_small() {
            return Ok(local.all_residues().find(is_square));
        }
        let mut random = Random::new(0);
        let mut samples = std::iter::repeat_with(|| k.random(&mut random));
        if let Some(t) = samples.by_ref().take(FIRST_SAMPLES).find(is_square) {
            return Ok(Some(t));
        } else if !local.is_square(leading) && k.factor(&f)?.iter().all(|(_, e)| e % 2 == 0) {
            return Ok(None);
        }
        let found = samples.take(MAX_SAMPLES).find(is_square);
        found.map(Some).ok_or_else(|| Error::GaveUp("no random value of a quartic was a square".into()))
    }

    /// Residues t whose discs hold a point if this one does, given that there is no lifting point.
    fn centres<L: Local<Ring: Ring<Element = T>>>(&self, local: &L) -> Result<Vec<Residue<L>>> {
        let k = local.residue_field();
        match local.divide_all(&self.f, 1) {
            _ if local.divide_all(&self.h, 1).is_none() => zeros(local, &local.residues(&self.h)),
            Some(quotient) => zeros(local, &local.residues(&quotient)),
            None if !local.divides(2) => zeros(local, &local.residues(&self.f)),
            None => {
                // The smooth points of y² = f lift. Two of them cannot both lead to the same root of g.
                let slope = Poly::new(k, local.residues(&self.f)).derivative(k);
                Ok(local.all_residues().filter(|t| !k.is_zero(&slope.evaluate(k, t))).take(2).collect())
            }
        }
    }
}
