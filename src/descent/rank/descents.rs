//! The kinds of descent behind one face, and what each is expected to cost.
//!
//! Work is counted in steps: a search of a cubic up to B takes B of them. No clock is read, so that the result does
//! not depend on the machine.

use super::isogeny_class::IsogenyClass;
use crate::algebra::{QQ, Rationals};
use crate::curve::{MinimalModel, Point};
use crate::descent::selmer::torsion_field::DescentFields;
use crate::descent::{Covering, IsogenyCovering, IsogenyDescent, IsogenySelmerGroup, Options, SelmerGroup};
use crate::model::Model;
use crate::{Assumptions, Error, Integer, Proof, Rational, Result};
use std::fmt;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    /// Descent by the 3-isogeny from the given curve to a member of its class.
    Isogeny,
    /// The p-descent on a member.
    Full(u32),
    /// The Cassels–Tate pairing on the 2-Selmer group of a member.
    Pairing,
}

/// The bound on the rank that one descent gave.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bound {
    pub(super) method: Method,
    /// The curve whose p-Selmer group, modulo torsion, has at most this dimension, unless the method is the pairing.
    pub(super) member: usize,
    pub(super) rank: usize,
    pub(super) assumptions: Assumptions,
}

/// A Selmer group that receives the points of one member of the class.
pub(super) enum Group {
    Isogeny(Box<IsogenySelmerGroup>),
    Full(Arc<SelmerGroup>),
}

/// A covering from such a group.
pub(super) enum Cover {
    Isogeny(Box<IsogenyCovering>),
    Full(Box<Covering>),
}

impl Method {
    pub(super) fn prime(self) -> u32 {
        match self {
            Method::Isogeny => 3,
            Method::Full(p) => p,
            Method::Pairing => 2,
        }
    }

    pub(super) fn is_full(self) -> bool {
        matches!(self, Method::Full(_))
    }

    /// The steps that the descent takes on the smallest curves.
    pub(super) fn least_cost(self) -> f64 {
        match self {
            Method::Isogeny => 4e3,
            Method::Full(2) | Method::Pairing => 6e3,
            Method::Full(3) => 3e4,
            Method::Full(_) => 1e6,
        }
    }

    /// The steps that the descent is expected to take. They depend on the discriminants of its fields.
    pub(super) fn cost(self, class: &IsogenyClass, member: usize, options: &Options) -> Result<f64> {
        let (model, p) = (class.model(member), self.prime());
        let ramified = model.ramified_primes(p as u8);
        let fields: Vec<(usize, f64)> = match class.isogeny_to(member).filter(|_| !self.is_full()) {
            Some(isogeny) => {
                let x = -isogeny.kernel_polynomial().coefficient(&QQ, 0);
                let radicand = isogeny.domain().two_division_polynomial().evaluate(&QQ, &x);
                let odd = ramified.iter().filter(|q| radicand.valuation(q).is_some_and(|v| v % 2 != 0));
                vec![(2, odd.map(Integer::ln).sum()); 2]
            }
            None => {
                let fields = DescentFields::new(model, p, options.control())?;
                fields.orders().map(|order| (order.degree(), order.discriminant().ln())).collect()
            }
        };
        let class_groups = fields.into_iter().map(|(degree, log)| class_group_cost(degree, log, options.proof()));
        Ok(self.least_cost() + class_groups.sum::<f64>())
    }

    /// The bound, and each group with the member whose points it receives.
    pub(super) fn run(
        self,
        class: &IsogenyClass,
        member: usize,
        options: &Options,
    ) -> Result<(Bound, Vec<(usize, Group)>)> {
        if let Method::Full(p) = self {
            let group = SelmerGroup::of_minimal(class.model(member), p, options)?;
            let bound = Bound { method: self, member, rank: group.rank_upper(), assumptions: group.assumptions() };
            return Ok((bound, vec![(member, Group::Full(Arc::new(group)))]));
        }
        let isogeny = class.isogeny_to(member).ok_or_else(|| Error::internal("a descent lacks its isogeny"))?;
        let descent = IsogenyDescent::new(class.model(0), isogeny, class.model(member), options)?;
        let bound = Bound { method: self, member: 0, rank: descent.rank_upper(), assumptions: descent.assumptions() };
        let [selmer, dual_selmer] = descent.into_groups().map(|group| Group::Isogeny(Box::new(group)));
        Ok((bound, vec![(0, dual_selmer), (member, selmer)]))
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Method::Isogeny => f.write_str("3-isogeny descent"),
            Method::Pairing => f.write_str("the Cassels-Tate pairing"),
            Method::Full(p) => write!(f, "{p}-descent"),
        }
    }
}

/// The steps for L(S, p) in a field with this degree and logarithm of the discriminant: a fit to measurements.
fn class_group_cost(degree: usize, log_discriminant: f64, proof: Proof) -> f64 {
    let (n, digits) = (degree as f64, log_discriminant / std::f64::consts::LN_10);
    let relations = 3e3 * 10f64.powf(digits / 12.0) / n.powf(1.7);
    let minkowski = (1..=degree).map(|i| 1.13 * i as f64 / n).product::<f64>() * (log_discriminant / 2.0).exp();
    relations + if proof == Proof::Unconditional { 10.0 * minkowski } else { 0.0 }
}

impl Group {
    pub(super) fn method(&self) -> Method {
        match self {
            Group::Isogeny(_) => Method::Isogeny,
            Group::Full(group) => Method::Full(group.n()),
        }
    }

    pub(super) fn dimension(&self) -> usize {
        match self {
            Group::Isogeny(group) => group.dimension(),
            Group::Full(group) => group.dimension(),
        }
    }

    /// The element for a point of the minimal equation of `model`.
    pub(super) fn image_of(&self, model: &MinimalModel, point: &Point<Rational>) -> Result<Vec<u8>> {
        match self {
            Group::Isogeny(group) => group.image_of(point),
            Group::Full(group) => group.image_of(&model.to_given(point)),
        }
    }

    pub(super) fn covering(&self, element: &[u8], options: &Options) -> Result<Cover> {
        Ok(match self {
            Group::Isogeny(group) => Cover::Isogeny(Box::new(group.covering(element, options)?)),
            Group::Full(group) => Cover::Full(Box::new(group.covering(element, options)?)),
        })
    }
}

impl Cover {
    pub(super) fn model(&self) -> &Model<Rationals> {
        match self {
            Cover::Isogeny(covering) => covering.model(),
            Cover::Full(covering) => covering.model(),
        }
    }

    /// The image of a point on the minimal equation of `model`.
    pub(super) fn map_point(&self, model: &MinimalModel, point: &[Rational]) -> Result<Point<Rational>> {
        match self {
            Cover::Isogeny(covering) => covering.map_to_codomain(point),
            Cover::Full(covering) => Ok(model.to_minimal(&covering.map_point(point)?)),
        }
    }
}
