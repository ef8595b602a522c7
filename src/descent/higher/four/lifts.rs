//! The 4-coverings above one 2-covering: one lift, and its twists by Sel₂.
//!
//! Twisting by the image of a rational point of order 2 changes nothing, and twisting by the 2-covering itself negates.

use super::algebra::{Element, QuarticAlgebra};
use super::first_lift::first_lift;
use super::quartics::Quartics;
use super::relation::Lift;
use super::tangent::pair_with_basis;
use crate::algebra::{FpMatrix, Rationals};
use crate::descent::selmer::elements::check_element;
use crate::descent::{Elements, Options};
use crate::model::Model;
use crate::{Error, Result};
use std::sync::Arc;

/// The lifts of an element of Sel₂ to Sel₄.
#[derive(Debug)]
pub struct Lifts {
    pub(super) quartics: Arc<Quartics>,
    element: Vec<u8>,
    algebra: QuarticAlgebra,
    delta: Element,
    /// The twists that give the same pair ±.
    trivial_twists: FpMatrix,
}

impl Lifts {
    /// The lifts, unless the element pairs nontrivially with Sel₂.
    pub(super) fn new(quartics: &Arc<Quartics>, element: &[u8], options: &Options) -> Result<Option<Self>> {
        let control = options.control();
        control.report("lifting a 2-covering", 0, 0)?;
        let mut algebra = QuarticAlgebra::new(&quartics.quartic(element, options)?, quartics.ramified(), control)?;
        let Some(delta) = first_lift(&mut algebra, &quartics.torsion_roots()?, options)? else {
            return match quartics.row(element, options)?.contains(&1) {
                true => Ok(None),
                false => Err(Error::GaveUp("no lift was found of a 2-covering that pairs trivially".into())),
            };
        };
        let images = quartics.torsion_images(true)?.into_iter().map(|(_, image)| image);
        let trivial_twists = FpMatrix::new(2, element.len(), images.chain([element.to_vec()]));
        Ok(Some(Lifts { quartics: quartics.clone(), element: element.to_vec(), algebra, delta, trivial_twists }))
    }

    fn nonzero_twists(&self, modulo: &FpMatrix) -> Elements {
        Elements::new(2, &self.trivial_twists.stack(modulo))
    }

    /// One twist for each pair ± of lifts, starting with 0, modulo twice the points that have these images.
    pub(crate) fn twists(&self, modulo: &FpMatrix) -> impl Iterator<Item = Vec<u8>> + Clone + use<> {
        std::iter::once(vec![0; self.element.len()]).chain(self.nonzero_twists(modulo))
    }

    /// The logarithm to base 2 of the number of those twists.
    pub(crate) fn twist_dimension(&self, modulo: &FpMatrix) -> usize {
        self.nonzero_twists(modulo).dimension()
    }

    /// The first lift, twisted by an element of Sel₂. It is reduced, and has the invariants of the minimal curve.
    pub fn model(&self, twist: &[u8], options: &Options) -> Result<Model<Rationals>> {
        check_element(twist, 2, self.element.len())?;
        let gamma = self.quartics.twist(&self.algebra, &self.element, twist, options)?;
        let model = self.algebra.model(&self.algebra.mul(&self.delta, &gamma), options.control())?;
        if model.invariants()? != self.quartics.group.minimal.curve().c_invariants() {
            return Err(Error::internal(format!("the model {model} lacks the invariants of the minimal curve")));
        }
        Ok(model)
    }

    /// The Cassels–Tate pairing of the first lift with each element of the basis of Sel₂.
    pub(super) fn pairing(&self, options: &Options) -> Result<Vec<u8>> {
        let model = self.model(&vec![0; self.element.len()], options)?;
        pair_with_basis(&self.quartics, &model, &self.element, options)
    }

    /// A twist whose lift pairs trivially with Sel₂. The others differ by the kernel of the pairing on Sel₂.
    ///
    /// If there is none, the 2-covering has no rational point.
    pub fn survivor(&self, options: &Options) -> Result<Option<Vec<u8>>> {
        let row = self.pairing(options)?;
        Ok(if row.contains(&1) { self.quartics.full_matrix(options)?.solve_left(&row) } else { Some(row) })
    }

    /// The first lift, with one of its two signs.
    pub(super) fn signed(&self) -> Result<Lift> {
        Lift::of_element(&self.algebra, &self.delta)
    }
}
