//! The p-Selmer group as a subgroup of L^× / p-th powers [Schaefer–Stoll; CFOSS III, Theorem 2.4].
//!
//! S holds p and the primes whose Tamagawa number p divides. The group is cut out of L(S, p) by the local conditions
//! at S and, for p = 2, at infinity; these force the norm to be a square, which is all that p = 2 asks. For odd p
//! good primes then cut away what is not in the image of w₁, until each basis element is proved to be in it.

use super::Elements;
use super::class::Part;
use super::elements::check_element;
use super::local_condition::{LocalCondition, real_condition};
use super::membership::{choose_gamma, project};
use super::plane::Plane;
use super::torsion_field::{TorsionField, torsion_fields};
use crate::algebra::{FpMatrix, Rationals, primes_after};
use crate::curve::{Curve, MinimalModel, Point};
use crate::descent::Options;
use crate::descent::coverings::Equations;
use crate::lazy::get_or_try;
use crate::number_field::class_group::{Eigenspace, PowerClasses};
use crate::precision::with_rising_precision;
use crate::{Assumptions, Control, Error, Integer, Rational, Result};
use num_complex::Complex64;
use std::sync::OnceLock;

/// How many good primes are tried before each attempt at a proof, and how many attempts are made.
const PRIMES_PER_ROUND: usize = 4;
const ROUNDS: usize = 200;

/// The n-Selmer group of an elliptic curve over Q, for n = 2, 3, 5 or 7.
///
/// An element is given by its coordinates, from 0 to n − 1, in a basis that is the same on every run.
///
/// ```
/// use ndescent::curve::Curve;
/// use ndescent::descent::{Options, SelmerGroup};
///
/// let (curve, options) = (Curve::from_ints([1, 1, 0, -1154, -15345])?, Options::new());
/// let selmer = SelmerGroup::compute(&curve, 3, &options)?;
/// assert_eq!((selmer.dimension(), selmer.rank_upper()), (2, 2));
/// for element in selmer.elements(&[])? {
///     let cubic = selmer.covering(&element, &options)?;
///     assert_eq!(cubic.model().invariants()?, curve.c_invariants());
/// }
/// # Ok::<(), ndescent::Error>(())
/// ```
#[derive(Debug)]
pub struct SelmerGroup {
    pub(crate) minimal: MinimalModel,
    pub(crate) p: u8,
    /// p and the bad primes.
    pub(crate) ramified: Vec<Integer>,
    pub(crate) fields: Vec<TorsionField>,
    /// The eigenspace of L(S, p), for each field.
    classes: Vec<PowerClasses>,
    /// The basis of the group, in the bases of `classes` laid end to end.
    basis: FpMatrix,
    /// For odd p, the labelling of E\[p\], once it is asked for.
    plane: OnceLock<Plane>,
    /// For odd p, each basis element on each field, with the γ that proves it.
    proofs: Vec<Vec<(Part, Vec<Complex64>)>>,
    /// Each basis element as reduced parts, once it is asked for.
    parts: Vec<OnceLock<Vec<Part>>>,
    pub(crate) equations: Equations,
}

impl SelmerGroup {
    /// The group of a curve given by any Weierstrass equation.
    ///
    /// The fields of the n-torsion points may have degree 42. For n = 7 that excludes the generic curve.
    pub fn compute(curve: &Curve<Rationals>, n: u32, options: &Options) -> Result<Self> {
        prime_of_descent(n)?;
        Self::of_minimal(&MinimalModel::new(curve, options.control())?, n, options)
    }

    /// The group of the curve from which `minimal` was made.
    pub(crate) fn of_minimal(minimal: &MinimalModel, n: u32, options: &Options) -> Result<Self> {
        let (p, control) = (prime_of_descent(n)?, options.control());
        let ramified = minimal.ramified_primes(p);
        let is_in_s = |q: &&Integer| **q == i64::from(p) || minimal.tamagawa_number(q).is_multiple_of(n);
        let s: Vec<Integer> = ramified.iter().filter(is_in_s).cloned().collect();

        let fields = torsion_fields(minimal.curve(), p, &ramified, control)?;
        let classes_of = |field: &TorsionField| {
            let eigenspace = field.scaling.as_ref().map(|sigma| Eigenspace::new(sigma, field.stabiliser[1]));
            PowerClasses::compute(&field.order, &s, p, eigenspace.as_ref(), options.engine(), options.proof(), control)
        };
        let classes: Vec<PowerClasses> = fields.iter().map(classes_of).collect::<Result<_>>()?;
        let basis = match p {
            2 => real_condition(minimal.curve(), &fields, &classes, control)?,
            _ => FpMatrix::identity(p, classes.iter().map(PowerClasses::dimension).sum()),
        };
        let mut group = SelmerGroup {
            minimal: minimal.clone(),
            p,
            ramified,
            fields,
            classes,
            basis,
            plane: OnceLock::new(),
            proofs: Vec::new(),
            parts: Vec::new(),
            equations: Equations::default(),
        };
        s.iter().try_for_each(|q| group.impose_condition_at(q, control))?;
        if p > 2 {
            group.cut_to_proved_classes(control)?;
        }
        group.parts.resize_with(group.dimension(), OnceLock::new);
        Ok(group)
    }

    fn impose_condition_at(&mut self, q: &Integer, control: &Control) -> Result<()> {
        control.report("local conditions", 0, 0)?;
        if self.dimension() > 0 {
            let condition = LocalCondition::new(self.p, q, &self.fields)?;
            self.basis = condition.impose(self.minimal.curve(), &self.classes, &self.basis, control)?;
        }
        Ok(())
    }

    /// Imposes the conditions at good primes until every basis element has a γ.
    fn cut_to_proved_classes(&mut self, control: &Control) -> Result<()> {
        let ramified = self.ramified.clone();
        let mut good_primes = primes_after(10).map(Integer::from).filter(|q| !ramified.contains(q));
        let mut refuted_dimension = None;
        for _ in 0..ROUNDS {
            good_primes.by_ref().take(PRIMES_PER_ROUND).try_for_each(|q| self.impose_condition_at(&q, control))?;
            if refuted_dimension != Some(self.dimension()) {
                if self.dimension() == 0 || self.prove_basis(control)? {
                    return Ok(());
                }
                refuted_dimension = Some(self.dimension());
            }
        }
        Err(Error::GaveUp("no good prime removed an element that is known to be outside the Selmer group".into()))
    }

    /// Whether all basis elements are classes; if they are, their proofs are kept.
    fn prove_basis(&mut self, control: &Control) -> Result<bool> {
        control.report("proving the basis", 0, 0)?;
        let plane = self.plane(control)?;
        let proofs = control.parallel_map(&self.basis.iter_rows().collect::<Vec<_>>(), |row, control| {
            let parts = self.expand(row, control)?;
            let gamma = choose_gamma(plane, &self.fields, &parts, control)?;
            Ok(gamma.map(|directions| parts.into_iter().zip(directions).collect()))
        })?;
        let Some(proofs) = proofs.into_iter().collect() else { return Ok(false) };
        self.proofs = proofs;
        Ok(true)
    }

    pub(crate) fn plane(&self, control: &Control) -> Result<&Plane> {
        let label = |precision| Ok(Plane::new(self.minimal.curve(), self.p.into(), &self.fields, precision));
        get_or_try(&self.plane, || with_rising_precision(128, control, label))
    }

    /// The element with these coordinates in `classes`, on each field.
    fn expand(&self, mut coordinates: &[u8], control: &Control) -> Result<Vec<Part>> {
        let on_field = |classes: &PowerClasses| {
            let ours;
            (ours, coordinates) = coordinates.split_at(classes.dimension());
            Ok(Part::new(self.p, classes.expand(ours, control)?))
        };
        self.classes.iter().map(on_field).collect()
    }

    fn basis_parts(&self, i: usize, control: &Control) -> Result<&Vec<Part>> {
        get_or_try(&self.parts[i], || match self.proofs.get(i) {
            None => self.expand(self.basis.row(i), control),
            Some(proof) => {
                let on_field =
                    |(field, (part, gamma)): (_, &(Part, Vec<_>))| project(self.p, field, part, gamma, control);
                self.fields.iter().zip(proof).map(on_field).collect()
            }
        })
    }

    /// An element on each Galois orbit of E\[p\] − 0: the field, the m that takes its point to the orbit, and the part.
    pub(crate) fn parts_of(&self, element: &[u8], control: &Control) -> Result<Vec<(usize, u8, Part)>> {
        check_element(element, self.p, self.dimension())?;
        let used = (0..element.len()).filter(|&i| element[i] != 0);
        let factors: Vec<_> = used.map(|i| Ok((self.basis_parts(i, control)?, element[i]))).collect::<Result<_>>()?;
        let mut parts = Vec::new();
        for (f, field) in self.fields.iter().enumerate() {
            let part = match factors.is_empty() {
                true => Part::one(self.p, &field.order),
                false => Part::product(factors.iter().map(|(parts, e)| (&parts[f], *e)))?,
            };
            for &m in &field.multipliers {
                parts.push((f, m, Part::product([(&part, m)])?));
            }
        }
        Ok(parts)
    }

    /// The curve, as it was given.
    pub fn curve(&self) -> &Curve<Rationals> {
        self.minimal.given()
    }

    /// The n of the descent.
    pub fn n(&self) -> u32 {
        self.p.into()
    }

    /// The dimension over F_n.
    pub fn dimension(&self) -> usize {
        self.basis.rows()
    }

    /// The dimension of E(Q)\[n\].
    pub fn torsion_dimension(&self) -> usize {
        let lines = self.fields.iter().filter(|field| field.degree() == 1).count();
        (1 + lines * usize::from(self.p - 1)).ilog(self.p.into()) as usize
    }

    /// The bound on the rank of E(Q) that the group gives.
    pub fn rank_upper(&self) -> usize {
        self.dimension() - self.torsion_dimension()
    }

    /// What the claim that this is the whole group rests on. That its elements belong to it is always proved.
    pub fn assumptions(&self) -> Assumptions {
        self.classes.iter().map(PowerClasses::assumptions).fold(Assumptions::default(), Assumptions::and)
    }

    /// The element that a rational point of the curve gives.
    pub fn image_of(&self, point: &Point<Rational>) -> Result<Vec<u8>> {
        if let Some((x, y)) = point.xy() {
            self.curve().point(x.clone(), y.clone())?;
        }
        let (point, mut coordinates) = (self.minimal.to_minimal(point), Vec::new());
        for (field, classes) in self.fields.iter().zip(&self.classes) {
            coordinates.extend(classes.coordinates(&field.kummer_image(self.minimal.curve(), &point)?)?);
        }
        self.basis
            .solve_left(&coordinates)
            .ok_or_else(|| Error::internal("a rational point is outside the Selmer group"))
    }

    /// One of each pair ± of nonzero elements of the quotient by the images of the points, in a fixed order.
    pub fn elements(&self, modulo: &[Point<Rational>]) -> Result<Elements> {
        let images: Vec<_> = modulo.iter().map(|point| self.image_of(point)).collect::<Result<_>>()?;
        Ok(Elements::new(self.p, &FpMatrix::new(self.p, self.dimension(), images)))
    }
}

fn prime_of_descent(n: u32) -> Result<u8> {
    match n {
        2 | 3 | 5 | 7 => Ok(n as u8),
        _ => Err(Error::Unsupported(format!(
            "n = {n} is not supported: Selmer groups are computed for n = 2, 3, 5 and 7"
        ))),
    }
}
