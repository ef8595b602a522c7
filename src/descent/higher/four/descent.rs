//! The Cassels–Tate pairings that cut Sel₂ down to the images of Sel₄ and of Sel₈, and the way to the lifts.

use super::algebra::QuarticAlgebra;
use super::lifts::Lifts;
use super::quartics::Quartics;
use super::{first_lift, tangent};
use crate::algebra::FpMatrix;
use crate::descent::{Options, SelmerGroup};
use crate::{Error, Result};
use std::sync::Arc;

/// The microseconds of one twist, for each bad prime and for each digit of the discriminant.
const TWIST_COST: [f64; 2] = [100.0, 30.0];

/// A 2-Selmer group, with the Cassels–Tate pairing and the 4-coverings above its elements. Clones share their work.
///
#[doc = include_str!("../../../../docs/four-descent.md")]
#[derive(Clone, Debug)]
pub struct FourDescent {
    pub(super) quartics: Arc<Quartics>,
}

impl FourDescent {
    /// The descent above a Selmer group for n = 2.
    pub(crate) fn new(group: Arc<SelmerGroup>) -> Self {
        FourDescent { quartics: Arc::new(Quartics::new(group)) }
    }

    /// The 2-Selmer group.
    pub fn group(&self) -> &SelmerGroup {
        &self.quartics.group
    }

    /// A basis of the images of the torsion and of the known points.
    fn with_torsion(&self, known: &FpMatrix) -> Result<(FpMatrix, Vec<usize>)> {
        let images = self.quartics.torsion_images(false)?.into_iter().map(|(_, image)| image);
        Ok(known.stack(&FpMatrix::new(2, known.columns(), images)).echelon_form())
    }

    /// A basis of the kernel of the pairing on Sel₂, which is the image of Sel₄. `known` are images of points.
    pub(crate) fn kernel(&self, known: &FpMatrix, options: &Options) -> Result<FpMatrix> {
        let (known, pivots) = self.with_torsion(known)?;
        let free: Vec<usize> = (0..known.columns()).filter(|i| !pivots.contains(i)).collect();
        let units = FpMatrix::new(2, known.columns(), free.iter().map(|&i| self.quartics.unit(i)));
        Ok(known.stack(&self.quartics.matrix(&free, options)?.left_kernel().mul(&units)).echelon_form().0)
    }

    /// The microseconds that [`lifts`](Self::lifts) is expected to take.
    pub(crate) fn lift_cost(&self, element: &[u8], options: &Options) -> Result<f64> {
        Ok(first_lift::cost(&self.algebra(element, options)?, &self.quartics.torsion_roots()?))
    }

    fn algebra(&self, element: &[u8], options: &Options) -> Result<QuarticAlgebra> {
        QuarticAlgebra::new(&self.quartics.quartic(element, options)?, self.quartics.ramified(), options.control())
    }

    /// The microseconds that one model of a lift is expected to take.
    pub(crate) fn twist_cost(&self) -> f64 {
        let digits = self.group().minimal.curve().discriminant().numerator().ln() / std::f64::consts::LN_10;
        TWIST_COST[0] * self.quartics.ramified().len() as f64 + TWIST_COST[1] * digits
    }

    /// The lifts of an element to Sel₄, or `None` if it is proved to have none.
    pub fn lifts(&self, element: &[u8], options: &Options) -> Result<Option<Lifts>> {
        Lifts::new(&self.quartics, element, options)
    }

    /// A basis of the kernel modulo the known points, with the cost of pairing a lift of each, the cheapest first.
    fn open_elements(&self, known: &FpMatrix, options: &Options) -> Result<Vec<(Vec<u8>, f64)>> {
        let basis = self.with_torsion(known)?.0.complement(&self.kernel(known, options)?);
        let with_cost = |element: &[u8]| {
            let (algebra, torsion) = (self.algebra(element, options)?, self.quartics.torsion_roots()?);
            let twists = self.twist_cost() * self.quartics.dimension() as f64;
            Ok((element.to_vec(), twists + first_lift::cost(&algebra, &torsion) + tangent::cost(&algebra, &torsion)))
        };
        let mut elements: Vec<_> = basis.iter_rows().map(with_cost).collect::<Result<_>>()?;
        elements.sort_by(|a, b| a.1.total_cmp(&b.1));
        Ok(elements)
    }

    /// The microseconds for which [`second_kernel`](Self::second_kernel) gives the image of Sel₈.
    pub(crate) fn second_kernel_cost(&self, known: &FpMatrix, options: &Options) -> Result<f64> {
        Ok(self.open_elements(known, options)?.iter().rev().skip(1).map(|(_, cost)| cost).sum())
    }

    /// A basis of a subgroup of Sel₂ that holds the image of Sel₈, and is that image if the budget allows.
    ///
    /// To pair a lift of one element of the kernel with another is an alternating form, whose kernel that image is.
    pub(crate) fn second_kernel(&self, known: &FpMatrix, mut budget: f64, options: &Options) -> Result<FpMatrix> {
        let (open, mut columns) = (self.open_elements(known, options)?, Vec::<Vec<u8>>::new());
        let (n, basis) =
            (open.len(), FpMatrix::new(2, known.columns(), open.iter().map(|(element, _)| element.clone())));
        for (i, (element, cost)) in open.iter().enumerate().take(n.saturating_sub(1)) {
            // The sum of the costs is enough, however it was rounded.
            budget -= 0.999 * cost;
            if budget < 0.0 {
                break;
            }
            let lifts = self.lifts(element, options)?.ok_or_else(|| Error::internal("the kernel does not lift"))?;
            let row = lifts.pairing(options)?;
            let value = |other: &[u8]| row.iter().zip(other).fold(0, |sum, (a, b)| sum ^ (a & b));
            let column: Vec<u8> = basis.iter_rows().map(value).collect();
            let is_alternating = column[i] == 0 && (0..i).all(|j| column[j] == columns[j][i]);
            if !is_alternating || known.iter_rows().any(|point| value(point) == 1) {
                return Err(Error::internal("the pairing of a 4-covering is not alternating"));
            }
            columns.push(column);
        }
        if columns.len() + 1 == n {
            columns.push(columns.iter().map(|column| column[n - 1]).chain([0]).collect());
        }
        let matrix = FpMatrix::new(2, columns.len(), (0..n).map(|i| columns.iter().map(|column| column[i]).collect()));
        Ok(self.with_torsion(known)?.0.stack(&matrix.left_kernel().mul(&basis)).echelon_form().0)
    }
}
