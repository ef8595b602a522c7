//! Isotropic subspaces of quadratic forms over Q whose determinant has known primes. Nothing is factored.
//!
//! A lattice that is maximal in a sum of hyperbolic planes is unimodular. Once it is reduced for a positive form that
//! bounds the given one, it has a zero with tiny coordinates. [Simon 2005] does the same in rank 3.

use super::Place;
use super::hilbert::{NormResidues, squarefree_part};
use crate::algebra::{Field, Matrix, PrimeField, QQ, Random, Ring, ZZ, reduce_basis};
use crate::precision::with_rising_precision;
use crate::{Ball, Control, Error, Integer, Rational, Result};

/// The lines that are tried for a zero modulo p. About half of them have one.
const MAX_LINES: usize = 256;
/// The largest coordinate of a zero on a reduced basis. It is nearly always 1.
const MAX_RADIUS: i64 = 4;

fn not_split() -> Error {
    Error::internal("a quadratic form lacks the zeros that it should have")
}

/// The Gram matrix on the rows of `basis`.
pub(crate) fn restrict<R: Ring>(k: &R, gram: &Matrix<R::Element>, basis: &Matrix<R::Element>) -> Matrix<R::Element> {
    basis.mul(k, gram).mul(k, &basis.transpose())
}

/// The vectors whose largest coordinate has this size and whose last nonzero coordinate is positive.
pub(crate) fn vectors_of_size(length: usize, radius: i64) -> impl Iterator<Item = Vec<Integer>> {
    let base = 2 * radius + 1;
    let digit = move |index: i64, i: usize| (index / base.pow(i as u32) + radius) % base - radius;
    let vectors = (1..base.pow(length as u32)).map(move |index| (0..length).map(|i| digit(index, i)).collect());
    vectors
        .filter(move |v: &Vec<i64>| v.iter().any(|c| c.abs() == radius) && v.iter().rfind(|c| **c != 0) > Some(&0))
        .map(|v| v.into_iter().map(Integer::from).collect())
}

/// An orthogonal basis, as rows, with its values.
type Diagonal<T> = (Matrix<T>, Vec<T>);

/// An orthogonal basis of a nondegenerate form.
pub(crate) fn diagonalise<F: Field>(k: &F, gram: &Matrix<F::Element>) -> Option<Diagonal<F::Element>> {
    let (n, mut values) = (gram.rows(), Vec::new());
    let mut basis = Matrix::identity(k, n);
    let add = |basis: &mut Matrix<F::Element>, i: usize, c: &F::Element, j: usize| {
        (0..n).for_each(|t| basis[(i, t)] = k.add(&basis[(i, t)], &k.mul(c, &basis[(j, t)])));
    };
    for i in 0..n {
        let products = |basis: &Matrix<F::Element>| basis.mul_vector(k, &gram.mul_vector(k, basis.row(i)));
        let mut row = products(&basis);
        if k.is_zero(&row[i]) {
            // A quadratic polynomial with the root 0 has not both roots 1 and 2.
            let j = (i + 1..n).find(|&j| !k.is_zero(&row[j]))?;
            while k.is_zero(&row[i]) {
                add(&mut basis, i, &k.one(), j);
                row = products(&basis);
            }
        }
        let inverse = k.neg(&k.invert(&row[i])?);
        (i + 1..n).for_each(|j| add(&mut basis, j, &k.mul(&row[j], &inverse), i));
        values.push(row.swap_remove(i));
    }
    Some((basis, values))
}

/// Rows e₁ … eₙ, f₁ … fₙ whose only nonzero products are the eᵢ·fᵢ, which are equal, for a form that has such.
///
/// `primes` hold 2 and those of the determinant. At all others the rows are a basis of the lattice.
pub(super) fn hyperbolic_basis(
    gram: &Matrix<Integer>,
    primes: &[Integer],
    control: &Control,
) -> Result<Matrix<Integer>> {
    let mut lattice = Lattice { gram: gram.clone(), basis: Matrix::identity(&ZZ, gram.rows()) };
    let determinant = gram.determinant(&ZZ);
    if determinant.is_zero() {
        return Err(not_split());
    }
    for p in primes {
        control.check()?;
        (0..determinant.valuation(p) / 2).try_for_each(|_| lattice.enlarge(p))?;
    }
    if !lattice.gram.determinant(&ZZ).abs().is_one() {
        return Err(not_split());
    }
    let mut change = reduce(gram, &lattice.basis, control)?;
    let (mut first, mut second) = (Vec::new(), Vec::new());
    loop {
        lattice.change(&change);
        let ([e, f], complement) = lattice.split_plane()?;
        first.push(e);
        second.push(f);
        if complement.rows() == 0 {
            return Ok(Matrix::from_rows(gram.rows(), first.into_iter().chain(second)));
        }
        lattice.change(&complement);
        change = reduce(&lattice.gram, &Matrix::identity(&ZZ, complement.rows()), control)?;
    }
}

/// A zero of a form of rank 4 that has one. `primes` hold 2 and those of the determinant d.
///
/// The form is a hyperbolic plane plus t times the norm from Q(√d), and its Hasse invariants tell t.
pub(super) fn quaternary_zero(gram: &Matrix<Integer>, primes: &[Integer], control: &Control) -> Result<Vec<Integer>> {
    let (_, values) = diagonalise(&QQ, &gram.to_rational()).ok_or_else(not_split)?;
    let d = squarefree_part(&gram.determinant(&ZZ), primes);
    let values = values.iter().map(|c| c.numerator() * c.denominator());
    let (values, minus_one): (Vec<Integer>, _) = (values.chain([(-1).into(), d.clone()]).collect(), Integer::from(-1));
    let products: Vec<Integer> = (1..6).map(|i| values[..i].iter().cloned().product()).collect();
    let defect = |place: &Place| {
        let symbols = products.iter().zip(&values[1..]).map(|(a, b)| place.symbol(a, b));
        symbols.fold(place.symbol(&minus_one, &minus_one), |sum, symbol| sum ^ symbol)
    };
    let residues = NormResidues::new(&d, primes).completed();
    let t = residues.with_symbols(defect).ok_or_else(not_split)?;
    let mut sum = Matrix::from_fn(6, 6, |i, j| if i.max(j) < 4 { gram[(i, j)].clone() } else { Integer::ZERO });
    (sum[(4, 4)], sum[(5, 5)]) = (-&t, t * d);
    let isotropic = hyperbolic_basis(&sum, residues.primes(), control)?.top_rows(3).to_rational();
    let kernel = Matrix::from_fn(3, 2, |i, j| isotropic[(i, 4 + j)].clone()).left_kernel(&QQ);
    Ok(Rational::primitive_part(&isotropic.combine_rows(&QQ, kernel.row(0))[..4]))
}

/// A multiple of the given form, on the rows of `basis`.
struct Lattice {
    gram: Matrix<Integer>,
    basis: Matrix<Integer>,
}

impl Lattice {
    fn change(&mut self, rows: &Matrix<Integer>) {
        (self.gram, self.basis) = (restrict(&ZZ, &self.gram, rows), rows.mul(&ZZ, &self.basis));
    }

    /// Adds a vector over p to the lattice, which takes p² out of the determinant.
    fn enlarge(&mut self, p: &Integer) -> Result<()> {
        let (k, n) = (PrimeField::of_prime(p), self.gram.rows());
        let radical = self.gram.map(|c| c % p).kernel(&k);
        let on_radical = restrict(&ZZ, &self.gram, &radical).map(|c| c / p % p);
        let v = radical.combine_rows(&k, &zero_modulo(&k, &on_radical).ok_or_else(not_split)?);
        let (i, inverse) = (0..n).find_map(|i| Some((i, k.invert(&v[i])?))).ok_or_else(not_split)?;
        let mut rows = Matrix::identity(&ZZ, n).scale(&ZZ, p);
        (0..n).for_each(|j| rows[(i, j)] = if j == i { Integer::ONE } else { (&v[j] * &inverse).mod_centred(p) });
        self.change(&rows);
        let square = p * p;
        self.gram.entries_mut().iter_mut().for_each(|c| *c /= &square);
        Ok(())
    }

    /// Two zeros with the product 2, and the coordinates of a basis of their orthogonal complement.
    fn split_plane(&self) -> Result<([Vec<Integer>; 2], Matrix<Integer>)> {
        let (n, gram) = (self.gram.rows(), &self.gram);
        let product = |u: &[Integer], v: &[Integer]| ZZ.dot(u, &gram.mul_vector(&ZZ, v));
        let mut candidates = (1..=MAX_RADIUS).flat_map(|radius| vectors_of_size(n, radius));
        let e = candidates.find(|v| product(v, v).is_zero()).ok_or_else(not_split)?;
        // Euclid's algorithm on the products with e leaves one row with the product 1, and the others with 0.
        let (mut rows, mut products) = (Matrix::identity(&ZZ, n), gram.mul_vector(&ZZ, &e));
        for i in 1..n {
            clear(&mut rows, &mut products, 0, i);
        }
        let partner: Vec<Integer> = rows.row(0).iter().map(|c| c * &products[0]).collect();
        let square = product(&partner, &partner);
        let f: Vec<Integer> = partner.iter().zip(&e).map(|(f, e)| f * 2 - &square * e).collect();
        products = rows.mul_vector(&ZZ, &gram.mul_vector(&ZZ, &partner));
        for i in 2..n {
            clear(&mut rows, &mut products, 1, i);
        }
        let complement = Matrix::from_rows(n, rows.iter_rows().skip(2).map(<[_]>::to_vec));
        Ok(([e, f].map(|v| self.basis.combine_rows(&ZZ, &v)), complement))
    }
}

/// Changes rows i and j so that the values of a linear form on them become their gcd and 0.
fn clear(rows: &mut Matrix<Integer>, values: &mut [Integer], i: usize, j: usize) {
    if values[j].is_zero() {
        return;
    }
    let (gcd, s, t) = values[i].xgcd(&values[j]);
    let (a, b) = (&values[i] / &gcd, &values[j] / &gcd);
    for column in 0..rows.columns() {
        let (u, v) = (&rows[(i, column)], &rows[(j, column)]);
        (rows[(i, column)], rows[(j, column)]) = (&s * u + &t * v, &a * v - &b * u);
    }
    (values[i], values[j]) = (gcd, Integer::ZERO);
}

/// A nonzero zero of a form over F_p, on the lines through the first vector of the basis.
fn zero_modulo(k: &PrimeField, gram: &Matrix<Integer>) -> Option<Vec<Integer>> {
    let (n, p, mut random) = (gram.rows(), k.characteristic(), Random::new(0));
    if let Some(i) = (0..n).find(|&i| gram[(i, i)].is_zero()) {
        return Some((0..n).map(|j| i64::from(i == j).into()).collect());
    }
    (0..MAX_LINES).find_map(|_| {
        let mut v: Vec<Integer> = (0..n).map(|i| if i == 0 { k.zero() } else { k.random(&mut random) }).collect();
        let image = gram.mul_vector(k, &v);
        let (a, b, c) = (gram.entries().first()?, &image[0], k.dot(&v, &image));
        let root = (b * b - a * c).sqrt_mod(&p).filter(|_| v.iter().any(|c| !c.is_zero()))?;
        v[0] = k.div(&k.sub(&root, b), a)?;
        Some(v)
    })
}

/// The change to a basis that is reduced for Σ |dᵢ|·xᵢ², where the form is Σ dᵢ·xᵢ².
fn reduce(gram: &Matrix<Integer>, basis: &Matrix<Integer>, control: &Control) -> Result<Matrix<Integer>> {
    let (axes, values) = diagonalise(&QQ, &gram.to_rational()).ok_or_else(not_split)?;
    let products = basis.mul(&ZZ, gram).to_rational().mul(&QQ, &axes.transpose());
    let bits = basis.entries().iter().map(Integer::bits).max().unwrap_or(0) as u32;
    with_rising_precision(bits + 64, control, |precision| {
        let ball = |a: &Rational| Ball::from_rational(a, precision);
        let lengths: Vec<Ball> = values.iter().map(|value| ball(&value.abs()).sqrt()).collect();
        Ok(reduce_basis(&Matrix::from_fn(basis.rows(), basis.rows(), |i, j| ball(&products[(i, j)]) / &lengths[j])))
    })
}
