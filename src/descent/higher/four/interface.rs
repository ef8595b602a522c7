//! The public face of [`FourDescent`]: points and models go in, and lists of coordinates come out.

use super::descent::FourDescent;
use super::lifts::Lifts;
use super::relation::element_of_quartic;
use super::tangent::pair_with_basis;
use crate::algebra::{FpMatrix, Rationals, ZZ};
use crate::curve::{Curve, Point};
use crate::descent::{Options, SelmerGroup};
use crate::model::{Model, general_position};
use crate::{Error, Integer, Rational, Result};
use std::sync::Arc;

fn rows(matrix: &FpMatrix) -> Vec<Vec<u8>> {
    matrix.iter_rows().map(<[_]>::to_vec).collect()
}

impl FourDescent {
    /// The descent on a curve given by any Weierstrass equation. So far only its 2-Selmer group is computed.
    pub fn compute(curve: &Curve<Rationals>, options: &Options) -> Result<Self> {
        Ok(Self::new(Arc::new(SelmerGroup::compute(curve, 2, options)?)))
    }

    /// The matrix of the Cassels–Tate pairing on the basis of Sel₂, with the entries 0 and 1.
    pub fn pairing(&self, options: &Options) -> Result<Vec<Vec<u8>>> {
        Ok(rows(&self.quartics.full_matrix(options)?))
    }

    /// A basis of the image of Selₙ in Sel₂, for n = 4 or 8. Known points of the curve save work.
    ///
    /// Its length, less [`SelmerGroup::torsion_dimension`], bounds the rank. It assumes no more than Sel₂ does.
    pub fn image(&self, n: u32, known: &[Point<Rational>], options: &Options) -> Result<Vec<Vec<u8>>> {
        let known = self.quartics.images_of(known)?;
        match n {
            4 => Ok(rows(&self.kernel(&known, options)?)),
            8 => Ok(rows(&self.second_kernel(&known, f64::INFINITY, options)?)),
            _ => Err(Error::Unsupported(format!("n = {n} is not supported: the pairings reach n = 4 and 8"))),
        }
    }

    /// The element of Sel₂ that is a 2-covering, or lies under a 4-covering.
    ///
    /// The model has degree 2 or 4, is everywhere locally soluble, and has the curve as its Jacobian.
    pub fn element_of(&self, model: &Model<Rationals>, options: &Options) -> Result<Vec<u8>> {
        self.element_of_minimal(&self.minimal(model, options)?, options)
    }

    /// The Cassels–Tate pairing of a model, as in [`element_of`](Self::element_of), with each element of the basis.
    ///
    /// If one of the values is 1, the model has no rational point. That assumes nothing.
    pub fn pairing_with(&self, model: &Model<Rationals>, options: &Options) -> Result<Vec<u8>> {
        let model = self.minimal(model, options)?;
        let element = self.element_of_minimal(&model, options)?;
        match model.degree() {
            2 => self.quartics.row(&element, options),
            _ => pair_with_basis(&self.quartics, &model, &element, options),
        }
    }

    fn minimal(&self, model: &Model<Rationals>, options: &Options) -> Result<Model<Rationals>> {
        let (control, curve) = (options.control(), self.group().minimal.curve());
        if ![2, 4].contains(&model.degree()) {
            return Err(Error::invalid(format!("the model has degree {}, not 2 or 4", model.degree())));
        } else if model.jacobian()?.isomorphism_to(curve).is_none() {
            return Err(Error::invalid(format!("the curve {curve} is not the Jacobian of the model")));
        }
        let (model, _) = model.minimise(control)?.0.reduce(control)?;
        // Only an insoluble model stays above the level of its Jacobian.
        let places = match model.invariants()? == curve.c_invariants() {
            true => model.insoluble_among(self.quartics.ramified(), control)?,
            false => model.insoluble_places(control)?,
        };
        places
            .first()
            .map_or(Ok(model), |place| Err(Error::invalid(format!("the model has no local point at {place}"))))
    }

    fn element_of_minimal(&self, model: &Model<Rationals>, options: &Options) -> Result<Vec<u8>> {
        let quartic = if model.degree() == 2 { model.integral_quartic() } else { model.doubling().integral_quartic() };
        element_of_quartic(&self.quartics, &general_position(&ZZ, &quartic).0, options)
    }
}

impl Lifts {
    /// One twist for each pair ± of lifts, modulo twice these points of the curve, and the number of those twists.
    pub fn twists_modulo(
        &self,
        points: &[Point<Rational>],
    ) -> Result<(impl Iterator<Item = Vec<u8>> + use<>, Integer)> {
        let images = self.quartics.images_of(points)?;
        Ok((self.twists(&images), &Integer::ONE << self.twist_dimension(&images) as u32))
    }
}
