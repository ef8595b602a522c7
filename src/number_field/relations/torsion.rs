//! The roots of unity of prime order in a number field.

use super::frame::Frame;
use super::prime::Prime;
use crate::algebra::{Field, Matrix, Poly, Random, ZZ, lll_pass, primes_after};
use crate::flint::word::WordModulus;
use crate::{Control, Integer, Result};

/// The most roots of unity in a field of degree at most 42.
const MOST_ROOTS_OF_UNITY: usize = 150;
/// How many reduced bases are searched before a polynomial is factored over the field, which is slow.
const BASES: usize = 2000;
/// About one prime in n has a divisor of degree one, so this many times n seldom fail to exclude a root of unity.
const PRIMES_PER_DEGREE: usize = 40;

/// A root of unity of the odd prime order p, or `None` if it is proved that there is none.
pub(super) fn root_of_unity(frame: &Frame, p: u32, control: &Control) -> Result<Option<Vec<Integer>>> {
    let (n, mut random) = (frame.n, Random::new(0));
    let mut basis = Matrix::from_fn(n, n, |i, j| f64::from(u8::from(i == j)));
    for round in 0..BASES.min(n * n) {
        control.check()?;
        if let Some(zeta) = among_short_vectors(frame, &basis, p) {
            return Ok(Some(zeta));
        } else if round == 0 && is_excluded(frame, p, control)? {
            return Ok(None);
        }
        for i in 0..n {
            for _ in 0..2 {
                let (other, sign) = (random.below(n as u64) as usize, random.signed(1) as f64);
                (0..n).filter(|_| other != i).for_each(|j| basis[(i, j)] += sign * basis[(other, j)]);
            }
        }
        let Some((u, _)) = lll_pass(&mut product(&basis, &frame.points), 0.99) else { break };
        basis = product(&u.map(|&a| a as f64), &basis);
    }
    let field = frame.order.field();
    let roots = field.roots_of(&Poly::from_ints(field, &vec![1; p as usize]))?;
    Ok(roots.first().map(|zeta| frame.order.coordinates(zeta).0))
}

fn product(a: &Matrix<f64>, b: &Matrix<f64>) -> Matrix<f64> {
    Matrix::from_fn(a.rows(), b.columns(), |i, j| (0..b.rows()).map(|k| a[(i, k)] * b[(k, j)]).sum())
}

/// A root of unity of order p that is a power of an element of `basis`, or of the sum or difference of two.
///
/// The roots of unity are the shortest vectors of the order, so this seldom misses one.
fn among_short_vectors(frame: &Frame, basis: &Matrix<f64>, p: u32) -> Option<Vec<Integer>> {
    let (n, order, points) = (frame.n, &frame.order, product(basis, &frame.points));
    let pairs = |i| (0..i).flat_map(move |j| [(i, j, 1.0), (i, j, -1.0)]).chain([(i, 0, 0.0)]);
    let is_shortest = |&(i, j, sign): &(usize, usize, f64)| {
        let terms = points.row(i).iter().zip(points.row(j));
        terms.map(|(a, b)| (a + sign * b).powi(2)).sum::<f64>() < n as f64 + 1e-6
    };
    (0..n).flat_map(pairs).filter(is_shortest).find_map(|(i, j, sign)| {
        let coordinate = |k| Integer::from_f64(basis[(i, k)] + sign * basis[(j, k)]);
        let x: Vec<Integer> = (0..n).map(coordinate).collect::<Option<_>>()?;
        let (multiples, one) = (order.multiplication_matrix(&x), order.one());
        let next = |power: &Vec<Integer>| (*power != one).then(|| multiples.combine_rows(&ZZ, power));
        let powers: Vec<Vec<Integer>> = std::iter::successors(Some(x), next).take(MOST_ROOTS_OF_UNITY).collect();
        let has_factor_p = powers.last() == Some(&one) && powers.len().is_multiple_of(p as usize);
        has_factor_p.then(|| powers[powers.len() / p as usize - 1].clone())
    })
}

/// Whether a small prime of degree one has a norm other than 0 or 1 modulo p, as none has in a field with μ_p.
fn is_excluded(frame: &Frame, p: u32, control: &Control) -> Result<bool> {
    for q in
        primes_after(7).filter(|q| q % u64::from(p) != 1).filter_map(WordModulus::new).take(PRIMES_PER_DEGREE * frame.n)
    {
        control.check()?;
        if !Prime::small_above(frame, q, q.get().into())?.is_empty() {
            return Ok(true);
        }
    }
    Ok(false)
}
