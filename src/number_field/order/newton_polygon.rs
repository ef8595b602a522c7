//! A first order of a number field, from its polynomial f alone and without factoring.
//!
//! Write f = Σ aᵢφⁱ for a monic φ, and let yᵢ be the height at i of the m-adic Newton polygon of the aᵢ. Then the
//! quotients (f div φⁱ)(θ) / m^⌊yᵢ⌋ span a ring over Z\[θ\], because the polygon is convex. This holds for every m and φ;
//! for a prime m and the repeated factors φ of f it usually gives the maximal order at m, by Ore's theorem.

use super::reduction::Basis;
use super::residues::{Residues, with_residues};
use super::round_two::Overlattice;
use super::subspace::{Divisor, invert_or_split};
use crate::algebra::{Matrix, Poly, Ring, ZZ, coprime_base};
use crate::flint::poly::factor_mod;
use crate::{Control, Integer, Rational, Result};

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

/// Orders that contain the order of f, one for each of the coprime moduli, which are refined where they split.
pub(super) fn polygon_orders(
    start: &Rescaled,
    moduli: &mut Vec<Integer>,
    control: &Control,
) -> Result<Vec<Overlattice>> {
    let (f, mut pending, mut orders) = (&start.polynomial, std::mem::take(moduli), Vec::new());
    while let Some(m) = pending.pop() {
        control.check()?;
        let valuation = start.discriminant.valuation(&m);
        match (valuation > 1).then(|| with_residues!(&m, |ring| repeated_factors(ring, f))) {
            Some(Err(Divisor(divisor))) if divisor != m => pending.extend(coprime_base(vec![m, divisor])),
            // The other failure is a leading coefficient that m divides.
            outcome => {
                let factors = outcome.and_then(|factors| factors.ok()).unwrap_or_default();
                orders.extend(polygon_order(f, &m, &factors, valuation));
                moduli.push(m);
            }
        }
    }
    Ok(orders)
}

/// Coprime monic polynomials modulo m, each with its multiplicity in f, which is at least 2.
fn repeated_factors<R: Residues>(
    ring: &R,
    f: &Poly<Integer>,
) -> std::result::Result<Vec<(Poly<Integer>, u32)>, Divisor> {
    let (m, n) = (ring.modulus(), f.coefficients().len() - 1);
    invert_or_split(ring, &ring.integer(&f.coefficients()[n]))?;
    let mut factors = Vec::new();
    if m <= n as i64 {
        factors = factor_mod(f, &m);
    } else {
        let reduced = f.map(ring, |a| ring.integer(a));
        let mut rest = gcd(ring, reduced.clone(), reduced.derivative(ring))?;
        let mut support = gcd(ring, divide(ring, &reduced, &rest).0, rest.clone())?;
        for multiplicity in 2..=n as u32 {
            rest = divide(ring, &rest, &support).0;
            let deeper = gcd(ring, support.clone(), rest.clone())?;
            factors.push((divide(ring, &support, &deeper).0.map(&ZZ, |a| ring.lift(a)), multiplicity));
            support = deeper;
            if support.degree() == Some(0) {
                break;
            }
        }
    }
    factors.retain(|(g, multiplicity)| g.degree() > Some(0) && *multiplicity > 1);
    Ok(factors)
}

/// The order that the polygons of the repeated factors give, if it is larger than that of f.
fn polygon_order(
    f: &Poly<Integer>,
    m: &Integer,
    factors: &[(Poly<Integer>, u32)],
    valuation: u32,
) -> Option<Overlattice> {
    let mut quotients = Vec::new();
    for (factor, multiplicity) in factors {
        // No height exceeds the valuation of the index.
        let (length, digits) = (*multiplicity as usize, valuation / 2 + 1);
        let phi = centred(f, factor.map(&ZZ, |a| a.mod_centred(m)), length, m, digits);
        let terms = expansion(f, &phi, length);
        let depth = |a: &Poly<Integer>| a.coefficients().iter().map(|c| c.valuation(m)).fold(2 * valuation, u32::min);
        let points: Vec<u32> = terms.iter().map(|(_, digit)| depth(digit)).collect();
        for (i, (quotient, _)) in terms.iter().enumerate().skip(1) {
            let height = polygon_height(&points, i);
            let shifts = 0..if height > 0 { phi.coefficients().len() - 1 } else { 0 };
            quotients.extend(shifts.map(|j| (quotient.shift(&ZZ, j), height)));
        }
    }
    let (n, top) = (f.degree()?, quotients.iter().map(|(_, height)| *height).max()?);
    let (denominator, basis) = (m.pow(top), polynomial_order(f));
    let lead_inverse = f.coefficients()[n].inverse_mod(&denominator)?;
    let on_basis = |(quotient, height): &(Poly<Integer>, u32)| {
        let scale = m.pow(top - height);
        let mut row: Vec<Integer> = (0..n).map(|j| quotient.coefficient(&ZZ, j) * &scale).collect();
        for i in (1..n).rev() {
            row[i] = &row[i] * &lead_inverse % &denominator;
            let negated = -&row[i];
            (1..i).for_each(|j| row[j].add_mul(&negated, &basis[(i, j)]));
        }
        row
    };
    Some(Overlattice { rows: Matrix::from_rows(n, quotients.iter().map(on_basis)), denominator })
}

/// The quotient f div φⁱ and the digit aᵢ, for i up to `length`.
fn expansion(f: &Poly<Integer>, phi: &Poly<Integer>, length: usize) -> Vec<(Poly<Integer>, Poly<Integer>)> {
    let mut rest = f.clone();
    let term = |_| {
        let (quotient, digit) = divide(&ZZ, &rest, phi);
        (std::mem::replace(&mut rest, quotient), digit)
    };
    (0..=length).map(term).collect()
}

/// A linear factor moved m-adically to the mean of its cluster of roots, where the polygon is highest.
fn centred(f: &Poly<Integer>, mut phi: Poly<Integer>, length: usize, m: &Integer, digits: u32) -> Poly<Integer> {
    let modulus = m.pow(digits);
    for _ in 0..if phi.degree() == Some(1) { digits.next_power_of_two().ilog2() } else { 0 } {
        let terms = expansion(f, &phi, length);
        let [value, slope] = [length - 1, length].map(|i| terms[i].1.coefficient(&ZZ, 0));
        // Newton's method on the derivative that has one root in the cluster.
        let step = (!slope.is_zero()).then(|| Rational::new(value, slope * length as i64).residue(&modulus)).flatten();
        let Some(step) = step.filter(|step| !step.is_zero() && m.divides(step)) else { break };
        phi = Poly::new(&ZZ, vec![(phi.coefficient(&ZZ, 0) + step).mod_centred(&modulus), Integer::ONE]);
    }
    phi
}

/// The height at i, rounded down, of the lower convex hull of the points; 0 unless the last is on the axis.
fn polygon_height(points: &[u32], i: usize) -> u32 {
    let chord = |a: usize, b: usize| (points[a] as usize * (b - i) + points[b] as usize * (i - a)) / (b - a);
    let chords = (0..i).flat_map(|a| (i + 1..points.len()).map(move |b| chord(a, b) as u32));
    if points.last() == Some(&0) { chords.fold(points[i], u32::min) } else { 0 }
}

/// The quotient and the remainder on division by a monic polynomial.
fn divide<R: Ring>(ring: &R, f: &Poly<R::Element>, g: &Poly<R::Element>) -> (Poly<R::Element>, Poly<R::Element>) {
    f.div_rem(ring, g).expect("the divisor is monic")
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
        b = divide(ring, &a, &divisor).1;
        a = divisor;
    }
    monic(&a)
}
