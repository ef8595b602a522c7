//! The fast route from a Selmer element to its equations, for n = 3 and 5, with values at the torsion points in balls.
//!
//! The matrices Σ γ(T)z(T)·H(T), for z in c⁻¹, span with 1 an order of the obstruction algebra inside Mₙ(R)
//! [CFOSS III, §5]. The Black Box finds a lattice B on which it acts by integers, and the covering is the curve E in
//! the coordinates B: the flex method, with γ taken in C [CFOSS I, Prop. 5.8]. Each number that is rounded is known
//! beforehand to be an integer, so the result is proved.
//!
//! Over a number field all this is done at each infinite place at once, and the numbers are integers of the field.

use super::heisenberg::Heisenberg;
use super::small_model::SmallModel;
use crate::algebra::{Balls, Form, Matrix, QQ, Random, Rationals, Ring, ZZ, prime_divisors};
use crate::black_box::{Module, SplitOrder};
use crate::descent::SelmerGroup;
use crate::descent::selmer::class::{Lattice, Part};
use crate::descent::selmer::plane::{Plane, complex_curves};
use crate::model::Model;
use crate::number_field::GlobalField;
use crate::number_field::modules::Places;
use crate::precision::with_rising_precision;
use crate::theta::normal_equations;
use crate::{Ball, Control, Error, Integer, Rational, Result};
use std::sync::Arc;

/// The basis of an order over Z, as one list of matrices for each place.
type Matrices = Vec<Vec<Matrix<Ball>>>;

/// The minimised and reduced model of the class with these parts.
pub(crate) fn model<K: GlobalField>(
    group: &SelmerGroup<K>,
    parts: &[(usize, u8, Part)],
    control: &Control,
) -> Result<SmallModel<K>> {
    let (curve, n) = (group.minimal.curve(), usize::from(group.p));
    let (k, plane, weierstrass) = (curve.ring(), group.plane(control)?, normal_equations(curve, n));
    let lattices: Vec<Lattice> = parts.iter().map(|(_, _, part)| part.lattice(control)).collect::<Result<_>>()?;
    let bits = k.coordinates(&curve.discriminant()).0.iter().map(Integer::bits).max().unwrap_or(0) as u32;
    let (mut order, mut module) = (None, None);
    let (equations, bound, b) =
        with_rising_precision((bits + 64) * if n == 3 { 2 } else { 12 }, control, |precision| {
            let places = Places::new(k.integers(), precision);
            let Some(frames) = frames(group, plane, &places) else { return Ok(None) };
            let basis = matrices(plane, &places, &frames, parts, &lattices, control)?;
            if order.is_none() {
                let Some(products) = structure_constants(&places, &basis) else { return Ok(None) };
                let split = SplitOrder::new(products, k.integers(), &group.ramified, control)?;
                order = Some(
                    split.ok_or_else(|| Error::internal("the obstruction algebra of a Selmer element is not split"))?,
                );
            }
            if let (Some(order), None) = (&order, &module) {
                let vectors = (0..basis[0].len()).map(|i| places.flatten(basis.iter().map(|at| at[i].entries())));
                module = order.simple_module(&Matrix::from_rows(basis[0].len(), vectors), control)?;
            }
            let (Some(order), Some(Module { rows, index })) = (&order, &module) else { return Ok(None) };
            let (balls, bound) = (places.balls(), denominator_bound(n, &(&order.index * index)));
            let mut b: Vec<_> = basis.iter().map(|at| lattice_basis(&balls, at, rows)).collect();
            let at_place = |place: usize| {
                let forms: Vec<_> =
                    weierstrass.iter().map(|f| f.map(&balls, |c| places.at(place, &k.to_field(c)))).collect();
                scaled_equations(&balls, &forms, &frames[place].frame.mul(&balls, &b[place]), &bound)
            };
            let Some(images) = places.all().map(at_place).collect::<Option<Vec<_>>>() else { return Ok(None) };
            let round =
                |i, j| Some(k.element(&places.round(&images.iter().map(|m| m[(i, j)].clone()).collect::<Vec<_>>())?));
            let equations = Matrix::from_fn(images[0].rows(), images[0].columns(), round).try_map(Option::clone);
            Ok(equations.map(|equations| (equations, bound, b.swap_remove(0))))
        })?;
    if k.degree() == 1 {
        let model = over_q(&equations.map(|c| k.trace(c)), &b, &group.ramified, control)?;
        return Ok(SmallModel::over_q(k, &model));
    }
    let cubic = Form::from_coefficients(k, 3, 3, equations.row(0)).scale(k, &k.embed(&Rational::new(1, bound)));
    let more = prime_divisors(&Vec::from_iter(module.map(|module| module.index)), control)?;
    SmallModel::new(&Model::from_equations(k.clone(), &[cubic])?, &[&group.ramified[..], &more].concat(), control)
}

/// The minimised and reduced model with these equations. Its reduction covariant is the length in the coordinates `b`.
fn over_q(
    equations: &Matrix<Rational>,
    b: &Matrix<Ball>,
    primes: &[Integer],
    control: &Control,
) -> Result<Model<Rationals>> {
    let (n, precision) = (b.rows(), b[(0, 0)].precision());
    let primitive = |row| Rational::primitive_part(row).into_iter().map(Rational::from).collect::<Vec<_>>();
    let form = |row| Form::from_coefficients(&QQ, n, degree_and_weight(n).0, &primitive(row));
    let equations: Vec<_> = equations.iter_rows().map(form).collect();
    let model = if n == 3 { Model::from_equations(QQ, &equations) } else { Model::integral_from_quadrics(&equations) };
    let (minimal, change) = model?.minimise_at_known(primes, control)?;
    let k = Balls::new(precision);
    let b = b.mul(&k, &change.variables().map(|c| Ball::from_rational(c, precision)));
    Ok(minimal.reduce_with(&b.transpose().mul(&k, &b))?.0)
}

/// The Heisenberg coordinates of the curve at each place, unless the precision is too low.
fn frames<K: GlobalField>(group: &SelmerGroup<K>, plane: &Plane, places: &Places) -> Option<Arc<Vec<Heisenberg>>> {
    let precision = places.balls().zero().precision();
    let mut frames = group.equations.frames.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    let compute = || {
        // Solving for the translations cancels many bits, and is done only once.
        let curves = complex_curves(group.minimal.curve(), 2 * precision);
        let at_place = |place: usize| {
            let sheet = places.embedding(place);
            let basis = plane.basis_on(sheet, &curves[sheet], &group.fields);
            Some(Heisenberg::new(&curves[sheet], plane.p, places.is_real(place), basis.each_ref())?.rounded(precision))
        };
        places.all().map(at_place).collect::<Option<_>>().map(Arc::new)
    };
    frames.entry(precision).or_insert_with(compute).clone()
}

/// The integers of the base field, and then the matrices of the bases of the ideals c⁻¹.
fn matrices(
    plane: &Plane,
    places: &Places,
    frames: &[Heisenberg],
    parts: &[(usize, u8, Part)],
    lattices: &[Lattice],
    control: &Control,
) -> Result<Matrices> {
    let (k, n) = (places.balls(), plane.p);
    let scalars = |place| places.basis(place).iter().map(|a| Matrix::identity(&k, n).scale(&k, a)).collect();
    let mut basis: Matrices = places.all().map(scalars).collect();
    for ((f, m, part), lattice) in parts.iter().zip(lattices) {
        for values in lattice.values(part, k.zero().precision(), control)? {
            let function = plane.spread(*f, *m, values);
            places.all().for_each(|place| {
                basis[place].push(frames[place].matrix(&function[places.embedding(place) * n * n..]))
            });
        }
    }
    Ok(basis)
}

/// The multiplication table of the order with this basis, from the traces of triple products.
fn structure_constants(places: &Places, basis: &Matrices) -> Option<Matrix<Integer>> {
    let size = basis.iter().flatten().flat_map(Matrix::entries).map(Ball::log2_bound).max()?.max(0) as u32;
    let (d, precision) = (basis[0].len(), 3 * size + 32);
    let rounded = |at: &Vec<Matrix<Ball>>| at.iter().map(|u| u.map(|a| a.with_precision(precision))).collect();
    let (k, basis): (_, Matrices) = (Balls::new(precision), basis.iter().map(rounded).collect());
    // The trace of a product with u is a dot product with these real vectors.
    let dual = |l: usize| {
        let at_place =
            |place: usize| basis[place][l].transpose().map(|a| a.conj().mul_2exp((!places.is_real(place)).into()));
        places.flatten(places.all().map(|place| at_place(place).entries().to_vec()))
    };
    let (duals, mut traces): (Vec<_>, _) = ((0..d).map(dual).collect(), Matrix::zero(&ZZ, d * d, d));
    // A trace does not change when the factors turn, so the least index may come first.
    for (i, j) in (0..d).flat_map(|i| (i..d).map(move |j| (i, j))) {
        let products: Vec<_> = basis.iter().map(|at| at[i].mul(&k, &at[j])).collect();
        let product = places.flatten(products.iter().map(Matrix::entries));
        for (l, dual) in duals.iter().enumerate().skip(i) {
            let trace = k.dot(&product, dual).unique_integer()?;
            [(i * d + j, l), (j * d + l, i), (l * d + i, j)]
                .into_iter()
                .for_each(|place| traces[place] = trace.clone());
        }
    }
    let (inverse, denominator) = Matrix::from_fn(d, d, |i, j| traces[(i, j)].clone()).scaled_inverse()?;
    Some(traces.mul(&ZZ, &inverse).map(|c| c / &denominator))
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

/// The degree of the equations, and the power of det b by which their wedge product is scaled.
fn degree_and_weight(n: usize) -> (u8, u32) {
    if n == 3 { (3, 1) } else { (2, 2) }
}

/// A multiple of the denominators of the [`scaled_equations`] on a lattice, from the index of the order.
///
/// In Heisenberg coordinates their wedge product is a polynomial in the Hesse parameters, which c₄ and Δ make integral up
/// to a factor below n^(n²). The order is integral there too, so passing to the lattice divides by a power of the index.
fn denominator_bound(n: usize, index: &Integer) -> Integer {
    Integer::from(n).pow((n * n) as u32) * index.pow(degree_and_weight(n).1)
}

/// The equations of the curve in the coordinates `b`, as rows, scaled to be integers, unless the balls are too wide.
///
/// Divided by a power of det b, the wedge product of the equations is defined over the base field.
fn scaled_equations(k: &Balls, weierstrass: &[Form<Ball>], b: &Matrix<Ball>, bound: &Integer) -> Option<Matrix<Ball>> {
    let (n, (degree, weight)) = (b.rows(), degree_and_weight(b.rows()));
    let rows: Vec<_> = weierstrass.iter().map(|f| f.change_variables(k, b).coefficients(k, degree)).collect();
    let mut equations = Matrix::from_rows(rows[0].len(), rows);
    if n > 3 {
        // Contracting the wedge product with integer vectors leaves rows that span the same space.
        let mut random = Random::new(k.zero().precision().into());
        let minor = equations.mul(k, &Matrix::from_fn(equations.columns(), n, |_, _| k.int(random.signed(2))));
        equations = minor.inverse(k)?.scale(k, &minor.determinant(k)).mul(k, &equations);
    }
    Some(equations.scale(k, &k.div(&k.integer(bound), &b.determinant(k).pow(weight.into()))?))
}
