//! The ring of integers of a number field.

use super::newton_polygon::{Rescaled, polygon_orders};
use super::prime::PrimeData;
use super::reduction::ReducedOrder;
use super::residues::integer_combination;
use super::round_two::{Enlargement, Overlattice, enlarge};
use crate::algebra::{Matrix, Poly, QQ, Random, Ring, ZZ, coprime_base, factor_integer, is_prime};
use crate::number_field::roots::ByPrecision;
use crate::number_field::{FieldElement, NumberField};
use crate::{Ball, Control, Error, Integer, Rational, Result};
use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};

/// The primes up to the largest degree.
const SMALL_PRIMES: [u8; 18] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];

/// The ring of integers of a number field, with a basis ω₀ = 1, ω₁, … that is LLL-reduced for T₂(x) = Σ |σx|².
///
/// Its elements are given by their coordinates on that basis; a slice of another length causes a panic. Clones
/// share their data.
#[derive(Clone)]
pub struct MaximalOrder(Arc<Inner>);

type KnownPrimes = BTreeMap<Integer, Vec<Arc<PrimeData>>>;

struct Inner {
    field: NumberField,
    order: ReducedOrder,
    /// The coordinates of the powers of θ, over a denominator.
    powers: OnceLock<(Matrix<Integer>, Integer)>,
    dual_basis: OnceLock<(Matrix<Integer>, Integer)>,
    primes: Mutex<KnownPrimes>,
    real_embeddings: ByPrecision<Matrix<Ball>>,
}

impl MaximalOrder {
    /// The largest degree for which a maximal order is computed.
    pub const MAX_DEGREE: usize = 64;

    /// The ring of integers.
    ///
    /// If `primes` includes every ramified prime, the index of the polynomial is removed without factoring it.
    /// The answer does not rest on that: a ramified prime that is not listed is found by factoring.
    pub fn new(field: &NumberField, primes: Option<&[Integer]>, control: &Control) -> Result<Self> {
        let (n, f) = (field.degree(), field.integral_polynomial());
        if n > Self::MAX_DEGREE {
            let limit = Self::MAX_DEGREE;
            return Err(Error::LimitExceeded(format!("maximal orders need degree at most {limit}, not {n}")));
        }
        let discriminant = if n == 1 { Integer::ONE } else { f.discriminant() };
        let mut moduli = first_moduli(&discriminant, primes.unwrap_or_default(), control)?;
        let rescaled = Rescaled::new(f, discriminant, &moduli);
        let mut lattices = polygon_orders(&rescaled, &mut moduli, control)?;
        let mut start = (rescaled.basis(), rescaled.discriminant);
        let order = loop {
            let lattice = Overlattice::sum(n, &lattices);
            let (basis, discriminant) = start.0.enlarged(&start.1, &lattice);
            let order = ReducedOrder::new(field, &basis, discriminant, lattice.denominator.bits() as u32, control)?;
            lattices = larger_orders(&order, &mut moduli, control)?;
            if lattices.is_empty() {
                break order;
            }
            start = (order.basis, order.discriminant);
        };
        let (powers, real_embeddings) = (OnceLock::new(), ByPrecision::new());
        Ok(MaximalOrder(Arc::new(Inner {
            field: field.clone(),
            order,
            powers,
            dual_basis: OnceLock::new(),
            primes: Mutex::default(),
            real_embeddings,
        })))
    }

    /// The prime ideals found so far, by the prime number below.
    pub(super) fn known_primes(&self) -> MutexGuard<'_, KnownPrimes> {
        self.0.primes.lock().unwrap_or_else(|poisoned| poisoned.into_inner())
    }

    pub(super) fn check_length(&self, coordinates: &[Integer]) {
        assert_eq!(coordinates.len(), self.degree(), "an element needs one coordinate for each basis element");
    }

    /// The field of fractions.
    pub fn field(&self) -> &NumberField {
        &self.0.field
    }

    /// The degree of the field.
    pub fn degree(&self) -> usize {
        self.0.field.degree()
    }

    /// The discriminant of the field.
    pub fn discriminant(&self) -> &Integer {
        &self.0.order.discriminant
    }

    /// The basis, as elements of the field.
    pub fn basis(&self) -> Vec<FieldElement> {
        Matrix::identity(&ZZ, self.degree()).iter_rows().map(|row| self.element(row)).collect()
    }

    /// The coefficients of the basis on the powers of θ, as rows over a denominator.
    pub(crate) fn basis_matrix(&self) -> (&Matrix<Integer>, &Integer) {
        (&self.0.order.basis.rows, &self.0.order.basis.denominator)
    }

    /// The element with these coordinates.
    pub(crate) fn element(&self, coordinates: &[Integer]) -> FieldElement {
        self.check_length(coordinates);
        let (rows, denominator) = self.basis_matrix();
        let numerator = integer_combination(coordinates, rows.entries(), self.degree());
        FieldElement::from_fraction(Poly::new(&ZZ, numerator), denominator.clone())
    }

    /// `(c, d)` with a = Σ cᵢωᵢ / d and d the least positive such number.
    pub(crate) fn coordinates(&self, a: &FieldElement) -> (Vec<Integer>, Integer) {
        let (powers, scale) = self.0.powers.get_or_init(|| self.scaled_powers(&self.0.order.generator));
        let numerators = integer_combination(a.numerator().coefficients(), powers.entries(), self.degree());
        let denominator = a.denominator() * scale;
        let common = Integer::content(std::iter::once(&denominator).chain(&numerators));
        (numerators.iter().map(|c| c / &common).collect(), denominator / common)
    }

    /// The powers of x / a below the degree, as rows over a denominator, where a is the leading coefficient.
    pub(crate) fn scaled_powers(&self, x: &[Integer]) -> (Matrix<Integer>, Integer) {
        let (n, lead, multiples) = (self.degree(), self.field().leading_coefficient(), self.multiplication_matrix(x));
        let scale = lead.pow(n as u32 - 1);
        let mut powers = Matrix::from_rows(n, [self.one().iter().map(|c| c * &scale).collect()]);
        for i in 1..n {
            let power = integer_combination(powers.row(i - 1), multiples.entries(), n);
            powers.push_row(power.iter().map(|c| c / lead).collect());
        }
        (powers, scale)
    }

    /// The coordinates of 1.
    pub(crate) fn one(&self) -> Vec<Integer> {
        (0..self.degree()).map(|i| i32::from(i == 0).into()).collect()
    }

    /// The n × n² matrix whose row i holds the coordinates of ωᵢω₀, ωᵢω₁, ….
    pub(crate) fn multiplication_table(&self) -> &Matrix<Integer> {
        &self.0.order.products
    }

    /// The basis that is dual for the trace form, as rows over a denominator.
    pub(crate) fn dual_basis(&self) -> &(Matrix<Integer>, Integer) {
        self.0.dual_basis.get_or_init(|| {
            let (n, table) = (self.degree(), self.multiplication_table());
            let traces: Vec<Integer> = table.iter_rows().map(|row| row.iter().step_by(n + 1).cloned().sum()).collect();
            let form = Matrix::from_fn(n, n, |i, j| ZZ.dot(&table.row(i)[j * n..][..n], &traces));
            form.scaled_inverse().expect("the trace form is nondegenerate")
        })
    }

    /// The matrix whose row i holds the coordinates of a·ωᵢ.
    pub(crate) fn multiplication_matrix(&self, a: &[Integer]) -> Matrix<Integer> {
        self.check_length(a);
        let n = self.degree();
        Matrix::from_entries(n, n, integer_combination(a, self.multiplication_table().entries(), n * n))
    }

    /// The product.
    pub(crate) fn mul(&self, a: &[Integer], b: &[Integer]) -> Vec<Integer> {
        self.check_length(b);
        integer_combination(b, self.multiplication_matrix(a).entries(), self.degree())
    }

    /// The norm to Z.
    pub(crate) fn norm(&self, a: &[Integer]) -> Integer {
        self.multiplication_matrix(a).determinant(&ZZ)
    }

    /// The real matrix whose row i holds ωᵢ at the real places, then its two parts at each complex place.
    pub(crate) fn real_embeddings(&self, precision: u32) -> Arc<Matrix<Ball>> {
        let (basis, field) = (&self.0.order.basis, self.field());
        self.0.real_embeddings.get(precision, |level| {
            basis.real_embeddings(field, level + basis.cancellation(field)).map(|a| a.with_precision(level))
        })
    }

    /// The matrix whose row i holds the images of ωᵢ in C, in the order of [`NumberField::roots`].
    pub(crate) fn embeddings(&self, precision: u32) -> Matrix<Ball> {
        let (parts, real) = (self.real_embeddings(precision), self.field().signature().0);
        let unit = Ball::from_f64(0.0, 1.0, 2);
        let entry = |i, j: usize| match j.checked_sub(real) {
            None => parts[(i, j)].clone(),
            Some(offset) if offset % 2 == 0 => &parts[(i, j)] + &parts[(i, j + 1)] * &unit,
            Some(_) => &parts[(i, j - 1)] - &parts[(i, j)] * &unit,
        };
        Matrix::from_fn(self.degree(), self.degree(), |i, j| entry(i, j).with_precision(precision))
    }

    /// A small monic integral polynomial g that defines the field, with a root of it.
    ///
    /// The root gives the isomorphism from Q\[x\]/(g); [`NumberField::express`] gives its inverse.
    pub fn reduced_polynomial(&self) -> Result<(Poly<Integer>, FieldElement)> {
        let (n, mut random) = (self.degree(), Random::new(0));
        let identity = Matrix::identity(&ZZ, n);
        let size =
            |g: &Poly<Integer>| (g.discriminant().abs(), g.coefficients().iter().map(Integer::abs).sum::<Integer>());
        let mut candidates: Vec<Vec<Integer>> = identity.iter_rows().map(<[_]>::to_vec).collect();
        for round in 1..=64 {
            let polynomials =
                candidates.iter().map(|x| (self.multiplication_matrix(x).characteristic_polynomial(&ZZ), x));
            if let Some((g, x)) = polynomials.filter(|(g, _)| g.is_squarefree()).min_by_key(|(g, _)| size(g)) {
                return Ok((g, self.element(x)));
            }
            // Every basis element lies in a subfield: try sums of more and more of them.
            let mut sum = || {
                let mut x = vec![Integer::ZERO; n];
                (0..=round).for_each(|_| x[random.below(n as u64) as usize] += Integer::from(random.signed(1)));
                x
            };
            candidates = (0..2 * n).map(|_| sum()).collect();
        }
        Err(Error::GaveUp("no small element generates the field".into()))
    }
}

impl NumberField {
    /// The polynomial h of least degree with a = h(`generator`), if there is one.
    pub fn express(&self, a: &FieldElement, generator: &FieldElement) -> Option<Poly<Rational>> {
        let target = Matrix::from_rows(self.degree(), [self.coordinates(a)]);
        Some(Poly::new(&QQ, self.power_matrix(generator).solve_left(&QQ, &target)?.row(0).to_vec()))
    }
}

impl fmt::Debug for MaximalOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the integers of {:?}", self.field())
    }
}

/// Coprime numbers that cover the primes whose squares divide the discriminant.
fn first_moduli(discriminant: &Integer, primes: &[Integer], control: &Control) -> Result<Vec<Integer>> {
    let (mut rest, mut moduli) = (discriminant.abs(), Vec::new());
    for q in SMALL_PRIMES.map(Integer::from).iter().chain(primes) {
        if *q < 2 {
            return Err(Error::invalid(format!("{q} is not a prime")));
        }
        let valuation;
        (valuation, rest) = rest.remove(q);
        if valuation > 1 || valuation == 1 && !is_prime(q, control)? {
            moduli.push(q.clone());
        }
    }
    moduli.push(rest);
    Ok(coprime_base(moduli))
}

/// Larger orders, none if the order is maximal. The moduli at which they are known to be maximal are dropped.
///
/// That is only ever concluded from the exact table of the order itself, never from the steps that led to it.
fn larger_orders(order: &ReducedOrder, moduli: &mut Vec<Integer>, control: &Control) -> Result<Vec<Overlattice>> {
    let (mut pending, mut orders) = (std::mem::take(moduli), Vec::new());
    while let Some(q) = pending.pop() {
        let (valuation, rest) = order.discriminant.remove(&q);
        let common = rest.gcd(&q);
        if !common.is_one() {
            pending.extend(coprime_base(vec![q, common]));
            continue;
        }
        if valuation == 0 {
            continue;
        }
        let outcome = (valuation > 1).then(|| enlarge(&order.products, &q, valuation, control)).transpose()?;
        match outcome {
            Some(Enlargement::Split(divisor)) => pending.extend(coprime_base(vec![q, divisor])),
            Some(Enlargement::Larger(lattice)) => {
                orders.push(lattice);
                moduli.push(q);
            }
            _ => pending.extend(factor_integer(&q, control)?.into_iter().map(|(p, _)| p).filter(|p| *p != q)),
        }
    }
    Ok(orders)
}
