//! The root number of a curve over Q, as the product of its local factors.
//!
//! They are those of [Rohrlich] where the reduction is tame or potentially multiplicative, of [Kobayashi] where it is
//! wild at 3, and of the table of [Halberstadt] at 2. Those works were not at hand; the tests compare each case with
//! PARI/GP.

use super::{Curve, Kodaira, LocalData, MinimalModel};
use crate::algebra::{Integers, ZZ};
use crate::number_field::GlobalField;
use crate::{Assumptions, Error, Integer, Result};

impl<K: GlobalField> MinimalModel<K> {
    /// The sign of the functional equation of the L-function, if the base field is Q.
    pub(crate) fn root_number(&self) -> Option<i32> {
        let k = Some(self.curve().ring()).filter(|k| k.degree() == 1)?;
        let curve = self.curve().base_change(ZZ, |a| k.trace(a).numerator().clone());
        let ((c4, c6), discriminant) = (curve.c_invariants(), curve.discriminant());
        let local = |data: &LocalData<K::Prime>| {
            let (p, n) = (k.prime_below(&data.prime), data.discriminant_exponent);
            let symbol = |a: i64| Integer::from(a).kronecker(p);
            match data.kodaira {
                _ if *p == 2 => sign(is_positive_at_two(&c4, &c6, &discriminant)),
                Kodaira::I(_) => -(-&c6).kronecker(p),
                Kodaira::IStar(_) => symbol(-1),
                Kodaira::III | Kodaira::IIIStar => symbol(-2),
                _ if *p == 3 => wild_factor_at_three(&curve, &discriminant),
                _ if n % 4 == 0 => symbol(-3),
                _ => symbol(-1),
            }
        };
        Some(-self.local_data().iter().map(local).product::<i32>())
    }

    /// An error unless a bound on the rank from a Selmer group has the parity that the root number gives it.
    ///
    /// Over Q that is a theorem for each prime [Dokchitser]. Over other fields nothing is checked.
    pub(crate) fn check_parity(&self, bound: usize, assumptions: Assumptions) -> Result<()> {
        match self.root_number() {
            Some(root_number) if root_number != sign(bound.is_multiple_of(2)) => {
                let message =
                    format!("a Selmer group bounds the rank by {bound}, but the root number is {root_number}");
                Err(if assumptions.host_class_group { Error::Host(message) } else { Error::Internal(message) })
            }
            _ => Ok(()),
        }
    }
}

fn sign(is_positive: bool) -> i32 {
    if is_positive { 1 } else { -1 }
}

/// The factor for the types II, IV, IV* and II*, from an equation y² = x³ + ax² + bx + c with 3 ∤ v(c).
fn wild_factor_at_three(curve: &Curve<Integers>, discriminant: &Integer) -> i32 {
    let (three, cubic) = (Integer::from(3), curve.two_division_polynomial());
    // Tate's algorithm moves x by less than 9 to reach such an equation.
    let mut values = (0..9).map(|x| cubic.evaluate(&ZZ, &x.into()).remove(&three));
    let (m, c) = values.find(|(m, c)| !c.is_zero() && m % 3 != 0).expect("the cubic is totally ramified");
    let (n, unit) = discriminant.remove(&three);
    let [unit, c, exponent] = [unit, c, m.into()].map(|a| a.kronecker(&three));
    let hilbert_symbol = sign(m * n % 2 == 0) * unit.pow(m) * c.pow(n);
    sign(n % 2 == 0 && unit == 1) * hilbert_symbol * exponent.pow(n) * sign(n % 4 < 2)
}

/// Whether the factor at 2 is 1, by the valuations of c₄, c₆ and Δ less a multiple of (4, 6, 12) and their odd parts.
fn is_positive_at_two(c4: &Integer, c6: &Integer, discriminant: &Integer) -> bool {
    let [(a, u), (b, v), (c, d)] = [c4, c6, discriminant].map(|n| {
        let (valuation, odd) = n.remove(&2.into());
        (valuation, odd.mod_u64(64))
    });
    let level = (a / 4).min(b / 6).min(c / 12);
    let (a, b, c) = (a - 4 * level, b - 6 * level, c - 12 * level);
    // c₆ over 2^power, modulo 64.
    let c6_over = |power: u32| v << (b - power).min(6);
    match (a, b, c) {
        (0, 0, _) => v % 4 == 3 && (c == 0 || v % 8 == 3),
        (3, 3, 0) => v % 8 == 1 || v % 8 == if u % 4 == 1 { 7 } else { 3 },
        (_, 3, 0) => v % 4 == 1,
        (2, _, 0) if u % 4 == 3 => b == 4,
        (2, 4, 0) => matches!((u + 4 * v) % 16, 9 | 13),
        (2, _, 0) => matches!((u + 4 * c6_over(4)) % 16, 5 | 9),
        (2, 3, 1) => (u + 4 * v) % 16 == 3 || u % 16 == 11,
        (2, 3, 2) => d % 4 == v % 4,
        (2, 3, 3) => d % 4 == 3,
        (2, 3, _) => v % 4 == 3,
        (3, 4, 2) => matches!((u % 8, v % 8), (1, 5 | 7) | (3, 3 | 5) | (5, 1 | 3) | (7, 1 | 7)),
        (_, 4, 2) => v % 4 == 1,
        (3, 5, 3) => matches!(u % 8, 1 | 7) == (v % 4 == 1),
        (3, _, 3) => u % 8 > 4,
        (4, 5, 4) => u % 4 == 1 && (v % 4 == 1 || u * v % 8 == 3),
        (_, 5, 4) => a == 5 && v % 8 != 1,
        (5, 6, 6) => u % 4 == 3,
        (_, 6, 6) => v % 4 == 1,
        (4, _, 6) if u % 4 == 1 => b == 7,
        (4, _, 6) => matches!((u + 12 * c6_over(7)) % 16, 7 | 11),
        (4, 6, 7) => v % 8 == 5 || v % 8 == 5 * u % 8,
        (4, 6, 8) => matches!((u + 2 * v) % 32, 3 | 19 | 23),
        (4, 6, 9) => (u + 2 * v) % 32 == 11 || v % 8 == 7,
        (4, 6, 10) => v % 4 == 1 || matches!((u + 62 * v) % 64, 3 | 19),
        (4, 6, _) => v % 8 != 7,
        (5, 7, 8) => (2 * u + v) % 8 == 7 || v % 8 == 3,
        (_, 7, 8) => a == 6 && (v % 4 == 3 || (2 * u + v) % 8 == 3),
        (5, 8, 9) => matches!((u + 2 * v) % 8, 1 | 7),
        (5, _, 9) => u % 8 < 4,
        (6, 8, 10) => u * v % 4 == 3,
        (_, 8, 10) => v % 4 == 1,
        _ => unreachable!("no minimal equation has the valuations ({a}, {b}, {c}) at 2"),
    }
}
