//! The fast route from a Selmer element to its equations, for n = 3 and 5, with values at the torsion points in balls.
//!
//! The matrices Σ γ(T)z(T)·H(T), for z in c⁻¹, span with 1 an order of the obstruction algebra inside Mₙ(R)
//! [CFOSS III, §5]. The Black Box finds a lattice B on which it acts by integers, and the covering is the curve E in
//! the coordinates B: the flex method, with γ taken in C [CFOSS I, Prop. 5.8]. Each number that is rounded is known
//! beforehand to be an integer, so the result is proved.

use super::heisenberg::Heisenberg;
use crate::algebra::{Balls, Form, Matrix, QQ, Random, Rationals, Ring, ZZ};
use crate::black_box::split_order;
use crate::curve::Curve;
use crate::descent::SelmerGroup;
use crate::descent::selmer::class::{Lattice, Part};
use crate::descent::selmer::plane::{Plane, complex_curve};
use crate::model::Model;
use crate::precision::with_rising_precision;
use crate::theta::normal_equations;
use crate::{Ball, Control, Error, Integer, Rational, Result};
use std::sync::Arc;

/// The minimised and reduced model of the class with these parts.
pub(crate) fn model(group: &SelmerGroup, parts: &[(usize, u8, Part)], control: &Control) -> Result<Model<Rationals>> {
    let (curve, n) = (group.minimal.curve(), usize::from(group.p));
    let plane = group.plane(control)?;
    let lattices: Vec<Lattice> = parts.iter().map(|(_, _, part)| part.lattice(control)).collect::<Result<_>>()?;
    let start = (curve.discriminant().numerator().bits() as u32 + 64) * if n == 3 { 2 } else { 12 };
    let mut splitting = None;
    let (equations, gram) = with_rising_precision(start, control, |precision| {
        let (k, Some(heisenberg)) = (Balls::new(precision), frame(group, plane, precision)) else { return Ok(None) };
        let mut basis = vec![Matrix::identity(&k, n)];
        for ((f, m, part), lattice) in parts.iter().zip(&lattices) {
            basis.extend(
                lattice
                    .values(part, precision, control)?
                    .into_iter()
                    .map(|u| heisenberg.matrix(&plane.spread(*f, *m, u))),
            );
        }
        if splitting.is_none() {
            splitting = split(&basis, &group.ramified, control)?;
        }
        let Some((ideal, index)) = &splitting else { return Ok(None) };
        let b = lattice_basis(&k, &basis, ideal);
        let equations = rational_equations(&k, curve, &heisenberg.frame.mul(&k, &b), index);
        Ok(equations.map(|equations| (equations, b.transpose().mul(&k, &b))))
    })?;
    let model = if n == 3 { Model::from_equations(QQ, &equations) } else { Model::integral_from_quadrics(&equations) };
    let (minimal, change) = model?.minimise_at_known(&group.ramified, control)?;
    let k = Balls::new(gram[(0, 0)].precision());
    let b = change.variables().map(|c| Ball::from_rational(c, k.zero().precision()));
    Ok(minimal.reduce_with(&b.transpose().mul(&k, &gram).mul(&k, &b))?.0)
}

/// The Heisenberg coordinates of the curve at this precision, unless that is too low.
fn frame(group: &SelmerGroup, plane: &Plane, precision: u32) -> Option<Arc<Heisenberg>> {
    let mut frames = group.equations.frames.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    let compute = || {
        // Solving for the translations cancels many bits, and is done only once.
        let curve = complex_curve(group.minimal.curve(), 2 * precision);
        Heisenberg::new(&curve, plane.p, plane.basis(&curve, &group.fields).each_ref())
            .map(|frame| Arc::new(frame.rounded(precision)))
    };
    frames.entry(precision).or_insert_with(compute).clone()
}

/// A minimal left ideal of a maximal order above the order with this basis, and the index of the one in the other.
///
/// `None` if the balls are too wide.
fn split(basis: &[Matrix<Ball>], primes: &[Integer], control: &Control) -> Result<Option<(Matrix<Integer>, Integer)>> {
    let Some((products, discriminant)) = structure_constants(basis) else { return Ok(None) };
    let k = Balls::new(2);
    let gram = Matrix::from_fn(basis.len(), basis.len(), |i, j| k.dot(basis[i].entries(), basis[j].entries()));
    let split = split_order(&products, primes, &gram, control)?;
    let found = split.zip(discriminant.abs().exact_root(2));
    found.map(Some).ok_or_else(|| Error::internal("the obstruction algebra of a Selmer element is not split"))
}

/// The multiplication table and the discriminant of the order with this basis, from the traces of triple products.
fn structure_constants(basis: &[Matrix<Ball>]) -> Option<(Matrix<Integer>, Integer)> {
    let size = basis.iter().flat_map(Matrix::entries).map(Ball::log2_bound).max()?.max(0) as u32;
    let (d, precision) = (basis.len(), 3 * size + 32);
    let (k, basis): (_, Vec<_>) =
        (Balls::new(precision), basis.iter().map(|u| u.map(|a| a.with_precision(precision))).collect());
    let transposes: Vec<_> = basis.iter().map(Matrix::transpose).collect();
    let mut traces = Matrix::zero(&ZZ, d * d, d);
    // A trace does not change when the factors turn, so the least index may come first.
    for (i, j) in (0..d).flat_map(|i| (i..d).map(move |j| (i, j))) {
        let product = basis[i].mul(&k, &basis[j]);
        for (l, transpose) in transposes.iter().enumerate().skip(i) {
            let trace = k.dot(product.entries(), transpose.entries()).unique_integer()?;
            [(i * d + j, l), (j * d + l, i), (l * d + i, j)]
                .into_iter()
                .for_each(|place| traces[place] = trace.clone());
        }
    }
    let form = Matrix::from_fn(d, d, |i, j| traces[(i, j)].clone());
    let (inverse, denominator) = form.scaled_inverse()?;
    Some((traces.mul(&ZZ, &inverse).map(|c| c / &denominator), form.determinant(&ZZ)))
}

/// The columns l·v, for the elements l of rank 1 that are the rows of `ideal` and a v outside their common kernel.
fn lattice_basis(k: &Balls, basis: &[Matrix<Ball>], ideal: &Matrix<Integer>) -> Matrix<Ball> {
    let n = ideal.rows();
    let entry = |l: usize, place: (usize, usize)| {
        let mut sum = k.zero();
        basis.iter().zip(ideal.row(l)).for_each(|(u, c)| sum.add_mul_integer(&u[place], c));
        sum
    };
    let column = (0..n * n).max_by_key(|i| entry(0, (i / n, i % n)).log2_bound()).unwrap_or(0) % n;
    Matrix::from_fn(n, n, |row, l| entry(l, (row, column)))
}

/// Integral equations for the curve in the coordinates `b`, unless the balls are too wide.
///
/// Divided by a power of det b, the wedge product of the equations is rational. In Heisenberg coordinates it is a
/// polynomial in the Hesse parameters, which c₄ and Δ make integral up to a factor below n^(n²); and since the order
/// is integral there too, passing to the lattice divides it by at most that power of the `index`.
fn rational_equations(
    k: &Balls,
    curve: &Curve<Rationals>,
    b: &Matrix<Ball>,
    index: &Integer,
) -> Option<Vec<Form<Rational>>> {
    let n = b.rows();
    let (degree, weight) = if n == 3 { (3, 1) } else { (2, 2) };
    let transformed = |f: &Form<Rational>| {
        let integral: Vec<Ball> =
            Rational::primitive_part(&f.coefficients(&QQ, degree)).iter().map(|c| k.integer(c)).collect();
        Form::from_coefficients(k, n, degree, &integral).change_variables(k, b).coefficients(k, degree)
    };
    let rows: Vec<_> = normal_equations(curve, n).iter().map(transformed).collect();
    let mut equations = Matrix::from_rows(rows[0].len(), rows);
    if n > 3 {
        // Contracting the wedge product with integer vectors leaves rows that span the same space.
        let mut random = Random::new(k.zero().precision().into());
        let minor = equations.mul(k, &Matrix::from_fn(equations.columns(), n, |_, _| k.int(random.signed(2))));
        equations = minor.inverse(k)?.scale(k, &minor.determinant(k)).mul(k, &equations);
    }
    let bound = Integer::from(n).pow((n * n) as u32) * index.pow(weight);
    let scale = k.div(&k.integer(&bound), &b.determinant(k).pow(weight.into()))?;
    let integers = equations.try_map(|c| (c * &scale).unique_integer())?.to_rational();
    let primitive = |row| Rational::primitive_part(row).into_iter().map(Rational::from).collect::<Vec<_>>();
    Some(integers.iter_rows().map(|row| Form::from_coefficients(&QQ, n, degree, &primitive(row))).collect())
}
