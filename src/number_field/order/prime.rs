//! Prime ideals, found by splitting the algebra O/qO modulo its radical [Cohen, §6.2.4], and their valuations.

use super::residues::{Residues, integer_combination, with_residues};
use super::subspace::Subspace;
use super::table::Table;
use super::{Ideal, MaximalOrder};
use crate::algebra::{Field, Matrix, Poly, PrimeField, Random, ZZ};
use crate::number_field::FieldElement;
use crate::{Error, Integer, Result};
use std::fmt;
use std::sync::{Arc, OnceLock};

/// A nonzero prime ideal P of a maximal order. Clones share their data.
#[derive(Clone)]
pub struct PrimeIdeal {
    order: MaximalOrder,
    data: Arc<PrimeData>,
}

/// A prime ideal without its order, which can therefore keep it.
pub(super) struct PrimeData {
    q: Integer,
    e: u32,
    /// The lower triangular Hermite basis, with q or 1 on the diagonal.
    basis: Matrix<Integer>,
    /// An element that generates the residue field, and its minimal polynomial modulo P.
    generator: Vec<Integer>,
    residue_polynomial: Poly<Integer>,
    /// An element τ for which τ/q has valuation −1 at P and is integral elsewhere.
    tau: Vec<Integer>,
    tau_multiples: OnceLock<Matrix<Integer>>,
}

impl MaximalOrder {
    /// The prime ideals above the prime number q, by residue degree, then ramification index, then basis.
    pub fn primes_above(&self, q: &Integer) -> Result<Vec<PrimeIdeal>> {
        if let Some(known) = self.known_primes().get(q) {
            return Ok(known.iter().map(|data| PrimeIdeal { order: self.clone(), data: data.clone() }).collect());
        }
        if *q < 2 || !crate::flint::factor::is_probable_prime(q) {
            return Err(Error::invalid(format!("{q} is not a prime")));
        }
        let mut primes = with_residues!(q, |ring| decompose(self, &Table::new(ring, self.multiplication_table())))?;
        if primes.iter().map(PrimeIdeal::local_degree).sum::<usize>() != self.degree() {
            return Err(Error::internal(format!("the local degrees above {q} do not add up")));
        }
        primes.sort_by(|a, b| (a.f(), a.e(), a.data.basis.entries()).cmp(&(b.f(), b.e(), b.data.basis.entries())));
        self.known_primes().insert(q.clone(), primes.iter().map(|prime| prime.data.clone()).collect());
        Ok(primes)
    }
}

impl PrimeIdeal {
    /// The order.
    pub fn order(&self) -> &MaximalOrder {
        &self.order
    }

    /// The prime number below P.
    pub fn prime(&self) -> &Integer {
        &self.data.q
    }

    /// The ramification index.
    pub fn e(&self) -> u32 {
        self.data.e
    }

    /// The residue degree.
    pub fn f(&self) -> u32 {
        self.data.residue_polynomial.coefficients().len() as u32 - 1
    }

    pub(crate) fn local_degree(&self) -> usize {
        (self.e() * self.f()) as usize
    }

    /// The number of elements of the residue field.
    pub fn norm(&self) -> Integer {
        self.data.q.pow(self.f())
    }

    /// P as an ideal.
    pub(crate) fn ideal(&self) -> Ideal {
        Ideal::from_hermite_basis(self.order(), self.data.basis.clone())
    }

    /// Whether P contains the element of the order with these coordinates.
    pub(crate) fn contains(&self, x: &[Integer]) -> bool {
        self.order.check_length(x);
        self.data.contains(x)
    }

    /// The valuation of the element of the order with these coordinates; `u32::MAX` for zero.
    pub(crate) fn valuation(&self, x: &[Integer]) -> u32 {
        if self.contains(x) { self.split_off_unit(x).0 } else { 0 }
    }

    /// The valuation of an element of the field, unless it is zero.
    pub fn valuation_of(&self, a: &FieldElement) -> Option<i64> {
        let (x, denominator) = self.order().coordinates(a);
        let below = i64::from(denominator.valuation(&self.data.q)) * i64::from(self.e());
        (!a.numerator().is_zero()).then(|| i64::from(self.valuation(&x)) - below)
    }

    /// `(v, u)` with u = x·(τ/q)ᵛ integral and prime to P. Zero gives `u32::MAX` and itself.
    pub(super) fn split_off_unit(&self, x: &[Integer]) -> (u32, Vec<Integer>) {
        self.data.split_off_unit(&self.order, x)
    }

    /// An element τ outside qO with τP ⊂ qO.
    pub(crate) fn tau(&self) -> &[Integer] {
        &self.data.tau
    }

    /// An element that generates the residue field, and its minimal polynomial there.
    pub(crate) fn residue_generator(&self) -> (&[Integer], &Poly<Integer>) {
        (&self.data.generator, &self.data.residue_polynomial)
    }

    /// The coordinates of an element of valuation 1.
    pub(crate) fn uniformiser(&self) -> Vec<Integer> {
        // Some element of a basis of P is outside P².
        let mut rows = self.data.basis.iter_rows();
        rows.find(|x| !self.contains(&self.data.divide(&self.order, x))).unwrap_or_default().to_vec()
    }
}

impl PrimeData {
    fn contains(&self, x: &[Integer]) -> bool {
        let (basis, q) = (&self.basis, &self.q);
        (0..x.len()).filter(|&j| !basis[(j, j)].is_one()).all(|j| {
            let mut sum = -&x[j];
            (j + 1..x.len()).for_each(|i| sum.add_mul(&x[i], &basis[(i, j)]));
            q.divides(&sum)
        })
    }

    fn split_off_unit(&self, order: &MaximalOrder, x: &[Integer]) -> (u32, Vec<Integer>) {
        let (mut valuation, mut unit) = (0, x.to_vec());
        if x.iter().all(Integer::is_zero) {
            return (u32::MAX, unit);
        }
        while self.contains(&unit) {
            (valuation, unit) = (valuation + 1, self.divide(order, &unit));
        }
        (valuation, unit)
    }

    /// x·τ/q, for x in P.
    fn divide(&self, order: &MaximalOrder, x: &[Integer]) -> Vec<Integer> {
        let multiples = self.tau_multiples.get_or_init(|| order.multiplication_matrix(&self.tau));
        integer_combination(x, multiples.entries(), x.len()).iter().map(|c| c / &self.q).collect()
    }
}

impl PartialEq for PrimeIdeal {
    fn eq(&self, other: &Self) -> bool {
        self.data.basis == other.data.basis && self.order().field() == other.order().field()
    }
}

impl fmt::Debug for PrimeIdeal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a prime above {} with e = {} and f = {}", self.data.q, self.e(), self.f())
    }
}

/// The primes above the modulus of the table.
fn decompose<R: Residues>(order: &MaximalOrder, table: &Table<R>) -> Result<Vec<PrimeIdeal>> {
    let (ring, n, q) = (&table.ring, table.degree(), table.ring.modulus());
    let is_ramified = q.divides(order.discriminant());
    let radical = if is_ramified { table.radical()? } else { Subspace::zero(n) };
    let (field, mut random) = (PrimeField::of_prime(q.clone()), Random::new(0));
    // Each pending ideal comes with the elements that generate it over the radical.
    let (mut pending, mut primes) = (vec![(radical.clone(), Vec::new())], Vec::new());
    // A random element splits a quotient, or generates it, at least half of the time.
    for _ in 0..200 * n {
        let Some((ideal, generators)) = pending.pop() else { return Ok(primes) };
        let x: Vec<Integer> = (0..n).map(|_| field.random(&mut random)).collect();
        let (polynomial, powers) = minimal_polynomial(table, &ideal, &ring.reduce_all(&x))?;
        let factors = field.factor(&polynomial)?;
        for (g, _) in &factors {
            let (mut part, mut generators) = (ideal.clone(), generators.clone());
            let codimension = g.coefficients().len() - 1;
            if factors.len() > 1 {
                let multiples = table.multiplication_matrix(&ring.apply(&ring.reduce_all(g.coefficients()), &powers));
                part = part.plus(ring, &multiples)?;
                generators.push(multiples);
            }
            if part.dimension() + codimension < n {
                pending.push((part, generators));
                continue;
            }
            let more = radical.rows.iter_rows().map(|x| table.multiplication_matrix(x));
            let tau = annihilator(table, generators.into_iter().rev().chain(more), codimension)?;
            let mut prime = PrimeData {
                q: q.clone(),
                e: 1,
                basis: part.completed(|a| ring.lift(a), Integer::ZERO, q.clone()),
                generator: x.clone(),
                residue_polynomial: g.clone(),
                tau: ring.lift_all(&tau),
                tau_multiples: OnceLock::new(),
            };
            if is_ramified {
                prime.e = prime.split_off_unit(order, &prime.tau).0 + 1;
            }
            primes.push(PrimeIdeal { order: order.clone(), data: Arc::new(prime) });
        }
    }
    Err(Error::GaveUp(format!("the primes above {q} did not separate")))
}

/// The minimal polynomial of x modulo an ideal, and the powers of x up to its degree.
fn minimal_polynomial<R: Residues>(
    table: &Table<R>,
    ideal: &Subspace<R::Element>,
    x: &[R::Element],
) -> Result<(Poly<Integer>, Matrix<R::Element>)> {
    let (ring, n, multiples) = (&table.ring, table.degree(), table.multiplication_matrix(x));
    let width = n - ideal.dimension() + 1;
    // Each power is tagged on its left with its exponent, so that a relation is a row that ends among the tags.
    let (mut powers, mut tagged) = (Matrix::from_rows(n, [table.one()]), Subspace::zero(width + n));
    for degree in 0..width {
        let tag = (0..width).map(|i| ring.int(i64::from(i == degree)));
        let row = tagged.reduce(ring, &tag.chain(ideal.reduce(ring, powers.row(degree))).collect::<Vec<_>>());
        if row[width..].iter().all(|a| ring.is_zero(a)) {
            return Ok((Poly::new(&ZZ, ring.lift_all(&row[..width])), powers));
        }
        tagged.insert(ring, row)?;
        powers.push_row(ring.apply(powers.row(degree), &multiples));
    }
    Err(Error::internal("too many powers are independent"))
}

/// A nonzero element of O/qO that kills a prime of degree f, given by the multiplication matrices of generators.
fn annihilator<R: Residues>(
    table: &Table<R>,
    mut generators: impl Iterator<Item = Matrix<R::Element>>,
    f: usize,
) -> Result<Vec<R::Element>> {
    let mut candidates = Matrix::identity(&table.ring, table.degree());
    while candidates.rows() > f {
        let multiples =
            generators.next().ok_or_else(|| Error::internal("a prime ideal has too large an annihilator"))?;
        candidates = Subspace::kernel(&table.ring, &candidates, &candidates.mul(&table.ring, &multiples))?.rows;
    }
    Ok(candidates.row(0).to_vec())
}
