//! The n-Selmer group for n = 4, 6 and 12. For coprime m and n, Sel_mn is the product of Sel_m and Sel_n.

use super::covering::CompositeCovering;
use super::elements::{CompositeElements, EvenElements, Shape};
use super::sign::is_negated;
use crate::algebra::Rationals;
use crate::curve::{Curve, MinimalModel, Point};
use crate::descent::higher::four::FourSelmerGroup;
use crate::descent::{Options, SelmerGroup};
use crate::model::Finder;
use crate::{Assumptions, Error, Rational, Result};
use std::sync::Arc;

/// The n-Selmer group of an elliptic curve over Q, for n = 4, 6 or 12.
///
/// An element is given by its coordinates in a basis that is the same on every run, each below the order in
/// [`structure`](Self::structure).
///
/// ```
/// use ndescent::curve::Curve;
/// use ndescent::descent::{CompositeSelmerGroup, Options};
///
/// let (curve, options) = (Curve::from_ints([0, 0, 0, 0, 7823])?, Options::new());
/// let group = CompositeSelmerGroup::compute(&curve, 6, &options)?;
/// assert_eq!(group.structure(), [6]);
/// let covering = group.covering(&[1], &options)?;
/// let points = covering.model().search(1000, options.control())?;
/// assert!(!covering.map_point(&points[0])?.is_origin());
/// # Ok::<(), ndescent::Error>(())
/// ```
#[derive(Debug)]
pub struct CompositeSelmerGroup {
    two: Arc<SelmerGroup>,
    /// Unless n = 6.
    four: Option<FourSelmerGroup>,
    /// Unless n = 4.
    three: Option<SelmerGroup>,
    shape: Shape,
}

impl CompositeSelmerGroup {
    /// The group of a curve given by any Weierstrass equation.
    pub fn compute(curve: &Curve<Rationals>, n: u32, options: &Options) -> Result<Self> {
        if ![4, 6, 12].contains(&n) {
            return Err(Error::Unsupported(format!("n = {n} is not supported: the composite n are 4, 6 and 12")));
        }
        let minimal = MinimalModel::new(curve, options.control())?;
        let two = Arc::new(SelmerGroup::of_minimal(&minimal, 2, options)?);
        let four = (n != 6).then(|| FourSelmerGroup::new(two.clone(), options)).transpose()?;
        let three = (n != 4).then(|| SelmerGroup::of_minimal(&minimal, 3, options)).transpose()?;
        let even = four.as_ref().map_or_else(|| vec![2; two.dimension()], FourSelmerGroup::structure);
        let shape = Shape { even, odd: three.as_ref().map_or(0, SelmerGroup::dimension) };
        Ok(CompositeSelmerGroup { two, four, three, shape })
    }

    /// The curve, as it was given.
    pub fn curve(&self) -> &Curve<Rationals> {
        self.two.curve()
    }

    /// The n of the descent.
    pub fn n(&self) -> u32 {
        (if self.four.is_some() { 4 } else { 2 }) * if self.three.is_some() { 3 } else { 1 }
    }

    /// The orders of the cyclic factors, each a multiple of the next.
    pub fn structure(&self) -> Vec<u32> {
        self.shape.structure()
    }

    /// The bound on the rank of E(Q) that the group gives.
    pub fn rank_upper(&self) -> usize {
        let even = self.four.as_ref().map_or_else(|| self.two.rank_upper(), FourSelmerGroup::rank_upper);
        self.three.iter().map(SelmerGroup::rank_upper).fold(even, usize::min)
    }

    /// What the claim that this is the whole group rests on.
    pub fn assumptions(&self) -> Assumptions {
        let even = self.four.as_ref().map_or_else(|| self.two.assumptions(), FourSelmerGroup::assumptions);
        self.three.iter().map(SelmerGroup::assumptions).fold(even, Assumptions::and)
    }

    /// The element that a rational point of the curve gives.
    pub fn image_of(&self, point: &Point<Rational>, options: &Options) -> Result<Vec<u8>> {
        let even = self.four.as_ref().map_or_else(|| self.two.image_of(point), |four| four.image_of(point, options))?;
        let odd = self.three.as_ref().map(|three| three.image_of(point)).transpose()?;
        Ok(self.shape.join(&even, &odd.unwrap_or_default()))
    }

    /// One of each pair ± of elements of order exactly n in the quotient by the images of the points, in a fixed order.
    pub fn elements(&self, modulo: &[Point<Rational>], options: &Options) -> Result<CompositeElements> {
        let even = match &self.four {
            Some(four) => EvenElements::Four(four.elements(modulo, options)?),
            None => EvenElements::Two(self.two.elements(modulo)?),
        };
        let odd = self.three.as_ref().map(|three| three.elements(modulo)).transpose()?;
        Ok(CompositeElements::new(self.shape.clone(), even, odd))
    }

    /// The covering of the element with these coordinates, and of its negative.
    pub fn covering(&self, element: &[u8], options: &Options) -> Result<CompositeCovering> {
        let (structure, minimal, control) = (self.structure(), &self.two.minimal, options.control());
        if element.len() != structure.len() || element.iter().zip(&structure).any(|(&e, &order)| u32::from(e) >= order)
        {
            return Err(Error::invalid(format!("an element has coordinates below {structure:?}")));
        }
        let (even, odd) = self.shape.split(element);
        let finder = match (&self.four, &self.three) {
            (Some(four), None) => {
                return Ok(CompositeCovering::of_model(element, self.curve(), four.model(&even, options)?));
            }
            (Some(four), Some(three)) => {
                let ((pair, is_opposite), cubic) = (four.signed_model(&even, options)?, three.covering(&odd, options)?);
                Finder::product(
                    cubic.model(),
                    &pair,
                    is_opposite != is_negated(three, &cubic, control)?,
                    minimal,
                    control,
                )?
            }
            (None, Some(three)) => {
                let (quartic, cubic) = (self.two.covering(&even, options)?, three.covering(&odd, options)?);
                Finder::product(quartic.model(), cubic.model(), false, minimal, control)?
            }
            (None, None) => return Err(Error::internal("2 is not composite")),
        };
        Ok(CompositeCovering::of_product(element, self.curve(), finder.model(control)?))
    }
}
