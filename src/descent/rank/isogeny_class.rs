//! The curves that are linked to a given one by isogenies of degree 2, 3, 5 and 7.
//!
//! They share its rank, but their generators and their Selmer groups may be smaller.

use crate::curve::{Isogeny, MinimalModel, Point};
use crate::number_field::GlobalField;
use crate::{Control, Error, Result};

/// No class over Q is larger than 8. Over a number field the list ends at this many curves.
const MAX_MEMBERS: usize = 16;

/// The curves, as a tree with the given one at index 0. Points are on minimal equations.
pub(super) struct IsogenyClass<K: GlobalField>(Vec<Member<K>>);

struct Member<K: GlobalField> {
    model: MinimalModel<K>,
    link: Option<Link<K>>,
}

struct Link<K: GlobalField> {
    parent: usize,
    down: Isogeny<K>,
    up: Isogeny<K>,
}

impl<K: GlobalField> IsogenyClass<K> {
    /// The given curve alone.
    pub(super) fn new(model: MinimalModel<K>) -> Self {
        IsogenyClass(vec![Member { model, link: None }])
    }

    /// Adds the other curves, nearest first.
    pub(super) fn explore(&mut self, control: &Control) -> Result<()> {
        let (primes, mut degrees) = (self.model(0).ramified_primes(2), vec![2, 3, 5, 7]);
        let mut parent = 0;
        while parent < self.len() {
            for degree in degrees.clone() {
                control.check()?;
                let isogenies = self.model(parent).curve().isogenies(degree)?;
                // If one curve of a class has no isogeny of some degree, none has.
                degrees.retain(|&d| d != degree || !isogenies.is_empty());
                for isogeny in isogenies {
                    let is_new = |member: &Member<K>| isogeny.codomain().isomorphism_to(member.model.curve()).is_none();
                    if self.len() < MAX_MEMBERS && self.0.iter().all(is_new) {
                        let model = MinimalModel::with_primes(isogeny.codomain(), &primes, control)?;
                        let down = isogeny.onto(model.curve());
                        let down = down.ok_or_else(|| Error::internal("an isogeny misses its image"))?;
                        self.0.push(Member { model, link: Some(Link { parent, up: down.dual()?, down }) });
                    }
                }
            }
            parent += 1;
        }
        Ok(())
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn model(&self, member: usize) -> &MinimalModel<K> {
        &self.0[member].model
    }

    /// The degree of the isogeny from the given curve.
    pub(super) fn degree(&self, member: usize) -> u32 {
        self.0[member].link.as_ref().map_or(1, |link| u32::from(link.down.degree()) * self.degree(link.parent))
    }

    /// The isogeny of prime degree by which a curve was reached.
    pub(super) fn isogeny_to(&self, member: usize) -> Option<&Isogeny<K>> {
        self.0[member].link.as_ref().map(|link| &link.down)
    }

    /// The image of a point of the given curve.
    pub(super) fn push(&self, member: usize, point: &Point<K::Element>) -> Result<Point<K::Element>> {
        let Some(link) = &self.0[member].link else { return Ok(point.clone()) };
        link.down.image(&self.push(link.parent, point)?)
    }

    /// The image of a point on the given curve.
    pub(super) fn pull(&self, member: usize, point: &Point<K::Element>) -> Result<Point<K::Element>> {
        let Some(link) = &self.0[member].link else { return Ok(point.clone()) };
        self.pull(link.parent, &link.up.image(point)?)
    }
}
