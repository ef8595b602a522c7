//! The elements of Sel₂ as quartics, and the Cassels–Tate pairing between them.

use super::algebra::{Element, QuarticAlgebra};
use crate::algebra::{FpMatrix, Ring, ZZ};
use crate::curve::Point;
use crate::descent::{Options, SelmerGroup};
use crate::lazy::get_or_try;
use crate::model::{Factors, PairingWith, general_position, general_positions};
use crate::{Control, Error, Integer, Rational, Result};
use std::sync::{Arc, OnceLock};

/// A 2-Selmer group, with what has been computed about its basis.
#[derive(Debug)]
pub(super) struct Quartics {
    pub(super) group: Arc<SelmerGroup>,
    resolvent: OnceLock<Factors>,
    basis: Vec<OnceLock<Vec<Integer>>>,
    pairings: Vec<OnceLock<PairingWith>>,
    /// Row i holds the pairing with the earlier elements of the basis.
    values: Vec<Vec<OnceLock<u8>>>,
}

/// The sum of two vectors over F₂.
pub(super) fn sum(a: &[u8], b: &[u8]) -> Vec<u8> {
    a.iter().zip(b).map(|(a, b)| a ^ b).collect()
}

impl Quartics {
    pub(super) fn new(group: Arc<SelmerGroup>) -> Self {
        fn empty<T>(length: usize) -> Vec<OnceLock<T>> {
            (0..length).map(|_| OnceLock::new()).collect()
        }
        let n = group.dimension();
        let values = (0..n).map(empty).collect();
        Quartics { group, resolvent: OnceLock::new(), basis: empty(n), pairings: empty(n), values }
    }

    pub(super) fn dimension(&self) -> usize {
        self.group.dimension()
    }

    /// 2 and the bad primes.
    pub(super) fn ramified(&self) -> &[Integer] {
        &self.group.ramified
    }

    pub(super) fn resolvent(&self) -> Result<&Factors> {
        get_or_try(&self.resolvent, || Factors::resolvent(self.group.minimal.curve().c_invariants()))
    }

    /// The rational roots of the resolvent: one for each rational point of order 2.
    pub(super) fn torsion_roots(&self) -> Result<Vec<Rational>> {
        Ok(self.resolvent()?.fields.iter().filter(|k| k.degree() == 1).map(|k| k.trace(&k.generator())).collect())
    }

    /// The element of the basis with this index.
    pub(super) fn unit(&self, i: usize) -> Vec<u8> {
        (0..self.dimension()).map(|j| u8::from(i == j)).collect()
    }

    /// A minimal and nearly reduced quartic of an element, in general position.
    pub(super) fn quartic(&self, element: &[u8], options: &Options) -> Result<Vec<Integer>> {
        let compute = || {
            let quartic = self.group.covering(element, options)?.model().integral_quartic();
            Ok(general_position(&ZZ, &quartic).0)
        };
        match (0..self.dimension()).find(|&i| element.get(i) == Some(&1)).filter(|&i| element == self.unit(i)) {
            Some(i) => get_or_try(&self.basis[i], compute).cloned(),
            None => compute(),
        }
    }

    /// The image of `twist` in the algebra of a quartic of `element`, modulo squares and Q^×.
    pub(super) fn twist(
        &self,
        algebra: &QuarticAlgebra,
        element: &[u8],
        twist: &[u8],
        options: &Options,
    ) -> Result<Element> {
        if twist == element || twist == vec![0; element.len()] {
            return Ok(algebra.value(&[Integer::ONE]));
        }
        let (second, third) = (self.quartic(twist, options)?, self.quartic(&sum(element, twist), options)?);
        // The form vanishes at a given root in at most one position.
        for (third, _) in general_positions(&ZZ, &third).take(5) {
            let gamma = algebra.value(&self.resolvent()?.twisting_form([&algebra.quartic, &second, &third])?);
            if algebra.fields().iter().zip(&gamma).all(|(k, a)| !k.is_zero(a)) {
                return Ok(gamma);
            }
        }
        Err(Error::internal("a twist is not a unit"))
    }

    /// The pairing of an element with each one of the basis.
    pub(super) fn row(&self, element: &[u8], options: &Options) -> Result<Vec<u8>> {
        let pairing = PairingWith::new(&self.quartic(element, options)?, self.ramified(), options.control())?;
        options.control().parallel_map(&(0..self.dimension()).collect::<Vec<_>>(), |&j, control| {
            self.pair(&pairing, element, j, &options.clone().with_control(control.clone()))
        })
    }

    fn pair(&self, pairing: &PairingWith, element: &[u8], j: usize, options: &Options) -> Result<u8> {
        let [second, third] =
            [self.unit(j), sum(element, &self.unit(j))].map(|element| self.quartic(&element, options));
        pairing.value(self.resolvent()?, &second?, &third?, options.control())
    }

    /// The matrix of the pairing on these elements of the basis, whose indices ascend. It is alternating.
    pub(super) fn matrix(&self, indices: &[usize], options: &Options) -> Result<FpMatrix> {
        let (control, with) = (options.control(), |control: &Control| options.clone().with_control(control.clone()));
        let pairs = indices.iter().flat_map(|&i| indices.iter().filter(move |&&j| j < i).map(move |&j| (i, j)));
        let missing: Vec<_> = pairs.filter(|&(i, j)| self.values[i][j].get().is_none()).collect();
        let pairing = |i: usize, options: &Options| {
            get_or_try(&self.pairings[i], || {
                PairingWith::new(&self.quartic(&self.unit(i), options)?, self.ramified(), options.control())
            })
        };
        if !missing.is_empty() {
            control.report("Cassels-Tate pairing", 0, 0)?;
            control.parallel_map(&indices[1..], |&i, control| pairing(i, &with(control)).map(|_| ()))?;
        }
        control.parallel_map(&missing, |&(i, j), control| {
            let options = &with(control);
            get_or_try(&self.values[i][j], || self.pair(pairing(i, options)?, &self.unit(i), j, options)).map(|_| ())
        })?;
        let value = |i: usize, j: usize| self.values[i.max(j)].get(i.min(j)).and_then(OnceLock::get).map_or(0, |v| *v);
        Ok(FpMatrix::new(2, indices.len(), indices.iter().map(|&i| indices.iter().map(|&j| value(i, j)).collect())))
    }

    /// The matrix of the pairing on the whole basis.
    pub(super) fn full_matrix(&self, options: &Options) -> Result<FpMatrix> {
        self.matrix(&(0..self.dimension()).collect::<Vec<_>>(), options)
    }

    /// The images of points of the curve, as rows.
    pub(super) fn images_of(&self, points: &[Point<Rational>]) -> Result<FpMatrix> {
        let images: Vec<_> = points.iter().map(|point| self.group.image_of(point)).collect::<Result<_>>()?;
        Ok(FpMatrix::new(2, self.dimension(), images))
    }

    /// The images of the rational points of order 2, or of all torsion points.
    pub(super) fn torsion_images(&self, only_order_two: bool) -> Result<Vec<(Point<Rational>, Vec<u8>)>> {
        let (minimal, curve) = (&self.group.minimal, self.group.curve());
        let points = if self.group.torsion_dimension() == 0 { &[] } else { minimal.torsion_points()? };
        let points = points.iter().map(|point| minimal.to_given(point));
        let chosen = points.filter(|point| !only_order_two || curve.neg(point) == *point);
        chosen.map(|point| self.group.image_of(&point).map(|image| (point, image))).collect()
    }
}
