//! A subgroup of E(K) that grows: the torsion with independent points, and how far it is proved to be saturated.

use super::basis::{Basis, PRECISION, Span};
use super::division::MAX_POLYNOMIAL_PRIME;
use super::height::Heights;
use super::index_bound::index_bound;
use super::saturation::Reductions;
use super::torsion::Torsion;
use crate::algebra::{Rationals, primes_after};
use crate::curve::{MinimalModel, Point};
use crate::lazy::get_or_try;
use crate::number_field::GlobalField;
use crate::{Ball, Control, Error, Result};
use std::sync::OnceLock;

/// Saturation at all primes up to B takes about B·(rank + 6) reductions. This many take some tenths of a second,
/// and with torsion of order t so do √t times as many. Over a number field each costs more.
const MAX_REDUCTIONS: f64 = 30_000.0;
/// If that is not enough, the primes up to this are done over Q, in some hundredths of a second at rank 20.
const SMALL_PRIMES: u32 = 127;

/// A group of points of a minimal model that holds the torsion. After any error it is still as it says.
#[derive(Clone, Debug)]
pub(crate) struct Subgroup<K: GlobalField = Rationals> {
    model: MinimalModel<K>,
    torsion: Torsion<K::Element>,
    basis: Basis<K::Element>,
    saturation: Saturation,
    /// A curve of rank 0 needs neither of these.
    heights: OnceLock<Heights<K>>,
    reductions: Option<Reductions<K>>,
}

/// What is proved of the points outside a subgroup that have a multiple in it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Saturation {
    /// There are none.
    pub(crate) is_proved: bool,
    /// There are none whose multiple by one of these primes is in it. They ascend.
    pub(crate) primes: Vec<u32>,
}

impl<K: GlobalField> Subgroup<K> {
    /// The torsion subgroup.
    pub(crate) fn new(model: &MinimalModel<K>) -> Result<Self> {
        Ok(Subgroup {
            model: model.clone(),
            torsion: Torsion::new(model)?,
            basis: Basis::empty(),
            saturation: Saturation { is_proved: true, primes: Vec::new() },
            heights: OnceLock::new(),
            reductions: None,
        })
    }

    pub(crate) fn torsion(&self) -> &Torsion<K::Element> {
        &self.torsion
    }

    /// A basis modulo torsion, proved independent and LLL-reduced.
    pub(crate) fn basis(&self) -> &[Point<K::Element>] {
        &self.basis.points
    }

    /// The canonical heights of the basis, with errors below 2⁻⁶⁴.
    pub(crate) fn heights(&self) -> Vec<Ball> {
        (0..self.basis().len()).map(|i| self.basis.gram[(i, i)].clone()).collect()
    }

    /// The determinant of the height pairing on the basis; 1 if that is empty.
    pub(crate) fn regulator(&self) -> Ball {
        self.basis.regulator()
    }

    pub(crate) fn saturation(&self) -> Saturation {
        self.saturation.clone()
    }

    /// Adds points, which may be dependent, and tells whether the group grew.
    pub(crate) fn add(&mut self, points: &[Point<K::Element>], control: &Control) -> Result<bool> {
        let mut has_grown = false;
        for point in points {
            control.check()?;
            if self.torsion.points.contains(point) {
                continue;
            }
            self.model.curve().require(point)?;
            if let Some(basis) = self.basis.extended(self.shared_heights()?, point, control)? {
                // A group of the same rank that holds one saturated at p is saturated at p.
                if basis.points.len() > self.basis().len() {
                    self.saturation = Saturation::default();
                }
                (self.basis, has_grown) = (basis, true);
            }
        }
        Ok(has_grown)
    }

    /// Saturates at these primes. Over a number field a point can be divided by primes up to 13 only.
    pub(crate) fn saturate_at(&mut self, primes: &[u32], control: &Control) -> Result<()> {
        while !self.saturation.is_proved && self.divide_once(primes, control)? {}
        match self.open_primes(primes).first() {
            Some(p) if !self.saturation.is_proved => {
                Err(Error::GaveUp(format!("the points were not saturated at {p}")))
            }
            _ => Ok(()),
        }
    }

    /// Saturates at all primes if the bound on the index is within reach, and otherwise at the small ones.
    pub(crate) fn saturate(&mut self, control: &Control) -> Result<()> {
        while !self.saturation.is_proved {
            let degree = self.model.curve().ring().degree();
            let reach = MAX_REDUCTIONS / degree as f64 * (self.torsion.points.len() as f64).sqrt()
                / (self.basis().len() + 6) as f64;
            let span = Span { heights: self.shared_heights()?, basis: &self.basis, torsion: &self.torsion };
            let index = index_bound(&span).filter(|index| index.largest() <= reach);
            let small = if degree == 1 { SMALL_PRIMES } else { MAX_POLYNOMIAL_PRIME };
            let bound = index.as_ref().map_or(small, |index| index.bound as u32);
            let mut primes: Vec<u32> = primes_after(1).map(|p| p as u32).take_while(|&p| p <= bound).collect();
            primes.extend(index.iter().flat_map(|index| &index.component_primes));
            if !self.divide_once(&primes, control)? {
                self.saturation.is_proved = index.is_some() && self.open_primes(&primes).is_empty();
                break;
            }
        }
        Ok(())
    }

    fn shared_heights(&self) -> Result<&Heights<K>> {
        get_or_try(&self.heights, || Heights::new(&self.model, PRECISION))
    }

    /// Those of the primes that are not done, ascending and distinct.
    fn open_primes(&self, primes: &[u32]) -> Vec<u32> {
        let mut open: Vec<u32> =
            primes.iter().copied().filter(|p| self.saturation.primes.binary_search(p).is_err()).collect();
        open.sort_unstable();
        open.dedup();
        open
    }

    /// Sieves at the primes until a point is divided, and tells whether one was.
    fn divide_once(&mut self, primes: &[u32], control: &Control) -> Result<bool> {
        let open = self.open_primes(primes);
        let (Some(heights), [_, ..]) = (self.heights.get(), &open[..]) else { return Ok(false) };
        let span = Span { heights, basis: &self.basis, torsion: &self.torsion };
        let reductions = self.reductions.get_or_insert_with(|| Reductions::new(self.model.curve()));
        let part = reductions.sieve(&span, &open, &mut self.saturation.primes, control);
        self.saturation.primes.sort_unstable();
        let Some(part) = part? else { return Ok(false) };
        if !self.add(&[part], control)? {
            return Err(Error::internal("a part of a combination of independent points lies in their span"));
        }
        Ok(true)
    }
}

impl<K: GlobalField> MinimalModel<K> {
    /// Whether points of the minimal model are independent modulo torsion. Either answer is proved.
    pub fn are_independent(&self, points: &[Point<K::Element>], control: &Control) -> Result<bool> {
        let mut span = Subgroup::new(self)?;
        span.add(points, control)?;
        Ok(span.basis().len() == points.len())
    }
}
