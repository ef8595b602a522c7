//! Local solubility of models of degree 5 by search, for tests: each step looks at p⁴ points.

use crate::algebra::{Form, Matrix, PrimeField, Rationals, Ring, ZZ};
use crate::model::Model;
use crate::model::equations::alternating_positions;
use crate::{Integer, Rational};
use std::collections::VecDeque;

impl Model<Rationals> {
    /// Whether a smooth model of degree 5 has a point over Q_p, for a small prime p.
    pub(crate) fn quintic_is_soluble_at(&self, p: u64) -> bool {
        let model = Model::new(ZZ, Rational::primitive_part(self.coefficients())).unwrap();
        let (prime, k) = (Integer::from(p), PrimeField::new(p).unwrap());
        // A disc is the set of B·(1, t₁, …, t₄) with integral t.
        let chart = |i: usize| {
            let scale = |r: usize| if r < i { prime.clone() } else { Integer::ONE };
            Matrix::from_fn(5, 5, |r, c| scale(r) * i64::from(r == (i + c) % 5))
        };
        let mut discs: VecDeque<Matrix<Integer>> = (0..5).map(chart).collect();
        while let Some(disc) = discs.pop_front() {
            let entries = model.entry_matrix().mul(&ZZ, &disc);
            let pfaffians = Model::new(ZZ, entries.entries().to_vec()).unwrap().pfaffian_matrix();
            let all = saturated(&k, &pfaffians);
            // Where Φᵢⱼ ≠ 0, the three Pfaffians that involve it cut out the curve, and Hensel's lemma applies.
            let triples = alternating_positions().zip(entries.iter_rows()).map(|((i, j), entry)| {
                let triple = (0..5).filter(|r| ![i, j].contains(r)).map(|r| pfaffians.row(r).to_vec());
                let content = Integer::content(entry).max(Integer::ONE);
                (entry.iter().map(|c| c / &content).collect::<Vec<_>>(), saturated(&k, &Matrix::from_rows(15, triple)))
            });
            let triples: Vec<_> = triples.collect();
            for index in 0..p.pow(4) {
                let x: Vec<Integer> =
                    [1].into_iter().chain((0..4).map(|i| index / p.pow(i) % p)).map(Into::into).collect();
                if !all.iter().all(|q| q.evaluate(&k, &x).is_zero()) {
                    continue;
                }
                let gradient = |q: &Form<Integer>| (0..5).map(|r| q.derivative(&k, r).evaluate(&k, &x)).collect();
                let is_smooth =
                    |triple: &[Form<Integer>]| Matrix::from_rows(5, triple.iter().map(gradient)).rank(&k) == 3;
                if triples.iter().any(|(entry, triple)| !k.dot(entry, &x).is_zero() && is_smooth(triple)) {
                    return true;
                }
                let zoom = Matrix::from_fn(5, 5, |r, c| if c == 0 { x[r].clone() } else { &prime * i64::from(r == c) });
                discs.push_back(disc.mul(&ZZ, &zoom));
            }
        }
        false
    }
}

/// The reductions of a basis of the integral quadrics in the span of the rows.
fn saturated(k: &PrimeField, rows: &Matrix<Integer>) -> Vec<Form<Integer>> {
    let basis = super::syzygies::saturation(rows).unwrap().map(|c| k.integer(c));
    basis.iter_rows().map(|row| Form::from_coefficients(k, 5, 2, row)).collect()
}
