//! A first order of a number field, from its polynomial f alone and without factoring.
//!
//! If g is monic and f lies in (m, g)², then Z\[θ\] and f(θ) / (m·g(θ)) span an order. For a prime m this is Dedekind's
//! criterion [Cohen, Thm 6.1.4]; the identity behind it holds for every m.

use super::reduction::Basis;
use super::residues::{Divisor, Residues, invert_or_split, with_residues};
use super::round_two::Overlattice;
use crate::algebra::{Matrix, Poly, ZZ};
use crate::flint::factor::power_base;
use crate::flint::poly::factor_mod;
use crate::{Control, Integer, Result};

/// The basis 1, aₙθ, aₙθ² + aₙ₋₁θ, … of an order with the discriminant of f = Σ aᵢxⁱ, on the powers of θ.
fn polynomial_order(f: &Poly<Integer>) -> Matrix<Integer> {
    let (a, n) = (f.coefficients(), f.coefficients().len() - 1);
    Matrix::from_fn(n, n, |i, j| match j {
        0 => Integer::from(i32::from(i == 0)),
        _ if j <= i => a[n - i + j].clone(),
        _ => Integer::ZERO,
    })
}

/// The minimal polynomial g of φ = (θ − r) / s, which has a smaller discriminant than that of θ.
pub(super) struct Rescaled {
    pub(super) polynomial: Poly<Integer>,
    pub(super) discriminant: Integer,
    shift: Integer,
    scale: Integer,
}

impl Rescaled {
    /// Zooms in, at each of these numbers that is a prime, for as long as most roots lie in one residue class.
    pub(super) fn new(f: &Poly<Integer>, discriminant: Integer, moduli: &[Integer]) -> Self {
        let mut best = Rescaled { polynomial: f.clone(), discriminant, shift: Integer::ZERO, scale: Integer::ONE };
        for q in moduli {
            while let Some(better) = best.zoom(q) {
                best = better;
            }
        }
        best
    }

    fn zoom(&self, q: &Integer) -> Option<Self> {
        let n = self.polynomial.degree()? as u32;
        if self.discriminant.valuation(q) < (n - 1).max(2) || q.bits() > 64 || !q.is_prime() {
            return None;
        }
        let (linear, _) = factor_mod(&self.polynomial, q).into_iter().find(|(_, multiplicity)| 2 * multiplicity > n)?;
        let root = (-&linear.coefficients()[0]).mod_centred(q);
        let zoomed = self.polynomial.compose(&ZZ, &Poly::new(&ZZ, vec![root.clone(), q.clone()]));
        let content = Integer::content(zoomed.coefficients());
        let gain = (2 * content.valuation(q)).checked_sub(n).filter(|&gain| gain > 0)?;
        Some(Rescaled {
            polynomial: zoomed.map(&ZZ, |a| a / &content),
            discriminant: &self.discriminant / q.pow(gain * (n - 1)),
            shift: &self.shift + root * &self.scale,
            scale: &self.scale * q,
        })
    }

    /// The basis of the order of g, on the powers of θ.
    pub(super) fn basis(&self) -> Basis {
        let on_powers = polynomial_order(&self.polynomial);
        let (n, step) = (on_powers.rows(), Poly::new(&ZZ, vec![-&self.shift, Integer::ONE]));
        let denominator = self.scale.pow(n as u32 - 1);
        let next = |power: &Poly<Integer>| Some(power.mul(&ZZ, &step).map(&ZZ, |a| a / &self.scale));
        let powers = std::iter::successors(Some(Poly::new(&ZZ, vec![denominator.clone()])), next);
        let powers = powers.take(n).map(|power| (0..n).map(|j| power.coefficient(&ZZ, j)).collect());
        Basis { rows: on_powers.mul(&ZZ, &Matrix::from_rows(n, powers)), denominator }
    }
}

/// Pairwise coprime numbers above 1, none a perfect power, with the same prime divisors as the given ones.
pub(super) fn coprime_base(mut numbers: Vec<Integer>) -> Vec<Integer> {
    let mut base: Vec<Integer> = Vec::new();
    while let Some(a) = numbers.pop() {
        if a.is_one() {
            continue;
        }
        if let Some(i) = base.iter().position(|b| !b.gcd(&a).is_one()) {
            let b = base.swap_remove(i);
            let common = a.gcd(&b);
            numbers.extend([a.remove(&common).1, b.remove(&common).1, common]);
        } else if let Some(root) = power_base(&a) {
            numbers.push(root);
        } else {
            base.push(a);
        }
    }
    base
}

/// Orders that contain the order of f, one for each of the coprime moduli, which are refined where they split.
pub(super) fn dedekind_orders(
    f: &Poly<Integer>,
    moduli: &mut Vec<Integer>,
    control: &Control,
) -> Result<Vec<Overlattice>> {
    let (mut pending, mut orders) = (std::mem::take(moduli), Vec::new());
    while let Some(m) = pending.pop() {
        control.check()?;
        match with_residues!(&m, |ring| dedekind_order(ring, f)) {
            Err(Divisor(divisor)) if divisor != m => pending.extend(coprime_base(vec![&m / &divisor, divisor])),
            // The other failure is a leading coefficient that m divides.
            outcome => {
                orders.extend(outcome.ok().filter(|order| order.rows.rows() > 0));
                moduli.push(m);
            }
        }
    }
    Ok(orders)
}

fn dedekind_order<R: Residues>(ring: &R, f: &Poly<Integer>) -> std::result::Result<Overlattice, Divisor> {
    let (m, n) = (ring.modulus(), f.coefficients().len() - 1);
    let lead_inverse = invert_or_split(ring, &ring.integer(&f.coefficients()[n]))?;
    let reduced = f.map(ring, |a| ring.integer(a));
    let cofactor = |g: &Poly<R::Element>| reduced.div_rem(ring, g).map_or_else(Poly::zero, |(quotient, _)| quotient);
    let g = gcd(ring, reduced.clone(), reduced.derivative(ring))?;
    let g = gcd(ring, cofactor(&g), g)?;
    let product = g.map(&ZZ, |a| ring.lift(a)).mul(&ZZ, &cofactor(&g).map(&ZZ, |a| ring.lift(a)));
    let g = gcd(ring, f.sub(&ZZ, &product).map(ring, |a| ring.integer(&(a / &m))), g)?;
    let (numerator, basis) = (cofactor(&g), polynomial_order(f).map(|a| ring.integer(a)));
    let on_basis = |power: usize| {
        let shifted = numerator.shift(ring, power);
        let mut row: Vec<R::Element> = (0..n).map(|j| shifted.coefficient(ring, j)).collect();
        for i in (1..n).rev() {
            row[i] = ring.mul(&row[i], &lead_inverse);
            (1..i).for_each(|j| row[j] = ring.sub(&row[j], &ring.mul(&row[i], &basis[(i, j)])));
        }
        ring.lift_all(&row)
    };
    Ok(Overlattice { rows: Matrix::from_rows(n, (0..g.degree().unwrap_or(0)).map(on_basis)), denominator: m })
}

/// The monic generator of the ideal (a, b), which is not zero.
fn gcd<R: Residues>(
    ring: &R,
    mut a: Poly<R::Element>,
    mut b: Poly<R::Element>,
) -> std::result::Result<Poly<R::Element>, Divisor> {
    let monic = |f: &Poly<R::Element>| match f.coefficients().last() {
        Some(lead) => Ok(f.scale(ring, &invert_or_split(ring, lead)?)),
        None => Ok(Poly::zero()),
    };
    while !b.is_zero() {
        let divisor = monic(&b)?;
        b = a.div_rem(ring, &divisor).map_or_else(Poly::zero, |(_, remainder)| remainder);
        a = divisor;
    }
    monic(&a)
}
