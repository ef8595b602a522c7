//! The n-covering of a Selmer element, minimised and reduced.

use super::exact_route::ExactClasses;
use super::heisenberg::Heisenberg;
use super::{exact_route, normal_curve, quartic};
use crate::algebra::{Form, Rationals};
use crate::curve::{Curve, Point};
use crate::descent::{Options, SelmerGroup};
use crate::model::Model;
use crate::theta::Method;
use crate::{Error, Rational, Result};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock};

/// What the equations of all elements of one group share, computed on demand.
#[derive(Debug, Default)]
pub(crate) struct Equations {
    /// The Heisenberg coordinates by precision; `None` where that was too low.
    pub(crate) frames: Mutex<BTreeMap<u32, Option<Arc<Heisenberg>>>>,
    pub(crate) on_minimal_model: OnceLock<ExactClasses>,
    pub(crate) on_given_curve: OnceLock<ExactClasses>,
}

/// A genus one model that represents an element of a Selmer group, and its negative.
///
/// It is integral, has the invariants c₄ and c₆ of the minimal model of the curve, and is reduced.
#[derive(Clone, Debug)]
pub struct Covering {
    element: Vec<u8>,
    model: Model<Rationals>,
    curve: Curve<Rationals>,
}

impl SelmerGroup {
    /// The covering of the element with these coordinates, for n = 2, 3 or 5.
    pub fn covering(&self, element: &[u8], options: &Options) -> Result<Covering> {
        let control = options.control();
        if self.p > 5 {
            return Err(Error::Unsupported(format!("models are computed for n = 2, 3 and 5, not for n = {}", self.p)));
        }
        let parts = self.parts_of(element, control)?;
        // The fast routes have the Black Box built in, so a host's needs a method of the paper.
        let model = match options.method().or(options.black_box().map(|_| Method::Segre)) {
            Some(method) => exact_route::model(self, element, &parts, method, options)?,
            None if self.p == 2 => quartic::model(self, &parts, control)?,
            None => normal_curve::model(self, &parts, control)?,
        };
        if model.invariants()? != self.minimal.curve().c_invariants()
            || !model.coefficients().iter().all(Rational::is_integer)
        {
            return Err(Error::internal(format!("the model {model} lacks the invariants of the minimal curve")));
        }
        Ok(Covering { element: element.to_vec(), model, curve: self.curve().clone() })
    }

    /// The coverings of [`elements`](Self::elements), each computed when it is asked for.
    pub fn coverings(&self, options: &Options) -> Result<impl Iterator<Item = Result<Covering>>> {
        Ok(self.elements(&[])?.map(|element| self.covering(&element, options)))
    }
}

impl Covering {
    /// The coordinates of the element.
    pub fn element(&self) -> &[u8] {
        &self.element
    }

    /// The model.
    pub fn model(&self) -> &Model<Rationals> {
        &self.model
    }

    /// The covering map (X : Y : Z) to the curve as it was given, for degrees 2 and 3.
    pub fn map(&self) -> Option<[Form<Rational>; 3]> {
        self.model.covering_map(&self.curve).ok()
    }

    /// The image of a point of the model on the curve as it was given.
    pub fn map_point(&self, point: &[Rational]) -> Result<Point<Rational>> {
        self.model.map_point(&self.curve, point)
    }
}
