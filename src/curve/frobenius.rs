//! The numbers of points modulo small primes, which bound the torsion and rule out isogenies.

use super::Curve;
use crate::algebra::primes_after;
use crate::flint::word::WordModulus;
use crate::number_field::GlobalField;

impl<K: GlobalField> Curve<K> {
    /// Odd prime numbers q in order, each with the number of points modulo an unramified prime of degree one above it
    /// at which this equation has good reduction.
    pub(crate) fn point_counts(&self) -> impl Iterator<Item = (u32, u32)> {
        let cubic = self.two_division_polynomial();
        primes_after(2).map_while(WordModulus::new).filter_map(move |q| {
            let reductions = self.ring().reductions(cubic.coefficients(), q);
            Some((q.get(), reductions.iter().find_map(|cubic| count_points(q, cubic))?))
        })
    }

    /// Whether Frobenius has an eigenvalue on E\[ℓ\] at each of so many primes, as it has if there is an ℓ-isogeny.
    pub(crate) fn may_have_isogeny(&self, l: u8, primes: usize) -> bool {
        let l = u32::from(l);
        let has_eigenvalue = |(q, count): (u32, u32)| {
            let trace = (q + 1 + (l - 1) * (count % l)) % l;
            (1..l).any(|x| (x * x + q) % l == trace * x % l)
        };
        self.point_counts().filter(|&(q, _)| q != l).take(primes).all(has_eigenvalue)
    }
}

/// The number of points of η² = cubic(x), unless that is singular.
fn count_points(q: WordModulus, cubic: &[u32]) -> Option<u32> {
    let &[d, c, b, a] = cubic else { return None };
    let term = |m: u32, factors: [u32; 4]| factors.iter().fold(m, |product, &factor| q.mul(product, factor));
    let positive = q.mul_add(1, term(1, [b, b, c, c]), term(18, [a, b, c, d]));
    let negative = [term(4, [a, c, c, c]), term(4, [b, b, b, d]), term(27, [a, a, d, d])];
    if positive == q.reduce(negative.map(u64::from).iter().sum()) {
        return None;
    }
    let mut square_roots = vec![0u8; q.get() as usize];
    (0..q.get()).for_each(|y| square_roots[q.mul(y, y) as usize] += 1);
    let value = |x| cubic.iter().rev().fold(0, |value, &c| q.mul_add(value, x, c));
    Some(1 + (0..q.get()).map(|x| u32::from(square_roots[value(x) as usize])).sum::<u32>())
}
