//! The n-covering of a Selmer element, minimised and reduced.

use super::exact_route::ExactClasses;
use super::heisenberg::Heisenberg;
use super::small_model::SmallModel;
use super::{exact_route, normal_curve, quartic};
use crate::algebra::{Form, Rationals};
use crate::black_box::Place;
use crate::curve::{Curve, Point};
use crate::descent::{Options, SelmerGroup};
use crate::model::{Excess, Model};
use crate::number_field::GlobalField;
use crate::number_field::modules::proper_field;
use crate::theta::Method;
use crate::{Error, Result};
use std::any::Any;
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock};

/// What the equations of all elements of one group share, computed on demand.
#[derive(Debug, Default)]
pub(crate) struct Equations {
    /// The Heisenberg coordinates at each place, by precision; `None` where that was too low.
    pub(crate) frames: Mutex<BTreeMap<u32, Option<Arc<Vec<Heisenberg>>>>>,
    pub(crate) on_minimal_model: OnceLock<ExactClasses>,
    pub(crate) on_given_curve: OnceLock<ExactClasses>,
}

/// A genus one model that represents an element of a Selmer group, and its negative.
///
/// It is integral and reduced. It has the invariants c₄ and c₆ of the minimal model of the curve, unless the class
/// group of a number field leaves an [`excess`](Self::excess).
#[derive(Clone, Debug)]
pub struct Covering<K: GlobalField = Rationals> {
    element: Vec<u8>,
    model: Model<K>,
    curve: Curve<K>,
    /// The u by which the invariants of the minimal model are scaled to those of the model, and to those of the curve.
    scales: [K::Element; 2],
    excess: Excess,
}

impl<K: GlobalField> SelmerGroup<K> {
    /// The covering of the element with these coordinates, for n = 2, 3 or 5.
    pub fn covering(&self, element: &[u8], options: &Options) -> Result<Covering<K>> {
        let (k, control) = (self.curve().ring(), options.control());
        if self.p > 5 {
            return Err(Error::Unsupported(format!("models are computed for n = 2, 3 and 5, not for n = {}", self.p)));
        }
        let parts = self.parts_of(element, control)?;
        // The fast routes have the Black Box built in, so a host's needs a method of the paper.
        let SmallModel { model, scale, excess } = match options.method().or(options.black_box().map(|_| Method::Segre))
        {
            Some(method) => {
                let group = (self as &dyn Any).downcast_ref().ok_or_else(|| {
                    Error::Unsupported("a method of the paper or a host's Black Box can be chosen over Q only".into())
                })?;
                SmallModel::over_q(k, &exact_route::model(group, element, &parts, method, options)?)
            }
            None if self.p == 2 => quartic::model(self, &parts, options)?,
            None => normal_curve::model(self, &parts, control)?,
        };
        let (c4, c6) = self.minimal.curve().c_invariants();
        if model.invariants()? != (k.mul(&c4, &k.pow(&scale, 4)), k.mul(&c6, &k.pow(&scale, 6)))
            || !model.coefficients().iter().all(|a| k.denominator(a).is_one())
        {
            return Err(Error::internal(format!("the model {model} lacks the invariants of the minimal curve")));
        }
        let scales = [scale, self.minimal.isomorphism().u.clone()];
        Ok(Covering { element: element.to_vec(), model, curve: self.curve().clone(), scales, excess })
    }

    /// The coverings of [`elements`](Self::elements), each computed when it is asked for.
    pub fn coverings(&self, options: &Options) -> Result<impl Iterator<Item = Result<Covering<K>>>> {
        Ok(self.elements(&[])?.map(|element| self.covering(&element, options)))
    }
}

impl<K: GlobalField> Covering<K> {
    /// The coordinates of the element.
    pub fn element(&self) -> &[u8] {
        &self.element
    }

    /// The model.
    pub fn model(&self) -> &Model<K> {
        &self.model
    }

    /// The primes at which the model is not minimal, with its levels there. Only a class group can cause any.
    pub fn excess(&self) -> &[(Place, u32)] {
        &self.excess
    }

    /// The u for which the invariants are those of the minimal model times u⁴ and u⁶.
    pub(crate) fn scale(&self) -> &K::Element {
        &self.scales[0]
    }

    /// The covering map (X : Y : Z) to the curve as it was given, for degrees 2 and 3.
    pub fn map(&self) -> Option<[Form<K::Element>; 3]> {
        self.model.covering_map_by(&self.curve, self.scaling().as_ref()).ok()
    }

    /// The image of a point of the model on the curve as it was given.
    pub fn map_point(&self, point: &[K::Element]) -> Result<Point<K::Element>> {
        self.model.map_point_by(&self.curve, self.scaling().as_ref(), point)
    }

    /// The scaling from the model to the curve. It matters where the curve has more automorphisms than ±1.
    fn scaling(&self) -> Option<K::Element> {
        proper_field(self.curve.ring()).and_then(|_| self.curve.ring().div(&self.scales[1], &self.scales[0]))
    }
}
