//! Lattices in Z³ to Z⁵ in machine words, with no allocation: the inner loop of the search.
//!
//! The basis is exact. Its Gram–Schmidt data are doubles, computed afresh from the basis after any cancellation,
//! so that for a reduced basis their error is far below the margin in [`radius_squared`].

use crate::{Error, Result};

const LOVASZ: f64 = 0.75;
/// The factor by which a reduced basis may grow without overflow.
pub(super) const MAX_GROWTH: i64 = 1 << 14;

/// The condition form·x ≡ 0 modulo a prime power.
pub(super) struct Congruence {
    pub(super) form: [i64; 5],
    pub(super) modulus: i64,
}

/// The inverses modulo the largest power of a prime that one congruence may add to the index.
pub(super) struct Inverses {
    prime: i64,
    table: Vec<u16>,
}

impl Inverses {
    /// The table for congruences with moduli up to `largest`.
    pub(super) fn new(prime: i64, largest: i64) -> Self {
        let size = prime.pow(largest.clamp(prime, MAX_GROWTH).ilog(prime));
        let inverse =
            |a: i64| crate::Integer::from(a).inverse_mod(&size.into()).map_or(0, |a| a.mod_u64(1 << 16) as u16);
        Inverses { prime, table: (0..size).map(inverse).collect() }
    }
}

/// The square of the radius of a ball around the cube \[−bound, bound\]ᴺ, with a margin.
pub(super) fn radius_squared<const N: usize>(bound: f64) -> f64 {
    N as f64 * bound * bound * (1.0 + 1e-5)
}

#[inline(always)]
fn dot<const N: usize>(a: &[f64; N], b: &[f64; N]) -> f64 {
    let mut sum = a[0] * b[0];
    for i in 1..N {
        sum += a[i] * b[i];
    }
    sum
}

/// As `array::map`, but always inlined, and so compiled with the vector instructions of its caller.
#[inline(always)]
pub(super) fn convert<T: Copy, U: Copy, const N: usize>(values: &[T; N], f: impl Fn(T) -> U) -> [U; N] {
    let mut images = [f(values[0]); N];
    for i in 1..N {
        images[i] = f(values[i]);
    }
    images
}

/// a + m·b.
#[inline(always)]
pub(super) fn add_multiple<const N: usize>(a: &[i64; N], m: i64, b: &[i64; N]) -> [i64; N] {
    let mut sum = *a;
    for i in 0..N {
        sum[i] = a[i].wrapping_add(m.wrapping_mul(b[i]));
    }
    sum
}

/// A lattice of rank at most N.
#[derive(Clone, Copy)]
pub(super) struct SmallLattice<const N: usize> {
    pub(super) rank: usize,
    pub(super) basis: [[i64; N]; N],
    /// The Gram–Schmidt coefficients.
    pub(super) mu: [[f64; N]; N],
    /// The squared lengths of the Gram–Schmidt vectors.
    pub(super) norms: [f64; N],
}

impl<const N: usize> SmallLattice<N> {
    /// Zᴺ.
    pub(super) fn standard() -> Self {
        let basis = std::array::from_fn(|i| std::array::from_fn(|j| i64::from(i == j)));
        SmallLattice { rank: N, basis, mu: [[0.0; N]; N], norms: [1.0; N] }
    }

    /// A reduced lattice that has the same vectors in the ball as the sublattice where the congruences hold.
    #[inline(always)]
    pub(super) fn restrict(
        &self,
        congruences: &[Congruence],
        inverses: &Inverses,
        radius_squared: f64,
    ) -> Result<Self> {
        let (mut lattice, mut growth) = (*self, 1);
        for congruence in congruences {
            if growth * congruence.modulus.min(MAX_GROWTH) > MAX_GROWTH {
                lattice.reduce(radius_squared)?;
                growth = 1;
            }
            growth *= lattice.impose(congruence, inverses);
        }
        lattice.reduce(radius_squared)?;
        Ok(lattice)
    }

    /// Passes to the sublattice where a congruence holds, and returns its index, which is within the table.
    #[inline(always)]
    fn impose(&mut self, congruence: &Congruence, inverses: &Inverses) -> i64 {
        let mut modulus = congruence.modulus;
        let mut values = [0; N];
        for (value, row) in values.iter_mut().zip(&self.basis).take(self.rank) {
            let mut sum = 0;
            for (&a, &b) in row.iter().zip(&congruence.form) {
                sum += i128::from(a) * i128::from(b);
            }
            *value = match i64::try_from(sum) {
                Ok(sum) => sum.rem_euclid(modulus),
                Err(_) => sum.rem_euclid(modulus.into()) as i64,
            };
        }
        while modulus > 1 {
            let is_unit = |&i: &usize| inverses.table.get(values[i] as usize).is_some_and(|&inverse| inverse != 0);
            if let Some(pivot) = (0..N).find(is_unit) {
                let (inverse, vector) = (u32::from(inverses.table[values[pivot] as usize]), self.basis[pivot]);
                for (i, row) in self.basis.iter_mut().enumerate() {
                    let ratio = i64::from(values[i] as u32 * inverse % modulus as u32);
                    let centred = if 2 * ratio > modulus { modulus - ratio } else { -ratio };
                    *row = add_multiple(row, if i == pivot { modulus - 1 } else { centred }, &vector);
                }
                break;
            }
            values = convert(&values, |value| value / inverses.prime);
            modulus /= inverses.prime;
        }
        modulus
    }

    /// LLL-reduces the basis, and drops the last vectors while no vector in the ball can involve them.
    #[inline(always)]
    fn reduce(&mut self, radius_squared: f64) -> Result<()> {
        let mut doubles = convert(&self.basis, |row| convert(&row, |a| a as f64));
        let (mut reciprocals, mut k) = ([0.0; N], 0);
        for _ in 0..100_000 {
            if k >= self.rank {
                while self.rank > 0 && self.norms[self.rank - 1] > radius_squared {
                    self.rank -= 1;
                }
                return Ok(());
            }
            // A constant row number lets the compiler unroll every loop.
            k = match k {
                0 => self.reduce_row(0, &mut doubles, &mut reciprocals),
                1 => self.reduce_row(1, &mut doubles, &mut reciprocals),
                2 => self.reduce_row(2, &mut doubles, &mut reciprocals),
                3 => self.reduce_row(3, &mut doubles, &mut reciprocals),
                _ => self.reduce_row(4, &mut doubles, &mut reciprocals),
            };
        }
        Err(Error::internal("the reduction of a search lattice did not end"))
    }

    /// One step of LLL at row k. It returns the next row.
    #[inline(always)]
    fn reduce_row(&mut self, k: usize, doubles: &mut [[f64; N]; N], reciprocals: &mut [f64; N]) -> usize {
        let (mut products, mut mu) = ([0.0; N], [0.0; N]);
        for j in 0..k {
            products[j] = dot(&doubles[k], &doubles[j]);
            for i in 0..j {
                products[j] -= self.mu[j][i] * products[i];
            }
            mu[j] = products[j] * reciprocals[j];
        }
        let old_length = dot(&doubles[k], &doubles[k]);
        for j in (0..k).rev() {
            let quotient = mu[j].round_ties_even();
            self.basis[k] = add_multiple(&self.basis[k], -(quotient as i64), &self.basis[j]);
            mu[j] -= quotient;
            for (mu, other) in mu.iter_mut().zip(&self.mu[j][..j]) {
                *mu -= quotient * other;
            }
        }
        doubles[k] = convert(&self.basis[k], |a| a as f64);
        let length = dot(&doubles[k], &doubles[k]);
        if length * 1e8 < old_length {
            return k;
        }
        let mut norm = length;
        for (mu, other) in mu.iter().zip(&self.norms[..k]) {
            norm -= mu * mu * other;
        }
        if k > 0 && norm < (LOVASZ - mu[k - 1] * mu[k - 1]) * self.norms[k - 1] {
            self.basis.swap(k, k - 1);
            doubles.swap(k, k - 1);
            if k > 1 {
                return k - 1;
            }
            (self.norms[0], reciprocals[0]) = (length, 1.0 / length);
            return 1;
        }
        (self.mu[k], self.norms[k], reciprocals[k]) = (mu, norm, 1.0 / norm);
        k + 1
    }
}
