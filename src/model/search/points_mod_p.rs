//! The points of a model modulo a small prime, by trying every value of all coordinates but the last.

use crate::algebra::{Form, Matrix, PrimeField, Ring, monomials};
use crate::{Control, Integer, Result};

/// A form modulo p: for each term its coefficient, its other variables, and its degree in the last variable.
type Terms = Vec<(u64, Vec<usize>, usize)>;

/// The common zeros of forms of one degree, with first nonzero coordinate 1; `None` if there are more than `limit`.
pub(super) fn points_mod_p(
    equations: &[Form<Integer>],
    degree: u8,
    p: u64,
    limit: usize,
    control: &Control,
) -> Result<Option<Vec<Vec<u64>>>> {
    let n = equations[0].variables();
    let forms = eliminate(equations, degree, p);
    let mut points = Vec::new();
    for first in 0..n {
        let mut point: Vec<u64> = (0..n).map(|i| u64::from(i == first)).collect();
        for count in 0.. {
            if count % 1024 == 0 {
                control.check()?;
            }
            let last = last_coordinates(&forms, &point, p).into_iter().filter(|&t| first < n - 1 || t == 1);
            points.extend(last.map(|t| [&point[..n - 1], &[t]].concat()));
            if points.len() > limit {
                return Ok(None);
            }
            let Some(digit) = (first + 1..n - 1).find(|&i| point[i] + 1 < p) else { break };
            point[digit] += 1;
            point[first + 1..digit].fill(0);
        }
    }
    Ok(Some(points))
}

/// A basis of the span of the equations, in ascending degree in the last variable.
fn eliminate(equations: &[Form<Integer>], degree: u8, p: u64) -> Vec<Terms> {
    let (k, n) = (PrimeField::of_prime(p), equations[0].variables());
    let mut monomials = monomials(n, degree);
    monomials.sort_by_key(|monomial| degree - monomial[n - 1]);
    let row = |f: &Form<Integer>| monomials.iter().map(|monomial| k.integer(&f.coefficient(&k, monomial))).collect();
    let echelon = Matrix::from_rows(monomials.len(), equations.iter().map(row)).echelon_form(&k).0;
    let term = |(c, monomial): (&Integer, &Vec<u8>)| {
        let others = (0..n - 1).flat_map(|i| std::iter::repeat_n(i, monomial[i].into()));
        (!c.is_zero()).then(|| (c.mod_u64(p), others.collect(), monomial[n - 1].into()))
    };
    echelon.iter_rows().rev().map(|row| row.iter().zip(&monomials).filter_map(term).collect()).collect()
}

/// The values of the last coordinate that complete the others to a zero of all forms.
fn last_coordinates(forms: &[Terms], point: &[u64], p: u64) -> Vec<u64> {
    let restrict = |terms: &Terms| {
        let mut polynomial = [0; 4];
        for (c, others, degree) in terms {
            polynomial[*degree] += others.iter().fold(*c, |product, &i| product * point[i]);
        }
        polynomial.map(|c| c % p)
    };
    let mut polynomials = [[0; 4]; 5];
    for (i, terms) in forms.iter().enumerate() {
        polynomials[i] = restrict(terms);
        if let [[b, a, 0, 0], .., [d, c, 0, 0]] = polynomials[..=i]
            && (a * d) % p != (b * c) % p
        {
            return Vec::new();
        }
    }
    let is_root = |t: &u64| {
        polynomials[..forms.len()].iter().all(|f| (((f[3] * t + f[2]) * t + f[1]) * t + f[0]).is_multiple_of(p))
    };
    (0..p).filter(is_root).collect()
}
