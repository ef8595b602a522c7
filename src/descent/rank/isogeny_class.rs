//! The curves that are linked to a given one by isogenies of degree 2, 3, 5 and 7.
//!
//! They share its rank, but their generators and their Selmer groups may be smaller.

use crate::curve::{Isogeny, MinimalModel, Point};
use crate::{Ball, Control, Error, Rational, Result};

/// Enough steps of the arithmetic-geometric mean for numbers of any size that occurs.
const MEAN_STEPS: usize = 24;

/// The curves, as a tree with the given one at index 0. Points are on minimal equations.
pub(super) struct IsogenyClass(Vec<Member>);

struct Member {
    model: MinimalModel,
    link: Option<Link>,
    log_size: f64,
}

struct Link {
    parent: usize,
    down: Isogeny,
    up: Isogeny,
}

impl IsogenyClass {
    pub(super) fn new(model: MinimalModel, control: &Control) -> Result<Self> {
        let (primes, mut degrees) = (model.bad_primes(), vec![2, 3, 5, 7]);
        let mut members = vec![Member { log_size: log_size(&model)?, model, link: None }];
        let mut parent = 0;
        while parent < members.len() {
            for degree in degrees.clone() {
                control.check()?;
                let isogenies = members[parent].model.curve().isogenies(degree)?;
                // If one curve of a class has no isogeny of some degree, none has.
                degrees.retain(|&d| d != degree || !isogenies.is_empty());
                for isogeny in isogenies {
                    let model = MinimalModel::with_primes(isogeny.codomain(), &primes, control)?;
                    if members.iter().all(|member| member.model.curve() != model.curve()) {
                        let down = isogeny
                            .onto(model.curve())
                            .ok_or_else(|| Error::internal("an isogeny misses its image"))?;
                        let link = Some(Link { parent, up: down.dual()?, down });
                        members.push(Member { log_size: log_size(&model)?, model, link });
                    }
                }
            }
            parent += 1;
        }
        Ok(IsogenyClass(members))
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn model(&self, member: usize) -> &MinimalModel {
        &self.0[member].model
    }

    /// The logarithm of the regulator times the order of Sha, up to a constant, as Birch and Swinnerton-Dyer predict.
    /// It only guides the search.
    pub(super) fn log_size(&self, member: usize) -> f64 {
        self.0[member].log_size
    }

    /// The degree of the isogeny from the given curve.
    pub(super) fn degree(&self, member: usize) -> u32 {
        self.0[member].link.as_ref().map_or(1, |link| u32::from(link.down.degree()) * self.degree(link.parent))
    }

    /// The isogeny of prime degree by which a curve was reached.
    pub(super) fn isogeny_to(&self, member: usize) -> Option<&Isogeny> {
        self.0[member].link.as_ref().map(|link| &link.down)
    }

    /// The image of a point of the given curve.
    pub(super) fn push(&self, member: usize, point: &Point<Rational>) -> Result<Point<Rational>> {
        let Some(link) = &self.0[member].link else { return Ok(point.clone()) };
        link.down.image(&self.push(link.parent, point)?)
    }

    /// The image of a point on the given curve.
    pub(super) fn pull(&self, member: usize, point: &Point<Rational>) -> Result<Point<Rational>> {
        let Some(link) = &self.0[member].link else { return Ok(point.clone()) };
        self.pull(link.parent, &link.up.image(point)?)
    }
}

/// log(|torsion|² / (Ω·∏ c_p)) up to a constant, with the period from the mean of [Cremona, §3.7].
fn log_size(model: &MinimalModel) -> Result<f64> {
    let (curve, discriminant) = (model.curve(), model.curve().discriminant());
    let (cubic, _) = curve.two_division_polynomial().clear_denominators();
    let bits = cubic.coefficients().iter().map(|c| c.bits()).max().unwrap_or(0);
    let mut roots = cubic.complex_roots(2 * bits as u32 + 64);
    let largest = roots.remove(if discriminant.sign() > 0 { 2 } else { 0 });
    let start = [0, 1].map(|i| (&largest - &roots[i]).sqrt());
    let step = |[a, b]: [Ball; 2], _| [(&a + &b).re().mul_2exp(-1), (a * b).re().sqrt()].map(|c| c.with_precision(64));
    let [mean, _] = (0..MEAN_STEPS).fold(start, step);
    let components = if discriminant.sign() > 0 { 2f64 } else { 1.0 };
    let tamagawa: f64 = model.local_data().iter().map(|at| f64::from(at.tamagawa_number).ln()).sum();
    Ok(2.0 * (curve.torsion_points()?.len() as f64).ln() + mean.ln_abs() - components.ln() - tamagawa)
}
