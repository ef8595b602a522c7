//! The 4-Selmer group, as an extension of the kernel V of the Cassels–Tate pairing by Sel₂.
//!
//! Write V = W ⊕ T and Sel₂ = V ⊕ U, where T is the image of E(Q)\[2\]. Then Sel₄ has a basis of lifts of a basis of W,
//! which have order 4, followed by points of order 2 that span T, and by a basis of U.

use super::descent::FourDescent;
use super::elements::FourElements;
use super::lifts::Lifts;
use super::quartics::sum;
use super::relation::{Lift, sum_of_lifts};
use crate::algebra::{FpMatrix, Rationals};
use crate::curve::Point;
use crate::descent::{Options, SelmerGroup};
use crate::lazy::get_or_try;
use crate::model::Model;
use crate::{Assumptions, Error, Rational, Result};
use std::collections::VecDeque;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// So many 2-coverings outside the basis keep their lifts. A list asks for the lifts of one after another.
const KEPT: usize = 64;

/// The lifts of an element of V, and the twist that takes the first to the sum of those of the basis.
type Fibre = (Lifts, Vec<u8>);
type LazyFibre = Arc<OnceLock<Fibre>>;

/// The 4-Selmer group of an elliptic curve over Q.
#[derive(Debug)]
pub(crate) struct FourSelmerGroup {
    descent: FourDescent,
    /// The bases of W, T and U, in turn.
    basis: FpMatrix,
    /// The lifts of each element of the basis of W, once they are asked for.
    lifts: Vec<OnceLock<Lifts>>,
    /// The points that give the basis of T.
    torsion: Vec<Lift>,
    recent: Mutex<VecDeque<(Vec<u8>, LazyFibre)>>,
}

impl FourSelmerGroup {
    /// The group above a 2-Selmer group. It takes the pairing, but no lift.
    pub(crate) fn new(group: Arc<SelmerGroup>, options: &Options) -> Result<Self> {
        let (n, descent) = (group.dimension(), FourDescent::new(group));
        let (mut images, mut torsion) = (FpMatrix::new(2, n, []), Vec::new());
        let kernel = descent.kernel(&images, options)?;
        for (point, image) in descent.quartics.torsion_images(true)? {
            if images.solve_left(&image).is_none() {
                images.push_row(image);
                torsion.extend(Lift::of_point(&descent.quartics, &point));
            }
        }
        let halves = images.complement(&kernel);
        let basis = halves.stack(&images).stack(&kernel.complement(&FpMatrix::identity(2, n)));
        let lifts = (0..halves.rows()).map(|_| OnceLock::new()).collect();
        Ok(FourSelmerGroup { descent, basis, lifts, torsion, recent: Mutex::default() })
    }

    /// The 2-Selmer group.
    pub(crate) fn two(&self) -> &SelmerGroup {
        self.descent.group()
    }

    /// The orders of the elements of the basis.
    pub(crate) fn structure(&self) -> Vec<u32> {
        (0..self.basis.rows()).map(|i| if i < self.lifts.len() { 4 } else { 2 }).collect()
    }

    /// The dimension of V.
    fn kernel_dimension(&self) -> usize {
        self.lifts.len() + self.torsion.len()
    }

    /// The bound on the rank of E(Q) that the group gives.
    pub(crate) fn rank_upper(&self) -> usize {
        self.kernel_dimension() - self.two().torsion_dimension()
    }

    /// What the claim that this is the whole group rests on: no more than for Sel₂.
    pub(crate) fn assumptions(&self) -> Assumptions {
        self.two().assumptions()
    }

    fn lifts_of(&self, element: &[u8], options: &Options) -> Result<Lifts> {
        self.descent.lifts(element, options)?.ok_or_else(|| Error::internal("the kernel of the pairing does not lift"))
    }

    fn basis_lifts(&self, i: usize, options: &Options) -> Result<&Lifts> {
        get_or_try(&self.lifts[i], || self.lifts_of(self.basis.row(i), options))
    }

    /// The element of Sel₂ that is the sum of a lift and of the elements of the basis under which it lies.
    fn offset(&self, lift: Lift, coordinates: &[u8], options: &Options) -> Result<Vec<u8>> {
        let mut terms = vec![lift];
        for i in (0..self.kernel_dimension()).filter(|&i| coordinates[i] == 1) {
            terms.push(match i.checked_sub(self.lifts.len()) {
                Some(j) => self.torsion[j].clone(),
                None => self.basis_lifts(i, options)?.signed()?,
            });
        }
        sum_of_lifts(&self.descent.quartics, &terms, options)
    }

    /// The element that a rational point of the curve gives.
    pub(crate) fn image_of(&self, point: &Point<Rational>, options: &Options) -> Result<Vec<u8>> {
        let below = self.in_basis(&self.two().image_of(point)?)?;
        match Lift::of_point(&self.descent.quartics, point) {
            Some(lift) => self.coordinates(lift, &below, options),
            None => Ok(below),
        }
    }

    /// The model of an element, and whether with its map to the curve as given it is the negative of that element.
    pub(crate) fn signed_model(&self, element: &[u8], options: &Options) -> Result<(Model<Rationals>, bool)> {
        let (model, (below, _)) = (self.model(element, options)?, self.split(element));
        let found = self.coordinates(Lift::of_model(&model), &below, options)?;
        let is_negative = |i: usize| found[i] == if i < self.lifts.len() { 3 * element[i] % 4 } else { element[i] };
        if found != element && !(0..found.len()).all(is_negative) {
            return Err(Error::internal("a 4-covering is not that of its element"));
        }
        // The covering map picks its own isomorphism from the minimal curve.
        let scaling = model.scalings_to(self.two().curve())?.into_iter().next();
        let is_reversed = scaling.as_ref() != Some(&self.two().minimal.isomorphism().u);
        Ok((model, (found != element) != is_reversed))
    }

    fn in_basis(&self, element: &[u8]) -> Result<Vec<u8>> {
        self.basis.solve_left(element).ok_or_else(|| Error::internal("a basis does not span"))
    }

    /// The coordinates of a lift, from those of the element of Sel₂ under it.
    fn coordinates(&self, lift: Lift, below: &[u8], options: &Options) -> Result<Vec<u8>> {
        if below[self.kernel_dimension()..].contains(&1) {
            return Err(Error::internal("a 4-covering is outside the kernel of the pairing"));
        }
        let offset = self.in_basis(&self.offset(lift, below, options)?)?;
        let coordinate = |i: usize| match i {
            _ if i < self.lifts.len() => (3 * below[i] + 2 * offset[i]) % 4,
            _ if i < self.kernel_dimension() => below[i],
            _ => offset[i],
        };
        Ok((0..below.len()).map(coordinate).collect())
    }

    /// One of each pair ± of elements of order exactly 4 in the quotient by the images of the points.
    pub(crate) fn elements(&self, modulo: &[Point<Rational>], options: &Options) -> Result<FourElements> {
        let images: Vec<_> = modulo.iter().map(|point| self.image_of(point, options)).collect::<Result<_>>()?;
        Ok(FourElements::new(self.lifts.len(), self.basis.rows(), &images))
    }

    /// The minimised and reduced model of an element, and of its negative.
    pub(crate) fn model(&self, element: &[u8], options: &Options) -> Result<Model<Rationals>> {
        let structure = self.structure();
        if element.len() != structure.len() || element.iter().zip(&structure).any(|(&e, &order)| u32::from(e) >= order)
        {
            return Err(Error::invalid(format!("an element has coordinates below {structure:?}")));
        }
        let (below, twist) = self.split(element);
        let twist = self.basis.combine_rows(&twist);
        if let Some(i) = (0..self.lifts.len()).find(|&i| below == self.descent.quartics.unit(i)) {
            return self.basis_lifts(i, options)?.model(&twist, options);
        }
        let cell = self.cell(&below);
        let (lifts, offset) = get_or_try(&cell, || {
            let lifts = self.lifts_of(&self.basis.combine_rows(&below), options)?;
            let offset = self.offset(lifts.signed()?, &below, options)?;
            Ok((lifts, offset))
        })?;
        lifts.model(&sum(&twist, offset), options)
    }

    /// An element as a sum of the first elements of the basis, and one of Sel₂.
    fn split(&self, element: &[u8]) -> (Vec<u8>, Vec<u8>) {
        element
            .iter()
            .enumerate()
            .map(|(i, &e)| if i < self.kernel_dimension() { (e % 2, e / 2) } else { (0, e) })
            .unzip()
    }

    fn cell(&self, below: &[u8]) -> Arc<OnceLock<Fibre>> {
        let mut recent = self.recent.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, cell)) = recent.iter().find(|(key, _)| key == below) {
            return cell.clone();
        }
        let cell = Arc::new(OnceLock::new());
        recent.truncate(KEPT - 1);
        recent.push_front((below.to_vec(), cell.clone()));
        cell
    }
}
