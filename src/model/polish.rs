//! The last step of reduction: the smallest form among the bases with entries 0 and ±1, in a standard order and sign.

use super::integral::{IntegralForm, with_cross_terms};
use super::{cubic, form};
use crate::Integer;
use crate::algebra::{Matrix, Ring, ZZ};

/// A reduced form needs one or two rounds.
const MAX_ROUNDS: usize = 20;

/// The nonzero vectors with entries 0 and ±1, up to sign.
#[rustfmt::skip]
const SMALL_VECTORS: [[i64; 3]; 13] = [
    [1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0], [1, -1, 0], [1, 0, 1], [1, 0, -1], [0, 1, 1], [0, 1, -1],
    [1, 1, 1], [1, 1, -1], [1, -1, 1], [1, -1, -1],
];

/// The bases of Z² with such entries, up to order and sign.
const PLANE_BASES: [[i64; 4]; 5] = [[1, 0, 0, 1], [1, 1, 0, 1], [1, 1, 0, -1], [1, 0, 1, 1], [1, 0, -1, 1]];

/// The largest coefficient, and then the sum of their squares.
fn size(form: &[Integer]) -> (Integer, Integer) {
    (form.iter().map(Integer::abs).max().unwrap_or(Integer::ZERO), ZZ.dot(form, form))
}

/// Like the digits of a form, with most weight on its largest coefficient. A slight gain there must not fill in zeros.
fn length(form: &[Integer]) -> Integer {
    size(form).0.pow(16) * form.iter().map(|a| a.abs() + 1).product::<Integer>()
}

impl IntegralForm {
    /// An equivalent form that no small change of basis makes smaller.
    pub(super) fn polished(&self) -> Self {
        let mut current = self.clone();
        for _ in 0..MAX_ROUNDS {
            let neighbours =
                small_bases(&current.form).into_iter().map(|b| (size(&form::substitute(&ZZ, &current.form, &b)), b));
            let mut neighbours: Vec<_> = neighbours.collect();
            neighbours.sort_by(|a, b| a.0.cmp(&b.0));
            let own = size(&current.form);
            let mut smaller = neighbours.iter().take_while(|(size, _)| *size < own).map(|(_, b)| current.substitute(b));
            if let Some(better) = smaller.find(|other| length(&other.form) <= length(&current.form)) {
                current = better;
                continue;
            }
            let ties = neighbours.iter().filter(|(size, _)| *size == own);
            let arranged = ties.map(|(_, b)| current.substitute(b).arranged());
            return arranged.min_by_key(|form| appearance(&form.form)).unwrap_or(current);
        }
        current.arranged()
    }

    /// The form with the order and signs of the variables that look best.
    fn arranged(&self) -> Self {
        let n = self.degree();
        let orders: &[&[usize]] = match n {
            2 => &[&[0, 1], &[1, 0]],
            _ => &[&[0, 1, 2], &[0, 2, 1], &[1, 0, 2], &[1, 2, 0], &[2, 0, 1], &[2, 1, 0]],
        };
        // The values at the basis vectors come out in ascending size.
        let value = |i: usize| self.form[if n == 2 { 4 * i } else { i }].abs();
        let ascending = orders.iter().filter(|order| order.is_sorted_by_key(|&i| value(i)));
        let signed = ascending.flat_map(|order| {
            let entry =
                move |signs: usize, i, j: usize| if order[j] == i { 1 - 2 * (signs >> j & 1) as i64 } else { 0 };
            // A quartic does not see the sign of both variables.
            (0..if n == 2 { 2 } else { 8 }).map(move |signs| Matrix::from_fn(n, n, |i, j| entry(signs, i, j).into()))
        });
        let best = signed.min_by_key(|b| appearance(&form::substitute(&ZZ, &self.form, b)));
        best.map_or_else(|| self.clone(), |b| self.substitute(&b))
    }
}

/// Orders forms of one size: small coefficients first, and then positive ones.
fn appearance(form: &[Integer]) -> (Vec<Integer>, Vec<bool>) {
    let shown = (form.len() == 5).then(|| with_cross_terms(form)).flatten().map(|model| model[3..].to_vec());
    let shown = shown.as_deref().unwrap_or(form);
    (form.iter().map(Integer::abs).collect(), shown.iter().map(|a| a.sign() < 0).collect())
}

/// The small bases, as columns, in which the form may be as small as it is. The standard basis is among them.
fn small_bases(form: &[Integer]) -> Vec<Matrix<Integer>> {
    if form.len() == 5 {
        return PLANE_BASES.iter().map(|b| Matrix::from_entries(2, 2, b.map(Integer::from).into())).collect();
    }
    // All coefficients but that of xyz are values F(u) and derivatives ∇F(u)·v, for u and v in the basis.
    let limit = size(form).0;
    let vectors = SMALL_VECTORS.iter().map(|v| v.map(Integer::from));
    let vectors: Vec<_> = vectors.filter(|v| cubic::evaluate(&ZZ, form, v).abs() <= limit).collect();
    let gradients: Vec<_> = vectors.iter().map(|v| cubic::gradient(&ZZ, form, v)).collect();
    let is_small =
        Matrix::from_fn(vectors.len(), vectors.len(), |i, j| ZZ.dot(&gradients[i], &vectors[j]).abs() <= limit);
    let fit = |i: usize, j: usize| is_small[(i, j)] && is_small[(j, i)];
    let mut bases = Vec::new();
    for (i, j) in (0..vectors.len()).flat_map(|j| (0..j).map(move |i| (i, j))).filter(|&(i, j)| fit(i, j)) {
        let normal = cubic::cross(&ZZ, &vectors[i], &vectors[j]);
        for l in (j + 1..vectors.len()).filter(|&l| fit(i, l) && fit(j, l)) {
            if ZZ.dot(&normal, &vectors[l]).abs().is_one() {
                bases.push(Matrix::from_fn(3, 3, |r, c| vectors[[i, j, l][c]][r].clone()));
            }
        }
    }
    bases
}
