//! Descent by 3-isogeny [Cohen–Pazuki].
//!
//! For φ: E → E′ with dual φ̂, the Selmer group of φ contains E′(Q)/φE(Q), and that of φ̂ contains E(Q)/φ̂E′(Q). The two
//! are computed separately, and the ratio of their orders is then checked against the formula of [Cassels].

mod covering;
mod selmer;
#[cfg(test)]
mod tests;

pub use covering::IsogenyCovering;
pub use selmer::IsogenySelmerGroup;

use super::Options;
use crate::algebra::Rationals;
use crate::curve::{Curve, Isogeny, MinimalModel};
use crate::{Assumptions, Error, Result};
use selmer::Direction;

/// So many primes are asked whether there can be an isogeny, before the discriminant is factored. If there is none,
/// at least a quarter of all primes say so.
const FILTER_PRIMES: usize = 48;

/// The Selmer groups of a rational 3-isogeny φ: E → E′ and of its dual.
#[derive(Debug)]
pub struct IsogenyDescent {
    selmer: IsogenySelmerGroup,
    dual_selmer: IsogenySelmerGroup,
}

/// The descent by each rational 3-isogeny from the curve, in the order of the a-invariants of the images.
///
/// ```
/// use ndescent::curve::Curve;
/// use ndescent::descent::{Options, isogeny_descent};
///
/// let descents = isogeny_descent(&Curve::from_ints([1, 0, 1, 84, 202])?, &Options::new())?;
/// assert_eq!(descents[0].image().to_string(), "[1,0,1,-891,-13370]");
/// assert_eq!((descents[0].selmer().dimension(), descents[0].dual_selmer().dimension()), (0, 2));
/// assert_eq!(descents[0].rank_upper(), 1);
/// # Ok::<(), ndescent::Error>(())
/// ```
pub fn isogeny_descent(curve: &Curve<Rationals>, options: &Options) -> Result<Vec<IsogenyDescent>> {
    if !curve.may_have_isogeny(3, FILTER_PRIMES) {
        return Ok(Vec::new());
    }
    let minimal = MinimalModel::new(curve, options.control())?;
    let descend = |isogeny: &Isogeny| {
        let image = MinimalModel::with_primes(isogeny.codomain(), &minimal.bad_primes(), options.control())?;
        IsogenyDescent::new(&minimal, isogeny, &image, options)
    };
    let mut descents: Vec<_> = minimal.curve().isogenies(3)?.iter().map(descend).collect::<Result<_>>()?;
    descents.sort_by(|a, b| a.image().a_invariants().cmp(b.image().a_invariants()));
    Ok(descents)
}

impl IsogenyDescent {
    /// The descent by an isogeny from the minimal equation of `source` to any equation of `image`.
    pub(super) fn new(
        source: &MinimalModel,
        isogeny: &Isogeny,
        image: &MinimalModel,
        options: &Options,
    ) -> Result<Self> {
        let forward = isogeny.onto(image.curve()).ok_or_else(|| Error::internal("an isogeny misses its image"))?;
        let backward = forward.dual()?;
        let forward = Direction::new(source, forward, image);
        let backward = Direction::new(image, backward, source);
        let selmer = IsogenySelmerGroup::compute(&forward, &backward, true, options)?;
        let dual_selmer = IsogenySelmerGroup::compute(&backward, &forward, false, options)?;
        let (found, expected) =
            (selmer.dimension() as i64 - dual_selmer.dimension() as i64, forward.cassels_ratio(&backward));
        if found != expected {
            let message =
                format!("the Selmer groups of an isogeny have ratio 3^{found}, and by Cassels's formula 3^{expected}");
            let is_hosted = selmer.assumptions().and(dual_selmer.assumptions()).host_class_group;
            return Err(if is_hosted { Error::Host(message) } else { Error::Internal(message) });
        }
        let descent = IsogenyDescent { selmer, dual_selmer };
        source.check_parity(descent.rank_upper(), descent.assumptions())?;
        Ok(descent)
    }

    /// The reduced minimal equation of E′.
    pub fn image(&self) -> &Curve<Rationals> {
        self.selmer.isogeny().codomain()
    }

    /// The Selmer group of φ, which contains E′(Q)/φE(Q).
    pub fn selmer(&self) -> &IsogenySelmerGroup {
        &self.selmer
    }

    /// The Selmer group of the dual φ̂, which contains E(Q)/φ̂E′(Q).
    pub fn dual_selmer(&self) -> &IsogenySelmerGroup {
        &self.dual_selmer
    }

    pub(super) fn into_groups(self) -> [IsogenySelmerGroup; 2] {
        [self.selmer, self.dual_selmer]
    }

    /// The bound on the rank of E(Q) that the two groups give.
    pub fn rank_upper(&self) -> usize {
        let groups = [&self.selmer, &self.dual_selmer];
        let rational_kernels = groups.iter().filter(|group| group.is_over_q()).count();
        self.selmer.dimension() + self.dual_selmer.dimension() - rational_kernels
    }

    /// What the claim that these are the whole groups rests on.
    pub fn assumptions(&self) -> Assumptions {
        self.selmer.assumptions().and(self.dual_selmer.assumptions())
    }
}
