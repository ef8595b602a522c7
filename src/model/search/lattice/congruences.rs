//! The sublattice on which some linear forms vanish modulo powers of one prime, in Hermite form.

#![expect(clippy::needless_range_loop, reason = "loops by index are inlined and vectorised at every level")]

use super::doubles::{Modulus, Square, identity, round};

/// Inverses are looked up modulo a power of the prime up to this, or modulo the prime, and lifted by Newton's method.
const LARGEST_TABLE: u64 = 256;

/// The conditions form·x ≡ 0 modulo divisors of a [`PrimePower`].
pub(super) struct Congruences {
    /// The largest first.
    pub(super) moduli: Vec<Modulus>,
    /// A square matrix of residues, with a column for each modulus and then zeros.
    pub(super) forms: Vec<f64>,
}

/// A power of a prime.
pub(super) struct PrimePower {
    pub(super) modulus: Modulus,
    prime: Modulus,
    table_modulus: Modulus,
    /// The inverse of a, at a + `table_modulus`.
    inverses: Vec<f64>,
}

impl PrimePower {
    pub(super) fn new(prime: u64, power: u64) -> Self {
        let size = prime.pow(power.min(LARGEST_TABLE).max(prime).ilog(prime));
        // By Euler's theorem.
        let exponent = size / prime * (prime - 1) - 1;
        let inverse = |a: u64| {
            let bits = (0..u64::BITS - exponent.leading_zeros()).rev();
            bits.fold(1, |x, bit| x * x * if exponent >> bit & 1 == 1 { a } else { 1 } % size) as f64
        };
        let inverses = (0..size).map(inverse).collect::<Vec<_>>().repeat(2);
        let [modulus, prime, table_modulus] = [power, prime, size].map(Modulus::new);
        PrimePower { modulus, prime, table_modulus, inverses }
    }

    /// The inverse of a unit modulo a divisor of this power.
    #[inline(always)]
    fn invert(&self, unit: f64, modulus: Modulus) -> f64 {
        let mut known = self.table_modulus.q;
        let mut inverse = self.inverses[(self.table_modulus.reduce(unit) + known) as i32 as usize];
        while known < modulus.q {
            inverse = modulus.mul(inverse, 2.0 - modulus.mul(inverse, unit));
            known *= known;
        }
        inverse
    }

    /// The lower triangular t for which t·basis spans the sublattice, given the residues of the basis.
    ///
    /// The sublattice holds q times every vector, so the entries off the diagonal matter only modulo q.
    #[inline(always)]
    pub(super) fn sublattice<const N: usize>(&self, by: &Congruences, residues: &Square<N>, rank: usize) -> Square<N> {
        let (q, rank) = (self.modulus, rank.min(N));
        let forms =
            by.forms.as_chunks::<N>().0.first_chunk::<N>().expect("the forms have the dimension of the lattice");
        let (mut values, mut t, mut diagonal) = (q.product(residues, forms, rank), identity::<N>(), [1.0; N]);
        for (k, &modulus) in by.moduli.iter().enumerate().take(N) {
            // Of the rows so far, the pivot is the first whose value has the least valuation: it is power/inverse.
            let (mut pivot_values, mut pivot, mut power, mut inverse) = ([0.0; N], [0.0; N], modulus.q, 0.0);
            for i in 0..rank {
                let value = modulus.reduce(values[i][k]);
                if value == 0.0 {
                    continue;
                }
                let (mut unit, mut own_power) = (value, 1.0);
                while own_power < power && self.prime.reduce(unit) == 0.0 {
                    (unit, own_power) = (unit / self.prime.q, own_power * self.prime.q);
                }
                let multiple = -modulus.mul(unit, inverse);
                if own_power == power {
                    values[i] = q.add_multiple(&values[i], multiple, &pivot_values);
                    t[i] = q.add_multiple(&t[i], multiple, &pivot);
                    continue;
                }
                let (old_values, old, index) = (values[i], t[i], power / own_power);
                (values[i], t[i]) =
                    (q.add_multiple(&[0.0; N], index, &old_values), q.add_multiple(&[0.0; N], index, &old));
                if power < modulus.q {
                    values[i] = q.add_multiple(&values[i], multiple, &pivot_values);
                    t[i] = q.add_multiple(&t[i], multiple, &pivot);
                }
                diagonal[i] *= index;
                (pivot_values, pivot, power, inverse) = (old_values, old, own_power, self.invert(unit, modulus));
            }
        }
        for j in (0..rank).rev() {
            let (row, reciprocal) = (t[j], 1.0 / diagonal[j]);
            for i in j + 1..rank {
                t[i] = q.add_multiple(&t[i], -round(t[i][j] * reciprocal), &row);
            }
        }
        for j in 0..N {
            t[j][j] = diagonal[j];
        }
        t
    }
}
