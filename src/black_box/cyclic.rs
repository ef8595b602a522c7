//! A zero divisor from a norm equation, in degrees 2 and 3 over a number field K.
//!
//! If u generates a cyclic subfield, j·u = σ(u)·j and jⁿ = N(z), then j − z is a zero divisor. In degree 3 such a u
//! exists by Wedderburn's theorem \[KMRT, §19\].

use super::Algebra;
use super::rational::short_vectors;
use super::restriction::{Restriction, scaled};
use super::table::add_multiple;
use crate::algebra::{Matrix, Poly, QQ, Quotient, Ring, ZZ};
use crate::number_field::class_group::Engine;
use crate::number_field::{CyclicExtension, FieldElement, NormOutcome, NumberField, solve_norm_equation};
use crate::{Control, Error, Integer, Rational, Result};

type Element = Vec<FieldElement>;

/// The number of elements with a central cube from which cyclic subfields are made.
const RADICALS: usize = 6;

/// A zero divisor in a split algebra whose maximal order has a reduced basis.
pub(super) fn zero_divisor_by_norm_equation(
    restriction: &Restriction,
    engine: &dyn Engine,
    control: &Control,
) -> Result<Element> {
    let (algebra, k) = (restriction.algebra, restriction.algebra.field());
    let subfield = smallest_subfield(restriction, control)?;
    let u = &subfield.generator;
    let j = shortest_twist(restriction, u, &algebra.table.evaluate(k, &subfield.conjugate(k)?, u))?;
    for x in [u, &j] {
        if let Some(zero_divisor) = algebra.zero_divisor_from(x)? {
            return Ok(zero_divisor);
        }
    }
    let power = k.neg(&algebra.minimal_polynomial(&j)?.coefficient(k, 0));
    match solve_norm_equation(&CyclicExtension::new(k, &subfield.polynomial)?, &power, engine, control)? {
        NormOutcome::Solved(z) => {
            Ok(j.iter().zip(algebra.table.evaluate(k, &z, u)).map(|(a, b)| k.sub(a, &b)).collect())
        }
        _ => Err(Error::internal("the norm equation of a split algebra has no solution")),
    }
}

/// An element whose minimal polynomial is separable of degree n, with a cyclic Galois group.
struct Subfield {
    generator: Element,
    polynomial: Poly<FieldElement>,
    /// The discriminant in degree 2, and its square root in degree 3.
    conductor: FieldElement,
}

impl Subfield {
    fn new(algebra: &Algebra<NumberField>, generator: &[FieldElement]) -> Result<Option<Self>> {
        let (k, polynomial) = (algebra.field(), algebra.minimal_polynomial(generator)?);
        if polynomial.degree() != Some(algebra.degree()) {
            return Ok(None);
        }
        let different = Quotient::new(k.clone(), polynomial.clone())?.multiplication_matrix(&polynomial.derivative(k));
        let discriminant = k.neg(&different.determinant(k));
        let conductor = match algebra.degree() {
            _ if k.is_zero(&discriminant) => None,
            2 => Some(discriminant),
            _ if k.norm(&discriminant).exact_root(2).is_none() => None,
            _ => k.nth_root(&discriminant, 2)?,
        };
        Ok(conductor.map(|conductor| Subfield { generator: generator.to_vec(), polynomial, conductor }))
    }

    /// σ(u) as a polynomial in u. The other roots have sum Tr(u) − u, and in degree 3 difference √disc / f′(u).
    fn conjugate(&self, k: &NumberField) -> Result<Poly<FieldElement>> {
        let ring = Quotient::new(k.clone(), self.polynomial.clone())?;
        let sum =
            ring.neg(&ring.add(&ring.generator(), &ring.embed(&self.polynomial.coefficient(k, ring.degree() - 1))));
        if ring.degree() == 2 {
            return Ok(sum);
        }
        let difference = ring.div(&ring.embed(&self.conductor), &self.polynomial.derivative(k));
        let conjugate = difference.and_then(|difference| ring.div(&ring.add(&sum, &difference), &ring.int(2)));
        conjugate.ok_or_else(|| Error::internal("a separable polynomial has a repeated root"))
    }
}

/// The cyclic subfield of least discriminant among those of the given basis, of short vectors, and of Wedderburn's
/// construction from both.
fn smallest_subfield(restriction: &Restriction, control: &Control) -> Result<Subfield> {
    let (algebra, k) = (restriction.algebra, restriction.algebra.field());
    let primitive =
        |x: &[FieldElement]| Ok(restriction.element(&Rational::primitive_part(&restriction.coordinates(x)?)));
    let basis = Matrix::identity(&ZZ, restriction.order.dimension());
    let mut pool: Vec<Element> = short_vectors(&basis).map(|x| restriction.element(&x)).collect();
    let short = pool[..basis.rows()].to_vec();
    pool.extend(Matrix::identity(k, algebra.dimension()).iter_rows().map(primitive).collect::<Result<Vec<_>>>()?);
    if algebra.degree() == 3 {
        let constructed = short.windows(2).filter_map(|pair| algebra.orthogonal(&pair[0], &pair[1], &[0]));
        let traceless = pool.iter().map(|x| algebra.traceless(x)).chain(constructed);
        let is_radical =
            |x: &Element| x.iter().any(|c| !k.is_zero(c)) && k.is_zero(&algebra.trace(&algebra.table.mul(k, x, x)));
        let radicals: Vec<Element> = traceless.filter(is_radical).take(RADICALS).collect();
        for (x, s) in radicals.iter().flat_map(|x| short.iter().map(move |s| (x, s))) {
            control.check()?;
            if let Some(u) = algebra.orthogonal(x, s, &[1, 2]) {
                pool.extend([primitive(&algebra.adjugate(&u))?, primitive(&u)?]);
            }
        }
    }
    let subfields = pool.iter().map(|u| control.check().and_then(|()| Subfield::new(algebra, u)));
    let subfields = subfields.collect::<Result<Vec<_>>>()?.into_iter().flatten();
    let smallest = subfields.min_by_key(|subfield| k.norm(&subfield.conductor).abs());
    smallest.ok_or_else(|| Error::GaveUp("no cyclic subfield of the algebra was found".into()))
}

/// A short j ≠ 0 in the order with j·u = v·j.
fn shortest_twist(restriction: &Restriction, u: &[FieldElement], v: &[FieldElement]) -> Result<Element> {
    let table = restriction.order.table.map(|c| Rational::from(c));
    let (u, v) = (restriction.coordinates(u)?, restriction.coordinates(v)?);
    let (images, change) = table.right(&QQ, &u).sub(&QQ, &table.left(&QQ, &v)).clear_denominators().0.lll();
    let rank = images.iter_rows().take_while(|row| row.iter().all(Integer::is_zero)).count();
    let kernel = change.top_rows(rank).lll().0;
    let shortest = kernel.iter_rows().next().ok_or_else(|| Error::internal("conjugate elements are not similar"))?;
    Ok(restriction.element(shortest))
}

/// Operations in degree 3.
impl Algebra<NumberField> {
    /// Three times the reduced trace.
    fn trace(&self, x: &[FieldElement]) -> FieldElement {
        self.table.left(self.field(), x).trace(self.field())
    }

    fn traceless(&self, x: &[FieldElement]) -> Element {
        let (k, mut result) = (self.field(), scaled(self.field(), x, &self.field().int(9)));
        add_multiple(k, &mut result, &k.neg(&self.trace(x)), self.one());
        result
    }

    /// A multiple of the adjugate, which for a unit is a multiple of the inverse.
    fn adjugate(&self, x: &[FieldElement]) -> Element {
        let k = self.field();
        let (first, second) = (self.trace(x), self.trace(&self.table.mul(k, x, x)));
        let constant = k.sub(&k.mul(&first, &first), &k.times(3, &second));
        self.table.powers(k, x, 2).combine_rows(k, &[constant, k.times(-6, &first), k.int(18)])
    }

    /// An element y of K\[x\]·\[x, s\]⁻¹ with Trd(y·xⁱ) = 0 for the given i. Its inverse is orthogonal to K\[x\].
    ///
    /// For i = 0 alone this makes y³ central. For i = 1, 2 and x³ central, y commutes with x·y·x⁻¹.
    fn orthogonal(&self, x: &[FieldElement], s: &[FieldElement], exponents: &[usize]) -> Option<Element> {
        let (k, table) = (self.field(), &self.table);
        let inverse = self.adjugate(&table.commutator(k, x).combine_rows(k, s));
        let multiples = table.powers(k, x, 4).mul(k, &table.right(k, &inverse));
        let traces = multiples.mul_vector(k, &table.traces(k));
        let conditions = Matrix::from_fn(exponents.len(), 3, |row, j| traces[exponents[row] + j].clone());
        let y = multiples.top_rows(3).combine_rows(k, conditions.kernel(k).row(0));
        y.iter().any(|c| !k.is_zero(c)).then_some(y)
    }
}
