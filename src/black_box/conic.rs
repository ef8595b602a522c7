//! Rational points on conics: the Black Box for n = 2 in the form that 2-descent meets \[Simon 2005\].
//!
//! The form is made unimodular one prime at a time, and then reduced as if it were definite.

use super::Place;
use crate::algebra::{Matrix, PrimeField, Ring, ZZ};
use crate::number_field::modules::{Element, Local, sublattice};
use crate::{Error, Integer, Result};

/// Whether a conic has a rational point.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Conic {
    /// A primitive zero of the form.
    Point(Vec<Integer>),
    /// All the places with no point: the primes in ascending order, then the real place.
    Insoluble(Vec<Place>),
}

/// Solves xᵗ·G·x = 0 for a symmetric 3 × 3 matrix G. The `primes` include all odd ones that divide det G ≠ 0.
pub(crate) fn solve_conic(gram: &Matrix<Integer>, primes: &[Integer]) -> Result<Conic> {
    let mut form = Ternary { gram: gram.clone(), basis: Matrix::identity(&ZZ, 3) };
    let (mut rest, mut insoluble) = (form.determinant().abs(), Vec::new());
    if rest.is_zero() {
        return Err(Error::Singular("the conic is singular".into()));
    }
    for p in primes.iter().chain([&Integer::from(2)]) {
        let (exponent, cofactor) = rest.remove(p);
        rest = cofactor;
        if exponent > 0 {
            match minimise_conic(&PrimeField::of_prime(p), &form.gram, exponent)? {
                Some((gram, basis)) => form = Ternary { gram, basis: basis.transpose().mul(&ZZ, &form.basis) },
                None => insoluble.push(p.clone()),
            }
        }
    }
    if !rest.is_one() {
        return Err(Error::invalid(format!("the primes of the conic miss the factor {rest} of its determinant")));
    }
    let is_definite = form.minor(1).sign() > 0 && form.determinant().sign() == form.gram[(0, 0)].sign();
    if (insoluble.len() + usize::from(is_definite)) % 2 == 1 {
        // The place 2 follows from Hilbert reciprocity.
        insoluble.push(2.into());
    }
    if is_definite || !insoluble.is_empty() {
        insoluble.sort();
        let places = insoluble.into_iter().map(Place::Prime).chain(is_definite.then_some(Place::Infinity));
        return Ok(Conic::Insoluble(places.collect()));
    }
    let zero = form.reduce_to_zero().map(|x| form.basis.combine_rows(&ZZ, &x));
    let zero = zero.filter(|x| value(gram, x).is_zero()).ok_or_else(|| Error::internal("a conic lost its point"))?;
    let content = Integer::content(&zero);
    Ok(Conic::Point(zero.iter().map(|c| c / &content).collect()))
}

/// An integral form and a basis, as columns.
type Unimodular<T> = (Matrix<T>, Matrix<T>);

/// A multiple of the form in another basis, with the prime of this exponent removed from its determinant.
///
/// `None` only if the prime is odd and there is no local point.
pub(super) fn minimise_conic<L: Local>(
    local: &L,
    gram: &Matrix<Element<L>>,
    mut exponent: u32,
) -> Result<Option<Unimodular<Element<L>>>> {
    let (k, field) = (local.ring(), local.residue_field());
    let (mut gram, mut basis) = (gram.clone(), Matrix::identity(k, 3));
    while exponent > 0 {
        let reduction = gram.map(|a| local.residue(a));
        let mut subspace = reduction.kernel(field);
        let power = if subspace.rows() == 1 && exponent > 1 { 2 } else { 1 };
        if subspace.rows() == 1 && exponent == 1 {
            // The reduction is a pair of lines, and one of them must be rational.
            let pivot = subspace.row(0).iter().position(|a| !field.is_zero(a)).unwrap_or(0);
            let (i, j, mut point) = ((pivot + 1) % 3, (pivot + 2) % 3, vec![field.zero(); 3]);
            let (a, b, c) = (&reduction[(j, j)], &reduction[(i, j)], &reduction[(i, i)]);
            let Some(root) = local.square_root(&field.sub(&field.mul(b, b), &field.mul(a, c)))? else {
                return Ok(None);
            };
            (point[i], point[j]) = (a.clone(), if field.is_zero(a) { field.one() } else { field.sub(&root, b) });
            subspace.push_row(point);
        }
        let step = sublattice(local, &subspace);
        let entries = local.divide_all(step.transpose().mul(k, &gram).mul(k, &step).entries(), power);
        gram = Matrix::from_entries(3, 3, entries.ok_or_else(|| Error::internal("a conic did not stay integral"))?);
        (basis, exponent) = (basis.mul(k, &step), exponent + 2 * (3 - subspace.rows() as u32) - 3 * power);
    }
    Ok(Some((gram, basis)))
}

/// Vectors on which a symmetric matrix is diagonal, unless it is singular. Nothing is divided, and 2 is no zero divisor.
pub(crate) fn orthogonal_basis<R: Ring>(k: &R, gram: &Matrix<R::Element>) -> Option<Vec<Vec<R::Element>>> {
    let (n, pairing) = (gram.rows(), |v: &[R::Element], w: &[R::Element]| k.dot(v, &gram.mul_vector(k, w)));
    let combine = |a: &R::Element, v: &[R::Element], b: &R::Element, w: &[R::Element]| -> Vec<R::Element> {
        v.iter().zip(w).map(|(v, w)| k.add(&k.mul(a, v), &k.mul(b, w))).collect()
    };
    let mut basis: Vec<Vec<R::Element>> = Matrix::identity(k, n).iter_rows().map(<[_]>::to_vec).collect();
    for i in 0..n {
        // If v is isotropic and w is not orthogonal to it, then one of v ± w is not isotropic.
        let moves = [(i, 0)].into_iter().chain((i + 1..n).flat_map(|j| [(j, 1), (j, -1)]));
        let v = moves
            .map(|(j, m)| combine(&k.one(), &basis[i], &k.int(m), &basis[j]))
            .find(|v| !k.is_zero(&pairing(v, v)))?;
        for w in &mut basis[i + 1..] {
            *w = combine(&pairing(&v, &v), w, &k.neg(&pairing(&v, w)), &v);
        }
        basis[i] = v;
    }
    Some(basis)
}

/// Adds c times one entry to another.
fn add_entry(a: &mut Matrix<Integer>, target: (usize, usize), c: &Integer, source: (usize, usize)) {
    let mut sum = std::mem::replace(&mut a[target], Integer::ZERO);
    sum.add_mul(c, &a[source]);
    a[target] = sum;
}

/// A multiple of the given form, on the rows of `basis`.
struct Ternary {
    gram: Matrix<Integer>,
    basis: Matrix<Integer>,
}

impl Ternary {
    fn determinant(&self) -> Integer {
        self.gram.determinant(&ZZ)
    }

    /// The determinant on the basis vectors 0 and i.
    fn minor(&self, i: usize) -> Integer {
        let g = &self.gram;
        &g[(0, 0)] * &g[(i, i)] - &g[(0, i)] * &g[(0, i)]
    }

    /// Adds c times basis vector j to basis vector i.
    fn add(&mut self, i: usize, c: &Integer, j: usize) {
        if c.is_zero() {
            return;
        }
        for a in [&mut self.basis, &mut self.gram] {
            (0..3).for_each(|t| add_entry(a, (i, t), c, (j, t)));
        }
        (0..3).for_each(|t| add_entry(&mut self.gram, (t, i), c, (t, j)));
    }

    fn swap(&mut self, i: usize, j: usize) {
        self.basis.swap_rows(i, j);
        self.gram.swap_rows(i, j);
        self.gram = self.gram.transpose();
        self.gram.swap_rows(i, j);
    }

    /// A zero of an indefinite unimodular form. Reduction meets one, or ends at a diagonal form with entries ±1.
    fn reduce_to_zero(&mut self) -> Option<Vec<Integer>> {
        loop {
            if self.gram[(0, 0)].is_zero() {
                return Some(vec![Integer::ONE, Integer::ZERO, Integer::ZERO]);
            }
            let (g, minor) = (&self.gram, self.minor(1));
            if minor.is_zero() {
                return Some(vec![-&g[(0, 1)], g[(0, 0)].clone(), Integer::ZERO]);
            }
            self.add(2, &(&g[(0, 1)] * &g[(0, 2)] - &g[(0, 0)] * &g[(1, 2)]).div_round(&minor), 1);
            (1..3).for_each(|i| self.add(i, &-self.gram[(0, i)].div_round(&self.gram[(0, 0)]), 0));
            if self.gram[(1, 1)].abs() < self.gram[(0, 0)].abs() {
                self.swap(0, 1);
            } else if self.minor(2).abs() < minor.abs() {
                self.swap(1, 2);
            } else {
                let candidates = [[1, 1, 0], [1, 0, 1], [0, 1, 1]].map(|x| x.map(Integer::from).to_vec());
                return candidates.into_iter().find(|x| value(&self.gram, x).is_zero());
            }
        }
    }
}

fn value(gram: &Matrix<Integer>, x: &[Integer]) -> Integer {
    ZZ.dot(x, &gram.mul_vector(&ZZ, x))
}
