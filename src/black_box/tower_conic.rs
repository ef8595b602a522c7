//! Points on conics over a quartic field M with a quadratic subfield F, by `spinors` and conics over F.
//!
//! The hyperbolic basis comes from `diagonal_form`, and is no basis of any good lattice. But the Clifford algebra of a
//! good one spans a lattice of spinors, on which the quadric surface has small values.

use super::diagonal_form::{Axis, combination, split_plane};
use super::easy_basis::easy_basis;
use super::spinors::{Spinors, Vector, no_point, pure_quaternions};
use super::split_form::{diagonalise, restrict};
use crate::algebra::{Matrix, Poly, QQ, Random, Ring, reduce_basis};
use crate::number_field::{FieldElement, MaximalOrder, NumberField};
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Integer, Rational, Result};
use std::array::from_fn;

/// So many random spinors span the lattice of rank 8 but for a tiny index, which does no harm.
const GENERATORS: usize = 14;

/// A subfield of degree 2.
#[derive(Debug)]
pub(crate) struct QuadraticSubfield {
    pub(crate) order: MaximalOrder,
    /// The generator of its field, in the larger one.
    pub(crate) generator: FieldElement,
}

impl QuadraticSubfield {
    /// An element of the subfield in the larger field.
    pub(crate) fn embed(&self, larger: &NumberField, x: &FieldElement) -> FieldElement {
        self.order.field().to_poly(x).evaluate_in(larger, |c| larger.embed(c), &self.generator)
    }
}

/// The field M on the basis 1, θ over F.
struct Tower<'a> {
    m: &'a NumberField,
    subfield: &'a QuadraticSubfield,
    /// From the powers of θ to that basis times the basis of F.
    to_relative: Matrix<Rational>,
}

impl Tower<'_> {
    fn coordinates(&self, x: &FieldElement) -> [FieldElement; 2] {
        let flat = self.to_relative.combine_rows(&QQ, &self.m.coordinates(x));
        from_fn(|i| self.subfield.order.field().element(&Poly::new(&QQ, flat[2 * i..][..2].to_vec())))
    }

    /// The vector of M³ with these six coordinates.
    fn vector(&self, row: &[FieldElement]) -> Vector {
        let embed = |x: &FieldElement| self.subfield.embed(self.m, x);
        from_fn(|i| self.m.add(&embed(&row[2 * i]), &self.m.mul(&embed(&row[2 * i + 1]), &self.m.generator())))
    }
}

/// A point of a·x² + b·y² = z². `primes` hold 2 and those of the order of θ, and a and b are squares away from them.
pub(super) fn over_tower(
    order: &MaximalOrder,
    subfield: &QuadraticSubfield,
    coefficients: [&FieldElement; 2],
    primes: &[Integer],
    control: &Control,
) -> Result<Vector> {
    let (m, k, theta) = (order.field(), subfield.order.field(), order.field().generator());
    let scalars = [m.one(), subfield.generator.clone()];
    let basis = scalars.iter().cloned().chain(scalars.iter().map(|c| m.mul(c, &theta)));
    let to_relative = Matrix::from_rows(4, basis.map(|x| m.coordinates(&x))).inverse(&QQ).ok_or_else(no_point)?;
    let (tower, diagonal) = (Tower { m, subfield, to_relative }, pure_quaternions(m, coefficients));

    let (mut lattice, mut axes, mut more) = (Matrix::from_rows(6, []), Vec::new(), primes.to_vec());
    for (block, c) in diagonal.iter().enumerate() {
        let basis = order.square_lattice(c, primes, control)?;
        let gram =
            Matrix::from_fn(4, 4, |i, j| tower.coordinates(&m.combine(&[(1, &[c, &basis[i], &basis[j]])]))[1].clone());
        let padded = |z: &FieldElement| {
            [&vec![k.zero(); 2 * block][..], &tower.coordinates(z), &vec![k.zero(); 4 - 2 * block]].concat()
        };
        let rows = Matrix::from_rows(6, basis.iter().map(padded));
        axes.extend(orthogonal_axes(&subfield.order, &gram, &rows, 2, &mut more, control)?);
        lattice = lattice.stack(&rows);
    }
    let basis = hyperbolic_basis(&subfield.order, &axes, &mut more, control)?;
    let spinors = Spinors { k: m, basis: basis.iter_rows().map(|row| tower.vector(row)).collect() };
    let form = spinors.determinant_form().map(|c| tower.coordinates(c));
    let form = (0..2).map(|i| form.map(|c| c[i].clone())).find(|form| form.entries().iter().any(|c| !k.is_zero(c)));
    let lattice = lattice.mul(k, &basis.inverse(k).ok_or_else(no_point)?);
    let zero = small_zero(&subfield.order, &form.ok_or_else(no_point)?, &lattice, primes, control)?;
    let point = spinors.line(&from_fn(|i| subfield.embed(m, &zero[i])), &scalars, &theta).ok_or_else(no_point)?;
    Ok(from_fn(|i| m.mul(&point[i], &diagonal[i])))
}

/// [`easy_basis`] for a form that is given on these rows.
fn orthogonal_axes(
    order: &MaximalOrder,
    gram: &Matrix<FieldElement>,
    rows: &Matrix<FieldElement>,
    rank: usize,
    primes: &mut Vec<Integer>,
    control: &Control,
) -> Result<Vec<Axis>> {
    let (basis, values) = easy_basis(order, gram, rank, primes, control)?;
    let axis = |(row, value)| Axis { vector: rows.combine_rows(order.field(), row), value };
    Ok(basis.iter_rows().zip(values).map(axis).collect())
}

/// Rows e₁, e₂, e₃, f₁, f₂, f₃ with eᵢ·fᵢ = 2, for six axes. Any four of them span a space with a zero.
fn hyperbolic_basis(
    order: &MaximalOrder,
    axes: &[Axis],
    primes: &mut Vec<Integer>,
    control: &Control,
) -> Result<Matrix<FieldElement>> {
    let k = order.field();
    let [u1, v1, a, b] = split_plane(order, from_fn(|i| &axes[i]), primes, control)?;
    let [u2, v2, u3, v3] = split_plane(order, [&a, &b, &axes[4], &axes[5]], primes, control)?;
    let ratio = k.square_root(&k.div(&k.neg(&u3.value), &v3.value).ok_or_else(no_point)?)?.ok_or_else(no_point)?;
    let (mut first, mut second) = (Vec::new(), Vec::new());
    for (u, v, ratio) in [(u1, v1, k.one()), (u2, v2, k.one()), (u3, v3, ratio)] {
        let inverse = k.invert(&u.value).ok_or_else(no_point)?;
        first.push(combination(k, &k.one(), &u, &ratio, &v));
        second.push(combination(k, &inverse, &u, &k.neg(&k.mul(&inverse, &ratio)), &v));
    }
    Ok(Matrix::from_rows(6, first.into_iter().chain(second)))
}

/// A zero of the form on spinors. `lattice` generates a good lattice over Z, on the hyperbolic basis.
fn small_zero(
    order: &MaximalOrder,
    form: &Matrix<FieldElement>,
    lattice: &Matrix<FieldElement>,
    primes: &[Integer],
    control: &Control,
) -> Result<Vec<FieldElement>> {
    let (k, mut primes) = (order.field(), primes.to_vec());
    let rows = reduced(k, form, &spinor_lattice(k, lattice), control)?;
    let gram = restrict(k, form, &rows);
    let scale = gram.entries().iter().find_map(|c| k.invert(c)).ok_or_else(no_point)?;
    let mut axes = orthogonal_axes(order, &gram.scale(k, &scale), &rows, 4, &mut primes, control)?;
    // The values share an ideal whose primes are not known.
    let common = axes[0].value.clone();
    axes.iter_mut().for_each(|axis| axis.value = k.mul(&axis.value, &common));
    let [u, v, ..] = split_plane(order, from_fn(|i| &axes[i]), &mut primes, control)?;
    Ok(combination(k, &k.one(), &u, &k.one(), &v))
}

/// A basis over Z of the span of the images (w × w′, u·w′) of one spinor under two vectors (u, w) and (u′, w′).
fn spinor_lattice(k: &NumberField, lattice: &Matrix<FieldElement>) -> Matrix<FieldElement> {
    let mut random = Random::new(0);
    let mut vector =
        || lattice.combine_rows(k, &(0..lattice.rows()).map(|_| k.int(random.signed(4))).collect::<Vec<_>>());
    let mut flat = Matrix::from_rows(8, []);
    while flat.rows() < GENERATORS || flat.rank(&QQ) < 8 {
        let (v, other) = (vector(), vector().split_off(3));
        let cross = |i: usize, j: usize| k.sub(&k.mul(&v[3 + i], &other[j]), &k.mul(&v[3 + j], &other[i]));
        let spinor = [cross(1, 2), cross(2, 0), cross(0, 1), k.dot(&v[..3], &other)];
        flat.push_row(spinor.iter().flat_map(|c| k.coordinates(c)).collect());
    }
    let basis = Matrix::from_entries(flat.rows(), 8, Rational::primitive_part(flat.entries())).lll().0.to_rational();
    let row = |row: &[Rational]| row.chunks(2).map(|c| k.element(&Poly::new(&QQ, c.to_vec()))).collect();
    Matrix::from_rows(4, basis.iter_rows().skip(basis.rows() - 8).map(row))
}

/// A basis that is reduced for the sum of the |dᵢ·xᵢ²| at both embeddings, where the form is Σ dᵢ·xᵢ².
fn reduced(
    k: &NumberField,
    form: &Matrix<FieldElement>,
    basis: &Matrix<FieldElement>,
    control: &Control,
) -> Result<Matrix<FieldElement>> {
    let (axes, values) = diagonalise(k, form).ok_or_else(no_point)?;
    let products = basis.mul(k, form).mul(k, &axes.transpose());
    let bits = basis.entries().iter().flat_map(|c| c.numerator().coefficients()).map(Integer::bits).max().unwrap_or(0);
    let change = with_rising_precision(2 * bits as u32 + 64, control, |precision| {
        let lengths: Vec<Vec<Ball>> =
            values.iter().map(|d| k.conjugates(d, precision).iter().map(|d| d.abs().sqrt()).collect()).collect();
        let parts = |(c, lengths): (&FieldElement, &Vec<Ball>)| {
            let scaled: Vec<Ball> = k.conjugates(c, precision).iter().zip(lengths).map(|(c, l)| c / l).collect();
            [scaled[0].re(), if k.signature().0 == 2 { scaled[1].re() } else { scaled[0].im() }]
        };
        let real =
            Matrix::from_rows(8, products.iter_rows().map(|row| row.iter().zip(&lengths).flat_map(parts).collect()));
        Ok(real.entries().iter().all(Ball::is_finite).then(|| reduce_basis(&real)).flatten())
    })?;
    Ok(change.map(|c| k.integer(c)).mul(k, basis))
}
