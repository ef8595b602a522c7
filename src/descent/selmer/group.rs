//! The p-Selmer group as a subgroup of L^× / p-th powers [Schaefer–Stoll; CFOSS III, Theorem 2.4].
//!
//! S holds the primes above p and those whose Tamagawa number p divides, with all their conjugates. The group is cut
//! out of L(S, p) by the local conditions at S and, for p = 2, at infinity. Good primes then cut away what is not in
//! the image of w₁, until each basis element is proved to be in it. For p = 2 that image is the elements whose norm
//! is a square, which over Q the local conditions already force.

use super::Elements;
use super::class::Part;
use super::classes::Classes;
use super::elements::check_element;
use super::local_condition::{LocalCondition, real_condition};
use super::membership::{choose_gamma, project};
use super::plane::Plane;
use super::torsion_field::{DescentFields, TorsionField, prime_of_descent};
use crate::algebra::{FpMatrix, Rationals, primes_after};
use crate::curve::{Curve, MinimalModel, Point};
use crate::descent::Options;
use crate::descent::coverings::Equations;
use crate::lazy::get_or_try;
use crate::number_field::GlobalField;
use crate::number_field::class_group::Eigenspace;
use crate::precision::with_rising_precision;
use crate::{Assumptions, Control, Error, Integer, Result};
use num_complex::Complex64;
use std::cell::LazyCell;
use std::sync::OnceLock;

/// How many good primes are tried before each attempt at a proof, and how many attempts are made.
const PRIMES_PER_ROUND: usize = 4;
const ROUNDS: usize = 200;

/// The n-Selmer group of an elliptic curve over Q, for n = 2, 3, 5 or 7, or over a number field, for n = 2 or 3.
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
pub struct SelmerGroup<K: GlobalField = Rationals> {
    pub(crate) minimal: MinimalModel<K>,
    pub(crate) p: u8,
    /// p and the other prime numbers at which the fields may ramify or the equation is singular.
    pub(crate) ramified: Vec<Integer>,
    pub(crate) fields: Vec<TorsionField<K>>,
    /// The eigenspace of L(S, p), for each field.
    classes: Vec<Classes>,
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

impl<K: GlobalField> SelmerGroup<K> {
    /// The group of a curve given by any Weierstrass equation.
    ///
    /// The fields of the n-torsion points may have degree 42 over Q. That excludes the generic curve for n = 7, and
    /// for n = 3 over a field of degree above 5.
    pub fn compute(curve: &Curve<K>, n: u32, options: &Options) -> Result<Self> {
        prime_of_descent(curve.ring(), n)?;
        Self::of_minimal(&MinimalModel::new(curve, options.control())?, n, options)
    }

    /// The group of the curve from which `minimal` was made.
    pub(crate) fn of_minimal(minimal: &MinimalModel<K>, n: u32, options: &Options) -> Result<Self> {
        Self::of_fields(DescentFields::new(minimal, n, options.control())?, options)
    }

    /// The group of the curve and the prime for which the fields were built.
    pub(crate) fn of_fields(fields: DescentFields<K>, options: &Options) -> Result<Self> {
        let (DescentFields { minimal, p, ramified, fields }, control) = (fields, options.control());
        let k = minimal.curve().ring().clone();
        let special = minimal.local_data().iter().filter(|data| data.tamagawa_number.is_multiple_of(p.into()));
        let special: Vec<&Integer> = special.map(|data| k.prime_below(&data.prime)).collect();
        let s: Vec<Integer> = ramified.iter().filter(|q| **q == i64::from(p) || special.contains(q)).cloned().collect();

        let classes_of = |field: &TorsionField<K>| {
            let eigenspace = field.scaling.as_ref().map(|sigma| Eigenspace::new(sigma, field.stabiliser[1]));
            Classes::compute(&field.order, (&s, &ramified), p, eigenspace.as_ref(), options)
        };
        let classes: Vec<Classes> = fields.iter().map(classes_of).collect::<Result<_>>()?;
        let basis = match p {
            2 => real_condition(minimal.curve(), &fields, &classes, control)?,
            _ => FpMatrix::identity(p, classes.iter().map(Classes::dimension).sum()),
        };
        let mut group = SelmerGroup {
            minimal,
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
        for q in &s {
            k.primes_above(q)?.iter().try_for_each(|prime| group.impose_condition_at(prime, control))?;
        }
        if p > 2 || k.degree() > 1 && !group.has_square_norms(control)? {
            group.cut_to_proved_classes(control)?;
        }
        group.minimal.check_parity(group.rank_upper(), group.assumptions())?;
        group.parts.resize_with(group.dimension(), OnceLock::new);
        Ok(group)
    }

    fn impose_condition_at(&mut self, prime: &K::Prime, control: &Control) -> Result<()> {
        control.report("local conditions", 0, 0)?;
        if self.dimension() > 0 {
            let condition = LocalCondition::new(self.p, prime, &self.fields)?;
            self.basis = condition.impose(self.minimal.curve(), &self.classes, &self.basis, control)?;
        }
        Ok(())
    }

    /// Imposes the conditions at good primes of degree one until every basis element is proved to be a class.
    fn cut_to_proved_classes(&mut self, control: &Control) -> Result<()> {
        let (k, ramified) = (self.curve().ring().clone(), self.ramified.clone());
        let mut good_numbers = primes_after(10).map(Integer::from).filter(|q| !ramified.contains(q));
        let mut refuted_dimension = None;
        for _ in 0..ROUNDS {
            let mut primes = Vec::new();
            while let Some(q) = (primes.len() < PRIMES_PER_ROUND).then(|| good_numbers.next()).flatten() {
                primes.extend(k.primes_above(&q)?.into_iter().filter(|prime| k.prime_norm(prime) == q));
            }
            primes.iter().try_for_each(|prime| self.impose_condition_at(prime, control))?;
            if refuted_dimension != Some(self.dimension()) {
                if self.dimension() == 0 || self.prove_basis(control)? {
                    return Ok(());
                }
                refuted_dimension = Some(self.dimension());
            }
        }
        Err(Error::GaveUp("no good prime removed an element that is known to be outside the Selmer group".into()))
    }

    /// Whether the norm of each basis element to the base field is a square.
    fn has_square_norms(&self, control: &Control) -> Result<bool> {
        let k = self.curve().ring();
        let generators = self.fields.iter().zip(&self.classes).flat_map(|(field, classes)| {
            classes.generators().iter().map(move |x| LazyCell::new(move || field.extension.norm(x)))
        });
        let norms: Vec<_> = generators.collect();
        for row in self.basis.iter_rows() {
            control.check()?;
            let used = norms.iter().zip(row).filter(|(_, e)| **e != 0);
            if k.nth_root(&used.fold(k.one(), |product, (norm, _)| k.mul(&product, norm)), 2)?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether all basis elements are classes; if they are, their proofs are kept.
    fn prove_basis(&mut self, control: &Control) -> Result<bool> {
        control.report("proving the basis", 0, 0)?;
        if self.p == 2 {
            return self.has_square_norms(control);
        }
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
        let on_field = |classes: &Classes| {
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
    pub fn curve(&self) -> &Curve<K> {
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

    /// The dimension of E(K)\[n\].
    pub fn torsion_dimension(&self) -> usize {
        let lines = self.fields.iter().filter(|field| field.extension.degree() == 1).count();
        (1 + lines * usize::from(self.p - 1)).ilog(self.p.into()) as usize
    }

    /// The bound on the rank of E(K) that the group gives.
    pub fn rank_upper(&self) -> usize {
        self.dimension() - self.torsion_dimension()
    }

    /// What the claim that this is the whole group rests on. That its elements belong to it is always proved.
    pub fn assumptions(&self) -> Assumptions {
        self.classes.iter().map(Classes::assumptions).fold(Assumptions::default(), Assumptions::and)
    }

    /// The element that a rational point of the curve gives.
    pub fn image_of(&self, point: &Point<K::Element>) -> Result<Vec<u8>> {
        self.curve().require(point)?;
        let (point, mut coordinates) = (self.minimal.to_minimal(point), Vec::new());
        for (field, classes) in self.fields.iter().zip(&self.classes) {
            coordinates.extend(classes.coordinates(&field.kummer_image(self.minimal.curve(), &point)?)?);
        }
        self.basis
            .solve_left(&coordinates)
            .ok_or_else(|| Error::internal("a rational point is outside the Selmer group"))
    }

    /// One of each pair ± of nonzero elements of the quotient by the images of the points, in a fixed order.
    pub fn elements(&self, modulo: &[Point<K::Element>]) -> Result<Elements> {
        let images: Vec<_> = modulo.iter().map(|point| self.image_of(point)).collect::<Result<_>>()?;
        Ok(Elements::new(self.p, &FpMatrix::new(self.p, self.dimension(), images)))
    }
}
