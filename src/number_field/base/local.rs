//! The integers of a number field at one prime P above q, with roots in the completion by Hensel's lemma.
//!
//! Modulo a power of q the ring of integers is the product of its parts at the primes above q. An element of the
//! completion is kept as an integer of the field that vanishes in the other parts.

use super::global::LocalRing;
use crate::algebra::{Field, FiniteField, Matrix, Poly, PrimeField, Quotient, Ring, ZZ};
use crate::number_field::{FieldElement, MaximalOrder, NumberField, PrimeIdeal};
use crate::{Error, Integer, Rational, Result};

/// The elements of a number field that are integral at a prime.
#[derive(Clone, Debug)]
pub(crate) struct PrimeRing {
    prime: PrimeIdeal,
    residues: FiniteField,
    /// Row i holds the residue of the i-th basis element of the order.
    images: Matrix<Integer>,
    /// Row i holds an integer whose residue is the i-th power of the generator of the residue field.
    lifts: Matrix<Integer>,
    /// An integer that is 1 modulo P, and a multiple of q at the other primes above q.
    separator: Vec<Integer>,
    uniformiser: FieldElement,
    inverse_uniformiser: FieldElement,
}

/// The start of a square root of a unit u, from which Hensel's lemma takes over.
struct RootModuloFour {
    /// An r with r² = u modulo 4.
    root: FieldElement,
    /// (u − r²)/4.
    error: FieldElement,
}

fn modulo(x: &[Integer], modulus: &Integer) -> Vec<Integer> {
    x.iter().map(|c| c % modulus).collect()
}

impl PrimeRing {
    pub(super) fn new(prime: &PrimeIdeal) -> Result<Self> {
        let (order, q, (gamma, modulus)) = (prime.order(), prime.prime(), prime.residue_generator());
        let (k, base) = (order.field(), PrimeField::of_prime(q));
        let failure = || Error::internal(format!("a residue field above {q} has the wrong structure"));
        let powers = std::iter::successors(Some(order.one()), |power| Some(modulo(&order.mul(power, gamma), q)));
        let lifts = Matrix::from_rows(order.degree(), powers.take(prime.f() as usize));
        // Multiplication by τ modulo q has the kernel P.
        let multiples = order.multiplication_matrix(prime.tau()).map(|c| c % q);
        let images = lifts.mul(&base, &multiples).solve_left(&base, &multiples).ok_or_else(failure)?;
        let inverse_uniformiser = k.mul(&order.element(prime.tau()), &k.embed(&Rational::new(1, q)));
        let mut ring = PrimeRing {
            prime: prime.clone(),
            residues: FiniteField::of_irreducible(base, modulus.clone()),
            images,
            lifts,
            separator: order.one(),
            uniformiser: if prime.e() == 1 { k.integer(q) } else { order.element(&prime.uniformiser()) },
            inverse_uniformiser,
        };
        let normaliser = |ring: &Self, a: &FieldElement| Some(ring.lift(&ring.residues.invert(&ring.residue(a))?));
        let unit = k.mul(&k.integer(q), &k.pow(&ring.inverse_uniformiser, prime.e().into()));
        let separator = k.mul(&unit, &normaliser(&ring, &unit).ok_or_else(failure)?);
        ring.separator = modulo(&order.coordinates(&separator).0, q);
        let scale = normaliser(&ring, &k.mul(&ring.uniformiser, &ring.inverse_uniformiser)).ok_or_else(failure)?;
        let tau = order.coordinates(&k.mul(&order.element(prime.tau()), &scale)).0;
        let centred: Vec<Integer> = tau.iter().map(|c| c.mod_centred(q)).collect();
        ring.inverse_uniformiser = k.mul(&order.element(&centred), &k.embed(&Rational::new(1, q)));
        Ok(ring)
    }

    fn order(&self) -> &MaximalOrder {
        self.prime.order()
    }

    fn field(&self) -> &NumberField {
        self.order().field()
    }

    /// How many steps of Newton's method lead from one place at P to q^`digits`.
    fn newton_steps(&self, digits: u32) -> u32 {
        (digits * self.e()).next_power_of_two().ilog2()
    }

    /// The integer that modulo q^`digits` is 1 at P and 0 at the other primes above q.
    fn idempotent(&self, digits: u32) -> Vec<Integer> {
        let (order, modulus) = (self.order(), self.characteristic().pow(digits));
        if (self.e() * self.f()) as usize == order.degree() {
            return order.one();
        }
        (0..self.newton_steps(digits)).fold(self.separator.clone(), |x, _| {
            let square = order.mul(&x, &x);
            order
                .mul(&square, &x)
                .iter()
                .zip(&square)
                .map(|(cube, square)| (square * 3 - cube * 2) % &modulus)
                .collect()
        })
    }

    /// The coordinates of an integer that is `a` at P modulo q^`digits`.
    fn approximate(&self, a: &FieldElement, digits: u32) -> Vec<Integer> {
        let (q, (mut x, denominator)) = (self.characteristic(), self.order().coordinates(a));
        if denominator.is_one() {
            return x;
        }
        let (poles, unit) = denominator.remove(q);
        if poles > 0 {
            let (product, power) = (self.order().mul(&x, &self.idempotent(digits + poles)), q.pow(poles));
            debug_assert!(product.iter().all(|c| power.divides(c)), "the element is not integral at the prime");
            x = product.iter().map(|c| c / &power).collect();
        }
        let inverse = unit.inverse_mod(&q.pow(digits)).expect("q was removed");
        x.iter().map(|c| c * &inverse).collect()
    }

    /// The root of `f` above a simple root in the residue field, as by [`truncate`](LocalRing::truncate).
    ///
    /// The coefficients must be integral at P.
    pub(super) fn lift_root(&self, f: &[FieldElement], root: &Poly<Integer>, digits: u32) -> Result<Vec<Integer>> {
        let (order, modulus, one) = (self.order(), self.characteristic().pow(digits), self.idempotent(digits));
        let f: Vec<_> = f.iter().map(|c| modulo(&self.approximate(c, digits), &modulus)).collect();
        let mul = |a: &[Integer], b: &[Integer]| modulo(&order.mul(a, b), &modulus);
        let sub = |a: &[Integer], b: &[Integer]| a.iter().zip(b).map(|(a, b)| (a - b) % &modulus).collect::<Vec<_>>();
        let value_and_slope = |x: &[Integer]| {
            let (multiples, zero) = (order.multiplication_matrix(x), vec![Integer::ZERO; x.len()]);
            let step = |a: &[Integer], b: &[Integer]| -> Vec<Integer> {
                multiples.combine_rows(&ZZ, a).iter().zip(b).map(|(a, b)| (a + b) % &modulus).collect()
            };
            f.iter().rev().fold((zero.clone(), zero), |(value, slope), c| (step(&value, c), step(&slope, &value)))
        };
        let start = |residue: &Poly<Integer>| mul(&self.lifted(residue), &one);
        let mut x = start(root);
        let inverse = self.residues.invert(&self.reduced(&value_and_slope(&x).1));
        let mut inverse = start(&inverse.ok_or_else(|| Error::internal("a root modulo a prime is not simple"))?);
        for _ in 0..self.newton_steps(digits) {
            let (value, slope) = value_and_slope(&x);
            inverse = sub(&inverse, &mul(&inverse, &sub(&mul(&slope, &inverse), &one)));
            x = sub(&x, &mul(&value, &inverse));
        }
        Ok(x)
    }

    fn reduced(&self, x: &[Integer]) -> Poly<Integer> {
        Poly::new(&ZZ, modulo(&self.images.combine_rows(&ZZ, x), self.characteristic()))
    }

    fn lifted(&self, residue: &Poly<Integer>) -> Vec<Integer> {
        let weights: Vec<Integer> = (0..self.lifts.rows()).map(|i| residue.coefficient(&ZZ, i)).collect();
        modulo(&self.lifts.combine_rows(&ZZ, &weights), self.characteristic())
    }

    /// `a` times this power of the inverse uniformiser.
    fn shift_down(&self, a: &FieldElement, power: i64) -> FieldElement {
        self.field().mul(a, &self.field().pow(&self.inverse_uniformiser, power as u64))
    }

    /// `(m, u)` with u = a·ϖ²ᵐ a unit, for ϖ the inverse uniformiser, if the integral `a` has even valuation.
    fn even_part(&self, a: &FieldElement) -> Option<(i64, FieldElement)> {
        let valuation = self.valuation(a).filter(|valuation| valuation % 2 == 0)?;
        Some((valuation / 2, self.shift_down(a, valuation)))
    }

    /// Multiplication by a residue, over the prime field.
    fn multiplication_matrix(&self, residue: &Poly<Integer>) -> Matrix<Integer> {
        let ring = Quotient::new(ZZ, self.residues.modulus().clone()).expect("the modulus is monic");
        ring.multiplication_matrix(residue)
    }

    /// A root modulo 4 of a unit above 2, if there is one. Squaring is additive there, so it is found place by place.
    fn dyadic_root(&self, unit: &FieldElement) -> Option<RootModuloFour> {
        let (k, mut root, mut error) = (self.field(), self.field().zero(), unit.clone());
        while let Some(level) = self.valuation(&error).filter(|&level| level < 2 * i64::from(self.e())) {
            if level % 2 == 1 {
                return None;
            }
            let digit = self.residues.pow(&self.residue(&self.shift_down(&error, level)), 1 << (self.f() - 1));
            root = k.add(&root, &k.mul(&self.lift(&digit), &k.pow(&self.uniformiser, level as u64 / 2)));
            error = k.sub(unit, &k.mul(&root, &root));
        }
        Some(RootModuloFour { root, error: k.mul(&error, &k.embed(&Rational::new(1, 4))) })
    }
}

impl LocalRing for PrimeRing {
    type Element = FieldElement;
    type Residues = FiniteField;

    fn characteristic(&self) -> &Integer {
        self.prime.prime()
    }
    fn e(&self) -> u32 {
        self.prime.e()
    }
    fn f(&self) -> u32 {
        self.prime.f()
    }
    fn valuation(&self, a: &FieldElement) -> Option<i64> {
        self.prime.valuation_of(a)
    }
    fn uniformiser(&self) -> &FieldElement {
        &self.uniformiser
    }
    fn inverse_uniformiser(&self) -> &FieldElement {
        &self.inverse_uniformiser
    }

    fn residue_field(&self) -> &FiniteField {
        &self.residues
    }
    fn residue(&self, a: &FieldElement) -> Poly<Integer> {
        self.reduced(&self.approximate(a, 1))
    }
    fn lift(&self, residue: &Poly<Integer>) -> FieldElement {
        self.order().element(&self.lifted(residue))
    }
    fn truncate(&self, a: &FieldElement, digits: u32) -> FieldElement {
        let product = self.order().mul(&self.approximate(a, digits), &self.idempotent(digits));
        self.order().element(&modulo(&product, &self.characteristic().pow(digits)))
    }

    fn is_square(&self, a: &FieldElement) -> bool {
        let (k, q) = (self.field(), self.characteristic());
        let integral = k.mul(a, &k.integer(&self.order().coordinates(a).1.pow(2)));
        let Some((_, unit)) = self.even_part(&integral) else { return false };
        if *q != 2 {
            return self.multiplication_matrix(&self.residue(&unit)).determinant(&ZZ).kronecker(q) == 1;
        }
        // With (r + 2z)² = u, the equation z² + rz = c is soluble when c/r² has trace 0.
        self.dyadic_root(&unit).is_some_and(|RootModuloFour { error, .. }| {
            let ratio = self.residues.div(&self.residue(&error), &self.residue(&unit));
            ratio.is_some_and(|ratio| q.divides(&self.multiplication_matrix(&ratio).trace(&ZZ)))
        })
    }

    fn sqrt(&self, a: &FieldElement, digits: u32) -> Result<Option<FieldElement>> {
        let (k, Some((half, unit))) = (self.field(), self.even_part(a)) else { return Ok(None) };
        let start = match *self.characteristic() == 2 {
            true => self.dyadic_root(&unit),
            false => Some(RootModuloFour { root: k.zero(), error: k.mul(&unit, &k.embed(&Rational::new(1, 4))) }),
        };
        let Some(RootModuloFour { root, error }) = start else { return Ok(None) };
        let equation = [k.neg(&error), root.clone(), k.one()];
        let reduction = Poly::new(&self.residues, equation.iter().map(|c| self.residue(c)).collect());
        let Some(z) = self.residues.roots_of(&reduction)?.pop() else { return Ok(None) };
        let z = self.order().element(&self.lift_root(&equation, &z, digits)?);
        let root = k.div(&k.add(&root, &k.times(2, &z)), &self.shift_down(&k.one(), half));
        Ok(root.map(|root| self.truncate(&root, digits)))
    }
}
